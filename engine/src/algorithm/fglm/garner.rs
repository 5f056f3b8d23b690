//! Chinese remaindering by Garner's algorithm. A number is kept as its digits in the mixed radix of the
//! primes, so one more prime only appends a word to it.

use dashu_int::{IBig, UBig};

use crate::ring::{Image, Pid};

pub(super) type Digits = Vec<u64>;

pub(super) struct Garner {
    primes: Vec<u64>,
    /// Their product.
    pub(super) modulus: IBig,
    /// Modulo the last prime: the place values of the digits before it, and the inverse of its own.
    places: Vec<u64>,
    inverse: u64,
}

impl Garner {
    pub(super) fn new() -> Self {
        Self {
            primes: Vec::new(),
            modulus: IBig::ONE,
            places: Vec::new(),
            inverse: 1,
        }
    }

    /// Takes in a new prime. Every number must then be extended.
    pub(super) fn include(&mut self, image: &Image) {
        let (field, mut place) = (image.field, 1);
        let next = |&p: &u64| {
            let above = field.mul(&place, &p);
            std::mem::replace(&mut place, above)
        };
        self.places = self.primes.iter().map(next).collect();
        self.inverse = field.normalizing_unit(&place);
        self.primes.push(image.p);
        self.modulus *= image.p;
    }

    /// Gives a number this residue modulo the last prime.
    pub(super) fn extend(&self, image: &Image, digits: &mut Digits, residue: u64) {
        let (field, so_far) = (image.field, image.dot(digits.iter().copied(), &self.places));
        digits.push(field.mul(&field.add(&residue, &field.neg(&so_far)), &self.inverse));
    }

    /// By Horner's rule.
    pub(super) fn value(&self, digits: &Digits) -> IBig {
        let mut words = Vec::with_capacity(digits.len());
        for (&digit, &p) in digits.iter().zip(&self.primes).rev() {
            let mut carry = digit;
            for word in &mut words {
                let wide = u128::from(*word) * u128::from(p) + u128::from(carry);
                (*word, carry) = (wide as u64, (wide >> 64) as u64);
            }
            words.push(carry);
        }
        let bytes = Vec::from_iter(words.into_iter().map(u64::to_le_bytes));
        UBig::from_le_bytes(bytes.as_flattened()).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::samples::{below, for_seeds, long_integer};

    #[test]
    fn a_number_comes_back_from_its_residues() {
        for_seeds(10, |source| {
            let words = below(source, 40);
            let number = long_integer(source, words).pow(2);
            let (mut garner, mut digits, mut bound) = (Garner::new(), Digits::new(), 1 << 60);
            while garner.modulus <= number {
                let mut image = Image::below(bound);
                let residue = image.of(&number);
                garner.include(&image);
                garner.extend(&image, &mut digits, residue);
                assert_eq!(garner.value(&digits), &number % &garner.modulus);
                bound = image.p;
            }
        });
    }
}
