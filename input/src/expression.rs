//! Expressions, expanded as they are read.
//!
//! ```text
//! equation = sum [ "=" sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ["*" | "/"] signed }
//! signed   = { "+" | "-" } atom [ "^" signed | superscript ]
//! atom     = number | name | "(" sum ")"
//! ```

use std::collections::HashMap;

use dashu_int::IBig;
use grobcert_certificates::Ring;

use crate::cursor::{Cursor, closing};
use crate::error::{Fault, Outcome, quote};
use crate::lexer::{Dialect, Kind, superscript_digit};
use crate::limits::{Budget, MAX_EXPONENT, MAX_NESTING, exponent_too_large, nested_too_deeply};
use crate::number::{Arithmetic, Number, Scalars};
use crate::ring::scalars;
use crate::terms::{Sparse, Term, as_number};
use crate::variables::Variables;

/// What a script has given a name to.
pub(crate) enum Value {
    /// It is not reduced by the ring's modulus, since it may serve as an exponent.
    Integer(IBig),
    Polynomial(Sparse),
    /// It was not understood, for this reason, which is the error if it is used.
    Unknown(Fault),
}

/// All that gives an expression its meaning.
pub(crate) struct Scope {
    pub dialect: Dialect,
    pub variables: Variables,
    pub values: HashMap<String, Value>,
    pub budget: Budget,
    scalars: Scalars,
    gaussian: bool,
    /// Whether an exponent or a modulus is being read: an integer, whatever the ring is.
    pub in_integer: bool,
    depth: usize,
}

impl Scope {
    pub fn new(ring: &Ring, declared: Option<&[String]>, dialect: Dialect) -> Self {
        Self {
            dialect,
            variables: Variables::new(declared, ring.symbol()),
            values: HashMap::new(),
            budget: Budget::new(),
            scalars: scalars(ring),
            gaussian: *ring == Ring::GaussianIntegers,
            in_integer: false,
            depth: 0,
        }
    }

    pub fn for_integers() -> Self {
        Self::new(&Ring::Integers, Some(&[]), Dialect::Plain)
    }

