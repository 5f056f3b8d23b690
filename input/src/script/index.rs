//! Entries of lists, ideals and matrices, and names with indices.

use grobcert_certificates::Ring;

use super::algebra::{Algebra, ITEM};
use super::faults::Place;
use super::operators::Operation;
use super::value::{Ideal, Items, List, Listing, Matrix, Shape, Value};
use crate::error::Outcome;
use crate::language::Language::*;
use crate::limits::{MAX_VARIABLES, too_many_variables};

/// The position that an index means among so many items, counted from 0.
fn position(algebra: &Algebra, index: &Value, length: usize) -> Option<usize> {
    let index = i64::try_from(index.integer()?).ok()?;
    match algebra.language {
        Sage | SymPy | Macaulay2 if index < 0 => {
            length.checked_add_signed(isize::try_from(index).ok()?)
        }
        Sage | SymPy | Macaulay2 => usize::try_from(index).ok(),
        _ => usize::try_from(index).ok()?.checked_sub(1),
    }
}

pub(super) fn get(
    algebra: &mut Algebra,
    owner: Value,
    indices: &[Value],
    place: Place,
) -> Outcome<Value> {
    let (language, unknown) = (algebra.language, || place.not_understood());
    let (items, shape) = match (algebra.content(owner)?, indices) {
        (Value::List(list), [_]) if list.shape != Shape::Set => (list.items, list.shape),
        (Value::Ideal(module), [index]) if module.rank > 0 && language == Singular => {
            let generators = algebra.listed(&module, place)?;
            return match position(algebra, index, 0).and_then(|at| generators.get(at)) {
                Some(Value::Polynomial(generator)) => algebra.as_vector(generator, place),
                _ => Err(unknown()),
            };
        }
        (Value::Ideal(module), _) if module.rank > 0 => return Err(unknown()),
        (Value::Ideal(ideal), [index])
            if language == Singular || language == Macaulay2 && index.natural().is_some() =>
        {
            (algebra.listed(&ideal, place)?, Shape::Tuple)
        }
        (Value::Ring(ring), [index]) if language == Macaulay2 => {
            let index = index.natural().ok_or_else(unknown)?;
            return algebra.generator(ring, index, place.at);
        }
        (Value::Matrix(matrix), [row, column]) => {
            return entry(algebra, &matrix, row, column)
                .and_then(|at| matrix.entries.get(at))
                .ok_or_else(unknown);
        }
        (Value::Matrix(matrix), [Value::List(pair)])
            if language == Macaulay2 && pair.shape == Shape::Tuple =>
        {
            return get(
                algebra,
                Value::Matrix(matrix),
                &pair.items.iter().collect::<Vec<_>>(),
                place,
            );
        }
        (Value::Symbol(name), _) => return Err(algebra.undeclared(&name, place.at)),
        _ => return Err(unknown()),
    };
    let item = |algebra: &Algebra, index: &Value| items.get(position(algebra, index, items.len())?);
    let selected: Option<Vec<_>> = match algebra.content(indices[0].clone())? {
        Value::Pair(bounds) => {
            let bound = |value: &Value, default| match value {
                Value::Symbol(name) if &**name == "None" => Some(default),
                _ => Some(
                    value
                        .integer()
                        .map(|_| position(algebra, value, items.len()).unwrap_or(0))?
                        .min(items.len()),
                ),
            };
            let range = bound(&bounds.0, 0).zip(bound(&bounds.1, items.len()));
            range.map(|(first, end)| (first..end).filter_map(|index| items.get(index)).collect())
        }
        Value::List(list)
            if !language.is_python()
                && list.shape != Shape::Set
                && (language != Macaulay2 || list.shape == Shape::List) =>
        {
            list.items
                .iter()
                .map(|index| item(algebra, &index))
                .collect()
        }
        index => return item(algebra, &index).ok_or_else(unknown),
    };
    let shape = if language == Singular {
        Shape::Tuple
    } else {
        shape
    };
    algebra.list(shape, selected.ok_or_else(unknown)?, place.at)
}

fn entry(algebra: &Algebra, matrix: &Matrix, row: &Value, column: &Value) -> Option<usize> {
    let row = position(algebra, row, 0).filter(|&row| row < matrix.rows)?;
    Some(
        row * matrix.columns
            + position(algebra, column, 0).filter(|&column| column < matrix.columns)?,
    )
}

