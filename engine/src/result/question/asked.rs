//! What all questions share: the ideal, and the way from its elements to claims.

use std::convert::Infallible;
use std::sync::Arc;

use grobcert_certificates::Row;
use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::{Basis, Converted, Evidence, Member, Problem};

use crate::algorithm::{SignatureBasis, Target, Usage};
use crate::element::Element;
use crate::ideal::{Ideal, Solution};
use crate::monomial::{MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::result::encoder::Encoder;
use crate::result::model::{decode, encode};
use crate::result::{Signature, Signatures, jobs};
use crate::ring::Certified;
use crate::sum::Domain;
use crate::{Error, Options, signature};

pub(super) struct Asked<'a, R: Domain> {
    pub(super) ideal: Ideal<R>,
    /// The problem as it was stated, from which the ideal may be derived.
    pub(super) problem: &'a Problem,
    pub(super) signatures: Option<Signatures>,
}

impl<'a, R: Certified + Domain> Asked<'a, R> {
    pub(super) fn new(
        ring: Arc<R>,
        modulus: Option<R::Element>,
        problem: &'a Problem,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(Self {
            ideal: ideal(ring, modulus, problem, options)?,
            problem,
            signatures: None,
        })
    }

    /// A fresh start, within the same limits, on another problem that this one leads to.
    pub(super) fn derived(&self, problem: &Problem) -> Result<Self, Error> {
        let Ideal {
            ws,
            modulus,
            options,
            ..
        } = &self.ideal;
        let mut ideal = ideal(Arc::clone(&ws.ring), modulus.clone(), problem, options)?;
        ideal.ws.budget = ws.budget.clone();
        Ok(Self {
            ideal,
            problem: self.problem,
            signatures: None,
        })
    }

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
        let f = self.decode(f)?;
        Ok((self.encode(&f), Target::new(&self.ideal.ws, &f)))
    }

    /// The polynomial in its canonical form.
    pub(super) fn decode(&mut self, f: &model::Polynomial) -> Result<Polynomial<R>, Error> {
        let Ideal { ws, modulus, .. } = &mut self.ideal;
        let f = decode(&*ws.ring, &mut ws.monomials, f)?;
        Ok(match modulus {
            Some(modulus) => f.modulo(&*ws.ring, modulus),
            None => f,
        })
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
        let (ws, stated) = (&self.ideal.ws, &stated);
        let Ok(elements) = jobs::map(threads, stated.len(), || {
            let mut encoder = Encoder::new(&ws.monomials);
            move |k: usize| {
                let (polynomial, row) = (
                    encoder.polynomial(&*ws.ring, stated[k].value()),
                    stated[k].row,
                );
                Ok::<_, Infallible>(model::Element { polynomial, row })
            }
        });
        Basis {
            elements,
            reduced: true,
            evidence: match (&solution.source, &solution.origin) {
                (Some(source), _) => Evidence::Cover(source.evidence()),
                (None, Some(origin)) => Evidence::Converted(Converted {
                    start: origin.start.iter().map(|g| self.element(g)).collect(),
                    cover: origin.cover.clone(),
                    witnesses: origin.witnesses.clone(),
                }),
                (None, None) => Evidence::Pairs,
            },
        }
    }

    pub(super) fn vectors(&self, rows: &[Row]) -> Result<Vec<Vec<model::Polynomial>>, Error> {
        self.ideal.expand(rows, |monomials, entry| {
            encode(&*self.ideal.ws.ring, monomials, entry)
        })
    }

    /// Gives the members their cofactors.
    pub(super) fn expand(&self, members: Vec<&mut Member>) -> Result<(), Error> {
        let rows: Vec<_> = members.iter().map(|member| member.row).collect();
        if !rows.is_empty() {
            for (member, cofactors) in members.into_iter().zip(self.vectors(&rows)?) {
                member.cofactors = Some(cofactors);
            }
        }
        Ok(())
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
            module_order: source.order.module,
            elements,
            syzygies,
        });
    }
}

fn ideal<R: Certified + Domain>(
    ring: Arc<R>,
    modulus: Option<R::Element>,
    problem: &Problem,
    options: &Options,
) -> Result<Ideal<R>, Error> {
    let mut monomials = table(problem)?;
    let generators = (problem.generators.iter())
        .map(|f| decode(&*ring, &mut monomials, f))
        .collect::<Result<_, _>>()?;
    Ideal::new(ring, monomials, generators, modulus, options)
}

/// An empty table of monomials, in the form that suits the problem.
fn table(problem: &Problem) -> Result<Monomials, Error> {
    let mut order = MonomialOrder::new(&problem.order, problem.vars.len())?;
    if let Some(module) = problem.module {
        order = order.in_module(module)?;
    }
    let terms = problem.generators.iter().flat_map(|f| &f.0);
    let factors: usize = terms.clone().map(|t| t.monomial.factors().len()).sum();
    Ok(Monomials::for_support(
        order,
        factors / terms.count().max(1),
    ))
}
