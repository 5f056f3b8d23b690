//! Checks that a certificate is well formed, before any algebra relies on that.

use std::collections::HashSet;

use grobcert_certificates::{
    self as model, Basis, Certificate, Claim, Coefficient, Cover, Flaw, Integer, Polynomial, Ring,
    Row, Scalar, Step,
};
use num_bigint::BigInt;

use super::domain::{Domain, scalars};
use super::monomial::Order;
use super::replay::operands;
use super::{Budget, Result, ensure};
use crate::fault::{Fault, Place, Stop};

const MAX_VARIABLES: usize = 1 << 16;
const MAX_NAME_BYTES: usize = 1000;
const MAX_PRIME_BITS: u64 = 8192;
/// No composite below 2^81 is a strong probable prime to all of these (Sorenson and Webster).
const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const PROVED_PRIME_BITS: u64 = 81;

pub(super) struct Survey {
    /// The rows whose values the claims need.
    pub rows: Vec<Row>,
    /// The size of all polynomials, in units of 16 bytes.
    pub size: u64,
}

struct Shape<'a> {
    domain: Domain<'a>,
    /// The p or n that bounds stated integers.
    bound: Option<BigInt>,
    variables: usize,
    generators: usize,
    row_count: usize,
    place: Place,
    survey: Survey,
}

/// The p of the ring, if the primality test is not a proof at its size.
pub(crate) fn assumed_prime(ring: &Ring) -> Option<&Integer> {
    match ring {
        Ring::PrimeField(p) | Ring::PrimeFieldPolynomials(p, _) => {
            Some(p).filter(|p| p.bits() > PROVED_PRIME_BITS)
        }
        _ => None,
    }
}

/// Composites can be built to pass fixed bases, so a large p also meets some that depend on it.
fn bases(p: &BigInt) -> Vec<BigInt> {
    let mut bases = BASES.map(BigInt::from).to_vec();
    if p.bits() > PROVED_PRIME_BITS {
        bases.extend(BASES.map(|base| p.sqrt() + base));
    }
    bases.into_iter().filter(|base| base < p).collect()
}

/// The test of Miller and Rabin, for p ≥ 2.
fn check_prime(p: &BigInt, budget: &Budget) -> Result<()> {
    if p.bits() > MAX_PRIME_BITS {
        return Err(Stop::Limit("the p of GF(p) has more than 8192 bits"));
    }
    let minus_one = p - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    for base in bases(p) {
        budget.poll()?;
        let start = base.modpow(&(&minus_one >> twos), p);
        let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % p));
        let passes = start == BigInt::ONE || squares.take(twos as usize).any(|x| x == minus_one);
        ensure(passes, Fault::Modulus)?;
    }
    Ok(())
}

/// Names such as `x`, `α_1`, `x[1,2]` and `x(1)`. No other text may stand in a verdict, where it
/// could pass for a number, an operator or a line of the checker's own.
fn is_name(name: &str) -> bool {
    let (stem, indices) = name.split_at(name.find(['[', '(']).unwrap_or(name.len()));
    let letter = |c: char| c.is_alphabetic() || c == '_';
    let index = |c: char| c.is_ascii_digit() || c == ',';
    name.len() <= MAX_NAME_BYTES
        && stem.starts_with(letter)
        && stem
            .chars()
            .all(|c| letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\''))
        && indices.split_inclusive([']', ')']).all(|group| {
            let inside = |open, close| group.strip_prefix(open)?.strip_suffix(close);
            inside('[', ']')
                .or(inside('(', ')'))
                .is_some_and(|text| text.chars().all(index))
        })
}

