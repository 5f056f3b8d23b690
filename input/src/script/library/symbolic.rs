//! SymPy, Maple and Mathematica, which compute with symbols. There the call that asks for a basis
//! also says what the ring is.

use std::collections::BTreeSet;
use std::rc::Rc;

use grobcert_certificates::{Block, Ring};

use super::call::{Argument, Call, in_text};
use super::orders::named_order;
use super::rings::{field, names};
use crate::error::Outcome;
use crate::language::Language::*;
use crate::limits::{MAX_VARIABLES, too_many_variables};
use crate::names::{between, read_names};
use crate::order::Written;
use crate::script::algebra::{Declaration, Names};
use crate::script::components::Components;
use crate::script::faults::Place;
use crate::script::operators::Operation;
use crate::script::state::{State, stem};
use crate::script::value::{Ideal, Listing, Shape, Value};

pub(super) fn call(state: &mut State, name: &str, call: &Call) -> Option<Outcome<Value>> {
    let (place, algebra) = (call.place, &mut state.algebra);
    if matches!(
        (name, state.language),
        ("symbols" | "Symbol" | "var", SymPy) | ("var", Sage)
    ) {
        return Some(symbols(state, name, call));
    }
    let values = call.values().ok()?;
    Some(match (name, state.language, &values[..]) {
        ("Rational" | "Integer" | "S" | "sympify", SymPy, [number]) => {
            Ok(Value::Fraction(number.number()?.into()))
        }
        ("Rational", SymPy | Mathematica, [numerator, denominator]) => {
            denominator.number()?;
            algebra.binary(
                Value::Fraction(numerator.number()?.into()),
                Operation::at("/", place),
                denominator.clone(),
            )
        }
        ("Eq", SymPy, [left, right]) => {
            match algebra.binary(left.clone(), Operation::at("-", place), right.clone()) {
                // SymPy makes `True` or `False` of an equation between numbers.
                Ok(Value::Polynomial(difference))
                    if crate::terms::as_number(&difference.terms).is_none() =>
                {
                    Ok(Value::Equation(difference))
                }
                _ => return None,
            }
        }
        ("plex" | "tdeg" | "grlex", Maple, _) => {
            let variables = algebra.list(Shape::Tuple, values, place.at);
            variables.map(|variables| Value::Pair((Value::Text(name.into()), variables).into()))
        }
        ("Subscript", Mathematica, [Value::Symbol(stem), index]) => {
            Ok(Value::Symbol(format!("{stem}_{}", index.natural()?).into()))
        }
        _ => return None,
    })
}

/// `symbols('x y')`, with ranges such as `x0:3` and `a:d`. `var` binds the names too.
fn symbols(state: &mut State, function: &str, call: &Call) -> Outcome<Value> {
    const ASSUMPTIONS: [&str; 7] = [
        "real",
        "positive",
        "complex",
        "integer",
        "rational",
        "nonzero",
        "nonnegative",
    ];
    let place = call.place;
    let is_plain = call
        .options
        .iter()
        .all(|(key, _)| ASSUMPTIONS.contains(key));
    let (
        [
            Argument {
                value: Ok(Value::Text(text)),
                ..
            },
        ],
        true,
    ) = (&call.arguments[..], is_plain)
    else {
        return Err(place.not_understood());
    };
    let mut names = Vec::new();
    for word in text
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|word| !word.is_empty())
    {
        let more = expand(word, place)?;
        state
            .algebra
            .budget
            .store(more.len() * (128 + word.len()), place.at)?;
        names.extend(more);
        if names.len() > MAX_VARIABLES {
            return Err(too_many_variables(place.at));
        }
    }
    let is_alone = names.len() == 1 && !text.contains([',', ':']);
    if function == "Symbol" && !is_alone {
        return Err(place.not_understood());
    }
    let mut values = Vec::new();
    for name in &names {
        let value = match state.algebra.free {
            // With other assumptions it is another symbol of the same name.
            Some(ring)
                if state.algebra.rings[ring].variables.get(name).is_some()
                    && (state.has_assumptions || !call.options.is_empty()) =>
            {
                return Err(place.that(
                    "declares a symbol a second time",
                    "declare each symbol once",
                ));
            }
            Some(ring) => state.algebra.variable(ring, name, place.at)?,
            None => Value::Symbol(name.as_str().into()),
        };
        if function == "var" {
            state.set(name, value.clone(), place.at);
        }
        values.push(value);
    }
    state.has_assumptions |= !call.options.is_empty();
    Ok(values
        .pop_if(|_| is_alone)
        .unwrap_or_else(|| Value::incidental(Shape::Tuple, values)))
}

