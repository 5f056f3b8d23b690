//! Tails and forecasts on other threads, with the low thresholds of a test build.

use std::time::Duration;

use grobcert_certificates::{Certificate, Problem};
use grobcert_checker::Method;
use quickcheck::Gen;

use crate::ring::samples::{below, for_seeds, pick};
use crate::{Algorithm, Answer, Error, Options, basis, cofactors, member, syzygies};

fn problem(text: &str) -> Problem {
    grobcert_input::read_problem(text.as_bytes(), &Default::default()).unwrap()
}

fn random_problem(source: &mut Gen) -> Problem {
    let ring = pick(
        source,
        &["ZZ", "ZZ", "ZZ", "ZZ/720", "QQ", "GF(101)", "ZZ[i]"],
    );
    let order = pick(
        source,
        &["grevlex", "grevlex", "deglex", "grevlex(1), grevlex(2)"],
    );
    let mut text = format!("ring: {ring}\nvars: x, y, z\norder: {order}\n");
    for _ in 0..3 {
        for _ in 0..4 {
            let mut factor = || pick(source, &["x", "y", "z", "1"]);
            let monomial = format!("{}*{}", factor(), factor());
            text += &format!(
                " {} {}*{monomial}",
                pick(source, &["+", "-"]),
                1 + below(source, 6)
            );
        }
        text += "\n";
    }
    problem(&text)
}

/// The certificate, which is the same on any number of threads, as are the counts.
fn on_all_threads(
    options: &Options,
    ask: impl Fn(&Options) -> Result<Answer, Error>,
) -> Certificate {
    let run = |threads| {
        let answer = ask(&options.clone().threads(threads)).unwrap();
        (answer.stats().clone(), answer.into_certificate())
    };
    let alone = run(1);
    assert!(run(2) == alone && run(4) == alone);
    alone.1
}

fn assert_accepted(certificate: &Certificate) {
    let options = grobcert_checker::Options::default().method(Method::Cover);
    grobcert_checker::check(certificate, &options.threads(1)).unwrap();
}

#[test]
fn threads_change_no_answer_to_random_questions() {
    for_seeds(40, |source| {
        let (problem, options) = (random_problem(source), Options::default());
        let f = grobcert_input::read_polynomial("720*x*y*z", &problem).unwrap();
        let question = below(source, 5);
        assert_accepted(&on_all_threads(&options, |options| match question {
            0 => cofactors(&problem, options),
            1 => syzygies(&problem, options),
            2 => member(&problem, &f, options),
            _ => basis(&problem, options),
        }));
    });
}

const KATSURA_3: &str = "a + 2b + 2c + 2d - 1, a^2 + 2b^2 + 2c^2 + 2d^2 - a, \
    2a*b + 2b*c + 2c*d - b, b^2 + 2a*c + 2b*d - c";
const REIMER_4: &str = "2a^2 - 2b^2 + 2c^2 - 2d^2 - 1, 2a^3 - 2b^3 + 2c^3 - 2d^3 - 1, \
    2a^4 - 2b^4 + 2c^4 - 2d^4 - 1, 2a^5 - 2b^5 + 2c^5 - 2d^5 - 1";

#[test]
fn threads_change_nothing_for_any_algorithm_or_across_restarts() {
    for (text, algorithm) in [
        (KATSURA_3, Algorithm::KandriRodyKapur),
        (KATSURA_3, Algorithm::PanLichtblau),
        (REIMER_4, Algorithm::Weak),
    ] {
        let (problem, options) = (problem(text), Options::default().algorithm(algorithm));
        assert_accepted(&on_all_threads(&options, |options| {
            basis(&problem, options)
        }));
    }
}

/// The tail of the last generator takes for ever, after others have set the workers going.
#[test]
fn a_limit_that_a_worker_meets_ends_the_computation() {
    let problem = problem(&format!("{KATSURA_3}, u - 3, v^2000000000 + u^1999999999"));
    let run = |options: Options| basis(&problem, &options.threads(2)).unwrap_err();
    assert_eq!(run(Options::default().max_memory(8 << 20)), Error::Memory);
    let limit = Duration::from_millis(100);
    assert_eq!(run(Options::default().timeout(limit)), Error::Timeout);
}
