//! Telling the format of an input by its content.

use crate::lexer::Dialect;
use crate::sys::KEYS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// A problem file, or a file for msolve: the two share their tokens.
    List,
    Script(Dialect),
    Xml,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::List | Self::Script(Dialect::Plain) => "a list of polynomials",
            Self::Script(Dialect::Singular) => "Singular",
            Self::Script(Dialect::Macaulay2) => "Macaulay2",
            Self::Script(Dialect::Magma) => "Magma",
            Self::Script(Dialect::Sage) => "Sage",
            Self::Xml => "SymbolicData's XML",
        }
    }
}

/// Each test looks for the declaration of a ring, which no list of polynomials resembles.
pub(crate) fn detect(text: &str) -> Format {
    let text = text.trim_start();
    let mut statements = text
        .lines()
        .flat_map(|line| code(line).split(';'))
        .map(str::trim)
        .peekable();
    while statements
        .next_if(|statement| statement.is_empty())
        .is_some()
    {}
    if statements.peek().is_some_and(|first| is_header(first)) {
        return Format::List;
    }
    let is_markup = |part: &str| part.contains("</") || part.contains("<?") || part.contains("<!");
    if text.starts_with('<') && text.lines().any(|line| is_markup(code(line))) {
        return Format::Xml;
    }
    let (mut format, has_brackets) = (Format::List, text.contains('['));
    for statement in statements {
        let statement = statement.trim_start_matches(['>', ' ']);
        let assignment = statement
            .split_once('=')
            .filter(|(_, right)| !right.starts_with('>'));
        let (left, right) = assignment.unwrap_or(("", statement));
        let is_constructor = right.contains("PolynomialRing");
        if left.ends_with(':') && is_constructor {
            return Format::Script(Dialect::Magma);
        }
        if is_constructor || left.contains(".<") || right.contains("['") || right.contains("[\"") {
            return Format::Script(Dialect::Sage);
        }
        let named = statement.strip_prefix("ring ").map(str::trim_start);
        if named.is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
            return Format::Script(Dialect::Singular);
        }
        // Sage names a coefficient ring in the same way, so a later statement may overrule this.
        let value = right.trim_start_matches([' ', '\t', '(']);
        let base = ["ZZ", "QQ", "GF", "RR", "CC", "frac"]
            .iter()
            .find_map(|name| value.strip_prefix(name));
        if has_brackets
            && base.is_some_and(|rest| {
                !rest.starts_with(char::is_alphanumeric) && (!left.is_empty() || rest.contains('['))
            })
        {
            format = Format::Script(Dialect::Macaulay2);
        }
    }
    format
}

/// A line without what any of the formats would take for a comment.
fn code(line: &str) -> &str {
    let comment = |(at, c): &(usize, &str)| *c == "#" || line[at + 1..].starts_with(c);
    let start = line.match_indices(['#', '/', '-']).find(comment);
    &line[..start.map_or(line.len(), |(at, _)| at)]
}

fn is_header(statement: &str) -> bool {
    statement.split_once(':').is_some_and(|(key, value)| {
        !value.starts_with('=')
            && KEYS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(key.trim()))
    })
}
