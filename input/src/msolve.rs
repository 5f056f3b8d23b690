//! msolve's files: a line of variables, a line with the characteristic, and the polynomials.

use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::expression::Scope;
use crate::lexer::{Dialect, Kind};
use crate::list::read_list;
use crate::model::Placed;
use crate::names::read_names;
use crate::ring::field_of_characteristic;
use crate::setting::{Setting, fill};

/// `None` if the tokens are no such file.
pub(crate) fn read(
    mut cursor: Cursor,
    setting: &mut Setting,
) -> Outcome<Option<(Scope, Vec<Placed>)>> {
    let vars = cursor.line();
    let characteristic = cursor.line();
    let lists_names = read_names(vars).is_ok_and(|names| names.len() == vars.arguments().count());
    if !lists_names
        || characteristic.tokens.len() != 1
        || characteristic.kind(0) != Some(Kind::Number)
    {
        return Ok(None);
    }
    let mut scope = Scope::for_integers();
    let mut field = || field_of_characteristic(scope.integer(characteristic)?, characteristic.at());
    // Without any comma, the file is also a list with one polynomial a line.
    if vars.arguments().count() == 1
        && cursor
            .find(|index| cursor.sign(index) == Some(','))
            .is_none()
    {
        let other_name =
            |index| cursor.kind(index) == Some(Kind::Name) && cursor.word(index) != vars.word(0);
        if cursor.is_empty() || (0..cursor.tokens.len()).any(other_name) || field().is_err() {
            return Ok(None);
        }
        return Err(characteristic.fault(
            "this has two readings: a generator, or the characteristic in a file for msolve",
            "for a generator, start the file with a `vars:` header; for msolve's reading, end it with a comma",
        ));
    }
    fill(&mut setting.ring, field)?;
    fill(&mut setting.vars, || read_names(vars))?;
    let mut scope = setting.scope(Dialect::Plain);
    // Only commas separate, so a single polynomial may span lines.
    let generators = match cursor.arguments().count() {
        1 => vec![(scope.polynomial(cursor.until(&[',']))?, characteristic.at())],
        _ => read_list(cursor, &mut scope)?,
    };
    Ok(Some((scope, generators)))
}
