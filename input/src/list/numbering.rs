//! The numbers of equations, such as `(1)` or `2.`, which would otherwise be factors or terms.

use std::borrow::Cow;
use std::ops::Range;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome};
use crate::lexer::{Kind, Token};

/// What may be the number of an equation.
struct Tag {
    tokens: Range<usize>,
    /// `None` for `(a)` or `(2.1)`.
    number: Option<usize>,
    /// Whether nobody writes algebra like this.
    firm: bool,
}

/// The numbers that were dropped.
pub(super) struct Numbering {
    count: usize,
    at: usize,
}

impl Numbering {
    /// Each of so many polynomials must have had a number, or none.
    pub fn confirm(&self, polynomials: usize) -> Outcome<()> {
        if self.count == 0 || self.count == polynomials {
            return Ok(());
        }
        Err(two_readings(self.at))
    }
}

fn two_readings(at: usize) -> Fault {
    Fault::new(
        at,
        "this has two readings: the number of an equation, or a part of it",
        "leave numbers of equations out, and write `*` between factors",
    )
}

/// The tokens without the numbers, which must count up at the start or at the end of the lines.
pub(super) fn split(cursor: Cursor<'_>) -> Outcome<(Cow<'_, [Token]>, Numbering)> {
    let (leading, trailing) = tags(cursor);
    let mut dropped: &[Tag] = &[];
    for (tags, leads) in [(&leading, true), (&trailing, false)] {
        let Some(first) = tags.first() else { continue };
        let start = first
            .number
            .filter(|&start| start == 1 || !leads && tags.len() > 1);
        let counts_up = start.is_some_and(|start| {
            let follows = |(step, tag): (usize, &Tag)| tag.number == start.checked_add(step);
            tags.iter().enumerate().all(follows)
        });
        let refusal = |tag: &Tag| Err(two_readings(cursor.tokens[tag.tokens.start].start()));
        match tags.iter().find(|tag| tag.firm) {
            Some(_) if counts_up && dropped.is_empty() => dropped = tags,
            Some(tag) => return refusal(tag),
            None if counts_up && tags.len() > 1 && start == Some(1) => return refusal(first),
            None => {}
        }
    }
    let at = dropped
        .first()
        .map_or(0, |tag| cursor.tokens[tag.tokens.start].start());
    let numbering = Numbering {
        count: dropped.len(),
        at,
    };
    if dropped.is_empty() {
        return Ok((cursor.tokens.into(), numbering));
    }
    let mut tokens = cursor.tokens.to_vec();
    let mut kept = vec![true; tokens.len()];
    for tag in dropped {
        kept[tag.tokens.clone()].fill(false);
        if let Some(next) = tokens.get_mut(tag.tokens.end) {
            next.starts_line = true;
        }
    }
    let mut kept = kept.into_iter();
    tokens.retain(|_| kept.next() == Some(true));
    Ok((tokens.into(), numbering))
}

/// The tags at the starts and at the ends of lines, outside brackets.
fn tags(cursor: Cursor) -> (Vec<Tag>, Vec<Tag>) {
    let (mut leading, mut trailing) = (Vec::new(), Vec::new());
    let (mut index, mut depth) = (0, 0);
    while let Some(token) = cursor.tokens.get(index) {
        let follows_operator = index > 0
            && matches!(
                cursor.sign(index - 1),
                Some('+' | '-' | '*' | '/' | '^' | '=')
            );
        let found = match (
            depth > 0 || follows_operator,
            index == 0 || token.starts_line,
        ) {
            (true, _) => None,
            (false, true) => leading_tag(cursor, index).map(|tag| (tag, &mut leading)),
            (false, false) => trailing_tag(cursor, index).map(|tag| (tag, &mut trailing)),
        };
        if let Some((tag, tags)) = found {
            index = tag.tokens.end;
            tags.push(tag);
        } else {
            depth += token.nesting();
            index += 1;
        }
    }
    (leading, trailing)
}

/// `(1)`, `[1]`, `(1a)`, `(2.1)`, `(a)` or `(ii)`.
fn bracketed(cursor: Cursor, index: usize) -> Option<Tag> {
    if !matches!(cursor.sign(index), Some('(' | '[')) {
        return None;
    }
    let inside = cursor.after(index).take(4).group("([")?;
    let word = inside.word(0);
    let is_tag = match (inside.kind(0)?, inside.kind(1)) {
        (Kind::Number, None) => true,
        (Kind::Number, Some(Kind::Name)) => matches!(inside.word(1), "a" | "b" | "c" | "d"),
        (Kind::Name, None) => {
            word.chars().all(|c| matches!(c, 'i' | 'v' | 'I' | 'V'))
                || matches!(word, "a" | "b" | "c" | "d" | "A" | "B" | "C" | "D")
                || word.starts_with("eq")
        }
        _ => false,
    };
    is_tag.then(|| Tag {
        tokens: index..index + inside.tokens.len() + 2,
        number: inside.source().parse().ok(),
        firm: false,
    })
}

fn leading_tag(cursor: Cursor, index: usize) -> Option<Tag> {
    let (mut tag, bare) = match bracketed(cursor, index) {
        Some(tag) => (tag, false),
        None => {
            let marked = matches!(cursor.sign(index + 1), Some('.' | ')' | ':'));
            let tag = Tag {
                tokens: index..index + 1 + usize::from(marked),
                number: Some(cursor.word(index).parse().ok()?),
                firm: marked,
            };
            (tag, !marked)
        }
    };
    let next = tag.tokens.end;
    let is_factor = matches!(
        cursor.kind(next),
        Some(Kind::Name | Kind::Number | Kind::Sign('('))
    );
    let is_apart = is_factor && !cursor.is_joined(next);
    let is_signed = matches!(cursor.sign(next), Some('+' | '-'));
    tag.firm |= is_apart && !bare;
    let fits = is_apart || !bare && (is_factor || is_signed);
    (fits && !cursor.starts_line(next)).then_some(tag)
}

fn trailing_tag(cursor: Cursor, index: usize) -> Option<Tag> {
    let mut tag = bracketed(cursor, index)?;
    let end = tag.tokens.end;
    let punctuation = usize::from(matches!(cursor.sign(end), Some(',' | ';' | '.')));
    let is_index = cursor.is_joined(index) && cursor.kind(index - 1) != Some(Kind::Number);
    tag.firm = !cursor.is_joined(index) && !matches!(cursor.sign(index - 1), Some(',' | ';'));
    (!is_index && (cursor.starts_line(end) || cursor.starts_line(end + punctuation))).then_some(tag)
}
