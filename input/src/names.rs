//! Names of variables, with their indices, and lists of them.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::cursor::{Cursor, closing};
use crate::error::{Fault, Outcome, quote};
use crate::lexer::Kind;
use crate::limits::{MAX_NAME_BYTES, MAX_VARIABLES, too_many_variables};

const NAMES: &str = "a name starts with a letter, as x, x1, x_1, x[1], x(1) and α do";

/// Reads a name and the indices that touch it: `x`, `x[1,2]`, `x(1)(2)`. `x_{1}` is `x_1`.
pub(crate) fn read_name<'a>(cursor: &mut Cursor<'a>) -> Outcome<Cow<'a, str>> {
    let at = cursor.at();
    let stem = cursor.eat_kind(Kind::Name);
    let mut name = Cow::from(stem.ok_or_else(|| cursor.expected("a name", NAMES))?);
    while let Some(length) = index_length(cursor, name.ends_with('_')) {
        let index = cursor.take(length);
        let braces = index.sign(0) == Some('{');
        for ahead in 0..length {
            match index.sign(ahead) {
                Some('{' | '}') => {}
                Some(',') if braces => name.to_mut().push('_'),
                Some(sign) => name.to_mut().push(sign),
                None => name.to_mut().push_str(index.word(ahead)),
            }
        }
    }
    check_length(&name, at)?;
    Ok(name)
}

fn check_length(name: &str, at: usize) -> Outcome<()> {
    if name.len() > MAX_NAME_BYTES {
        let cause = format!("this name is longer than the limit of {MAX_NAME_BYTES} bytes");
        return Err(Fault::limit(
            at,
            cause,
            "shorten it, or put `*` between its factors",
        ));
    }
    Ok(())
}

/// The number of tokens of an index that starts here: whole numbers and commas in brackets.
fn index_length(cursor: &Cursor, braces: bool) -> Option<usize> {
    let open = cursor
        .sign(0)
        .filter(|&c| matches!(c, '(' | '[') || braces && c == '{')?;
    let mut ahead = 1;
    while cursor.touches() && is_natural(cursor.word(ahead)) {
        match cursor.sign(ahead + 1)? {
            ',' => ahead += 2,
            c => return (c == closing(open)).then_some(ahead + 2),
        }
    }
    None
}

pub(crate) fn is_natural(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads distinct names, each with its offset. Commas, semicolons or spaces separate them, and
/// `a..d`, `x1..x5`, `x_1..x_5` and `x(1..5)` are ranges.
pub(crate) fn read_names(cursor: Cursor) -> Outcome<Vec<(String, usize)>> {
    let mut cursor = cursor.inside("([{").unwrap_or(cursor);
    let mut names = Vec::new();
    while !cursor.is_empty() {
        let at = cursor.at();
        names.extend(read_range(&mut cursor)?.into_iter().map(|name| (name, at)));
        if names.len() > MAX_VARIABLES {
            return Err(too_many_variables(at));
        }
        if !cursor.eat(',') && !cursor.eat(';') && cursor.touches() {
            return Err(cursor.expected("a comma", NAMES));
        }
    }
    validate(&names)?;
    Ok(names)
}

/// The names must be distinct and within the limits.
pub(crate) fn validate(names: &[(String, usize)]) -> Outcome<()> {
    let mut seen = HashSet::new();
    for (name, at) in names {
        check_length(name, *at)?;
        if !seen.insert(name) {
            let cause = format!("the variable {} is listed twice", quote(name));
            return Err(Fault::new(*at, cause, "list each variable once"));
        }
        if seen.len() > MAX_VARIABLES {
            return Err(too_many_variables(*at));
        }
    }
    Ok(())
}

fn read_range(cursor: &mut Cursor) -> Outcome<Vec<String>> {
    let at = cursor.at();
    let first = read_name(cursor)?;
    if cursor.eat('…') {
        return between(&first, &read_name(cursor)?, at);
    }
    let mut names = vec![first.into_owned()];
    while cursor.touches()
        && let Some(open @ ('(' | '[')) = cursor.sign(0)
    {
        let index = cursor.group("([").ok_or_else(|| bad_range(at))?;
        let (from, to) = match index.tokens.len() {
            1 => (index.word(0), index.word(0)),
            3 if index.sign(1) == Some('…') => (index.word(0), index.word(2)),
            _ => return Err(bad_range(at)),
        };
        let indices = numbers(from, to, names.len(), at)?;
        let close = closing(open);
        let indexed = |name| {
            indices
                .clone()
                .map(move |k| format!("{name}{open}{k}{close}"))
        };
        names = names.iter().flat_map(indexed).collect();
        check_length(&names[0], at)?;
    }
    Ok(names)
}

/// The names from `first` to `last`, which are letters or differ in their last number only.
pub(crate) fn between(first: &str, last: &str, at: usize) -> Outcome<Vec<String>> {
    if let (Ok(a), Ok(z)) = (first.parse::<char>(), last.parse::<char>()) {
        let runs = ['a'..='z', 'A'..='Z'];
        if a <= z && runs.iter().any(|run| run.contains(&a) && run.contains(&z)) {
            return Ok((a..=z).map(String::from).collect());
        }
    }
    let ((stem, from, end), (other_stem, to, other_end)) = (split_index(first), split_index(last));
    if (stem, end) != (other_stem, other_end) {
        return Err(bad_range(at));
    }
    Ok(numbers(from, to, 1, at)?
        .map(|k| format!("{stem}{k}{end}"))
        .collect())
}

/// `x[12]` is `x[`, `12` and `]`.
fn split_index(name: &str) -> (&str, &str, &str) {
    let open = name.trim_end_matches([')', ']']);
    let stem = open.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, &open[stem.len()..], &name[open.len()..])
}

/// A range of indices, each of which makes so many variables.
fn numbers(from: &str, to: &str, each: usize, at: usize) -> Outcome<std::ops::RangeInclusive<u64>> {
    let padded = from.len() > 1 && from.starts_with('0');
    match (from.parse::<u64>(), to.parse::<u64>()) {
        (Ok(from), Ok(to)) if from <= to && !padded => {
            if to - from >= (MAX_VARIABLES / each) as u64 {
                return Err(too_many_variables(at));
            }
            Ok(from..=to)
        }
        _ => Err(bad_range(at)),
    }
}

fn bad_range(at: usize) -> Fault {
    let remedy = "write an ascending range such as a..d, x1..x5 or x(1..5), or list the names";
    Fault::new(
        at,
        "this index or range of variables is not understood",
        remedy,
    )
}
