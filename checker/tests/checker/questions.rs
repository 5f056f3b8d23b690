//! Membership, radicals, multiples, elimination and bases from elsewhere.

use grobcert_certificates::{Claim, Flaw, Row};

use crate::draft::*;

pub fn member(
    draft: &Draft,
    (multiple, text, power): (&str, &str, u32),
    row: Row,
    cofactors: &[&str],
) -> Draft {
    draft.with(Claim::Member {
        polynomial: draft.poly(text),
        power,
        multiple: (!multiple.is_empty()).then(|| draft.poly(multiple).0.remove(0).coefficient),
        row,
        cofactors: (!cofactors.is_empty()).then(|| draft.polys(cofactors)),
    })
}

pub fn no_multiple(draft: &Draft, text: &str, multiple: i64, remainder: &str) -> Draft {
    let multiple = grobcert_certificates::Integer::from(multiple).into();
    let (polynomial, remainder) = (draft.poly(text), draft.poly(remainder));
    draft.with(Claim::NoMultiple {
        polynomial,
        multiple,
        remainder,
    })
}

/// The witness is in x, y, z and w.
pub fn no_power(draft: &Draft, text: &str, witness: &[&str]) -> Draft {
    let ring = draft.0.problem.ring.to_string();
    let witness = Draft::within(problem(&ring, "x, y, z, w", "grevlex"), witness)
        .0
        .problem
        .generators;
    draft.with(Claim::NoPower {
        polynomial: draft.poly(text),
        witness,
    })
}

pub fn not_basis(draft: &Draft, candidate: &[&str], flaw: Flaw) -> Draft {
    draft.with(Claim::NotBasis {
        candidate: draft.polys(candidate),
        flaw,
    })
}

#[test]
fn a_member_is_the_value_of_its_row() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["(x + 1)^5", "y"]);
        let (triple, sixth) = (draft.sum(&[(0, "3")]), draft.sum(&[(0, "x + 1")]));
        member(&draft, ("", "y", 1), 1, &["0", "1"]).is(VERIFIED);
        member(&draft, ("", "x + 1", 5), 0, &[]).is(VERIFIED);
        member(&draft, ("", "x + 1", 6), sixth, &["x + 1", "0"]).is(VERIFIED);
        member(&draft, ("3", "x + 1", 5), triple, &["3", "0"]).is(VERIFIED);
        member(&draft, ("", "z", 1), 1, &[]).is("value");
        member(&draft, ("", "x + 1", 4), 0, &[]).is("value");
        member(&draft, ("", "x + 1", 5), triple, &[]).is("value");
        member(&draft, ("3", "x + 1", 5), 0, &[]).is("value");
        member(&draft, ("3", "x + 1", 5), triple, &["1", "0"]).is("cofactors");
        member(&draft, ("", "y", 1), 1, &["0"]).is("vector-length");
        member(&Draft::new(ring, &["1"]), ("", "x", 0), 0, &[]).is("power");
    }
}

#[test]
fn a_non_member_has_its_unique_normal_form() {
    for ring in RINGS {
        let draft = Draft::new(ring, &["x - 2"]);
        let basis = draft.own_basis(true);
        basis.not_member("x^2 + y", "y + 4").is(VERIFIED);
        basis.not_member("x^2 + y", "y + 5").is("congruence");
        basis.not_member("x^2 - 4", "1").is("congruence");
        basis.not_member("x^2 - 4", "0").is("zero-witness");
        basis.not_member("x^2 - 4", "x - 2").is("reducible");
        basis.not_member("x^2 + y^2", "y^2 + 2*x").is("reducible");
        draft.not_member("y", "y").is("needs-basis");
        draft.not_member("y", "y").own_basis(true).is("needs-basis");
    }
}

#[test]
fn no_multiple_is_a_member() {
    let basis = Draft::new("ZZ", &["2*x - 1"]).own_basis(true);
    no_multiple(&basis, "x", 2, "1").is(VERIFIED);
    no_multiple(&basis, "x", 4, "1").is("congruence");
    no_multiple(&basis, "2*x - 1", 1, "0").is("zero-witness");
    no_multiple(&basis, "x", 0, "1").is("coefficient");
    no_multiple(&Draft::new("ZZ", &["2*x"]).own_basis(true), "x", 1, "x").is("reducible");
    no_multiple(&Draft::new("ZZ", &["2*x"]), "y", 1, "y").is("needs-basis");
    no_multiple(&Draft::new("GF(7)", &["x"]).own_basis(true), "y", 1, "y").is("ring");
}

