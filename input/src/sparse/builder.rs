//! Polynomials from terms, for programs that hold them as data and not as a file.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, RemEuclid, UnsignedAbs};
use grobcert_certificates::sparse::{Polynomial, Problem};
use grobcert_certificates::{Integer, Ring};

use crate::cursor::Cursor;
use crate::error::{self, Error, Fault, Outcome, Remarks, shorten};
use crate::expression::Scope;
use crate::lexer::{Lexicon, tokenize};
use crate::list::read_vector;
use crate::model::{Form, canonical};
use crate::module::{is_polynomial, is_vector, place};
use crate::number::{Arithmetic, Number, Scalars, from_model};
use crate::setting::{Setting, read_text};
use crate::terms::{SYMBOL, Sparse, Term};
use crate::{Overrides, Reading};

/// What a certificate can state.
const MAX_STATED_BITS: usize = 1 << 24;

/// Makes polynomials and vectors in the ring, variables and order of a problem. It expands as the
/// readers do, within the same limits. Only the errors of a text have a place.
///
/// ```
/// use grobcert_input::{Overrides, sparse};
///
/// let problem = sparse::read_problem(b"", &Overrides::default().ring("GF(7)").vars("x, y"))?;
/// let mut builder = sparse::Builder::new(&problem);
/// let terms = vec![builder.term(&1.into(), &2.into(), &[(1, 1)])?, builder.read("x")?];
/// let sum = builder.sum(terms)?;
/// let square = builder.power(sum, 2)?;
/// assert_eq!(problem.display(&builder.finish(square)?).to_string(), "x^2 + x*y + 2*y^2");
/// # Ok::<(), grobcert_input::Error>(())
/// ```
pub struct Builder<'a> {
    problem: &'a Problem,
    scope: Scope,
    /// Fractions may cancel on the way to an integer polynomial, so these are never the integers.
    scalars: Scalars,
    integral: bool,
}

/// A polynomial or a vector on its way through a [`Builder`].
#[derive(Debug)]
pub struct Expansion(Sparse);

impl<'a> Builder<'a> {
    /// The generators of the problem play no part.
    pub fn new(problem: &'a Problem) -> Self {
        let scalars = Scalars::of(&problem.ring);
        let integral = matches!(scalars, Scalars::Integers);
        Self {
            problem,
            scope: crate::scope_of(problem),
            scalars: if integral {
                Scalars::Rationals
            } else {
                scalars
            },
            integral,
        }
    }

    fn compute(
        &mut self,
        operation: impl FnOnce(&mut Arithmetic) -> Outcome<Sparse>,
    ) -> Result<Expansion, Error> {
        let mut arithmetic = Arithmetic {
            scalars: &self.scalars,
            gaussian: self.problem.ring == Ring::GaussianIntegers,
            budget: &mut self.scope.budget,
        };
        operation(&mut arithmetic).map(Expansion).map_err(unplaced)
    }

    /// A fraction times powers, each given as the position of a variable and the exponent, in any
    /// sequence. The position after the last stands for the ring's own symbol, i or t.
    pub fn term(
        &mut self,
        numerator: &Integer,
        denominator: &Integer,
        factors: &[(u32, u32)],
    ) -> Result<Expansion, Error> {
        let (count, symbol) = (self.problem.vars.len(), self.problem.ring.symbol());
        let factor = |&(variable, exponent): &(u32, u32)| match variable as usize {
            at if at < count => Ok((variable, exponent)),
            at if at == count && symbol.is_some() => Ok((SYMBOL, exponent)),
            at => Err(refusal(
                format!("there is no variable at position {at}"),
                "count the variables from 0",
            )),
        };
        let monomial = factors.iter().map(factor).collect::<Result<_, _>>()?;
        let bytes = (numerator.bits() + denominator.bits()) as usize / 2;
        self.scope.budget.allow_for(8 + bytes + 4 * factors.len());
        self.compute(|arithmetic| {
            let number = fraction(arithmetic, from_model(numerator), from_model(denominator))?;
            let mut term = Term { monomial, number };
            arithmetic.tidy(&mut term, 0)?;
            Ok(term.into_sparse())
        })
    }

    /// One polynomial or equation, written as in a problem file.
    pub fn read(&mut self, text: &str) -> Result<Expansion, Error> {
        read_text(text, |cursor| self.scope.polynomial(cursor)).map(Expansion)
    }

    /// Something that could be a generator: in a module, one vector.
    pub fn read_generator(&mut self, text: &str) -> Result<Expansion, Error> {
        let rank = self.problem.module.map(|module| module.rank);
        read_text(text, |cursor| generator(cursor, rank, &mut self.scope)).map(Expansion)
    }

