//! The arithmetic against `num-bigint`, and the orders against their definitions, on seeded data.

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use grobcert_certificates::{self as model, Block, Ring};
use num_bigint::BigInt;
use num_integer::Integer;

use super::accumulator::Accumulator;
use super::digits;
use super::domain::{Domain, Number};
use super::layout::Layout;
use super::monomial::{Factor, Monomial};
use super::order::Order;
use super::poly::{Poly, join};
use super::products::Products;
use super::scalars::{Scalars, product};
use super::table::Table;
use crate::Options;
use crate::budget::Budget;
use crate::fault::Stop;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn bytes(&mut self, count: usize) -> BigInt {
        BigInt::from_signed_bytes_le(&Vec::from_iter((0..count).map(|_| self.below(256) as u8)))
    }

    /// Next to a power of two where digits or words end, or else anything.
    fn integer(&mut self) -> BigInt {
        if self.below(3) == 0 {
            let count = self.below(60);
            return self.bytes(count);
        }
        let bits = ([34, 48, 64][self.below(3)] * self.below(7) + self.below(3)).saturating_sub(1);
        ((BigInt::ONE << bits) + self.below(3) - 1) * [1, -1][self.below(2)]
    }
}

fn factors(exponents: &[u64]) -> Vec<Factor> {
    let all = (0..).zip(exponents).map(|(v, &e)| [v, e]);
    all.filter(|factor| factor[1] > 0).collect()
}

/// The same two accumulators serve all sums, whatever the last one has left in them.
#[test]
fn sums_of_products_of_digits() {
    let (options, mut random) = (Options::default(), Random(1));
    let (budget, layout) = (Budget::new(&options), Layout::new(1, 8));
    let mut sums = [0, 1].map(|room| Accumulator::new(&layout, &budget, room));
    for _ in 0..4000 {
        for sum in &mut sums {
            sum.clear();
            sum.begin([0, 1, 3, 70][random.below(4)]).unwrap();
        }
        let mut expected = BTreeMap::<u64, BigInt>::new();
        for _ in 0..=random.below(6) {
            // Some products are too long for limbs.
            let [(i, a), (j, b)] = [(); 2].map(|()| {
                let shift = [0, 0, 0, 0, 0, 1400, 3000][random.below(7)];
                (
                    [0, 1, 20][random.below(3)],
                    ((random.integer() << shift) + random.integer()) | BigInt::ONE,
                )
            });
            let [f, g] = [(i, &a), (j, &b)].map(|(exponent, integer)| {
                let mut poly = Poly::ZERO;
                poly.monomials.push(exponent);
                poly.push_integer(integer);
                assert_eq!(join(&poly.digits), *integer);
                poly
            });
            let scales = [None, None, Some(BigInt::from(1u64 << 60))];
            // Adding the negative too leaves limbs that cancel only by their carries.
            let undone = [None, Some(BigInt::from(-1))];
            for scale in [&scales[random.below(3)..][..1], &undone][random.below(4) / 3] {
                let (sum, terms) = (&mut sums[random.below(2)], f.terms(&layout));
                (sum.add_terms(scale.as_ref(), terms, (&g, None), |_| ())).unwrap();
                let scale = scale.clone().unwrap_or(BigInt::ONE);
                *expected.entry(i + j).or_default() += &a * &b * scale;
            }
        }
        if random.below(8) == 0 {
            continue;
        }
        let [sum, other] = &mut sums;
        sum.merge(other).unwrap();
        let modulus = [None, None, Some(7), Some((1 << 48) - 1)][random.below(4)];
        let short = (random.below(2) == 0).then(|| sum.take_short(modulus).unwrap());
        let found: BTreeMap<_, _> = if let Some(poly) = short.flatten() {
            for (integer, modulus) in expected.values_mut().zip(modulus.iter().cycle()) {
                *integer = integer.mod_floor(&BigInt::from(*modulus));
            }
            assert!(poly.digits.iter().all(|d| digits::is_digit(d.value)));
            poly.terms(&layout).map(|(m, c)| (m[0], join(c))).collect()
        } else {
            let (entries, integers) = sum.take_all();
            let terms = entries.iter().map(|&e| sum.monomial(e)[0]).zip(integers);
            terms.filter(|term| term.1 != BigInt::ZERO).collect()
        };
        expected.retain(|_, integer| *integer != BigInt::ZERO);
        assert_eq!(found, expected);
        assert!((0..sum.len()).all(|entry| sum.take(entry) == BigInt::ZERO));
    }
}

