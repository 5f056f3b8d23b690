//! What each claim means.

use grobcert_certificates::{
    Basis, Certificate, Claim, Coefficient, Flaw, Order, Polynomial, Problem, Ring, Row,
};

use super::buchberger::lead;
use super::domain::{WORK, integer};
use super::module::{Module, Vector};
use super::rows::{Rows, value};
use super::{Doubt, Result, ensure};

/// An ideal, by a strong basis.
struct Ideal {
    module: Module,
    generators: Vec<Vector>,
    basis: Vec<Vector>,
}

/// Decides whether all that the certificate states is true.
pub fn confirm(certificate: &Certificate) -> Result<()> {
    let problem = &certificate.problem;
    ensure(!certificate.claims.is_empty(), "nothing is claimed")?;
    let ideal = Ideal::new(problem, &[])?;
    let module = &ideal.module;
    let mut stated = None;
    for claim in &certificate.claims {
        match claim {
            Claim::Basis(basis) => {
                ideal.has_basis(basis, &[])?;
                stated = Some(&basis.elements);
            }
            Claim::Cofactors(matrix) => {
                let elements = stated.filter(|elements| elements.len() == matrix.len());
                let elements = elements.ok_or(Doubt::False("the cofactors belong to no basis"))?;
                for (g, cofactors) in elements.iter().zip(matrix) {
                    ideal.combines(cofactors, &module.load(&g.polynomial)?)?;
                }
            }
            Claim::Syzygies {
                rows,
                vectors,
                complete,
            } => syzygies(certificate, rows, vectors.as_deref(), complete.is_some())?,
            Claim::Member {
                polynomial,
                power,
                multiple,
                cofactors,
                ..
            } => {
                let member = ideal.expression(polynomial, *power, multiple.as_ref())?;
                ensure(*power > 0 && ideal.contains(&member)?, "the member is none")?;
                cofactors
                    .iter()
                    .try_for_each(|cofactors| ideal.combines(cofactors, &member))?;
            }
            Claim::NotMember {
                polynomial,
                normal_form,
            } => ideal.lacks(polynomial, normal_form)?,
            Claim::NoMultiple { polynomial, .. } => {
                ensure(problem.ring == Ring::Integers, "the ring is not ZZ")?;
                let rational = Ideal::new(
                    &Problem {
                        ring: Ring::Rationals,
                        ..problem.clone()
                    },
                    &[],
                )?;
                ensure(
                    !rational.contains(&rational.module.load(polynomial)?)?,
                    "a multiple is a member",
                )?;
            }
            Claim::NoPower { polynomial, .. } => ensure(
                !has_power(problem, polynomial, WORK)?,
                "a power is a member",
            )?,
            Claim::Elimination { drop, basis } => {
                Ideal::new(problem, drop)?.has_basis(basis, drop)?
            }
            Claim::NotBasis {
                candidate,
                flaw: Flaw::Outside { index, normal_form },
            } => {
                ideal.lacks(
                    candidate
                        .get(*index)
                        .ok_or(Doubt::False("there is no such element"))?,
                    normal_form,
                )?;
            }
            Claim::NotBasis {
                candidate,
                flaw: Flaw::MissingLeadingTerm(witness),
            } => {
                let witness = module.load(&witness.polynomial)?;
                ensure(
                    !witness.is_empty() && ideal.contains(&witness)?,
                    "the witness is no member",
                )?;
                ensure(
                    !ideal.leads(&module.load_all(candidate)?, &witness)?,
                    "the leading term is there",
                )?;
            }
            _ => return Err(Doubt::False("the claim is unknown")),
        }
    }
    Ok(())
}

/// Decides whether the power or the multiple of each member is the least, as the engine promises
/// and no certificate shows. Only the factors of a multiple below 100 are tried.
pub fn confirm_least(certificate: &Certificate) -> Result<()> {
    for claim in &certificate.claims {
        let Claim::Member {
            polynomial,
            power,
            multiple,
            ..
        } = claim
        else {
            continue;
        };
        let ideal = Ideal::new(&certificate.problem, &[])?;
        let (module, domain) = (&ideal.module, &ideal.module.domain);
        let lower = ideal.expression(polynomial, power - 1, None)?;
        ensure(
            *power == 1 || !ideal.contains(&lower)?,
            "a lower power is a member",
        )?;
        let Some(multiple) = multiple else { continue };
        let multiple = domain.load(multiple)?;
        ensure(
            domain.normalizer(&multiple)? == integer(1),
            "the multiple is negative",
        )?;
        for factor in 2..100 {
            let (quotient, rest) = domain.divide(&multiple, &integer(factor))?;
            let smaller =
                module.product(&module.constant(0, quotient), &module.load(polynomial)?)?;
            ensure(
                !rest.is_empty() || !ideal.contains(&smaller)?,
                "a smaller multiple is a member",
            )?;
        }
    }
    Ok(())
}

