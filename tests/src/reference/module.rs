//! Vectors of polynomials, ordered by position first. A polynomial is a vector in position 0.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use grobcert_certificates::{Block, Polynomial, Problem, Term};

use super::domain::{Domain, Number, integer};
use super::{Doubt, Result, ensure};

pub const MAX_VARIABLES: usize = 40;

/// The derived order is the module order: position 0 is the largest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    pub position: Reverse<usize>,
    /// The exponents times the matrix of the order.
    weights: Vec<i128>,
    pub exponents: Vec<i64>,
}

impl Monomial {
    pub fn divides(&self, other: &Self) -> bool {
        self.position == other.position
            && self
                .exponents
                .iter()
                .zip(&other.exponents)
                .all(|(a, b)| a <= b)
    }
}

/// No coefficient is zero.
pub type Vector = BTreeMap<Monomial, Number>;

pub struct Module {
    pub domain: Domain,
    pub variables: usize,
    matrix: Vec<Vec<i64>>,
}

impl Module {
    /// The dropped variables are compared first, by grevlex.
    pub fn new(problem: &Problem, drop: &[usize]) -> Result<Self> {
        let variables = problem.vars.len();
        ensure(
            problem.order.variables() == variables,
            "the order is on other variables",
        )?;
        ensure(
            drop.iter().all(|&k| k < variables),
            "a dropped variable does not exist",
        )?;
        if variables > MAX_VARIABLES {
            return Err(Doubt::TooHard);
        }
        let row = |entry: &dyn Fn(usize) -> i64| (0..variables).map(entry).collect::<Vec<_>>();
        let sum = |own: &[usize]| row(&|k| own.contains(&k).into());
        let lex = |own: &[usize]| own.iter().map(|&k| sum(&[k])).collect::<Vec<_>>();
        // The degree, and then the degree without the last variable, the last two, and so on.
        let grevlex = |own: &[usize]| {
            (1..=own.len())
                .rev()
                .map(|k| sum(&own[..k]))
                .collect::<Vec<_>>()
        };
        let (mut matrix, mut start) = (grevlex(drop), 0);
        for block in &problem.order.0 {
            let own: Vec<_> = (start..start + block.variables()).collect();
            matrix.extend(match block {
                Block::Grevlex(_) => grevlex(&own),
                Block::Lex(_) => lex(&own),
                Block::Deglex(_) => [vec![sum(&own)], lex(&own)].concat(),
                Block::Weights(weights) => {
                    let weight = |k| {
                        if own.contains(&k) {
                            weights[k - start].into()
                        } else {
                            0
                        }
                    };
                    [vec![row(&weight)], grevlex(&own)].concat()
                }
                _ => return Err(Doubt::False("the order is unknown")),
            });
            start += own.len();
        }
        Ok(Self {
            domain: Domain::new(&problem.ring)?,
            variables,
            matrix,
        })
    }

    pub fn monomial(&self, position: usize, exponents: Vec<i64>) -> Monomial {
        let weigh = |row: &Vec<i64>| {
            row.iter()
                .zip(&exponents)
                .map(|(&w, &e)| i128::from(w) * i128::from(e))
                .sum()
        };
        Monomial {
            position: Reverse(position),
            weights: self.matrix.iter().map(weigh).collect(),
            exponents,
        }
    }

    pub fn constant(&self, position: usize, number: Number) -> Vector {
        let one = self.monomial(position, vec![0; self.variables]);
        [(one, number)]
            .into_iter()
            .filter(|(_, number)| !number.is_empty())
            .collect()
    }

    /// sum += number · monomial · vector.
    pub fn add_multiple(
        &self,
        sum: &mut Vector,
        number: &Number,
        exponents: &[i64],
        vector: &Vector,
    ) -> Result<()> {
        for (monomial, coefficient) in vector {
            let product: Vec<_> = monomial
                .exponents
                .iter()
                .zip(exponents)
                .map(|(a, b)| a + b)
                .collect();
            self.domain.spend(if product.iter().all(|e| *e < 1 << 50) {
                2
            } else {
                usize::MAX
            })?;
            let product = self.monomial(monomial.position.0, product);
            let old = sum.remove(&product).unwrap_or_default();
            let new = self.domain.mul_add(number, coefficient, &old)?;
            if !new.is_empty() {
                sum.insert(product, new);
            }
        }
        Ok(())
    }

    /// sum += factor · vector, for a polynomial factor.
    pub fn add_product(&self, sum: &mut Vector, factor: &Vector, vector: &Vector) -> Result<()> {
        factor
            .iter()
            .try_for_each(|(m, c)| self.add_multiple(sum, c, &m.exponents, vector))
    }

    pub fn product(&self, factor: &Vector, vector: &Vector) -> Result<Vector> {
        let mut product = Vector::new();
        self.add_product(&mut product, factor, vector)?;
        Ok(product)
    }

    pub fn difference(&self, a: &Vector, b: &Vector) -> Result<Vector> {
        let mut difference = a.clone();
        self.add_product(&mut difference, &self.constant(0, integer(-1)), b)?;
        Ok(difference)
    }

    pub fn load(&self, polynomial: &Polynomial) -> Result<Vector> {
        let (mut sum, one) = (Vector::new(), self.constant(0, integer(1)));
        for Term {
            coefficient,
            exponents,
        } in &polynomial.0
        {
            ensure(
                exponents.len() == self.variables,
                "a term is in other variables",
            )?;
            let exponents: Vec<_> = exponents.iter().map(|&e| e.into()).collect();
            self.add_multiple(&mut sum, &self.domain.load(coefficient)?, &exponents, &one)?;
        }
        Ok(sum)
    }

    pub fn load_all<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<Vec<Vector>> {
        polynomials.into_iter().map(|f| self.load(f)).collect()
    }

    /// The entry at a position, in the canonical form; over `ZZ/n` it is reduced modulo n.
    pub fn state(&self, vector: &Vector, position: usize) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for (monomial, number) in vector
            .iter()
            .rev()
            .filter(|(m, _)| m.position.0 == position)
        {
            let number = match self.domain.modulus.is_empty() {
                true => number.clone(),
                false => self.domain.divide(number, &self.domain.modulus)?.1,
            };
            let exponents = monomial
                .exponents
                .iter()
                .map(|&e| u32::try_from(e).map_err(|_| Doubt::TooHard));
            let exponents = exponents.collect::<Result<_>>()?;
            terms.extend((!number.is_empty()).then(|| Term {
                coefficient: self.domain.state(&number),
                exponents,
            }));
        }
        Ok(Polynomial(terms))
    }
}
