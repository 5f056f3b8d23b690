//! Interned monomials. A [`Monomial`] stays valid when the packing widens or the order changes.
//!
//! A table is packed, with a field for every variable, or sparse, with a list of factors for every
//! monomial. No result depends on which.

mod arithmetic;
mod key;
mod lists;
mod numbering;
mod packing;
mod products;
mod ranks;
mod slots;

use std::sync::Arc;

pub(crate) use key::Key;
pub(crate) use ranks::Ranks;

use super::{Mask, MonomialOrder};
use lists::Lists;
use numbering::Numbering;
use packing::Packing;
use slots::Slots;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(u32);

impl Monomial {
    pub(crate) const ONE: Self = Self(0);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The body with the width as a constant where that is 1 or 2, so that its loops unroll.
macro_rules! unrolled {
    ($of:expr, |$width:ident| $body:expr) => {
        if $of == 1 {
            let $width = 1;
            $body
        } else if $of == 2 {
            let $width = 2;
            $body
        } else {
            let $width = $of;
            $body
        }
    };
}

use unrolled;

/// Up to so many variables, packed monomials are the faster however few factors they have.
const MOST_PACKED: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Monomials {
    order: MonomialOrder,
    /// The monomials of a sparse table, whose packing and words are empty.
    lists: Option<Lists>,
    packing: Packing,
    /// Words per monomial.
    width: usize,
    words: Vec<u64>,
    masks: Vec<Mask>,
    /// The sum of all exponents, with those of positions.
    degrees: Vec<u64>,
    /// Mask bits per variable, and the set of each variable's first.
    thresholds: usize,
    first_thresholds: u64,
    slots: Slots,
    ranks: Arc<Ranks>,
    /// How often monomials had to be sorted for want of a rank since the ranks were made.
    strays: usize,
    /// Shared with the copies that other threads have.
    numbering: Option<Arc<Numbering>>,
    /// A monomial that is being made, packed or as a list.
    scratch: Vec<u64>,
    exponents: Vec<u32>,
    /// The bits of all exponents.
    exponent_bits: u64,
    overflowed: bool,
}

/// One of two iterators.
enum Either<A, B> {
    Packed(A),
    Sparse(B),
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Either<A, B> {
    type Item = A::Item;

    #[inline]
    fn next(&mut self) -> Option<A::Item> {
        match self {
            Self::Packed(items) => items.next(),
            Self::Sparse(items) => items.next(),
        }
    }
}

impl Monomials {
    /// A table for monomials with few factors.
    pub(crate) fn new(order: MonomialOrder) -> Self {
        Self::for_support(order, 0)
    }

    /// The faster table for a problem whose terms have about so many factors.
    pub(crate) fn for_support(order: MonomialOrder, factors: usize) -> Self {
        let sparse = order.variables > MOST_PACKED + 8 * factors;
        Self::with_form(order, sparse)
    }

    pub(crate) fn with_form(order: MonomialOrder, sparse: bool) -> Self {
        let variables = order.variables;
        let thresholds = (Mask::BITS / variables.max(1)).clamp(1, 32);
        let packing = match sparse {
            true => Packing::default(),
            false => Packing::new(order.forms(), variables, Packing::NARROWEST),
        };
        let mut table = Self {
            order,
            lists: sparse.then(Lists::new),
            width: packing.lanes.len(),
            scratch: vec![0; packing.lanes.len()],
            packing,
            words: Vec::new(),
            masks: Vec::new(),
            degrees: Vec::new(),
            thresholds,
            first_thresholds: (0..variables.min(64))
                .fold(0, |bits, k| bits | 1 << (k * thresholds % 64)),
            slots: Slots::new(),
            ranks: Arc::default(),
            strays: 0,
            numbering: None,
            exponents: Vec::new(),
            exponent_bits: 0,
            overflowed: false,
        };
        table.insert_scratch();
        table
    }

    pub(crate) fn len(&self) -> usize {
        self.masks.len()
    }

    /// The table's memory, with an allowance for the arrays that others index by monomial.
    pub(crate) fn bytes(&self) -> usize {
        let lists = self.lists.as_ref().map_or(0, Lists::words);
        8 * (self.words.len() + lists + 14 * self.len()) + self.slots.bytes()
    }

    /// The positions of a module count too.
    pub(crate) fn variables(&self) -> usize {
        self.order.variables
    }

