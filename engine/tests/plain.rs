//! The run without signatures, and when it is taken.

use grobcert_certificates::ModuleOrder;
use grobcert_certificates::sparse::{Certificate, Claim, Evidence, Polynomial, Problem};
use grobcert_engine::sparse::{Answer, Question, answer};
use grobcert_engine::{Algorithm, Error, Options, Stats, Way};
use quickcheck::Gen;

/// Each ring with a few coefficients.
const RINGS: [(&str, &[&str]); 10] = [
    ("ZZ", &["1", "-1", "2", "3", "-4", "6"]),
    ("ZZ", &["6", "10", "15", "-4", "9"]),
    ("ZZ/360", &["1", "7", "10", "-12", "45"]),
    ("ZZ/2^64", &["1", "3", "2^32", "2^63"]),
    ("QQ", &["1", "-1", "(5/3)", "2"]),
    ("GF(2)", &["1"]),
    ("GF(18446744073709551629)", &["1", "-5", "2"]),
    ("ZZ[i]", &["1", "i", "(1 + i)", "2", "(2 - i)"]),
    ("GF(2)[t]", &["1", "t", "(t + 1)", "(t^2 + t)"]),
    ("QQ[t]", &["1", "2", "t", "(t - 1)"]),
];
const ORDERS: [&str; 5] = [
    "grevlex",
    "deglex",
    "lex",
    "grevlex(1), grevlex(3)",
    "weights(2,1,3,1)",
];

fn problem(text: &str) -> Problem {
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().problem().clone()
}

fn ask(problem: &Problem, question: Question<'_>) -> Answer {
    answer(problem, question, &Options::default().threads(1)).unwrap()
}

fn checked(answer: Answer) -> (Stats, Certificate) {
    let (stats, certificate) = (answer.stats().clone(), answer.into_certificate());
    let options = grobcert_checker::Options::default().threads(1);
    grobcert_checker::verify(&certificate, &options).unwrap();
    (stats, certificate)
}

fn basis(claims: &[Claim]) -> (Vec<&Polynomial>, &Evidence) {
    let Claim::Basis(basis) = &claims[0] else {
        panic!("no basis")
    };
    (basis.polynomials().collect(), &basis.evidence)
}

/// Takes the last generator as the polynomial to ask about.
fn member(text: &str) -> (Stats, Certificate) {
    let mut problem = problem(text);
    let polynomials = &[problem.generators.pop().unwrap()];
    checked(ask(
        &problem,
        Question::Member {
            polynomials,
            expand: false,
        },
    ))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|k| line(k) + "\n").collect()
}

