//! Operators on values, with the meaning that each language gives them.

mod lists;
mod numbers;
mod ranges;

use std::rc::Rc;

use dashu_int::IBig;

use super::algebra::Algebra;
use super::faults::Place;
use super::value::{Polynomial, RingId, Value, is_module};
use crate::error::Outcome;
use crate::language::Language::*;
use crate::number::Number;
use crate::terms::{Sparse, Term, as_number, exponent};

/// The value of a chain of operations so far. Sums and long terms are put in order once, at the end.
pub(super) enum Running {
    Value(Value),
    Sum(RingId, Sparse),
    Term(RingId, Sparse),
}

/// An operation: its text, and that of its right operand.
#[derive(Clone, Copy)]
pub(super) struct Operation<'a> {
    pub sign: &'a str,
    pub whole: Place<'a>,
    pub right: Place<'a>,
}

impl<'a> Operation<'a> {
    pub fn at(sign: &'a str, place: Place<'a>) -> Self {
        Self {
            sign,
            whole: place,
            right: place,
        }
    }
}

fn is_scalar(value: &Value) -> bool {
    matches!(
        value,
        Value::Integer(_)
            | Value::Word(_)
            | Value::Fraction(_)
            | Value::Polynomial(_)
            | Value::Symbol(_)
    )
}

