//! Calls, indices and names with indices.

use super::{Evaluator, is_module};
use crate::error::{Fault, Outcome};
use crate::language::Language::*;
use crate::script::choice::Rival;
use crate::script::environment::Role;
use crate::script::faults::Place;
use crate::script::index;
use crate::script::library::{self, Argument, Call};
use crate::script::operators::Operation;
use crate::script::role::role;
use crate::script::syntax::{Expr, Form};
use crate::script::value::{Shape, Value};
use crate::script::vocabulary::{binds_names, is_basis, needs_basis};

/// `_`, or Macaulay2's `ooo` and `o3`.
fn is_earlier_output(name: &str) -> bool {
    name.trim_start_matches(['_', 'o'])
        .bytes()
        .all(|c| c.is_ascii_digit())
}

fn owner<'e, 'a>(callee: &'e Expr<'a>) -> Option<&'e Expr<'a>> {
    match &callee.form {
        Form::Member(owner, _) => Some(owner),
        _ => None,
    }
}

impl<'a> Evaluator<'a> {
    /// A call, an index, or a ring in brackets. `names` are those that a new ring's variables get.
    pub fn apply(
        &mut self,
        callee: &Expr<'a>,
        open: char,
        arguments: &[Expr<'a>],
        names: Option<(&'a str, Argument<'a>)>,
        place: Place<'a>,
    ) -> Outcome<Value> {
        let language = self.state.language;
        let is_index = open == '[' && language != Mathematica;
        if language == Mathematica
            && let [
                Expr {
                    form: Form::Group('[', indices),
                    ..
                },
            ] = arguments
        {
            let (owner, indices) = (
                self.value(callee)?,
                self.arguments(indices, place).values()?,
            );
            return index::get(&mut self.state.algebra, owner, &indices, place);
        }
        let (mut receiver, mut head) = (
            None,
            Argument {
                value: Ok(Value::Truth(false)),
                place: self.place(callee),
            },
        );
        head.value = match &callee.form {
            Form::Member(owner, name) if !is_index && language != Macaulay2 => {
                receiver = Some(self.argument(owner)).filter(
                    |owner| !matches!(&owner.value, Ok(Value::Symbol(module)) if is_module(module)),
                );
                Ok(if receiver.is_some() {
                    Value::Symbol((*name).into())
                } else {
                    self.state.constant(name)
                })
            }
            _ if is_index && language == Singular => self.value(callee),
            _ => self.stem(callee),
        };
        let is_base = match &head.value {
            Ok(Value::Coefficients(_) | Value::Ring(_)) => true,
            Ok(Value::Symbol(_)) | Err(_) => {
                language == Macaulay2
                    || language == Sage
                        && arguments
                            .iter()
                            .all(|name| matches!(name.form, Form::Text(..)))
            }
            _ => false,
        };
        let has_double_brackets = matches!(
            arguments,
            [Expr {
                form: Form::Group('[', _),
                ..
            }]
        );
        if is_index && is_base && has_double_brackets && language == Sage {
            return Err(place.that("is a ring of power series", "declare a polynomial ring"));
        }
        if is_index && is_base {
            let outer = std::mem::replace(&mut self.is_naming, true);
            let mut call = self.arguments(arguments, place);
            self.is_naming = outer;
            call.options.extend(names);
            return library::with_brackets(&mut self.state, &head, &call);
        }
        if let Ok(Value::Symbol(name)) = &head.value
            && let Some(values) = self.mapping(name, arguments, place)
        {
            return values;
        }
        if callee
            .name()
            .is_some_and(|name| binds_names(name, language))
        {
            let fault = place.not_run();
            if place
                .source
                .split(|c: char| !c.is_alphanumeric())
                .any(|word| is_basis(word, language))
            {
                self.state.choice.rival(Rival::Always, &fault);
            }
            return Err(fault);
        }
        let outer = self.needed_basis;
        if language == Singular && callee.name().is_some_and(needs_basis) {
            self.needed_basis = arguments.last().map(Expr::at);
        }
        let mut call = self.arguments(arguments, place);
        self.needed_basis = outer;
        call.arguments.splice(0..0, receiver.clone());
        call.options.extend(names);
        let algebra = &mut self.state.algebra;
        match (head.value?, language) {
            (Value::Symbol(name), _) if !is_index => self.call(
                &name,
                &call,
                arguments
                    .first()
                    .filter(|_| receiver.is_none())
                    .or(owner(callee)),
            ),
            (Value::Symbol(module), Maple) if is_module(&module) && arguments.len() == 1 => {
                call.arguments[0].value.clone()
            }
            (Value::Symbol(stem), Maple) => self.indexed(&stem, &call),
            (owner, _) if is_index => index::get(algebra, owner, &call.values()?, place),
            (Value::Ring(ring), Sage | Oscar) if call.arguments.len() == 1 => {
                library::coerce(algebra, call.values()?.remove(0), ring, place)
            }
            (Value::Coefficients(ring), Sage | Oscar | SymPy) => {
                index::number_of(algebra, &ring, call.values()?, place)
            }
            // Macaulay2 has no other meaning for `2x` or `x y`.
            (factor @ (Value::Integer(_) | Value::Polynomial(_)), Macaulay2) if open == ' ' => {
                algebra.binary(factor, Operation::at("", place), call.values()?.remove(0))
            }
            (Value::Integer(_) | Value::Polynomial(_), Macaulay2)
                if arguments.first().is_some_and(|first| {
                    self.text[callee.end as usize..first.at()].contains('\n')
                }) =>
            {
                Err(Fault::no_operator_between_lines(arguments[0].at()))
            }
            _ => Err(place.fault(
                "this is a call or an index",
                "for a product write `*`; the functions of a script are not run",
            )),
        }
    }

    pub(super) fn call(
        &mut self,
        name: &str,
        call: &Call<'a>,
        subject: Option<&Expr>,
    ) -> Outcome<Value> {
        let language = self.state.language;
        let result = library::call(&mut self.state, name, call);
        if let Some(Err(fault)) = result.as_ref().filter(|_| is_basis(name, language)) {
            // What a library's procedure has exported, or a module, is not the problem.
            let is_foreign = matches!(
                call.arguments.first(),
                Some(Argument { value: Ok(Value::Symbol(name)), .. }) if !is_earlier_output(name)
            );
            let role = subject.map(|subject| role(subject, &self.state));
            let is_means = self.needed_basis == Some(call.place.at);
            let kind = match role {
                // Each of these calls states a whole problem.
                _ if self.state.algebra.free.is_some() => Rival::Always,
                _ if is_foreign && !self.state.has_loaded => Rival::OfLists,
                Some(Role::Other) => Rival::OfLists,
                Some(Role::Result | Role::Derived) if is_means => Rival::UnlessEither,
                _ => Rival::UnlessAsked,
            };
            self.state.choice.rival(kind, fault);
        }
        match result {
            Some(result) => result,
            None if matches!(language, Singular | Mathematica) => self.indexed(name, call),
            None => Err(call.place.not_run()),
        }
    }

    /// `x(1)`, `x(1..3)` or `x[1, 2]`.
    pub(super) fn indexed(&mut self, stem: &str, call: &Call) -> Outcome<Value> {
        let names = self.indexed_names(stem, call)?;
        let mut values = names
            .iter()
            .map(|name| self.named(name, call.place.at))
            .collect::<Outcome<Vec<_>>>()?;
        Ok(values
            .pop_if(|_| names.len() == 1)
            .unwrap_or_else(|| Value::incidental(Shape::Tuple, values)))
    }

    pub(super) fn indexed_names(&mut self, stem: &str, call: &Call) -> Outcome<Vec<String>> {
        let place = call.place;
        // A function such as `Sqrt[2]` is no variable.
        let values = call.values().map_err(|fault| {
            if self.state.environment.has_family(stem) || stem.len() < 3 {
                fault
            } else {
                place.not_run()
            }
        })?;
        index::indexed(&mut self.state.algebra, stem, values, place)
    }

    /// The names that a target such as `f`, `f(1..3)`, `f[1]` or `f_1` binds; `None` if it is an entry of a value.
    pub fn target_names(&mut self, target: &Expr<'a>) -> Option<Outcome<Vec<String>>> {
        let (language, place) = (self.state.language, self.place(target));
        let is_free = |this: &Self, name: &str| {
            language == Singular
                || this.state.slot(name).is_none()
                || language == Macaulay2 && this.state.environment.is_variable(name)
        };
        match (&target.bare().form, language) {
            (Form::Name(name), _) => Some(Ok(vec![(*name).to_owned()])),
            (Form::Apply(stem, '(', indices), Singular)
            | (Form::Apply(stem, '[', indices), Maple | Mathematica) => {
                let stems = self.target_names(stem)?;
                let call = self.arguments(indices, place);
                if stems
                    .as_ref()
                    .is_ok_and(|stems| !stems.iter().all(|stem| is_free(self, stem)))
                {
                    return None;
                }
                let names = |stems: Vec<String>| {
                    stems
                        .iter()
                        .map(|stem| self.indexed_names(stem, &call))
                        .collect::<Outcome<Vec<_>>>()
                };
                Some(stems.and_then(names).map(|names| names.concat()))
            }
            (Form::Chain(stem, links), Macaulay2) if links.len() == 1 && links[0].0 == "_" => {
                let stem = stem.name().filter(|stem| is_free(self, stem))?;
                let index = self.value(&links[0].1);
                let name = |index| {
                    index::subscripted(&self.state.algebra, stem, &index)
                        .ok_or_else(|| place.not_understood())
                };
                Some(index.and_then(name).map(|name| vec![name]))
            }
            _ => None,
        }
    }
}
