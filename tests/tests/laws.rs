//! The engine's arithmetic against the checker's and the reference's, where machine words end.
//! The engine computes with such numbers and exponents, and the other two do it all again.

use grobcert_certificates::{Claim, Polynomial};
use grobcert_engine::{Error, Options};
use grobcert_tests::reference::{self, Doubt};
use grobcert_tests::{ALGORITHMS, Choices, Question, System, assert_accepted};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};

fn holds(tests: u64, law: impl Testable) {
    let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(12, tests));
    seeded.tests(tests).min_tests_passed(tests).quickcheck(law);
}

fn pick<T: Copy>(g: &mut Gen, options: &[T]) -> T {
    *g.choose(options).expect("there are options")
}

/// An integer next to a power of two at which a representation changes, or whose square is.
#[derive(Clone, Debug)]
struct Edge(String);

impl Arbitrary for Edge {
    fn arbitrary(g: &mut Gen) -> Self {
        let bits = pick(
            g,
            &[
                1, 28, 31, 32, 55, 56, 62, 63, 64, 111, 112, 126, 127, 128, 168, 192,
            ],
        );
        let (sign, offset) = (pick(g, &["", "-"]), pick(g, &[-3, -1, -1, 0, 0, 1, 2]));
        Self(format!("({sign}(2^{bits} + {offset}))"))
    }
}

