//! An answer as text.

use std::fmt::Display;
use std::io::{self, Write};

use grobcert_solver::certificates::Integer;
use grobcert_solver::certificates::sparse::{
    Difference, Flaw, Group, Hilbert, Localised, LocalisedAnswer, Member, NotBasis, NotEqual,
    NotMember, Primes, Syzygies,
};
use grobcert_solver::{Claim, Polynomial, Problem, Question};

use crate::rows;

/// The claims that answer a question.
pub struct Text<'a> {
    pub problem: &'a Problem,
    pub question: &'a Question,
    pub claims: &'a [Claim],
    /// The claims without the basis that they rest on.
    pub answers: &'a [Claim],
    /// The basis that they state, if any.
    pub basis: &'a [&'a Polynomial],
    /// For printing long results.
    pub threads: usize,
}

/// The terms in each vector.
fn sizes(vectors: &[Vec<Polynomial>]) -> impl Iterator<Item = usize> {
    vectors
        .iter()
        .map(|vector| vector.iter().map(|f| f.0.len()).sum())
}

impl Text<'_> {
    /// Something that could be a generator: in a module, a vector.
    fn show<'a>(&'a self, element: &'a Polynomial) -> impl Display + 'a {
        self.problem.display(element)
    }

    fn scalar<'a>(&'a self, polynomial: &'a Polynomial) -> impl Display + 'a {
        polynomial.display(&self.problem.ring, &self.problem.vars)
    }

    fn whole(&self) -> &'static str {
        self.problem.module.map_or("ideal", |_| "module")
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        match (self.question, self.claims) {
            (Question::Certify(_), [Claim::Basis(basis)]) => {
                let which = if basis.reduced { "the reduced" } else { "a" };
                writeln!(out, "{which} strong Gröbner basis of the {}", self.whole())
            }
            (Question::Basis | Question::Eliminate(_), _) => self.list(out, self.basis),
            (_, [Claim::Basis(basis), Claim::Cofactors(vectors)]) => {
                rows::write(out, sizes(vectors), self.threads, |out, k| {
                    self.identity(out, self.show(&basis.elements[k].polynomial), &vectors[k])
                })
            }
            _ => (self.answers.iter()).try_for_each(|claim| self.answer(out, claim)),
        }
    }

    fn answer(&self, out: &mut dyn Write, claim: &Claim) -> io::Result<()> {
        match claim {
            Claim::Syzygies(claim) => self.syzygies(out, claim),
            Claim::NotBasis(claim) => self.not_basis(out, claim),
            Claim::Member(claim) => self.member(out, claim, None),
            Claim::NotMember(NotMember { normal_form, .. }) => {
                writeln!(out, "not a member\nnormal form: {}", self.show(normal_form))
            }
            Claim::NoPower(_) => writeln!(out, "no power is a member"),
            Claim::NoMultiple(_) => writeln!(out, "no multiple is a member"),
            Claim::Localised(claim) => self.localised(out, claim),
            Claim::Equal(_) => writeln!(out, "equal"),
            Claim::NotEqual(claim) => self.not_equal(out, claim),
            Claim::Intersection(claim) | Claim::Quotient(claim) | Claim::Saturation(claim) => {
                self.list(out, &claim.basis.iter().collect::<Vec<_>>())
            }
            Claim::Dimension(claim) => writeln!(out, "{}", claim.dimension),
            Claim::Hilbert(Hilbert {
                numerator,
                dimension,
                degree,
                ..
            }) => {
                let series = series(numerator, *dimension);
                writeln!(
                    out,
                    "series: {series}\ndimension: {dimension}\ndegree: {degree}"
                )
            }
            Claim::Primes(Primes {
                primes, unfactored, ..
            }) => {
                primes.iter().try_for_each(|p| writeln!(out, "{p}"))?;
                (unfactored.iter()).try_for_each(|n| writeln!(out, "unfactored: {n}"))
            }
            Claim::Group(Group {
                free_rank, torsion, ..
            }) => writeln!(out, "{}", group(*free_rank, torsion)),
            _ => unreachable!("no other claim answers a question"),
        }
    }

    fn list(&self, out: &mut dyn Write, elements: &[&Polynomial]) -> io::Result<()> {
        let sizes = elements.iter().map(|g| g.0.len());
        rows::write(out, sizes, self.threads, |out, k| {
            writeln!(out, "{}", self.show(elements[k]))
        })
    }

    fn syzygies(&self, out: &mut dyn Write, claim: &Syzygies) -> io::Result<()> {
        if let Some(vectors) = &claim.vectors {
            return rows::write(out, sizes(vectors), self.threads, |out, k| {
                self.vector(out, &vectors[k])
            });
        }
        writeln!(out, "syzygies kept as steps: {}", claim.rows.len())?;
        if claim.complete.as_ref().is_some_and(|c| c.with_koszul) {
            writeln!(
                out,
                "the Koszul syzygies of the generators need not be among them: with those, they generate all syzygies"
            )?;
        }
        Ok(())
    }

    fn vector(&self, out: &mut dyn Write, vector: &[Polynomial]) -> io::Result<()> {
        for (position, entry) in vector.iter().enumerate() {
            let before = if position == 0 { "[" } else { ", " };
            write!(out, "{before}{}", self.scalar(entry))?;
        }
        writeln!(out, "]")
    }

    /// As a factor of a product. A vector has its own brackets.
    fn factor(&self, element: &Polynomial) -> String {
        match self.problem.module {
            Some(_) => self.show(element).to_string(),
            None => format!("({})", self.show(element)),
        }
    }

    /// The generators are written out, so that the line can be pasted into any other system.
    fn identity(
        &self,
        out: &mut dyn Write,
        left: impl Display,
        cofactors: &[Polynomial],
    ) -> io::Result<()> {
        write!(out, "{left} =")?;
        let mut plus = "";
        for (cofactor, generator) in cofactors.iter().zip(&self.problem.generators) {
            if !cofactor.0.is_empty() {
                let (cofactor, generator) = (self.scalar(cofactor), self.factor(generator));
                write!(out, "{plus} ({cofactor})*{generator}")?;
                plus = " +";
            }
        }
        if plus.is_empty() {
            write!(out, " {}", self.show(&Polynomial::default()))?;
        }
        writeln!(out)
    }

    /// `nonzero` has the polynomials that are further factors, and their exponent.
    fn member(
        &self,
        out: &mut dyn Write,
        claim: &Member,
        nonzero: Option<(&[Polynomial], u32)>,
    ) -> io::Result<()> {
        let (f, power) = (&claim.polynomial, claim.power);
        let mut factors = Vec::new();
        let is_radical = matches!(self.question, Question::Radical(_));
        if let Some(multiple) = &claim.multiple {
            let multiple = multiple.display(&self.problem.ring);
            writeln!(out, "multiple: {multiple}")?;
            factors.push(multiple.to_string());
        } else if is_radical {
            writeln!(out, "power: {power}")?;
        } else {
            writeln!(out, "member")?;
        }
        if let Some((nonzero, exponent)) = nonzero {
            writeln!(out, "nonzero power: {exponent}")?;
            let raised = |h| format!("({})^{exponent}", self.scalar(h));
            factors.extend(nonzero.iter().filter(|_| exponent > 0).map(raised));
        }
        let Some(cofactors) = &claim.cofactors else {
            return Ok(());
        };
        factors.push(match (is_radical, factors.is_empty()) {
            (true, _) => format!("{}^{power}", self.factor(f)),
            (false, true) => self.show(f).to_string(),
            (false, false) => self.factor(f),
        });
        self.identity(out, factors.join("*"), cofactors)
    }

    /// The normal form of a no has variables of the proof's own, so it is not printed.
    fn localised(&self, out: &mut dyn Write, claim: &Localised) -> io::Result<()> {
        match &claim.answer {
            LocalisedAnswer::Member(exponent, member) => {
                self.member(out, member, Some((&claim.nonzero, *exponent)))
            }
            LocalisedAnswer::NotMember(..) => writeln!(out, "not a member"),
            LocalisedAnswer::NoPower(..) => writeln!(out, "no power is a member"),
            LocalisedAnswer::NoMultiple(..) => writeln!(out, "no multiple is a member"),
            _ => unreachable!("there is no other answer"),
        }
    }

    fn not_equal(&self, out: &mut dyn Write, claim: &NotEqual) -> io::Result<()> {
        let (which, generators) = match claim.difference {
            Difference::OnlyInProblem => ("first", &self.problem.generators),
            Difference::OnlyInOther => ("second", &claim.other),
        };
        let (whole, generator) = (self.whole(), self.show(&generators[claim.index]));
        writeln!(out, "not equal\nonly in the {which} {whole}: {generator}")
    }

    fn not_basis(&self, out: &mut dyn Write, claim: &NotBasis) -> io::Result<()> {
        let whole = self.whole();
        writeln!(out, "not a strong Gröbner basis of the {whole}")?;
        match &claim.flaw {
            Flaw::Outside {
                index, normal_form, ..
            } => {
                let outside = self.show(&claim.candidate[*index]);
                writeln!(out, "outside the {whole}: {outside}")?;
                writeln!(out, "normal form: {}", self.show(normal_form))
            }
            Flaw::MissingLeadingTerm(element) => {
                let member = &element.polynomial;
                let lead = Polynomial(member.0.iter().take(1).cloned().collect());
                writeln!(out, "missing leading term: {}", self.show(&lead))?;
                writeln!(out, "member that has it: {}", self.show(member))
            }
            _ => Ok(()),
        }
    }
}

