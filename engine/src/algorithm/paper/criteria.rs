//! The criteria. An S-polynomial may go if its pair is, or will be, covered; a G-polynomial if it
//! is, or will be, s-reducible.

use super::Variant;
use super::pair::{Kind, Pair};
use crate::algorithm::basis::{Labelled, SignatureBasis, Syzygy};
use crate::monomial::{Monomial, Monomials};
use crate::signature::Ratio;
use crate::steps::Step;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Criterion, Options};

/// The first criterion in use that discards the pair unreduced. Koszul syzygies may join Z.
pub(super) fn discarding<R: Domain>(
    variant: Variant,
    options: &Options,
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    pair: &Pair<R>,
) -> Option<Criterion> {
    use Criterion::{Chain, Coprime, Cover, F5, SuperReducible, Syzygy};
    let criteria: &[Criterion] = match (pair.kind, variant) {
        (Kind::S, Variant::KandriRodyKapur) => &[Syzygy, Coprime, Chain, F5, Cover],
        (Kind::S, Variant::PanLichtblau) => &[Syzygy, Coprime, Chain, F5],
        (Kind::G, _) => &[Syzygy, SuperReducible, F5],
    };
    // Z is sigG-complete, so this is the coefficient of a single syzygy.
    let mut z = basis.syzygy_gcd(&ws.ring, &ws.monomials, pair.signature);
    criteria.iter().copied().find(|&criterion| {
        options.uses(criterion)
            && match criterion {
                Syzygy => ws.ring.divides(&z, &pair.coefficient),
                Coprime => coprime_criterion(ws, basis, pair, &z),
                Chain => chain_criterion(ws, basis, pair),
                F5 => f5_criterion(ws, basis, pair, &mut z),
                Cover => is_covered(ws, basis, pair, &z),
                SuperReducible => {
                    let lc = pair.degree_coefficient(&ws.ring, basis);
                    is_super_and_s_reducible(ws, basis, (&lc, &pair.coefficient), pair.ratio())
                }
            }
    })
}

/// The F5 criterion: the signature is sig-reducible once Z has the Koszul syzygies that divide it.
fn f5_criterion<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    pair: &Pair<R>,
    z: &mut R::Element,
) -> bool {
    let koszul = basis.koszul_pairs(ws, pair.signature, z);
    basis.add_koszul_syzygies(ws, &koszul);
    !koszul.is_empty() && ws.ring.divides(z, &pair.coefficient)
}

/// Buchberger's coprime criterion: the leading terms of f and g are coprime. Their Koszul syzygy
/// then has the signature of the S-polynomial, and joins Z to cover the pair.
fn coprime_criterion<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    pair: &Pair<R>,
    z: &R::Element,
) -> bool {
    let [f, g] = pair.members.map(|k| &basis.elements[k].element);
    let coprime =
        ws.monomials.coprime(f.lm(), g.lm()) && ws.ring.is_one(&ws.ring.gcd(f.lc(), g.lc()));
    if coprime && !ws.ring.divides(z, &pair.coefficient) {
        let koszul = Syzygy {
            row: ws.steps.push(Step::Koszul(f.clone(), g.clone())),
            coefficient: pair.coefficient.clone(),
            signature: pair.signature,
            koszul: true,
        };
        basis.add_syzygy(&ws.monomials, koszul);
    }
    coprime
}

/// Buchberger's chain criterion, signature-safe: some lt h divides the term degree of (f, g), the
/// multiple of h there has a smaller signature than the pair, and each of (f, h) and (g, h) has a
/// smaller signature there too or a term degree that divides that of (f, g) properly.
fn chain_criterion<R: Domain>(
    ws: &Workspace<R>,
    basis: &SignatureBasis<R>,
    pair: &Pair<R>,
) -> bool {
    let (ring, monomials) = (&*ws.ring, &ws.monomials);
    let coefficient = pair.degree_coefficient(ring, basis);
    let at_signature = &pair.members[..if pair.is_regular { 1 } else { 2 }];
    lead_divisors(monomials, basis, pair.degree).any(|h| {
        let is_proper = |&k: &usize| {
            let (f, h) = (&basis.elements[k].element, &h.element);
            let lcm = || ring.mul(f.lc(), &ring.complement(f.lc(), h.lc()));
            !monomials.divides_lcm(pair.degree, f.lm(), h.lm())
                || !ring.divides(&coefficient, &lcm())
        };
        (basis.order.cmp_ratios(monomials, h.ratio(), pair.ratio())).is_lt()
            && ring.divides(h.element.lc(), &coefficient)
            && at_signature.iter().all(is_proper)
    })
}

