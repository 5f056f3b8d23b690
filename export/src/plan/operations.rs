//! The identities of the claims that bring a second ideal J, or a derived problem.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{
    Derived, Difference, Equal, Localised, LocalisedAnswer, NotEqual, Operation, Polynomial,
    Primes, Route,
};

use super::{Draft, OWN, Scope};
use crate::derived::{self, Generators};
use crate::system::Vector;

const OTHER: &str = "the generators of the second ideal or module";

impl<'a> Draft<'a> {
    pub(super) fn equal(&mut self, claim: &'a Equal) -> Scope {
        let other = self.stated(OTHER, &claim.other);
        let other = self.open("other", other, &claim.other_steps);
        let generators = &self.certificate.problem.generators;
        for (source, kind, elements, rows) in [
            (OWN, "other_in_first", &claim.other, &claim.rows),
            (other, "first_in_other", generators, &claim.other_rows),
        ] {
            for (at, element) in self.space.split_all(elements).into_iter().enumerate() {
                self.identity(source, kind, element, rows.get(at).copied());
            }
        }
        ("each generator of either ideal lies in the other one", "")
    }

    pub(super) fn not_equal(&mut self, claim: &'a NotEqual) -> Scope {
        let own = &self.certificate.problem.generators;
        let (has, lacks) = match claim.difference {
            Difference::OnlyInProblem => (own, self.stated(OTHER, &claim.other)),
            Difference::OnlyInOther => (&claim.other, self.stated("the generators", own)),
        };
        let source = self.open("lacking", lacks, &claim.steps);
        self.basis(source, "evidence", &claim.basis.basis);
        let both = [&has[claim.index], &claim.normal_form];
        self.division(source, claim.row, None, both);
        (
            "each element of the basis that serves as evidence lies in its ideal",
            "the two ideals differ",
        )
    }

    pub(super) fn intersection(&mut self, claim: &'a Operation) -> Scope {
        let start = self.start(claim);
        if let Route::Elimination(evidence) = &claim.route {
            let generators = derived::intersection(self.space, &start, &claim.other);
            self.eliminate(generators, evidence, &claim.basis);
        }
        (
            "each element of the result lies in the intersection",
            "the result generates the intersection and is its reduced strong Groebner basis",
        )
    }

    pub(super) fn quotient(&mut self, claim: &'a Operation) -> Scope {
        let start = self.start(claim);
        if let Route::Quotients(chain) = &claim.route {
            self.divide(start, &claim.other, chain, Some(&claim.basis));
        }
        (
            "each element of the result lies in the quotient I : J",
            "the result generates the quotient and is its reduced strong Groebner basis",
        )
    }

    pub(super) fn saturation(&mut self, claim: &'a Operation) -> Scope {
        let start = self.start(claim);
        let rest = "the result generates the saturation and is its reduced strong Groebner basis";
        match &claim.route {
            Route::Elimination(evidence) => {
                let generators = derived::saturation(self.ring(), self.space, &start, &claim.other);
                self.eliminate(generators, evidence, &claim.basis);
            }
            Route::Quotients(chain) => self.divide(start, &claim.other, chain, Some(&claim.basis)),
            _ => return ("", rest),
        }
        ("each element of the result lies in the saturation", rest)
    }

    pub(super) fn localised(&mut self, claim: &'a Localised) -> Scope {
        let mut units = Vec::from_iter(&claim.nonzero);
        let evidence = match &claim.answer {
            LocalisedAnswer::Member(exponent, member) => {
                let factors = units.into_iter().map(|h| (h, *exponent));
                self.member(member).factors = factors.filter(|factor| factor.1 > 0).collect();
                let what = "the stated product with the non-zero polynomials lies in the ideal";
                return (what, "");
            }
            LocalisedAnswer::NotMember(evidence, _) | LocalisedAnswer::NoMultiple(evidence, _) => {
                evidence
            }
            LocalisedAnswer::NoPower(evidence, polynomial) => {
                units.push(polynomial);
                evidence
            }
            _ => return ("", "the claims of other kinds hold"),
        };
        let own = &self.sources[OWN].generators;
        let generators = derived::localisation(self.ring(), self.space, own, &units);
        let source = self.open("derived", generators, &evidence.steps);
        self.basis(source, "evidence", &evidence.basis);
        match &claim.answer {
            LocalisedAnswer::NotMember(_, no) => self.not_member(source, no),
            LocalisedAnswer::NoMultiple(_, no) => self.no_multiple(source, no),
            _ => "",
        };
        (
            "each element of the basis that serves as evidence lies in the derived ideal",
            "no product of the kind asked for, with the non-zero polynomials, lies in the ideal",
        )
    }

    pub(super) fn primes(&mut self, claim: &'a Primes) -> Scope {
        let basis = &claim.basis.basis;
        self.basis(OWN, "evidence", basis);
        for (number, evidence) in &claim.quotients {
            let start = self.space.split_all(basis.polynomials());
            let divisor = [derived::constant(self.ring(), number.clone())];
            self.divide(start, &divisor, std::slice::from_ref(evidence), None);
        }
        (
            "each element of the bases that serve as evidence lies in the ideal, or in its quotient",
            "the primes p for which I : p differs from I are the stated ones",
        )
    }

    /// What stands for the generators of I in a derived problem.
    fn start(&mut self, claim: &Operation) -> Vec<Vector> {
        let Some(start) = &claim.start else {
            return self.sources[OWN].generators.clone();
        };
        self.basis(OWN, "evidence", &start.basis);
        self.space.split_all(start.basis.polynomials())
    }

    /// Holds the stated result, and not the evidence's own copy of it, against the rows. An element
    /// that has none is held against zero, which fails.
    fn result(&mut self, source: usize, stated: Vec<Vector>, rows: &[Row]) {
        for (at, element) in stated.into_iter().enumerate() {
            self.identity(source, "result", element, rows.get(at).copied());
        }
    }

    fn eliminate(&mut self, generators: Generators, evidence: &'a Derived, stated: &[Polynomial]) {
        let new = Vec::from_iter(self.space.variables..generators.space.variables);
        let elements = evidence.basis.elements.iter();
        let kept = elements.filter(|element| element.polynomial.is_free_of(&new));
        let rows = Vec::from_iter(kept.map(|element| element.row));
        let source = self.open("derived", generators, &evidence.steps);
        self.result(source, self.space.split_all(stated), &rows);
    }

    /// Each quotient starts from the one before, and the last gives the result if one is stated.
    fn divide(
        &mut self,
        mut start: Vec<Vector>,
        by: &[Polynomial],
        chain: &'a [Derived],
        stated: Option<&[Polynomial]>,
    ) {
        let last = by.len();
        for (link, evidence) in (1..).zip(chain) {
            let generators = derived::quotient(self.ring(), self.space, &start, by);
            let (mut quotient, mut rows) = (Vec::new(), Vec::new());
            for element in &evidence.basis.elements {
                let mut entries = generators.space.split(&element.polynomial);
                if let Some(entry) = entries.remove(&last).filter(|_| entries.is_empty()) {
                    quotient.push(entry);
                    rows.push(element.row);
                }
            }
            let source = self.open("derived", generators, &evidence.steps);
            let in_last = |entry: &Polynomial| Vector::from([(last, entry.clone())]);
            if let Some(stated) = stated.filter(|_| link == chain.len()) {
                return self.result(source, stated.iter().map(in_last).collect(), &rows);
            }
            for (entry, row) in quotient.iter().zip(rows) {
                self.identity(source, "quotient", in_last(entry), Some(row));
            }
            start = self.space.split_all(&quotient);
        }
    }
}
