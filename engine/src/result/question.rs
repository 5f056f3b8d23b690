//! Each question, answered with claims.

use std::convert::Infallible;
use std::sync::Arc;

use grobcert_certificates as model;
use grobcert_certificates::{Basis, Block, Claim, Flaw, Order, Problem, Row};

use super::model::{Pruning, decode, encode, term};
use super::{Answer, Signature, Signatures, parallel};
use crate::algorithm::{SignatureBasis, Target};
use crate::element::Element;
use crate::ideal::{Ideal, Solution};
use crate::monomial::{Monomial, MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::reduction::Reducers;
use crate::ring::Certified;
use crate::{Error, Options, signature};

#[derive(Clone, Copy)]
pub(crate) enum Question<'a> {
    Basis,
    Cofactors,
    Syzygies { expand: bool },
    Member(&'a model::Polynomial),
    RadicalMember(&'a model::Polynomial),
    Multiple(&'a model::Polynomial),
    Eliminate(&'a [usize]),
    Certify(&'a [model::Polynomial]),
}

pub(crate) fn answer<R: Certified>(
    ring: R,
    modulus: Option<R::Element>,
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    let mut monomials = Monomials::new(MonomialOrder::new(&problem.order, problem.vars.len())?);
    let generators = problem
        .generators
        .iter()
        .map(|f| decode(&ring, &mut monomials, f))
        .collect::<Result<_, _>>()?;
    let ideal = Ideal::new(Arc::new(ring), monomials, generators, modulus, options)?;
    let mut asked = Asked {
        ideal,
        problem,
        signatures: None,
    };
    let mut claims = match question {
        Question::Basis => asked.basis(false),
        Question::Cofactors => asked.basis(true),
        Question::Syzygies { expand } => asked.syzygies(expand),
        Question::Member(f) => asked.member(f),
        Question::RadicalMember(f) => asked.radical_member(f),
        Question::Multiple(f) => asked.multiple(f),
        Question::Eliminate(drop) => asked.eliminate(drop),
        Question::Certify(candidate) => asked.certify(candidate),
    }?;
    let Asked {
        ideal: Ideal { mut ws, .. },
        signatures,
        ..
    } = asked;
    ws.spend(0)?;
    ws.sums.clear();
    ws.sheets.clear();
    let pruning = Pruning::apply(&ws, &mut claims);
    let stats = ws.stats.clone();
    Ok(Answer {
        problem: problem.clone(),
        claims,
        stats,
        signatures,
        steps: Box::new(move || pruning.steps(ws)),
    })
}

/// The reduced basis, and its elements as reducers.
type Reducing<R> = (Solution<R>, Reducers<R>);

struct Asked<'a, R: Certified> {
    ideal: Ideal<R>,
    problem: &'a Problem,
    signatures: Option<Signatures>,
}

impl<R: Certified> Asked<'_, R> {
    fn basis(&mut self, cofactors: bool) -> Result<Vec<Claim>, Error> {
        self.ideal.ws.expands = cofactors;
        let solution = self.solve()?;
        let basis = self.state(&solution);
        let rows: Vec<Row> = basis.elements.iter().map(|element| element.row).collect();
        let mut claims = vec![Claim::Basis(basis)];
        if cofactors {
            claims.push(Claim::Cofactors(self.vectors(&rows)?));
        }
        Ok(claims)
    }

    fn syzygies(&mut self, expand: bool) -> Result<Vec<Claim>, Error> {
        let (own, variables) = (
            self.ideal.ws.monomials.order().clone(),
            self.problem.vars.len(),
        );
        // The module is the same in every order, and far cheaper in a graded one.
        let detour = !own.is_graded() && self.ideal.ws.options.may_choose();
        let mut order = self.problem.order.clone();
        if detour {
            order = Order(vec![Block::Grevlex(variables)]);
            self.ideal.set_order(MonomialOrder::grevlex(variables));
        }
        let (rows, source) = self.ideal.syzygies()?;
        self.note(&source);
        if detour {
            self.ideal.set_order(own);
        }
        let mut vectors = expand.then(|| self.vectors(&rows)).transpose()?;
        if let Some(vectors) = &mut vectors {
            vectors.retain(|vector| vector.iter().any(|entry| !entry.0.is_empty()));
        }
        Ok(vec![Claim::Syzygies {
            rows,
            vectors,
            complete: Some((order, source.evidence())),
        }])
    }

    fn member(&mut self, f: &model::Polynomial) -> Result<Vec<Claim>, Error> {
        let (polynomial, mut target) = self.target(f)?;
        if let Some((solution, _)) = self.decide(&mut target)? {
            let normal_form = self.encode(&target.remainder);
            return Ok(vec![
                Claim::Basis(self.state(&solution)),
                Claim::NotMember {
                    polynomial,
                    normal_form,
                },
            ]);
        }
        self.membership(polynomial, 1, None, target)
    }

    /// Finds the least power. Rabinowitsch's trick first tells whether there is one.
    fn radical_member(&mut self, f: &model::Polynomial) -> Result<Vec<Claim>, Error> {
        let (polynomial, mut target) = self.target(f)?;
        let factor = Polynomial::clone(&target.remainder);
        if let Some(witness) = self.rabinowitsch(&factor)? {
            return Ok(vec![Claim::NoPower {
                polynomial,
                witness,
            }]);
        }
        let mut power = 1u32;
        if let Some((_, mut reducers)) = self.decide(&mut target)? {
            while !target.remainder.is_zero() {
                power = power.checked_add(1).ok_or(Error::ExponentOverflow)?;
                target.multiply(&mut self.ideal.ws, &factor)?;
                target.reduce(&mut self.ideal.ws, &mut reducers)?;
            }
        }
        self.membership(polynomial, power, None, target)
    }

    /// The basis of the ideal with 1 − y·f added, unless that holds 1.
    fn rabinowitsch(&mut self, f: &Polynomial<R>) -> Result<Option<Vec<model::Polynomial>>, Error> {
        let Ideal {
            ws,
            generators,
            modulus,
        } = &self.ideal;
        let (ring, one) = (&*ws.ring, Polynomial::constant(ws.ring.one()));
        let mut monomials = Monomials::new(MonomialOrder::grevlex(ws.monomials.variables() + 1));
        let lift = |m: Monomial, y: u32| ws.monomials.exponents(m).chain([y]).collect::<Vec<u32>>();
        let mut lifted = Vec::new();
        for g in &generators[..self.ideal.rank()] {
            lifted.push(Polynomial::from_terms(
                ring,
                &mut monomials,
                g.value().terms().map(|(m, c)| (c.clone(), lift(m, 0))),
            )?);
        }
        let terms = f
            .terms()
            .map(|(m, c)| (ring.neg(c), lift(m, 1)))
            .chain([(ring.one(), lift(Monomial::ONE, 0))]);
        lifted.push(Polynomial::from_terms(ring, &mut monomials, terms)?);
        let mut larger = Ideal::new(
            Arc::clone(&ws.ring),
            monomials,
            lifted,
            modulus.clone(),
            &ws.options,
        )?;
        larger.ws.budget = ws.budget.clone();
        let mut target = Target::new(&larger.ws, &one);
        let solution = larger.solve_for(&mut target)?;
        let proper = solution.map(|s| s.reduced).filter(|basis| {
            !basis
                .iter()
                .any(|g| g.lm() == Monomial::ONE && ring.is_one(g.lc()))
        });
        let state = |g: &Element<R>| {
            (!larger.is_modulus(g)).then(|| encode(ring, &larger.ws.monomials, g.value()))
        };
        let witness = proper.map(|basis| basis.iter().filter_map(state).collect());
        self.ideal.ws.stats = larger.ws.stats;
        Ok(witness)
    }

    /// Finds the least multiple: whatever sends the remainder into the ideal must make its leading
    /// term reducible.
    fn multiple(&mut self, f: &model::Polynomial) -> Result<Vec<Claim>, Error> {
        let (polynomial, mut target) = self.target(f)?;
        let ring = Arc::clone(&self.ideal.ws.ring);
        let mut multiple = ring.one();
        if let Some((solution, mut reducers)) = self.decide(&mut target)? {
            while let Some(&lead) = target.remainder.monomials.first() {
                let gcd = reducers.gcd_at(&self.ideal.ws, lead, None);
                if ring.is_zero(&gcd) {
                    let (multiple, remainder) =
                        (ring.encode(&multiple), self.encode(&target.remainder));
                    return Ok(vec![
                        Claim::Basis(self.state(&solution)),
                        Claim::NoMultiple {
                            polynomial,
                            multiple,
                            remainder,
                        },
                    ]);
                }
                let factor = ring.complement(&target.remainder.coefficients[0], &gcd);
                multiple = ring.mul(&multiple, &factor);
                target.multiply(&mut self.ideal.ws, &Polynomial::constant(factor))?;
                target.reduce(&mut self.ideal.ws, &mut reducers)?;
            }
        }
        self.membership(polynomial, 1, Some(ring.encode(&multiple)), target)
    }

    fn eliminate(&mut self, drop: &[usize]) -> Result<Vec<Claim>, Error> {
        let mut drop = drop.to_vec();
        drop.sort_unstable();
        drop.dedup();
        if let Some(beyond) = drop.last().filter(|&&last| last >= self.problem.vars.len()) {
            return Err(Error::Invalid(format!(
                "there is no variable at position {beyond}"
            )));
        }
        self.ideal
            .set_order(self.ideal.ws.monomials.order().eliminating(&drop));
        let solution = self.solve()?;
        Ok(vec![Claim::Elimination {
            drop,
            basis: self.state(&solution),
        }])
    }

    fn certify(&mut self, candidate: &[model::Polynomial]) -> Result<Vec<Claim>, Error> {
        let (candidate, targets): (Vec<_>, Vec<_>) = candidate
            .iter()
            .map(|f| self.target(f))
            .collect::<Result<_, _>>()?;
        let solution = self.solve()?;
        let mut reducers = Reducers::plain(&self.ideal.ws.monomials, &solution.reduced);
        let (mut rows, mut leads) = (Vec::new(), Vec::new());
        for (index, mut target) in targets.into_iter().enumerate() {
            let ws = &mut self.ideal.ws;
            // Modulo n, a leading coefficient is an associate of its gcd with n.
            let n = self.ideal.modulus.clone().unwrap_or_else(|| ws.ring.zero());
            leads.extend(
                target
                    .remainder
                    .terms()
                    .next()
                    .map(|(m, c)| (m, ws.ring.gcd(c, &n))),
            );
            target.reduce(ws, &mut reducers)?;
            if !target.remainder.is_zero() {
                let flaw = Flaw::Outside {
                    index,
                    normal_form: self.encode(&target.remainder),
                };
                return Ok(vec![
                    Claim::Basis(self.state(&solution)),
                    Claim::NotBasis { candidate, flaw },
                ]);
            }
            rows.push(target.into_row(ws));
        }
        let ws = &self.ideal.ws;
        let led = |g: &Element<R>| {
            leads
                .iter()
                .any(|(m, c)| ws.monomials.divides(*m, g.lm()) && ws.ring.divides(c, g.lc()))
        };
        if let Some(missing) = solution
            .reduced
            .iter()
            .find(|g| !self.ideal.is_modulus(g) && !led(g))
        {
            return Ok(vec![Claim::NotBasis {
                candidate,
                flaw: Flaw::MissingLeadingTerm(self.element(missing)),
            }]);
        }
        let own = self.state(&solution);
        let reduced = own
            .elements
            .iter()
            .map(|element| &element.polynomial)
            .eq(&candidate);
        let elements = candidate
            .into_iter()
            .zip(rows)
            .map(|(polynomial, row)| model::Element { polynomial, row })
            .collect();
        Ok(vec![Claim::Basis(Basis {
            elements,
            reduced,
            cover: own.cover,
        })])
    }

    fn solve(&mut self) -> Result<Solution<R>, Error> {
        let solution = self.ideal.solve()?;
        self.note(&solution.source);
        Ok(solution)
    }

    /// Brings the target to its normal form. Returns the basis unless that is zero.
    fn decide(&mut self, target: &mut Target<R>) -> Result<Option<Reducing<R>>, Error> {
        self.ideal.ws.expands = true;
        let solution = match self.ideal.ws.options.signatures {
            true => Some(self.solve()?),
            false => self.ideal.solve_for(target)?,
        };
        let Some(solution) = solution else {
            return Ok(None);
        };
        let mut reducers = Reducers::plain(&self.ideal.ws.monomials, &solution.reduced);
        target.reduce(&mut self.ideal.ws, &mut reducers)?;
        Ok((!target.remainder.is_zero()).then_some((solution, reducers)))
    }

    fn membership(
        &mut self,
        polynomial: model::Polynomial,
        power: u32,
        multiple: Option<model::Coefficient>,
        target: Target<R>,
    ) -> Result<Vec<Claim>, Error> {
        let row = target.into_row(&mut self.ideal.ws);
        let cofactors = self.vectors(&[row])?.pop();
        Ok(vec![Claim::Member {
            polynomial,
            power,
            multiple,
            row,
            cofactors,
        }])
    }

    /// The polynomial in its canonical form, and as something to reduce.
    fn target(&mut self, f: &model::Polynomial) -> Result<(model::Polynomial, Target<R>), Error> {
        let Ideal { ws, modulus, .. } = &mut self.ideal;
        let mut f = decode(&*ws.ring, &mut ws.monomials, f)?;
        if let Some(modulus) = modulus {
            f = f.modulo(&*ws.ring, modulus);
        }
        Ok((self.encode(&f), Target::new(&self.ideal.ws, &f)))
    }

    fn encode(&self, f: &Polynomial<R>) -> model::Polynomial {
        encode(&*self.ideal.ws.ring, &self.ideal.ws.monomials, f)
    }

    fn element(&self, g: &Element<R>) -> model::Element {
        model::Element {
            polynomial: self.encode(g.value()),
            row: g.row,
        }
    }

    fn state(&self, solution: &Solution<R>) -> Basis {
        let stated = solution.reduced.iter();
        let stated: Vec<_> = stated.filter(|g| !self.ideal.is_modulus(g)).collect();
        let terms = stated.iter().map(|g| g.value().len() as u64).sum();
        let threads = parallel::threads_for(self.ideal.ws.threads, stated.len(), terms);
        let encode = |k: usize| Ok::<_, Infallible>(self.element(stated[k]));
        let Ok(elements) = parallel::map(threads, stated.len(), || encode);
        Basis {
            elements,
            reduced: true,
            cover: Some(solution.source.evidence()),
        }
    }

    fn vectors(&self, rows: &[Row]) -> Result<Vec<Vec<model::Polynomial>>, Error> {
        self.ideal.expand(rows, |monomials, entry| {
            encode(&*self.ideal.ws.ring, monomials, entry)
        })
    }

    /// Keeps the signature basis for the answer, if it was asked for.
    fn note(&mut self, source: &SignatureBasis<R>) {
        if !self.ideal.ws.options.signatures {
            return;
        }
        let ws = &mut self.ideal.ws;
        let mut signature = |coefficient: &R::Element, signature: signature::Signature| {
            let index = signature.index as usize;
            let monomial = ws
                .monomials
                .div(signature.monomial, source.unit(index).monomial);
            Signature {
                term: term(&*ws.ring, &ws.monomials, (monomial, coefficient)),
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
        let elements = leads
            .into_iter()
            .zip(
                source
                    .elements
                    .iter()
                    .map(|g| self.encode(g.element.value())),
            )
            .collect();
        self.signatures = Some(Signatures {
            module_order: source.order.0,
            elements,
            syzygies,
        });
    }
}
