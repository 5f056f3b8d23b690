//! Several questions to the engine, within one set of limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Derived, Elimination, OrderedBasis, Problem, Step, Term,
};
use grobcert_certificates::{Block, Order};
use grobcert_engine::sparse::{self as engine, Question};
use grobcert_engine::{Error, Options, Stats};

/// Enough for generators that are nearly a basis.
const WORK_PER_TERM: u64 = 8000;

/// What a certificate holds besides its problem, and what it took to find.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer {
    /// They start from the problem's generators.
    pub steps: Vec<Step>,
    /// The last is the answer.
    pub claims: Vec<Claim>,
    /// The counts of the engine's runs together, apart from those that were given up.
    pub stats: Stats,
}

/// The work on one question. Its limits hold for all its runs of the engine together.
#[derive(Debug)]
#[must_use]
pub struct Computation {
    options: Options,
    deadline: Option<Instant>,
    max_bytes: Option<u64>,
    cancel: Option<Arc<AtomicBool>>,
    /// About the size of the steps that earlier runs have left.
    kept_bytes: u64,
    stats: Stats,
}

impl Computation {
    /// Each run of the engine gets these options, with what is left of the limits set here. A limit
    /// among the options themselves holds for each run alone, and not for the work between runs.
    pub fn new(options: Options) -> Self {
        Self {
            options: options.signatures(false),
            deadline: None,
            max_bytes: None,
            cancel: None,
            kept_bytes: 0,
            stats: Stats::default(),
        }
    }

    /// Gives up this long from now.
    pub fn timeout(self, timeout: Duration) -> Self {
        let deadline = Instant::now().checked_add(timeout);
        Self { deadline, ..self }
    }

    /// Gives up when the data, by an estimate, pass this many bytes.
    pub fn max_memory(self, bytes: u64) -> Self {
        let max_bytes = Some(bytes);
        Self { max_bytes, ..self }
    }

    /// Gives up, as at the time limit, soon after another thread sets this flag.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.options = self.options.cancel(Arc::clone(&flag));
        self.cancel = Some(flag);
        self
    }

    /// Fails if a limit is reached, given that the caller's own data take so many bytes. Every loop
    /// outside the engine whose end depends on the input comes by here.
    pub(crate) fn poll(&self, bytes: usize) -> Result<(), Error> {
        let bytes = self.kept_bytes.saturating_add(bytes as u64);
        if self.max_bytes.is_some_and(|max| bytes > max) {
            Err(Error::Memory)
        } else if self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed))
            || self.deadline.is_some_and(|end| Instant::now() >= end)
        {
            Err(Error::Timeout)
        } else {
            Ok(())
        }
    }

    /// The work of the runs that have given an answer.
    pub(crate) fn work(&self) -> u64 {
        self.stats.work()
    }

    /// The engine's answer. The terms of the generators may come in any order.
    pub(crate) fn ask(
        &mut self,
        problem: &Problem,
        question: Question<'_>,
    ) -> Result<Certificate, Error> {
        self.run(self.options.clone(), problem, question)
    }

    /// The engine's answer, unless it takes more than so much work.
    pub(crate) fn attempt(
        &mut self,
        work: u64,
        problem: &Problem,
        question: Question<'_>,
    ) -> Result<Option<Certificate>, Error> {
        // On one thread the outcome is always the same.
        let options = self.options.clone().threads(1).max_work(work);
        match self.run(options, problem, question) {
            Err(Error::Timeout | Error::Memory | Error::ExponentOverflow) => {
                self.poll(0).map(|()| None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// The engine's answer in an order that is not graded, if it comes with about the work of reading
    /// the generators. Then they are nearly a basis, and one in another order can be far larger.
    pub(crate) fn attempt_ungraded(
        &mut self,
        problem: &Problem,
        question: Question<'_>,
    ) -> Result<Option<Certificate>, Error> {
        if is_graded(&problem.order) {
            return Ok(None);
        }
        let terms: usize = problem.generators.iter().map(|g| g.0.len()).sum();
        self.attempt(WORK_PER_TERM * terms as u64, problem, question)
    }

    fn run(
        &mut self,
        mut options: Options,
        problem: &Problem,
        question: Question<'_>,
    ) -> Result<Certificate, Error> {
        self.poll(0)?;
        if let Some(deadline) = self.deadline {
            options = options.timeout(deadline.saturating_duration_since(Instant::now()));
        }
        if let Some(bytes) = self.max_bytes {
            options = options.max_memory(bytes.saturating_sub(self.kept_bytes));
        }
        let answer = engine::answer(problem, question, &options)?;
        let earlier = std::mem::replace(&mut self.stats, answer.stats().clone());
        self.stats.include(&earlier);
        let certificate = answer.into_certificate();
        self.kept_bytes += certificate.steps.iter().map(bytes).sum::<u64>();
        Ok(certificate)
    }

    /// The reduced basis in the problem's order, with its steps.
    pub(crate) fn basis(&mut self, problem: &Problem) -> Result<Derived, Error> {
        self.ask(problem, Question::Basis).map(derived)
    }

    /// The reduced basis in an order in which it is cheap, with its steps.
    pub(crate) fn graded_basis(
        &mut self,
        problem: &Problem,
    ) -> Result<(Vec<Step>, OrderedBasis), Error> {
        let found = match self.attempt_ungraded(problem, Question::Basis)? {
            Some(found) => found,
            None => self.ask(&graded(problem), Question::Basis)?,
        };
        let order = found.problem.order.clone();
        let Derived { steps, basis } = derived(found);
        Ok((steps, OrderedBasis { order, basis }))
    }

    /// Ends the work with this claim, whose rows are those of these steps.
    pub(crate) fn answer(self, steps: Vec<Step>, claim: Claim) -> Answer {
        Answer {
            steps,
            claims: vec![claim],
            stats: self.stats,
        }
    }
}

/// The problem in an order in which bases are cheap: its own if that compares a degree first, and
/// otherwise grevlex. The terms stay as they were.
pub(crate) fn graded(problem: &Problem) -> Problem {
    let mut problem = problem.clone();
    if !is_graded(&problem.order) {
        problem.order = Order::grevlex(problem.vars.len());
    }
    problem
}

fn is_graded(order: &Order) -> bool {
    matches!(
        order.0[..],
        [] | [Block::Grevlex(_) | Block::Deglex(_) | Block::Weights(_)]
    )
}

/// The basis that the engine was asked for, with its steps.
pub(crate) fn derived(certificate: Certificate) -> Derived {
    let Certificate { steps, claims, .. } = certificate;
    let basis: Option<Basis> = claims.into_iter().find_map(|claim| match claim {
        Claim::Basis(basis) | Claim::Elimination(Elimination { basis, .. }) => Some(basis),
        _ => None,
    });
    let basis = basis.expect("the engine states the basis that it is asked for");
    Derived { steps, basis }
}

fn bytes(step: &Step) -> u64 {
    let terms = match step {
        Step::Sum(summands) => summands.iter().map(|(_, factor)| factor.0.len()).sum(),
        _ => 0,
    };
    (size_of::<Step>() + terms * size_of::<Term>()) as u64
}
