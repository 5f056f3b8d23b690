//! Turns generators into rules, from the inputs up, and proves what is small and useful about each
//! defined variable: that it equals an earlier one or a constant, and that it is 0 or 1.

use std::rc::Rc;

use grobcert_certificates::Row;
use rustc_hash::FxHashMap;

use super::logic::MAX_INPUTS;
use super::rules::{Division, LOCAL, PRODUCT, Rule, Rules, THOROUGH, Terms, finished};
use super::sequence::{Sequence, Stop};
use super::words::{Factors, Variable, Word};
use crate::Error;
use crate::sum::Domain;

/// How many earlier definitions with the same words are compared with a new one.
const MAX_COMPARED: usize = 8;
/// A longer definition is not squared to see whether it is 0 or 1.
const MAX_SQUARED: usize = 1 << MAX_INPUTS;

/// A definition may grow to this many terms by absorbing another.
const SHORT: usize = 4;

/// The defined variables by the words of their tails.
pub(super) type Copies = FxHashMap<Vec<Word>, Factors>;

impl<R: Domain> Rules<R> {
    /// The inverse of c, modulo n if there is one.
    pub(super) fn inverse(&self, c: &R::Element) -> Option<R::Element> {
        let ring = &*self.ring;
        let Some(n) = &self.modulus else {
            return ring.divide(&ring.one(), c);
        };
        ring.is_one(&ring.gcd(c, n)).then(|| {
            let u = ring.bezout(c, n).0;
            let unit = ring.div_rem(&ring.mul(&u, c), n).1;
            self.least(if ring.is_one(&unit) { u } else { ring.neg(&u) })
        })
    }

    /// The variable x, if the terms are a unit times x² − x.
    pub(super) fn boolean_of(&self, terms: &Terms<R>) -> Option<Variable> {
        let [(square, a), (single, b)] = &terms[..] else {
            return None;
        };
        let &[x] = self.words.factors(*single) else {
            return None;
        };
        let opposite = || self.ring.is_zero(&self.least(self.ring.add(a, b)));
        (self.words.factors(*square) == [x, x] && opposite() && self.inverse(a).is_some())
            .then_some(x)
    }

    /// Solves a generator for a word whose coefficient is a unit.
    fn solve(&mut self, word: Word, row: Row, terms: &Terms<R>) -> Rule<R> {
        let own = terms.iter().find(|term| term.0 == word);
        let unit = own.and_then(|term| self.inverse(&term.1));
        let (unit, mut f) = (unit.expect("it is a unit"), self.division(0));
        self.put(&mut f, word, self.ring.one());
        for (word, c) in terms {
            self.put(&mut f, *word, self.ring.neg(&self.ring.mul(&unit, c)));
        }
        f.parts.push((unit, Word::ONE, row));
        self.rule_of(f)
    }

    fn rule_of(&mut self, mut f: Division<R>) -> Rule<R> {
        Rule {
            tail: f.take_terms(),
            row: self.record(f.parts),
        }
    }

    /// Takes a generator that says that x is 0 or 1.
    pub(super) fn assume_boolean(
        &mut self,
        x: Variable,
        partner: Option<Variable>,
        (row, terms): (Row, &Terms<R>),
    ) {
        let square = self.words.pair(x, x);
        self.squares[x as usize] = Some(Rc::new(self.solve(square, row, terms)));
        self.logic.add_free(x, partner);
    }

    /// Defines v by a generator whose other variables are done. Returns whether v is 0 or 1 as a
    /// consequence.
    pub(super) fn define(
        &mut self,
        copies: &mut Copies,
        (v, rank): (Variable, u32),
        (row, terms): (Row, &Terms<R>),
    ) -> Result<bool, Error> {
        let rule = self.solve(Word::of(v), row, terms);
        let mut rule = finished(self.simplified(&rule))?.unwrap_or(rule);
        if !self.is_alias(&rule.tail) {
            let words = rule.tail.iter().map(|term| term.0).collect();
            let earlier = copies.entry(words).or_default();
            let mut others = earlier.iter().rev().take(MAX_COMPARED);
            let copied = others.find_map(|&w| {
                let other = self.definitions[w as usize].as_ref()?;
                (other.tail == rule.tail).then_some((w, other.row))
            });
            if let Some((w, row)) = copied {
                let (one, minus) = (self.ring.one(), self.ring.neg(&self.ring.one()));
                rule.row = self.record(vec![(one, Word::ONE, rule.row), (minus, Word::ONE, row)]);
                rule.tail = vec![(Word::of(w), self.ring.one())];
            } else {
                earlier.push(v);
            }
        }
        self.graph.ranks[v as usize] = rank;
        self.set_definition(v, Rc::new(rule));
        let boolean = self.derive_boolean(v)?;
        if boolean {
            self.merge(v)?;
        }
        Ok(boolean)
    }

    fn set_definition(&mut self, v: Variable, rule: Rc<Rule<R>>) {
        let mut words = rule.tail.iter().map(|term| term.0);
        self.graph.operands[v as usize] = self.words.support(&mut words);
        self.graph.lengths[v as usize] = rule.tail.len() as u32;
        self.definitions[v as usize] = Some(rule);
    }

    /// Whether this is a constant or a multiple of a variable.
    fn is_alias(&self, tail: &Terms<R>) -> bool {
        tail.len() <= 1 && tail.iter().all(|t| self.words.factors(t.0).len() <= 1)
    }

