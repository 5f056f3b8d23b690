//! From polynomials as they were read to the canonical form of the data model.

use std::cmp::Ordering;

use grobcert_certificates::{Block, Coefficient, Order, Polynomial, Ring, Scalar, Term};

use crate::error::{Fault, Outcome};
use crate::limits::MAX_RESULT_BYTES;

use crate::sparse::{SYMBOL, Sparse};

/// A polynomial, and where it starts in the text.
pub(crate) type Placed = (Sparse, usize);

/// The order covers all the variables, and so tells their number.
pub(crate) fn canonical(read: Vec<Placed>, ring: &Ring, order: &Order) -> Outcome<Vec<Polynomial>> {
    let mut converter = Converter {
        variables: order.variables(),
        has_symbol: ring.symbol().is_some(),
        room: MAX_RESULT_BYTES,
    };
    let convert = |(polynomial, at)| {
        let mut terms = converter.terms(polynomial).ok_or_else(|| {
            Fault::limit(
                at,
                "with every exponent and every power of t listed, the polynomials exceed the limit of 1 GiB",
                "leave out variables that do not occur, or lower the degree in t",
            )
        })?;
        terms.sort_unstable_by(|a, b| compare(order, &b.exponents, &a.exponents));
        Ok(Polynomial(terms))
    };
    read.into_iter().map(convert).collect()
}

struct Converter {
    variables: usize,
    has_symbol: bool,
    room: usize,
}

impl Converter {
    /// `None` if there is no room.
    fn terms(&mut self, polynomial: Sparse) -> Option<Vec<Term>> {
        let mut parts: Vec<_> = (polynomial.into_iter())
            .map(|mut term| {
                let power = term.monomial.pop_if(|factor| factor.0 == SYMBOL);
                (term, power.map_or(0, |factor| factor.1 as usize))
            })
            .collect();
        if self.has_symbol {
            parts.sort_by(|a, b| (&a.0.monomial, a.1).cmp(&(&b.0.monomial, b.1)));
        }
        let groups = || parts.chunk_by(|a, b| a.0.monomial == b.0.monomial);
        let degree = |group: &[(_, usize)]| group[group.len() - 1].1;
        for group in groups() {
            let powers = degree(group).checked_mul(size_of::<Scalar>())?;
            let rest = size_of::<Term>() + self.variables * size_of::<u32>();
            self.room = self.room.checked_sub(powers)?.checked_sub(rest)?;
        }
        let terms = groups().map(|group| {
            let mut exponents = vec![0; self.variables];
            for &(variable, exponent) in &group[0].0.monomial {
                exponents[variable as usize] = exponent;
            }
            let coefficient = if self.has_symbol {
                let mut powers = vec![Scalar::Integer(0.into()); degree(group) + 1];
                for (term, power) in group {
                    powers[*power] = term.number.to_scalar();
                }
                Coefficient::Powers(powers)
            } else {
                Coefficient::Scalar(group[0].0.number.to_scalar())
            };
            Term {
                coefficient,
                exponents,
            }
        });
        Some(terms.collect())
    }
}

fn compare(order: &Order, mut a: &[u32], mut b: &[u32]) -> Ordering {
    let degree = |m: &[u32]| m.iter().map(|&e| u64::from(e)).sum::<u64>();
    for block in &order.0 {
        let (x, y);
        (x, a) = a.split_at(block.variables());
        (y, b) = b.split_at(block.variables());
        let by_degree = || degree(x).cmp(&degree(y));
        let grevlex = || by_degree().then_with(|| y.iter().rev().cmp(x.iter().rev()));
        let ordering = match block {
            Block::Lex(_) => x.cmp(y),
            Block::Deglex(_) => by_degree().then_with(|| x.cmp(y)),
            Block::Weights(weights) => {
                let weigh = |m: &[u32]| -> u128 {
                    (m.iter().zip(weights))
                        .map(|(&e, &w)| u128::from(e) * u128::from(w))
                        .sum()
                };
                weigh(x).cmp(&weigh(y)).then_with(grevlex)
            }
            _ => grevlex(),
        };
        if ordering.is_ne() {
            return ordering;
        }
    }
    Ordering::Equal
}