impl Algebra<'_> {
    pub fn settle(&mut self, running: Running, at: usize) -> Outcome<Value> {
        Ok(match running {
            Running::Value(value) => value,
            Running::Sum(ring, terms) => {
                Value::polynomial(ring, self.arithmetic(ring).collect(terms, at)?)
            }
            Running::Term(ring, mut terms) => {
                if let [term] = &mut terms[..] {
                    self.arithmetic(ring).tidy(term, at)?;
                }
                Value::polynomial(ring, terms)
            }
        })
    }

    pub fn binary(&mut self, left: Value, operation: Operation, right: Value) -> Outcome<Value> {
        let running = self.step(Running::Value(left), operation, right)?;
        self.settle(running, operation.right.at)
    }

    pub fn step(&mut self, left: Running, operation: Operation, right: Value) -> Outcome<Running> {
        let Operation {
            sign,
            whole,
            right: place,
        } = operation;
        let fits = |ring| is_scalar(&right) && self.ring_of(&right).is_none_or(|own| own == ring);
        let (ring, mut terms) = match (left, sign) {
            (Running::Sum(ring, terms), "+" | "-") | (Running::Term(ring, terms), "*" | "")
                if fits(ring) =>
            {
                (ring, terms)
            }
            (left, _) => {
                let left = self.settle(left, place.at)?;
                let is_arithmetic = matches!(sign, "+" | "-" | "*" | "" | "/")
                    || (sign, self.language) == ("//", Oscar);
                if !is_arithmetic
                    || !is_scalar(&left)
                    || !is_scalar(&right)
                    || left.number().and(right.number()).is_some()
                {
                    return self.other(left, operation, right).map(Running::Value);
                }
                for (operand, place) in [(&left, whole), (&right, place)] {
                    if let (Value::Symbol(name), false) =
                        (operand, self.language.has_free_symbols())
                    {
                        return Err(self.undeclared(name, place.at));
                    }
                }
                if (sign, self.language) == ("/", Macaulay2)
                    && matches!(right, Value::Polynomial(_))
                {
                    return Err(whole.that("is in a field of fractions", "divide by numbers only"));
                }
                let ring = self.common_ring(&[left.clone(), right.clone()], None, place.at)?;
                let left = self.element(left, ring, whole)?;
                (ring, self.terms(left, place.at)?)
            }
        };
        let right = self.element(right, ring, place)?;
        match sign {
            "+" | "-" => {
                let mut more = self.terms(right, place.at)?;
                if sign == "-" {
                    self.arithmetic(ring).negate_all(&mut more, place.at)?;
                }
                terms.append(&mut more);
                return Ok(Running::Sum(ring, terms));
            }
            "*" | "" => self
                .arithmetic(ring)
                .times(&mut terms, &right.terms, place.at)?,
            _ => self
                .arithmetic(ring)
                .over(&mut terms, &right.terms, place.at)?,
        }
        Ok(Running::Term(ring, terms))
    }

    pub fn negative(&mut self, value: Value, place: Place) -> Outcome<Value> {
        match is_scalar(&value) {
            true => self.binary(self.count(0), Operation::at("-", place), value),
            false if matches!(value, Value::Vector(_)) => {
                self.on_modules(Value::Word(-1), Operation::at("*", place), value)
            }
            false => Err(place.not_understood()),
        }
    }

    /// All but the sums, products and quotients of polynomials.
    fn other(&mut self, left: Value, operation: Operation, right: Value) -> Outcome<Value> {
        let Operation {
            sign,
            whole,
            right: place,
        } = operation;
        let (left, right) = (self.content(left)?, self.content(right)?);
        let is_vectorial = |value: &Value| is_module(value) || matches!(value, Value::Vector(_));
        if is_vectorial(&left) || is_vectorial(&right) {
            return self.on_modules(left, operation, right);
        }
        let language = self.language;
        // Singular adds a `number`, which is a constant polynomial here, to an ideal as to a matrix.
        let is_number = |value: &Value| match value {
            Value::Polynomial(polynomial) => as_number(&polynomial.terms).is_some(),
            _ => matches!(value, Value::Fraction(_)),
        };
        let is_ideal = |value: &Value| matches!(value, Value::Ideal(_));
        if (sign, language) == ("+", Singular)
            && (is_ideal(&left) && is_number(&right) || is_number(&left) && is_ideal(&right))
        {
            return Err(whole.that(
                "may be an operation on a matrix in Singular",
                "write ideal(...) around the constant",
            ));
        }
        let ideal = match (&left, sign, &right, language) {
            (_, "…" | "..<", _, _) | (_, ":", _, Oscar) => {
                return self.range(&left, operation, &right);
            }
            (_, "=", _, Magma | Maple) | (_, "==", _, Mathematica) => {
                return self.equation(left, right, whole);
            }
            (_, "=>", _, Oscar) | (_, "slice", _, _) if left.depth().max(right.depth()) < 4 => {
                return Ok(Value::Pair((left, right).into()));
            }
            (Value::Truth(a), "and" | "&&", Value::Truth(b), _) => {
                return Ok(Value::Truth(*a && *b));
            }
            (Value::Truth(a), "or" | "||", Value::Truth(b), _) => {
                return Ok(Value::Truth(*a || *b));
            }
            (Value::Text(_), _, _, Sage | SymPy) => return self.on_text(left, operation, right),
            (_, "**", _, Macaulay2) => {
                return Err(whole.that(
                    "is a tensor product in Macaulay2, not a power",
                    "write `^` for a power",
                ));
            }
            _ if left.number().and(right.number()).is_some() && sign != ":" => {
                return self.on_numbers(&left, operation, &right);
            }
            (Value::Polynomial(_) | Value::Symbol(_), "^", _, _) => {
                return self.power(left, &right, operation);
            }
            (Value::Ideal(_), "+", Value::Ideal(_), _) => self.ideal_sum(left, right, whole),
            (Value::Ideal(_), "+", other, Singular | Macaulay2 | Sage)
            | (other, "+", Value::Ideal(_), Singular | Macaulay2)
                if is_scalar(other) || language == Sage && matches!(other, Value::List(_)) =>
            {
                self.ideal_sum(left, right, whole)
            }
            (Value::Ideal(_), "*", other, Singular | Macaulay2)
            | (other, "*", Value::Ideal(_), Singular | Macaulay2)
                if is_scalar(other) || matches!(other, Value::Ideal(_)) =>
            {
                self.ideal_product(left, right, whole)
            }
            (Value::Ideal(ideal), "^", _, Singular | Macaulay2) if right.integer().is_some() => {
                let exponent = exponent(&right.integer().unwrap_or_default(), place.at)?;
                self.ideal_power(ideal, exponent, whole)
            }
            (Value::Ring(ring), "*", other, Sage) | (other, "*", Value::Ring(ring), Sage) => {
                self.ideal(vec![other.clone()], Some(*ring), whole)
            }
            _ => return self.on_lists(left, operation, right),
        };
        Ok(Value::Ideal(ideal?.into()))
    }

    fn equation(&mut self, left: Value, right: Value, place: Place) -> Outcome<Value> {
        if !is_scalar(&left) || !is_scalar(&right) {
            return Err(place.not_understood());
        }
        let difference = self.binary(left, Operation::at("-", place), right)?;
        let ring = self.common_ring(std::slice::from_ref(&difference), None, place.at)?;
        let difference = self.element(difference, ring, place)?;
        // Mathematica makes `True` or `False` of such an equation.
        match self.language == Mathematica && as_number(&difference.terms).is_some() {
            true => Err(place.not_understood()),
            false => Ok(Value::Equation(difference)),
        }
    }

    fn power(&mut self, base: Value, power: &Value, operation: Operation) -> Outcome<Value> {
        let place = operation.right;
        let ring = self.common_ring(std::slice::from_ref(&base), None, operation.whole.at)?;
        let base = self.element(base, ring, operation.whole)?;
        let remedy = "an exponent is a whole number";
        let power = power
            .integer()
            .ok_or_else(|| place.that("is not understood as an integer", remedy))?;
        let mut terms = self.terms(base, place.at)?;
        let mut arithmetic = self.arithmetic(ring);
        let is_inverse = power < IBig::ZERO && as_number(&terms).is_some();
        if is_inverse {
            let divisor = std::mem::replace(&mut terms, vec![Term::constant(Number::ONE)]);
            arithmetic.over(&mut terms, &divisor, place.at)?;
        }
        let power = exponent(&if is_inverse { -power } else { power }, place.at)?;
        let terms = arithmetic.power(terms, power, place.at)?;
        Ok(Value::Polynomial(Rc::new(Polynomial { ring, terms })))
    }
}
