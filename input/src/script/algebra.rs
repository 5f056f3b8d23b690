//! The rings of a script, and the conversions between its values.

use std::rc::Rc;

use grobcert_certificates::{Block, Ring};

use super::components::Components;
use super::faults::{Place, WRITE_OUT};
use super::value::{INCIDENTAL, Identity, List, Polynomial, RingId, Value};
use crate::error::{Fault, Outcome, quote};
use crate::language::Language;
use crate::limits::Budget;
use crate::names::validate;
use crate::number::{Arithmetic, Number, Scalars};
use crate::order::Written;
use crate::setting::Setting;
use crate::terms::{SYMBOL, Sparse, Term};
use crate::variables::Variables;

/// What it costs to keep one more item of a list.
pub(super) const ITEM: usize = 64;

pub(super) type Names = Vec<(String, usize)>;

/// A polynomial ring as a script declares it. A part that is not understood is an error only if
/// the problem needs it and no override replaces it.
pub(super) struct Declaration {
    pub coefficients: Outcome<Ring>,
    pub vars: Names,
    pub order: Outcome<Written>,
    pub components: Components,
    /// The ring whose polynomials are the coefficients.
    pub base: Option<RingId>,
}

pub(super) struct PolynomialRing {
    /// With the overrides of coefficients and order applied.
    pub declared: Declaration,
    /// With the override applied.
    pub variables: Variables,
    scalars: Scalars,
}

pub(super) struct Algebra<'a> {
    pub language: Language,
    pub given: &'a Setting<'a>,
    pub budget: Budget,
    pub rings: Vec<PolynomialRing>,
    /// The ring that was declared or chosen last.
    pub current: Option<RingId>,
    /// The ring of all symbols, in a language that declares no rings.
    pub free: Option<RingId>,
    pub shared: Vec<Outcome<List>>,
    /// For each identity, those that went into it whole.
    pub sources: Vec<Vec<Identity>>,
    /// Whether `1/2` is a floating-point number.
    pub has_floats: bool,
    /// If not, vectors and modules are among the things that are not understood.
    pub follows_modules: bool,
    /// Whether the script has made one, or tried to.
    pub has_module: bool,
}

impl<'a> Algebra<'a> {
    pub fn new(language: Language, given: &'a Setting<'a>) -> Self {
        let mut algebra = Self {
            language,
            given,
            budget: Budget::new(),
            rings: Vec::new(),
            current: None,
            free: None,
            shared: Vec::new(),
            sources: vec![Vec::new()],
            follows_modules: false,
            has_module: false,
            has_floats: matches!(language, Language::SymPy | Language::Oscar),
        };
        if language.has_free_symbols() || language == Language::SymPy {
            algebra.rings.push(PolynomialRing {
                declared: Declaration {
                    coefficients: Ok(Ring::Rationals),
                    vars: Vec::new(),
                    order: Ok(Written::all(Block::Grevlex)),
                    components: Components::DEFAULT,
                    base: None,
                },
                variables: Variables::new(None, None),
                scalars: Scalars::Rationals,
            });
            algebra.free = Some(0);
        }
        algebra
    }

    pub fn declare(&mut self, mut declared: Declaration, at: usize) -> Outcome<RingId> {
        validate(&declared.vars)?;
        let given = self.given;
        declared.coefficients = given.ring.clone().map_or(declared.coefficients, Ok);
        declared.order = given.order.clone().map_or(declared.order, Ok);
        let vars = given.vars.as_ref().unwrap_or(&declared.vars);
        let bytes: usize = vars.iter().map(|(name, _)| name.len()).sum();
        self.budget.store(1024 + 128 * vars.len() + 8 * bytes, at)?;
        let names: Vec<_> = vars.iter().map(|(name, _)| name.clone()).collect();
        let coefficients = declared.coefficients.as_ref().unwrap_or(&Ring::Rationals);
        self.rings.push(PolynomialRing {
            variables: Variables::new(Some(&names), coefficients.symbol()),
            scalars: Scalars::of(coefficients),
            declared,
        });
        Ok(self.rings.len() - 1)
    }

