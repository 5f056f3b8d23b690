use grobcert_certificates::sparse::Claim;

use crate::asking::{read, unlimited, verified};
use crate::families::{minors, products, term, variables};

fn dimension(text: &str) -> i64 {
    match verified(text, grobcert_operations::dimension) {
        Claim::Dimension(claim) => claim.dimension,
        other => panic!("{other:?}"),
    }
}

/// For the problems on which the checker's own search takes too long.
fn unchecked(text: &str) -> i64 {
    let answer = grobcert_operations::dimension(unlimited(), &read(text)).unwrap();
    match &answer.claims[..] {
        [Claim::Dimension(claim)] => claim.dimension,
        other => panic!("{other:?}"),
    }
}

#[test]
fn over_every_ring() {
    for (ring, generators, expected) in [
        ("QQ", "0", 2),
        ("QQ", "x, x + 1", -1),
        ("GF(5)", "x^2 + y^2 - 1", 1),
        ("ZZ", "0", 3),
        ("ZZ", "2, 3", -1),
        ("ZZ", "2x - 1, y", 1),
        ("ZZ", "2x, 2y", 2),
        ("ZZ", "2x, 3y", 1),
        ("ZZ", "6x, 10y", 2),
        ("ZZ", "4, 2x + 1", -1),
        ("ZZ/6", "0", 2),
        ("ZZ/6", "5", -1),
        ("ZZ/6", "2x, 3y", 1),
        ("ZZ/6", "2, x*y", 1),
        ("ZZ/8", "2x, 4y", 2),
        ("ZZ[i]", "0", 3),
        ("ZZ[i]", "i", -1),
        ("ZZ[i]", "(2 + i)*x, (2 - i)*y", 1),
        ("ZZ[i]", "(2 + i)*x, 5y", 2),
        ("ZZ[i]", "(1 + i)*x, 8y", 2),
        ("QQ[t]", "(t^2 - 1)*x, (t^2 + 1)*y", 1),
        ("QQ[t]", "(t^2 - 1)*x, (2t + 2)^3*y", 2),
        ("GF(2)[t]", "(t^2 + t)*x, (t^2 + 1)*y", 2),
        ("GF(3)[t]", "t, x", 1),
    ] {
        for order in ["grevlex", "lex"] {
            let text = format!("ring: {ring}\nvars: x, y\norder: {order}\n{generators}");
            assert_eq!(dimension(&text), expected, "{text}");
        }
    }
}

#[test]
fn matrices_of_rank_two() {
    for n in 3..=6 {
        assert_eq!(
            dimension(&format!("ring: GF(101)\n{}", minors(n))),
            4 * n as i64 - 4
        );
    }
}

#[test]
fn ideals_of_terms_agree_with_a_search_of_all_subsets() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..300 {
        let n = rng.usize(1..=12);
        let (mut text, mut terms) = (variables(n), Vec::new());
        for _ in 0..rng.usize(1..=3 * n) {
            let mut exponents = vec![0; n];
            (0..rng.usize(2..=2 + round % 3)).for_each(|_| exponents[rng.usize(..n)] += 1);
            let c = if round % 2 == 0 {
                1
            } else {
                [1, 1, 4, 6, 10, 15][rng.usize(..6)]
            };
            text += &(term(c, &exponents) + "\n");
            terms.push((
                c,
                (0..n)
                    .filter(|&v| exponents[v] > 0)
                    .map(|v| 1 << v)
                    .sum::<u32>(),
            ));
        }
        let modulo = |p: u32| {
            let is_free = |set: &u32| {
                terms
                    .iter()
                    .all(|(c, support)| c % p == 0 || support & !set != 0)
            };
            (0..1 << n)
                .filter(is_free)
                .map(u32::count_ones)
                .max()
                .unwrap()
        };
        let expected = [modulo(2), modulo(3), modulo(5), modulo(7) + 1]
            .into_iter()
            .max();
        assert_eq!(dimension(&text), i64::from(expected.unwrap()), "{text}");
    }
}

#[test]
fn thousands_of_variables() {
    let cycle = (0..2001).map(|v| [v, (v + 1) % 2001]);
    assert_eq!(dimension(&products(2001, cycle)), 1000);
    let band = (0..1498).map(|v| [v, v + 1, v + 2]);
    assert_eq!(dimension(&products(1500, band)), 1000);
    let across = (0..900).filter(|v| v % 30 > 0).map(|v| [v - 1, v]);
    let grid = across.chain((30..900).map(|v| [v - 30, v]));
    assert_eq!(unchecked(&products(900, grid)), 450);
}

#[test]
fn a_band_is_cut_at_its_waist() {
    // Of any 7 consecutive variables, at most 2 are free together.
    let steps = |v: usize| [1, 3, 4].map(|step| [v, v + step]);
    let band = (0..350).flat_map(steps).filter(|pair| pair[1] < 350);
    assert_eq!(dimension(&products(350, band)), 100);
}
