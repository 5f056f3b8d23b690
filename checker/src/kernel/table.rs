//! A hash table that numbers runs of words, mostly monomials, in the order in which they first come.

use super::Result;
use crate::budget::Budget;
use crate::fault::Stop;

const EMPTY: u32 = u32::MAX;

pub struct Table<'a> {
    budget: &'a Budget<'a>,
    /// Numbers, by open addressing. The length is a power of two.
    slots: Vec<u32>,
    /// The monomials, and where each starts and ends.
    words: Vec<u64>,
    bounds: Vec<usize>,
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
    pub fn new(budget: &'a Budget<'a>, room: usize) -> Self {
        let room = room.clamp(4, 2048);
        let mut bounds = Vec::with_capacity(room);
        bounds.push(0);
        Self {
            budget,
            slots: vec![EMPTY; 8 * room.next_power_of_two()],
            words: Vec::with_capacity(room),
            bounds,
        }
    }

    #[inline]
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
            slot = self.next_slot(&self.slots, slot)?;
        }
        let number = self.len() as u32;
        if number == EMPTY {
            return Err(Stop::Limit("a polynomial has 2^32 terms"));
        }
        self.words.extend_from_slice(monomial);
        self.bounds.push(self.words.len());
        self.slots[slot] = number;
        if 6 * self.len() > self.slots.len() {
            self.grow()?;
        }
        Ok(number)
    }

    /// Monomials can be chosen to collide, and then one search passes them all.
    #[inline(always)]
    fn next_slot(&self, slots: &[u32], slot: usize) -> Result<usize> {
        if slot.is_multiple_of(1024) {
            self.budget.poll()?;
        }
        Ok((slot + 1) & (slots.len() - 1))
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        let mut slots = vec![EMPTY; 4 * self.slots.len()];
        for number in 0..self.len() {
            let mut slot = first_slot(&slots, self.monomial(number));
            while slots[slot] != EMPTY {
                slot = self.next_slot(&slots, slot)?;
            }
            slots[slot] = number as u32;
        }
        self.slots = slots;
        Ok(())
    }

    /// For a table that is not empty and whose monomials all have N words, and up to 64 products by·m.
    /// Gives each the number in its first slot, and returns the set of those whose own number is another.
    #[inline(never)]
    pub fn guess<const N: usize>(
        &self,
        by: [u64; N],
        all: &[[u64; N]],
        numbers: &mut [u32],
    ) -> u64 {
        let (known, slots) = (self.words.as_chunks::<N>().0, &self.slots[..]);
        let (last, mut wrong) = (known.len() - 1, 0);
        for (number, m) in numbers.iter_mut().zip(all).rev() {
            let product = times(by, m);
            let guess = last.min(slots[first_slot(slots, &product)] as usize);
            let difference = (0..N).fold(0, |bits, k| bits | known[guess][k] ^ product[k]);
            (*number, wrong) = (guess as u32, wrong << 1 | u64::from(difference != 0));
        }
        wrong
    }
}

/// The product of packed monomials. The guard bits leave nothing to wrap.
#[inline(always)]
pub fn times<const N: usize>(a: [u64; N], b: &[u64; N]) -> [u64; N] {
    std::array::from_fn(|k| a[k].wrapping_add(b[k]))
}
