//! Multiples that go into a sum piece by piece, as fast as another thread reduces their tails.

use std::sync::Arc;

use super::partial::{Partial, Partials, Position};
use crate::budget::Cost;
use crate::element::Multiple;
use crate::monomial::{Monomial, Monomials};
use crate::reduction::division::Backlog;
use crate::sum::{Addend, Domain, Sum};

/// Two factors. A frontier may be a monomial that has cancelled, so its product with a multiplier
/// is not formed: that could overflow although no term does.
type Product = [Monomial; 2];

struct Pending<R: Domain> {
    multiple: Multiple<R>,
    /// What stands in for its coefficient once the division is scaled. The cost goes by the first, as
    /// it does if the multiple is added earlier.
    scaled: Option<R::Element>,
    /// `None` if the element had its value from the start.
    partial: Option<Arc<Partial<R>>>,
    position: Position,
    /// The terms that are yet to come lie below this.
    floor: Product,
}

pub(in crate::reduction) struct PendingMultiples<R: Domain> {
    partials: Arc<Partials<R>>,
    multiples: Vec<Pending<R>>,
    /// The sum is final from here up. `None` while some multiple has not been read at all.
    floor: Option<Product>,
}

impl<R: Domain> PendingMultiples<R> {
    pub(super) fn new(partials: &Arc<Partials<R>>) -> Self {
        Self {
            partials: Arc::clone(partials),
            multiples: Vec::new(),
            floor: None,
        }
    }
}

impl<R: Domain> Backlog<R> for PendingMultiples<R> {
    #[inline]
    fn is_empty(&self) -> bool {
        self.multiples.is_empty()
    }

    #[inline(never)]
    fn push(&mut self, multiple: Multiple<R>, skipped: usize) {
        let partial = match multiple.element.finished() {
            Some(_) => None,
            None => self.partials.get(multiple.element.row),
        };
        self.multiples.push(Pending {
            floor: [multiple.monomial, multiple.element.lm()],
            multiple,
            scaled: None,
            partial,
            position: Position::after(skipped),
        });
        self.floor = None;
    }

    fn scale(&mut self, ring: &R, unit: &R::Element) {
        for pending in &mut self.multiples {
            pending.scaled = Some(ring.mul(&pending.multiple.coefficient, unit));
        }
    }

    #[inline(never)]
    fn supply(
        &mut self,
        ring: &R,
        monomials: &mut Monomials,
        sum: &mut Sum<R>,
        cost: &mut Cost,
    ) -> bool {
        while !self.is_empty() {
            if let Some(floor) = self.floor
                && let Some(top) = sum.peek(monomials)
                && monomials.cmp_products([top, Monomial::ONE], floor).is_ge()
            {
                break;
            }
            let mut progressed = false;
            self.multiples.retain_mut(|pending| {
                let Multiple {
                    coefficient,
                    monomial,
                    element,
                } = &pending.multiple;
                let factor = pending.scaled.as_ref().unwrap_or(coefficient);
                let mut add = |addend: &Addend<R>, first: usize| {
                    monomials.catch_up();
                    sum.add_multiple(ring, monomials, (factor, *monomial), (addend, first));
                    progressed = true;
                };
                if let Some(value) = element.finished() {
                    add(value, pending.position.terms);
                    cost.count_multiple(ring, coefficient, value);
                    return false;
                }
                if let Some(partial) = &pending.partial
                    && let Some(upper) = partial.read(&mut pending.position)
                {
                    add(&Addend::new(ring, upper.terms), 0);
                    pending.floor = [*monomial, upper.frontier];
                }
                true
            });
            if !progressed {
                return false;
            }
            let floors = self.multiples.iter().map(|pending| pending.floor);
            self.floor = floors.max_by(|&a, &b| monomials.cmp_products(a, b));
        }
        true
    }
}