pub(super) fn survey(certificate: &Certificate, budget: &Budget) -> Result<Survey> {
    let Certificate {
        problem,
        steps,
        claims,
    } = certificate;
    let (variables, generators) = (problem.vars.len(), problem.generators.len());
    if variables > MAX_VARIABLES {
        return Err(Stop::Limit("there are more than 65536 variables"));
    }
    let mut names = HashSet::new();
    for (at, name) in problem
        .vars
        .iter()
        .map(String::as_str)
        .chain(problem.ring.symbol())
        .enumerate()
    {
        ensure(is_name(name) && names.insert(name), Fault::Name(at))?;
    }
    // This would read as the Gaussian rationals.
    let misleading = Ring::RationalPolynomials("i".into());
    ensure(problem.ring != misleading, Fault::Name(variables))?;
    let domain = Domain::new(&problem.ring, budget)?;
    let (bound, first) = match &problem.ring {
        Ring::IntegersMod(n) => (Some(n.into()), generators + 1),
        _ => (domain.modulus.clone(), generators),
    };
    ensure(
        bound.as_ref().is_none_or(|bound| *bound > BigInt::ONE),
        Fault::Modulus,
    )?;
    domain
        .modulus
        .as_ref()
        .map_or(Ok(()), |p| check_prime(p, budget))?;
    let order = Order::new(&[], &problem.order, variables)?;
    let (survey, row_count) = (
        Survey {
            rows: (0..first).collect(),
            size: 0,
        },
        first + steps.len(),
    );
    let mut shape = Shape {
        domain,
        bound,
        variables,
        generators,
        row_count,
        place: Place::Claim,
        survey,
    };
    for (at, generator) in problem.generators.iter().enumerate() {
        shape.place = Place::Generator(at);
        shape.stated([generator], &order, variables)?;
    }
    for (row, step) in (first..).zip(steps) {
        shape.place = Place::Step(row);
        shape.step(row, step)?;
    }
    shape.place = Place::Claim;
    ensure(!claims.is_empty(), Fault::NoClaims)?;
    for (position, claim) in claims.iter().enumerate() {
        shape
            .claim(claim, &problem.order, &order)
            .map_err(|stop| stop.in_claim(position))?;
    }
    Ok(shape.survey)
}