    /// A second copy, which counts towards the limits.
    pub fn copy(&mut self, original: &Expansion) -> Result<Expansion, Error> {
        self.compute(|arithmetic| {
            (arithmetic.budget).store(original.0.iter().map(Term::storage).sum(), 0)?;
            Ok(original.0.clone())
        })
    }

    /// The sum, which is zero if there are no summands.
    pub fn sum(&mut self, summands: Vec<Expansion>) -> Result<Expansion, Error> {
        let terms = summands.into_iter().flat_map(|summand| summand.0).collect();
        self.compute(|arithmetic| arithmetic.collect(terms, 0))
    }

    /// The product.
    pub fn product(&mut self, left: &Expansion, right: &Expansion) -> Result<Expansion, Error> {
        self.compute(|arithmetic| arithmetic.product(&left.0, &right.0, 0))
    }

    /// The power.
    pub fn power(&mut self, base: Expansion, exponent: u32) -> Result<Expansion, Error> {
        self.compute(|arithmetic| arithmetic.power(base.0, exponent, 0))
    }

    /// The vector with these entries, of which there must be as many as the problem's rank.
    pub fn vector(&mut self, entries: Vec<Expansion>) -> Result<Expansion, Error> {
        let rank = self.problem.module.map(|module| module.rank);
        let cause = match rank {
            None => "this is a vector, but the problem is an ideal".to_owned(),
            Some(rank) if rank != entries.len() => {
                format!(
                    "this vector has length {}, but the rank is {rank}",
                    entries.len()
                )
            }
            _ if !entries.iter().all(|entry| is_polynomial(&entry.0)) => {
                "an entry is a vector itself".to_owned()
            }
            _ => {
                let placed = entries
                    .into_iter()
                    .zip(0..)
                    .flat_map(|(f, at)| place(f.0, at));
                return Ok(Expansion(placed.collect()));
            }
        };
        Err(refusal(
            cause,
            "give one polynomial for each position of a module",
        ))
    }

    /// Something that could be a generator of the problem, in the form that certificates require.
    pub fn finish(&self, Expansion(terms): Expansion) -> Result<Polynomial, Error> {
        if self.problem.module.is_some() && !is_vector(&terms) {
            let cause = "this is a polynomial, but the problem is a module";
            return Err(refusal(
                cause,
                "give a vector, with an entry for each position",
            ));
        }
        let mut numbers = terms.iter().map(|term| &term.number);
        if self.integral
            && let Some(number) = numbers.find(|number| !number.denominator.is_one())
        {
            let shown = shorten(&number.to_scalar().to_string());
            return Err(refusal(
                format!("the coefficient {shown} is a fraction, and the ring has only integers"),
                "clear the denominators, or compute over the ring QQ",
            ));
        }
        let finished = canonical(vec![(terms, 0)], self.problem, Form::Sparse);
        Ok(finished.map_err(unplaced)?.remove(0))
    }
}

/// Reads a problem with one generator in each text, and with the overrides for headers. Errors and
/// notes count lines as if the texts stood below each other.
pub fn read_generators(texts: &[String], overrides: &Overrides) -> Result<Reading, Error> {
    let setting = Setting::new(overrides)?;
    let (text, mut scope) = (texts.join("\n"), setting.scope());
    let (mut generators, mut start) = (Vec::new(), 0);
    for own in texts {
        let read = tokenize(&text, start..start + own.len(), &Lexicon::PLAIN).and_then(|tokens| {
            generator(Cursor::new(&text, &tokens, start), setting.rank, &mut scope)
        });
        generators.push((read.map_err(|fault| fault.locate(&text))?, start));
        start += own.len() + 1;
    }
    let slips = scope.variables.review(&text, &mut scope.budget);
    let remarks = Remarks {
        others: slips.map_err(|fault| fault.locate(&text))?,
        ..Remarks::default()
    };
    Ok(Reading {
        inferred: setting.vars.is_none(),
        problem: setting.finish(scope.variables.names, generators, &text, Form::Sparse)?,
        notes: error::notes(remarks, &text),
        language: crate::Format::List.name(),
    })
}

fn generator(cursor: Cursor, rank: Option<usize>, scope: &mut Scope) -> Outcome<Sparse> {
    match rank {
        Some(rank) => read_vector(cursor, rank, scope),
        None => scope.polynomial(cursor),
    }
}

