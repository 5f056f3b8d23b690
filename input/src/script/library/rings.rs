//! Rings of coefficients and polynomial rings, as the languages declare them.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use grobcert_certificates::{Block, Ring};

use super::call::{Argument, Call, in_text};
use super::orders::{macaulay2_components, macaulay2_order, named_order};
use crate::error::Outcome;
use crate::language::Language::*;
use crate::limits::{MAX_PRIME_BITS, MAX_VARIABLES, too_many_variables};
use crate::names::read_names;
use crate::order::Written;
use crate::ring::{integers_mod, polynomial_ring, prime_field};
use crate::script::algebra::{Algebra, Declaration, Names};
use crate::script::components::Components;
use crate::script::faults::Place;
use crate::script::state::State;
use crate::script::value::{INCIDENTAL, List, RingId, Shape, Value};

pub(super) fn call(state: &mut State, name: &str, call: &Call) -> Option<Outcome<Value>> {
    Some(match (name, state.language) {
        ("PolynomialRing" | "PolynomialAlgebra", Magma) => magma(state, call),
        ("PolynomialRing", Sage) => sage(state, call).map(Value::Ring),
        ("polygens" | "polygen", Sage) => {
            sage(state, call).and_then(|ring| variables(state, ring, name == "polygen", call.place))
        }
        ("polynomial_ring" | "PolynomialRing", Oscar) => oscar(state, call),
        ("graded_polynomial_ring", Oscar) if call.arguments.len() == 2 => oscar(state, call),
        ("ring", SymPy) => sympy(state, call),
        ("TermOrder", Sage) => match &call.values().ok()?[..] {
            [name @ Value::Text(_)] => Ok(name.clone()),
            _ => return None,
        },
        (_, Singular | Maple | Mathematica) => return None,
        _ => {
            let coefficients = named_coefficients(&mut state.algebra, name, call)?;
            coefficients.map(|ring| Value::Coefficients(ring.into()))
        }
    })
}

fn named_coefficients(algebra: &mut Algebra, name: &str, call: &Call) -> Option<Outcome<Ring>> {
    let is_modular = matches!(
        name,
        "Integers" | "IntegerRing" | "IntegerModRing" | "ResidueClassRing" | "Zmod"
    );
    let is_field = matches!(name, "GF" | "FF" | "FiniteField" | "GaloisField");
    match (name, &call.arguments[..]) {
        ("Integers" | "IntegerRing" | "RingOfIntegers", []) => Some(Ok(Ring::Integers)),
        ("Rationals" | "RationalField", []) => Some(Ok(Ring::Rationals)),
        (_, [size]) if is_modular || is_field => Some(size.value.clone().and_then(|value| {
            let number = value
                .integer()
                .ok_or_else(|| call.place.foreign_coefficients())?;
            match is_field {
                true => field(algebra, number, size.place.at),
                false => integers_mod(number, size.place.at),
            }
        })),
        (_, [size, _]) if is_field => {
            // The second argument is an exponent in Magma, and the name of a generator in Sage.
            let number = size
                .value
                .clone()
                .ok()?
                .integer()
                .filter(|_| algebra.language == Sage)?;
            Some(field(algebra, number, size.place.at))
        }
        _ => None,
    }
}

/// A script may name many fields, and each takes a test of primality.
pub(in crate::script) fn field(algebra: &mut Algebra, size: IBig, at: usize) -> Outcome<Ring> {
    let words = size.bit_len().min(MAX_PRIME_BITS) / 64;
    algebra.budget.spend(128, (1 + words).pow(3), at)?;
    prime_field(size, at)
}

/// `ZZ/n`.
pub(in crate::script) fn modulo(algebra: &mut Algebra, n: IBig, at: usize) -> Outcome<Value> {
    let ring = field(algebra, n.clone(), at).or_else(|_| integers_mod(n, at))?;
    Ok(Value::Coefficients(ring.into()))
}

