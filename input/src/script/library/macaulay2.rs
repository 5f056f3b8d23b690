//! Macaulay2's matrices, and its strings in the classic notation: `ideal"x2y-z,xy"`.

use std::iter::Peekable;
use std::rc::Rc;

use crate::error::Outcome;
use crate::language::Language;
use crate::limits::{MAX_NESTING, nested_too_deeply};
use crate::script::faults::Place;
use crate::script::operators::{Operation, Running};
use crate::script::state::State;
use crate::script::value::{INCIDENTAL, List, Shape, Value};

pub(super) fn call(
    state: &mut State,
    name: &str,
    values: &[Value],
    place: Place,
) -> Outcome<Option<Value>> {
    if state.language != Language::Macaulay2 {
        return Ok(None);
    }
    let algebra = &mut state.algebra;
    let (ring, rows) = match (name, values) {
        ("matrix", [Value::Text(text)]) => (None, classic(state, text, place)?),
        ("matrix", [Value::List(rows)] | [Value::Ring(_), Value::List(rows)]) => {
            let ring = if let Value::Ring(ring) = values[0] {
                Some(ring)
            } else {
                None
            };
            let row = |row| {
                Ok(algebra
                    .items(row, place)
                    .and_then(|row| algebra.flatten(row, place.at))?
                    .0)
            };
            if rows.items.iter().any(|row| has_inner_list(&row)) {
                return Ok(None);
            }
            (ring, rows.items.iter().map(row).collect::<Outcome<_>>()?)
        }
        ("vars", [Value::Ring(ring)]) => {
            let variables = algebra.generators(*ring, place.at)?;
            let mut matrix = algebra.matrix(variables, 1, place)?;
            matrix.identity = INCIDENTAL;
            return Ok(Some(Value::Matrix(matrix.into())));
        }
        ("genericMatrix", [Value::Ring(ring), first @ .., rows, columns]) if first.len() < 2 => {
            let start = match first {
                [variable] => algebra.rings[*ring]
                    .declared
                    .vars
                    .iter()
                    .position(|(name, _)| Some(name) == algebra.name_of(variable).as_ref()),
                _ => Some(0),
            };
            let (Some(start), Some(rows), Some(columns)) =
                (start, rows.natural(), columns.natural())
            else {
                return Ok(None);
            };
            let variables = algebra.generators(*ring, place.at)?;
            if rows == 0 || columns == 0 || rows.saturating_mul(columns) > variables.len() - start {
                return Ok(None);
            }
            // The variables fill the columns.
            let row = |row: usize| {
                (0..columns)
                    .map(|column| variables[start + column * rows + row].clone())
                    .collect()
            };
            (None, (0..rows).map(row).collect::<Vec<Vec<_>>>())
        }
        ("vars", [Value::List(indices)]) => {
            let letter = |index: Value| {
                let letter = ('a'..='z').chain('A'..='Z').nth(index.natural()?)?;
                Some(Value::Symbol(letter.to_string().into()))
            };
            let letters: Option<Vec<_>> = indices.items.iter().map(letter).collect();
            return Ok(letters.map(|letters| Value::incidental(Shape::Tuple, letters)));
        }
        ("poly", [Value::Text(text)]) => {
            let mut entries = classic(state, text, place)?.concat();
            return Ok(entries.pop().filter(|_| entries.is_empty()));
        }
        ("minors", [size, Value::Matrix(matrix)]) => {
            let size = size.natural().ok_or_else(|| place.not_run())?;
            return Ok(Some(Value::Ideal(
                algebra.minors(matrix, size, place)?.into(),
            )));
        }
        ("entries", [Value::Matrix(matrix)]) if matrix.columns > 0 => {
            let entries: Vec<_> = matrix.entries.iter().collect();
            algebra.budget.spend(entries.len(), 64, place.at)?;
            let rows = entries
                .chunks(matrix.columns)
                .map(|row| Value::incidental(Shape::List, row.to_vec()));
            return Ok(Some(Value::List(List {
                shape: Shape::List,
                items: rows.collect(),
                identity: algebra.identity([matrix.identity]),
            })));
        }
        ("flatten", [Value::List(list)])
            if list.items.depth() <= 1
                && list.items.iter().all(|item| {
                    item.depth() == 0
                        || matches!(
                            item,
                            Value::List(List {
                                shape: Shape::List,
                                ..
                            })
                        )
                }) =>
        {
            let (items, sources) = algebra.flatten(values.to_vec(), place.at)?;
            return Ok(Some(Value::List(List {
                shape: list.shape,
                items: items.into_iter().collect(),
                identity: algebra.identity(sources),
            })));
        }
        _ => return Ok(None),
    };
    let algebra = &mut state.algebra;
    if rows.is_empty() || rows.iter().any(|row| row.len() != rows[0].len()) {
        return Ok(None);
    }
    let mut entries = rows.concat();
    if let Some(ring) = ring {
        let element = |entry| algebra.element(entry, ring, place).map(Value::Polynomial);
        entries = entries.into_iter().map(element).collect::<Outcome<_>>()?;
    }
    // A matrix of numbers belongs to no polynomial ring.
    if entries.iter().all(|entry| entry.number().is_some()) {
        return Ok(None);
    }
    Ok(Some(Value::Matrix(Rc::new(algebra.matrix(
        entries,
        rows.len(),
        place,
    )?))))
}

