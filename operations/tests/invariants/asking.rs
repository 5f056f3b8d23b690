//! From the text of a problem to a verified claim.

use grobcert_certificates::sparse::{Certificate, Claim, Problem};
use grobcert_engine::{Error, Options};
use grobcert_input::Overrides;
use grobcert_operations::{Answer, Computation};

pub fn read(text: &str) -> Problem {
    grobcert_input::sparse::read_problem(text.as_bytes(), &Overrides::default()).unwrap()
}

pub fn unlimited() -> Computation {
    Computation::new(Options::default().threads(1))
}

pub fn verified(text: &str, ask: impl Fn(Computation, &Problem) -> Result<Answer, Error>) -> Claim {
    let problem = read(text);
    let Answer { steps, claims, .. } = ask(unlimited(), &problem).unwrap();
    let mut certificate = Certificate {
        problem,
        steps,
        claims,
    };
    grobcert_checker::verify(&certificate, &Default::default()).unwrap();
    certificate.claims.pop().unwrap()
}

/// Why the question is refused.
pub fn refusal(text: &str, ask: impl Fn(Computation, &Problem) -> Result<Answer, Error>) -> String {
    ask(unlimited(), &read(text)).unwrap_err().to_string()
}

pub fn strings(numbers: &[impl ToString]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}
