//! From a weak Gröbner basis to the reduced strong one.

use rustc_hash::FxHashMap;

use super::partners::Partners;
use crate::Error;
use crate::element::{Element, Multiple};
use crate::monomial::{Heap, LeadIndex, Monomial, Monomials, Screened};
use crate::reduction::{Reducers, Reduction};
use crate::sorting;
use crate::sum::Domain;
use crate::workspace::Workspace;

/// The reduced strong basis, ascending, of the ideal of which `weak`, settled, is a weak Gröbner
/// basis. Its elements are not zero, and their leading coefficients are in unit normal form.
///
/// The gcd of the leading coefficients over a monomial can only fall at a leading monomial of the
/// weak basis, or at the lcm of two kept elements neither of whose coefficients divides the other.
/// Going up through those, the kept elements are a strong basis for everything below.
///
/// Tails are reduced by `weak` itself, which has its multiples cached, and which gains each kept
/// element whose leading term it lacks.
pub(crate) fn reduced_basis<R: Domain>(
    ws: &mut Workspace<R>,
    weak: &mut Reducers<R>,
) -> Result<Vec<Element<R>>, Error> {
    interreduce(ws, weak, &[], true)
}

/// Like [`reduced_basis`], but for further computing: the tails hold the least remainders. The
/// elements need not be a basis; then neither is the result, but it has all their leading terms.
pub(super) fn interreduced<R: Domain>(
    ws: &mut Workspace<R>,
    elements: &mut Reducers<R>,
    others: &[Element<R>],
) -> Result<Vec<Element<R>>, Error> {
    interreduce(ws, elements, others, false)
}

fn interreduce<R: Domain>(
    ws: &mut Workspace<R>,
    reducers: &mut Reducers<R>,
    others: &[Element<R>],
    canonical: bool,
) -> Result<Vec<Element<R>>, Error> {
    let weak: Vec<Element<R>> = reducers.elements().chain(others).cloned().collect();
    let mut waiting: FxHashMap<Monomial, Vec<&Element<R>>> = FxHashMap::default();
    let mut queue = Heap::default();
    for g in &weak {
        waiting.entry(g.lm()).or_default().push(g);
        queue.push(g.lm(), |&a, &b| ws.monomials.cmp(a, b).is_lt());
    }
    let mut kept: Vec<Element<R>> = Vec::new();
    let mut index = LeadIndex::default();
    // For each position, the kept leading terms that take part in pairs. One whose leading coefficient is
    // 1 asks for no lcm, but among few variables it rules many out.
    let mut paired: FxHashMap<Option<u32>, Vec<(Screened, R::Element)>> = FxHashMap::default();
    let mut leads = Reducers::<R>::plain(&ws.monomials, []);
    while let Some(m) = queue.pop(|&a, &b| ws.monomials.cmp(a, b).is_lt()) {
        if queue.peek() == Some(&m) {
            continue;
        }
        let paired = paired.entry(ws.monomials.position(m)).or_default();
        ws.spend(100 + paired.len())?;
        let mut own = waiting.remove(&m).unwrap_or_default();
        let below = leads.gcd_at(&ws.ring, &ws.monomials, m, None);
        let gcd = own.iter().fold(below, |gcd, g| ws.ring.gcd(&gcd, g.lc()));
        if leads
            .strong_at(&ws.ring, &ws.monomials, m)
            .is_some_and(|g| *g.lc() == gcd)
        {
            continue;
        }
        let divisors = index.divisors(&ws.monomials, m);
        own.extend(divisors.iter().map(|&k| &kept[k as usize]));
        let size = |g: &Element<R>| reducers.is_settled(g.row).then(|| g.value().words());
        let own = sorting::sorted(own, |f, g| {
            let by_size = || {
                size(f)
                    .unwrap_or(usize::MAX)
                    .cmp(&size(g).unwrap_or(usize::MAX))
            };
            ws.ring.compare_size(f.lc(), g.lc()).then_with(by_size)
        });
        let multiples = bezout_combination(&*ws.ring, &mut ws.monomials, &own, m, &gcd);
        let how = Reduction {
            bound: None,
            tail_only: true,
            canonical,
        };
        let g = reducers.reduce(ws, &multiples, how)?.element;
        if reducers
            .strong_at(&ws.ring, &ws.monomials, m)
            .is_none_or(|h| *h.lc() != gcd)
        {
            reducers.insert(&ws.monomials, g.clone(), None);
        }
        let lead = Screened::new(&ws.monomials, m);
        let (mut partners, is_monic) = (Partners::<R>::new(lead), ws.ring.is_one(g.lc()));
        for (h, lc) in if is_monic { &[] } else { &paired[..] } {
            if !ws.ring.divides(g.lc(), lc)
                && let Some(gcd) =
                    partners.admit(&ws.ring, &ws.monomials, *h, || ws.ring.gcd(g.lc(), lc))
                && gcd != *lc
            {
                let lcm = ws.monomials.lcm(m, h.monomial());
                queue.push(lcm, |&a, &b| ws.monomials.cmp(a, b).is_lt());
            }
        }
        leads.insert(&ws.monomials, g.clone(), None);
        index.push(&ws.monomials, m);
        if !is_monic || !ws.monomials.has_many_variables() {
            paired.push((lead, g.lc().clone()));
        }
        kept.push(g);
    }
    reducers.settle(ws)?;
    Ok(kept)
}

/// A combination of the divisors whose leading term is exactly gcd·m.
fn bezout_combination<R: Domain>(
    ring: &R,
    monomials: &mut Monomials,
    divisors: &[&Element<R>],
    m: Monomial,
    gcd: &R::Element,
) -> Vec<Multiple<R>> {
    if let Some(g) = divisors.iter().find(|g| g.lc() == gcd) {
        return vec![g.lifted(monomials, ring.one(), m)];
    }
    let mut multiples = vec![divisors[0].lifted(monomials, ring.one(), m)];
    let mut lead = divisors[0].lc().clone();
    for g in &divisors[1..] {
        if !ring.divides(&lead, g.lc()) {
            let (u, v) = ring.bezout(&lead, g.lc());
            lead = ring.add(&ring.mul(&u, &lead), &ring.mul(&v, g.lc()));
            // Canonical remainders do not survive a later change of unit.
            let unit = ring.normalizing_unit(&lead);
            let (u, v) = (ring.mul(&u, &unit), ring.mul(&v, &unit));
            lead = ring.mul(&lead, &unit);
            multiples
                .iter_mut()
                .for_each(|f| f.coefficient = ring.mul(&f.coefficient, &u));
            multiples.push(g.lifted(monomials, v, m));
        }
    }
    multiples
}
