//! A run of tokens that is read from the front.

use crate::error::{Fault, Outcome, quote};
use crate::lexer::{Kind, Token};

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    /// Where the last token that was read ends.
    pub behind: usize,
}

impl<'a> Cursor<'a> {
    /// `start` is where errors are placed if there are no tokens.
    pub fn new(text: &'a str, tokens: &'a [Token], start: usize) -> Self {
        Self {
            text,
            tokens,
            behind: start,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Where the next token starts, or else where the last one ends.
    pub fn at(&self) -> usize {
        self.tokens
            .first()
            .map_or(self.behind, |token| token.start())
    }

    /// The text of all that is left.
    pub fn source(&self) -> &'a str {
        &self.text[self.at()..self.tokens.last().map_or(self.behind, |token| token.end())]
    }

    pub fn kind(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(ahead).map(|token| token.kind)
    }

    pub fn sign(&self, ahead: usize) -> Option<char> {
        match self.kind(ahead) {
            Some(Kind::Sign(c)) => Some(c),
            _ => None,
        }
    }

    /// The text of a token; empty beyond the end.
    pub fn word(&self, ahead: usize) -> &'a str {
        let token = self.tokens.get(ahead);
        token.map_or("", |token| &self.text[token.start()..token.end()])
    }

    /// Whether a token follows the one before it without a space.
    pub fn is_joined(&self, ahead: usize) -> bool {
        let pair = (
            self.tokens.get(ahead.wrapping_sub(1)),
            self.tokens.get(ahead),
        );
        matches!(pair, (Some(before), Some(token)) if before.end() == token.start())
    }

    /// Whether a token starts a line. The end counts as one.
    pub fn starts_line(&self, ahead: usize) -> bool {
        self.tokens.get(ahead).is_none_or(|token| token.starts_line)
    }

    /// What is left after so many tokens.
    pub fn after(mut self, count: usize) -> Self {
        self.take(count);
        self
    }

    /// Whether the next token follows the last without a space.
    pub fn touches(&self) -> bool {
        !self.is_empty() && self.at() == self.behind
    }

    /// Splits off the next tokens.
    pub fn take(&mut self, count: usize) -> Self {
        let (front, back) = self.tokens.split_at(count.min(self.tokens.len()));
        let taken = Self::new(self.text, front, self.at());
        self.behind = front.last().map_or(self.behind, |token| token.end());
        self.tokens = back;
        taken
    }

    /// Reads the next token if it is of this kind.
    pub fn eat_kind(&mut self, kind: Kind) -> Option<&'a str> {
        (self.kind(0) == Some(kind)).then(|| self.take(1).word(0))
    }

    pub fn eat(&mut self, sign: char) -> bool {
        self.eat_kind(Kind::Sign(sign)).is_some()
    }

    /// Drops the last token if it is this sign.
    pub fn eat_last(&mut self, sign: char) -> bool {
        let found = self
            .tokens
            .last()
            .is_some_and(|token| token.kind == Kind::Sign(sign));
        if found {
            *self = self.take(self.tokens.len() - 1);
        }
        found
    }

    pub fn expect(&mut self, sign: char, remedy: &str) -> Outcome<()> {
        if self.eat(sign) {
            return Ok(());
        }
        Err(self.expected(&format!("`{sign}`"), remedy))
    }

    pub fn expect_end(&self, remedy: &str) -> Outcome<()> {
        if self.is_empty() {
            return Ok(());
        }
        Err(self.expected("nothing more", remedy))
    }

    pub fn fault(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Fault {
        Fault::new(self.at(), cause, remedy)
    }

    pub fn expected(&self, what: &str, remedy: &str) -> Fault {
        let found = match self.sign(0) {
            Some(char::REPLACEMENT_CHARACTER | '\0') => {
                return self.fault(
                    "this is not text in UTF-8 or UTF-16",
                    "save the file as UTF-8",
                );
            }
            Some(c) if !c.is_ascii_graphic() && self.word(0).starts_with(c) => {
                format!("{} (U+{:04X})", quote(self.word(0)), c as u32)
            }
            _ if self.is_empty() => "nothing".to_owned(),
            _ => quote(self.word(0)),
        };
        self.fault(format!("expected {what}, found {found}"), remedy)
    }

    /// The position of the first token outside all brackets that passes the test.
    pub fn find(&self, mut test: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut depth = 0;
        (0..self.tokens.len()).find(|&index| {
            let outside = depth <= 0;
            depth += self.tokens[index].nesting();
            outside && test(index)
        })
    }

    /// Splits off what precedes the next of these signs outside brackets, and drops that sign.
    pub fn until(&mut self, signs: &[char]) -> Self {
        let end = self.find(|index| self.sign(index).is_some_and(|c| signs.contains(&c)));
        let front = self.take(end.unwrap_or(usize::MAX));
        self.take(1);
        front
    }

    /// Whether more brackets open than close.
    pub fn is_unbalanced(&self) -> bool {
        self.tokens
            .iter()
            .map(|token| token.nesting())
            .sum::<isize>()
            > 0
    }

    /// Whether one of these signs stands outside all brackets.
    pub fn has(&self, signs: &[char]) -> bool {
        let test = |index| self.sign(index).is_some_and(|c| signs.contains(&c));
        self.find(test).is_some()
    }

    /// The parts between commas outside brackets. A comma may follow the last.
    pub fn arguments(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || (!self.is_empty()).then(|| self.until(&[','])))
    }

    /// If one of these brackets opens here and is closed, reads the group and gives its inside.
    pub fn group(&mut self, brackets: &str) -> Option<Self> {
        let open = self.sign(0).filter(|&c| brackets.contains(c))?;
        let length = if open == '<' {
            self.find(|index| self.sign(index) == Some('>'))? + 1
        } else {
            self.find(|index| index > 0).unwrap_or(self.tokens.len())
        };
        if self.sign(length - 1) != Some(closing(open)) {
            return None;
        }
        self.take(1);
        let inside = self.take(length - 2);
        self.take(1);
        Some(inside)
    }

    /// The inside, if all that is left is one group in one of these brackets.
    pub fn inside(mut self, brackets: &str) -> Option<Self> {
        self.group(brackets).filter(|_| self.is_empty())
    }

    /// Splits off a line, which goes on inside brackets and after an operator or a comma.
    pub fn line(&mut self) -> Self {
        let end = self.find(|index| {
            index > 0
                && self.tokens[index].starts_line
                && !matches!(
                    self.sign(index - 1),
                    Some('+' | '-' | '*' | '/' | '^' | '=' | ',')
                )
        });
        self.take(end.unwrap_or(usize::MAX))
    }
}

pub(crate) fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        _ => '>',
    }
}
