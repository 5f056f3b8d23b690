//! From a question to a checked answer.

use std::time::{Duration, Instant};

use grobcert_certificates::sparse::{Certificate, Claim, Evidence, Problem};
use grobcert_checker::{self as checker, Method};

use crate::answer::{Answer, Body};
use crate::ask::ask;
use crate::error::{Bug, Error};
use crate::malformation::malformation;
use crate::options::Options;
use crate::question::Question;

/// Answers the question, and by default has the answer verified.
///
/// A definite no is an answer too. Checked or not, the claims are confirmed to be about this
/// question.
pub fn solve(problem: &Problem, question: &Question, options: &Options) -> Result<Answer, Error> {
    let start = Instant::now();
    let (found, stats) = ask(problem, question, options)?;
    let signatures = found.signatures().cloned();
    let (body, yes, verdict) = match question.answered_by(found.claims()) {
        Some(yes) if !options.check && !options.certificate => (found, yes, None),
        _ => confirm(
            found.into_certificate(),
            problem,
            question,
            options,
            start.elapsed(),
        )?,
    };
    Ok(Answer {
        body,
        yes,
        verdict,
        stats,
        signatures,
    })
}

/// The engine's certificate with its yes or no and its verdict, once it is seen to be about this
/// problem and question and, if that is wanted, to be true.
fn confirm(
    certificate: Certificate,
    problem: &Problem,
    question: &Question,
    options: &Options,
    spent: Duration,
) -> Result<(Body, bool, Option<String>), Error> {
    let blame = |cause: String, evidence| match malformation(problem, question) {
        Some(reason) => Error::Invalid(reason),
        None => Error::Bug(Box::new(Bug { cause, evidence })),
    };
    let answer = question.answered_by(&certificate.claims);
    let Some(yes) = answer.filter(|_| certificate.problem == *problem) else {
        let cause = "it does not answer the question that was asked";
        return Err(blame(cause.to_owned(), certificate));
    };
    let mut verdict = None;
    if options.check {
        let options = options.for_checker(fastest_method(&certificate), spent);
        match checker::verify(&certificate, &options) {
            Ok(verified) => verdict = Some(verified.summary()),
            Err(checker::Error::Rejected(why)) => return Err(blame(why.to_string(), certificate)),
            Err(limit) => return Err(limit.into()),
        }
    }
    Ok((Body::Certified(certificate), yes, verdict))
}

fn fastest_method(certificate: &Certificate) -> Method {
    let mut bases = certificate.claims.iter().flat_map(Claim::bases);
    match bases.all(|basis| basis.evidence != Evidence::Absent) {
        true => Method::Cover,
        false => Method::Pairs,
    }
}

#[cfg(test)]
mod tests {
    use grobcert_input::Overrides;
    use grobcert_input::sparse::{read_polynomial, read_polynomials, read_problem};

    use super::*;
    use crate::Membership;

    fn problem(text: &str) -> Problem {
        read_problem(text.as_bytes(), &Overrides::default()).unwrap()
    }

    fn answer(problem: &Problem, question: &Question) -> Certificate {
        solve(problem, question, &Options::default())
            .unwrap()
            .into_certificate()
    }

    fn bug(certificate: &Certificate, problem: &Problem, question: &Question) -> Option<Box<Bug>> {
        let options = Options::default().threads(1);
        match confirm(
            certificate.clone(),
            problem,
            question,
            &options,
            Duration::ZERO,
        ) {
            Ok(_) => None,
            Err(Error::Bug(bug)) => Some(bug),
            Err(other) => panic!("{other}"),
        }
    }

    #[test]
    fn a_false_result_is_a_bug_that_carries_its_evidence() {
        let ideal = problem("4x*y + 1, 6x^2 + 1");
        let mut certificate = answer(&ideal, &Question::Basis);
        assert_eq!(bug(&certificate, &ideal, &Question::Basis), None);
        let Claim::Basis(basis) = &mut certificate.claims[0] else {
            panic!("no basis")
        };
        basis.elements.pop();
        let bug = bug(&certificate, &ideal, &Question::Basis).unwrap();
        assert_eq!(*bug.evidence(), certificate);
    }

    #[test]
    fn the_check_gets_only_the_time_that_is_left() {
        let (ideal, question) = (problem("4x*y + 1, 6x^2 + 1"), Question::Basis);
        let hour = Duration::from_secs(3600);
        let options = Options::default().timeout(hour);
        let after = |spent| {
            confirm(
                answer(&ideal, &question),
                &ideal,
                &question,
                &options,
                spent,
            )
            .err()
        };
        assert_eq!(after(hour / 2), None);
        assert_eq!(after(hour), Some(Error::Timeout));
    }

