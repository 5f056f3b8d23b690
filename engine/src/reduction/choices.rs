//! Among the divisors of one monomial, those that are the best under some bound on the signature.

use smallvec::SmallVec;

use crate::sorting::Ranking;
use crate::sum::Domain;

/// A divisor that improves on all divisors with smaller ratios.
pub(super) struct Choice<R: Domain> {
    pub(super) reducer: u32,
    /// The gcd of the leading coefficients up to here, if the reducer's own is not that.
    gcd: Option<Box<R::Element>>,
}

/// By ascending ratio, so that a bound on the signature allows a prefix, of which the last is best.
pub(super) type Choices<R> = SmallVec<[Choice<R>; 1]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lookup {
    Irreducible,
    /// This reducer's leading coefficient divides those of all allowed divisors.
    Best(u32),
    /// No reducer is best until the G-polynomial of these two joins them. The second has the
    /// larger ratio.
    Incomplete(u32, u32),
}

impl Lookup {
    #[inline]
    pub(super) fn among<R: Domain>(allowed: &[Choice<R>]) -> Self {
        match allowed.last() {
            None => Self::Irreducible,
            Some(&Choice { reducer, gcd: None }) => Self::Best(reducer),
            Some(_) => {
                let attained = allowed.iter().rposition(|choice| choice.gcd.is_none());
                let k = attained.expect("the first choice has its own gcd");
                Self::Incomplete(allowed[k].reducer, allowed[k + 1].reducer)
            }
        }
    }
}

/// What choosing needs to know of each reducer.
pub(super) struct Standings<R: Domain> {
    pub(super) lcs: Vec<R::Element>,
    /// The place of each by ascending ratio, those without a signature first.
    pub(super) ranks: Ranking,
}

impl<R: Domain> Standings<R> {
    pub(super) fn offer(&self, ring: &R, choices: &mut Choices<R>, reducer: u32) {
        let rank = |reducer: u32| self.ranks.of(reducer as usize);
        let at = choices
            .iter()
            .rposition(|choice| rank(choice.reducer) < rank(reducer))
            .map_or(0, |k| k + 1);
        let Some(choice) = self.improvement(ring, choices[..at].last(), reducer) else {
            return;
        };
        // The choices after it stay only if they still improve.
        if at == choices.len() {
            return choices.push(choice);
        }
        choices.insert(at, choice);
        let mut kept = at + 1;
        for later in at + 1..choices.len() {
            if let Some(choice) =
                self.improvement(ring, Some(&choices[kept - 1]), choices[later].reducer)
            {
                choices[kept] = choice;
                kept += 1;
            }
        }
        choices.truncate(kept);
    }

    /// The choice of this reducer after `previous`, if it lowers the gcd or is the first to attain it.
    #[inline]
    fn improvement(
        &self,
        ring: &R,
        previous: Option<&Choice<R>>,
        reducer: u32,
    ) -> Option<Choice<R>> {
        let Some(previous) = previous else {
            return Some(Choice { reducer, gcd: None });
        };
        let (lc, gcd) = (&self.lcs[reducer as usize], self.gcd(previous));
        let gcd = if lc == gcd {
            previous.gcd.is_some().then_some(None)?
        } else if ring.divides(gcd, lc) {
            return None;
        } else {
            (!ring.divides(lc, gcd)).then(|| Box::new(ring.gcd(gcd, lc)))
        };
        Some(Choice { reducer, gcd })
    }

    #[inline]
    pub(super) fn gcd<'a>(&'a self, choice: &'a Choice<R>) -> &'a R::Element {
        choice
            .gcd
            .as_deref()
            .unwrap_or(&self.lcs[choice.reducer as usize])
    }
}
