//! The elements of a run, none of whose leading terms divides another, and the reducer of each monomial.

use super::leads::Leads;
use super::pairs::Coefficients;
use crate::element::Element;
use crate::monomial::{Monomial, Monomials};
use crate::sum::{Addend, Domain};

/// The products that are remembered before all are forgotten.
const PRODUCTS: usize = 1 << 25;

/// What is remembered of a monomial.
#[derive(Clone, Copy)]
struct Choice {
    /// The elements that there were when the reducer was chosen.
    seen: u32,
    reducer: Option<u32>,
    /// The row whose multiple at this monomial is known, the multiplier, and where the products of
    /// the tail start.
    row: u32,
    multiplier: Monomial,
    start: u32,
}

const UNSEEN: Choice = Choice {
    seen: 0,
    reducer: None,
    row: u32::MAX,
    multiplier: Monomial::ONE,
    start: 0,
};

pub(super) struct Basis<R: Domain> {
    /// With leading coefficients in unit normal form. Those that have left stay for their pairs.
    pub(super) elements: Vec<Element<R>>,
    pub(super) leads: Leads,
    /// That of the active elements.
    pub(super) size: Size,
    choices: Vec<Choice>,
    products: Vec<Monomial>,
    found: Vec<u32>,
}

/// Some polynomials, their terms, and the words in their coefficients.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    pub(crate) elements: usize,
    pub(crate) terms: usize,
    pub(crate) words: usize,
}

impl Size {
    pub(crate) fn add<R: Domain>(&mut self, f: &Addend<R>) {
        self.elements += 1;
        self.terms += f.len();
        self.words += f.words();
    }

    fn remove<R: Domain>(&mut self, f: &Addend<R>) {
        self.elements -= 1;
        self.terms -= f.len();
        self.words -= f.words();
    }
}

impl<R: Domain> Basis<R> {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            elements: Vec::new(),
            leads: Leads::new(variables),
            size: Size::default(),
            choices: Vec::new(),
            products: Vec::new(),
            found: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn get(&self, k: u32) -> &Element<R> {
        &self.elements[k as usize]
    }

    /// Adds g, whose leading coefficient properly divides those of the divisors of its leading
    /// monomial. Returns the elements that leave because g reduces their leading terms.
    pub(super) fn insert(&mut self, ring: &R, monomials: &Monomials, g: Element<R>) -> Vec<u32> {
        let mut left = self.leads.multiples(monomials, g.lm());
        left.retain(|&k| ring.divides(g.lc(), self.get(k).lc()));
        for &k in &left {
            self.leads.remove(k);
            self.size.remove(self.elements[k as usize].value());
        }
        self.leads
            .push(monomials, g.lm(), ring.is_one(g.lc()), g.value().len());
        self.size.add(g.value());
        self.elements.push(g);
        left
    }

    /// Gives an active element another tail.
    pub(super) fn replace(&mut self, k: u32, g: Element<R>) {
        self.size.remove(self.elements[k as usize].value());
        self.size.add(g.value());
        self.leads[k].terms = g.value().len() as u32;
        self.elements[k as usize] = g;
    }

    /// A divisor of m whose leading coefficient passes the test.
    pub(super) fn divisor(
        &mut self,
        monomials: &Monomials,
        m: Monomial,
        test: &dyn Fn(&R::Element) -> bool,
    ) -> Option<u32> {
        self.leads.divisors(monomials, m, 0, &mut self.found);
        self.found.iter().copied().find(|&k| test(self.get(k).lc()))
    }

    /// The divisor of m with the least leading coefficient, and a short one among those.
    #[inline(always)]
    pub(super) fn reducer(&mut self, ring: &R, monomials: &Monomials, m: Monomial) -> Option<u32> {
        match self.choices.get(m.index()) {
            Some(choice) if choice.seen == self.leads.count() => choice.reducer,
            _ => self.choose(ring, monomials, m),
        }
    }

    #[inline(never)]
    fn choose(&mut self, ring: &R, monomials: &Monomials, m: Monomial) -> Option<u32> {
        if self.choices.len() <= m.index() {
            self.choices.resize(monomials.len(), UNSEEN);
        }
        let choice = &mut self.choices[m.index()];
        if choice.reducer.is_some_and(|k| !self.leads[k].active) {
            *choice = UNSEEN;
        }
        if choice.reducer.is_none_or(|k| !self.leads[k].monic) {
            self.leads
                .divisors(monomials, m, choice.seen, &mut self.found);
            for &k in &self.found {
                let is_better = |best: u32| {
                    let [new, old] = [k, best].map(|k| self.elements[k as usize].lc());
                    match (self.leads[k].monic && self.leads[best].monic) || new == old {
                        true => (self.leads[k].terms, k) < (self.leads[best].terms, best),
                        false => {
                            ring.divides(new, old)
                                || !ring.divides(old, new) && ring.compare_size(new, old).is_lt()
                        }
                    }
                };
                if choice.reducer.is_none_or(is_better) {
                    choice.reducer = Some(k);
                }
            }
        }
        choice.seen = self.leads.count();
        choice.reducer
    }

    /// Element k, the multiplier that brings it to m, which has been looked up, and the products with
    /// its tail.
    #[inline(always)]
    pub(super) fn lifted(
        &mut self,
        monomials: &mut Monomials,
        k: u32,
        m: Monomial,
    ) -> (&Element<R>, Monomial, &[Monomial]) {
        let g = &self.elements[k as usize];
        let tail = &g.value().monomials[1..];
        if self.choices[m.index()].row != g.row as u32 {
            if self.products.len() > PRODUCTS {
                self.products.clear();
                self.choices
                    .iter_mut()
                    .for_each(|choice| choice.row = UNSEEN.row);
            }
            let choice = &mut self.choices[m.index()];
            (choice.row, choice.start) = (g.row as u32, self.products.len() as u32);
            choice.multiplier = monomials.div(m, g.lm());
            monomials.mul_all(choice.multiplier, tail, &mut self.products);
            self.leads.work += 30 * tail.len();
        }
        let choice = &self.choices[m.index()];
        (
            g,
            choice.multiplier,
            &self.products[choice.start as usize..][..tail.len()],
        )
    }
}

/// The leading coefficients of these elements.
pub(super) struct Leading<'a, R: Domain>(pub(super) &'a R, pub(super) &'a [Element<R>]);

impl<R: Domain> Leading<'_, R> {
    fn lc(&self, k: u32) -> &R::Element {
        self.1[k as usize].lc()
    }
}

impl<R: Domain> Coefficients for Leading<'_, R> {
    fn coprime(&self, a: u32, b: u32) -> bool {
        self.0.is_one(&self.0.gcd(self.lc(a), self.lc(b)))
    }

    fn divides_lcm(&self, a: u32, b: u32, c: u32) -> bool {
        self.divides(a, c)
            || (self.0).divides(
                &self.0.complement(self.lc(b), self.lc(a)),
                &self.0.complement(self.lc(b), self.lc(c)),
            )
    }

    fn divides(&self, a: u32, b: u32) -> bool {
        self.lc(a) == self.lc(b) || self.0.divides(self.lc(a), self.lc(b))
    }
}
