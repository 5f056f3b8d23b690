//! Seeded random elements of every ring, for tests.

use std::panic::RefUnwindSafe;

use dashu_int::{IBig, UBig};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::*;
use crate::Options;

/// Runs a property that draws its own values. A failure names the seed of its case.
pub(crate) fn for_seeds(cases: u64, property: impl Fn(&mut Gen) + RefUnwindSafe + 'static) {
    struct Property<F>(F);
    impl<F: Fn(&mut Gen) + RefUnwindSafe + 'static> quickcheck::Testable for Property<F> {
        fn result(&self, source: &mut Gen) -> quickcheck::TestResult {
            let seed = word(source);
            match std::panic::catch_unwind(|| self.0(&mut Gen::from_size_and_seed(1, seed))) {
                Ok(()) => quickcheck::TestResult::passed(),
                Err(_) => quickcheck::TestResult::error(format!("the case with seed {seed}")),
            }
        }
    }
    let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(1, cases));
    seeded.tests(cases).quickcheck(Property(property));
}

/// Uniform, unlike quickcheck's own words, which favour 0, 1 and the largest.
fn word(source: &mut Gen) -> u64 {
    (0..8).fold(0, |word: u64, _| {
        word.rotate_left(8) ^ u64::arbitrary(source)
    })
}

pub(crate) fn below(source: &mut Gen, bound: usize) -> usize {
    (word(source) % bound as u64) as usize
}

pub(crate) fn pick<T: Clone>(source: &mut Gen, values: &[T]) -> T {
    values[below(source, values.len())].clone()
}

/// Of either sign, with about so many words.
pub(crate) fn long_integer(source: &mut Gen, words: usize) -> IBig {
    let bytes: Vec<u8> = (0..words)
        .flat_map(|_| word(source).to_le_bytes())
        .collect();
    IBig::from(UBig::from_le_bytes(&bytes)) * pick(source, &[1, -1])
}

pub(crate) trait Sample: Certified + Clone + RefUnwindSafe {
    fn sample(&self, source: &mut Gen) -> Self::Element;
}

impl Sample for Integers {
    /// Small, or beside the limit of some words or digits, or any.
    fn sample(&self, source: &mut Gen) -> IBig {
        const LIMITS: [usize; 14] = [26, 27, 32, 53, 54, 56, 63, 64, 81, 107, 108, 127, 128, 192];
        let small = IBig::from(below(source, 13)) - 6;
        match below(source, 6) {
            0 | 1 => small,
            2..=4 => ((IBig::ONE << pick(source, &LIMITS)) + small / 3) * pick(source, &[1, -1]),
            _ => {
                let words = 1 + below(source, 5);
                long_integer(source, words)
            }
        }
    }
}

impl Sample for TaggedIntegers {
    fn sample(&self, source: &mut Gen) -> Self::Element {
        Integers.sample(source).into()
    }
}

impl Sample for Rationals {
    fn sample(&self, source: &mut Gen) -> Fraction {
        let denominator = Integers.sample(source).max(IBig::ONE);
        Fraction::new(&Integers.sample(source), &denominator)
    }
}

impl Sample for WordField {
    fn sample(&self, source: &mut Gen) -> u64 {
        let (any, small) = (word(source), word(source) % 3);
        let a = self.residue(pick(source, &[any, small]).into());
        pick(source, &[a, self.neg(&a)])
    }
}

impl Sample for PrimeField {
    fn sample(&self, source: &mut Gen) -> IBig {
        self.residue(Integers.sample(source))
    }
}

impl<R: Extension<Base: Sample> + Clone + RefUnwindSafe> Sample for R {
    fn sample(&self, source: &mut Gen) -> R::Element {
        let powers = (0..below(source, 4)).map(|_| self.base().sample(source));
        self.evaluate(powers.collect())
    }
}

impl Sample for Adjoined {
    fn sample(&self, source: &mut Gen) -> Value {
        match self {
            Self::Gaussian(ring) => Value::Gaussian(ring.sample(source)),
            Self::Modular(ring) => Value::Modular(ring.sample(source)),
            Self::Rational(ring) => Value::Rational(ring.sample(source)),
        }
    }
}

/// The prime 2^bits − less.
fn prime((bits, less): (usize, u32)) -> Prime {
    let p = Integers::to_model(&((IBig::ONE << bits) - less));
    Prime::new(&p, &Options::default()).unwrap()
}

pub(crate) fn word_fields() -> [WordField; 5] {
    [(1, 0), (15, 765), (32, 5), (63, 25), (64, 59)].map(|p| WordField::new(&prime(p)).unwrap())
}

pub(crate) fn prime_fields() -> [PrimeField; 4] {
    [(1, 0), (3, 1), (127, 1), (255, 19)].map(|p| PrimeField::new(&prime(p)))
}

/// A test for each ring, which calls `$check` with it.
macro_rules! for_every_ring {
    ($check:ident) => {
        #[test]
        fn integers() {
            $check($crate::ring::Integers);
            $check($crate::ring::TaggedIntegers);
        }

        #[test]
        fn rationals() {
            $check($crate::ring::Rationals);
        }

        #[test]
        fn prime_fields() {
            $crate::ring::samples::word_fields()
                .into_iter()
                .for_each($check);
            $crate::ring::samples::prime_fields()
                .into_iter()
                .for_each($check);
        }

        #[test]
        fn gaussian_integers() {
            use $crate::ring::{Adjoined, GaussianIntegers};
            $check(Adjoined::Gaussian(GaussianIntegers));
        }

        #[test]
        fn polynomials() {
            use $crate::ring::{Adjoined, Rationals, Univariate, samples::prime_fields};
            let rings = prime_fields().map(Univariate).map(Adjoined::Modular);
            rings.into_iter().for_each($check);
            $check(Adjoined::Rational(Univariate(Rationals)));
        }
    };
}

pub(crate) use for_every_ring;
