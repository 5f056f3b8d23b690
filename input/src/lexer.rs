//! From text to tokens. Look-alike characters become their ASCII forms here.

use std::ops::Range;

use crate::error::{Fault, Outcome};
use crate::limits::MAX_TOKENS;

/// What differs between the tokens of two languages.
#[derive(Clone, Copy)]
pub(crate) struct Lexicon {
    pub line_comments: &'static [&'static str],
    /// Each with its end.
    pub block_comments: &'static [(&'static str, &'static str)],
    pub comments_nest: bool,
    /// What starts and ends a string, the longest first.
    pub quotes: &'static [&'static str],
    /// Signs of several characters, the longest first.
    pub operators: &'static [&'static str],
    /// The signs that a name may hold.
    pub name_signs: &'static str,
    /// Whether `1.`, `2e3` and `1.E-3` are always numbers.
    pub scientific: bool,
}

impl Lexicon {
    pub const PLAIN: Self = Self {
        line_comments: &["#"],
        block_comments: &[],
        comments_nest: false,
        quotes: &[],
        operators: &[],
        name_signs: "_'",
        scientific: false,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a decimal point.
    Number,
    Name,
    Superscript,
    /// A string, with its quotes.
    Quoted,
    /// A string or a comment that has no end, with all that follows.
    Unclosed,
    /// One of the lexicon's signs of several characters.
    Operator,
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
    /// The limit on the size of an input keeps offsets below 2^32.
    pub fn new(kind: Kind, place: Range<usize>, starts_line: bool) -> Self {
        Self {
            kind,
            starts_line,
            start: place.start as u32,
            end: place.end as u32,
        }
    }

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

/// The tokens of a part of the text.
pub(crate) fn tokenize(text: &str, part: Range<usize>, lexicon: &Lexicon) -> Outcome<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut at = part.start;
    let mut starts_line = true;
    while let Some(c) = text[at..part.end].chars().next() {
        let rest = &text[at..part.end];
        if let Some(length) = blank(rest, c, lexicon) {
            starts_line |= c == '\n';
            at += length;
            continue;
        }
        if tokens.len() == MAX_TOKENS {
            let cause = "the input has more than 2^25 numbers, names and signs, which is the limit";
            return Err(Fault::limit(at, cause, "split the system"));
        }
        let (kind, length) = token(rest, c, lexicon);
        tokens.push(Token::new(kind, at..at + length, starts_line));
        starts_line = false;
        at += length;
    }
    Ok(tokens)
}

/// The length of the white space or comment at the start of `rest`, whose first character is `c`.
fn blank(rest: &str, c: char, lexicon: &Lexicon) -> Option<usize> {
    if c.is_ascii_alphanumeric() {
        return None;
    }
    if c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{2060}') {
        return Some(c.len_utf8());
    }
    if rest.starts_with("\\\n") {
        return Some(2);
    }
    if let Some(marks) = block_comment(rest, lexicon) {
        return comment_length(rest, marks, lexicon.comments_nest);
    }
    starting(rest, lexicon.line_comments).map(|_| span(rest, |c| c != '\n'))
}

