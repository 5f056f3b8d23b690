//! The accumulator for `ZZ[i]` and `K[t]`: the base ring's, with a slot for each power of the symbol
//! in each cell.

use std::ops::Range;

use super::{Accumulator, Domain};
use crate::ring::{Extension, Pid, Scalar};

type Inner<R> = <<R as Extension>::Base as Domain>::Accumulator;

const ABSENT: u32 = u32::MAX;

/// The non-zero scalars in a polynomial's coefficients.
pub(crate) struct Flat<R: Extension<Base: Domain>> {
    scalars: Vec<Scalar<R>>,
    packed: <Inner<R> as Accumulator<R::Base>>::Packed,
    /// The power that each belongs to.
    powers: Vec<usize>,
    /// Where each coefficient's scalars begin, and where the last one's end.
    starts: Vec<usize>,
}

pub(crate) struct Powers<R: Extension<Base: Domain>> {
    inner: Inner<R>,
    /// For each cell and power, a cell of `inner` or `ABSENT`.
    slots: Vec<Vec<u32>>,
    opened: u32,
    free: Vec<u32>,
    targets: Vec<u32>,
}

impl<R: Extension<Base: Domain>> Default for Powers<R> {
    fn default() -> Self {
        Self {
            inner: Inner::<R>::default(),
            slots: Vec::new(),
            opened: 0,
            free: Vec::new(),
            targets: Vec::new(),
        }
    }
}

impl<R: Extension<Base: Domain>> Powers<R> {
    #[inline]
    fn slot(&mut self, cell: u32, power: usize) -> u32 {
        let slots = &mut self.slots[cell as usize];
        if slots.len() <= power {
            slots.resize(power + 1, ABSENT);
        }
        if slots[power] == ABSENT {
            slots[power] = self.free.pop().unwrap_or_else(|| {
                self.opened += 1;
                self.opened - 1
            });
        }
        slots[power]
    }
}

impl<R: Extension<Base: Domain>> Domain for R {
    type Accumulator = Powers<R>;
}

impl<R: Extension<Base: Domain>> Accumulator<R> for Powers<R> {
    type Packed = Flat<R>;

    fn pack(ring: &R, coefficients: &[R::Element]) -> Flat<R> {
        let (mut scalars, mut powers, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        for coefficient in coefficients {
            for (power, scalar) in R::powers(coefficient).iter().enumerate() {
                if !ring.base().is_zero(scalar) {
                    scalars.push(scalar.clone());
                    powers.push(power);
                }
            }
            starts.push(scalars.len());
        }
        Flat {
            packed: Inner::<R>::pack(ring.base(), &scalars),
            scalars,
            powers,
            starts,
        }
    }

    fn reserve(&mut self, _: &R, cells: usize) {
        if self.slots.len() < cells {
            self.slots.resize(cells, Vec::new());
        }
    }

    fn add_multiple(
        &mut self,
        ring: &R,
        factor: &R::Element,
        (_, flat): (&[R::Element], &Flat<R>),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        let (base, starts) = (ring.base(), &flat.starts[terms.start..=terms.end]);
        for (shift, scalar) in R::powers(factor).iter().enumerate() {
            if base.is_zero(scalar) {
                continue;
            }
            self.targets.clear();
            for (span, &cell) in starts.windows(2).zip(cells) {
                for power in &flat.powers[span[0]..span[1]] {
                    let slot = self.slot(cell, power + shift);
                    self.targets.push(slot);
                }
            }
            let (source, range) = (
                (&flat.scalars[..], &flat.packed),
                starts[0]..starts[terms.len()],
            );
            self.inner.reserve(base, self.opened as usize);
            self.inner
                .add_multiple(base, scalar, source, range, &self.targets);
        }
    }

    fn take(&mut self, ring: &R, cell: u32) -> R::Element {
        let scalar = |slot: u32| {
            if slot == ABSENT {
                return ring.base().zero();
            }
            self.free.push(slot);
            self.inner.take(ring.base(), slot)
        };
        ring.evaluate(self.slots[cell as usize].drain(..).map(scalar).collect())
    }

    fn reset(&mut self) {
        self.inner.reset();
        self.free.clear();
        self.opened = 0;
    }
}
