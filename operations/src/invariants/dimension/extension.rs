//! Divisibility in `ZZ[i]` and `K[t]`, as questions to the engine about ideals of constants.

use grobcert_certificates::sparse::{Claim, Member, Monomial, Polynomial, Problem, Term};
use grobcert_certificates::{Coefficient, Order, Ring};
use grobcert_engine::Error;
use grobcert_engine::sparse::Question;

use crate::computation::Computation;
use crate::derived;
use crate::invariants::coprime::Divisibility;
use crate::invariants::lead;

/// Its elements are in unit normal form, as leading coefficients are.
pub(super) struct Extension<'a> {
    pub(super) computation: &'a mut Computation,
    pub(super) ring: &'a Ring,
}

fn constant(c: &Coefficient) -> Polynomial {
    Polynomial(vec![Term {
        coefficient: c.clone(),
        monomial: Monomial::ONE,
    }])
}

impl Extension<'_> {
    fn ideal(&self, generators: &[&Coefficient]) -> Problem {
        let generators = generators.iter().copied().map(constant).collect();
        Problem::new(self.ring.clone(), Vec::new(), Order(Vec::new()), generators)
    }

    /// The generator in unit normal form.
    fn generator(&mut self, generators: &[&Coefficient]) -> Result<Coefficient, Error> {
        let basis = self.computation.basis(&self.ideal(generators))?.basis;
        Ok(lead(&basis.elements[0].polynomial).coefficient.clone())
    }

    fn divide(&mut self, a: &Coefficient, b: &Coefficient) -> Result<Option<Coefficient>, Error> {
        let question = Question::Member {
            polynomials: &[constant(a)],
            expand: true,
        };
        let answer = self.computation.ask(&self.ideal(&[b]), question)?;
        Ok(match answer.claims.last() {
            Some(Claim::Member(Member {
                cofactors: Some(cofactors),
                ..
            })) => Some(lead(&cofactors[0]).coefficient.clone()),
            _ => None,
        })
    }
}

impl Divisibility for Extension<'_> {
    type Element = Coefficient;

    fn is_unit(&self, a: &Coefficient) -> bool {
        constant(a) == derived::one(self.ring)
    }

    fn gcd(&mut self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient, Error> {
        self.generator(&[a, b])
    }

    fn without(&mut self, mut a: Coefficient, divisor: &Coefficient) -> Result<Coefficient, Error> {
        while let Some(quotient) = self.divide(&a, divisor)? {
            a = quotient;
        }
        self.generator(&[&a])
    }
}
