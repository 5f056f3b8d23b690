//! The values of rows, which a certificate leaves out and a proof assistant needs written down.

use std::collections::{BTreeMap, HashMap};
use std::ops::Index;

use grobcert_certificates::sparse::Polynomial;
use grobcert_certificates::{Ring, Row};

use crate::error::Error;
use crate::expanded::{Arithmetic, Value};
use crate::system::{Identity, System};

/// Multiples of rows.
pub type Parts = Vec<(Row, Value)>;

pub fn parts(sum: &[(Row, &Polynomial)]) -> Parts {
    let values = sum.iter().map(|(row, m)| (*row, Value::of(m)));
    values.filter(|(_, value)| !value.is_zero()).collect()
}

/// The rows of one system at a time. All systems share one budget.
pub struct Values<'a> {
    ring: &'a Ring,
    known: HashMap<Row, Value>,
    arithmetic: Arithmetic,
}

impl Index<Row> for Values<'_> {
    type Output = Value;

    fn index(&self, row: Row) -> &Value {
        &self.known[&row]
    }
}

impl<'a> Values<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self {
            ring,
            known: HashMap::new(),
            arithmetic: Arithmetic::default(),
        }
    }

    /// From now on only the generators of this system are known.
    pub fn start(&mut self, system: &System<'_>) {
        let generators = system.generators();
        self.known = generators.map(|(row, g)| (row, Value::of(g))).collect();
    }

    /// The sum, without regard to the ring's relation.
    pub fn total(&mut self, parts: &Parts) -> Result<Value, Error> {
        let pairs = parts.iter().map(|(row, m)| (m, &self.known[row]));
        self.arithmetic.combine(&pairs.collect::<Vec<_>>())
    }

    /// Notes the value of a row, given its total.
    pub fn note(&mut self, row: Row, total: Value) {
        self.known.insert(row, total.divide(self.ring).1);
    }

    /// Works out the value of a row, unless it is known.
    pub fn learn(&mut self, row: Row, parts: &Parts) -> Result<(), Error> {
        if !self.known.contains_key(&row) {
            let total = self.total(parts)?;
            self.note(row, total);
        }
        Ok(())
    }

    /// The left side of an identity, without regard to the ring's relation.
    pub fn left(&mut self, identity: &Identity<'_>) -> Result<Value, Error> {
        let mut left = identity.multiple.map_or_else(Value::one, Value::constant);
        let element = (&identity.element, identity.power);
        for (base, exponent) in identity.factors.iter().chain([&element]) {
            let power = self.arithmetic.power(&Value::of(base), *exponent)?;
            left = self.arithmetic.combine(&[(&left, &power)])?;
        }
        Ok(match &identity.remainder {
            Some(remainder) => left.minus(&Value::of(remainder)),
            None => left,
        })
    }

    /// A row in terms of the generators, given all the steps that it rests on. None if that, or one
    /// of those steps in such terms, exceeds the size.
    pub fn cofactors(
        &mut self,
        steps: &[(Row, Parts)],
        row: Row,
        most: usize,
    ) -> Result<Option<Parts>, Error> {
        let (one, mut expanded) = (Value::one(), HashMap::<Row, Parts>::new());
        for (row, parts) in steps {
            let mut products = BTreeMap::<Row, Vec<_>>::new();
            for (operand, multiplier) in parts {
                let Some(cofactors) = expanded.get(operand) else {
                    let generator = products.entry(*operand).or_default();
                    generator.push((multiplier, &one));
                    continue;
                };
                for (generator, cofactor) in cofactors {
                    let generator = products.entry(*generator).or_default();
                    generator.push((multiplier, cofactor));
                }
            }
            let mut cofactors = Parts::new();
            for (generator, pairs) in products {
                let (_, cofactor) = self.arithmetic.combine(&pairs)?.divide(self.ring);
                cofactors.push((generator, cofactor));
            }
            if cofactors.iter().map(|part| part.1.size()).sum::<usize>() > most {
                return Ok(None);
            }
            expanded.insert(*row, cofactors);
        }
        Ok(Some(expanded.remove(&row).unwrap_or(vec![(row, one)])))
    }
}
