//! The functions that are followed: those whose results are certain, generator by generator.

mod call;
mod ideals;
mod macaulay2;
mod modules;
mod orders;
mod rings;
mod symbolic;

use super::faults::Place;
use super::operators::{Operation, Running};
use super::state::State;
use super::value::{INCIDENTAL, List, Shape, Value};
use super::vocabulary::{is_basis, is_constructor};
use crate::error::Outcome;
use crate::language::Language::*;

pub(super) use call::{Argument, Call};
pub(super) use ideals::coerce;
pub(super) use rings::{field, modulo, with_brackets};
pub(super) use symbolic::in_own_ring;

/// The result of a call; `None` if the function is not known. A method's receiver is its first argument.
pub(super) fn call(state: &mut State, name: &str, call: &Call) -> Option<Outcome<Value>> {
    let language = state.language;
    if is_constructor(name) {
        return Some(ideals::construct(state, name, call));
    }
    if is_basis(name, language) {
        return Some(match state.algebra.free {
            Some(_) => symbolic::basis(state, call),
            None => ideals::basis(state, call),
        });
    }
    if let Some(result) = modules::call(state, name, call)
        .or_else(|| rings::call(state, name, call))
        .or_else(|| symbolic::call(state, name, call))
    {
        return Some(result);
    }
    match call
        .values()
        .and_then(|values| on_values(state, name, values, call.place))
    {
        Ok(result) => result.map(Ok),
        Err(fault) if is_known(name) => Some(Err(fault)),
        Err(_) => None,
    }
}

/// Whether an error in the arguments of this function is the cause of its failure.
fn is_known(name: &str) -> bool {
    matches!(
        name,
        "matrix"
            | "vars"
            | "genericMatrix"
            | "gens"
            | "minors"
            | "poly"
            | "append"
            | "extend"
            | "push!"
            | "sum"
            | "prod"
            | "product"
            | "list"
            | "toList"
            | "expand"
            | "diff"
            | "det"
            | "var"
    )
}

