//! Rings, orders and terms as text, in the form that problem files use.

use std::fmt::{self, Display, Formatter, Write};

use crate::setting::{Block, Coefficient, Order, Ring, Scalar};

impl Display for Ring {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => f.write_str("ZZ"),
            Self::Rationals => f.write_str("QQ"),
            Self::PrimeField(p) => write!(f, "GF({p})"),
            Self::IntegersMod(n) => write!(f, "ZZ/{n}"),
            Self::GaussianIntegers => f.write_str("ZZ[i]"),
            Self::PrimeFieldPolynomials(p, t) => write!(f, "GF({p})[{t}]"),
            Self::RationalPolynomials(t) => write!(f, "QQ[{t}]"),
        }
    }
}

impl Display for Order {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("grevlex");
        }
        for (position, block) in self.0.iter().enumerate() {
            if position > 0 {
                f.write_str(", ")?;
            }
            match block {
                Block::Grevlex(_) => f.write_str("grevlex")?,
                Block::Deglex(_) => f.write_str("deglex")?,
                Block::Lex(_) => f.write_str("lex")?,
                Block::Weights(weights) => {
                    let weights: Vec<_> = weights.iter().map(u32::to_string).collect();
                    write!(f, "weights({})", weights.join(","))?;
                    continue;
                }
            }
            if self.0.len() > 1 {
                write!(f, "({})", block.variables())?;
            }
        }
        Ok(())
    }
}

impl Display for Scalar {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Fraction(parts) => write!(f, "{}/{}", parts.0, parts.1),
        }
    }
}

impl Coefficient {
    /// The coefficient as text, such as `-1/2`, `1 + 2*i` or `t^2 + 1`.
    pub fn display<'a>(&'a self, ring: &'a Ring) -> impl Display + 'a {
        Printed(move |f: &mut String| self.print(f, ring))
    }

    pub(crate) fn print(&self, f: &mut String, ring: &Ring) -> fmt::Result {
        let parts = self.parts(ring);
        if parts.is_empty() {
            return f.write_str("0");
        }
        for (position, (power, scalar)) in parts.into_iter().enumerate() {
            let factor = (ring.symbol().unwrap_or("?"), power);
            print_term(f, position == 0, scalar, [factor].into_iter())?;
        }
        Ok(())
    }

    /// The non-zero scalars, each with its power of the ring's symbol, in the order of printing.
    pub(crate) fn parts(&self, ring: &Ring) -> Vec<(usize, &Scalar)> {
        let scalars = match self {
            Self::Scalar(scalar) => std::slice::from_ref(scalar),
            Self::Powers(scalars) => scalars,
        };
        let zero = Scalar::Integer(0.into());
        let mut parts: Vec<_> = scalars
            .iter()
            .enumerate()
            .filter(|p| *p.1 != zero)
            .collect();
        if *ring != Ring::GaussianIntegers {
            parts.reverse();
        }
        parts
    }
}

pub(crate) fn print_term<'a>(
    f: &mut String,
    first: bool,
    scalar: &Scalar,
    factors: impl Iterator<Item = (&'a str, usize)> + Clone,
) -> fmt::Result {
    let (mut digits, long);
    let text = if let Scalar::Integer(integer) = scalar
        && let Some(value) = integer.to_i64()
    {
        digits = itoa::Buffer::new();
        digits.format(value)
    } else {
        long = scalar.to_string();
        &long
    };
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    match (first, text.starts_with('-')) {
        (true, false) => {}
        (true, true) => f.push('-'),
        (false, false) => f.push_str(" + "),
        (false, true) => f.push_str(" - "),
    }
    if magnitude == "1" && factors.clone().any(|(_, exponent)| exponent > 0) {
        return print_factors(f, "", factors);
    }
    f.write_str(magnitude)?;
    print_factors(f, "*", factors)
}

/// Copying a known length takes no call.
#[inline(always)]
fn push_short(f: &mut String, text: &str) {
    match text.len() {
        0 => {}
        1 => f.push_str(&text[..1]),
        2 => f.push_str(&text[..2]),
        _ => f.push_str(text),
    }
}

pub(crate) fn print_factors<'a>(
    f: &mut String,
    mut separator: &str,
    factors: impl Iterator<Item = (&'a str, usize)>,
) -> fmt::Result {
    for (name, exponent) in factors.filter(|factor| factor.1 > 0) {
        push_short(f, separator);
        push_short(f, name);
        match exponent {
            1 => {}
            ..10 => {
                f.push('^');
                f.push(char::from(b'0' + exponent as u8));
            }
            _ => write!(f, "^{exponent}")?,
        }
        separator = "*";
    }
    Ok(())
}

/// Collects the text and hands it over at once, as a formatter takes long over each small piece.
pub(crate) struct Printed<F>(pub F);

impl<F: Fn(&mut String) -> fmt::Result> Display for Printed<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.0(&mut text)?;
        f.write_str(&text)
    }
}
