//! Singular's declarations, whose types convert what is assigned.

use super::Interpreter;
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome};
use crate::script::algebra::ITEM;
use crate::script::environment::{Content, Role, Slot};
use crate::script::faults::Place;
use crate::script::role::{function, role};
use crate::script::state::place_of;
use crate::script::syntax::{Expr, Form};
use crate::script::value::{Ideal, Listing, Shape, Value};

const TYPES: [&str; 10] = [
    "int", "bigint", "intvec", "list", "def", "ring", "number", "poly", "ideal", "matrix",
];

/// Whether a value of this type is visible in its own ring only.
fn belongs_to_ring(kind: &str) -> bool {
    matches!(
        kind,
        "number" | "poly" | "ideal" | "matrix" | "module" | "vector" | "map" | "resolution"
    )
}

impl<'a> Interpreter<'a> {
    pub(super) fn declare(
        &mut self,
        kind: &str,
        targets: &Expr<'a>,
        expr: Option<&Expr<'a>>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let place = place_of(code);
        self.state().algebra.has_module |= kind == "module";
        let (target, size) = match &targets.form {
            Form::Apply(inner, '[', columns) => match &inner.form {
                Form::Apply(name, '[', rows) => (&**name, Some((rows, columns))),
                _ => (targets, None),
            },
            _ => (targets, None),
        };
        let names: Option<Outcome<Vec<_>>> = target
            .items()
            .iter()
            .map(|name| self.evaluator.target_names(name))
            .collect();
        let names = match names.unwrap_or_else(|| Err(place.not_understood())) {
            Ok(names) if kind != "qring" => names.concat(),
            Ok(_) => {
                return self.skip_ring(
                    code,
                    place.that(
                        "declares a quotient ring, which is not understood",
                        "declare a plain polynomial ring, and add the relations to the ideal",
                    ),
                );
            }
            Err(fault) => return self.skip(code, &fault),
        };
        if let ("ring", [name]) = (kind, &names[..]) {
            return match self.ring(expr, place) {
                Ok(ring) => {
                    self.bind_typed(name, "ring", Content::Known(ring), place);
                    Ok(())
                }
                Err(fault) => self.skip_ring(code, fault),
            };
        }
        let role = expr.map_or(Role::Plain, |expr| role(expr, self.state()));
        let replaced: Vec<_> = names
            .iter()
            .map(|name| Vec::from_iter(self.state().slot(name)))
            .collect();
        // The new names hide the old ones before the value is computed.
        for name in names.iter().filter(|_| expr.is_some()) {
            let fault = place.that("uses the name that it declares", "choose a new name");
            self.bind_typed(name, kind, Content::Unknown(fault, Role::Plain), place);
        }
        let values = match (expr, names.len()) {
            (None, count) => Ok(vec![None; count]),
            (Some(expr), 1) => self.operand(expr).map(|value| vec![Some(value)]),
            (Some(expr), count) => self.operand(expr).and_then(|value| match value {
                Value::List(list) if list.shape == Shape::Tuple && list.items.len() == count => {
                    Ok(list.items.iter().map(Some).collect())
                }
                _ => Err(place.not_understood()),
            }),
        };
        let size = size.map(|(rows, columns)| Some((self.natural(rows)?, self.natural(columns)?)));
        let convert = |value| match (kind, size) {
            ("matrix", Some(Some(size))) => self.matrix(value, size, place),
            (_, None) => self.convert(kind, value, place),
            _ => Err(place.not_understood()),
        };
        let converted =
            values.and_then(|values| values.into_iter().map(convert).collect::<Outcome<Vec<_>>>());
        if let Err(fault) = &converted {
            names
                .iter()
                .zip(&replaced)
                .for_each(|(name, slots)| self.replace(name, slots, place, fault));
        }
        self.settle(&names, kind, converted, role, expr, code)
    }

    /// Nothing is lost with an ideal that was only declared.
    fn replace(&mut self, name: &str, slots: &[Slot], place: Place, fault: &Fault) {
        if !matches!(slots, [Slot { content: Content::Known(Value::Ideal(ideal)), .. }] if ideal.listing == Listing::Unset)
        {
            self.state().replace(name, slots, place, fault);
        }
    }

    fn skip_ring(&mut self, code: Cursor<'a>, fault: Fault) -> Outcome<()> {
        self.skip(code, &fault)?;
        self.state().lose_ring(fault)
    }

