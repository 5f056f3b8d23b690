//! The laws of a PID, for every ring.

use dashu_int::IBig;

use super::samples::{Sample, for_every_ring, for_seeds};
use super::*;
use crate::Options;

for_every_ring!(obeys_the_laws);

fn obeys_the_laws<R: Sample>(ring: R) {
    for_seeds(300, move |source| {
        let [a, b, c] = &[(); 3].map(|()| ring.sample(source));
        is_a_domain(&ring, a, b, c);
        assert_eq!(ring.decode(&ring.encode(a)).as_ref(), Some(a));
        has_gcds(&ring, a, b);
        has_gcds(&ring, &ring.mul(a, c), &ring.mul(b, c));
        if !ring.is_zero(b) {
            divides_exactly(&ring, a, b);
            let b = has_normal_forms(&ring, b, c);
            has_canonical_remainders(&ring, a, &b, c);
        }
    });
}

fn is_a_domain<R: Pid>(ring: &R, a: &R::Element, b: &R::Element, c: &R::Element) {
    let (zero, one) = (&ring.zero(), &ring.one());
    let (sum, product) = (&ring.add(a, b), &ring.mul(a, b));
    assert_eq!(*sum, ring.add(b, a));
    assert_eq!(*product, ring.mul(b, a));
    assert_eq!(ring.add(sum, c), ring.add(a, &ring.add(b, c)));
    assert_eq!(ring.mul(product, c), ring.mul(a, &ring.mul(b, c)));
    assert_eq!(ring.mul(sum, c), ring.add(&ring.mul(a, c), &ring.mul(b, c)));
    assert_eq!((&ring.add(a, zero), &ring.mul(a, one)), (a, a));
    assert_eq!(ring.add(a, &ring.neg(a)), *zero);
    assert_eq!(product == zero, a == zero || b == zero);
    assert_eq!((ring.is_zero(a), ring.is_one(a)), (a == zero, a == one));
    assert_eq!(ring.compare_size(a, b), ring.compare_size(b, a).reverse());
    assert!(a == zero || ring.words(a) > 0);
}

fn has_gcds<R: Arithmetic>(ring: &R, a: &R::Element, b: &R::Element) {
    let gcd = ring.gcd(a, b);
    assert_eq!(gcd, ring.gcd(b, a));
    if ring.is_zero(&gcd) {
        return assert!(ring.is_zero(a) && ring.is_zero(b));
    }
    assert!(ring.is_one(&ring.normalizing_unit(&gcd)));
    for multiple in [a, b] {
        assert_eq!(ring.mul(&ring.exact(multiple, &gcd), &gcd), *multiple);
    }
    let mut combination = ring.add(a, b);
    if !ring.is_zero(a) && !ring.is_zero(b) {
        let (u, v) = ring.bezout(a, b);
        combination = ring.add(&ring.mul(&u, a), &ring.mul(&v, b));
        assert!(ring.divides(b, &ring.mul(a, &ring.complement(a, b))));
    }
    assert_eq!(
        ring.mul(&ring.normalizing_unit(&combination), &combination),
        gcd
    );
}

fn divides_exactly<R: Pid>(ring: &R, a: &R::Element, b: &R::Element) {
    let product = ring.mul(a, b);
    assert_eq!(ring.divide(&product, b).as_ref(), Some(a));
    assert!(ring.divides(b, &product) && ring.divides(a, &product));
    assert!(!ring.divides(&ring.zero(), b));
    let quotient = ring.divide(a, b);
    assert_eq!(quotient.is_some(), ring.divides(b, a));
    assert!(quotient.is_none_or(|quotient| ring.mul(&quotient, b) == *a));
}

/// Returns the normal form of a.
fn has_normal_forms<R: Pid>(ring: &R, a: &R::Element, other: &R::Element) -> R::Element {
    let normal = |a: &R::Element| ring.mul(&ring.normalizing_unit(a), a);
    assert!(ring.is_one(&normal(&ring.normalizing_unit(a))));
    assert!(
        ring.divide(&ring.one(), &ring.normalizing_unit(a))
            .is_some()
    );
    if !ring.is_zero(other) {
        let associate = ring.mul(a, &ring.normalizing_unit(other));
        assert_eq!(normal(&associate), normal(a));
    }
    normal(a)
}

