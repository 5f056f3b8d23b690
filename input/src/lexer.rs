//! From text to tokens. Look-alike characters become their ASCII forms here.

use std::ops::Range;

use crate::error::{Fault, Outcome};
use crate::limits::MAX_TOKENS;

/// Whose rules for comments and powers apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Plain,
    Singular,
    Macaulay2,
    Magma,
    Sage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a decimal point.
    Number,
    Name,
    Superscript,
    /// A string, with its quotes.
    Quoted,
    /// Any other character.
    Sign(char),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    start: u32,
    end: u32,
}

impl Token {
    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The change in the depth of brackets.
    pub fn nesting(self) -> isize {
        match self.kind {
            Kind::Sign('(' | '[' | '{') => 1,
            Kind::Sign(')' | ']' | '}') => -1,
            _ => 0,
        }
    }
}

impl Dialect {
    fn line_comment(self) -> &'static str {
        match self {
            Self::Plain | Self::Sage => "#",
            Self::Singular | Self::Magma => "//",
            Self::Macaulay2 => "--",
        }
    }

    fn block_comment(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Plain => None,
            Self::Singular | Self::Magma => Some(("/*", "*/")),
            Self::Macaulay2 => Some(("-*", "*-")),
            Self::Sage => Some(("\"\"\"", "\"\"\"")),
        }
    }

    fn is_quote(self, c: char) -> bool {
        c == '"' && self != Self::Plain || c == '\'' && self == Self::Sage
    }
}

/// The tokens of a part of the text.
pub(crate) fn tokenize(text: &str, part: Range<usize>, dialect: Dialect) -> Outcome<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut at = part.start;
    let mut starts_line = true;
    while let Some(c) = text[at..part.end].chars().next() {
        let rest = &text[at..part.end];
        if let Some(length) = blank(rest, c, at, dialect)? {
            starts_line |= c == '\n';
            at += length;
            continue;
        }
        if tokens.len() == MAX_TOKENS {
            let cause = "the input has more than 2^25 numbers, names and signs, which is the limit";
            return Err(Fault::limit(at, cause, "split the system"));
        }
        let (kind, length) = token(rest, c, at, dialect)?;
        // The limit on the size of an input keeps offsets below 2^32.
        tokens.push(Token {
            kind,
            starts_line,
            start: at as u32,
            end: (at + length) as u32,
        });
        starts_line = false;
        at += length;
    }
    Ok(tokens)
}

/// The length of the white space or comment at the start of `rest`, whose first character is `c`.
fn blank(rest: &str, c: char, at: usize, dialect: Dialect) -> Outcome<Option<usize>> {
    if c.is_ascii_alphanumeric() {
        return Ok(None);
    }
    if c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{2060}') {
        return Ok(Some(c.len_utf8()));
    }
    if rest.starts_with("\\\n") {
        return Ok(Some(2));
    }
    if rest.starts_with(dialect.line_comment()) {
        return Ok(Some(span(rest, |c| c != '\n')));
    }
    match dialect.block_comment() {
        Some((open, close)) if rest.starts_with(open) => match rest[open.len()..].find(close) {
            Some(length) => Ok(Some(open.len() + length + close.len())),
            None => Err(Fault::new(
                at,
                "this comment has no end",
                format!("close it with `{close}`"),
            )),
        },
        _ => Ok(None),
    }
}

fn token(rest: &str, c: char, at: usize, dialect: Dialect) -> Outcome<(Kind, usize)> {
    Ok(match c {
        '0'..='9' => (Kind::Number, number(rest)),
        '.' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => (Kind::Number, number(rest)),
        // The dots of a range, as in `1..3`, are one token, so that `.3` is no number.
        '.' if rest.starts_with("..") => (Kind::Sign('…'), span(rest, |c| c == '.')),
        '*' if rest.starts_with("**") => (Kind::Sign('^'), 2),
        _ if is_superscript(c) => (Kind::Superscript, span(rest, is_superscript)),
        _ if is_letter(c) || c == '_' => (Kind::Name, span(rest, continues_name)),
        _ if dialect.is_quote(c) => (Kind::Quoted, quoted(rest, c, at)?),
        '−' | '–' | '‐' | '‑' | '－' => (Kind::Sign('-'), c.len_utf8()),
        '·' | '×' | '⋅' | '∙' | '∗' => (Kind::Sign('*'), c.len_utf8()),
        '÷' | '∕' | '⁄' => (Kind::Sign('/'), c.len_utf8()),
        '⟨' => (Kind::Sign('<'), c.len_utf8()),
        '⟩' => (Kind::Sign('>'), c.len_utf8()),
        _ => (Kind::Sign(c), c.len_utf8()),
    })
}

fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// A long number may go on after a backslash at the end of a line, as Magma prints it.
fn number(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let (mut length, mut point) = (0, false);
    loop {
        match bytes[length..] {
            [b'0'..=b'9', ..] => length += 1,
            [b'\\', b'\n', b'0'..=b'9', ..] => length += 2,
            [b'.', b'0'..=b'9', ..] if !point => (length, point) = (length + 1, true),
            _ => return length,
        }
    }
}

fn quoted(rest: &str, quote: char, at: usize) -> Outcome<usize> {
    let mut escaped = false;
    for (offset, c) in rest.char_indices().skip(1) {
        if c == quote && !escaped {
            return Ok(offset + 1);
        }
        escaped = c == '\\' && !escaped;
    }
    Err(Fault::new(
        at,
        "this string has no end",
        format!("close it with {quote}"),
    ))
}

/// Raised letters are no part of a name: `xⁿ` is not a variable.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ⁱ' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ')
}

fn continues_name(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '_' | '\'' | '₀'..='₉')
}

fn is_superscript(c: char) -> bool {
    superscript_digit(c).is_some()
}

pub(crate) fn superscript_digit(c: char) -> Option<u32> {
    match c {
        '¹' => Some(1),
        '²' => Some(2),
        '³' => Some(3),
        '⁰' | '⁴'..='⁹' => Some(c as u32 - '⁰' as u32),
        _ => None,
    }
}
