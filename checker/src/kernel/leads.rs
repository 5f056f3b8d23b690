//! Leading terms, indexed by their variables, so that divisors and pairs are found without a pass
//! over all of them.

use super::Result;
use super::domain::{Domain, Number};
use super::monomial::Monomial;
use super::order::Order;

#[derive(Clone)]
pub struct Term {
    pub coefficient: Number,
    pub monomial: Monomial,
}

pub struct Leads<'a> {
    domain: &'a dyn Domain,
    pub terms: Vec<Term>,
    /// For each term, its position in a module. Only terms of one position form a pair.
    pub position: Vec<Option<u64>>,
    /// For each variable, the numbers of the terms that hold it.
    holders: Vec<Vec<usize>>,
    /// The numbers of the terms whose coefficient is no unit.
    pub non_units: Vec<usize>,
    /// Each term is filed under its rarest variable, or last if it is constant, as its mask, its
    /// place in the order of preference, and its number.
    filed: Vec<Vec<(u64, usize, usize)>>,
}

impl<'a> Leads<'a> {
    /// A smaller coefficient is preferred as a divisor, and then a smaller cost.
    pub fn new(
        domain: &'a dyn Domain,
        order: &Order,
        terms: Vec<Term>,
        cost: impl Fn(usize) -> usize,
    ) -> Result<Self> {
        let variables = |k: usize| terms[k].monomial.factors.iter().map(|f| f[0] as usize);
        let count = (0..terms.len())
            .flat_map(variables)
            .max()
            .map_or(0, |last| last + 1);
        let (mut holders, mut non_units) = (vec![Vec::new(); count], Vec::new());
        for (k, term) in terms.iter().enumerate() {
            variables(k).for_each(|variable| holders[variable].push(k));
            if !domain.divides(&term.coefficient, &Number::ONE)? {
                non_units.push(k);
            }
        }
        let mut preferred: Vec<_> = (0..terms.len()).collect();
        preferred.sort_by_cached_key(|&k| (domain.size(&terms[k].coefficient), cost(k)));
        let mut filed = vec![Vec::new(); count + 1];
        for (place, k) in preferred.into_iter().enumerate() {
            let rarest = variables(k).min_by_key(|&variable| holders[variable].len());
            filed[rarest.unwrap_or(count)].push((terms[k].monomial.mask, place, k));
        }
        let position = |term: &Term| Some(order.position(&term.monomial.factors).first()?[0]);
        Ok(Self {
            domain,
            position: terms.iter().map(position).collect(),
            terms,
            holders,
            non_units,
            filed,
        })
    }

    /// The preferred one among the terms whose monomial divides this one and that pass the test.
    pub fn best(
        &self,
        monomial: &Monomial,
        test: impl Fn(usize) -> Result<bool>,
    ) -> Result<Option<usize>> {
        self.domain.scalars().budget.poll()?;
        let (mut best, mut best_place, count) = (None, usize::MAX, self.holders.len());
        let variables = monomial.factors.iter().map(|f| f[0] as usize);
        for file in variables
            .filter(|&variable| variable < count)
            .chain([count])
        {
            for &(mask, place, k) in &self.filed[file] {
                if place > best_place {
                    break;
                } else if mask & !monomial.mask == 0
                    && self.terms[k].monomial.divides(monomial)
                    && test(k)?
                {
                    (best, best_place) = (Some(k), place);
                }
            }
        }
        Ok(best)
    }

    /// A term that divides this one.
    pub fn divisor(&self, term: &Term) -> Result<Option<usize>> {
        let divides = |k: usize| {
            self.domain
                .divides(&self.terms[k].coefficient, &term.coefficient)
        };
        self.best(&term.monomial, divides)
    }

    /// The minimal terms lcm(lt g, lt h)/lt g, each with its h, for the h below `end` that are not
    /// coprime to g. Of those that share no variable with g, only `non_units` are looked at.
    pub fn pairs_not_coprime(
        &self,
        g: usize,
        end: usize,
        non_units: &[usize],
    ) -> Result<Vec<(usize, Term)>> {
        let Term {
            coefficient,
            monomial,
        } = &self.terms[g];
        let is_unit = self.non_units.binary_search(&g).is_err();
        let lists = monomial
            .factors
            .iter()
            .map(|f| &self.holders[f[0] as usize][..]);
        let lists = lists.chain((!is_unit).then_some(non_units));
        let lists = lists.map(|list| &list[..list.partition_point(|&h| h < end)]);
        let mut others: Vec<_> = lists.flatten().copied().take(end).collect();
        if others.len() == end {
            others = (0..end).collect();
        }
        others.sort();
        others.dedup();
        self.minimal(g, &others, |h| {
            let gcd = self.domain.gcd(coefficient, &h.coefficient)?;
            if gcd == Number::ONE && h.monomial.over(monomial) == h.monomial {
                return Ok(None);
            }
            Ok(Some(self.domain.divide(&h.coefficient, &gcd)?.0))
        })
    }

    /// Of the terms f(h)·lcm(lm g, lm h)/lm g, for those h in `others` that share g's position and
    /// where f has a value, some that divide all the rest, each with its h. If lc h divides lc k,
    /// then f(h) must divide f(k).
    pub fn minimal(
        &self,
        g: usize,
        others: &[usize],
        f: impl Fn(&Term) -> Result<Option<Number>>,
    ) -> Result<Vec<(usize, Term)>> {
        let others = others
            .iter()
            .filter(|&&h| self.position[h] == self.position[g]);
        let (domain, g) = (self.domain, &self.terms[g].monomial);
        // Each k with its number, f(k), and whether that is 1.
        let mut kept = Vec::<(&Term, usize, Number, bool)>::new();
        'others: for (turn, &number) in others.enumerate() {
            if turn % 64 == 63 {
                domain.scalars().budget.poll()?;
            }
            let h = &self.terms[number];
            // The monomial for k divides the one for h just if lm k divides lcm(lm g, lm h).
            let below = || (kept.iter()).filter(|k| k.0.monomial.divides_lcm(g, &h.monomial));
            for (k, _, _, is_one) in below() {
                if *is_one || domain.divides(&k.coefficient, &h.coefficient)? {
                    continue 'others;
                }
            }
            domain.scalars().budget.poll()?;
            let Some(coefficient) = f(h)? else { continue };
            for (_, _, known, _) in below() {
                if domain.divides(known, &coefficient)? {
                    continue 'others;
                }
            }
            for at in (0..kept.len()).rev() {
                let (k, _, known, _) = &kept[at];
                if h.monomial.divides_lcm(g, &k.monomial) && domain.divides(&coefficient, known)? {
                    kept.remove(at);
                }
            }
            let is_one = coefficient.is_one();
            kept.push((h, number, coefficient, is_one));
        }
        let terms = kept.into_iter().map(|(h, number, coefficient, _)| {
            let monomial = h.monomial.over(g);
            (
                number,
                Term {
                    coefficient,
                    monomial,
                },
            )
        });
        Ok(terms.collect())
    }
}