    /// Whether these are the monomials of vectors, which have no Koszul syzygies.
    #[inline]
    pub(crate) fn has_positions(&self) -> bool {
        self.order.first_position < self.order.variables
    }

    /// The variable that is the position of m, if it has one. Pairs form only within a position.
    pub(crate) fn position(&self, m: Monomial) -> Option<u32> {
        if !self.has_positions() {
            return None;
        }
        let mut variables = self.factors(m).map(|factor| factor.0);
        variables.find(|&variable| variable as usize >= self.order.first_position)
    }

    /// The monomial of each unit vector of a module; for an ideal, 1.
    pub(crate) fn units(&mut self) -> Vec<Monomial> {
        if !self.has_positions() {
            return vec![Monomial::ONE];
        }
        let positions = self.order.positions();
        positions
            .map(|position| self.intern_factors([(position as u32, 1)]))
            .collect()
    }

    /// Whether most monomials are likely to be coprime, so that a search by variable beats a scan.
    #[inline]
    pub(crate) fn has_many_variables(&self) -> bool {
        self.variables() > 32
    }

    pub(crate) fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// Polynomials must be sorted anew after this.
    pub(crate) fn set_order(&mut self, order: MonomialOrder) {
        self.ranks = Arc::default();
        match &mut self.lists {
            Some(lists) => lists.set_order(&order),
            None => self.repack(Packing::new(
                order.forms(),
                order.variables,
                Packing::NARROWEST,
            )),
        }
        self.order = order;
    }

    /// Whether some monomial was too large for any packing and was replaced by 1. Whatever has been
    /// computed since is void.
    pub(crate) fn overflowed(&self) -> bool {
        self.overflowed
    }

    /// Whether some exponent or degree is so large that a few hundred products could overflow.
    pub(crate) fn may_overflow(&self) -> bool {
        self.exponent_bits >> 20 != 0 || self.packing.bits == u64::BITS
    }

    /// Goes on after an overflow. Whatever has been computed since it must be thrown away.
    pub(crate) fn forget_overflow(&mut self) {
        self.overflowed = false;
    }

    #[inline(always)]
    fn packed(&self, m: Monomial, width: usize) -> &[u64] {
        &self.words[m.index() * width..][..width]
    }

    #[inline]
    pub(crate) fn mask(&self, m: Monomial) -> Mask {
        self.masks[m.index()]
    }

    /// Whether each unit of each exponent has a bit of its own, so that the mask says all about m.
    #[inline]
    pub(super) fn mask_tells(&self, m: Monomial) -> bool {
        self.variables() <= Mask::BITS
            && u64::from(self.mask(m).0.count_ones()) == self.degrees[m.index()]
    }

    /// For each variable, the first threshold that m does not reach. No divisor reaches any of them.
    #[inline]
    pub(crate) fn ceiling(&self, m: Monomial) -> Mask {
        let Mask(reached) = self.mask(m);
        Mask((reached << 1 | self.first_thresholds) & !reached)
    }

    /// The variables of m, ascending, with their exponents.
    #[inline]
    pub(crate) fn factors(&self, m: Monomial) -> impl Iterator<Item = (u32, u32)> {
        self.factors_in(self.stored(m))
    }

    #[inline]
    fn stored(&self, m: Monomial) -> &[u64] {
        match &self.lists {
            Some(lists) => lists.get(m),
            None => self.packed(m, self.width),
        }
    }

    /// An exponent that overflows shows as one that does.
    #[inline]
    fn factors_in(&self, words: &[u64]) -> impl Iterator<Item = (u32, u32)> {
        if self.lists.is_some() {
            return Either::Sparse(words.iter().copied().map(lists::split));
        }
        let exponents = self.packing.unpack(words).map(|e| e.min(1 << 31) as u32);
        Either::Packed((0..).zip(exponents).filter(|factor| factor.1 > 0))
    }

    /// An exponent for every variable. [`Self::factors`] costs only what the support does.
    pub(crate) fn exponents(&self, m: Monomial) -> impl Iterator<Item = u32> {
        let mut factors = self.factors(m).peekable();
        (0..self.variables() as u32).map(move |v| factors.next_if(|f| f.0 == v).map_or(0, |f| f.1))
    }