    /// `name = value`, for a name that has its type.
    pub(super) fn reassign(
        &mut self,
        name: &str,
        value: Outcome<Value>,
        role: Role,
        expr: &Expr<'a>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let (place, state) = (place_of(code), self.state());
        let is_variable = state
            .algebra
            .current
            .is_some_and(|ring| state.algebra.rings[ring].variables.get(name).is_some());
        let is_setting = matches!(
            name,
            "minpoly"
                | "noether"
                | "degBound"
                | "multBound"
                | "echo"
                | "printlevel"
                | "short"
                | "timer"
                | "rtimer"
                | "TRACE"
                | "pagewidth"
        );
        let kind = match state.slot(name) {
            Some(slot) => slot.kind,
            // In a ring that is not known, it may be a name of any ring.
            None => {
                (!is_variable && !is_setting && !state.environment.is_bound(name)).then_some("def")
            }
        };
        let Some(kind) = kind.filter(|kind| !matches!(*kind, "ring" | "matrix")) else {
            return self.skip(code, &value.err().unwrap_or_else(|| place.not_understood()));
        };
        let converted = value.and_then(|value| self.convert(kind, Some(value), place));
        if let Err(fault) = &converted {
            let slots = Vec::from_iter(self.state().slot(name));
            self.replace(name, &slots, place, fault);
        }
        self.settle(
            &[name.to_owned()],
            kind,
            converted.map(|value| vec![value]),
            role,
            Some(expr),
            code,
        )
    }

    /// Binds the names to their values, or makes them unknown.
    fn settle(
        &mut self,
        names: &[String],
        kind: &str,
        values: Outcome<Vec<Value>>,
        role: Role,
        expr: Option<&Expr<'a>>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let place = place_of(code);
        let fault = match values {
            Ok(values) => {
                for (name, value) in names.iter().zip(values) {
                    let kind = if kind == "def" { type_of(&value) } else { kind };
                    self.bind_typed(name, kind, Content::Known(value), place);
                }
                if self.state().has_computed {
                    self.note(code);
                }
                return Ok(());
            }
            Err(fault) => fault,
        };
        let is_result = matches!(role, Role::Result | Role::Derived | Role::Other);
        let role = match kind {
            "module" if self.state().algebra.follows_modules => match is_result {
                // Syzygies lie in another free module, so they are no later form of the problem.
                true if expr.and_then(function) == Some("syz") => Role::Other,
                true => Role::Derived,
                false => Role::Ideal,
            },
            "ideal" if is_result => Role::Derived,
            "ideal" => Role::Ideal,
            "def" => role,
            "list" if role == Role::Ideal => Role::Result,
            "list" => role,
            _ if is_result || role == Role::Ideal => Role::Other,
            _ => Role::Plain,
        };
        self.note(code);
        let ring = self.state().algebra.current;
        if let Some(expr) = expr {
            self.fail(&fault, role, expr, code)?;
        }
        // The names belong to the ring in which they were declared.
        let later = std::mem::replace(&mut self.state().algebra.current, ring);
        for name in names {
            self.bind_typed(name, kind, Content::Unknown(fault.clone(), role), place);
            self.state().weigh(
                if (kind, name.as_str()) == ("ideal", "i") {
                    "I"
                } else {
                    name
                },
                role,
                &fault,
                place,
            );
        }
        self.state().algebra.current = later;
        Ok(())
    }

    fn bind_typed(&mut self, name: &str, kind: &str, content: Content, place: Place) {
        let state = self.state();
        let current = state.algebra.current;
        if let Content::Known(Value::Ideal(ideal)) = &content {
            state.choice.name(ideal, name, place.at);
        }
        let holds_polynomials = matches!(&content, Content::Known(Value::List(list)) if list.items.iter().any(|item| item.integer().is_none()));
        let is_unknown = matches!(content, Content::Unknown(..));
        let mut slot = Slot::new(content, place.at);
        let module_types = ["vector", "module"]
            .into_iter()
            .filter(|_| state.algebra.follows_modules);
        slot.kind = TYPES
            .into_iter()
            .chain(module_types)
            .find(|known| *known == kind && !(is_unknown && kind == "def"));
        slot.ring = current.filter(|_| belongs_to_ring(kind) || holds_polynomials);
        // A ring that is not known may be any of the others.
        if current.is_some_and(|ring| state.algebra.is_lost(ring)) {
            state.environment.take(name);
        }
        state.environment.unbind(name, current);
        if state
            .slot(name)
            .is_some_and(|global| matches!(global.content, Content::Known(_)))
        {
            state.environment.unbind(name, None);
        }
        state.bind(name, slot);
    }

