//! The two conditions of the cover theorem.

mod signature;

use std::collections::{BTreeSet, HashSet};

use grobcert_certificates::Row;
use grobcert_certificates::sparse::Cover;

use crate::fault::Fault;
use crate::kernel::context::Context;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::leads::{Leads, Term};
use crate::kernel::monomial::Monomial;
use crate::kernel::order::Order;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, each, ensure};
pub(crate) use signature::leading_term;
use signature::{Signature, Signatures, Vector};

/// An element of G: its row, its signature and its leading term.
type Element<'a> = (Row, &'a Signature, &'a Term);

/// Signatures at one unit vector, each with the rank of its row.
type Ranked<'a> = Vec<(&'a Term, usize)>;

pub(crate) fn shape(cover: &Cover, shape: &mut Shape) -> Result<()> {
    if cover.unlisted_koszul {
        shape.only_ideals()?;
    }
    let mut seen = HashSet::new();
    for &row in &cover.roots {
        ensure(seen.insert(row), Fault::RepeatedRoot(row))?;
    }
    shape.rows((cover.roots.iter().chain(&cover.elements)).chain(&cover.syzygies))
}

/// Checks the evidence, and that the rows `descendants` are combinations of its roots. Returns the
/// rows of G with their leading terms.
pub(crate) fn check(
    context: &Context,
    order: &Order,
    cover: &Cover,
    descendants: &[Row],
) -> Result<Vec<(Row, Term)>> {
    let (domain, signatures) = (
        context.space.domain,
        Signatures::new(context, order, cover)?,
    );
    for &row in (descendants.iter().chain(&cover.elements)).chain(&cover.syzygies) {
        let is_known = !matches!(signatures.vectors[row], Vector::Unknown);
        ensure(is_known, Fault::NoSignature(row))?;
    }
    let (elements, ranks) = ranked(&signatures, order, cover)?;
    let mut by_index = vec![Ranked::new(); cover.roots.len()];
    for &row in BTreeSet::from_iter(&cover.syzygies) {
        ensure(context.values.get(row)?.is_zero(), Fault::NotSyzygy(row))?;
        if let Vector::Bounded(signature) = &signatures.vectors[row] {
            by_index[signature.index].push((&signature.term, usize::MAX));
        }
    }
    for ((_, signature, _), &rank) in elements.iter().zip(&ranks).rev() {
        by_index[signature.index].push((&signature.term, rank));
    }

    for (index, unit) in signatures.units.iter().enumerate() {
        let covered = covers(domain, &by_index[index], 0, unit)?;
        ensure(covered, Fault::RootNotCovered(cover.roots[index]))?;
    }
    let leads = Leads::new(
        domain,
        order,
        elements.iter().map(|g| g.2.clone()).collect(),
        |_| 0,
    )?;
    each(elements.len(), &|at| {
        domain
            .scalars()
            .budget
            .report("cover", at, elements.len())?;
        let ((row, signature, lead), rank) = (elements[at], ranks[at]);
        // The Koszul syzygy of a coprime pair has just the signature that the pair asks for.
        let pairs = if cover.unlisted_koszul {
            leads.pairs_not_coprime(at, rank, &leads.non_units)?
        } else {
            let complement = |h: &Term| {
                domain
                    .complement(&lead.coefficient, &h.coefficient)
                    .map(Some)
            };
            leads.minimal(at, &Vec::from_iter(0..rank), complement)?
        };
        for (h, term) in pairs {
            let target = Term {
                coefficient: domain.mul(&term.coefficient, &signature.term.coefficient)?,
                monomial: term.monomial.times(&signature.term.monomial),
            };
            let covered = covers(domain, &by_index[signature.index], rank + 1, &target)?;
            ensure(covered, Fault::PairNotCovered(row, elements[h].0))?;
        }
        Ok(())
    })?;
    Ok(elements.iter().map(|g| g.0).zip(leads.terms).collect())
}

/// G by ascending s(g)/lm(g), and for each element how many are below it. Then (μ/lm g)·s(g) exceeds
/// (μ/lm h)·s(h) just if g ranks above h, and (σ/s(h))·lm(h) < μ, for σ = (μ/lm g)·s(g), just if h
/// ranks above g. Z ranks above all.
fn ranked<'a>(
    signatures: &'a Signatures,
    order: &Order,
    cover: &Cover,
) -> Result<(Vec<Element<'a>>, Vec<usize>)> {
    let mut elements = Vec::new();
    for &row in BTreeSet::from_iter(&cover.elements) {
        match (&signatures.vectors[row], &signatures.leads[row]) {
            (Vector::Bounded(signature), Some(lead)) => elements.push((row, signature, lead)),
            _ => return Err(Fault::ZeroElement(row).into()),
        }
    }
    let ratio = |g: &Element, h: &Element| {
        let key = |m: &Monomial| order.key(m.factors.iter().copied());
        let keys = [(g, h), (h, g)].map(|(g, h)| g.1.key.times(key(&h.2.monomial)));
        let quickly = (signatures.by_position(g.1.index, h.1.index)).then(keys[0].compare(keys[1]));
        if quickly.is_ne() {
            return quickly;
        }
        let left = g.1.term.monomial.times(&h.2.monomial);
        let right = h.1.term.monomial.times(&g.2.monomial);
        signatures.compare((g.1.index, &left.factors), (h.1.index, &right.factors))
    };
    elements.sort_by(ratio);
    let mut ranks = Vec::new();
    for peers in elements.chunk_by(|g, h| ratio(g, h).is_eq()) {
        ranks.resize(ranks.len() + peers.len(), ranks.len());
    }
    Ok((elements, ranks))
}

/// Whether the gcd of the coefficients of those signatures that divide `target`'s monomial and
/// have at least this rank divides `target`'s coefficient.
fn covers(domain: &dyn Domain, signatures: &Ranked, rank: usize, target: &Term) -> Result<bool> {
    domain.scalars().budget.poll()?;
    let mut gcd = Number::ZERO;
    for (term, _) in signatures
        .iter()
        .filter(|s| s.1 >= rank && s.0.monomial.divides(&target.monomial))
    {
        gcd = domain.gcd(&term.coefficient, &gcd)?;
        if domain.divides(&gcd, &target.coefficient)? {
            return Ok(true);
        }
    }
    Ok(target.coefficient == Number::ZERO)
}
