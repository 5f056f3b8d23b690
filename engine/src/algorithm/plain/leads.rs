//! The leading monomials of a changing basis, indexed so that no question takes a pass over all.

use super::trie::{Factor, Trie};
use crate::monomial::{Monomial, Monomials};

/// What is known of an element without its coefficients. Elements are numbered as they come.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub(super) monomial: Monomial,
    /// Whether the leading coefficient is 1.
    pub(super) monic: bool,
    /// Whether the element is still in the basis.
    pub(super) active: bool,
    /// How many elements had their pairs formed before this one, once it has.
    pub(super) turn: Option<u32>,
    pub(super) terms: u32,
    factors: (u32, u32),
    place: u32,
}

pub(super) struct Leads {
    leads: Vec<Lead>,
    factors: Vec<Factor>,
    trie: Trie,
    /// For each variable, the elements that hold it. Those that have left are dropped in passing.
    holders: Vec<Vec<u32>>,
    /// The work done since the owner last took it.
    pub(super) work: usize,
    scratch: Vec<Factor>,
    stack: Vec<(u32, u32)>,
}

impl std::ops::Index<u32> for Leads {
    type Output = Lead;

    #[inline]
    fn index(&self, k: u32) -> &Lead {
        &self.leads[k as usize]
    }
}

impl std::ops::IndexMut<u32> for Leads {
    fn index_mut(&mut self, k: u32) -> &mut Lead {
        &mut self.leads[k as usize]
    }
}

impl Leads {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            leads: Vec::new(),
            factors: Vec::new(),
            trie: Trie::new(),
            holders: vec![Vec::new(); variables],
            work: 0,
            scratch: Vec::new(),
            stack: Vec::new(),
        }
    }

    /// How many elements there have been.
    #[inline]
    pub(super) fn count(&self) -> u32 {
        self.leads.len() as u32
    }

    #[inline]
    pub(super) fn factors(&self, k: u32) -> &[Factor] {
        let (start, end) = self[k].factors;
        &self.factors[start as usize..end as usize]
    }

    pub(super) fn holders(&self, variable: u32) -> &[u32] {
        &self.holders[variable as usize]
    }

    /// Adds a monomial that no active element has.
    pub(super) fn push(
        &mut self,
        monomials: &Monomials,
        monomial: Monomial,
        monic: bool,
        terms: usize,
    ) {
        let (k, start) = (self.count(), self.factors.len());
        self.factors.extend(monomials.factors(monomial));
        let own = &self.factors[start..];
        own.iter()
            .for_each(|&(variable, _)| self.holders[variable as usize].push(k));
        self.work += 500;
        self.leads.push(Lead {
            monomial,
            monic,
            active: true,
            turn: None,
            terms: terms as u32,
            factors: (start as u32, self.factors.len() as u32),
            place: self.trie.insert(own, k),
        });
    }

    pub(super) fn remove(&mut self, k: u32) {
        self[k].active = false;
        self.trie.remove(self[k].place);
    }

    /// Sets `found` to the active elements that divide m. Those before `first` may be left out.
    pub(super) fn divisors(
        &mut self,
        monomials: &Monomials,
        m: Monomial,
        first: u32,
        found: &mut Vec<u32>,
    ) {
        found.clear();
        if self.count() - first <= 24 {
            self.work += 4 * (self.count() - first) as usize;
            found.extend(
                (first..self.count())
                    .filter(|&k| self[k].active && divides(monomials, self[k].monomial, m)),
            );
        } else {
            self.scratch.clear();
            self.scratch.extend(monomials.factors(m));
            self.work += 60 + 20 * self.trie.divisors(&self.scratch, &mut self.stack, found);
        }
    }

    /// The active elements that m divides.
    pub(super) fn multiples(&mut self, monomials: &Monomials, m: Monomial) -> Vec<u32> {
        let leads = &self.leads;
        let rarest = monomials
            .factors(m)
            .min_by_key(|&(variable, _)| self.holders[variable as usize].len());
        let Some((variable, _)) = rarest else {
            self.work += leads.len();
            return self.active().collect();
        };
        let holders = &mut self.holders[variable as usize];
        self.work += 5 * holders.len();
        holders.retain(|&k| leads[k as usize].active);
        holders
            .iter()
            .copied()
            .filter(|&k| divides(monomials, m, leads[k as usize].monomial))
            .collect()
    }

    pub(super) fn active(&self) -> impl Iterator<Item = u32> {
        (0..self.count()).filter(|&k| self[k].active)
    }

    /// Sorts elements by descending leading monomial.
    pub(super) fn sort(&self, monomials: &Monomials, elements: &mut [u32]) {
        elements.sort_by(|&a, &b| monomials.cmp(self[b].monomial, self[a].monomial));
    }
}

#[inline]
fn divides(monomials: &Monomials, a: Monomial, b: Monomial) -> bool {
    monomials.mask(a).may_divide(monomials.mask(b)) && monomials.divides(a, b)
}