/// The coefficients that a value stands for. A polynomial ring in one variable makes a tower.
fn coefficients(algebra: &Algebra, base: &Argument) -> (Outcome<Ring>, Option<RingId>) {
    match &base.value {
        Ok(Value::Coefficients(ring)) => (Ok(Ring::clone(ring)), None),
        Ok(Value::Ring(id)) => {
            let ring = match (
                algebra.coefficients(*id),
                &algebra.rings[*id].declared.vars[..],
            ) {
                (Ok(ring), [(symbol, at)]) => polynomial_ring(ring.clone(), symbol, *at),
                (Err(fault), _) => Err(fault),
                _ => Err(base.place.foreign_coefficients()),
            };
            (ring, Some(*id))
        }
        Err(fault) if fault.at() != base.place.at || fault.is_limit() => (Err(fault.clone()), None),
        _ => (Err(base.place.foreign_coefficients()), None),
    }
}

fn declare(
    state: &mut State,
    base: &Argument,
    vars: Names,
    order: Outcome<Written>,
    place: Place,
) -> Outcome<RingId> {
    let (coefficients, base) = coefficients(&state.algebra, base);
    let declaration = Declaration {
        coefficients,
        vars,
        order,
        components: Components::DEFAULT,
        base,
    };
    let ring = state.algebra.declare(declaration, place.at)?;
    if state.algebra.free.is_none() {
        state.enter(ring, state.language == Macaulay2, place.at)?;
    }
    Ok(ring)
}

fn variables(state: &mut State, ring: RingId, alone: bool, place: Place) -> Outcome<Value> {
    let mut variables = state.algebra.generators(ring, place.at)?;
    Ok(match variables.pop_if(|_| alone) {
        Some(only) if variables.is_empty() => only,
        Some(_) => return Err(place.not_understood()),
        None => state.algebra.share(List {
            shape: if state.language == Oscar {
                Shape::List
            } else {
                Shape::Tuple
            },
            items: variables.into_iter().collect(),
            identity: INCIDENTAL,
        }),
    })
}

/// The names in symbols, variables, strings and lists of these.
pub(super) fn names(algebra: &mut Algebra, argument: &Argument) -> Outcome<Names> {
    let place = argument.place;
    let mut names = Vec::new();
    for value in algebra.flatten(vec![argument.value.clone()?], place.at)?.0 {
        match (&value, algebra.name_of(&value)) {
            (_, Some(name)) => names.push((name, place.at)),
            (Value::Text(text), _) => {
                let listed = in_text(text, place.at, read_names)?;
                names.extend(listed.into_iter().map(|(name, _)| (name, place.at)));
            }
            _ => {
                return Err(place.that(
                    "is not understood as names of variables",
                    "list the variables by their names",
                ));
            }
        }
        if names.len() > MAX_VARIABLES {
            return Err(too_many_variables(place.at));
        }
    }
    Ok(names)
}

fn all_names(algebra: &mut Algebra, arguments: &[Argument]) -> Outcome<Names> {
    let lists: Outcome<Vec<_>> = arguments
        .iter()
        .map(|argument| names(algebra, argument))
        .collect();
    Ok(lists?.concat())
}

fn numbered(
    algebra: &mut Algebra,
    count: usize,
    at: usize,
    name: impl Fn(usize) -> String,
) -> Outcome<Names> {
    if count > MAX_VARIABLES {
        return Err(too_many_variables(at));
    }
    algebra.budget.store(count * (64 + name(0).len()), at)?;
    Ok((0..count).map(|index| (name(index), at)).collect())
}

