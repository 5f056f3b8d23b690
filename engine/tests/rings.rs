//! Every ring, from a problem's text to the checker's verdict.

use grobcert_certificates::{Claim, Coefficient, Integer, ModuleOrder, Problem, Ring, Scalar};
use grobcert_checker::{Method, check};
use grobcert_engine::{self as engine, Algorithm, Answer, Error, Options};
use grobcert_input::{Overrides, read_polynomial, read_problem};

const CURVE_25519: &str =
    "GF(57896044618658097711785492504343953926634992332820282019728792003956564819949)";

/// Each ring with an element c that is a unit only in the fields.
const RINGS: [(&str, &str); 11] = [
    ("QQ", "(5/3)"),
    ("GF(2)", "1"),
    ("GF(32003)", "5"),
    ("GF(18446744073709551557)", "(-5)"),
    ("GF(18446744073709551629)", "(-5)"),
    (CURVE_25519, "(-5)"),
    ("ZZ/360", "10"),
    ("ZZ[i]", "(1 + 3*i)"),
    ("GF(2)[t]", "(t^2 + 1)"),
    ("GF(18446744073709551629)[t]", "(3*t - 1)"),
    ("QQ[t]", "(2/3*t - 1)"),
];

fn problem(ring: &str, vars: &str, generators: &str) -> Problem {
    let text = format!("ring: {ring}\nvars: {vars}\n{generators}");
    read_problem(text.as_bytes(), &Overrides::default()).unwrap()
}

fn assert_accepted(answer: Result<Answer, Error>, context: &str) {
    let certificate = answer.expect(context).into_certificate();
    for method in [Method::Pairs, Method::AllPairs, Method::Cover] {
        let options = grobcert_checker::Options::default()
            .method(method)
            .threads(1);
        if let Err(error) = check(&certificate, &options) {
            panic!("{context}, {method}: {error}");
        }
    }
}

fn assert_basis(ring: &str, generators: &str, expected: &[&str]) {
    let problem = problem(ring, "x, y", generators);
    let answer = engine::basis(&problem, &Options::default()).unwrap();
    let [Claim::Basis(basis)] = answer.claims() else {
        panic!("a basis was asked for");
    };
    let found: Vec<_> = basis
        .elements
        .iter()
        .map(|g| g.polynomial.clone())
        .collect();
    let read = |text: &&str| read_polynomial(text, &problem).unwrap();
    assert_eq!(
        found,
        expected.iter().map(read).collect::<Vec<_>>(),
        "{ring}"
    );
    assert_accepted(Ok(answer), ring);
}

#[test]
fn bases_are_in_each_rings_normal_form() {
    let paper = "4*x*y + 1, 6*x^2 + 1";
    let over_a_field = ["x - 2/3*y", "y^2 + 3/8"];
    assert_basis("QQ", paper, &over_a_field);
    assert_basis("GF(7)", paper, &["x + 4*y", "y^2 + 3"]);
    assert_basis(CURVE_25519, paper, &over_a_field);
    assert_basis("GF(2)", paper, &["1"]);
    assert_basis("ZZ[i]", "5, (3 - i)*x", &["5", "(2 + i)*x"]);
    assert_basis("ZZ[i]", "-2*i, x + 3 + 5*i", &["2", "x - 1 - i"]);
    assert_basis("GF(3)[t]", "2*t^2 + 1, x - t^3", &["t^2 + 2", "x + 2*t"]);
    // Over QQ(t) this is the unit ideal, but for t = 2 it has a zero.
    assert_basis("QQ[t]", "t*x - 1, 2*x - 1", &["t - 2", "x - 1/2"]);
}

#[test]
fn every_question_is_certified_over_every_ring() {
    let options = Options::default().threads(1);
    for (ring, c) in RINGS {
        let generators = format!("{c}*x*y + 3*z, {c}^2*x^2 - y, y*z + {c}*x, 0, 7*z^2*{c}");
        let problem = problem(ring, "x, y, z", &generators);
        let read = |text: &str| read_polynomial(text, &problem).unwrap();
        let member = read(&format!("x*({c}*x*y + 3*z) - {c}*(y*z + {c}*x)"));
        let Some(Claim::Basis(basis)) = engine::basis(&problem, &options)
            .unwrap()
            .claims()
            .first()
            .cloned()
        else {
            panic!("a basis was asked for");
        };
        let basis: Vec<_> = basis.elements.into_iter().map(|g| g.polynomial).collect();
        let mut answers = vec![
            engine::cofactors(&problem, &options),
            engine::syzygies(&problem, &options),
            engine::compact_syzygies(&problem, &options),
            engine::eliminate(&problem, &[0], &options),
            engine::certify(&problem, &basis, &options),
            engine::certify(&problem, &basis[1..], &options),
        ];
        for f in [member, read("x + 1"), read(&format!("{c}*z"))] {
            answers.push(engine::member(&problem, &f, &options));
            answers.push(engine::radical_member(&problem, &f, &options));
            answers.push(engine::certify(&problem, &[f], &options));
        }
        for algorithm in [
            Algorithm::Weak,
            Algorithm::KandriRodyKapur,
            Algorithm::PanLichtblau,
        ] {
            for order in [ModuleOrder::Pot, ModuleOrder::Top, ModuleOrder::Schreyer] {
                let options = options.clone().algorithm(algorithm).module_order(order);
                answers.push(engine::basis(&problem, &options));
                answers.push(engine::compact_syzygies(&problem, &options));
            }
        }
        for (k, answer) in answers.into_iter().enumerate() {
            assert_accepted(answer, &format!("{ring}, question {k}"));
        }
    }
}

