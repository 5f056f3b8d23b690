//! The readers, through their public interface.

mod against_a_problem;
mod interpreting;
mod limits;
mod lists;
mod modules;
mod other_formats;
mod problem_files;
mod refusals;
mod requests;
mod robustness;
mod script_modules;
mod scripts;
mod sessions;
mod symbolic;
mod writing;

use grobcert_certificates::{Polynomial, Problem};
use grobcert_input::{
    Error, Overrides, read, read_problem, read_problem_with_notes, sparse, write_problem,
};

fn problem(text: &str) -> Problem {
    read_problem(text.as_bytes(), &Overrides::default()).unwrap_or_else(|e| panic!("{text}\n{e}"))
}

fn error(text: &str) -> Error {
    match read_problem_with_notes(text.as_bytes(), &Overrides::default()) {
        Ok((problem, _)) => panic!("{text}\nwas read as {}", summary(&problem)),
        Err(error) => error,
    }
}

fn show(polynomials: &[Polynomial], problem: &Problem) -> String {
    let show = |f: &Polynomial| f.display(&problem.ring, &problem.vars).to_string();
    polynomials.iter().map(show).collect::<Vec<_>>().join(", ")
}

/// `ring | vars | order | generators`
fn summary(problem: &Problem) -> String {
    let (vars, generators) = (problem.vars.join(" "), show(&problem.generators, problem));
    format!(
        "{} | {vars} | {} | {generators}",
        problem.ring, problem.order
    )
}

/// Each text must be read as its summary, and must read back from its printed form.
fn assert_reads(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(
            summary(&noted(text, &Overrides::default())),
            *expected,
            "{text}"
        );
        assert_reads_back(text.as_bytes());
    }
}

/// The problem of a text, whatever is passed over in it.
fn noted(text: &str, overrides: &Overrides) -> Problem {
    let read = read_problem_with_notes(text.as_bytes(), overrides);
    read.unwrap_or_else(|e| panic!("{text}\n{e}")).0
}

fn assert_reads_back(bytes: &[u8]) {
    let none = Overrides::default();
    let problem = read(bytes, &none).unwrap().into_problem();
    let printed = write_problem(&problem);
    assert_eq!(
        sparse::read_problem(printed.as_bytes(), &none),
        Ok(problem),
        "{printed}"
    );
}

/// Each text, after the start, must be read with these generators.
fn assert_generators(start: &str, cases: &[(&str, &str)]) {
    for (rest, expected) in cases {
        let text = format!("{start}{rest}");
        let problem = noted(&text, &Overrides::default());
        assert_eq!(show(&problem.generators, &problem), *expected, "{text}");
    }
}

fn assert_refused_after(start: &str, cases: &[(&str, &str)]) {
    for (rest, words) in cases {
        assert_refused(&[(&format!("{start}{rest}"), words)]);
    }
}

/// Each text must be refused as bad input where `§` stands, with these words in the message.
fn assert_refused(cases: &[(&str, &str)]) {
    for (marked, words) in cases {
        let error = error(&marked.replace('§', ""));
        let before = &marked[..marked.find('§').expect("the place is marked")];
        let line = before.split('\n').count();
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        assert_eq!(
            (error.line(), error.column()),
            (line, column),
            "{marked}\n{error}"
        );
        let message = format!("{} {}", error.cause(), error.remedy());
        assert!(
            message.contains(words) && !error.is_limit(),
            "{marked}\n{error}"
        );
    }
}
