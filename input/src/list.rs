//! Lists of polynomials, as people and other systems write them.

use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::expression::Scope;
use crate::lexer::Kind;
use crate::model::Placed;

/// Reads all the tokens as a list of polynomials.
pub(crate) fn read_list(cursor: Cursor, scope: &mut Scope) -> Outcome<Vec<Placed>> {
    let (mut cursor, bracket) = unwrap(cursor, scope);
    let matrix_row = cursor.sign(0) == Some('|') && cursor.eat_last('|') && cursor.eat('|');
    let separated =
        is_list(cursor) || bracket.is_some() && spans_lines(cursor, bracket == Some('('))?;
    let mut list = Vec::new();
    while !cursor.is_empty() {
        let mut item = if matrix_row {
            entry(&mut cursor)
        } else if separated {
            let item = cursor.until(&[',', ';']);
            refuse_grouped_digits(&cursor)?;
            item
        } else {
            cursor.line()
        };
        drop_label(&mut item, list.len() + 1, scope)?;
        list.push((scope.polynomial(item)?, item.at()));
    }
    Ok(list)
}

/// Strips `[...]`, `ideal(...)`, `matrix {{...}}` and the like, and a full stop after them.
/// Gives the innermost bracket too.
fn unwrap<'a>(mut cursor: Cursor<'a>, scope: &Scope) -> (Cursor<'a>, Option<char>) {
    let mut bracket = None;
    for _ in 0..3 {
        let mut rest = cursor;
        let _ = rest.eat_last(';') || rest.eat_last('.') || rest.eat_last(':');
        let word = rest.word(0);
        let keyword =
            matches!(word, "ideal" | "Ideal" | "matrix") && scope.variables.get(word).is_none();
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
    cursor
        .find(|index| matches!(cursor.sign(index), Some(',' | ';')))
        .is_some()
}

/// In a row of a matrix as Macaulay2 prints it, `| 2x y2-1 |`, spaces separate the entries.
fn entry<'a>(cursor: &mut Cursor<'a>) -> Cursor<'a> {
    let tokens = cursor.tokens;
    let end = cursor.find(|index| index > 0 && tokens[index - 1].end() < tokens[index].start());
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

/// Drops the `_[1]=` or `G[1]=` with which Singular prints the generator at this position.
fn drop_label(item: &mut Cursor, position: usize, scope: &Scope) -> Outcome<()> {
    let signs = [1, 3, 4].map(|ahead| item.sign(ahead));
    if item.kind(0) != Some(Kind::Name) || signs != [Some('['), Some(']'), Some('=')] {
        return Ok(());
    }
    let name = format!("{}[{}]", item.word(0), item.word(2));
    let variables = &scope.variables;
    if variables.get(&name).is_some() || !variables.declared && item.word(0) != "_" {
        return Ok(());
    }
    if item.word(2).parse() != Ok(position) {
        let cause = format!("this is neither a variable nor the label of polynomial {position}");
        return Err(item.fault(
            cause,
            "declare the variable, or restore the lines that are missing",
        ));
    }
    item.take(5);
    Ok(())
}
