//! The rows of a certificate, written out.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{Polynomial, Step};

use super::domain::integer;
use super::module::{Module, Vector};
use super::{Doubt, Result, ensure};

/// Each row has its value, and after that the cofactor of each generator.
pub struct Rows {
    rows: Vec<Vector>,
    pub generators: usize,
}

impl Rows {
    /// The first rows, which no step makes.
    fn first(module: &Module, generators: &[Polynomial]) -> Result<Self> {
        let (mut rows, modulus) = (module.load_all(generators)?, &module.domain.modulus);
        for (k, row) in rows.iter_mut().enumerate() {
            row.extend(module.constant(module.rank + k, integer(1)));
        }
        if !modulus.is_empty() {
            rows.extend((0..module.rank).map(|k| module.constant(k, modulus.clone())));
        }
        Ok(Self {
            rows,
            generators: generators.len(),
        })
    }

    pub fn all(module: &Module, generators: &[Polynomial], steps: &[Step]) -> Result<Self> {
        let mut rows = Self::first(module, generators)?;
        for step in steps {
            let mut row = Vector::new();
            match step {
                Step::Sum(multiples) => {
                    for (earlier, factor) in multiples {
                        module.add_product(
                            &mut row,
                            &module.load_factor(factor)?,
                            rows.get(*earlier)?,
                        )?;
                    }
                }
                Step::Koszul(a, b) => row = rows.koszul(module, *a, *b)?,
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

    pub fn koszul(&self, module: &Module, a: Row, b: Row) -> Result<Vector> {
        ensure(!module.has_positions, "vectors have no Koszul syzygy")?;
        let (a, b) = (self.get(a)?, self.get(b)?);
        module.difference(
            &module.product(&module.value(b), a)?,
            &module.product(&module.value(a), b)?,
        )
    }

    pub fn cofactors(&self, module: &Module, row: Row) -> Result<Vec<Polynomial>> {
        (0..self.generators)
            .map(|k| module.state_entry(self.get(row)?, module.rank + k))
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
