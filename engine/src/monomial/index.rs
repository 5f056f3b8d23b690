//! An index from each variable to the monomials that hold it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Monomial, Monomials, Screened};

#[derive(Clone, Copy)]
struct Entry {
    lead: Screened,
    position: u32,
}

/// The monomials of one variable, by ascending position.
#[derive(Clone, Default)]
struct Holders {
    all: SmallVec<[u32; 4]>,
    /// Each monomial is filed under just one of its variables, which every multiple has too.
    filed: SmallVec<[Entry; 1]>,
}

/// A growing list of monomials, mostly leading ones, with positions from 0. A question costs what
/// the lists of its own variables cost.
#[derive(Clone, Default)]
pub(crate) struct LeadIndex {
    leads: Vec<Monomial>,
    holders: FxHashMap<u32, Holders>,
    /// The positions of the monomial 1.
    constants: Vec<u32>,
}

impl LeadIndex {
    pub(crate) fn len(&self) -> usize {
        self.leads.len()
    }

    /// Gives the monomial the next position.
    pub(crate) fn push(&mut self, monomials: &Monomials, monomial: Monomial) {
        let position = self.len() as u32;
        self.leads.push(monomial);
        let loads = monomials.factors(monomial).map(|(variable, _)| {
            let holders = self.holders.entry(variable).or_default();
            holders.all.push(position);
            (holders.filed.len(), variable)
        });
        match loads.min() {
            None => self.constants.push(position),
            Some((_, variable)) => self.holders.entry(variable).or_default().filed.push(Entry {
                lead: Screened::new(monomials, monomial),
                position,
            }),
        }
    }

    /// The positions of the divisors of m, ascending.
    pub(crate) fn divisors(&self, monomials: &Monomials, m: Monomial) -> Vec<u32> {
        let mut found = Vec::new();
        self.visit_divisors(monomials, m, 0, &mut |position| found.push(position));
        found.sort_unstable();
        found
    }

    /// Visits the positions, from `first` on, of the divisors of m, each once and in no order.
    pub(crate) fn visit_divisors(
        &self,
        monomials: &Monomials,
        m: Monomial,
        first: u32,
        visit: &mut dyn FnMut(u32),
    ) {
        let constants = self.constants.iter().rev();
        (constants.take_while(|&&k| k >= first)).for_each(|&k| visit(k));
        let mask = monomials.mask(m);
        for holders in self.holders_of(monomials, m) {
            let new = holders.filed.iter().rev();
            for entry in new.take_while(|entry| entry.position >= first) {
                if entry.lead.divides(monomials, m, mask) {
                    visit(entry.position);
                }
            }
        }
    }

    /// The positions of the multiples of m, ascending.
    pub(crate) fn multiples(&self, monomials: &Monomials, m: Monomial) -> Vec<u32> {
        if m == Monomial::ONE {
            return (0..self.len() as u32).collect();
        }
        let lists = monomials.factors(m).map(|(variable, _)| {
            (self.holders.get(&variable)).map_or(&[][..], |holders| &holders.all)
        });
        let shortest = lists.min_by_key(|list| list.len()).unwrap_or_default();
        let is_multiple = |&k: &u32| monomials.divides(m, self.leads[k as usize]);
        shortest.iter().copied().filter(is_multiple).collect()
    }

    /// The positions of the monomials that share a variable with m, ascending.
    pub(crate) fn sharing(&self, monomials: &Monomials, m: Monomial) -> Vec<u32> {
        let mut found = Vec::new();
        for holders in self.holders_of(monomials, m) {
            found.extend_from_slice(&holders.all);
        }
        // The stable sort merges the runs.
        found.sort();
        found.dedup();
        found
    }

    fn holders_of(&self, monomials: &Monomials, m: Monomial) -> impl Iterator<Item = &Holders> {
        (monomials.factors(m)).filter_map(|(variable, _)| self.holders.get(&variable))
    }
}
