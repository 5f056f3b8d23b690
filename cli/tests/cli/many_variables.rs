//! Certificates that only format 2 holds well, through the commands that read them.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// `wide.json`, which is about a generator with a term for each of 3,000 variables.
fn wide() -> Sandbox {
    let sandbox = Sandbox::new();
    let sum: String = (0..3000).map(|k| format!("+ x{k} ")).collect();
    sandbox
        .write("wide.sys", &sum)
        .write("goal.txt", format!("2*({sum})"));
    sandbox.ok("grobcert member wide.sys --from goal.txt --compact --cert wide.json");
    sandbox
}

#[test]
fn a_long_verdict_is_abbreviated_unless_it_is_asked_for_in_full() {
    let sandbox = wide();
    let [short, full] =
        ["", "--full"].map(|flag| sandbox.ok(&format!("grobcert check wide.json {flag}")));
    assert!(!short.contains("x1500") && full.contains("2*x1500"));
    assert_eq!(short.lines().last(), full.lines().last());
    assert_eq!(full, sandbox.ok("grobcert-check wide.json --full"));
}

#[test]
fn format_2_is_exported_whole() {
    let sandbox = wide();
    let stored = sandbox.read("wide.json");
    assert_eq!(
        serde_json::from_slice::<Value>(&stored).unwrap()["grobcert"],
        json!(2)
    );
    let again = sandbox.ok("grobcert export wide.json --to binary | grobcert export - --to json");
    assert_eq!(again.as_bytes(), stored);
    for (target, term) in [
        ("singular", "2*x2999"),
        ("coq", "2*x2999"),
        ("latex", "2 x_{2999}"),
    ] {
        assert!(
            sandbox
                .ok(&format!("grobcert export wide.json --to {target}"))
                .contains(term),
            "{target}"
        );
    }
}

#[test]
fn no_script_is_written_that_singular_cannot_run() {
    let sandbox = Sandbox::new();
    sandbox.ok("echo x1 | grobcert member - x1 --vars x1..x32768 --cert a.cert");
    sandbox
        .run("grobcert export a.cert --to singular")
        .fails(3, "at most 32767 variables");
}