impl Ideal {
    fn new(problem: &Problem, drop: &[usize]) -> Result<Self> {
        let module = Module::new(problem, drop)?;
        let generators = module.load_all(&problem.generators)?;
        Ok(Self {
            basis: module.basis(generators.clone(), 1)?,
            module,
            generators,
        })
    }

    fn contains(&self, f: &Vector) -> Result<bool> {
        self.module.contains(&self.basis, f)
    }

    /// multiple · f^power.
    fn expression(
        &self,
        f: &Polynomial,
        power: u32,
        multiple: Option<&Coefficient>,
    ) -> Result<Vector> {
        let module = &self.module;
        let multiple = multiple.map_or(Ok(integer(1)), |multiple| module.domain.load(multiple))?;
        let (start, f) = (module.constant(0, multiple), module.load(f)?);
        ensure(
            !module.state(&start, 0)?.0.is_empty(),
            "the multiple is zero",
        )?;
        module.domain.spend(power as usize)?;
        (0..power).try_fold(start, |product, _| module.product(&f, &product))
    }

    fn combines(&self, cofactors: &[Polynomial], f: &Vector) -> Result<()> {
        let (module, mut sum) = (&self.module, Vector::new());
        ensure(
            cofactors.len() == self.generators.len(),
            "there are too few or too many cofactors",
        )?;
        for (cofactor, generator) in cofactors.iter().zip(&self.generators) {
            module.add_product(&mut sum, &module.load(cofactor)?, generator)?;
        }
        ensure(
            module.state(&module.difference(&sum, f)?, 0)?.0.is_empty(),
            "the cofactors are wrong",
        )
    }

    /// Whether a leading term of the list divides that of f. Over `ZZ/n`, a number divides what
    /// its gcd with n divides.
    fn leads(&self, list: &[Vector], f: &Vector) -> Result<bool> {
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

    fn lacks(&self, f: &Polynomial, normal_form: &Polynomial) -> Result<()> {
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
    fn has_basis(&self, stated: &Basis, drop: &[usize]) -> Result<()> {
        let module = &self.module;
        let polynomials = stated.elements.iter().map(|g| &g.polynomial);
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
        if !stated.reduced {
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
    let lift = |f: &Polynomial, y| {
        let mut f = f.clone();
        f.0.iter_mut().for_each(|term| term.exponents.push(y));
        f
    };
    let vars = [problem.vars.clone(), vec![String::new()]].concat();
    let larger = Problem {
        ring: problem.ring.clone(),
        order: Order::grevlex(vars.len()),
        vars,
        generators: Vec::new(),
    };
    let module = Module::new(&larger, &[])?;
    module.domain.allow(work);
    let one = module.constant(0, integer(1));
    let mut generators = vec![module.difference(&one, &module.load(&lift(f, 1))?)?];
    for g in &problem.generators {
        generators.push(module.load(&lift(g, 0))?);
    }
    module.contains(&module.basis(generators, 1)?, &one)
}

fn syzygies(
    certificate: &Certificate,
    claimed: &[Row],
    vectors: Option<&[Vec<Polynomial>]>,
    complete: bool,
) -> Result<()> {
    let module = &Module::new(&certificate.problem, &[])?;
    let rows = Rows::all(module, certificate)?;
    let written: Vec<_> = claimed
        .iter()
        .map(|&row| rows.get(row).cloned())
        .collect::<Result<_>>()?;
    for row in &written {
        ensure(
            module.state(row, 0)?.0.is_empty(),
            "a syzygy does not vanish",
        )?;
    }
    if let Some(vectors) = vectors {
        ensure(
            vectors == rows.vectors(module, claimed)?,
            "the vectors are not the rows",
        )?;
    }
    if complete {
        // Position comes first in the order, so the value is eliminated.
        let first = (0..rows.generators)
            .map(|row| rows.get(row).cloned())
            .collect::<Result<_>>()?;
        let all = module.basis(first, rows.generators + 1)?;
        let generated = module.basis(written, rows.generators + 1)?;
        for syzygy in all.iter().filter(|row| value(row).is_empty()) {
            ensure(
                module.contains(&generated, syzygy)?,
                "a syzygy is not generated",
            )?;
        }
    }
    Ok(())
}
