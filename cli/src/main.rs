//! The `grobcert` command.

#![deny(unsafe_code)]

mod args;
mod check;
mod compute;
mod evidence;
mod failure;
mod files;
mod guard;
mod heap;
mod pending;
mod print;
mod progress;
mod rows;
mod show;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use grobcert_solver::{Question, input};

use args::{Cli, Command};
use failure::Failure;

fn main() -> ExitCode {
    heap::prefer_huge_pages();
    guard::catch_signals();
    match run(Cli::parse().command) {
        Ok(yes) => ExitCode::from(u8::from(!yes)),
        Err(failure) => {
            guard::settle();
            print::remark(format_args!("error: {failure}"));
            ExitCode::from(failure.code())
        }
    }
}

/// Whether the answer is yes.
fn run(command: Command) -> Result<bool, Failure> {
    match command {
        Command::Basis(job) => compute::run(&job, |_| Ok(Question::Basis)),
        Command::Cofactors(job) => compute::run(&job, |_| Ok(Question::Cofactors)),
        Command::Syzygies { job, compact } => compute::run(&job, |_| match compact {
            true => Ok(Question::CompactSyzygies),
            false => Ok(Question::Syzygies),
        }),
        Command::Member {
            job,
            polynomial,
            radical,
            multiple,
        } => compute::run(&job, |problem| {
            let polynomial = input::read_polynomial(&polynomial, problem)
                .map_err(|error| error.in_file("POLY"))?;
            Ok(match (radical, multiple) {
                (true, _) => Question::Radical(polynomial.into()),
                (_, true) => Question::Multiple(polynomial.into()),
                _ => Question::Member(polynomial.into()),
            })
        }),
        Command::Eliminate { job, drop } => compute::run(&job, |problem| {
            let drop = input::read_variables(&drop.join(","), problem);
            Ok(Question::Eliminate(drop.map_err(|e| e.in_file("--drop"))?))
        }),
        Command::Certify { job, basis_file } => {
            files::distinct(&job.file, &basis_file)?;
            files::spare(&basis_file, job.cert.as_deref())?;
            compute::run(&job, |problem| {
                Ok(Question::Certify(files::polynomials(&basis_file, problem)?))
            })
        }
        Command::Show(show) => show::run(&show).map(|()| true),
        Command::Export { cert, to, limits } => {
            guard::enforce(&limits)?;
            let bytes = grobcert_export::export(&files::certificate(&cert)?, to.into())?;
            guard::beat_deadline()?;
            print::to_stdout(|out| out.write_all(&bytes)).map(|()| true)
        }
        Command::Check(check) => check::run(&check),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "grobcert", &mut script);
            print::to_stdout(|out| out.write_all(&script)).map(|()| true)
        }
    }
}