/// A sequence is spliced into a row, but a list in a row is no entry.
fn has_inner_list(row: &Value) -> bool {
    let is_list = |item: Value| {
        matches!(
            item,
            Value::List(List {
                shape: Shape::List,
                ..
            })
        )
    };
    matches!(row, Value::List(row) if row.items.iter().any(is_list))
}

/// The rows of a string, in which a variable is a letter with perhaps an index, and digits raise it.
pub(super) fn classic(state: &mut State, text: &str, place: Place) -> Outcome<Vec<Vec<Value>>> {
    let mut parser = Classic {
        state,
        rest: text.chars().filter(|c| !c.is_whitespace()).peekable(),
        place,
    };
    let mut rows = vec![Vec::new()];
    loop {
        let entry = parser.sum(0)?;
        let last = rows.len() - 1;
        rows[last].push(entry);
        match parser.rest.next() {
            Some(',') => {}
            Some(';') => rows.push(Vec::new()),
            Some(_) => return Err(parser.unexpected()),
            None => return Ok(rows),
        }
    }
}

struct Classic<'s, 'a, 'p, I: Iterator> {
    state: &'s mut State<'a>,
    rest: Peekable<I>,
    place: Place<'p>,
}

impl<I: Iterator<Item = char>> Classic<'_, '_, '_, I> {
    fn unexpected(&self) -> crate::error::Fault {
        self.place.that(
            "is not in Macaulay2's classic notation",
            "write x2y-z in a string, or x^2*y-z without one",
        )
    }

    fn digits(&mut self) -> Outcome<Option<Value>> {
        let digits: String =
            std::iter::from_fn(|| self.rest.next_if(char::is_ascii_digit)).collect();
        if digits.is_empty() {
            return Ok(None);
        }
        let number = self
            .state
            .algebra
            .rationals()
            .decimal(&digits, 0, self.place.at)?;
        Ok(Some(Value::Integer(number.numerator)))
    }

    fn apply(&mut self, left: Value, sign: &str, right: Value) -> Outcome<Value> {
        self.state
            .algebra
            .binary(left, Operation::at(sign, self.place), right)
    }

    fn sum(&mut self, depth: usize) -> Outcome<Value> {
        if depth > MAX_NESTING {
            return Err(nested_too_deeply(self.place.at, MAX_NESTING));
        }
        let mut sum = Running::Value(Value::Integer(0.into()));
        loop {
            let sign = if self.rest.next_if(|&c| c == '+' || c == '-') == Some('-') {
                "-"
            } else {
                "+"
            };
            let term = self.term(depth)?;
            sum = self
                .state
                .algebra
                .step(sum, Operation::at(sign, self.place), term)?;
            if !matches!(self.rest.peek(), Some('+' | '-')) {
                return self.state.algebra.settle(sum, self.place.at);
            }
        }
    }

    fn term(&mut self, depth: usize) -> Outcome<Value> {
        let mut product = self.digits()?;
        if let Some(numerator) = product
            .clone()
            .filter(|_| self.rest.next_if_eq(&'/').is_some())
        {
            let denominator = self.digits()?.ok_or_else(|| self.unexpected())?;
            product = Some(self.apply(numerator, "/", denominator)?);
        }
        while let Some(first) = self.rest.next_if(|&c| c.is_ascii_alphabetic() || c == '(') {
            let mut factor = match first {
                '(' => {
                    let inside = self.sum(depth + 1)?;
                    self.rest
                        .next_if_eq(&')')
                        .ok_or_else(|| self.unexpected())?;
                    inside
                }
                letter => self.variable(letter)?,
            };
            if let Some(exponent) = self.digits()? {
                factor = self.apply(factor, "^", exponent)?;
            }
            product = Some(self.apply(product.unwrap_or(Value::Integer(1.into())), "*", factor)?);
        }
        product.ok_or_else(|| self.unexpected())
    }

    fn variable(&mut self, letter: char) -> Outcome<Value> {
        let mut name = letter.to_string();
        if self.rest.next_if_eq(&'[').is_some() {
            let index: String =
                std::iter::from_fn(|| self.rest.next_if(|&c| c.is_ascii_digit() || c == ','))
                    .collect();
            self.rest
                .next_if_eq(&']')
                .ok_or_else(|| self.unexpected())?;
            name += &if index.contains(',') {
                format!("_({index})")
            } else {
                format!("_{index}")
            };
        }
        let value = self.state.look_up(&name, self.place.at)?;
        match value.depth() {
            0 => Ok(value),
            _ => Err(self.unexpected()),
        }
    }
}
