//! What the memory limit counts, to the byte: each certificate here is verified within the sum
//! that is worked out beside it, and not within one byte less.

use grobcert_certificates::{Basis, Claim, Order};
use grobcert_checker::{Error, Options};
use num_bigint::BigInt;

use crate::draft::*;
use crate::limits::within;

/// A sum in progress is not counted until it is larger than this.
const LOT: usize = 1 << 16;

fn integer(words: usize) -> usize {
    size_of::<BigInt>() + 8 * words
}

/// Terms with so many words in each monomial and digits in each integer, and the denominator 1.
fn row(terms: usize, width: usize, digits: usize) -> usize {
    2 * size_of::<Vec<u64>>() + 8 + integer(1) + terms * (8 * width + 16 * digits)
}

/// One term of a sum in progress, with a long part of so many words.
fn entry(width: usize, limbs: usize, words: usize) -> usize {
    192 + 16 * width + 16 * limbs + 8 * words
}

/// An integer of so many digits.
fn number(digits: usize) -> String {
    format!("2^{}", 48 * (digits - 1))
}

fn in_variables(count: usize, generator: &str) -> Draft {
    let vars = format!("x1..x{count}");
    Draft::within(problem("ZZ", &vars, "lex"), &[generator])
}

fn vanishing(mut draft: Draft, summands: &[(usize, &str)]) -> Draft {
    let row = draft.sum(summands);
    draft.member("0", row)
}

/// Claims, with no evidence, that the one generator is a basis.
fn principal(draft: &Draft, generator: &str) -> Draft {
    draft.with(Claim::Basis(Basis {
        elements: vec![draft.element(generator, 0)],
        reduced: false,
        cover: None,
    }))
}

#[track_caller]
fn assert_needs(draft: &Draft, bytes: usize) {
    let less = bytes as u64 - 1;
    assert_eq!(
        [less, less + 1].map(|limit| draft.outcome(&within(limit))),
        [Err(Error::Memory(less)), Ok(())]
    );
}

fn least_limit(draft: &Draft) -> usize {
    let limits = Vec::from_iter(0..1 << 14);
    limits.partition_point(|&limit| draft.outcome(&within(limit)).is_err())
}

#[test]
fn a_row_counts_its_monomials_and_integers() {
    let f = "2^200*(x1 + x2 + x3 + x4 + x24)";
    assert_needs(&in_variables(24, f).member(f, 0), row(5, 2, 5));
}

#[test]
fn a_term_costs_what_its_support_costs() {
    let f = "x1*x2*x3 + x4*x5*x33";
    for variables in [400, 4000] {
        assert_needs(
            &in_variables(variables, f).member(f, 0),
            row(2, 1 + 2 * 3, 1),
        );
    }
}

#[test]
fn a_sum_counts_once_it_exceeds_a_lot() {
    let constant = |words: usize| {
        let number = format!("2^{}", 64 * words - 1);
        in_variables(8, &number).member(&number, 0)
    };
    assert_eq!(entry(1, 1, 8164), LOT);
    assert_needs(&constant(8164), row(1, 1, 10_886));
    assert_needs(&constant(8165), row(1, 1, 10_887) + entry(1, 1, 8165));
}

#[test]
fn a_term_that_grows_counts_once() {
    let draft = Draft::new("ZZ", &["1", &number(8001), &number(12_001)]);
    let summands = ["1", "-1"].map(|sign| [0, 1, 2].map(|row| (row, sign)));
    let rows = row(1, 1, 1) + row(1, 1, 8001) + row(1, 1, 12_001);
    assert_needs(
        &vanishing(draft, summands.as_flattened()),
        rows + entry(1, 1, 9001),
    );
}

#[test]
fn a_long_product_does_not_widen_the_other_terms() {
    let terms: Vec<_> = (1..=99).map(|k| format!("x^{k}")).collect();
    // The multiple of the second row is kept, under its name and its monomial.
    let kept = 96 + 16 * 2 + 8 * 99;
    for (digits, sum) in [(64, 100 * entry(1, 64, 0) + kept), (65, row(0, 0, 0))] {
        let draft = Draft::new("ZZ", &[&number(digits), &terms.join(" + ")]);
        let draft = vanishing(draft, &[(0, "1"), (1, "1"), (0, "-1"), (1, "-1")]);
        assert_needs(&draft, row(1, 1, digits) + row(99, 1, 1) + sum);
    }
}

