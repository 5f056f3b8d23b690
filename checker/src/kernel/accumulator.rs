//! A polynomial into which products are added. Most of the checker's time is spent here.

use num_bigint::BigInt;

use super::Result;
use super::digits;
use super::layout::Layout;
use super::poly::{Poly, join};
use super::products::{Name, Products};
use super::scalars::{bytes, product};
use crate::budget::{Budget, Charge};

/// A longer product is left to `BigInt`.
const MOST_LIMBS: usize = 64;

/// Memory is charged in lots of this size, since the threads share the counter.
const LOT: usize = 1 << 16;

/// There is an entry for each monomial that any of its sums has met.
pub struct Accumulator<'a> {
    layout: &'a Layout,
    budget: &'a Budget<'a>,
    pub products: Products<'a>,
    /// The integer of an entry is that of its `stride` limbs, plus its long part if it has one. All
    /// limbs are zero but those of marked entries, and so are all long parts.
    limbs: Vec<i128>,
    stride: usize,
    long: Vec<BigInt>,
    marks: Vec<[u8; 8]>,
    /// Whether this sum has used a long part.
    is_long: bool,
    charge: Charge<'a>,
    /// The other memory of this sum, and how much of the peak of all has been charged.
    bytes: usize,
    charged: usize,
    /// About the most entries that one of the last sums has marked.
    recent: usize,
}

impl<'a> Accumulator<'a> {
    /// With room for about so many monomials.
    pub fn new(layout: &'a Layout, budget: &'a Budget<'a>, room: usize) -> Self {
        Self {
            layout,
            budget,
            products: Products::new(layout, budget, room, budget.spare() / 16),
            limbs: Vec::new(),
            stride: 1,
            long: Vec::new(),
            marks: Vec::new(),
            is_long: false,
            charge: budget.charge(),
            bytes: 0,
            charged: 0,
            recent: 0,
        }
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.products.monomials.len()
    }

    #[inline]
    pub fn monomial(&self, entry: usize) -> &[u64] {
        self.products.monomials.monomial(entry)
    }

    /// Makes the sum zero.
    pub fn clear(&mut self) {
        for entry in self.unmark() {
            self.take(entry);
        }
        (self.is_long, self.bytes) = (false, 0);
    }

    /// Begins a sum, with so many limbs for each entry. The accumulator is new or cleared.
    pub fn begin(&mut self, stride: usize) -> Result<()> {
        self.recent -= self.recent.div_ceil(16);
        self.stride = if stride > MOST_LIMBS {
            1
        } else {
            stride.max(1)
        };
        self.grow()
    }

    /// Not if it takes much memory, or if its sums use so few of its entries that finding them is
    /// most of the work.
    pub fn is_worth_keeping(&self) -> bool {
        self.charged <= self.budget.spare()
            && !self.products.is_full()
            && self.len() <= 128 + 48 * self.recent
    }

    pub fn stride(&self) -> usize {
        self.stride
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        let limbs = self.limbs.len().max(self.len() * self.stride);
        let all = self.bytes + 16 * limbs + self.products.bytes();
        if all > self.charged + LOT {
            self.charge.add(all - self.charged)?;
            self.charged = all;
            self.budget.poll()?;
        }
        Ok(())
    }

    /// Gives each monomial its entry.
    fn grow(&mut self) -> Result<()> {
        self.spend(0)?;
        self.marks.resize(self.len().div_ceil(64) * 8, [0; 8]);
        let limbs = self.limbs.len().max(self.len() * self.stride);
        self.limbs.resize(limbs, 0);
        Ok(())
    }

    #[cold]
    fn widen(&mut self, stride: usize) -> Result<()> {
        let old = std::mem::replace(&mut self.stride, stride);
        self.grow()?;
        // Each moves up, to where no entry is that has yet to move.
        for entry in self.marked().into_iter().rev() {
            for place in (0..old).rev() {
                let limb = std::mem::take(&mut self.limbs[entry * old + place]);
                self.limbs[entry * stride + place] = limb;
            }
        }
        Ok(())
    }

    /// Adds factor·by·poly, for the digits of an integer and a monomial, without regard to the
    /// denominator. None of them is zero. [`Products::last`] then gives the entries.
    #[inline]
    pub fn add(&mut self, factor: &[i64], by: &[u64], (poly, name): (&Poly, Name)) -> Result<()> {
        self.budget.poll()?;
        if self.products.find(by, poly, name)? {
            self.grow()?;
        }
        let length = factor.len() + poly.longest - 1;
        if length > MOST_LIMBS {
            return self.add_long_products(factor, poly);
        } else if length > self.stride {
            self.widen(length)?;
        }
        let (entries, marks) = (self.products.last(), self.marks.as_flattened_mut());
        let sum = (&mut self.limbs[..], self.stride, marks);
        match *factor {
            [x] => add_short(sum, entries, [x], poly),
            [x, y] => add_short(sum, entries, [x, y], poly),
            [x, y, z] => add_short(sum, entries, [x, y, z], poly),
            _ => add_products(sum, entries, factor, poly),
        }
    }

    #[inline(never)]
    fn add_long_products(&mut self, factor: &[i64], poly: &Poly) -> Result<()> {
        let a = digits::take(&mut Vec::from_iter(factor.iter().map(|&x| x.into())));
        for (term, (_, b)) in poly.terms(self.layout).enumerate() {
            let entry = self.products.last()[term] as usize;
            self.add_long(entry, product(&a, &join(b), self.budget)?)?;
        }
        Ok(())
    }

    pub fn add_long(&mut self, entry: usize, value: BigInt) -> Result<()> {
        self.long.resize(self.len(), BigInt::ZERO);
        (self.marks.as_flattened_mut()[entry], self.is_long) = (1, true);
        self.bytes -= bytes(&self.long[entry]) - size_of::<BigInt>();
        self.long[entry] += value;
        self.spend(bytes(&self.long[entry]) - size_of::<BigInt>())?;
        self.budget.poll()
    }