    /// The rule with aliases replaced in its tail, and the rules for products applied.
    fn simplified(&mut self, rule: &Rule<R>) -> Result<Rule<R>, Stop> {
        let mut f = self.division(20 * LOCAL + 10 * PRODUCT * rule.tail.len() as u64);
        self.add(&mut f, (Word::ONE, &self.ring.one()), &rule.tail)?;
        while let Some(word) = f.changed.pop() {
            let alias = self.words.factors(word).iter().copied().find(|&v| {
                let definition = self.definitions[v as usize].as_ref();
                definition.is_some_and(|rule| self.is_alias(&rule.tail))
            });
            if let Some(v) = alias
                && let Some(term) = f.terms.remove_entry(&word)
            {
                self.substitute(&mut f, term, v)?;
            }
        }
        f.parts.push((self.ring.one(), Word::ONE, rule.row));
        Ok(self.rule_of(f))
    }

    /// Replaces negations, and variables that have one user, in the definitions that stay short by
    /// that. It undoes a spelling in NANDs or the like, whose products of negations would multiply
    /// out. `used` are the variables that the dividends hold.
    pub(super) fn absorb(&mut self, used: &[Variable]) -> Result<(), Error> {
        let (ascending, users) = self.graph.cone(used);
        for v in ascending {
            let mut operands = self.graph.operands[v as usize].clone();
            while let Some(w) = operands.pop() {
                let inner = self.graph.operands[w as usize].clone();
                if self.graph.ranks[w as usize] > 0
                    && (users[w as usize] == 1 || inner.len() == 1)
                    && finished(self.absorb_one(v, w))? == Some(true)
                {
                    operands.extend(inner.into_iter().filter(|&x| users[x as usize] == 1));
                }
            }
        }
        Ok(())
    }

    fn absorb_one(&mut self, v: Variable, w: Variable) -> Result<bool, Stop> {
        let old = self.definitions[v as usize].clone().expect("v is defined");
        let mut f = self.division(LOCAL);
        let (with, without): (Terms<R>, _) =
            (old.tail.iter().cloned()).partition(|term| self.words.factors(term.0).contains(&w));
        f.terms.extend(without);
        let holds = !with.is_empty();
        for term in with {
            self.substitute(&mut f, term, w)?;
        }
        let accepted = holds && f.terms.len() <= old.tail.len().max(SHORT);
        if accepted {
            f.parts.push((self.ring.one(), Word::ONE, old.row));
            let rule = self.rule_of(f);
            self.set_definition(v, Rc::new(rule));
        }
        Ok(accepted)
    }

    fn derive_boolean(&mut self, v: Variable) -> Result<bool, Error> {
        let inputs = self.graph.operands[v as usize].clone();
        let length = self.graph.lengths[v as usize] as usize;
        if length > MAX_SQUARED || inputs.iter().any(|&w| self.squares[w as usize].is_none()) {
            return Ok(false);
        }
        let table = (inputs.len() <= MAX_INPUTS).then(|| self.truth_table(v, &inputs));
        let total = table.is_some_and(|rows| (rows[0] | rows[1]).count_ones() == 1 << inputs.len());
        if !total || self.squares[v as usize].is_none() {
            let (square, tail) = (self.words.pair(v, v), vec![(Word::of(v), self.ring.one())]);
            let work = PRODUCT * (40 + 12 * length * length) as u64;
            let given = self.squares[v as usize].take();
            let proved = self.prove(square, tail, &[(Sequence::Deepest, work)])?;
            let follows = proved.is_some();
            self.squares[v as usize] = given.or(proved);
            if !follows {
                return Ok(false);
            }
        }
        match table {
            Some(rows) => self.logic.add_gate(v, inputs, rows),
            None => self.logic.add_free(v, None),
        }
        Ok(true)
    }

    /// The assignments of 0 and 1 to the inputs under which v is 0, and those under which it is 1.
    fn truth_table(&self, v: Variable, inputs: &[Variable]) -> [u64; 2] {
        let mut values = vec![self.ring.zero(); 1 << inputs.len()];
        for (word, c) in self.definitions[v as usize]
            .iter()
            .flat_map(|rule| &rule.tail)
        {
            let bit = |w: &Variable| 1 << inputs.partition_point(|input| input < w);
            let needed = (self.words.factors(*word).iter()).fold(0, |set, w| set | bit(w));
            for row in (0..values.len()).filter(|row| row & needed == needed) {
                values[row] = self.ring.add(&values[row], c);
            }
        }
        let mut rows = [0; 2];
        for (row, value) in values.into_iter().map(|c| self.least(c)).enumerate() {
            rows[0] |= u64::from(self.ring.is_zero(&value)) << row;
            rows[1] |= u64::from(self.ring.is_one(&value)) << row;
        }
        rows
    }

    /// Defines v anew if it provably is a constant, an earlier variable or the negation of one.
    fn merge(&mut self, v: Variable) -> Result<(), Error> {
        if (self.definitions[v as usize].as_ref()).is_some_and(|rule| self.is_alias(&rule.tail)) {
            return Ok(());
        }
        for (twin, negated) in self.logic.twins(v) {
            let one = self.ring.one();
            let sign = if negated {
                self.ring.neg(&one)
            } else {
                one.clone()
            };
            let constant = negated.then_some((Word::ONE, one));
            let tail = constant
                .into_iter()
                .chain(twin.map(|w| (Word::of(w), sign)));
            // What is constant on the samples is mostly just rare.
            let attempts = &THOROUGH[..if twin.is_some() { THOROUGH.len() } else { 1 }];
            if let Some(rule) = self.prove(Word::of(v), tail.collect(), attempts)? {
                self.set_definition(v, rule);
                if negated && twin.is_some() {
                    break;
                }
                return Ok(());
            }
        }
        self.logic.offer(v);
        Ok(())
    }
}
