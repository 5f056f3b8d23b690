//! The dimension, the Hilbert series and the primes. Each forgery fails its one obligation.

use grobcert_certificates::Integer;
use grobcert_certificates::sparse::{
    Certificate, Claim, Dimension, Hilbert, OrderedBasis, Position, Primes,
};
use num_bigint::BigInt;

use crate::draft::{DOMAINS, VERIFIED};
use crate::operations::divided;
use crate::sheet::*;

pub fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

pub fn dimension(sheet: &Sheet, basis: &OrderedBasis, dimension: i64) -> Certificate {
    let basis = basis.clone();
    sheet.claim(Claim::Dimension(Dimension { dimension, basis }))
}

#[track_caller]
fn has_dimension(sheet: &Sheet, basis: &OrderedBasis, expected: i64) {
    is(&dimension(sheet, basis, expected), VERIFIED);
    is(&dimension(sheet, basis, expected - 1), "dimension");
    is(&dimension(sheet, basis, expected + 1), "dimension");
}

#[test]
fn the_dimension_counts_that_of_the_coefficients() {
    let rings = [
        ("QQ", 0),
        ("GF(7)", 0),
        ("ZZ/36", 0),
        ("ZZ", 1),
        ("ZZ[i]", 1),
        ("GF(7)[t]", 1),
        ("QQ[t]", 1),
    ];
    for (ring, more) in rings {
        let cases = [
            (&[][..], 2 + more),
            (&["0", "x*y"], 1 + more),
            (&["x^2", "y"], more),
            (&["1"], -1),
        ];
        for (generators, expected) in cases {
            let sheet = Sheet::new(ring, generators);
            has_dimension(&sheet, &sheet.own(), expected);
        }
    }
}

#[test]
fn the_dimension_is_the_largest_over_all_primes() {
    for [ring, a, b, u, v] in DOMAINS {
        let own = |generators: &[String], expected| {
            let generators = Vec::from_iter(generators.iter().map(String::as_str));
            let sheet = Sheet::within(ring, "x, y, z", "grevlex", &generators);
            has_dimension(&sheet, &sheet.own(), expected);
        };
        own(&[a.into()], 3);
        own(&[format!("{a}*x + 1")], 3);
        own(&["x".into(), format!("{a}*y"), format!("{a}^2*z")], 2);
        // Modulo a only x·y and x·z are left, and modulo b only x is not.
        for [a, b, u, v] in [[a, b, u, v], [b, a, v, u]] {
            let texts = [
                format!("{a}*{b}"),
                format!("{b}*x"),
                format!("{a}*y"),
                format!("{a}*z"),
            ];
            let mut sheet = Sheet::within(
                ring,
                "x, y, z",
                "grevlex",
                &texts.each_ref().map(String::as_str),
            );
            let rows = [(2, "y"), (3, "z")]
                .map(|(k, w)| sheet.sum(&[(k, &format!("{u}*x")), (1, &format!("{v}*{w}"))]));
            let mut basis = sheet.own();
            basis
                .basis
                .elements
                .extend(sheet.basis(&[("x*y", rows[0]), ("x*z", rows[1])]).elements);
            has_dimension(&sheet, &basis, 2);
        }
    }
    // Only the second prime of the modulus has a line.
    let sheet = Sheet::new("ZZ/6", &["x", "3*y"]);
    has_dimension(&sheet, &sheet.own(), 1);
}

