//! The questions that the engine answers, and what must hold of every answer.

use grobcert_certificates::{
    Block, Certificate, Claim, Encoding, ModuleOrder, Polynomial, Problem, sparse,
};
use grobcert_checker::{Method, check, verify};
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

/// A function of the engine, with its arguments. The solver is left out here: these tests use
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
        let problem = &problem.into();
        let solves = |drop| reference::Ideal::within(problem, drop, work).is_ok();
        match self {
            Self::RadicalMember(f) => {
                solves(&[]) && reference::has_power(problem, &f.into(), work).is_ok()
            }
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

    /// The engine's certificate in the sparse model, which may need format 2.
    pub fn ask_sparse(
        &self,
        problem: &Problem,
        options: &Options,
    ) -> Result<sparse::Certificate, Error> {
        use engine::sparse::Question as Asked;
        let stated = Vec::from_iter(
            self.clone()
                .polynomials()
                .iter()
                .map(sparse::Polynomial::from),
        );
        let (polynomials, expand) = (&stated[..], true);
        let question = match self {
            Self::Basis => Asked::Basis,
            Self::Cofactors => Asked::Cofactors,
            Self::Syzygies => Asked::Syzygies { expand },
            Self::CompactSyzygies => Asked::Syzygies { expand: false },
            Self::Member(_) => Asked::Member {
                polynomials,
                expand,
            },
            Self::RadicalMember(_) => Asked::RadicalMember {
                polynomials,
                expand,
            },
            Self::Multiple(_) => Asked::Multiple {
                polynomials,
                expand,
            },
            Self::Eliminate(drop) => Asked::Eliminate(drop),
            Self::Certify(_) => Asked::Certify(polynomials),
        };
        let certificate =
            engine::sparse::answer(&problem.into(), question, options)?.into_certificate();
        let claims = in_format_1(&certificate);
        assert!(self.is_answered_by(&claims), "{claims:?} for {self:?}");
        Ok(certificate)
    }

    fn polynomials(&mut self) -> &mut [Polynomial] {
        match self {
            Self::Member(f) | Self::RadicalMember(f) | Self::Multiple(f) => std::slice::from_mut(f),
            Self::Certify(candidate) => candidate,
            _ => &mut [],
        }
    }

    /// Adds so many unused variables that the checker lists monomials instead of packing them.
    pub fn widen(&mut self, problem: &mut Problem) {
        const UNUSED: usize = 33;
        problem.vars.extend((0..UNUSED).map(|k| format!("u{k}")));
        problem.order.0.push(Block::Grevlex(UNUSED));
        let all = problem.generators.iter_mut().chain(self.polynomials());
        for term in all.flat_map(|f| &mut f.0) {
            term.exponents.resize(problem.vars.len(), 0);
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

/// The claims without all that only format 2 can say.
fn in_format_1(certificate: &sparse::Certificate) -> Vec<Claim> {
    use sparse::Claim::{Basis, Elimination, Syzygies};
    let plain = |mut claim| {
        reference::row_of(&mut claim).map(Option::take);
        match &mut claim {
            Basis(basis) | Elimination(sparse::Elimination { basis, .. }) => {
                basis.evidence = sparse::Evidence::Absent
            }
            Syzygies(claim) => claim.complete.iter_mut().for_each(|complete| {
                (complete.with_koszul, complete.cover.unlisted_koszul) = (false, false)
            }),
            _ => {}
        }
        claim
            .to_dense(certificate.problem.vars.len())
            .expect("format 1 has such a claim")
    };
    certificate.claims.iter().cloned().map(plain).collect()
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

/// The checker must verify the certificate under every method.
pub fn assert_verified(certificate: &sparse::Certificate) {
    for method in METHODS {
        let options = grobcert_checker::Options::default().threads(1);
        if let Err(error) = verify(certificate, &options.method(method)) {
            panic!("{error}\nunder {method}, for\n{:?}", certificate.problem);
        }
    }
}

/// The certificate must come back unchanged from format 2 and from the format that it chooses.
pub fn assert_survives_both_formats(certificate: &sparse::Certificate) {
    for encoding in [Encoding::Json, Encoding::Binary] {
        let (mut chosen, mut second) = (Vec::new(), Vec::new());
        let written = certificate.write(&mut chosen, encoding);
        written
            .and(certificate.write_format_2(&mut second, encoding))
            .expect("the certificate can be written");
        for bytes in [chosen, second] {
            assert_eq!(
                sparse::Certificate::read(&bytes).as_ref(),
                Ok(certificate),
                "{encoding:?}"
            );
        }
    }
}
