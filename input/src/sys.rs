//! grobcert's own problem files: headers, and a list of polynomials or vectors.

use grobcert_certificates::sparse::Problem;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark, Remarks, quote};
use crate::expression::Scope;
use crate::lexer::{Kind, Lexicon, Token, tokenize};
use crate::list::{first_vector, is_label, read_list, read_vectors};
use crate::model::Placed;
use crate::module::{read_position, read_rank};
use crate::names::read_names;
use crate::order::read_order;
use crate::ring::read_ring;
use crate::setting::{Setting, fill, position_without_rank};

pub(crate) const KEYS: [&str; 3] = ["ring", "vars", "order"];
pub(crate) const MODULE_KEYS: [&str; 2] = ["rank", "position"];

fn keys() -> impl Iterator<Item = &'static str> {
    KEYS.into_iter().chain(MODULE_KEYS)
}

pub(crate) fn read(
    text: &str,
    setting: &mut Setting,
    remarks: &mut Remarks,
) -> Outcome<(Vec<String>, Vec<Placed>)> {
    let tokens = tokenize(text, 0..text.len(), &Lexicon::PLAIN)?;
    let ([ring, vars, order, rank, position], body) = split(Cursor::new(text, &tokens, 0))?;
    if let Some(ring) = ring {
        fill(&mut setting.ring, || read_ring(ring))?;
    }
    if let Some(vars) = vars {
        fill(&mut setting.vars, || read_names(vars))?;
    }
    if let Some(order) = order {
        fill(&mut setting.order, || read_order(order))?;
    }
    if let Some(rank) = rank {
        fill(&mut setting.rank, || read_rank(rank))?;
    }
    if let Some(position) = position {
        if setting.rank.is_none() {
            return Err(position_without_rank(position.at()));
        }
        fill(&mut setting.position, || read_position(position))?;
    }
    let mut scope = setting.scope();
    let body = Cursor::new(text, &body, 0);
    let generators = read_body(body, setting.rank, &mut scope, &mut remarks.others)?;
    let slips = scope.variables.review(text, &mut scope.budget)?;
    remarks.others.extend(slips);
    Ok((scope.variables.names, generators))
}

fn read_body(
    body: Cursor,
    rank: Option<usize>,
    scope: &mut Scope,
    remarks: &mut Vec<Remark>,
) -> Outcome<Vec<Placed>> {
    if let Some(rank) = rank {
        return read_vectors(body, rank, scope, remarks);
    }
    read_list(body, scope, remarks).map_err(|fault| match first_vector(body, &scope.variables) {
        Some((at, rank)) if !fault.is_limit() => Fault::new(
            at,
            "this looks like a vector, but the problem has no rank",
            format!("for a module, give the problem `rank: {rank}` or `--rank {rank}`; for an ideal, write one list"),
        ),
        _ => fault,
    })
}

type Agreement = fn(Cursor, &Problem) -> Outcome<bool>;

/// Reads polynomials or vectors that belong to a problem, with which the headers must agree.
pub(crate) fn read_against(
    cursor: Cursor,
    problem: &Problem,
    scope: &mut Scope,
) -> Outcome<Vec<Placed>> {
    let (headers, body) = split(cursor)?;
    let agreements: [Agreement; 5] = [
        |ring, problem| Ok(read_ring(ring)? == problem.ring),
        |vars, problem| {
            Ok(read_names(vars)?
                .iter()
                .map(|(name, _)| name)
                .eq(&problem.vars))
        },
        |order, problem| Ok(read_order(order)?.on(problem.vars.len())? == problem.order),
        |rank, problem| Ok(Some(read_rank(rank)?) == problem.module.map(|m| m.rank)),
        |position, problem| Ok(Some(read_position(position)?) == problem.module.map(|m| m.position)),
    ];
    for ((header, agrees), key) in headers.into_iter().zip(agreements).zip(keys()) {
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
    let rank = problem.module.map(|module| module.rank);
    read_body(
        Cursor::new(cursor.text, &body, 0),
        rank,
        scope,
        &mut Vec::new(),
    )
}

/// The values of the headers, in the order of [`keys`], and all other tokens.
fn split(mut cursor: Cursor<'_>) -> Outcome<([Option<Cursor<'_>>; 5], Vec<Token>)> {
    let (mut headers, mut body) = ([None; 5], Vec::new());
    while let Some(&token) = cursor.tokens.first() {
        let key = cursor.word(0);
        let slot = keys()
            .position(|known| known.eq_ignore_ascii_case(key))
            // In `rank := x + y` the word is a label.
            .filter(|&slot| slot < KEYS.len() || cursor.sign(2) != Some('='));
        let is_key = token.starts_line && token.kind == Kind::Name && cursor.sign(1) == Some(':');
        if !is_key || slot.is_none() && (is_label(key) || cursor.sign(2) == Some('=')) {
            body.push(token);
            cursor.take(1);
            continue;
        }
        let Some(slot) = slot else {
            let remedy = "the headers are `ring:`, `vars:`, `order:`, `rank:` and `position:`; a comment starts with `#`";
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