#[test]
fn threads_change_no_certificate() {
    for (ring, c) in RINGS {
        // Rows this long are worth handing to another thread.
        let generators = format!("(x + {c}*y + 7*z + 1)^11 + x^12");
        let problem = problem(ring, "x, y, z", &generators);
        let f = format!("(x + {c}*y - 1)^3*({generators})");
        let f = read_polynomial(&f, &problem).unwrap();
        let [alone, shared] = [1, 3].map(|threads| {
            let answer = engine::member(&problem, &f, &Options::default().threads(threads));
            answer.unwrap().into_certificate()
        });
        assert!(matches!(alone.claims[..], [Claim::Member { .. }]), "{ring}");
        assert!(alone == shared, "{ring}");
    }
}

fn integer(digits: &str) -> Integer {
    match &problem("ZZ", "x", digits).generators[0].0[0].coefficient {
        Coefficient::Scalar(Scalar::Integer(integer)) => integer.clone(),
        other => panic!("{other:?} is no integer"),
    }
}

fn assert_invalid(ring: Ring, coefficient: Coefficient) {
    let mut problem = problem("ZZ", "x", "x");
    (problem.ring, problem.generators[0].0[0].coefficient) = (ring, coefficient);
    let answer = engine::basis(&problem, &Options::default());
    assert!(matches!(answer, Err(Error::Invalid(_))), "{problem:?}");
}

#[test]
fn a_field_needs_a_prime() {
    let strong_pseudoprimes = ["2047", "3825123056546413051", "3317044064679887385961981"];
    let others = [
        "1",
        "-7",
        "4",
        "6",
        "561",
        "2^64",
        "(2^61 - 1)^2",
        "2^9689 - 1",
    ];
    let moduli = strong_pseudoprimes.into_iter().chain(others).map(integer);
    for p in moduli.chain([0.into()]) {
        let one = Scalar::Integer(1.into());
        assert_invalid(
            Ring::PrimeField(p.clone()),
            Coefficient::Scalar(one.clone()),
        );
        assert_invalid(
            Ring::PrimeFieldPolynomials(p, "t".into()),
            Coefficient::Powers(vec![one]),
        );
    }
}

#[test]
fn malformed_coefficients_are_refused() {
    use Coefficient::{Powers, Scalar as Plain};
    let whole = |n: i64| Scalar::Integer(n.into());
    let over = |n: i64, d: i64| Scalar::Fraction(Box::new((n.into(), d.into())));
    for bad in [over(1, 0), over(1, -2), over(2, 4), over(0, 3), over(3, 1)] {
        assert_invalid(Ring::Rationals, Plain(bad.clone()));
        assert_invalid(Ring::RationalPolynomials("t".into()), Powers(vec![bad]));
    }
    for p in ["7", "2^89 - 1"].map(integer) {
        for bad in [whole(-1), Scalar::Integer(p.clone()), over(1, 2)] {
            assert_invalid(Ring::PrimeField(p.clone()), Plain(bad.clone()));
            assert_invalid(
                Ring::PrimeFieldPolynomials(p.clone(), "t".into()),
                Powers(vec![bad]),
            );
        }
        assert_invalid(Ring::PrimeField(p), Powers(vec![whole(1)]));
    }
    for ring in [
        Ring::GaussianIntegers,
        Ring::RationalPolynomials("t".into()),
    ] {
        assert_invalid(ring.clone(), Plain(whole(1)));
        assert_invalid(ring, Powers(vec![whole(1), whole(0)]));
    }
    assert_invalid(Ring::GaussianIntegers, Powers(vec![whole(1); 3]));
    assert_invalid(Ring::GaussianIntegers, Powers(vec![over(1, 2)]));
    assert_invalid(Ring::Rationals, Powers(vec![whole(1)]));
    assert_invalid(Ring::Integers, Plain(over(1, 2)));
    assert_invalid(Ring::IntegersMod(1.into()), Plain(whole(1)));
}
