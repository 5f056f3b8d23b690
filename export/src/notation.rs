//! Polynomials as source code, in which no text of the user's can be more than a name.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::fmt::Write;

use grobcert_certificates::sparse::{Monomial, Polynomial, Problem};
use grobcert_certificates::{Coefficient, Integer, Ring, Scalar};
use num_bigint::BigInt;

/// Parsers recurse along a sum, so a long one is written as a tree of sums of this many terms.
const GROUP: usize = 40;

/// Stands for i or t among the variables, after all the others.
pub const SYMBOL: u32 = u32::MAX;

/// Variables with positive exponents, ascending. They are reversed, so that lists compare as in lex.
pub type Factors = Vec<(Reverse<u32>, u64)>;

/// The name of a variable, where the last of the names is that of the symbol, if there is one.
pub fn name(names: &[String], Reverse(variable): Reverse<u32>) -> &str {
    &names[(variable as usize).min(names.len() - 1)]
}

pub fn factors(monomial: &Monomial) -> Factors {
    monomial
        .factors()
        .map(|(v, e)| (Reverse(v), e.into()))
        .collect()
}

/// How numbers and powers are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Plain,
    Python,
    Coq,
    Lean,
}

/// The n of `ZZ/n`, or the p of `GF(p)` and `GF(p)[t]`.
pub fn modulus(ring: &Ring) -> Option<&Integer> {
    match ring {
        Ring::PrimeField(n) | Ring::IntegersMod(n) | Ring::PrimeFieldPolynomials(n, _) => Some(n),
        _ => None,
    }
}

pub fn is_rational(ring: &Ring) -> bool {
    matches!(ring, Ring::Rationals | Ring::RationalPolynomials(_))
}

/// The coefficients of the powers of the ring's symbol, from the 0th up.
pub fn scalars(coefficient: &Coefficient) -> &[Scalar] {
    match coefficient {
        Coefficient::Scalar(scalar) => std::slice::from_ref(scalar),
        Coefficient::Powers(scalars) => scalars,
        _ => &[],
    }
}

/// The non-zero terms of a coefficient times a monomial, with i or t as one more variable.
pub fn flatten<'a>(
    coefficient: &'a Coefficient,
    monomial: &'a Monomial,
) -> impl Iterator<Item = (&'a Scalar, Factors)> {
    let powers = scalars(coefficient).iter().enumerate().rev();
    let non_zero = powers.filter(|(_, scalar)| **scalar != Scalar::Integer(0.into()));
    non_zero.map(|(power, scalar)| {
        let mut factors = factors(monomial);
        factors.extend((power > 0).then_some((Reverse(SYMBOL), power as u64)));
        (scalar, factors)
    })
}

/// Breaks a text at its spaces, so that lines stay within the width where they can.
pub fn fill(text: &str, width: usize, line_break: &str) -> String {
    let (mut filled, mut column) = (String::with_capacity(text.len()), 0);
    for word in text.split(' ') {
        if column > 0 && column + 1 + word.len() > width {
            filled += line_break;
            column = line_break.len();
        } else if column > 0 {
            filled.push(' ');
            column += 1;
        }
        filled += word;
        column += word.len();
    }
    filled
}

/// Joins summands, each of which may begin with a minus.
pub fn sum(mut terms: Vec<String>) -> String {
    while terms.len() > GROUP {
        let groups = terms.chunks(GROUP);
        terms = groups.map(|group| format!("({})", join(group))).collect();
    }
    join(&terms)
}

/// Joins summands with no grouping.
pub fn join(terms: &[String]) -> String {
    let Some((first, rest)) = terms.split_first() else {
        return "0".to_owned();
    };
    rest.iter()
        .fold(first.clone(), |text, term| match term.strip_prefix('-') {
            Some(magnitude) => text + " - " + magnitude,
            None => text + " + " + term,
        })
}

/// The names of the variables in a script, and how it writes numbers and powers.
pub struct Notation {
    /// The variables, and then the ring's symbol if it has one.
    pub names: Vec<String>,
    /// One line for each name that was replaced.
    renamed: Vec<String>,
    variables: usize,
    syntax: Syntax,
}

