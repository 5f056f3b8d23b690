//! Monomials as lists of factors.

use std::fmt;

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
        let length = match &self.0 {
            Repr::Short(length, _) => usize::from(*length),
            Repr::Long(factors) => factors.len(),
        };
        (0..length).map(|at| match &self.0 {
            Repr::Short(_, factors) => (factors[at].0.into(), factors[at].1.into()),
            Repr::Long(factors) => factors[at],
        })
    }

    /// Whether this is a valid monomial in so many variables.
    pub fn is_valid(&self, variables: usize) -> bool {
        let mut least = 0;
        self.factors().all(|(variable, exponent)| {
            let valid = exponent > 0 && (least..variables).contains(&(variable as usize));
            least = (variable as usize).saturating_add(1);
            valid
        })
    }
}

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
