//! Intersections, quotients and saturations. Each forgery fails its one obligation.

use grobcert_certificates::sparse::{
    Certificate, Claim, Derived, Evidence, Operation, Position, Route, Step,
};

use crate::draft::{RINGS, VERIFIED};
use crate::format_2::verdicts;
use crate::sheet::*;

pub fn operation(sheet: &Sheet, other: &[&str], basis: &[&str], route: Route) -> Operation {
    Operation {
        other: sheet.polys(other),
        basis: sheet.polys(basis),
        start: None,
        route,
    }
}

/// (x) ∩ (y), with this multiple of x·y for the element without the new variable.
pub fn intersection(ring: &str, factor: &str) -> (Sheet, Operation) {
    let mut derived = Sheet::within(ring, "x, y, u", "grevlex", &["x*u", "y*u + y"]);
    let row = derived.sum(&[(1, &format!("{factor}*x")), (0, &format!("-{factor}*y"))]);
    let result = format!("{factor}*x*y");
    let route = Route::Elimination(derived.derived(&[(&result, row), ("y*u + y", 1), ("x*u", 0)]));
    let sheet = Sheet::new(ring, &["x"]);
    let claim = operation(&sheet, &["y"], &[&result], route);
    (sheet, claim)
}

/// (f·q) : (f) = (q), for terms.
pub fn divided(ring: &str, f: &str, q: &str) -> Derived {
    let generators = [
        format!("{f}*e1 + e2"),
        format!("{f}*{q}*e1"),
        format!("{f}*{q}*e2"),
    ];
    let mut derived =
        Sheet::new(ring, &generators.each_ref().map(String::as_str)).module(2, Position::Pot);
    let row = derived.sum(&[(0, q), (1, "-1")]);
    derived.derived(&[(&format!("{q}*e2"), row), (&generators[0], 0)])
}

/// (x·y) : (x).
pub fn quotient(ring: &str) -> (Sheet, Operation) {
    let (sheet, route) = (Sheet::new(ring, &["x*y"]), vec![divided(ring, "x", "y")]);
    let claim = operation(&sheet, &["x"], &["y"], Route::Quotients(route));
    (sheet, claim)
}

/// (x²·y) : (x)^∞, with so many of the quotients (x·y), (y), (y).
pub fn chain(ring: &str, length: usize, result: &str) -> Certificate {
    let last = Sheet::new(ring, &["x*e1 + e2", "y*e1", "y*e2"]).module(2, Position::Pot);
    let last = last.derived(&[("y*e2", 2), ("y*e1", 1), ("x*e1 + e2", 0)]);
    let chain = [divided(ring, "x", "x*y"), divided(ring, "x", "y"), last];
    let (sheet, route) = (Sheet::new(ring, &["x^2*y"]), chain[..length].to_vec());
    sheet.claim(Claim::Saturation(operation(
        &sheet,
        &["x"],
        &[result],
        Route::Quotients(route),
    )))
}

/// (x·y) : (x)^∞.
pub fn saturation(ring: &str) -> (Sheet, Operation) {
    let mut derived = Sheet::within(ring, "x, y, u", "grevlex", &["x*y", "x*u + 1"]);
    let row = derived.sum(&[(1, "y"), (0, "-u")]);
    let route = Route::Elimination(derived.derived(&[("y", row), ("x*u + 1", 1)]));
    let sheet = Sheet::new(ring, &["x*y"]);
    let claim = operation(&sheet, &["x"], &["y"], route);
    (sheet, claim)
}

/// ([0, x]) ∩ ([0, y], [1, 0]).
pub fn of_modules(ring: &str, position: Position) -> (Sheet, Operation) {
    let generators = ["x*u*e2", "y*u*e2 + y*e2", "u*e1 + e1"];
    let mut derived = Sheet::within(ring, "x, y, u", "grevlex", &generators).module(2, position);
    let row = derived.sum(&[(1, "x"), (0, "-y")]);
    let rows = if position == Position::Pot {
        [1, 0, 2]
    } else {
        [2, 1, 0]
    };
    let elements = [&[("x*y*e2", row)][..], &rows.map(|k| (generators[k], k))].concat();
    let (sheet, route) = (
        Sheet::new(ring, &["x*e2"]).module(2, position),
        derived.derived(&elements),
    );
    let claim = operation(
        &sheet,
        &["y*e2", "e1"],
        &["x*y*e2"],
        Route::Elimination(route),
    );
    (sheet, claim)
}

