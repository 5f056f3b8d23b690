//! The quotient ring as an abelian group. Each forgery fails its one obligation.

use grobcert_certificates::sparse::{Certificate, Claim, Elementary, Group, Position};

use crate::draft::VERIFIED;
use crate::invariants::integers;
use crate::sheet::*;

pub fn group(
    sheet: &Sheet,
    degree: Option<u32>,
    free_rank: u64,
    torsion: &[i64],
    relations: &[&str],
) -> Group {
    Group {
        degree,
        free_rank,
        torsion: integers(torsion),
        basis: sheet.own(),
        relations: sheet.polys(relations),
        steps: Vec::new(),
    }
}

fn mix(entries: [i64; 4]) -> Box<[grobcert_certificates::Integer; 4]> {
    Box::new(entries.map(Into::into))
}

/// The Gaussian integers modulo 2 + 2i. The matrix has the rows (4, 0) and (2, 2).
pub fn finite(change: impl FnOnce(&Sheet, &mut Group)) -> Certificate {
    let sheet = Sheet::within("ZZ", "x", "lex", &["4", "2*x + 2", "x^2 + 1"]);
    let mut claim = group(&sheet, None, 0, &[2, 4], &["4", "2*x + 2"]);
    claim.steps.push(Elementary::AddColumn(0, 1, (-1).into()));
    change(&sheet, &mut claim);
    sheet.claim(Claim::Group(claim))
}

/// With a step of each kind.
pub fn every_step() -> Certificate {
    finite(|_, c| {
        c.steps = vec![
            Elementary::MixRows(0, 1, mix([1, -1, 0, -1])),
            Elementary::AddRow(1, 0, 1.into()),
            Elementary::MixColumns(1, 0, mix([0, 1, 1, 2])),
            Elementary::AddColumn(0, 1, (-1).into()),
        ];
    })
}

#[test]
fn the_group_is_neither_too_small_nor_too_large() {
    is(&finite(|_, _| ()), VERIFIED);
    for torsion in [&[4][..], &[8], &[4, 2], &[2, 4, 4], &[1, 2, 4], &[-2, 4]] {
        is(&finite(|_, c| c.torsion = integers(torsion)), "torsion");
    }
    is(&finite(|_, c| c.free_rank = 1), "free-rank");
    let unit = Sheet::new("ZZ", &["1"]);
    for degree in [None, Some(0), Some(3)] {
        is(
            &unit.claim(Claim::Group(group(&unit, degree, 0, &[], &[]))),
            VERIFIED,
        );
    }
}

#[test]
fn a_diagonal_need_not_be_a_chain_of_divisors() {
    let mut sheet = Sheet::new("ZZ", &["4*y", "6*x"]);
    let row = sheet.sum(&[(1, "y"), (0, "-x")]);
    for (torsion, expected) in [([2, 12], VERIFIED), ([4, 6], "torsion")] {
        let mut claim = group(&sheet, Some(1), 0, &torsion, &["4*y", "6*x"]);
        claim.basis = sheet.ordered(&[("4*y", 0), ("6*x", 1), ("2*x*y", row)]);
        is(&sheet.claim(Claim::Group(claim)), expected);
    }
    // A bound monomial need not give torsion.
    let sheet = Sheet::new("ZZ", &["2*x + 3*y"]);
    let mut claim = group(&sheet, Some(1), 1, &[], &["2*x + 3*y"]);
    claim
        .steps
        .push(Elementary::MixColumns(0, 1, mix([1, -1, 2, -3])));
    is(&sheet.claim(Claim::Group(claim)), VERIFIED);
}

#[test]
fn the_steps_are_invertible_and_reach_a_diagonal() {
    is(&every_step(), VERIFIED);
    is(
        &finite(|_, c| (c.steps, c.torsion) = (Vec::new(), integers(&[2, 2, 4]))),
        "diagonal",
    );
    let one_column = |_: &Sheet, c: &mut Group| c.steps.push(Elementary::AddRow(0, 1, 1.into()));
    is(&finite(one_column), "diagonal");
    let cases = [
        (
            Elementary::MixRows(0, 1, mix([1, 0, 0, 2])),
            &[4, 4][..],
            "unimodular",
        ),
        (
            Elementary::MixColumns(0, 1, mix([1, 0, 0, 0])),
            &[4],
            "unimodular",
        ),
        (
            Elementary::MixRows(0, 1, mix([0, 1, 1, 0])),
            &[2, 4],
            VERIFIED,
        ),
        (Elementary::AddRow(1, 1, 1.into()), &[4, 4], "elementary"),
        (Elementary::AddColumn(0, 2, 1.into()), &[2, 4], "elementary"),
        (Elementary::AddRow(2, 0, 0.into()), &[2, 4], "elementary"),
    ];
    for (step, torsion, expected) in cases {
        let forged = finite(|_, c| {
            c.steps.push(step);
            c.torsion = integers(torsion);
        });
        is(&forged, expected);
    }
}

