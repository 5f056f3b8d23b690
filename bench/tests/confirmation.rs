//! The benchmark notices wrong answers. Shell scripts stand in for the programs that it measures.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

/// The exit code and the table, when `grobcert` runs this script.
fn bench(script: &str, answers: &str, args: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    for (name, body) in [("grobcert", script), ("grobcert-check", "exit 1")] {
        fs::write(
            path(name),
            format!("#!/bin/sh\n: > certificate.cert\n{body}\n"),
        )
        .unwrap();
        fs::set_permissions(path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    fs::write(path("p.sys"), "2*x^2 - y\n3*y^2 - 1\n").unwrap();
    fs::write(path("answers.tsv"), answers).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_grobcert-bench"))
        .args((!args.contains(&"--workloads")).then_some("p.sys"))
        .args(["--binaries", ".", "--runs", "1"])
        .args(args)
        .current_dir(&folder)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[test]
fn each_kind_of_wrong_answer_fails_the_run() {
    assert_eq!(bench("echo x", "", &["--threads", "1,2"]).0, Some(0));
    let unchecked_differs = "case $* in *--no-check) echo x;; *) echo y;; esac";
    let threads_show = "echo $* > certificate.cert";
    for (script, answers, arg, complaint) in [
        (
            "echo x",
            "p.sys\t1\tabc",
            "--jobs=basis",
            "not the stored answer",
        ),
        (unchecked_differs, "", "--jobs=basis", "the output differs"),
        (threads_show, "", "--threads=1,2", "the certificate depends"),
        ("echo x", "", "--jobs=pairs", "exit status: 1"),
    ] {
        let (code, table) = bench(script, answers, &[arg]);
        assert!(code == Some(1) && table.contains(complaint), "{table}");
    }
}

#[test]
#[ignore = "needs Singular and Macaulay2"]
fn peers_confirm_the_right_leading_terms_only() {
    let args = [
        "--peers=singular,macaulay2",
        "--ring=QQ,GF(7)",
        "--jobs=cofactors",
    ];
    let (code, table) = bench("echo y^2; echo x^2", "", &args);
    assert_eq!(code, Some(0), "{table}");
    assert_eq!(
        table.matches("checker, Singular, Macaulay2").count(),
        2,
        "{table}"
    );
    let (code, table) = bench("echo y^2", "", &args);
    assert_eq!(code, Some(1), "{table}");
    assert_eq!(table.matches("leading terms differ").count(), 4, "{table}");
}

#[test]
fn a_workload_must_get_the_answer_that_its_family_has() {
    for (name, exit) in [("adder-2", 0), ("faultymultiplier-2", 1)] {
        let code = |exit| bench(&format!("exit {exit}"), "", &["--workloads", name]).0;
        assert_eq!((code(exit), code(1 - exit)), (Some(0), Some(1)));
    }
    let (_, table) = bench("echo x0", "", &["--workloads", "chain-2", "chain-20"]);
    let grown: Vec<_> = table.lines().filter(|row| row.ends_with("× |")).collect();
    assert!(
        matches!(grown[..], [row] if row.starts_with("| chain-20 | 21 |")),
        "{table}"
    );
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_the_answers_of_the_families() {
    let run = |script, names: &str| {
        let args = format!("--peers singular --workloads {names}");
        bench(script, "", &args.split(' ').collect::<Vec<_>>())
    };
    let members =
        "adder-2 nandadder-2 multiplier-2 wordmultiplier-2 montgomery-2 hash-2 pigeonhole-2";
    for (script, names) in [
        ("", members),
        ("exit 1", "faultymultiplier-2"),
        ("echo x0; echo x1", "chain-2"),
    ] {
        let (code, table) = run(script, names);
        assert_eq!(code, Some(0), "{table}");
        assert_eq!(
            table.matches('×').count(),
            names.split(' ').count(),
            "{table}"
        );
    }
    assert_eq!(run("echo x0", "chain-2").0, Some(1));
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_the_operations() {
    // The first generator alone is prime, so dividing by 6 leaves it as it is.
    let (code, table) = bench("echo '2*x1^2'", "", &["--operations", "--limit=20"]);
    assert_eq!(code, Some(1), "{table}");
    let is_wrong = |case: &str| table.contains(&format!("{case}, Singular: its leading terms"));
    assert!(is_wrong("`intersect`, p less one with 6"), "{table}");
    assert!(is_wrong("`quotient`, p with 6"), "{table}");
    assert!(!is_wrong("`quotient`, p less one with 6"), "{table}");
    assert!(!is_wrong("`saturate`, p less one with 6"), "{table}");
}
