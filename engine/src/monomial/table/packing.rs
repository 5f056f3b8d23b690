//! Exponent vectors in machine words: one field for each form of the order, most significant first.
//!
//! The top bit of each field is a guard that stays clear. So the sum of two monomials never carries
//! into a neighbour, and shows by a guard bit when the fields must widen.

use crate::monomial::order::Form;

/// What is the same for one word of every monomial.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lane {
    /// The guard bits of all fields.
    pub(super) guards: u64,
    /// The guard bits of the fields that hold a single exponent.
    pub(super) exponent_guards: u64,
    /// The bits to flip so that words compare as the order says.
    pub(super) flip: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Packing {
    forms: Vec<Form>,
    pub(super) lanes: Vec<Lane>,
    pub(super) bits: u32,
    /// Word and shift of each form.
    places: Vec<(usize, u32)>,
    /// Word and shift of each variable's exponent.
    homes: Vec<(usize, u32)>,
    /// The forms that are degrees.
    degrees: Vec<usize>,
}

impl Packing {
    pub(super) const NARROWEST: u32 = 7;

    /// The fewest words with fields of at least `bits` bits, and then the widest fields that fit.
    pub(super) fn new(forms: Vec<Form>, variables: usize, bits: u32) -> Self {
        let fields = forms.len().max(1);
        let words = fields.div_ceil((u64::BITS / bits) as usize);
        let per_word = fields.div_ceil(words);
        let bits = u64::BITS / per_word as u32;
        let mut lanes = vec![Lane::default(); words];
        let mut places = Vec::with_capacity(fields);
        let mut homes = vec![(0, 0); variables];
        for (field, form) in forms.iter().enumerate() {
            let (word, shift) = (
                field / per_word,
                (per_word - 1 - field % per_word) as u32 * bits,
            );
            let (lane, guard) = (&mut lanes[word], 1 << (shift + bits - 1));
            places.push((word, shift));
            lane.guards |= guard;
            if let Form::Exponent(variable) | Form::Reversed(variable) = *form {
                lane.exponent_guards |= guard;
                homes[variable] = (word, shift);
            }
            if let Form::Reversed(_) = form {
                lane.flip |= u64::MAX >> (u64::BITS - bits) << shift;
            }
        }
        let is_degree = |&at: &usize| matches!(forms[at], Form::Degree(_));
        Self {
            degrees: (0..forms.len()).filter(is_degree).collect(),
            forms,
            lanes,
            bits,
            places,
            homes,
        }
    }

    /// The next wider packing, if there is one.
    pub(super) fn widened(&self) -> Option<Self> {
        (self.bits < u64::BITS)
            .then(|| Self::new(self.forms.clone(), self.homes.len(), self.bits + 1))
    }

    /// Returns false if a field is too narrow.
    pub(super) fn pack(&self, exponents: &[u32], words: &mut [u64]) -> bool {
        words.fill(0);
        for (form, &(word, shift)) in self.forms.iter().zip(&self.places) {
            let value = match form {
                Form::Exponent(variable) | Form::Reversed(variable) => exponents[*variable].into(),
                Form::Degree(weights) => weights.iter().fold(0u64, |sum, &(variable, weight)| {
                    sum.saturating_add(u64::from(exponents[variable]) * u64::from(weight))
                }),
            };
            if value >> (self.bits - 1) != 0 {
                return false;
            }
            words[word] |= value << shift;
        }
        true
    }

    /// Packs lcm(a, b)/a. That divides b, so it fits.
    #[inline(always)]
    pub(super) fn complement(&self, a: &[u64], b: &[u64], words: &mut [u64]) {
        for (((word, lane), a), b) in words.iter_mut().zip(&self.lanes).zip(a).zip(b) {
            // A field keeps its guard unless it has to borrow.
            let difference = (b | lane.guards) - a;
            let kept = difference & lane.exponent_guards;
            *word = difference & (kept - (kept >> (self.bits - 1)));
        }
        let field = u64::MAX >> (u64::BITS - self.bits);
        for &at in &self.degrees {
            let Form::Degree(weights) = &self.forms[at] else {
                continue;
            };
            let weigh = |&(variable, weight): &(usize, u32)| {
                let (word, shift) = self.homes[variable];
                (words[word] >> shift & field) * u64::from(weight)
            };
            let (degree, (word, shift)) = (weights.iter().map(weigh).sum::<u64>(), self.places[at]);
            words[word] |= degree << shift;
        }
    }

    #[inline]
    pub(super) fn unpack(&self, words: &[u64]) -> impl Iterator<Item = u64> {
        let field = u64::MAX >> (u64::BITS - self.bits);
        (self.homes.iter()).map(move |&(word, shift)| words[word] >> shift & field)
    }
}
