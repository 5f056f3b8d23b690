//! A hash table that numbers monomials in the order in which they first come.

use super::Result;
use super::layout::Layout;
use crate::fault::Stop;

const EMPTY: u32 = u32::MAX;

pub struct Table<'a> {
    layout: &'a Layout,
    /// Numbers, by open addressing. The length is a power of two.
    slots: Vec<u32>,
    /// The monomials, and where each starts and ends.
    words: Vec<u64>,
    bounds: Vec<usize>,
    /// Only a buffer.
    missed: Vec<u32>,
}

#[inline(always)]
fn first_slot(slots: &[u32], monomial: &[u64]) -> usize {
    let mix =
        |hash: u64, word: &u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = monomial.iter().fold(0, mix);
    hash.rotate_left(slots.len().trailing_zeros()) as usize & slots.len().wrapping_sub(1)
}

impl<'a> Table<'a> {
    /// With room for about so many monomials.
    pub fn new(layout: &'a Layout, room: usize) -> Self {
        let room = room.clamp(4, 2048);
        let mut bounds = Vec::with_capacity(room);
        bounds.push(0);
        Self {
            layout,
            slots: vec![EMPTY; 8 * room.next_power_of_two()],
            words: Vec::with_capacity(room * layout.least_width()),
            bounds,
            missed: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// How many words the monomials have.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    #[inline(always)]
    pub fn monomial(&self, number: usize) -> &[u64] {
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    #[inline(always)]
    pub fn number(&mut self, monomial: &[u64]) -> Result<u32> {
        let mut slot = first_slot(&self.slots, monomial);
        while self.slots[slot] != EMPTY {
            if self.monomial(self.slots[slot] as usize).iter().eq(monomial) {
                return Ok(self.slots[slot]);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let number = self.len() as u32;
        if number == EMPTY {
            return Err(Stop::Limit("a polynomial has 2^32 terms"));
        }
        self.layout.check(monomial)?;
        self.words.extend_from_slice(monomial);
        self.bounds.push(self.words.len());
        self.slots[slot] = number;
        if 6 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(number)
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![EMPTY; 4 * self.slots.len()];
        for number in 0..self.len() {
            let mut slot = first_slot(&slots, self.monomial(number));
            while slots[slot] != EMPTY {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = number as u32;
        }
        self.slots = slots;
    }

    /// Gives the number of `by` times each of the monomials.
    pub fn products(&mut self, by: &[u64], monomials: &[u64], numbers: &mut [u32]) -> Result<()> {
        match *self.layout {
            Layout::Packed { width: 1, .. } => self.packed::<1>(by, monomials, numbers),
            Layout::Packed { width: 2, .. } => self.packed::<2>(by, monomials, numbers),
            Layout::Packed { width: 3, .. } => self.packed::<3>(by, monomials, numbers),
            Layout::Packed { width: 4, .. } => self.packed::<4>(by, monomials, numbers),
            _ => {
                let mut product = Vec::new();
                for (number, monomial) in numbers.iter_mut().zip(self.layout.split(monomials)) {
                    self.layout.multiply(by, monomial, &mut product);
                    *number = self.number(&product)?;
                }
                Ok(())
            }
        }
    }

    /// Most products are in their first slot. That is tried for all without a branch, and those for
    /// which it gave another monomial are then looked up properly.
    #[inline(never)]
    fn packed<const N: usize>(
        &mut self,
        by: &[u64],
        monomials: &[u64],
        numbers: &mut [u32],
    ) -> Result<()> {
        let (by, monomials) = (by.as_chunks::<N>().0[0], monomials.as_chunks::<N>().0);
        // The guard bits leave nothing to wrap.
        let product =
            |m: &[u64; N]| -> [u64; N] { std::array::from_fn(|k| by[k].wrapping_add(m[k])) };
        if self.words.is_empty() {
            self.number(&product(&monomials[0]))?;
        }
        let (mut missed, mut count) = (std::mem::take(&mut self.missed), 0usize);
        missed.resize(missed.len().max(numbers.len()), 0);
        let (known, slots) = (self.words.as_chunks::<N>().0, &self.slots[..]);
        let last = known.len() - 1;
        for (at, (number, monomial)) in numbers.iter_mut().zip(monomials).enumerate() {
            let product = product(monomial);
            let guess = last.min(slots[first_slot(slots, &product)] as usize);
            (*number, missed[count]) = (guess as u32, at as u32);
            let difference = (0..N).fold(0, |bits, k| bits | known[guess][k] ^ product[k]);
            count = count.wrapping_add(usize::from(difference != 0));
        }
        for &at in &missed[..count] {
            numbers[at as usize] = self.number(&product(&monomials[at as usize]))?;
        }
        self.missed = missed;
        Ok(())
    }
}