/// The cover criterion: the pair's signature is t·sig(g) + t′·sig(z) for a g in G with lm(t·g)
/// below the monomial degree. The signature of z has the coefficient `z`.
fn is_covered<R: Domain>(
    ws: &Workspace<R>,
    basis: &SignatureBasis<R>,
    pair: &Pair<R>,
    z: &R::Element,
) -> bool {
    let (ring, monomials) = (&*ws.ring, &ws.monomials);
    ring.divides(z, &pair.coefficient)
        || basis.elements_dividing(monomials, pair.signature).any(|k| {
            let g = &basis.elements[k];
            (basis.order.cmp_ratios(monomials, g.ratio(), pair.ratio())).is_gt()
                && ring.divides(&ring.gcd(&g.coefficient, z), &pair.coefficient)
        })
}

/// f is super reducible: sig(f) = t·sig(g), up to the signature of a syzygy, and lm(f) = lm(t·g).
pub(super) fn is_super_reducible<R: Domain>(
    ws: &Workspace<R>,
    basis: &SignatureBasis<R>,
    f: &Labelled<R>,
) -> bool {
    let (ring, monomials) = (&*ws.ring, &ws.monomials);
    let z = basis.syzygy_gcd(&ws.ring, &ws.monomials, f.signature);
    basis.elements_dividing(monomials, f.signature).any(|k| {
        let g = &basis.elements[k];
        (basis.order.cmp_ratios(monomials, g.ratio(), f.ratio())).is_eq()
            && ring.divides(&ring.gcd(&g.coefficient, &z), &f.coefficient)
    })
}

/// An element f, with these leading and signature coefficients, is super reducible by the very
/// elements that s-reduce it, or has a regular s-reducer. The paper asks one element to be both;
/// here their signatures may combine. Being s-reducible is all that a G-polynomial owes, but one
/// that brings a new signature coefficient is worth keeping: it leads to the least syzygies first.
pub(super) fn is_super_and_s_reducible<R: Domain>(
    ws: &Workspace<R>,
    basis: &SignatureBasis<R>,
    (lc, coefficient): (&R::Element, &R::Element),
    f: Ratio,
) -> bool {
    let (ring, monomials) = (&*ws.ring, &ws.monomials);
    let mut gcd = basis.syzygy_gcd(&ws.ring, &ws.monomials, f.signature);
    lead_divisors(monomials, basis, f.lead).any(|g| {
        let ordering = basis.order.cmp_ratios(monomials, g.ratio(), f);
        if ordering.is_gt() || !ring.divides(g.element.lc(), lc) {
            return false;
        }
        gcd = ring.gcd(&gcd, &g.coefficient);
        ordering.is_lt() || ring.divides(&gcd, coefficient)
    })
}

/// Whether a G-polynomial's leading coefficient properly divides those of its regular reducers.
/// No remainder is better then, and a ring's own choice of one might be worse.
pub(super) fn has_least_lead<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    pair: &Pair<R>,
) -> bool {
    let reducers =
        basis
            .reducers
            .gcd_at(&ws.ring, &ws.monomials, pair.degree, Some(pair.signature));
    let lc = pair.degree_coefficient(&ws.ring, basis);
    ws.ring.divides(&lc, &reducers) && !ws.ring.divides(&reducers, &lc)
}

/// The elements of G whose leading monomials divide m, newest first.
fn lead_divisors<'a, R: Domain>(
    monomials: &'a Monomials,
    basis: &'a SignatureBasis<R>,
    m: Monomial,
) -> impl Iterator<Item = &'a Labelled<R>> {
    let mask = monomials.mask(m);
    basis.elements.iter().rev().filter(move |g| {
        let lead = g.element.lm();
        monomials.mask(lead).may_divide(mask) && monomials.divides(lead, m)
    })
}
