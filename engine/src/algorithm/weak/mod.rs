//! The algorithm `weak`: at each signature monomial σ, in ascending order, reduce until the cover
//! theorem's condition holds there. The notation is that of docs/mathematics.md.

mod coprime;
mod cover;
mod hints;
mod pairs;
mod queue;

use super::SignatureAlgorithm;
use super::basis::{Labelled, SignatureBasis, Syzygy};
use crate::element::Multiple;
use crate::monomial::Monomials;
use crate::reduction::{Reduced, Reduction};
use crate::signature::Signature;
use crate::sorting;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Criterion, Error, Event, Options, Way};
use cover::Verdict;
use pairs::Pairs;
use queue::SignatureQueue;

/// How many signatures an estimate of the backlog tests.
const SAMPLE: usize = 64;

pub(super) struct Weak<R: Domain> {
    options: Options,
    queue: SignatureQueue,
    pairs: Pairs<R>,
    zeros: usize,
}

impl<R: Domain> SignatureAlgorithm<R> for Weak<R> {
    /// Settles the least signature in the queue.
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error> {
        let Some(sigma) = self.queue.pop(&ws.monomials) else {
            return Ok(false);
        };
        ws.spend(300)?;
        let before = ws.stats.reductions;
        let index = sigma.index as usize;
        if sigma == basis.unit(index) {
            if ws.modulus.is_some() {
                basis.add_modulus_syzygy(ws, index);
            }
            let root = basis.roots[index].once(&ws.ring);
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
    pub(super) fn new(options: &Options, monomials: &Monomials, basis: &SignatureBasis<R>) -> Self {
        let mut queue = SignatureQueue::new(basis.order);
        for index in 0..basis.roots.len() {
            queue.push(monomials, basis.unit(index));
        }
        Self {
            options: options.clone(),
            queue,
            pairs: Pairs::new(options, monomials, basis.roots.len()),
            zeros: 0,
        }
    }

    /// How many reductions have ended in zero.
    pub(super) fn zeros(&self) -> usize {
        self.zeros
    }

    /// About how many of the queued signatures would need a reduction if nothing more were found.
    pub(super) fn backlog(&self, ws: &mut Workspace<R>, basis: &mut SignatureBasis<R>) -> usize {
        let waiting = self.queue.waiting();
        let waiting = sorting::sorted(waiting, |&a, &b| basis.order.cmp(&ws.monomials, a, b));
        let (step, f5) = (waiting.len() / SAMPLE + 1, self.options.uses(Criterion::F5));
        let is_open = |&&sigma: &&Signature| {
            matches!(cover::test(ws, basis, sigma, f5).0, Verdict::Reduce(_))
        };
        step * waiting.iter().step_by(step).filter(is_open).count()
    }

    /// Reduces at σ until it is covered, and returns the criterion that then applied.
    fn cover(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        sigma: Signature,
    ) -> Result<Criterion, Error> {
        let f5 = self.options.uses(Criterion::F5);
        let mut first = true;
        loop {
            let (verdict, koszul) = cover::test(ws, basis, sigma, f5 && first);
            basis.add_koszul_syzygies(ws, &koszul);
            let w = match verdict {
                Verdict::Done(criterion) => return Ok(criterion),
                Verdict::Reduce(w) => w,
            };
            hints::give(ws, basis, &mut self.queue, f5);
            let multiples = w.multiples(ws, basis, sigma);
            self.reduce(ws, basis, &multiples, w.coefficient, sigma)?;
            first = false;
        }
    }

    /// Regular-reduces a sum of multiples. The result joins Z, or joins G and has its pairs queued.
    fn reduce(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        multiples: &[Multiple<R>],
        coefficient: R::Element,
        signature: Signature,
    ) -> Result<(), Error> {
        self.options.report(|| Event::Progress {
            way: Way::Signatures,
            degree: ws.monomials.degree(signature.monomial),
            basis: basis.elements.len(),
            queue: self.queue.len(),
        });
        let Reduced { element, unit } =
            basis
                .reducers
                .reduce(ws, multiples, Reduction::regular(signature))?;
        let mut coefficient = ws.ring.mul(&coefficient, &unit);
        if let Some(n) = &ws.modulus {
            coefficient = n.residue(&ws.ring, &coefficient);
        }
        ws.stats.reductions += 1;
        if element.is_zero() {
            ws.stats.zero_reductions += 1;
            self.zeros += 1;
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
                self.queue.push(&ws.monomials, sigma);
            }
        }
        Ok(())
    }
}
