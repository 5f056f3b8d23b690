//! What all questions share: the ideal, and the way from its elements to claims.

use std::convert::Infallible;

use grobcert_certificates::Row;
use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::{Basis, Evidence, Problem};

use crate::algorithm::{SignatureBasis, Target, Usage};
use crate::element::Element;
use crate::ideal::{Ideal, Solution};
use crate::polynomial::Polynomial;
use crate::result::model::{decode, encode};
use crate::result::{Signature, Signatures, jobs};
use crate::ring::Certified;
use crate::sum::Domain;
use crate::{Error, signature};

pub(super) struct Asked<'a, R: Domain> {
    pub(super) ideal: Ideal<R>,
    pub(super) problem: &'a Problem,
    pub(super) signatures: Option<Signatures>,
}

impl<R: Certified + Domain> Asked<'_, R> {
    pub(super) fn solve(&mut self, usage: Usage) -> Result<Solution<R>, Error> {
        let solution = self.ideal.solve(usage)?;
        if let Some(source) = &solution.source {
            self.note(source);
        }
        Ok(solution)
    }

    /// The polynomial in its canonical form, and as something to reduce.
    pub(super) fn target(
        &mut self,
        f: &model::Polynomial,
    ) -> Result<(model::Polynomial, Target<R>), Error> {
        let Ideal { ws, modulus, .. } = &mut self.ideal;
        let mut f = decode(&*ws.ring, &mut ws.monomials, f)?;
        if let Some(modulus) = modulus {
            f = f.modulo(&*ws.ring, modulus);
        }
        Ok((self.encode(&f), Target::new(&self.ideal.ws, &f)))
    }

    pub(super) fn encode(&self, f: &Polynomial<R>) -> model::Polynomial {
        encode(&*self.ideal.ws.ring, &self.ideal.ws.monomials, f)
    }

    pub(super) fn element(&self, g: &Element<R>) -> model::Element {
        model::Element {
            polynomial: self.encode(g.value()),
            row: g.row,
        }
    }

    pub(super) fn state(&self, solution: &Solution<R>) -> Basis {
        let stated = solution.reduced.iter();
        let stated: Vec<_> = stated.filter(|g| !self.ideal.is_modulus(g)).collect();
        let terms = stated.iter().map(|g| g.value().len() as u64).sum();
        let threads = jobs::threads_for(self.ideal.options.thread_count(), stated.len(), terms);
        let encode = |k: usize| Ok::<_, Infallible>(self.element(stated[k]));
        let Ok(elements) = jobs::map(threads, stated.len(), || encode);
        Basis {
            elements,
            reduced: true,
            evidence: match &solution.source {
                Some(source) => Evidence::Cover(source.evidence()),
                None => Evidence::Pairs,
            },
        }
    }

    pub(super) fn vectors(&self, rows: &[Row]) -> Result<Vec<Vec<model::Polynomial>>, Error> {
        self.ideal.expand(rows, |monomials, entry| {
            encode(&*self.ideal.ws.ring, monomials, entry)
        })
    }

    /// Keeps the signature basis for the answer, if it was asked for.
    pub(super) fn note(&mut self, source: &SignatureBasis<R>) {
        if !self.ideal.options.signatures {
            return;
        }
        let ws = &mut self.ideal.ws;
        let mut signature = |coefficient: &R::Element, signature: signature::Signature| {
            let index = signature.index as usize;
            let monomial = ws
                .monomials
                .div(signature.monomial, source.unit(index).monomial);
            Signature {
                term: grobcert_certificates::Term {
                    coefficient: ws.ring.encode(coefficient),
                    exponents: ws.monomials.exponents(monomial).collect(),
                },
                generator: source.roots[index].row,
            }
        };
        let syzygies = source
            .syzygies
            .iter()
            .map(|z| signature(&z.coefficient, z.signature))
            .collect();
        let leads: Vec<_> = source
            .elements
            .iter()
            .map(|g| signature(&g.coefficient, g.signature))
            .collect();
        let values = source.elements.iter().map(|g| {
            let value = self
                .encode(g.element.value())
                .to_dense(self.problem.vars.len());
            value.expect("the engine's monomials are valid")
        });
        let elements = leads.into_iter().zip(values).collect();
        self.signatures = Some(Signatures {
            module_order: source.order.0,
            elements,
            syzygies,
        });
    }
}
