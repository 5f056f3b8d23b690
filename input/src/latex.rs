//! Formulas in LaTeX, as the tokens of a plain list.

use std::borrow::Cow;
use std::ops::Range;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::lexer::{Kind, Token, is_letter};
use crate::variables::Variables;
use crate::words::{is_connective, is_function, is_greek};

const REMEDY: &str =
    "of LaTeX, sums, products, powers, \\frac, brackets and rows are read; remove the rest";

/// Environments whose rows are equations.
const ROWS: &str =
    "align align* aligned gather gather* gathered eqnarray eqnarray* cases equation equation*";

/// The tokens themselves, unless they hold a command or a `$`.
pub(crate) fn translate<'a>(
    cursor: Cursor<'a>,
    variables: &Variables,
) -> Outcome<Cow<'a, [Token]>> {
    let is_sign = |sign| (0..cursor.tokens.len()).any(|index| cursor.sign(index) == Some(sign));
    let in_dollars = is_sign('$');
    if !in_dollars && !is_sign('\\') {
        return Ok(cursor.tokens.into());
    }
    let mut translator = Translator {
        text: cursor.text,
        variables,
        tokens: Vec::new(),
        starts_line: true,
        in_formula: !in_dollars,
        has_rows: false,
        depth: 0,
        fractions: Vec::new(),
        needs_group: false,
    };
    let mut at = 0;
    for &token in cursor.tokens {
        translator.starts_line |= token.starts_line;
        at = at.max(token.start());
        while at < token.end() {
            at = translator.step(at, token)?;
        }
    }
    translator.refuse_broken_rows()?;
    Ok(translator.tokens.into())
}

struct Translator<'a> {
    text: &'a str,
    variables: &'a Variables,
    tokens: Vec<Token>,
    starts_line: bool,
    in_formula: bool,
    has_rows: bool,
    /// Of braces.
    depth: usize,
    /// The depth of each open fraction, and the sign that follows its present group.
    fractions: Vec<(usize, char)>,
    needs_group: bool,
}

