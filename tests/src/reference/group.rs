//! The quotient as an abelian group, by the Smith form of a whole matrix of relations.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use grobcert_certificates::sparse::Group;
use grobcert_certificates::{Block, Order};

use super::buchberger::lead;
use super::domain::{Domain, integer, load_integer};
use super::ideal::Ideal;
use super::invariants::monomials;
use super::module::Vector;
use super::{Result, ensure};

/// Monomials that generate the group, and all relations between them.
type Presentation = (Vec<Vec<i64>>, Vec<Vector>);

/// For an ideal over `ZZ`.
pub fn confirm(order: &Order, ideal: &Ideal, claim: &Group) -> Result<()> {
    let module = &ideal.module;
    let (columns, relations) = match claim.degree {
        Some(degree) => piece(order, ideal, degree.into())?,
        None => whole(ideal)?,
    };
    module.domain.spend(columns.len() * relations.len())?;
    let columns: Vec<_> = columns.into_iter().map(|m| module.monomial(0, m)).collect();
    let row = |relation: &Vector| {
        let entry = |m| {
            relation
                .get(m)
                .map_or(IBig::ZERO, |c| c[0].numerator().clone())
        };
        columns.iter().map(entry).collect()
    };
    let mut factors = invariant_factors(&module.domain, relations.iter().map(row).collect())?;
    ensure(
        claim.free_rank == (columns.len() - factors.len()) as u64,
        "the free rank is another",
    )?;
    factors.retain(|factor| !factor.is_one());
    ensure(
        claim.torsion.iter().map(load_integer).eq(factors),
        "the torsion is another",
    )
}

/// The degree of each variable.
pub fn weights(order: &Order) -> Vec<i128> {
    let weights = order.0.iter().flat_map(|block| match block {
        Block::Weights(weights) => weights.clone(),
        _ => vec![1; block.variables()],
    });
    weights.map(i128::from).collect()
}

/// All monomials of the degree, and all multiples of generators there. No basis takes part.
fn piece(order: &Order, ideal: &Ideal, wanted: i128) -> Result<Presentation> {
    let module = &ideal.module;
    let weights = weights(order);
    let degree = |m: &[i64]| -> i128 {
        m.iter()
            .zip(&weights)
            .map(|(&e, w)| i128::from(e) * w)
            .sum()
    };
    let mut all = monomials(module, |m| degree(m) <= wanted)?;
    let mut relations = Vec::new();
    for g in ideal.generators.iter().filter(|g| !g.is_empty()) {
        let own = degree(&lead(g).0.exponents);
        ensure(
            g.keys().all(|m| degree(&m.exponents) == own),
            "a generator is not homogeneous",
        )?;
        for m in all.iter().filter(|m| degree(m) + own == wanted) {
            let mut multiple = Vector::new();
            module.add_multiple(&mut multiple, &integer(1), m, g)?;
            relations.push(multiple);
        }
    }
    all.retain(|m| degree(m) == wanted);
    Ok((all, relations))
}

/// The monomials that lead no monic member, and each multiple of the basis that one of them leads.
fn whole(ideal: &Ideal) -> Result<Presentation> {
    let (module, mut monic) = (&ideal.module, ideal.basis.clone());
    monic.retain(|g| *lead(g).1 == integer(1));
    for k in 0..module.variables {
        let is_power = |m: &[i64]| m.iter().sum::<i64>() == m[k];
        ensure(
            monic.iter().any(|g| is_power(&lead(g).0.exponents)),
            "the group is not finitely generated",
        )?;
    }
    let all = monomials(module, |m| {
        module
            .least_divisor(&module.monomial(0, m.to_vec()), &monic)
            .is_none()
    })?;
    let mut relations = Vec::new();
    for g in &ideal.basis {
        for m in &all {
            let shift: Vec<_> = m
                .iter()
                .zip(&lead(g).0.exponents)
                .map(|(a, b)| a - b)
                .collect();
            if shift.iter().all(|&e| e >= 0) {
                let mut multiple = Vector::new();
                module.add_multiple(&mut multiple, &integer(1), &shift, g)?;
                relations.push(module.reduce(multiple, &monic)?);
            }
        }
    }
    Ok((all, relations))
}

/// The diagonal of the Smith form without its zeros: the least entry divides its row and column
/// with remainder, until it stands alone in them.
fn invariant_factors(domain: &Domain, mut matrix: Vec<Vec<IBig>>) -> Result<Vec<IBig>> {
    let mut diagonal: Vec<IBig> = Vec::new();
    loop {
        domain.spend(
            matrix
                .iter()
                .flatten()
                .map(|a| 1 + a.bit_len() / 16)
                .sum::<usize>()
                / 8,
        )?;
        let places = (0..matrix.len()).flat_map(|i| (0..matrix[i].len()).map(move |j| (i, j)));
        let entries = places.filter(|&(i, j)| !matrix[i][j].is_zero());
        let Some((i, j)) = entries.min_by_key(|&(i, j)| (&matrix[i][j]).unsigned_abs()) else {
            break;
        };
        let mut top = matrix.swap_remove(i);
        let pivot = top[j].clone();
        for row in &mut matrix {
            let quotient = &row[j] / &pivot;
            row.iter_mut()
                .zip(&top)
                .for_each(|(a, b)| *a -= &quotient * b);
        }
        if matrix.iter().all(|row| row[j].is_zero()) {
            // Steps on columns now change this row alone.
            top.iter_mut().for_each(|a| *a %= &pivot);
            if top.iter().all(IBig::is_zero) {
                diagonal.push(pivot.unsigned_abs().into());
                continue;
            }
            top[j] = pivot;
        }
        matrix.push(top);
    }
    for i in 0..diagonal.len() {
        for j in i + 1..diagonal.len() {
            let gcd = IBig::from((&diagonal[i]).gcd(&diagonal[j]));
            diagonal[j] = &diagonal[i] / &gcd * &diagonal[j];
            diagonal[i] = gcd;
        }
    }
    Ok(diagonal)
}
