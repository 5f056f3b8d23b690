//! Which element reduces a monomial in the present degree, and the monomials of that multiple.

use crate::monomial::{Mask, Monomial, Monomials};

struct Reducer {
    mask: Mask,
    /// The power of the homogenising variable in the leading term.
    ecart: u64,
    /// The least among the divisors is chosen.
    weight: usize,
    monomials: Box<[Monomial]>,
}

/// A multiple of an element.
pub(super) struct Shifted {
    pub(super) element: usize,
    pub(super) multiplier: Monomial,
    pub(super) tail: Vec<Monomial>,
}

#[derive(Default)]
struct Column {
    /// The round in which the choice was made.
    round: u32,
    shifted: Option<Box<Shifted>>,
}

/// The monomials of multiples that are kept from one round to the next.
const MOST_KEPT: usize = 1 << 22;

#[derive(Default)]
pub(super) struct Columns {
    reducers: Vec<Reducer>,
    columns: Vec<Column>,
    round: u32,
    degree: u64,
    /// The monomials in all multiples.
    kept: usize,
    pub(super) work: usize,
}

impl Columns {
    /// Begins a round, in which no multiple exceeds this degree.
    pub(super) fn open(&mut self, degree: u64) {
        (self.round, self.degree) = (self.round + 1, degree);
        if self.kept > MOST_KEPT {
            (self.columns, self.kept) = (Vec::new(), 0);
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Monomial>() * self.kept
    }

    /// Adds an element of the present degree, or replaces one that came in this round. In this round
    /// it can reduce only its own leading monomial.
    pub(super) fn set(
        &mut self,
        monomials: &Monomials,
        k: usize,
        terms: &[Monomial],
        weight: usize,
    ) {
        let reducer = Reducer {
            mask: monomials.mask(terms[0]),
            ecart: self.degree.saturating_sub(monomials.degree(terms[0])),
            weight,
            monomials: terms.into(),
        };
        match self.reducers.get_mut(k) {
            Some(old) => *old = reducer,
            None => self.reducers.push(reducer),
        }
        if let Some(column) = self.columns.get_mut(terms[0].index()) {
            *column = Column::default();
        }
    }

    /// The multiple with the leading monomial m, if there is one.
    #[inline]
    pub(super) fn find(&mut self, monomials: &mut Monomials, m: Monomial) -> Option<&Shifted> {
        if (self.columns.get(m.index())).is_none_or(|column| column.round != self.round) {
            self.choose(monomials, m);
        }
        self.columns[m.index()].shifted.as_deref()
    }

    fn choose(&mut self, monomials: &mut Monomials, m: Monomial) {
        if self.columns.len() <= m.index() {
            self.columns.resize_with(monomials.len(), Column::default);
        }
        let (mask, room) = (
            monomials.mask(m),
            self.degree.saturating_sub(monomials.degree(m)),
        );
        let divides = |(_, g): &(usize, &Reducer)| {
            g.mask.may_divide(mask) && g.ecart <= room && monomials.divides(g.monomials[0], m)
        };
        let divisors = self.reducers.iter().enumerate().filter(divides);
        let best = divisors.min_by_key(|(_, g)| g.weight);
        self.work += 30 + 2 * self.reducers.len();
        let column = &mut self.columns[m.index()];
        column.round = self.round;
        if column.shifted.as_ref().map(|known| known.element) == best.map(|(k, _)| k) {
            return;
        }
        column.shifted = best.map(|(element, g)| {
            let multiplier = monomials.div(m, g.monomials[0]);
            let mut tail = Vec::with_capacity(g.monomials.len() - 1);
            monomials.mul_all(multiplier, &g.monomials[1..], &mut tail);
            self.work += 100 + 8 * tail.len();
            self.kept += 16 + tail.len();
            Box::new(Shifted {
                element,
                multiplier,
                tail,
            })
        });
    }
}