    /// Adds another sum.
    pub fn merge(&mut self, other: &mut Self) -> Result<()> {
        if other.stride > self.stride {
            self.widen(other.stride)?;
        }
        for theirs in other.unmark() {
            let ours = self.products.monomials.number(other.monomial(theirs))? as usize;
            self.grow()?;
            self.marks.as_flattened_mut()[ours] = 1;
            let limbs = &mut other.limbs[theirs * other.stride..][..other.stride];
            for (limb, value) in self.limbs[ours * self.stride..].iter_mut().zip(limbs) {
                digits::add(limb, std::mem::take(value))?;
            }
            if other.is_long {
                self.add_long(ours, other.take(theirs))?;
            }
        }
        Ok(())
    }

    /// Ascending.
    fn marked(&self) -> Vec<usize> {
        let mut entries = Vec::with_capacity(self.recent);
        for (block, marks) in self.marks.as_chunks::<8>().0.iter().enumerate() {
            let words = marks.map(u64::from_le_bytes);
            if words.iter().fold(0, |bits, word| bits | word) == 0 {
                continue;
            }
            // A mark is 0 or 1, so the product gathers eight of them in its top byte.
            let gathered = |word: u64| (word.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
            let mut bits = u64::from_le_bytes(words.map(gathered));
            while bits != 0 {
                entries.push(block << 6 | bits.trailing_zeros() as usize);
                bits &= bits.wrapping_sub(1);
            }
        }
        entries
    }

    /// The marked entries, all of which have to be taken next.
    fn unmark(&mut self) -> Vec<usize> {
        let entries = self.marked();
        self.marks.fill([0; 8]);
        self.recent = self.recent.max(entries.len());
        entries
    }

    /// Entries with their integers, which become zero. All others are zero.
    pub fn take_all(&mut self) -> (Vec<usize>, Vec<BigInt>) {
        let entries = self.unmark_filled();
        let integers = entries.iter().map(|&entry| self.take(entry)).collect();
        (entries, integers)
    }

    /// Like [`Self::unmark`]. Most sums cancel in most entries, which are left out without a branch.
    fn unmark_filled(&mut self) -> Vec<usize> {
        let (mut entries, mut count) = (self.unmark(), 0usize);
        if !self.is_long {
            for at in 0..entries.len() {
                let limbs = &self.limbs[entries[at].wrapping_mul(self.stride)..][..self.stride];
                entries[count] = entries[at];
                count = count.wrapping_add(digits::may_be_filled(limbs).into());
            }
            entries.truncate(count);
        }
        entries
    }

    /// Takes the whole sum, unless it has long parts, with residues if there is a modulus. That must
    /// be a positive digit.
    pub fn take_short(&mut self, modulus: Option<i64>) -> Result<Option<Poly>> {
        if self.is_long {
            return Ok(None);
        }
        let (entries, mut integer) = (self.unmark_filled(), Vec::new());
        let mut poly = Poly::with_capacity(entries.len(), self.layout);
        for entry in entries {
            let limbs = &mut self.limbs[entry * self.stride..][..self.stride];
            match modulus {
                None => digits::take_digits(limbs, &mut integer)?,
                Some(modulus) => digits::take_residue(limbs, modulus, &mut integer),
            }
            if !integer.is_empty() {
                poly.monomials.extend(self.monomial(entry).iter().copied());
                poly.push_digits(integer.iter().copied());
            }
        }
        poly.monomials.shrink_to_fit();
        poly.digits.shrink_to_fit();
        Ok(Some(poly))
    }

    /// The integer of an entry, which becomes zero.
    #[inline]
    pub fn take(&mut self, entry: usize) -> BigInt {
        let short = digits::take(&mut self.limbs[entry * self.stride..][..self.stride]);
        let long = self.long.get_mut(entry).filter(|_| self.is_long);
        let Some(long) = long.map(std::mem::take) else {
            return short;
        };
        self.bytes -= bytes(&long) - size_of::<BigInt>();
        long + short
    }
}

/// The limbs, their stride and the marks.
type Sum<'s> = (&'s mut [i128], usize, &'s mut [u8]);

/// Like [`add_products`]. If each integer is one digit, the digits run along with the entries.
#[inline(never)]
fn add_short<const N: usize>(
    sum: Sum,
    entries: &[u32],
    factor: [i64; N],
    poly: &Poly,
) -> Result<()> {
    if poly.longest > 1 {
        return add_products(sum, entries, &factor, poly);
    }
    let (limbs, stride, marks) = sum;
    for (&entry, digit) in entries.iter().zip(&poly.digits) {
        marks[entry as usize] = 1;
        let start = (entry as usize).wrapping_mul(stride);
        digits::add_products(
            &mut limbs[start..start.wrapping_add(N)],
            &factor,
            digit.value,
        )?;
    }
    Ok(())
}

/// Adds the factor times each integer of the polynomial to the limbs of its entry, and marks that.
#[inline(always)]
fn add_products(
    (limbs, stride, marks): Sum,
    entries: &[u32],
    factor: &[i64],
    poly: &Poly,
) -> Result<()> {
    entries.iter().for_each(|&entry| marks[entry as usize] = 1);
    for digit in &poly.digits {
        // An entry has 32 bits, and the stride is small.
        let start = (entries[digit.term as usize] as usize).wrapping_mul(stride);
        let start = start.wrapping_add(digit.place as usize);
        let limbs = &mut limbs[start..start.wrapping_add(factor.len())];
        digits::add_products(limbs, factor, digit.value)?;
    }
    Ok(())
}
