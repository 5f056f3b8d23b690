//! msolve's files: a line of variables, a line with the characteristic, and the polynomials.

use grobcert_certificates::Ring;

use crate::cursor::Cursor;
use crate::error::{Outcome, Remarks};
use crate::expression::Scope;
use crate::lexer::{Kind, Lexicon, tokenize};
use crate::list::read_list;
use crate::model::Placed;
use crate::names::read_names;
use crate::ring::field_of_characteristic;
use crate::setting::{Setting, fill};

struct Parts<'a> {
    vars: Cursor<'a>,
    characteristic: Cursor<'a>,
    body: Cursor<'a>,
}

impl<'a> Parts<'a> {
    fn of(mut body: Cursor<'a>) -> Self {
        let number =
            body.find(|index| body.starts_line(index) && body.kind(index) == Some(Kind::Number));
        let mut line = body;
        let length = line.line().tokens.len();
        Self {
            vars: body.take(number.map_or(length, |number| number.min(length))),
            characteristic: body.line(),
            body,
        }
    }

    fn field(&self) -> Outcome<Ring> {
        let characteristic = Scope::for_integers().integer(self.characteristic)?;
        field_of_characteristic(characteristic, self.characteristic.at())
    }

    /// Without any comma, the file is also a list with one polynomial a line.
    fn has_no_comma(&self) -> bool {
        !self.vars.has(&[',']) && !self.body.has(&[','])
    }

    fn has_comma_after_variables(&self) -> bool {
        { self.vars }.eat_last(',')
    }
}

pub(crate) fn is_file(cursor: Cursor) -> bool {
    let parts = Parts::of(cursor);
    let Parts {
        vars,
        characteristic,
        body,
    } = parts;
    if characteristic.tokens.len() != 1
        || characteristic.kind(0) != Some(Kind::Number)
        || !read_names(vars).is_ok_and(|names| names.len() == vars.arguments().count())
        || vars.is_empty()
    {
        return false;
    }
    if parts.has_no_comma() {
        let other_name =
            |index| body.kind(index) == Some(Kind::Name) && body.word(index) != vars.word(0);
        return !body.is_empty()
            && !(0..body.tokens.len()).any(other_name)
            && parts.field().is_ok();
    }
    !(parts.has_comma_after_variables() && (body.is_empty() || parts.field().is_err()))
}

pub(crate) fn read(
    text: &str,
    setting: &mut Setting,
    remarks: &mut Remarks,
) -> Outcome<(Vec<String>, Vec<Placed>)> {
    let tokens = tokenize(text, 0..text.len(), &Lexicon::PLAIN)?;
    let parts = Parts::of(Cursor::new(text, &tokens, 0));
    let mut body = parts.body;
    if parts.has_no_comma() {
        return Err(parts.characteristic.fault(
            "this has two readings: a generator, or the characteristic in a file for msolve",
            "for a generator, start the file with a `vars:` header; for msolve's reading, end it with a comma",
        ));
    }
    if parts.has_comma_after_variables() && matches!(body.sign(0), Some('+' | '-')) {
        return Err(parts.characteristic.fault(
            "this has two readings: a term, or the characteristic in a file for msolve",
            "for msolve's reading, remove the comma after the last variable",
        ));
    }
    fill(&mut setting.ring, || parts.field())?;
    fill(&mut setting.vars, || read_names(parts.vars))?;
    let mut scope = setting.scope();
    // Only commas separate, so a single polynomial may span lines.
    let generators = match body.arguments().count() {
        1 => vec![(
            scope.polynomial(body.until(&[',']))?,
            parts.characteristic.at(),
        )],
        _ => read_list(body, &mut scope, &mut remarks.others)?,
    };
    Ok((scope.variables.names, generators))
}