impl Translator<'_> {
    fn push(&mut self, kind: Kind, place: Range<usize>) -> Outcome<usize> {
        let is_punctuation = matches!(kind, Kind::Sign(',' | ';' | '.'));
        if !self.in_formula && !is_punctuation {
            return Err(Fault::new(
                place.start,
                "this stands outside `$...$`",
                "keep only the formulas",
            ));
        }
        if std::mem::take(&mut self.needs_group) && kind != Kind::Sign('{') {
            return Err(Fault::new(
                place.start,
                "a brace is missing here",
                "write \\frac{a}{b}",
            ));
        }
        let starts_line = std::mem::take(&mut self.starts_line);
        self.tokens
            .push(Token::new(kind, place.clone(), starts_line));
        Ok(place.end)
    }

    /// Translates what starts at this offset, within a plain token, and tells where it ends.
    fn step(&mut self, at: usize, token: Token) -> Outcome<usize> {
        let rest = &self.text[at..];
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        match (token.kind, rest.chars().next().unwrap_or(' ')) {
            (_, '\\') => self.command(at),
            (_, '&') => Ok(at + 1),
            (_, '$') => {
                self.in_formula ^= true;
                if self.in_formula {
                    self.open_formula();
                }
                Ok(at + 1 + usize::from(rest.starts_with("$$")))
            }
            (_, '{') => {
                self.depth += 1;
                self.push(token.kind, at..at + 1)
            }
            (_, '}') => self.close(at),
            (Kind::Number, _) if digits > 1 && self.text[..at].ends_with('^') => Err(Fault::new(
                at,
                "this has two readings, since LaTeX raises one digit only",
                "put the exponent in braces",
            )),
            (Kind::Name, _) if digits > 0 => self.push(Kind::Number, at..at + digits),
            (Kind::Name, c) if is_letter(c) => self.letters(at..token.end()),
            (Kind::Name, c) => self.push(Kind::Sign(c), at..at + c.len_utf8()),
            (kind, _) => self.push(kind, at..token.end()),
        }
    }

    /// A formula does not go on from the last one on its line.
    fn open_formula(&mut self) {
        if !self.starts_line && !self.tokens.is_empty() {
            (self.starts_line, self.has_rows) = (true, true);
        }
    }

    fn close(&mut self, at: usize) -> Outcome<usize> {
        self.depth = self.depth.saturating_sub(1);
        self.push(Kind::Sign('}'), at..at + 1)?;
        if let Some((depth, sign)) = self.fractions.pop_if(|open| open.0 == self.depth) {
            self.push(Kind::Sign(sign), at..at + 1)?;
            if sign == '/' {
                self.fractions.push((depth, ')'));
                self.needs_group = true;
            }
        }
        Ok(at + 1)
    }

    /// Each letter is a variable, unless the whole name is a declared one.
    fn letters(&mut self, place: Range<usize>) -> Outcome<usize> {
        let name = &self.text[place.clone()];
        if self.variables.get(name).is_some() {
            return self.push(Kind::Name, place);
        }
        let run = &name[..name.find(|c| !is_letter(c)).unwrap_or(name.len())];
        // Monomials list their letters in order, and words seldom do.
        let in_order = run.chars().is_sorted_by(|a, b| a < b);
        let is_word =
            is_connective(run) || is_function(run) || run.chars().count() > 2 && !in_order;
        if is_word && !self.variables.declared {
            let cause = format!("{} has two readings: a word, or a product", quote(run));
            let remedy = "remove a word; for a product, declare the variables with `vars:`";
            return Err(Fault::new(place.start, cause, remedy));
        }
        let mut end = place.start;
        for (offset, letter) in run.char_indices() {
            let start = place.start + offset;
            end = self.subscripted(start..start + letter.len_utf8())?;
        }
        Ok(end)
    }

    /// A name with the primes and the subscript that follow. One in braces is read later.
    fn subscripted(&mut self, place: Range<usize>) -> Outcome<usize> {
        let mut rest = self.text[place.end..].trim_start_matches('\'');
        if let Some(subscript) = rest.strip_prefix('_') {
            rest = match subscript.strip_prefix(is_letter) {
                Some(after) => after,
                None => subscript.trim_start_matches(|c: char| c.is_ascii_digit()),
            };
        }
        self.push(Kind::Name, place.start..self.text.len() - rest.len())
    }

    fn command(&mut self, at: usize) -> Outcome<usize> {
        let rest = &self.text[at + 1..];
        let length = match rest.bytes().take_while(u8::is_ascii_alphabetic).count() {
            0 => rest.chars().next().map_or(0, char::len_utf8),
            letters => letters,
        };
        let (name, after) = rest.split_at(length);
        let end = at + 1 + length;
        match name {
            "cdot" | "times" | "ast" => self.push(Kind::Sign('*'), at..end),
            "langle" => self.push(Kind::Sign('<'), at..end),
            "rangle" => self.push(Kind::Sign('>'), at..end),
            "{" => self.push(Kind::Sign('['), at..end),
            "}" => self.push(Kind::Sign(']'), at..end),
            "frac" | "dfrac" | "tfrac" => self.fraction(at..end),
            // The bracket takes the place of the command too, so that `f\left(x` is still a call.
            "left" | "big" | "bigl" | "Big" | "Bigl" if after.starts_with('(') => {
                self.push(Kind::Sign('('), at..end + 1)
            }
            "(" | "[" => {
                self.open_formula();
                Ok(end)
            }
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "," | ";"
            | ":" | "!" | " " | ")" | "]" | "displaystyle" | "nonumber" | "notag" => Ok(end),
            // A wide space parts two formulas, so no product is implied across it.
            "\\" | "quad" | "qquad" => {
                (self.starts_line, self.has_rows) = (true, true);
                Ok(end)
            }
            "begin" | "end" => {
                let environment = after
                    .strip_prefix('{')
                    .and_then(|rest| rest.split_once('}'));
                match environment {
                    Some((name, _)) if ROWS.split(' ').any(|known| known == name) => {
                        self.has_rows = true;
                        Ok(end + name.len() + 2)
                    }
                    _ => Err(Fault::new(at, "this environment is not understood", REMEDY)),
                }
            }
            _ if is_greek(name) => self.subscripted(at + 1..end),
            _ => {
                let cause = format!("{} is not understood", quote(&self.text[at..end]));
                Err(Fault::new(at, cause, REMEDY))
            }
        }
    }

    /// `\frac{a}{b}` is `({a}/{b})`.
    fn fraction(&mut self, place: Range<usize>) -> Outcome<usize> {
        let kind = |back| Some(self.tokens[self.tokens.len().checked_sub(back)?].kind);
        if kind(1) == Some(Kind::Number) && kind(2) != Some(Kind::Sign('^')) && !self.starts_line {
            let cause = "this has two readings: a product, or a mixed number";
            return Err(Fault::new(
                place.start,
                cause,
                "write \\cdot before the fraction",
            ));
        }
        let end = self.push(Kind::Sign('('), place)?;
        if let [b'0'..=b'9', b'0'..=b'9', ..] = self.text.as_bytes()[end..] {
            self.push(Kind::Number, end..end + 1)?;
            self.push(Kind::Sign('/'), end..end + 1)?;
            self.push(Kind::Number, end + 1..end + 2)?;
            return self.push(Kind::Sign(')'), end + 1..end + 2);
        }
        self.fractions.push((self.depth, '/'));
        self.needs_group = true;
        Ok(end)
    }

    /// A row that starts with a sign may be the rest of the last, unless each row is an equation.
    fn refuse_broken_rows(&self) -> Outcome<()> {
        let mut cursor = Cursor::new(self.text, &self.tokens, 0);
        if !self.has_rows || cursor.has(&[',', ';']) {
            return Ok(());
        }
        let rows: Vec<_> =
            std::iter::from_fn(|| (!cursor.is_empty()).then(|| cursor.line())).collect();
        for pair in rows.windows(2) {
            if matches!(pair[1].sign(0), Some('+' | '-')) && !pair.iter().all(|row| row.has(&['=']))
            {
                return Err(pair[1].fault(
                    "this row has two readings: a new polynomial, or the rest of the last",
                    "put a comma after each polynomial",
                ));
            }
        }
        Ok(())
    }
}
