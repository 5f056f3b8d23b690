//! The values of expressions. What is not understood is an error, which whoever needs the value meets.

mod calls;
mod loops;

use super::faults::Place;
use super::index;
use super::library::{self, Argument, Call};
use super::operators::{Operation, Running};
use super::state::State;
use super::syntax::{Expr, Form};
use super::value::{Shape, Value};
use crate::error::{Fault, Outcome};
use crate::language::Language::*;
use crate::lexer::superscript;

/// How many steps all the loops of a script may take.
const FUEL: usize = 1 << 21;

pub(super) struct Evaluator<'a> {
    pub state: State<'a>,
    pub text: &'a str,
    /// Whether the variables of a new ring are being named, so that those of others stand for their names.
    pub is_naming: bool,
    /// How many loops are running.
    pub loops: usize,
    /// Where the argument starts that the innermost call needs as a basis.
    needed_basis: Option<usize>,
    fuel: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(state: State<'a>, text: &'a str) -> Self {
        Self {
            state,
            text,
            is_naming: false,
            loops: 0,
            needed_basis: None,
            fuel: FUEL,
        }
    }

    pub fn place(&self, expr: &Expr) -> Place<'a> {
        Place {
            at: expr.at(),
            source: expr.source(self.text),
        }
    }

    /// Pays for steps, if they are those of a loop.
    pub fn burn(&mut self, steps: usize, at: usize) -> Outcome<()> {
        if self.loops > 0 {
            let exhausted = || {
                Fault::limit(
                    at,
                    "the loops of the script take more steps than the limit allows",
                    "write the generators out",
                )
            };
            self.fuel = self.fuel.checked_sub(steps).ok_or_else(exhausted)?;
        }
        Ok(())
    }

    pub fn value(&mut self, expr: &Expr<'a>) -> Outcome<Value> {
        let (place, language) = (self.place(expr), self.state.language);
        self.burn(1, place.at)?;
        match &expr.form {
            Form::Number(digits) => self.number(digits, place),
            Form::Fraction(parts) => {
                let algebra = &mut self.state.algebra;
                let ring = algebra.current(place.at)?;
                let mut constant = |digits| {
                    let number = algebra.rationals().decimal(digits, 0, place.at)?;
                    algebra
                        .element(Value::Integer(number.numerator), ring, place)
                        .map(Value::Polynomial)
                };
                let (numerator, denominator) = (constant(parts.0)?, constant(parts.1)?);
                algebra.binary(numerator, Operation::at("/", place), denominator)
            }
            Form::Scaled(parts) => self.scaled(&parts.0, &parts.1, place),
            Form::Text(text, _) if text.contains('\\') => Err(place.not_understood()),
            Form::Text(text, true) => self.template(text, place),
            Form::Text(text, false) => Ok(Value::Text((*text).into())),
            Form::Name(name) => self.named(name, place.at),
            Form::Quoted(name) => Ok(Value::Symbol((*name).into())),
            Form::Parenthesised(inside) => self.value(inside),
            Form::Group(open, items) => self.group(*open, items, place),
            Form::Prefix(sign, operand) => {
                let value = self.value(operand)?;
                match (*sign, value) {
                    ("-", value) => self.state.algebra.negative(value, place),
                    ("+", value) if value.depth() == 0 => Ok(value),
                    ("not", Value::Truth(truth)) => Ok(Value::Truth(!truth)),
                    ("#", Value::List(list)) if list.shape != Shape::Set => {
                        Ok(self.state.algebra.count(list.items.len()))
                    }
                    ("&+" | "&*", list) => library::fold(&mut self.state, &sign[1..], list, place),
                    _ => Err(place.not_understood()),
                }
            }
            Form::Chain(first, links) => self.chain(first, links, place),
            Form::Apply(callee, open, arguments) => {
                self.apply(callee, *open, arguments, None, place)
            }
            Form::Member(owner, name) => match (self.value(owner)?, language) {
                (Value::Symbol(module), _) if is_module(&module) => Ok(self.state.constant(name)),
                (Value::Ring(ring), Magma | Sage)
                    if language == Magma || name.starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    let index = name
                        .parse()
                        .ok()
                        .or_else(|| self.state.look_up(name, place.at).ok()?.natural());
                    let index =
                        index.and_then(|index| index.checked_sub(usize::from(language == Magma)));
                    self.state.algebra.generator(
                        ring,
                        index.ok_or_else(|| place.not_understood())?,
                        place.at,
                    )
                }
                (value, Macaulay2) if *name == "_*" => {
                    let name = if matches!(value, Value::Ring(_)) {
                        "gens"
                    } else {
                        name
                    };
                    self.call_with(name, value, place)
                }
                _ => Err(place.not_understood()),
            },
            Form::Keyword(name, value) => {
                let value = self.value(value)?;
                match language == Macaulay2 && value.depth() < 4 {
                    true => Ok(Value::Pair((Value::Symbol((*name).into()), value).into())),
                    false => Err(place.not_understood()),
                }
            }
            Form::Each(body, clauses) => {
                let mut values = Vec::new();
                self.each(body, clauses, &mut values)?;
                self.state.algebra.list(Shape::List, values, place.at)
            }
            Form::Refused(fault) => Err(fault.clone()),
        }
    }

    pub fn named(&mut self, name: &str, at: usize) -> Outcome<Value> {
        let environment = &self.state.environment;
        match self.is_naming && (environment.is_variable(name) || self.state.slot(name).is_none()) {
            true => Ok(self.state.constant(name)),
            false => self.state.look_up(name, at),
        }
    }

    fn number(&mut self, digits: &str, place: Place) -> Outcome<Value> {
        let algebra = &mut self.state.algebra;
        if !digits.is_ascii() {
            return Ok(algebra.count(superscript(digits) as usize));
        }
        let number = algebra.rationals().decimal(digits, 0, place.at)?;
        match algebra.language {
            Singular | Macaulay2 | Magma | Sage if digits.contains('.') => {
                Ok(Value::Fraction(number.into()))
            }
            _ if digits.contains('.') => {
                Err(place.that("is a floating-point number", "write an exact fraction"))
            }
            Singular if i32::try_from(&number.numerator).is_ok() => {
                algebra.word(&number.numerator, place)
            }
            Oscar if i64::try_from(&number.numerator).is_ok() => {
                algebra.word(&number.numerator, place)
            }
            // Julia's literals of up to 128 bits overflow too.
            Oscar if i128::try_from(&number.numerator).is_ok() => {
                let ring = algebra.current.ok_or_else(|| place.not_understood())?;
                algebra
                    .element(Value::Integer(number.numerator), ring, place)
                    .map(Value::Polynomial)
            }
            _ => Ok(Value::Integer(number.numerator)),
        }
    }

    /// Singular reads `2xy` as a monomial in the variables x and y, whatever else `xy` names.
    fn scaled(
        &mut self,
        coefficient: &Expr<'a>,
        factor: &Expr<'a>,
        place: Place,
    ) -> Outcome<Value> {
        let ring = self.state.algebra.current(place.at)?;
        if let Some(name) = factor.name() {
            let variables = &self.state.algebra.rings[ring].variables;
            let is_monomial = name
                .matches(|c: char| !c.is_ascii_digit())
                .all(|letter| variables.get(letter).is_some());
            let has_meaning =
                self.state.slot(name).is_some() || name.len() > 1 && variables.get(name).is_some();
            if is_monomial && has_meaning {
                return Err(place.that(
                    "has two readings: a monomial, or a multiple of what has that name",
                    "write `*` between the factors",
                ));
            }
        }
        let (coefficient, factor) = (self.value(coefficient)?, self.value(factor)?);
        let coefficient =
            Value::Polynomial(self.state.algebra.element(coefficient, ring, place)?);
        self.state
            .algebra
            .binary(coefficient, Operation::at("", place), factor)
    }

    /// An f-string with nothing but names in its braces.
    fn template(&mut self, text: &str, place: Place) -> Outcome<Value> {
        let mut parts = text.split('{');
        let mut filled = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (name, rest) = part.split_once('}').ok_or_else(|| place.not_understood())?;
            let number = self.state.look_up(name, place.at)?.natural();
            filled += &format!("{}{rest}", number.ok_or_else(|| place.not_understood())?);
        }
        self.burn(filled.len(), place.at)?;
        Ok(Value::Text(filled.into()))
    }

    fn group(&mut self, open: char, items: &[Expr<'a>], place: Place<'a>) -> Outcome<Value> {
        let language = self.state.language;
        if (open, language) == ('[', Singular) && self.state.algebra.follows_modules {
            let entries = self.arguments(items, place).values()?;
            let algebra = &mut self.state.algebra;
            let (entries, ring) = (
                algebra.flatten(entries, place.at)?.0,
                algebra.current(place.at)?,
            );
            return Ok(Value::Vector(algebra.vector(entries, ring, place)?.into()));
        }
        let shape = match (open, language) {
            ('[', Singular | Macaulay2 | Mathematica)
            | ('(', Magma | Mathematica)
            | ('{', Singular | Oscar) => {
                return Err(place.not_understood());
            }
            ('(' | '<', _) => Shape::Tuple,
            ('{', Macaulay2 | Mathematica) | ('[', _) => Shape::List,
            _ => Shape::Set,
        };
        let mut values = Vec::new();
        for item in items {
            let is_range =
                matches!(&item.form, Form::Chain(_, links) if links[links.len() - 1].0 == "…");
            match self.value(item)? {
                Value::List(list)
                    if list.shape == Shape::Tuple
                        && (language == Maple || is_range && matches!(language, Magma | Sage)) =>
                {
                    // Sage's `[1, 3..9]` has a step.
                    if is_range && items.len() > 1 {
                        return Err(place.not_understood());
                    }
                    values.extend(self.state.algebra.items(Value::List(list), place)?);
                }
                value => values.push(value),
            }
        }
        let list = self.state.algebra.list(shape, values, place.at)?;
        match open {
            '<' => self.call_with("PolynomialIdeal", list, place),
            _ => Ok(list),
        }
    }

    fn chain(
        &mut self,
        first: &Expr<'a>,
        links: &[(&'a str, Expr<'a>)],
        whole: Place<'a>,
    ) -> Outcome<Value> {
        // The parameters of a function hide the script's names.
        if links[0].0 == "->" {
            return Err(whole.not_understood());
        }
        let subscripted = |sign| sign == "_" && self.state.language == Macaulay2;
        let mut running = match subscripted(links[0].0) {
            true => self.stem(first),
            false => self.value(first),
        }
        .map(Running::Value);
        if links[0].0 == "^" && running.is_ok() {
            running = self.refuse_power_of_monomial(first).and(running);
        }
        for (sign, operand) in links {
            let is_decided = matches!(
                (&running, *sign),
                (Ok(Running::Value(Value::Truth(false))), "and" | "&&")
                    | (Ok(Running::Value(Value::Truth(true))), "or" | "||")
            );
            if is_decided {
                continue;
            }
            // The operands after an error may still ask for a basis.
            let right = self.value(operand);
            let operation = Operation {
                sign,
                whole: Place {
                    source: &self.text[whole.at..operand.end as usize],
                    ..whole
                },
                right: self.place(operand),
            };
            running = running.and_then(|left| self.step(left, operation, right?));
        }
        self.state.algebra.settle(running?, whole.at)
    }

    /// What an index is put on. A name without a value is a symbol here, even if a variable has it too.
    fn stem(&mut self, expr: &Expr<'a>) -> Outcome<Value> {
        match expr.name() {
            Some(name) if self.state.slot(name).is_none() => Ok(self.state.constant(name)),
            _ => self.value(expr),
        }
    }

    fn step(&mut self, left: Running, operation: Operation<'a>, right: Value) -> Outcome<Running> {
        let (place, algebra) = (operation.whole, &mut self.state.algebra);
        let value = match (left, operation.sign, algebra.language) {
            (Running::Value(Value::Coefficients(ring)), "/", Macaulay2 | Singular)
                if *ring == grobcert_certificates::Ring::Integers =>
            {
                let modulus = right
                    .integer()
                    .ok_or_else(|| place.foreign_coefficients())?;
                library::modulo(algebra, modulus, operation.right.at)?
            }
            (Running::Value(Value::Symbol(stem)), "_", _) => {
                let name = index::subscripted(algebra, &stem, &right)
                    .ok_or_else(|| place.not_understood())?;
                self.named(&name, place.at)?
            }
            (Running::Value(owner), "_" | "#", _)
                if owner.number().is_none() && !matches!(right, Value::Ring(_)) =>
            {
                index::get(algebra, owner, &[right], place)?
            }
            (left, ..) => return algebra.step(left, operation, right),
        };
        Ok(Running::Value(value))
    }

    /// In Singular `xy^2` is (xy)^2.
    fn refuse_power_of_monomial(&self, base: &Expr) -> Outcome<()> {
        let (state, place) = (&self.state, self.place(base));
        let is_monomial = |name: &str| {
            let is_variable = state
                .algebra
                .current
                .is_none_or(|ring| state.algebra.rings[ring].variables.get(name).is_some());
            name.matches(char::is_alphabetic).count() > 1
                && !is_variable
                && state.slot(name).is_none()
        };
        match state.language == Singular && base.name().is_some_and(is_monomial) {
            true => Err(place.fault(
                "this power has two readings, and Singular takes the unusual one: xy^2 is (xy)^2",
                "write `*` between the factors, or add parentheses",
            )),
            false => Ok(()),
        }
    }

    pub fn argument(&mut self, expr: &Expr<'a>) -> Argument<'a> {
        Argument {
            value: self.value(expr),
            place: self.place(expr),
        }
    }

    fn arguments(&mut self, arguments: &[Expr<'a>], place: Place<'a>) -> Call<'a> {
        let mut call = Call {
            arguments: Vec::new(),
            options: Vec::new(),
            place,
        };
        for expr in arguments {
            match &expr.form {
                Form::Keyword(key, value) => call.options.push((key, self.argument(value))),
                Form::Chain(key, links)
                    if self.state.language == Maple
                        && links.len() == 1
                        && links[0].0 == "="
                        && key.name().is_some_and(|key| key.len() > 3) =>
                {
                    call.options
                        .push((key.source(self.text), self.argument(&links[0].1)));
                }
                Form::Prefix("*", list) => {
                    let place = self.place(expr);
                    match self
                        .value(list)
                        .and_then(|list| self.state.algebra.items(list, place))
                    {
                        Ok(items) => {
                            call.arguments
                                .extend(items.into_iter().map(|item| Argument {
                                    value: Ok(item),
                                    place,
                                }))
                        }
                        Err(fault) => call.arguments.push(Argument {
                            value: Err(fault),
                            place,
                        }),
                    }
                }
                _ => call.arguments.push(self.argument(expr)),
            }
        }
        call
    }

    fn call_with(&mut self, name: &str, value: Value, place: Place<'a>) -> Outcome<Value> {
        let call = Call {
            arguments: vec![Argument {
                value: Ok(value),
                place,
            }],
            options: Vec::new(),
            place,
        };
        library::call(&mut self.state, name, &call).unwrap_or_else(|| Err(place.not_run()))
    }

    pub fn truth(&mut self, condition: &Expr<'a>) -> Outcome<bool> {
        match (self.value(condition)?, self.state.language) {
            (Value::Truth(truth), _) => Ok(truth),
            (Value::Word(word), Singular) => Ok(word != 0),
            _ => Err(self.place(condition).not_understood()),
        }
    }
}

/// Whether the functions in it are those that are followed without its name too.
pub(super) fn is_module(name: &str) -> bool {
    matches!(
        name,
        "sympy" | "sage" | "all" | "Oscar" | "Singular" | "Groebner" | "PolynomialIdeals"
    )
}