#[test]
fn an_invariant_rests_on_a_basis_of_an_ideal() {
    let sheet = Sheet::new("QQ", &["x*y + 1", "x^2"]);
    is(&dimension(&sheet, &sheet.own(), 1), "s-polynomial");
    is(&hilbert(&sheet, &[1, 1, -1], 1, 1), "s-polynomial");
    let mut sheet = Sheet::new("ZZ", &["y^2 + x"]);
    has_dimension(
        &sheet,
        &Sheet::within("ZZ", "x, y", "lex", &["x + y^2"]).own(),
        2,
    );
    sheet = Sheet::new("ZZ", &["x + 1", "x + 3"]);
    is(
        &sheet.claim(Claim::Primes(listing(&sheet, &[], &[]))),
        "generator",
    );

    sheet = Sheet::new("QQ", &[]).module(1, Position::Top);
    is(&dimension(&sheet, &sheet.own(), 2), "module");
    is(&hilbert(&sheet, &[1], 2, 1), "module");
    sheet = Sheet::new("ZZ", &[]).module(1, Position::Top);
    is(
        &sheet.claim(Claim::Primes(listing(&sheet, &[], &[]))),
        "module",
    );
}

pub fn hilbert(sheet: &Sheet, numerator: &[i64], dimension: i64, degree: i64) -> Certificate {
    sheet.claim(Claim::Hilbert(Hilbert {
        numerator: integers(numerator),
        dimension,
        degree: degree.into(),
        basis: sheet.own().basis,
    }))
}

#[test]
fn the_hilbert_series_is_in_lowest_terms() {
    for ring in ["QQ", "GF(7)"] {
        let sheet = Sheet::new(ring, &["x^2", "x*y"]);
        is(&hilbert(&sheet, &[1, 1, -1], 1, 1), VERIFIED);
        is(&hilbert(&sheet, &[1, 1, -1], 2, 1), "dimension");
        is(&hilbert(&sheet, &[1, 0, -2, 1], 2, 0), "dimension");
        is(&hilbert(&sheet, &[1], 1, 1), "numerator");
        is(&hilbert(&sheet, &[1, 1, -1, 0], 1, 1), "numerator");
        is(&hilbert(&sheet, &[1, 1, -1], 1, 2), "degree");
        is(&hilbert(&Sheet::new(ring, &["1"]), &[], -1, 0), VERIFIED);
        is(&hilbert(&Sheet::new(ring, &[]), &[1], 2, 1), VERIFIED);
        is(
            &hilbert(&Sheet::new(ring, &["x", "y"]), &[1], 0, 1),
            VERIFIED,
        );
    }
}

#[test]
fn the_hilbert_series_needs_a_field_and_a_graded_order() {
    for ring in ["ZZ", "ZZ/7", "ZZ[i]", "QQ[t]", "GF(7)[t]"] {
        is(&hilbert(&Sheet::new(ring, &["x"]), &[1], 1, 1), "field");
    }
    let orders = [
        ("deglex", VERIFIED),
        ("weights(2,2)", VERIFIED),
        ("weights(2,1)", "graded"),
        ("lex", "graded"),
        ("grevlex(1), grevlex(1)", "graded"),
    ];
    for (order, expected) in orders {
        is(
            &hilbert(&Sheet::within("QQ", "x, y", order, &["x"]), &[1], 1, 1),
            expected,
        );
    }
    is(
        &hilbert(&Sheet::within("QQ", "x", "lex", &["x"]), &[1], 0, 1),
        VERIFIED,
    );
}

/// With the first generator as the basis, and no quotient.
fn listing(sheet: &Sheet, primes: &[&str], unfactored: &[&str]) -> Primes {
    let read = |texts: &[&str]| {
        texts
            .iter()
            .map(|n| n.parse::<BigInt>().unwrap().into())
            .collect()
    };
    Primes {
        primes: read(primes),
        unfactored: read(unfactored),
        basis: but(&sheet.own(), |own| own.basis.elements.truncate(1)),
        quotients: Vec::new(),
    }
}

/// For (c·x), with its quotients by these divisors of c.
pub fn primes(c: &str, divisors: &[&str], primes: &[&str], unfactored: &[&str]) -> Certificate {
    let sheet = Sheet::new("ZZ", &[&format!("{c}*x")]);
    let mut claim = listing(&sheet, primes, unfactored);
    for text in divisors {
        let [c, n] = [c, text].map(|n| n.parse::<BigInt>().unwrap());
        claim.quotients.push((
            n.clone().into(),
            divided("ZZ", text, &format!("{}*x", c / n)),
        ));
    }
    sheet.claim(Claim::Primes(claim))
}