/// `QQ[x, y]` or `QQ['x, y']`.
pub(in crate::script) fn with_brackets(
    state: &mut State,
    base: &Argument,
    call: &Call,
) -> Outcome<Value> {
    let place = call.place;
    let mut vars = all_names(&mut state.algebra, &call.arguments)?;
    let mut order = Ok(Written::all(Block::Grevlex));
    match state.language {
        Macaulay2 => order = macaulay2_order(call, vars.len())?,
        _ => {
            if let Some((_, given)) = call.options.iter().find(|(key, _)| *key == "names") {
                vars = agreeing(names(&mut state.algebra, given)?, vars, None, place)?;
            }
        }
    }
    // In Sage `ZZ[I]` adjoins a number.
    let is_number = |argument: &Argument| matches!(&argument.value, Ok(Value::Symbol(name)) if matches!(&**name, "I" | "i"));
    if vars.is_empty() || state.language == Sage && call.arguments.iter().any(is_number) {
        return Err(place.not_understood());
    }
    let is_alone = vars.len() == 1;
    let components = macaulay2_components(call, vars.len());
    let ring = declare(state, base, vars, order, place)?;
    state.algebra.rings[ring].declared.components = components;
    if state.language != Oscar {
        return Ok(Value::Ring(ring));
    }
    let variables = variables(state, ring, is_alone, place)?;
    Ok(Value::incidental(
        Shape::Tuple,
        [Value::Ring(ring), variables],
    ))
}

/// The names before the `=`, if those in the call and their number agree with them.
fn agreeing(outer: Names, inner: Names, count: Option<usize>, place: Place) -> Outcome<Names> {
    let agree = outer.is_empty()
        || inner.is_empty()
        || outer
            .iter()
            .map(|name| &name.0)
            .eq(inner.iter().map(|name| &name.0));
    let vars = if outer.is_empty() { inner } else { outer };
    if vars.is_empty() || !agree || count.is_some_and(|count| count != vars.len()) {
        let cause = "the names and the number of this ring's variables are missing or disagree";
        return Err(place.fault(cause, "name each variable once"));
    }
    Ok(vars)
}

/// `P<x, y> := PolynomialRing(K, 2, "grevlex")`, with lex as the default.
fn magma(state: &mut State, call: &Call) -> Outcome<Value> {
    let place = call.place;
    let (base, rest) = call.split_first()?;
    let count = match rest.first() {
        Some(rank) => rank
            .value
            .clone()?
            .natural()
            .ok_or_else(|| rank.place.not_understood())?,
        None => 1,
    };
    let vars = match call
        .options
        .iter()
        .find(|(key, _)| matches!(*key, "names" | "stem"))
    {
        // `P<[x]>` names the variables x[1], x[2], ...
        Some(("stem", stem)) => numbered(&mut state.algebra, count, stem.place.at, |k| {
            format!("{}[{}]", stem.place.source, k + 1)
        })?,
        Some((_, given)) => names(&mut state.algebra, given)?,
        None => {
            return Err(place.fault(
                "the variables of this ring have no names",
                "name them as in P<x, y> := ...",
            ));
        }
    };
    if vars.len() != count {
        let cause = format!(
            "the ring has {count} variables, but {} are named",
            vars.len()
        );
        return Err(Place {
            at: vars.first().map_or(place.at, |first| first.1),
            ..place
        }
        .fault(cause, "name each variable once"));
    }
    let order = match rest {
        [] | [_] => Ok(Written::all(Block::Lex)),
        [_, name] => named_order(name),
        [_, name, ..] => Err(name.place.foreign_order()),
    };
    declare(state, base, vars, order, place).map(Value::Ring)
}

/// `PolynomialRing(K, 3, 'x', order='lex')`, with grevlex as the default.
fn sage(state: &mut State, call: &Call) -> Outcome<RingId> {
    let (place, algebra) = (call.place, &mut state.algebra);
    let (base, rest) = call.split_first()?;
    let mut order = Ok(Written::all(Block::Grevlex));
    let (mut count, mut outer, mut inner) = (None, Vec::new(), Vec::new());
    let options = call.options.iter().map(|(key, option)| (*key, option));
    for (key, argument) in rest.iter().map(|argument| ("", argument)).chain(options) {
        let number = argument.value.as_ref().ok().and_then(Value::natural);
        match key {
            "order" => order = named_order(argument),
            "implementation" | "sparse" => {}
            "" | "n" if number.is_some() && count.is_none() => count = number,
            "names" if !inner.is_empty() => outer = names(algebra, argument)?,
            "" | "names" | "name" if inner.is_empty() => inner = names(algebra, argument)?,
            _ => return Err(argument.place.not_understood()),
        }
    }
    // With a number, 'x' stands for x0, x1, ..., and 'xyz' for as many letters as it has.
    if let (Some(count @ 2..), [(stem, at)]) = (count, &inner[..]) {
        if stem.ends_with([']', ')']) {
            return Err(place.not_understood());
        }
        let letters: Vec<_> = stem.chars().collect();
        let spelled = letters.len() == count && letters.iter().all(|c| c.is_alphabetic());
        inner = numbered(algebra, count, *at, |k| {
            if spelled {
                letters[k].to_string()
            } else {
                format!("{stem}{k}")
            }
        })?;
    }
    let vars = agreeing(outer, inner, count, place)?;
    declare(state, base, vars, order, place)
}

