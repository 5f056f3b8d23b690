//! Literals of numbers, with what may touch them.

use super::Parser;
use crate::error::{Fault, Outcome};
use crate::language::Language::*;
use crate::lexer::Kind;
use crate::names::is_natural;
use crate::script::syntax::grammar::level;
use crate::script::syntax::tree::{Expr, Form};

/// Python 2 reads `010` as eight.
pub(super) fn is_padded(digits: &str) -> bool {
    digits.len() > 1 && digits.starts_with('0') && !digits.contains('.')
}

impl<'a> Parser<'a> {
    pub(super) fn number(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let at = self.cursor.at();
        let after_slash = self.cursor.text[..at].trim_end().ends_with('/');
        let digits = self.cursor.take(1).word(0);
        // An exponent is never a fraction or a monomial, so `x^2/3` and `x^2y` have one meaning.
        let is_token = self.language == Singular && least <= level::POWER;
        let is_fraction = is_token
            && is_natural(digits)
            && self.cursor.touches()
            && self.cursor.word(0) == "/"
            && self.cursor.is_joined(1)
            && is_natural(self.cursor.word(1));
        let form = match is_fraction {
            true => Form::Fraction((digits, self.cursor.take(2).word(1)).into()),
            false => Form::Number(digits),
        };
        let mut number = self.node(at, form);
        let suffix = self.cursor.touches() && self.cursor.kind(0) == Some(Kind::Name);
        if suffix && self.is_literal_suffix(digits)
            || self.language.is_python() && is_padded(digits)
        {
            return Err(Fault::new(
                at,
                "this form of a number is not understood",
                "write a whole number or a fraction",
            ));
        }
        if suffix && is_token {
            let name = self.expression(level::POSTFIX)?;
            number = self.node(at, Form::Scaled((number, name).into()));
        } else if self.language == Oscar && (suffix || self.cursor.touches() && self.word() == "(")
        {
            let factor = self.expression(level::POWER)?;
            number = self.node(at, Form::Chain(number.into(), vec![("*", factor)]));
        }
        if is_fraction && after_slash {
            let cause =
                "this has two readings, and Singular takes the unusual one: x/2/3 is x/(2/3)";
            number.form = Form::Refused(Fault::new(at, cause, "add parentheses"));
        }
        Ok(number)
    }

    /// Whether the name that touches a number is a part of it, as in `0x1f`, `2e3` or `2j`.
    fn is_literal_suffix(&self, digits: &str) -> bool {
        let word = self.word();
        let is_signed = self.cursor.is_joined(1) && matches!(self.cursor.sign(1), Some('+' | '-'));
        let is_scale = word.starts_with(['e', 'E', 'f', 'p'])
            && (word[1..].starts_with(|c: char| c.is_ascii_digit())
                || word.len() == 1 && is_signed);
        match self.language {
            Singular => is_scale && digits.contains('.'),
            Mathematica => false,
            Sage | SymPy if word.starts_with('_') || word.chars().all(|c| "jJrRlL".contains(c)) => {
                true
            }
            _ => is_scale || digits == "0" || word.starts_with('_'),
        }
    }
}
