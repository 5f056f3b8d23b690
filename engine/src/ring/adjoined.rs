//! The rings with a symbol as one type, so that the algorithms are compiled once for all of them.
//! Their arithmetic costs far more than telling them apart.

use std::cmp::Ordering;

use dashu_int::IBig;
use grobcert_certificates::Coefficient;

use super::{
    Arithmetic, Certified, Fraction, GaussianIntegers, Pid, PrimeField, Rationals, Univariate,
};

#[derive(Clone, Debug)]
pub(crate) enum Adjoined {
    Gaussian(GaussianIntegers),
    Modular(Univariate<PrimeField>),
    Rational(Univariate<Rationals>),
}

/// An element of the ring of the same name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Gaussian([IBig; 2]),
    Modular(Vec<IBig>),
    Rational(Vec<Fraction>),
}

/// Methods that pass their arguments to the ring inside. In `result`, `value` is its answer and
/// `wrap` makes a [`Value`] of an element.
macro_rules! forward {
    ($($method:ident($($argument:ident),*) -> $type:ty = |$value:ident, $wrap:pat_param| $result:expr;)*) => {$(
        #[inline(never)]
        fn $method(&self, $($argument: &Value),*) -> $type {
            match (self, $($argument,)*) {
                (Self::Gaussian(ring), $(Value::Gaussian($argument),)*) => {
                    let ($value, $wrap) = (ring.$method($($argument),*), Value::Gaussian);
                    $result
                }
                (Self::Modular(ring), $(Value::Modular($argument),)*) => {
                    let ($value, $wrap) = (ring.$method($($argument),*), Value::Modular);
                    $result
                }
                (Self::Rational(ring), $(Value::Rational($argument),)*) => {
                    let ($value, $wrap) = (ring.$method($($argument),*), Value::Rational);
                    $result
                }
                #[allow(unreachable_patterns, reason = "some methods take no element")]
                _ => unreachable!("an element belongs to its ring"),
            }
        }
    )*};
}

// The lint notices a provided method that is not forwarded.
#[warn(clippy::missing_trait_methods)]
impl Pid for Adjoined {
    type Element = Value;

    forward! {
        zero() -> Value = |c, wrap| wrap(c);
        one() -> Value = |c, wrap| wrap(c);
        add(a, b) -> Value = |c, wrap| wrap(c);
        neg(a) -> Value = |c, wrap| wrap(c);
        mul(a, b) -> Value = |c, wrap| wrap(c);
        divide(a, b) -> Option<Value> = |c, wrap| c.map(wrap);
        bezout(a, b) -> (Value, Value) = |pair, wrap| (wrap(pair.0), wrap(pair.1));
        normalizing_unit(a) -> Value = |c, wrap| wrap(c);
        is_zero(a) -> bool = |answer, _| answer;
        is_one(a) -> bool = |answer, _| answer;
        divides(a, b) -> bool = |answer, _| answer;
        gcd(a, b) -> Value = |c, wrap| wrap(c);
        div_rem(a, b) -> (Value, Value) = |pair, wrap| (wrap(pair.0), wrap(pair.1));
        compare_size(a, b) -> Ordering = |answer, _| answer;
        words(a) -> usize = |answer, _| answer;
    }
}

impl Arithmetic for Adjoined {}

impl Certified for Adjoined {
    fn decode(&self, coefficient: &Coefficient) -> Option<Value> {
        match self {
            Self::Gaussian(ring) => ring.decode(coefficient).map(Value::Gaussian),
            Self::Modular(ring) => ring.decode(coefficient).map(Value::Modular),
            Self::Rational(ring) => ring.decode(coefficient).map(Value::Rational),
        }
    }

    forward! {
        encode(a) -> Coefficient = |answer, _| answer;
    }
}
