//! The algorithm `weak`: at each signature monomial σ, in ascending order, reduce until the cover
//! theorem's condition holds there. The notation is that of docs/mathematics.md.

use super::SignatureAlgorithm;
use super::basis::{Labelled, SignatureBasis, Syzygy};
use super::partners::Partners;
use crate::monomial::Heap;
use crate::reduction::{Reduced, Reduction};
use crate::ring::Domain;
use crate::signature::Signature;
use crate::steps::Multiple;
use crate::workspace::Workspace;
use crate::{Criterion, Error, Event};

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
    /// The positions in G of the multiples that shrink J here, each with the J that it leaves.
    members: Vec<(usize, R::Element)>,
}

pub(super) struct Weak<R: Domain> {
    queue: Heap<Signature>,
    /// For each element, those it was paired with as the one with the larger signature.
    partners: Vec<Partners<R>>,
}

impl<R: Domain> SignatureAlgorithm<R> for Weak<R> {
    /// Settles the least signature in the queue.
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error> {
        let Some(&sigma) = self.queue.peek() else {
            return Ok(false);
        };
        while self.queue.peek() == Some(&sigma) {
            self.queue
                .pop(|&a, &b| basis.order.cmp(&ws.monomials, a, b).is_lt());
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
            partners: Vec::new(),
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
            let multiples: Vec<_> = (w.parts.into_iter())
                .map(|(coefficient, position)| {
                    let g = &basis.elements[position];
                    let monomial = ws.monomials.div(sigma.monomial, g.signature.monomial);
                    Multiple {
                        coefficient,
                        monomial,
                        element: g.element.clone(),
                    }
                })
                .collect();
            self.reduce(ws, basis, &multiples, w.coefficient, sigma)?;
        }
    }

    /// Goes up through the leading monomials of the multiples at σ until J is 1.
    fn levels(
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        sigma: Signature,
        syzygies: &R::Element,
    ) -> Vec<Level<R>> {
        let ring = &*ws.ring;
        let by_lead = |&a: &usize, &b: &usize| {
            basis.order.cmp_ratios(
                &ws.monomials,
                basis.elements[b].ratio(),
                basis.elements[a].ratio(),
            )
        };
        let mut multiples: Vec<usize> = basis.elements_dividing(&ws.monomials, sigma).collect();
        ws.budget.work += (basis.elements.len() / 2 + 60 * multiples.len()) as u64;
        multiples.sort_by(by_lead);
        let (mut levels, mut j) = (Vec::new(), syzygies.clone());
        for group in multiples.chunk_by(|a, b| by_lead(a, b).is_eq()) {
            if ring.is_one(&j) {
                break;
            }
            let mut members = Vec::new();
            for &position in group {
                let current = members.last().map_or(&j, |(_, j)| j);
                let coefficient = &basis.elements[position].coefficient;
                if !ring.divides(current, coefficient) {
                    members.push((position, ring.gcd(current, coefficient)));
                }
            }
            if let Some((_, last)) = members.last() {
                levels.push(Level {
                    below: std::mem::replace(&mut j, last.clone()),
                    members,
                });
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
            let g = &basis.elements[level.members[0].0];
            let t = ws.monomials.div(sigma.monomial, g.signature.monomial);
            let m = ws.monomials.mul(t, g.element.lm());
            let a = basis.reducers.gcd_at(ws, m, Some(sigma));
            let ring = &*ws.ring;
            // Lower levels add nothing at m, and J below m divides what they add to the signature.
            let (mut lead, mut coefficient) = (ring.zero(), ring.zero());
            let members = || level.members.iter();
            for (factor, position) in Self::bezout(ring, basis, members(), &level.below).parts {
                let g = &basis.elements[position];
                lead = ring.add(&lead, &ring.mul(&factor, g.element.lc()));
                coefficient = ring.add(&coefficient, &ring.mul(&factor, &g.coefficient));
            }
            if ring.divides(
                &level.below,
                &ring.mul(&ring.complement(&lead, &a), &coefficient),
            ) {
                continue;
            }
            let mut w = Self::bezout(
                ring,
                basis,
                levels[..=height].iter().flat_map(|level| &level.members),
                syzygies,
            );
            let lead = (w.parts.iter())
                .filter(|(_, position)| members().any(|(member, _)| member == position))
                .fold(ring.zero(), |sum, (factor, position)| {
                    ring.add(
                        &sum,
                        &ring.mul(factor, basis.elements[*position].element.lc()),
                    )
                });
            w.scale(ring, &ring.complement(&lead, &a));
            return Some(w);
        }
        None
    }

    /// A short combination of the members whose signature coefficient, together with `modulus`,
    /// generates the last of their J.
    fn bezout<'a>(
        ring: &R,
        basis: &SignatureBasis<R>,
        members: impl DoubleEndedIterator<Item = &'a (usize, R::Element)>,
        modulus: &R::Element,
    ) -> Combination<R> {
        let mut members = members.rev();
        let (top, goal) = members.next().expect("a level has members");
        let coefficient = basis.elements[*top].coefficient.clone();
        let mut reached = ring.gcd(&coefficient, modulus);
        let mut w = Combination {
            parts: vec![(ring.one(), *top)],
            coefficient,
        };
        for &(position, _) in members {
            if reached == *goal {
                break;
            }
            let c = &basis.elements[position].coefficient;
            if !ring.divides(&reached, c) {
                let (u, v) = ring.bezout(&w.coefficient, c);
                w.scale(ring, &u);
                w.coefficient = ring.add(&w.coefficient, &ring.mul(&v, c));
                w.parts.push((v, position));
                reached = ring.gcd(&w.coefficient, modulus);
            }
        }
        w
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
            queue: self.queue.len(),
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
        self.partners.push(Partners::new(element.lm()));
        basis.add_element(
            &ws.monomials,
            Labelled {
                element,
                coefficient,
                signature,
            },
        );
        self.queue_pairs(ws, basis, signature)
    }

    /// Queues the signatures of the newest element's regular pairs, but for the present one.
    fn queue_pairs(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        present: Signature,
    ) -> Result<(), Error> {
        let new = basis.elements.len() - 1;
        ws.spend(50 * new)?;
        let chain = ws.options.uses(Criterion::Chain);
        for old in 0..new {
            let elements = &basis.elements;
            let (high, low) = match basis.order.cmp_ratios(
                &ws.monomials,
                elements[new].ratio(),
                elements[old].ratio(),
            ) {
                std::cmp::Ordering::Greater => (new, old),
                std::cmp::Ordering::Less => (old, new),
                std::cmp::Ordering::Equal => continue,
            };
            let (g, h) = (&elements[high], &elements[low].element);
            let k = || ws.ring.complement(g.element.lc(), h.lc());
            if chain
                && self.partners[high]
                    .admit(&ws.ring, &ws.monomials, h.lm(), k)
                    .is_none()
            {
                ws.stats.discard(Criterion::Chain);
                continue;
            }
            let lcm = ws.monomials.lcm(g.element.lm(), h.lm());
            let sigma = g
                .signature
                .times(ws.monomials.div(lcm, g.element.lm()), &mut ws.monomials);
            ws.stats.pairs += 1;
            if sigma != present {
                self.enqueue(ws, basis, sigma);
            }
        }
        Ok(())
    }
}

impl<R: Domain> Combination<R> {
    fn scale(&mut self, ring: &R, factor: &R::Element) {
        let factors = self.parts.iter_mut().map(|(factor, _)| factor);
        for c in factors.chain([&mut self.coefficient]) {
            *c = ring.mul(c, factor);
        }
    }
}
