//! What the memory limit counts, to the byte: each certificate here is verified within the sum
//! that is worked out beside it, and not within one byte less.

use grobcert_certificates::{Basis, Claim, Order, Step};
use grobcert_checker::{Error, Options};
use num_bigint::BigInt;

use crate::draft::*;
use crate::limits::within;

/// A sum in progress is not counted until it is larger than this.
const LOT: usize = 1 << 16;

fn integer(words: usize) -> usize {
    size_of::<BigInt>() + 8 * words
}

/// Terms with so many words in each monomial and each integer, and the denominator 1.
fn row(terms: usize, width: usize, words: usize) -> usize {
    terms * (8 * width + integer(words)) + integer(1)
}

/// One term of a sum in progress that has taken a product of one word by so many.
fn entry(width: usize, words: usize) -> usize {
    128 + 16 * width + 16 * (1 + words + 2)
}

/// An integer of so many words.
fn number(words: usize) -> String {
    format!("2^{}", 64 * (words - 1))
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

#[test]
fn a_row_counts_its_monomials_and_integers() {
    let f = "2^200*(x1 + x2 + x3 + x4 + x24)";
    assert_needs(&in_variables(24, f).member(f, 0), row(5, 3, 4));
}

#[test]
fn a_sum_counts_once_it_exceeds_a_lot() {
    let constant = |count, words| in_variables(count, &number(words)).member(&number(words), 0);
    assert_eq!(entry(1, 4084), LOT);
    assert_needs(&constant(8, 4084), row(1, 1, 4084));
    assert_needs(&constant(8, 4085), row(1, 1, 4085) + entry(1, 4085));
    assert_needs(&constant(24, 4085), row(1, 3, 4085) + entry(3, 4085));
}

#[test]
fn a_term_that_grows_counts_once_and_fills_its_spare_words() {
    // Within the lot, the peak comes when the row of the sum is kept.
    for (words, more) in [(4084, row(0, 0, 0)), (4085, entry(1, 4085))] {
        let draft = Draft::new("ZZ", &["1", &number(words), &number(words + 2)]);
        let summands = ["1", "-1"].map(|sign| [0, 1, 2].map(|row| (row, sign)));
        let rows = row(1, 1, 1) + row(1, 1, words) + row(1, 1, words + 2);
        assert_needs(&vanishing(draft, summands.as_flattened()), rows + more);
    }
}

#[test]
fn a_long_product_is_formed_first_and_added_as_one_integer() {
    // Doubling carries into a new word.
    for (words, added) in [(4096, 4096), (4097, 4098)] {
        let draft = Draft::new("ZZ", &[&format!("2^{}", 64 * words - 1)]);
        let draft = vanishing(draft, &[(0, "2"), (0, "-2")]);
        assert_needs(&draft, row(1, 1, words) + entry(1, added));
    }
}

#[test]
fn evidence_counts_each_leading_coefficient_twice_beside_its_row() {
    let claimed = |words| {
        Draft::new("ZZ", &[&number(words)]).with(Claim::Syzygies {
            rows: Vec::new(),
            vectors: None,
            complete: Some((Order::grevlex(3), evidence(&[0], &[0], &[]))),
        })
    };
    let (small, limits) = (claimed(1), Vec::from_iter(0..4096));
    let least = limits.partition_point(|&limit| small.outcome(&within(limit)).is_err());
    assert_needs(&claimed(11), least + 3 * 8 * 10);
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
fn a_reduction_counts_the_keys_of_its_queue() {
    let reducer = 2 * integer(1) + row(0, 0, 0);
    assert_needs(
        &principal(&in_variables(4000, "x1"), "x1"),
        row(1, 500, 1) + reducer + entry(500, 1) + 16 * 4000,
    );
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
    // Dividing t^10 by itself forms a·b + c, where a has 1 part and b has 11.
    let product = (1 + 11) * 3 * integer(1);
    assert_needs(
        &principal(&Draft::new("GF(7)[t]", &["t^10"]), "t^10"),
        row(1, 1, 1) + reducer + product,
    );
}

#[test]
fn the_default_budget_grows_with_the_coefficients() {
    // The signatures of so many rows in so many variables are refused before they are made.
    let f = "x1 + 2^999/3^200";
    let mut draft = Draft::within(problem("QQ", "x1..x4000", "lex"), &[f]);
    draft.0.steps = vec![Step::Sum(Vec::new()); 5000];
    let draft = draft.basis(&[(f, 0)], &evidence(&[0], &[], &[]));
    // A scalar has a unit, and one more for each 128 bits: the fraction has 1000 + 317.
    let budget = (512 << 20) + 2 * (1 + 11) * 2048;
    assert_eq!(
        draft.outcome(&Options::default()),
        Err(Error::Memory(budget))
    );
}
