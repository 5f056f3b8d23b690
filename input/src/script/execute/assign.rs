//! Assignments to names, tuples and entries.

use super::Interpreter;
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::names::read_names;
use crate::script::choice::Rival;
use crate::script::environment::{Content, Role};
use crate::script::faults::Place;
use crate::script::index;
use crate::script::library::Argument;
use crate::script::operators::Operation;
use crate::script::role::role;
use crate::script::state::place_of;
use crate::script::syntax::{Expr, Form};
use crate::script::value::{Shape, Value};

impl<'a> Interpreter<'a> {
    pub(super) fn assign(
        &mut self,
        target: &Expr<'a>,
        operator: Option<&'a str>,
        expr: &Expr<'a>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let place = place_of(code);
        let mut role = role(expr, self.state());
        let mut value = self.operand(expr);
        if let Some(sign) = operator {
            role = if matches!(crate::script::role::role(target, self.state()), Role::List) {
                Role::List
            } else {
                role
            };
            value = value.and_then(|right| self.compound(target, sign, right, place));
        }
        self.remember(value.clone(), role, code);
        let names = self.evaluator.target_names(target);
        let outcome = match (names, value) {
            (Some(Ok(names)), value)
                if names.len() == 1 && (operator.is_none() || value.is_ok()) =>
            {
                return match self.state().language {
                    Singular => self.reassign(&names[0], value, role, expr, code),
                    _ => self.conclude(&names[0], value, role, expr, code),
                };
            }
            (None, Ok(value)) => self.store(target, value, place),
            (_, Err(fault)) | (Some(Err(fault)), _) => Err(fault),
            (Some(Ok(_)), Ok(_)) => Err(place.not_understood()),
        };
        let Err(fault) = outcome else { return Ok(()) };
        if operator.is_none()
            && self.state().language != Singular
            && target.items().iter().all(|item| item.name().is_some())
        {
            // Each name of a tuple gets a part of the value.
            let is_function = self.fail(&fault, role, expr, code)?;
            for name in target.items().iter().filter_map(Expr::name) {
                self.lose(
                    name,
                    fault.clone(),
                    if role == Role::Ideal {
                        Role::Derived
                    } else {
                        role
                    },
                    is_function,
                    place,
                );
            }
            return Ok(());
        }
        if self.holds_ideal(target) {
            self.state().choice.rival(Rival::UnlessEither, &fault);
        }
        self.skip(code, &fault)
    }

    fn holds_ideal(&mut self, target: &Expr) -> bool {
        let owner = if let Form::Apply(owner, '[', _) = &target.form {
            owner
        } else {
            target
        };
        role(owner, self.state()) == Role::Ideal
    }

    /// The value after `target += right` or the like.
    fn compound(
        &mut self,
        target: &Expr<'a>,
        sign: &'a str,
        right: Value,
        place: Place<'a>,
    ) -> Outcome<Value> {
        let left = self.evaluator.value(target)?;
        let algebra = &mut self.evaluator.state.algebra;
        match (left, sign) {
            (Value::List(list), "append") if list.shape == Shape::List => {
                match algebra.list(Shape::List, vec![right], place.at)? {
                    Value::List(last) => {
                        algebra.concatenate(list, &last, place.at).map(Value::List)
                    }
                    _ => Err(place.not_understood()),
                }
            }
            // Python extends the list itself.
            (Value::Shared(shared), _) => {
                let (list, more) = (algebra.shared[shared].clone()?, algebra.content(right)?);
                match more {
                    Value::List(more)
                        if sign == "+"
                            && algebra.language.is_python()
                            && more.items.depth() == 0
                            && more.shape != Shape::Set =>
                    {
                        algebra.shared[shared] = Ok(algebra.concatenate(list, &more, place.at)?);
                        Ok(Value::Shared(shared))
                    }
                    _ => Err(place.not_understood()),
                }
            }
            (left, _) => algebra.binary(left, Operation::at(sign, place), right),
        }
    }