/// `polynomial_ring(K, [:x, :y])`, which gives the ring and each group of variables.
fn oscar(state: &mut State, call: &Call) -> Outcome<Value> {
    let (place, algebra) = (call.place, &mut state.algebra);
    let (base, rest) = call.split_first()?;
    let mut order = Ok(Written::all(Block::Grevlex));
    for (key, option) in &call.options {
        match *key {
            "cached" | "internal_ordering" => {}
            "ordering" => order = named_order(option),
            _ => return Err(option.place.not_understood()),
        }
    }
    let values = rest
        .iter()
        .map(|argument| algebra.content(argument.value.clone()?))
        .collect::<Outcome<Vec<_>>>()?;
    let groups = match &values[..] {
        [count] | [count, Value::Symbol(_) | Value::Text(_)] if count.natural().is_some() => {
            let stem = values.get(1).and_then(Value::word).unwrap_or("x");
            vec![numbered(
                algebra,
                count.natural().unwrap_or_default(),
                place.at,
                |k| format!("{stem}{}", k + 1),
            )?]
        }
        _ => {
            let group = |(value, argument): (&Value, &Argument)| match value {
                Value::Pair(pair) => {
                    let indices = algebra.items(pair.1.clone(), argument.place)?;
                    let name = |index: &Value| match (pair.0.word()?, index.natural()?) {
                        (stem, index) if stem.contains('#') => {
                            Some((stem.replace('#', &index.to_string()), place.at))
                        }
                        (stem, index) => Some((format!("{stem}[{index}]"), place.at)),
                    };
                    indices
                        .iter()
                        .map(name)
                        .collect::<Option<Names>>()
                        .ok_or_else(|| argument.place.not_understood())
                }
                _ => names(algebra, argument),
            };
            values.iter().zip(rest).map(group).collect::<Outcome<_>>()?
        }
    };
    let is_alone = matches!(values[..], [Value::Symbol(_) | Value::Text(_)]);
    let ring = declare(state, base, groups.concat(), order, place)?;
    if is_alone {
        return Ok(Value::incidental(
            Shape::Tuple,
            [Value::Ring(ring), variables(state, ring, true, place)?],
        ));
    }
    let mut all = state.algebra.generators(ring, place.at)?.into_iter();
    let group = |names: &Names| {
        let items = all.by_ref().take(names.len()).collect();
        state.algebra.share(List {
            shape: Shape::List,
            items,
            identity: INCIDENTAL,
        })
    };
    Ok(Value::incidental(
        Shape::Tuple,
        std::iter::once(Value::Ring(ring)).chain(groups.iter().map(group)),
    ))
}

/// `ring("x, y", QQ, grevlex)`, which gives the ring and its variables, with lex as the default.
fn sympy(state: &mut State, call: &Call) -> Outcome<Value> {
    let (given, base, order) = match (&call.arguments[..], &call.options[..]) {
        ([given, base], []) => (given, base, Ok(Written::all(Block::Lex))),
        ([given, base, order], []) | ([given, base], [("order", order)]) => {
            (given, base, named_order(order))
        }
        _ => return Err(call.place.not_understood()),
    };
    let vars = names(&mut state.algebra, given)?;
    let ring = declare(state, base, vars, order, call.place)?;
    let variables = state.algebra.generators(ring, call.place.at)?;
    Ok(Value::incidental(
        Shape::Tuple,
        std::iter::once(Value::Ring(ring)).chain(variables),
    ))
}
