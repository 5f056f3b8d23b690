//! A hash table from packed monomials to integers, into which products are added. Nearly all of
//! the checker's time is spent here.

use num_bigint::{BigInt, Sign};

use super::Result;
use super::budget::Charge;
use super::poly::{Poly, Space};
use crate::fault::Stop;

const EMPTY: u32 = u32::MAX;
/// Above so many products of words, a multiplication is left to `BigInt`.
const SCHOOLBOOK: usize = 4096;
/// Added when an entry grows, so that it seldom grows again.
const SPARE_LIMBS: usize = 2;
/// Memory is charged in lots of this size, since the threads share the counter.
const LOT: usize = 1 << 16;

pub(super) struct Accumulator<'a> {
    space: &'a Space<'a>,
    /// Entry numbers, by open addressing. The length is a power of two.
    slots: Vec<u32>,
    /// The monomial of each entry.
    monomials: Vec<u64>,
    /// The integer of each entry, as the sum of `limbs[k]·2^(64k)`. Carries wait until it is read:
    /// a limb changes by less than 2^64 at a time, so it would take 2^62 changes to overflow.
    limbs: Vec<Vec<i128>>,
    charge: Charge<'a>,
    /// The memory in use, and how much of its peak has been charged.
    bytes: usize,
    charged: usize,
}

