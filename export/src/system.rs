//! Generators, steps and the identities that rest on them, with vectors taken entry by entry.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use grobcert_certificates::sparse::{Polynomial, Step, Term};
use grobcert_certificates::{Coefficient, Row};

/// The entries of a vector by position, of which those that are zero may be left out. An element of
/// an ideal has its only entry at 0.
pub type Vector = BTreeMap<usize, Polynomial>;

/// Multiples of rows.
pub type Sum<'a> = Vec<(Row, &'a Polynomial)>;

/// Where generators lie.
#[derive(Clone, Copy)]
pub struct Space {
    /// With the new ones of a derived problem.
    pub variables: usize,
    /// None for an ideal.
    pub rank: Option<usize>,
}

impl Space {
    /// The entries of a well-formed element.
    pub fn split(self, element: &Polynomial) -> Vector {
        if self.rank.is_none() {
            return Vector::from([(0, element.clone())]);
        }
        let mut entries = Vector::new();
        for term in &element.0 {
            let mut factors = term.monomial.factors();
            let (last, _) = factors.next_back().expect("each term has a position");
            let entry = entries.entry(last as usize - self.variables).or_default();
            entry.0.push(Term {
                coefficient: term.coefficient.clone(),
                monomial: factors.collect(),
            });
        }
        entries
    }

    pub fn split_all<'p>(self, all: impl IntoIterator<Item = &'p Polynomial>) -> Vec<Vector> {
        all.into_iter().map(|element| self.split(element)).collect()
    }
}

/// `multiple · factors · element^power − remainder` is the value of the cofactors if there are any,
/// else that of the row, else zero.
#[derive(Default)]
pub struct Identity<'a, E = Polynomial> {
    /// An identifier such as `basis_3`.
    pub name: String,
    pub multiple: Option<&'a Coefficient>,
    /// Each with a positive exponent.
    pub factors: Vec<(&'a Polynomial, u32)>,
    pub element: E,
    pub power: u32,
    pub remainder: Option<E>,
    pub cofactors: Option<Sum<'a>>,
    pub row: Option<Row>,
}

/// The problem of a certificate, a second ideal, or a derived problem.
pub struct Source<'a> {
    /// It goes before the names of the rows.
    pub label: String,
    /// What the generators are, in words.
    pub about: &'static str,
    pub space: Space,
    pub generators: Vec<Vector>,
    /// Whether n has rows of its own, as over `ZZ/n`.
    pub has_modulus: bool,
    pub steps: &'a [Step],
    pub identities: Vec<Identity<'a, Vector>>,
}

impl<'a> Source<'a> {
    /// One system for an ideal. A module has one for each position in which something happens.
    pub fn systems(&self) -> impl Iterator<Item = System<'a>> {
        let stated =
            (self.identities.iter()).flat_map(|i| [&i.element].into_iter().chain(&i.remainder));
        let positions = self.generators.iter().chain(stated).flat_map(Vector::keys);
        let positions: BTreeSet<_> = positions.copied().chain([0]).collect();
        positions.into_iter().map(|position| self.at(position))
    }

    fn at(&self, position: usize) -> System<'a> {
        let is_ideal = self.space.rank.is_none();
        let entries = self.generators.iter().map(|g| g.get(&position));
        let mut present = Vec::from_iter(entries.clone().map(|entry| entry.is_some()));
        let generators = entries
            .enumerate()
            .filter_map(|(row, entry)| Some((row, entry?.clone())));
        if self.has_modulus {
            present.extend(vec![is_ideal; self.space.rank.unwrap_or(1)]);
        }
        let first_rows = present.len();
        for step in self.steps {
            present.push(is_ideal || step.operands().any(|row| present[row]));
        }
        let mut system = System {
            label: self.label.clone(),
            about: self.about,
            variables: self.space.variables,
            entry: self.space.rank.map(|_| position + 1),
            identities: Vec::new(),
            generators: generators.collect(),
            modulus_rows: self.generators.len()..first_rows,
            steps: self.steps,
            present,
        };
        let entries = self.identities.iter().map(|i| system.entry_of(i, position));
        // The first entry stays even if it says 0 = 0, so that no identity goes uncounted.
        let kept = entries.filter(|identity| position == 0 || !identity.is_trivial());
        system.identities = kept.collect();
        system
    }
}

