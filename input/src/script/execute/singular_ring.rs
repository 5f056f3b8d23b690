//! Singular's `ring r = 0, (x, y), dp;`.

use super::Interpreter;
use crate::error::Outcome;
use crate::limits::{MAX_MODULUS_BITS, MAX_VARIABLES, number_too_large, too_many_variables};
use crate::order::{Written, family, weight};
use crate::ring::integers_mod;
use crate::script::algebra::Declaration;
use crate::script::components::Components;
use crate::script::faults::Place;
use crate::script::library;
use crate::script::role::function;
use crate::script::syntax::{Expr, Form};
use crate::script::value::Value;
use crate::words::is_function;
use dashu_int::ops::BitTest;
use grobcert_certificates::{Block, Ring};

const SHAPE: &str = "declare a ring as in `ring r = integer, (x, y), dp;`";

/// `a..d`.
pub(super) fn letters(expr: &Expr) -> Option<Outcome<Vec<String>>> {
    match &expr.form {
        Form::Chain(first, links) if links.len() == 1 && links[0].0 == "…" => Some(
            crate::names::between(first.name()?, links[0].1.name()?, expr.at()),
        ),
        _ => None,
    }
}

/// With `c` the first position is the largest, and with `C` the last.
fn components(order: &Expr) -> Components {
    let parts = order.items();
    let index = parts
        .iter()
        .position(|part| matches!(part.name(), Some("c" | "C")));
    index.map_or(Components::DEFAULT, |index| {
        Components::at(index, parts.len(), parts[index].name() == Some("c"))
    })
}

impl<'a> Interpreter<'a> {
    pub(super) fn ring(&mut self, expr: Option<&Expr<'a>>, place: Place<'a>) -> Outcome<Value> {
        let declaration = match expr.map(Expr::items) {
            None => Declaration {
                coefficients: Ok(Ring::PrimeField(32003.into())),
                vars: ["x", "y", "z"]
                    .map(|name| (name.to_owned(), place.at))
                    .into(),
                order: Ok(Written::all(Block::Grevlex)),
                components: Components::DEFAULT,
                base: None,
            },
            Some([coefficients, variables, order]) => {
                let mut vars = Vec::new();
                for variable in variables.items() {
                    let own = self.evaluator.place(variable);
                    let is_call = function(variable).is_some_and(is_function);
                    let names = self
                        .evaluator
                        .target_names(variable)
                        .or_else(|| letters(variable))
                        .filter(|_| !is_call);
                    vars.extend(
                        names
                            .unwrap_or_else(|| {
                                Err(own.that("is not understood as names of variables", SHAPE))
                            })?
                            .into_iter()
                            .map(|name| (name, own.at)),
                    );
                    if vars.len() > MAX_VARIABLES {
                        return Err(too_many_variables(own.at));
                    }
                }
                Declaration {
                    coefficients: self.coefficients(coefficients),
                    order: self.order(order, vars.len()),
                    vars,
                    components: components(order),
                    base: None,
                }
            }
            Some([only]) => {
                let Value::Ring(ring) = self.evaluator.value(only)? else {
                    return Err(place.that("is not understood", SHAPE));
                };
                self.state().enter(ring, false, place.at)?;
                return Ok(Value::Ring(ring));
            }
            Some(_) => return Err(place.that("is not understood", SHAPE)),
        };
        let state = self.state();
        let ring = state.algebra.declare(declaration, place.at)?;
        state.enter(ring, false, place.at)?;
        Ok(Value::Ring(ring))
    }

    fn coefficients(&mut self, expr: &Expr<'a>) -> Outcome<Ring> {
        let place = self.evaluator.place(expr);
        let parts = expr.items();
        let is_integer = parts.first().and_then(Expr::name) == Some("integer");
        let mut integer = |expr: &Expr<'a>| {
            self.evaluator
                .value(expr)?
                .integer()
                .ok_or_else(|| place.foreign_coefficients())
        };
        match parts {
            [_] if is_integer => Ok(Ring::Integers),
            [_, modulus] if is_integer => integers_mod(integer(modulus)?, modulus.at()),
            [_, radix, exponent] if is_integer => {
                let (base, exponent) = (integer(radix)?, usize::try_from(integer(exponent)?).unwrap_or(usize::MAX));
                if exponent.saturating_mul(base.bit_len().max(1)) > 2 * MAX_MODULUS_BITS {
                    return Err(number_too_large(radix.at()));
                }
                integers_mod(base.pow(exponent), radix.at())
            }
            [only] => match self.evaluator.value(only)? {
                Value::Coefficients(ring) => Ok(Ring::clone(&ring)),
                Value::Word(0) => Ok(Ring::Rationals),
                other => {
                    let size = other.integer().ok_or_else(|| place.foreign_coefficients())?;
                    library::field(&mut self.state().algebra, size, only.at())
                }
            },
            _ => Err(place.that(
                "is not understood",
                "fields with parameters are not among the rings; `--ring 'QQ[t]'` takes polynomials in t as coefficients",
            )),
        }
    }

    /// A block without a size has one variable, or if it is the last, all that remain.
    fn order(&mut self, expr: &Expr<'a>, variables: usize) -> Outcome<Written> {
        let whole = self.evaluator.place(expr);
        let mut blocks = Vec::new();
        for part in expr
            .items()
            .iter()
            .filter(|part| !matches!(part.name(), Some("c" | "C")))
        {
            let place = self.evaluator.place(part);
            let (name, sizes) = match &part.form {
                Form::Apply(name, '(', arguments) => {
                    let values = arguments
                        .iter()
                        .map(|argument| self.evaluator.value(argument))
                        .collect::<Outcome<_>>()?;
                    let sizes = self.state().algebra.flatten(values, place.at)?.0;
                    (
                        name.name(),
                        sizes.iter().map(Value::natural).collect::<Option<Vec<_>>>(),
                    )
                }
                _ => (part.name(), Some(Vec::new())),
            };
            let (name, sizes) = name.zip(sizes).ok_or_else(|| place.foreign_order())?;
            blocks.push((name, sizes, place));
        }
        let (mut order, mut covered) = (Written::blocks(Vec::new(), whole.at), 0);
        let mut blocks = blocks.into_iter().peekable();
        while let Some((name, sizes, place)) = blocks.next() {
            let block = match (family(name), &sizes[..]) {
                (Some(family), &[size]) if (1..=MAX_VARIABLES).contains(&size) => family(size),
                (Some(family), []) if blocks.peek().is_some() => family(1),
                (Some(family), []) => {
                    order.rest = Some(family);
                    break;
                }
                // `wp` breaks ties without the degree, unlike `weights`; `a(...), dp` is the same order.
                (None, [_, ..]) if name == "a" => match blocks.next() {
                    Some(("dp", size, _))
                        if size == [sizes.len()]
                            || size.is_empty() && covered + sizes.len() == variables =>
                    {
                        Block::Weights(
                            sizes
                                .iter()
                                .map(|&size| weight(size as u64, place.at))
                                .collect::<Outcome<_>>()?,
                        )
                    }
                    _ => return Err(whole.foreign_order()),
                },
                _ => return Err(place.foreign_order()),
            };
            covered += block.variables();
            order.blocks.push(block);
        }
        Ok(order)
    }
}