impl Notation {
    /// A lower-case letter with any digits after it is reserved in none of the languages, and our
    /// own identifiers have several letters. Lean also keeps one like `x_1`. Every other name is
    /// replaced.
    pub fn new(problem: &Problem, syntax: Syntax) -> Self {
        let originals = problem.vars.iter().map(String::as_str);
        let (mut names, mut renamed, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
        for original in originals.chain(problem.ring.symbol()) {
            let is_index = |text: &[u8]| text.len() < 10 && text.iter().all(u8::is_ascii_digit);
            let plain = match original.as_bytes() {
                [b'a'..=b'z', b'_', index @ ..] => syntax == Syntax::Lean && is_index(index),
                [b'a'..=b'z', index @ ..] => is_index(index),
                _ => false,
            };
            if plain && taken.insert(original) {
                names.push(original.to_owned());
            } else {
                let name = format!("var{}", names.len() + 1);
                renamed.push(format!("  {name} stands for `{}`", in_comment(original)));
                names.push(name);
            }
        }
        Self {
            names,
            renamed,
            variables: problem.vars.len(),
            syntax,
        }
    }

    /// Names further variables `new1`, `new2`, …, until there are so many.
    pub fn with_variables(mut self, count: usize) -> Self {
        let (old, new) = (self.variables, count.saturating_sub(self.variables));
        let names = (1..=new).map(|number| format!("new{number}"));
        self.names.splice(old..old, names);
        self.variables += new;
        self
    }

    /// The name of i or t.
    pub fn symbol(&self) -> Option<&str> {
        self.names.get(self.variables).map(String::as_str)
    }

    /// The lines of a comment that says what was renamed.
    pub fn legend(&self) -> Vec<String> {
        if self.renamed.is_empty() {
            return Vec::new();
        }
        let heading = [String::new(), "Renamed variables:".to_owned()];
        heading.into_iter().chain(self.renamed.clone()).collect()
    }

    pub fn power(&self, base: &str, exponent: u64) -> String {
        match (exponent, self.syntax) {
            (1, _) => base.to_owned(),
            (_, Syntax::Python) => format!("{base}**{exponent}"),
            _ => format!("{base}^{exponent}"),
        }
    }

    /// Python refuses a decimal of over 4,300 digits, and Coq takes seconds to read one of 1,000.
    pub fn integer(&self, value: impl Into<BigInt>) -> String {
        let value = value.into();
        match (self.syntax, value.bits()) {
            (Syntax::Python, 14_000..) | (Syntax::Coq, 300..) => format!("{value:#x}"),
            _ => value.to_string(),
        }
    }

    fn scalar(&self, scalar: &Scalar) -> String {
        match scalar {
            Scalar::Integer(value) => self.integer(value),
            Scalar::Fraction(parts) if self.syntax == Syntax::Python => {
                format!("QQ({},{})", self.integer(&parts.0), self.integer(&parts.1))
            }
            Scalar::Fraction(parts) => format!("{}/{}", parts.0, parts.1),
        }
    }

    /// A number that is already written out, times a monomial.
    pub fn term(&self, number: &str, factors: &Factors) -> String {
        self.term_with(number, factors, |base, e| self.power(base, e))
    }

    /// The same with another way to write the powers above the first.
    pub fn term_with(
        &self,
        number: &str,
        factors: &Factors,
        power: impl Fn(&str, u64) -> String,
    ) -> String {
        let power = |&(variable, e)| match e {
            1 => name(&self.names, variable).to_owned(),
            _ => power(name(&self.names, variable), e),
        };
        let factors: Vec<_> = factors.iter().map(power).collect();
        match (number, factors.join("*")) {
            (_, monomial) if monomial.is_empty() => number.to_owned(),
            ("1", monomial) => monomial,
            ("-1", monomial) => format!("-{monomial}"),
            (_, monomial) => format!("{number}*{monomial}"),
        }
    }

    fn terms<'a>(&self, terms: impl Iterator<Item = (&'a Scalar, Factors)>) -> String {
        sum(terms.map(|(c, m)| self.term(&self.scalar(c), &m)).collect())
    }

    pub fn polynomial(&self, polynomial: &Polynomial) -> String {
        let terms = polynomial.0.iter();
        self.terms(terms.flat_map(|term| flatten(&term.coefficient, &term.monomial)))
    }

    pub fn coefficient(&self, coefficient: &Coefficient) -> String {
        self.terms(flatten(coefficient, &Monomial::ONE))
    }
}

/// A name with nothing that could end a comment, open one, or declare an encoding.
fn in_comment(name: &str) -> String {
    let mut text = String::new();
    for c in name.chars() {
        if c.is_alphanumeric() || "_[](),'".contains(c) {
            text.push(c);
        } else {
            let _ = write!(text, "<U+{:04X}>", u32::from(c));
        }
    }
    text
}
