//! Ending a computation from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use grobcert_certificates::sparse::Problem;
use grobcert_engine::sparse::{Goal, Question, answer};
use grobcert_engine::{Algorithm, Error, Options};

/// The cyclic system in so many variables. With 12, no way finishes it.
fn cyclic(header: &str, n: usize) -> Problem {
    let product = |first: usize, length: usize| {
        let factors = (first..first + length).map(|k| format!("x{}", k % n));
        factors.collect::<Vec<_>>().join("*")
    };
    let mut text = format!("{header}\n{} - 1\n", product(0, n));
    for length in 1..n {
        let terms: Vec<_> = (0..n).map(|first| product(first, length)).collect();
        text += &(terms.join(" + ") + "\n");
    }
    let reading = grobcert_input::read(text.as_bytes(), &Default::default());
    reading.unwrap().into_problem()
}

#[test]
fn a_run_ends_soon_after_it_is_cancelled() {
    for header in ["ring: ZZ", "ring: ZZ/2^64", "ring: GF(101)\norder: lex"] {
        let problem = cyclic(header, 12);
        let mut shortened = problem.generators[1].clone();
        shortened.0.pop();
        let (polynomials, expand) = (&[shortened], false);
        let localised = Question::Localised {
            polynomials,
            nonzero: polynomials,
            goal: Goal::Plain,
            expand,
        };
        for (question, options) in [
            (Question::Basis, Options::default().threads(2)),
            (
                Question::Basis,
                Options::default().algorithm(Algorithm::PanLichtblau),
            ),
            (Question::Syzygies { expand }, Options::default()),
            (
                Question::RadicalMember {
                    polynomials,
                    expand,
                },
                Options::default(),
            ),
            (localised, Options::default()),
        ] {
            let (flag, events) = (
                Arc::new(AtomicBool::new(false)),
                Arc::new(AtomicU64::new(0)),
            );
            let (raised, counted) = (Arc::clone(&flag), Arc::clone(&events));
            let options = options.cancel(flag).observer(move |_| {
                let count = counted.fetch_add(1, Relaxed);
                raised.store(count >= 20, Relaxed);
                assert!(count < 500, "the flag is not looked at");
            });
            assert_eq!(
                answer(&problem, question, &options).unwrap_err(),
                Error::Timeout
            );
            assert!(events.load(Relaxed) > 20);
        }
    }
}

#[test]
fn the_test_of_a_prime_is_cancelled_too() {
    // The first base, 2, does not show that 23 · 89 is composite.
    let mut problem = cyclic("", 2);
    problem.ring = grobcert_certificates::Ring::PrimeField(2047.into());
    let ask = |cancelled| {
        let options = Options::default().cancel(Arc::new(AtomicBool::new(cancelled)));
        answer(&problem, Question::Basis, &options).unwrap_err()
    };
    assert!(matches!(ask(false), Error::Invalid(_)));
    assert_eq!(ask(true), Error::Timeout);
}

#[test]
fn work_can_be_limited() {
    let (problem, options) = (cyclic("ring: ZZ", 5), Options::default().threads(1));
    let ask = |most| answer(&problem, Question::Basis, &options.clone().max_work(most));
    let work = ask(u64::MAX).unwrap().stats().work();
    assert_eq!(ask(work).unwrap().stats().work(), work);
    assert_eq!(ask(work / 2).unwrap_err(), Error::Timeout);
}