/// A ring; the moduli lie next to the same powers of two.
#[derive(Clone, Debug)]
struct Ring(&'static str);

impl Arbitrary for Ring {
    fn arbitrary(g: &mut Gen) -> Self {
        const PLAIN: [&str; 6] = ["ZZ", "ZZ", "ZZ", "QQ", "ZZ[i]", "QQ[t]"];
        const MODULAR: [&str; 20] = [
            "GF(2^31-1)",
            "GF(2^31+11)",
            "GF(2^32-5)",
            "GF(2^32+15)",
            "GF(2^55-55)",
            "GF(2^56-5)",
            "GF(2^63-25)",
            "GF(2^63+29)",
            "GF(2^64-59)",
            "GF(2^64+13)",
            "GF(2^127-1)",
            "GF(2^128+51)",
            "GF(2^31-1)[t]",
            "GF(2^64-59)[t]",
            "ZZ/2^31",
            "ZZ/2^56",
            "ZZ/2^63",
            "ZZ/2^64",
            "ZZ/(2^112-1)",
            "ZZ/2^128",
        ];
        Self(if bool::arbitrary(g) {
            pick(g, &PLAIN)
        } else {
            pick(g, &MODULAR)
        })
    }
}

impl Ring {
    /// An element that is made of both numbers, where the ring has room for two.
    fn element(&self, (Edge(a), Edge(b)): &(Edge, Edge)) -> String {
        match self.0 {
            "QQ" => format!("({a}/{b})"),
            "ZZ[i]" => format!("({a} + {b}*i)"),
            ring if ring.ends_with("[t]") => format!("({a} + {b}*t)"),
            _ => a.clone(),
        }
    }

    fn system(&self, generators: &[String]) -> System {
        System {
            ring: self.0.to_owned(),
            vars: vec!["x", "y"],
            order: "lex".to_owned(),
            generators: generators.to_vec(),
        }
    }
}

type Pair = (Edge, Edge);

/// The claims of the default algorithm, after every algorithm's were accepted and confirmed.
fn agreed(system: &System, question: &Question) -> Vec<Claim> {
    let [claims, ..] = ALGORITHMS.map(|algorithm| {
        let options = Options::default().threads(1).algorithm(algorithm);
        let certificate = question
            .ask(&system.problem(), &options)
            .unwrap()
            .into_certificate();
        assert_accepted(&certificate);
        let confirmation = reference::confirm(&(&certificate).into());
        assert!(
            matches!(confirmation, Ok(()) | Err(Doubt::TooHard)),
            "{confirmation:?}"
        );
        certificate.claims
    });
    claims
}

fn normal_form(system: &System, expression: &str) -> Polynomial {
    match agreed(system, &Question::Member(system.read(expression))).pop() {
        Some(Claim::NotMember { normal_form, .. }) => normal_form,
        _ => Polynomial::default(),
    }
}

#[test]
fn gcds_and_bezout_coefficients_agree() {
    fn law(ring: Ring, a: Pair, b: Pair, common: Pair) {
        let [a, b, common] = [a, b, common].map(|pair| ring.element(&pair));
        agreed(
            &ring.system(&[format!("{a}*x"), format!("{b}*y")]),
            &Question::Cofactors,
        );
        agreed(
            &ring.system(&[format!("{a}*{common}"), format!("{b}*{common}")]),
            &Question::Syzygies,
        );
    }
    holds(100, law as fn(_, _, _, _));
}

#[test]
fn a_remainder_depends_on_the_class_alone() {
    fn law(ring: Ring, a: Pair, quotient: Pair, divisor: Pair) -> bool {
        let [a, quotient, divisor] = [a, quotient, divisor].map(|pair| ring.element(&pair));
        let system = ring.system(&[format!("{divisor}*x")]);
        normal_form(&system, &format!("{a}*x"))
            == normal_form(&system, &format!("({a} + {quotient}*{divisor})*x"))
    }
    holds(101, law as fn(_, _, _, _) -> _);
}

#[test]
fn reducing_by_a_linear_polynomial_evaluates() {
    fn law(ring: Ring, point: Pair, coefficients: Vec<Pair>) -> bool {
        let point = ring.element(&point);
        let at = |x: &str| {
            let horner = |f, c| format!("({f})*{x} + {}", ring.element(c));
            coefficients.iter().take(6).fold("0".to_owned(), horner)
        };
        let system = ring.system(&[format!("x - {point}")]);
        normal_form(&system, &at("x")) == system.read(&at(&point))
    }
    holds(102, law as fn(_, _, _) -> _);
}

/// Well over a hundred products of one sign land on one monomial, so delayed carries pile up.
#[test]
fn long_sums_of_products_carry() {
    fn law(ring: Ring, a: Pair, b: Pair, length: u8) -> bool {
        let ([a, b], length) = (
            [a, b].map(|pair| ring.element(&pair)),
            130 + usize::from(length / 2),
        );
        let powers = |name| {
            (0..=length)
                .map(|k| format!("+{name}^{k}"))
                .collect::<String>()
        };
        let system = ring.system(&[format!("x - {a}*({})", powers("y"))]);
        let f = format!("{b}*x*({})", powers("y"));
        normal_form(&system, &f) == system.read(&format!("{a}*{b}*({})^2", powers("y")))
    }
    holds(6, law as fn(_, _, _, _) -> _);
}

#[test]
fn linear_systems_are_solved_alike() {
    fn law(ring: Ring, entries: (Pair, Pair, Pair, Pair)) {
        let [a, b, c, d] = <[Pair; 4]>::from(entries).map(|pair| ring.element(&pair));
        let system = ring.system(&[format!("{a}*x + {b}*y"), format!("{c}*x + {d}")]);
        agreed(&system, &Question::Cofactors);
        agreed(&system, &Question::Syzygies);
    }
    holds(60, law as fn(_, _));
}

/// An exponent next to a power of two at which packed monomials widen.
#[derive(Clone, Debug)]
struct Exponent(u32);

impl Arbitrary for Exponent {
    fn arbitrary(g: &mut Gen) -> Self {
        let bits = pick(g, &[4, 6, 7, 7, 8, 14, 15, 15, 16, 29, 30, 31]);
        Self(
            (1 << bits)
                - pick(g, &[0, 1, 2, 3, 4, 5, 6, 8, 12]).max(if bits == 31 { 4 } else { 0 }),
        )
    }
}

/// The basis of m·I is m times that of I, in every order.
#[test]
fn a_monomial_factor_passes_through() {
    fn law(
        seed: (u128, u128, u128, u128, u128),
        shift: (Exponent, Exponent, Exponent),
    ) -> TestResult {
        let bytes = <[u128; 5]>::from(seed).map(u128::to_le_bytes).concat();
        let choices = &mut Choices::new(&bytes);
        let system = System::generate(choices);
        let mut problem = system.problem();
        if !Question::Basis.is_easy(&problem, 8_000) {
            return TestResult::discard();
        }
        let shift = <[Exponent; 3]>::from(shift).map(|exponent| exponent.0);
        let multiply = |f: &mut Polynomial| {
            for term in &mut f.0 {
                term.exponents
                    .iter_mut()
                    .zip(shift)
                    .for_each(|(exponent, more)| *exponent += more);
            }
        };
        let options = Options::default()
            .threads(1)
            .algorithm(choices.pick(&ALGORITHMS));
        let elements = |claims: &[Claim]| match claims {
            [Claim::Basis(basis)] => basis
                .elements
                .iter()
                .map(|g| g.polynomial.clone())
                .collect::<Vec<_>>(),
            _ => unreachable!("a basis was asked for"),
        };
        let mut expected = elements(Question::Basis.ask(&problem, &options).unwrap().claims());
        expected
            .iter_mut()
            .chain(&mut problem.generators)
            .for_each(multiply);
        match Question::Basis.ask(&problem, &options) {
            Ok(answer) => {
                let certificate = answer.into_certificate();
                assert_accepted(&certificate);
                TestResult::from_bool(elements(&certificate.claims) == expected)
            }
            // Signatures carry the factor too, so they may reach the limit where the basis does not.
            Err(error) => TestResult::from_bool(
                error == Error::ExponentOverflow && shift.iter().any(|&e| e > 1 << 29),
            ),
        }
    }
    holds(200, law as fn(_, _) -> _);
}
