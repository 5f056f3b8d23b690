//! Pairs by ascending sugar, and then by ascending lcm.

use std::collections::BTreeMap;

use super::leads::Leads;
use crate::monomial::{Monomial, Monomials};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// The combination whose leading coefficient is the gcd.
    G,
    /// The combination in which the leading terms cancel.
    S,
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) kind: Kind,
    /// It is formed only when the pair's sugar is the least.
    pub(super) lcm: Monomial,
    pub(super) elements: [u32; 2],
}

/// The pairs of one sugar. Those that come while it is being emptied go first.
#[derive(Default)]
struct Batch {
    pairs: Vec<Pair>,
    /// How many, the first ones, have their lcms and their places.
    sorted: usize,
}

#[derive(Default)]
pub(super) struct Queue {
    batches: BTreeMap<u64, Batch>,
    len: usize,
}

impl Queue {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn least_sugar(&self) -> Option<u64> {
        self.batches.keys().next().copied()
    }

    pub(super) fn push(&mut self, sugar: u64, pair: Pair) {
        self.batches.entry(sugar).or_default().pairs.push(pair);
        self.len += 1;
    }

    pub(super) fn pop(
        &mut self,
        monomials: &mut Monomials,
        leads: &mut Leads,
    ) -> Option<(u64, Pair)> {
        let mut entry = self.batches.first_entry()?;
        let sugar = *entry.key();
        let Batch { pairs, sorted } = entry.get_mut();
        let new = &mut pairs[*sorted..];
        for pair in new.iter_mut() {
            let [g, h] = pair.elements.map(|k| leads[k].monomial);
            pair.lcm = monomials.lcm(g, h);
        }
        leads.work += 300 * new.len();
        new.sort_by(|a, b| monomials.cmp(b.lcm, a.lcm).then(b.kind.cmp(&a.kind)));
        let pair = pairs.pop().expect("no batch is empty");
        *sorted = pairs.len();
        if pairs.is_empty() {
            entry.remove();
        }
        self.len -= 1;
        Some((sugar, pair))
    }
}
