//! Monomial orders, as the languages name them.

use super::call::{Argument, Call, in_text};
use crate::error::Outcome;
use crate::order::{Written, family, read_order, weight};
use crate::script::components::Components;
use crate::script::faults::Place;
use crate::script::value::{List, Shape, Value};
use grobcert_certificates::Block;

/// An order by its name, or blocks as a problem file writes them.
pub(super) fn named_order(argument: &Argument) -> Outcome<Written> {
    let at = argument.place.at;
    let name = argument.value.as_ref().ok().and_then(Value::word);
    let order = name.and_then(|name| in_text(name, at, read_order).ok());
    order
        .map(|order| Written { at, ..order })
        .ok_or_else(|| argument.place.foreign_order())
}

/// An error within says that the order is none of ours; one without, that the ring is none.
pub(super) fn macaulay2_order(call: &Call, variables: usize) -> Outcome<Outcome<Written>> {
    let mut order = None;
    for (key, option) in &call.options {
        let given = match (*key, &option.value) {
            ("MonomialSize" | "Heft" | "Join" | "DegreeRank", _) => continue,
            ("Degrees", Ok(Value::List(degrees))) if is_standard(degrees) => continue,
            ("MonomialOrder", Ok(value)) => macaulay2_blocks(value, variables, option.place),
            ("Weights", Ok(value)) => macaulay2_blocks(
                &Value::Pair((Value::Symbol("Weights".into()), value.clone()).into()),
                variables,
                option.place,
            ),
            ("MonomialOrder" | "Weights" | "Degrees", _) => Err(option.place.foreign_order()),
            _ => {
                let remedy = "only commutative polynomial rings are read; leave the option out";
                let at = call.place.find(key);
                return Err(
                    Place { at, source: key }.that("is an option that is not understood", remedy)
                );
            }
        };
        order = Some(if order.is_none() {
            given
        } else {
            Err(call.place.foreign_order())
        });
    }
    Ok(order.unwrap_or_else(|| Ok(Written::all(Block::Grevlex))))
}

/// Where `Position => Up` or `Down` stands in the order, and which it is.
pub(super) fn macaulay2_components(call: &Call, variables: usize) -> Components {
    let option = call.options.iter().find(|(key, _)| *key == "MonomialOrder");
    let mut parts = match option.map(|(_, option)| &option.value) {
        Some(Ok(Value::List(list))) => list.items.iter().collect(),
        Some(Ok(other)) => vec![other.clone()],
        _ => Vec::new(),
    };
    let value_of = |part: &Value, key| match part {
        Value::Pair(pair) if pair.0.word() == Some(key) => Some(pair.1.clone()),
        _ => None,
    };
    parts.retain(|part| value_of(part, "MonomialSize").is_none());
    let size = |part: &Value| match part {
        Value::Symbol(_) => Some(variables),
        _ => (value_of(part, "Lex").or(value_of(part, "GRevLex")))
            .map_or(part.natural(), |size| size.natural()),
    };
    // The variables that the blocks leave make one more block at the end.
    let covered = parts.iter().filter_map(size).fold(0, usize::saturating_add);
    let count = parts.len() + usize::from(covered < variables);
    let mut found = parts.iter().enumerate();
    match found.find_map(|(index, part)| Some((index, value_of(part, "Position")?))) {
        Some((index, way)) => Components::at(index, count, way.word() == Some("Down")),
        None => Components::DEFAULT,
    }
}

/// Whether each degree is 1, as in `{1, 1}` or `{2:1}`.
fn is_standard(degrees: &List) -> bool {
    degrees.items.iter().all(|degree| match &degree {
        Value::List(repeated) => repeated.shape == Shape::Tuple && is_standard(repeated),
        _ => degree.natural() == Some(1),
    })
}

/// Variables that the blocks leave are in grevlex.
fn macaulay2_blocks(value: &Value, variables: usize, place: Place) -> Outcome<Written> {
    let parts = match value {
        Value::List(list) => list.items.iter().collect(),
        other => vec![other.clone()],
    };
    let mut order = Written::all(Block::Grevlex);
    order.at = place.at;
    let size = |value: &Value| {
        value
            .natural()
            .filter(|size| (1..=variables).contains(size))
    };
    for (position, part) in parts.iter().enumerate() {
        let block = match part {
            Value::Symbol(name)
                if position + 1 == parts.len() && (position == 0 || &**name != "GLex") =>
            {
                order.rest = Some(family(name).ok_or_else(|| place.foreign_order())?);
                continue;
            }
            Value::Pair(pair) => match (pair.0.word(), &pair.1) {
                (Some("Position" | "MonomialSize"), _) => continue,
                // Weights take up no variables there, so they are our block only if they weigh them all.
                (Some("Weights"), Value::List(list)) if parts.len() == 1 => {
                    let weights = list.items.iter().map(|item| {
                        weight(
                            item.natural().ok_or_else(|| place.foreign_order())? as u64,
                            place.at,
                        )
                    });
                    return Ok(Written::blocks(
                        vec![Block::Weights(weights.collect::<Outcome<_>>()?)],
                        place.at,
                    ));
                }
                (Some(name @ ("Lex" | "GRevLex")), value) => family(name)
                    .zip(size(value))
                    .map(|(family, size)| family(size)),
                _ => None,
            },
            other => size(other).map(Block::Grevlex),
        };
        order
            .blocks
            .push(block.ok_or_else(|| place.foreign_order())?);
    }
    Ok(order)
}
