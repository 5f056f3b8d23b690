//! The computing commands: read, compute, check, print, and only then name the certificate.

use std::env;
use std::mem::ManuallyDrop;
use std::path::Path;

use grobcert_certificates::{Certificate, Claim, Encoding, Problem};
use grobcert_checker::Method;
use grobcert_engine::Options;

use crate::args::Job;
use crate::failure::Failure;
use crate::pending::Destination;
use crate::print::{self, Report};
use crate::progress::Progress;
use crate::question::Question;
use crate::{check, files, guard};

/// Whether the answer is yes. `pose` reads the rest of the question.
pub fn run(
    job: &Job,
    pose: impl FnOnce(&Problem) -> Result<Question, Failure>,
) -> Result<bool, Failure> {
    guard::enforce(&job.limits)?;
    files::spare(&job.file, job.cert.as_deref())?;
    let destination = job.cert.as_deref().map(Destination::new).transpose()?;
    let problem = files::problem(&job.file, &job.setting)?;
    let question = pose(&problem)?;

    let progress = Progress::start("computing");
    let options = options(job).observer(progress.of_engine(question.without_expansion()));
    // The process is about to end, which frees large results far faster than dropping them.
    let answer = ManuallyDrop::new(question.ask(&problem, &options)?);
    let stats = job.stats.then(|| answer.stats().counts());
    let signatures = answer.signatures().cloned();

    let certificate;
    let (mut verdict, mut pending) = (None, None);
    let (claims, yes) = match question.answered_by(answer.claims()) {
        Some(yes) if job.no_check && destination.is_none() => (answer.claims(), yes),
        _ => {
            certificate = ManuallyDrop::new(ManuallyDrop::into_inner(answer).into_certificate());
            let evidence = env::temp_dir();
            let yes = relevance(&certificate, &problem, &question, &evidence)?;
            if !job.no_check {
                let options = check::options(&job.threads, &job.limits, &progress);
                verdict = Some(self_check(&certificate, options, &evidence)?);
            }
            pending = destination
                .as_ref()
                .map(|d| d.write(&certificate))
                .transpose()?;
            (&certificate.claims[..], yes)
        }
    };
    drop(progress);

    guard::beat_deadline()?;
    let report = Report {
        problem: &problem,
        question: &question,
        claims,
        stats: stats.as_deref(),
        signatures: signatures.as_ref(),
        threads: job.threads.count(),
    };
    report.print(job.format)?;
    pending.map(|pending| pending.commit()).transpose()?;
    if let Some(verdict) = verdict {
        print::remark(verdict);
    }
    Ok(yes)
}

fn options(job: &Job) -> Options {
    let mut options = Options::default()
        .algorithm(job.algorithm.into())
        .threads(job.threads.count())
        .signatures(job.signatures);
    if let Some(order) = job.module_order {
        options = options.module_order(order.into());
    }
    if let Some(bytes) = job.limits.max_memory {
        options = options.max_memory(bytes);
    }
    options
}

/// Yes or no, once the certificate is seen to be about this problem and question.
fn relevance(
    certificate: &Certificate,
    problem: &Problem,
    question: &Question,
    evidence: &Path,
) -> Result<bool, Failure> {
    let answer = question
        .answered_by(&certificate.claims)
        .filter(|_| certificate.problem == *problem);
    answer.ok_or_else(|| {
        bug(
            certificate,
            "it does not answer the question that was asked",
            evidence,
        )
    })
}

/// The verdict in one line.
fn self_check(
    certificate: &Certificate,
    options: grobcert_checker::Options,
    evidence: &Path,
) -> Result<String, Failure> {
    let covered = certificate.claims.iter().all(|claim| match claim {
        Claim::Basis(basis) | Claim::Elimination { basis, .. } => basis.cover.is_some(),
        _ => true,
    });
    let method = if covered {
        Method::Cover
    } else {
        Method::Pairs
    };
    match grobcert_checker::check(certificate, &options.method(method)) {
        Ok(verified) => Ok(verified.summary()),
        Err(grobcert_checker::Error::Rejected(why)) => {
            Err(bug(certificate, &why.to_string(), evidence))
        }
        Err(limit) => Err(check::no_verdict(&limit)),
    }
}

/// Saves the certificate in the folder, under a name that no other file has.
fn bug(certificate: &Certificate, cause: &str, folder: &Path) -> Failure {
    guard::settle();
    let save = || {
        let file = tempfile::Builder::new()
            .prefix("grobcert-bug-")
            .suffix(".cert")
            .tempfile_in(folder)?;
        certificate.write(file.as_file(), Encoding::Binary)?;
        std::io::Result::Ok(file.keep()?.1)
    };
    let evidence = match save() {
        Ok(path) => format!("the evidence is saved in {}", path.display()),
        Err(error) => format!("the evidence could not be saved ({error}), so send the input"),
    };
    Failure::bug(format!(
        "the engine's result failed its check: {cause}\n\
         This is a bug in grobcert. Please report it: {evidence}"
    ))
}

#[cfg(test)]
mod tests {
    use grobcert_input::{Overrides, read_polynomial, read_problem};

    use super::*;
    use crate::failure::BUG;

    fn problem(text: &str) -> Problem {
        read_problem(text.as_bytes(), &Overrides::default()).unwrap()
    }

    fn answer(problem: &Problem, question: &Question) -> Certificate {
        question
            .ask(problem, &Options::default())
            .unwrap()
            .into_certificate()
    }

    #[test]
    fn a_false_result_is_a_bug_and_its_evidence_is_saved() {
        let folder = tempfile::tempdir().unwrap();
        let mut certificate = answer(&problem("4x*y + 1, 6x^2 + 1"), &Question::Basis);
        let check = |c: &Certificate| self_check(c, Default::default(), folder.path());
        assert!(check(&certificate).is_ok());
        let Claim::Basis(basis) = &mut certificate.claims[0] else {
            panic!("no basis")
        };
        basis.elements.pop();

        let failure = check(&certificate).unwrap_err();
        assert_eq!(failure.code(), BUG);
        let message = failure.to_string();
        let (_, path) = message.split_once("the evidence is saved in ").unwrap();
        assert_eq!(
            Certificate::read(&std::fs::read(path).unwrap()),
            Ok(certificate)
        );
    }

    #[test]
    fn a_true_answer_to_another_question_is_a_bug() {
        let folder = tempfile::tempdir().unwrap();
        let ideal = problem("x^2, 2y, z^2 + z");
        let read = |text| read_polynomial(text, &ideal).unwrap();
        let questions = [
            Question::Basis,
            Question::Cofactors,
            Question::Syzygies { compact: false },
            Question::Syzygies { compact: true },
            Question::Member(read("x^3")),
            Question::Member(read("x")),
            Question::Member(read("y")),
            Question::Radical(read("x")),
            Question::Radical(read("z")),
            Question::Multiple(read("y")),
            Question::Multiple(read("z")),
            Question::Eliminate(vec![0]),
            Question::Eliminate(vec![1]),
            Question::Certify(ideal.generators.clone()),
            Question::Certify(vec![read("x")]),
            Question::Certify(vec![read("x^2")]),
        ];
        for (answered, question) in questions.iter().enumerate() {
            let certificate = answer(&ideal, question);
            for (asked, other) in questions.iter().enumerate() {
                let fits = relevance(&certificate, &ideal, other, folder.path()).is_ok();
                assert_eq!(fits, asked == answered, "{asked} and {answered}");
            }
            let elsewhere = relevance(&certificate, &problem("x, y, z"), question, folder.path());
            assert_eq!(elsewhere.unwrap_err().code(), BUG);
        }
    }
}
