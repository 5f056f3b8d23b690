//! Monomials for substitution, which needs no order: lists of variables, with repeats.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::monomial::{Monomial, Monomials};

pub(super) type Variable = u32;
pub(super) type Factors = SmallVec<[Variable; 4]>;

/// A monomial of a higher degree is left to the other ways.
const MAX_DEGREE: u64 = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Word(u32);

impl Word {
    pub(super) const ONE: Self = Self(0);

    pub(super) fn of(v: Variable) -> Self {
        Self(v + 1)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Words {
    factors: Vec<Factors>,
    /// Those of two or more factors.
    numbers: FxHashMap<Factors, Word>,
}

impl Words {
    pub(super) fn new(variables: usize) -> Self {
        let single = (0..variables as Variable).map(|v| Factors::from_slice(&[v]));
        Self {
            factors: std::iter::once(Factors::new()).chain(single).collect(),
            numbers: FxHashMap::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.factors.len()
    }

    /// Ascending.
    pub(super) fn factors(&self, word: Word) -> &[Variable] {
        &self.factors[word.index()]
    }

    /// The product of these variables.
    pub(super) fn intern(&mut self, mut factors: Factors) -> Word {
        match factors[..] {
            [] => return Word::ONE,
            [v] => return Word::of(v),
            _ => factors.sort_unstable(),
        }
        *self.numbers.entry(factors).or_insert_with_key(|factors| {
            self.factors.push(factors.clone());
            Word(self.factors.len() as u32 - 1)
        })
    }

    pub(super) fn pair(&mut self, x: Variable, y: Variable) -> Word {
        self.intern(Factors::from_slice(&[x, y]))
    }

    pub(super) fn mul(&mut self, a: Word, b: Word) -> Word {
        if a == Word::ONE || b == Word::ONE {
            return a.max(b);
        }
        let mut factors = Factors::from_slice(self.factors(a));
        factors.extend_from_slice(self.factors(b));
        self.intern(factors)
    }

    /// The quotient, if these ascending variables divide the word.
    pub(super) fn div(&mut self, word: Word, divisor: &[Variable]) -> Option<Word> {
        let mut wanted = divisor.iter().peekable();
        let rest = self.factors(word).iter();
        let rest: Factors = rest
            .filter(|v| wanted.next_if_eq(v).is_none())
            .copied()
            .collect();
        wanted.peek().is_none().then(|| self.intern(rest))
    }

    /// The variables in these words, ascending and each once.
    pub(super) fn support(&self, words: &mut dyn Iterator<Item = Word>) -> Factors {
        let mut support: Factors = words.flat_map(|w| self.factors(w)).copied().collect();
        support.sort_unstable();
        support.dedup();
        support
    }

    pub(super) fn import(&mut self, monomials: &Monomials, m: Monomial) -> Option<Word> {
        let mut factors = Factors::new();
        for (v, exponent) in monomials.factors(m) {
            if factors.len() as u64 + u64::from(exponent) > MAX_DEGREE {
                return None;
            }
            factors.extend((0..exponent).map(|_| v));
        }
        Some(self.intern(factors))
    }

    pub(super) fn export(&self, monomials: &mut Monomials, word: Word) -> Monomial {
        let powers = self.factors(word).chunk_by(|a, b| a == b);
        monomials.intern_factors(powers.map(|p| (p[0], p.len() as u32)))
    }
}
