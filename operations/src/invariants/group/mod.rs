//! The quotient ring, or a graded piece of it, as an abelian group.

mod count;
mod hermite;
mod matrix;
mod pivots;
mod relations;
mod smith;

use grobcert_certificates::sparse::{Claim, Group, Polynomial, Problem, Term};
use grobcert_certificates::{Block, Order};
use grobcert_engine::Error;

use super::meter::Meter;
use super::monomial::{self, Factors, factors};
use super::{any_basis, integer, leads, require_integers};
use crate::computation::{Answer, Computation};

/// The monomials of one degree, or all of them.
struct Piece {
    degree: Option<u32>,
    /// One for each variable.
    weights: Vec<u32>,
}

impl Piece {
    fn degree_of(&self, m: &Factors) -> u128 {
        monomial::degree(m.iter().copied(), &self.weights)
    }

    fn is_beyond(&self, m: &Factors) -> bool {
        self.degree
            .is_some_and(|degree| self.degree_of(m) > degree.into())
    }
}

/// Over `ZZ`, the rank and the invariant factors of the quotient ring, or of its piece of one degree:
/// `Group`. A variable counts with its weight in the order, or with 1 if it has none.
pub fn group(
    mut computation: Computation,
    problem: &Problem,
    degree: Option<u32>,
) -> Result<Answer, Error> {
    require_integers(problem, "group")?;
    let weights = weights(&problem.order);
    let inhomogeneous = inhomogeneous(problem, &weights);
    if let (Some(_), Some(reason)) = (degree, &inhomogeneous) {
        return Err(Error::Invalid(reason.clone()));
    }
    let (steps, basis) = any_basis(&mut computation, problem)?;
    let monic = leads(&basis.basis).filter(|lead| integer::coefficient(&lead.coefficient).is_one());
    let monic: Vec<_> = monic.map(|lead| factors(&lead.monomial)).collect();
    if let (None, Some(variable)) = (degree, unbounded(&monic, problem.vars.len())) {
        let remedy = inhomogeneous.map_or("; ask for the piece of one degree", |_| "");
        return Err(Error::Invalid(format!(
            "the quotient is not finitely generated as a group: no member of the ideal is led by a power of {} with the coefficient 1{remedy}",
            problem.vars[variable]
        )));
    }

    let (piece, meter) = (Piece { degree, weights }, &mut Meter::new(&computation));
    let generators = count::generators(monic, &piece, meter)?;
    let (relations, rows) = match generators.is_zero() {
        true => Default::default(),
        false => relations::presentation(&basis, &piece, meter)?,
    };
    // The relations have distinct leading monomials, so they are independent.
    let free_rank = generators - relations.len();
    let free_rank = u64::try_from(&free_rank).map_err(|_| {
        Error::TooLarge(format!(
            "the free rank is {free_rank}, and a certificate holds none above 2^64 - 1"
        ))
    })?;
    let (diagonal, elementary) = smith::diagonalise(rows, meter)?;
    let torsion = smith::invariant_factors(diagonal, meter)?;
    let claim = Group {
        degree,
        free_rank,
        torsion: torsion.into_iter().map(integer::encode).collect(),
        basis,
        relations,
        steps: elementary,
    };
    Ok(computation.answer(steps, Claim::Group(claim)))
}

fn weights(order: &Order) -> Vec<u32> {
    let of_block = |block: &Block| match block {
        Block::Weights(weights) => weights.clone(),
        _ => vec![1; block.variables()],
    };
    order.0.iter().flat_map(of_block).collect()
}

/// Why the generators give the quotient no grading, if they do not.
fn inhomogeneous(problem: &Problem, weights: &[u32]) -> Option<String> {
    let degree = |term: &Term| monomial::degree(term.monomial.factors(), weights);
    let show = |term: &Term| {
        let alone = Polynomial(vec![term.clone()]);
        let text = alone.display(&problem.ring, &problem.vars).to_string();
        format!("{text} has degree {}", degree(term))
    };
    (1..).zip(&problem.generators).find_map(|(number, f): (usize, _)| {
        let first = f.0.first()?;
        let other = f.0.iter().find(|term| degree(term) != degree(first))?;
        Some(format!(
            "a piece of one degree needs homogeneous generators, and generator {number} is not: its term {} and {}; an order `weights(...)` gives the variables other degrees",
            show(first),
            show(other)
        ))
    })
}

/// The first variable of which no power is a multiple of one of these monomials.
fn unbounded(monomials: &[Factors], variables: usize) -> Option<usize> {
    let mut bounded = vec![false; variables];
    for m in monomials {
        match m[..] {
            [] => return None,
            [(variable, _)] => bounded[variable as usize] = true,
            _ => {}
        }
    }
    bounded.iter().position(|bounded| !bounded)
}
