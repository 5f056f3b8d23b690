//! The cover theorem's condition at one signature monomial σ.

use crate::Criterion;
use crate::algorithm::basis::SignatureBasis;
use crate::element::Multiple;
use crate::signature::Signature;
use crate::sum::Domain;
use crate::workspace::Workspace;

pub(super) enum Verdict<R: Domain> {
    /// The condition holds, by this test.
    Done(Criterion),
    /// It fails until this is regular-reduced.
    Reduce(Combination<R>),
}

/// A combination of multiples of G, all with one signature monomial.
pub(super) struct Combination<R: Domain> {
    /// Factors, with positions in G.
    parts: Vec<(R::Element, usize)>,
    /// The coefficient of its signature.
    pub(super) coefficient: R::Element,
}

/// A leading monomial m among the multiples at σ where J shrinks.
struct Level<R: Domain> {
    /// J(σ, <m).
    below: R::Element,
    /// J(σ, ≤m).
    through: R::Element,
    /// The positions in G of the multiples that shrink J here.
    members: Vec<usize>,
}

/// Tests σ, and changes neither G nor Z. With `f5` the verdict may rest on Koszul syzygies that Z
/// lacks: they are returned with it, as pairs of positions in G.
pub(super) fn test<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    sigma: Signature,
    f5: bool,
) -> (Verdict<R>, Vec<(usize, usize)>) {
    // Step 1: the syzygies suffice.
    let mut syzygies = basis.syzygy_gcd(&ws.ring, &ws.monomials, sigma);
    if ws.ring.is_one(&syzygies) {
        return (Verdict::Done(Criterion::Syzygy), Vec::new());
    }
    // Step 2: no level fails.
    let Some(w) = uncovered(ws, basis, sigma, &syzygies) else {
        return (Verdict::Done(Criterion::Cover), Vec::new());
    };
    // Step 3: none fails with the Koszul syzygies, or else the highest that does needs a reduction.
    let koszul = match f5 {
        true => basis.koszul_pairs(ws, sigma, &mut syzygies),
        false => Vec::new(),
    };
    let w = match koszul.is_empty() {
        true => Some(w),
        false => uncovered(ws, basis, sigma, &syzygies),
    };
    (
        w.map_or(Verdict::Done(Criterion::F5), Verdict::Reduce),
        koszul,
    )
}

/// Goes up through the leading monomials of the multiples at σ until J is 1.
fn levels<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &SignatureBasis<R>,
    sigma: Signature,
    syzygies: &R::Element,
) -> Vec<Level<R>> {
    let ring = &*ws.ring;
    let (mut levels, mut j) = (Vec::<Level<R>>::new(), syzygies.clone());
    ws.budget.work += 200 + basis.elements.len().min(1000) as u64 / 2;
    for position in basis.elements_dividing(&ws.monomials, sigma) {
        let g = &basis.elements[position];
        if ring.divides(&j, &g.coefficient) {
            continue;
        }
        let smaller = ring.gcd(&j, &g.coefficient);
        let below = std::mem::replace(&mut j, smaller);
        let same_lead = |level: &&mut Level<R>| {
            let peer = basis.elements[level.members[0]].ratio();
            basis
                .order
                .cmp_ratios(&ws.monomials, peer, g.ratio())
                .is_eq()
        };
        match levels.last_mut().filter(same_lead) {
            Some(level) => {
                level.members.push(position);
                level.through = j.clone();
            }
            None => levels.push(Level {
                below,
                through: j.clone(),
                members: vec![position],
            }),
        }
        if ring.is_one(&j) {
            break;
        }
    }
    levels
}

/// The combination k·w at the highest level where its leading term has a regular reducer, but
/// J below that level does not yet divide its signature's coefficient.
fn uncovered<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    sigma: Signature,
    syzygies: &R::Element,
) -> Option<Combination<R>> {
    let levels = levels(ws, basis, sigma, syzygies);
    for (height, level) in levels.iter().enumerate().rev() {
        let g = &basis.elements[level.members[0]];
        let t = ws.monomials.div(sigma.monomial, g.signature.monomial);
        let m = ws.monomials.mul(t, g.element.lm());
        let a = basis
            .reducers
            .gcd_at(&ws.ring, &ws.monomials, m, Some(sigma));
        let ring = &*ws.ring;
        if ring.is_zero(&a) {
            continue;
        }
        let k = |w: &Combination<R>| {
            let here = w
                .parts
                .iter()
                .filter(|(_, position)| level.members.contains(position));
            let lead = here.fold(ring.zero(), |sum, (factor, position)| {
                ring.add(
                    &sum,
                    &ring.mul(factor, basis.elements[*position].element.lc()),
                )
            });
            ring.complement(&lead, &a)
        };
        // For the test this level is enough: the lower ones add nothing at m, and to the
        // signature only what J below m divides.
        let w = Combination::bezout(ring, basis, &levels[height..=height], &level.below);
        if !ring.divides(&level.below, &ring.mul(&k(&w), &w.coefficient)) {
            let mut w = Combination::bezout(ring, basis, &levels[..=height], syzygies);
            w.scale(ring, &k(&w));
            return Some(w);
        }
    }
    None
}

impl<R: Domain> Combination<R> {
    /// A short combination of the levels' members whose signature coefficient, together with
    /// `modulus`, generates the J of the highest level.
    fn bezout(
        ring: &R,
        basis: &SignatureBasis<R>,
        levels: &[Level<R>],
        modulus: &R::Element,
    ) -> Self {
        let goal = &levels[levels.len() - 1].through;
        let mut members = levels.iter().flat_map(|level| &level.members).rev();
        let top = *members.next().expect("a level has members");
        let coefficient = basis.elements[top].coefficient.clone();
        let mut w = Self {
            parts: vec![(ring.one(), top)],
            coefficient,
        };
        for &position in members {
            let reached = ring.gcd(&w.coefficient, modulus);
            let c = &basis.elements[position].coefficient;
            if reached == *goal {
                break;
            } else if !ring.divides(&reached, c) {
                let (u, v) = ring.bezout(&w.coefficient, c);
                w.scale(ring, &u);
                w.coefficient = ring.add(&w.coefficient, &ring.mul(&v, c));
                w.parts.push((v, position));
            }
        }
        w
    }

    pub(super) fn multiples(
        &self,
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        sigma: Signature,
    ) -> Vec<Multiple<R>> {
        let multiple = |(coefficient, position): &(R::Element, usize)| {
            let g = &basis.elements[*position];
            Multiple {
                coefficient: coefficient.clone(),
                monomial: ws.monomials.div(sigma.monomial, g.signature.monomial),
                element: g.element.clone(),
            }
        };
        self.parts.iter().map(multiple).collect()
    }

    fn scale(&mut self, ring: &R, factor: &R::Element) {
        let factors = self.parts.iter_mut().map(|(factor, _)| factor);
        for c in factors.chain([&mut self.coefficient]) {
            *c = ring.mul(c, factor);
        }
    }
}
