//! Monomials as lists of factors.

use std::fmt;
use std::slice::Iter;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Powers of variables, each given as the variable's position and the exponent. In a valid
/// certificate the positions strictly ascend and the exponents are positive.
///
/// ```
/// use grobcert_certificates::sparse::Monomial;
///
/// let monomial: Monomial = [(0, 2), (3, 1)].into_iter().collect();
/// assert_eq!(monomial, Monomial::from_exponents([2, 0, 0, 1, 0]));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Monomial(Repr);

const INLINE: usize = 11;

/// Most monomials need no allocation. `Long` never holds what fits `Short`, whose unused places
/// are zero, so equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Short(u8, [(u8, u8); INLINE]),
    Long(Box<[(u32, u32)]>),
}

impl Monomial {
    /// The monomial without factors.
    pub const ONE: Self = Self(Repr::Short(0, [(0, 0); INLINE]));

    /// The monomial with these exponents of the variables 0, 1, …
    pub fn from_exponents(exponents: impl IntoIterator<Item = u32>) -> Self {
        (0..).zip(exponents).filter(|factor| factor.1 > 0).collect()
    }

    /// The factors, as they were given.
    #[inline]
    pub fn factors(
        &self,
    ) -> impl DoubleEndedIterator<Item = (u32, u32)> + ExactSizeIterator + Clone + '_ {
        match &self.0 {
            Repr::Short(length, short) => Factors(short[..usize::from(*length)].iter(), [].iter()),
            Repr::Long(long) => Factors([].iter(), long.iter()),
        }
    }

    /// Whether this is a valid monomial in so many variables.
    #[inline]
    pub fn is_valid(&self, variables: usize) -> bool {
        let ascend = |(valid, least): (bool, u64), (variable, exponent): (u32, u32)| {
            let variable = u64::from(variable);
            (valid & (exponent > 0) & (variable >= least), variable + 1)
        };
        let (valid, end) = self.factors().fold((true, 0), ascend);
        valid && end <= variables as u64
    }
}

/// The factors in both forms, one of which has none.
#[derive(Clone)]
struct Factors<'a>(Iter<'a, (u8, u8)>, Iter<'a, (u32, u32)>);

#[inline(always)]
fn widened(&(variable, exponent): &(u8, u8)) -> (u32, u32) {
    (variable.into(), exponent.into())
}

impl Iterator for Factors<'_> {
    type Item = (u32, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        (self.0.next().map(widened)).or_else(|| self.1.next().copied())
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.0.len().max(self.1.len());
        (length, Some(length))
    }

    #[inline(always)]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, mut state: B, mut next: F) -> B {
        for factor in self.0 {
            state = next(state, widened(factor));
        }
        for &factor in self.1 {
            state = next(state, factor);
        }
        state
    }
}

impl DoubleEndedIterator for Factors<'_> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<Self::Item> {
        (self.0.next_back().map(widened)).or_else(|| self.1.next_back().copied())
    }
}

impl ExactSizeIterator for Factors<'_> {}

impl FromIterator<(u32, u32)> for Monomial {
    fn from_iter<I: IntoIterator<Item = (u32, u32)>>(factors: I) -> Self {
        let (mut factors, mut short, mut length) = (factors.into_iter(), [(0, 0); INLINE], 0);
        while let Some(factor) = factors.next() {
            match (
                short.get_mut(length),
                factor.0.try_into(),
                factor.1.try_into(),
            ) {
                (Some(place), Ok(variable), Ok(exponent)) => *place = (variable, exponent),
                _ => {
                    let first = short[..length].iter().map(|&(v, e)| (v.into(), e.into()));
                    return Self(Repr::Long(first.chain([factor]).chain(factors).collect()));
                }
            }
            length += 1;
        }
        Self(Repr::Short(length as u8, short))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.factors()).finish()
    }
}

impl Serialize for Monomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.factors())
    }
}

impl<'de> Deserialize<'de> for Monomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<(u32, u32)>::deserialize(deserializer).map(Self::from_iter)
    }
}
