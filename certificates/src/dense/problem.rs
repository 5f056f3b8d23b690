//! Problems and polynomials with an exponent for each variable.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::setting::{Coefficient, Order, Ring};
use crate::text::names;

/// An ideal given by generators, with the monomial order in which questions about it are asked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Problem {
    /// The ring of coefficients.
    pub ring: Ring,
    /// The variables, largest first.
    #[serde(deserialize_with = "names")]
    pub vars: Vec<String>,
    /// The monomial order.
    pub order: Order,
    /// The generators, in the user's order; zeros and repeats stay.
    pub generators: Vec<Polynomial>,
}

/// Non-zero terms with distinct monomials. Generators and whatever a claim states descend in the
/// problem's order; the terms of a step's multiplier may come in any order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Polynomial(pub Vec<Term>);

/// A coefficient times a monomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// Not zero.
    pub coefficient: Coefficient,
    /// One for each variable.
    pub exponents: Vec<u32>,
}

impl Polynomial {
    /// Whether none of the variables at these positions occurs.
    pub fn is_free_of(&self, variables: &[usize]) -> bool {
        let occurs = |term: &Term, at: usize| term.exponents.get(at).is_some_and(|&e| e > 0);
        !self
            .0
            .iter()
            .any(|term| variables.iter().any(|&at| occurs(term, at)))
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.coefficient, &self.exponents).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (coefficient, exponents) = Deserialize::deserialize(deserializer)?;
        Ok(Self {
            coefficient,
            exponents,
        })
    }
}