#[test]
fn evidence_counts_each_leading_coefficient_twice_beside_its_row() {
    let claimed = |bits: usize| {
        Draft::new("ZZ", &[&format!("2^{bits}")]).with(Claim::Syzygies {
            rows: Vec::new(),
            vectors: None,
            complete: Some((Order::grevlex(3), evidence(&[0], &[0], &[]))),
        })
    };
    assert_needs(&claimed(192), least_limit(&claimed(0)) + 8 * 2 * 3 + 16 * 4);
}

#[test]
fn fractions_count_their_least_common_denominator() {
    let terms: Vec<_> = (0..60).map(|k| format!("x^{k}/3")).collect();
    let f = terms.join(" + ");
    let draft = vanishing(
        Draft::new("QQ", &["1"]),
        &[(0, &f), (0, &format!("-({f})"))],
    );
    assert_needs(&draft, row(1, 1, 1) + 60 * integer(1));
}

#[test]
fn a_reduction_counts_the_monomials_of_its_queue() {
    let f = Vec::from_iter((1..=5000).map(|k| format!("x{k}"))).join("*");
    let (reducer, width) = (2 * integer(1) + row(0, 0, 0), 5000usize.div_ceil(21));
    assert_needs(
        &principal(&in_variables(5000, &f), &f),
        // The generator, and the multiplier that cancels it.
        2 * row(1, width, 1) + reducer + entry(width, 1, 0) + 96 + 16 * 5000,
    );
}

#[test]
fn long_monomials_are_packed_if_they_do_not_fit_listed() {
    let f = Vec::from_iter((1..=210).map(|k| format!("x{k}"))).join("*");
    assert_needs(&in_variables(210, &f).member(&f, 0), row(1, 10, 1));
}

#[test]
fn a_reduction_gives_back_the_integers_that_it_has_cancelled() {
    // The hundred integers on the way would fill many lots, and one at a time they fill none.
    let (large, draft) = (number(1000), Draft::new("ZZ", &["x - 1"]));
    let draft = principal(&draft, "x - 1").not_member(&format!("{large}*x^100"), &large);
    assert_needs(&draft, row(2, 1, 1) + 2 * integer(1) + row(1, 1, 1));
}

#[test]
fn coefficients_in_t_are_dense() {
    let reducer = 10 * integer(0) + 2 * integer(1) + row(0, 0, 0);
    // Dividing t^10 by itself forms a·b + c, which has 11 parts.
    let product = 11 * 3 * integer(1);
    assert_needs(
        &principal(&Draft::new("GF(7)[t]", &["t^10"]), "t^10"),
        row(1, 1, 1) + reducer + product,
    );
}

#[test]
fn the_default_budget_grows_with_the_coefficients_and_the_rows() {
    // Each of these terms would get the denominator, which has 2^20 bits.
    let terms: Vec<_> = (1..=5000).map(|k| format!("x^{k}")).collect();
    let draft = Draft::new("QQ", &[&format!("{} + 1/2^1048575", terms.join(" + "))]);
    // A row has a unit, and so has a scalar, with one more for each 128 bits.
    let budget = (512 << 20) + (1 + 5001 + 8192) * 2048;
    let outcome = draft.member("0", 0).outcome(&Options::default());
    assert_eq!(outcome, Err(Error::Memory(budget)));
}

#[test]
fn a_long_coefficient_does_not_widen_a_later_reduction() {
    let draft = Draft::new("ZZ", &["y - 1", "2^3000*(y - 1)", "y^5000 - 1"]);
    let needed = 5001 * (entry(1, 1, 0) + 96 + 64);
    assert_eq!(
        principal(&draft, "y - 1").outcome(&within(needed as u64)),
        Ok(())
    );
}

#[test]
fn the_test_for_reduced_tails_counts_each_long_monomial_once() {
    let long = |k: usize| Vec::from_iter((0..200).map(|v| format!("x{}", 100 + k + v))).join("*");
    // Packed monomials would be longer still. The last two tails are the same.
    let basis = [(3, 0), (2, 1), (1, 1)].map(|(lead, k)| format!("x{lead} + {}", long(k)));
    let basis = basis.each_ref().map(String::as_str);
    let draft = Draft::within(problem("ZZ", "x1..x20000", "lex"), &basis);
    let draft = draft.with(Claim::Basis(Basis {
        elements: Vec::from_iter((0..3).map(|k| draft.element(basis[k], k))),
        reduced: true,
        cover: None,
    }));
    let (tail, lead) = (row(1, 401, 1), 8 * 3 + 16);
    let reducer = 2 * integer(1) + tail;
    assert_needs(&draft, 3 * (tail + lead + reducer) + 2 * 16 * 401);
}
