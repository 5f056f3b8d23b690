//! What a computation did.

use crate::{Criterion, Way};

/// What a computation did. The counts do not depend on the number of threads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub(crate) way: Way,
    pub(crate) pairs: u64,
    pub(crate) reductions: u64,
    pub(crate) zero_reductions: u64,
    pub(crate) multiply_adds: u64,
    pub(crate) work: u64,
    discarded: [u64; Criterion::ALL.len()],
}

impl Stats {
    /// The way that gave the answer. The counts include the ways that took turns with it.
    pub fn way(&self) -> Way {
        self.way
    }

    /// The pairs that were queued.
    pub fn pairs(&self) -> u64 {
        self.pairs
    }

    /// The generators and pairs that were reduced.
    pub fn reductions(&self) -> u64 {
        self.reductions
    }

    /// The reductions that ended in zero.
    pub fn zero_reductions(&self) -> u64 {
        self.zero_reductions
    }

    /// The work of the way that gave the answer, in about machine products. How it is counted may
    /// change from one release to the next.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// What this criterion discarded.
    pub fn discarded(&self, criterion: Criterion) -> u64 {
        self.discarded[criterion as usize]
    }

    /// Every count with its name.
    pub fn counts(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("pairs", self.pairs),
            ("reductions", self.reductions),
            ("zero_reductions", self.zero_reductions),
            ("multiply_adds", self.multiply_adds),
            ("discarded_by_syzygy", self.discarded(Criterion::Syzygy)),
            ("discarded_by_cover", self.discarded(Criterion::Cover)),
            (
                "discarded_by_super_reducible",
                self.discarded(Criterion::SuperReducible),
            ),
            ("discarded_by_f5", self.discarded(Criterion::F5)),
            ("discarded_by_coprime", self.discarded(Criterion::Coprime)),
            ("discarded_by_chain", self.discarded(Criterion::Chain)),
        ]
    }

    /// Adds the counts and the work of another computation. The way stays.
    pub fn include(&mut self, other: &Self) {
        self.work += other.work;
        self.pairs += other.pairs;
        self.reductions += other.reductions;
        self.zero_reductions += other.zero_reductions;
        self.multiply_adds += other.multiply_adds;
        self.discarded
            .iter_mut()
            .zip(other.discarded)
            .for_each(|(own, other)| *own += other);
    }

    pub(crate) fn discard(&mut self, criterion: Criterion) {
        self.discarded[criterion as usize] += 1;
    }

    pub(crate) fn discard_many(&mut self, criterion: Criterion, count: usize) {
        self.discarded[criterion as usize] += count as u64;
    }
}
