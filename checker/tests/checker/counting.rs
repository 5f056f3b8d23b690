//! The checker's counts on monomials: against counting one by one, on large ideals, and at its limits.

use std::time::Duration;

use grobcert_certificates::sparse::{Certificate, Claim, Hilbert, Monomial, Polynomial, Term};
use grobcert_certificates::{Block, Integer, Order};
use grobcert_checker::{Error, Options, verify};

use crate::draft::Random;
use crate::groups::group;
use crate::invariants::{dimension, hilbert, integers};
use crate::sheet::*;

fn ideal(ring: &str, variables: u32, monomials: impl IntoIterator<Item = Monomial>) -> Sheet {
    let mut sheet = Sheet::new(ring, &[]);
    let term = |monomial| Term {
        coefficient: Integer::from(1).into(),
        monomial,
    };
    sheet.problem.vars = (0..variables).map(|k| format!("x{k}")).collect();
    sheet.problem.order = Order::grevlex(variables as usize);
    sheet.problem.generators = monomials
        .into_iter()
        .map(|m| Polynomial(vec![term(m)]))
        .collect();
    sheet
}

fn product(variables: impl IntoIterator<Item = u32>) -> Monomial {
    let mut variables = Vec::from_iter(variables);
    variables.sort_unstable();
    variables.dedup();
    variables.into_iter().map(|v| (v, 1)).collect()
}

#[track_caller]
fn holds(certificate: &Certificate) {
    let outcome = verify(certificate, &Options::default().threads(1)).map(drop);
    assert_eq!(outcome, Ok(()));
}

#[test]
fn the_dimension_is_the_size_of_the_largest_free_set_of_variables() {
    let mut random = Random(1);
    for _ in 0..300 {
        let (n, size) = (1 + random.below(12), 2 + random.below(3));
        let count = random.below(3 * n);
        let sets =
            Vec::from_iter((0..count).map(|_| product((0..size).map(|_| random.below(n) as u32))));
        let is_free = |chosen: &u32| {
            sets.iter()
                .all(|set| set.factors().any(|f| chosen >> f.0 & 1 == 0))
        };
        let largest = (0..1 << n).filter(is_free).map(u32::count_ones).max();
        let sheet = ideal("QQ", n as u32, sets.clone());
        holds(&dimension(&sheet, &sheet.own(), largest.unwrap().into()));
    }
}

#[test]
fn the_series_and_the_ranks_count_the_free_monomials() {
    /// Above the degree of any lcm, so that the numerator is whole.
    const LAST: u32 = 13;
    let mut random = Random(2);
    let all = Vec::from_iter(
        (0..(LAST + 1).pow(4)).map(|k| [0, 1, 2, 3].map(|v| k / (LAST + 1).pow(v) % (LAST + 1))),
    );
    for round in 0..100 {
        let count = random.below(9);
        let mut leads = Vec::from_iter(
            (0..count).map(|_| [0; 4].map(|_| random.below(6).saturating_sub(2) as u32)),
        );
        let is_finite = round % 3 == 0;
        leads.extend(
            (0..4)
                .filter(|_| is_finite)
                .map(|v| [0, 1, 2, 3].map(|w| 3 * u32::from(v == w))),
        );
        let is_free = |m: &&[u32; 4]| leads.iter().all(|lead| (0..4).any(|v| m[v] < lead[v]));
        let free = Vec::from_iter(all.iter().filter(is_free));
        let in_degree = |weights: [u32; 4], degree| {
            let weigh = |m: &[u32; 4]| (0..4).map(|v| weights[v] * m[v]).sum::<u32>();
            free.iter().filter(|m| weigh(m) == degree).count()
        };
        let monomials = || leads.iter().map(|&lead| Monomial::from_exponents(lead));

        let (sheet, mut pole) = (ideal("QQ", 4, monomials()), 4);
        let mut numerator = Vec::from_iter((0..=LAST).map(|d| in_degree([1; 4], d) as i64));
        for _ in 0..pole {
            (1..numerator.len())
                .rev()
                .for_each(|d| numerator[d] -= numerator[d - 1]);
        }
        while pole >= 0 && numerator.iter().sum::<i64>() == 0 {
            (1..numerator.len()).for_each(|d| numerator[d] += numerator[d - 1]);
            pole -= 1;
        }
        while numerator.pop_if(|last| *last == 0).is_some() {}
        holds(&hilbert(&sheet, &numerator, pole, numerator.iter().sum()));
        holds(&dimension(&sheet, &sheet.own(), pole));

        let mut sheet = ideal("ZZ", 4, monomials());
        if is_finite {
            holds(&sheet.claim(Claim::Group(group(
                &sheet,
                None,
                free.len() as u64,
                &[],
                &[],
            ))));
        }
        for weights in [[1; 4], [0; 4].map(|_| 1 + random.below(3) as u32)] {
            sheet.problem.order = Order(vec![Block::Weights(weights.into())]);
            let degree = random.below(LAST.into()) as u32;
            let rank = in_degree(weights, degree) as u64;
            holds(&sheet.claim(Claim::Group(group(&sheet, Some(degree), rank, &[], &[]))));
        }
    }
}

