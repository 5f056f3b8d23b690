//! From a question as Python poses it to the solver's answer.

use std::sync::Arc;

use grobcert_solver::{
    self as solver, Algorithm, Membership, ModuleOrder, Question, Signature, Signatures,
    certificates,
};
use pyo3::prelude::*;

use crate::certificate::{Certificate, choose};
use crate::failure::Failure;
use crate::job::Limits;
use crate::problem::Problem;

const ALGORITHMS: [(&str, Algorithm); 3] = [
    ("weak", Algorithm::Weak),
    ("kk", Algorithm::KandriRodyKapur),
    ("pl", Algorithm::PanLichtblau),
];
const MODULE_ORDERS: [(&str, ModuleOrder); 3] = [
    ("schreyer", ModuleOrder::Schreyer),
    ("pot", ModuleOrder::Pot),
    ("top", ModuleOrder::Top),
];

/// The attributes of the Python class of this name.
#[derive(FromPyObject)]
pub struct Query {
    command: String,
    polynomials: Option<Py<Problem>>,
    nonzero: Option<Py<Problem>>,
    compact: bool,
    drop: Vec<usize>,
    degree: Option<u32>,
}

impl Query {
    fn question(self) -> Question {
        let list = |list: &Option<Py<Problem>>| {
            list.as_ref()
                .map_or_else(Vec::new, |list| list.get().0.generators.clone())
        };
        let polynomials = || list(&self.polynomials);
        let membership = || {
            Membership::each(polynomials())
                .compact(self.compact)
                .nonzero(list(&self.nonzero))
        };
        match self.command.as_str() {
            "basis" => Question::Basis,
            "cofactors" => Question::Cofactors,
            "syzygies" if self.compact => Question::CompactSyzygies,
            "syzygies" => Question::Syzygies,
            "member" => Question::Member(membership()),
            "radical" => Question::Radical(membership()),
            "multiple" => Question::Multiple(membership()),
            "eliminate" => Question::Eliminate(self.drop),
            "certify" => Question::Certify(polynomials()),
            "equal" => Question::Equal(polynomials()),
            "intersect" => Question::Intersect(polynomials()),
            "quotient" => Question::Quotient(polynomials()),
            "saturate" => Question::Saturate(polynomials()),
            "dimension" => Question::Dimension,
            "hilbert" => Question::Hilbert,
            "primes" => Question::Primes,
            "group" => Question::Group(self.degree),
            _ => unreachable!("the package asks nothing else"),
        }
    }
}

/// The attributes of the Python class of this name.
#[derive(FromPyObject)]
pub struct Settings {
    check: bool,
    algorithm: String,
    module_order: Option<String>,
    signatures: bool,
}

#[derive(IntoPyObject)]
pub struct Solved {
    yes: bool,
    verdict: Option<String>,
    way: String,
    counts: Vec<(&'static str, u64)>,
    signatures: Option<SignatureBasis>,
}

#[derive(IntoPyObject)]
struct SignatureBasis {
    module_order: String,
    elements: Vec<Signed>,
    syzygies: Vec<String>,
}

#[derive(IntoPyObject)]
struct Signed {
    signature: String,
    polynomial: String,
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    problem: &Problem,
    query: Query,
    settings: Settings,
    limits: &Limits,
) -> PyResult<(Certificate, Solved)> {
    let (problem, question) = (Arc::clone(&problem.0), query.question());
    limits.run(py, move |job| {
        let mut options = (job.options.clone().max_memory(job.max_memory))
            .check(settings.check)
            .signatures(settings.signatures)
            .algorithm(choose("the algorithm", &settings.algorithm, &ALGORITHMS)?);
        if let Some(order) = &settings.module_order {
            options = options.module_order(choose("the module order", order, &MODULE_ORDERS)?);
        }
        let answer = solver::solve(&problem, &question, &options).map_err(Failure::from)?;
        let solved = Solved {
            yes: answer.is_yes(),
            verdict: answer.verdict().map(str::to_owned),
            way: answer.stats().way().to_string(),
            counts: answer.stats().counts(),
            signatures: answer.signatures().map(|found| written(found, &problem)),
        };
        Ok((answer.into_certificate().into(), solved))
    })
}

fn written(found: &Signatures, problem: &solver::Problem) -> SignatureBasis {
    let text = |f: &certificates::Polynomial| f.display(&problem.ring, &problem.vars).to_string();
    let signature = |Signature {
                         term, generator, ..
                     }: &Signature| {
        format!(
            "({})*e{}",
            text(&certificates::Polynomial(vec![term.clone()])),
            generator + 1
        )
    };
    let signed = |(own, polynomial): &(_, _)| Signed {
        signature: signature(own),
        polynomial: text(polynomial),
    };
    SignatureBasis {
        module_order: format!("{:?}", found.module_order).to_lowercase(),
        elements: found.elements.iter().map(signed).collect(),
        syzygies: found.syzygies.iter().map(signature).collect(),
    }
}