impl<'a> Accumulator<'a> {
    pub fn new(space: &'a Space<'a>) -> Self {
        let (slots, charge) = (vec![EMPTY; 64], space.domain.budget.charge());
        Self {
            space,
            slots,
            monomials: Vec::new(),
            limbs: Vec::new(),
            charge,
            bytes: 0,
            charged: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.limbs.len()
    }

    pub fn monomial(&self, entry: usize) -> &[u64] {
        &self.monomials[entry * self.space.width..][..self.space.width]
    }

    pub fn into_monomials(self) -> Vec<u64> {
        self.monomials
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        if self.bytes > self.charged + LOT {
            self.charge.add(self.bytes - self.charged)?;
            self.charged = self.bytes;
            self.space.domain.budget.poll()?;
        }
        Ok(())
    }

    /// The slot that holds the monomial's entry, or else the empty one where that belongs.
    #[inline(always)]
    fn slot(&self, monomial: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = monomial.iter().fold(0, mix);
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        loop {
            let entry = self.slots[slot];
            let stored = || &self.monomials[entry as usize * monomial.len()..][..monomial.len()];
            if entry == EMPTY || stored().iter().zip(monomial).all(|(a, b)| a == b) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn entry(&mut self, monomial: &[u64]) -> Result<usize> {
        match self.slots[self.slot(monomial)] {
            EMPTY => self.insert(monomial),
            entry => Ok(entry as usize),
        }
    }

    /// The limbs of an entry, of which there are at least `length`.
    #[inline(always)]
    fn limbs(&mut self, entry: usize, length: usize) -> Result<&mut [i128]> {
        if self.limbs[entry].len() < length {
            self.lengthen(entry, length + SPARE_LIMBS)?;
        }
        Ok(&mut self.limbs[entry])
    }

    #[cold]
    fn insert(&mut self, monomial: &[u64]) -> Result<usize> {
        let entry = self.len();
        if monomial.iter().any(|word| word & self.space.guard != 0) {
            return Err(Stop::Overflow);
        } else if entry == EMPTY as usize {
            return Err(Stop::Limit("a polynomial has 2^32 terms"));
        }
        self.spend(128 + 16 * monomial.len())?;
        self.monomials.extend(monomial);
        self.limbs.push(Vec::new());
        let mut unplaced = entry;
        if 4 * entry >= self.slots.len() {
            (self.slots, unplaced) = (vec![EMPTY; 4 * self.slots.len()], 0);
        }
        for entry in unplaced..=entry {
            let slot = self.slot(self.monomial(entry));
            self.slots[slot] = entry as u32;
        }
        Ok(entry)
    }

    #[cold]
    fn lengthen(&mut self, entry: usize, length: usize) -> Result<()> {
        self.spend(16 * (length - self.limbs[entry].len()))?;
        self.limbs[entry].resize(length, 0);
        Ok(())
    }

    /// Adds a·by·poly, for a monomial `by`, without regard to the denominator.
    pub fn add(&mut self, a: &BigInt, by: &[u64], poly: &Poly) -> Result<()> {
        self.space.domain.budget.poll()?;
        // One body, compiled apart for the usual widths.
        match self.space.width {
            1 => self.add_in(&mut [0; 1], a, by, poly),
            2 => self.add_in(&mut [0; 2], a, by, poly),
            width => self.add_in(&mut vec![0; width], a, by, poly),
        }
    }

    #[inline(always)]
    fn add_in(&mut self, product: &mut [u64], a: &BigInt, by: &[u64], poly: &Poly) -> Result<()> {
        let ((sign, digits), by) = (a.to_u64_digits(), &by[..product.len()]);
        let i_squared = if self.space.domain.gaussian { 2 } else { 0 };
        let monomials = poly.monomials.chunks_exact(product.len());
        for (monomial, b) in monomials.zip(&poly.integers) {
            for ((word, x), y) in product.iter_mut().zip(monomial).zip(by) {
                *word = x + y;
            }
            // The first field is the power of i, and i² = −1.
            let square = product[0] & i_squared;
            product[0] -= square;
            let negative = (sign != b.sign()) != (square != 0);
            let (entry, b_digits) = (self.entry(product)?, b.iter_u64_digits());
            if digits.len() * b_digits.len() <= SCHOOLBOOK {
                let limbs = self.limbs(entry, digits.len() + b_digits.len())?;
                add_product(limbs, negative, &digits, b_digits);
            } else {
                self.add_integer(entry, negative, &(a * b))?;
            }
        }
        Ok(())
    }

    /// Adds or subtracts the absolute value.
    fn add_integer(&mut self, entry: usize, negative: bool, value: &BigInt) -> Result<()> {
        let digits = value.iter_u64_digits();
        add_product(self.limbs(entry, digits.len() + 1)?, negative, &[1], digits);
        self.space.domain.budget.poll()
    }

    pub fn merge(mut self, other: Self) -> Result<Self> {
        for (entry, theirs) in other.limbs.iter().enumerate() {
            let entry = self.entry(other.monomial(entry))?;
            for (ours, theirs) in self.limbs(entry, theirs.len())?.iter_mut().zip(theirs) {
                *ours += theirs;
            }
        }
        Ok(self)
    }

    pub fn scale(&mut self, entry: usize, factor: &BigInt) -> Result<()> {
        let value = self.take(entry) * factor;
        self.add_integer(entry, value.sign() == Sign::Minus, &value)
    }

    /// The integer of an entry, which becomes zero.
    pub fn take(&mut self, entry: usize) -> BigInt {
        let mut limbs = std::mem::take(&mut self.limbs[entry]);
        self.bytes -= 16 * limbs.len();
        let mut carry = 0;
        for limb in &mut limbs {
            let sum = *limb + carry;
            (*limb, carry) = (i128::from(sum as u64), sum >> 64);
        }
        if carry == 0 && limbs.iter().all(|&limb| limb == 0) {
            return BigInt::ZERO;
        }
        let words = limbs.iter().chain([&carry]).map(|&limb| limb as u64);
        BigInt::from_signed_bytes_le(&words.flat_map(u64::to_le_bytes).collect::<Vec<_>>())
    }
}

/// Adds ±a·b, given the digits of a and b in base 2^64.
#[inline(always)]
fn add_product(limbs: &mut [i128], negative: bool, a: &[u64], b: impl Iterator<Item = u64>) {
    // With all bits of `sign` set, (x ^ sign) − sign is −x. A branch here would be mispredicted.
    let sign = i128::from(std::hint::black_box(-i64::from(negative)));
    let add = |limb: &mut i128, x: u64| {
        *limb = limb.wrapping_add((i128::from(x) ^ sign).wrapping_sub(sign))
    };
    for (shift, y) in b.enumerate() {
        let mut high = 0;
        for (limb, &x) in limbs[shift..].iter_mut().zip(a) {
            let product = u128::from(x) * u128::from(y) + u128::from(high);
            add(limb, product as u64);
            high = (product >> 64) as u64;
        }
        add(&mut limbs[shift + a.len()], high);
    }
}
