//! What a certificate is about: a ring, variables, an order and generators.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::monomial::Monomial;
use crate::setting::{Coefficient, Order, Ring};
use crate::text::names;

/// An ideal given by generators, with the monomial order in which questions about it are asked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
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
    /// The monomial.
    pub monomial: Monomial,
}

impl Problem {
    /// The ideal of these generators. Nothing is checked.
    pub fn new(ring: Ring, vars: Vec<String>, order: Order, generators: Vec<Polynomial>) -> Self {
        Self {
            ring,
            vars,
            order,
            generators,
        }
    }

    /// How many rows no step makes: the generators, and over `ZZ/n` the constant n.
    pub fn first_rows(&self) -> usize {
        self.generators.len() + usize::from(matches!(self.ring, Ring::IntegersMod(_)))
    }
}

impl Polynomial {
    /// Whether none of the variables at these ascending positions occurs.
    pub fn is_free_of(&self, variables: &[usize]) -> bool {
        let mut factors = self.0.iter().flat_map(|term| term.monomial.factors());
        factors.all(|(variable, _)| variables.binary_search(&(variable as usize)).is_err())
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.coefficient, &self.monomial).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (coefficient, monomial) = Deserialize::deserialize(deserializer)?;
        Ok(Self {
            coefficient,
            monomial,
        })
    }
}
