//! A hash table from monomials to integers, into which products are added. Nearly all of the
//! checker's time is spent here.

use num_bigint::BigInt;

use super::Result;
use super::digits;
use super::layout::Layout;
use super::poly::{Digit, Poly, join};
use super::scalars::{bytes, product};
use crate::budget::{Budget, Charge};
use crate::fault::Stop;

const EMPTY: u32 = u32::MAX;
/// A longer product is left to `BigInt`.
const MOST_LIMBS: usize = 64;
/// Memory is charged in lots of this size, since the threads share the counter.
const LOT: usize = 1 << 16;

pub struct Accumulator<'a> {
    layout: &'a Layout,
    budget: &'a Budget<'a>,
    /// Hashes with their entries, by open addressing. The length is a power of two.
    slots: Vec<(u64, u32)>,
    /// The monomials of the entries, and where each starts and ends.
    monomials: Vec<u64>,
    bounds: Vec<usize>,
    /// The integer of an entry is that of its `stride` limbs, plus its long part if it has one.
    limbs: Vec<i128>,
    stride: usize,
    long: Vec<BigInt>,
    /// The entries of the terms that are being added, and the digits of their factor.
    found: Vec<u32>,
    factor: Vec<i64>,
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

/// The first slot for this hash that is empty, or is the one sought.
#[inline(always)]
fn probe(slots: &[(u64, u32)], hash: u64, is_sought: impl Fn(u32) -> bool) -> usize {
    let mut slot = (hash >> (slots.len().leading_zeros() + 1)) as usize;
    while slots[slot].1 != EMPTY && !(slots[slot].0 == hash && is_sought(slots[slot].1)) {
        slot = (slot + 1) & (slots.len() - 1);
    }
    slot
}

