//! Strong Gröbner bases by completion: every S-vector and every G-vector is reduced.

use super::Result;
use super::domain::Number;
use super::module::{Module, Monomial, Vector};

/// The leading term of a vector that is not zero.
pub fn lead(vector: &Vector) -> (&Monomial, &Number) {
    vector.last_key_value().expect("the vector is not zero")
}

/// The exponents of lcm(a, b)/b.
fn over(a: &Monomial, b: &Monomial) -> Vec<i64> {
    a.exponents
        .iter()
        .zip(&b.exponents)
        .map(|(a, b)| (a - b).max(0))
        .collect()
}

impl Module {
    /// Among the elements whose leading monomials divide this one, one of least leading coefficient.
    pub fn least_divisor<'a>(
        &self,
        monomial: &Monomial,
        basis: &'a [Vector],
    ) -> Option<&'a Vector> {
        let divisors = basis.iter().filter(|g| lead(g).0.divides(monomial));
        divisors.min_by_key(|g| self.domain.size(lead(g).1))
    }

    /// Modulo a strong basis, this is zero just for the members of the module.
    pub fn reduce(&self, mut vector: Vector, basis: &[Vector]) -> Result<Vector> {
        let mut rest = Vector::new();
        while let Some((monomial, number)) = vector.last_key_value() {
            self.domain.spend(1 + basis.len() / 4)?;
            if let Some(g) = self.least_divisor(monomial, basis) {
                let (quotient, remainder) = self.domain.divide(number, lead(g).1)?;
                if self.domain.size(&remainder) < self.domain.size(number) {
                    let exponents = over(monomial, lead(g).0);
                    self.add_multiple(
                        &mut vector,
                        &self.domain.negative(&quotient)?,
                        &exponents,
                        g,
                    )?;
                    continue;
                }
            }
            rest.extend(vector.pop_last());
        }
        Ok(rest)
    }

    pub fn contains(&self, basis: &[Vector], vector: &Vector) -> Result<bool> {
        Ok(self.reduce(vector.clone(), basis)?.is_empty())
    }

    pub fn lead_divides(&self, f: &Vector, g: &Vector) -> Result<bool> {
        Ok(lead(f).0.divides(lead(g).0) && self.domain.divides(lead(f).1, lead(g).1)?)
    }

    /// A strong basis, with leading coefficients in normal form. Over `ZZ/n`, n is added in so many positions.
    pub fn basis(&self, mut waiting: Vec<Vector>, positions: usize) -> Result<Vec<Vector>> {
        waiting.extend((0..positions).map(|k| self.constant(k, self.domain.modulus.clone())));
        let mut basis: Vec<Vector> = Vec::new();
        while let Some(least) = (0..waiting.len()).min_by_key(|&k| waiting[k].keys().next_back()) {
            self.domain.spend(waiting.len() / 8)?;
            let f = self.reduce(waiting.swap_remove(least), &basis)?;
            if f.is_empty() {
                continue;
            }
            let f = self.product(&self.constant(0, self.domain.normalizer(lead(&f).1)?), &f)?;
            for g in std::mem::take(&mut basis) {
                if self.lead_divides(&f, &g)? {
                    waiting.push(g);
                    continue;
                }
                let ((m, a), (n, b)) = (lead(&f), lead(&g));
                if m.position == n.position {
                    for [_, u, v] in self.domain.euclid(a, b)? {
                        let mut combination = Vector::new();
                        self.add_multiple(&mut combination, &u, &over(n, m), &f)?;
                        self.add_multiple(&mut combination, &v, &over(m, n), &g)?;
                        waiting.push(combination);
                    }
                }
                basis.push(g);
            }
            basis.push(f);
        }
        Ok(basis)
    }
}
