//! Membership without a basis. A generator u·v + (other variables), with a unit u, defines v. A
//! polynomial is divided by replacing the defined variables, from the outputs down to the inputs.
//!
//! Nothing here depends on the monomial order, so the monomials and steps are kept apart from those
//! of the other ways until the answer is known.

mod consequences;
mod constraints;
mod logic;
mod orientation;
mod rules;
mod samples;
mod sequence;
mod words;

use std::sync::Arc;

use grobcert_certificates::Row;

use crate::element::Element;
use crate::polynomial::Polynomial;
use crate::steps::{Step, Summand};
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Event, Options, Way};
use consequences::Copies;
use constraints::Echelon;
use orientation::{Orientation, Shape};
use rules::{Division, LOCAL, PRODUCT, Rules, Terms, finished};
use sequence::{Sequence, Stop};
use words::{Variable, Word};

/// The first turn allows a division this many products for each term of the input.
const PRODUCTS_PER_TERM: u64 = 20;
/// Each turn allows this many times the work of the one before.
const GROWTH: u64 = 4;
/// No division gets more, unless its first turn does.
const MAX_ALLOWANCE: u64 = 1 << 31;

/// A polynomial is the remainder plus the value of the row.
pub(crate) struct Divided<P> {
    pub(crate) remainder: P,
    pub(crate) row: Row,
}

/// A polynomial, and what is left of it once no defined variable is.
type Goal<R> = (Terms<R>, Option<Divided<Terms<R>>>);

pub(crate) struct Definitions<R: Domain> {
    rules: Rules<R>,
    generators: Vec<Terms<R>>,
    /// For each variable x, the generator x² − x.
    booleans: Vec<Option<Row>>,
    /// Its definitions and constraints leave it as they are taken in.
    orientation: Orientation,
    echelon: Echelon<R>,
    /// Whether the generators are known to be a strong basis in the problem's order.
    is_basis: bool,
    targets: Vec<Goal<R>>,
    /// The work that a division may take in the next turn.
    allowance: u64,
    /// Whether definitions have absorbed others, which waits until a division has failed.
    absorbed: bool,
}

impl<R: Domain> Definitions<R> {
    /// `None` unless most of the generators define variables. The modulus is not among them.
    pub(crate) fn new(
        ws: &Workspace<R>,
        (generators, modulus): (&[Element<R>], Option<&R::Element>),
        targets: &[Polynomial<R>],
    ) -> Option<Self> {
        let variables = ws.monomials.variables();
        let sizes = [variables, ws.steps.generators];
        let ring = Arc::clone(&ws.ring);
        let mut rules = Rules::new(ring, modulus.cloned(), sizes, ws.budget.clone());
        let (mut shapes, mut booleans) = (Vec::new(), vec![None; variables]);
        let generators = generators.iter().map(|g| rules.import(ws, g.value()));
        let generators: Vec<_> = generators.collect::<Option<_>>()?;
        for (row, terms) in generators.iter().enumerate() {
            if let Some(x) = rules.boolean_of(terms) {
                booleans[x as usize] = Some(row);
            } else if !terms.is_empty() {
                let linear =
                    |word, c| rules.words.factors(word).len() == 1 && rules.inverse(c).is_some();
                let terms: Vec<_> = terms.iter().map(|(w, c)| (*w, linear(*w, c))).collect();
                shapes.push(Shape::new(&rules.words, row, &terms));
            }
        }
        let marked: Vec<bool> = booleans.iter().map(Option::is_some).collect();
        let orientation = Orientation::new(&shapes, &marked);
        if orientation.definitions.len() < orientation.constraints.len() {
            return None;
        }
        let targets = targets.iter().map(|f| Some((rules.import(ws, f)?, None)));
        let targets: Vec<_> = targets.collect::<Option<_>>()?;
        let longest = targets.iter().map(|target| target.0.len()).max();
        let terms = generators
            .iter()
            .map(Vec::len)
            .chain(longest)
            .sum::<usize>();
        Some(Self {
            rules,
            generators,
            booleans,
            is_basis: orientation.follows_order,
            orientation,
            echelon: Echelon::new(),
            targets,
            absorbed: false,
            allowance: 100 * LOCAL + PRODUCTS_PER_TERM * PRODUCT * terms as u64,
        })
    }

    pub(crate) fn work(&self) -> u64 {
        self.rules.budget.work
    }

    /// Whether the target at this position has reached zero.
    pub(crate) fn is_member(&self, target: usize) -> bool {
        (self.targets[target].1.as_ref()).is_some_and(|left| left.remainder.is_empty())
    }

    /// Whether the generators are a strong basis, and every remainder is the normal form.
    pub(crate) fn has_normal_forms(&self) -> bool {
        self.is_basis && self.targets.iter().all(|target| target.1.is_some())
    }

    /// Takes a turn. Returns false if a further one would be of no use.
    pub(crate) fn advance(&mut self, options: &Options) -> Result<bool, Error> {
        self.take_in_definitions()?;
        let mut exhausted = false;
        for k in 0..self.targets.len() {
            if self.targets[k].1.is_none() {
                options.report(|| Event::Progress {
                    way: Way::Definitions,
                    degree: 0,
                    basis: self.generators.len(),
                    queue: self.targets.len() - k,
                });
                let f = self.targets[k].0.clone();
                let left = self.divide(&f, self.allowance)?;
                exhausted |= left.is_none();
                self.targets[k].1 = left.map(|f| self.close(f));
            }
        }
        let left = |k: &usize| self.targets[*k].1.is_some() && !self.is_member(*k);
        let left: Vec<usize> = (0..self.targets.len()).filter(left).collect();
        if !left.is_empty() {
            exhausted |= finished(self.take_in_constraints())?.is_none();
        }
        for k in left {
            exhausted |= finished(self.divide_by_constraints(k))?.is_none();
        }
        self.allowance = self.allowance.saturating_mul(GROWTH);
        Ok(exhausted && self.allowance <= MAX_ALLOWANCE)
    }

