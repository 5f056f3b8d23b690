//! The algorithm `weak`: at each signature monomial σ, in ascending order, reduce until the cover
//! theorem's condition holds there. The notation is that of docs/mathematics.md.

use super::SignatureAlgorithm;
use super::basis::{Labelled, SignatureBasis, Syzygy};
use super::pairs::Pairs;
use crate::element::Multiple;
use crate::monomial::Heap;
use crate::reduction::{Reduced, Reduction};
use crate::ring::Domain;
use crate::signature::Signature;
use crate::workspace::Workspace;
use crate::{Criterion, Error, Event};

/// The most signatures to look ahead.
const HORIZON: usize = 512;

/// A combination of multiples of G, all with one signature monomial.
struct Combination<R: Domain> {
    /// Factors, with positions in G.
    parts: Vec<(R::Element, usize)>,
    /// The coefficient of its signature.
    coefficient: R::Element,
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

pub(super) struct Weak<R: Domain> {
    queue: Heap<Signature>,
    /// Signatures of the queue that have been looked at for a forecast.
    foreseen: Heap<Signature>,
    pairs: Pairs<R>,
}

impl<R: Domain> SignatureAlgorithm<R> for Weak<R> {
    /// Settles the least signature in the queue.
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error> {
        let before = |a: &Signature, b: &Signature| basis.order.cmp(&ws.monomials, *a, *b);
        let least = self.queue.peek().into_iter().chain(self.foreseen.peek());
        let Some(sigma) = least.copied().min_by(before) else {
            return Ok(false);
        };
        for queue in [&mut self.queue, &mut self.foreseen] {
            while queue.peek() == Some(&sigma) {
                queue.pop(|a, b| before(a, b).is_lt());
            }
        }
        ws.spend(300)?;
        let before = ws.stats.reductions;
        let index = sigma.index as usize;
        if sigma == basis.unit(index) {
            let root = ws.once(&basis.roots[index]);
            self.reduce(ws, basis, &[root], ws.ring.one(), sigma)?;
        }
        let criterion = self.cover(ws, basis, sigma)?;
        if ws.stats.reductions == before {
            ws.stats.discard(criterion);
        }
        Ok(true)
    }
}

impl<R: Domain> Weak<R> {
    pub(super) fn new(ws: &Workspace<R>, basis: &SignatureBasis<R>) -> Self {
        let mut weak = Self {
            queue: Heap::default(),
            foreseen: Heap::default(),
            pairs: Pairs::default(),
        };
        for index in 0..basis.roots.len() {
            weak.enqueue(ws, basis, basis.unit(index));
        }
        weak
    }

    fn enqueue(&mut self, ws: &Workspace<R>, basis: &SignatureBasis<R>, sigma: Signature) {
        self.queue
            .push(sigma, |&a, &b| basis.order.cmp(&ws.monomials, a, b).is_lt());
    }

    /// Reduces at σ until it is covered, and returns the criterion that then applied.
    fn cover(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        sigma: Signature,
    ) -> Result<Criterion, Error> {
        let mut ask_koszul = ws.options.uses(Criterion::F5);
        loop {
            let mut syzygies = basis.syzygy_gcd(ws, sigma);
            if ws.ring.is_one(&syzygies) {
                return Ok(Criterion::Syzygy);
            }
            let Some(mut w) = Self::uncovered(ws, basis, sigma, &syzygies) else {
                return Ok(Criterion::Cover);
            };
            if std::mem::take(&mut ask_koszul)
                && basis.add_koszul_syzygies(ws, sigma, &mut syzygies)
            {
                match Self::uncovered(ws, basis, sigma, &syzygies) {
                    Some(smaller) => w = smaller,
                    None => return Ok(Criterion::F5),
                }
            }
            self.look_ahead(ws, basis);
            let multiples = w.multiples(ws, basis, sigma);
            self.reduce(ws, basis, &multiples, w.coefficient, sigma)?;
        }
    }

    /// Tells the reducers which reductions the next signatures would need if nothing were found
    /// until then. This leaves no trace in the results or in the count of work.
    fn look_ahead(&mut self, ws: &mut Workspace<R>, basis: &mut SignatureBasis<R>) {
        let (work, order) = (ws.budget.work, basis.order);
        while basis.reducers.wants_forecast(ws) && self.foreseen.len() < HORIZON {
            let before = |&a: &Signature, &b: &Signature| order.cmp(&ws.monomials, a, b).is_lt();
            let Some(sigma) = self.queue.pop(before) else {
                break;
            };
            self.foreseen.push(sigma, before);
            if self.queue.peek() == Some(&sigma) {
                continue;
            }
            let mut syzygies = basis.syzygy_gcd(ws, sigma);
            if ws.ring.is_one(&syzygies) {
                continue;
            }
            let mut w = Self::uncovered(ws, basis, sigma, &syzygies);
            if w.is_some() && !basis.koszul_pairs(ws, sigma, &mut syzygies).is_empty() {
                w = Self::uncovered(ws, basis, sigma, &syzygies);
            }
            if let Some(w) = w {
                let multiples = w.multiples(ws, basis, sigma);
                basis.reducers.forecast(ws, multiples, sigma);
            }
        }
        ws.budget.work = work;
    }

    /// Goes up through the leading monomials of the multiples at σ until J is 1.
    fn levels(
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        sigma: Signature,
        syzygies: &R::Element,
    ) -> Vec<Level<R>> {
        let ring = &*ws.ring;
        let (mut levels, mut j) = (Vec::<Level<R>>::new(), syzygies.clone());
        ws.budget.work += 200 + basis.elements.len() as u64 / 2;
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
    fn uncovered(
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        sigma: Signature,
        syzygies: &R::Element,
    ) -> Option<Combination<R>> {
        let levels = Self::levels(ws, basis, sigma, syzygies);
        for (height, level) in levels.iter().enumerate().rev() {
            let g = &basis.elements[level.members[0]];
            let t = ws.monomials.div(sigma.monomial, g.signature.monomial);
            let m = ws.monomials.mul(t, g.element.lm());
            let a = basis.reducers.gcd_at(ws, m, Some(sigma));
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

    fn reduce(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        multiples: &[Multiple<R>],
        coefficient: R::Element,
        signature: Signature,
    ) -> Result<(), Error> {
        ws.options.report(|| Event::Progress {
            degree: ws.monomials.degree(signature.monomial),
            basis: basis.elements.len(),
            queue: self.queue.len() + self.foreseen.len(),
        });
        let Reduced { element, unit } =
            basis
                .reducers
                .reduce(ws, multiples, Reduction::regular(signature))?;
        let coefficient = ws.ring.mul(&coefficient, &unit);
        ws.stats.reductions += 1;
        if element.is_zero() {
            ws.stats.zero_reductions += 1;
            basis.add_syzygy(
                &ws.monomials,
                Syzygy {
                    row: element.row,
                    coefficient,
                    signature,
                    koszul: false,
                },
            );
            return Ok(());
        }
        basis.add_element(
            &ws.monomials,
            Labelled {
                element,
                coefficient,
                signature,
            },
        );
        for sigma in self.pairs.of_newest(ws, basis)? {
            if sigma != signature {
                self.enqueue(ws, basis, sigma);
            }
        }
        Ok(())
    }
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

    fn multiples(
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
