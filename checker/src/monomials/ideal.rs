//! Monomial ideals, and the two ways in which one splits into simpler ones.

use crate::budget::Budget;
use crate::kernel::Result;

/// Variables with their exponents, by ascending variable.
pub(super) type Factors = Vec<(usize, u64)>;

/// The minimal generators, sorted. The variables that occur are numbered 0, 1, …, so that ideals
/// which differ only in their names are equal.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Ideal {
    pub generators: Vec<Factors>,
    pub variables: usize,
    /// The last degree that matters, if there is one. No generator has a higher one.
    pub bound: Option<u64>,
}

pub(super) fn degree(monomial: &Factors) -> u64 {
    monomial.iter().map(|factor| factor.1).sum()
}

fn divides(a: &Factors, b: &Factors) -> bool {
    let mut theirs = b.iter();
    (a.iter()).all(|f| {
        theirs
            .find(|g| g.0 >= f.0)
            .is_some_and(|g| g.0 == f.0 && g.1 >= f.1)
    })
}

/// Numbers the variables that occur from 0, keeping their order, and says how many there are.
fn renumber(monomials: &mut [Factors]) -> usize {
    let mut names: Vec<_> = monomials.iter().flatten().map(|factor| factor.0).collect();
    names.sort_unstable();
    names.dedup();
    for factor in monomials.iter_mut().flatten() {
        factor.0 = names.partition_point(|&name| name < factor.0);
    }
    names.len()
}

impl Ideal {
    pub fn new(mut monomials: Vec<Factors>, bound: Option<u64>, budget: &Budget) -> Result<Self> {
        monomials.retain(|monomial| bound.is_none_or(|bound| degree(monomial) <= bound));
        monomials.sort_by(|a, b| degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)));
        monomials.dedup();
        if monomials.first().is_some_and(Vec::is_empty) {
            monomials.truncate(1);
        }
        // A proper divisor has a lower degree. It is filed under its first variable.
        let mut filed = vec![Vec::<usize>::new(); renumber(&mut monomials)];
        let (mut generators, mut lower) = (Vec::<Factors>::new(), 0);
        for monomial in monomials {
            budget.poll()?;
            while (generators.get(lower)).is_some_and(|g| degree(g) < degree(&monomial)) {
                filed[generators[lower][0].0].push(lower);
                lower += 1;
            }
            let mut candidates = monomial.iter().flat_map(|factor| &filed[factor.0]);
            if !candidates.any(|&k| divides(&generators[k], &monomial)) {
                generators.push(monomial);
            }
        }
        Ok(Self {
            variables: renumber(&mut generators),
            generators,
            bound,
        })
    }

    pub fn bytes(&self) -> usize {
        let generator = |g: &Factors| size_of::<Factors>() + 16 * (1 + g.capacity());
        size_of::<Self>() + self.generators.iter().map(generator).sum::<usize>()
    }

    /// For each variable, the generators that hold it.
    pub fn holders(&self) -> Vec<Vec<usize>> {
        let mut holders = vec![Vec::new(); self.variables];
        for (k, generator) in self.generators.iter().enumerate() {
            generator.iter().for_each(|f| holders[f.0].push(k));
        }
        holders
    }

    /// For an ideal with two generators or more: its parts in disjoint variables, if it has several.
    /// Otherwise I + (xᵉ) and I : xᵉ, with the e of that pivot. Each has a lower sum of degrees.
    pub fn split(&self, budget: &Budget) -> Result<(Option<u64>, Vec<Self>)> {
        let holders = self.holders();
        let (components, distances) = self.components(&holders);
        if components.len() > 1 {
            let part = |variables: &Vec<usize>| {
                let starting = |&x: &usize| {
                    holders[x]
                        .iter()
                        .map(|&k| &self.generators[k])
                        .filter(move |g| g[0].0 == x)
                };
                Self::new(
                    variables.iter().flat_map(starting).cloned().collect(),
                    self.bound,
                    budget,
                )
            };
            return Ok((None, components.iter().map(part).collect::<Result<_>>()?));
        }
        let x = pivot(&components[0], &distances, &holders);
        // Some generator with x is no power of x, and any such power is above the pivot.
        let mixed = self.generators.iter().filter(|g| g.len() > 1).flatten();
        let mut exponents = Vec::from_iter(mixed.filter(|f| f.0 == x).map(|f| f.1));
        exponents.sort_unstable();
        let e = exponents[exponents.len() / 2];

        let sum = self.generators.iter().cloned().chain([vec![(x, e)]]);
        let lowered = |&(v, k): &(usize, u64)| (v, if v == x { k.saturating_sub(e) } else { k });
        let over = |g: &Factors| g.iter().map(lowered).filter(|f| f.1 > 0).collect();
        let quotient = self.generators.iter().map(over);
        let parts = vec![
            Self::new(sum.collect(), self.bound, budget)?,
            Self::new(
                quotient.collect(),
                self.bound.map(|bound| bound - e),
                budget,
            )?,
        ];
        Ok((Some(e), parts))
    }

    /// The variables that generators connect, each part by ascending distance from its first, and
    /// those distances.
    fn components(&self, holders: &[Vec<usize>]) -> (Vec<Vec<usize>>, Vec<usize>) {
        let (mut seen, mut taken) = (
            vec![false; self.variables],
            vec![false; self.generators.len()],
        );
        let is_new = |flag: &mut bool| !std::mem::replace(flag, true);
        let (mut components, mut distances) = (Vec::new(), vec![0; self.variables]);
        for first in 0..self.variables {
            if !is_new(&mut seen[first]) {
                continue;
            }
            let (mut component, mut done) = (vec![first], 0);
            while let Some(&x) = component.get(done) {
                for &k in holders[x].iter().filter(|&&k| is_new(&mut taken[k])) {
                    for &(y, _) in self.generators[k].iter().filter(|f| is_new(&mut seen[f.0])) {
                        distances[y] = distances[x] + 1;
                        component.push(y);
                    }
                }
                done += 1;
            }
            components.push(component);
        }
        (components, distances)
    }
}

/// Any variable would be right. A long ideal is cut through at one distance, which is rounded so that
/// the next pivots go on with the same cut. Otherwise it is the middle one of the commonest variables.
fn pivot(variables: &[usize], distances: &[usize], holders: &[Vec<usize>]) -> usize {
    let length = distances[variables[variables.len() - 1]];
    let cut = (length / 3).next_power_of_two();
    let mut choice = variables.to_vec();
    if length >= 6 && variables.len() <= 16 * length {
        choice.retain(|&x| distances[x] == cut);
    }
    let most = choice.iter().map(|&x| holders[x].len()).max();
    choice.retain(|&x| Some(holders[x].len()) == most);
    choice[choice.len() / 2]
}