fn has_canonical_remainders<R: Arithmetic>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
    c: &R::Element,
) {
    for (quotient, remainder) in [ring.div_rem(a, b), ring.least_div_rem(a, b)] {
        assert_eq!(ring.add(&ring.mul(&quotient, b), &remainder), *a);
        assert_eq!(ring.is_zero(&remainder), ring.divides(b, a));
        assert!(ring.is_zero(&remainder) || ring.compare_size(&remainder, b).is_lt());
    }
    let (remainder, congruent) = (ring.div_rem(a, b).1, ring.add(a, &ring.mul(b, c)));
    assert_eq!(ring.div_rem(&congruent, b).1, remainder);
    assert!(
        ring.compare_size(&ring.least_div_rem(a, b).1, &remainder)
            .is_le()
    );
}

#[test]
fn integer_remainders_are_not_negative() {
    for_seeds(300, |source| {
        let (a, b) = (
            Integers.sample(source),
            Integers.sample(source).max(IBig::ONE),
        );
        assert!((IBig::ZERO..b.clone()).contains(&Integers.div_rem(&a, &b).1));
    });
}

#[test]
fn tagged_integers_eliminate_as_long_ones_do() {
    for_seeds(2000, |source| {
        let [c, factor, lc] = [(); 3].map(|()| Integers.sample(source));
        let lc = Integers.gcd(&lc, &IBig::ZERO).max(IBig::ONE);
        for canonical in [false, true] {
            let mut long = [c.clone(), factor.clone()];
            let mut tagged = long.clone().map(Into::into);
            Integers.eliminate(long.each_mut(), &lc, canonical);
            TaggedIntegers.eliminate(tagged.each_mut(), &lc.clone().into(), canonical);
            assert_eq!(tagged, long.map(Into::into));
        }
    });
}

#[test]
fn gaussian_quotients_round_halves_up() {
    let ring = GaussianIntegers;
    let square = || (-5..=5).flat_map(|re| (-5..=5).map(move |im| [re, im]));
    for [c, d] in square().filter(|&b| b != [0, 0]) {
        let b = [c, d].map(IBig::from);
        assert_eq!(ring.is_one(&ring.normalizing_unit(&b)), c > 0 && d >= 0);
        for [x, y] in square() {
            let round = |n: i32| (f64::from(n) / f64::from(c * c + d * d) + 0.5).floor() as i32;
            let quotient = [x * c + y * d, y * c - x * d].map(round).map(IBig::from);
            assert_eq!(ring.div_rem(&[x, y].map(IBig::from), &b).0, quotient);
        }
    }
}

#[test]
fn primes_are_those_of_trial_division() {
    for n in -3..5000i64 {
        let prime = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
        assert_eq!(
            Prime::new(&n.into(), &Options::default()).is_ok(),
            prime,
            "{n}"
        );
    }
}

#[test]
fn a_prime_that_divides_a_base_of_the_test_is_a_prime() {
    let is_prime = |n: i64| Prime::new(&n.into(), &Options::default()).is_ok();
    assert_eq!([407_521, 299_210_837].map(is_prime), [true; 2]);
    assert_eq!([9_780_504 / 8, 1_795_265_022 / 2].map(is_prime), [false; 2]);
}

#[test]
fn the_listed_primes_are_those_that_a_search_finds() {
    let mut bound = (1 << 60) + 100;
    for _ in 0..200 {
        assert_eq!(Prime::below(bound).0, Prime::search_below(bound));
        bound = Prime::below(bound).0;
    }
}

#[test]
fn inverses_modulo_the_largest_word_prime_do_not_overflow() {
    let (p, prime) = Prime::below(u64::MAX);
    let field = WordField::new(&prime).unwrap();
    for a in [1, 2, 3, p / 2, p / 2 + 1, p - 2, p - 1] {
        assert_eq!(field.mul(&a, &field.normalizing_unit(&a)), 1, "{a}");
    }
}
