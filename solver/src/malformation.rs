//! Problems and questions that no certificate can hold.

use grobcert_certificates::sparse::{Certificate, Claim, Member, Polynomial, Problem, Step};
use grobcert_checker as checker;

use crate::question::Question;

/// Why no certificate can hold this problem and question, if none can. The engine takes more than
/// the checker, such as terms out of order, and the failure is then not the engine's.
pub(crate) fn malformation(problem: &Problem, question: &Question) -> Option<String> {
    let zero = Polynomial::default();
    let stating = |polynomial: &Polynomial| {
        Claim::Member(Member {
            polynomial: polynomial.clone(),
            power: 1,
            multiple: None,
            row: 0,
            cofactors: None,
        })
    };
    let asked = question.polynomials();
    let nonzero = question.membership().into_iter().flat_map(|of| &of.nonzero);
    let polynomials = asked.iter().chain(nonzero).chain([&zero]);
    let probe = Certificate {
        problem: problem.clone(),
        steps: vec![Step::Sum(Vec::new())],
        claims: polynomials.map(stating).collect(),
    };
    let Err(checker::Error::Rejected(why)) = checker::validate(&probe) else {
        return None;
    };
    let which = match why.claim() {
        None => return Some(format!("the problem is malformed: {why}")),
        Some(at) if at < asked.len() => format!("polynomial {at}"),
        Some(at) => format!("non-zero polynomial {}", at - asked.len()),
    };
    let obligation = why.obligation();
    Some(format!(
        "{which} of the question is malformed [{obligation}]"
    ))
}