    fn take_in_definitions(&mut self) -> Result<(), Error> {
        let definitions = std::mem::take(&mut self.orientation.definitions);
        let mut booleans = std::mem::take(&mut self.booleans);
        let given = |&(v, _): &(Variable, Row)| booleans[v as usize].take();
        let given: Vec<_> = definitions.iter().map(given).collect();
        let support =
            |row: Row| (self.rules.words).support(&mut self.generators[row].iter().map(|t| t.0));
        let mut supports = definitions.iter().map(|&(v, row)| (v, support(row)));
        let partners = samples::partners(&mut supports, booleans.len());
        for (x, row) in (0..).zip(booleans).filter_map(|(x, row)| Some((x, row?))) {
            self.rules
                .assume_boolean(x, partners[x as usize], (row, &self.generators[row]));
            self.rules.logic.offer(x);
        }
        let mut copies = Copies::default();
        for ((rank, (v, row)), given) in (1..).zip(definitions).zip(given) {
            if let Some(row) = given {
                self.rules
                    .assume_boolean(v, None, (row, &self.generators[row]));
            }
            let generator = (row, &self.generators[row]);
            let follows = self.rules.define(&mut copies, (v, rank), generator)?;
            self.is_basis &= follows || given.is_none();
        }
        Ok(())
    }

    /// Tries each sequence of substitution until one ends.
    fn divide(&mut self, terms: &Terms<R>, work: u64) -> Result<Option<Division<R>>, Error> {
        let attempts = [
            (Sequence::Deepest, LOCAL.min(work)),
            (Sequence::LeastGrowth, work),
            (Sequence::Deepest, work / 4),
        ];
        for (sequence, work) in attempts {
            let rules = &mut self.rules;
            let (mut f, one) = (rules.division(work), rules.ring.one());
            let added = rules.add(&mut f, (Word::ONE, &one), terms);
            let ended = added.and_then(|()| rules.divide(&mut f, sequence));
            if finished(ended)?.is_some() {
                return Ok(Some(f));
            }
        }
        if std::mem::replace(&mut self.absorbed, true) {
            return Ok(None);
        }
        let constraints = self.orientation.constraints.iter();
        let dividends = constraints.map(|&row| &self.generators[row]);
        let dividends = dividends.chain(self.targets.iter().map(|target| &target.0));
        let used = (self.rules.words).support(&mut dividends.flatten().map(|term| term.0));
        self.rules.absorb(&used)?;
        self.divide(terms, work)
    }

    fn close(&mut self, mut f: Division<R>) -> Divided<Terms<R>> {
        Divided {
            remainder: f.take_terms(),
            row: self.rules.record(f.parts),
        }
    }

    fn take_in_constraints(&mut self) -> Result<(), Stop> {
        let end = self.work() + 2 * self.allowance;
        while let Some(&row) = self.orientation.constraints.last() {
            let (g, work) = (
                self.generators[row].clone(),
                end.saturating_sub(self.work()),
            );
            let f = self.divide(&g, work)?.ok_or(Stop::Exhausted)?;
            self.echelon.insert(&mut self.rules, row, f)?;
            self.orientation.constraints.pop();
        }
        Ok(())
    }

    fn divide_by_constraints(&mut self, target: usize) -> Result<(), Stop> {
        let mut f = self.rules.division(self.allowance);
        if let Some(left) = &self.targets[target].1 {
            f.terms.extend(left.remainder.iter().cloned());
            f.parts.push((self.rules.ring.one(), Word::ONE, left.row));
            if self.echelon.reduce(&mut self.rules, &mut f)?.is_none() {
                self.targets[target].1 = Some(self.close(f));
            }
        }
        Ok(())
    }

    /// For each of the generators, the unit that makes it monic, if they are a strong basis.
    pub(crate) fn monic_factors(&self) -> Vec<Option<R::Element>> {
        let leads = self.generators.iter().map(|terms| terms.first());
        leads.map(|lead| self.rules.inverse(&lead?.1)).collect()
    }

    /// Moves the steps to the workspace, and gives what is left of each polynomial.
    pub(crate) fn finish(self, ws: &mut Workspace<R>) -> Vec<Option<Divided<Polynomial<R>>>> {
        let Rules { words, steps, .. } = self.rules;
        let (generators, offset) = (ws.steps.generators, ws.steps.steps.len());
        let moved = |row: Row| if row < generators { row } else { row + offset };
        let mut known = vec![None; words.len()];
        let mut export = |ws: &mut Workspace<R>, word: Word| {
            *known[word.index()].get_or_insert_with(|| words.export(&mut ws.monomials, word))
        };
        for parts in steps {
            let summand = |(c, word, row)| Summand::new(c, export(ws, word), moved(row));
            let summands: Vec<_> = parts.into_iter().map(summand).collect();
            ws.stats.multiply_adds += summands.len() as u64;
            ws.budget.bytes += size_of_val(&summands[..]);
            ws.steps.push(Step::Sum(summands));
        }
        let mut convert = |left: Divided<Terms<R>>| {
            let mut remainder = Polynomial::default();
            (left.remainder.into_iter()).for_each(|(word, c)| remainder.push(export(ws, word), c));
            Divided {
                remainder: remainder.sorted(&ws.monomials),
                row: moved(left.row),
            }
        };
        let left = self.targets.into_iter().map(|target| target.1);
        left.map(|left| left.map(&mut convert)).collect()
    }
}
