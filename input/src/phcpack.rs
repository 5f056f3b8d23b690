//! PHCpack's files: the number of polynomials, perhaps that of the unknowns, the polynomials with a
//! semicolon after each, and then any text.

use grobcert_certificates::Ring;

use crate::cursor::Cursor;
use crate::error::{Outcome, quote};
use crate::lexer::{Kind, Lexicon, tokenize};
use crate::model::Placed;
use crate::names::is_natural;
use crate::setting::Setting;
use crate::words::is_function;

const LEXICON: Lexicon = Lexicon {
    scientific: true,
    ..Lexicon::PLAIN
};

/// Whether the tokens start with a line of counts, and a semicolon ends what follows.
pub(crate) fn is_file(mut cursor: Cursor) -> bool {
    counts(&mut cursor).is_some() && {
        let end = cursor.find(|index| matches!(cursor.sign(index), Some(',' | ';')));
        end.is_some_and(|end| end > 0 && cursor.sign(end) == Some(';'))
    }
}

/// Splits off a first line of one or two whole numbers.
fn counts<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let length = (1..=2).find(|&index| cursor.starts_line(index))?;
    let counts = cursor.take(length);
    (0..length)
        .all(|index| is_natural(counts.word(index)))
        .then_some(counts)
}

pub(crate) fn read(text: &str, setting: &mut Setting) -> Outcome<(Vec<String>, Vec<Placed>)> {
    let tokens = tokenize(text, 0..text.len(), &LEXICON)?;
    let mut cursor = Cursor::new(text, &tokens, 0);
    let counts = counts(&mut cursor).unwrap_or(cursor);
    let disagrees = |place: Cursor, what: &str| {
        let cause = format!(
            "the first line announces {} polynomials, but {what}",
            quote(counts.word(0))
        );
        place.fault(
            cause,
            "correct the count, and end each polynomial with a semicolon",
        )
    };
    let mut scope = setting.scope();
    let is_gaussian = setting.ring == Some(Ring::GaussianIntegers);
    if is_gaussian {
        scope.variables.name_symbol("I");
    }
    let mut generators = Vec::new();
    while counts.word(0).parse() != Ok(generators.len()) {
        if !cursor.has(&[';']) {
            return Err(disagrees(
                cursor,
                &format!("{} are there", generators.len()),
            ));
        }
        let item = cursor.until(&[';']);
        if !scope.variables.declared {
            refuse_constants(item, is_gaussian)?;
        }
        generators.push((scope.polynomial(item)?, item.at()));
    }
    if is_polynomial(cursor) {
        return Err(disagrees(cursor, "one more follows"));
    }
    let unknowns = scope.variables.names.len();
    if counts.tokens.len() == 2
        && !scope.variables.declared
        && counts.word(1).parse() != Ok(unknowns)
    {
        return Err(counts.after(1).fault(
            format!("the polynomials have {unknowns} unknowns, not so many"),
            "correct the number, or declare the variables with `--vars`",
        ));
    }
    Ok((scope.variables.names, generators))
}

fn refuse_constants(item: Cursor, is_gaussian: bool) -> Outcome<()> {
    for index in 0..item.tokens.len() {
        let (word, here) = (item.word(index), item.after(index));
        if matches!(word, "i" | "I") && !is_gaussian {
            return Err(here.fault(
                format!("{} is a square root of -1, which the ring does not have", quote(word)),
                "for Gaussian integers pass `--ring 'ZZ[i]'`; otherwise add the generator i^2 + 1 and declare i with `--vars`",
            ));
        }
        if here.sign(1) == Some('(') && is_function(word) {
            let cause = format!(
                "{} is a function, which a polynomial cannot hold",
                quote(word)
            );
            return Err(here.fault(cause, "write its value out"));
        }
    }
    Ok(())
}

/// Whether the text after the system starts with a formula rather than with a title.
fn is_polynomial(mut rest: Cursor) -> bool {
    let has_end = rest.has(&[';']);
    let first = match has_end {
        true => rest.until(&[';']),
        false => rest.line(),
    };
    let is_formula = (0..first.tokens.len()).all(|index| match first.kind(index) {
        Some(Kind::Sign(sign)) => "+-*/^()[]=".contains(sign),
        _ => first.kind(index + 1) != Some(Kind::Name) || first.is_joined(index + 1),
    });
    let has_operand = (0..first.tokens.len()).any(|index| first.sign(index).is_none());
    is_formula
        && has_operand
        && (has_end || first.has(&['+', '*', '^']) || first.word(0).len() < 3 && first.has(&['-']))
}
