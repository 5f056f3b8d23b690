//! The ways that the engine chooses by itself: restarts, the grevlex detour, threads and limits.

use std::time::Duration;

use grobcert_certificates::{Certificate, Claim, ModuleOrder, Problem};
use grobcert_checker::Method;
use grobcert_engine::{Answer, Error, Options, basis, cofactors, member};

fn problem(text: &str) -> Problem {
    grobcert_input::read_problem(text.as_bytes(), &Default::default()).unwrap()
}

fn checked(answer: Answer) -> Certificate {
    let certificate = answer.into_certificate();
    let options = grobcert_checker::Options::default().method(Method::Cover);
    grobcert_checker::check(&certificate, &options).unwrap();
    certificate
}

/// The printed basis, and how many roots its evidence has.
fn summary(certificate: &Certificate) -> (Vec<String>, usize) {
    let Claim::Basis(basis) = &certificate.claims[0] else {
        panic!("no basis")
    };
    let Problem { ring, vars, .. } = &certificate.problem;
    let printed = basis
        .elements
        .iter()
        .map(|g| g.polynomial.display(ring, vars).to_string());
    (printed.collect(), basis.cover.as_ref().unwrap().roots.len())
}

fn reimer(n: usize) -> String {
    let sign = |k| ["+", "-"][k % 2];
    let line = |d| {
        (0..n)
            .map(|k| format!("{} 2*x{k}^{d} ", sign(k)))
            .collect::<String>()
            + "- 1\n"
    };
    (2..n + 2).map(line).collect()
}

const CYCLIC_5: &str = "a+b+c+d+e\n a*b+b*c+c*d+d*e+e*a\n a*b*c+b*c*d+c*d*e+d*e*a+e*a*b\n\
    a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c\n a*b*c*d*e-1";

/// Vermeer's offset curve.
const VERMEER: &str = "vars: w, v, u, y, x\n (x-u)^2 + (y-v)^2 - 1\n v^2 - u^3\n\
    2*v*(x-u) + 3*u^2*(y-v)\n (3*w*u^2 - 1)*(2*w*v - 1)";

/// Whether the evidence for the checked basis comes from another run than that on the generators.
fn has_later_run(text: &str) -> bool {
    let problem = problem(text);
    let (_, roots) = summary(&checked(basis(&problem, &Options::default()).unwrap()));
    roots > problem.generators.len()
}

#[test]
fn restarts_reach_the_basis_of_one_plain_run() {
    let problem = problem(&reimer(4));
    let plain = Options::default().module_order(ModuleOrder::Schreyer);
    let (expected, generators) = summary(&checked(basis(&problem, &plain).unwrap()));
    let (found, roots) = summary(&checked(basis(&problem, &Options::default()).unwrap()));
    assert_eq!(found, expected);
    assert_eq!(generators, problem.generators.len());
    assert!(roots > generators, "the evidence comes from a later run");
}

#[test]
fn a_wasteful_run_that_is_near_its_end_is_not_restarted() {
    assert!(!has_later_run(VERMEER));
}

#[test]
fn a_run_that_looks_regular_is_not_restarted() {
    // SymbolicData's Geometry.Chou.273_1, which is homogeneous.
    let chou = "vars: a, b, c, d, e, p, q, r, s\n c*(q - p) + r*(p - b)\n (2*d - s)*(p - q) + r*(a - 2*e)\n\
        a*(r - 2*e) + s*(p + q - 2*d)\n c*s - a*b\n a*q*(p - q) + a*r*(a - r) + r*s*(s - p)";
    assert!(!has_later_run(chou));
}

#[test]
fn a_homogeneous_ideal_is_restarted_in_an_order_that_is_not_graded() {
    let product = |first: usize, d| {
        Vec::from_iter((first..first + d).map(|k| format!("x{}", k % 8))).join("*")
    };
    let generators =
        Vec::from_iter((1..8).map(|d| [0, 1, 2].map(|first| product(first, d)).join(" + ")));
    for (ring, order) in [
        ("ZZ", "lex"),
        ("ZZ/12", "lex"),
        ("ZZ", "lex(6), grevlex(2)"),
    ] {
        let header = format!("ring: {ring}\nvars: x0..x7\norder: {order}");
        let problem = problem(&format!("{header}\n{}", generators.join("\n")));
        let plain = Options::default().module_order(ModuleOrder::Schreyer);
        let (expected, given) = summary(&checked(basis(&problem, &plain).unwrap()));
        let (found, roots) = summary(&checked(basis(&problem, &Options::default()).unwrap()));
        assert_eq!(found, expected, "{header}");
        assert!(roots > given, "{header}");
    }
}

#[test]
fn the_detour_wins_where_coefficients_swell_and_the_direct_run_where_they_stay_short() {
    assert!(has_later_run(&format!("order: lex\n{VERMEER}")));
    assert!(!has_later_run(&format!("order: lex\n{CYCLIC_5}")));
}

#[test]
fn a_member_is_found_while_two_ways_take_turns() {
    let problem = problem(&format!("order: lex\n{CYCLIC_5}"));
    let (lex, _) = summary(&checked(basis(&problem, &Options::default()).unwrap()));
    let f = grobcert_input::read_polynomial(&lex[0], &problem).unwrap();
    let certificate = checked(member(&problem, &f, &Options::default()).unwrap());
    assert!(matches!(certificate.claims[..], [Claim::Member { .. }]));
}

/// Reimer-5 is heavy enough for tails and forecasts to go to other threads.
#[test]
fn threads_change_nothing() {
    type Ask = fn(&Problem, &Options) -> Result<Answer, Error>;
    for (n, ask) in [(4, cofactors as Ask), (5, basis as Ask)] {
        let problem = problem(&reimer(n));
        let run = |threads| ask(&problem, &Options::default().threads(threads)).unwrap();
        let one = run(1).into_certificate();
        assert!(run(3).into_certificate() == one);
    }
}

#[test]
fn limits_end_one_endless_reduction() {
    let problem = problem("x^2000000000 + y\n x - 3");
    let run = |options: Options| basis(&problem, &options).unwrap_err();
    assert_eq!(run(Options::default().max_memory(1 << 20)), Error::Memory);
    assert_eq!(
        run(Options::default().timeout(Duration::from_millis(20))),
        Error::Timeout
    );
}

#[test]
fn an_exponent_that_no_packing_holds_is_an_error() {
    let problem = problem("order: lex\n x - y^2000000000\n x^2 - z");
    assert_eq!(
        basis(&problem, &Options::default()).unwrap_err(),
        Error::ExponentOverflow
    );
}
