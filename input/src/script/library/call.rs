//! The arguments of a call, any of which may be unknown.

use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::lexer::{Lexicon, tokenize};
use crate::script::faults::Place;
use crate::script::value::Value;

#[derive(Clone)]
pub(in crate::script) struct Argument<'a> {
    pub value: Outcome<Value>,
    pub place: Place<'a>,
}

pub(in crate::script) struct Call<'a> {
    pub arguments: Vec<Argument<'a>>,
    pub options: Vec<(&'a str, Argument<'a>)>,
    pub place: Place<'a>,
}

impl<'a> Call<'a> {
    pub fn split_first(&self) -> Outcome<(&Argument<'a>, &[Argument<'a>])> {
        self.arguments
            .split_first()
            .ok_or_else(|| self.place.not_understood())
    }

    /// The values of a call without options.
    pub fn values(&self) -> Outcome<Vec<Value>> {
        match self.options.first() {
            Some((_, option)) => Err(option.place.not_understood()),
            None => self
                .arguments
                .iter()
                .map(|argument| argument.value.clone())
                .collect(),
        }
    }
}

/// Reads a string as a part of a problem file. Errors are placed where the string is.
pub(super) fn in_text<T>(
    text: &str,
    at: usize,
    read: impl FnOnce(Cursor) -> Outcome<T>,
) -> Outcome<T> {
    let lexicon = Lexicon {
        line_comments: &[],
        ..Lexicon::PLAIN
    };
    let tokens = tokenize(text, 0..text.len(), &lexicon);
    let value = tokens.and_then(|tokens| read(Cursor::new(text, &tokens, 0)));
    value.map_err(|fault| fault.moved(at))
}
