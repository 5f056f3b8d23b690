//! Lists and polynomials as text, abbreviated if nobody could read them.

use std::cell::Cell;
use std::fmt::{self, Formatter};

use grobcert_certificates::sparse::{Polynomial, Problem};

/// A list or a polynomial with more items than this is cut down to its first few.
const MOST: usize = 500;
const SHOWN: usize = 20;

pub(super) struct Abridger<'a> {
    pub problem: &'a Problem,
    /// Nothing is abbreviated.
    pub full: bool,
    pub has_cut: Cell<bool>,
}

impl Abridger<'_> {
    /// How many of so many items are shown.
    pub fn shown(&self, count: usize) -> usize {
        if self.full || count <= MOST {
            return count;
        }
        self.has_cut.set(true);
        SHOWN
    }

    /// The items as text. The last says how many are left out, if any are.
    pub fn items<T>(&self, all: &[T], show: impl Fn(&T) -> String) -> Vec<String> {
        let (shown, rest) = all.split_at(self.shown(all.len()));
        let more = (!rest.is_empty()).then(|| format!("... ({} more)", rest.len()));
        shown.iter().map(show).chain(more).collect()
    }

    pub fn polynomial(&self, polynomial: &Polynomial) -> String {
        self.polynomial_of(self.problem, polynomial)
    }

    /// In the ring and the variables of some other problem.
    pub fn polynomial_of(&self, problem: &Problem, polynomial: &Polynomial) -> String {
        let (ring, vars) = (&problem.ring, &problem.vars);
        match polynomial.0.split_at(self.shown(polynomial.0.len())) {
            (_, []) => polynomial.display(ring, vars).to_string(),
            (shown, rest) => {
                let start = Polynomial(shown.to_vec());
                format!(
                    "{} + ... ({} more terms)",
                    start.display(ring, vars),
                    rest.len()
                )
            }
        }
    }

    /// Something that could be a generator: a polynomial, or in a module a vector.
    pub fn element(&self, element: &Polynomial) -> String {
        match self.problem.module {
            None => self.polynomial(element),
            Some(_) => self.vector(&self.problem.entries(element)),
        }
    }

    /// One item a line.
    pub fn lines<T>(
        &self,
        f: &mut Formatter<'_>,
        all: &[T],
        show: impl Fn(&T) -> String,
    ) -> fmt::Result {
        if all.is_empty() {
            writeln!(f, "  (none)")?;
        }
        (self.items(all, show).iter()).try_for_each(|line| writeln!(f, "  {line}"))
    }

    pub fn elements(&self, f: &mut Formatter<'_>, all: &[Polynomial]) -> fmt::Result {
        self.lines(f, all, |element| self.element(element))
    }

    /// The polynomial, in parentheses unless it is one name or one natural number.
    pub fn factor(&self, polynomial: &Polynomial) -> String {
        let text = self.polynomial(polynomial);
        if text.contains([' ', '*', '^', '-', '/']) {
            format!("({text})")
        } else {
            text
        }
    }

    pub fn vector(&self, vector: &[Polynomial]) -> String {
        format!(
            "[{}]",
            self.items(vector, |f| self.polynomial(f)).join(", ")
        )
    }
}
