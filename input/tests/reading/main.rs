//! The readers, through their public interface.

mod against_a_problem;
mod limits;
mod other_formats;
mod problem_files;
mod refusals;
mod scripts;

use grobcert_certificates::{Polynomial, Problem};
use grobcert_input::{Error, Overrides, read_problem, read_problem_with_notes};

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
        let read = problem(text);
        assert_eq!(summary(&read), *expected, "{text}");
        let (vars, generators) = (read.vars.join(", "), show(&read.generators, &read));
        let printed = format!(
            "ring: {}\nvars: {vars}\norder: {}\n{generators}",
            read.ring, read.order
        );
        assert_eq!(problem(&printed), read, "{printed}");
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
