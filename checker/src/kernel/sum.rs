//! Sums of products of polynomials. Every identity is checked through these.

use grobcert_certificates::sparse as model;
use num_bigint::BigInt;

use super::Result;
use super::accumulator::Accumulator;
use super::digits;
use super::monomial::factors;
use super::poly::{Digit, Poly, join};
use super::pool::Pool;
use super::products::Name;
use super::scalars::{integer, product};
use super::space::Space;
use crate::threads;

/// A sum gets one more thread for so many products of two digits.
const WORK_PER_THREAD: usize = 1 << 18;

/// A polynomial of a certificate, and one that it multiplies.
pub type Multiple<'p> = (&'p [model::Term], &'p Poly, Name);

fn threads_for(work: usize) -> usize {
    (work / WORK_PER_THREAD).clamp(1, threads::count())
}

impl Accumulator<'_> {
    /// Adds scale·by·poly for each of these terms of another polynomial, and visits the sum after each.
    /// The scale is 1 if there is none.
    pub fn add_terms<'t>(
        &mut self,
        scale: Option<&BigInt>,
        terms: impl Iterator<Item = (&'t [u64], &'t [Digit])>,
        poly: (&Poly, Name),
        mut visit: impl FnMut(&Self),
    ) -> Result<()> {
        let mut factor = Vec::new();
        for (by, a) in terms {
            factor.clear();
            match scale {
                None => factor.extend(a.iter().map(|digit| digit.value)),
                Some(scale) => factor.extend(digits::split(&(join(a) * scale))),
            }
            self.add(&factor, by, poly)?;
            visit(self);
        }
        Ok(())
    }
}

