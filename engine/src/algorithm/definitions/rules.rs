//! Rules that rewrite a variable or a product of two, and division by them.

use std::collections::hash_map::Entry;
use std::rc::Rc;
use std::sync::Arc;

use grobcert_certificates::Row;
use rustc_hash::FxHashMap;

use super::logic::Logic;
use super::sequence::{Dividend, Graph, Sequence, Stop};
use super::words::{Factors, Variable, Word, Words};
use crate::Error;
use crate::budget::Budget;
use crate::monomial::{MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::Pid;
use crate::sum::Domain;
use crate::workspace::Workspace;

/// The work of one product of terms with small coefficients.
pub(super) const PRODUCT: u64 = 200;
/// The work that a small consequence may take.
pub(super) const LOCAL: u64 = 600 * PRODUCT;
/// The ways to prove one, with their work. The deepest variable is the wrong one to replace where a
/// long chain, such as a carry, runs past the gates that matter.
pub(super) const THOROUGH: [(Sequence, u64); 4] = [
    (Sequence::Deepest, LOCAL / 8),
    (Sequence::Nearby(24), LOCAL),
    (Sequence::Nearby(200), 8 * LOCAL),
    (Sequence::Nearby(2000), 64 * LOCAL),
];
/// Once failed proofs have taken this much work, only short ones are tried.
const PATIENCE: u64 = 500 * LOCAL;
/// How deep proofs of consequences may nest.
const MAX_NESTING: u32 = 64;

pub(super) type Terms<R> = Vec<(Word, <R as Pid>::Element)>;
/// A term times a row.
pub(super) type Part<R> = (<R as Pid>::Element, Word, Row);

/// The value of the row is a word minus the tail.
pub(super) struct Rule<R: Pid> {
    pub(super) row: Row,
    pub(super) tail: Terms<R>,
}

/// A word times a rule.
type Rewrite<R> = (Word, Rc<Rule<R>>);

/// What was added to it is its terms plus its parts.
pub(super) struct Division<R: Pid> {
    pub(super) terms: FxHashMap<Word, R::Element>,
    pub(super) parts: Vec<Part<R>>,
    pub(super) changed: Vec<Word>,
    /// The count of work at which it is given up.
    deadline: u64,
}

impl<R: Pid> Division<R> {
    /// The terms in a sequence that depends on their words alone.
    pub(super) fn take_terms(&mut self) -> Terms<R> {
        let mut words: Vec<Word> = self.terms.keys().copied().collect();
        words.sort_unstable();
        let take = |word| self.terms.remove_entry(&word);
        words.into_iter().filter_map(take).collect()
    }
}

pub(super) struct Rules<R: Domain> {
    pub(super) ring: Arc<R>,
    /// The n of ZZ/n, which is the last generator.
    pub(super) modulus: Option<R::Element>,
    pub(super) words: Words,
    pub(super) graph: Graph,
    pub(super) logic: Logic,
    pub(super) definitions: Vec<Option<Rc<Rule<R>>>>,
    /// For x², where it is x.
    pub(super) squares: Vec<Option<Rc<Rule<R>>>>,
    /// For x·y, where a rule was guessed at; `None` if it has no proof.
    products: FxHashMap<[Variable; 2], Option<Rc<Rule<R>>>>,
    nesting: u32,
    /// The work of the proofs that failed.
    wasted: u64,
    /// The rows after the generators. They are numbered apart from those of the other ways.
    pub(super) steps: Vec<Vec<Part<R>>>,
    pub(super) generators: usize,
    pub(super) budget: Budget,
    /// The budget asks for a table. This one stays empty.
    no_monomials: Monomials,
}

impl<R: Domain> Rules<R> {
    pub(super) fn new(
        ring: Arc<R>,
        modulus: Option<R::Element>,
        [variables, generators]: [usize; 2],
        budget: Budget,
    ) -> Self {
        Self {
            ring,
            modulus,
            words: Words::new(variables),
            graph: Graph {
                ranks: vec![0; variables],
                operands: vec![Factors::new(); variables],
                lengths: vec![0; variables],
            },
            logic: Logic::new(variables),
            definitions: vec![None; variables],
            squares: vec![None; variables],
            products: FxHashMap::default(),
            nesting: 0,
            wasted: 0,
            steps: Vec::new(),
            generators,
            budget,
            no_monomials: Monomials::new(MonomialOrder::grevlex(1)),
        }
    }

    /// `None` if a degree is too high.
    pub(super) fn import(&mut self, ws: &Workspace<R>, f: &Polynomial<R>) -> Option<Terms<R>> {
        let term =
            |(m, c): (_, &R::Element)| Some((self.words.import(&ws.monomials, m)?, c.clone()));
        f.terms().map(term).collect()
    }

    /// Zero, with this much work allowed.
    pub(super) fn division(&self, work: u64) -> Division<R> {
        Division {
            terms: FxHashMap::default(),
            parts: Vec::new(),
            changed: Vec::new(),
            deadline: self.budget.work.saturating_add(work),
        }
    }

    pub(super) fn spend(&mut self, f: &Division<R>, work: u64) -> Result<(), Stop> {
        let work = work + std::mem::take(&mut self.logic.work);
        let held = 96 * self.words.len() + 64 * (f.terms.len() + f.parts.len());
        self.budget.bytes += held;
        let within = self.budget.spend(work, &self.no_monomials);
        self.budget.bytes -= held;
        within?;
        (self.budget.work <= f.deadline)
            .then_some(())
            .ok_or(Stop::Exhausted)
    }

    pub(super) fn record(&mut self, mut parts: Vec<Part<R>>) -> Row {
        if let [(c, Word::ONE, row)] = &parts[..]
            && self.ring.is_one(c)
        {
            return *row;
        }
        parts.shrink_to_fit();
        self.budget.bytes += size_of_val(&parts[..]);
        self.steps.push(parts);
        self.generators + self.steps.len() - 1
    }

    /// The least remainder of c modulo n.
    pub(super) fn least(&self, c: R::Element) -> R::Element {
        match &self.modulus {
            Some(n) => self.ring.least_div_rem(&c, n).1,
            None => c,
        }
    }

    /// Adds a term as it is, but for multiples of n.
    pub(super) fn put(&self, f: &mut Division<R>, word: Word, mut c: R::Element) {
        let entry = f.terms.entry(word);
        if let Entry::Occupied(old) = &entry {
            c = self.ring.add(old.get(), &c);
        }
        if let Some(n) = &self.modulus {
            let quotient;
            (quotient, c) = self.ring.least_div_rem(&c, n);
            if !self.ring.is_zero(&quotient) {
                f.parts.push((quotient, word, self.generators - 1));
            }
        }
        match (entry, self.ring.is_zero(&c)) {
            (Entry::Occupied(old), true) => drop(old.remove()),
            (Entry::Vacant(_), true) => return,
            (entry, false) => drop(entry.insert_entry(c)),
        }
        f.changed.push(word);
    }

    /// Adds c·word·terms, with the rules for products applied. None applies to the word itself.
    pub(super) fn add(
        &mut self,
        f: &mut Division<R>,
        (word, c): (Word, &R::Element),
        terms: &[(Word, R::Element)],
    ) -> Result<(), Stop> {
        let mut pending = Vec::new();
        for (other, d) in terms {
            let work = self.ring.words(c) * self.ring.words(d);
            self.spend(f, work as u64)?;
            let mut next = Some((self.words.mul(word, *other), self.ring.mul(c, d)));
            while let Some((word, c)) = next.take().or_else(|| pending.pop()) {
                self.spend(f, PRODUCT + 8 * self.words.factors(word).len() as u64)?;
                let before = self.budget.work;
                let found = self.rule_for(word, *other)?;
                if self.nesting > 0 {
                    // Whether a proof succeeds should not depend on which came first.
                    f.deadline = f.deadline.saturating_add(self.budget.work - before);
                }
                let Some((rest, rule)) = found else {
                    self.put(f, word, c);
                    continue;
                };
                for (other, d) in &rule.tail {
                    pending.push((self.words.mul(rest, *other), self.ring.mul(&c, d)));
                }
                f.parts.push((c, rest, rule.row));
            }
        }
        Ok(())
    }

    /// A rule for two of the word's factors, and the others. One of the two is in `new`.
    fn rule_for(&mut self, word: Word, new: Word) -> Result<Option<Rewrite<R>>, Error> {
        let factors = self.words.factors(word);
        if factors.len() < 2 {
            return Ok(None);
        }
        let boolean = |v: &Variable| self.squares[*v as usize].is_some();
        let factors: Factors = factors.iter().copied().filter(boolean).collect();
        if let Some(square) = factors.windows(2).find(|pair| pair[0] == pair[1]) {
            let rule = self.squares[square[0] as usize].clone();
            return Ok(self.words.div(word, square).zip(rule));
        }
        let new = Factors::from_slice(self.words.factors(new));
        for &x in factors.iter().filter(|x| new.contains(x)) {
            for &y in factors.iter().filter(|&&y| y < x || !new.contains(&y)) {
                let [x, y] = [x.min(y), x.max(y)];
                if let Some(values) = self.logic.exclusion(x, y)
                    && let Some(rule) = self.product_rule([x, y], values)?
                {
                    return Ok(self.words.div(word, &[x, y]).zip(Some(rule)));
                }
            }
        }
        Ok(None)
    }

    /// If x and y never have these values together, x·y is 0, x, y or x + y − 1.
    fn product_rule(
        &mut self,
        [x, y]: [Variable; 2],
        values: (bool, bool),
    ) -> Result<Option<Rc<Rule<R>>>, Error> {
        match self.products.entry([x, y]) {
            Entry::Occupied(known) => return Ok(known.get().clone()),
            Entry::Vacant(_) if self.nesting >= MAX_NESTING => return Ok(None),
            Entry::Vacant(place) => place.insert(None),
        };
        let (one, mut tail) = (self.ring.one(), Vec::new());
        tail.extend((!values.1).then(|| (Word::of(x), one.clone())));
        tail.extend((!values.0).then(|| (Word::of(y), one.clone())));
        tail.extend((values == (false, false)).then(|| (Word::ONE, self.ring.neg(&one))));
        let word = self.words.pair(x, y);
        let rule = self.prove(word, tail, &THOROUGH[..3])?;
        self.products.insert([x, y], rule.clone());
        Ok(rule)
    }

    /// The rule that the word is the tail, if a short division shows it.
    pub(super) fn prove(
        &mut self,
        word: Word,
        tail: Terms<R>,
        attempts: &[(Sequence, u64)],
    ) -> Result<Option<Rc<Rule<R>>>, Error> {
        let before = self.budget.work;
        for (k, &(sequence, work)) in attempts.iter().enumerate() {
            if k > 0 && work > LOCAL && self.wasted > PATIENCE {
                break;
            }
            let mut f = self.division(work);
            self.put(&mut f, word, self.ring.one());
            for (word, c) in &tail {
                self.put(&mut f, *word, self.ring.neg(c));
            }
            self.nesting += 1;
            let ended = self.divide(&mut f, sequence);
            self.nesting -= 1;
            if finished(ended)?.is_some() && f.terms.is_empty() {
                let row = self.record(f.parts);
                return Ok(Some(Rc::new(Rule { row, tail })));
            }
        }
        self.wasted += self.budget.work - before;
        Ok(None)
    }

    pub(super) fn divide(&mut self, f: &mut Division<R>, sequence: Sequence) -> Result<(), Stop> {
        sequence.run(&mut Dividing { rules: self, f })
    }

    /// Adds c·word to f, with one factor v replaced by its definition.
    pub(super) fn substitute(
        &mut self,
        f: &mut Division<R>,
        (word, c): (Word, R::Element),
        v: Variable,
    ) -> Result<(), Stop> {
        let rule = self.definitions[v as usize].clone().expect("v is defined");
        let rest = self.words.div(word, &[v]).expect("the word holds v");
        self.add(f, (rest, &c), &rule.tail)?;
        f.parts.push((c, rest, rule.row));
        Ok(())
    }
}

/// `None` for a division that was given up.
pub(super) fn finished<T>(result: Result<T, Stop>) -> Result<Option<T>, Error> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Exhausted) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