impl<'a> Accumulator<'a> {
    /// With room for about so many monomials.
    pub fn new(layout: &'a Layout, budget: &'a Budget<'a>, room: usize) -> Self {
        Self {
            layout,
            budget,
            slots: vec![(0, EMPTY); 4 * room.clamp(4, 1024).next_power_of_two()],
            monomials: Vec::new(),
            bounds: vec![0],
            limbs: Vec::new(),
            stride: 1,
            long: Vec::new(),
            found: Vec::new(),
            factor: Vec::new(),
            charge: budget.charge(),
            bytes: 0,
            charged: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub fn monomial(&self, entry: usize) -> &[u64] {
        &self.monomials[self.bounds[entry]..self.bounds[entry + 1]]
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

    /// `is_one_word` is for a layout in which every monomial is, so that the hash tells them apart.
    #[inline(always)]
    fn entry(&mut self, monomial: &[u64], is_one_word: bool) -> Result<u32> {
        let is_sought =
            |entry: u32| is_one_word || self.monomial(entry as usize).iter().eq(monomial);
        let slot = probe(&self.slots, hash(monomial), is_sought);
        match self.slots[slot].1 {
            EMPTY => self.insert(slot, monomial),
            entry => Ok(entry),
        }
    }

    #[inline(never)]
    fn insert(&mut self, slot: usize, monomial: &[u64]) -> Result<u32> {
        let entry = self.len() as u32;
        if entry == EMPTY {
            return Err(Stop::Limit("a polynomial has 2^32 terms"));
        }
        self.layout.check(monomial)?;
        self.spend(192 + 16 * monomial.len())?;
        self.monomials.extend(monomial.iter().copied());
        self.bounds.push(self.monomials.len());
        self.slots[slot] = (hash(monomial), entry);
        if 3 * self.len() > self.slots.len() {
            let mut slots = vec![(0, EMPTY); 4 * self.slots.len()];
            for &(hash, entry) in self.slots.iter().filter(|slot| slot.1 != EMPTY) {
                let slot = probe(&slots, hash, |_| false);
                slots[slot] = (hash, entry);
            }
            self.slots = slots;
        }
        Ok(entry)
    }

    /// Gives each entry at least so many limbs, unless they are too many.
    pub fn widen(&mut self, stride: usize) -> Result<()> {
        let stride = self
            .stride
            .max(if stride > MOST_LIMBS { 0 } else { stride });
        self.spend(16 * (self.len() * stride - self.limbs.len()))?;
        if stride > self.stride {
            let mut limbs = vec![0; self.len() * stride];
            for (new, old) in limbs.chunks_mut(stride).zip(self.limbs.chunks(self.stride)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.limbs, self.stride) = (limbs, stride);
        }
        self.limbs.resize(self.len() * stride, 0);
        Ok(())
    }

    /// Finds the entry of `by` times each monomial.
    fn find(&mut self, by: &[u64], poly: &Poly, found: &mut [u32]) -> Result<()> {
        match *self.layout {
            Layout::Packed { width: 1, .. } => self.find_packed::<1>(by, poly, found),
            Layout::Packed { width: 2, .. } => self.find_packed::<2>(by, poly, found),
            Layout::Packed { width: 3, .. } => self.find_packed::<3>(by, poly, found),
            _ => {
                let mut product = Vec::new();
                for (entry, monomial) in found.iter_mut().zip(self.layout.split(&poly.monomials)) {
                    self.layout.multiply(by, monomial, &mut product);
                    *entry = self.entry(&product, false)?;
                }
                Ok(())
            }
        }
    }

    #[inline(always)]
    fn find_packed<const N: usize>(
        &mut self,
        by: &[u64],
        poly: &Poly,
        found: &mut [u32],
    ) -> Result<()> {
        let by = by.as_chunks::<N>().0[0];
        for (entry, monomial) in found.iter_mut().zip(poly.monomials.as_chunks::<N>().0) {
            let product: [u64; N] = std::array::from_fn(|k| by[k] + monomial[k]);
            *entry = self.entry(&product, N == 1)?;
        }
        Ok(())
    }

    /// Adds scale·a·by·poly, for a monomial `by`, without regard to the denominator.
    pub fn add(&mut self, scale: &BigInt, (by, a): (&[u64], &[Digit]), poly: &Poly) -> Result<()> {
        self.budget.poll()?;
        let mut found = std::mem::take(&mut self.found);
        found.resize(poly.len(), 0);
        self.find(by, poly, &mut found)?;
        self.factor.clear();
        if *scale == BigInt::ONE {
            self.factor.extend(a.iter().map(|digit| digit.value));
        } else {
            self.factor.extend(digits::split(&(join(a) * scale)));
        }
        let length = self.factor.len() + poly.longest - 1;
        if length > MOST_LIMBS {
            let a = join(a) * scale;
            for (&entry, (_, b)) in found.iter().zip(poly.terms(self.layout)) {
                self.add_long(entry as usize, product(&a, &join(b), self.budget)?)?;
            }
        } else {
            self.widen(length)?;
            let (limbs, stride) = (&mut self.limbs[..], self.stride);
            match self.factor[..] {
                [x] => add_products(limbs, stride, &found, &[x], poly)?,
                [x, y] => add_products(limbs, stride, &found, &[x, y], poly)?,
                _ => add_products(limbs, stride, &found, &self.factor, poly)?,
            }
        }
        self.found = found;
        Ok(())
    }

    pub fn add_long(&mut self, entry: usize, value: BigInt) -> Result<()> {
        self.long.resize(self.len(), BigInt::ZERO);
        self.bytes -= bytes(&self.long[entry]) - size_of::<BigInt>();
        self.long[entry] += value;
        self.spend(bytes(&self.long[entry]) - size_of::<BigInt>())?;
        self.budget.poll()
    }

    pub fn merge(mut self, mut other: Self) -> Result<Self> {
        for theirs in 0..other.len() {
            let ours = self.entry(other.monomial(theirs), false)? as usize;
            self.widen(other.stride)?;
            let limbs = other
                .limbs
                .iter()
                .skip(theirs * other.stride)
                .take(other.stride);
            for (limb, value) in self.limbs[ours * self.stride..].iter_mut().zip(limbs) {
                digits::add(limb, *value)?;
            }
            if let Some(long) = other.long.get_mut(theirs) {
                self.add_long(ours, std::mem::take(long))?;
            }
        }
        Ok(self)
    }

    /// The integer of an entry, which becomes zero.
    #[inline]
    pub fn take(&mut self, entry: usize) -> BigInt {
        let limbs = self
            .limbs
            .get_mut(entry * self.stride..(entry + 1) * self.stride);
        let short = limbs.map_or(BigInt::ZERO, digits::take);
        let Some(long) = self.long.get_mut(entry).map(std::mem::take) else {
            return short;
        };
        self.bytes -= bytes(&long) - size_of::<BigInt>();
        long + short
    }
}

/// Adds the factor times each integer of the polynomial to the limbs of its entry.
#[inline(always)]
fn add_products(
    limbs: &mut [i128],
    stride: usize,
    entries: &[u32],
    factor: &[i64],
    poly: &Poly,
) -> Result<()> {
    for digit in &poly.digits {
        let start = entries[digit.term as usize] as usize * stride + digit.place as usize;
        for (limb, &x) in limbs[start..][..factor.len()].iter_mut().zip(factor) {
            digits::add(limb, i128::from(x).wrapping_mul(digit.value.into()))?;
        }
    }
    Ok(())
}