fn random_polynomial(source: &mut Gen, coefficients: &[&str]) -> String {
    let (terms, degree) = (
        *source.choose(&[1, 2, 2, 2, 3]).unwrap(),
        *source.choose(&[1, 2, 2, 3]).unwrap(),
    );
    let mut pick = |choices: &[&str]| source.choose(choices).unwrap().to_string();
    let term = |_| {
        let factors: Vec<_> = (0..degree)
            .map(|_| pick(&["w", "x", "y", "z", "1"]))
            .collect();
        format!("({})*{}", pick(coefficients), factors.join("*"))
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

#[test]
fn it_agrees_with_signatures_over_all_rings_and_orders() {
    let (mut cases, mut unsigned) = (0, 0);
    for (ring, coefficients) in RINGS {
        for order in ORDERS.into_iter().cycle().take(4 * ORDERS.len()) {
            cases += 1;
            let source = &mut Gen::from_size_and_seed(1, cases);
            let polynomials: Vec<_> = (0..4 + cases % 2)
                .map(|_| random_polynomial(source, coefficients))
                .collect();
            let text = format!(
                "ring: {ring}\nvars: w, x, y, z\norder: {order}\n{}",
                polynomials.join("\n")
            );
            let mut few = problem(&text);
            let polynomials = &[few.generators.pop().unwrap()];
            // So many generators leave signatures no head start.
            let mut many = few.clone();
            many.generators = few.generators.iter().cycle().take(450).cloned().collect();
            let signed = Options::default()
                .threads(1)
                .module_order(ModuleOrder::Schreyer);
            let expected = answer(&few, Question::Basis, &signed).unwrap();
            let (stats, found) = checked(ask(&many, Question::Basis));
            assert_eq!(basis(&found.claims).0, basis(expected.claims()).0, "{text}");
            unsigned += u64::from(*basis(&found.claims).1 == Evidence::Pairs);
            assert_eq!(
                stats.way() == Way::Signatures,
                *basis(&found.claims).1 != Evidence::Pairs
            );
            let question = Question::Member {
                polynomials,
                expand: false,
            };
            let (_, found) = checked(ask(&many, question));
            let expected = answer(&few, question, &signed).unwrap();
            let verdict = |claims: &[Claim]| claims.last().unwrap().tag();
            assert_eq!(verdict(&found.claims), verdict(expected.claims()), "{text}");
        }
    }
    assert!(10 * unsigned > 9 * cases, "{unsigned} of {cases}");
}

#[test]
fn linear_generators_take_linear_work_in_any_sequence() {
    let n = 2003;
    let vars = (0..n)
        .map(|k| format!("x{k}"))
        .collect::<Vec<_>>()
        .join(", ");
    for (stride, shuffle) in [(1, 1), (n - 1, 1), (601, 1), (1, 777), (1234, 777)] {
        let link = |k| {
            let k = (k + 1) * shuffle % n;
            format!("x{} - x{} - 1", (k - 1) * stride % n, k * stride % n)
        };
        let problem = problem(&format!("vars: {vars}\n{}", lines(n - 1, link)));
        let (stats, certificate) = checked(ask(&problem, Question::Basis));
        assert_eq!((stats.way(), stats.pairs()), (Way::Echelon, 0));
        assert_eq!(basis(&certificate.claims).0.len(), n - 1);
        assert!(stats.reductions() < 3 * n as u64 && certificate.steps.len() < 3 * n);
    }
}

#[test]
fn coprime_leading_terms_form_no_pair() {
    let problem = problem(&lines(1000, |k| format!("x{k}^2 - x{k}")));
    let (stats, certificate) = checked(ask(&problem, Question::Basis));
    assert_eq!((stats.way(), stats.pairs()), (Way::Interreduction, 0));
    assert!(certificate.steps.is_empty());
}

#[test]
fn two_copies_of_a_computation_merge_without_a_pair() {
    let round = |k: usize| {
        let (copy, k) = (["u", "v"][k % 2], k / 2);
        let state = if k == 0 {
            "x".into()
        } else {
            format!("{copy}{}", k - 1)
        };
        format!("({state} + key + {k})^2 - {copy}{k}")
    };
    let (stats, certificate) = member(&format!(
        "ring: GF(32003)\n{}u149 - v149",
        lines(300, round)
    ));
    assert!(matches!(certificate.claims[..], [Claim::Member(_)]));
    assert_eq!((stats.way(), stats.pairs()), (Way::Interreduction, 0));
}

/// The 2 by 2 permanents of a generic matrix.
fn permanents(n: usize) -> String {
    let pairs = || (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
    let of_rows =
        |(i, j)| pairs().map(move |(k, l)| format!("x{i}_{k}*x{j}_{l} + x{i}_{l}*x{j}_{k}\n"));
    pairs().flat_map(of_rows).collect()
}

#[test]
fn a_member_stops_the_run() {
    let whole = ask(&problem(&permanents(5)), Question::Basis);
    let (stats, certificate) = member(&(permanents(5) + "2*x0_0*x0_1*x1_2"));
    assert!(matches!(certificate.claims[..], [Claim::Member(_)]));
    assert_eq!(stats.way(), Way::Pairs);
    assert!(2 * stats.reductions() < whole.stats().reductions());
}

#[test]
fn threads_change_nothing() {
    let problem = problem(&permanents(5));
    let [one, three] = [1, 3].map(|threads| {
        checked(
            answer(
                &problem,
                Question::Basis,
                &Options::default().threads(threads),
            )
            .unwrap(),
        )
    });
    assert_eq!(one.0.way(), Way::Pairs);
    assert!(one == three);
}

#[test]
fn small_problems_and_named_algorithms_keep_their_signatures() {
    assert_eq!(
        ask(&problem(&permanents(3)), Question::Basis).stats().way(),
        Way::Signatures
    );
    let problem = problem(&lines(300, |k| format!("x^{} - y", k % 3 + 1)));
    assert_ne!(
        ask(&problem, Question::Basis).stats().way(),
        Way::Signatures
    );
    for options in [
        Options::default().algorithm(Algorithm::PanLichtblau),
        Options::default().module_order(ModuleOrder::Schreyer),
        Options::default().signatures(true),
    ] {
        let answer = answer(&problem, Question::Basis, &options).unwrap();
        assert!(matches!(basis(answer.claims()).1, Evidence::Cover(_)));
    }
}

#[test]
fn limits_end_an_endless_division() {
    let problem = problem(&"x^2000000000 + y\n x - 3\n".repeat(200));
    let error = answer(
        &problem,
        Question::Basis,
        &Options::default().max_memory(1 << 20),
    );
    assert_eq!(error.unwrap_err(), Error::Memory);
}
