//! The two algorithms of M. Francis and T. Verron, *On two signature variants of Buchberger's
//! algorithm over principal ideal domains* (ISSAC 2021), under the paper's names.
//!
//! Both end with a strong signature Gröbner basis G and a Sig-basis of syzygies Z. Every
//! S-polynomial then s-reduces to a syzygy, which is the condition of the cover theorem, so G and Z
//! are evidence as they stand. docs/paper.md has the argument, and that for each criterion.

mod criteria;
mod pair;
mod queue;
mod syzygies;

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
use pair::{Kind, Pair};
use queue::Queue;
use syzygies::Syzygies;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variant {
    /// Algorithm 1: the S-polynomials of regular pairs, and G-polynomials.
    KandriRodyKapur,
    /// Algorithm 2: the SG-polynomials that are not singular.
    PanLichtblau,
}

pub(super) struct Paper<R: Domain> {
    variant: Variant,
    options: Options,
    /// The positions of the roots that are still to come, by descending signature.
    inputs: Vec<usize>,
    queue: Queue<R>,
    syzygies: Syzygies,
}

impl<R: Domain> SignatureAlgorithm<R> for Paper<R> {
    /// Processes the input or the pair with the least signature.
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error> {
        let next = self.queue.least_signature();
        let is_due = |index: &mut usize| {
            next.is_none_or(|s| {
                basis
                    .order
                    .cmp(&ws.monomials, basis.unit(*index), s)
                    .is_lt()
            })
        };
        if let Some(index) = self.inputs.pop_if(is_due) {
            self.process_input(ws, basis, index)?;
        } else if let Some(pair) = self.queue.pop(ws) {
            self.process_pair(ws, basis, pair)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

impl<R: Domain> Paper<R> {
    pub(super) fn new(
        variant: Variant,
        options: &Options,
        monomials: &Monomials,
        basis: &SignatureBasis<R>,
    ) -> Self {
        let descending = |a, b| basis.order.cmp(monomials, basis.unit(b), basis.unit(a));
        let inputs = sorting::ascending(basis.roots.len(), &descending);
        Self {
            variant,
            options: options.clone(),
            inputs,
            queue: Queue::new(basis.order),
            syzygies: Syzygies::new(basis.roots.len()),
        }
    }

    fn process_input(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        index: usize,
    ) -> Result<(), Error> {
        let (root, signature) = ([basis.roots[index].once(&ws.ring)], basis.unit(index));
        let one = ws.ring.one();
        match self.regular_reduce(ws, basis, &root, (one, signature), false)? {
            Some(f) => self.add_element(ws, basis, f),
            None => Ok(()),
        }
    }

    fn process_pair(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        pair: Pair<R>,
    ) -> Result<(), Error> {
        let Some(pair) = self.screen(ws, basis, pair)? else {
            return Ok(());
        };
        let keep_lead = pair.kind == Kind::G && criteria::has_least_lead(ws, basis, &pair);
        let multiples = pair.multiples(ws, basis);
        let signature = (pair.coefficient, pair.signature);
        let Some(f) = self.regular_reduce(ws, basis, &multiples, signature, keep_lead)? else {
            return Ok(());
        };
        if self.variant == Variant::PanLichtblau
            && pair.kind == Kind::S
            && self.options.uses(Criterion::SuperReducible)
            && criteria::is_super_reducible(ws, basis, &f)
        {
            ws.stats.discard(Criterion::SuperReducible);
            return Ok(());
        }
        // This cannot be switched off, or multiples of G could join G for ever.
        let coefficients = (f.element.lc(), &f.coefficient);
        if criteria::is_super_and_s_reducible(ws, basis, coefficients, f.ratio()) {
            return Ok(());
        }
        self.add_element(ws, basis, f)
    }

    /// The pair with its signature reduced, unless a criterion discards it. Pairs are screened when
    /// they are formed, which keeps the queue short, and again when their turn comes.
    fn screen(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        mut pair: Pair<R>,
    ) -> Result<Option<Pair<R>>, Error> {
        ws.spend(500 + 4 * (basis.elements.len() + basis.syzygies.len()))?;
        let criterion = criteria::discarding(self.variant, &self.options, ws, basis, &pair);
        self.syzygies.make_sig_g_complete(ws, basis)?;
        if let Some(criterion) = criterion {
            ws.stats.discard(criterion);
            return Ok(None);
        }
        syzygies::sig_reduce(ws, basis, &mut pair.coefficient, pair.signature);
        Ok(Some(pair))
    }

    /// Regular s-reduction, Euclidean and of all terms. A result that is zero goes to the syzygies.
    fn regular_reduce(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        multiples: &[Multiple<R>],
        (coefficient, signature): (R::Element, Signature),
        tail_only: bool,
    ) -> Result<Option<Labelled<R>>, Error> {
        ws.spend(300)?;
        self.options.report(|| Event::Progress {
            way: Way::Signatures,
            degree: ws.monomials.degree(signature.monomial),
            basis: basis.elements.len(),
            queue: self.queue.len(),
        });
        let how = Reduction {
            tail_only,
            ..Reduction::regular(signature)
        };
        let Reduced { element, unit } = basis.reducers.reduce(ws, multiples, how)?;
        let coefficient = ws.ring.mul(&coefficient, &unit);
        ws.stats.reductions += 1;
        if !element.is_zero() {
            return Ok(Some(Labelled {
                element,
                coefficient,
                signature,
            }));
        }
        ws.stats.zero_reductions += 1;
        let z = Syzygy {
            row: element.row,
            coefficient,
            signature,
            koszul: false,
        };
        if !syzygies::is_sig_reducible(ws, basis, &z.coefficient, signature) {
            basis.add_syzygy(&ws.monomials, z);
            self.syzygies.make_sig_g_complete(ws, basis)?;
        }
        Ok(None)
    }

    /// Adds f to G, and queues its pairs with the earlier elements.
    fn add_element(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
        f: Labelled<R>,
    ) -> Result<(), Error> {
        let new = basis.elements.len();
        let position = ws.monomials.position(f.element.lm());
        basis.add_element(&ws.monomials, f);
        for old in 0..new {
            ws.spend(200)?;
            if ws.monomials.position(basis.elements[old].element.lm()) != position {
                continue;
            }
            let pairs = match self.variant {
                Variant::KandriRodyKapur => [
                    Pair::s_polynomial(ws, basis, [new, old]).filter(|pair| pair.is_regular),
                    Pair::g_polynomial(ws, basis, [new, old]),
                ],
                Variant::PanLichtblau => [Pair::sg_polynomial(ws, basis, [new, old]), None],
            };
            for pair in pairs.into_iter().flatten() {
                if let Some(pair) = self.screen(ws, basis, pair)? {
                    ws.stats.pairs += 1;
                    self.queue.push(ws, pair);
                }
            }
        }
        Ok(())
    }
}
