//! Reading the files that the command line names.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use grobcert_solver::{Certificate, Overrides, Polynomial, Problem, certificates, input};

use crate::args::{Job, Setting};
use crate::failure::Failure;
use crate::print::remark;

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages call a file.
pub fn name(path: &Path) -> String {
    if is_dash(path) {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Standard input can be read only once.
pub fn distinct(first: &Path, second: &Path) -> Result<(), Failure> {
    if is_dash(first) && is_dash(second) {
        return Err(Failure::usage(
            "only one of the two files can be standard input",
        ));
    }
    Ok(())
}

/// Refuses a certificate's path that leads to this input file.
pub fn spare(input: &Path, cert: Option<&Path>) -> Result<(), Failure> {
    let cert = cert
        .filter(|cert| cert.is_file())
        .and_then(|cert| fs::canonicalize(cert).ok());
    if cert.is_some() && cert == fs::canonicalize(input).ok() {
        return Err(Failure::usage(format!(
            "--cert would overwrite the input file {}",
            name(input)
        )));
    }
    Ok(())
}

/// Makes sure that a job can have this further input file.
pub fn beside(job: &Job, input: &Path) -> Result<(), Failure> {
    distinct(&job.file, input)?;
    spare(input, job.cert.as_deref())
}

fn read(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::usage(format!("cannot read {}: {error}", name(path)));
    let too_large = || {
        let (name, limit) = (name(path), limit >> 20);
        Failure::limit(format!("{name} is larger than the limit of {limit} MiB"))
    };
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_dash(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let length = file.metadata().map_err(unreadable)?.len();
        if length > limit {
            return Err(too_large());
        }
        bytes.reserve_exact(usize::try_from(length).map_err(|_| too_large())?);
        Box::new(file)
    };
    source
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > limit {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

fn read_text(path: &Path) -> Result<Vec<u8>, Failure> {
    read(path, input::MAX_FILE_BYTES as u64)
}

/// Reads a problem, and tells the user what was inferred or passed over.
pub fn problem(path: &Path, setting: &Setting) -> Result<Problem, Failure> {
    let mut overrides = Overrides::default();
    if let Some(ring) = &setting.ring {
        overrides = overrides.ring(ring);
    }
    if let Some(vars) = &setting.vars {
        overrides = overrides.vars(vars);
    }
    if let Some(order) = &setting.order {
        overrides = overrides.order(order);
    }
    if let Some(rank) = &setting.rank {
        overrides = overrides.rank(rank);
    }
    if let Some(position) = &setting.position {
        overrides = overrides.position(position);
    }
    let name = name(path);
    let reading =
        input::read(&read_text(path)?, &overrides).map_err(|error| error.in_file(&name))?;
    if reading.is_inferred() {
        remark(format_args!("note: {name}: {}", reading.summary()));
    }
    // A note then says that there are none, and any other may say why.
    let level = match reading.problem().generators.is_empty() {
        true => "warning",
        false => "note",
    };
    for note in reading.notes() {
        remark(format_args!("{level}: {name}: {note}"));
    }
    Ok(reading.into_problem())
}

pub fn polynomials(path: &Path, problem: &Problem) -> Result<Vec<Polynomial>, Failure> {
    let polynomials = input::sparse::read_polynomials(&read_text(path)?, problem);
    Ok(polynomials.map_err(|error| error.in_file(name(path)))?)
}

/// Reads the values of an option.
pub fn values(
    texts: &[String],
    option: &str,
    problem: &Problem,
) -> Result<Vec<Polynomial>, Failure> {
    let read = |text: &String| input::sparse::read_polynomial(text, problem);
    let polynomials: Result<_, _> = texts.iter().map(read).collect();
    Ok(polynomials.map_err(|error| error.in_file(option))?)
}

pub fn certificate(path: &Path) -> Result<Certificate, Failure> {
    Certificate::read(&read(path, certificates::MAX_FILE_BYTES)?)
        .map_err(|error| Failure::usage(format!("{}: {error}", name(path))))
}
