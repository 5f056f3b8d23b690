//! grobcert's own problem files: headers, and a list of polynomials.

use grobcert_certificates::sparse::Problem;

use crate::cursor::Cursor;
use crate::error::{Outcome, Remarks, quote};
use crate::expression::Scope;
use crate::lexer::{Kind, Lexicon, Token, tokenize};
use crate::list::{is_label, read_list};
use crate::model::Placed;
use crate::names::read_names;
use crate::order::read_order;
use crate::ring::read_ring;
use crate::setting::{Setting, fill};

pub(crate) const KEYS: [&str; 3] = ["ring", "vars", "order"];

pub(crate) fn read(
    text: &str,
    setting: &mut Setting,
    remarks: &mut Remarks,
) -> Outcome<(Vec<String>, Vec<Placed>)> {
    let tokens = tokenize(text, 0..text.len(), &Lexicon::PLAIN)?;
    let ([ring, vars, order], body) = split(Cursor::new(text, &tokens, 0))?;
    if let Some(ring) = ring {
        fill(&mut setting.ring, || read_ring(ring))?;
    }
    if let Some(vars) = vars {
        fill(&mut setting.vars, || read_names(vars))?;
    }
    if let Some(order) = order {
        fill(&mut setting.order, || read_order(order))?;
    }
    let mut scope = setting.scope();
    let generators = read_list(Cursor::new(text, &body, 0), &mut scope, &mut remarks.others)?;
    let slips = scope.variables.review(text, &mut scope.budget)?;
    remarks.others.extend(slips);
    Ok((scope.variables.names, generators))
}

type Agreement = fn(Cursor, &Problem) -> Outcome<bool>;

/// Reads polynomials that belong to a problem, with which the headers must agree.
pub(crate) fn read_against(
    cursor: Cursor,
    problem: &Problem,
    scope: &mut Scope,
) -> Outcome<Vec<Placed>> {
    let (headers, body) = split(cursor)?;
    let agreements: [Agreement; 3] = [
        |ring, problem| Ok(read_ring(ring)? == problem.ring),
        |vars, problem| {
            Ok(read_names(vars)?
                .iter()
                .map(|(name, _)| name)
                .eq(&problem.vars))
        },
        |order, problem| Ok(read_order(order)?.on(problem.vars.len())? == problem.order),
    ];
    for ((header, agrees), key) in headers.into_iter().zip(agreements).zip(KEYS) {
        if let Some(value) = header
            && !agrees(value, problem)?
        {
            let cause = format!(
                "`{key}:` is {} here, which differs from the problem",
                quote(value.source())
            );
            return Err(value.fault(
                cause,
                format!("make the two agree, for instance with `--{key}`"),
            ));
        }
    }
    read_list(Cursor::new(cursor.text, &body, 0), scope, &mut Vec::new())
}

/// The values of the headers, in the order of [`KEYS`], and all other tokens.
fn split(mut cursor: Cursor<'_>) -> Outcome<([Option<Cursor<'_>>; 3], Vec<Token>)> {
    let (mut headers, mut body) = ([None; 3], Vec::new());
    while let Some(&token) = cursor.tokens.first() {
        let key = cursor.word(0);
        let slot = KEYS
            .iter()
            .position(|known| known.eq_ignore_ascii_case(key));
        let is_key = token.starts_line && token.kind == Kind::Name && cursor.sign(1) == Some(':');
        if !is_key || slot.is_none() && (is_label(key) || cursor.sign(2) == Some('=')) {
            body.push(token);
            cursor.take(1);
            continue;
        }
        let Some(slot) = slot else {
            let remedy = "the headers are `ring:`, `vars:` and `order:`; a comment starts with `#`";
            return Err(cursor.fault(format!("{} is not a known header", quote(key)), remedy));
        };
        if headers[slot].is_some() {
            return Err(cursor.fault(
                format!("this is a second `{key}:` header"),
                "keep one of the two",
            ));
        }
        cursor.take(2);
        // A value goes on after a comma, unless a header follows.
        let ends = |index: usize| {
            let goes_on = index > 0 && cursor.sign(index - 1) == Some(',');
            cursor.tokens[index].starts_line && (!goes_on || cursor.sign(index + 1) == Some(':'))
        };
        let length = (0..cursor.tokens.len()).find(|&index| ends(index));
        let colon = cursor.behind;
        let mut value = cursor.take(length.unwrap_or(usize::MAX));
        value.behind = colon;
        value.eat_last(';');
        headers[slot] = Some(value);
    }
    Ok((headers, body))
}
