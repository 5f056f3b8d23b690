//! Numbers and names in an expression, where most of the ways to misread one lie.

use super::Scope;
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::lexer::Kind;
use crate::limits::number_too_large;
use crate::names::read_name;
use crate::number::Number;
use crate::terms::{Sparse, Term};

fn power_of_ten(written: &str, at: usize) -> Outcome<i64> {
    let power = written.parse::<i32>().map_err(|_| number_too_large(at))?;
    Ok(power.into())
}

impl Scope {
    /// Reads an integer or a decimal, which is the exact fraction.
    pub(super) fn number(&mut self, cursor: &mut Cursor) -> Outcome<Number> {
        let at = cursor.at();
        let word = cursor.take(1).word(0);
        let (word, scale) = match word.split_once(['e', 'E']) {
            Some((word, scale)) => (word, power_of_ten(scale, at)?),
            None => (word, self.scale(word, cursor, at)?),
        };
        self.arithmetic().decimal(word, scale, at)
    }

    /// Reads the `e-3` of `1.5e-3`. Where e is a variable, `2e-3` is 2·e − 3, as Singular prints it.
    fn scale(&self, mantissa: &str, cursor: &mut Cursor, at: usize) -> Outcome<i64> {
        let word = cursor.word(0);
        if !cursor.touches() || !word.starts_with(['e', 'E']) {
            return Ok(0);
        }
        let length = if word.len() == 1 && matches!(cursor.sign(1), Some('+' | '-')) {
            3
        } else {
            1
        };
        let written = { *cursor }.take(length).source();
        let exponent = written[1..].replace('−', "-");
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(&exponent);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(0);
        }
        let is_variable = [word, &word[..1]]
            .iter()
            .any(|name| self.variables.get(name).is_some());
        if is_variable && !mantissa.contains('.') && self.variables.declared {
            return Ok(0);
        }
        if is_variable || !self.variables.declared && !mantissa.contains('.') {
            return Err(Fault::new(
                at,
                format!(
                    "{} has two readings: a power of ten, or a variable",
                    quote(written)
                ),
                "write `*10^3` or `/10^3` for a power of ten, and `*` before a variable",
            ));
        }
        cursor.take(length);
        power_of_ten(&exponent, at)
    }

    /// Reads a name or a monomial in the short form, and the exponent that follows.
    pub(super) fn named(&mut self, cursor: &mut Cursor) -> Outcome<Sparse> {
        let at = cursor.at();
        let name = read_name(cursor)?;
        if self.in_integer {
            let cause = format!("expected an integer, found {}", quote(&name));
            return Err(Fault::new(
                at,
                cause,
                "an exponent or a modulus is a whole number",
            ));
        }
        self.refuse_call(&name, cursor, at)?;
        let mut factors = self.variables.resolve(&name, at, &mut self.budget)?;
        // In `xy^2` the exponent belongs to y alone.
        let others: Vec<_> = factors.drain(..factors.len() - 1).collect();
        let mut last = Term {
            monomial: factors,
            number: Number::ONE,
        };
        self.arithmetic().tidy(&mut last, at)?;
        let mut value = self.raise(vec![last], cursor)?;
        if let [term] = &mut value[..]
            && !others.is_empty()
        {
            term.monomial.extend(others);
            self.arithmetic().tidy(term, at)?;
        }
        Ok(value)
    }

    /// `x(y + 1)` is a product, but `sin(x)` and `f(x)` make no new variables.
    fn refuse_call(&self, name: &str, cursor: &Cursor, at: usize) -> Outcome<()> {
        let called = cursor.touches() && matches!(cursor.sign(0), Some('(' | '['));
        if name.ends_with('_') && cursor.touches() && matches!(cursor.sign(0), Some('{' | '(')) {
            let remedy = "an index is a whole number, as in x_1 or x_{12}";
            return Err(cursor.fault("this index is not understood", remedy));
        }
        if !called {
            return Ok(());
        }
        let lone_argument =
            cursor.kind(1) == Some(Kind::Name) && matches!(cursor.sign(2), Some(')' | ','));
        let word = name.chars().filter(|c| c.is_alphabetic()).count() > 1;
        if cursor.sign(0) == Some('[') || !self.variables.declared && (lone_argument || word) {
            return Err(Fault::new(
                at,
                format!(
                    "{} is used like a function or an array, which a polynomial cannot hold",
                    quote(name)
                ),
                "for a product, write `*` before the bracket; an index is a whole number",
            ));
        }
        Ok(())
    }
}
