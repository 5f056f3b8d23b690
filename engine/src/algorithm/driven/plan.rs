//! Which degree comes next, how many leading monomials it lacks, and where they may come from.

use std::collections::BTreeMap;

use super::exponents::{Exponents, degree, minimal};
use super::hilbert::Numerators;
use crate::monomial::{Monomial, Monomials};
use crate::sorting;

/// Something to reduce.
#[derive(Clone, Copy)]
pub(super) enum Candidate {
    /// An element of the old basis.
    Old(usize),
    /// Two new elements, and the lcm of their leading monomials.
    Pair([usize; 2], Monomial),
}

pub(super) struct Plan {
    width: usize,
    leads: Vec<(Monomial, Exponents)>,
    /// The Hilbert numerator of the leading monomials so far, minus that of all.
    pub(super) excess: Numerators,
    /// By degree.
    old: BTreeMap<u64, Vec<usize>>,
    pairs: BTreeMap<u64, Vec<[usize; 2]>>,
}

fn homogenised(monomials: &Monomials, m: Monomial, degree: u64) -> Exponents {
    let exponents = monomials.exponents(m).map(u64::from);
    exponents.chain([degree - monomials.degree(m)]).collect()
}

impl Plan {
    /// From the leading monomials of the reduced basis in a graded order.
    pub(super) fn new(monomials: &Monomials, old_leads: &[Monomial]) -> Self {
        let width = monomials.variables() + 1;
        let (mut old, mut generators) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for (k, &m) in old_leads.iter().enumerate() {
            old.entry(monomials.degree(m)).or_default().push(k);
            generators.extend(homogenised(monomials, m, monomials.degree(m)));
        }
        let mut excess = Numerators::new(width);
        excess.add(1, 0, Vec::new());
        excess.add(-1, 0, generators);
        Self {
            width,
            leads: Vec::new(),
            excess,
            old,
            pairs: BTreeMap::new(),
        }
    }

    /// Notes the leading monomial m of a new element of this degree, and returns the work.
    ///
    /// The minimal generators of the ideal (earlier ones) : m give both its pairs and the change
    /// in the Hilbert numerator.
    pub(super) fn push(&mut self, monomials: &Monomials, m: Monomial, own_degree: u64) -> usize {
        let (width, new) = (self.width, self.leads.len());
        let lead = homogenised(monomials, m, own_degree);
        let mut quotients = Vec::with_capacity(new * width);
        for (_, other) in &self.leads {
            quotients.extend(other.iter().zip(&lead).map(|(a, &b)| a.saturating_sub(b)));
        }
        let (mut work, mut colon) = (quotients.len(), Vec::new());
        for k in minimal(&quotients, width, &mut work) {
            let quotient = &quotients[k * width..][..width];
            colon.extend(quotient);
            let is_coprime = *quotient == *self.leads[k].1;
            if !is_coprime {
                let pairs = self.pairs.entry(own_degree + degree(quotient));
                pairs.or_default().push([new, k]);
            }
        }
        self.excess.add(-1, own_degree, colon);
        self.leads.push((m, lead));
        work
    }

    /// The candidates of this degree, the first to try last. Those of lower degrees are dropped.
    pub(super) fn candidates(&mut self, monomials: &mut Monomials, degree: u64) -> Vec<Candidate> {
        self.pairs = self.pairs.split_off(&degree);
        let pairs = self.pairs.remove(&degree).unwrap_or_default().into_iter();
        let lcm = |[i, j]: [usize; 2]| ([i, j], monomials.lcm(self.leads[i].0, self.leads[j].0));
        let pairs = sorting::sorted(pairs.map(lcm).collect(), |a, b| monomials.cmp(b.1, a.1));
        let old = self.old.remove(&degree).unwrap_or_default();
        (pairs.into_iter())
            .map(|(pair, lcm)| Candidate::Pair(pair, lcm))
            .chain(old.into_iter().rev().map(Candidate::Old))
            .collect()
    }
}
