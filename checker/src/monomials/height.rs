//! The height of a monomial ideal: the fewest variables such that each generator holds one of them.

use std::collections::BTreeSet;

use super::ideal::{Factors, Ideal};
use super::recurrence::{Recurrence, evaluate};
use crate::budget::Budget;
use crate::kernel::Result;
use crate::kernel::monomial::Monomial;

/// The dimension over a field of the quotient by these monomials, unless one of them is 1.
pub(crate) fn dimension(
    leads: &[&Monomial],
    variables: usize,
    budget: &Budget,
) -> Result<Option<usize>> {
    if leads.iter().any(|lead| lead.factors.is_empty()) {
        return Ok(None);
    }
    let support = |lead: &&Monomial| lead.factors.iter().map(|f| (f[0] as usize, 1)).collect();
    let radical = Ideal::new(leads.iter().map(support).collect(), None, budget)?;
    Ok(Some(variables - evaluate::<Height>(radical, budget)?))
}

/// For proper ideals whose exponents are all 1.
struct Height;

enum Rule {
    /// So many variables, and those for each part.
    Sum(usize),
    /// The pivot is among the variables, or it is not.
    Least,
}

impl Recurrence for Height {
    type Value = usize;
    type Rule = Rule;

    fn split(ideal: &Ideal, budget: &Budget) -> Result<(Rule, Vec<Ideal>)> {
        if ideal.generators.len() <= 1 {
            return Ok((Rule::Sum(ideal.generators.len()), Vec::new()));
        }
        let (chosen, rest) = forced(ideal, budget)?;
        if rest != ideal.generators {
            return Ok((Rule::Sum(chosen), vec![Ideal::new(rest, None, budget)?]));
        }
        let (pivot, parts) = ideal.split(budget)?;
        Ok((pivot.map_or(Rule::Sum(0), |_| Rule::Least), parts))
    }

    fn join(_: &Ideal, rule: Rule, parts: Vec<usize>, _: &Budget) -> Result<usize> {
        Ok(match rule {
            Rule::Sum(chosen) => chosen + parts.iter().sum::<usize>(),
            Rule::Least => parts[0].min(parts[1]),
        })
    }

    fn bytes(_: &usize) -> usize {
        size_of::<usize>()
    }
}

/// Makes the choices that cannot be wrong. A variable that is a generator is chosen. One that never
/// comes without some other is struck out, since the other serves in its place. Returns how many
/// were chosen, and the generators that hold none of those.
fn forced(ideal: &Ideal, budget: &Budget) -> Result<(usize, Vec<Factors>)> {
    // A generator that holds a chosen variable is emptied.
    let (mut rest, mut holders, mut chosen) = (ideal.generators.clone(), ideal.holders(), 0);
    let mut waiting = BTreeSet::from_iter(0..ideal.variables);
    while let Some(x) = waiting.pop_first() {
        budget.poll()?;
        holders[x].retain(|&k| !rest[k].is_empty());
        let Some(&first) = holders[x].first() else {
            continue;
        };
        let is_chosen = holders[x].iter().any(|&k| rest[k].len() == 1);
        let always = |y| holders[x].iter().all(|&k| rest[k].binary_search(y).is_ok());
        if is_chosen || rest[first].iter().any(|y| y.0 != x && always(y)) {
            chosen += usize::from(is_chosen);
            for k in std::mem::take(&mut holders[x]) {
                budget.poll()?;
                waiting.extend(rest[k].iter().map(|factor| factor.0));
                rest[k].retain(|factor| !is_chosen && factor.0 != x);
            }
        }
    }
    rest.retain(|generator| !generator.is_empty());
    Ok((chosen, rest))
}