fn on_values(
    state: &mut State,
    name: &str,
    values: Vec<Value>,
    place: Place,
) -> Outcome<Option<Value>> {
    let (language, algebra) = (state.language, &mut state.algebra);
    if let ("append" | "extend", Sage | SymPy, [Value::Shared(position), item])
    | ("push!" | "append!", Oscar, [Value::Shared(position), item]) =
        (name, language, &values[..])
    {
        let mut list = algebra.shared[*position].clone()?;
        let item = algebra.content(item.clone())?;
        let more = match matches!(name, "append" | "push!") {
            true => vec![item.clone()],
            false => algebra.items(item.clone(), place)?,
        };
        if more.iter().any(|item| item.depth() > 0) {
            return Ok(None);
        }
        algebra.extend(&mut list.items, more, place.at)?;
        list.identity = algebra.identity([list.identity, item.identity()]);
        algebra.shared[*position] = Ok(list);
        return Ok(Some(Value::Symbol("None".into())));
    }
    let values = values
        .into_iter()
        .map(|value| algebra.content(value))
        .collect::<Outcome<Vec<_>>>()?;
    let small = |value: &Value| {
        i64::try_from(value.integer().ok_or_else(|| place.not_run())?).map_err(|_| place.not_run())
    };
    let is_formula = |value: &Value| matches!(value, Value::Polynomial(_));
    Ok(Some(match (name, language, &values[..]) {
        ("range" | "xrange" | "srange", Sage | SymPy, bounds @ ([_] | [_, _] | [_, _, _])) => {
            let bounds = bounds.iter().map(small).collect::<Outcome<Vec<_>>>()?;
            let (first, end) = if bounds.len() == 1 {
                (0, bounds[0])
            } else {
                (bounds[0], bounds[1])
            };
            algebra.integers(first, end, bounds.get(2).copied().unwrap_or(1), place)?
        }
        ("len", Sage | SymPy, [Value::List(list)])
        | ("length", Oscar | Macaulay2, [Value::List(list)])
        | ("size", Singular, [Value::List(list)])
            if list.shape != Shape::Set =>
        {
            algebra.count(list.items.len())
        }
        ("list" | "tuple" | "Sequence", Sage | SymPy, [Value::List(list)])
        | ("collect", Oscar, [Value::List(list)])
        | ("toList" | "toSequence", Macaulay2, [Value::List(list)])
            if list.shape != Shape::Set =>
        {
            let shape = if matches!(name, "tuple" | "toSequence") {
                Shape::Tuple
            } else {
                Shape::List
            };
            algebra.share(List {
                shape,
                ..list.clone()
            })
        }
        ("toList", Macaulay2, [_, _, ..]) => algebra.list(Shape::List, values, place.at)?,
        ("Append", Magma, [Value::List(list), item])
        | ("append", Macaulay2, [Value::List(list), item])
        | ("Append", Mathematica, [Value::List(list), item]) => {
            let Value::List(last) = algebra.list(Shape::List, vec![item.clone()], place.at)? else {
                return Ok(None);
            };
            Value::List(algebra.concatenate(list.clone(), &last, place.at)?)
        }
        ("join", Macaulay2, [Value::List(first), Value::List(second)])
        | ("Join", Mathematica, [Value::List(first), Value::List(second)])
        | ("vcat", Oscar, [Value::List(first), Value::List(second)]) => {
            let joined = algebra.concatenate(first.clone(), second, place.at)?;
            algebra.share(joined)
        }
        ("sum", Macaulay2 | Sage | SymPy | Oscar, [list @ Value::List(_)])
        | ("Total", Mathematica, [list @ Value::List(_)]) => fold(state, "+", list.clone(), place)?,
        ("prod", Sage | SymPy | Oscar, [list @ Value::List(_)])
        | ("product", Macaulay2, [list @ Value::List(_)]) => fold(state, "*", list.clone(), place)?,
        ("str", Sage | SymPy, [number]) if number.natural().is_some() => {
            Value::Text(small(number)?.to_string().into())
        }
        ("expand" | "Expand", Sage | SymPy | Maple | Mathematica, [formula])
            if is_formula(formula) =>
        {
            formula.clone()
        }
        ("diff", Macaulay2, [variable, function])
        | (
            "diff" | "derivative" | "Derivative" | "D",
            Singular | Magma | Sage | SymPy | Oscar | Maple | Mathematica,
            [function, variable],
        ) if is_formula(function) && (name == "D") == (language == Mathematica) => {
            algebra.derivative(function.clone(), variable.clone(), place)?
        }
        ("det" | "determinant", _, [Value::Matrix(matrix)]) => {
            algebra.determinant(matrix, place)?
        }
        ("bigint", Singular, [number])
        | ("Integer", Sage, [number])
        | ("big" | "BigInt", Oscar, [number])
            if number.integer().is_some() =>
        {
            Value::Integer(number.integer().unwrap_or_default())
        }
        ("poly" | "number", Singular, [value]) if value.number().is_some() || name == "poly" => {
            Value::Polynomial(algebra.element(value.clone(), algebra.current(place.at)?, place)?)
        }
        ("var", Singular, [index]) if index.natural().is_some_and(|index| index > 0) => algebra
            .generator(
                algebra.current(place.at)?,
                small(index)? as usize - 1,
                place.at,
            )?,
        ("gen", Sage | Oscar, [Value::Ring(ring), index])
        | ("Name", Magma, [Value::Ring(ring), index]) => {
            let index = index
                .natural()
                .and_then(|index| index.checked_sub(usize::from(language != Sage)));
            algebra.generator(*ring, index.ok_or_else(|| place.not_run())?, place.at)?
        }
        ("gen", Sage, [Value::Ring(ring)]) => algebra.generator(*ring, 0, place.at)?,
        ("gens" | "generators", Macaulay2 | Sage | Oscar, [Value::Ring(ring)]) => {
            let items = algebra.generators(*ring, place.at)?.into_iter().collect();
            let shape = if language == Sage {
                Shape::Tuple
            } else {
                Shape::List
            };
            algebra.share(List {
                shape,
                items,
                identity: INCIDENTAL,
            })
        }
        ("objgens", Sage, [Value::Ring(ring)]) => {
            let generators = Value::incidental(Shape::Tuple, algebra.generators(*ring, place.at)?);
            Value::incidental(Shape::Tuple, [Value::Ring(*ring), generators])
        }
        ("nvars" | "numgens" | "ngens" | "Rank" | "Ngens", _, [Value::Ring(ring)])
            if !algebra.is_lost(*ring) =>
        {
            algebra.count(algebra.rings[*ring].declared.vars.len())
        }
        ("use", Macaulay2, [Value::Ring(ring)])
        | ("inject_variables", Sage, [Value::Ring(ring)]) => {
            state.enter(*ring, true, place.at)?;
            Value::Ring(*ring)
        }
        _ => match macaulay2::call(state, name, &values, place)? {
            None => return ideals::call(state, name, &values, place),
            Some(value) => value,
        },
    }))
}

/// The sum or the product of a list of polynomials.
pub(super) fn fold(state: &mut State, sign: &str, list: Value, place: Place) -> Outcome<Value> {
    let algebra = &mut state.algebra;
    let mut running = Running::Value(algebra.count(usize::from(sign == "*")));
    for item in algebra.items(list, place)? {
        if item.depth() > 0 {
            return Err(place.not_run());
        }
        running = algebra.step(running, Operation::at(sign, place), item)?;
    }
    algebra.settle(running, place.at)
}
