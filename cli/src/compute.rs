//! The computing commands: read, solve, print, and only then name the certificate.

use std::mem::ManuallyDrop;

use grobcert_solver::{Options, Problem, Question, solve};

use crate::args::{Job, Version};
use crate::expansion::Notice;
use crate::failure::Failure;
use crate::pending::Destination;
use crate::print::{self, Layout, Report};
use crate::progress::Progress;
use crate::text::Text;
use crate::{evidence, files, guard};

/// Refuses a module before the rest of a question is read, which would then be blamed instead.
pub fn need_ideal(problem: &Problem, asked: &str) -> Result<(), Failure> {
    match problem.module {
        None => Ok(()),
        Some(module) => Err(Failure::usage(format!(
            "`{asked}` is for ideals, and the problem is a module of rank {}",
            module.rank
        ))),
    }
}

/// Answers a question that needs no further input.
pub fn ask(job: &Job, question: Question) -> Result<bool, Failure> {
    run(job, Layout::Single, |_| Ok(question))
}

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
        .map(|(destination, certificate)| destination.write(certificate, job.cert_version))
        .transpose()?;
    drop(progress);

    guard::beat_deadline()?;
    let report = Report {
        answer: Text {
            question: &question,
            problem: &problem,
            claims: answer.claims(),
            answers: answer.answers(),
            basis: &answer.basis().unwrap_or_default(),
            threads: options.thread_count(),
        },
        layout,
        signatures: answer.signatures(),
        stats: job.stats.then(|| answer.stats()),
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
        .format_1(job.cert_version == Some(Version::One))
        .algorithm(job.algorithm.into())
        .signatures(job.signatures);
    match job.module_order {
        Some(order) => options.module_order(order.into()),
        None => options,
    }
}
