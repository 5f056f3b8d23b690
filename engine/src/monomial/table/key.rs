//! Monomials as numbers that sort quickly.

use super::{Monomial, Monomials};

/// The first 96 bits of a packed monomial or the prefix of a sparse one, then its number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key(u128);

impl Key {
    #[inline]
    pub(crate) fn monomial(self) -> Monomial {
        Monomial(self.0 as u32)
    }
}

impl Monomials {
    /// A number that orders monomials as far as it differs, and holds the monomial. Keys lapse when
    /// [`Self::field_bits`] changes.
    #[inline]
    pub(crate) fn key(&self, m: Monomial) -> Key {
        if let Some(lists) = &self.lists {
            return Key(lists.prefix(m) | u128::from(m.0));
        }
        let mut words = self
            .packed(m)
            .iter()
            .zip(&self.packing.lanes)
            .map(|(word, lane)| word ^ lane.flip);
        let (high, low) = (words.next().unwrap_or(0), words.next().unwrap_or(0));
        Key(u128::from(high) << 64 | u128::from(low >> 32 << 32 | u64::from(m.0)))
    }

    #[inline]
    pub(crate) fn field_bits(&self) -> u32 {
        self.packing.bits
    }

    #[inline]
    pub(crate) fn key_above(&self, a: Key, b: Key) -> bool {
        if (a.0 ^ b.0) >> 32 == 0 {
            self.tied_key_above(a, b)
        } else {
            a.0 > b.0
        }
    }

    #[cold]
    fn tied_key_above(&self, a: Key, b: Key) -> bool {
        self.cmp(a.monomial(), b.monomial()).is_gt()
    }

    pub(crate) fn sort_keys(&self, keys: &mut [Key]) {
        keys.sort_unstable_by_key(|key| key.0);
        for tied in keys
            .chunk_by_mut(|a, b| (a.0 ^ b.0) >> 32 == 0)
            .filter(|tied| tied.len() > 1)
        {
            tied.sort_unstable_by(|a, b| self.cmp(a.monomial(), b.monomial()));
        }
    }
}
