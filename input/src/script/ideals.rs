//! Ideals and matrices, with their generators in the order that the other system gives them.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use dashu_int::{IBig, UBig};

use super::algebra::{Algebra, ITEM};
use super::faults::{Place, WRITE_OUT};
use super::value::{Ideal, Items, Listing, Polynomial, RingId, Value, is_module};
use crate::error::Outcome;
use crate::language::Language;
use crate::number::Number;
use crate::terms::{Monomial, Term, as_number};

impl Algebra<'_> {
    /// The ring of a list of values: the given one, theirs, or the current one.
    pub fn common_ring(
        &self,
        values: &[Value],
        given: Option<RingId>,
        at: usize,
    ) -> Outcome<RingId> {
        let own = values
            .iter()
            .fold(None, |ring, value| self.join(ring, self.ring_of(value)));
        given.or(own).map_or_else(|| self.current(at), Ok)
    }

    /// The ideal that polynomials, lists, matrices and ideals generate together.
    pub fn ideal(
        &mut self,
        values: Vec<Value>,
        ring: Option<RingId>,
        place: Place,
    ) -> Outcome<Ideal> {
        self.gather(values, ring, false, place)
    }

    pub fn gather(
        &mut self,
        values: Vec<Value>,
        ring: Option<RingId>,
        is_sum: bool,
        place: Place,
    ) -> Outcome<Ideal> {
        let (values, sources) = self.flatten(values, place.at)?;
        let ring = self.common_ring(&values, ring, place.at)?;
        self.coefficients(ring)?;
        let (mut generators, mut listing) = (Items::default(), Listing::Exact);
        let is_alone = values.len() == 1;
        for value in values {
            let parts = match value {
                _ if is_module(&value) => {
                    return Err(place.that("takes a module for an ideal", WRITE_OUT));
                }
                Value::Ideal(ideal) | Value::Basis(ideal) => {
                    let ideal = match ideal.listing {
                        Listing::Pruned | Listing::Unset if !is_alone && !is_sum => {
                            self.as_listed(&ideal, place)?.into()
                        }
                        _ => ideal,
                    };
                    listing = listing.max(match ideal.listing {
                        Listing::Minimal => Listing::Exact,
                        own => own,
                    });
                    if generators.is_empty() && ideal.ring == ring {
                        generators = ideal.generators.clone();
                        continue;
                    }
                    ideal.generators.iter().collect()
                }
                Value::Matrix(matrix) if self.language == Language::Macaulay2 => {
                    let by_columns = (0..matrix.entries.len())
                        .map(|k| k % matrix.rows * matrix.columns + k / matrix.rows);
                    by_columns
                        .filter_map(|index| matrix.entries.get(index))
                        .collect()
                }
                Value::Matrix(matrix) => matrix.entries.iter().collect(),
                Value::Equation(polynomial) => vec![Value::Polynomial(polynomial)],
                other => vec![other],
            };
            for part in parts {
                let generator = Value::Polynomial(self.element(part, ring, place)?);
                self.extend(&mut generators, [generator], place.at)?;
            }
        }
        Ok(Ideal {
            ring,
            rank: 0,
            generators,
            listing,
            identity: self.identity(sources),
        })
    }

    pub fn ideal_sum(&mut self, left: Value, right: Value, place: Place) -> Outcome<Ideal> {
        let listing = |value: &Value| match value {
            Value::Ideal(ideal) => Some(ideal.listing),
            _ => None,
        };
        let (a, b) = (listing(&left), listing(&right));
        let mut sum = self.gather(vec![left, right], None, true, place)?;
        if self.language == Language::Singular {
            let is_known = a.max(b) != Some(Listing::Other);
            sum.listing = if is_known {
                Listing::Pruned
            } else {
                Listing::Other
            };
        } else if self.language != Language::Macaulay2 {
            sum.listing = Listing::Other;
        } else if a == Some(Listing::Minimal) && b == a {
            return self.minimal(sum, place);
        }
        Ok(sum)
    }

    /// The generators, if the other system has the same ones in the same order.
    pub fn listed(&mut self, ideal: &Ideal, place: Place) -> Outcome<Items> {
        match self.as_listed(ideal, place)? {
            Ideal {
                listing: Listing::Other,
                ..
            } => Err(place.that(
                "depends on how the other system lists the generators of an ideal",
                WRITE_OUT,
            )),
            exact => Ok(exact.generators),
        }
    }

    /// The ideal with the generators that Singular has, as far as those are known.
    pub fn as_listed(&mut self, ideal: &Ideal, place: Place) -> Outcome<Ideal> {
        match ideal.listing {
            Listing::Pruned => self.pruned(ideal.clone(), place),
            Listing::Unset => self.without_repeats(ideal.clone(), false, place),
            _ => Ok(ideal.clone()),
        }
    }

    fn multiply(&mut self, a: &Polynomial, b: &Polynomial, at: usize) -> Outcome<Value> {
        self.budget.store(4 * ITEM, at)?;
        let terms = self.arithmetic(a.ring).product(&a.terms, &b.terms, at)?;
        Ok(Value::polynomial(a.ring, terms))
    }

    /// The product of two ideals, or of an ideal and a polynomial.
    pub fn ideal_product(&mut self, left: Value, right: Value, place: Place) -> Outcome<Ideal> {
        let is_ideal = |value: &Value| matches!(value, Value::Ideal(_));
        let is_minimal = |value: &Value| matches!(value, Value::Ideal(ideal) if ideal.listing == Listing::Minimal);
        let (prunes, minimal) = (
            is_ideal(&left) && is_ideal(&right),
            [&left, &right].map(is_minimal),
        );
        if minimal[0] != minimal[1] && !prunes {
            return Err(place.not_understood());
        }
        let ring = self.join(self.ring_of(&left), self.ring_of(&right));
        let (a, b) = (
            self.ideal(vec![left], ring, place)?,
            self.ideal(vec![right], ring, place)?,
        );
        let (rows, columns) = (self.listed(&a, place)?, self.listed(&b, place)?);
        self.budget
            .foresee(rows.len(), columns.len() * 8 * ITEM, place.at)?;
        let mut generators = Items::default();
        for f in rows.polynomials() {
            for g in columns.polynomials() {
                generators.push(self.multiply(&f, &g, place.at)?);
            }
        }
        let product = Ideal {
            generators,
            listing: Listing::Exact,
            identity: self.identity([a.identity, b.identity]),
            ..a
        };
        match self.language {
            Language::Singular if prunes => {
                let product = self.pruned(product, place)?;
                self.listed(&product, place).map(|_| product)
            }
            _ if minimal == [true; 2] => self.minimal(product, place),
            _ => Ok(product),
        }
    }

    /// The products of so many generators, in lexicographic order.
    pub fn ideal_power(&mut self, ideal: &Ideal, exponent: u32, place: Place) -> Outcome<Ideal> {
        let factors: Vec<_> = self.listed(ideal, place)?.polynomials().collect();
        let one = self.element(Value::Integer(IBig::ONE), ideal.ring, place)?;
        let mut products = vec![(0, Value::Polynomial(one))];
        for _ in 0..exponent {
            self.budget.spend(1 + products.len(), ITEM, place.at)?;
            for (first, product) in std::mem::take(&mut products) {
                let product = self.element(product, ideal.ring, place)?;
                for (index, factor) in factors.iter().enumerate().skip(first) {
                    products.push((index, self.multiply(&product, factor, place.at)?));
                }
            }
        }
        let power = Ideal {
            ring: ideal.ring,
            rank: 0,
            generators: products.into_iter().map(|(_, product)| product).collect(),
            listing: Listing::Exact,
            identity: self.identity([ideal.identity]),
        };
        match (self.language, ideal.listing) {
            (_, Listing::Minimal) => self.minimal(power, place),
            (Language::Singular, _) => self.without_repeats(power, false, place),
            _ => Ok(power),
        }
    }

    /// As Singular leaves a sum or a product: a unit alone, or else without zeros and multiples.
    fn pruned(&mut self, mut ideal: Ideal, place: Place) -> Outcome<Ideal> {
        if !self.has_field(ideal.ring) {
            // Which multiples it drops over other rings is not followed.
            let nonzero = || {
                ideal
                    .generators
                    .polynomials()
                    .filter(|f| !f.terms.is_empty())
            };
            self.budget
                .spend(nonzero().map(|f| f.terms.len()).sum(), 4 * ITEM, place.at)?;
            let mut supports = HashSet::new();
            let stays = |generator: Rc<Polynomial>| {
                let mut support: Vec<_> = generator
                    .terms
                    .iter()
                    .map(|term| term.monomial.clone())
                    .collect();
                support.sort();
                as_number(&generator.terms).is_none() && supports.insert(support)
            };
            if nonzero().all(stays) {
                return self.without_repeats(ideal, false, place);
            }
            ideal.listing = Listing::Other;
            return Ok(ideal);
        }
        let is_unit = |f: Rc<Polynomial>| !f.terms.is_empty() && as_number(&f.terms).is_some();
        if ideal.generators.polynomials().any(is_unit) {
            let one = self.element(Value::Integer(IBig::ONE), ideal.ring, place)?;
            ideal.generators = [Value::Polynomial(one)].into_iter().collect();
        }
        self.without_repeats(ideal, true, place)
    }

    /// Keeps the first of generators that are equal, or with `monic` multiples of each other, and no zero.
    fn without_repeats(&mut self, mut ideal: Ideal, monic: bool, place: Place) -> Outcome<Ideal> {
        let mut seen: HashSet<Vec<(Monomial, IBig, UBig)>> = HashSet::new();
        let mut kept = Items::default();
        self.budget.spend(ideal.generators.len(), ITEM, place.at)?;
        for generator in ideal
            .generators
            .polynomials()
            .filter(|f| !f.terms.is_empty())
        {
            self.budget
                .spend(generator.terms.len(), 2 * ITEM, place.at)?;
            let mut terms = generator.terms.clone();
            terms.sort_by(|a, b| a.monomial.cmp(&b.monomial));
            if monic {
                let leading = [Term::constant(terms[0].number.clone())];
                self.arithmetic(ideal.ring)
                    .over(&mut terms, &leading, place.at)?;
            }
            let key = terms.into_iter().map(|term| {
                (
                    term.monomial,
                    term.number.numerator,
                    term.number.denominator,
                )
            });
            if seen.insert(key.collect()) {
                kept.push(Value::Polynomial(generator));
            }
        }
        if kept.is_empty() {
            kept.push(Value::polynomial(ideal.ring, Vec::new()));
        }
        (ideal.generators, ideal.listing) = (kept, Listing::Exact);
        Ok(ideal)
    }

    /// Macaulay2's minimal generators of a monomial ideal, which ascend from the last variable on.
    pub fn minimal(&mut self, mut ideal: Ideal, place: Place) -> Outcome<Ideal> {
        let mut monomials = Vec::new();
        for generator in ideal.generators.polynomials() {
            match &generator.terms[..] {
                [] => {}
                [term] if term.number == Number::ONE => monomials.push(term.monomial.clone()),
                _ => {
                    return Err(place.that(
                        "keeps only the leading monomials of its generators",
                        "write `ideal`, or the monomials alone",
                    ));
                }
            }
        }
        self.budget.spend(monomials.len(), 4 * ITEM, place.at)?;
        // In this order a divisor comes before its multiples.
        monomials.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        let mut by_last: HashMap<Option<u32>, Vec<Monomial>> = HashMap::new();
        let mut generators = Items::default();
        for monomial in monomials {
            let exponent = |variable| {
                monomial
                    .binary_search_by_key(&variable, |factor| factor.0)
                    .map_or(0, |at| monomial[at].1)
            };
            let lasts = monomial.iter().map(|factor| Some(factor.0)).chain([None]);
            let mut is_multiple = false;
            for divisors in lasts.filter_map(|last| by_last.get(&last)) {
                self.budget.spend(divisors.len(), 8, place.at)?;
                is_multiple |= divisors.iter().any(|divisor| {
                    divisor
                        .iter()
                        .all(|&(variable, own)| own <= exponent(variable))
                });
            }
            if !is_multiple {
                by_last
                    .entry(monomial.last().map(|factor| factor.0))
                    .or_default()
                    .push(monomial.clone());
                let number = Number::ONE;
                generators.push(Value::polynomial(
                    ideal.ring,
                    vec![Term { monomial, number }],
                ));
            }
        }
        (ideal.generators, ideal.listing) = (generators, Listing::Minimal);
        Ok(ideal)
    }
}
