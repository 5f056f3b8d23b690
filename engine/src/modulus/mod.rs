//! Computing in residues modulo n, with every multiple of n recorded.
//!
//! Rows are computed over the ring itself, with n as one of them. So each change of a coefficient by
//! a multiple of n is a summand of its step.

#[cfg(test)]
mod tests;

use grobcert_certificates::Row;

use crate::element::Element;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::steps::Summand;
use crate::sum::Domain;

/// The generator n.
pub(crate) struct Modulus<R: Domain>(pub(crate) Element<R>);

impl<R: Domain> Clone for Modulus<R> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<R: Domain> Modulus<R> {
    pub(crate) fn row(&self) -> Row {
        self.0.row
    }

    pub(crate) fn is_power_of_two(&self, ring: &R) -> bool {
        let mut power = ring.add(&ring.one(), &ring.one());
        for _ in 0..=(64 * ring.words(self.0.lc())).ilog2() {
            power = self.residue(ring, &ring.mul(&power, &power));
        }
        ring.is_zero(&power)
    }

    /// The least residue.
    pub(crate) fn residue(&self, ring: &R, c: &R::Element) -> R::Element {
        ring.least_div_rem(c, self.0.lc()).1
    }

    /// Makes the coefficient of a term its least residue, by adding a summand. Returns the bytes that
    /// this takes.
    #[inline(never)]
    pub(crate) fn reduce(
        &self,
        ring: &R,
        (m, c): (Monomial, &mut R::Element),
        summands: &mut Vec<Summand<R>>,
    ) -> usize {
        let (quotient, residue) = ring.least_div_rem(c, self.0.lc());
        if ring.is_zero(&quotient) {
            return 0;
        }
        *c = residue;
        let summand = Summand::new(ring.negated(quotient), m, self.row());
        let bytes = summand.bytes(ring);
        summands.push(summand);
        bytes
    }

    /// Multiplies the terms from position `first` on by a unit modulo n, as [`Self::reduce`] would
    /// leave them.
    pub(crate) fn scale(
        &self,
        ring: &R,
        (f, first): (&mut Polynomial<R>, usize),
        unit: &R::Element,
        summands: &mut Vec<Summand<R>>,
    ) -> usize {
        let terms = f.monomials[first..]
            .iter()
            .zip(&mut f.coefficients[first..]);
        let scale = |(&m, c): (&Monomial, &mut R::Element)| {
            *c = ring.mul(c, unit);
            self.reduce(ring, (m, c), summands)
        };
        terms.map(scale).sum()
    }

    /// A unit u modulo n with u·c ≡ gcd(c, n), unless c divides n already or is a multiple of it.
    pub(crate) fn normalizing_unit(&self, ring: &R, c: &R::Element) -> Option<R::Element> {
        let n = self.0.lc();
        if ring.divides(c, n) || ring.divides(n, c) {
            return None;
        }
        let (u, v) = ring.bezout(c, n);
        let gcd = ring.add(&ring.mul(&u, c), &ring.mul(&v, n));
        let u = ring.mul(&u, &ring.normalizing_unit(&gcd));
        // u is coprime to n/gcd, and may change by its multiples. Adding the one by the greatest
        // divisor of n that is coprime to u leaves each prime of n in exactly one of the two.
        let (mut coprime, mut common) = (n.clone(), ring.gcd(&u, n));
        if ring.is_one(&common) {
            return Some(u);
        }
        while !ring.is_one(&common) {
            coprime = ring.exact(&coprime, &common);
            common = ring.gcd(&ring.mul(&common, &common), &coprime);
        }
        let shift = ring.mul(&coprime, &ring.exact(n, &gcd));
        Some(self.residue(ring, &ring.add(&u, &shift)))
    }

    /// Puts n before the other roots. Under Schreyer's order a multiple of it then has a smaller
    /// signature than any other element with that monomial, and may always be subtracted.
    pub(crate) fn lead(&self, roots: &mut Vec<Element<R>>) {
        roots.retain(|root| root.row != self.row());
        roots.insert(0, self.0.clone());
    }
}
