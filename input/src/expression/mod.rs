//! Expressions, expanded as they are read.
//!
//! ```text
//! equation = sum [ "=" sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ["*" | "/"] signed }
//! signed   = { "+" | "-" } atom [ "^" signed | superscript ]
//! atom     = number | name | "(" sum ")"
//! ```

mod atom;

use dashu_int::IBig;
use grobcert_certificates::Ring;

use crate::cursor::{Cursor, closing};
use crate::error::{Fault, Outcome, quote};
use crate::lexer::{Kind, superscript};
use crate::limits::{Budget, MAX_NESTING, nested_too_deeply};
use crate::number::{Arithmetic, Scalars};
use crate::terms::{Sparse, Term, as_number, exponent};
use crate::variables::Variables;

/// All that gives an expression its meaning.
pub(crate) struct Scope {
    pub variables: Variables,
    pub budget: Budget,
    scalars: Scalars,
    gaussian: bool,
    /// Whether an exponent or a modulus is being read: an integer, whatever the ring is.
    in_integer: bool,
    depth: usize,
}

impl Scope {
    pub fn new(ring: &Ring, declared: Option<&[String]>) -> Self {
        Self {
            variables: Variables::new(declared, ring.symbol()),
            budget: Budget::new(),
            scalars: Scalars::of(ring),
            gaussian: *ring == Ring::GaussianIntegers,
            in_integer: false,
            depth: 0,
        }
    }

    pub fn for_integers() -> Self {
        Self::new(&Ring::Integers, Some(&[]))
    }

    fn arithmetic(&mut self) -> Arithmetic<'_> {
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
                "the headers are `ring:`, `vars:`, `order:`, `rank:` and `position:`, each at the start of a line",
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
            match after_division {
                true => self.arithmetic().over(&mut product, &factor, at)?,
                false => self.arithmetic().times(&mut product, &factor, at)?,
            }
        }
        if let [term] = &mut product[..] {
            self.arithmetic().tidy(term, at)?;
        }
        Ok(product)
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
            Some(Kind::Sign(open @ ('(' | '[' | '{'))) => {
                let rest = *cursor;
                cursor.take(1);
                let inside = self.nested(cursor, Self::sum).map_err(|fault| {
                    let is_open = !fault.is_limit() && rest.is_unbalanced();
                    if is_open && cursor.starts_line(0) && !cursor.is_empty() {
                        never_closed(open, at)
                    } else {
                        fault
                    }
                })?;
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
    fn raise(&mut self, base: Sparse, cursor: &mut Cursor) -> Outcome<Sparse> {
        let at = cursor.at();
        let exponent = if let Some(raised) = cursor.eat_kind(Kind::Superscript) {
            superscript(raised)
        } else if cursor.eat('^') {
            self.exponent(cursor)?
        } else {
            return Ok(base);
        };
        self.arithmetic().power(base, exponent, at)
    }

    fn exponent(&mut self, cursor: &mut Cursor) -> Outcome<u32> {
        let at = cursor.at();
        let raised = cursor.sign(1) == Some('^') || cursor.kind(1) == Some(Kind::Superscript);
        if !raised
            && cursor.kind(0) == Some(Kind::Number)
            && let Ok(value) = cursor.word(0).parse()
        {
            cursor.take(1);
            return Ok(value);
        }
        exponent(&self.as_integer(cursor, Self::signed)?, at)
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
        Some(Kind::Name | Kind::Number | Kind::Sign('(' | '[' | '{'))
            if cursor.tokens[0].starts_line =>
        {
            return Err(Fault::no_operator_between_lines(cursor.at()));
        }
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

fn never_closed(open: char, at: usize) -> Fault {
    Fault::new(at, "this bracket is never closed", how_to_close(open))
}

fn how_to_close(open: char) -> String {
    format!("close the `{open}` with `{}`", closing(open))
}

fn close(cursor: &mut Cursor, open: char, at: usize) -> Outcome<()> {
    match cursor.is_empty() {
        true => Err(never_closed(open, at)),
        false if cursor.eat(closing(open)) => Ok(()),
        false => cursor.expect(closing(open), &how_to_close(open)),
    }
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
