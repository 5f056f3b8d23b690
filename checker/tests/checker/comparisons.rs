//! Equality, and membership where some polynomials are not zero. Each forgery fails its one obligation.

use grobcert_certificates::sparse::{
    Certificate, Claim, Difference, Equal, Localised, LocalisedAnswer as Answer, NoMultiple,
    NotEqual, Position,
};
use grobcert_certificates::{Integer, Row};

use crate::draft::{RINGS, VERIFIED};
use crate::modules::{member, not_member};
use crate::sheet::*;

/// (x, y) = (x + y, y), or the same in the second position.
pub fn equal(ring: &str, module: Option<Position>) -> (Sheet, Equal) {
    let ideal = |generators: [&str; 2]| match module {
        None => Sheet::new(ring, &generators),
        Some(position) => {
            let vectors = generators.map(|g| g.replace('x', "x*e2").replace('y', "y*e2"));
            Sheet::new(ring, &vectors.each_ref().map(String::as_str)).module(2, position)
        }
    };
    let (mut sheet, mut other) = (ideal(["x", "y"]), ideal(["x + y", "y"]));
    let claim = Equal {
        rows: vec![sheet.sum(&[(0, "1"), (1, "1")]), 1],
        other_rows: vec![other.sum(&[(0, "1"), (1, "-1")]), 1],
        other: other.problem.generators,
        other_steps: other.steps,
    };
    (sheet, claim)
}

#[test]
fn equal_needs_each_generator_of_both() {
    for ring in RINGS {
        for module in [None, Some(Position::Top), Some(Position::Pot)] {
            let (sheet, claim) = equal(ring, module);
            is(&sheet.claim(Claim::Equal(claim)), VERIFIED);
        }
        let sheet = Sheet::new(ring, &["x", "y"]);
        let claim = |other: &[&str], rows: &[Row], other_rows: &[Row]| {
            sheet.claim(Claim::Equal(Equal {
                other: sheet.polys(other),
                rows: rows.to_vec(),
                other_steps: Vec::new(),
                other_rows: other_rows.to_vec(),
            }))
        };
        is(&claim(&["y", "x"], &[1, 0], &[1, 0]), VERIFIED);
        is(&claim(&["x"], &[0], &[0, 0]), "value");
        is(&claim(&["x"], &[0], &[0]), "row-count");
        is(&claim(&["x"], &[0], &[0, 2]), "row");
        is(&claim(&["x", "y", "1"], &[0, 1, 1], &[0, 1]), "value");
        is(&claim(&["x", "y", "1"], &[0, 1], &[0, 1]), "row-count");
    }
}

/// Generator `index` of the one is outside the other, whose generators are a basis.
pub fn not_equal(has: &Sheet, index: usize, lacks: &Sheet, form: &str) -> [(Sheet, NotEqual); 2] {
    let sides = [
        (has, lacks, Difference::OnlyInProblem),
        (lacks, has, Difference::OnlyInOther),
    ];
    sides.map(|(own, other, difference)| {
        let claim = NotEqual {
            other: other.problem.generators.clone(),
            difference,
            index,
            steps: Vec::new(),
            basis: lacks.own(),
            normal_form: lacks.poly(form),
            row: None,
        };
        (own.clone(), claim)
    })
}

#[test]
fn not_equal_needs_a_generator_outside_the_whole_other_ideal() {
    for ring in RINGS {
        let (has, lacks) = (
            Sheet::new(ring, &["x", "y^2 + x"]),
            Sheet::new(ring, &["y^2 + x"]),
        );
        for (sheet, claim) in not_equal(&has, 0, &lacks, "x") {
            let forged =
                |change: &dyn Fn(&mut NotEqual)| sheet.claim(Claim::NotEqual(but(&claim, change)));
            is(&forged(&|_| ()), VERIFIED);
            is(&forged(&|c| c.index = 2), "index");
            is(&forged(&|c| c.index = 1), "congruence");
            is(&forged(&|c| c.row = Some(0)), "congruence");
            is(
                &forged(&|c| (c.index, c.normal_form) = (1, has.poly("0"))),
                "zero-witness",
            );
            is(
                &forged(&|c| (c.index, c.normal_form) = (1, has.poly("y^2 + x"))),
                "reducible",
            );
            is(&forged(&|c| c.basis.basis.elements.clear()), "generator");
            let in_lex = Sheet::within(ring, "x, y", "lex", &["x + y^2"]).own();
            is(&forged(&|c| c.basis = in_lex.clone()), "reducible");
            is(
                &forged(&|c| (c.basis, c.normal_form) = (in_lex.clone(), has.poly("-y^2"))),
                VERIFIED,
            );
        }
        for position in POSITIONS {
            let [has, lacks] = ["x*e1", "x*e2"].map(|g| Sheet::new(ring, &[g]).module(2, position));
            for (sheet, claim) in not_equal(&has, 0, &lacks, "x*e1") {
                is(&sheet.claim(Claim::NotEqual(claim)), VERIFIED);
            }
        }
    }
}

