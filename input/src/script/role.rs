//! What an expression that is not understood may be: above all, whether it is a result that was
//! computed from the problem, or an ideal in its own right that could be the problem itself.

use super::environment::{Content, Role};
use super::state::State;
use super::syntax::{Clause, Expr, Form};
use super::value::Value;
use super::vocabulary::{
    builds_ideal, builds_module, derives_ideal, is_basis, is_constructor, is_harmless,
    may_return_ring, transforms,
};
use crate::language::Language;

/// A role, and whether it is that of a value which is known.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Part(Role, bool);

impl Part {
    const PLAIN: Self = Self(Role::Plain, false);

    fn is_result(self) -> bool {
        matches!(self.0, Role::Result | Role::Derived | Role::Other)
    }

    /// Whether what is computed from it is a result.
    fn is_source(self) -> bool {
        self.is_result() || self == Self(Role::Ideal, true)
    }
}

pub(super) fn role(expr: &Expr, state: &State) -> Role {
    part(expr, state).0
}

/// The name of the function that an expression calls last.
pub(super) fn function<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    match &expr.bare().form {
        Form::Apply(callee, open, _) => match callee.form {
            Form::Name(name) | Form::Member(_, name) if *open != '[' => Some(name),
            _ => None,
        },
        _ => None,
    }
}

fn part(expr: &Expr, state: &State) -> Part {
    let of = |expr| part(expr, state);
    let unknown = |role| Part(role, false);
    let result_if = |is_result| unknown(if is_result { Role::Result } else { Role::Plain });
    match &expr.form {
        Form::Name(name) => match state.slot(name).map(|slot| slot.content) {
            Some(Content::Unknown(_, role)) => unknown(role),
            Some(Content::Known(Value::Ideal(_))) => Part(Role::Ideal, true),
            Some(Content::Known(Value::Basis(_))) => unknown(Role::Result),
            Some(Content::Known(Value::Ring(_))) => Part(Role::Ring, true),
            Some(Content::Known(Value::List(_) | Value::Shared(_) | Value::Matrix(_))) => {
                Part(Role::List, true)
            }
            _ => Part::PLAIN,
        },
        Form::Parenthesised(inside) | Form::Prefix(_, inside) | Form::Keyword(_, inside) => {
            of(inside)
        }
        Form::Member(owner, _) => result_if(of(owner).is_source()),
        Form::Group(_, items)
            if !items.is_empty() && items.iter().all(|item| of(item).is_result()) =>
        {
            result_if(true)
        }
        Form::Group(..) => unknown(Role::List),
        Form::Each(_, clauses) => {
            let over_result = |clause: &Clause| matches!(clause, Clause::For(_, source) if part(source, state).is_result());
            unknown(if clauses.iter().any(over_result) {
                Role::Result
            } else {
                Role::List
            })
        }
        Form::Chain(first, links) => {
            let parts: Vec<_> = std::iter::once(&**first)
                .chain(links.iter().map(|link| &link.1))
                .map(of)
                .collect();
            let has = |role| parts.iter().any(|part| part.0 == role);
            let only = |signs: &[&str]| links.iter().all(|link| signs.contains(&link.0));
            unknown(match links[links.len() - 1].0 {
                _ if links
                    .iter()
                    .any(|link| link.1.name().is_some_and(is_constructor)) =>
                {
                    Role::Ideal
                }
                "/" | "**" if parts[0].0 == Role::Ring && only(&["/", "**"]) => Role::Ring,
                "++" | "**" if has(Role::Ideal) && state.algebra.follows_modules => Role::Ideal,
                "*" if has(Role::Other) && state.language == Language::Macaulay2 => Role::Other,
                "^" if parts[0].0 == Role::Ring => Role::Other,
                "+" | "*" | "^" | "meet" if has(Role::Ideal) => Role::Ideal,
                "*" if has(Role::Ring) && state.language == Language::Sage => Role::Ideal,
                "+" | "|" | "cat" if has(Role::List) => Role::List,
                ":" if parts[0].is_source() => Role::Derived,
                ":" if has(Role::Ideal) => Role::Ideal,
                // An entry of a list or an ideal is part of the problem's data.
                "_" | "#" => result_if(parts[0].is_result()).0,
                _ => result_if(parts.iter().any(|part| part.is_source())).0,
            })
        }
        Form::Apply(_, '[', _) if state.language == Language::Macaulay2 => unknown(Role::Ring),
        Form::Apply(owner, '[', _) if state.language != Language::Mathematica => match of(owner) {
            Part(Role::List, _) => unknown(Role::List),
            Part(Role::Ideal, true) => Part::PLAIN,
            Part(role, _) => unknown(role),
        },
        Form::Apply(callee, _, arguments) => unknown(call(callee, arguments, state)),
        _ => Part::PLAIN,
    }
}

fn call(callee: &Expr, arguments: &[Expr], state: &State) -> Role {
    let (name, receiver) = match &callee.form {
        Form::Name(name) => (*name, None),
        Form::Member(owner, name) => (*name, Some(&**owner)),
        _ => ("", Some(callee)),
    };
    let receiver = receiver.filter(|_| !is_constructor(name) || arguments.is_empty());
    let all: Vec<_> = receiver
        .into_iter()
        .chain(arguments)
        .map(|expr| part(expr, state))
        .collect();
    let parts: Vec<_> = all
        .iter()
        .filter(|part| **part != Part(Role::Ring, true))
        .collect();
    let has = |role| parts.iter().any(|part| part.0 == role);
    let from_source = parts.iter().any(|part| part.is_source());
    // A map, or one of the script's own functions, may make anything of an ideal.
    let own = state.slot(name).filter(|_| receiver.is_none());
    let is_map = own
        .as_ref()
        .is_some_and(|slot| !slot.is_function || state.language == Language::Singular);
    if is_constructor(name) {
        let is_derived = !parts.is_empty() && parts.iter().all(|part| part.is_result());
        return if is_derived {
            Role::Derived
        } else {
            Role::Ideal
        };
    }
    let is_first_source = parts.first().is_some_and(|first| first.is_source());
    match () {
        () if is_basis(name, state.language) && has(Role::Ideal) && !is_first_source => Role::Ideal,
        () if state.algebra.follows_modules && matches!(name, "image" | "module") => {
            match from_source {
                true => Role::Derived,
                false => Role::Ideal,
            }
        }
        () if state.language == Language::Macaulay2 && builds_module(name) => Role::Other,
        () if derives_ideal(name) && all.first().is_some_and(|first| first.0 == Role::Ring) => {
            Role::Ring
        }
        () if derives_ideal(name) && is_first_source => Role::Derived,
        () if derives_ideal(name) || builds_ideal(name) && !from_source => Role::Ideal,
        () if (transforms(name) || is_map) && has(Role::Ideal) => Role::Ideal,
        () if from_source && (own.is_some() || builds_ideal(name) && !name.ends_with("deal")) => {
            Role::Derived
        }
        () if may_return_ring(name)
            || !is_harmless(name)
                && all.iter().any(|part| part.0 == Role::Ring)
                && !from_source =>
        {
            Role::Ring
        }
        () if from_source => Role::Result,
        () => Role::Plain,
    }
}