#[test]
fn stated_integers_give_their_digits() {
    let (mut random, mut found) = (Random(7), vec![5]);
    let edges = [i64::MIN, i64::MAX].map(BigInt::from);
    for integer in (0..3000).map(|_| random.integer()).chain(edges) {
        digits::load(&integer.clone().into(), &mut found);
        assert!(found.iter().all(|&digit| digits::is_digit(digit)));
        let sum = found.iter().rfold(BigInt::ZERO, |sum, d| (sum << 48) + d);
        assert_eq!(sum, integer);
    }
}

#[test]
fn full_limbs_carry_and_do_not_wrap() {
    let edges = [i128::MIN, i128::MAX, -1, 0, 1, 1 << 48, -(1 << 48)];
    for k in 0..343 {
        let limbs = [k % 7, k / 7 % 7, k / 49].map(|at| edges[at]);
        let expected = limbs
            .iter()
            .rfold(BigInt::ZERO, |sum, &limb| (sum << 48) + limb);
        assert_eq!(digits::take(&mut { limbs }), expected, "{limbs:?}");
        let mut found = Vec::new();
        let sum = |found: &[i64]| found.iter().rfold(BigInt::ZERO, |sum, d| (sum << 48) + d);
        match digits::take_digits(&mut { limbs }, &mut found) {
            Ok(()) => assert!(sum(&found) == expected && found.last() != Some(&0)),
            Err(_) => assert!(limbs[1..].iter().any(|limb| edges[..2].contains(limb))),
        }
        digits::take_residue(&mut { limbs }, (1 << 48) - 59, &mut found);
        assert_eq!(sum(&found), expected.mod_floor(&((1i64 << 48) - 59).into()));
    }
    for (mut limb, value) in [(i128::MAX, 1), (i128::MIN, -1)] {
        assert!(matches!(digits::add(&mut limb, value), Err(Stop::Limit(_))));
    }
}

#[test]
fn small_numbers_behave_like_long_ones() {
    let (options, mut random) = (Options::default(), Random(5));
    let (budget, p) = (Budget::new(&options), BigInt::from((1u64 << 61) - 1));
    let rings = [Ring::Integers, Ring::PrimeField(p.clone().into())];
    let [integers, field] = rings.map(|ring| Scalars::of(&ring, &budget).unwrap());
    for _ in 0..20_000 {
        let [a, b, c] = [(); 3].map(|()| random.integer() >> random.below(3).saturating_sub(1));
        let [x, y, z] = [&a, &b, &c].map(|n| Number::integer(n.clone()));
        assert!(integers.mul_add(&x, &y, &z).unwrap().constant == &a * &b + &c);
        assert!(field.mul_add(&x, &y, &z).unwrap().constant == (&a * &b + &c).mod_floor(&p));
        assert!(
            integers
                .load(&model::Integer::from(a.clone()).into())
                .unwrap()
                == x
        );
        assert_eq!(integers.divides(&y, &x).unwrap(), a.is_multiple_of(&b));
        if b != BigInt::ZERO {
            let (quotient, rest) = integers.divide(&x, &y).unwrap();
            assert_eq!((quotient.constant, rest.constant), a.div_mod_floor(&b));
        }
    }
}

/// Multiples come again under their names and without, before and after the store is full.
#[test]
fn each_product_has_its_own_number() {
    let (options, mut random) = (Options::default(), Random(6));
    let budget = Budget::new(&options);
    for (variables, bits) in [(3, 8), (9, 8), (17, 8), (25, 8), (33, 8), (5, 64)] {
        let layout = Layout::new(variables, bits);
        let (mut products, mut expected) =
            (Products::new(&layout, &budget, 0, 1500), HashMap::new());
        let mut draw = |terms: usize| {
            let mut poly = Poly::ZERO;
            for _ in 0..terms {
                let mut exponents = vec![0; variables];
                (0..3).for_each(|_| exponents[random.below(variables)] += random.below(9) as u64);
                let factors = factors(&exponents).into_iter();
                layout.pack(factors, &mut poly.monomials).unwrap();
                poly.push_digits([1]);
            }
            poly
        };
        let polys = [1, 5, 6, 6, 7, 40, 40, 40].map(&mut draw);
        let (multipliers, mut found_again) = ([1; 16].map(draw), 0);
        for _ in 0..600 {
            let (name, by) = (random.below(8), &multipliers[random.below(16)].monomials);
            let (poly, name) = (&polys[name], Some(name).filter(|_| random.below(4) > 0));
            found_again += usize::from(!products.find(by, poly, name).unwrap());
            assert_eq!(products.last().len(), poly.len());
            for (monomial, &number) in layout.split(&poly.monomials).zip(products.last()) {
                let mut product = Vec::new();
                layout.multiply(by, monomial, &mut product);
                assert_eq!(products.monomials.monomial(number as usize), product);
                assert_eq!(*expected.entry(product).or_insert(number), number);
            }
        }
        assert!(found_again > 20 && products.is_full());
    }
}

