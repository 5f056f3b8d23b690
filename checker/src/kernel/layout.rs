//! How the monomials of a polynomial are stored in words.

use super::Result;
use super::monomial::{EXPONENT_BITS, Factor, merge};
use crate::fault::Stop;

#[derive(Clone)]
pub enum Layout {
    /// The number of factors, then two words for each.
    Listed,
    /// A field for each variable. The top bit of each field is clear, so adding the words of two
    /// monomials carries nothing from field to field.
    Packed {
        /// The word and the shift of each field.
        places: Vec<(usize, usize)>,
        largest: u64,
        /// The bits that are clear in every word.
        guard: u64,
        width: usize,
    },
}

impl Layout {
    /// With fields of at least so many bits, or listed if no field is that wide.
    pub fn new(fields: usize, bits: usize) -> Self {
        if fields == 0 || bits > EXPONENT_BITS {
            return Self::Listed;
        }
        let width = fields.div_ceil(64 / bits);
        let per_word = fields.div_ceil(width);
        let bits = (64 / per_word).min(EXPONENT_BITS);
        let largest = (1u64 << (bits - 1)) - 1;
        let places = (0..fields).map(|k| (k / per_word, k % per_word * bits));
        Self::Packed {
            places: places.collect(),
            largest,
            guard: !(0..per_word).map(|k| largest << (k * bits)).sum::<u64>(),
            width,
        }
    }

    pub fn least_width(&self) -> usize {
        match self {
            Self::Packed {
                width: width @ ..32,
                ..
            } => *width,
            _ => 1,
        }
    }

    /// Appends the words of a monomial.
    #[inline(always)]
    pub fn pack(&self, factors: impl Iterator<Item = Factor>, out: &mut Vec<u64>) -> Result<()> {
        let start = out.len();
        let Self::Packed {
            places,
            largest,
            width,
            ..
        } = self
        else {
            out.extend([0].into_iter().chain(factors.flatten()));
            out[start] = (out.len() - start) as u64 / 2;
            return self.check(&out[start..]);
        };
        (0..*width).for_each(|_| out.push(0));
        let words = &mut out[start..];
        let bits = factors.fold(0, |bits, [variable, exponent]| {
            let (word, shift) = places[variable as usize];
            words[word] |= exponent.wrapping_shl(shift as u32);
            bits | exponent
        });
        // The largest exponent has all bits of a field but its guard.
        if bits > *largest {
            return Err(Stop::Overflow);
        }
        Ok(())
    }

    /// The monomials in a run of words.
    pub fn split<'a>(&self, mut words: &'a [u64]) -> impl Iterator<Item = &'a [u64]> {
        std::iter::from_fn(move || match self {
            Self::Listed => words.split_off(..1 + 2 * *words.first()? as usize),
            Self::Packed { width, .. } => words.split_off(..*width),
        })
    }

    pub fn multiply(&self, a: &[u64], b: &[u64], product: &mut Vec<u64>) {
        product.clear();
        if let Self::Packed { .. } = self {
            return product.extend(a.iter().zip(b).map(|(x, y)| x + y));
        }
        let [a, b] = [a, b].map(|words| words[1..].as_chunks().0);
        product.push(0);
        merge(a, b, |x, y| x + y, |factor| product.extend(factor));
        product[0] = product.len() as u64 / 2;
    }

    /// Whether the product of two monomials may be stored in its turn.
    #[inline(always)]
    pub fn check(&self, words: &[u64]) -> Result<()> {
        let spilled = |word: &u64| match self {
            Self::Listed => word >> EXPONENT_BITS != 0,
            Self::Packed { guard, .. } => word & guard != 0,
        };
        if words.iter().any(spilled) {
            Err(Stop::Overflow)
        } else {
            Ok(())
        }
    }

    /// Each variable with its exponent, which may be zero, if the monomial is packed.
    #[inline(always)]
    pub fn fields(&self, words: &[u64]) -> Option<impl ExactSizeIterator<Item = Factor>> {
        let Self::Packed {
            places, largest, ..
        } = self
        else {
            return None;
        };
        let field = |(v, &(word, shift)): (usize, &(usize, usize))| {
            [v as u64, words[word].wrapping_shr(shift as u32) & *largest]
        };
        Some(places.iter().enumerate().map(field))
    }

    /// Replaces `factors` by those of a monomial.
    #[inline]
    pub fn unpack(&self, words: &[u64], factors: &mut Vec<Factor>) {
        let Some(fields) = self.fields(words) else {
            return words[1..].as_chunks().0.clone_into(factors);
        };
        // Each is written, and kept only if it is not zero, so that nothing branches on exponents.
        factors.resize(fields.len(), [0, 0]);
        let (slots, mut count) = (&mut factors[..], 0usize);
        for factor in fields {
            slots[count] = factor;
            count = count.wrapping_add(usize::from(factor[1] > 0));
        }
        factors.truncate(count);
    }
}
