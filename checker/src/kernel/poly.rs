//! Polynomials over every ring, as integer polynomials in the variables and the symbol s, over a
//! common denominator. Their terms are in no order, so each claim can bring its own.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use grobcert_certificates as model;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::Result;
use super::accumulator::Accumulator;
use super::domain::{Domain, Number, bytes, scalars};
use super::monomial::{EXPONENT_BITS, Monomial, Order, Term};
use crate::fault::Stop;

/// A sum gets one more thread for so many products of two words.
const WORK_PER_THREAD: usize = 1 << 13;

#[derive(Clone)]
pub(super) struct Poly {
    /// The packed monomials, one after the other. Only a multiplier may repeat one.
    pub monomials: Vec<u64>,
    /// None is zero.
    pub integers: Vec<BigInt>,
    pub denominator: BigInt,
    /// The number of words in the integers.
    words: usize,
}

impl Poly {
    pub const ZERO: Self = Self {
        monomials: Vec::new(),
        integers: Vec::new(),
        denominator: BigInt::ONE,
        words: 0,
    };

    pub fn is_zero(&self) -> bool {
        self.integers.is_empty()
    }

    pub fn bytes(&self) -> usize {
        let integers = self.integers.iter().chain([&self.denominator]);
        8 * self.monomials.len() + integers.map(bytes).sum::<usize>()
    }
}

/// A polynomial ring. A monomial is packed into `width` words, with a field for the power of s, if
/// there is one, and then one for each variable. The top bit of each field is clear, so adding the
/// words of two monomials carries nothing from field to field.
#[derive(Clone)]
pub(super) struct Space<'a> {
    pub domain: Domain<'a>,
    pub variables: usize,
    pub width: usize,
    pub field_bits: usize,
    /// The bits that are clear in every word of a monomial.
    pub guard: u64,
}

impl<'a> Space<'a> {
    pub fn new(domain: Domain<'a>, variables: usize, field_bits: usize) -> Self {
        let fields = variables + usize::from(domain.symbolic);
        let width = (fields * field_bits).div_ceil(64).max(1);
        let largest = (1u64 << (field_bits - 1).min(EXPONENT_BITS)) - 1;
        let guard = !(0..64)
            .step_by(field_bits)
            .map(|at| largest << at)
            .sum::<u64>();
        Self {
            domain,
            variables,
            width,
            field_bits,
            guard,
        }
    }

    /// Appends the words of s^power times a monomial. Exponents missing at the end are 0.
    fn pack<E: Copy + Into<u64>>(&self, out: &mut Vec<u64>, power: usize, of: &[E]) -> Result<()> {
        let start = out.len();
        out.resize(start + self.width, 0);
        let power = self.domain.symbolic.then_some(power as u64);
        for (field, exponent) in power
            .into_iter()
            .chain(of.iter().map(|&e| e.into()))
            .enumerate()
        {
            if exponent >> (self.field_bits - 1).min(EXPONENT_BITS) != 0 {
                return Err(Stop::Overflow);
            }
            let at = field * self.field_bits;
            out[start + at / 64] |= exponent << (at % 64);
        }
        Ok(())
    }

    /// The power of s, and the exponents.
    pub fn unpack(&self, words: &[u64]) -> (usize, Vec<u64>) {
        let (bits, first) = (self.field_bits, usize::from(self.domain.symbolic));
        let field =
            |k: usize| (words[k * bits / 64] >> (k * bits % 64)) & (u64::MAX >> (64 - bits));
        (
            first * field(0) as usize,
            (first..first + self.variables).map(field).collect(),
        )
    }

    /// Leaves out the terms that are zero.
    fn poly(&self, monomials: Vec<u64>, integers: Vec<BigInt>, denominator: BigInt) -> Poly {
        let words = integers
            .iter()
            .map(|integer| integer.iter_u64_digits().len())
            .sum();
        let mut poly = Poly {
            monomials,
            integers,
            denominator,
            words,
        };
        if poly.integers.contains(&BigInt::ZERO) {
            let terms = poly.monomials.chunks(self.width).zip(&poly.integers);
            let kept = terms
                .filter(|term| *term.1 != BigInt::ZERO)
                .flat_map(|term| term.0);
            poly.monomials = kept.copied().collect();
            poly.integers.retain(|integer| *integer != BigInt::ZERO);
            poly.integers.shrink_to_fit();
        }
        poly
    }

