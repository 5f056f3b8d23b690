//! The hash table from the words of a monomial to its number, by open addressing.

use super::Monomial;

/// The monomial 1 marks the slots that are free, so a search for it ends at the first of them.
const VACANT: Monomial = Monomial::ONE;
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// The slots that an insertion may pass on average.
const PATIENCE: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Slots {
    /// At most a quarter full, and as many as a power of two.
    slots: Vec<Monomial>,
    /// One product spreads nearby exponents more evenly than chance would, so few searches need a second
    /// slot. But each multiplier crowds some progression of exponents together, and is then changed.
    multiplier: u64,
    /// The slots that insertions have passed since they were last filled anew.
    passed: usize,
}

impl Slots {
    pub(super) fn new() -> Self {
        Self {
            slots: vec![VACANT; 256],
            multiplier: GOLDEN,
            passed: 0,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[inline(always)]
    fn first(&self, words: &[u64]) -> usize {
        let mix =
            |state: u64, word: &u64| (state.rotate_left(29) ^ word).wrapping_mul(self.multiplier);
        (words.iter().fold(0, mix) >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }

    /// Some monomial, which mostly is the one with these words if that has a number.
    #[inline(always)]
    pub(super) fn guess(&self, words: &[u64]) -> Monomial {
        self.slots[self.first(words)]
    }

    #[inline(always)]
    pub(super) fn find<'a>(
        &self,
        words: &[u64],
        stored: impl Fn(Monomial) -> &'a [u64],
    ) -> Option<Monomial> {
        let mut at = self.first(words);
        loop {
            let m = self.slots[at];
            if stored(m).iter().eq(words) {
                return Some(m);
            } else if m == VACANT {
                return None;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Takes the newest monomial. Returns false if the slots should now be [`Self::refilled`].
    #[inline]
    pub(super) fn insert(&mut self, m: Monomial, words: &[u64]) -> bool {
        let mut at = self.first(words);
        while self.slots[at] != VACANT {
            (at, self.passed) = ((at + 1) & (self.slots.len() - 1), self.passed + 1);
        }
        self.slots[at] = m;
        !self.is_full(m.index() + 1) && !self.is_crowded(m.index() + 1)
    }

    fn is_full(&self, count: usize) -> bool {
        4 * count > self.slots.len()
    }

    fn is_crowded(&self, count: usize) -> bool {
        self.passed > PATIENCE * count
    }

    /// Slots for the first so many monomials, larger or with another multiplier if these need that.
    #[cold]
    pub(super) fn refilled<'a>(
        &self,
        count: usize,
        stored: impl Fn(Monomial) -> &'a [u64],
    ) -> Self {
        let size = match self.slots.len() {
            size if !self.is_full(count) => size,
            size @ ..0x10000 => 4 * size,
            size => 2 * size,
        };
        let change = if self.is_crowded(count) { GOLDEN } else { 1 };
        let mut new = Self {
            slots: vec![VACANT; size],
            multiplier: self.multiplier.wrapping_mul(change),
            passed: 0,
        };
        for m in (1..count as u32).map(Monomial) {
            new.insert(m, stored(m));
        }
        Self { passed: 0, ..new }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A Fibonacci number times the golden ratio is nearly an integer.
    #[test]
    fn a_crowded_progression_gets_another_multiplier() {
        let words = Vec::from_iter((0..16_000).map(|k| [121_393 * k]));
        let (mut slots, stored) = (Slots::new(), |m: Monomial| &words[m.index()][..]);
        let all = || (0..words.len() as u32).map(Monomial);
        for m in all() {
            if !slots.insert(m, stored(m)) {
                slots = slots.refilled(m.index() + 1, stored);
            }
        }
        assert!(all().all(|m| slots.find(stored(m), stored) == Some(m)));
        let guessed = all().filter(|&m| slots.guess(stored(m)) == m);
        assert!(guessed.count() > words.len() / 2);
    }
}