struct Dividing<'a, R: Domain> {
    rules: &'a mut Rules<R>,
    f: &'a mut Division<R>,
}

impl<R: Domain> Dividend for Dividing<'_, R> {
    fn setting(&self) -> (&Words, &Graph) {
        (&self.rules.words, &self.rules.graph)
    }

    fn holds(&self, word: Word) -> bool {
        self.f.terms.contains_key(&word)
    }

    fn next_changed(&mut self) -> Option<Word> {
        self.f.changed.pop()
    }

    fn replace(&mut self, word: Word, v: Variable) -> Result<(), Stop> {
        let Some(term) = self.f.terms.remove_entry(&word) else {
            return Ok(());
        };
        self.f.changed.push(word);
        self.rules.substitute(self.f, term, v)
    }

    fn growth(&mut self, words: &[Word], v: Variable) -> Result<i64, Stop> {
        let (rules, terms) = (&mut *self.rules, &self.f.terms);
        let mut trial = rules.division(0);
        trial.deadline = self.f.deadline;
        for word in words {
            rules.substitute(&mut trial, (*word, terms[word].clone()), v)?;
        }
        let gain = |(word, c)| match terms.get(word) {
            Some(old) => -i64::from(rules.ring.is_zero(&rules.least(rules.ring.add(old, c)))),
            None => 1,
        };
        Ok(trial.terms.iter().map(gain).sum::<i64>() - words.len() as i64)
    }

    fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.rules.spend(self.f, work as u64)
    }
}
