//! The bodies of the fuzz targets. Each panics on a fault, and otherwise tells how far it got.

use std::time::Duration;

use grobcert_certificates::{Certificate, Problem, sparse};
use grobcert_checker::verify;
use grobcert_engine::{Criterion, Error, Options};
use grobcert_input::{
    Overrides, read_polynomials, read_problem, read_problem_with_notes, read_variables,
    write_problem,
};

use crate::forgery::forge;
use crate::inquiry::Inquiry;
use crate::mutation::mutate;
use crate::reference::{self, Doubt};
use crate::{ALGORITHMS, Choices, METHODS, MODULE_ORDERS, Question, System};
use crate::{assert_accepted, assert_round_trips, assert_survives_both_formats, assert_verified};

/// How far an input got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// It was refused as unreadable, or met a limit.
    Refused,
    /// The checker did not accept it.
    Rejected,
    /// The checker accepted it, and it is too hard for the reference.
    Accepted,
    /// All that the target compares was compared.
    Confirmed,
}

const MEMORY: u64 = 1 << 28;
const TIME: Duration = Duration::from_secs(5);

/// Whatever is read is well formed for the checker, and is read again from its printed form.
pub fn parser(bytes: &[u8]) -> Reach {
    let none = Overrides::default();
    let setting = read_problem(b"ring: ZZ[i]\nvars: x, y, x1, e", &none).expect("it is a problem");
    let text = String::from_utf8_lossy(bytes);
    let module =
        sparse::Problem::from(&setting).in_module(sparse::Module::new(2, sparse::Position::Top));
    let errors = [
        grobcert_input::sparse::read_polynomials(bytes, &module).err(),
        read_polynomials(bytes, &setting).err(),
        read_variables(&text, &setting).err(),
        read_problem(b"x", &none.clone().order(&*text)).err(),
    ];
    errors.iter().flatten().for_each(assert_presentable);
    let read = grobcert_input::read(bytes, &none).map(|reading| reading.into_problem());
    match read_problem_with_notes(bytes, &none) {
        Ok((dense, _)) => assert_eq!(read, Ok((&dense).into())),
        Err(error) => assert_presentable(&error),
    }
    let Ok(problem) = read.inspect_err(assert_presentable) else {
        return Reach::Refused;
    };
    let printed = write_problem(&problem);
    match grobcert_input::sparse::read_problem(printed.as_bytes(), &none) {
        Err(error) if error.is_limit() => return Reach::Refused,
        again => assert_eq!(again.as_ref(), Ok(&problem), "{printed}"),
    }
    let verdict = verify(&trivial_certificate(problem), &checker_options()).err();
    assert!(
        !matches!(verdict, Some(grobcert_checker::Error::Rejected(_))),
        "{verdict:?}\n{printed}"
    );
    Reach::Confirmed
}

fn assert_presentable(error: &grobcert_input::Error) {
    let message = error.to_string();
    assert!(
        !error.cause().is_empty() && !error.remedy().is_empty(),
        "{message}"
    );
    assert!(
        message.lines().count() <= 4 && message.chars().count() < 800,
        "{message}"
    );
    assert!(
        !message.contains(|c: char| c.is_control() && c != '\n'),
        "{message:?}"
    );
}

/// Claims that zero is a member, by an empty sum.
fn trivial_certificate(problem: sparse::Problem) -> sparse::Certificate {
    let claim = sparse::Member {
        polynomial: sparse::Polynomial::default(),
        power: 1,
        multiple: None,
        row: problem.first_rows(),
        cofactors: None,
    };
    sparse::Certificate {
        problem,
        steps: vec![sparse::Step::Sum(Vec::new())],
        claims: vec![sparse::Claim::Member(claim)],
    }
}