#[test]
fn lehmers_gcd() {
    let (options, mut random) = (Options::default(), Random(2));
    let budget = Budget::new(&options);
    let scalars = Scalars::of(&Ring::Integers, &budget).unwrap();
    // Neighbouring Fibonacci numbers take the most steps.
    let mut fibonacci = (BigInt::ZERO, BigInt::ONE);
    for _ in 0..600 {
        let (c, next) = (random.integer(), &fibonacci.0 + &fibonacci.1);
        let (a, b) = (random.integer(), random.integer());
        for (a, b) in [
            (&a * &c, &b * &c),
            (&a * &c + &b, a.clone()),
            (&a * &c * &next, (&a + 1) * &c * &next),
            ((&a << 4000) + &b, &c - (&b << 4000u32)),
            (&fibonacci.1 * &c, &next * &c),
        ] {
            assert_eq!(scalars.integer_gcd(&a, &b).unwrap(), a.gcd(&b), "{a} {b}");
        }
        fibonacci = (fibonacci.1, next);
    }
}

#[test]
fn long_products_are_right_and_can_be_interrupted() {
    let (options, mut random) = (Options::default(), Random(3));
    let (long, short) = (random.bytes(270_001), random.bytes(2000));
    for (a, b) in [
        (&long, &short),
        (&-&short, &long),
        (&-&long, &(&short << 1_100_000)),
    ] {
        assert!(product(a, b, &Budget::new(&options)).unwrap() == a * b);
    }
    let options = options.timeout(Duration::ZERO);
    let outcome = product(&long, &long, &Budget::new(&options));
    assert!(matches!(outcome, Err(Stop::Timeout)));
}

/// A list that compares as the monomial does in the block.
fn key(block: &Block, exponents: &[u64]) -> Vec<i128> {
    let all = || exponents.iter().map(|&e| i128::from(e));
    let graded = |rest: Vec<i128>| [vec![all().sum()], rest].concat();
    let grevlex = graded(all().rev().map(|e| -e).collect());
    match block {
        Block::Lex(_) => all().collect(),
        Block::Deglex(_) => graded(all().collect()),
        Block::Weights(weights) => {
            let weight = all().zip(weights).map(|(e, &w)| e * i128::from(w)).sum();
            [vec![weight], grevlex].concat()
        }
        _ => grevlex,
    }
}

#[test]
fn orders_and_divisibility_are_as_defined() {
    let mut random = Random(4);
    for _ in 0..20_000 {
        let mut blocks = Vec::new();
        for _ in 0..=random.below(3) {
            let size = random.below(6);
            let weights = (0..size)
                .map(|_| [1, 1, 2, u32::MAX][random.below(4)])
                .collect();
            let kinds = [
                Block::Lex(size),
                Block::Deglex(size),
                Block::Grevlex(size),
                Block::Weights(weights),
            ];
            blocks.push(kinds[random.below(4)].clone());
        }
        let order = model::Order(blocks);
        let first = Vec::from_iter((0..order.variables()).filter(|_| random.below(8) == 0));
        let sizes = [0, 0, 0, 1, 1, 2, 5, 6, (1 << 48) - 1];
        let a = Vec::from_iter((0..order.variables()).map(|_| sizes[random.below(9)]));
        let mut b = a.clone();
        for _ in 0..random.below(3).min(a.len()) {
            let (i, j) = (random.below(a.len()), random.below(a.len()));
            b.swap(i, j);
            b[i] = [b[i], sizes[random.below(9)]][random.below(2)];
        }
        let whole_key = |mut rest: &[u64]| {
            let dropped = Vec::from_iter(first.iter().map(|&v| rest[v]));
            let mut keys = vec![key(&Block::Grevlex(first.len()), &dropped)];
            for block in &order.0 {
                keys.push(key(block, rest.split_off(..block.variables()).unwrap()));
            }
            keys
        };
        let ours = Order::new(&first, &order, a.len()).unwrap();
        let (f, g) = (Monomial::new(factors(&a)), Monomial::new(factors(&b)));
        let expected = whole_key(&a).cmp(&whole_key(&b));
        assert_eq!(
            ours.compare(&f.factors, &g.factors),
            expected,
            "{order:?} {a:?} {b:?}"
        );
        assert_eq!(f.divides(&g), a.iter().zip(&b).all(|(x, y)| x <= y));
        let c = Vec::from_iter(
            a.iter()
                .map(|&e| e.saturating_sub(random.below(4) as u64 / 3)),
        );
        assert_eq!(
            f.divides_lcm(&g, &Monomial::new(factors(&c))),
            (0..a.len()).all(|k| a[k] <= b[k].max(c[k]))
        );
    }
}

