//! Telling the format of an input by its content.

use crate::cursor::Cursor;
use crate::language::Language;
use crate::lexer::{Lexicon, tokenize};
use crate::sys::{KEYS, MODULE_KEYS};
use crate::{msolve, phcpack};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// A list that starts with a header.
    Problem,
    List,
    Msolve,
    Phcpack,
    Script(Language),
    Xml,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Problem => "a problem file",
            Self::List => "a list of polynomials",
            Self::Msolve => "a file for msolve",
            Self::Phcpack => "a file for PHCpack",
            Self::Script(language) => language.name(),
            Self::Xml => "SymbolicData's XML",
        }
    }
}

pub(crate) fn detect(text: &str) -> Format {
    let is_blank = |c: char| c.is_whitespace() || c == '\u{feff}';
    let trimmed = text.trim_start_matches(is_blank);
    let first = trimmed
        .lines()
        .map(|line| code(line).trim())
        .find(|line| !line.is_empty());
    if first.is_some_and(is_header) {
        return Format::Problem;
    }
    let is_markup = |part: &str| part.contains("</") || part.contains("<?") || part.contains("<!");
    if trimmed.starts_with('<') && trimmed.lines().any(|line| is_markup(code(line))) {
        return Format::Xml;
    }
    let is_file = |test: fn(Cursor) -> bool| {
        let tokens = tokenize(text, 0..text.len(), &Lexicon::PLAIN);
        tokens.is_ok_and(|tokens| test(Cursor::new(text, &tokens, 0)))
    };
    // The text after PHCpack's polynomials may quote any script.
    let is_count = |line: &str| {
        line.chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace())
    };
    if first.is_some_and(is_count) && is_file(phcpack::is_file) {
        return Format::Phcpack;
    }
    match language(trimmed) {
        Some(language) => Format::Script(language),
        None if !first.is_some_and(|line| line.contains(['+', '*', '^']))
            && is_file(msolve::is_file) =>
        {
            Format::Msolve
        }
        None => Format::List,
    }
}

/// How surely a statement shows a language.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// Another language has such statements too.
    Weak,
    Plausible,
    Likely,
    Certain,
}

/// The language of the first statement among those with the best evidence.
fn language(text: &str) -> Option<Language> {
    let text = without_block_comments(text);
    let has_brackets = text.contains('[');
    let mut best: Option<(Language, Evidence)> = None;
    for line in text.lines() {
        let prompts = [Language::Macaulay2, Language::Oscar, Language::Mathematica];
        // A list may label its polynomials `i1 :` too.
        if let Some(&language) = prompts
            .iter()
            .find(|language| language.prompt(line).is_some())
            && has_brackets
        {
            return Some(language);
        }
        let line = &line[Language::Sage.prompt(line).map_or(0, |(length, _)| length)..];
        for statement in code(line).split_inclusive(';') {
            match cue(
                statement.trim().trim_start_matches(['>', ' ']),
                has_brackets,
            ) {
                Some((language, Evidence::Certain)) => return Some(language),
                Some(found) if best.is_none_or(|best| best.1 < found.1) => best = Some(found),
                _ => {}
            }
        }
    }
    best.map(|(language, _)| language)
}

