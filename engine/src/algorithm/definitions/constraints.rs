//! The generators that define nothing. With the defined variables replaced, they are brought to an
//! echelon form, which divides what the definitions have left of a polynomial.

use std::collections::BinaryHeap;

use grobcert_certificates::Row;
use rustc_hash::FxHashMap;

use super::rules::{Division, Rules, Terms};
use super::sequence::Stop;
use super::words::{Factors, Variable, Word};
use crate::sum::Domain;

/// The value of the row is the leading term plus the tail. The order is a graded one.
struct Pivot<R: Domain> {
    lead: (Word, R::Element),
    tail: Terms<R>,
    row: Row,
}

pub(super) struct Echelon<R: Domain> {
    /// By the last variable of the leading word.
    pivots: FxHashMap<Option<Variable>, Vec<Pivot<R>>>,
}

impl<R: Domain> Echelon<R> {
    pub(super) fn new() -> Self {
        Self {
            pivots: FxHashMap::default(),
        }
    }

    /// Divides for as long as the leading term goes, and returns the word of the one that stays.
    pub(super) fn reduce(
        &self,
        rules: &mut Rules<R>,
        f: &mut Division<R>,
    ) -> Result<Option<Word>, Stop> {
        f.changed = f.terms.keys().copied().collect();
        let mut queue = BinaryHeap::new();
        loop {
            for word in f.changed.drain(..) {
                let factors = Factors::from_slice(rules.words.factors(word));
                queue.push((factors.len(), factors, word));
            }
            let Some((_, factors, word)) = queue.pop() else {
                return Ok(None);
            };
            let keys = factors.into_iter().map(Some).chain([None]);
            for pivot in keys.filter_map(|key| self.pivots.get(&key)).flatten() {
                rules.spend(f, 30)?;
                let divisor = Factors::from_slice(rules.words.factors(pivot.lead.0));
                if let Some(c) = f.terms.get(&word)
                    && let Some(rest) = rules.words.div(word, &divisor)
                {
                    let (quotient, remainder) = rules.ring.div_rem(c, &pivot.lead.1);
                    if rules.ring.is_zero(&quotient) {
                        continue;
                    }
                    f.terms.remove(&word);
                    f.terms
                        .extend((!rules.ring.is_zero(&remainder)).then_some((word, remainder)));
                    rules.add(f, (rest, &rules.ring.neg(&quotient)), &pivot.tail)?;
                    f.parts.push((quotient, rest, pivot.row));
                }
            }
            if f.terms.contains_key(&word) {
                return Ok(Some(word));
            }
        }
    }

    /// Takes in what is left of a row after its division by the definitions.
    pub(super) fn insert(
        &mut self,
        rules: &mut Rules<R>,
        row: Row,
        f: Division<R>,
    ) -> Result<(), Stop> {
        let mut pending = vec![(row, f)];
        while let Some((row, mut f)) = pending.pop() {
            let Some(word) = self.reduce(rules, &mut f)? else {
                continue;
            };
            let (ring, c) = (&*rules.ring, f.terms.remove(&word).expect("it leads"));
            let unit = ring.normalizing_unit(&c);
            let (mut tail, minus) = (f.take_terms(), ring.neg(&unit));
            tail.iter_mut().for_each(|t| t.1 = ring.mul(&t.1, &unit));
            let mut parts = std::mem::take(&mut f.parts);
            parts.iter_mut().for_each(|p| p.0 = ring.mul(&p.0, &minus));
            let lead = (word, ring.mul(&c, &unit));
            parts.push((unit, Word::ONE, row));
            let row = rules.record(parts);
            let key = rules.words.factors(word).last().copied();
            let pivots = self.pivots.entry(key).or_default();
            // As in Euclid's algorithm, the pivot that left this remainder is divided by it in turn.
            if let Some(at) = pivots.iter().position(|old| old.lead.0 == word) {
                let old = pivots.remove(at);
                f.terms.extend(old.tail.iter().chain([&old.lead]).cloned());
                pending.push((old.row, f));
            }
            pivots.push(Pivot { lead, tail, row });
        }
        Ok(())
    }
}
