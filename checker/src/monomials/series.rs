//! The Hilbert series of the free monomials is K/Π(1 − t^w), with a factor for the weight w of each
//! variable. Its numerator K multiplies over parts in disjoint variables, and
//! K(I) = K(I + (xᵉ)) + tᵉ·K(I : xᵉ).

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::ideal::{Ideal, degree};
use super::recurrence::{Recurrence, evaluate};
use crate::budget::Budget;
use crate::kernel::Result;
use crate::kernel::monomial::Monomial;
use crate::kernel::scalars::{bytes, product};

/// The coefficients that are not zero, by their power of t.
type Sparse = BTreeMap<u64, BigInt>;

/// The series in lowest terms: its numerator from the coefficient of 1 on, and the power of 1 − t
/// below that, unless the series is zero.
pub(crate) fn series(
    leads: &[&Monomial],
    variables: usize,
    budget: &Budget,
) -> Result<(Vec<BigInt>, Option<usize>)> {
    let (numerator, weights) = fraction(leads, &vec![1; variables], None, budget)?;
    let Some((&last, _)) = numerator.last_key_value() else {
        return Ok((Vec::new(), None));
    };
    let (mut dense, mut pole) = (written_out(numerator, last, budget)?, weights.len());
    while pole > 0 && dense.iter().sum::<BigInt>() == BigInt::ZERO {
        divide(&mut dense, 1, budget)?;
        dense.pop();
        pole -= 1;
    }
    Ok((dense, Some(pole)))
}

/// K, which does not depend on the variables that do not occur.
pub(crate) fn numerator(leads: &[&Monomial], budget: &Budget) -> Result<Sparse> {
    let factors = |lead: &&Monomial| lead.factors.iter().map(|&[v, e]| (v as usize, e)).collect();
    let ideal = Ideal::new(leads.iter().map(factors).collect(), None, budget)?;
    evaluate::<Numerator>(ideal, budget)
}

/// The number of free monomials, which must be finite. Then K is (1 − t)ⁿ times a polynomial, whose
/// value at 1 is (−1)ⁿ times the coefficient of (t − 1)ⁿ in K.
pub(crate) fn count(leads: &[&Monomial], variables: usize, budget: &Budget) -> Result<BigInt> {
    let (numerator, weights) = fraction(leads, &vec![1; variables], None, budget)?;
    let n = weights.len() as u64;
    let terms = numerator
        .iter()
        .map(|(&j, k)| Ok(k * binomial(j, n, budget)?));
    let sum = terms.sum::<Result<BigInt>>()?;
    Ok(if n.is_multiple_of(2) { sum } else { -sum })
}

/// The number of free monomials of this weighted degree.
pub(crate) fn count_in_degree(
    leads: &[&Monomial],
    weights: &[u32],
    degree: u32,
    budget: &Budget,
) -> Result<BigInt> {
    let degree = u64::from(degree);
    let (mut numerator, weights) = fraction(leads, weights, Some(degree), budget)?;
    let Some(n) = (weights.len() as u64).checked_sub(1) else {
        return Ok(numerator.remove(&degree).unwrap_or_default());
    };
    if weights.iter().all(|&weight| weight == 1) {
        let term = |(&j, k): (&u64, &BigInt)| Ok(k * binomial(degree - j + n, n, budget)?);
        return numerator.iter().map(term).sum();
    }
    let mut dense = written_out(numerator, degree, budget)?;
    (weights.iter()).try_for_each(|&weight| divide(&mut dense, weight as usize, budget))?;
    Ok(dense.pop().unwrap_or_default())
}

/// K up to the bound, and the weights of the denominator. Weights other than 1 need a bound.
fn fraction(
    leads: &[&Monomial],
    weights: &[u32],
    bound: Option<u64>,
    budget: &Budget,
) -> Result<(Sparse, Vec<u32>)> {
    // A variable that is itself a leading monomial is in no free one.
    let mut occurs = vec![true; weights.len()];
    for lead in leads {
        if let [[variable, 1]] = lead.factors[..] {
            occurs[variable as usize] = false;
        }
    }
    let matters = |lead: &&&Monomial| {
        lead.factors.iter().all(|f| occurs[f[0] as usize])
            && bound.is_none_or(|bound| super::degree(lead, weights) <= bound.into())
    };
    // K depends only on the degrees of lcms, so a weight can go into the exponents.
    let weighted = |&[v, e]: &[u64; 2]| (v as usize, e * u64::from(weights[v as usize]));
    let generators =
        (leads.iter().filter(matters)).map(|lead| lead.factors.iter().map(weighted).collect());
    let ideal = Ideal::new(generators.collect(), bound, budget)?;
    let left = weights.iter().zip(&occurs).filter(|pair| *pair.1);
    Ok((
        evaluate::<Numerator>(ideal, budget)?,
        left.map(|pair| *pair.0).collect(),
    ))
}

