//! The walk through the monomials, in the new order.

use rustc_hash::FxHashSet;

use crate::monomial::{Heap, LeadIndex, Monomial, Monomials};

/// Whether these leading monomials leave at least one standard monomial, and finitely many.
pub(super) fn is_finite(monomials: &Monomials, leads: &[Monomial]) -> bool {
    let pure = |&m: &Monomial| {
        let mut factors = monomials.factors(m);
        let (variable, _) = factors.next()?;
        factors.next().is_none().then_some(variable)
    };
    let bounded: FxHashSet<u32> = leads.iter().filter_map(pure).collect();
    bounded.len() == monomials.variables() && !leads.contains(&Monomial::ONE)
}

/// A monomial as a variable times an earlier one, or 1 as 1·1.
#[derive(Clone, Copy)]
pub(super) struct Product {
    pub(super) monomial: Monomial,
    pub(super) variable: Monomial,
    pub(super) earlier: Monomial,
}

pub(super) struct Staircase {
    /// The standard monomials and the leading monomials so far, each ascending.
    pub(super) standard: Vec<Monomial>,
    pub(super) leads: Vec<Monomial>,
    index: LeadIndex,
    /// The neighbours of the standard monomials. No leading monomial divides the first.
    queue: Heap<Product>,
}

impl Staircase {
    pub(super) fn new() -> Self {
        let one = Product {
            monomial: Monomial::ONE,
            variable: Monomial::ONE,
            earlier: Monomial::ONE,
        };
        let mut queue = Heap::default();
        queue.push(one, |_, _| false);
        Self {
            standard: Vec::new(),
            leads: Vec::new(),
            index: LeadIndex::default(),
            queue,
        }
    }

    /// The least monomial that is undecided.
    pub(super) fn peek(&self) -> Option<Product> {
        self.queue.peek().copied()
    }

    /// Says what that monomial is.
    pub(super) fn decide(&mut self, monomials: &mut Monomials, is_standard: bool) {
        let Some(m) = self.peek().map(|next| next.monomial) else {
            return;
        };
        if is_standard {
            self.standard.push(m);
            for v in 0..monomials.variables() as u32 {
                let variable = monomials.intern_factors([(v, 1)]);
                let neighbour = Product {
                    monomial: monomials.mul(variable, m),
                    variable,
                    earlier: m,
                };
                self.queue.push(neighbour, |a, b| before(monomials, a, b));
            }
        } else {
            self.leads.push(m);
            self.index.push(monomials, m);
        }
        let is_decided = |next: &Product| {
            next.monomial == m || !self.index.divisors(monomials, next.monomial).is_empty()
        };
        while self.queue.peek().is_some_and(is_decided) {
            self.queue.pop(|a, b| before(monomials, a, b));
        }
    }
}

/// Among equal products the least variable comes first, so that few variables need their border.
fn before(monomials: &Monomials, a: &Product, b: &Product) -> bool {
    (monomials.cmp(a.monomial, b.monomial))
        .then_with(|| monomials.cmp(a.variable, b.variable))
        .is_lt()
}
