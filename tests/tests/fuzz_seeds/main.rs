//! Replays the seeds of the fuzz targets, and shows that the targets reach what they are meant to.

mod reference;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use grobcert_certificates::sparse::{Certificate, Claim, LocalisedAnswer, Route};
use grobcert_tests::targets::{self, Reach};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

fn replay(name: &str, target: fn(&[u8]) -> Reach) -> Vec<(String, Reach)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../fuzz/seeds")
        .join(name);
    let run = |entry: std::io::Result<fs::DirEntry>| {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        println!("{name}");
        (name, target(&fs::read(entry.path()).unwrap()))
    };
    let results: Vec<_> = fs::read_dir(folder).unwrap().map(run).collect();
    assert!(!results.is_empty());
    results
}

#[test]
fn seeds_that_are_files_are_read_unless_they_are_named_bad() {
    for (name, reach) in [
        replay("parser", targets::parser),
        replay("decoders", targets::decoders),
    ]
    .concat()
    {
        assert_eq!(
            reach == Reach::Confirmed,
            !name.starts_with("bad-"),
            "{name}: {reach:?}"
        );
    }
}

#[test]
fn the_engines_seeds_are_answered() {
    for (name, reach) in replay("engine", targets::engine) {
        assert!(reach >= Reach::Accepted, "{name}: {reach:?}");
    }
}

#[test]
fn some_mutations_are_rejected_and_some_stay_true() {
    let mut reached: Vec<_> = replay("checker", targets::checker)
        .into_iter()
        .map(|seed| seed.1)
        .collect();
    let (inputs, mut runner) = (
        prop::collection::vec(any::<u8>(), 192),
        TestRunner::deterministic(),
    );
    reached.extend(
        (0..400).map(|_| targets::checker(&inputs.new_tree(&mut runner).unwrap().current())),
    );
    for reach in [Reach::Rejected, Reach::Confirmed] {
        let count = reached.iter().filter(|&&other| other == reach).count();
        assert!(count >= 40, "{count} are {reach:?}");
    }
}

/// What a certificate is made of: its claims, and the choices within them.
fn kinds(certificate: &Certificate) -> Vec<String> {
    let mut kinds = Vec::new();
    for claim in &certificate.claims {
        let mut add = |detail: &str| kinds.push(format!("{}{detail}", claim.tag()));
        match claim {
            _ if certificate.problem.module.is_some() => add(" of a module"),
            Claim::Intersection(claim) | Claim::Quotient(claim) | Claim::Saturation(claim) => {
                add(if claim.start.is_some() {
                    " from a basis"
                } else {
                    ""
                });
                add(if matches!(claim.route, Route::Quotients(_)) {
                    " by quotients"
                } else {
                    " by elimination"
                });
            }
            Claim::Localised(claim) => add(match claim.answer {
                LocalisedAnswer::Member(..) => " member",
                LocalisedAnswer::NotMember(..) => " not_member",
                LocalisedAnswer::NoMultiple(..) => " no_multiple",
                _ => " no_power",
            }),
            Claim::Group(claim) if claim.degree.is_some() => add(" in a degree"),
            _ => add(""),
        }
    }
    kinds
}

#[test]
fn each_claim_of_the_solver_is_confirmed_and_its_mutants_are_both_accepted_and_rejected() {
    let wanted = "equal, not_equal, intersection, intersection from a basis, quotient, quotient from a basis, \
        saturation, saturation from a basis, saturation by quotients, saturation by elimination, \
        localised member, localised not_member, localised no_multiple, localised no_power, \
        dimension, hilbert, primes, group, group in a degree, basis of a module, cofactors of a module, \
        syzygies of a module, member of a module, not_member of a module, no_multiple of a module, \
        not_basis of a module, equal of a module, not_equal of a module, intersection of a module";
    let outcomes = [None, Some(Reach::Rejected), Some(Reach::Confirmed)];
    let mut missing: BTreeSet<_> = (wanted.split(", "))
        .flat_map(|kind| outcomes.map(|outcome| (kind.to_owned(), outcome)))
        .collect();
    let inputs = prop::collection::vec(any::<u8>(), 256);
    let mut runner = TestRunner::deterministic();
    for _ in 0..4_000 {
        let mut bytes = inputs.new_tree(&mut runner).unwrap().current();
        bytes[48] |= 128;
        let Some((original, mutant)) = targets::mutant(&bytes) else {
            continue;
        };
        // No outcome stands for the answer itself.
        let is_new = |kind: &String| missing.contains(&(kind.clone(), None));
        if kinds(&original).iter().any(is_new) && targets::engine(&bytes[48..]) == Reach::Confirmed
        {
            kinds(&original)
                .into_iter()
                .for_each(|kind| _ = missing.remove(&(kind, None)));
        }
        let is_open = |kind: &String| missing.iter().any(|(open, _)| open == kind);
        if mutant != original && kinds(&mutant).iter().any(is_open) {
            let outcome = Some(targets::judge(&mutant));
            kinds(&mutant)
                .into_iter()
                .for_each(|kind| _ = missing.remove(&(kind, outcome)));
        }
        if missing.is_empty() {
            return;
        }
    }
    panic!("never reached: {missing:?}");
}
