//! The regular pairs of `weak` that the chain criterion keeps.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::coprime::Overlaps;
use crate::algorithm::basis::SignatureBasis;
use crate::algorithm::partners::Partners;
use crate::monomial::{Monomials, Screened};
use crate::signature::Signature;
use crate::sorting::Ranking;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Criterion, Error, Options};

pub(super) struct Pairs<R: Domain> {
    /// For each element, those it was paired with as the one with the larger signature.
    partners: Vec<Partners<R>>,
    by_ratio: Ranking,
    /// Whether the chain criterion is in use.
    chain: bool,
    /// Present if coprime pairs are left to their unlisted Koszul syzygies. Those cover no other
    /// pair, so a coprime partner takes no part in the chain criterion either.
    overlaps: Option<Overlaps>,
    /// In a module, the elements that lead in each position.
    by_position: FxHashMap<u32, Vec<u32>>,
}

impl<R: Domain> Pairs<R> {
    pub(super) fn new(options: &Options, monomials: &Monomials, roots: usize) -> Self {
        let unlisted = !options.format_1
            && !monomials.has_positions()
            && options.uses(Criterion::Coprime)
            && Overlaps::pay(monomials, roots);
        Self {
            partners: Vec::new(),
            by_ratio: Ranking::default(),
            chain: options.uses(Criterion::Chain),
            overlaps: unlisted.then(Overlaps::default),
            by_position: FxHashMap::default(),
        }
    }

    /// The signatures of the pairs of the element that has just joined the basis.
    pub(super) fn of_newest(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<Vec<Signature>, Error> {
        let (elements, new) = (&basis.elements, self.partners.len());
        let ratio = |k: usize| elements[k].ratio();
        (self.by_ratio).push(&|old| {
            basis
                .order
                .cmp_ratios(&ws.monomials, ratio(old), ratio(new))
        });
        let rank = self.by_ratio.of(new);
        self.partners.push(Partners::new(Screened::new(
            &ws.monomials,
            elements[new].element.lm(),
        )));
        let earlier = if let Some(position) = ws.monomials.position(elements[new].element.lm()) {
            let peers = self.by_position.entry(position).or_default();
            peers.push(new as u32);
            peers[..peers.len() - 1].to_vec()
        } else if let Some(overlaps) = &mut self.overlaps {
            let earlier = overlaps.of_newest(&*ws.ring, &ws.monomials, basis);
            basis.unlisted_koszul |= earlier.len() < new;
            ws.stats
                .discard_many(Criterion::Coprime, new - earlier.len());
            earlier
        } else {
            (0..new as u32).collect()
        };
        ws.spend(20 * earlier.len())?;
        let (mut signatures, mut chained) = (Vec::new(), 0);
        for old in earlier.into_iter().map(|old| old as usize) {
            let (high, low) = match rank.cmp(&self.by_ratio.of(old)) {
                Ordering::Greater => (new, old),
                Ordering::Less => (old, new),
                Ordering::Equal => continue,
            };
            let (ring, lead, mut words) = (&*ws.ring, self.partners[low].lead, 0);
            let k = || {
                let [g, h] = [high, low].map(|k| elements[k].element.lc());
                words = ring.words(h);
                ring.complement(g, h)
            };
            let partners = &mut self.partners[high];
            if self.chain && partners.admit(ring, &ws.monomials, lead, k).is_none() {
                chained += 1;
            } else {
                let Signature { index, monomial } = elements[high].signature;
                let (g, h) = (partners.lead.monomial(), lead.monomial());
                let monomial = ws.monomials.mul_complement(monomial, g, h);
                signatures.push(Signature { index, monomial });
            }
            if words > 0 {
                ws.spend(60 * words)?;
            }
        }
        ws.stats.discard_many(Criterion::Chain, chained);
        ws.stats.pairs += signatures.len() as u64;
        Ok(signatures)
    }
}
