//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::{BitTest, Gcd};
use grobcert_engine::Error;

use super::primality::primes_below;
use crate::invariants::meter::Meter;

/// The second stage goes to this multiple of the first one's bound.
const SECOND_STAGE: usize = 50;
/// The length of a giant step.
const STRIDE: usize = 210;

/// X and Z.
type Point<'a> = [Reduced<'a>; 2];

/// Given by (A + 2)/4.
struct Curve<'a>(Reduced<'a>);

impl<'a> Curve<'a> {
    fn double(&self, [x, z]: &Point<'a>) -> Point<'a> {
        let (sum, difference) = ((x + z).sqr(), (x - z).sqr());
        let product = &sum - &difference;
        [
            sum * &difference,
            (difference + &self.0 * &product) * product,
        ]
    }

    /// k·P and (k + 1)·P for a positive k, by Montgomery's ladder.
    fn ladder(&self, k: usize, p: &Point<'a>) -> (Point<'a>, Point<'a>) {
        let step = |(low, high): (Point<'a>, Point<'a>), bit| match k >> bit & 1 {
            0 => (self.double(&low), add(&low, &high, p)),
            _ => (add(&low, &high, p), self.double(&high)),
        };
        (0..k.ilog2()).rev().fold((p.clone(), self.double(p)), step)
    }
}

fn add<'a>([x, z]: &Point<'a>, [u, w]: &Point<'a>, difference: &Point<'a>) -> Point<'a> {
    let (a, b) = ((x - z) * (u + w), (x + z) * (u - w));
    [
        (&a + &b).sqr() * &difference[1],
        (a - b).sqr() * &difference[0],
    ]
}

/// The curves that share a bound.
pub(super) struct Round {
    bound: usize,
    primes: Vec<usize>,
}

impl Round {
    /// The bound of the first stage is at least a stride.
    pub(super) fn new(bound: usize) -> Self {
        let primes = primes_below(SECOND_STAGE * bound);
        Self { bound, primes }
    }

    /// About how many modular products a curve takes.
    pub(super) fn products(bound: usize) -> usize {
        30 * bound
    }

    /// The divisor of n that the curve with this parameter, at least 6, finds. It may be 1 or n.
    pub(super) fn divisor(&self, n: &UBig, sigma: usize, meter: &mut Meter) -> Result<UBig, Error> {
        let modulo = ConstDivisor::new(n.clone());
        let (u, v) = (modulo.reduce(sigma * sigma - 5), modulo.reduce(4 * sigma));
        let mut point = [u.sqr() * &u, v.sqr() * &v];
        let denominator = modulo.reduce(16u8) * &point[0] * &v;
        let Some(inverse) = denominator.inv() else {
            return Ok(denominator.residue().gcd(n));
        };
        let difference = &v - &u;
        let curve = Curve(difference.sqr() * difference * (u.clone().dbl() + u + v) * inverse);

        let (small, large) = self
            .primes
            .split_at(self.primes.partition_point(|&p| p <= self.bound));
        for &p in small {
            meter.spend(8 * n.bit_len())?;
            point = curve.ladder(p.pow(self.bound.ilog(p)), &point).0;
        }
        let divisor = point[1].residue().gcd(n);
        if !divisor.is_one() {
            return Ok(divisor);
        }

        // For p = k·STRIDE ± j, p·P is zero just if k·STRIDE·P and j·P have the same X/Z.
        let babies: Vec<_> = (1..=STRIDE / 2)
            .step_by(2)
            .map(|j| curve.ladder(j, &point).0)
            .collect();
        let (stride, mut k) = (curve.ladder(STRIDE, &point).0, self.bound / STRIDE);
        let (mut giant, mut next) = curve.ladder(k, &stride);
        let mut product = modulo.reduce(1u8);
        for &p in large {
            while p > k * STRIDE + STRIDE / 2 {
                meter.spend(8 * n.bit_len())?;
                let after = add(&next, &stride, &giant);
                (giant, next, k) = (next, after, k + 1);
            }
            let [x, z] = &babies[p.abs_diff(k * STRIDE) / 2];
            product *= &giant[0] * z - &giant[1] * x;
        }
        Ok(product.residue().gcd(n))
    }
}
