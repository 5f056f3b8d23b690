//! Lists and polynomials as text, abbreviated if nobody could read them.

use std::cell::Cell;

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
        let (ring, vars) = (&self.problem.ring, &self.problem.vars);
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
