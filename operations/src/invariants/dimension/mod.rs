//! The Krull dimension, which is that of the quotient by the leading terms.

mod bounds;
mod extension;
mod reduction;
mod transversal;

use std::collections::{BTreeSet, HashMap};

use dashu_int::ops::UnsignedAbs;
use grobcert_certificates::sparse::{Claim, Dimension, Monomial, Problem, Term};
use grobcert_certificates::{Coefficient, Ring};
use grobcert_engine::Error;

use super::coprime::{Divisibility, Naturals};
use super::meter::Meter;
use super::{any_basis, integer, leads, require_ideal};
use crate::computation::{Answer, Computation};
use extension::Extension;
use transversal::Search;

/// Sets of variables, each ascending.
type Hypergraph = super::parts::Part<u32>;

/// The Krull dimension of the quotient ring, or −1 if that is zero: `Dimension`.
pub fn dimension(mut computation: Computation, problem: &Problem) -> Result<Answer, Error> {
    require_ideal(problem, "dimension")?;
    let (steps, basis) = any_basis(&mut computation, problem)?;
    let mut terms: Vec<Term> = leads(&basis.basis).cloned().collect();
    if let Ring::IntegersMod(n) = &problem.ring {
        terms.push(Term {
            coefficient: n.clone().into(),
            monomial: Monomial::ONE,
        });
    }
    let fibres = fibres(&mut computation, &problem.ring, &terms)?;

    let (variables, meter) = (problem.vars.len(), &mut Meter::new(&computation));
    let (mut search, mut dimension) = (Search::new(), -1);
    for Fibre { kept, base } in fibres {
        let support = |&at: &usize| terms[at].monomial.factors().map(|x| x.0).collect();
        let supports: Vec<Vec<u32>> = kept.iter().map(support).collect();
        let whole = variables as i64 + base;
        if whole > dimension && !supports.iter().any(Vec::is_empty) {
            let limit = (whole - dimension) as usize;
            let codimension = search.least(supports, variables, limit, meter)?;
            dimension = dimension.max(whole - codimension as i64);
        }
    }
    Ok(computation.answer(steps, Claim::Dimension(Dimension { dimension, basis })))
}

/// What lies over a point of the ring of coefficients.
struct Fibre {
    /// The places of the terms that do not vanish at the point.
    kept: Vec<usize>,
    /// The dimension of the point's closure.
    base: i64,
}

/// The generic fibre, and those over the primes in the coefficients. No other has a larger dimension.
fn fibres(computation: &mut Computation, ring: &Ring, terms: &[Term]) -> Result<Vec<Fibre>, Error> {
    let kept = (0..terms.len()).collect();
    let coefficients = terms.iter().map(|term| &term.coefficient);
    let special = match ring {
        Ring::Rationals | Ring::PrimeField(_) => return Ok(vec![Fibre { kept, base: 0 }]),
        Ring::Integers | Ring::IntegersMod(_) => {
            let naturals = &mut Naturals(&mut Meter::new(computation));
            survivors(naturals, coefficients, |c| {
                integer::coefficient(c).unsigned_abs()
            })?
        }
        _ => survivors(
            &mut Extension { computation, ring },
            coefficients,
            Clone::clone,
        )?,
    };
    let special = special.into_iter().map(|kept| Fibre { kept, base: 0 });
    Ok([Fibre { kept, base: 1 }]
        .into_iter()
        .chain(special)
        .collect())
}

/// For each prime that divides some of the coefficients, the places of the others.
fn survivors<'a, D: Divisibility>(
    ring: &mut D,
    coefficients: impl Iterator<Item = &'a Coefficient>,
    read: impl Fn(&Coefficient) -> D::Element,
) -> Result<BTreeSet<Vec<usize>>, Error> {
    let (mut distinct, mut numbers) = (Vec::new(), HashMap::new());
    // Coefficients have no hash, but their texts do.
    let number = |c| {
        *numbers.entry(format!("{c:?}")).or_insert_with(|| {
            distinct.push(read(c));
            distinct.len() - 1
        })
    };
    let numbered: Vec<usize> = coefficients.map(number).collect();
    let mut survivors = BTreeSet::new();
    for b in ring.coprime_base(distinct.clone())? {
        let is_coprime = |c| ring.gcd(&b, c).map(|gcd| ring.is_unit(&gcd));
        let coprime: Vec<bool> = distinct.iter().map(is_coprime).collect::<Result<_, _>>()?;
        survivors.insert(
            (0..numbered.len())
                .filter(|&at| coprime[numbered[at]])
                .collect(),
        );
    }
    Ok(survivors)
}
