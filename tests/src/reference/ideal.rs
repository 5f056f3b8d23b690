//! An ideal or a submodule, and what its basis tells about polynomials and other bases.

use std::rc::Rc;

use grobcert_certificates::sparse::{Polynomial, Problem};
use grobcert_certificates::{Coefficient, Order};

use super::buchberger::lead;
use super::domain::{WORK, integer};
use super::module::{Module, Vector};
use super::{Result, ensure};

/// An ideal or a submodule, by a minimal strong basis. Over `ZZ/n` it is one over `ZZ` that holds n.
#[derive(Clone)]
pub struct Ideal {
    pub(super) module: Rc<Module>,
    pub(super) generators: Vec<Vector>,
    pub(super) basis: Vec<Vector>,
}

impl Ideal {
    /// In an order that eliminates the variables at these positions.
    pub fn new(problem: &Problem, drop: &[usize]) -> Result<Self> {
        Self::within(problem, drop, WORK)
    }

    /// The same, with so much work for it and for all that is derived from it.
    pub fn within(problem: &Problem, drop: &[usize], work: usize) -> Result<Self> {
        let module = Module::new(problem, drop)?;
        module.domain.allow(work);
        let generators = module.load_all(&problem.generators)?;
        Self::of(Rc::new(module), generators)
    }

    pub(super) fn of(module: Rc<Module>, generators: Vec<Vector>) -> Result<Self> {
        Ok(Self {
            basis: module.basis(generators.clone(), module.rank)?,
            module,
            generators,
        })
    }

    /// What other generators give in the same setting.
    pub fn other(&self, generators: &[Polynomial]) -> Result<Self> {
        Self::of(self.module.clone(), self.module.load_all(generators)?)
    }

    /// The basis, which in general is not the reduced one.
    pub fn stated(&self) -> Result<Vec<Polynomial>> {
        self.basis.iter().map(|g| self.module.state(g)).collect()
    }

    pub(super) fn includes(&self, other: &Self) -> Result<bool> {
        (other.basis.iter()).try_fold(true, |all, g| Ok(all && self.contains(g)?))
    }

    pub(super) fn contains(&self, f: &Vector) -> Result<bool> {
        self.module.contains(&self.basis, f)
    }

    /// multiple · f^power.
    pub(super) fn expression(
        &self,
        f: &Polynomial,
        power: u32,
        multiple: Option<&Coefficient>,
    ) -> Result<Vector> {
        let module = &self.module;
        let multiple = multiple.map_or(Ok(integer(1)), |multiple| module.domain.load(multiple))?;
        let (start, f) = (module.constant(0, multiple), module.load(f)?);
        ensure(!module.state(&start)?.0.is_empty(), "the multiple is zero")?;
        ensure(
            power == 1 || power > 1 && !module.has_positions,
            "there is no such power",
        )?;
        module.domain.spend(power as usize)?;
        (0..power).try_fold(start, |product, _| module.product(&product, &f))
    }

    pub(super) fn combines(&self, cofactors: &[Polynomial], f: &Vector) -> Result<()> {
        let (module, mut sum) = (&self.module, Vector::new());
        ensure(
            cofactors.len() == self.generators.len(),
            "there are too few or too many cofactors",
        )?;
        for (cofactor, generator) in cofactors.iter().zip(&self.generators) {
            module.add_product(&mut sum, &module.load_factor(cofactor)?, generator)?;
        }
        ensure(
            module.state(&module.difference(&sum, f)?)?.0.is_empty(),
            "the cofactors are wrong",
        )
    }

    /// Whether a leading term of the list divides that of f. Over `ZZ/n`, a number divides what
    /// its gcd with n divides.
    pub(super) fn leads(&self, list: &[Vector], f: &Vector) -> Result<bool> {
        let domain = &self.module.domain;
        let mut found = !domain.modulus.is_empty() && domain.divides(&domain.modulus, lead(f).1)?;
        for g in list
            .iter()
            .filter(|g| !g.is_empty() && lead(g).0.divides(lead(f).0))
        {
            let [[gcd, ..], _] = domain.euclid(lead(g).1, &domain.modulus)?;
            found |= domain.divides(&gcd, lead(f).1)?;
        }
        Ok(found)
    }

    fn are_remainders(&self, terms: &Vector) -> Result<bool> {
        let mut all = true;
        for (monomial, number) in terms {
            if let Some(g) = self.module.least_divisor(monomial, &self.basis) {
                all &= self.module.domain.divide(number, lead(g).1)?.0.is_empty();
            }
        }
        Ok(all)
    }

    pub(super) fn lacks(&self, f: &Polynomial, normal_form: &Polynomial) -> Result<()> {
        let (f, normal_form) = (self.module.load(f)?, self.module.load(normal_form)?);
        ensure(!self.contains(&f)?, "the polynomial is a member")?;
        ensure(
            self.contains(&self.module.difference(&f, &normal_form)?)?,
            "the normal form is another's",
        )?;
        ensure(
            self.are_remainders(&normal_form)?,
            "the normal form is reducible",
        )
    }

    /// The elements that are free of the dropped variables are a basis of the ideal's such members.
    pub(super) fn has_basis<'a>(
        &self,
        polynomials: impl Iterator<Item = &'a Polynomial>,
        reduced: bool,
        drop: &[usize],
    ) -> Result<()> {
        let module = &self.module;
        let elements = module.load_all(polynomials.filter(|g| g.is_free_of(drop)))?;
        for g in &elements {
            ensure(self.contains(g)?, "an element is outside the ideal")?;
        }
        for g in self
            .basis
            .iter()
            .filter(|g| drop.iter().all(|&k| lead(g).0.exponents[k] == 0))
        {
            ensure(self.leads(&elements, g)?, "a leading term is missing")?;
        }
        if !reduced {
            return Ok(());
        }
        ensure(elements.iter().all(|g| !g.is_empty()), "an element is zero")?;
        ensure(
            elements.is_sorted_by(|f, g| lead(f).0 < lead(g).0),
            "the elements do not ascend",
        )?;
        for g in &elements {
            // The reference's own basis is minimal, and its leading terms are in normal form.
            ensure(
                self.basis.iter().any(|own| lead(own) == lead(g)),
                "a leading term is not minimal and normal",
            )?;
            let mut tail = g.clone();
            tail.pop_last();
            ensure(self.are_remainders(&tail)?, "a tail is reducible")?;
        }
        Ok(())
    }
}

/// Rabinowitsch's trick: a power of f is a member just if adding 1 − y·f gives the unit ideal.
pub fn has_power(problem: &Problem, f: &Polynomial, work: usize) -> Result<bool> {
    let own = Module::new(problem, &[])?;
    ensure(!own.has_positions, "a vector has no powers")?;
    // What is not a polynomial of the problem could be one with y.
    own.load_all(problem.generators.iter().chain([f]))?;
    let mut larger = problem.clone();
    larger.vars.push(String::new());
    larger.order = Order::grevlex(larger.vars.len());
    let module = Module::new(&larger, &[])?;
    module.domain.allow(work);
    let (one, y) = (
        module.constant(0, integer(1)),
        [vec![0; own.variables], vec![1]].concat(),
    );
    let mut generators = vec![one.clone()];
    module.add_multiple(&mut generators[0], &integer(-1), &y, &module.load(f)?)?;
    generators.extend(module.load_all(&problem.generators)?);
    module.contains(&module.basis(generators, 1)?, &one)
}
