//! The generators of derived problems, which a certificate does not state. Their terms come in any
//! order.

use grobcert_certificates::sparse::{Monomial, Polynomial, Term};
use grobcert_certificates::{Coefficient, Integer, Ring, Scalar};

use crate::system::{Space, Vector};

/// Generators, and where they lie.
pub struct Generators {
    /// What they are, in words.
    pub about: &'static str,
    pub space: Space,
    pub list: Vec<Vector>,
}

pub fn constant(ring: &Ring, value: Integer) -> Polynomial {
    let coefficient = match ring.symbol() {
        Some(_) => Coefficient::Powers(vec![Scalar::Integer(value)]),
        None => value.into(),
    };
    let monomial = Monomial::ONE;
    Polynomial(vec![Term {
        coefficient,
        monomial,
    }])
}

/// The terms of f times a variable that comes after all of its own.
fn times(f: &Polynomial, variable: usize) -> impl Iterator<Item = Term> {
    f.0.iter().map(move |term| Term {
        coefficient: term.coefficient.clone(),
        monomial: (term.monomial.factors().chain([(variable as u32, 1)])).collect(),
    })
}

/// 1 + Σ tᵢ·fᵢ, for the variables tᵢ from the first on.
fn unit<'p>(ring: &Ring, fs: impl IntoIterator<Item = &'p Polynomial>, first: usize) -> Vector {
    let mut sum = constant(ring, 1.into());
    (sum.0).extend(fs.into_iter().zip(first..).flat_map(|(f, t)| times(f, t)));
    Vector::from([(0, sum)])
}

fn widened(space: Space, new: usize) -> Space {
    let variables = space.variables + new;
    Space { variables, ..space }
}

pub fn intersection(space: Space, gs: &[Vector], fs: &[Polynomial]) -> Generators {
    let product = |vector: &Vector, plus_one: bool| {
        let entry = |f: &Polynomial| {
            let itself = f.0.iter().filter(|_| plus_one).cloned();
            Polynomial(times(f, space.variables).chain(itself).collect())
        };
        vector.iter().map(|(at, f)| (*at, entry(f))).collect()
    };
    let others = fs.iter().map(|f| product(&space.split(f), true));
    Generators {
        about: "the generators of new1 I + (1 + new1) J",
        space: widened(space, 1),
        list: gs.iter().map(|g| product(g, false)).chain(others).collect(),
    }
}

pub fn saturation(ring: &Ring, space: Space, gs: &[Vector], fs: &[Polynomial]) -> Generators {
    Generators {
        about: "the generators of I + (1 + new1 f1 + new2 f2 + ...), where J = (f1, f2, ...)",
        space: widened(space, fs.len()),
        list: [gs, &[unit(ring, fs, space.variables)]].concat(),
    }
}

pub fn localisation(ring: &Ring, space: Space, gs: &[Vector], hs: &[&Polynomial]) -> Generators {
    let units = (hs.iter().zip(space.variables..)).map(|(h, y)| unit(ring, [*h], y));
    Generators {
        about: "the generators of I + (1 + new1 h1, 1 + new2 h2, ...), where each h is not zero",
        space: widened(space, hs.len()),
        list: gs.iter().cloned().chain(units).collect(),
    }
}

/// The module that holds (0, …, 0, b) just if each b·fᵢ lies in the ideal of the gs.
pub fn quotient(ring: &Ring, space: Space, gs: &[Vector], fs: &[Polynomial]) -> Generators {
    let first = fs.iter().cloned().chain([constant(ring, 1.into())]);
    let moved = |at| gs.iter().map(move |g| Vector::from([(at, g[&0].clone())]));
    let rank = Some(fs.len() + 1);
    Generators {
        about: "the vectors whose span holds (0, ..., 0, b) just if b lies in a quotient",
        space: Space { rank, ..space },
        list: std::iter::once(first.enumerate().collect())
            .chain((0..=fs.len()).flat_map(moved))
            .collect(),
    }
}
