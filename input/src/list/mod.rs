//! Lists of polynomials, as people and other systems write them.

mod labels;
mod numbering;
mod prose;
mod vectors;

use crate::cursor::Cursor;
use crate::error::{Outcome, Remark};
use crate::expression::Scope;
use crate::latex;
use crate::lexer::Kind;
use crate::model::Placed;
use crate::names::read_name;

pub(crate) use labels::is_label;
pub(crate) use vectors::{first_vector, read_vector, read_vectors};

/// Reads all the tokens as a list of polynomials.
pub(crate) fn read_list(
    cursor: Cursor,
    scope: &mut Scope,
    remarks: &mut Vec<Remark>,
) -> Outcome<Vec<Placed>> {
    let with = |tokens| Cursor::new(cursor.text, tokens, cursor.at());
    let uncommented = prose::drop_comments(cursor, &scope.variables, remarks)?;
    let translated = latex::translate(with(&uncommented), &scope.variables)?;
    let (unnumbered, numbering) = numbering::split(with(&translated))?;
    let mut items = items(with(&unnumbered), scope)?;
    numbering.confirm(items.len())?;
    labels::drop(&mut items, &scope.variables, remarks)?;
    if !scope.variables.declared {
        prose::refuse(&items)?;
    }
    if let [first, others @ ..] = &items[..]
        && !scope.variables.declared
        && others.len() > 1
        && first.source().parse() == Ok(others.len())
    {
        let remark = "this number is read as a generator; if it counts the others, leave it out";
        remarks.push((first.at(), remark.to_owned()));
    }
    let read = |item: Cursor| Ok((scope.polynomial(item)?, item.at()));
    items.into_iter().map(read).collect()
}

/// The tokens of each polynomial.
fn items<'a>(cursor: Cursor<'a>, scope: &Scope) -> Outcome<Vec<Cursor<'a>>> {
    let (mut cursor, bracket) = unwrap(cursor, scope);
    cursor.eat_last('.');
    let matrix_row = cursor.sign(0) == Some('|') && cursor.eat_last('|') && cursor.eat('|');
    let separated =
        is_list(cursor) || bracket.is_some() && spans_lines(cursor, bracket == Some('('))?;
    let mut items = Vec::new();
    while !cursor.is_empty() {
        items.push(if matrix_row {
            entry(&mut cursor)
        } else if separated {
            let item = cursor.until(&[',', ';']);
            refuse_grouped_digits(&cursor)?;
            item
        } else {
            cursor.line()
        });
    }
    refuse_heading(&items)?;
    Ok(items)
}

/// A first line with the number of polynomials, or with their variables, would run into a
/// polynomial that starts with a sign.
fn refuse_heading(items: &[Cursor]) -> Outcome<()> {
    let names = items
        .iter()
        .take_while(|item| item.tokens.len() == 1 && item.kind(0) == Some(Kind::Name))
        .count();
    let Some(item) = items
        .get(names)
        .filter(|item| item.tokens.len() > 1 && item.starts_line(1))
    else {
        return Ok(());
    };
    let heading = match item.kind(0) {
        Some(Kind::Number) if names == 0 && item.word(0).parse() == Ok(items.len()) => {
            "the number of polynomials"
        }
        Some(Kind::Name)
            if names > 0 && !item.starts_line(0) && matches!(item.sign(1), Some('+' | '-')) =>
        {
            "the last of a line of variables"
        }
        _ => return Ok(()),
    };
    Err(item.fault(
        format!("this has two readings: {heading}, or a term"),
        "leave such a line out, and write a term on the line of the next",
    ))
}

/// Strips `[...]`, `I = ideal(...)`, `matrix {{...}}` and the like, and a full stop after them.
/// Gives the innermost bracket too.
fn unwrap<'a>(cursor: Cursor<'a>, scope: &Scope) -> (Cursor<'a>, Option<char>) {
    if let Some(list) = labels::named_list(cursor, &scope.variables)
        && let (inside, bracket @ Some(_)) = unwrap_nameless(list, scope)
        && (is_list(inside) || labels::names_ideal(cursor.word(0)))
    {
        return (inside, bracket);
    }
    unwrap_nameless(cursor, scope)
}

fn unwrap_nameless<'a>(mut cursor: Cursor<'a>, scope: &Scope) -> (Cursor<'a>, Option<char>) {
    let mut bracket = None;
    for _ in 0..3 {
        let mut rest = cursor;
        let _ = rest.eat_last(';') || rest.eat_last('.') || rest.eat_last(':');
        let word = rest.word(0);
        let is_variable = |name: &str| scope.variables.get(name).is_some();
        let keyword = matches!(word, "ideal" | "Ideal" | "matrix")
            && !is_variable(word)
            && !read_name(&mut { rest }).is_ok_and(|name| is_variable(&name));
        rest.take(usize::from(keyword));
        match rest.inside("([{<") {
            // Parentheses around a single polynomial are its own.
            Some(inside) if rest.sign(0) == Some('(') && !keyword && !is_list(inside) => break,
            Some(inside) => (cursor, bracket) = (inside, rest.sign(0)),
            None => break,
        }
    }
    (cursor, bracket)
}

/// Whether a wrapped list without commas is a single polynomial, whose lines start with a sign.
/// That is certain only in parentheses, and only if all its lines do.
fn spans_lines(mut cursor: Cursor, in_parentheses: bool) -> Outcome<bool> {
    cursor.line();
    let lines = std::iter::from_fn(|| (!cursor.is_empty()).then(|| cursor.line()));
    let (signed, others): (Vec<_>, Vec<_>) =
        lines.partition(|line| matches!(line.sign(0), Some('+' | '-')));
    match signed.first() {
        Some(line) if !in_parentheses || !others.is_empty() => Err(line.fault(
            "this line has two readings: a new polynomial, or the rest of the last",
            "put a comma after each polynomial",
        )),
        first => Ok(first.is_some()),
    }
}

fn is_list(cursor: Cursor) -> bool {
    cursor.has(&[',', ';'])
}

/// In a row of a matrix as Macaulay2 prints it, `| 2x y2-1 |`, spaces separate the entries.
fn entry<'a>(cursor: &mut Cursor<'a>) -> Cursor<'a> {
    let end = cursor.find(|index| index > 0 && !cursor.is_joined(index));
    cursor.take(end.unwrap_or(usize::MAX))
}

/// `1,000` is one number to its writer, and would be two polynomials here.
fn refuse_grouped_digits(next: &Cursor) -> Outcome<()> {
    let before = next.text.as_bytes()[..next.at()].last_chunk();
    if matches!(before, Some([b'0'..=b'9', b',']))
        && matches!(next.word(0).as_bytes(), [b'0', b'0'..=b'9', ..])
    {
        let remedy = "write numbers without commas, and decimals with a point";
        return Err(next.fault("this comma seems to stand inside a number", remedy));
    }
    Ok(())
}
