//! What a certificate is about: a ring, variables, an order and generators.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::MAX_VARIABLES;
use super::monomial::Monomial;
use crate::setting::{Coefficient, Order, Ring};
use crate::text::names;

/// An ideal or a submodule given by generators, with the order in which questions about it are asked.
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
    /// The free module in which the generators lie, if they are vectors.
    pub module: Option<Module>,
}

/// A free module. A vector is held as one [`Polynomial`], in which position i is one more variable,
/// numbered i after the last. Each of its terms has exactly one position, to the power 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Module {
    /// The number of positions, at least 1.
    pub rank: usize,
    /// How positions enter the order. The first position is the largest.
    pub position: Position,
}

/// How the terms of vectors are ordered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Position {
    /// Term over position: by the monomial, then by the position.
    #[default]
    Top,
    /// Position over term: by the position, then by the monomial.
    Pot,
}

impl Module {
    /// The free module of this rank.
    pub fn new(rank: usize, position: Position) -> Self {
        Self { rank, position }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Top => "top",
            Self::Pot => "pot",
        })
    }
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
            module: None,
        }
    }

    /// The same generators, taken as vectors of this free module. Nothing is checked.
    #[must_use]
    pub fn in_module(self, module: Module) -> Self {
        let module = Some(module);
        Self { module, ..self }
    }

    /// How many variables and positions there are together.
    pub fn width(&self) -> usize {
        let positions = self.module.map_or(0, |module| module.rank);
        self.vars.len().saturating_add(positions)
    }

    /// How many rows no step makes: the generators, and over `ZZ/n` the constant n, which a module
    /// has once in each position.
    pub fn first_rows(&self) -> usize {
        let moduli = match self.ring {
            Ring::IntegersMod(_) => self.module.map_or(1, |module| module.rank),
            _ => 0,
        };
        self.generators.len().saturating_add(moduli)
    }

    /// The entries of a vector of this problem, one for each position. A polynomial of an ideal is
    /// its own only entry. Terms without a valid position are left out.
    pub fn entries(&self, vector: &Polynomial) -> Vec<Polynomial> {
        let Some(module) = self.module else {
            return vec![vector.clone()];
        };
        let mut entries = vec![Polynomial::default(); module.rank.min(MAX_VARIABLES)];
        for term in &vector.0 {
            let mut factors = term.monomial.factors();
            let last = factors.next_back();
            let position = last.and_then(|(v, _)| (v as usize).checked_sub(self.vars.len()));
            if let Some(entry) = position.and_then(|position| entries.get_mut(position)) {
                entry.0.push(Term {
                    coefficient: term.coefficient.clone(),
                    monomial: factors.collect(),
                });
            }
        }
        entries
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