fn expand(word: &str, place: Place) -> Outcome<Vec<String>> {
    let Some((first, end)) = word.split_once(':') else {
        let listed = in_text(word, place.at, read_names)?;
        return match &listed[..] {
            [(name, _)] if name == word => Ok(vec![word.to_owned()]),
            _ => Err(place.not_understood()),
        };
    };
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    match end.parse::<u64>() {
        Ok(end @ 1..) if stem == first => {
            between(&format!("{stem}0"), &format!("{stem}{}", end - 1), place.at)
        }
        Ok(end @ 1..) => between(first, &format!("{stem}{}", end - 1), place.at),
        _ if first.len() == 1 && end.len() == 1 => between(first, end, place.at),
        _ => Err(place.not_understood()),
    }
}

/// What a call says besides the polynomials.
struct Request {
    coefficients: Outcome<Ring>,
    vars: Option<Names>,
    order: Outcome<Written>,
}

pub(super) fn basis(state: &mut State, call: &Call) -> Outcome<Value> {
    let place = call.place;
    let (system, rest) = call.split_first()?;
    let ring = match rest {
        [
            Argument {
                value: Ok(Value::Ring(ring)),
                ..
            },
        ] if call.options.is_empty() => Some(*ring),
        _ => state.algebra.free,
    };
    let mut ideal = state
        .algebra
        .ideal(vec![system.value.clone()?], ring, system.place)?;
    if ring == state.algebra.free {
        let request = request(state, rest, call)?;
        ideal = in_ring(state, &ideal, request, place)?;
    }
    let ideal = Rc::new(ideal);
    state.choice.ask(&ideal, None, place);
    Ok(Value::Basis(Rc::new(Ideal {
        listing: Listing::Other,
        ..Ideal::clone(&ideal)
    })))
}

/// All three compute over the rationals unless they are told otherwise.
fn request(state: &mut State, rest: &[Argument], call: &Call) -> Outcome<Request> {
    let (language, algebra) = (state.language, &mut state.algebra);
    let mut request = Request {
        coefficients: Ok(Ring::Rationals),
        vars: None,
        order: Ok(Written::all(Block::Lex)),
    };
    match (language, rest) {
        (SymPy, []) => {}
        (SymPy, _) | (Mathematica, [_]) => {
            let lists: Outcome<Vec<_>> = rest
                .iter()
                .map(|argument| names(algebra, argument))
                .collect();
            request.vars = Some(lists?.concat());
        }
        (
            Maple,
            [
                Argument {
                    value: Ok(Value::Pair(pair)),
                    place,
                },
            ],
        ) => {
            let variables = Argument {
                value: Ok(pair.1.clone()),
                place: *place,
            };
            request.vars = Some(names(algebra, &variables)?);
            request.order = Ok(Written::all(match pair.0.word() {
                Some("tdeg") => Block::Grevlex,
                Some("grlex") => Block::Deglex,
                _ => Block::Lex,
            }));
        }
        (Maple, [order]) => {
            return Err(order.place.that(
                "is not understood as an order",
                "write plex, grlex or tdeg with the variables",
            ));
        }
        _ => {
            return Err(call.place.that(
                "is not understood",
                "give the polynomials, their variables and options only",
            ));
        }
    }
    for (key, option) in &call.options {
        let value = option.value.as_ref().ok();
        let word = value.and_then(Value::word).unwrap_or_default();
        match (*key, word) {
            ("method" | "Method" | "polys", _) => {}
            ("order", _) => request.order = named_order(option),
            ("MonomialOrder", "Lexicographic") => {}
            ("MonomialOrder", "DegreeLexicographic") => {
                request.order = Ok(Written::all(Block::Deglex))
            }
            ("MonomialOrder", "DegreeReverseLexicographic") => {
                request.order = Ok(Written::all(Block::Grevlex))
            }
            ("MonomialOrder", _) => request.order = Err(option.place.foreign_order()),
            ("modulus" | "Modulus" | "characteristic", _) => match value.and_then(Value::integer) {
                Some(size) if size.is_zero() && language != SymPy => {}
                Some(size) => request.coefficients = field(algebra, size, option.place.at),
                None => request.coefficients = Err(option.place.foreign_coefficients()),
            },
            ("domain" | "CoefficientDomain", _)
                if call.options.iter().any(|(key, _)| key.ends_with("odulus")) =>
            {
                return Err(option.place.not_understood());
            }
            ("CoefficientDomain", "Rationals" | "RationalFunctions") => {}
            ("CoefficientDomain", "Integers") => request.coefficients = Ok(Ring::Integers),
            ("domain", _) => {
                request.coefficients = match value {
                    Some(Value::Coefficients(ring)) => Ok(Ring::clone(ring)),
                    _ if matches!(word, "ZZ" | "QQ" | "Z" | "Q")
                        || word.starts_with("GF(") && word.ends_with(')') =>
                    {
                        in_text(word, option.place.at, crate::ring::read_ring)
                    }
                    _ => Err(option.place.foreign_coefficients()),
                };
                if matches!(request.coefficients, Ok(Ring::Integers))
                    && algebra.given.ring.is_none()
                {
                    let remark = "the ring is ZZ as written, though SymPy computes over QQ; `--ring QQ` does as SymPy";
                    state.remarks.push((option.place.at, remark.to_owned()));
                }
            }
            _ => return Err(option.place.not_understood()),
        }
    }
    Ok(request)
}

