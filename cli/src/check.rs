//! `grobcert check`: the checker's verdict, and whether a certificate is about a given file.

use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::mem::ManuallyDrop;
use std::path::Path;

use grobcert_checker::several;
use grobcert_solver::{Error, Problem, Rejection};

use crate::args::{Check, Format, Resources};
use crate::failure::Failure;
use crate::print::{remark, to_stdout};
use crate::progress::Progress;
use crate::{files, guard};

/// The exit code.
pub fn run(check: &Check) -> Result<u8, Failure> {
    match several::single(&check.certs) {
        Some(cert) => verify(cert, check).map(|verified| u8::from(!verified)),
        None => verify_several(check),
    }
}

/// The problem that a certificate must be about, and how messages call its file.
fn expected(check: &Check) -> Result<(String, Option<Problem>), Failure> {
    match (&check.problem, check.setting.given().next()) {
        (Some(path), _) => Ok((
            files::name(path),
            Some(files::problem(path, &check.setting)?),
        )),
        (None, Some(("rank" | "position", _))) => {
            Err(Failure::usage("--rank and --position need --problem"))
        }
        (None, Some(_)) => Err(Failure::usage("--ring, --vars and --order need --problem")),
        (None, None) => Ok((String::new(), None)),
    }
}

fn verify_several(check: &Check) -> Result<u8, Failure> {
    if check.full {
        return Err(Failure::usage("--full needs a single certificate"));
    }
    if check
        .problem
        .as_deref()
        .is_some_and(|path| files::is_dash(path) || path.exists() && !path.is_file())
    {
        return Err(Failure::usage(
            "with several certificates, --problem must be a regular file",
        ));
    }
    // A fault in the problem is told once, and not blamed on each certificate.
    expected(check)?;
    let Resources { threads, limits } = &check.resources;
    let options = [
        Some("check".to_owned()),
        Some(format!("--method={}", check.method)),
        threads.map(|count| format!("--threads={count}")),
        (limits.timeout).map(|time| format!("--timeout={}", time.as_secs_f64())),
        (limits.max_memory).map(|bytes| format!("--max-memory={bytes}")),
    ];
    let setting = check
        .setting
        .given()
        .map(|(name, value)| format!("--{name}={value}"));
    let mut arguments: Vec<_> = options
        .into_iter()
        .flatten()
        .chain(setting)
        .map(OsString::from)
        .collect();
    if let Some(path) = &check.problem {
        arguments.push(
            [OsStr::new("--problem="), path.as_os_str()]
                .into_iter()
                .collect(),
        );
    }
    several::check(&check.certs, &arguments, check.format == Format::Json).map_err(Failure::usage)
}

/// Whether the certificate is verified.
fn verify(cert: &Path, check: &Check) -> Result<bool, Failure> {
    guard::enforce(&check.resources.limits)?;
    if let Some(path) = &check.problem {
        files::distinct(path, cert)?;
    }
    let (name, problem) = expected(check)?;
    let certificate = ManuallyDrop::new(files::certificate(cert)?);

    let progress = Progress::start("checking");
    let options = check
        .resources
        .options()
        .method(check.method)
        .observer(progress.observer(None));
    let outcome = grobcert_solver::check(&certificate, problem.as_ref(), &options);
    drop(progress);
    let verified = match outcome {
        Ok(verified) => verified,
        Err(Error::Rejected(why)) => return reject(why, check.format),
        Err(Error::OtherProblem(how)) => {
            let how = how.describe("the file");
            return reject_problem(
                &format!("the certificate is not about {name}: {how}"),
                check.format,
            );
        }
        Err(limit) => return Err(limit.into()),
    };
    guard::beat_deadline()?;
    to_stdout(|out| match check.format {
        Format::Text if check.full => writeln!(out, "{}", verified.in_full()),
        Format::Text => writeln!(out, "{verified}"),
        Format::Json => verified.write_json(out),
    })?;
    if problem.is_some() {
        remark(format_args!("the certificate is about {name}"));
    }
    Ok(true)
}

/// Prints a rejection as `grobcert-check` does.
fn reject(why: Rejection, format: Format) -> Result<bool, Failure> {
    guard::beat_deadline()?;
    let rejected = grobcert_checker::Error::Rejected(why);
    to_stdout(|out| match format {
        Format::Text => writeln!(out, "{rejected}"),
        Format::Json => rejected.write_json(out),
    })?;
    Ok(false)
}

/// Prints, in the same form, that the certificate is about another problem.
fn reject_problem(reason: &str, format: Format) -> Result<bool, Failure> {
    guard::beat_deadline()?;
    let reason = format!("{reason} [problem]");
    let json = serde_json::json!({
        "verdict": "rejected", "claim": null, "obligation": "problem", "reason": reason,
    });
    to_stdout(|out| match format {
        Format::Text => writeln!(out, "rejected: {reason}"),
        Format::Json => writeln!(out, "{json}"),
    })?;
    Ok(false)
}