/// Whatever either decoder reads survives both encodings and formats, and is judged soundly.
pub fn decoders(bytes: &[u8]) -> Reach {
    let read = sparse::Certificate::read(bytes);
    if let Ok(dense) = Certificate::read(bytes) {
        assert_round_trips(&dense);
        let (whole, dense) = (
            read.as_ref().expect("the sparse types hold more"),
            dense.into(),
        );
        if whole.to_dense().is_some() {
            assert_eq!(*whole, dense);
        } else {
            // Evidence was left out.
            let statement = |c: &sparse::Certificate| {
                serde_json::to_value(sparse::Statement::new(&c.problem, &c.claims)).ok()
            };
            assert_eq!(statement(whole), statement(&dense));
            judge(&dense);
        }
    }
    match read {
        Ok(certificate) => {
            assert_survives_both_formats(&certificate);
            judge(&certificate)
        }
        Err(error) => {
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
            Reach::Refused
        }
    }
}

/// Whatever the checker accepts of a mutated certificate, the reference confirms.
pub fn checker(bytes: &[u8]) -> Reach {
    match mutant(bytes) {
        Some((original, mutant)) if mutant != original => judge(&mutant),
        _ => Reach::Refused,
    }
}

/// The true certificate that [`checker`] starts from, and what it makes of it.
pub fn mutant(bytes: &[u8]) -> Option<(sparse::Certificate, sparse::Certificate)> {
    // With bytes of their own, the mutations can vary while the system stays.
    let (mutations, rest) = bytes.split_at(bytes.len().min(48));
    let choices = &mut Choices::new(mutations);
    let Some((inquiry, options)) = inquiry(rest) else {
        let case = Case::new(rest)?;
        let original = case.sparse(1)?;
        let mut mutant = original.clone();
        mutate(&mut mutant, &case.system, choices);
        return Some((original, mutant));
    };
    let original = solved(&inquiry, &options)?;
    let mut mutant = original.clone();
    let neighbour = |choices: &mut Choices| solved(&inquiry.neighbour(choices), &options);
    forge(&mut mutant, neighbour, choices);
    Some((original, mutant))
}

/// A first byte in the upper half chooses a question for the solver.
fn inquiry(bytes: &[u8]) -> Option<(Inquiry, grobcert_solver::Options)> {
    bytes.first().filter(|&&first| first >= 128)?;
    let choices = &mut Choices::new(bytes);
    // The targets check the answers themselves, under every method.
    let options = grobcert_solver::Options::default().check(false).threads(1);
    let mut options = options
        .timeout(TIME)
        .max_memory(MEMORY)
        .algorithm(choices.pick(&ALGORITHMS));
    if choices.one_in(4) {
        options = options.module_order(choices.pick(&MODULE_ORDERS));
    }
    Some((Inquiry::generate(choices), options))
}

/// The solver's answer, if the question is small enough for the reference.
fn solved(inquiry: &Inquiry, options: &grobcert_solver::Options) -> Option<sparse::Certificate> {
    use grobcert_solver::Error::{Memory, Timeout};
    match inquiry.is_easy(40_000).then(|| inquiry.ask(options))? {
        Ok(certificate) => Some(certificate),
        Err(error @ (Timeout | Memory { .. })) => {
            eprintln!("{error}: {inquiry:?}");
            None
        }
        Err(error) => panic!("{error}: {inquiry:?}"),
    }
}

/// The checker accepts whatever the solver or the engine answers, and the reference agrees.
pub fn engine(bytes: &[u8]) -> Reach {
    let Some((inquiry, options)) = inquiry(bytes) else {
        return both_models(bytes);
    };
    let Some(certificate) = solved(&inquiry, &options) else {
        return Reach::Refused;
    };
    if let Some(threaded) = solved(&inquiry, &options.threads(2)) {
        assert_eq!(threaded, certificate, "two threads change the certificate");
    }
    assert_verified(&certificate);
    assert_survives_both_formats(&certificate);
    confirmed(&certificate, confirm_answer)
}

fn confirm_answer(certificate: &sparse::Certificate) -> Result<(), Doubt> {
    reference::confirm(certificate).and_then(|()| reference::confirm_least(certificate))
}

