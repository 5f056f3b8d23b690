//! The bodies of the fuzz targets. Each panics on a fault, and otherwise tells how far it got.

use std::time::Duration;

use grobcert_certificates::{Certificate, Claim, Polynomial, Problem, Step};
use grobcert_checker::check;
use grobcert_engine::{Criterion, Error, Options};
use grobcert_input::{
    Overrides, read_polynomials, read_problem, read_problem_with_notes, read_variables,
    write_problem,
};

use crate::mutation::mutate;
use crate::reference::{self, Doubt};
use crate::{ALGORITHMS, Choices, METHODS, MODULE_ORDERS, Question, System};
use crate::{assert_accepted, assert_round_trips};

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
    let errors = [
        read_polynomials(bytes, &setting).err(),
        read_variables(&text, &setting).err(),
        read_problem(b"x", &none.clone().order(&*text)).err(),
    ];
    errors.iter().flatten().for_each(assert_presentable);
    let problem = match read_problem_with_notes(bytes, &none) {
        Ok((problem, _)) => problem,
        Err(error) => {
            assert_presentable(&error);
            return Reach::Refused;
        }
    };
    let printed = write_problem(&(&problem).into());
    match read_problem(printed.as_bytes(), &none) {
        Err(error) if error.is_limit() => return Reach::Refused,
        again => assert_eq!(again.as_ref(), Ok(&problem), "{printed}"),
    }
    let verdict = check(&trivial_certificate(problem), &checker_options()).err();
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
fn trivial_certificate(problem: Problem) -> Certificate {
    let modulus = matches!(problem.ring, grobcert_certificates::Ring::IntegersMod(_));
    let row = problem.generators.len() + usize::from(modulus);
    let claim = Claim::Member {
        polynomial: Polynomial::default(),
        power: 1,
        multiple: None,
        row,
        cofactors: None,
    };
    Certificate {
        problem,
        steps: vec![Step::Sum(Vec::new())],
        claims: vec![claim],
    }
}

/// Whatever either decoder reads survives both encodings, and is judged soundly.
pub fn decoders(bytes: &[u8]) -> Reach {
    match Certificate::read(bytes) {
        Ok(certificate) => {
            assert_round_trips(&certificate);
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
    // With bytes of their own, the mutations can vary while the system stays.
    let (mutations, rest) = bytes.split_at(bytes.len().min(48));
    let Some((system, mut certificate)) = answer(rest, 1) else {
        return Reach::Refused;
    };
    let original = certificate.clone();
    mutate(&mut certificate, &system, &mut Choices::new(mutations));
    if certificate == original {
        Reach::Refused
    } else {
        judge(&certificate)
    }
}

/// The checker accepts whatever the engine answers, and the reference agrees.
pub fn engine(bytes: &[u8]) -> Reach {
    let Some((_, certificate)) = answer(bytes, 1) else {
        return Reach::Refused;
    };
    if let Some((_, threaded)) = answer(bytes, 2) {
        assert_eq!(threaded, certificate, "two threads change the certificate");
    }
    assert_accepted(&certificate);
    assert_round_trips(&certificate);
    confirmed(
        &certificate,
        reference::confirm(&certificate).and_then(|()| reference::confirm_least(&certificate)),
    )
}

/// The engine's answer to a question about a system that is small enough for the reference.
fn answer(bytes: &[u8], threads: usize) -> Option<(System, Certificate)> {
    let choices = &mut Choices::new(bytes);
    let mut options = Options::default()
        .threads(threads)
        .timeout(TIME)
        .max_memory(MEMORY);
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
    let problem = system.problem();
    let question = Question::generate(choices, &system);
    if !question.is_easy(&problem, 20_000) {
        return None;
    }
    let context = || {
        format!(
            "{question:?} with {options:?} for\n{}",
            write_problem(&(&problem).into())
        )
    };
    match question.ask(&problem, &options) {
        Ok(answer) => {
            assert!(
                question.is_answered_by(answer.claims()),
                "{:?} for {}",
                answer.claims(),
                context()
            );
            Some((system, answer.into_certificate()))
        }
        Err(error @ (Error::Timeout | Error::Memory)) => {
            eprintln!("{error}: {}", context());
            None
        }
        Err(error) => panic!("{error}: {}", context()),
    }
}

fn checker_options() -> grobcert_checker::Options {
    grobcert_checker::Options::default()
        .threads(1)
        .timeout(TIME)
        .max_memory(MEMORY)
}

/// If any method accepts, the statement must be true.
fn judge(certificate: &Certificate) -> Reach {
    let accepts = |method| match check(certificate, &checker_options().method(method)) {
        Ok(verified) => !verified.to_string().is_empty(),
        Err(error) => {
            assert!(!error.to_string().is_empty());
            false
        }
    };
    match METHODS.map(accepts).contains(&true) {
        true => confirmed(certificate, reference::confirm(certificate)),
        false => Reach::Rejected,
    }
}

fn confirmed(certificate: &Certificate, confirmation: Result<(), Doubt>) -> Reach {
    match confirmation {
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