fn starting(rest: &str, marks: &[&'static str]) -> Option<&'static str> {
    marks.iter().copied().find(|mark| rest.starts_with(mark))
}

fn block_comment(rest: &str, lexicon: &Lexicon) -> Option<(&'static str, &'static str)> {
    let mut kinds = lexicon.block_comments.iter().copied();
    kinds.find(|(open, _)| rest.starts_with(open))
}

fn comment_length(rest: &str, (open, close): (&str, &str), nests: bool) -> Option<usize> {
    let (mut depth, mut length) = (1, open.len());
    while depth > 0 {
        let bytes = rest.as_bytes().get(length..)?;
        if bytes.starts_with(close.as_bytes()) {
            (depth, length) = (depth - 1, length + close.len());
        } else if nests && bytes.starts_with(open.as_bytes()) {
            (depth, length) = (depth + 1, length + open.len());
        } else {
            length += 1;
        }
    }
    Some(length)
}

fn token(rest: &str, c: char, lexicon: &Lexicon) -> (Kind, usize) {
    if !c.is_ascii_alphanumeric() {
        if block_comment(rest, lexicon).is_some() {
            return (Kind::Unclosed, rest.len());
        }
        if let Some(quote) = starting(rest, lexicon.quotes) {
            return quoted(rest, quote);
        }
        if let Some(operator) = starting(rest, lexicon.operators) {
            return (Kind::Operator, operator.len());
        }
    }
    let is_name_sign = |c| lexicon.name_signs.contains(c);
    let fraction = c == '.' && rest[1..].starts_with(|c: char| c.is_ascii_digit());
    match c {
        _ if c.is_ascii_digit() || fraction => match lexicon.scientific {
            true => (Kind::Number, scientific_number(rest)),
            false => (Kind::Number, number(rest)),
        },
        // The dots of a range, as in `1..3`, are one token, so that `.3` is no number.
        '.' if rest.starts_with("..") => (Kind::Sign('…'), span(rest, |c| c == '.')),
        '*' if rest.starts_with("**") => (Kind::Sign('^'), 2),
        _ if is_superscript(c) => (Kind::Superscript, span(rest, is_superscript)),
        _ if is_letter(c) || is_name_sign(c) && !matches!(c, '\'' | '!') => {
            let continues =
                |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉') || is_name_sign(c);
            let length = span(rest, continues);
            // In `a!=b` the mark belongs to the comparison.
            let compares = rest[..length].ends_with('!') && rest[length..].starts_with('=');
            (Kind::Name, length - usize::from(compares))
        }
        '−' | '–' | '‐' | '‑' | '－' => (Kind::Sign('-'), c.len_utf8()),
        '·' | '×' | '⋅' | '∙' | '∗' => (Kind::Sign('*'), c.len_utf8()),
        '÷' | '∕' | '⁄' => (Kind::Sign('/'), c.len_utf8()),
        '⟨' => (Kind::Sign('<'), c.len_utf8()),
        '⟩' => (Kind::Sign('>'), c.len_utf8()),
        _ => (Kind::Sign(c), c.len_utf8()),
    }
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

fn scientific_number(rest: &str) -> usize {
    let mut length = number(rest);
    if !rest[..length].contains('.') && rest[length..].starts_with('.') {
        length += 1;
    }
    let Some(scale) = rest[length..].strip_prefix(['e', 'E']) else {
        return length;
    };
    let digits = scale.strip_prefix(['+', '-']).unwrap_or(scale);
    match span(digits, |c| c.is_ascii_digit()) {
        0 => length,
        count => rest.len() - digits.len() + count,
    }
}

fn quoted(rest: &str, quote: &str) -> (Kind, usize) {
    let mut escaped = false;
    for (offset, c) in rest.char_indices().skip(quote.len()) {
        // Macaulay2's long strings have no escapes, and may hold further slashes.
        if quote == "///" && rest[offset..].starts_with(quote) && !escaped {
            let slashes = span(&rest[offset..], |c| c == '/');
            if slashes % 2 == 1 {
                return (Kind::Quoted, offset + slashes);
            }
            escaped = true;
        } else if quote == "///" {
            escaped &= c == '/';
        } else if rest[offset..].starts_with(quote) && !escaped {
            return (Kind::Quoted, offset + quote.len());
        } else {
            escaped = c == '\\' && !escaped;
        }
    }
    (Kind::Unclosed, rest.len())
}

/// Raised letters are no part of a name: `xⁿ` is not a variable.
pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ⁱ' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ')
}

fn is_superscript(c: char) -> bool {
    superscript_digit(c).is_some()
}

/// The value of raised digits; one that is too large becomes the largest.
pub(crate) fn superscript(raised: &str) -> u32 {
    let digits = raised.chars().filter_map(superscript_digit);
    digits.fold(0u32, |value, digit| {
        value.saturating_mul(10).saturating_add(digit)
    })
}

fn superscript_digit(c: char) -> Option<u32> {
    match c {
        '¹' => Some(1),
        '²' => Some(2),
        '³' => Some(3),
        '⁰' | '⁴'..='⁹' => Some(c as u32 - '⁰' as u32),
        _ => None,
    }
}