impl Shape<'_> {
    /// A coefficient that is `stated` must be written in the one canonical way.
    fn coefficient(&mut self, coefficient: &Coefficient, stated: bool) -> Result<()> {
        let (domain, parts) = (&self.domain, scalars(coefficient));
        let fault = Fault::Coefficient(self.place);
        ensure(
            matches!(coefficient, Coefficient::Powers(_)) == domain.symbolic,
            fault,
        )?;
        ensure(
            parts
                .last()
                .is_some_and(|last| *last != Scalar::Integer(0.into())),
            fault,
        )?;
        ensure(!domain.gaussian || parts.len() <= 2, fault)?;
        for scalar in parts {
            let (valid, bits) = match scalar {
                Scalar::Integer(value) => {
                    let bound = if stated { &self.bound } else { &domain.modulus };
                    let within = |bound: &BigInt| (&BigInt::ZERO..bound).contains(&&value.into());
                    (bound.as_ref().is_none_or(within), value.bits())
                }
                Scalar::Fraction(parts) => {
                    let (above, below) = (BigInt::from(&parts.0), BigInt::from(&parts.1));
                    let rational = domain.over_field && domain.modulus.is_none();
                    let lowest = !stated || domain.integer_gcd(&above, &below)? == BigInt::ONE;
                    (
                        rational && lowest && below > BigInt::ONE,
                        above.bits() + below.bits(),
                    )
                }
            };
            ensure(valid, fault)?;
            self.survey.size += 1 + bits / 128;
        }
        Ok(())
    }

    fn terms(&mut self, polynomial: &Polynomial, variables: usize, stated: bool) -> Result<()> {
        polynomial.0.iter().try_for_each(|term| {
            ensure(
                term.exponents.len() == variables,
                Fault::Exponents(self.place),
            )?;
            self.coefficient(&term.coefficient, stated)
        })
    }

    fn stated<'p>(
        &mut self,
        polynomials: impl IntoIterator<Item = &'p Polynomial>,
        order: &Order,
        variables: usize,
    ) -> Result<()> {
        polynomials.into_iter().try_for_each(|polynomial| {
            self.domain.budget.poll()?;
            self.terms(polynomial, variables, true)?;
            let descends = polynomial
                .0
                .is_sorted_by(|a, b| order.compare(&a.exponents, &b.exponents).is_gt());
            ensure(descends, Fault::Unsorted(self.place))
        })
    }

    fn step(&mut self, row: Row, step: &Step) -> Result<()> {
        self.domain.budget.poll()?;
        ensure(
            operands(step).iter().all(|&operand| operand < row),
            Fault::ForwardStep(row),
        )?;
        match step {
            Step::Sum(summands) => summands
                .iter()
                .try_for_each(|s| self.terms(&s.1, self.variables, false)),
            Step::Koszul(a, b) => self.rows([a, b]),
            _ => Err(Fault::Unknown.into()),
        }
    }

    fn rows<'r>(&mut self, rows: impl IntoIterator<Item = &'r Row>) -> Result<()> {
        rows.into_iter().try_for_each(|&row| {
            self.survey.rows.push(row);
            ensure(row < self.row_count, Fault::NoSuchRow(row))
        })
    }

    fn vectors(&mut self, vectors: &[Vec<Polynomial>], order: &Order) -> Result<()> {
        ensure(
            vectors.iter().all(|vector| vector.len() == self.generators),
            Fault::VectorLength,
        )?;
        self.stated(vectors.iter().flatten(), order, self.variables)
    }

    fn cover(&mut self, cover: &Cover) -> Result<()> {
        let mut seen = HashSet::new();
        for &row in &cover.roots {
            ensure(seen.insert(row), Fault::RepeatedRoot(row))?;
        }
        self.rows(
            [&cover.roots, &cover.elements, &cover.syzygies]
                .into_iter()
                .flatten(),
        )
    }

    fn basis(&mut self, basis: &Basis, order: &Order) -> Result<()> {
        self.stated(
            basis.elements.iter().map(|element| &element.polynomial),
            order,
            self.variables,
        )?;
        self.rows(basis.elements.iter().map(|element| &element.row))?;
        basis.cover.iter().try_for_each(|cover| self.cover(cover))
    }

    fn claim(&mut self, claim: &Claim, blocks: &model::Order, order: &Order) -> Result<()> {
        let variables = self.variables;
        match claim {
            Claim::Basis(basis) => self.basis(basis, order),
            Claim::Cofactors(vectors) => self.vectors(vectors, order),
            Claim::Syzygies {
                rows,
                vectors,
                complete,
            } => {
                self.rows(rows)?;
                self.vectors(vectors.as_deref().unwrap_or_default(), order)?;
                complete.iter().try_for_each(|(_, cover)| self.cover(cover))
            }
            Claim::Member {
                polynomial,
                power,
                multiple,
                row,
                cofactors,
            } => {
                ensure(*power > 0, Fault::ZeroPower)?;
                multiple
                    .iter()
                    .try_for_each(|multiple| self.coefficient(multiple, true))?;
                self.rows([row])?;
                self.vectors(cofactors.as_slice(), order)?;
                self.stated([polynomial], order, variables)
            }
            Claim::NotMember {
                polynomial,
                normal_form,
            } => self.stated([polynomial, normal_form], order, variables),
            Claim::NoMultiple {
                polynomial,
                multiple,
                remainder,
            } => {
                self.coefficient(multiple, true)?;
                self.stated([polynomial, remainder], order, variables)
            }
            Claim::NoPower {
                polynomial,
                witness,
            } => {
                let grevlex =
                    Order::new(&[], &model::Order::grevlex(variables + 1), variables + 1)?;
                self.stated(witness, &grevlex, variables + 1)?;
                self.stated([polynomial], order, variables)
            }
            Claim::Elimination { drop, basis } => {
                ensure(
                    drop.iter().chain([&variables]).is_sorted_by(|a, b| a < b),
                    Fault::Drop,
                )?;
                self.basis(basis, &Order::new(drop, blocks, variables)?)
            }
            Claim::NotBasis {
                candidate,
                flaw: Flaw::Outside { normal_form, .. },
            } => self.stated(candidate.iter().chain([normal_form]), order, variables),
            Claim::NotBasis {
                candidate,
                flaw: Flaw::MissingLeadingTerm(element),
            } => {
                self.rows([&element.row])?;
                self.stated(
                    candidate.iter().chain([&element.polynomial]),
                    order,
                    variables,
                )
            }
            _ => Err(Fault::Unknown.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bases_above_the_square_root_join_where_the_proof_ends() {
        let fixed = BASES.map(BigInt::from);
        assert_eq!(bases(&7.into()), fixed[..3]);
        assert_eq!(bases(&(BigInt::ONE << 80)), fixed);
        let moving = BASES.map(|base| BigInt::from((1u64 << 41) + u64::from(base)));
        assert_eq!(bases(&(BigInt::ONE << 82)), [fixed, moving].concat());
    }
}
