//! The certificate that answers an inquiry.

use grobcert_certificates::sparse::{Certificate, Claim, Operation, OrderedBasis, Problem, Route};
use grobcert_solver::{Error, Options, Question, solve};

use super::{Inquiry, Kind, read};

impl Inquiry {
    /// The solver's certificate. The solver chooses neither `start` nor quotients for a saturation,
    /// so those are put together from its answers to other questions.
    pub fn ask(&self, options: &Options) -> Result<Certificate, Error> {
        let ask = |problem: &Problem, question: &Question| {
            solve(problem, question, options).map(|answer| answer.into_certificate())
        };
        let problem = self.problem();
        let question = self.question(&problem);
        if !self.is_operation() {
            return ask(&problem, &question);
        }
        let (mut current, mut steps, mut start) = (problem.clone(), Vec::new(), None);
        if let Some(order) = &self.start {
            let mut found = ask(&self.problem_in(order), &Question::Basis)?;
            let Some(Claim::Basis(basis)) = found.claims.pop() else {
                panic!("no basis for {self:?}");
            };
            let texts = basis.polynomials().map(|g| problem.display(g).to_string());
            current.generators = read(&Vec::from_iter(texts), &problem);
            let order = found.problem.order;
            (steps, start) = (found.steps, Some(OrderedBasis { order, basis }));
        }
        let operation = |problem: &Problem, question: &Question| {
            ask(problem, question).map(|mut found| match found.claims.pop() {
                Some(
                    Claim::Intersection(claim) | Claim::Quotient(claim) | Claim::Saturation(claim),
                ) if claim.start.is_none() => claim,
                claim => panic!("{claim:?} is no operation on the generators, for {self:?}"),
            })
        };
        let mut claim;
        if self.kind == Kind::Saturate && self.by_quotients {
            let (quotient, mut chain) = (
                Question::Quotient(question.polynomials().to_vec()),
                Vec::new(),
            );
            // The last result must be the list as it is stated, which a start is in its own order.
            let mut before = match &start {
                Some(start) => start.basis.polynomials().cloned().collect(),
                None => current.generators.clone(),
            };
            loop {
                claim = operation(&current, &quotient)?;
                let Route::Quotients(link) = &mut claim.route else {
                    panic!("a quotient has another route, for {self:?}");
                };
                chain.append(link);
                if claim.basis == before {
                    *link = chain;
                    break;
                }
                (current.generators, before) = (claim.basis.clone(), claim.basis);
            }
        } else {
            claim = operation(&current, &question)?;
        }
        let claim = Operation { start, ..claim };
        let claims = vec![match self.kind {
            Kind::Intersect => Claim::Intersection(claim),
            Kind::Quotient => Claim::Quotient(claim),
            _ => Claim::Saturation(claim),
        }];
        Ok(Certificate {
            problem,
            steps,
            claims,
        })
    }
}
