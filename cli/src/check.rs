//! `grobcert check`: the checker's verdict, and whether a certificate is about a given file.

use std::io::Write;
use std::mem::ManuallyDrop;

use grobcert_solver::{Error, Rejection};

use crate::args::{Check, Format};
use crate::failure::Failure;
use crate::print::{remark, to_stdout};
use crate::progress::Progress;
use crate::{files, guard};

/// Whether the certificate is verified.
pub fn run(check: &Check) -> Result<bool, Failure> {
    guard::enforce(&check.resources.limits)?;
    let setting = &check.setting;
    let (name, problem) = match &check.problem {
        Some(path) => {
            files::distinct(path, &check.cert)?;
            (files::name(path), Some(files::problem(path, setting)?))
        }
        None if setting.ring.is_some() || setting.vars.is_some() || setting.order.is_some() => {
            return Err(Failure::usage("--ring, --vars and --order need --problem"));
        }
        None if setting.rank.is_some() || setting.position.is_some() => {
            return Err(Failure::usage("--rank and --position need --problem"));
        }
        None => (String::new(), None),
    };
    let certificate = ManuallyDrop::new(files::certificate(&check.cert)?);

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
