//! The maps from ZZ and QQ to a prime field.

use dashu_int::{IBig, Sign, Word};

use super::{Fraction, Pid, Prime, WordField};

pub(crate) struct Image {
    pub(crate) p: u64,
    pub(crate) field: WordField,
    /// The residues of the place values of words, as far as they were needed.
    places: Vec<u64>,
}

impl Image {
    /// For the largest prime below the bound.
    pub(crate) fn below(bound: u64) -> Self {
        let (p, prime) = Prime::below(bound);
        Self {
            p,
            field: WordField::new(&prime).expect("the prime fits a word"),
            places: vec![1],
        }
    }

    /// The residue of a sum of products.
    #[inline]
    pub(crate) fn dot(&self, a: impl Iterator<Item = impl Into<u128>>, b: &[u64]) -> u64 {
        let (low, carries) = a.zip(b).fold((0u128, 0), |(low, carries), (a, &b)| {
            let (low, carry) = low.overflowing_add(a.into() * u128::from(b));
            (low, carries + u128::from(carry))
        });
        let high = self.field.residue(carries << 64 | low >> 64);
        self.field
            .residue(u128::from(high) << 64 | u128::from(low as u64))
    }

    pub(crate) fn of(&mut self, a: &IBig) -> u64 {
        let (field, (sign, words)) = (self.field, a.as_sign_words());
        for k in self.places.len()..words.len() {
            (self.places).push(field.residue(u128::from(self.places[k - 1]) << Word::BITS));
        }
        let residue = self.dot(words.iter().copied(), &self.places);
        match sign {
            Sign::Positive => residue,
            Sign::Negative => field.neg(&residue),
        }
    }

    pub(crate) fn of_all(&mut self, integers: &[IBig]) -> Vec<u64> {
        integers.iter().map(|a| self.of(a)).collect()
    }

    /// `None` if the prime divides a denominator. One inverse serves all, as in Montgomery's trick.
    pub(crate) fn of_fractions(&mut self, fractions: &[Fraction]) -> Option<Vec<u64>> {
        let (field, mut product) = (self.field, 1);
        let (mut images, mut denominators) = (Vec::new(), Vec::new());
        for fraction in fractions {
            let denominator = self.of(&fraction.denominator);
            images.push(field.mul(&self.of(&fraction.numerator), &product));
            denominators.push(denominator);
            product = field.mul(&product, &denominator);
        }
        let mut inverse = (product != 0).then(|| field.normalizing_unit(&product))?;
        for (image, denominator) in images.iter_mut().zip(&denominators).rev() {
            *image = field.mul(image, &inverse);
            inverse = field.mul(&inverse, denominator);
        }
        Some(images)
    }
}
