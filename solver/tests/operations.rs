//! Operations and modules as a caller meets them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use grobcert_solver::certificates::sparse::{Difference, Monomial};
use grobcert_solver::{
    Answer, Claim, Error, Event, Membership, Options, Overrides, Polynomial, Problem, Question,
    check, read_polynomials, read_problem, solve,
};

type Kind = fn(Vec<Polynomial>) -> Question;
const KINDS: [Kind; 4] = [
    Question::Equal,
    Question::Intersect,
    Question::Quotient,
    Question::Saturate,
];

fn problem(text: &str) -> Problem {
    read_problem(text.as_bytes(), &Overrides::default()).unwrap()
}

fn list(text: &str, problem: &Problem) -> Vec<Polynomial> {
    match text {
        "" => Vec::new(),
        _ => read_polynomials(text.as_bytes(), problem).unwrap(),
    }
}

fn ask(first: &str, kind: Kind, second: &str) -> Answer {
    let first = problem(first);
    solve(&first, &kind(list(second, &first)), &Options::default()).unwrap()
}

fn invalid(problem: &Problem, question: &Question, options: &Options) -> String {
    match solve(problem, question, options) {
        Err(Error::Invalid(reason)) => reason,
        other => panic!("{other:?}"),
    }
}

#[test]
fn results_are_right_at_zero_at_one_and_at_zero_divisors() {
    // The ring, I, J, and then I ∩ J, I : J and I : J^∞.
    for (ring, first, second, expected) in [
        ("ZZ", "12*x^2", "2*x", ["12*x^2", "6*x", "3"]),
        ("ZZ", "x^2, x*y", "x, y", ["x*y, x^2", "x", "x"]),
        ("ZZ", "4", "6", ["12", "2", "1"]),
        ("ZZ", "2*x", "0", ["", "1", "1"]),
        ("ZZ", "2*x", "", ["", "1", "1"]),
        ("ZZ", "2*x", "1", ["2*x", "2*x", "2*x"]),
        ("ZZ", "0", "x", ["", "", ""]),
        ("ZZ", "0", "0", ["", "1", "1"]),
        ("ZZ", "1", "-x", ["x", "1", "1"]),
        ("QQ", "12*x^2", "2*x", ["x^2", "x", "1"]),
        ("GF(2)", "x^2 + 1", "x + 1", ["x^2 + 1", "x + 1", "1"]),
        ("ZZ/12", "0", "2", ["", "6", "3"]),
        ("ZZ/12", "4*x", "3", ["", "4", "4"]),
        ("ZZ/8", "x", "2*y", ["2*x*y", "4, x", "1"]),
        ("ZZ[i]", "2*x", "1 + i", ["2*x", "(1 + i)*x", "x"]),
        ("QQ[t]", "t^2*x", "t", ["t^2*x", "t*x", "x"]),
        ("GF(3)[t]", "t*x", "t + 1", ["(t^2 + t)*x", "t*x", "t*x"]),
    ] {
        let first = format!("ring: {ring}\nvars: x, y\n{first}");
        for (kind, expected) in KINDS[1..].iter().zip(expected) {
            let answer = ask(&first, *kind, second);
            let basis: Vec<_> = answer.basis().unwrap().into_iter().cloned().collect();
            assert_eq!(
                basis,
                list(expected, answer.problem()),
                "{first} and {second}"
            );
            assert!(answer.verdict().is_some());
        }
    }
}

#[test]
fn a_no_names_the_first_generator_that_is_outside() {
    for (second, expected) in [
        ("2*x + 2*y^2, 4*x, x, y", (Difference::OnlyInOther, 2)),
        ("2*x", (Difference::OnlyInProblem, 1)),
        ("", (Difference::OnlyInProblem, 0)),
    ] {
        let answer = ask("order: lex\n2*x, y^2, y^2 + 4*x", Question::Equal, second);
        let [Claim::NotEqual(claim)] = answer.answers() else {
            panic!("{answer:?}")
        };
        assert_eq!((claim.difference, claim.index), expected);
        assert!(!answer.is_yes() && answer.basis().is_none());
    }
}

/// Dense quadrics in twelve variables, whose basis over `ZZ` is out of reach.
fn hard() -> Vec<String> {
    let term = |k: usize, i: usize| {
        format!(
            "{}*x{i}*x{}",
            (k * i * i + k * k + i) % 17 + 1,
            (i * k + 3) % 12
        )
    };
    let quadric = |k| (0..12).map(|i| term(k, i) + " + ").collect::<String>() + "1";
    (1..=12).map(quadric).collect()
}

#[test]
fn equal_ideals_need_no_basis() {
    let first = hard();
    let mut second = first.clone();
    for k in 1..4 {
        second[k] = format!("{} + x1*({})", first[k], first[0]);
    }
    let first = problem(&first.join(", "));
    let question = Question::Equal(list(&second.join(", "), &first));
    let options = Options::default().timeout(Duration::from_secs(30));
    assert!(solve(&first, &question, &options).unwrap().is_yes());
}

#[test]
fn limits_hold_for_every_operation() {
    let ideal = problem("4x*y + 1, 6x^2 + 1");
    for kind in KINDS {
        let ask = |options: Options| {
            solve(&ideal, &kind(list("x + y", &ideal)), &options.check(false)).unwrap_err()
        };
        assert_eq!(
            ask(Options::default().timeout(Duration::ZERO)),
            Error::Timeout
        );
        assert!(matches!(
            ask(Options::default().max_memory(0)),
            Error::Memory { .. }
        ));
    }
}