impl Identity<'_> {
    fn is_trivial(&self) -> bool {
        let right_is_zero = (self.cofactors.as_ref()).map_or(self.row.is_none(), Vec::is_empty);
        right_is_zero && self.element.0.is_empty() && self.remainder.iter().all(|r| r.0.is_empty())
    }
}

/// An ideal, or one position of a module: all of it is polynomials.
pub struct System<'a> {
    label: String,
    about: &'static str,
    pub variables: usize,
    /// The position in a module, from 1.
    entry: Option<usize>,
    pub identities: Vec<Identity<'a>>,
    /// Those that have this position.
    generators: Vec<(Row, Polynomial)>,
    /// They lie between the generators and the steps.
    modulus_rows: Range<Row>,
    steps: &'a [Step],
    /// A row is absent if no generator that it descends from has this position. It is then zero.
    present: Vec<bool>,
}

impl<'a> System<'a> {
    fn entry_of(&self, whole: &Identity<'a, Vector>, position: usize) -> Identity<'a> {
        let entry = |vector: &Vector| vector.get(&position).cloned().unwrap_or_default();
        let suffix = self.entry.map(|entry| format!("_entry_{entry}"));
        Identity {
            name: whole.name.clone() + &suffix.unwrap_or_default(),
            multiple: whole.multiple,
            factors: whole.factors.clone(),
            element: entry(&whole.element),
            power: whole.power,
            remainder: whole.remainder.as_ref().map(entry),
            cofactors: (whole.cofactors.as_ref()).map(|sum| self.sum(sum.iter().copied())),
            row: whole.row.filter(|&row| self.present[row]),
        }
    }

    fn sum(&self, parts: impl Iterator<Item = (Row, &'a Polynomial)>) -> Sum<'a> {
        let counts = |&(row, p): &(Row, &Polynomial)| self.present[row] && !p.0.is_empty();
        parts.filter(counts).collect()
    }

    pub fn is_entry(&self) -> bool {
        self.entry.is_some()
    }

    /// What the generators are, for a comment.
    pub fn heading(&self) -> String {
        match self.entry {
            Some(entry) => format!("Entry {entry} of {}", self.about),
            None => self.about[..1].to_uppercase() + &self.about[1..],
        }
    }

    pub fn generators(&self) -> impl Iterator<Item = (Row, &Polynomial)> {
        (self.generators.iter()).map(|(row, generator)| (*row, generator))
    }

    /// The steps that these rows rest on, each after its operands. The modulus and a Koszul step
    /// are the empty sum, since their values are zero by construction.
    pub fn steps_to(&self, rows: impl IntoIterator<Item = Row>) -> Vec<(Row, Sum<'a>)> {
        let (mut needed, mut steps) = (BTreeSet::from_iter(rows), Vec::new());
        while let Some(row) = needed.pop_last().filter(|&r| r >= self.modulus_rows.start) {
            let sum = match row
                .checked_sub(self.modulus_rows.end)
                .map(|at| &self.steps[at])
            {
                Some(Step::Sum(parts)) => self.sum(parts.iter().map(|(row, p)| (*row, p))),
                _ => Sum::new(),
            };
            needed.extend(sum.iter().map(|part| part.0));
            steps.push((row, sum));
        }
        steps.reverse();
        steps
    }

    /// The modulus, and the steps of the identities that have no cofactors.
    pub fn steps(&self) -> Vec<(Row, Sum<'a>)> {
        let modulus = self.modulus_rows.clone().filter(|&row| self.present[row]);
        let unexpanded = self.identities.iter().filter(|i| i.cofactors.is_none());
        self.steps_to(unexpanded.filter_map(|i| i.row).chain(modulus))
    }

    /// The identifier of a row's value. Macaulay2 allows no underscore in it.
    pub fn row_name(&self, row: Row) -> String {
        let name = if row < self.modulus_rows.start {
            format!("gen{}", row + 1)
        } else if row < self.modulus_rows.end {
            "modulus".to_owned()
        } else {
            format!("row{row}")
        };
        let suffix = self.entry.map(|entry| format!("entry{entry}"));
        self.label.clone() + &name + &suffix.unwrap_or_default()
    }
}
