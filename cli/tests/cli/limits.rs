//! Limits end a run with exit code 3 and no verdict, under a cap on memory.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, cyclic};

/// The system's own limits, above any that a test asks the program for.
const CAP: &str = "ulimit -v 3000000; ulimit -t 120;";

/// Each step multiplies the last row by 1 + x^(2^k), which doubles its terms.
fn doubling() -> String {
    let step = |k: u32| {
        let mut exponents = [0; 3];
        exponents[k as usize / 30] = 1 << (k % 30);
        json!({"sum": [[k, [["1", exponents], ["1", [0, 0, 0]]]]]})
    };
    let steps: Vec<Value> = (0..90).map(step).collect();
    let one = json!([["1", [0, 0, 0]]]);
    let problem =
        json!({"ring": "ZZ", "vars": ["x", "y", "z"], "order": [{"lex": 3}], "generators": [one]});
    let claim = json!({"member": {"polynomial": one, "power": 1, "row": 90}});
    json!({"grobcert": 1, "problem": problem, "steps": steps, "claims": [claim]}).to_string()
}

#[test]
fn a_computation_stops_and_leaves_the_old_certificate() {
    let sandbox = Sandbox::new();
    let files = sandbox
        .write("hard.sys", cyclic(10))
        .write("a.cert", "old")
        .files();
    for (limit, message) in [
        ("--timeout 0.1", "time limit"),
        ("--max-memory 4M", "memory limit"),
    ] {
        for command in ["basis", "syzygies --no-check"] {
            let line = format!("{CAP} grobcert {command} hard.sys --cert a.cert {limit}");
            sandbox.run(&line).fails(3, message);
        }
    }
    assert_eq!(
        (sandbox.files(), sandbox.read("a.cert")),
        (files, b"old".to_vec())
    );
}

#[test]
fn reading_is_covered() {
    let sandbox = Sandbox::new();
    sandbox.ok("mkfifo silent");
    for command in ["basis silent", "check silent", "export silent --to json"] {
        sandbox
            .run(&format!("grobcert {command} --timeout 0.05"))
            .fails(3, "time limit");
    }
    sandbox
        .run(&format!("{CAP} grobcert check /dev/zero --max-memory 8M"))
        .fails(3, "memory limit");
    let line = format!("{CAP} echo '(w + x + y + z)^60' | grobcert basis - --max-memory 1M");
    sandbox.run(&line).fails(3, "memory limit");
}

#[test]
fn a_check_stops() {
    let sandbox = Sandbox::new();
    sandbox.write("a.json", doubling());
    for program in [
        "grobcert check a.json",
        "grobcert-check a.json",
        "grobcert export a.json --to coq",
    ] {
        sandbox
            .run(&format!("{CAP} {program} --timeout 0.05"))
            .fails(3, "time limit");
        sandbox
            .run(&format!("{CAP} {program} --max-memory 30M"))
            .fails(3, "memory limit");
    }
}

#[test]
#[ignore = "needs a gigabyte of memory"]
fn doubling_steps_meet_a_default_budget() {
    let sandbox = Sandbox::new();
    sandbox.write("a.json", doubling());
    sandbox
        .run(&format!("{CAP} grobcert check a.json"))
        .fails(3, "memory limit");
    sandbox
        .run(&format!("{CAP} grobcert export a.json --to coq"))
        .fails(3, "too large");
}

#[test]
fn a_late_answer_is_not_printed_and_generous_limits_change_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .run("grobcert basis two-conics.sys --timeout 0")
        .fails(3, "time limit");
    assert_eq!(
        sandbox.ok("grobcert basis cyclic-5.sys --timeout 1e18 --max-memory 0.5GiB"),
        sandbox.ok("grobcert basis cyclic-5.sys")
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_refusal_of_memory_by_the_system_is_a_limit() {
    Sandbox::new()
        .run("ulimit -v 100000; grobcert check /dev/zero")
        .fails(3, "no more memory");
}

#[test]
fn oversized_input_is_refused() {
    let sandbox = Sandbox::new();
    let nested = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    for problem in [
        "(x + y + z)^100000",
        "x^99999999999",
        "2^99999999999",
        &nested,
    ] {
        sandbox
            .write("a.sys", problem)
            .run(&format!("{CAP} grobcert basis a.sys"))
            .fails(3, "line 1");
    }
    std::fs::File::create(sandbox.path("huge"))
        .unwrap()
        .set_len(5 << 30)
        .unwrap();
    for command in ["basis", "check"] {
        sandbox
            .run(&format!("{CAP} grobcert {command} huge"))
            .fails(3, "larger than the limit");
    }
}

#[test]
fn a_huge_expansion_is_announced() {
    // The basis is the list of the x(k), and the cofactor of x0 in x(k) has 3^k terms.
    let link = |k: usize| format!("x{} - x{k}*(a{k} + b{k} + c{k})\n", k + 1);
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.sys",
        "x0\n".to_owned() + &(0..20).map(link).collect::<String>(),
    );
    let line = "exec grobcert cofactors a.sys --timeout 60 --max-memory 1G";
    let mut child = sandbox
        .command(line)
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The line before it tells how the file was read.
    let said = BufReader::new(child.stderr.take().unwrap()).lines().nth(1);
    child.kill().unwrap();
    child.wait().unwrap();
    let said = said.unwrap().unwrap();
    assert!(
        said.starts_with("warning: ") && said.contains("--cert"),
        "{said}"
    );
}