#[test]
fn the_relations_are_all_and_only_those_of_the_bound_monomials() {
    // Each of these fills the count in place of the missing relation.
    let fillers = [
        ("4", Elementary::AddRow(1, 0, (-1).into()), "relation-order"),
        (
            "x^2 + 1",
            Elementary::AddColumn(0, 1, (-1).into()),
            "relation-term",
        ),
    ];
    for (filler, step, expected) in fillers {
        let forged = finite(|sheet, c| {
            *c = group(sheet, None, 0, &[4], &["4", filler]);
            c.steps.push(step);
        });
        is(&forged, expected);
    }
    let cases = [
        (&["4"][..], &[4][..], "relation-count"),
        (&[], &[], "relation-count"),
        (&["2*x + 2", "4"], &[2, 4], "relation-order"),
        (&["4", "4*x"], &[4, 4], "relation-lead"),
        (&["4", "0"], &[4], "relation-lead"),
        (&["4", "2*x"], &[2, 4], "relation-member"),
        (&["4", "2 + 2*x"], &[2, 4], "term-order"),
    ];
    for (relations, torsion, expected) in cases {
        is(
            &finite(|sheet, c| *c = group(sheet, None, 0, torsion, relations)),
            expected,
        );
    }
    // With y, which is zero, the relation would seem to say nothing about x.
    let sheet = Sheet::new("ZZ", &["y", "2*x"]);
    let mut claim = group(&sheet, Some(1), 0, &[], &["2*x + y"]);
    claim.steps.push(Elementary::AddColumn(1, 0, (-2).into()));
    is(&sheet.claim(Claim::Group(claim)), "relation-term");
    let claim = group(&sheet, Some(1), 0, &[2], &["2*x^2"]);
    is(&sheet.claim(Claim::Group(claim)), "relation-degree");
}

/// The piece of weighted degree 6 of ZZ[x, y]/(2·x·y²), where x has the degree 2.
pub fn weighted() -> Certificate {
    let sheet = Sheet::within("ZZ", "x, y", "weights(2,1)", &["2*x*y^2"]);
    sheet.claim(Claim::Group(group(
        &sheet,
        Some(6),
        2,
        &[2, 2],
        &["2*x^2*y^2", "2*x*y^4"],
    )))
}

#[test]
fn the_group_is_a_piece_of_a_graded_ring_or_finitely_generated() {
    is(&weighted(), VERIFIED);
    let of = |sheet: &Sheet, degree, rank| {
        sheet.claim(Claim::Group(group(sheet, degree, rank, &[], &[])))
    };
    is(
        &of(&Sheet::new("ZZ", &["y^2 + x"]), Some(1), 2),
        "homogeneous",
    );
    is(
        &of(
            &Sheet::within("ZZ", "x, y", "weights(2,1)", &["y^2 + x"]),
            Some(2),
            1,
        ),
        VERIFIED,
    );
    is(&of(&Sheet::new("ZZ", &["x"]), None, 0), "finite");
    is(&of(&Sheet::new("ZZ", &["x^2", "x*y"]), None, 0), "finite");
    is(&of(&Sheet::new("ZZ", &["x", "2*y + 1"]), None, 1), "finite");
    is(
        &of(&Sheet::new("ZZ", &["x*y + 1", "x^2", "y^2"]), None, 3),
        "s-polynomial",
    );
    is(&of(&Sheet::new("QQ", &["x", "y"]), None, 1), "ring");
    is(&of(&Sheet::new("ZZ/4", &["x", "y"]), None, 1), "ring");
    is(
        &of(&Sheet::new("ZZ", &[]).module(1, Position::Top), Some(0), 1),
        "module",
    );
    // These are counted, not listed.
    is(
        &of(
            &Sheet::new("ZZ", &["x^1000000", "y^1000000"]),
            None,
            1_000_000_000_000,
        ),
        VERIFIED,
    );
    is(
        &of(&Sheet::new("ZZ", &[]), Some(u32::MAX), 1 << 32),
        VERIFIED,
    );
}
