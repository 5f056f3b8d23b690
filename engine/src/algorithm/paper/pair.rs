//! S-, G- and SG-polynomials, described by their factors until they are reduced.

use crate::algorithm::SignatureBasis;
use crate::element::Multiple;
use crate::monomial::Monomial;
use crate::signature::{Ratio, Signature};
use crate::sum::Domain;
use crate::workspace::Workspace;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    S,
    G,
}

/// u·(μ/lm f)·f + v·(μ/lm g)·g, whose signature is `coefficient · signature`.
pub(super) struct Pair<R: Domain> {
    pub(super) kind: Kind,
    /// The positions of f and g in G. The multiple of g has no larger signature than that of f.
    pub(super) members: [usize; 2],
    /// u and v.
    factors: [R::Element; 2],
    /// The monomial degree μ = lcm(lm f, lm g).
    pub(super) degree: Monomial,
    /// Whether the multiple of g has a smaller signature than that of f.
    pub(super) is_regular: bool,
    pub(super) coefficient: R::Element,
    pub(super) signature: Signature,
}

impl<R: Domain> Pair<R> {
    /// The S-polynomial, unless the pair is singular.
    pub(super) fn s_polynomial(
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        members: [usize; 2],
    ) -> Option<Self> {
        let pair = Self::new(ws, basis, Kind::S, members, cancelling_factors);
        (!pair.is_singular(&ws.ring)).then_some(pair)
    }

    /// The G-polynomial, with Bézout coefficients that do not cancel its signature. There is none
    /// if one leading coefficient divides the other: it would be a multiple of f or of g.
    pub(super) fn g_polynomial(
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        members: [usize; 2],
    ) -> Option<Self> {
        let [a, b] = members.map(|k| basis.elements[k].element.lc());
        if ws.ring.divides(a, b) || ws.ring.divides(b, a) {
            return None;
        }
        let bezout = |ring: &R, a: &R::Element, b: &R::Element| ring.bezout(a, b).into();
        let mut pair = Self::new(ws, basis, Kind::G, members, bezout);
        if pair.is_singular(&ws.ring) {
            // Adding the S-polynomial keeps the leading term, and the two are never both singular.
            pair = Self::new(ws, basis, Kind::G, members, |ring, a, b| {
                let ((u, v), [s, t]) = (ring.bezout(a, b), cancelling_factors(ring, a, b));
                [ring.add(&u, &s), ring.add(&v, &t)]
            });
        }
        debug_assert!(!pair.is_singular(&ws.ring));
        Some(pair)
    }

    /// The SG-polynomial, unless it is singular: the S-polynomial if one leading coefficient
    /// divides the other, and otherwise the G-polynomial.
    pub(super) fn sg_polynomial(
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        members: [usize; 2],
    ) -> Option<Self> {
        Self::g_polynomial(ws, basis, members).or_else(|| Self::s_polynomial(ws, basis, members))
    }

    /// The combination whose factors are a function of the two leading coefficients.
    fn new(
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
        kind: Kind,
        mut members: [usize; 2],
        factors: impl Fn(&R, &R::Element, &R::Element) -> [R::Element; 2],
    ) -> Self {
        let [first, second] = members.map(|k| basis.elements[k].ratio());
        let ordering = basis.order.cmp_ratios(&ws.monomials, first, second);
        if ordering.is_lt() {
            members.reverse();
        }
        let ([f, g], ring) = (members.map(|k| &basis.elements[k]), &*ws.ring);
        let [u, v] = factors(ring, f.element.lc(), g.element.lc());
        let mut coefficient = ring.mul(&u, &f.coefficient);
        if ordering.is_eq() {
            coefficient = ring.add(&coefficient, &ring.mul(&v, &g.coefficient));
        }
        let degree = ws.monomials.lcm(f.element.lm(), g.element.lm());
        let t = ws.monomials.div(degree, f.element.lm());
        Self {
            kind,
            members,
            factors: [u, v],
            degree,
            is_regular: ordering.is_ne(),
            coefficient,
            signature: f.signature.times(t, &mut ws.monomials),
        }
    }

    /// Whether the two signatures cancel.
    fn is_singular(&self, ring: &R) -> bool {
        ring.is_zero(&self.coefficient)
    }

    pub(super) fn ratio(&self) -> Ratio {
        Ratio {
            signature: self.signature,
            lead: self.degree,
        }
    }

    /// The coefficient of the term degree lcm(lt f, lt g) for an S-polynomial, and the leading
    /// coefficient for a G-polynomial.
    pub(super) fn degree_coefficient(&self, ring: &R, basis: &SignatureBasis<R>) -> R::Element {
        let part = |k: usize| {
            let lc = basis.elements[self.members[k]].element.lc();
            ring.mul(&self.factors[k], lc)
        };
        match self.kind {
            Kind::S => part(0),
            Kind::G => ring.add(&part(0), &part(1)),
        }
    }

    pub(super) fn multiples(
        &self,
        ws: &mut Workspace<R>,
        basis: &SignatureBasis<R>,
    ) -> [Multiple<R>; 2] {
        [0, 1].map(|k| {
            let element = &basis.elements[self.members[k]].element;
            element.lifted(&mut ws.monomials, self.factors[k].clone(), self.degree)
        })
    }

    pub(super) fn bytes(&self, ring: &R) -> usize {
        let coefficients = self.factors.iter().chain([&self.coefficient]);
        size_of::<Self>() + 8 * coefficients.map(|c| ring.words(c)).sum::<usize>()
    }
}

/// The least u and v with u·a + v·b = 0.
fn cancelling_factors<R: Domain>(ring: &R, a: &R::Element, b: &R::Element) -> [R::Element; 2] {
    let gcd = ring.gcd(a, b);
    [ring.exact(b, &gcd), ring.neg(&ring.exact(a, &gcd))]
}