/// Such as `(1 + 2*t - t^2)/(1 - t)^3`.
fn series(numerator: &[Integer], dimension: i64) -> String {
    let mut text = String::new();
    let coefficients = numerator.iter().map(Integer::to_string).enumerate();
    for (power, coefficient) in coefficients.filter(|(_, coefficient)| coefficient != "0") {
        let size = coefficient.trim_start_matches('-');
        text += match (size.len() < coefficient.len(), text.is_empty()) {
            (true, true) => "-",
            (true, false) => " - ",
            (false, true) => "",
            (false, false) => " + ",
        };
        text += &match (size, power) {
            (_, 0) => size.to_owned(),
            ("1", 1) => "t".to_owned(),
            ("1", _) => format!("t^{power}"),
            (_, 1) => format!("{size}*t"),
            _ => format!("{size}*t^{power}"),
        };
    }
    if text.contains(' ') && dimension > 0 {
        text = format!("({text})");
    }
    match dimension {
        ..0 => "0".to_owned(),
        0 => text,
        1 => format!("{text}/(1 - t)"),
        _ => format!("{text}/(1 - t)^{dimension}"),
    }
}

/// Such as `Z^3 + Z/2 + Z/6`.
fn group(free_rank: u64, torsion: &[Integer]) -> String {
    let free = match free_rank {
        0 if torsion.is_empty() => Some("0".to_owned()),
        0 => None,
        1 => Some("Z".to_owned()),
        _ => Some(format!("Z^{free_rank}")),
    };
    let cyclic = torsion.iter().map(|order| format!("Z/{order}"));
    let summands: Vec<_> = free.into_iter().chain(cyclic).collect();
    summands.join(" + ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn integers(list: &[i64]) -> Vec<Integer> {
        list.iter().map(|&n| n.into()).collect()
    }

    #[test]
    fn a_series_has_no_idle_terms_factors_or_exponents() {
        let text = |numerator, dimension| series(&integers(numerator), dimension);
        assert_eq!(text(&[1, 2, 0, -1], 3), "(1 + 2*t - t^3)/(1 - t)^3");
        assert_eq!(text(&[1, 1, -3], 0), "1 + t - 3*t^2");
        assert_eq!(text(&[1], 1), "1/(1 - t)");
        assert_eq!(text(&[], -1), "0");
    }

    #[test]
    fn a_group_is_the_sum_of_its_parts() {
        let text = |rank, torsion| group(rank, &integers(torsion));
        assert_eq!(text(3, &[2, 6]), "Z^3 + Z/2 + Z/6");
        assert_eq!(
            [text(1, &[]), text(0, &[5]), text(0, &[])],
            ["Z", "Z/5", "0"]
        );
    }
}