#[test]
fn no_prime_is_left_out_and_none_is_added() {
    for divisors in [&["12"][..], &["6"], &["3", "2"]] {
        is(&primes("12", divisors, &["2", "3"], &[]), VERIFIED);
        is(&primes("12", divisors, &["3"], &["8"]), VERIFIED);
        is(&primes("12", divisors, &[], &["6"]), VERIFIED);
        is(&primes("12", divisors, &["2"], &[]), "prime-missing");
        is(&primes("12", divisors, &[], &["9"]), "prime-missing");
        is(
            &primes("12", divisors, &["2", "3", "5"], &[]),
            "prime-added",
        );
        is(&primes("12", divisors, &["2"], &["15"]), "prime-added");
    }
    is(&primes("12", &["4"], &["2"], &[]), "prime-untested");
    is(&primes("12", &[], &[], &[]), "prime-untested");
    is(&primes("1", &[], &[], &[]), VERIFIED);

    // A quotient that is too small would hide the prime.
    let sheet = Sheet::new("ZZ", &["2*x"]);
    let mut claim = listing(&sheet, &[], &[]);
    claim
        .quotients
        .push((2.into(), sheet.derived(&[("2*x*e2", 2), ("2*e1 + e2", 0)])));
    is(&sheet.claim(Claim::Primes(claim)), "generator");
}

#[test]
fn a_prime_in_a_leading_coefficient_need_not_be_one() {
    let sheet = Sheet::new("ZZ", &["2*x + 1"]);
    let mut derived = Sheet::new("ZZ", &["2*e1 + e2", "2*x*e1 + e1", "2*x*e2 + e2"]);
    let row = derived.sum(&[(1, "1"), (0, "-x"), (2, "1")]);
    let derived = derived.derived(&[("2*x*e2 + e2", 2), ("e1 + x*e2 + e2", row)]);
    for (listed, expected) in [(&[][..], VERIFIED), (&["2"], "prime-added")] {
        let claim = but(&listing(&sheet, listed, &[]), |c| {
            c.quotients.push((2.into(), derived.clone()))
        });
        is(&sheet.claim(Claim::Primes(claim)), expected);
    }
}

/// 2⁸⁹ − 1.
pub const LARGE_PRIME: &str = "618970019642690137449562111";

#[test]
fn the_lists_of_primes_are_what_they_are_called() {
    is(&primes("6", &["6"], &["6"], &[]), "prime");
    // This composite passes the test of Miller and Rabin to all 13 bases.
    for (n, expected) in [
        ("3317044064679887385961981", "prime"),
        (LARGE_PRIME, VERIFIED),
    ] {
        is(&primes(n, &[n], &[n], &[]), expected);
        is(&primes(n, &[n], &[], &[n]), VERIFIED);
    }
    for list in [
        &["3", "2"][..],
        &["2", "2", "3"],
        &["1", "2", "3"],
        &["-2", "3"],
        &["0"],
    ] {
        is(&primes("6", &["6"], list, &[]), "prime-list");
        is(&primes("6", &["6"], &[], list), "prime-list");
    }
    is(&primes("6", &["6"], &["2"], &["6"]), "coprime");
    is(&primes("6", &["6"], &[], &["4", "6"]), "coprime");

    let sheet = Sheet::new("ZZ", &["x"]);
    for n in [0, -1] {
        let claim = but(&listing(&sheet, &[], &[]), |c| {
            c.quotients.push((n.into(), sheet.derived(&[])))
        });
        is(&sheet.claim(Claim::Primes(claim)), "divisor");
    }
    for ring in ["QQ", "ZZ/6", "ZZ[i]"] {
        let sheet = Sheet::new(ring, &["x"]);
        is(
            &sheet.claim(Claim::Primes(listing(&sheet, &[], &[]))),
            "ring",
        );
    }
}