fn both_models(bytes: &[u8]) -> Reach {
    let Some(case) = Case::new(bytes) else {
        return Reach::Refused;
    };
    let (Some(dense), Some(sparse)) = (case.dense(), case.sparse(1)) else {
        return Reach::Refused;
    };
    if let Some(threaded) = case.sparse(2) {
        assert_eq!(threaded, sparse, "two threads change the certificate");
    }
    assert_accepted(&dense);
    assert_round_trips(&dense);
    assert_verified(&sparse);
    assert_survives_both_formats(&sparse);
    let mut both = vec![dense.into(), sparse];
    both.dedup();
    let reach = |certificate| confirmed(certificate, confirm_answer);
    both.iter().map(reach).fold(Reach::Confirmed, Reach::min)
}

/// A question about a system that is small enough for the reference.
#[derive(Debug)]
struct Case {
    system: System,
    problem: Problem,
    question: Question,
    options: Options,
}

impl Case {
    fn new(bytes: &[u8]) -> Option<Self> {
        let choices = &mut Choices::new(bytes);
        let mut options = Options::default().timeout(TIME).max_memory(MEMORY);
        options = options
            .algorithm(choices.pick(&ALGORITHMS))
            .signatures(choices.one_in(8));
        if choices.one_in(2) {
            options = options.module_order(choices.pick(&MODULE_ORDERS));
        }
        if choices.one_in(4) {
            options = options.without(choices.pick(Criterion::ALL));
        }
        let system = System::generate(choices);
        let mut problem = system.problem();
        let mut question = Question::generate(choices, &system);
        if !question.is_easy(&problem, 20_000) {
            return None;
        }
        if choices.one_in(4) {
            question.widen(&mut problem);
        }
        Some(Self {
            system,
            problem,
            question,
            options,
        })
    }

    fn dense(&self) -> Option<Certificate> {
        let options = self.options.clone().threads(1);
        let answer = self.within_limits(self.question.ask(&self.problem, &options))?;
        let claims = answer.claims();
        assert!(
            self.question.is_answered_by(claims),
            "{claims:?} for {self:?}"
        );
        Some(answer.into_certificate())
    }

    fn sparse(&self, threads: usize) -> Option<sparse::Certificate> {
        let options = self.options.clone().threads(threads);
        self.within_limits(self.question.ask_sparse(&self.problem, &options))
    }

    fn within_limits<T>(&self, answer: Result<T, Error>) -> Option<T> {
        match answer {
            Ok(answer) => Some(answer),
            Err(error @ (Error::Timeout | Error::Memory)) => {
                eprintln!("{error}: {self:?}");
                None
            }
            Err(error) => panic!("{error}: {self:?}"),
        }
    }
}

fn checker_options() -> grobcert_checker::Options {
    grobcert_checker::Options::default()
        .threads(1)
        .timeout(TIME)
        .max_memory(MEMORY)
}

/// If any method accepts, the statement must be true.
pub fn judge(certificate: &sparse::Certificate) -> Reach {
    let accepts = |method| match verify(certificate, &checker_options().method(method)) {
        Ok(verified) => !verified.to_string().is_empty(),
        Err(error) => {
            assert!(!error.to_string().is_empty());
            false
        }
    };
    match METHODS.map(accepts).contains(&true) {
        true => confirmed(certificate, reference::confirm),
        false => Reach::Rejected,
    }
}

fn confirmed(
    certificate: &sparse::Certificate,
    confirm: impl Fn(&sparse::Certificate) -> Result<(), Doubt>,
) -> Reach {
    match confirm(certificate) {
        Ok(()) => Reach::Confirmed,
        Err(Doubt::TooHard) => Reach::Accepted,
        Err(Doubt::False(why)) => {
            let mut json = Vec::new();
            certificate
                .write(&mut json, grobcert_certificates::Encoding::Json)
                .expect("it can be written");
            panic!("accepted, but {why}:\n{}", String::from_utf8_lossy(&json));
        }
    }
}
