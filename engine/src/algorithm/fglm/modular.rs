//! Linear relations over QQ, from their images modulo many primes.
//!
//! Vectors that are independent modulo a prime are so over QQ. A relation is accepted only when the
//! product of the primes exceeds what its integer form could add up to. So nothing rests on chance.

use std::collections::VecDeque;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::echelon::Echelon;
use super::garner::{Digits, Garner};
use super::reconstruction::fractions;
use super::relations::{Relations, Solved};
use crate::budget::Cost;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::{Arithmetic, Fraction, Image, Integers, Pid, Rationals, WordField, include};

/// The primes are the largest below this.
const PRIMES_BELOW: u64 = 1 << 60;

/// Integers over a common denominator.
struct Vector {
    monomials: Vec<Monomial>,
    numerators: Vec<IBig>,
    denominator: IBig,
    is_independent: bool,
}

pub(super) struct Modular {
    /// The latest prime. The first one says which vectors are independent.
    image: Image,
    first: Echelon<WordField>,
    vectors: Vec<Vector>,
    /// The words in all numerators, the bits of the longest, and the lcm of all denominators.
    words: usize,
    longest: usize,
    denominator: IBig,
    /// The outstanding relations, which are the last ones, modulo the product of the primes so far.
    residues: VecDeque<Vec<Digits>>,
    garner: Garner,
    /// The bits of the modulus at which reconstruction is tried next.
    due: usize,
    cost: Cost,
}

impl Modular {
    pub(super) fn new() -> Self {
        let image = Image::below(PRIMES_BELOW);
        Self {
            first: Echelon::new(image.field),
            image,
            vectors: Vec::new(),
            words: 0,
            longest: 0,
            denominator: IBig::ONE,
            residues: VecDeque::new(),
            garner: Garner::new(),
            due: 2,
            cost: Cost::default(),
        }
    }

    /// Takes in the next prime, unless it is unlucky. Returns false if it shows that the first one was.
    fn lift(&mut self) -> bool {
        self.image = Image::below(self.image.p);
        let (field, image) = (self.image.field, &mut self.image);
        if image.of(&self.denominator) == 0 {
            return true;
        }
        let mut echelon = Echelon::new(field);
        let (mut independent, mut dependent) = (Vec::new(), Vec::new());
        for vector in &self.vectors {
            let is_independent =
                echelon.insert(&vector.monomials, image.of_all(&vector.numerators));
            if is_independent != vector.is_independent {
                return !is_independent;
            }
            match is_independent {
                true => independent.push(image.of(&vector.denominator)),
                false => dependent.push(image.of(&vector.denominator)),
            }
        }
        let solved = dependent.len() - self.residues.len();
        self.garner.include(image);
        echelon.skip(solved);
        for (residues, own) in self.residues.iter_mut().zip(&dependent[solved..]) {
            let (relation, unit) = (echelon.relation(), field.normalizing_unit(own));
            residues.resize(relation.len(), Digits::new());
            for ((residue, c), denominator) in residues.iter_mut().zip(relation).zip(&independent) {
                let c = field.mul(&field.mul(&c, denominator), &unit);
                self.garner.extend(image, residue, c);
            }
            self.cost.work +=
                (residues.len() * (50 + 3 * Integers.words(&self.garner.modulus))) as u64;
            self.cost.bytes += 8 * residues.len();
        }
        self.cost.work += echelon.take_cost().work + self.words as u64;
        true
    }

    /// The next relation, if the primes so far prove it.
    fn reconstruct(&mut self) -> Option<Vec<Fraction>> {
        // Cleared of all denominators, a relation whose integers have so many bits adds up to less
        // than the modulus, which divides it.
        let others = self.longest + self.denominator.bit_len() + self.vectors.len().bit_len();
        let most_bits = self.garner.modulus.bit_len().checked_sub(others + 2)?;
        let square = Integers.words(&self.garner.modulus).pow(2) as u64;
        self.cost.work += 4 * square;
        let residues = self.residues[0]
            .iter()
            .map(|digits| self.garner.value(digits));
        let (numerators, common) = fractions(residues, &self.garner.modulus, most_bits)?;
        let mut relation = Vec::from_iter(numerators.into_iter().map(Fraction::from));
        Rationals.scale_all(
            &mut relation.iter_mut(),
            &Fraction::new(&IBig::ONE, &common),
        );
        self.cost.work += 2 * square * relation.len() as u64;
        self.residues.pop_front();
        Some(relation)
    }
}

impl Relations<Rationals> for Modular {
    fn push(&mut self, vector: &Polynomial<Rationals>) -> bool {
        let mut denominator = IBig::ONE;
        (vector.coefficients.iter()).for_each(|c| include(&mut denominator, &c.denominator));
        include(&mut self.denominator, &denominator);
        let cleared = |c: &Fraction| &denominator / &c.denominator * &c.numerator;
        let numerators: Vec<_> = vector.coefficients.iter().map(cleared).collect();
        let words: usize = numerators.iter().map(|a| 3 + Integers.words(a)).sum();
        self.longest = (numerators.iter().map(IBig::bit_len)).fold(self.longest, usize::max);
        let is_independent = (self.first).insert(&vector.monomials, self.image.of_all(&numerators));
        if !is_independent {
            self.residues.push_back(Vec::new());
        }
        let cost = self.first.take_cost();
        self.cost.work += cost.work + 20 * words as u64;
        self.cost.bytes += 2 * cost.bytes + 8 * words;
        self.words += words;
        self.vectors.push(Vector {
            monomials: vector.monomials.clone(),
            numerators,
            denominator,
            is_independent,
        });
        is_independent
    }

    fn solve(&mut self) -> Solved<Rationals> {
        let bits = self.garner.modulus.bit_len();
        if bits >= self.due {
            if let Some(relation) = self.reconstruct() {
                return Solved::Next(relation);
            }
            self.due = bits + bits / 8 + 1;
        }
        match self.lift() {
            true => Solved::NotYet,
            false => Solved::Never,
        }
    }

    fn take_cost(&mut self) -> Cost {
        std::mem::take(&mut self.cost)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monomial::{MonomialOrder, Monomials};
    use crate::ring::Prime;

    /// The relation among (1, 1), (1, 1 + gap)/denominator and (0, 1).
    fn relation(gap: u64, denominator: u64) -> Option<Vec<Fraction>> {
        let x = Monomials::new(MonomialOrder::grevlex(1)).intern(&[1]);
        let mut modular = Modular::new();
        for (entries, below) in [([1, 1], 1), ([1, 1 + gap], denominator), ([0, 1], 1)] {
            modular.push(&Polynomial {
                monomials: vec![x, Monomial::ONE],
                coefficients: entries
                    .map(|a| Fraction::new(&a.into(), &below.into()))
                    .into(),
            });
        }
        loop {
            match modular.solve() {
                Solved::NotYet => {}
                Solved::Never => return None,
                Solved::Next(relation) => return Some(relation),
            }
        }
    }

    #[test]
    fn unlucky_primes_give_no_wrong_relation() {
        let first = Prime::below(PRIMES_BELOW).0;
        let second = Prime::below(first).0;
        assert_eq!(relation(first, 1), None);
        for (gap, denominator) in [(3, 1), (second, 1), (3, first), (3, second)] {
            let over_gap = |a: IBig| Fraction::new(&a, &gap.into());
            let expected = vec![over_gap(IBig::ONE), over_gap(-IBig::from(denominator))];
            assert_eq!(relation(gap, denominator), Some(expected));
        }
    }
}
