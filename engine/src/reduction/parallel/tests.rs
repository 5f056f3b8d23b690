//! Tails and forecasts on other threads, with the low thresholds of a test build.

use std::sync::Arc;
use std::time::Duration;

use grobcert_certificates::{Block, Certificate, ModuleOrder, Order, Problem};
use grobcert_checker::Method;
use quickcheck::Gen;

use super::Division;
use super::forecasts::confirm;
use super::partial::Partials;
use super::pending::PendingMultiples;
use super::task::{Purpose, Task};
use crate::budget::{Budget, Cost};
use crate::element::{Element, Multiple};
use crate::monomial::{MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::reduction::division::{Backlog, Context, Reduction};
use crate::reduction::divisors::{Divisors, NO_LEVEL, View};
use crate::ring::Integers;
use crate::ring::samples::{below, for_seeds, pick};
use crate::signature::SignatureOrder;
use crate::sum::{Addend, Sum};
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

const LARGEST: u32 = (1 << 31) - 1;

/// A table for x > y in lex, and y times an element of which only the leading term x is known.
fn unfinished_multiple() -> (Monomials, Multiple<Integers>) {
    let mut monomials = Monomials::new(MonomialOrder::new(&Order(vec![Block::Lex(2)]), 2).unwrap());
    let (x, y) = (monomials.intern(&[1, 0]), monomials.intern(&[0, 1]));
    let element = Element::pending(Some((x, 1.into())), 0);
    (
        monomials,
        Multiple {
            coefficient: 1.into(),
            monomial: y,
            element,
        },
    )
}

/// One thread would see only the finished element x, and never form y·y^LARGEST.
#[test]
fn a_monomial_that_cancels_in_a_tail_overflows_nothing() {
    let (mut monomials, multiple) = unfinished_multiple();
    let terms = Polynomial::from_terms(&Integers, &mut monomials, [(1.into(), [1, 0])]).unwrap();
    let partials = Arc::new(Partials::default());
    partials
        .open(0)
        .publish((&terms, monomials.intern(&[0, LARGEST])));
    let (mut pending, mut sum) = (PendingMultiples::new(&partials), Sum::default());
    pending.push(multiple, 0);
    assert!(pending.supply(&Integers, &mut monomials, &mut sum, &mut Cost::default()));
    assert!(!monomials.overflowed());
    assert_eq!(sum.peek(&monomials), Some(monomials.intern(&[1, 1])));
}

/// One thread might never make this reduction.
#[test]
fn a_forecast_that_overflows_is_void_and_ends_nothing() {
    let (mut monomials, multiple) = unfinished_multiple();
    let terms = [(1.into(), [1, 0]), (1.into(), [0, LARGEST])];
    let value = Polynomial::from_terms(&Integers, &mut monomials.share(), terms).unwrap();
    multiple.element.complete(Addend::new(&Integers, value));
    let view = View {
        reducers: 0,
        bound: None,
        from: NO_LEVEL,
        to: NO_LEVEL,
    };
    let backlog = PendingMultiples::new(&Arc::default());
    let mut division = Division::new(&Integers, &[multiple], Reduction::default(), view, backlog);
    division.trail = Some(Vec::new());
    let task = Task::new(Box::new(division), Purpose::Forecast { allowance: 1000 });
    let context = &mut Context {
        ring: &Integers,
        monomials: &mut monomials,
        divisors: &mut Divisors::new(SignatureOrder::new(ModuleOrder::Top)),
        spare: &mut Vec::new(),
        budget: &Budget::new(&Options::default()),
    };
    assert_eq!(task.attend(context, |_, _| (), &|_| true), Ok(true));
    assert!(!context.monomials.overflowed());
    assert!(confirm(context, task.result().unwrap(), view).is_none());
}
