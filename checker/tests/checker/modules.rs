//! Submodules of a free module. Each forgery fails its one obligation.

use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Completeness, Cover, Elimination, Evidence, MAX_VARIABLES, Member,
    NoPower, NotMember, Position, Step, Syzygies,
};
use grobcert_certificates::{ModuleOrder, Row};

use crate::draft::{MODULE_ORDERS, RINGS, VERIFIED};
use crate::format_2::verdicts;
use crate::sheet::*;

pub fn cover(
    module_order: ModuleOrder,
    roots: &[Row],
    elements: &[Row],
    syzygies: &[Row],
) -> Cover {
    Cover {
        module_order,
        roots: roots.to_vec(),
        elements: elements.to_vec(),
        syzygies: syzygies.to_vec(),
        unlisted_koszul: false,
    }
}

fn covered(basis: &Basis, cover: Cover) -> Claim {
    Claim::Basis(but(basis, |basis| basis.evidence = Evidence::Cover(cover)))
}

pub fn member(sheet: &Sheet, text: &str, row: Row) -> Member {
    Member {
        polynomial: sheet.poly(text),
        power: 1,
        multiple: None,
        row,
        cofactors: None,
    }
}

pub fn not_member(sheet: &Sheet, text: &str, normal_form: &str) -> NotMember {
    NotMember {
        polynomial: sheet.poly(text),
        normal_form: sheet.poly(normal_form),
        row: None,
    }
}

/// [x, 1] and [y, 0], whose S-polynomial is [0, y].
fn coprime(ring: &str, position: Position) -> (Sheet, Row, Basis) {
    let mut sheet = Sheet::new(ring, &["x*e1 + e2", "y*e1"]).module(2, position);
    let row = sheet.sum(&[(0, "y"), (1, "-x")]);
    let basis = sheet.basis(&[("y*e2", row), ("y*e1", 1), ("x*e1 + e2", 0)]);
    (sheet, row, basis)
}

pub fn example() -> Certificate {
    let (sheet, row, basis) = coprime("ZZ", Position::Pot);
    sheet.claims(vec![
        covered(
            &basis,
            cover(ModuleOrder::Schreyer, &[0, 1], &[0, 1, row], &[]),
        ),
        Claim::Member(member(&sheet, "y*e2", row)),
        Claim::NotMember(not_member(&sheet, "x*e1", "-e2")),
    ])
}

#[test]
fn a_pair_of_vectors_with_coprime_monomials_is_not_skipped() {
    for (ring, position) in RINGS
        .into_iter()
        .flat_map(|ring| POSITIONS.map(|p| (ring, p)))
    {
        let (sheet, row, basis) = coprime(ring, position);
        is(&sheet.claim(Claim::Basis(basis.clone())), VERIFIED);
        let short = but(&basis, |basis| drop(basis.elements.remove(0)));
        is(&sheet.claim(Claim::Basis(short.clone())), "s-polynomial");
        for order in MODULE_ORDERS.into_iter().filter(|_| ring != "ZZ/36") {
            let evidence = cover(order, &[0, 1], &[0, 1, row], &[]);
            is(&sheet.claim(covered(&basis, evidence)), VERIFIED);
            let evidence = cover(order, &[0, 1], &[0, 1], &[]);
            let forged = sheet.claim(covered(&short, evidence.clone()));
            assert_eq!(
                verdicts(&forged),
                ["s-polynomial", "s-polynomial", "cover-pair"]
            );
            let unlisted = but(&evidence, |cover| cover.unlisted_koszul = true);
            is(&sheet.claim(covered(&short, unlisted)), "module");
        }
    }
    is(&example(), VERIFIED);
}

#[test]
fn a_term_divides_and_pairs_only_within_its_position() {
    for position in POSITIONS {
        let sheet = Sheet::new("ZZ", &["2*x*e2", "3*x*e1"]).module(2, position);
        let basis = sheet.basis(&[("2*x*e2", 0), ("3*x*e1", 1)]);
        for order in MODULE_ORDERS {
            let basis = covered(&basis, cover(order, &[0, 1], &[0, 1], &[]));
            let outside = Claim::NotMember(not_member(&sheet, "2*x*e1", "2*x*e1"));
            is(&sheet.claims(vec![basis, outside]), VERIFIED);
        }
        let sheet = Sheet::new("ZZ", &["x*e2", "x*e1"]).module(2, position);
        is(
            &sheet.claim(Claim::Basis(sheet.basis(&[("x*e2", 0)]))),
            "generator",
        );
        let sheet = Sheet::new("ZZ", &["2*x*e2", "3*y*e2"]).module(2, position);
        is(
            &sheet.claim(Claim::Basis(sheet.own().basis)),
            "g-polynomial",
        );
    }
}

#[test]
fn the_two_orders_on_positions_differ() {
    let cases = [
        ("e1 + x*e2", ["term-order", VERIFIED]),
        ("x*e2 + e1", [VERIFIED, "term-order"]),
        ("x*e1 + x*e2", [VERIFIED; 2]),
        ("x*e2 + x*e1", ["term-order"; 2]),
    ];
    for (text, expected) in cases {
        for (position, expected) in POSITIONS.into_iter().zip(expected) {
            let sheet = Sheet::new("QQ", &[text]).module(2, position);
            is(&sheet.claim(Claim::Basis(sheet.own().basis)), expected);
        }
    }
}