/// The value after `owner[indices] = item`.
pub(super) fn set(
    algebra: &mut Algebra,
    owner: Value,
    indices: &[Value],
    item: Value,
    place: Place,
) -> Outcome<Value> {
    let unknown = || place.not_understood();
    if item.depth() > 0 {
        return Err(unknown());
    }
    match (owner, indices) {
        (Value::Shared(shared), [index]) => {
            let mut list = std::mem::replace(&mut algebra.shared[shared], Err(unknown()))?;
            let position =
                position(algebra, index, list.items.len()).filter(|&at| at < list.items.len());
            store(
                algebra,
                &mut list.items,
                position.ok_or_else(unknown)?,
                item,
                place,
            )?;
            list.identity = algebra.identity([list.identity]);
            algebra.shared[shared] = Ok(list);
            Ok(Value::Shared(shared))
        }
        (Value::List(mut list), [index])
            if algebra.language == Magma && list.shape == Shape::List =>
        {
            let position = position(algebra, index, 0).filter(|&at| at <= list.items.len());
            store(
                algebra,
                &mut list.items,
                position.ok_or_else(unknown)?,
                item,
                place,
            )?;
            Ok(Value::List(List {
                identity: algebra.identity([list.identity]),
                ..list
            }))
        }
        (Value::Ideal(ideal), [index]) if algebra.language == Singular => {
            let mut ideal = std::rc::Rc::unwrap_or_clone(ideal);
            ideal.generators = algebra.listed(&ideal, place)?;
            let position = position(algebra, index, 0).ok_or_else(unknown)?;
            let gap = position.saturating_sub(ideal.generators.len());
            algebra.budget.foresee(gap, ITEM, place.at)?;
            let zeros = std::iter::repeat_n(Value::polynomial(ideal.ring, Vec::new()), gap);
            algebra.extend(&mut ideal.generators, zeros, place.at)?;
            let item = if ideal.rank > 0 {
                let (generator, length) = algebra.as_generator(item, ideal.ring, place)?;
                ideal.rank = ideal.rank.max(length);
                generator
            } else {
                Value::Polynomial(algebra.element(item, ideal.ring, place)?)
            };
            store(algebra, &mut ideal.generators, position, item, place)?;
            let (identity, listing) = (algebra.identity([ideal.identity]), Listing::Exact);
            Ok(Value::Ideal(
                Ideal {
                    identity,
                    listing,
                    ..ideal
                }
                .into(),
            ))
        }
        (Value::Matrix(matrix), [row, column]) if algebra.language == Singular => {
            let mut matrix = std::rc::Rc::unwrap_or_clone(matrix);
            let position = entry(algebra, &matrix, row, column).ok_or_else(unknown)?;
            let item = Value::Polynomial(algebra.element(item, matrix.ring, place)?);
            store(algebra, &mut matrix.entries, position, item, place)?;
            Ok(Value::Matrix(matrix.into()))
        }
        _ => Err(unknown()),
    }
}

/// Replaces an item, or appends the next.
fn store(
    algebra: &mut Algebra,
    items: &mut Items,
    position: usize,
    item: Value,
    place: Place,
) -> Outcome<()> {
    if position == items.len() {
        return algebra.extend(items, [item], place.at);
    }
    let copied = items.set(position, item);
    algebra.budget.store(copied * ITEM, place.at)
}

/// Macaulay2's `x_1`, `x_a`, `x_(1,2)` and `x_{1,2}`, as problem files spell them.
pub(super) fn subscripted(algebra: &Algebra, stem: &str, index: &Value) -> Option<String> {
    let word = |index: &Value| {
        index
            .natural()
            .map(|index| index.to_string())
            .or_else(|| algebra.name_of(index))
    };
    let Value::List(list) = index else {
        return Some(format!("{stem}_{}", word(index)?));
    };
    let words: Vec<_> = list
        .items
        .iter()
        .take(64)
        .map(|index| word(&index))
        .collect::<Option<_>>()?;
    match list.shape {
        _ if words.len() < list.items.len() => None,
        Shape::Tuple => Some(format!("{stem}_({})", words.join(","))),
        _ => Some(format!("{stem}_{}", words.join("_"))),
    }
}

/// Singular's `x(1)` and `x(1..3)`, and `x[1,2]` elsewhere.
pub(super) fn indexed(
    algebra: &mut Algebra,
    stem: &str,
    indices: Vec<Value>,
    place: Place,
) -> Outcome<Vec<String>> {
    let is_singular = algebra.language == Singular;
    let is_range = is_singular && matches!(indices[..], [Value::List(_)]);
    let indices = if is_range {
        algebra.flatten(indices, place.at)?.0
    } else {
        indices
    };
    let words: Option<Vec<_>> = indices
        .iter()
        .map(|index| Some(index.natural()?.to_string()))
        .collect();
    let is_function = !is_singular && crate::words::is_function(stem);
    let words = words
        .filter(|words| !words.is_empty() && !is_function)
        .ok_or_else(|| place.not_run())?;
    if words.len() > MAX_VARIABLES {
        return Err(too_many_variables(place.at));
    }
    algebra
        .budget
        .spend(words.len(), ITEM + stem.len(), place.at)?;
    Ok(match (is_range, is_singular) {
        (true, _) => words.iter().map(|word| format!("{stem}({word})")).collect(),
        (_, true) => vec![format!("{stem}({})", words.join(","))],
        _ => vec![format!("{stem}[{}]", words.join(","))],
    })
}

/// `ZZ(2)`, `QQ(1, 2)` or `GF(7)(3)`.
pub(super) fn number_of(
    algebra: &mut Algebra,
    ring: &Ring,
    values: Vec<Value>,
    place: Place,
) -> Outcome<Value> {
    let fraction = |value: &Value| {
        value
            .number()
            .map(|number| Value::Fraction(number.into()))
            .ok_or_else(|| place.not_run())
    };
    match (ring, &values[..]) {
        (Ring::Integers, [value]) => value
            .integer()
            .map(Value::Integer)
            .ok_or_else(|| place.not_run()),
        (Ring::Rationals, [value]) => fraction(value),
        (Ring::Rationals, [numerator, denominator]) => algebra.binary(
            fraction(numerator)?,
            Operation::at("/", place),
            fraction(denominator)?,
        ),
        (_, [value]) => match algebra.current {
            Some(current) if algebra.coefficients(current)? == ring => algebra
                .element(fraction(value)?, current, place)
                .map(Value::Polynomial),
            _ => Err(place.not_run()),
        },
        _ => Err(place.not_run()),
    }
}
