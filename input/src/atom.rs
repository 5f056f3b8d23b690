//! Numbers and names in an expression, where most of the ways to misread one lie.

use dashu_int::{IBig, UBig};

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::expression::{Scope, Value};
use crate::lexer::{Dialect, Kind};
use crate::limits::{MAX_DIGITS, number_too_large};
use crate::names::read_name;
use crate::number::Number;
use crate::terms::{Sparse, Term};

impl Scope {
    /// Reads an integer or a decimal, which is the exact fraction.
    pub fn number(&mut self, cursor: &mut Cursor) -> Outcome<Number> {
        let at = cursor.at();
        let word = cursor.take(1).word(0);
        let scale = self.scale(word, cursor, at)?;
        if scale == 0
            && let Ok(small) = word.parse::<u64>()
        {
            return self.arithmetic().normal(Number::integer(small.into()), at);
        }
        let digits: String = word.chars().filter(char::is_ascii_digit).collect();
        let decimals = word.split_once('.').map_or("", |(_, decimals)| decimals);
        let shift = scale - decimals.bytes().filter(u8::is_ascii_digit).count() as i64;
        let zeros = shift.unsigned_abs() as usize;
        if digits.len().max(zeros) > MAX_DIGITS {
            return Err(number_too_large(at));
        }
        self.budget.spend(zeros, 64, at)?;
        let digits: IBig = digits.parse().expect("a number token has digits");
        let power = Number::integer(UBig::from(10u8).pow(zeros).into());
        let mut arithmetic = self.arithmetic();
        let digits = arithmetic.normal(Number::integer(digits), at)?;
        let power = arithmetic.normal(power, at)?;
        if shift < 0 {
            arithmetic.divide(&digits, &power, at)
        } else {
            arithmetic.multiply(&digits, &power, at)
        }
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
        if is_variable
            && !mantissa.contains('.')
            && self.variables.declared
            && self.dialect != Dialect::Sage
        {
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
        exponent
            .parse::<i32>()
            .map(i64::from)
            .map_err(|_| number_too_large(at))
    }

    /// Reads a name or a monomial in the short form, and the exponent that follows.
    pub fn named(&mut self, cursor: &mut Cursor) -> Outcome<Sparse> {
        let at = cursor.at();
        let after_digit = cursor.text[..at].ends_with(|c: char| c.is_ascii_digit());
        let name = read_name(cursor)?;
        if let Some(value) = self.value(&name, at)? {
            return self.raise(value, cursor);
        }
        if self.in_integer {
            let cause = format!("expected an integer, found {}", quote(&name));
            return Err(Fault::new(
                at,
                cause,
                "an exponent or a modulus is a whole number",
            ));
        }
        self.refuse_call(&name, cursor, at)?;
        let has_short_form = matches!(self.dialect, Dialect::Plain | Dialect::Singular);
        if !has_short_form && self.variables.get(&name).is_none() {
            return Err(self.variables.undeclared(&name, at));
        }
        let mut factors = self.variables.resolve(&name, at, &mut self.budget)?;
        if self.dialect == Dialect::Singular
            && cursor.sign(0) == Some('^')
            && (after_digit || factors.len() > 1)
        {
            let cause =
                "this power has two readings, and Singular takes the unusual one: 2xy^2 is (2xy)^2";
            return Err(Fault::new(
                at,
                cause,
                "write `*` between the factors, or add parentheses",
            ));
        }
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

    /// A copy of what a script has called so.
    fn value(&mut self, name: &str, at: usize) -> Outcome<Option<Sparse>> {
        let value = match self.values.get(name) {
            Some(Value::Integer(integer)) => {
                let number = Number::integer(integer.clone());
                Term::constant(self.arithmetic().normal(number, at)?).into_sparse()
            }
            Some(Value::Polynomial(polynomial)) if !self.in_integer => polynomial.clone(),
            Some(Value::Unknown(fault)) => return Err(fault.clone()),
            _ => return Ok(None),
        };
        self.budget
            .store(value.iter().map(Term::storage).sum(), at)?;
        Ok(Some(value))
    }

    /// `x(y + 1)` is a product, but `sin(x)` and `f(x)` make no new variables.
    fn refuse_call(&self, name: &str, cursor: &Cursor, at: usize) -> Outcome<()> {
        let called = cursor.touches() && matches!(cursor.sign(0), Some('(' | '['));
        if self.dialect != Dialect::Plain
            && (called || name.ends_with(')'))
            && self.variables.get(name).is_none()
        {
            let cause = format!(
                "{} is not a variable, and the functions of a script are not run",
                quote(name)
            );
            return Err(Fault::new(
                at,
                cause,
                "write the polynomials out, or print them with the other system",
            ));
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
