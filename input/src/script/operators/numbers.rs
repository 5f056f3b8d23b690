//! Operators on numbers that belong to no ring.

use super::Operation;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::number::Number;
use crate::script::algebra::Algebra;
use crate::script::faults::Place;
use crate::script::value::Value;
use crate::terms::{Term, as_number, exponent};
use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use std::cmp::Ordering;

pub(super) fn compare(sign: &str, ordering: Ordering) -> Option<bool> {
    Some(match sign {
        "==" | "eq" => ordering.is_eq(),
        "!=" | "<>" | "ne" => ordering.is_ne(),
        "<" | "lt" => ordering.is_lt(),
        "<=" | "le" => ordering.is_le(),
        ">" | "gt" => ordering.is_gt(),
        ">=" | "ge" => ordering.is_ge(),
        _ => return None,
    })
}

impl Algebra<'_> {
    pub(super) fn on_numbers(
        &mut self,
        left: &Value,
        operation: Operation,
        right: &Value,
    ) -> Outcome<Value> {
        let Operation {
            sign,
            whole,
            right: place,
        } = operation;
        let (Some(a), Some(mut b)) = (left.number(), right.number()) else {
            return Err(whole.not_understood());
        };
        let mut integral = left.integer().and(right.integer()).is_some();
        let (language, at) = (self.language, place.at);
        let is_floating = self.has_floats && integral;
        let float = || {
            whole.that(
                "is a floating-point number",
                "write a fraction as the system does: Rational(1, 2) or 1//2",
            )
        };
        let mut arithmetic = self.rationals();
        let result = match (sign, language) {
            ("+" | "-", _) => {
                if sign == "-" {
                    arithmetic.negate(&mut b, at)?;
                }
                arithmetic.add(&a, &b, at)?
            }
            ("*" | "", _) => arithmetic.multiply(&a, &b, at)?,
            ("/", _) if is_floating => return Err(float()),
            ("/", _) | ("//", Oscar) => {
                let quotient = arithmetic.divide(&a, &b, at)?;
                if language == Singular && !quotient.denominator.is_one() {
                    let what = "has two readings, and Singular takes the unusual one: it drops the remainder";
                    return Err(whole.that(
                        what,
                        "write `div` for that, and a fraction as 7/2 without spaces",
                    ));
                }
                integral &= quotient.denominator.is_one()
                    && (language == Singular || language.has_free_symbols());
                quotient
            }
            ("div" | "//" | "mod" | "%", _)
                if integral && a.numerator >= IBig::ZERO && b.numerator > IBig::ZERO =>
            {
                arithmetic.budget.spend(a.words(), b.words(), at)?;
                Number::integer(match sign {
                    "mod" | "%" => a.numerator % b.numerator,
                    _ => a.numerator / b.numerator,
                })
            }
            ("^", _) if right.integer().is_some() => {
                let is_inverse = b.numerator < IBig::ZERO;
                if is_inverse && (is_floating || language == Singular) {
                    return Err(whole.not_understood());
                }
                integral &= !is_inverse;
                let base = if is_inverse {
                    arithmetic.divide(&Number::ONE, &a, at)?
                } else {
                    a
                };
                let power = exponent(&b.numerator.unsigned_abs().into(), at)?;
                let terms = arithmetic.power(Term::constant(base).into_sparse(), power, at)?;
                as_number(&terms).ok_or_else(|| whole.not_understood())?
            }
            _ if integral => {
                let holds = compare(sign, a.numerator.cmp(&b.numerator));
                return holds
                    .map(Value::Truth)
                    .ok_or_else(|| whole.not_understood());
            }
            _ => return Err(whole.not_understood()),
        };
        match (left, right) {
            _ if !integral => Ok(Value::Fraction(result.into())),
            // A power has the type of its base.
            (Value::Word(_), _) if sign == "^" => self.word(&result.numerator, whole),
            (Value::Word(_), Value::Word(_)) => self.word(&result.numerator, whole),
            // Singular divides large integers in the ring.
            _ if (sign, language) == ("/", Singular) => Err(whole.not_understood()),
            _ => Ok(Value::Integer(result.numerator)),
        }
    }

    pub fn word(&self, integer: &IBig, place: Place) -> Outcome<Value> {
        let (word, remedy) = match self.language {
            Singular => (
                i32::try_from(integer).ok().map(i64::from),
                "write bigint(2)^40, or the digits",
            ),
            _ => (i64::try_from(integer).ok(), "write ZZ(2)^70, or the digits"),
        };
        word.map(Value::Word)
            .ok_or_else(|| place.that("overflows the other system's integers", remedy))
    }
}
