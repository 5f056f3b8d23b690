use dashu_int::IBig;
use grobcert_certificates::sparse::{Certificate, Claim, Evidence, Polynomial, Problem};
use quickcheck::Gen;

use super::Modulus;
use crate::Options;
use crate::element::Element;
use crate::ring::samples::{below, pick};
use crate::ring::{Integers, Pid};
use crate::sparse::{Question, answer};
use crate::sum::Addend;

/// Each modulus with a few coefficients.
const MODULI: [(&str, [&str; 5]); 9] = [
    ("2", ["1", "1", "3", "2", "1"]),
    ("8", ["1", "3", "2", "6", "4"]),
    ("101", ["1", "7", "50", "99", "13"]),
    ("360", ["7", "10", "-12", "45", "77"]),
    ("30030", ["6", "35", "143", "17", "1001"]),
    ("2^32", ["3", "5", "3*2^16", "7*2^30", "123456789"]),
    ("2^64", ["3", "-5", "5*2^32", "2^63", "2^62 + 1"]),
    ("3^90", ["2", "5", "3^45", "7*3^60", "2^100"]),
    ("6^70", ["5", "2^70", "3^35", "7*6^40", "11^40"]),
];
const ORDERS: [&str; 4] = ["grevlex", "lex", "grevlex(1), grevlex(2)", "weights(2,1,3)"];

fn problem(n: &str, vars: &str, order: &str, generators: &str) -> Problem {
    let text = format!("ring: ZZ/{n}\nvars: {vars}\norder: {order}\n{generators}");
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().into_problem()
}

fn random_polynomial(source: &mut Gen, coefficients: &[&str; 5]) -> String {
    let terms = 1 + below(source, 3);
    let term = |_| {
        let [a, b] = [(); 2].map(|()| pick(source, &["x", "y", "z", "1"]));
        format!("({})*{a}*{b}", pick(source, coefficients))
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ") + "\n"
}

/// Format 1 rules the run without signatures out.
fn options(residues: bool, format_1: bool) -> Options {
    let mut options = Options::default().threads(1);
    (options.residues, options.format_1) = (Some(residues), format_1);
    options
}

fn checked(problem: &Problem, question: Question<'_>, options: &Options) -> Certificate {
    let answer = answer(problem, question, options).unwrap();
    let certificate = answer.into_certificate();
    let one_thread = grobcert_checker::Options::default().threads(1);
    if let Err(error) = grobcert_checker::verify(&certificate, &one_thread) {
        panic!("{error}: {question:?} of {problem:?}");
    }
    certificate
}

fn basis(certificate: &Certificate) -> (Vec<&Polynomial>, &Evidence) {
    let Claim::Basis(basis) = &certificate.claims[0] else {
        panic!("no basis")
    };
    (basis.polynomials().collect(), &basis.evidence)
}

#[test]
fn the_normalizing_unit_is_a_unit_and_gives_the_gcd() {
    let ring = &Integers;
    for n in (2..=130).chain([360, 900]).map(IBig::from) {
        let constant = crate::polynomial::Polynomial::constant(n.clone());
        let modulus = Modulus(Element::new(Addend::new(ring, constant), 0));
        assert_eq!(
            modulus.is_power_of_two(ring),
            ring.divides(&n, &1024.into())
        );
        for c in (-400..400).filter(|&c| c != 0).map(IBig::from) {
            let Some(unit) = modulus.normalizing_unit(ring, &c) else {
                assert!(ring.divides(&c, &n) || ring.divides(&n, &c));
                continue;
            };
            assert!(ring.gcd(&unit, &n).is_one(), "{c} modulo {n}");
            assert_eq!(modulus.residue(ring, &(unit * &c)), ring.gcd(&c, &n));
        }
    }
}

#[test]
fn residues_give_the_same_basis_and_every_answer_is_accepted() {
    let (mut cases, mut unsigned) = (0, 0);
    for (n, coefficients) in &MODULI {
        for order in ORDERS.into_iter().cycle().take(4 * ORDERS.len()) {
            cases += 1;
            let source = &mut Gen::from_size_and_seed(1, cases);
            let text: String = (0..4)
                .map(|_| random_polynomial(source, coefficients))
                .collect();
            let mut problem = problem(n, "x, y, z", order, &text);
            let polynomials = &[problem.generators.pop().unwrap()];
            let expected = checked(&problem, Question::Basis, &options(false, false));
            let candidate: Vec<_> = basis(&expected).0.into_iter().cloned().collect();
            for options in [options(true, true), options(true, false)] {
                let found = checked(&problem, Question::Basis, &options);
                assert_eq!(basis(&found).0, basis(&expected).0, "{n}: {text}");
                unsigned += u64::from(*basis(&found).1 == Evidence::Pairs);
                let expand = true;
                for question in [
                    Question::Cofactors,
                    Question::Syzygies { expand },
                    Question::Member {
                        polynomials,
                        expand,
                    },
                    Question::RadicalMember {
                        polynomials,
                        expand: false,
                    },
                    Question::Eliminate(&[0]),
                    Question::Certify(&candidate),
                ] {
                    checked(&problem, question, &options);
                }
            }
        }
    }
    assert!(cases / 2 < unsigned && unsigned <= cases);
}

#[test]
fn steps_stay_short_and_do_not_depend_on_the_threads() {
    let generators = "3*a^2 + 5*b*c + 7*c*d + 9*a + 2\n11*b^2 + 13*a*c + 3*d^2 + 5*d + 1\n\
        7*c^3 + 3*a*b*d + 9*b*d + 5*c + 4\n5*d^3 + 3*a*c*d + 7*a*b + 11*b + 6";
    for n in ["2^32", "1000003"] {
        let problem = problem(n, "a, b, c, d", "grevlex", generators);
        let certify = |options: Options| checked(&problem, Question::Basis, &options);
        let alone = certify(options(true, true));
        assert!(alone == certify(options(true, true).threads(3)));
        for step in &alone.steps {
            let grobcert_certificates::sparse::Step::Sum(summands) = step else {
                continue;
            };
            for term in summands.iter().flat_map(|(_, multiplier)| &multiplier.0) {
                let c = crate::ring::Certified::decode(&Integers, &term.coefficient).unwrap();
                assert_eq!(Integers.words(&c), 1);
            }
        }
    }
}