#[test]
fn no_power_is_a_member() {
    for ring in RINGS {
        let draft = Draft::new(ring, &["x^2"]);
        no_power(&draft, "y", &["x", "y*w - 1"]).is(VERIFIED);
        no_power(&draft, "x", &["1"]).is("unit-ideal");
        no_power(&draft, "x", &["x*w - 1"]).is("generator");
        no_power(&draft, "x", &["x^2"]).is("inverse");
        no_power(&draft, "x", &["x^2", "x*w - 1"]).is("s-polynomial");
        let short = Claim::NoPower {
            polynomial: draft.poly("y"),
            witness: draft.polys(&["x"]),
        };
        draft.with(short).is("exponents");
    }
    no_power(&Draft::new("ZZ", &["2", "3"]), "1", &["2", "3", "w - 1"]).is("g-polynomial");
    no_power(&Draft::new("ZZ", &["4"]), "3", &["4", "w + 1"]).is(VERIFIED);
    // 2 is nilpotent modulo 4.
    no_power(&Draft::new("ZZ/4", &[]), "2", &["2*w + 3"]).is("s-polynomial");
}

#[test]
fn elimination_needs_a_basis_in_its_own_order() {
    for ring in RINGS {
        let mut draft = Draft::new(ring, &["x^2 - y", "z^2 - y"]);
        let in_order = Draft::within(problem(ring, "x, y, z", "lex"), &[]);
        let eliminate = |draft: &Draft, drop: &[usize], elements: &[(&str, Row)], cover| {
            // With y dropped, it comes first in each of these polynomials.
            let mut basis = in_order.stated(elements, true, cover);
            for element in &mut basis.elements {
                element
                    .polynomial
                    .0
                    .sort_by_key(|term| term.exponents[1] == 0);
            }
            draft.with(Claim::Elimination {
                drop: drop.to_vec(),
                basis,
            })
        };
        let (free, y) = (draft.sum(&[(0, "1"), (1, "-1")]), draft.sum(&[(1, "-1")]));
        let other = draft.sum(&[(0, "-1")]);
        let cover = draft.koszul_evidence(&[&[free, y], &draft.first_rows()[2..]].concat());
        let lazy = draft.koszul_evidence(&draft.first_rows());
        let elements = [("x^2 - z^2", free), ("y - z^2", y)];
        eliminate(&draft, &[1], &elements, &cover).is(VERIFIED);
        eliminate(&draft, &[1], &elements[1..], &cover).is("generator");
        eliminate(&draft, &[0], &elements, &cover).is("term-order");
        for drop in [&[1, 1][..], &[1, 0], &[3]] {
            eliminate(&draft, drop, &elements, &cover).is("drop");
        }
        // A basis in the problem's order shows no element without y.
        let forged = eliminate(&draft, &[1], &[("y - z^2", y), ("y - x^2", other)], &lazy);
        assert!(
            METHODS
                .iter()
                .all(|&method| forged.verdict(method) != VERIFIED)
        );
    }
}

#[test]
fn a_candidate_with_an_element_outside_the_ideal() {
    for ring in RINGS {
        let draft = Draft::new(ring, &["x"]);
        let outside = |index, form| Flaw::Outside {
            index,
            normal_form: draft.poly(form),
        };
        let basis = draft.own_basis(true);
        not_basis(&basis, &["x", "x + y"], outside(1, "y")).is(VERIFIED);
        not_basis(&basis, &["x", "x + y"], outside(0, "y")).is("congruence");
        not_basis(&basis, &["x"], outside(0, "x")).is("reducible");
        not_basis(&basis, &["x"], outside(0, "0")).is("zero-witness");
        not_basis(&basis, &["x"], outside(1, "y")).is("candidate");
        not_basis(&draft, &["y"], outside(0, "y")).is("needs-basis");
    }
}

#[test]
fn a_candidate_that_lacks_a_leading_term() {
    let missing = |draft: &Draft, candidate: &[&str], text, row| {
        not_basis(
            draft,
            candidate,
            Flaw::MissingLeadingTerm(draft.element(text, row)),
        )
    };
    for ring in RINGS {
        let draft = Draft::new(ring, &["x*y", "0"]);
        missing(&draft, &["0", "x^2*y"], "x*y", 0).is(VERIFIED);
        missing(&draft, &["x^2*y", "-x*y"], "x*y", 0).is("reducible");
        missing(&draft, &["x*y"], "x", 0).is("value");
        missing(&draft, &["x*y"], "0", 1).is("zero-witness");
    }
    for [ring, a, ..] in DOMAINS {
        missing(&Draft::new(ring, &["x"]), &[&format!("{a}*x")], "x", 0).is(VERIFIED);
    }
    missing(&Draft::new("ZZ/6", &["x"]), &["5*x"], "x", 0).is("reducible");
    missing(&Draft::new("ZZ/6", &["2*x"]), &["4*x"], "2*x", 0).is("reducible");
    missing(&Draft::new("ZZ/6", &["3*x"]), &["4*x"], "3*x", 0).is(VERIFIED);
}
