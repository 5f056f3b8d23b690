//! The computing commands: read, solve, print, and only then name the certificate.

use std::mem::ManuallyDrop;

use grobcert_solver::{Options, Problem, Question, solve};

use crate::args::Job;
use crate::expansion::Notice;
use crate::failure::Failure;
use crate::pending::Destination;
use crate::print::{self, Layout, Report};
use crate::progress::Progress;
use crate::{evidence, files, guard};

/// Whether the answer is yes. `pose` reads the rest of the question.
pub fn run(
    job: &Job,
    layout: Layout,
    pose: impl FnOnce(&Problem) -> Result<Question, Failure>,
) -> Result<bool, Failure> {
    guard::enforce(&job.resources.limits)?;
    files::spare(&job.file, job.cert.as_deref())?;
    let destination = job.cert.as_deref().map(Destination::new).transpose()?;
    let problem = files::problem(&job.file, &job.setting)?;
    let question = pose(&problem)?;

    let progress = Progress::start("computing");
    let options =
        options(job).observer(progress.observer(Some(Notice::new(&question, !job.no_check))));
    // The process is about to end, which frees large results far faster than dropping them.
    let answer = ManuallyDrop::new(solve(&problem, &question, &options).map_err(evidence::keep)?);
    let pending = (destination.as_ref().zip(answer.certificate()))
        .map(|(destination, certificate)| destination.write(certificate))
        .transpose()?;
    drop(progress);

    guard::beat_deadline()?;
    let report = Report {
        question: &question,
        problem: &problem,
        layout,
        claims: answer.claims(),
        answers: answer.answers(),
        basis: &answer.basis().unwrap_or_default(),
        signatures: answer.signatures(),
        stats: job.stats.then(|| answer.stats()),
        threads: options.thread_count(),
    };
    report.print(job.format)?;
    pending.map(|pending| pending.commit()).transpose()?;
    if let Some(verdict) = answer.verdict() {
        print::remark(verdict);
    }
    Ok(answer.is_yes())
}

fn options(job: &Job) -> Options {
    let options = (job.resources.options())
        .check(!job.no_check)
        .certificate(job.cert.is_some())
        .algorithm(job.algorithm.into())
        .signatures(job.signatures);
    match job.module_order {
        Some(order) => options.module_order(order.into()),
        None => options,
    }
}
