//! The regular pairs of `weak` that the chain criterion keeps.

use std::cmp::Ordering;

use super::basis::SignatureBasis;
use super::partners::Partners;
use crate::ring::Domain;
use crate::signature::Signature;
use crate::workspace::Workspace;
use crate::{Criterion, Error};

pub(super) struct Pairs<R: Domain> {
    /// For each element, those it was paired with as the one with the larger signature.
    partners: Vec<Partners<R>>,
    /// One element for each ratio, ascending, and for each element the place of its ratio.
    ratios: Vec<usize>,
    ranks: Vec<u32>,
}

impl<R: Domain> Default for Pairs<R> {
    fn default() -> Self {
        Self {
            partners: Vec::new(),
            ratios: Vec::new(),
            ranks: Vec::new(),
        }
    }
}

impl<R: Domain> Pairs<R> {
    /// The signatures of the pairs of the element that has just joined the basis.
    pub(super) fn of_newest(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
    ) -> Result<Vec<Signature>, Error> {
        let (elements, new) = (&basis.elements, self.ranks.len());
        let rank = self.rank_newest(ws, basis);
        let (lead, chain) = (
            elements[new].element.lm(),
            ws.options.uses(Criterion::Chain),
        );
        self.partners.push(Partners::new(lead));
        ws.spend(20 * new)?;
        let mut signatures = Vec::new();
        for old in 0..new {
            let (high, low) = match rank.cmp(&self.ranks[old]) {
                Ordering::Greater => (new, old),
                Ordering::Less => (old, new),
                Ordering::Equal => continue,
            };
            let (g, h) = (&elements[high], &elements[low].element);
            let (ring, mut words) = (&*ws.ring, 0);
            let k = || {
                words = ring.words(h.lc());
                ring.complement(g.element.lc(), h.lc())
            };
            let partners = &mut self.partners[high];
            if chain && partners.admit(ring, &ws.monomials, h.lm(), k).is_none() {
                ws.stats.discard(Criterion::Chain);
            } else {
                let lcm = ws.monomials.lcm(g.element.lm(), h.lm());
                let t = ws.monomials.div(lcm, g.element.lm());
                signatures.push(g.signature.times(t, &mut ws.monomials));
                ws.stats.pairs += 1;
            }
            if words > 0 {
                ws.spend(60 * words)?;
            }
        }
        Ok(signatures)
    }

    fn rank_newest(&mut self, ws: &Workspace<R>, basis: &SignatureBasis<R>) -> u32 {
        let (ratio, new) = (|k: usize| basis.elements[k].ratio(), self.ranks.len());
        let compare = |&old: &usize| {
            basis
                .order
                .cmp_ratios(&ws.monomials, ratio(old), ratio(new))
        };
        let rank = self
            .ratios
            .binary_search_by(compare)
            .unwrap_or_else(|rank| {
                self.ratios.insert(rank, new);
                let ranks = self.ranks.iter_mut();
                ranks.for_each(|old| *old += u32::from(*old >= rank as u32));
                rank
            }) as u32;
        self.ranks.push(rank);
        rank
    }
}
