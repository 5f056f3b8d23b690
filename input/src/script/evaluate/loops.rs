//! Comprehensions, and the variables of loops.

use super::Evaluator;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::script::environment::{Content, Slot};
use crate::script::faults::Place;
use crate::script::library::{self};
use crate::script::operators::Operation;
use crate::script::syntax::{Clause, Expr, Form};
use crate::script::value::{Identity, List, Shape, Value};

/// A loop that is running through a list.
pub(in crate::script) struct Loop<'a> {
    pub variable: Place<'a>,
    items: std::vec::IntoIter<Value>,
    source: Value,
    identity: Identity,
    /// What the variable's name stood for.
    outer: Vec<Slot>,
}

impl<'a> Evaluator<'a> {
    /// `apply(list, i -> body)`, `seq(body, i = 1..n)`, `Table[body, {i, 1, n}]` and their sums.
    pub(super) fn mapping(
        &mut self,
        name: &str,
        arguments: &[Expr<'a>],
        place: Place<'a>,
    ) -> Option<Outcome<Value>> {
        let [first, second] = arguments else {
            return None;
        };
        let (variable, source, body) = match (name, self.state.language, &second.bare().form) {
            ("apply" | "sum" | "product", Macaulay2, Form::Chain(variable, links))
                if links.len() == 1 && links[0].0 == "->" =>
            {
                let source = self.value(first).and_then(|source| match source.natural() {
                    Some(count) => self
                        .state
                        .algebra
                        .integers(0, count.try_into().unwrap_or(i64::MAX), 1, place)
                        .map(|range| (range, Shape::List)),
                    None if matches!(
                        source,
                        Value::List(List {
                            shape: Shape::Tuple,
                            ..
                        })
                    ) =>
                    {
                        Ok((source, Shape::Tuple))
                    }
                    None => Ok((source, Shape::List)),
                });
                (&**variable, source, &links[0].1)
            }
            ("seq" | "add" | "mul", Maple, Form::Chain(variable, links))
                if links.len() == 1 && links[0].0 == "=" =>
            {
                (
                    &**variable,
                    self.value(&links[0].1).map(|source| (source, Shape::Tuple)),
                    first,
                )
            }
            ("Table" | "Sum" | "Product", Mathematica, Form::Group('{', parts))
                if matches!(parts.len(), 2 | 3) =>
            {
                let bounds = self
                    .arguments(&parts[1..], place)
                    .values()
                    .and_then(|mut bounds| {
                        let (last, first) = (
                            bounds.pop(),
                            bounds.pop().unwrap_or(Value::Integer(1.into())),
                        );
                        self.state.algebra.binary(
                            first,
                            Operation::at("…", place),
                            last.ok_or_else(|| place.not_run())?,
                        )
                    });
                (&parts[0], bounds.map(|source| (source, Shape::List)), first)
            }
            _ => return None,
        };
        Some(source.and_then(|(source, shape)| {
            let mut values = Vec::new();
            self.for_each(variable, source, |this| {
                this.value(body).map(|value| values.push(value))
            })?;
            let list = self.state.algebra.list(shape, values, place.at)?;
            match name {
                "sum" | "add" | "Sum" => library::fold(&mut self.state, "+", list, place),
                "product" | "mul" | "Product" => library::fold(&mut self.state, "*", list, place),
                _ => Ok(list),
            }
        }))
    }

    pub(super) fn each(
        &mut self,
        body: &Expr<'a>,
        clauses: &[Clause<'a>],
        values: &mut Vec<Value>,
    ) -> Outcome<()> {
        match clauses.split_first() {
            None => self.value(body).map(|value| values.push(value)),
            Some((Clause::If(condition), rest)) => match self.truth(condition)? {
                true => self.each(body, rest, values),
                false => Ok(()),
            },
            Some((Clause::For(variable, source), rest)) => {
                let source = self.value(source)?;
                self.for_each(variable, source, |this| this.each(body, rest, values))
            }
        }
    }

    /// Runs through a list with a variable, whose name afterwards means what it did.
    fn for_each(
        &mut self,
        variable: &Expr<'a>,
        source: Value,
        mut body: impl FnMut(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut run = self.enter_loop(variable, source)?;
        let mut outcome = Ok(());
        while outcome.is_ok() && self.advance(&mut run, &mut outcome) {
            outcome = body(self);
        }
        self.leave_loop(run);
        outcome
    }

    pub fn enter_loop(&mut self, variable: &Expr<'a>, source: Value) -> Outcome<Loop<'a>> {
        let place = self.place(variable.bare());
        let name = variable
            .bare()
            .name()
            .ok_or_else(|| place.not_understood())?;
        let algebra = &mut self.state.algebra;
        // There the value would also go into the formulas that were written before.
        if algebra.language.has_free_symbols()
            && algebra
                .free
                .is_some_and(|ring| algebra.rings[ring].variables.get(name).is_some())
        {
            return Err(place.that(
                "is both a symbol and the variable of a loop",
                "rename one of the two",
            ));
        }
        let run = Loop {
            variable: place,
            items: algebra.items(source.clone(), place)?.into_iter(),
            identity: algebra.content(source.clone())?.identity(),
            source,
            outer: self.state.environment.take(name),
        };
        self.loops += 1;
        Ok(run)
    }

    /// Binds the variable to the next item. If it cannot go on, `outcome` tells whether that is an error.
    pub fn advance(&mut self, run: &mut Loop, outcome: &mut Outcome<()>) -> bool {
        let place = run.variable;
        *outcome = match self.state.algebra.content(run.source.clone()) {
            Ok(list) if list.identity() == run.identity => self.burn(1, place.at),
            _ => Err(place.that("runs through a list that may change", "loop over a copy")),
        };
        let item = run.items.next().filter(|_| outcome.is_ok());
        let bind = |item| {
            self.state
                .environment
                .bind(place.source, Slot::new(Content::Known(item), place.at))
        };
        item.map(bind).is_some()
    }

    pub fn leave_loop(&mut self, run: Loop) {
        self.loops -= 1;
        self.state
            .environment
            .put_back(run.variable.source, run.outer);
    }
}
