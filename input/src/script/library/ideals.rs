//! Constructors of ideals, and the functions that keep an ideal or tell its generators.

use std::rc::Rc;

use grobcert_certificates::Ring;

use super::call::{Call, in_text};
use super::macaulay2::classic;
use crate::error::Outcome;
use crate::expression::Scope;
use crate::language::Language::*;
use crate::script::algebra::Algebra;
use crate::script::choice::Rival;
use crate::script::faults::Place;
use crate::script::state::State;
use crate::script::value::{Ideal, List, Listing, Matrix, RingId, Shape, Value};

pub(super) fn construct(state: &mut State, name: &str, call: &Call) -> Outcome<Value> {
    let ideal = build(state, name, call);
    match &ideal {
        Ok(ideal) => state.choice.construct(ideal, call.place.at),
        Err(fault) => state.choice.rival(Rival::OfLists, fault),
    }
    ideal.map(Value::Ideal)
}

fn build(state: &mut State, name: &str, call: &Call) -> Outcome<Rc<Ideal>> {
    let (language, place) = (state.language, call.place);
    let mut values = call.values()?;
    let ring = match values.first() {
        Some(&Value::Ring(ring))
            if matches!(language, Magma | Sage | Oscar) && values.len() > 1 =>
        {
            Some(ring)
        }
        _ if language == Singular => Some(state.algebra.current(place.at)?),
        _ => None,
    };
    if ring.is_some() && language != Singular {
        values.remove(0);
    }
    match &values[..] {
        [Value::Basis(ideal) | Value::Ideal(ideal)]
            if name != "monomialIdeal"
                && ideal.listing == Listing::Other
                && ideal.rank == 0
                && ring.is_none_or(|ring| ring == ideal.ring) =>
        {
            state.has_computed |= matches!(values[0], Value::Basis(_));
            return Ok(ideal.clone());
        }
        [Value::Text(text)] if language == Macaulay2 => {
            values = classic(state, &text.clone(), place)?.concat()
        }
        _ => {}
    }
    let algebra = &mut state.algebra;
    let (mut flat, sources) = algebra.flatten(values, place.at)?;
    if let (Some(ring), Sage) = (ring, language) {
        let convert = |value: Value| {
            if value.depth() == 0 {
                coerce(algebra, value, ring, place)
            } else {
                Ok(value)
            }
        };
        flat = flat.into_iter().map(convert).collect::<Outcome<_>>()?;
    }
    let is_proper = |value: &Value| {
        value
            .number()
            .is_some_and(|number| !number.is_zero() && number != crate::number::Number::ONE)
    };
    let is_of_numbers = ring.is_none()
        && flat.iter().all(|value| value.number().is_some())
        && flat.iter().any(is_proper);
    let mut ideal = algebra.ideal(flat, ring, place)?;
    if is_of_numbers && *algebra.coefficients(ideal.ring)? != Ring::Integers {
        return Err(place.that(
            "is an ideal of numbers, not of the polynomial ring",
            "make a generator a polynomial",
        ));
    }
    algebra.sources[ideal.identity].extend(sources);
    match language {
        Singular if ideal.generators.is_empty() => ideal.listing = Listing::Unset,
        Macaulay2 if name == "monomialIdeal" => ideal = algebra.minimal(ideal, place)?,
        // These may drop zeros or repeats.
        Magma | Oscar | Maple => ideal.listing = Listing::Other,
        Sage if ring.is_none() || algebra.rings[ideal.ring].declared.vars.len() == 1 => {
            ideal.listing = Listing::Other
        }
        _ => {}
    }
    Ok(ideal.into())
}

/// `R(f)`: a number, a string, or a polynomial whose variables the ring has.
pub(in crate::script) fn coerce(
    algebra: &mut Algebra,
    value: Value,
    ring: RingId,
    place: Place,
) -> Outcome<Value> {
    let coefficients = algebra.coefficients(ring)?.clone();
    let terms = match value {
        Value::Text(text) if algebra.language == Sage => {
            let mut scope = Scope::new(&coefficients, Some(&[]));
            let mut exchange = |scope: &mut Scope| {
                std::mem::swap(&mut scope.variables, &mut algebra.rings[ring].variables);
                std::mem::swap(&mut scope.budget, &mut algebra.budget);
            };
            exchange(&mut scope);
            let terms = in_text(&text, place.at, |cursor| scope.polynomial(cursor));
            exchange(&mut scope);
            terms?
        }
        Value::Polynomial(polynomial) if algebra.language == Sage && polynomial.ring != ring => {
            // Otherwise Sage may match the variables by their positions.
            let names = &algebra.rings[polynomial.ring].variables.names;
            let is_subring = names
                .iter()
                .all(|name| algebra.rings[ring].variables.get(name).is_some());
            algebra.budget.spend(names.len(), 16, place.at)?;
            let own = algebra.coefficients(polynomial.ring)?;
            if !is_subring || *own != coefficients && *own != Ring::Integers {
                return algebra
                    .element(Value::Polynomial(polynomial), ring, place)
                    .map(Value::Polynomial);
            }
            algebra.transfer(&polynomial, ring, place.at)?
        }
        other => return algebra.element(other, ring, place).map(Value::Polynomial),
    };
    Ok(Value::polynomial(ring, terms))
}

/// The same ideal, with other generators.
fn regenerated(ideal: &Ideal) -> Rc<Ideal> {
    Rc::new(Ideal {
        listing: Listing::Other,
        ..ideal.clone()
    })
}

