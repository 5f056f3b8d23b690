//! The obligations of each claim.

use std::collections::{HashMap, HashSet};

use grobcert_certificates::{
    self as model, Basis, Certificate, Claim, Cover, Element, Flaw, Polynomial, Ring, Row, Step,
};
use num_bigint::BigInt;
use rayon::prelude::*;

use super::domain::{Domain, Number};
use super::monomial::{Monomial, Order, Term};
use super::poly::{Poly, Space};
use super::reduce::Reducers;
use super::replay::{Rows, operands, replay};
use super::{Budget, Result, cover, each, ensure};
use crate::Method;
use crate::fault::Fault;

struct Context<'a> {
    certificate: &'a Certificate,
    method: Method,
    order: &'a Order,
    /// Where rows are computed.
    space: &'a Space<'a>,
    /// Where stated identities hold: the same, but modulo n over `ZZ/n`.
    stated: &'a Space<'a>,
    n: Option<&'a BigInt>,
    values: Rows<'a>,
}

/// Checks the claims of a certificate whose shape is right, given the rows whose values they need.
pub(super) fn check(
    certificate: &Certificate,
    wanted: &[Row],
    field_bits: usize,
    method: Method,
    budget: &Budget,
) -> Result<()> {
    let problem = &certificate.problem;
    let order = &Order::new(&[], &problem.order, problem.vars.len())?;
    let space = &Space::new(
        Domain::new(&problem.ring, budget)?,
        problem.vars.len(),
        field_bits,
    );
    let mut stated = space.clone();
    let first = problem
        .generators
        .iter()
        .map(|generator| space.load(&generator.0));
    let (mut first, mut n) = (first.collect::<Result<Vec<_>>>()?, None);
    if let Ring::IntegersMod(modulus) = &problem.ring {
        first.push(space.integer(modulus));
        stated.domain.modulus = Some(modulus.into());
        n = stated.domain.modulus.as_ref();
    }
    let values = replay(space, first, &certificate.steps, wanted, None)?;
    let context = Context {
        certificate,
        method,
        order,
        space,
        stated: &stated,
        n,
        values,
    };
    let mut basis = None;
    for (position, claim) in certificate.claims.iter().enumerate() {
        context
            .claim(claim, &mut basis)
            .map_err(|stop| stop.in_claim(position))?;
    }
    Ok(())
}

impl<'a> Context<'a> {
    fn claim(&self, claim: &'a Claim, known: &mut Option<(&'a Basis, Reducers<'a>)>) -> Result<()> {
        let (space, problem) = (self.space, &self.certificate.problem);
        let basis = known.as_ref().ok_or(Fault::NoBasis);
        match claim {
            Claim::Basis(claimed) => {
                ensure(basis.is_err(), Fault::SecondBasis)?;
                *known = Some((claimed, self.basis(claimed, self.order)?));
                Ok(())
            }
            Claim::Cofactors(vectors) => {
                let elements = &basis?.0.elements;
                ensure(vectors.len() == elements.len(), Fault::VectorCount)?;
                each(vectors.len(), |k| {
                    let element = space.load(&elements[k].polynomial.0)?;
                    ensure(self.has_value(&vectors[k], &element)?, Fault::Cofactors(k))
                })
            }
            Claim::Syzygies {
                rows,
                vectors,
                complete,
            } => {
                for &row in rows {
                    ensure(
                        self.stated.equal(self.values.get(row)?, &Poly::ZERO)?,
                        Fault::NotSyzygy(row),
                    )?;
                }
                if let Some((order, cover)) = complete {
                    self.complete(rows, &Order::new(&[], order, space.variables)?, cover)?;
                }
                vectors
                    .as_ref()
                    .map_or(Ok(()), |vectors| self.vectors(rows, vectors))
            }
            Claim::Member {
                polynomial,
                power,
                multiple,
                row,
                cofactors,
            } => {
                let (base, mut target) = (space.load(&polynomial.0)?, space.integer(1));
                for bit in (0..u32::BITS - power.leading_zeros()).rev() {
                    target = self.stated.sum(&[(&target, &target)])?;
                    if (power >> bit) & 1 == 1 {
                        target = self.stated.sum(&[(&target, &base)])?;
                    }
                }
                if let Some(multiple) = multiple {
                    target =
                        space.sum(&[(&space.term(space.domain.load(multiple)?, &[])?, &target)])?;
                }
                ensure(
                    self.stated.equal(&target, self.values.get(*row)?)?,
                    Fault::Value(*row),
                )?;
                let Some(cofactors) = cofactors else {
                    return Ok(());
                };
                ensure(self.has_value(cofactors, &target)?, Fault::Cofactors(0))
            }
            Claim::NotMember {
                polynomial,
                normal_form,
            } => self.outside(&basis?.1, polynomial, normal_form),
            Claim::NoMultiple {
                polynomial,
                multiple,
                remainder,
            } => {
                let basis = &basis?.1;
                ensure(problem.ring == Ring::Integers, Fault::NotOverIntegers)?;
                let lead = Monomial::load(remainder.0.first().ok_or(Fault::ZeroWitness)?);
                ensure(
                    !basis.leads.iter().any(|g| g.monomial.divides(&lead)),
                    Fault::Reducible,
                )?;
                self.congruent(basis, space.domain.load(multiple)?, polynomial, remainder)
            }
            Claim::NoPower {
                polynomial,
                witness,
            } => self.no_power(polynomial, witness),
            Claim::Elimination { drop, basis } => self
                .basis(basis, &Order::new(drop, &problem.order, space.variables)?)
                .map(|_| ()),
            Claim::NotBasis {
                candidate,
                flaw: Flaw::Outside { index, normal_form },
            } => {
                let polynomial = candidate
                    .get(*index)
                    .ok_or(Fault::NoSuchCandidate(*index))?;
                self.outside(&basis?.1, polynomial, normal_form)
            }
            Claim::NotBasis {
                candidate,
                flaw: Flaw::MissingLeadingTerm(element),
            } => {
                self.element(element)?;
                let lead = element.polynomial.0.first().ok_or(Fault::ZeroWitness)?;
                let coefficient = space.domain.load(&lead.coefficient)?;
                let lead = Term {
                    coefficient,
                    monomial: Monomial::load(lead),
                };
                let candidate = Reducers::new(space, self.order, candidate.iter(), self.n)?;
                ensure(candidate.divisor(&lead)?.is_none(), Fault::Reducible)
            }
            _ => Err(Fault::Unknown.into()),
        }
    }