#[test]
fn a_flag_cancels_the_engine_and_the_checker() {
    let cancelled_at = |is_time: fn(&Event) -> bool| {
        let flag = Arc::new(AtomicBool::new(false));
        let options = Options::default().cancel(Arc::clone(&flag));
        options.observer(move |event| _ = flag.fetch_or(is_time(event), Relaxed))
    };
    let computing = || cancelled_at(|event| matches!(event, Event::Computing { .. }));
    let endless = problem(&hard().join(", "));
    let questions = KINDS.map(|kind| kind(list("x1", &endless)));
    for question in questions
        .iter()
        .chain([&Question::Basis, &Question::Dimension])
    {
        assert_eq!(
            solve(&endless, question, &computing()).unwrap_err(),
            Error::Timeout
        );
    }
    let never = cancelled_at(|_| false);
    let answer = solve(&problem("2x, 3y"), &Question::Basis, &never).unwrap();
    let set = Options::default().cancel(Arc::new(AtomicBool::new(true)));
    let outcome = check(answer.certificate().unwrap(), None, &set);
    assert_eq!(outcome.unwrap_err(), Error::Timeout);
}

#[test]
fn the_counts_are_those_of_all_runs() {
    let pairs = |first, kind, second| ask(first, kind, second).stats().reductions();
    let (first, second) = (
        "4x*y + 1, 6x^2 + 1",
        "vars: x, y\n3x - 2y, 8y^2 + 3, x*y + 2y^2 + 1",
    );
    let members: Kind = |each| Question::Member(Membership::each(each).compact(true));
    let listed = second.split_once('\n').unwrap().1;
    assert_eq!(
        pairs(first, Question::Equal, listed),
        pairs(first, members, listed) + pairs(second, members, first)
    );
}

#[test]
fn what_makes_no_sense_is_refused() {
    let (options, module) = (Options::default(), problem("rank: 2\n[x, y]"));
    let vectors = module.generators.clone();
    for question in [
        Question::Eliminate(vec![0]),
        Question::Radical(Membership::each(vectors.clone())),
        Question::Member(Membership::each(vectors.clone()).nonzero(vectors.clone())),
        Question::Quotient(vectors.clone()),
        Question::Saturate(vectors.clone()),
        Question::Dimension,
        Question::Hilbert,
        Question::Primes,
        Question::Group(None),
    ] {
        assert!(invalid(&module, &question, &options).contains("module of rank 2"));
    }
    for (text, question, cause) in [
        ("x", Question::Hilbert, "field"),
        ("ring: QQ\norder: lex\nx + y^2", Question::Hilbert, "order"),
        ("ring: QQ\nx", Question::Primes, "ZZ"),
        ("ring: ZZ/4\nx", Question::Group(None), "ZZ"),
        ("x + 1", Question::Group(Some(1)), "homogeneous"),
    ] {
        let reason = invalid(&problem(text), &question, &options);
        assert!(reason.contains(cause), "{reason}");
    }
    let signatures = options.signatures(true);
    assert!(invalid(&problem("x"), &Question::Dimension, &signatures).contains("signature"));
}

/// In a derived problem, it would be taken for a new variable.
#[test]
fn a_variable_that_the_problem_lacks_is_refused_even_unchecked() {
    let ideal = problem("x*y");
    let mut beyond = list("x", &ideal);
    beyond[0].0[0].monomial = Monomial::from_exponents([0, 0, 1]);
    let options = Options::default().check(false);
    for kind in KINDS {
        assert!(invalid(&ideal, &kind(beyond.clone()), &options).contains("malformed"));
    }
    let there = Membership::each(list("x", &ideal)).nonzero(beyond);
    invalid(&ideal, &Question::Member(there), &options);
}

#[test]
fn vectors_and_their_cofactors_are_shown_as_such() {
    let member: Kind = |each| Question::Member(Membership::each(each));
    let answer = ask("rank: 2\n[x, 0]\n[0, y]", member, "[x*y, 0]");
    let [Claim::Member(claim)] = answer.answers() else {
        panic!("{answer:?}")
    };
    let stated = [&claim.polynomial]
        .into_iter()
        .chain(claim.cofactors.iter().flatten());
    let shown: Vec<_> = stated.map(|f| answer.show(f).to_string()).collect();
    assert_eq!(shown, ["[x*y, 0]", "y", "0"]);
}

#[test]
fn a_certificate_about_another_module_says_how_it_differs() {
    let certificate = ask("rank: 2\n[x, 0]", |_| Question::Basis, "").into_certificate();
    for (expected, part, certified, wanted) in [
        ("x", "the rank", "2", "none"),
        ("rank: 3\n[x, 0, 0]", "the rank", "2", "3"),
        (
            "rank: 2\nposition: pot\n[x, 0]",
            "the position",
            "top",
            "pot",
        ),
        ("rank: 2\n[0, x]", "generator 1 of 1", "[x, 0]", "[0, x]"),
    ] {
        let outcome = check(&certificate, Some(&problem(expected)), &Options::default());
        let Err(Error::OtherProblem(how)) = outcome else {
            panic!("the problems differ")
        };
        assert_eq!(
            how.describe("mine"),
            format!("{part} is `{certified}` in the certificate and `{wanted}` in mine")
        );
    }
}

#[test]
fn an_answer_can_be_shared_between_threads() {
    let answer = ask("4x", Question::Intersect, "6");
    let shown = || answer.show(answer.basis().unwrap()[0]).to_string();
    assert_eq!(
        std::thread::scope(|scope| scope.spawn(shown).join().unwrap()),
        "12*x"
    );
}