    /// Assigns to a tuple of targets, or to an entry.
    fn store(&mut self, target: &Expr<'a>, value: Value, place: Place<'a>) -> Outcome<()> {
        let language = self.state().language;
        match &target.bare().form {
            Form::Name(name) => self.state().set(name, value, place.at),
            Form::Group(_, targets) if !matches!(language, Singular | Magma) => {
                let values = self.state().algebra.items(value, place)?;
                if values.len() != targets.len() {
                    return Err(place.that(
                        "has more values than names, or fewer",
                        "give each value a name",
                    ));
                }
                for (target, value) in targets.iter().zip(values) {
                    self.store(target, value, place)?;
                }
            }
            Form::Apply(owner, '[', indices) if owner.name().is_some() && language != Macaulay2 => {
                let name = owner.source(self.evaluator.text);
                let indices = indices
                    .iter()
                    .map(|index| self.evaluator.value(index))
                    .collect::<Outcome<Vec<_>>>()?;
                let state = self.state();
                let Some(mut slot) = state.slot(name) else {
                    return Err(place.not_understood());
                };
                let Content::Known(old) = slot.content else {
                    return Err(place.changes(name));
                };
                // With no other reference left, the entry is replaced without a copy.
                state.environment.unbind(name, slot.ring);
                let identity = old.identity();
                state.choice.release(identity);
                let is_ideal = matches!(old, Value::Ideal(_));
                let new = index::set(&mut state.algebra, old, &indices, value, place);
                if let Ok(Value::Ideal(ideal)) = &new {
                    state.choice.name(ideal, name, place.at);
                } else if is_ideal {
                    state.choice.rival(Rival::Always, &place.changes(name));
                }
                slot.content = new
                    .clone()
                    .map_or_else(|fault| Content::Unknown(fault, Role::List), Content::Known);
                state.environment.bind(name, slot);
                new?;
            }
            _ => return Err(place.not_understood()),
        }
        Ok(())
    }

    /// Binds a name to the value of an expression, or makes it unknown.
    fn conclude(
        &mut self,
        name: &str,
        value: Outcome<Value>,
        role: Role,
        expr: &Expr<'a>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let place = place_of(code);
        match value {
            Ok(value) => {
                self.state().set(name, value, place.at);
                if self.state().has_computed {
                    self.note(code);
                }
            }
            Err(fault) => {
                let is_function = self.fail(&fault, role, expr, code)?;
                self.lose(name, fault, role, is_function, place);
            }
        }
        Ok(())
    }

    /// `R.<x, y> = ...` and `P<x, y> := ...`.
    pub(super) fn generate(
        &mut self,
        name: &str,
        names: Cursor<'a>,
        expr: &Expr<'a>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let place = place_of(code);
        let stem = names.inside("[");
        let mut declare = || {
            let listed = read_names(names)?;
            let symbols = Value::incidental(
                Shape::Tuple,
                listed
                    .iter()
                    .map(|(name, _)| Value::Symbol(name.as_str().into())),
            );
            let option = Argument {
                value: Ok(symbols),
                place: place_of(stem.unwrap_or(names)),
            };
            let key = if stem.is_some() { "stem" } else { "names" };
            let Form::Apply(callee, open, arguments) = &expr.form else {
                return Err(self.evaluator.place(expr).not_understood());
            };
            let own = self.evaluator.place(expr);
            let value = self
                .evaluator
                .apply(callee, *open, arguments, Some((key, option)), own)?;
            let state = self.state();
            // A prime field has a generator too, which is not followed.
            if let Value::Coefficients(_) = value {
                state.set(name, value, place.at);
                listed.iter().for_each(|(name, _)| {
                    self.lose(name, own.not_understood(), Role::Plain, false, place)
                });
                return Ok(());
            }
            let Value::Ring(ring) = value else {
                return Err(own.not_understood());
            };
            state.set(name, value, place.at);
            state.enter(ring, true, place.at)?;
            if let Some(stem) = stem {
                let variables = state.algebra.generators(ring, place.at)?;
                state.set(
                    stem.source(),
                    Value::incidental(Shape::List, variables),
                    place.at,
                );
            }
            Ok(())
        };
        let Err(fault) = declare() else { return Ok(()) };
        self.fail(&fault, Role::Ring, expr, code)?;
        let all = (0..names.tokens.len())
            .filter(|&index| names.sign(index).is_none())
            .map(|index| names.word(index));
        all.for_each(|name| self.lose(name, fault.clone(), Role::Plain, false, place));
        self.lose(name, fault, Role::Ring, false, place);
        Ok(())
    }
}