    /// The polynomial is the value of its row, and so lies in the ideal.
    fn element(&self, Element { polynomial, row }: &Element) -> Result<()> {
        let equal = self
            .stated
            .equal(&self.space.load(&polynomial.0)?, self.values.get(*row)?)?;
        ensure(equal, Fault::Value(*row))
    }

    fn has_value(&self, vector: &[Polynomial], value: &Poly) -> Result<bool> {
        let entries = vector.iter().map(|entry| self.space.load(&entry.0));
        let entries: Vec<_> = entries.collect::<Result<_>>()?;
        let pairs = entries
            .iter()
            .enumerate()
            .map(|(k, entry)| Ok((entry, self.values.get(k)?)));
        self.stated.equal(
            &self.stated.sum(&pairs.collect::<Result<Vec<_>>>()?)?,
            value,
        )
    }

    fn generators_reduce(&self, basis: &Reducers) -> Result<()> {
        let (space, generators) = (basis.space, &self.certificate.problem.generators);
        each(generators.len(), |k| {
            let zero =
                basis.reduce_to_zero(&[(&space.integer(1), &space.load(&generators[k].0)?)])?;
            ensure(zero, Fault::Generator(k))
        })
    }

    fn basis<'o>(&self, claimed: &Basis, order: &'o Order) -> Result<Reducers<'o>>
    where
        'a: 'o,
    {
        let Basis {
            elements,
            reduced,
            cover,
        } = claimed;
        ensure(
            self.method != Method::Cover || cover.is_some(),
            Fault::NoEvidence,
        )?;
        each(elements.len(), |k| self.element(&elements[k]))?;
        let stated = elements.iter().map(|element| &element.polynomial);
        let basis = Reducers::new(self.space, order, stated, self.n)?;
        basis.check_g_polynomials()?;
        self.generators_reduce(&basis)?;
        if self.method != Method::Cover {
            basis.check_pairs(self.method)?;
        }
        // The other methods do not need the evidence, but false evidence is never let through.
        if let Some(cover) = cover {
            self.covered(&basis, elements, cover)?;
        }
        if *reduced {
            basis.check_reduced(elements)?;
        }
        Ok(basis)
    }

    /// The basis lies in the ideal of the roots, and has all the leading terms of that ideal.
    fn covered(&self, basis: &Reducers, elements: &[Element], cover: &Cover) -> Result<()> {
        let rows: Vec<_> = elements.iter().map(|element| element.row).collect();
        let (domain, mut constant) = (&self.space.domain, Number::ZERO);
        let replayed = (&self.certificate.steps[..], &self.values);
        for (row, lead) in cover::check(self.space, basis.order, replayed, cover, &rows)? {
            ensure(
                basis.divisor(&lead)?.is_some(),
                Fault::LeadingTermMissing(row),
            )?;
            if lead.monomial.exponents.iter().all(|&e| e == 0) {
                constant = domain.gcd(&constant, &lead.coefficient)?;
            }
        }
        // The basis holds n and equals its rows modulo n, so n too must come from the roots.
        let n = self.n.cloned().map_or(Number::ZERO, Number::integer);
        ensure(domain.divides(&constant, &n)?, Fault::ModulusNotCovered)
    }

    /// The theorem's Z generates all syzygies, and the claimed rows generate Z.
    fn complete(&self, rows: &[Row], order: &Order, cover: &Cover) -> Result<()> {
        let steps = &self.certificate.steps[..];
        let first = self.values.polys.len() - steps.len();
        let all_first = cover.roots.len() == first && cover.roots.iter().all(|&row| row < first);
        ensure(all_first, Fault::Roots)?;
        cover::check(self.space, order, (steps, &self.values), cover, &[])?;

        let (mut generated, mut koszul) = (vec![false; first + steps.len()], HashSet::new());
        for &row in rows {
            generated[row] = true;
            if let Some(&Step::Koszul(a, b)) = row.checked_sub(first).map(|at| &steps[at]) {
                koszul.insert((a.min(b), a.max(b)));
            }
        }
        // The Koszul syzygies of the generators generate that of any two rows.
        let generators = 0..self.certificate.problem.generators.len();
        let mut pairs = generators.flat_map(|b| (0..b).map(move |a| (a, b)));
        let missing = pairs.find(|pair| !koszul.contains(pair));
        for (row, step) in (first..).zip(steps) {
            generated[row] |= match step {
                Step::Koszul(..) => missing.is_none(),
                _ => operands(step).iter().all(|&operand| generated[operand]),
            };
        }
        let Some(&row) = cover.syzygies.iter().find(|&&row| !generated[row]) else {
            return Ok(());
        };
        Err(
            match (missing, row.checked_sub(first).map(|at| &steps[at])) {
                (Some((a, b)), Some(Step::Koszul(..))) => Fault::KoszulNotClaimed(a, b).into(),
                _ => Fault::SyzygyNotClaimed(row).into(),
            },
        )
    }

    /// The vectors are the rows that are not zero, written out.
    fn vectors(&self, rows: &[Row], vectors: &[Vec<Polynomial>]) -> Result<()> {
        let (space, steps) = (self.stated, &self.certificate.steps);
        let (budget, charge) = (space.domain.budget, space.domain.budget.charge());
        let coordinate = |k: usize| {
            budget.poll()?;
            let mut first = vec![Poly::ZERO; self.values.polys.len() - steps.len()];
            first[k] = space.integer(1);
            let replayed = replay(space, first, steps, rows, Some(&self.values))?;
            let mut non_zero = HashMap::new();
            for &row in rows {
                let poly = replayed.get(row)?;
                if !poly.is_zero() {
                    charge.add(poly.bytes())?;
                    non_zero.insert(row, poly.clone());
                }
            }
            Ok(non_zero)
        };
        let generators = (0..self.certificate.problem.generators.len()).into_par_iter();
        let coordinates: Vec<_> = generators.map(coordinate).collect::<Result<_>>()?;
        let non_zero: HashSet<_> = coordinates.iter().flat_map(HashMap::keys).collect();
        let written: Vec<_> = rows.iter().filter(|row| non_zero.contains(row)).collect();
        ensure(written.len() == vectors.len(), Fault::VectorCount)?;
        let zero = Poly::ZERO;
        each(written.len(), |at| {
            for (entry, coordinate) in vectors[at].iter().zip(&coordinates) {
                let computed = coordinate.get(written[at]).unwrap_or(&zero);
                let equal = space.equal(&space.load(&entry.0)?, computed)?;
                ensure(equal, Fault::Vector(*written[at]))?;
            }
            Ok(())
        })
    }

    /// factor·a − b lies in the ideal.
    fn congruent(
        &self,
        basis: &Reducers,
        factor: Number,
        a: &Polynomial,
        b: &Polynomial,
    ) -> Result<()> {
        let space = self.space;
        let (factor, a, b) = (
            space.term(factor, &[])?,
            space.load(&a.0)?,
            space.load(&b.0)?,
        );
        ensure(
            basis.reduce_to_zero(&[(&factor, &a), (&space.integer(-1), &b)])?,
            Fault::NotCongruent,
        )
    }

    fn outside(&self, basis: &Reducers, polynomial: &Polynomial, form: &Polynomial) -> Result<()> {
        ensure(!form.0.is_empty(), Fault::ZeroWitness)?;
        ensure(basis.are_remainders(&form.0)?, Fault::Reducible)?;
        self.congruent(basis, Number::integer(1), polynomial, form)
    }

    /// If a power of f were in the ideal, any ideal that holds it and 1 − y·f would hold 1.
    fn no_power(&self, f: &Polynomial, witness: &[Polynomial]) -> Result<()> {
        let variables = self.space.variables + 1;
        let space = Space::new(self.space.domain.clone(), variables, self.space.field_bits);
        let order = Order::new(&[], &model::Order::grevlex(variables), variables)?;
        let basis = Reducers::new(&space, &order, witness.iter(), self.n)?;
        basis.check_g_polynomials()?;
        self.generators_reduce(&basis)?;
        basis.check_pairs(self.method)?;
        let y = [vec![0; variables - 1], vec![1]].concat();
        let (y, one) = (space.term(Number::integer(1), &y)?, space.integer(1));
        let inverts =
            basis.reduce_to_zero(&[(&y, &space.load(&f.0)?), (&space.integer(-1), &one)])?;
        ensure(inverts, Fault::NoInverse)?;
        ensure(!basis.reduce_to_zero(&[(&one, &one)])?, Fault::UnitIdeal)
    }
}
