//! `ZZ[i]`. An element is its real and its imaginary part.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::DivEuclid;

use super::{Extension, Integers, Pid, euclid};

#[derive(Clone, Copy, Debug)]
pub(crate) struct GaussianIntegers;

type Gaussian = [IBig; 2];

fn norm([re, im]: &Gaussian) -> IBig {
    re * re + im * im
}

/// a times the conjugate of b.
fn times_conjugate(a: &Gaussian, b: &Gaussian) -> Gaussian {
    [&a[0] * &b[0] + &a[1] * &b[1], &a[1] * &b[0] - &a[0] * &b[1]]
}

impl Pid for GaussianIntegers {
    type Element = Gaussian;

    fn zero(&self) -> Gaussian {
        [IBig::ZERO, IBig::ZERO]
    }

    fn one(&self) -> Gaussian {
        [IBig::ONE, IBig::ZERO]
    }

    fn add(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        [&a[0] + &b[0], &a[1] + &b[1]]
    }

    fn neg(&self, [re, im]: &Gaussian) -> Gaussian {
        [-re, -im]
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        [&a[0] * &b[0] - &a[1] * &b[1], &a[1] * &b[0] + &a[0] * &b[1]]
    }

    fn divide(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        let ([re, im], norm) = (times_conjugate(a, b), norm(b));
        Some([Integers.divide(&re, &norm)?, Integers.divide(&im, &norm)?])
    }

    fn bezout(&self, a: &Gaussian, b: &Gaussian) -> (Gaussian, Gaussian) {
        euclid::bezout(self, a, b)
    }

    fn gcd(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        euclid::gcd(self, a, b)
    }

    /// Turns a into the quadrant where the real part is positive and the other is not negative.
    fn normalizing_unit(&self, [re, im]: &Gaussian) -> Gaussian {
        use Ordering::{Equal, Greater, Less};
        match (re.cmp(&IBig::ZERO), im.cmp(&IBig::ZERO)) {
            (Greater, Greater | Equal) => [1, 0],
            (_, Greater) => [0, -1],
            (Less, _) => [-1, 0],
            _ => [0, 1],
        }
        .map(IBig::from)
    }

    /// Rounds each part x of a/b to ⌊x + 1/2⌋.
    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> (Gaussian, Gaussian) {
        if self.is_one(b) {
            return (a.clone(), self.zero());
        }
        let norm = norm(b);
        let half = &norm >> 1;
        let quotient = times_conjugate(a, b).map(|part| (part + &half).div_euclid(&norm));
        let [re, im] = self.mul(&quotient, b);
        (quotient, [&a[0] - re, &a[1] - im])
    }

    fn compare_size(&self, a: &Gaussian, b: &Gaussian) -> Ordering {
        norm(a).cmp(&norm(b))
    }

    fn words(&self, [re, im]: &Gaussian) -> usize {
        Integers.words(re) + Integers.words(im)
    }
}

impl Extension for GaussianIntegers {
    type Base = Integers;

    fn base(&self) -> &Integers {
        &Integers
    }

    fn powers(a: &Gaussian) -> &[IBig] {
        let last = a.iter().rposition(|part| !part.is_zero());
        &a[..last.map_or(0, |last| last + 1)]
    }

    fn evaluate(&self, powers: Vec<IBig>) -> Gaussian {
        let horner = |[re, im]: Gaussian, c: IBig| [c - im, re];
        powers.into_iter().rfold(self.zero(), horner)
    }
}