struct Numerator;

impl Recurrence for Numerator {
    type Value = Sparse;
    /// The exponent of the pivot, if there is one.
    type Rule = Option<u64>;

    fn split(ideal: &Ideal, budget: &Budget) -> Result<(Option<u64>, Vec<Ideal>)> {
        match ideal.generators.len() {
            0 | 1 => Ok((None, Vec::new())),
            _ => ideal.split(budget),
        }
    }

    fn join(
        ideal: &Ideal,
        pivot: Option<u64>,
        parts: Vec<Sparse>,
        budget: &Budget,
    ) -> Result<Sparse> {
        let term = |power: u64, coefficient: i8| Sparse::from([(power, coefficient.into())]);
        let (one, sum) = (term(0, 1), |pairs: &[_]| sum(pairs, ideal.bound, budget));
        match (pivot, &ideal.generators[..]) {
            (Some(e), _) => sum(&[(&one, &parts[0]), (&term(e, 1), &parts[1])]),
            (None, [only]) => sum(&[(&one, &one), (&one, &term(degree(only), -1))]),
            (None, _) => (parts.iter()).try_fold(one.clone(), |so_far, part| {
                self::sum(&[(part, &so_far)], ideal.bound, budget)
            }),
        }
    }

    fn bytes(value: &Sparse) -> usize {
        NODE_BYTES + value.values().map(|k| 32 + bytes(k)).sum::<usize>()
    }
}

/// What a map takes even for one entry.
const NODE_BYTES: usize = 512;

/// The sum of the products of the pairs, up to the bound.
fn sum(pairs: &[(&Sparse, &Sparse)], bound: Option<u64>, budget: &Budget) -> Result<Sparse> {
    let (mut sum, charge) = (Sparse::new(), budget.charge());
    for (a, b) in pairs {
        for (i, x) in *a {
            budget.poll()?;
            for (j, y) in b
                .iter()
                .filter(|(j, _)| bound.is_none_or(|bound| i + *j <= bound))
            {
                let (term, known) = (product(x, y, budget)?, sum.len());
                let size = 32 + bytes(&term);
                *sum.entry(i + j).or_default() += term;
                charge.add((sum.len() - known) * size)?;
            }
        }
    }
    sum.retain(|_, coefficient| *coefficient != BigInt::ZERO);
    Ok(sum)
}

/// The coefficients up to this power, above which there is none.
fn written_out(sparse: Sparse, last: u64, budget: &Budget) -> Result<Vec<BigInt>> {
    let length = usize::try_from(last + 1).unwrap_or(usize::MAX);
    budget
        .charge()
        .add(length.saturating_mul(size_of::<BigInt>()))?;
    let mut dense = vec![BigInt::ZERO; length];
    for (power, coefficient) in sparse {
        dense[power as usize] = coefficient;
    }
    Ok(dense)
}

/// Divides a power series by 1 − t^weight.
fn divide(series: &mut [BigInt], weight: usize, budget: &Budget) -> Result<()> {
    let charge = budget.charge();
    for power in weight..series.len() {
        budget.poll()?;
        let (below, rest) = series.split_at_mut(power);
        rest[0] += &below[power - weight];
        charge.add(bytes(&rest[0]))?;
    }
    Ok(())
}

fn binomial(n: u64, k: u64, budget: &Budget) -> Result<BigInt> {
    let Some(rest) = n.checked_sub(k) else {
        return Ok(BigInt::ZERO);
    };
    (0..k.min(rest)).try_fold(BigInt::ONE, |so_far, i| {
        budget.poll().map(|()| so_far * (n - i) / (i + 1))
    })
}
