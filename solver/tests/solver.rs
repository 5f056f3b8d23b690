//! The library as a caller meets it.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use grobcert_solver::{
    Answer, Error, Event, Membership, Method, Options, Overrides, Problem, Question, check,
    read_polynomial, read_problem, solve,
};

fn problem(text: &str) -> Problem {
    read_problem(text.as_bytes(), &Overrides::default()).unwrap()
}

fn conics() -> Problem {
    problem("4x*y + 1, 6x^2 + 1")
}

fn basis(answer: &Answer) -> Option<Vec<String>> {
    let show = |g| answer.show(g).to_string();
    Some(answer.basis()?.into_iter().map(show).collect())
}

#[test]
fn only_a_checked_answer_has_a_verdict_and_only_an_unchecked_one_lacks_a_certificate() {
    let expected = solve(&conics(), &Question::Basis, &Options::default()).unwrap();
    assert_eq!(expected.verdict(), Some("verified: basis (method cover)"));
    for (checked, wanted) in [(true, false), (false, true), (false, false)] {
        let options = Options::default().check(checked).certificate(wanted);
        let answer = solve(&conics(), &Question::Basis, &options).unwrap();
        assert_eq!(answer.verdict().is_some(), checked);
        assert_eq!(answer.certificate().is_some(), checked || wanted);
        assert_eq!(answer.statement().sha256(), expected.statement().sha256());
        assert_eq!(Some(&answer.into_certificate()), expected.certificate());
    }
}

#[test]
fn the_basis_is_that_of_the_ideal_that_was_asked_for() {
    let cusp = problem("ring: QQ\nx - s^2, y - s^3");
    let ask = |question| basis(&solve(&cusp, &question, &Options::default()).unwrap());
    assert_eq!(ask(Question::Eliminate(vec![1])).unwrap(), ["x^3 - y^2"]);
    assert_eq!(ask(Question::Eliminate(vec![1, 0])), Some(Vec::new()));
    assert_eq!(ask(Question::Syzygies), None);
}

#[test]
fn a_malformed_problem_or_question_is_not_taken_for_a_bug() {
    let invalid = |problem: &Problem, question| match solve(problem, &question, &Options::default())
    {
        Err(Error::Invalid(reason)) => reason,
        other => panic!("{other:?}"),
    };
    let mut twins = conics();
    twins.vars[1] = "x".into();
    assert!(invalid(&twins, Question::Basis).ends_with("[name]"));
    let mut ascending = read_polynomial("x + 1", &conics()).unwrap();
    ascending.0.reverse();
    assert!(invalid(&conics(), Question::Member(ascending.into())).ends_with("[term-order]"));
    assert!(invalid(&conics(), Question::Member(Membership::each([]))).contains("no polynomial"));
    assert!(invalid(&conics(), Question::Eliminate(vec![2])).contains("no variable"));
}

#[test]
fn limits_reach_the_engine_and_the_checker() {
    let ask = |options: Options| solve(&conics(), &Question::Basis, &options);
    let no_time = Options::default().timeout(Duration::ZERO);
    let no_memory = Options::default().max_memory(0);
    assert_eq!(
        ask(no_time.clone().check(false)).unwrap_err(),
        Error::Timeout
    );
    assert!(matches!(
        ask(no_memory.clone()),
        Err(Error::Memory { of_check: None, .. })
    ));
    let certificate = ask(Options::default()).unwrap().into_certificate();
    assert_eq!(
        check(&certificate, None, &no_time).unwrap_err(),
        Error::Timeout
    );
    let outcome = check(&certificate, None, &no_memory);
    assert!(matches!(
        outcome,
        Err(Error::Memory {
            of_check: Some(0),
            ..
        })
    ));
}

#[test]
fn one_observer_sees_each_phase_in_turn() {
    let phases = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&phases);
    let options = Options::default().observer(move |event| {
        seen.lock().unwrap().push(match event {
            Event::Computing { .. } => "computing",
            Event::Expanding { .. } => "expanding",
            Event::Checking { .. } => "checking",
            _ => "unknown",
        });
    });
    solve(&conics(), &Question::Cofactors, &options).unwrap();
    let mut phases = phases.lock().unwrap();
    phases.dedup();
    assert_eq!(*phases, ["computing", "expanding", "checking"]);
}

#[test]
fn a_certificate_must_be_true_and_about_the_expected_problem() {
    let options = Options::default();
    let mut certificate = solve(&conics(), &Question::Basis, &options)
        .unwrap()
        .into_certificate();
    let summary = |options| {
        check(&certificate, Some(&conics()), options)
            .unwrap()
            .summary()
    };
    assert_eq!(summary(&options), "verified: basis (method pairs)");
    let all_pairs = options.clone().method(Method::AllPairs);
    assert_eq!(summary(&all_pairs), "verified: basis (method all-pairs)");

    let other = problem("4x*y + 1, 6x^2 + 5");
    let Err(Error::OtherProblem(how)) = check(&certificate, Some(&other), &options) else {
        panic!("the problems differ")
    };
    assert_eq!(
        how.describe("mine"),
        "generator 2 of 2 is `6*x^2 + 1` in the certificate and `6*x^2 + 5` in mine"
    );
    certificate.problem = other.clone();
    // `check(false)` is about the answers of `solve` alone.
    let outcome = check(&certificate, Some(&other), &options.check(false));
    assert!(matches!(outcome, Err(Error::Rejected(_))));
}