/// A list that no call asks about is over the rationals, in the symbols that occur.
pub(in crate::script) fn in_own_ring(
    state: &mut State,
    ideal: &Ideal,
    place: Place,
) -> Outcome<Ideal> {
    let request = Request {
        coefficients: Ok(Ring::Rationals),
        vars: None,
        order: Ok(Written::all(Block::Grevlex)),
    };
    match state.language {
        SymPy => in_ring(state, ideal, request, place),
        // A name such as `Pi` or `I` need not be a variable.
        _ => Err(place.fault(
            "no call asks for a basis of this, so its variables are not known",
            "ask for the basis in the script",
        )),
    }
}

fn in_ring(state: &mut State, ideal: &Ideal, request: Request, place: Place) -> Outcome<Ideal> {
    let algebra = &mut state.algebra;
    let mut used = BTreeSet::new();
    for generator in ideal.generators.polynomials() {
        used.extend(
            generator
                .terms
                .iter()
                .flat_map(|term| term.monomial.iter().map(|factor| factor.0)),
        );
    }
    let mut used: Vec<_> = used
        .into_iter()
        .filter_map(|variable| algebra.variable_name(ideal.ring, variable))
        .collect();
    // These two put in the value that a symbol has got since a formula was written.
    let has_value = |name: &&&str| {
        let environment = &state.environment;
        let stem = stem(name, state.language).or_else(|| {
            name.split_once('_')
                .map(|(stem, _)| stem)
                .filter(|_| state.language == Mathematica)
        });
        let is_subscripted = state.language == Mathematica
            && name.contains('_')
            && environment.is_bound("Subscript");
        environment.is_bound(name)
            || environment.has_family(name)
            || stem.is_some_and(|stem| environment.is_bound(stem))
            || is_subscripted
    };
    if let Some(name) = used
        .iter()
        .find(has_value)
        .filter(|_| state.language.has_free_symbols())
    {
        return Err(place.fault(
            format!(
                "{} has got a value since it was used as a symbol",
                crate::error::quote(name)
            ),
            "assign values before they are used",
        ));
    }
    used.sort_by_cached_key(|name| sympy_rank(name));
    let vars = request.vars.unwrap_or_else(|| {
        used.iter()
            .map(|name| ((*name).to_owned(), place.at))
            .collect()
    });
    let declaration = Declaration {
        coefficients: request.coefficients,
        vars,
        order: request.order,
        components: Components::DEFAULT,
        base: None,
    };
    let ring = algebra.declare(declaration, place.at)?;
    algebra.coefficients(ring)?;
    let transfer = |generator: Rc<_>| {
        Ok(Value::polynomial(
            ring,
            algebra.transfer(&generator, ring, place.at)?,
        ))
    };
    Ok(Ideal {
        ring,
        rank: 0,
        generators: ideal
            .generators
            .polynomials()
            .map(transfer)
            .collect::<Outcome<_>>()?,
        ..ideal.clone()
    })
}

/// SymPy sorts symbols as x, y, z, then p to w, then a to o, then all others; numbers ascend.
fn sympy_rank(name: &str) -> (usize, String, u64) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let rank = "xyzpqrstuvwabcdefghijklmno"
        .find(stem)
        .filter(|_| stem.len() == 1);
    (
        rank.unwrap_or(usize::MAX),
        stem.to_owned(),
        name[stem.len()..].parse().unwrap_or(0),
    )
}
