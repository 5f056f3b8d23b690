//! SymbolicData's XML: the collections IntPS and ModPS.

use xmlparser::{ElementEnd, StrSpan, Token as Markup, Tokenizer};

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark, quote};
use crate::lexer::{Lexicon, Token, tokenize};
use crate::limits::{MAX_NESTING, nested_too_deeply};
use crate::model::Placed;
use crate::names::read_names;
use crate::ring::read_ring;
use crate::setting::{Setting, fill};

const SHAPE: &str = "the XML is <INTPS> or <ModPS> with <vars>, perhaps <basedomain>, and <basis> with a <poly> for each generator";

/// Elements that only describe the system.
const DESCRIPTIONS: [&str; 6] = [
    "ChangeLog",
    "Comment",
    "degree",
    "dlist",
    "llist",
    "isHomog",
];

/// An element that is part of the problem, and the tokens of its text.
struct Field<'a> {
    name: StrSpan<'a>,
    tokens: Vec<Token>,
}

pub(crate) fn read(
    text: &str,
    setting: &mut Setting,
    passed: &mut Vec<Remark>,
) -> Outcome<(Vec<String>, Vec<Placed>)> {
    let fields = fields(text, passed)?;
    let all = |name| {
        let named = fields
            .iter()
            .filter(move |field| field.name.as_str() == name);
        named.map(|field| Cursor::new(text, &field.tokens, field.name.start()))
    };
    let only = |name| match all(name).nth(1) {
        Some(second) => Err(second.fault(format!("this is a second <{name}>"), SHAPE)),
        None => all(name)
            .next()
            .ok_or_else(|| Fault::new(0, format!("there is no <{name}>"), SHAPE)),
    };
    only("basis")?;
    if all("basedomain").chain(all("ModPS")).next().is_some() {
        fill(&mut setting.ring, || read_ring(only("basedomain")?))?;
    }
    fill(&mut setting.vars, || read_names(only("vars")?))?;
    let mut scope = setting.scope();
    let generators = all("poly").map(|poly| Ok((scope.polynomial(poly)?, poly.at())));
    let generators = generators.collect::<Outcome<_>>()?;
    Ok((scope.variables.names, generators))
}

fn fields<'a>(text: &'a str, passed: &mut Vec<Remark>) -> Outcome<Vec<Field<'a>>> {
    let mut fields: Vec<Field> = Vec::new();
    // The open elements, and whether each is part of the problem.
    let mut open: Vec<(StrSpan, bool)> = Vec::new();
    // XML allows nothing before its declaration, but a blank line there is harmless.
    let markup = match text.find("?>") {
        Some(end) if !text.starts_with('<') && text.trim_start().starts_with("<?xml") => {
            Tokenizer::from_fragment(text, end + 2..text.len())
        }
        _ => Tokenizer::from(text),
    };
    for token in markup {
        let parent = open.last().map(|(name, wanted)| (name.as_str(), *wanted));
        match token.map_err(|error| malformed(text, &error))? {
            Markup::ElementStart { local: name, .. } => {
                if open.len() == MAX_NESTING {
                    return Err(nested_too_deeply(name.start(), MAX_NESTING));
                }
                let wanted = match (parent, name.as_str()) {
                    (Some((_, false)), _) => false,
                    (None, "INTPS" | "IntPS" | "ModPS") => true,
                    (Some(_), "vars" | "basedomain" | "basis") if open.len() == 1 => true,
                    (Some(("basis", _)), "poly") => true,
                    (Some(_), other)
                        if open.len() == 1 && other != "parameters" && other != "poly" =>
                    {
                        if !DESCRIPTIONS.contains(&other) {
                            passed.push((
                                name.start(),
                                format!("the element {} is not read", quote(other)),
                            ));
                        }
                        false
                    }
                    (_, other) => {
                        let cause = format!("the element {} is not understood here", quote(other));
                        return Err(Fault::new(name.start(), cause, SHAPE));
                    }
                };
                open.push((name, wanted));
                fields.extend(wanted.then(|| Field {
                    name,
                    tokens: Vec::new(),
                }));
            }
            Markup::ElementEnd {
                end: ElementEnd::Empty,
                ..
            } => drop(open.pop()),
            Markup::ElementEnd {
                end: ElementEnd::Close(_, name),
                ..
            } => {
                let opened = open.pop().map(|(opened, _)| opened.as_str());
                if opened != Some(name.as_str()) {
                    let cause = "this tag does not close the element that is open";
                    return Err(Fault::new(
                        name.start(),
                        cause,
                        "close elements from the inside out",
                    ));
                }
            }
            Markup::Text { text: span } | Markup::Cdata { text: span, .. } => {
                match (parent, fields.last_mut()) {
                    (Some(("vars" | "basedomain" | "poly", true)), Some(field)) => {
                        field
                            .tokens
                            .extend(tokenize(text, span.range(), &Lexicon::PLAIN)?);
                    }
                    (Some((_, false)), _) => {}
                    _ if span.trim().is_empty() => {}
                    _ => {
                        return Err(Fault::new(
                            span.start(),
                            "this text stands outside any <poly>",
                            SHAPE,
                        ));
                    }
                }
            }
            _ => {}
        }
    }
    match open.last() {
        Some((name, _)) => Err(Fault::new(
            name.start(),
            "this element is never closed",
            "the file may be cut short; copy it again",
        )),
        None => Ok(fields),
    }
}

fn malformed(text: &str, error: &xmlparser::Error) -> Fault {
    let place = error.pos();
    let lines = text.split_inclusive('\n').take(place.row as usize - 1);
    let start: usize = lines.map(str::len).sum();
    let columns = text[start..].chars().take(place.col as usize - 1);
    let at = start + columns.map(char::len_utf8).sum::<usize>();
    Fault::new(
        at,
        "this is not well-formed XML",
        "mend the tag that starts here, or copy the file again",
    )
}
