//! Properties of the answers on seeded random systems, over every ring and order.

use std::time::Duration;

use grobcert_certificates::{Certificate, Claim, Polynomial};
use grobcert_engine::{Criterion, Options};
use grobcert_tests::reference::{self, Doubt};
use grobcert_tests::{ALGORITHMS, Choices, MODULE_ORDERS, Question, System};
use grobcert_tests::{
    assert_accepted, assert_round_trips, assert_survives_both_formats, assert_verified,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

const WORK: usize = 8_000;

/// Runs a property on systems that the reference solves with little work, which keeps them quick.
/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make the run longer and different.
fn for_systems(cases: u32, property: impl Fn(&System, &mut Choices) -> Result<(), TestCaseError>) {
    let mut config = Config {
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(cases.into());
    }
    let result = TestRunner::new(config).run(&prop::collection::vec(any::<u8>(), 192), |bytes| {
        let choices = &mut Choices::new(&bytes);
        let system = System::generate(choices);
        prop_assume!(Question::Basis.is_easy(&system.problem(), WORK));
        property(&system, choices)
    });
    match result {
        Ok(()) => {}
        Err(TestError::Fail(reason, _) | TestError::Abort(reason)) => panic!("{reason}"),
    }
}

fn question(system: &System, choices: &mut Choices) -> Result<Question, TestCaseError> {
    let question = Question::generate(choices, system);
    prop_assume!(question.is_easy(&system.problem(), WORK));
    Ok(question)
}

/// The limits turn a computation that runs away into a failure.
fn options() -> Options {
    Options::default()
        .threads(1)
        .max_memory(1 << 28)
        .timeout(Duration::from_secs(60))
}

fn certificate(system: &System, question: &Question, options: &Options) -> Certificate {
    let context = || format!("{question:?} with {options:?} for {system:?}");
    let answer = question.ask(&system.problem(), options);
    let answer = answer.unwrap_or_else(|error| panic!("{error}: {}", context()));
    assert!(question.is_answered_by(answer.claims()), "{}", context());
    answer.into_certificate()
}

/// The reduced basis as it is printed, from a certificate that is accepted under every method.
fn basis(system: &System, options: &Options) -> Vec<String> {
    let certificate = certificate(system, &Question::Basis, options);
    assert_accepted(&certificate);
    let (problem, [Claim::Basis(basis)]) = (&certificate.problem, &certificate.claims[..]) else {
        unreachable!("the question is answered");
    };
    let print = |f: &Polynomial| f.display(&problem.ring, &problem.vars).to_string();
    basis
        .elements
        .iter()
        .map(|g| print(&g.polynomial))
        .collect()
}

/// The basis must be the same after the change to the generators.
fn is_invariant(cases: u32, change: impl Fn(&System, &mut Vec<String>, &mut Choices)) {
    for_systems(cases, |system, choices| {
        let mut changed = system.clone();
        change(system, &mut changed.generators, choices);
        prop_assert_eq!(
            basis(system, &options()),
            basis(&changed, &options()),
            "{:?}",
            changed
        );
        Ok(())
    });
}

#[test]
fn the_basis_is_unchanged_by_permuting_the_generators() {
    is_invariant(100, |_, generators, choices| {
        generators.reverse();
        for k in 1..generators.len() {
            generators.swap(k, choices.below(k + 1));
        }
    });
}

#[test]
fn the_basis_is_unchanged_by_unimodular_recombination() {
    is_invariant(101, |system, generators, choices| {
        for _ in 0..generators.len().min(3) {
            let (i, j) = (
                choices.below(generators.len()),
                choices.below(generators.len()),
            );
            generators[i] = match i == j {
                true => format!("-({})", generators[i]),
                false => format!(
                    "{} + ({})*({})",
                    generators[i],
                    system.term(choices),
                    generators[j]
                ),
            };
        }
    });
}

#[test]
fn the_basis_is_unchanged_by_adding_members() {
    is_invariant(102, |system, generators, choices| {
        for _ in 0..=choices.below(2) {
            generators.insert(choices.below(generators.len() + 1), system.member(choices));
        }
    });
}

#[test]
fn the_printed_basis_is_its_own_basis() {
    is_invariant(103, |system, generators, _| {
        *generators = basis(system, &options())
    });
}

#[test]
fn every_algorithm_under_every_module_order_gives_the_same_basis() {
    for_systems(104, |system, _| {
        let expected = basis(system, &options());
        for algorithm in ALGORITHMS {
            for order in MODULE_ORDERS {
                let options = options().algorithm(algorithm).module_order(order);
                prop_assert_eq!(&basis(system, &options), &expected, "{:?}", options);
            }
        }
        Ok(())
    });
}

#[test]
fn switching_off_any_one_criterion_changes_no_answer() {
    for_systems(48, |system, choices| {
        let expected = basis(system, &options());
        for algorithm in ALGORITHMS {
            let options = options()
                .algorithm(algorithm)
                .module_order(choices.pick(&MODULE_ORDERS));
            for &criterion in Criterion::ALL {
                let options = options.clone().without(criterion);
                prop_assert_eq!(&basis(system, &options), &expected, "{:?}", criterion);
                assert_accepted(&certificate(system, &Question::CompactSyzygies, &options));
            }
        }
        Ok(())
    });
}

#[test]
fn every_answer_is_accepted_and_agrees_with_the_reference() {
    for_systems(600, |system, choices| {
        let options = options().algorithm(choices.pick(&ALGORITHMS));
        let certificate = certificate(system, &question(system, choices)?, &options);
        assert_accepted(&certificate);
        let sparse = (&certificate).into();
        let confirmation =
            reference::confirm(&sparse).and_then(|()| reference::confirm_least(&sparse));
        prop_assume!(confirmation != Err(Doubt::TooHard));
        prop_assert_eq!(confirmation, Ok(()), "{:?}", system);
        Ok(())
    });
}

#[test]
fn so_does_every_answer_in_the_sparse_model_with_few_variables_or_many() {
    for_systems(200, |system, choices| {
        let (mut problem, mut question) = (system.problem(), question(system, choices)?);
        if choices.one_in(2) {
            question.widen(&mut problem);
        }
        let certificate = question.ask_sparse(&problem, &options()).unwrap();
        assert_verified(&certificate);
        assert_survives_both_formats(&certificate);
        let confirmation = reference::confirm(&certificate);
        prop_assume!(confirmation != Err(Doubt::TooHard));
        prop_assert_eq!(confirmation, Ok(()), "{:?}", system);
        Ok(())
    });
}

#[test]
fn every_certificate_survives_both_encodings() {
    for_systems(105, |system, choices| {
        assert_round_trips(&certificate(
            system,
            &question(system, choices)?,
            &options(),
        ));
        Ok(())
    });
}

#[test]
fn the_number_of_threads_changes_no_certificate() {
    for_systems(64, |system, choices| {
        let question = question(system, choices)?;
        let [one, three] =
            [1, 3].map(|threads| certificate(system, &question, &options().threads(threads)));
        prop_assert_eq!(one, three);
        Ok(())
    });
}
