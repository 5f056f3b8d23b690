//! The accumulator for `ZZ[i]` and `K[t]`: the base ring's, with a slot for each power of the symbol
//! in each cell.

use std::ops::Range;

use super::{Accumulator, Domain};
use crate::ring::{Adjoined, Extension, GaussianIntegers, Integers, PrimeField, Rationals, Value};

const ABSENT: u32 = u32::MAX;

/// The non-zero scalars in a polynomial's coefficients.
pub(crate) struct Flat<R: Domain> {
    scalars: Vec<R::Element>,
    packed: <R::Accumulator as Accumulator<R>>::Packed,
    /// The power that each belongs to.
    powers: Vec<usize>,
    /// Where each coefficient's scalars begin, and where the last one's end.
    starts: Vec<usize>,
}

/// Cells that hold polynomials over R.
struct Powers<R: Domain> {
    inner: R::Accumulator,
    /// For each cell and power, a cell of `inner` or `ABSENT`.
    slots: Vec<Vec<u32>>,
    opened: u32,
    free: Vec<u32>,
    targets: Vec<u32>,
}

impl<R: Domain> Default for Powers<R> {
    fn default() -> Self {
        Self {
            inner: R::Accumulator::default(),
            slots: Vec::new(),
            opened: 0,
            free: Vec::new(),
            targets: Vec::new(),
        }
    }
}

impl<R: Domain> Powers<R> {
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

    fn reserve(&mut self, cells: usize) {
        if self.slots.len() < cells {
            self.slots.resize(cells, Vec::new());
        }
    }

    fn add_multiple(
        &mut self,
        base: &R,
        factor: &[R::Element],
        flat: &Flat<R>,
        terms: Range<usize>,
        cells: &[u32],
    ) {
        let starts = &flat.starts[terms.start..=terms.end];
        for (shift, scalar) in factor.iter().enumerate() {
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

    fn take<E: Extension<Base = R>>(&mut self, ring: &E, cell: u32) -> E::Element {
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

impl<R: Domain> Flat<R> {
    fn new<'a>(base: &R, coefficients: impl Iterator<Item = &'a [R::Element]>) -> Self {
        let (mut scalars, mut powers, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        for coefficient in coefficients {
            for (power, scalar) in coefficient.iter().enumerate() {
                if !base.is_zero(scalar) {
                    scalars.push(scalar.clone());
                    powers.push(power);
                }
            }
            starts.push(scalars.len());
        }
        Self {
            packed: R::Accumulator::pack(base, &scalars),
            scalars,
            powers,
            starts,
        }
    }
}

pub(crate) enum AnyFlat {
    Gaussian(Flat<Integers>),
    Modular(Flat<PrimeField>),
    Rational(Flat<Rationals>),
}

/// Only the one for the ring at hand is ever used.
#[derive(Default)]
pub(crate) struct AnyPowers {
    gaussian: Powers<Integers>,
    modular: Powers<PrimeField>,
    rational: Powers<Rationals>,
}

impl Domain for Adjoined {
    type Accumulator = AnyPowers;
}

fn foreign() -> ! {
    unreachable!("an element belongs to its ring")
}

impl Accumulator<Adjoined> for AnyPowers {
    type Packed = AnyFlat;

    fn pack(ring: &Adjoined, coefficients: &[Value]) -> AnyFlat {
        let integers = coefficients.iter().map(|c| match c {
            Value::Gaussian(c) => GaussianIntegers::powers(c),
            Value::Modular(c) => c,
            Value::Rational(_) => foreign(),
        });
        let fractions = coefficients.iter().map(|c| match c {
            Value::Rational(c) => &c[..],
            _ => foreign(),
        });
        match ring {
            Adjoined::Gaussian(ring) => AnyFlat::Gaussian(Flat::new(ring.base(), integers)),
            Adjoined::Modular(ring) => AnyFlat::Modular(Flat::new(ring.base(), integers)),
            Adjoined::Rational(ring) => AnyFlat::Rational(Flat::new(ring.base(), fractions)),
        }
    }

    fn reserve(&mut self, ring: &Adjoined, cells: usize) {
        match ring {
            Adjoined::Gaussian(_) => self.gaussian.reserve(cells),
            Adjoined::Modular(_) => self.modular.reserve(cells),
            Adjoined::Rational(_) => self.rational.reserve(cells),
        }
    }

    fn add_multiple(
        &mut self,
        ring: &Adjoined,
        factor: &Value,
        (_, flat): (&[Value], &AnyFlat),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        match (ring, factor, flat) {
            (Adjoined::Gaussian(ring), Value::Gaussian(c), AnyFlat::Gaussian(flat)) => {
                (self.gaussian).add_multiple(ring.base(), c, flat, terms, cells)
            }
            (Adjoined::Modular(ring), Value::Modular(c), AnyFlat::Modular(flat)) => {
                (self.modular).add_multiple(ring.base(), c, flat, terms, cells)
            }
            (Adjoined::Rational(ring), Value::Rational(c), AnyFlat::Rational(flat)) => {
                (self.rational).add_multiple(ring.base(), c, flat, terms, cells)
            }
            _ => foreign(),
        }
    }

    fn take(&mut self, ring: &Adjoined, cell: u32) -> Value {
        match ring {
            Adjoined::Gaussian(ring) => Value::Gaussian(self.gaussian.take(ring, cell)),
            Adjoined::Modular(ring) => Value::Modular(self.modular.take(ring, cell)),
            Adjoined::Rational(ring) => Value::Rational(self.rational.take(ring, cell)),
        }
    }

    fn reset(&mut self) {
        self.gaussian.reset();
        self.modular.reset();
        self.rational.reset();
    }
}