    /// A position adds nothing to it.
    pub(crate) fn degree(&self, m: Monomial) -> u64 {
        if !self.has_positions() {
            return self.degrees[m.index()];
        }
        let own = (self.factors(m)).filter(|f| (f.0 as usize) < self.order.first_position);
        own.map(|factor| u64::from(factor.1)).sum()
    }

    /// The monomial with these factors, whose variables strictly ascend.
    pub(crate) fn intern_factors(
        &mut self,
        factors: impl IntoIterator<Item = (u32, u32)>,
    ) -> Monomial {
        let factors = factors.into_iter().filter(|factor| factor.1 > 0);
        if self.lists.is_some() {
            self.scratch.clear();
            self.scratch.extend(factors.map(lists::join));
            return self.intern_list();
        }
        let mut exponents = std::mem::take(&mut self.exponents);
        exponents.clear();
        exponents.resize(self.variables(), 0);
        factors.for_each(|(variable, exponent)| exponents[variable as usize] = exponent);
        let m = self.pack(&exponents);
        self.exponents = exponents;
        m
    }

    pub(crate) fn intern(&mut self, exponents: &[u32]) -> Monomial {
        self.intern_factors((0..).zip(exponents.iter().copied()))
    }

    fn pack(&mut self, exponents: &[u32]) -> Monomial {
        while !self.packing.pack(exponents, &mut self.scratch) {
            if !self.widen() {
                return Monomial::ONE;
            }
        }
        self.intern_packed(self.width)
    }

    #[inline(always)]
    fn intern_packed(&mut self, width: usize) -> Monomial {
        self.slots
            .find(&self.scratch[..width], |m| self.packed(m, width))
            .unwrap_or_else(|| self.number_scratch())
    }

    fn intern_list(&mut self) -> Monomial {
        self.slots
            .find(&self.scratch, |m| self.stored(m))
            .unwrap_or_else(|| self.number_scratch())
    }

    fn insert_scratch(&mut self) -> Monomial {
        let (thresholds, mut mask, mut union, mut degree) = (self.thresholds, 0u64, 0, 0u64);
        let mut note = |first_bit: u64, exponent: u64| {
            mask |= (first_bit << exponent.min(thresholds as u64)).wrapping_sub(first_bit);
            union |= exponent;
            degree = degree.wrapping_add(exponent);
        };
        if self.lists.is_some() {
            for (variable, exponent) in self.factors_in(&self.scratch) {
                note(1 << (variable as usize * thresholds % 64), exponent.into());
            }
        } else {
            let mut first_bit = 1u64;
            for exponent in self.packing.unpack(&self.scratch) {
                note(first_bit, exponent);
                first_bit = first_bit.rotate_left(thresholds as u32);
            }
        }
        self.exponent_bits |= union;
        if (union | self.len() as u64) >> 31 != 0 {
            self.overflowed = true;
            return Monomial::ONE;
        }
        let id = self.len() as u32;
        match &mut self.lists {
            Some(lists) => lists.push(&self.order, &self.scratch),
            None => self.scratch.iter().for_each(|&word| self.words.push(word)),
        }
        self.masks.push(Mask(mask));
        self.degrees.push(degree);
        if !self.slots.insert(Monomial(id), &self.scratch) {
            self.refill_slots();
        }
        Monomial(id)
    }

    fn refill_slots(&mut self) {
        self.slots = self.slots.refilled(self.len(), |m| self.stored(m));
    }

    #[cold]
    fn widen(&mut self) -> bool {
        let before = self.packing.bits;
        match self.packing.widened() {
            Some(packing) => self.repack(packing),
            None => self.overflowed = true,
        }
        self.packing.bits > before
    }

    fn repack(&mut self, packing: Packing) {
        let width = packing.lanes.len();
        let mut words = vec![0; self.len() * width];
        let mut exponents = Vec::new();
        for (id, target) in (0..).zip(words.chunks_exact_mut(width)) {
            exponents.clear();
            exponents.extend(self.exponents(Monomial(id)));
            if !packing.pack(&exponents, target) {
                match packing.widened() {
                    Some(wider) => self.repack(wider),
                    None => self.overflowed = true,
                }
                return;
            }
        }
        self.scratch.resize(width, 0);
        (self.packing, self.width, self.words) = (packing, width, words);
        self.refill_slots();
    }
}