    pub fn arithmetic(&mut self, ring: RingId) -> Arithmetic<'_> {
        let ring = &self.rings[ring];
        Arithmetic {
            scalars: &ring.scalars,
            gaussian: matches!(ring.declared.coefficients, Ok(Ring::GaussianIntegers)),
            budget: &mut self.budget,
        }
    }

    /// The arithmetic of numbers that belong to no ring.
    pub fn rationals(&mut self) -> Arithmetic<'_> {
        Arithmetic {
            scalars: &Scalars::Rationals,
            gaussian: false,
            budget: &mut self.budget,
        }
    }

    pub fn coefficients(&self, ring: RingId) -> Outcome<&Ring> {
        self.rings[ring]
            .declared
            .coefficients
            .as_ref()
            .map_err(Fault::clone)
    }

    /// Whether it only stands for some ring that is not known.
    pub fn is_lost(&self, ring: RingId) -> bool {
        self.rings[ring].declared.vars.is_empty()
    }

    pub fn has_field(&self, ring: RingId) -> bool {
        matches!(
            self.coefficients(ring),
            Ok(Ring::Rationals | Ring::PrimeField(_))
        )
    }

    pub fn current(&self, at: usize) -> Outcome<RingId> {
        let remedy = "declare a polynomial ring first";
        let ring = self.free.or(self.current);
        ring.ok_or_else(|| Fault::new(at, "no polynomial ring is declared before this", remedy))
    }

    /// An integer of the type that literals and counts have.
    pub fn count(&self, count: usize) -> Value {
        match self.language {
            Language::Singular | Language::Oscar => Value::Word(count as i64),
            _ => Value::Integer(count.into()),
        }
    }

    /// The variable of this name. In the ring of all symbols every name is one.
    pub fn variable(&mut self, ring: RingId, name: &str, at: usize) -> Outcome<Value> {
        self.coefficients(ring)?;
        let variables = &mut self.rings[ring].variables;
        if variables.declared && variables.get(name).is_none() {
            return Err(variables.undeclared(name, at));
        }
        let monomial = variables.resolve(name, at, &mut self.budget)?;
        let number = Number::ONE;
        Ok(Value::polynomial(ring, vec![Term { monomial, number }]))
    }

    /// The variables in the script's own order.
    pub fn generators(&mut self, ring: RingId, at: usize) -> Outcome<Vec<Value>> {
        self.coefficients(ring)?;
        let count = self.rings[ring].declared.vars.len();
        self.budget.store(count * 2 * ITEM, at)?;
        (0..count)
            .map(|index| self.generator(ring, index, at))
            .collect()
    }

    pub fn generator(&mut self, ring: RingId, index: usize, at: usize) -> Outcome<Value> {
        self.coefficients(ring)?;
        let name = self.rings[ring]
            .declared
            .vars
            .get(index)
            .map(|(name, _)| name.clone());
        let name = name
            .ok_or_else(|| Fault::new(at, "the ring has no such variable", "correct the index"))?;
        self.variable(ring, &name, at)
    }

    /// The name of a symbol, or of a polynomial that is a variable.
    pub fn name_of(&self, value: &Value) -> Option<String> {
        let polynomial = match value {
            Value::Symbol(name) => return Some(name.to_string()),
            Value::Polynomial(polynomial) => polynomial,
            _ => return None,
        };
        match &polynomial.terms[..] {
            [Term { monomial, number }]
                if *number == Number::ONE && monomial.len() == 1 && monomial[0].1 == 1 =>
            {
                self.variable_name(polynomial.ring, monomial[0].0)
                    .map(str::to_owned)
            }
            _ => None,
        }
    }

    pub fn variable_name(&self, ring: RingId, variable: u32) -> Option<&str> {
        match variable {
            SYMBOL => self.rings[ring]
                .declared
                .coefficients
                .as_ref()
                .ok()?
                .symbol(),
            _ => Some(&self.rings[ring].variables.names[variable as usize]),
        }
    }

    /// The ring of a value, if it belongs to one.
    pub fn ring_of(&self, value: &Value) -> Option<RingId> {
        match value {
            Value::Polynomial(polynomial) | Value::Equation(polynomial) => Some(polynomial.ring),
            Value::Ideal(ideal) | Value::Basis(ideal) => Some(ideal.ring),
            Value::Matrix(matrix) => Some(matrix.ring),
            Value::Vector(vector) => Some(vector.ring),
            Value::Symbol(_) => self.free,
            _ => None,
        }
    }

    /// The ring that holds the elements of both, if there is one.
    pub fn join(&self, a: Option<RingId>, b: Option<RingId>) -> Option<RingId> {
        match (a, b) {
            (Some(a), Some(b)) if self.rings[b].declared.base == Some(a) => Some(b),
            _ => a.or(b),
        }
    }

    /// A number, a symbol or a polynomial as an element of the ring.
    pub fn element(&mut self, value: Value, ring: RingId, place: Place) -> Outcome<Rc<Polynomial>> {
        self.coefficients(ring)?;
        let terms = match value {
            Value::Polynomial(polynomial) if polynomial.ring == ring => return Ok(polynomial),
            Value::Polynomial(polynomial)
                if self.rings[ring].declared.base == Some(polynomial.ring) =>
            {
                self.transfer(&polynomial, ring, place.at)?
            }
            Value::Polynomial(_) => {
                return Err(place.that("belongs to another ring", "keep one ring in the file"));
            }
            Value::Symbol(name) if self.language.has_free_symbols() && !name.contains('(') => {
                let variable = self.variable(ring, &name, place.at)?;
                return self.element(variable, ring, place);
            }
            Value::Symbol(name) => return Err(self.undeclared(&name, place.find(&name))),
            other => {
                let number = other
                    .number()
                    .ok_or_else(|| place.that("is not understood as a polynomial", WRITE_OUT))?;
                Term::constant(self.coefficient(number, ring, place.at)?).into_sparse()
            }
        };
        Ok(Rc::new(Polynomial { ring, terms }))
    }

    /// Why a name without a value is of no use.
    pub fn undeclared(&self, name: &str, at: usize) -> Fault {
        match self
            .current(at)
            .and_then(|ring| self.coefficients(ring).map(|_| ring))
        {
            Err(fault) => fault,
            Ok(ring) if name.ends_with(')') || Some(ring) == self.free => {
                let cause = format!(
                    "{} is not a variable, and the functions of a script are not run",
                    quote(name)
                );
                Fault::new(at, cause, WRITE_OUT)
            }
            Ok(ring) => self.rings[ring].variables.undeclared(name, at),
        }
    }

    fn coefficient(&mut self, number: Number, ring: RingId, at: usize) -> Outcome<Number> {
        let mut arithmetic = self.arithmetic(ring);
        let numerator = arithmetic.normal(Number::integer(number.numerator), at)?;
        if number.denominator.is_one() {
            return Ok(numerator);
        }
        let denominator = arithmetic.normal(Number::integer(number.denominator.into()), at)?;
        arithmetic.divide(&numerator, &denominator, at)
    }

    /// The polynomial with the same names of variables in another ring.
    pub fn transfer(
        &mut self,
        polynomial: &Polynomial,
        ring: RingId,
        at: usize,
    ) -> Outcome<Sparse> {
        let mut terms = Vec::with_capacity(polynomial.terms.len());
        for term in &polynomial.terms {
            self.budget.store(term.storage(), at)?;
            let target = &self.rings[ring].variables;
            let rename = |&(variable, exponent)| {
                let name = self
                    .variable_name(polynomial.ring, variable)
                    .unwrap_or_default();
                Ok((
                    target
                        .get(name)
                        .ok_or_else(|| target.undeclared(name, at))?,
                    exponent,
                ))
            };
            let monomial = term.monomial.iter().map(rename).collect::<Outcome<_>>()?;
            let number = self.coefficient(term.number.clone(), ring, at)?;
            let mut term = Term { monomial, number };
            self.arithmetic(ring).tidy(&mut term, at)?;
            terms.push(term);
        }
        self.arithmetic(ring).collect(terms, at)
    }

    /// The terms, which are paid for if they have to be copied.
    pub fn terms(&mut self, polynomial: Rc<Polynomial>, at: usize) -> Outcome<Sparse> {
        if Rc::strong_count(&polynomial) > 1 {
            self.budget
                .store(polynomial.terms.iter().map(Term::storage).sum(), at)?;
        }
        Ok(Rc::unwrap_or_clone(polynomial).terms)
    }

    pub fn identity(&mut self, sources: impl IntoIterator<Item = Identity>) -> Identity {
        let sources = sources.into_iter().filter(|&source| source != INCIDENTAL);
        self.sources.push(sources.collect());
        self.sources.len() - 1
    }
}
