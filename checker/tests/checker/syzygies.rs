//! Syzygies and cofactors.

use grobcert_certificates::{Claim, Cover, Row};

use crate::draft::*;

fn claim(draft: &Draft, rows: &[Row], vectors: Option<&[&[&str]]>, cover: Option<&Cover>) -> Draft {
    draft.with(Claim::Syzygies {
        rows: rows.to_vec(),
        vectors: vectors.map(|vectors| vectors.iter().map(|vector| draft.polys(vector)).collect()),
        complete: cover.map(|cover| (draft.0.problem.order.clone(), cover.clone())),
    })
}

#[test]
fn a_syzygy_must_vanish() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x", "y"]);
        let (zero, other) = (
            draft.sum(&[(0, "y"), (1, "-x")]),
            draft.sum(&[(0, "y"), (1, "x")]),
        );
        claim(&draft, &[zero], None, None).is(VERIFIED);
        claim(&draft, &[zero, other], None, None).is("syzygy");
        claim(&draft, &[0], None, None).is("syzygy");
    }
}

#[test]
fn syzygies_that_generate_a_proper_submodule() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x*y", "x*z"]);
        let mut cover = draft.koszul_evidence(&draft.first_rows());
        let (koszul, pair) = (cover.syzygies[0], draft.sum(&[(0, "z"), (1, "-y")]));
        let (multiple, empty) = (draft.sum(&[(pair, "x")]), draft.sum(&[]));
        claim(&draft, &[koszul], None, Some(&cover)).is("cover-pair");
        cover.syzygies.extend([pair, multiple, empty]);
        claim(&draft, &[koszul, pair], None, Some(&cover)).is(VERIFIED);
        claim(&draft, &[koszul], None, Some(&cover)).is("syzygy-unclaimed");
        claim(&draft, &[koszul, multiple], None, Some(&cover)).is("syzygy-unclaimed");
        claim(&draft, &[pair], None, Some(&cover)).is("koszul-unclaimed");
    }
}

#[test]
fn a_doubled_syzygy() {
    for [ring, a, ..] in DOMAINS {
        let mut draft = Draft::new(ring, &["x", "y"]);
        let pair = draft.sum(&[(0, "y"), (1, "-x")]);
        let doubled = draft.sum(&[(pair, a)]);
        let cover = |row| evidence(&[1, 0], &[0, 1], &[row]);
        claim(&draft, &[pair], None, Some(&cover(pair))).is(VERIFIED);
        claim(&draft, &[doubled], None, Some(&cover(pair))).is("syzygy-unclaimed");
        claim(&draft, &[doubled], None, Some(&cover(doubled))).is("cover-pair");
        let mixed = draft.sum(&[(doubled, "1"), (pair, format!("1 - {a}").as_str())]);
        claim(&draft, &[doubled], None, Some(&cover(mixed))).is("syzygy-unclaimed");
    }
}

#[test]
fn every_koszul_syzygy_of_the_generators_must_be_claimed() {
    let mut draft = Draft::new("ZZ", &["x", "y", "z"]);
    let cover = draft.koszul_evidence(&[0, 1, 2]);
    let swapped = [(1, 0), (2, 0), (2, 1)].map(|(a, b)| draft.koszul(a, b));
    claim(&draft, &swapped, None, Some(&cover)).is(VERIFIED);
    for (at, impostor) in [draft.koszul(0, 0), swapped[0], draft.koszul(1, 3)]
        .into_iter()
        .enumerate()
    {
        let mut rows = swapped;
        rows[at] = impostor;
        claim(&draft, &rows, None, Some(&cover)).is("koszul-unclaimed");
    }
}

#[test]
fn the_roots_must_be_the_generators() {
    let mut draft = Draft::new("ZZ", &["x", "x"]);
    let zero = draft.sum(&[]);
    claim(&draft, &[], None, Some(&evidence(&[0], &[0], &[]))).is("roots");
    claim(
        &draft,
        &[zero],
        None,
        Some(&evidence(&[0, zero], &[0], &[zero])),
    )
    .is("roots");
    claim(&draft, &[], None, Some(&evidence(&[0, 0], &[0], &[]))).is("repeated-root");
    // Without the row n, (2) would pass for having no syzygy modulo 4.
    let mut draft = Draft::new("ZZ/4", &["2"]);
    claim(&draft, &[], None, Some(&evidence(&[0], &[0], &[]))).is("roots");
    let (exact, modular) = (draft.sum(&[(0, "2"), (1, "-1")]), draft.sum(&[(0, "2")]));
    claim(
        &draft,
        &[exact],
        Some(&[&["2"]]),
        Some(&evidence(&[0, 1], &[0], &[exact])),
    )
    .is(VERIFIED);
    claim(&draft, &[modular], Some(&[&["2"]]), None).is(VERIFIED);
}

#[test]
fn vectors_are_the_rows_written_out() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x + 2", "y"]);
        let (a, b) = (draft.sum(&[(0, "z"), (1, "1")]), draft.sum(&[(1, "3")]));
        let (koszul, nothing) = (draft.koszul(a, b), draft.koszul(0, 0));
        let rows = [draft.koszul(1, 0), nothing, koszul];
        let (first, second) = (["-y", "x + 2"], ["3*y*z", "-3*x*z - 6*z"]);
        let forged = |vectors: &[&[&str]]| claim(&draft, &rows, Some(vectors), None);
        forged(&[&first, &second]).is(VERIFIED);
        forged(&[&second, &first]).is("vector");
        forged(&[&first, &["3*y*z", "3*x*z + 6*z"]]).is("vector");
        forged(&[&first, &["y*z", second[1]]]).is("vector");
        forged(&[&first]).is("vector-count");
        forged(&[&first, &["0", "0"], &second]).is("vector-count");
        forged(&[&first, &second[..1]]).is("vector-length");
    }
}

#[test]
fn a_vector_that_is_zero_modulo_n_is_not_written() {
    let mut draft = Draft::new("ZZ/4", &["x"]);
    let koszul = draft.koszul(0, 1);
    claim(&draft, &[koszul], Some(&[]), None).is(VERIFIED);
}

#[test]
fn cofactors_multiply_out() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["y", "x + 5*y"]);
        let cover = draft.koszul_evidence(&draft.first_rows());
        let x = draft.sum(&[(0, "-5"), (1, "1")]);
        let cofactors =
            |rows: &[&[&str]]| Claim::Cofactors(rows.iter().map(|r| draft.polys(r)).collect());
        let basis = draft.reduced(&[("y", 0), ("x", x)], &cover);
        basis
            .with(cofactors(&[&["1", "0"], &["-5", "1"]]))
            .is(VERIFIED);
        basis
            .with(cofactors(&[&["1", "0"], &["5", "1"]]))
            .is("cofactors");
        basis
            .with(cofactors(&[&["-5", "1"], &["1", "0"]]))
            .is("cofactors");
        basis.with(cofactors(&[&["1", "0"]])).is("vector-count");
        basis
            .with(cofactors(&[&["1"], &["-5", "1"]]))
            .is("vector-length");
        basis
            .with(cofactors(&[&["1", "0", "0"], &["-5", "1"]]))
            .is("vector-length");
        draft.with(cofactors(&[])).is("needs-basis");
    }
}