/// A Gröbner basis is not computed, but its ideal is known, and is what the script asks about.
pub(super) fn basis(state: &mut State, call: &Call) -> Outcome<Value> {
    let place = call.place;
    let argument = call.arguments.first().ok_or_else(|| place.not_run())?;
    let ideal = match argument.value.clone()? {
        Value::Ideal(ideal) | Value::Basis(ideal) => ideal,
        Value::Matrix(matrix) if matrix.rows != 1 && state.algebra.follows_modules => {
            state.algebra.image(&matrix, place)?.into()
        }
        Value::Matrix(matrix) if matrix.rows != 1 => {
            return Err(argument
                .place
                .that("is a module, not an ideal", "give an ideal"));
        }
        other => state
            .algebra
            .ideal(vec![other], None, argument.place)?
            .into(),
    };
    state.has_computed |= state.choice.has(ideal.identity);
    let order = call
        .options
        .iter()
        .rfind(|(key, _)| matches!(*key, "ordering" | "eliminate"))
        .map(|(_, option)| match &option.value {
            Ok(Value::Symbol(name)) if crate::order::family(name).is_some() => Ok(name.clone()),
            _ => Err(option.place.foreign_order()),
        });
    state.choice.ask(&ideal, order, place);
    // Any other argument may bound the degree.
    let is_whole = call.options.iter().all(|(key, _)| {
        matches!(
            *key,
            "ordering" | "complete_reduction" | "algorithm" | "Strategy"
        )
    });
    match state.language {
        _ if call.arguments.len() > 1 || !is_whole || state.truncates => Err(place.not_run()),
        Singular => Ok(Value::Ideal(regenerated(&ideal))),
        _ => Ok(Value::Basis(regenerated(&ideal))),
    }
}

pub(super) fn call(
    state: &mut State,
    name: &str,
    values: &[Value],
    place: Place,
) -> Outcome<Option<Value>> {
    let (language, algebra) = (state.language, &mut state.algebra);
    Ok(Some(match (name, language, values) {
        ("interred", Singular, [Value::Ideal(ideal)])
        | ("trim", Macaulay2, [Value::Ideal(ideal)]) => {
            state.has_computed = true;
            Value::Ideal(regenerated(ideal))
        }
        ("gens" | "generators" | "entries" | "flatten", Macaulay2, [Value::Basis(_)]) => {
            values[0].clone()
        }
        ("gens" | "generators", Macaulay2, [Value::Ideal(module)]) if module.rank > 0 => {
            Value::Basis(module.clone())
        }
        (_, Macaulay2, [Value::Ideal(module)]) if module.rank > 0 && name != "numgens" => {
            return Ok(None);
        }
        ("gens" | "generators" | "_*" | "Basis", _, [Value::Ideal(ideal)])
            if ideal.listing > Listing::Minimal && language != Singular =>
        {
            Value::Basis(ideal.clone())
        }
        ("gens" | "generators", Macaulay2, [Value::Ideal(ideal)]) => {
            Value::Matrix(Rc::new(Matrix {
                ring: ideal.ring,
                rows: 1,
                columns: ideal.generators.len(),
                entries: ideal.generators.clone(),
                identity: ideal.identity,
            }))
        }
        ("_*", Macaulay2, [Value::Ideal(ideal)]) | ("gens", Sage, [Value::Ideal(ideal)]) => {
            Value::List(List {
                shape: if language == Sage {
                    Shape::Tuple
                } else {
                    Shape::List
                },
                items: ideal.generators.clone(),
                identity: ideal.identity,
            })
        }
        ("ncols", Singular, [Value::Ideal(ideal)])
        | ("numgens", Macaulay2, [Value::Ideal(ideal)]) => {
            let count = algebra.listed(ideal, place)?.len();
            algebra.count(count)
        }
        ("size", Singular, [Value::Ideal(ideal)]) => {
            let generators = algebra.listed(ideal, place)?;
            algebra.budget.spend(generators.len(), 8, place.at)?;
            algebra.count(
                generators
                    .polynomials()
                    .filter(|f| !f.terms.is_empty())
                    .count(),
            )
        }
        ("maxideal", Singular, [Value::Word(1)]) => {
            let variables = algebra.generators(algebra.current(place.at)?, place.at)?;
            Value::Ideal(algebra.ideal(variables, None, place)?.into())
        }
        ("jacob", Singular, [function @ Value::Polynomial(_)]) => {
            let variables = algebra.generators(algebra.current(place.at)?, place.at)?;
            let derive = |variable| algebra.derivative(function.clone(), variable, place);
            let derivatives = variables.into_iter().map(derive).collect::<Outcome<_>>()?;
            Value::Ideal(algebra.ideal(derivatives, None, place)?.into())
        }
        ("lex" | "deglex" | "degrevlex", Oscar, [variables]) => {
            let ring = algebra.current(place.at)?;
            let is_whole = match variables {
                Value::Ring(_) => true,
                Value::List(list) => {
                    let names = algebra.rings[ring]
                        .declared
                        .vars
                        .iter()
                        .map(|(name, _)| Some(name.clone()));
                    list.items
                        .iter()
                        .map(|item| algebra.name_of(&item))
                        .eq(names)
                }
                _ => false,
            };
            return Ok(is_whole.then(|| Value::Symbol(name.into())));
        }
        _ => return Ok(None),
    }))
}
