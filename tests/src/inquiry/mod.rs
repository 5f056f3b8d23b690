//! The questions that only the solver answers, and all questions about modules.

mod ask;
mod generate;

use grobcert_solver::{Membership, Overrides, Polynomial, Problem, Question};

use crate::System;
use crate::reference::{Doubt, Ideal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Equal,
    Intersect,
    Quotient,
    Saturate,
    Member,
    Radical,
    Multiple,
    Dimension,
    Hilbert,
    Primes,
    Group(Option<u32>),
    Basis,
    Cofactors,
    Syzygies,
    CompactSyzygies,
    Certify,
}

/// A problem and a question, as text.
#[derive(Clone, Debug)]
pub struct Inquiry {
    kind: Kind,
    /// Its generators are vectors if there is a rank.
    system: System,
    /// The rank and the position.
    module: Option<(usize, &'static str)>,
    /// So many more variables make the checker list monomials instead of packing them.
    unused: usize,
    /// The generators of J, the candidate, or the polynomials asked about.
    other: Vec<String>,
    nonzero: Vec<String>,
    compact: bool,
    /// The order of a basis from which an operation starts.
    start: Option<String>,
    /// Whether a saturation goes by quotients.
    by_quotients: bool,
}

impl Inquiry {
    fn problem(&self) -> Problem {
        self.problem_in(&self.system.order)
    }

    fn problem_in(&self, order: &str) -> Problem {
        let System {
            ring,
            vars,
            generators,
            ..
        } = &self.system;
        let unused = (0..self.unused).map(|k| format!("u{k}"));
        let names = Vec::from_iter(vars.iter().map(|&x| x.to_owned()).chain(unused));
        let order = match self.unused {
            _ if names.is_empty() => "grevlex".to_owned(),
            1.. if vars.is_empty() => "grevlex".to_owned(),
            count @ 1.. if self.kind != Kind::Hilbert => format!("{order}, grevlex({count})"),
            _ => order.to_owned(),
        };
        let mut text = format!("ring: {ring}\nvars: {}\norder: {order}\n", names.join(", "));
        if let Some((rank, position)) = self.module {
            text += &format!("rank: {rank}\nposition: {position}\n");
        }
        text += &generators.join("\n");
        grobcert_solver::read_problem(text.as_bytes(), &Overrides::default())
            .unwrap_or_else(|error| panic!("{error}\n{text}"))
    }

    fn question(&self, problem: &Problem) -> Question {
        let other = read(&self.other, problem);
        let of = Membership::each(other.clone())
            .compact(self.compact)
            .nonzero(read(&self.nonzero, problem));
        match self.kind {
            Kind::Equal => Question::Equal(other),
            Kind::Intersect => Question::Intersect(other),
            Kind::Quotient => Question::Quotient(other),
            Kind::Saturate => Question::Saturate(other),
            Kind::Member => Question::Member(of),
            Kind::Radical => Question::Radical(of),
            Kind::Multiple => Question::Multiple(of),
            Kind::Dimension => Question::Dimension,
            Kind::Hilbert => Question::Hilbert,
            Kind::Primes => Question::Primes,
            Kind::Group(degree) => Question::Group(degree),
            Kind::Basis => Question::Basis,
            Kind::Cofactors => Question::Cofactors,
            Kind::Syzygies => Question::Syzygies,
            Kind::CompactSyzygies => Question::CompactSyzygies,
            Kind::Certify => Question::Certify(other),
        }
    }

    /// Whether the bases on which the question turns take the reference no more than so much work.
    pub fn is_easy(&self, work: usize) -> bool {
        let problem = self.problem();
        let (other, nonzero) = (read(&self.other, &problem), read(&self.nonzero, &problem));
        let result = Ideal::within(&problem, &[], work).and_then(|ideal| match self.kind {
            Kind::Equal => ideal.other(&other),
            Kind::Intersect => ideal.intersection(&other),
            Kind::Quotient => ideal.quotient(&other),
            Kind::Saturate => ideal.saturation(&other),
            Kind::Radical => (other.iter()).try_fold(ideal.clone(), |_, f| {
                ideal.where_nonzero(nonzero.iter().chain([f]))
            }),
            _ => ideal.where_nonzero(&nonzero),
        });
        let start = self.start.as_ref().filter(|_| self.is_operation());
        let start = start.and_then(|order| Ideal::within(&self.problem_in(order), &[], work).err());
        match result.err().or(start) {
            Some(Doubt::False(why)) => panic!("{why}: {self:?}"),
            doubt => doubt.is_none(),
        }
    }

    fn is_operation(&self) -> bool {
        matches!(self.kind, Kind::Intersect | Kind::Quotient | Kind::Saturate)
    }
}

fn read(texts: &[String], problem: &Problem) -> Vec<Polynomial> {
    let read = |text: &String| {
        grobcert_solver::read_polynomial(text, problem).unwrap_or_else(|error| panic!("{error}"))
    };
    texts.iter().map(read).collect()
}
