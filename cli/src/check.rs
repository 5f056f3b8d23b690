//! `grobcert check`: the checker's verdict, and whether a certificate is about a given file.

use std::io::Write;
use std::mem::ManuallyDrop;

use grobcert_certificates::Problem;
use grobcert_checker::{Error, Options};

use crate::args::{Check, Format, Limits, Threads};
use crate::failure::Failure;
use crate::print::{remark, to_stdout};
use crate::progress::Progress;
use crate::{files, guard};

pub fn options(threads: &Threads, limits: &Limits, progress: &Progress) -> Options {
    let options = progress.of_checker(Options::default().threads(threads.count()));
    match limits.max_memory {
        Some(bytes) => options.max_memory(bytes),
        None => options,
    }
}

/// An error of the checker's that is not a rejection.
pub fn no_verdict(limit: &Error) -> Failure {
    match limit {
        Error::Memory(_) => Failure::limit(format!("{limit}; --max-memory raises it")),
        _ => Failure::limit(limit),
    }
}

/// Whether the certificate is verified.
pub fn run(check: &Check) -> Result<bool, Failure> {
    guard::enforce(&check.limits)?;
    let setting = &check.setting;
    let problem = match &check.problem {
        Some(path) => {
            files::distinct(path, &check.cert)?;
            Some((files::name(path), files::problem(path, setting)?))
        }
        None if setting.ring.is_some() || setting.vars.is_some() || setting.order.is_some() => {
            return Err(Failure::usage("--ring, --vars and --order need --problem"));
        }
        None => None,
    };
    let certificate = ManuallyDrop::new(files::certificate(&check.cert)?);
    if let Some((name, problem)) = &problem
        && *problem != certificate.problem
    {
        let difference = difference(&certificate.problem, problem);
        return reject(
            &format!("the certificate is not about {name}: {difference}"),
            check.format,
        );
    }

    let progress = Progress::start("checking");
    let options = options(&check.threads, &check.limits, &progress).method(check.method);
    let outcome = grobcert_checker::check(&certificate, &options);
    drop(progress);
    if let Err(limit) = &outcome
        && !matches!(limit, Error::Rejected(_))
    {
        return Err(no_verdict(limit));
    }
    guard::beat_deadline()?;
    to_stdout(|out| match (&outcome, check.format) {
        (Ok(verified), Format::Text) => writeln!(out, "{verified}"),
        (Ok(verified), Format::Json) => verified.write_json(out),
        (Err(rejected), Format::Text) => writeln!(out, "{rejected}"),
        (Err(rejected), Format::Json) => rejected.write_json(out),
    })?;
    if let (Ok(_), Some((name, _))) = (&outcome, problem) {
        remark(format_args!("the certificate is about {name}"));
    }
    Ok(outcome.is_ok())
}

/// Prints a rejection in the checker's form.
fn reject(reason: &str, format: Format) -> Result<bool, Failure> {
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

/// The first difference between two problems. The certificate's is unchecked text, so it is escaped.
fn difference(certified: &Problem, file: &Problem) -> String {
    let contrast = |what: &str, show: &dyn Fn(&Problem) -> String| {
        let (there, here) = (shorten(&show(certified)), shorten(&show(file)));
        format!("{what} is `{there}` in the certificate and `{here}` in the file")
    };
    let pairs = certified.generators.iter().zip(&file.generators);
    if certified.ring != file.ring {
        contrast("the ring", &|p| p.ring.to_string())
    } else if certified.vars != file.vars {
        contrast("the list of variables", &|p| p.vars.join(", "))
    } else if certified.order != file.order {
        contrast("the order", &|p| p.order.to_string())
    } else if let Some(at) = pairs.into_iter().position(|(a, b)| a != b) {
        let show = |p: &Problem| p.generators[at].display(&p.ring, &p.vars).to_string();
        contrast(
            &format!("generator {} of {}", at + 1, file.generators.len()),
            &show,
        )
    } else {
        contrast("the number of generators", &|p| {
            p.generators.len().to_string()
        })
    }
}

fn shorten(text: &str) -> String {
    const SHOWN: usize = 80;
    let mut characters = text.chars();
    let start: String = characters.by_ref().take(SHOWN).collect();
    format!(
        "{}{}",
        start.escape_debug(),
        characters.next().map_or("", |_| "...")
    )
}
