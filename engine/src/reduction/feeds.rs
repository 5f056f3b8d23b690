//! Multiples that go into a sum piece by piece, as fast as another thread reduces their tails.

use crate::budget::Cost;
use crate::element::{Bookmark, Element, Multiple, News};
use crate::monomial::{Monomial, Monomials};
use crate::ring::Domain;
use crate::sum::{Addend, Sum};

struct Feed<R: Domain> {
    multiple: Multiple<R>,
    bookmark: Bookmark,
    /// The terms that are yet to come lie below this.
    floor: Monomial,
}

pub(super) struct Feeds<R: Domain> {
    feeds: Vec<Feed<R>>,
    /// The sum is final from this monomial up. `None` while a feed has not been read at all.
    floor: Option<Monomial>,
}

impl<R: Domain> Default for Feeds<R> {
    fn default() -> Self {
        Self {
            feeds: Vec::new(),
            floor: None,
        }
    }
}

impl<R: Domain> Feeds<R> {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.feeds.is_empty()
    }

    /// Takes on a term times an element, but for so many of its first terms.
    pub(super) fn push(
        &mut self,
        (coefficient, monomial): (R::Element, Monomial),
        element: &Element<R>,
        skipped: usize,
    ) {
        self.feeds.push(Feed {
            multiple: Multiple {
                coefficient,
                monomial,
                element: element.clone(),
            },
            bookmark: Bookmark::after(skipped),
            floor: Monomial::ONE,
        });
        self.floor = None;
    }

    /// Adds to the sum until its highest term is final. Returns false if that has to wait.
    #[inline(never)]
    pub(super) fn supply(
        &mut self,
        (ring, monomials): (&R, &mut Monomials),
        sum: &mut Sum<R>,
        cost: &mut Cost,
    ) -> bool {
        while !self.is_empty() {
            if let Some(floor) = self.floor
                && let Some(top) = sum.peek(monomials)
                && monomials.cmp(top, floor).is_ge()
            {
                break;
            }
            let mut progressed = false;
            self.feeds.retain_mut(|feed| {
                let Multiple {
                    coefficient,
                    monomial,
                    element,
                } = &feed.multiple;
                let first = feed.bookmark.terms;
                let mut add = |addend: &Addend<R>, first: usize| {
                    monomials.catch_up();
                    sum.add_multiple(ring, monomials, (coefficient, *monomial), (addend, first));
                    progressed = true;
                };
                match element.news(&mut feed.bookmark) {
                    News::Nothing => {}
                    News::More(upper) => {
                        add(&Addend::new(ring, upper.terms), 0);
                        feed.floor = monomials.mul(*monomial, upper.frontier);
                    }
                    News::Whole(value) => {
                        add(value, first);
                        cost.count_multiple(ring, coefficient, value);
                        return false;
                    }
                }
                true
            });
            if !progressed {
                return false;
            }
            let floors = self.feeds.iter().map(|feed| feed.floor);
            self.floor = floors.max_by(|&a, &b| monomials.cmp(a, b));
        }
        true
    }
}