    pub fn arithmetic(&mut self) -> Arithmetic<'_> {
        Arithmetic {
            scalars: if self.in_integer {
                &Scalars::Rationals
            } else {
                &self.scalars
            },
            gaussian: self.gaussian,
            budget: &mut self.budget,
        }
    }

    /// Reads all the tokens as a polynomial or an equation.
    pub fn polynomial(&mut self, mut cursor: Cursor) -> Outcome<Sparse> {
        self.budget.allow_for(cursor.source().len());
        let mut terms = self.sum(&mut cursor)?;
        let at = cursor.at();
        if cursor.eat('=') {
            cursor.eat('=');
            let mut right = self.sum(&mut cursor)?;
            self.arithmetic().negate_all(&mut right, at)?;
            terms.append(&mut right);
            terms = self.arithmetic().collect(terms, at)?;
        }
        match cursor.sign(0) {
            _ if cursor.is_empty() => Ok(terms),
            Some(')' | ']' | '}') => {
                Err(cursor.fault("this bracket closes nothing", "remove it, or open it"))
            }
            Some('=') => {
                Err(cursor.fault("this is a second `=`", "write each equation on its own"))
            }
            Some(':') => Err(cursor.expected(
                "an operator",
                "the headers are `ring:`, `vars:` and `order:`, each at the start of a line",
            )),
            _ => Err(cursor.expected("an operator", "the operators are +, -, *, /, ^ and =")),
        }
    }

    /// Reads all the tokens as an integer.
    pub fn integer(&mut self, mut cursor: Cursor) -> Outcome<IBig> {
        let value = self.as_integer(&mut cursor, Self::sum)?;
        cursor.expect_end("write an integer such as 32003 or 2^255 - 19")?;
        Ok(value)
    }

    fn as_integer(&mut self, cursor: &mut Cursor, read: Rule) -> Outcome<IBig> {
        let at = cursor.at();
        let outer = std::mem::replace(&mut self.in_integer, true);
        let value = self.nested(cursor, read);
        self.in_integer = outer;
        match as_number(&value?) {
            Some(number) if number.denominator.is_one() => Ok(number.numerator),
            _ => Err(Fault::new(
                at,
                "this is not an integer",
                "an exponent or a modulus is a whole number",
            )),
        }
    }

    fn nested(&mut self, cursor: &mut Cursor, read: Rule) -> Outcome<Sparse> {
        if self.depth == MAX_NESTING {
            return Err(nested_too_deeply(cursor.at(), MAX_NESTING));
        }
        self.depth += 1;
        let value = read(self, cursor);
        self.depth -= 1;
        value
    }

    fn sum(&mut self, cursor: &mut Cursor) -> Outcome<Sparse> {
        let at = cursor.at();
        let mut terms = self.product(cursor)?;
        if !matches!(cursor.sign(0), Some('+' | '-')) {
            return Ok(terms);
        }
        while matches!(cursor.sign(0), Some('+' | '-')) {
            terms.append(&mut self.product(cursor)?);
        }
        self.arithmetic().collect(terms, at)
    }

    fn product(&mut self, cursor: &mut Cursor) -> Outcome<Sparse> {
        let mut at = cursor.at();
        let mut product = self.signed(cursor)?;
        let mut after_division = false;
        while let Some(operator) = operator(cursor)? {
            at = cursor.at();
            if operator == Operator::Implied
                && self.dialect != Dialect::Plain
                && cursor.sign(0).is_some()
            {
                let remedy = "for a product write `*`; the functions of a script are not run";
                return Err(cursor.fault("this is a call or an index", remedy));
            }
            cursor.take(usize::from(operator != Operator::Implied));
            let factor = self.signed(cursor)?;
            if operator == Operator::Implied && after_division && as_number(&factor).is_some() {
                let cause = "this has two readings: the factor may belong to the denominator";
                return Err(Fault::new(
                    at,
                    cause,
                    "write `*` before it, or put the denominator in parentheses",
                ));
            }
            after_division = operator == Operator::Over;
            self.combine(&mut product, factor, after_division, at)?;
        }
        if let [term] = &mut product[..] {
            self.arithmetic().tidy(term, at)?;
        }
        Ok(product)
    }

    /// The factors of a single term are only listed, so that a long term takes linear time.
    fn combine(
        &mut self,
        product: &mut Sparse,
        factor: Sparse,
        divide: bool,
        at: usize,
    ) -> Outcome<()> {
        let mut arithmetic = self.arithmetic();
        if divide {
            let divisor = as_number(&factor).ok_or_else(|| {
                Fault::new(
                    at,
                    "only division by a number is possible",
                    "multiply the equation by the denominator",
                )
            })?;
            if divisor.is_zero() || matches!(arithmetic.scalars, Scalars::Modulo(_)) {
                // Zero has no terms to divide, yet 0/0 is an error too.
                arithmetic.divide(&Number::ONE, &divisor, at)?;
            }
            for term in product {
                arithmetic.budget.spend(1, 64, at)?;
                term.number = arithmetic.divide(&term.number, &divisor, at)?;
            }
        } else if let ([term], [other]) = (&mut product[..], &factor[..]) {
            if other.number != Number::ONE {
                term.number = arithmetic.multiply(&term.number, &other.number, at)?;
            }
            term.monomial.extend(&other.monomial);
            product.retain(|term| !term.number.is_zero());
        } else {
            *product = arithmetic.product(product, &factor, at)?;
        }
        Ok(())
    }

    fn signed(&mut self, cursor: &mut Cursor) -> Outcome<Sparse> {
        let mut negative = false;
        while let Some(sign @ ('+' | '-')) = cursor.sign(0) {
            negative ^= sign == '-';
            cursor.take(1);
        }
        let at = cursor.at();
        let mut value = match cursor.kind(0) {
            Some(Kind::Number) => {
                let number = self.number(cursor)?;
                self.raise(Term::constant(number).into_sparse(), cursor)?
            }
            Some(Kind::Name) => self.named(cursor)?,
            Some(Kind::Sign(open @ ('(' | '[' | '{')))
                if open == '(' || self.dialect == Dialect::Plain =>
            {
                cursor.take(1);
                let inside = self.nested(cursor, Self::sum)?;
                close(cursor, open, at)?;
                self.raise(inside, cursor)?
            }
            _ => return Err(no_operand(cursor)),
        };
        if negative {
            self.arithmetic().negate_all(&mut value, at)?;
        }
        Ok(value)
    }

    /// Applies the exponent that follows, if there is one.
    pub fn raise(&mut self, base: Sparse, cursor: &mut Cursor) -> Outcome<Sparse> {
        let at = cursor.at();
        let exponent = if let Some(raised) = cursor.eat_kind(Kind::Superscript) {
            let digits = raised.chars().filter_map(superscript_digit);
            digits.fold(0u32, |value, digit| {
                value.saturating_mul(10).saturating_add(digit)
            })
        } else if cursor.eat('^') {
            self.exponent(cursor)?
        } else {
            return Ok(base);
        };
        if exponent > MAX_EXPONENT {
            return Err(exponent_too_large(at));
        }
        self.arithmetic().power(base, exponent, at)
    }

    fn exponent(&mut self, cursor: &mut Cursor) -> Outcome<u32> {
        let start = *cursor;
        let raised = cursor.sign(1) == Some('^') || cursor.kind(1) == Some(Kind::Superscript);
        if !raised
            && cursor.kind(0) == Some(Kind::Number)
            && let Ok(value) = cursor.word(0).parse()
        {
            cursor.take(1);
            return Ok(value);
        }
        let value = self.as_integer(cursor, Self::signed)?;
        let read = { start }.take(start.tokens.len() - cursor.tokens.len());
        if matches!(self.dialect, Dialect::Singular | Dialect::Macaulay2)
            && read.find(|index| read.sign(index) == Some('^')).is_some()
        {
            let cause = "a^b^c has two readings, and this system takes the unusual one, (a^b)^c";
            return Err(start.fault(cause, "add parentheses"));
        }
        if value < IBig::ZERO {
            let remedy =
                "write a fraction with `/`; for the inverse of x add a variable y and x*y - 1";
            return Err(start.fault("this exponent is negative", remedy));
        }
        Ok(u32::try_from(value).unwrap_or(u32::MAX))
    }
}

