//! A hash table from monomials to integers, into which products are added. Nearly all of the
//! checker's time is spent here.

use std::ops::Range;

use num_bigint::BigInt;

use super::Result;
use super::digits::{self, Digit};
use super::layout::Layout;
use super::monomial::merge;
use super::poly::Poly;
use super::scalars::product;
use crate::budget::{Budget, Charge};
use crate::fault::Stop;

const EMPTY: u32 = u32::MAX;
/// Up to so many products of digits, a multiplication is not worth a look at the clock.
const SHORT: usize = 1 << 10;
/// Above so many, it is left to `BigInt`.
const SCHOOLBOOK: usize = 1 << 16;
/// Memory is charged in lots of this size, since the threads share the counter.
const LOT: usize = 1 << 16;

struct Entry {
    hash: u64,
    monomial: Range<usize>,
    limbs: Vec<i128>,
}

pub struct Accumulator<'a> {
    layout: &'a Layout,
    budget: &'a Budget<'a>,
    /// Entry numbers, by open addressing. The length is a power of two.
    slots: Vec<u32>,
    entries: Vec<Entry>,
    monomials: Vec<u64>,
    charge: Charge<'a>,
    /// The memory in use, and how much of its peak has been charged.
    bytes: usize,
    charged: usize,
}

/// Distinct single words have distinct hashes, as the factor is odd.
#[inline(always)]
fn hash(monomial: &[u64]) -> u64 {
    let mix =
        |hash: u64, word: &u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    monomial.iter().fold(0, mix)
}

impl<'a> Accumulator<'a> {
    pub fn new(layout: &'a Layout, budget: &'a Budget<'a>) -> Self {
        Self {
            layout,
            budget,
            slots: vec![EMPTY; 64],
            entries: Vec::new(),
            monomials: Vec::new(),
            charge: budget.charge(),
            bytes: 0,
            charged: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn monomial(&self, entry: usize) -> &[u64] {
        &self.monomials[self.entries[entry].monomial.clone()]
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        if self.bytes > self.charged + LOT {
            self.charge.add(self.bytes - self.charged)?;
            self.charged = self.bytes;
            self.budget.poll()?;
        }
        Ok(())
    }

    /// The first slot for this hash that is empty, or whose entry is the one sought.
    #[inline(always)]
    fn slot(&self, hash: u64, is_sought: impl Fn(usize) -> bool) -> usize {
        let mut slot = (hash >> (self.slots.len().leading_zeros() + 1)) as usize;
        while self.slots[slot] != EMPTY && !is_sought(self.slots[slot] as usize) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// A monomial has one word only if all have.
    #[inline(always)]
    fn entry(&mut self, monomial: &[u64]) -> Result<usize> {
        let hash = hash(monomial);
        let is_sought = |entry: usize| {
            self.entries[entry].hash == hash
                && (monomial.len() == 1 || self.monomial(entry).iter().eq(monomial))
        };
        match self.slots[self.slot(hash, is_sought)] {
            EMPTY => self.insert(hash, monomial),
            entry => Ok(entry as usize),
        }
    }

    #[cold]
    fn insert(&mut self, hash: u64, monomial: &[u64]) -> Result<usize> {
        let (entry, start) = (self.len(), self.monomials.len());
        if entry == EMPTY as usize {
            return Err(Stop::Limit("a polynomial has 2^32 terms"));
        }
        self.layout.check(monomial)?;
        self.spend(192 + 16 * monomial.len())?;
        self.monomials.extend(monomial);
        let (monomial, limbs) = (start..self.monomials.len(), Vec::new());
        self.entries.push(Entry {
            hash,
            monomial,
            limbs,
        });
        let mut unplaced = entry;
        if 4 * entry >= self.slots.len() {
            (self.slots, unplaced) = (vec![EMPTY; 4 * self.slots.len()], 0);
        }
        for entry in unplaced..=entry {
            let slot = self.slot(self.entries[entry].hash, |_| false);
            self.slots[slot] = entry as u32;
        }
        Ok(entry)
    }

    /// The limbs of an entry, of which there are at least `length`.
    #[inline(always)]
    fn limbs(&mut self, entry: usize, length: usize) -> Result<&mut [i128]> {
        if self.entries[entry].limbs.len() < length {
            self.spend(16 * (length - self.entries[entry].limbs.len()))?;
            self.entries[entry].limbs.resize(length, 0);
        }
        Ok(&mut self.entries[entry].limbs)
    }

    /// Adds a·by·poly, for a monomial `by`, without regard to the denominator.
    pub fn add(&mut self, a: &[Digit], by: &[u64], poly: &Poly) -> Result<()> {
        self.budget.poll()?;
        // One body, compiled apart for the usual widths.
        match *self.layout {
            Layout::Packed { width: 1, .. } => self.add_packed(&mut [0; 1], a, by, poly),
            Layout::Packed { width: 2, .. } => self.add_packed(&mut [0; 2], a, by, poly),
            Layout::Packed { width, .. } => self.add_packed(&mut vec![0; width], a, by, poly),
            Layout::Listed => {
                let (by, mut product) = (by.as_chunks().0, Vec::new());
                poly.terms().try_for_each(|(monomial, b)| {
                    product.clear();
                    merge(by, monomial.as_chunks().0, |x, y| x + y, &mut product);
                    self.add_term(product.as_flattened(), a, b)
                })
            }
        }
    }

    #[inline(always)]
    fn add_packed(
        &mut self,
        product: &mut [u64],
        a: &[Digit],
        by: &[u64],
        poly: &Poly,
    ) -> Result<()> {
        for (monomial, b) in poly.terms() {
            for (k, word) in product.iter_mut().enumerate() {
                *word = by[k] + monomial[k];
            }
            self.add_term(product, a, b)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add_term(&mut self, monomial: &[u64], a: &[Digit], b: &[Digit]) -> Result<()> {
        let entry = self.entry(monomial)?;
        if a.len() * b.len() > SHORT {
            self.budget.poll()?;
            if a.len() * b.len() > SCHOOLBOOK {
                let product = product(&digits::join(a), &digits::join(b), self.budget)?;
                return self.add_integer(entry, &product);
            }
        }
        digits::add_product(self.limbs(entry, a.len() + b.len() - 1)?, a, b)
    }

    #[cold]
    pub fn add_integer(&mut self, entry: usize, value: &BigInt) -> Result<()> {
        let mut digits = Vec::new();
        digits::split(value, &mut digits);
        digits::add_product(self.limbs(entry, digits.len())?, &[1], &digits)?;
        self.budget.poll()
    }

    pub fn merge(mut self, other: Self) -> Result<Self> {
        for (entry, Entry { limbs, .. }) in other.entries.iter().enumerate() {
            let entry = self.entry(other.monomial(entry))?;
            for (ours, theirs) in self.limbs(entry, limbs.len())?.iter_mut().zip(limbs) {
                digits::add(ours, *theirs)?;
            }
        }
        Ok(self)
    }

    /// The integer of an entry, which becomes zero.
    pub fn take(&mut self, entry: usize) -> BigInt {
        let limbs = std::mem::take(&mut self.entries[entry].limbs);
        self.bytes -= 16 * limbs.len();
        digits::carry(limbs)
    }
}