pub fn evidence(claim: &mut Operation) -> &mut Derived {
    match &mut claim.route {
        Route::Elimination(derived) => derived,
        Route::Quotients(chain) => &mut chain[0],
        _ => panic!("no such route"),
    }
}

type Kind = fn(Operation) -> Claim;

/// True claims whose result is the first element of their evidence.
fn each_kind(ring: &str) -> [(Kind, (Sheet, Operation)); 5] {
    [
        (Claim::Intersection, intersection(ring, "1")),
        (Claim::Intersection, of_modules(ring, Position::Top)),
        (Claim::Intersection, of_modules(ring, Position::Pot)),
        (Claim::Quotient, quotient(ring)),
        (Claim::Saturation, saturation(ring)),
    ]
}

#[test]
fn an_answer_may_be_neither_too_small_nor_too_large() {
    for (kind, (sheet, claim)) in RINGS.into_iter().flat_map(each_kind) {
        let forged = |change: &dyn Fn(&mut Operation)| sheet.claim(kind(but(&claim, change)));
        is(&forged(&|_| ()), VERIFIED);
        is(&forged(&|c| c.basis.clear()), "result");
        is(
            &forged(&|c| c.basis.clone_from(&sheet.problem.generators)),
            "result",
        );
        is(&forged(&|c| c.basis.extend(c.other.clone())), "result");
        // The evidence goes along with the answer.
        let too_small = forged(&|c| {
            c.basis.clear();
            evidence(c).basis.elements.remove(0);
        });
        let verdicts = verdicts(&too_small);
        assert!(
            [["s-polynomial"; 3], ["generator"; 3]].contains(&verdicts),
            "{verdicts:?}"
        );
        let too_large = forged(&|c| {
            c.basis[0].0[0].monomial = c.basis[0].0[0].monomial.factors().skip(1).collect();
            let first = &mut evidence(c).basis.elements[0].polynomial.0[0].monomial;
            *first = first.factors().skip(1).collect();
        });
        is(&too_large, "value");
    }
    let (sheet, proper_multiple) = intersection("ZZ", "2");
    let forged = sheet.claim(Claim::Intersection(proper_multiple));
    assert_eq!(
        verdicts(&forged),
        ["s-polynomial", "g-polynomial", "s-polynomial"]
    );
}

#[test]
fn the_evidence_is_a_reduced_basis_of_the_whole_derived_problem() {
    for (kind, (sheet, claim)) in each_kind("ZZ") {
        let forged =
            |change: &dyn Fn(&mut Derived)| sheet.claim(kind(but(&claim, |c| change(evidence(c)))));
        is(&forged(&|d| d.basis.reduced = false), "unreduced");
        is(&forged(&|d| d.basis.elements.reverse()), "reduced-order");
        is(&forged(&|d| d.basis.elements.truncate(1)), "generator");
        is(&forged(&|d| d.steps.clear()), "row");
        is(
            &forged(&|d| d.steps.push(Step::Sum(vec![(9, sheet.poly("1"))]))),
            "step-order",
        );
        let absent = forged(&|d| d.basis.evidence = Evidence::Absent);
        assert_eq!(verdicts(&absent), [VERIFIED, VERIFIED, "no-evidence"]);
        let other = but(&claim, |c| c.other[0].0 = [&c.other[0].0[..]; 2].concat());
        is(&sheet.claim(kind(other)), "term-order");
    }
}

#[test]
fn a_chain_of_quotients_goes_on_until_nothing_changes() {
    for ring in RINGS {
        is(&chain(ring, 3, "y"), VERIFIED);
        is(&chain(ring, 3, "x*y"), "result");
        is(&chain(ring, 2, "y"), "unfinished");
        is(&chain(ring, 1, "x*y"), "unfinished");
        is(&chain(ring, 0, "x^2*y"), "route");
    }
}

