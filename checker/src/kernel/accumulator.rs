//! A polynomial into which products are added. Nearly all of the checker's time is spent here and
//! in its table of monomials.

use num_bigint::BigInt;

use super::Result;
use super::digits;
use super::layout::Layout;
use super::poly::{Digit, Poly, join};
use super::scalars::{bytes, product};
use super::table::Table;
use crate::budget::{Budget, Charge};

/// A longer product is left to `BigInt`.
const MOST_LIMBS: usize = 64;
/// Memory is charged in lots of this size, since the threads share the counter.
const LOT: usize = 1 << 16;

pub struct Accumulator<'a> {
    layout: &'a Layout,
    budget: &'a Budget<'a>,
    /// The monomials of the entries.
    pub table: Table<'a>,
    /// The integer of an entry is that of its `stride` limbs, plus its long part if it has one.
    limbs: Vec<i128>,
    stride: usize,
    long: Vec<BigInt>,
    /// The entries of the terms that are being added, and the digits of their factor.
    found: Vec<u32>,
    factor: Vec<i64>,
    charge: Charge<'a>,
    /// The memory in use beside the table, and how much of the peak of all has been charged.
    bytes: usize,
    charged: usize,
}

impl<'a> Accumulator<'a> {
    /// With room for about so many monomials.
    pub fn new(layout: &'a Layout, budget: &'a Budget<'a>, room: usize) -> Self {
        Self {
            layout,
            budget,
            table: Table::new(layout, room),
            limbs: Vec::with_capacity(room.min(2048)),
            stride: 1,
            long: Vec::new(),
            found: Vec::new(),
            factor: Vec::new(),
            charge: budget.charge(),
            bytes: 0,
            charged: 0,
        }
    }

    #[inline]
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        let all = self.bytes + 192 * self.table.len() + 16 * self.table.size();
        if all > self.charged + LOT {
            self.charge.add(all - self.charged)?;
            self.charged = all;
            self.budget.poll()?;
        }
        Ok(())
    }

    /// Gives each entry at least so many limbs, unless they are too many.
    #[inline]
    pub fn widen(&mut self, stride: usize) -> Result<()> {
        let stride = self
            .stride
            .max(if stride > MOST_LIMBS { 0 } else { stride });
        self.spend(16 * (self.table.len() * stride - self.limbs.len()))?;
        if stride > self.stride {
            let mut limbs = vec![0; self.table.len() * stride];
            for (new, old) in limbs.chunks_mut(stride).zip(self.limbs.chunks(self.stride)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.limbs, self.stride) = (limbs, stride);
        }
        self.limbs.resize(self.table.len() * stride, 0);
        Ok(())
    }

    /// Adds scale·a·by·poly, for a monomial `by`, without regard to the denominator.
    pub fn add(&mut self, scale: &BigInt, (by, a): (&[u64], &[Digit]), poly: &Poly) -> Result<()> {
        self.budget.poll()?;
        let mut found = std::mem::take(&mut self.found);
        found.resize(poly.len(), 0);
        self.table.products(by, &poly.monomials, &mut found)?;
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
                [x] if poly.longest == 1 => {
                    for (&entry, digit) in found.iter().zip(&poly.digits) {
                        let limb = &mut limbs[(entry as usize).wrapping_mul(stride)];
                        digits::add(limb, digits::product(x, digit.value))?;
                    }
                }
                [x] => add_products(limbs, stride, &found, &[x], poly)?,
                [x, y] => add_products(limbs, stride, &found, &[x, y], poly)?,
                _ => add_products(limbs, stride, &found, &self.factor, poly)?,
            }
        }
        self.found = found;
        Ok(())
    }

    pub fn add_long(&mut self, entry: usize, value: BigInt) -> Result<()> {
        self.long.resize(self.table.len(), BigInt::ZERO);
        self.bytes -= bytes(&self.long[entry]) - size_of::<BigInt>();
        self.long[entry] += value;
        self.spend(bytes(&self.long[entry]) - size_of::<BigInt>())?;
        self.budget.poll()
    }

    pub fn merge(mut self, mut other: Self) -> Result<Self> {
        for theirs in 0..other.table.len() {
            let ours = self.table.number(other.table.monomial(theirs))? as usize;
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

    /// Entries with their integers. All others are zero.
    pub fn take_all(&mut self) -> (Vec<usize>, Vec<BigInt>) {
        // Most sums cancel in most entries, so those are passed over without a branch.
        let (mut entries, mut count) = (vec![0; self.table.len()], 0);
        for (entry, limbs) in self.limbs.chunks(self.stride).enumerate() {
            entries[count] = entry;
            count += usize::from(limbs.iter().fold(0, |bits, limb| bits | limb) != 0);
        }
        entries.truncate(count);
        if !self.long.is_empty() {
            entries = (0..self.table.len()).collect();
        }
        let integers = entries.iter().map(|&entry| self.take(entry)).collect();
        (entries, integers)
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
        // An entry has 32 bits, and the stride is small.
        let start = (entries[digit.term as usize] as usize).wrapping_mul(stride);
        let start = start.wrapping_add(digit.place as usize);
        for (limb, &x) in limbs[start..][..factor.len()].iter_mut().zip(factor) {
            digits::add(limb, digits::product(x, digit.value))?;
        }
    }
    Ok(())
}
