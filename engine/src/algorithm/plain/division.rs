//! Euclidean division by a basis, a quantum of work at a time.

use super::basis::Basis;
use crate::Error;
use crate::budget::Cost;
use crate::element::Element;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::steps::Summand;
use crate::sum::{Addend, Domain, Sum};
use crate::workspace::Workspace;

/// The work between two pauses.
const QUANTUM: u64 = 1 << 16;

/// Which terms a division reduces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those before the first that stays.
    Top,
    /// All, to the least remainders.
    All,
    /// All, to the remainders of the unique form.
    Canonical,
}

impl Reach {
    /// The quotient and the remainder of a coefficient by a leading one.
    pub(super) fn div_rem<R: Domain>(
        self,
        ring: &R,
        c: &R::Element,
        lc: &R::Element,
    ) -> (R::Element, R::Element) {
        match self {
            Self::Canonical => ring.div_rem(c, lc),
            _ => ring.least_div_rem(c, lc),
        }
    }
}

/// The remainder and the sum are together what has been added, plus the summands.
pub(super) struct Division<R: Domain> {
    sum: Sum<R>,
    pub(super) remainder: Polynomial<R>,
    pub(super) summands: Vec<Summand<R>>,
    reach: Reach,
    cost: Cost,
}

impl<R: Domain> Division<R> {
    pub(super) fn new() -> Self {
        Self {
            sum: Sum::default(),
            remainder: Polynomial::default(),
            summands: Vec::new(),
            reach: Reach::All,
            cost: Cost::default(),
        }
    }

    /// Starts from zero. The last division has ended, and its remainder has been taken.
    pub(super) fn start(&mut self, ws: &mut Workspace<R>, reach: Reach) {
        self.sum.renew(&mut ws.monomials);
        self.summands.clear();
        self.reach = reach;
    }

    /// Adds a term times f, but for so many of its first terms.
    pub(super) fn add(
        &mut self,
        ws: &mut Workspace<R>,
        term: (&R::Element, Monomial),
        f: (&Addend<R>, usize),
    ) {
        if f.0.len() > f.1 {
            self.cost.count_multiple(&*ws.ring, term.0, f.0);
            self.cost.work += 20 * f.0.len() as u64;
            self.sum.add_multiple(&ws.ring, &mut ws.monomials, term, f);
        }
    }

    /// Adds c times the multiple of g that has this leading monomial, but for so many first terms.
    pub(super) fn add_lifted(
        &mut self,
        ws: &mut Workspace<R>,
        (c, lead): (R::Element, Monomial),
        (g, skipped): (&Element<R>, usize),
    ) {
        if !ws.ring.is_zero(&c) {
            let multiplier = ws.monomials.div(lead, g.lm());
            self.add(ws, (&c, multiplier), (g.value(), skipped));
            self.summands.push(Summand::new(c, multiplier, g.row));
        }
    }

    /// Returns whether the division has ended.
    pub(super) fn resume(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut Basis<R>,
    ) -> Result<bool, Error> {
        let (ring, monomials) = (&*ws.ring, &mut ws.monomials);
        let ended = loop {
            if self.cost.work >= QUANTUM || monomials.overflowed() {
                break false;
            }
            let Some((m, mut c)) = self.sum.pop(ring, monomials) else {
                break true;
            };
            if ring.is_zero(&c) {
                continue;
            }
            let words = ring.words(&c) as u64;
            self.cost.work += 50 + (10 + words) * words;
            let leading = self.remainder.is_zero();
            // A leading constant is left to the basis, since it may be n itself.
            if let Some(n) = &ws.modulus
                && !(leading && m == Monomial::ONE)
            {
                self.cost.bytes += n.reduce(ring, (m, &mut c), &mut self.summands);
                if ring.is_zero(&c) {
                    continue;
                }
            }
            if (leading || self.reach != Reach::Top)
                && let Some(mut k) = basis.reducer(ring, monomials, m)
            {
                if !basis.leads[k].monic {
                    if leading && !ring.divides(basis.get(k).lc(), &c) {
                        k = basis
                            .divisor(monomials, m, &|lc| ring.divides(lc, &c))
                            .unwrap_or(k);
                    }
                    self.cost.work += (ring.words(basis.get(k).lc()) * ring.words(&c)) as u64;
                }
                let (mut factor, canonical) = (ring.zero(), self.reach == Reach::Canonical);
                ring.eliminate([&mut c, &mut factor], basis.get(k).lc(), canonical);
                if !ring.is_zero(&factor) {
                    let (g, multiplier, tail) = basis.lifted(monomials, k, m);
                    if !tail.is_empty() {
                        self.cost.count_multiple(ring, &factor, g.value());
                        self.sum.add(ring, monomials, &factor, (g.value(), 1), tail);
                    }
                    let summand = Summand::new(factor, multiplier, g.row);
                    self.cost.bytes += summand.bytes(ring);
                    self.summands.push(summand);
                }
            }
            if !ring.is_zero(&c) {
                self.remainder.push(m, c);
            }
        };
        // Summands count as memory while the division lasts, and after it only if they are kept.
        let held = self.cost.bytes;
        ws.budget.bytes += held;
        let charged = ws.charge(&Cost {
            bytes: 0,
            ..self.cost
        });
        ws.budget.bytes -= held;
        self.cost = Cost {
            bytes: if ended { 0 } else { held },
            ..Cost::default()
        };
        charged.map(|()| ended)
    }

    /// The remainder as an element with its leading coefficient in unit normal form, unless it is
    /// zero. Only then is a step recorded.
    pub(super) fn conclude(&mut self, ws: &mut Workspace<R>) -> Option<Element<R>> {
        let ring = &*ws.ring;
        let lc = self.remainder.coefficients.first()?;
        let modular =
            (ws.modulus.as_ref()).and_then(|n| Some((n.clone(), n.normalizing_unit(ring, lc)?)));
        let unit = ring.normalizing_unit(lc);
        let mut remainder = std::mem::take(&mut self.remainder);
        let mut summands = std::mem::take(&mut self.summands);
        if modular.is_none() && !ring.is_one(&unit) {
            let factors = summands.iter_mut().map(|s| &mut s.coefficient);
            for c in factors.chain(&mut remainder.coefficients) {
                ring.scale(c, &unit);
            }
        }
        ws.budget.bytes += summands.iter().map(|s| s.bytes(ring)).sum::<usize>();
        let mut row = ws.record(summands);
        if let Some((n, unit)) = modular {
            let mut rescaling = Vec::new();
            ws.budget.bytes += n.scale(&ws.ring, (&mut remainder, 0), &unit, &mut rescaling);
            rescaling.push(Summand::new(unit, Monomial::ONE, row));
            row = ws.record(rescaling);
        }
        Some(ws.element(remainder, row))
    }
}
