//! Checks that a certificate is well formed, before any algebra relies on that.

use grobcert_certificates::sparse::{Basis, MAX_VARIABLES, Polynomial, Problem, Step, Term};
use grobcert_certificates::{Coefficient, Ring, Row, Scalar};
use num_bigint::BigInt;

use super::domain::Domain;
use super::monomial::{factors, load};
use super::order::{Key, Order};
use super::scalars::{Scalars, digit, parts};
use super::{Result, ensure, prime};
use crate::fault::{Fault, Place, Stop};

/// A statement writes out every entry of its vectors, though the zeros take no room in the file.
const MOST_ENTRIES: u64 = 1 << 30;

/// What the walk through a certificate learns.
#[derive(Default)]
pub struct Survey {
    /// The rows whose values the claims need.
    pub rows: Vec<Row>,
    /// The size of the certificate, in units of about 16 bytes.
    pub size: u64,
    /// The largest exponent of a variable or of the symbol.
    pub exponent: u64,
}

pub struct Shape<'a> {
    pub problem: &'a Problem,
    /// The number of elements of the basis claim, once there is one.
    pub basis: Option<usize>,
    pub survey: Survey,
    scalars: &'a Scalars<'a>,
    most_parts: Option<usize>,
    /// The p or n that bounds stated integers.
    bound: Option<BigInt>,
    order: Order,
    row_count: usize,
    entries: u64,
    place: Place,
}

impl<'a> Shape<'a> {
    /// Checks the ring, the order, the generators and the steps.
    pub fn new(problem: &'a Problem, steps: &[Step], domain: &'a dyn Domain) -> Result<Self> {
        let scalars = domain.scalars();
        if let Some(module) = problem.module {
            ensure(
                module.rank > 0 && problem.width() <= MAX_VARIABLES,
                Fault::Rank,
            )?;
        }
        let bound = match &problem.ring {
            Ring::IntegersMod(n) => Some(n.into()),
            _ => scalars.modulus.clone(),
        };
        ensure(bound.iter().all(|n| *n > BigInt::ONE), Fault::Modulus)?;
        if let Some(p) = &scalars.modulus {
            prime::check(p, scalars.budget)?;
        }
        let mut shape = Self {
            problem,
            basis: None,
            survey: Survey::default(),
            scalars,
            most_parts: domain.most_parts(),
            bound,
            order: Order::on(problem, &[], &problem.order)?,
            row_count: problem.first_rows() + steps.len(),
            entries: 0,
            place: Place::Claim,
        };
        shape.survey.rows.extend(0..problem.first_rows());
        for (at, generator) in problem.generators.iter().enumerate() {
            shape.place = Place::Generator(at);
            shape.stated([generator])?;
        }
        for (row, step) in (problem.first_rows()..).zip(steps) {
            shape.place = Place::Step(row);
            shape.step(row, step)?;
        }
        shape.place = Place::Claim;
        shape.survey.size += shape.row_count as u64;
        Ok(shape)
    }

    /// A coefficient that is `stated` must be written in the one canonical way.
    #[inline(always)]
    pub fn coefficient(&mut self, coefficient: &Coefficient, stated: bool) -> Result<()> {
        // The usual case.
        if let (Some(digit), None) = (digit(coefficient), self.most_parts) {
            let bound = if stated {
                &self.bound
            } else {
                &self.scalars.modulus
            };
            let within = |bound: &BigInt| digit > 0 && BigInt::from(digit) < *bound;
            self.survey.size += 1;
            return ensure(
                bound.as_ref().is_none_or(within),
                Fault::Coefficient(self.place),
            );
        }
        self.any_coefficient(coefficient, stated)
    }

    fn any_coefficient(&mut self, coefficient: &Coefficient, stated: bool) -> Result<()> {
        let (scalars, parts) = (self.scalars, parts(coefficient));
        let (most, fault) = (self.most_parts, Fault::Coefficient(self.place));
        ensure(
            matches!(coefficient, Coefficient::Powers(_)) == most.is_some(),
            fault,
        )?;
        ensure(parts.len() <= most.unwrap_or(1), fault)?;
        let zero = Scalar::Integer(0.into());
        ensure(parts.last().is_some_and(|last| *last != zero), fault)?;
        for scalar in parts {
            let (valid, bits) = match scalar {
                Scalar::Integer(value) => {
                    let bound = if stated {
                        &self.bound
                    } else {
                        &scalars.modulus
                    };
                    let within = |bound: &BigInt| (&BigInt::ZERO..bound).contains(&&value.into());
                    (bound.as_ref().is_none_or(within), value.bits())
                }
                Scalar::Fraction(parts) => {
                    let (above, below) = (BigInt::from(&parts.0), BigInt::from(&parts.1));
                    let rational = scalars.is_field && scalars.modulus.is_none();
                    let lowest = !stated || scalars.integer_gcd(&above, &below)? == BigInt::ONE;
                    (
                        rational && lowest && below > BigInt::ONE,
                        above.bits() + below.bits(),
                    )
                }
            };
            ensure(valid, fault)?;
            self.survey.size += 1 + bits / 128;
        }
        self.survey.exponent = self.survey.exponent.max(parts.len() as u64 - 1);
        Ok(())
    }