pub fn localised(sheet: &Sheet, nonzero: &[&str], answer: Answer) -> Certificate {
    let nonzero = sheet.polys(nonzero);
    sheet.claim(Claim::Localised(Localised { nonzero, answer }))
}

#[test]
fn a_localised_yes_is_an_identity() {
    for ring in RINGS {
        let sheet = Sheet::new(ring, &["3*x^2*y^4"]);
        let mut yes = member(&sheet, "y", 0);
        yes.power = 2;
        yes.multiple = Some(sheet.poly("3").0[0].coefficient.clone());
        yes.cofactors = Some(sheet.polys(&["1"]));
        let with =
            |nonzero, exponent, yes| localised(&sheet, nonzero, Answer::Member(exponent, yes));
        is(&with(&["x", "y"], 2, yes.clone()), VERIFIED);
        is(
            &with(&["x", "y"], 1, but(&yes, |m| m.cofactors = None)),
            "value",
        );
        is(&with(&["x", "y", "x"], 2, yes.clone()), "value");
        is(
            &with(&["x", "y"], 2, but(&yes, |m| m.multiple = None)),
            "value",
        );
        is(&with(&["x", "y^2"], 2, but(&yes, |m| m.power = 0)), "power");
        is(
            &with(
                &["x", "y"],
                2,
                but(&yes, |m| m.cofactors = Some(sheet.polys(&["2"]))),
            ),
            "cofactors",
        );
        is(&with(&["0"], 0, member(&sheet, "3*x^2*y^4", 0)), VERIFIED);
        is(
            &with(&["y + x"], 0, member(&sheet, "3*x^2*y^4", 0)),
            "term-order",
        );
    }
    let sheet = Sheet::new("ZZ", &["x*e1"]).module(1, Position::Top);
    is(
        &localised(&sheet, &[], Answer::Member(0, member(&sheet, "x*e1", 0))),
        "module",
    );
}

/// Where x is not zero, (x·y) becomes (y). The claims are that f is outside, and each multiple of it.
pub fn outside(ring: &str, f: &str, form: &str, is_whole: bool) -> [Certificate; 2] {
    let mut derived = Sheet::within(ring, "x, y, u", "grevlex", &["x*y", "x*u + 1"]);
    let y = ("y", derived.sum(&[(1, "y"), (0, "-u")]));
    let elements = if is_whole {
        [y, ("x*u + 1", 1)]
    } else {
        [("x*u + 1", 1), ("x*y", 0)]
    };
    let (sheet, evidence) = (
        Sheet::within(ring, "x, y", "lex", &["x*y"]),
        derived.derived(&elements),
    );
    let no_multiple = NoMultiple {
        polynomial: sheet.poly(f),
        multiple: Integer::from(1).into(),
        remainder: sheet.poly(form),
        row: None,
    };
    let answers = [
        Answer::NotMember(evidence.clone(), not_member(&sheet, f, form)),
        Answer::NoMultiple(evidence, no_multiple),
    ];
    answers.map(|answer| localised(&sheet, &["x"], answer))
}

#[test]
fn a_localised_no_holds_with_the_inverses() {
    for ring in RINGS {
        let count = if ring == "ZZ" { 2 } else { 1 };
        let cases = [
            ("x + y^2", "x", true, VERIFIED),
            ("y^2 + x", "x", true, "term-order"),
            ("y", "y", false, "s-polynomial"),
            ("y", "y", true, "reducible"),
            ("y", "x", true, "congruence"),
        ];
        for (f, form, is_whole, expected) in cases {
            outside(ring, f, form, is_whole)[..count]
                .iter()
                .for_each(|c| is(c, expected));
        }
    }
    is(&outside("QQ", "x", "x", true)[1], "ring");
}

/// No power of y times a power of y lies in (x).
pub fn no_power(ring: &str) -> Certificate {
    let mut derived = Sheet::within(ring, "x, y, u, z", "grevlex", &["x", "y*u + 1", "y*z + 1"]);
    let row = derived.sum(&[(2, "u"), (1, "-z")]);
    let (sheet, evidence) = (
        Sheet::new(ring, &["x"]),
        derived.derived(&[("u - z", row), ("x", 0), ("y*z + 1", 2)]),
    );
    localised(&sheet, &["y"], Answer::NoPower(evidence, sheet.poly("y")))
}

#[test]
fn a_localised_power_is_not_denied() {
    for ring in RINGS {
        is(&no_power(ring), VERIFIED);
        let sheet = Sheet::new(ring, &["x^2"]);
        let mut derived = Sheet::within(
            ring,
            "x, y, u, z",
            "grevlex",
            &["x^2", "y*u + 1", "x*z + 1"],
        );
        let one = [("1", derived.sum(&[(2, "1 - x*z"), (0, "z^2")]))];
        let short = [("y*u + 1", 1), ("x^2", 0)];
        for (elements, expected) in [(&one[..], "unit-ideal"), (&short, "generator")] {
            let answer = Answer::NoPower(derived.derived(elements), sheet.poly("x"));
            is(&localised(&sheet, &["y"], answer), expected);
        }
    }
}