    pub fn load(&self, terms: &[model::Term]) -> Result<Poly> {
        let all = terms.iter().flat_map(|term| scalars(&term.coefficient));
        let (integers, denominator) = self.domain.integers(all)?;
        let mut monomials = self.room_for(integers.len())?;
        for term in terms {
            for power in 0..scalars(&term.coefficient).len() {
                self.pack(&mut monomials, power, &term.exponents)?;
            }
        }
        Ok(self.poly(monomials, integers, denominator))
    }

    /// One term has many monomials if s has a high power in it.
    fn room_for(&self, monomials: usize) -> Result<Vec<u64>> {
        if self.domain.symbolic {
            self.domain
                .budget
                .charge()
                .add(8 * monomials * self.width)?;
        }
        Ok(Vec::with_capacity(monomials * self.width))
    }

    pub fn term(&self, coefficient: Number, exponents: &[u64]) -> Result<Poly> {
        let mut monomials = self.room_for(coefficient.parts.len())?;
        for power in 0..coefficient.parts.len() {
            self.pack(&mut monomials, power, exponents)?;
        }
        Ok(self.poly(monomials, coefficient.parts, coefficient.denominator))
    }

    pub fn integer(&self, value: impl Into<BigInt>) -> Poly {
        self.poly(vec![0; self.width], vec![value.into()], BigInt::ONE)
    }

    pub fn leading_term(&self, poly: &Poly, order: &Order) -> Result<Option<Term>> {
        let (mut best, mut parts) = (None::<Vec<u64>>, Vec::new());
        for (words, integer) in poly.monomials.chunks(self.width).zip(&poly.integers) {
            let (power, exponents) = self.unpack(words);
            match best.as_ref().map(|best| order.compare(&exponents, best)) {
                Some(Ordering::Less) => {}
                Some(Ordering::Equal) => parts.push((power, integer.clone())),
                _ => (best, parts) = (Some(exponents), vec![(power, integer.clone())]),
            }
        }
        let coefficient = self.domain.gather(parts, &poly.denominator)?;
        Ok(best.map(|best| Term {
            coefficient,
            monomial: Monomial::new(best),
        }))
    }

    /// The sum of the products of the pairs. Every identity is checked through this.
    pub fn sum(&self, pairs: &[(&Poly, &Poly)]) -> Result<Poly> {
        let (mut denominator, mut jobs, mut work) = (BigInt::ONE, Vec::new(), 0usize);
        for &(a, b) in pairs {
            denominator *= self
                .domain
                .missing_factor(&denominator, &(&a.denominator * &b.denominator))?;
            let (a, b) = if a.integers.len() > b.integers.len() {
                (b, a)
            } else {
                (a, b)
            };
            jobs.extend((0..a.integers.len()).map(|at| (a, at, b)));
            work = work.saturating_add(a.words.saturating_mul(b.words));
        }
        // Each job is one term times a polynomial, and is taken by exactly one thread.
        let next = AtomicUsize::new(0);
        let share = |_| {
            let mut sum = Accumulator::new(self);
            while let Some(&(a, at, b)) = jobs.get(next.fetch_add(1, Relaxed)) {
                let scale = &denominator / (&a.denominator * &b.denominator);
                let monomial = &a.monomials[at * self.width..];
                sum.add(&(scale * &a.integers[at]), monomial, b)?;
            }
            Ok(sum)
        };
        let threads = (work / WORK_PER_THREAD).clamp(1, rayon::current_num_threads());
        let shares = (0..threads).into_par_iter().map(share);
        let Some(mut sum) = shares.try_reduce_with(Accumulator::merge).transpose()? else {
            return Ok(Poly::ZERO);
        };
        let mut integers: Vec<_> = (0..sum.len()).map(|entry| sum.take(entry)).collect();
        self.domain.simplify(&mut integers, &mut denominator)?;
        Ok(self.poly(sum.into_monomials(), integers, denominator))
    }

    pub fn equal(&self, a: &Poly, b: &Poly) -> Result<bool> {
        Ok(self
            .sum(&[(&self.integer(1), a), (&self.integer(-1), b)])?
            .is_zero())
    }
}
