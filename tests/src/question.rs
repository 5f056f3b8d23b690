//! The questions that the engine answers, and what must hold of every answer.

use grobcert_certificates::{Certificate, Claim, Encoding, ModuleOrder, Polynomial, Problem};
use grobcert_checker::{Method, check};
use grobcert_engine::{self as engine, Algorithm, Answer, Error, Options};
use grobcert_input::write_problem;

use crate::{Choices, System, reference};

/// Every algorithm.
pub const ALGORITHMS: [Algorithm; 3] = [
    Algorithm::Weak,
    Algorithm::KandriRodyKapur,
    Algorithm::PanLichtblau,
];
/// Every module order.
pub const MODULE_ORDERS: [ModuleOrder; 3] =
    [ModuleOrder::Schreyer, ModuleOrder::Pot, ModuleOrder::Top];
/// Every method of the checker.
pub const METHODS: [Method; 3] = [Method::Pairs, Method::AllPairs, Method::Cover];

/// A function of the engine, with its arguments. The solver is left out on purpose: these tests use
/// options that only the engine has, and judge by themselves whether claims answer a question.
#[derive(Clone, Debug)]
pub enum Question {
    Basis,
    Cofactors,
    Syzygies,
    CompactSyzygies,
    Member(Polynomial),
    RadicalMember(Polynomial),
    Multiple(Polynomial),
    Eliminate(Vec<usize>),
    Certify(Vec<Polynomial>),
}

impl Question {
    /// A question about the system. Yes and no are both likely answers.
    pub fn generate(choices: &mut Choices, system: &System) -> Self {
        let kind = choices.below(9);
        let mut polynomial = || {
            system.read(&match choices.below(3) {
                0 => system.term(choices),
                1 => system.polynomial(choices),
                _ => system.member(choices),
            })
        };
        match kind {
            0 => Self::Basis,
            1 => Self::Cofactors,
            2 => Self::Syzygies,
            3 => Self::CompactSyzygies,
            6 if system.ring == "ZZ" => Self::Multiple(polynomial()),
            4 | 6 => Self::Member(polynomial()),
            5 => Self::RadicalMember(polynomial()),
            7 => Self::Eliminate(
                (0..system.vars.len())
                    .filter(|_| choices.one_in(2))
                    .collect(),
            ),
            _ => Self::Certify(candidate(choices, system)),
        }
    }

    /// Whether the basis on which the question turns takes the reference no more than so much work.
    /// A small system can be hard in another order, or with the variable that a radical adds.
    pub fn is_easy(&self, problem: &Problem, work: usize) -> bool {
        let solves = |drop| reference::solve(problem, drop, work).is_ok();
        match self {
            Self::RadicalMember(f) => solves(&[]) && reference::has_power(problem, f, work).is_ok(),
            Self::Eliminate(drop) => solves(drop),
            _ => solves(&[]),
        }
    }

    /// The engine's answer.
    pub fn ask(&self, problem: &Problem, options: &Options) -> Result<Answer, Error> {
        match self {
            Self::Basis => engine::basis(problem, options),
            Self::Cofactors => engine::cofactors(problem, options),
            Self::Syzygies => engine::syzygies(problem, options),
            Self::CompactSyzygies => engine::compact_syzygies(problem, options),
            Self::Member(f) => engine::member(problem, f, options),
            Self::RadicalMember(f) => engine::radical_member(problem, f, options),
            Self::Multiple(f) => engine::multiple(problem, f, options),
            Self::Eliminate(drop) => engine::eliminate(problem, drop, options),
            Self::Certify(candidate) => engine::certify(problem, candidate, options),
        }
    }

    /// Whether the claims answer this question: true claims about something else would not do.
    pub fn is_answered_by(&self, claims: &[Claim]) -> bool {
        use Claim::{Member, NoMultiple, NoPower, NotMember};
        match (self, claims) {
            (Self::Basis, [Claim::Basis(basis)])
            | (Self::Cofactors, [Claim::Basis(basis), Claim::Cofactors(_)]) => basis.reduced,
            (
                Self::Syzygies,
                [
                    Claim::Syzygies {
                        vectors: Some(_),
                        complete: Some(_),
                        ..
                    },
                ],
            )
            | (
                Self::CompactSyzygies,
                [
                    Claim::Syzygies {
                        complete: Some(_), ..
                    },
                ],
            ) => true,
            (
                Self::Member(f),
                [
                    ..,
                    Member {
                        polynomial,
                        power: 1,
                        multiple: None,
                        ..
                    }
                    | NotMember { polynomial, .. },
                ],
            )
            | (
                Self::RadicalMember(f),
                [
                    ..,
                    Member {
                        polynomial,
                        multiple: None,
                        ..
                    }
                    | NoPower { polynomial, .. },
                ],
            )
            | (
                Self::Multiple(f),
                [
                    ..,
                    Member {
                        polynomial,
                        power: 1,
                        ..
                    }
                    | NoMultiple { polynomial, .. },
                ],
            ) => f == polynomial,
            (Self::Eliminate(asked), [Claim::Elimination { drop, basis }]) => {
                asked == drop && basis.reduced
            }
            (Self::Certify(asked), [.., Claim::NotBasis { candidate, .. }]) => asked == candidate,
            (Self::Certify(asked), [Claim::Basis(basis)]) => {
                basis.elements.iter().map(|g| &g.polynomial).eq(asked)
            }
            _ => false,
        }
    }
}

/// The reference's basis, which is not reduced, or else the generators; perhaps spoilt.
fn candidate(choices: &mut Choices, system: &System) -> Vec<Polynomial> {
    let problem = system.problem();
    let mut candidate = reference::basis(&problem, 20_000).unwrap_or(problem.generators);
    for _ in 0..choices.below(3) {
        match choices.below(4) {
            0 => candidate.push(system.read(&system.member(choices))),
            1 => candidate.insert(0, system.read(&system.polynomial(choices))),
            2 if !candidate.is_empty() => {
                drop(candidate.swap_remove(choices.below(candidate.len())))
            }
            _ => candidate.reverse(),
        }
    }
    candidate
}

/// The checker must accept the certificate under every method.
pub fn assert_accepted(certificate: &Certificate) {
    for method in METHODS {
        let options = grobcert_checker::Options::default()
            .threads(1)
            .method(method);
        if let Err(error) = check(certificate, &options) {
            panic!(
                "{error}\nunder {method}, for\n{}",
                write_problem(&(&certificate.problem).into())
            );
        }
    }
}

/// The certificate must come back unchanged from both encodings.
pub fn assert_round_trips(certificate: &Certificate) {
    for encoding in [Encoding::Json, Encoding::Binary] {
        let mut bytes = Vec::new();
        certificate
            .write(&mut bytes, encoding)
            .expect("the certificate can be written");
        assert_eq!(
            Certificate::read(&bytes).as_ref(),
            Ok(certificate),
            "{encoding:?}"
        );
    }
}
