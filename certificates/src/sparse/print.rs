//! Polynomials as text, in the form that problem files use.

use std::fmt::{self, Display, Write};

use super::monomial::Monomial;
use super::problem::{Polynomial, Problem};
use crate::print::{Printed, print_factors, print_term};
use crate::setting::{Coefficient, Ring};

impl Problem {
    /// Something that could be a generator, as text: a polynomial, or in a module `[f1, f2]`.
    pub fn display<'a>(&'a self, element: &'a Polynomial) -> impl Display + 'a {
        Printed(move |f: &mut String| {
            if self.module.is_none() {
                return element.print(f, &self.ring, &self.vars);
            }
            for (position, entry) in self.entries(element).iter().enumerate() {
                f.write_str(if position == 0 { "[" } else { ", " })?;
                entry.print(f, &self.ring, &self.vars)?;
            }
            f.write_str("]")
        })
    }
}

impl Polynomial {
    /// The polynomial as text, such as `x*y - 1/2*y^2 + 1` or `(t^2 + 1)*x - t`.
    pub fn display<'a>(&'a self, ring: &'a Ring, vars: &'a [String]) -> impl Display + 'a {
        Printed(move |f: &mut String| self.print(f, ring, vars))
    }

    pub(crate) fn print(&self, f: &mut String, ring: &Ring, vars: &[String]) -> fmt::Result {
        let symbol = ring.symbol().unwrap_or("?");
        if self.0.is_empty() {
            return f.write_str("0");
        }
        f.reserve(16 * self.0.len());
        for (position, term) in self.0.iter().enumerate() {
            let first = position == 0;
            let name = |variable| vars.get(variable as usize).map_or("?", String::as_str);
            let monomial = term.monomial.factors().map(|(v, e)| (name(v), e as usize));
            if let Coefficient::Scalar(scalar) = &term.coefficient {
                print_term(f, first, scalar, monomial)?;
            } else if let [(power, scalar)] = term.coefficient.parts(ring)[..] {
                print_term(
                    f,
                    first,
                    scalar,
                    [(symbol, power)].into_iter().chain(monomial),
                )?;
            } else if self.0.len() == 1 && term.monomial == Monomial::ONE {
                term.coefficient.print(f, ring)?;
            } else {
                let plus = if first { "" } else { " + " };
                write!(f, "{plus}({})", term.coefficient.display(ring))?;
                print_factors(f, "*", monomial)?;
            }
        }
        Ok(())
    }
}
