//! Replays the seeds of the fuzz targets, and shows that the targets reach what they are meant to.

use std::fs;
use std::path::Path;

use grobcert_certificates::Certificate;
use grobcert_tests::reference::{Doubt, confirm};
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

/// A reference that confirmed everything would find nothing.
#[test]
fn the_reference_refutes_false_claims() {
    // The ideal is (2x, 3x²) = (2x, x²); row 2 is x², row 3 the syzygy (3x, −2) and row 4 twice that.
    let certificate = |claim: &str| {
        let json = format!(
            r#"{{"grobcert": 1,
            "problem": {{"ring": "ZZ", "vars": ["x"], "order": [{{"lex": 1}}], "generators": [[["2", [1]]], [["3", [2]]]]}},
            "steps": [{{"sum": [[0, [["-1", [1]]]], [1, [["1", [0]]]]]}}, {{"sum": [[0, [["3", [1]]]], [1, [["-2", [0]]]]]}}, {{"sum": [[3, [["2", [0]]]]]}}],
            "claims": [{claim}]}}"#
        );
        Certificate::read(json.as_bytes()).unwrap()
    };
    let basis = |elements: &[&str]| {
        let elements: Vec<_> = elements
            .iter()
            .map(|terms| format!(r#"{{"polynomial": [{terms}], "row": 0}}"#))
            .collect();
        format!(
            r#"{{"basis": {{"elements": [{}], "reduced": true}}}}"#,
            elements.join(",")
        )
    };
    let syzygy = |row| {
        let cover = r#"{"module_order": "pot", "roots": [], "elements": [], "syzygies": []}"#;
        format!(r#"{{"syzygies": {{"rows": [{row}], "complete": [[{{"lex": 1}}], {cover}]}}}}"#)
    };
    let about = |kind, terms, rest| format!(r#"{{"{kind}": {{"polynomial": [{terms}], {rest}}}}}"#);
    let (x, two_x, square) = (r#"["1", [1]]"#, r#"["2", [1]]"#, r#"["1", [2]]"#);
    for claim in [
        basis(&[two_x, square]),
        syzygy(3),
        about("member", x, r#""power": 2, "row": 2"#),
    ] {
        assert_eq!(confirm(&certificate(&claim)), Ok(()), "{claim}");
    }
    for (claim, why) in [
        (
            basis(&[two_x, r#"["3", [2]]"#]),
            "a leading term is missing",
        ),
        (basis(&[x]), "an element is outside the ideal"),
        (
            basis(&[two_x, r#"["1", [2]], ["2", [1]]"#]),
            "a tail is reducible",
        ),
        (syzygy(2), "a syzygy does not vanish"),
        (syzygy(4), "a syzygy is not generated"),
        (
            about("member", x, r#""power": 1, "row": 2"#),
            "the member is none",
        ),
        (
            about("not_member", square, r#""normal_form": []"#),
            "the polynomial is a member",
        ),
        (
            about("no_multiple", x, r#""multiple": "1", "remainder": []"#),
            "a multiple is a member",
        ),
        (
            about("no_power", x, r#""witness": []"#),
            "a power is a member",
        ),
    ] {
        assert_eq!(
            confirm(&certificate(&claim)),
            Err(Doubt::False(why)),
            "{claim}"
        );
    }
}