    fn terms(&mut self, polynomial: &Polynomial, variables: usize, stated: bool) -> Result<()> {
        self.scalars.budget.poll()?;
        polynomial.0.iter().try_for_each(|term| {
            ensure(
                term.monomial.is_valid(variables),
                Fault::Exponents(self.place),
            )?;
            let largest = term.monomial.factors().fold(0, |e, factor| e.max(factor.1));
            self.survey.exponent = self.survey.exponent.max(largest.into());
            self.coefficient(&term.coefficient, stated)
        })
    }

    /// Polynomials that descend in another order, or in the problem's if that is `None`. Each of
    /// their terms has so many positions.
    fn descending<'p>(
        &mut self,
        polynomials: impl IntoIterator<Item = &'p Polynomial>,
        order: Option<&Order>,
        variables: usize,
        positions: u64,
    ) -> Result<()> {
        polynomials.into_iter().try_for_each(|polynomial| {
            self.entries += positions * self.problem.module.map_or(0, |module| module.rank as u64);
            if self.entries > MOST_ENTRIES {
                return Err(Stop::Limit(
                    "the vectors have more than 2^30 entries together",
                ));
            }
            self.terms(polynomial, variables, true)?;
            let (order, mut above) = (order.unwrap_or(&self.order), None::<(Key, &Term)>);
            let mut listed = [vec![], vec![]];
            for term in &polynomial.0 {
                let own = factors(&term.monomial);
                let (key, own) = (order.key(own.clone()), own.rev());
                let count: u64 = own.take_while(|f| order.is_position(f)).map(|f| f[1]).sum();
                ensure(count == positions, Fault::Position(self.place))?;
                if let Some((upper_key, upper)) = above.replace((key, term)) {
                    let exactly = || {
                        load(upper, &mut listed[0]);
                        load(term, &mut listed[1]);
                        order.compare(&listed[0], &listed[1])
                    };
                    let descends = upper_key.compare(key).then_with(exactly).is_gt();
                    ensure(descends, Fault::Unsorted(self.place))?;
                }
            }
            Ok(())
        })
    }

    /// Things that could be generators: vectors in a module. `variables` counts positions too.
    pub fn stated_in<'p>(
        &mut self,
        elements: impl IntoIterator<Item = &'p Polynomial>,
        order: Option<&Order>,
        variables: usize,
    ) -> Result<()> {
        self.descending(
            elements,
            order,
            variables,
            self.problem.module.is_some().into(),
        )
    }

    pub fn stated<'p>(&mut self, all: impl IntoIterator<Item = &'p Polynomial>) -> Result<()> {
        self.stated_in(all, None, self.problem.width())
    }

    /// For a claim that has no meaning in a module.
    pub fn only_ideals(&self) -> Result<()> {
        ensure(self.problem.module.is_none(), Fault::OnlyIdeals)
    }

    fn step(&mut self, row: Row, step: &Step) -> Result<()> {
        ensure(
            step.operands().all(|operand| operand < row),
            Fault::ForwardStep(row),
        )?;
        let variables = self.problem.vars.len();
        match step {
            Step::Sum(summands) => {
                (summands.iter()).try_for_each(|s| self.terms(&s.1, variables, false))
            }
            Step::Koszul(a, b) => {
                ensure(self.problem.module.is_none(), Fault::KoszulInModule(row))?;
                self.rows([a, b])
            }
            _ => Err(Fault::Unknown.into()),
        }
    }

    pub fn rows<'r>(&mut self, rows: impl IntoIterator<Item = &'r Row>) -> Result<()> {
        rows.into_iter().try_for_each(|&row| {
            self.survey.rows.push(row);
            ensure(row < self.row_count, Fault::NoSuchRow(row))
        })
    }

    pub fn vectors(&mut self, vectors: &[Vec<Polynomial>]) -> Result<()> {
        let length = self.problem.generators.len();
        ensure(
            vectors.iter().all(|v| v.len() == length),
            Fault::VectorLength,
        )?;
        self.descending(vectors.iter().flatten(), None, self.problem.vars.len(), 0)
    }

    pub fn elements(&mut self, basis: &Basis, order: Option<&Order>) -> Result<()> {
        self.stated_in(basis.polynomials(), order, self.problem.width())?;
        self.rows(basis.elements.iter().map(|element| &element.row))
    }
}