/// A number that is given may be larger than one that an expansion may compute.
fn fraction(arithmetic: &mut Arithmetic, numerator: IBig, denominator: IBig) -> Outcome<Number> {
    if let Scalars::Modulo(modulus) = arithmetic.scalars {
        let residue = |value: IBig| Number::integer(value.rem_euclid(modulus).into());
        return match denominator.is_one() {
            true => Ok(residue(numerator)),
            false => arithmetic.divide(&residue(numerator), &residue(denominator), 0),
        };
    }
    if numerator.bit_len().max(denominator.bit_len()) > MAX_STATED_BITS {
        let cause =
            "this number has more than 2^24 bits, which is the most that a certificate holds";
        return Err(Fault::limit(
            0,
            cause,
            "name it by a variable, or work modulo a prime",
        ));
    }
    if denominator.is_one() {
        return Ok(Number::integer(numerator));
    }
    if denominator.is_zero() {
        return arithmetic.divide(&Number::ONE, &Number::integer(denominator), 0);
    }
    let divisor = (&numerator).gcd(&denominator);
    Ok(Number {
        numerator: numerator * denominator.signum() / &divisor,
        denominator: denominator.unsigned_abs() / divisor,
    })
}

fn refusal(cause: impl Into<String>, remedy: &str) -> Error {
    unplaced(Fault::new(0, cause, remedy))
}

fn unplaced(fault: Fault) -> Error {
    fault.locate("")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::{read_polynomial, read_problem};

    fn problem(headers: &str) -> Problem {
        read_problem(headers.as_bytes(), &Overrides::default()).unwrap()
    }

    #[test]
    fn terms_give_what_their_text_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        for ring in ["ZZ", "QQ", "GF(7)", "ZZ/10", "ZZ[i]", "GF(7)[t]", "QQ[t]"] {
            let problem = problem(&format!(
                "ring: {ring}\nvars: x, y, z\norder: lex(1), grevlex(2)"
            ));
            let names: Vec<_> = ["x", "y", "z"]
                .into_iter()
                .chain(problem.ring.symbol())
                .collect();
            for _ in 0..50 {
                let mut builder = Builder::new(&problem);
                let (mut terms, mut text) = (Vec::new(), "0".to_owned());
                for _ in 0..random.usize(..6) {
                    let below = if ring.starts_with("ZZ") { -1 } else { -6 };
                    let above = random.i64(-12..12);
                    let factors =
                        [(); 3].map(|()| (random.u32(..names.len() as u32), random.u32(..3)));
                    terms.push(
                        builder
                            .term(&above.into(), &below.into(), &factors)
                            .unwrap(),
                    );
                    text += &format!(" + ({above})/({below})");
                    text.extend(factors.map(|(v, e)| format!("*{}^{e}", names[v as usize])));
                }
                let sum = builder.sum(terms).unwrap();
                let copy = builder.copy(&sum).unwrap();
                let square = builder.power(copy, 2).unwrap();
                let cube = builder.product(&sum, &square).unwrap();
                assert_eq!(
                    builder.finish(cube),
                    read_polynomial(&format!("({text})^3"), &problem)
                );
            }
        }
    }

    #[test]
    fn a_fraction_over_the_integers_must_cancel() {
        let problem = problem("vars: x");
        let mut builder = Builder::new(&problem);
        let half = builder.term(&2.into(), &4.into(), &[]).unwrap();
        let even = builder.read("2x + 4").unwrap();
        let product = builder.product(&half, &even).unwrap();
        assert_eq!(builder.finish(product), read_polynomial("x + 2", &problem));
        assert!(
            builder
                .finish(half)
                .unwrap_err()
                .cause()
                .contains("1/2 is a fraction")
        );
        assert!(builder.term(&1.into(), &0.into(), &[]).is_err());
        assert!(builder.term(&1.into(), &1.into(), &[(1, 1)]).is_err());
    }

    #[test]
    fn a_module_takes_vectors_of_its_rank_only() {
        let problem = problem("vars: x\nrank: 2\nposition: pot");
        let mut builder = Builder::new(&problem);
        let mut vector = |texts: &[&str]| {
            let entries = texts
                .iter()
                .map(|text| builder.read(text).unwrap())
                .collect();
            builder
                .vector(entries)
                .and_then(|vector| builder.finish(vector))
        };
        assert_eq!(vector(&["1", "x"]), read_polynomial("[1, x]", &problem));
        assert!(vector(&["x"]).is_err());
        let scalar = builder.read("x").unwrap();
        assert!(builder.finish(scalar).is_err());
    }

    #[test]
    fn each_text_is_one_generator() {
        let read =
            |texts: [&str; 2]| read_generators(&texts.map(String::from), &Overrides::default());
        assert_eq!(
            *read(["y + 1", "-x"]).unwrap().problem(),
            problem("y + 1, -x")
        );
        assert_eq!(read(["x", "y, z"]).unwrap_err().line(), 2);
        assert_eq!(read(["x +", "y"]).unwrap_err().line(), 1);
    }
}
