//! The `grobcert` command.

#![deny(unsafe_code)]

mod args;
mod check;
mod compute;
mod evidence;
mod expansion;
mod failure;
mod files;
mod guard;
mod heap;
mod member;
mod other;
mod pending;
mod print;
mod progress;
mod rows;
mod show;
mod text;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use grobcert_solver::{Question, input};

use args::{Cli, Command, Pair};
use failure::Failure;
use print::Layout;

fn main() -> ExitCode {
    heap::prepare();
    guard::catch_signals();
    match run(Cli::parse().command) {
        Ok(code) => ExitCode::from(code),
        Err(failure) => {
            guard::settle();
            print::remark(format_args!("error: {failure}"));
            ExitCode::from(failure.code())
        }
    }
}

/// The exit code.
fn run(command: Command) -> Result<u8, Failure> {
    let yes = match command {
        Command::Basis(job) => compute::ask(&job, Question::Basis),
        Command::Cofactors(job) => compute::ask(&job, Question::Cofactors),
        Command::Syzygies { job, compact } => {
            compute::run(&job, Layout::Single, |_| match compact {
                true => Ok(Question::CompactSyzygies),
                false => Ok(Question::Syzygies),
            })
        }
        Command::Member(member) => member::run(&member),
        Command::Eliminate { job, drop } => compute::run(&job, Layout::Single, |problem| {
            compute::need_ideal(problem, "eliminate")?;
            let drop = input::sparse::read_variables(&drop.join(","), problem);
            Ok(Question::Eliminate(drop.map_err(|e| e.in_file("--drop"))?))
        }),
        Command::Certify { job, basis_file } => {
            files::beside(&job, &basis_file)?;
            compute::run(&job, Layout::Single, |problem| {
                Ok(Question::Certify(files::polynomials(&basis_file, problem)?))
            })
        }
        Command::Equal(Pair { job, other }) => other::compare(&job, &other, Question::Equal),
        Command::Intersect(Pair { job, other }) => {
            other::compare(&job, &other, Question::Intersect)
        }
        Command::Quotient(division) => other::divide(&division, "quotient", Question::Quotient),
        Command::Saturate(division) => other::divide(&division, "saturate", Question::Saturate),
        Command::Dimension(job) => compute::ask(&job, Question::Dimension),
        Command::Hilbert(job) => compute::ask(&job, Question::Hilbert),
        Command::Primes(job) => compute::ask(&job, Question::Primes),
        Command::Group { job, degree } => compute::ask(&job, Question::Group(degree)),
        Command::Show(show) => show::run(&show).map(|()| true),
        Command::Export { cert, to, limits } => {
            guard::enforce(&limits)?;
            let bytes = grobcert_export::export(&files::certificate(&cert)?, to.into())?;
            guard::beat_deadline()?;
            print::to_stdout(|out| out.write_all(&bytes)).map(|()| true)
        }
        Command::Check(check) => return check::run(&check),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "grobcert", &mut script);
            print::to_stdout(|out| out.write_all(&script)).map(|()| true)
        }
    }?;
    Ok(u8::from(!yes))
}