/// Each test looks for something that no list of polynomials resembles.
fn cue(statement: &str, has_brackets: bool) -> Option<(Language, Evidence)> {
    use Evidence::{Certain, Likely, Plausible, Weak};
    if !statement.contains(|c: char| c.is_ascii_alphabetic() && !matches!(c, 'x' | 'y' | 'z')) {
        return None;
    }
    let assignment = statement
        .split_once('=')
        .filter(|(_, right)| !right.starts_with('>'));
    let (left, right) = assignment.unwrap_or(("", statement));
    let (left, value) = (left.trim(), right.trim_start_matches([' ', '\t', '(']));
    let words: Vec<_> = statement.split_whitespace().take(2).collect();
    let (first, second) = (words[0], words.get(1).copied().unwrap_or(""));
    let declares = second.starts_with(|c: char| c.is_alphabetic() || c == '@');
    let has = |marks: &[&str]| marks.iter().any(|mark| statement.contains(mark));
    let is_constructor = ["PolynomialRing", "PolynomialAlgebra"]
        .iter()
        .flat_map(|word| right.match_indices(word))
        .any(|(at, word)| {
            !right[..at].ends_with(char::is_alphabetic)
                && right[at + word.len()..].trim_start().starts_with('(')
        });
    let is_declaration =
        declares && left.split_whitespace().count() == 2 && !right.starts_with('=');
    let on_base = ["ZZ", "QQ", "GF", "RR", "CC", "frac"].iter().any(|base| {
        value.strip_prefix(base).is_some_and(|rest| {
            !rest.starts_with(char::is_alphanumeric) && (!left.is_empty() || rest.contains('['))
        })
    });
    let has_names = right.contains("['") || right.contains("[\"");
    let binds_pair = left.contains(',') && !left.contains(['<', '[']) && !left.ends_with(':');
    let is_maple = has(&[
        "(Groebner)",
        "Groebner[",
        "Groebner:-",
        "(PolynomialIdeals)",
        "plex(",
        "tdeg(",
    ]);
    Some(match first {
        "ring" if is_declaration => (Language::Singular, Certain),
        "LIB" if second.starts_with('"') => (Language::Singular, Certain),
        "using" if declares && second.starts_with(char::is_uppercase) => (Language::Oscar, Certain),
        _ if left.ends_with(':')
            && (is_constructor || left.ends_with(['>', ':']) && left.contains('<')) =>
        {
            (Language::Magma, Certain)
        }
        _ if left.contains(".<") => (Language::Sage, Certain),
        "import" | "from" if second.starts_with("sage") => (Language::Sage, Certain),
        _ if has(&["GroebnerBasis["]) => (Language::Mathematica, Certain),
        _ if has(&[
            "needsPackage",
            "loadPackage",
            "MonomialOrder =>",
            "MonomialOrder=>",
        ]) =>
        {
            (Language::Macaulay2, Certain)
        }
        "import" | "from" if second.starts_with("sympy") => (Language::SymPy, Likely),
        _ if has(&["polynomial_ring("]) && !has(&[".polynomial_ring("]) => {
            (Language::Oscar, Likely)
        }
        _ if binds_pair
            && !right.contains('.')
            && (is_constructor || on_base && (has_names || has(&["[:"]))) =>
        {
            (Language::Oscar, Likely)
        }
        _ if is_constructor || has(&["polygens(", "polygen(", ".ideal(", ".groebner_basis("]) => {
            (Language::Sage, Likely)
        }
        _ if has_names
            && (on_base || value.starts_with("Zmod") || value.starts_with("Integers")) =>
        {
            (Language::Sage, Likely)
        }
        _ if is_maple && !has(&["mplex("]) => (Language::Maple, Likely),
        "ring" | "ideal" | "poly"
            if is_declaration || declares && (first == "ring" && second.ends_with(';')) =>
        {
            (Language::Singular, Weak)
        }
        _ if has(&["symbols(", "Symbol(", "groebner(["]) => (Language::SymPy, Weak),
        // Sage names a coefficient ring in the same way.
        _ if has_brackets && on_base && right.contains('[') => (Language::Macaulay2, Plausible),
        _ if has(&["=>", "ideal\""]) => (Language::Macaulay2, Plausible),
        _ if has_names => (Language::Sage, Plausible),
        _ if has_brackets && on_base => (Language::Macaulay2, Weak),
        "ring" if declares => (Language::Singular, Weak),
        _ => return None,
    })
}

/// The text without what any of the languages would take for a comment of several lines.
fn without_block_comments(mut text: &str) -> String {
    let mut marks = vec![
        ("/*", "*/"),
        ("-*", "*-"),
        ("(* ", "*)"),
        ("\"\"\"", "\"\"\""),
        ("#=", "=#"),
    ];
    marks.retain(|(open, _)| text.contains(open));
    let mut kept = String::with_capacity(text.len());
    let mut in_line_comment = false;
    while let Some(c) = text.chars().next().filter(|_| !marks.is_empty()) {
        let mut length = c.len_utf8();
        match marks
            .iter()
            .position(|(open, _)| !in_line_comment && text.starts_with(open))
        {
            Some(kind) => {
                let (open, close) = marks[kind];
                match text[open.len()..].find(close) {
                    Some(inside) => length = open.len() + inside + close.len(),
                    None => drop(marks.remove(kind)),
                }
            }
            None => {
                in_line_comment = c != '\n'
                    && (in_line_comment || text.starts_with("//") || text.starts_with("--"));
                kept.push(c);
            }
        }
        text = &text[length..];
    }
    kept + text
}

/// A line without what any of the formats would take for a comment.
fn code(line: &str) -> &str {
    let comment = |(at, c): &(usize, &str)| *c == "#" || line[at + 1..].starts_with(c);
    let start = line.match_indices(['#', '/', '-']).find(comment);
    &line[..start.map_or(line.len(), |(at, _)| at)]
}

fn is_header(line: &str) -> bool {
    line.split_once(':').is_some_and(|(key, value)| {
        let is_key = |known: &&str| known.eq_ignore_ascii_case(key.trim());
        // A script in Python may start with `rank: int = 2`.
        !value.starts_with('=') && KEYS.iter().any(is_key)
            || !value.contains('=') && MODULE_KEYS.iter().any(is_key)
    })
}