#[test]
fn thousands_of_variables() {
    let n = 5001;
    let cycle = ideal("QQ", n, (0..n).map(|v| product([v, (v + 1) % n])));
    holds(&dimension(&cycle, &cycle.own(), 2500));
    let triangles = ideal(
        "QQ",
        n,
        (0..n).map(|v| product([v, v / 3 * 3 + (v + 1) % 3])),
    );
    holds(&dimension(&triangles, &triangles.own(), 1667));
    let cycle = ideal("ZZ", n, (0..n).map(|v| product([v, (v + 1) % n])));
    holds(&cycle.claim(Claim::Group(group(
        &cycle,
        Some(2),
        5001 * 5000 / 2,
        &[],
        &[],
    ))));
    let point = ideal("QQ", n, (0..n).map(|v| product([v])));
    holds(&hilbert(&point, &[1], 0, 1));
}

/// The leading monomials of the minors of size 3.
fn antidiagonals(n: u32) -> Sheet {
    let triples = || (0..n).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])));
    let minors = triples()
        .flat_map(|r| triples().map(move |c| product((0..3).map(|k| n * r[k] + c[2 - k]))));
    ideal("QQ", n * n, minors)
}

#[test]
fn the_matrices_of_rank_two() {
    let sheet = antidiagonals(8);
    holds(&dimension(&sheet, &sheet.own(), 28));
    let sheet = antidiagonals(4);
    let (numerator, basis) = (integers(&[1, 4, 10, 4, 1]), sheet.own().basis);
    holds(&sheet.claim(Claim::Hilbert(Hilbert {
        numerator,
        dimension: 12,
        degree: 20.into(),
        basis,
    })));
}

#[test]
fn a_hard_count_ends_at_a_limit() {
    let mut random = Random(3);
    let sheet = ideal(
        "QQ",
        400,
        (0..2000).map(|_| product([0; 3].map(|_| random.below(400) as u32))),
    );
    for certificate in [
        dimension(&sheet, &sheet.own(), 0),
        hilbert(&sheet, &[], 0, 0),
    ] {
        let outcome = |options: Options| verify(&certificate, &options.threads(1)).map(drop);
        let soon = Options::default().timeout(Duration::from_millis(300));
        assert_eq!(outcome(soon), Err(Error::Timeout));
        assert_eq!(
            outcome(Options::default().max_memory(1 << 21)),
            Err(Error::Memory(1 << 21))
        );
    }
    let power = ideal("QQ", 1, [Monomial::from_exponents([u32::MAX])]);
    let outcome = verify(&hilbert(&power, &[], 0, 0), &Options::default()).map(drop);
    assert!(matches!(outcome, Err(Error::Memory(_))), "{outcome:?}");
}
