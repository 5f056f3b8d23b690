//! Monomials as numbers that sort quickly.

use super::{Monomial, Monomials, unrolled};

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
        unrolled!(self.width, |width| {
            if let (0, Some(lists)) = (width, &self.lists) {
                return Key(lists.prefix(m) | u128::from(m.0));
            }
            let words = self
                .packed(m, width)
                .iter()
                .zip(&self.packing.lanes[..width]);
            let mut words = words.map(|(word, lane)| word ^ lane.flip);
            let (high, low) = (words.next().unwrap_or(0), words.next().unwrap_or(0));
            Key(u128::from(high) << 64 | u128::from(low >> 32 << 32 | u64::from(m.0)))
        })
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

    /// Both ascend, and so does the first afterwards.
    pub(crate) fn merge_keys(&self, keys: &mut Vec<Key>, more: &[Key]) {
        let mut kept = keys.len();
        keys.extend_from_slice(more);
        let keys = &mut keys[..];
        for (below, &key) in more.iter().enumerate().rev() {
            while kept > 0 && self.key_above(keys[kept - 1], key) {
                keys[kept + below] = keys[kept - 1];
                kept -= 1;
            }
            keys[kept + below] = key;
        }
    }

    pub(super) fn sort_keys(&self, keys: &mut [Key]) {
        keys.sort_unstable_by_key(|key| key.0);
        for tied in keys
            .chunk_by_mut(|a, b| (a.0 ^ b.0) >> 32 == 0)
            .filter(|tied| tied.len() > 1)
        {
            tied.sort_unstable_by(|a, b| self.cmp(a.monomial(), b.monomial()));
        }
    }
}