type Rule = fn(&mut Scope, &mut Cursor) -> Outcome<Sparse>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Times,
    Over,
    Implied,
}

/// How the product goes on, if it does.
fn operator(cursor: &Cursor) -> Outcome<Option<Operator>> {
    Ok(match cursor.kind(0) {
        Some(Kind::Sign('*')) => Some(Operator::Times),
        Some(Kind::Sign('/')) => Some(Operator::Over),
        Some(Kind::Name | Kind::Sign('(' | '[' | '{')) => Some(Operator::Implied),
        Some(Kind::Number) => {
            return Err(cursor.fault(
                format!("an operator is missing before {}", quote(cursor.word(0))),
                "write `*` for a product, `^` for a power or `,` between polynomials, and numbers without spaces",
            ));
        }
        _ => None,
    })
}

fn close(cursor: &mut Cursor, open: char, at: usize) -> Outcome<()> {
    let remedy = format!("close the `{open}` with `{}`", closing(open));
    if cursor.is_empty() {
        return Err(Fault::new(at, "this bracket is never closed", remedy));
    }
    cursor.expect(closing(open), &remedy)
}

fn no_operand(cursor: &Cursor) -> Fault {
    let remedy = match cursor.sign(0) {
        None if cursor.is_empty() => "complete the polynomial, or remove the sign that precedes",
        Some('*' | '/' | '^' | '=') => {
            "an operator needs a term on each side; to go on in the next line, end this one with it"
        }
        _ => "write a polynomial such as 3*x^2*y - 1",
    };
    cursor.expected("a number, a variable or `(`", remedy)
}