    fn natural(&mut self, exprs: &[Expr<'a>]) -> Option<usize> {
        let [expr] = exprs else { return None };
        self.evaluator
            .value(expr)
            .ok()?
            .natural()
            .filter(|&count| count > 0)
    }

    /// A value as one of this type. Without a value it is zero.
    fn convert(&mut self, kind: &str, value: Option<Value>, place: Place) -> Outcome<Value> {
        let algebra = &mut self.state().algebra;
        let parts = |value: Value| match value {
            Value::List(list) if list.shape == Shape::Tuple => list.items.iter().collect(),
            other => vec![other],
        };
        match (kind, value) {
            ("ideal" | "module", Some(Value::Ideal(ideal)))
                if Some(ideal.ring) == algebra.current
                    && (ideal.rank > 0) == (kind == "module") =>
            {
                Ok(Value::Ideal(ideal))
            }
            ("ideal", value) => {
                let (ring, is_unset) = (algebra.current(place.at)?, value.is_none());
                let ideal = algebra.ideal(Vec::from_iter(value), Some(ring), place)?;
                let listing = if is_unset {
                    Listing::Unset
                } else {
                    ideal.listing
                };
                Ok(Value::Ideal(Ideal { listing, ..ideal }.into()))
            }
            ("module", value) if algebra.follows_modules => {
                let is_unset = value.is_none();
                let mut module = algebra.module(Vec::from_iter(value), false, place)?;
                if is_unset {
                    module.listing = Listing::Unset;
                }
                Ok(Value::Ideal(module.into()))
            }
            ("vector", value) if algebra.follows_modules => {
                let (value, ring) = (value.unwrap_or(Value::Word(0)), algebra.current(place.at)?);
                Ok(Value::Vector(
                    algebra.own_vector(value, ring, place)?.into(),
                ))
            }
            ("poly" | "number", value) => {
                let ring = algebra.current(place.at)?;
                algebra
                    .element(value.unwrap_or(Value::Word(0)), ring, place)
                    .map(Value::Polynomial)
            }
            ("int", None) => Ok(Value::Word(0)),
            ("int", Some(word @ Value::Word(_))) => Ok(word),
            ("bigint", value) => value
                .unwrap_or(Value::Word(0))
                .integer()
                .map(Value::Integer)
                .ok_or_else(|| place.not_understood()),
            ("intvec", Some(value)) => {
                let entries = algebra.flatten(vec![value], place.at)?.0;
                let is_integral = entries.iter().all(|entry| matches!(entry, Value::Word(_)));
                is_integral
                    .then(|| Value::incidental(Shape::List, entries))
                    .ok_or_else(|| place.not_understood())
            }
            ("list", Some(value))
                if parts(value.clone())
                    .iter()
                    .all(|part| matches!(part, Value::Polynomial(_) | Value::Word(_))) =>
            {
                Ok(Value::incidental(Shape::List, parts(value)))
            }
            ("def", Some(value)) if !type_of(&value).is_empty() => Ok(value),
            _ => Err(place.not_understood()),
        }
    }

    /// Entries that are not given are zero.
    fn matrix(
        &mut self,
        value: Option<Value>,
        (rows, columns): (usize, usize),
        place: Place,
    ) -> Outcome<Value> {
        let algebra = &mut self.state().algebra;
        let mut entries = algebra.flatten(Vec::from_iter(value), place.at)?.0;
        let size = rows.saturating_mul(columns);
        algebra.budget.foresee(size, 2 * ITEM, place.at)?;
        if entries.len() > size || entries.iter().any(|entry| entry.depth() > 0) {
            return Err(place.not_understood());
        }
        entries.resize(size, Value::Word(0));
        Ok(Value::Matrix(algebra.matrix(entries, rows, place)?.into()))
    }
}

/// The type that `def` takes; empty if it is not followed.
fn type_of(value: &Value) -> &'static str {
    match value {
        Value::Word(_) => "int",
        Value::Integer(_) => "bigint",
        Value::Polynomial(_) => "poly",
        Value::Vector(_) => "vector",
        Value::Ideal(ideal) if ideal.rank > 0 => "module",
        Value::Ideal(_) => "ideal",
        Value::Matrix(_) => "matrix",
        Value::Ring(_) => "ring",
        _ => "",
    }
}