impl Space<'_> {
    pub fn pool(&self) -> Pool<'_> {
        Pool::new(&self.layout, self.scalars.budget)
    }

    /// The sum of the products of the pairs.
    pub fn sum(&self, pairs: &[(&Poly, &Poly)]) -> Result<Poly> {
        let unnamed = Vec::from_iter(pairs.iter().map(|&(a, b)| (a, b, None)));
        self.sum_in(&self.pool(), &unnamed)
    }

    /// The same, where the second of each pair may have a name in the pool.
    fn sum_in(&self, pool: &Pool, pairs: &[(&Poly, &Poly, Name)]) -> Result<Poly> {
        let (mut denominator, mut work, mut room, mut stride) = (BigInt::ONE, 0usize, 0, 0);
        let own = |a: &Poly, b: &Poly| product(&a.denominator, &b.denominator, self.scalars.budget);
        for &(a, b, _) in pairs {
            if !a.is_whole() || !b.is_whole() {
                denominator *= self.scalars.missing_factor(&denominator, &own(a, b)?)?;
            }
            work = work.saturating_add(a.digits.len().saturating_mul(b.digits.len()));
            (room, stride) = (
                room + a.len() + b.len() / 4,
                stride.max(a.longest + b.longest),
            );
        }
        // Each term of one factor, mostly the shorter, goes to exactly one thread.
        let (is_whole, threads) = (denominator == BigInt::ONE, threads_for(work));
        let share = |thread: usize| {
            let mut sum = pool.take(Some(stride.saturating_sub(1)), 2 * room)?;
            let mut turns = (0..threads).cycle();
            for &(a, b, name) in pairs.iter().filter(|p| !p.0.is_zero() && !p.1.is_zero()) {
                let scale = match is_whole {
                    true => None,
                    false => Some(&denominator / own(a, b)?),
                };
                let (a, b) = match a.len() > b.len() * if name.is_some() { 4 } else { 1 } {
                    true => (b, (a, None)),
                    false => (a, (b, name)),
                };
                let terms = (a.terms(&self.layout)).filter(|_| turns.next() == Some(thread));
                sum.add_terms(scale.as_ref(), terms, b, |_| ())?;
            }
            Ok(sum)
        };
        let mut shares = threads::map(threads, &share)?;
        let mut sum = shares.swap_remove(0);
        for mut other in shares {
            sum.merge(&mut other)?;
            pool.give_back(other);
        }
        self.finish(pool, sum, denominator)
    }

    pub fn equal(&self, a: &Poly, b: &Poly) -> Result<bool> {
        self.equal_in(&self.pool(), a, b)
    }

    pub fn equal_in(&self, pool: &Pool, a: &Poly, b: &Poly) -> Result<bool> {
        let (plus, minus) = (self.integer(1)?, self.integer(-1)?);
        let difference = self.sum_in(pool, &[(&plus, a, None), (&minus, b, None)])?;
        Ok(difference.is_zero())
    }

    /// Like [`Self::sum_in`], for multipliers as a certificate states them, with no zero among their terms.
    pub fn sum_of_multiples(&self, pool: &Pool, multiples: &[Multiple]) -> Result<Poly> {
        if let Some(stride) = stride_if_plain(multiples) {
            let (mut sum, mut by, mut factor) = (pool.take(Some(stride), 256)?, vec![], vec![]);
            for &(terms, poly, name) in multiples {
                for (term, integer) in terms
                    .iter()
                    .filter_map(|t| Some((t, integer(&t.coefficient)?)))
                {
                    by.clear();
                    self.layout.pack(factors(&term.monomial), &mut by)?;
                    digits::load(integer, &mut factor);
                    sum.add(&factor, &by, (poly, name))?;
                }
            }
            return self.finish(pool, sum, BigInt::ONE);
        }
        let charge = self.scalars.budget.charge();
        let mut loaded = Vec::with_capacity(multiples.len());
        for (terms, ..) in multiples {
            let multiplier = self.load(terms)?;
            charge.add_if_large(multiplier.bytes())?;
            loaded.push(multiplier);
        }
        let pairs = loaded.iter().zip(multiples).map(|(a, b)| (a, b.1, b.2));
        self.sum_in(pool, &Vec::from_iter(pairs))
    }

    /// The sum over the denominator, in its normal form.
    fn finish<'a>(
        &self,
        pool: &Pool<'a>,
        mut sum: Accumulator<'a>,
        denominator: BigInt,
    ) -> Result<Poly> {
        let poly = self.simplified(&mut sum, denominator)?;
        pool.give_back(sum);
        match self.relation {
            Some(relation) => relation(self, &poly),
            None => Ok(poly),
        }
    }

    /// Reduced by the modulus, and in lowest terms.
    fn simplified(&self, sum: &mut Accumulator, mut denominator: BigInt) -> Result<Poly> {
        let modulus = self.scalars.modulus.as_ref();
        let short = modulus.and_then(|n| i64::try_from(n).ok().filter(|&n| digits::is_digit(n)));
        if denominator == BigInt::ONE
            && modulus.is_some() == short.is_some()
            && let Some(poly) = sum.take_short(short)?
        {
            return Ok(poly);
        }
        let (entries, mut integers) = sum.take_all();
        self.scalars.simplify(&mut integers, &mut denominator)?;
        let terms = || {
            entries
                .iter()
                .zip(&integers)
                .filter(|term| *term.1 != BigInt::ZERO)
        };
        let mut poly = Poly::over(denominator);
        poly.monomials
            .reserve_exact(terms().map(|term| sum.monomial(*term.0).len()).sum());
        poly.digits
            .reserve_exact(terms().map(|term| digits::count(term.1)).sum());
        for (&entry, integer) in terms() {
            poly.monomials.extend(sum.monomial(entry).iter().copied());
            poly.push_integer(integer);
        }
        Ok(poly)
    }
}

/// The limbs that the products need, if there are only integers and one thread is enough. Then the
/// multipliers need not be loaded.
fn stride_if_plain(multiples: &[Multiple]) -> Option<usize> {
    let (mut stride, mut work) = (0, 0usize);
    for &(terms, poly, _) in multiples {
        let mut bits = 0;
        for term in terms {
            bits = integer(&term.coefficient)?.bits().max(bits);
        }
        poly.is_whole().then_some(())?;
        let longest = digits::count_for(bits);
        stride = stride.max(longest + poly.longest);
        let digits = terms.len().saturating_mul(longest);
        work = work.saturating_add(digits.saturating_mul(poly.digits.len()));
    }
    (threads_for(work) == 1).then_some(stride.saturating_sub(1))
}
