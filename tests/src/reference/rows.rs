//! The rows of a certificate, written out.

use grobcert_certificates::{Basis, Certificate, Claim, Element, Flaw, Polynomial, Row, Step};

use super::domain::integer;
use super::module::{Module, Vector};
use super::{Doubt, Result};

/// Each row has its value in position 0, and the cofactor of generator k in position k + 1.
pub struct Rows {
    rows: Vec<Vector>,
    pub generators: usize,
}

/// The entry in position 0.
pub fn value(row: &Vector) -> Vector {
    row.clone()
        .into_iter()
        .filter(|(m, _)| m.position.0 == 0)
        .collect()
}

impl Rows {
    /// The first rows, which no step makes.
    fn first(module: &Module, generators: &[Polynomial]) -> Result<Self> {
        let mut rows = module.load_all(generators)?;
        for (k, row) in rows.iter_mut().enumerate() {
            row.extend(module.constant(k + 1, integer(1)));
        }
        if !module.domain.modulus.is_empty() {
            rows.push(module.constant(0, module.domain.modulus.clone()));
        }
        Ok(Self {
            rows,
            generators: generators.len(),
        })
    }

    pub fn all(module: &Module, certificate: &Certificate) -> Result<Self> {
        let mut rows = Self::first(module, &certificate.problem.generators)?;
        for step in &certificate.steps {
            let mut row = Vector::new();
            match step {
                Step::Sum(multiples) => {
                    for (earlier, factor) in multiples {
                        module.add_product(&mut row, &module.load(factor)?, rows.get(*earlier)?)?;
                    }
                }
                Step::Koszul(a, b) => {
                    let (a, b) = (rows.get(*a)?, rows.get(*b)?);
                    row = module.difference(
                        &module.product(&value(b), a)?,
                        &module.product(&value(a), b)?,
                    )?;
                }
                _ => return Err(Doubt::False("a step is unknown")),
            }
            rows.rows.push(row);
        }
        Ok(rows)
    }

    pub fn get(&self, row: Row) -> Result<&Vector> {
        self.rows
            .get(row)
            .ok_or(Doubt::False("a row does not exist"))
    }

    pub fn cofactors(&self, module: &Module, row: Row) -> Result<Vec<Polynomial>> {
        (1..=self.generators)
            .map(|k| module.state(self.get(row)?, k))
            .collect()
    }

    /// The rows written out, without those that are zero.
    pub fn vectors(&self, module: &Module, rows: &[Row]) -> Result<Vec<Vec<Polynomial>>> {
        let vectors = rows.iter().map(|&row| self.cofactors(module, row));
        let mut vectors = vectors.collect::<Result<Vec<_>>>()?;
        vectors.retain(|vector| vector.iter().any(|entry| !entry.0.is_empty()));
        Ok(vectors)
    }
}

/// Makes what the claims state agree with their rows again, as a careful forger would after a
/// change, so that only the deeper obligations can fail.
pub fn restate(certificate: &mut Certificate) -> Result<()> {
    let module = Module::new(&certificate.problem, &[])?;
    let rows = Rows::all(&module, certificate)?;
    let tidy = |f: &mut Polynomial| module.state(&module.load(f)?, 0).map(|tidy| *f = tidy);
    let element = |g: &mut Element| module.state(rows.get(g.row)?, 0).map(|f| g.polynomial = f);
    certificate
        .problem
        .generators
        .iter_mut()
        .try_for_each(tidy)?;
    let mut basis_rows = Vec::new();
    for claim in &mut certificate.claims {
        match claim {
            Claim::Basis(Basis { elements, .. }) => {
                elements.iter_mut().try_for_each(element)?;
                basis_rows = elements.iter().map(|g| g.row).collect();
            }
            Claim::Cofactors(matrix) => {
                *matrix = basis_rows
                    .iter()
                    .map(|&row| rows.cofactors(&module, row))
                    .collect::<Result<_>>()?;
            }
            Claim::Syzygies {
                rows: claimed,
                vectors: Some(vectors),
                ..
            } => *vectors = rows.vectors(&module, claimed)?,
            Claim::Member {
                row,
                cofactors: Some(cofactors),
                ..
            } => *cofactors = rows.cofactors(&module, *row)?,
            Claim::NotMember {
                polynomial,
                normal_form: other,
            }
            | Claim::NoMultiple {
                polynomial,
                remainder: other,
                ..
            } => [polynomial, other].into_iter().try_for_each(tidy)?,
            Claim::NotBasis { candidate, flaw } => {
                candidate.iter_mut().try_for_each(tidy)?;
                if let Flaw::MissingLeadingTerm(witness) = flaw {
                    element(witness)?;
                }
            }
            Claim::Elimination { drop, basis } => {
                let eliminating = Module::new(&certificate.problem, drop)?;
                for g in &mut basis.elements {
                    element(g)?;
                    g.polynomial = eliminating.state(&eliminating.load(&g.polynomial)?, 0)?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}
