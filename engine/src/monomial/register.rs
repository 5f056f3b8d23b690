//! Mirrors: tables for several threads that give each monomial the same number.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::{Monomial, Monomials};
use crate::waiting::lock;

/// The exponents of the monomials from number `first` on. A table numbers a new monomial only
/// while it holds the lock and has taken over all that are here.
#[derive(Debug)]
pub(super) struct Register {
    first: usize,
    /// The next number.
    end: AtomicUsize,
    exponents: Mutex<Vec<u32>>,
}

impl Register {
    fn new(first: usize) -> Self {
        Self {
            first,
            end: AtomicUsize::new(first),
            exponents: Mutex::default(),
        }
    }

    #[inline]
    fn is_ahead_of(&self, monomials: usize) -> bool {
        self.end.load(Relaxed) > monomials
    }
}

impl Monomials {
    /// A copy that numbers new monomials as it likes.
    pub(crate) fn detached(&self) -> Self {
        let mut copy = self.clone();
        copy.register = None;
        copy
    }

    /// A copy for another thread, which goes on giving every monomial the same number as this table.
    pub(crate) fn mirror(&mut self) -> Self {
        let first = self.len();
        self.register
            .get_or_insert_with(|| Arc::new(Register::new(first)));
        self.clone()
    }

    /// Learns the monomials that mirrors have numbered. It must come between getting monomials
    /// from another thread and using them.
    #[inline]
    pub(crate) fn catch_up(&mut self) {
        if let Some(register) = self.register.take_if(|r| r.is_ahead_of(self.masks.len())) {
            self.take_over(&register, &lock(&register.exponents));
            self.register = Some(register);
        }
    }

    /// The table is without its register meanwhile.
    #[inline(never)]
    fn take_over(&mut self, register: &Register, exponents: &[u32]) {
        let unknown = &exponents[(self.len() - register.first) * self.variables()..];
        for exponents in unknown.chunks_exact(self.variables()) {
            self.intern(exponents);
        }
    }

    #[inline(never)]
    pub(super) fn number_scratch(&mut self) -> Monomial {
        let Some(register) = self.register.take() else {
            return self.insert_scratch();
        };
        let mut registered = lock(&register.exponents);
        let m = if register.is_ahead_of(self.len()) {
            let unpacked = self.packing.unpack(&self.scratch);
            let exponents: Vec<u32> = unpacked.map(|e| e.min(1 << 31) as u32).collect();
            self.take_over(&register, &registered);
            self.intern(&exponents)
        } else {
            self.insert_scratch()
        };
        if register.end.load(Relaxed) == m.index() {
            registered.extend(self.exponents(m));
            register.end.store(self.len(), Relaxed);
        }
        drop(registered);
        self.register = Some(register);
        m
    }
}