#[test]
fn the_modulus_stands_in_each_position() {
    for position in POSITIONS {
        for (upper, lower, n) in [("e1", "e2", 1), ("e2", "e3", 2)] {
            let (generator, twice) = (format!("2*{upper} + {lower}"), format!("2*{lower}"));
            let mut sheet = Sheet::new("ZZ/4", &[&generator]).module(3, position);
            let row = sheet.sum(&[(0, "2"), (n, "-1")]);
            let basis = Claim::Basis(sheet.basis(&[(&twice, row), (&generator, 0)]));
            let outside = not_member(&sheet, &format!("3*{lower}"), lower);
            is(
                &sheet.claims(vec![basis, Claim::NotMember(outside)]),
                VERIFIED,
            );

            let short = sheet.basis(&[(&generator, 0)]);
            is(&sheet.claim(Claim::Basis(short.clone())), "s-polynomial");
            // Without n in the upper position, the roots have no pair.
            let roots = Vec::from_iter((0..4).filter(|&root| root != n));
            let forged = covered(&short, cover(ModuleOrder::Pot, &roots, &roots, &[]));
            let expected = ["s-polynomial", "s-polynomial", "cover-modulus"];
            assert_eq!(verdicts(&sheet.claim(forged)), expected);
        }
        let mut sheet = Sheet::new("ZZ/4", &["x*e2"]).module(2, position);
        let (syzygy, roots) = (sheet.sum(&[(0, "4"), (2, "-x")]), [0, 1, 2]);
        let evidence = cover(ModuleOrder::Pot, &roots, &roots, &[syzygy]);
        is(
            &sheet.claim(covered(&sheet.own().basis, evidence)),
            VERIFIED,
        );
    }
}

#[test]
fn the_form_of_a_module() {
    let of = |text, rank| {
        let sheet = Sheet::new("ZZ", &[text]).module(rank, Position::Top);
        sheet.claim(Claim::Member(member(&sheet, text, 0)))
    };
    is(&of("x*e1", 1), VERIFIED);
    is(&of("0", 0), "rank");
    is(&of("0", MAX_VARIABLES - 1), "rank");
    is(&of("0", usize::MAX), "rank");
    is(&of("x*e3", 2), "exponents");
    for text in ["x", "x*e1 + 1", "e1*e2", "e1^2"] {
        is(&of(text, 2), "position");
    }

    let sheet = Sheet::new("ZZ", &["x*e1", "y*e2"]).module(2, Position::Top);
    let zero = Claim::Member(member(&sheet, "0", 2));
    is(
        &but(&sheet, |s| s.steps.push(Step::Koszul(0, 1))).claim(zero.clone()),
        "koszul-module",
    );
    // A position is no multiplier and no cofactor.
    is(
        &but(&sheet, |s| _ = s.sum(&[(0, "y*e2"), (1, "-x*e1")])).claim(zero),
        "exponents",
    );
    let first = member(&sheet, "x*e1", 0);
    let with = |texts| Claim::Member(but(&first, |m| m.cofactors = Some(sheet.polys(texts))));
    is(&sheet.claim(with(&["1", "0"])), VERIFIED);
    is(&sheet.claim(with(&["y*e2 + 1", "-x*e1"])), "exponents");
}

#[test]
fn vectors_have_no_powers_and_no_koszul_syzygies() {
    let sheet = Sheet::new("ZZ", &["0"]).module(2, Position::Top);
    let square = but(&member(&sheet, "0", 0), |member| member.power = 2);
    is(&sheet.claim(Claim::Member(square)), "module");
    let (polynomial, witness) = (sheet.poly("e1"), Vec::new());
    is(
        &sheet.claim(Claim::NoPower(NoPower {
            polynomial,
            witness,
        })),
        "module",
    );

    let mut sheet = Sheet::new("ZZ", &["x*e1", "y*e1", "x*e2"]).module(2, Position::Pot);
    let row = sheet.sum(&[(0, "y"), (1, "-x")]);
    let complete = |rows: &[Row], with_koszul| {
        let cover = cover(ModuleOrder::Schreyer, &[0, 1, 2], &[0, 1, 2], rows);
        let order = sheet.problem.order.clone();
        sheet.claim(Claim::Syzygies(Syzygies {
            rows: rows.to_vec(),
            vectors: None,
            complete: Some(Completeness {
                with_koszul,
                order,
                cover,
            }),
        }))
    };
    is(&complete(&[row], false), VERIFIED);
    is(&complete(&[], false), "cover-pair");
    is(&complete(&[row], true), "module");
}

#[test]
fn dropped_variables_are_compared_before_positions() {
    let sheet = Sheet::new("ZZ", &["e1 + x*e2"]).module(2, Position::Pot);
    for (text, expected) in [("x*e2 + e1", VERIFIED), ("e1 + x*e2", "term-order")] {
        let (drop, basis) = (vec![0], sheet.basis(&[(text, 0)]));
        is(
            &sheet.claim(Claim::Elimination(Elimination { drop, basis })),
            expected,
        );
    }
}

#[test]
fn a_small_file_cannot_state_countless_zeros() {
    let outcome = |vectors| {
        let sheet = Sheet::new("ZZ", &vec!["0"; vectors]).module(1 << 19, Position::Top);
        grobcert_checker::validate(&sheet.claim(Claim::Member(member(&sheet, "0", 0))))
    };
    assert_eq!(outcome(2047), Ok(()));
    assert!(
        outcome(2048)
            .unwrap_err()
            .to_string()
            .contains("2^30 entries")
    );
}
