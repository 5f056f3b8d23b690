//! Random scripts, read here and run by the real systems. Each must be refused, or read as the
//! system reads it. `GROBCERT_SCRIPTS` sets their number for each language, and `GROBCERT_SEED` the first seed.

mod grammar;
mod macaulay2;
mod modules;
mod singular;
mod sympy;

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

use grobcert_certificates::sparse::{Polynomial, Problem};
use grobcert_input::sparse::read_polynomial;
use grobcert_input::{Overrides, read};

/// How many scripts one process runs.
const BATCH: u64 = 250;

struct System {
    grammar: &'static str,
    command: &'static [&'static str],
    prelude: &'static str,
    /// Code that runs a script, and prints `@ rejected`, or `@ ran` and how it compares with a reading.
    trial: fn(&str, Option<&Expected>) -> String,
}

/// A reading, in words that the systems understand.
struct Expected {
    ring: String,
    vars: String,
    generators: Vec<String>,
    /// All monomials up to degree 2, in descending order, which tells the orders apart. For a
    /// module, the leading terms of the generators.
    monomials: Vec<String>,
}

impl Expected {
    fn of(problem: &Problem) -> Self {
        let show = |f: &Polynomial| problem.display(f).to_string();
        let lead = |f: &Polynomial| show(&Polynomial(f.0.iter().take(1).cloned().collect()));
        let factors: Vec<_> = problem
            .vars
            .iter()
            .map(String::as_str)
            .chain(["1"])
            .collect();
        let products = (0..factors.len()).flat_map(|i| (i..factors.len()).map(move |j| (i, j)));
        let sum: String = products
            .map(|(i, j)| format!("+{}*{}", factors[i], factors[j]))
            .collect();
        let monomials = match problem.module {
            Some(_) => problem.generators.iter().map(lead).collect(),
            None => (show(&read_polynomial(&sum, problem).unwrap()).split(" + "))
                .map(str::to_owned)
                .collect(),
        };
        Self {
            ring: problem.ring.to_string(),
            vars: problem.vars.join(","),
            generators: problem.generators.iter().map(show).collect(),
            monomials,
        }
    }
}

/// A string literal of any of the three systems.
fn literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn run(system: &System, program: String) -> String {
    let mut child = Command::new(system.command[0])
        .args(&system.command[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap_or_else(|error| panic!("cannot start {}: {error}", system.command[0]));
    let mut input = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(program.as_bytes()));
    let output = child.wait_with_output().unwrap();
    // If the system has crashed, its verdicts are too few.
    drop(writer.join().unwrap());
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// A trial on which the system crashes counts as rejected, and a new process takes the rest.
fn verdicts(system: &System, trials: &[String]) -> Vec<String> {
    let mut verdicts = Vec::new();
    while verdicts.len() < trials.len() {
        let output = run(
            system,
            system.prelude.to_owned() + &trials[verdicts.len()..].concat(),
        );
        verdicts.extend(
            output
                .lines()
                .filter_map(|line| Some(line.strip_prefix("@ ")?.to_owned())),
        );
        if verdicts.len() < trials.len() {
            println!("{} stops at\n{}", system.command[0], trials[verdicts.len()]);
            verdicts.push("rejected".to_owned());
        }
    }
    assert_eq!(verdicts.len(), trials.len());
    verdicts
}

fn compare(system: &System) {
    let setting =
        |name, default| std::env::var(name).map_or(default, |value: String| value.parse().unwrap());
    let (count, first): (u64, u64) = (
        setting("GROBCERT_SCRIPTS", BATCH),
        setting("GROBCERT_SEED", 0),
    );
    let mut counts = BTreeMap::<&str, u64>::new();
    for start in (first..first + count).step_by(BATCH as usize) {
        let seeds = start..(start + BATCH).min(first + count);
        let scripts: Vec<_> = seeds
            .map(|seed| grammar::expand(system.grammar, seed))
            .collect();
        let reading = |script: &String| {
            read(script.as_bytes(), &Overrides::default())
                .map(|reading| Expected::of(reading.problem()))
        };
        let readings: Vec<_> = scripts.iter().map(reading).collect();
        let trials = scripts
            .iter()
            .zip(&readings)
            .map(|(script, reading)| (system.trial)(script, reading.as_ref().ok()));
        let verdicts = verdicts(system, &trials.collect::<Vec<_>>());
        for (seed, ((script, reading), verdict)) in
            (start..).zip(scripts.iter().zip(&readings).zip(verdicts))
        {
            let outcome = match (reading, verdict.trim()) {
                (Err(_), "rejected") => "refused, and rejected by the system",
                (Err(_), _) => "refused",
                (Ok(_), "rejected") => "read, but rejected by the system",
                (Ok(_), "ran same") => "read as the same generators",
                (Ok(_), "ran equivalent") => {
                    "read as written, where the system has pruned or reduced the generators"
                }
                (Ok(expected), verdict) => {
                    println!(
                        "seed {seed}:\n{script}\nread as {} {:?}\n{verdict}\n",
                        expected.ring, expected.generators
                    );
                    "misread"
                }
            };
            *counts.entry(outcome).or_default() += 1;
        }
    }
    println!("{}: {counts:#?}", system.command[0]);
    assert_eq!(counts.get("misread"), None);
    // Neither refusing all nor a grammar within what is read may pass.
    for outcome in ["read as the same generators", "refused"] {
        assert!(
            counts.get(outcome).is_some_and(|&own| own * 20 >= count),
            "too few are {outcome}"
        );
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_reads_the_same() {
    compare(&singular::SYSTEM);
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_reads_the_same() {
    compare(&macaulay2::SYSTEM);
}

#[test]
#[ignore = "needs Singular"]
fn singular_reads_the_same_modules() {
    compare(&modules::SINGULAR);
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_reads_the_same_modules() {
    compare(&modules::MACAULAY2);
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_reads_the_same() {
    compare(&sympy::SYSTEM);
}
