//! Vectors of polynomials. The first positions are the problem's, and hold a *value*: an ideal has
//! one, and a polynomial is a vector in position 0. Further positions carry what goes with a value.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use grobcert_certificates::Block;
use grobcert_certificates::sparse::{self, Polynomial, Position, Problem, Term};

use super::domain::{Domain, Number, integer};
use super::{Doubt, Result, ensure};

const MAX_VARIABLES: usize = 40;

/// The derived order is the module order. It eliminates the value, and position 0 is the largest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    /// How far the position lies beyond those of the value.
    beyond: Reverse<usize>,
    /// The exponents times the matrix of the order, and under `pot` the position.
    weights: Vec<i128>,
    pub position: Reverse<usize>,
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
    /// The number of positions of a value.
    pub rank: usize,
    /// Whether the problem is a module, whose terms name their positions.
    pub has_positions: bool,
    matrix: Vec<Vec<i64>>,
    /// Under `pot`, after how many rows of the matrix the position is compared.
    position_after: Option<usize>,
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
        if problem.width() > MAX_VARIABLES {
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
        let (rank, position_after) = match problem.module.map(|free| (free.rank, free.position)) {
            None => (1, None),
            Some((rank @ 1.., Position::Top)) => (rank, None),
            Some((rank @ 1.., Position::Pot)) => (rank, Some(drop.len())),
            _ => return Err(Doubt::False("the free module is unknown")),
        };
        Ok(Self {
            domain: Domain::new(&problem.ring)?,
            variables,
            rank,
            has_positions: problem.module.is_some(),
            matrix,
            position_after,
        })
    }

    pub fn compares_degree_first(&self) -> bool {
        let first = self.matrix.iter().find(|row| row.iter().any(|&w| w != 0));
        first.is_none_or(|row| row.iter().all(|&w| w == row[0]))
    }

    pub fn monomial(&self, position: usize, exponents: Vec<i64>) -> Monomial {
        let weigh = |row: &Vec<i64>| {
            row.iter()
                .zip(&exponents)
                .map(|(&w, &e)| i128::from(w) * i128::from(e))
                .sum()
        };
        let mut weights: Vec<_> = self.matrix.iter().map(weigh).collect();
        if let Some(at) = self.position_after {
            weights.insert(at, -(position as i128));
        }
        Monomial {
            beyond: Reverse((position + 1).saturating_sub(self.rank)),
            weights,
            position: Reverse(position),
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

    /// The entries in the problem's positions.
    pub fn value(&self, vector: &Vector) -> Vector {
        let mut value = vector.clone();
        value.retain(|m, _| m.position.0 < self.rank);
        value
    }

    /// The same entries in other positions.
    pub fn moved(&self, vector: &Vector, to: impl Fn(usize) -> usize) -> Vector {
        let moved = |m: &Monomial| self.monomial(to(m.position.0), m.exponents.clone());
        vector.iter().map(|(m, c)| (moved(m), c.clone())).collect()
    }

    /// A factor, which has no positions.
    pub fn load_factor(&self, polynomial: &Polynomial) -> Result<Vector> {
        self.load_terms(polynomial, false)
    }

    /// Something that could be a generator.
    pub fn load(&self, polynomial: &Polynomial) -> Result<Vector> {
        self.load_terms(polynomial, self.has_positions)
    }

    fn load_terms(&self, polynomial: &Polynomial, has_positions: bool) -> Result<Vector> {
        let mut sum = Vector::new();
        for term in &polynomial.0 {
            let (mut exponents, mut positions) = (vec![0; self.variables], Vec::new());
            for (variable, exponent) in term.monomial.factors() {
                match exponents.get_mut(variable as usize) {
                    Some(place) => *place += i64::from(exponent),
                    None => positions.push((variable as usize - self.variables, exponent)),
                }
            }
            let position = match (has_positions, &positions[..]) {
                (false, []) => 0,
                (true, &[(position, 1)]) if position < self.rank => position,
                _ => return Err(Doubt::False("a term is in other variables or positions")),
            };
            let (number, unit) = (
                self.domain.load(&term.coefficient)?,
                self.constant(position, integer(1)),
            );
            self.add_multiple(&mut sum, &number, &exponents, &unit)?;
        }
        Ok(sum)
    }

    pub fn load_all<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<Vec<Vector>> {
        polynomials.into_iter().map(|f| self.load(f)).collect()
    }

    /// The value, in the canonical form; over `ZZ/n` it is reduced modulo n.
    pub fn state(&self, vector: &Vector) -> Result<Polynomial> {
        self.state_terms(&self.value(vector), self.has_positions)
    }

    /// The same for the entry at a position.
    pub fn state_entry(&self, vector: &Vector, position: usize) -> Result<Polynomial> {
        let mut entry = vector.clone();
        entry.retain(|m, _| m.position.0 == position);
        self.state_terms(&entry, false)
    }

    fn state_terms(&self, vector: &Vector, has_positions: bool) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for (monomial, number) in vector.iter().rev() {
            let number = match self.domain.modulus.is_empty() {
                true => number.clone(),
                false => self.domain.divide(number, &self.domain.modulus)?.1,
            };
            let exponents = monomial
                .exponents
                .iter()
                .map(|&e| u32::try_from(e).map_err(|_| Doubt::TooHard));
            let mut exponents: Vec<_> = exponents.collect::<Result<_>>()?;
            if has_positions {
                exponents.extend((0..self.rank).map(|k| u32::from(k == monomial.position.0)));
            }
            terms.extend((!number.is_empty()).then(|| Term {
                coefficient: self.domain.state(&number),
                monomial: sparse::Monomial::from_exponents(exponents),
            }));
        }
        Ok(Polynomial(terms))
    }
}
