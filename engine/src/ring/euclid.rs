//! Euclid's algorithm, for rings whose remainders are smaller than their divisors.

use super::Pid;

/// The extended Euclidean algorithm. Remainders are put in unit normal form, which keeps them small
/// over `QQ[t]`.
pub(super) fn bezout<R: Pid>(ring: &R, a: &R::Element, b: &R::Element) -> (R::Element, R::Element) {
    // Pairs (r, u) with r ≡ u·a modulo b.
    let (mut previous, mut last) = ((a.clone(), ring.one()), (b.clone(), ring.zero()));
    while !ring.is_zero(&last.0) {
        let unit = ring.normalizing_unit(&last.0);
        let divisor = (ring.mul(&unit, &last.0), ring.mul(&unit, &last.1));
        let (quotient, remainder) = ring.div_rem(&previous.0, &divisor.0);
        let step = ring.neg(&ring.mul(&quotient, &divisor.1));
        last = (remainder, ring.add(&previous.1, &step));
        previous = divisor;
    }
    let (gcd, u) = previous;
    let v = ring.divide(&ring.add(&gcd, &ring.neg(&ring.mul(&u, a))), b);
    (
        u,
        v.expect("the remainders are congruent to multiples of a"),
    )
}

/// The gcd, without the cost of Bézout coefficients.
pub(super) fn gcd<R: Pid>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
    let normal = |c: &R::Element| match ring.is_zero(c) {
        true => ring.zero(),
        false => ring.mul(&ring.normalizing_unit(c), c),
    };
    let (mut a, mut b) = (normal(a), normal(b));
    while !ring.is_zero(&b) {
        let remainder = normal(&ring.div_rem(&a, &b).1);
        (a, b) = (b, remainder);
    }
    a
}