    #[test]
    fn only_compact_syzygies_may_leave_out_the_koszul_ones() {
        let ideal = problem("x, y");
        for (question, expected) in [
            (Question::Syzygies, None),
            (Question::CompactSyzygies, Some(true)),
        ] {
            let mut claims = answer(&ideal, &question).claims;
            let Some(Claim::Syzygies(claim)) = claims.last_mut() else {
                panic!("no syzygies")
            };
            claim.complete.as_mut().unwrap().with_koszul = true;
            assert_eq!(question.answered_by(&claims), expected);
        }
    }

    #[test]
    fn a_true_answer_to_another_question_is_a_bug() {
        let ideal = problem("x^2, 2y, z^2 + z");
        let read = |text| read_polynomial(text, &ideal).unwrap();
        let each = |texts: &[&'static str]| Membership::each(texts.iter().map(|text| read(text)));
        let questions = [
            Question::Basis,
            Question::Cofactors,
            Question::Syzygies,
            Question::CompactSyzygies,
            Question::Member(read("x^3").into()),
            Question::Member(read("x").into()),
            Question::Member(read("y").into()),
            Question::Radical(read("x").into()),
            Question::Radical(read("z").into()),
            Question::Multiple(read("y").into()),
            Question::Multiple(read("z").into()),
            Question::Member(Membership::from(read("x^3")).compact(true)),
            Question::Member(each(&["x^3", "x"])),
            Question::Member(each(&["x", "x^3"])),
            Question::Member(each(&["x^3", "y"])),
            Question::Member(each(&["x^3", "x^3"])),
            Question::Member(each(&["x^3", "x"]).compact(true)),
            Question::Radical(each(&["x", "z"])),
            Question::Multiple(each(&["y", "z"])),
            Question::Eliminate(vec![0]),
            Question::Eliminate(vec![1]),
            Question::Eliminate(vec![2, 0, 2]),
            Question::Certify(ideal.generators.clone()),
            Question::Certify(vec![read("x")]),
            Question::Certify(vec![read("x^2")]),
        ];
        answer_only_themselves(&ideal, &questions);
    }

    #[test]
    fn so_is_one_about_another_operation_ideal_condition_or_degree() {
        let ideal = problem("x^2, 2y*z, z^2");
        let list = |text: &str| read_polynomials(text.as_bytes(), &ideal).unwrap();
        let there = |f, nonzero| Membership::each(list(f)).nonzero(list(nonzero));
        let mut questions = vec![
            Question::Basis,
            Question::Dimension,
            Question::Primes,
            Question::Group(Some(1)),
            Question::Group(Some(2)),
            Question::Member(Membership::each(list("2z"))),
            Question::Member(Membership::each(list("x^2"))),
            Question::Member(there("x^2", "y")),
            Question::Member(there("2z", "y")),
            Question::Member(there("2z", "y").compact(true)),
            Question::Member(there("2z", "y, 3")),
            Question::Member(there("2z", "3, y")),
            Question::Member(there("4z", "y")),
            Question::Member(there("z", "y")),
            Question::Member(there("x", "y")),
            Question::Member(there("y", "y")),
            Question::Member(there("y", "y + 1")),
            Question::Radical(there("x", "y")),
            Question::Radical(there("y", "y")),
            Question::Multiple(there("z", "y")),
            Question::Multiple(there("y", "y")),
        ];
        for other in ["x, z", "z, x", "x", "z^2, 2y*z, x^2", "z^2, 2y*z, x^2, x^3"] {
            let kinds = [
                Question::Equal,
                Question::Intersect,
                Question::Quotient,
                Question::Saturate,
            ];
            questions.extend(kinds.map(|kind| kind(list(other))));
        }
        answer_only_themselves(&ideal, &questions);
        answer_only_themselves(
            &problem("x^2"),
            &[Question::Group(None), Question::Group(Some(0))],
        );
        answer_only_themselves(
            &problem("ring: QQ\nx*y"),
            &[Question::Dimension, Question::Hilbert],
        );
    }

    fn answer_only_themselves(ideal: &Problem, questions: &[Question]) {
        for (answered, question) in questions.iter().enumerate() {
            let certificate = answer(ideal, question);
            for (asked, other) in questions.iter().enumerate() {
                let fits = bug(&certificate, ideal, other).is_none();
                assert_eq!(fits, asked == answered, "{asked} and {answered}");
            }
            assert!(bug(&certificate, &problem("x, y, z"), question).is_some());
        }
    }
}
