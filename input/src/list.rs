//! Lists of polynomials, as people and other systems write them.

use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::expression::Scope;
use crate::lexer::Kind;
use crate::model::Placed;

/// Reads all the tokens as a list of polynomials.
pub(crate) fn read_list(cursor: Cursor, scope: &mut Scope) -> Outcome<Vec<Placed>> {
    let mut cursor = unwrap(cursor, scope);
    let matrix_row = cursor.sign(0) == Some('|') && cursor.eat_last('|') && cursor.eat('|');
    let separated = is_list(cursor);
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
fn unwrap<'a>(mut cursor: Cursor<'a>, scope: &Scope) -> Cursor<'a> {
    for _ in 0..3 {
        let mut rest = cursor;
        let _ = rest.eat_last(';') || rest.eat_last('.') || rest.eat_last(':');
        let keyword = matches!(rest.word(0), "ideal" | "Ideal" | "matrix");
        if keyword && scope.variables.get(rest.word(0)).is_none() {
            rest.take(1);
        }
        match rest.inside("([{<") {
            // Parentheses around a single polynomial are its own, and let it span lines.
            Some(inside) if rest.sign(0) == Some('(') && !keyword && !is_list(inside) => break,
            Some(inside) => cursor = inside,
            None => break,
        }
    }
    cursor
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
