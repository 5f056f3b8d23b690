//! Statements. One that is understood is followed; after any other, all that it could have changed is unknown.

mod assign;
mod commands;
mod singular;
mod singular_ring;

use std::collections::BTreeMap;

use super::choice::Rival;
use super::environment::{Content, Role, Slot};
use super::evaluate::Evaluator;
use super::faults::{Place, WRITE_OUT};
use super::role::{function, role};
use super::state::{State, place_of};
use super::syntax::{Action, Expr, Form, Statement, is_assignment};
use super::value::Value;
use super::vocabulary::{is_basis, is_constructor};
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::language::Language::*;

pub(super) struct Interpreter<'a> {
    pub evaluator: Evaluator<'a>,
    /// The statements that were not run, by their offsets.
    pub passed: BTreeMap<usize, String>,
    /// The statement that ended the script.
    pub end: Option<Place<'a>>,
}

impl<'a> Interpreter<'a> {
    fn state(&mut self) -> &mut State<'a> {
        &mut self.evaluator.state
    }

    /// Fails only at a limit that keeps it from tracking what is unknown.
    pub fn run(&mut self, statement: &Statement<'a>) -> Outcome<()> {
        let (code, place) = (statement.code, place_of(statement.code));
        self.evaluator.burn(code.tokens.len(), place.at)?;
        self.state().has_computed = false;
        let followed = match &statement.action {
            Action::Evaluate(expr) => return self.evaluate(expr, code),
            Action::Assign(target, operator, value) => {
                return self.assign(target, *operator, value, code);
            }
            Action::Declare(kind, names, value) => {
                return self.declare(kind, names, value.as_ref(), code);
            }
            Action::Generate(name, names, value) => {
                return self.generate(name, *names, value, code);
            }
            Action::Command(word, rest) => self.command(word, *rest, code),
            Action::For(variable, source, body) => self.repeat(variable, source, body),
            Action::While(condition, body) => self.repeat_while(condition, body),
            Action::If(condition, then, otherwise) => {
                let truth = self.evaluator.truth(condition);
                truth.and_then(|truth| self.run_all(if truth { then } else { otherwise }))
            }
            Action::Block(statements) => self.run_all(statements),
            Action::Define(name) => {
                self.state().learn_function(code);
                self.lose(
                    name,
                    place.that("defines a function, which is not run", WRITE_OUT),
                    Role::Plain,
                    true,
                    place,
                );
                self.note(code);
                Ok(())
            }
            Action::Stop => {
                self.end = Some(place);
                self.note(code);
                Ok(())
            }
            Action::Opaque(fault) => {
                if is_constructor(code.word(0)) {
                    self.state().choice.rival(Rival::Always, fault);
                } else if self.may_derive_ideal(code) {
                    self.state().choice.rival(Rival::UnlessEither, fault);
                }
                if is_assignment(code.word(1), self.state().language) {
                    self.weigh_unparsed(code.after(2), fault);
                }
                Err(fault.clone())
            }
        };
        followed.or_else(|fault| self.skip(code, &fault))
    }

    /// Whether a statement that was not parsed assigns something that it makes from an ideal.
    fn may_derive_ideal(&self, code: Cursor) -> bool {
        let state = &self.evaluator.state;
        let is_ideal = |index| {
            matches!(
                state.slot(code.word(index)).map(|slot| slot.content),
                Some(Content::Known(Value::Ideal(_)))
            )
        };
        is_assignment(code.word(1), state.language) && (2..code.tokens.len()).any(is_ideal)
    }

    /// Takes note of a value that was not parsed, if it looks like an ideal or a list.
    fn weigh_unparsed(&mut self, value: Cursor, fault: &Fault) {
        let state = self.state();
        let (mut is_ideal, mut is_list) = (false, matches!(value.sign(0), Some('[' | '{')));
        for index in 0..value.tokens.len() {
            let is_operand = [index.wrapping_sub(1), index + 1]
                .into_iter()
                .any(|side| matches!(value.word(side), "+" | "*" | "^" | "|" | "cat" | "meet"));
            match state.slot(value.word(index)).map(|slot| slot.content) {
                Some(Content::Known(Value::Ideal(_))) => is_ideal |= is_operand,
                Some(Content::Known(Value::List(_) | Value::Shared(_))) => is_list |= is_operand,
                _ => {}
            }
        }
        if is_ideal {
            state.choice.rival(Rival::UnlessAskedAlone, fault);
        } else if is_list {
            state.choice.rival(Rival::OfLists, fault);
        }
    }

    fn run_all(&mut self, statements: &[Statement<'a>]) -> Outcome<()> {
        statements.iter().try_for_each(|statement| {
            if self.end.is_none() {
                self.run(statement)
            } else {
                Ok(())
            }
        })
    }

    fn note(&mut self, code: Cursor) {
        self.passed
            .entry(code.at())
            .or_insert_with(|| format!("{} is not run", quote(code.source())));
    }

    /// Passes over a statement.
    fn skip(&mut self, code: Cursor<'a>, fault: &Fault) -> Outcome<()> {
        self.note(code);
        let is_about_ideal = (0..code.tokens.len()).any(|index| {
            is_constructor(code.word(index))
                || is_basis(code.word(index), self.evaluator.state.language)
        });
        if is_about_ideal {
            self.state().choice.rival(Rival::OfLists, fault);
        }
        self.state().doubt_request(code, fault);
        self.state().overlook(code, place_of(code), fault).map(drop)
    }

    fn repeat(
        &mut self,
        variable: &Expr<'a>,
        source: &Expr<'a>,
        body: &[Statement<'a>],
    ) -> Outcome<()> {
        let source = self.evaluator.value(source)?;
        let mut run = self.evaluator.enter_loop(variable, source)?;
        let (place, name) = (run.variable, run.variable.source);
        let mut outcome = Ok(());
        while outcome.is_ok() && self.evaluator.advance(&mut run, &mut outcome) {
            outcome = self.run_all(body);
        }
        let last = self.state().environment.take(name);
        self.evaluator.leave_loop(run);
        match self.state().language {
            Sage | SymPy if !last.is_empty() => self.state().environment.put_back(name, last),
            Magma | Maple => self.lose(
                name,
                place.that("was the variable of a loop", "give it a value"),
                Role::Plain,
                false,
                place,
            ),
            _ => {}
        }
        outcome
    }

    fn repeat_while(&mut self, condition: &Expr<'a>, body: &[Statement<'a>]) -> Outcome<()> {
        self.evaluator.loops += 1;
        let mut outcome = Ok(true);
        while matches!(outcome, Ok(true)) && self.end.is_none() {
            outcome = self.evaluator.truth(condition);
            if matches!(outcome, Ok(true)) {
                outcome = self.run_all(body).map(|()| true);
            }
        }
        self.evaluator.loops -= 1;
        outcome.map(drop)
    }

    /// The value of an expression that a statement keeps. A name without a value is none.
    fn operand(&mut self, expr: &Expr<'a>) -> Outcome<Value> {
        let value = self.evaluator.value(expr)?;
        let algebra = &self.evaluator.state.algebra;
        match &value {
            Value::Symbol(name) if algebra.language == Singular => {
                Err(algebra.undeclared(name, expr.at()))
            }
            _ => Ok(value),
        }
    }

    fn evaluate(&mut self, expr: &Expr<'a>, code: Cursor<'a>) -> Outcome<()> {
        let (language, place) = (self.state().language, place_of(code));
        if let Some((list, item)) =
            appended(expr).filter(|_| matches!(language, Magma | Mathematica))
        {
            return self.assign(list, Some("append"), item, code);
        }
        if matches!(code.word(0), "Clear" | "ClearAll" | "Remove")
            && self.state().environment.is_empty()
        {
            return Ok(());
        }
        let follows_modules = self.state().algebra.follows_modules;
        let constructs = |name: &str| is_constructor(name) || follows_modules && name == "image";
        let is_ideal = (constructs(code.word(0)) || function(expr).is_some_and(constructs))
            && language != Singular;
        let role = role(expr, self.state());
        let value = self.operand(expr);
        let is_change = matches!(
            function(expr),
            Some("append" | "extend" | "push!" | "append!" | "use" | "inject_variables" | "var")
        );
        let state = self.state();
        match &value {
            Ok(Value::Ideal(ideal)) if is_ideal => state.choice.name(ideal, "", place.at),
            Ok(Value::Ring(_)) if expr.name().is_none() => {}
            Ok(Value::Basis(_)) if !state.has_computed && expr.name().is_none() => {}
            Ok(_) if is_change => {}
            Ok(_) => self.note(code),
            Err(fault) => {
                if is_ideal && role == Role::Ideal {
                    state.choice.rival(Rival::Always, fault);
                }
                if let Form::Apply(_, _, arguments) = &expr.form
                    && arguments
                        .first()
                        .and_then(function)
                        .is_some_and(is_constructor)
                {
                    state.choice.question();
                }
                state.overlook(code, place, fault)?;
                self.note(code);
            }
        }
        self.remember(value, role, code);
        Ok(())
    }

    /// Macaulay2 calls the last value that it printed `oo`.
    fn remember(&mut self, value: Outcome<Value>, role: Role, code: Cursor) {
        let is_printed = !code.text[code.at() + code.source().len()..]
            .trim_start_matches(' ')
            .starts_with(';');
        if self.state().language == Macaulay2 && is_printed && self.evaluator.loops == 0 {
            let content = value.map_or_else(|fault| Content::Unknown(fault, role), Content::Known);
            self.state()
                .environment
                .bind("oo", Slot::new(content, code.at()));
        }
    }

    /// Gives up what an expression that is not understood could change, and tells whether it may be a function.
    fn fail(
        &mut self,
        fault: &Fault,
        role: Role,
        expr: &Expr<'a>,
        code: Cursor<'a>,
    ) -> Outcome<bool> {
        self.note(code);
        let (place, state) = (place_of(code), self.state());
        let start = code
            .tokens
            .partition_point(|token| token.start() < expr.at());
        let is_function = state.overlook(code.after(start), place, fault)?;
        // Macaulay2 starts to use a ring when it gets a name.
        match (role, state.language) {
            (Role::Ring, Macaulay2) if code.has(&['[']) => state.lose_ring(fault.clone())?,
            (Role::Ring, Macaulay2) => state.displace(place)?,
            (Role::Ring, Magma | Sage | Oscar) if state.algebra.current.is_none() => {
                state.lose_ring(fault.clone())?
            }
            _ => {}
        }
        Ok(is_function)
    }

    /// Gives a name a value that is not known.
    fn lose(&mut self, name: &str, fault: Fault, role: Role, is_function: bool, place: Place) {
        let state = self.state();
        let mut slot = Slot::new(Content::Unknown(fault, role), place.at);
        slot.is_function = is_function;
        state.set_unknown(name, slot, place);
    }
}

/// The list and the item of `Append(~list, item)` or `AppendTo[list, item]`.
fn appended<'e, 'a>(expr: &'e Expr<'a>) -> Option<(&'e Expr<'a>, &'e Expr<'a>)> {
    let Form::Apply(callee, _, arguments) = &expr.form else {
        return None;
    };
    match (callee.name()?, &arguments[..]) {
        (
            "Append",
            [
                Expr {
                    form: Form::Prefix("~", list),
                    ..
                },
                item,
            ],
        ) => Some((list, item)),
        ("AppendTo", [list, item]) => Some((list, item)),
        _ => None,
    }
}
