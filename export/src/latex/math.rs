//! Names, numbers and polynomials in LaTeX's math mode, with places to break lines.

use std::collections::HashSet;
use std::fmt::Write;

use grobcert_certificates::sparse::{Monomial, Polynomial, Problem};
use grobcert_certificates::{Coefficient, Ring, Scalar};

use crate::notation::{Factors, factors, flatten, join, modulus, name};

/// Longer numbers and monomials may be broken across lines.
const UNBROKEN_DIGITS: usize = 30;
const UNBROKEN_FACTORS: usize = 8;

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta \
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

pub struct Math {
    /// The variables, and then the ring's symbol if it has one.
    pub names: Vec<String>,
    variables: usize,
}

impl Math {
    pub fn new(problem: &Problem) -> Self {
        let originals = || {
            problem
                .vars
                .iter()
                .map(String::as_str)
                .chain(problem.ring.symbol())
        };
        let mut names: Vec<_> = originals()
            .map(|n| typeset(n).unwrap_or_else(|| verbatim(n)))
            .collect();
        // `x1`, `x_1` and `x[1]` would look alike.
        if names.iter().collect::<HashSet<_>>().len() < names.len() {
            names = originals().map(verbatim).collect();
        }
        Self {
            names,
            variables: problem.vars.len(),
        }
    }

    /// The polynomial ring.
    pub fn ring(&self, ring: &Ring) -> String {
        let modulus = modulus(ring).map(|n| digits(&n.to_string()));
        let mut text = match (ring, modulus) {
            (Ring::IntegersMod(_), Some(n)) => format!("(\\mathbb{{Z}}/{n}\\mathbb{{Z}})"),
            (_, Some(p)) => format!("\\mathrm{{GF}}({p})"),
            (Ring::Rationals | Ring::RationalPolynomials(_), _) => "\\mathbb{Q}".to_owned(),
            _ => "\\mathbb{Z}".to_owned(),
        };
        let (variables, symbol) = self.names.split_at(self.variables);
        for names in [symbol, variables].into_iter().filter(|n| !n.is_empty()) {
            let _ = write!(text, "[{}]", names.join(",\\allowbreak "));
        }
        text
    }

    /// The terms, each with its sign.
    pub fn terms(&self, polynomial: &Polynomial) -> Vec<String> {
        let terms = polynomial.0.iter();
        terms
            .map(|t| self.term(&t.coefficient, &t.monomial))
            .collect()
    }

    pub fn term(&self, coefficient: &Coefficient, monomial: &Monomial) -> String {
        let monomial = powers(&self.names, factors(monomial));
        let parts = flatten(coefficient, &Monomial::ONE)
            .map(|(scalar, power)| (scalar, powers(&self.names, power)));
        match &parts.collect::<Vec<_>>()[..] {
            [(scalar, symbol)] => product(scalar, &[&symbol[..], &monomial].concat()),
            parts => {
                let parts: Vec<_> = parts.iter().map(|(c, symbol)| product(c, symbol)).collect();
                format!("({}) {}", join(&parts), breakable(&monomial))
            }
        }
    }
}

fn powers(names: &[String], factors: Factors) -> Vec<String> {
    let factor = |(variable, e)| {
        let name = name(names, variable);
        // A word begins with a thin space, and needs one after its exponent too.
        let space = if name.starts_with("\\,") { "\\," } else { "" };
        match e {
            1 => format!("{name}{space}"),
            _ => format!("{name}^{{{e}}}{space}"),
        }
    };
    factors.into_iter().map(factor).collect()
}

fn breakable(factors: &[String]) -> String {
    let groups: Vec<_> = factors
        .chunks(UNBROKEN_FACTORS)
        .map(|g| g.join(" "))
        .collect();
    groups.join(" \\cdot ")
}

fn product(scalar: &Scalar, factors: &[String]) -> String {
    let text = scalar.to_string();
    let (sign, magnitude) = text.split_at(usize::from(text.starts_with('-')));
    let number = match magnitude.split_once('/') {
        None if magnitude == "1" && !factors.is_empty() => String::new(),
        None => digits(magnitude),
        Some((a, b)) if magnitude.len() <= UNBROKEN_DIGITS => format!("\\tfrac{{{a}}}{{{b}}}"),
        Some((a, b)) => format!("({}/\\allowbreak {})", digits(a), digits(b)),
    };
    format!(
        "{sign}{}",
        format!("{number} {}", breakable(factors)).trim()
    )
}

/// A number; a backslash marks a line break inside it.
pub fn digits(number: &str) -> String {
    if number.len() <= UNBROKEN_DIGITS {
        return number.to_owned();
    }
    let groups = number.as_bytes().chunks(10).map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join("\\digitbreak ")
}

/// A Latin or Greek letter or a word, with an index if there is one.
fn typeset(name: &str) -> Option<String> {
    let (stem, rest) = name.split_at(
        name.find(|c: char| !c.is_alphabetic())
            .unwrap_or(name.len()),
    );
    let greek = GREEK.split(' ').find_map(|entry| entry.strip_prefix(stem));
    let stem = match (stem.chars().count(), stem.is_ascii()) {
        (1, true) => stem.to_owned(),
        (2.., true) => format!("\\,\\mathit{{{stem}}}"),
        (1, false) => format!("\\{}", greek?),
        _ => return None,
    };
    let enclosed = |open, close| rest.strip_prefix(open)?.strip_suffix(close);
    let index = (rest
        .strip_prefix('_')
        .or(enclosed('[', ']'))
        .or(enclosed('(', ')')))
    .unwrap_or(rest);
    let plain = !index.is_empty() && index.chars().all(|c| c.is_ascii_alphanumeric() || c == ',');
    match rest {
        "" => Some(stem),
        "'" | "''" => Some(format!("{{{stem}{rest}}}")),
        _ => plain.then(|| format!("{stem}_{{{index}}}")),
    }
}

/// Any text, by the codes of its characters, so that none of it can be a command.
fn verbatim(name: &str) -> String {
    let mut text = String::from("\\,\\texttt{");
    for c in name.chars() {
        let code = u32::from(c);
        let _ = match c {
            _ if c.is_ascii_alphanumeric() => write!(text, "{c}"),
            _ if c.is_ascii_graphic() => write!(text, "{{\\char{code}}}"),
            _ => write!(text, "<U+{code:04X}>"),
        };
    }
    text + "}"
}