#[test]
fn every_field_of_every_layout_holds_its_exponent_or_overflows() {
    for (fields, bits) in (1..=32).flat_map(|fields| (2..=48).map(move |bits| (fields, bits))) {
        let layout = Layout::new(fields, bits);
        let Layout::Packed { largest, .. } = layout else {
            panic!("{fields} fields of {bits} bits are listed")
        };
        assert!(largest >= (1 << (bits - 1)) - 1);
        let pack = |factors: &[Factor]| {
            let mut words = Vec::new();
            layout
                .pack(factors.iter().copied(), &mut words)
                .map(|()| words)
        };
        let full = factors(&vec![largest; fields]);
        let words = pack(&full).unwrap();
        let mut unpacked = vec![[9, 9]];
        layout.unpack(&words, &mut unpacked);
        assert!(layout.check(&words).is_ok() && unpacked == full);
        for v in 0..fields as u64 {
            assert!(matches!(pack(&[[v, largest + 1]]), Err(Stop::Overflow)));
            for e in [1, largest] {
                let other = pack(&[[v, e]]).unwrap();
                let sum = Vec::from_iter(words.iter().zip(other).map(|(a, b)| a + b));
                assert!(matches!(layout.check(&sum), Err(Stop::Overflow)));
            }
        }
    }
    let pack = |e| Layout::Listed.pack([[7, e]].into_iter(), &mut Vec::new());
    assert!(pack((1 << 48) - 1).is_ok() && pack(1 << 48).is_err());
}

/// Wherever the keys of two products differ, they say what the order does.
#[test]
fn keys_agree_with_their_order() {
    let (mut random, mut told) = (Random(8), 0);
    for _ in 0..40_000 {
        let mut block = || match (random.below(7), random.below(6)) {
            (0 | 1, size) => Block::Lex(size),
            (2 | 3, size) => Block::Deglex(size),
            (4 | 5, size) => Block::Grevlex(size),
            (_, size) => Block::Weights((1..=size as u32).collect()),
        };
        let order = model::Order(vec![block(), block(), block()]);
        let variables = order.variables();
        let first = Vec::from_iter((0..variables).filter(|_| random.below(40) == 0));
        let order = Order::new(&first, &order, variables).unwrap();
        let [a, b, c, d] = [(); 4].map(|()| {
            let mut exponents = vec![0; variables];
            for _ in 0..random.below(3).min(variables) {
                exponents[random.below(variables)] = [1, 1, 2, 126, 127, 128, 255][random.below(7)];
            }
            Monomial::new(factors(&exponents))
        });
        let key = |m: &Monomial| order.key(m.factors.iter().copied());
        let by_keys = key(&a).times(key(&b)).compare(key(&c).times(key(&d)));
        if by_keys.is_ne() {
            let exactly = order.compare(&a.times(&b).factors, &c.times(&d).factors);
            assert_eq!(by_keys, exactly);
            told += 1;
        }
    }
    assert!(told > 2000);
}

#[test]
fn one_multiple_of_long_monomials_stops_at_the_memory_limit() {
    let options = Options::default().max_memory(4 << 20);
    let (budget, layout) = (Budget::new(&options), Layout::Listed);
    let (mut poly, mut by) = (Poly::ZERO, Vec::new());
    for variable in 0..2000 {
        layout
            .pack([[variable, 1]].into_iter(), &mut poly.monomials)
            .unwrap();
        poly.push_digits([1]);
    }
    layout.pack((0..2000).map(|v| [v, 1]), &mut by).unwrap();
    let mut products = Products::new(&layout, &budget, 0, 0);
    assert!(matches!(
        products.find(&by, &poly, None),
        Err(Stop::Memory(_))
    ));
    assert!(products.bytes() < 5 << 20);
}

#[test]
fn a_search_among_colliding_monomials_looks_at_the_clock() {
    // The inverse of the hash's multiplier, so that all these words have the first slot.
    let word = |k: u64| [k.wrapping_mul(0xf1de_83e1_9937_733d)];
    let (patient, late) = (
        Options::default(),
        Options::default().timeout(Duration::ZERO),
    );
    let numbers = |options: &Options| {
        let budget = Budget::new(options);
        let mut table = Table::new(&budget, 0);
        let all = (0..3000).chain([7]).map(|k| table.number(&word(k)));
        all.collect::<Result<Vec<_>, _>>()
    };
    assert!(numbers(&patient).is_ok_and(|all| all.into_iter().eq((0..3000).chain([7]))));
    assert!(matches!(numbers(&late), Err(Stop::Timeout)));
}