#[test]
fn a_route_proves_only_its_own_operation() {
    let (sheet, by_elimination) = saturation("ZZ");
    is(&sheet.claim(Claim::Quotient(by_elimination)), "route");
    let (sheet, by_quotient) = quotient("ZZ");
    is(&sheet.claim(Claim::Intersection(by_quotient)), "route");
    for length in [0, 2] {
        let twice = but(&chain("ZZ", length, "y"), |c| match c.claims.remove(0) {
            Claim::Saturation(claim) => c.claims.push(Claim::Quotient(claim)),
            _ => panic!("no saturation"),
        });
        is(&twice, "route");
    }
    let (sheet, claim) = of_modules("ZZ", Position::Pot);
    is(&sheet.claim(Claim::Quotient(claim.clone())), "module");
    is(&sheet.claim(Claim::Saturation(claim)), "module");
}

#[test]
fn each_generator_of_the_other_ideal_counts() {
    let sheet = Sheet::new("ZZ", &["x"]);
    let mut derived = Sheet::new("ZZ", &["x*e1 + y*e2 + e3", "x*e1", "x*e2", "x*e3"]);
    let row = derived.sum(&[(0, "1"), (1, "-1")]);
    let derived = derived.derived(&[("x*e3", 3), ("y*e2 + e3", row), ("x*e2", 2), ("x*e1", 1)]);
    let claim = operation(&sheet, &["x", "y"], &["x"], Route::Quotients(vec![derived]));
    is(&sheet.claim(Claim::Quotient(claim)), VERIFIED);

    let mut derived = Sheet::within("ZZ", "x, y, u, v", "grevlex", &["x", "x*u + y*v + 1"]);
    let row = derived.sum(&[(1, "1"), (0, "-u")]);
    let route = Route::Elimination(derived.derived(&[("x", 0), ("y*v + 1", row)]));
    is(
        &sheet.claim(Claim::Saturation(operation(
            &sheet,
            &["x", "y"],
            &["x"],
            route,
        ))),
        VERIFIED,
    );
}

#[test]
fn the_zero_ideal_and_zero_divisors() {
    let sheet = Sheet::new("QQ", &["x"]);
    let unit = Route::Quotients(vec![sheet.derived(&[("e1", 0)])]);
    is(
        &sheet.claim(Claim::Quotient(operation(&sheet, &[], &["1"], unit))),
        VERIFIED,
    );
    for other in [&[][..], &["0"]] {
        let unit = Route::Elimination(sheet.derived(&[("1", 1)]));
        is(
            &sheet.claim(Claim::Saturation(operation(&sheet, other, &["1"], unit))),
            VERIFIED,
        );
    }

    let sheet = Sheet::new("ZZ/4", &[]);
    let mut derived = Sheet::new("ZZ/4", &["2*e1 + e2"]).module(2, Position::Pot);
    let elements = [
        ("2*e2", derived.sum(&[(0, "2"), (1, "-1")])),
        ("2*e1 + e2", 0),
    ];
    for (skipped, result, expected) in [(0, &["2"][..], VERIFIED), (1, &[], "s-polynomial")] {
        let route = Route::Quotients(vec![derived.derived(&elements[skipped..])]);
        is(
            &sheet.claim(Claim::Quotient(operation(&sheet, &["2"], result, route))),
            expected,
        );
    }
}

#[test]
fn the_start_is_a_basis_of_the_ideal_in_any_order() {
    // (g) : (1) from a start g, whatever the ideal.
    let claim = |sheet: &Sheet, (in_lex, row): (&str, _), in_grevlex: &str| {
        let vector = format!("{}*e2", in_grevlex.replace(" + ", "*e2 + "));
        let route = vec![Sheet::new("ZZ", &[]).derived(&[(&vector, 2), ("e1 + e2", 0)])];
        let mut claim = operation(sheet, &["1"], &[in_grevlex], Route::Quotients(route));
        claim.start = Some(Sheet::within("ZZ", "x, y", "lex", &[]).ordered(&[(in_lex, row)]));
        sheet.claim(Claim::Quotient(claim))
    };
    let mut sheet = Sheet::new("ZZ", &["0", "y^2 + x"]);
    let twice = sheet.sum(&[(1, "2")]);
    is(&claim(&sheet, ("x + y^2", 1), "y^2 + x"), VERIFIED);
    is(&claim(&sheet, ("y^2 + x", 1), "y^2 + x"), "term-order");
    is(
        &claim(&sheet, ("2*x + 2*y^2", twice), "2*y^2 + 2*x"),
        "generator",
    );
    is(&claim(&sheet, ("1", 1), "1"), "value");
}
