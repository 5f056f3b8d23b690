//! Interned monomials. A [`Monomial`] stays valid when the packing widens or the order changes.

use std::cmp::Ordering;

use hashbrown::HashTable;

use super::MonomialOrder;
use super::packing::Packing;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(u32);

impl Monomial {
    pub(crate) const ONE: Self = Self(0);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Each bit says that one exponent reaches one threshold: a divisor has no bit that its multiple
/// lacks, and the mask of an lcm is the union.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mask(u64);

impl Mask {
    #[inline]
    pub(crate) fn may_divide(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    #[inline]
    pub(crate) fn lcm(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Monomials {
    packing: Packing,
    /// Words per monomial.
    width: usize,
    words: Vec<u64>,
    masks: Vec<Mask>,
    lookup: HashTable<Monomial>,
    scratch: Vec<u64>,
    exponents: Vec<u32>,
    overflowed: bool,
}

#[inline]
fn hash(words: &[u64]) -> u64 {
    words.iter().fold(0, |state, &word| {
        let wide = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
        wide as u64 ^ (wide >> 64) as u64
    })
}

impl Monomials {
    pub(crate) fn new(order: MonomialOrder) -> Self {
        let one = vec![0; order.variables];
        let packing = Packing::new(order, Packing::NARROWEST);
        let mut table = Self {
            width: packing.lanes.len(),
            scratch: vec![0; packing.lanes.len()],
            packing,
            words: Vec::new(),
            masks: Vec::new(),
            lookup: HashTable::new(),
            exponents: Vec::new(),
            overflowed: false,
        };
        table.intern(&one);
        table
    }

    pub(crate) fn len(&self) -> usize {
        self.masks.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        8 * (self.words.len() + 3 * self.len())
    }

    pub(crate) fn variables(&self) -> usize {
        self.packing.order.variables
    }

    pub(crate) fn order(&self) -> &MonomialOrder {
        &self.packing.order
    }

    /// Polynomials must be sorted anew after this.
    pub(crate) fn set_order(&mut self, order: MonomialOrder) {
        self.repack(Packing::new(order, Packing::NARROWEST));
    }

    /// Whether some monomial was too large for any packing and was replaced by 1. Whatever has been
    /// computed since is void.
    pub(crate) fn overflowed(&self) -> bool {
        self.overflowed
    }

    #[inline]
    fn packed(&self, m: Monomial) -> &[u64] {
        &self.words[m.index() * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn mask(&self, m: Monomial) -> Mask {
        self.masks[m.index()]
    }

    pub(crate) fn exponents(&self, m: Monomial) -> impl Iterator<Item = u32> {
        self.packing.unpack(self.packed(m)).map(|e| e as u32)
    }

    pub(crate) fn degree(&self, m: Monomial) -> u64 {
        self.packing.unpack(self.packed(m)).sum()
    }

    pub(crate) fn intern(&mut self, exponents: &[u32]) -> Monomial {
        while !self.packing.pack(exponents, &mut self.scratch) {
            if !self.widen() {
                return Monomial::ONE;
            }
        }
        self.intern_scratch()
    }

    #[inline]
    fn intern_scratch(&mut self) -> Monomial {
        let key = hash(&self.scratch);
        let same = |&m: &Monomial| self.packed(m).iter().zip(&self.scratch).all(|(a, b)| a == b);
        match self.lookup.find(key, same) {
            Some(&known) => known,
            None => self.insert_scratch(key),
        }
    }

    fn insert_scratch(&mut self, key: u64) -> Monomial {
        let thresholds = (64 / self.variables().max(1)).clamp(1, 32);
        let (mut mask, mut union) = (0u64, 0);
        for (variable, exponent) in self.packing.unpack(&self.scratch).enumerate() {
            let reached = (1u64 << exponent.min(thresholds as u64)) - 1;
            mask |= reached << (variable * thresholds % 64);
            union |= exponent;
        }
        let (Ok(id), Ok(_)) = (u32::try_from(self.len()), i32::try_from(union)) else {
            self.overflowed = true;
            return Monomial::ONE;
        };
        self.words.extend_from_slice(&self.scratch);
        self.masks.push(Mask(mask));
        let (words, width) = (&self.words, self.width);
        let rehash = |m: &Monomial| hash(&words[m.index() * width..][..width]);
        self.lookup.insert_unique(key, Monomial(id), rehash);
        Monomial(id)
    }

    #[cold]
    fn widen(&mut self) -> bool {
        match self.packing.widened() {
            Some(packing) => self.repack(packing),
            None => self.overflowed = true,
        }
        !self.overflowed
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
        self.lookup.clear();
        let rehash = |m: &Monomial| hash(&words[m.index() * width..][..width]);
        for m in (0..self.len() as u32).map(Monomial) {
            self.lookup.insert_unique(rehash(&m), m, rehash);
        }
        self.scratch.resize(width, 0);
        (self.packing, self.width, self.words) = (packing, width, words);
    }

    #[inline]
    pub(crate) fn mul(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if a == Monomial::ONE {
            return b;
        }
        loop {
            let (a, b) = (a.index() * self.width, b.index() * self.width);
            let mut spilled = 0;
            for (k, (sum, lane)) in self.scratch.iter_mut().zip(&self.packing.lanes).enumerate() {
                *sum = self.words[a + k] + self.words[b + k];
                spilled |= *sum & lane.guards;
            }
            if spilled == 0 {
                return self.intern_scratch();
            }
            if !self.widen() {
                return Monomial::ONE;
            }
        }
    }

    /// a/b, where b divides a.
    pub(crate) fn div(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if a == b || self.overflowed {
            return Monomial::ONE;
        }
        debug_assert!(self.divides(b, a));
        let (a, b) = (a.index() * self.width, b.index() * self.width);
        for (k, difference) in self.scratch.iter_mut().enumerate() {
            *difference = self.words[a + k] - self.words[b + k];
        }
        self.intern_scratch()
    }

    pub(crate) fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let mut exponents = std::mem::take(&mut self.exponents);
        exponents.clear();
        exponents.extend(self.exponents(a).zip(self.exponents(b)).map(|(a, b)| a.max(b)));
        let lcm = self.intern(&exponents);
        self.exponents = exponents;
        lcm
    }

    #[inline]
    pub(crate) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        let words = self.packed(a).iter().zip(self.packed(b));
        // A field that has to borrow takes its own guard bit.
        (words.zip(&self.packing.lanes))
            .all(|((a, b), lane)| ((b | lane.guards) - a) & lane.guards == lane.guards)
    }

    /// Whether a divides lcm(b, c), which is not formed.
    #[inline]
    pub(crate) fn divides_lcm(&self, a: Monomial, b: Monomial, c: Monomial) -> bool {
        let words = self.packed(a).iter().zip(self.packed(b)).zip(self.packed(c));
        words.zip(&self.packing.lanes).all(|(((a, b), c), lane)| {
            let reached = ((b | lane.guards) - a) | ((c | lane.guards) - a);
            reached & lane.exponent_guards == lane.exponent_guards
        })
    }

    pub(crate) fn coprime(&self, a: Monomial, b: Monomial) -> bool {
        self.exponents(a).zip(self.exponents(b)).all(|(a, b)| a == 0 || b == 0)
    }

    #[inline]
    pub(crate) fn cmp(&self, a: Monomial, b: Monomial) -> Ordering {
        self.cmp_words(self.packed(a).iter().copied().zip(self.packed(b).iter().copied()))
    }

    /// Compares a·b with c·d, which are not formed.
    #[inline]
    pub(crate) fn cmp_products(&self, [a, b]: [Monomial; 2], [c, d]: [Monomial; 2]) -> Ordering {
        let product = |a, b| self.packed(a).iter().zip(self.packed(b)).map(|(a, b)| a + b);
        self.cmp_words(product(a, b).zip(product(c, d)))
    }

    #[inline]
    fn cmp_words(&self, words: impl Iterator<Item = (u64, u64)>) -> Ordering {
        let first = words.zip(&self.packing.lanes).find(|((a, b), _)| a != b);
        first.map_or(Ordering::Equal, |((a, b), lane)| (a ^ lane.flip).cmp(&(b ^ lane.flip)))
    }
}
