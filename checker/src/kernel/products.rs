//! The monomials of multiples of polynomials, as numbers. Most multiples come many times, and are
//! formed once.

use super::Result;
use super::layout::Layout;
use super::poly::Poly;
use super::table::{Table, times};
use crate::budget::Budget;

/// A shorter multiple is formed faster than it is found.
const SHORTEST: usize = 6;

/// Tells a polynomial from all the others that one [`Products`] is given.
pub type Name = Option<usize>;

pub struct Products<'a> {
    layout: &'a Layout,
    budget: &'a Budget<'a>,
    /// Each has passed [`Layout::check`].
    pub monomials: Table<'a>,
    /// The multiples that are kept, each as a name and a monomial, and where each starts.
    multiples: Table<'a>,
    starts: Vec<usize>,
    /// The first `kept` belong to those multiples. No more are kept once they are `most`.
    numbers: Vec<u32>,
    kept: usize,
    most: usize,
    /// Where the last multiple starts, and its length.
    last: (usize, usize),
    /// Only a buffer.
    words: Vec<u64>,
}

impl<'a> Products<'a> {
    /// With room for about so many monomials, and a bound for the products that are kept.
    pub fn new(layout: &'a Layout, budget: &'a Budget<'a>, room: usize, most: usize) -> Self {
        Self {
            layout,
            budget,
            monomials: Table::new(budget, room),
            multiples: Table::new(budget, 0),
            starts: Vec::new(),
            numbers: Vec::new(),
            kept: 0,
            most,
            last: (0, 0),
            words: Vec::new(),
        }
    }

    pub fn is_full(&self) -> bool {
        self.kept >= self.most
    }

    pub fn bytes(&self) -> usize {
        let words = self.monomials.size() + self.multiples.size();
        192 * self.monomials.len() + 96 * self.multiples.len() + 16 * words + 8 * self.kept
    }

    /// Finds the number of `by` times each monomial of a polynomial that is not zero. Returns whether
    /// they had to be formed.
    #[inline]
    pub fn find(&mut self, by: &[u64], poly: &Poly, name: Name) -> Result<bool> {
        let length = poly.len();
        self.last = (self.kept, length);
        if let Some(name) = name.filter(|_| length >= SHORTEST && !self.is_full()) {
            self.words.clear();
            self.words.push(name as u64);
            by.iter().for_each(|&word| self.words.push(word));
            let multiple = self.multiples.number(&self.words)?;
            if let Some(&start) = self.starts.get(multiple as usize) {
                self.last.0 = start;
                return Ok(false);
            }
            self.form(by, poly)?;
            self.starts.push(self.kept);
            self.kept += length;
        } else {
            self.form(by, poly)?;
        }
        Ok(true)
    }

    /// The numbers that were found last.
    #[inline]
    pub fn last(&self) -> &[u32] {
        &self.numbers[self.last.0..][..self.last.1]
    }

    /// Puts the products after those that are kept.
    #[inline(never)]
    fn form(&mut self, by: &[u64], poly: &Poly) -> Result<()> {
        self.numbers.resize(self.kept + poly.len(), 0);
        match *self.layout {
            Layout::Packed { width: 1, .. } => self.packed::<1>(by, &poly.monomials),
            Layout::Packed { width: 2, .. } => self.packed::<2>(by, &poly.monomials),
            Layout::Packed { width: 3, .. } => self.packed::<3>(by, &poly.monomials),
            Layout::Packed { width: 4, .. } => self.packed::<4>(by, &poly.monomials),
            _ => {
                let (monomials, known) =
                    (self.layout.split(&poly.monomials), self.monomials.size());
                for (number, monomial) in self.numbers[self.kept..].iter_mut().zip(monomials) {
                    self.layout.multiply(by, monomial, &mut self.words);
                    self.layout.check(&self.words)?;
                    *number = self.monomials.number(&self.words)?;
                    // A long multiplier can make one multiple too large, before its owner counts it.
                    if let new @ 0x10000.. = self.monomials.size() - known {
                        self.budget.charge().add(16 * new)?;
                        self.budget.poll()?;
                    }
                }
                Ok(())
            }
        }
    }

    /// All are guessed, and those for which that gave another monomial are then looked up properly.
    fn packed<const N: usize>(&mut self, by: &[u64], monomials: &[u64]) -> Result<()> {
        let (by, monomials) = (by.as_chunks::<N>().0[0], monomials.as_chunks::<N>().0);
        let numbers = self.numbers[self.kept..].chunks_mut(64);
        for (numbers, monomials) in numbers.zip(monomials.chunks(64)) {
            let mut wrong = match self.monomials.len() {
                0 => u64::MAX >> (64 - monomials.len()),
                _ => self.monomials.guess(by, monomials, numbers),
            };
            while wrong != 0 {
                let at = wrong.trailing_zeros() as usize;
                let product = times(by, &monomials[at]);
                self.layout.check(&product)?;
                (numbers[at], wrong) = (self.monomials.number(&product)?, wrong & (wrong - 1));
            }
        }
        Ok(())
    }
}
