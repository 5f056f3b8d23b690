//! Every `console` block in the manual is run, and must print what it shows. A line `...` stands
//! for any lines, and the note on how a file was read may be left out. The blocks of one page share
//! a folder.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, checkout, files_in};

const OTHER_PROGRAMS: [&str; 5] = ["Singular ", "M2 ", "python3 ", "coqc ", "pdflatex "];

fn pages() -> Vec<PathBuf> {
    let mut pages = files_in(&checkout().join("docs"));
    pages.retain(|page| page.extension().is_some_and(|end| end == "md"));
    pages
        .extend(["README.md", "certificates/examples/README.md"].map(|page| checkout().join(page)));
    pages
}

/// The commands of a page, each with the lines shown after it.
fn commands(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut commands: Vec<(&str, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| *line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => commands.push((command, Vec::new())),
                None => commands.last_mut().unwrap().1.push(line),
            }
        }
    }
    commands
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// Returns how many commands were run.
fn run_pages(other_programs: bool) -> usize {
    let mut count = 0;
    for page in pages() {
        let sandbox = Sandbox::new();
        sandbox.copy_from_checkout("examples", "examples");
        sandbox.copy_from_checkout("certificates/examples", "certificates/examples");
        for (command, shown) in commands(&fs::read_to_string(&page).unwrap()) {
            if !other_programs
                && OTHER_PROGRAMS
                    .iter()
                    .any(|program| command.starts_with(program))
            {
                continue;
            }
            // The programs are built already, and it is Debian's Python that has SymPy.
            let line = (command.replace(
                "cargo run --release --bin grobcert-check --",
                "grobcert-check",
            ))
            .replace("cargo run --release --", "grobcert")
            .replace("python3 ", "/usr/bin/python3 ");
            let run = sandbox.run(&format!("exec 2>&1; {line}"));
            let mut printed: Vec<_> = run.stdout.lines().collect();
            if !shown.iter().any(|line| line.starts_with("note: ")) {
                printed.retain(|line| !(line.starts_with("note: ") && line.contains(": read as ")));
            }
            assert!(matches(&shown, &printed), "{}:\n{run}", page.display());
            assert!(
                run.code <= 1 || shown.iter().any(|line| line.starts_with("error: ")),
                "{run}"
            );
            count += 1;
        }
    }
    count
}

#[test]
fn commands_print_what_is_shown() {
    assert!(run_pages(false) > 20);
}

#[test]
#[ignore = "needs Singular, Macaulay2, SymPy, Coq and pdflatex"]
fn commands_of_other_programs_print_what_is_shown() {
    assert!(run_pages(true) > 20);
}
