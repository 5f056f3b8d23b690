//! Expressions, by precedence climbing over the tables of a language.

mod brackets;
mod numbers;

use super::grammar::{infix, is_keyword, level, prefix};
use super::tree::{Expr, Form};
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::language::Language::{self, *};
use crate::lexer::Kind;
use crate::limits::{MAX_NESTING, nested_too_deeply};
use crate::script::faults::WRITE_OUT;

/// Each pair of brackets may hold a sum of products of signed powers.
const MAX_DEPTH: usize = 4 * MAX_NESTING + 16;

/// Parses all the tokens. Commas outside brackets make a tuple.
pub(super) fn parse<'a>(cursor: Cursor<'a>, language: Language) -> Outcome<Expr<'a>> {
    let mut parser = Parser {
        cursor,
        language,
        depth: 0,
        brackets: Vec::new(),
    };
    let (mut items, commas) = parser.items(None)?;
    match items.pop() {
        Some(only) if !commas => Ok(only),
        None => Err(parser.unexpected("an expression")),
        Some(last) => {
            items.push(last);
            Ok(parser.node(cursor.at(), Form::Group('(', items)))
        }
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    language: Language,
    depth: usize,
    /// Those that are open.
    brackets: Vec<char>,
}

impl<'a> Parser<'a> {
    fn node(&self, at: usize, form: Form<'a>) -> Expr<'a> {
        Expr {
            at: at as u32,
            end: self.cursor.behind.max(at) as u32,
            form,
        }
    }

    /// The next token, with look-alikes of signs in their ASCII forms.
    fn word(&self) -> &'a str {
        match self.cursor.sign(0) {
            Some('-') => "-",
            Some('*') => "*",
            Some('/') if self.cursor.word(0) != "÷" || self.language != Oscar => "/",
            Some('^') => "^",
            Some('…') if self.cursor.word(0) == ".." => "…",
            _ => self.cursor.word(0),
        }
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = !self.cursor.is_empty() && self.word() == word;
        self.cursor.take(usize::from(found));
        found
    }

    fn expect(&mut self, word: &str) -> Outcome<()> {
        match self.eat(word) {
            true => Ok(()),
            false => Err(self.unexpected(&quote(word))),
        }
    }

    fn unexpected(&self, what: &str) -> Fault {
        match self.cursor.kind(0) {
            Some(Kind::Unclosed) => self
                .cursor
                .fault("this string or comment has no end", "close it"),
            _ => self.cursor.expected(what, WRITE_OUT),
        }
    }

    fn deepen(&mut self) -> Outcome<()> {
        self.depth += 1;
        match self.depth > MAX_DEPTH || self.brackets.len() > MAX_NESTING + 16 {
            true => Err(nested_too_deeply(self.cursor.at(), MAX_NESTING)),
            false => Ok(()),
        }
    }

    /// An expression whose operators bind at least as tightly as `least`.
    fn expression(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let (depth, at) = (self.depth, self.cursor.at());
        self.deepen()?;
        let mut left = self.operand(least)?;
        let mut links = Vec::new();
        loop {
            if let Some(link) = self.link(least, &left, &links)? {
                links.push(link);
            } else if self.has_postfix(least) {
                self.deepen()?;
                left = self.chain(left, std::mem::take(&mut links));
                let form = self.postfix(left)?;
                left = self.node(at, form);
            } else {
                self.depth = depth;
                return Ok(self.chain(left, links));
            }
        }
    }

    fn chain(&self, first: Expr<'a>, links: Vec<(&'a str, Expr<'a>)>) -> Expr<'a> {
        match links.is_empty() {
            true => first,
            false => self.node(first.at(), Form::Chain(first.into(), links)),
        }
    }

    /// The next operator and its right operand, if they belong to this expression.
    fn link(
        &mut self,
        least: u8,
        first: &Expr,
        links: &[(&str, Expr)],
    ) -> Outcome<Option<(&'a str, Expr<'a>)>> {
        let (sign, at) = (self.word(), self.cursor.at());
        let last = links.last().map_or(first, |link| &link.1);
        if self.cursor.kind(0) == Some(Kind::Superscript)
            && self.language != Oscar
            && least <= level::POWER
        {
            self.cursor.take(1);
            return Ok(Some(("^", self.node(at, Form::Number(sign)))));
        }
        let Some((own, to_right)) = infix(sign, self.language) else {
            return self.implied(least);
        };
        if own < least {
            return Ok(None);
        }
        let is_spaced_sign =
            !self.cursor.touches() && self.cursor.is_joined(1) || self.cursor.starts_line(0);
        if self.language == Oscar
            && self.brackets.last() == Some(&'[')
            && own == level::SUM
            && is_spaced_sign
        {
            let cause = "in a vector this sign starts a new entry";
            return Err(self.cursor.fault(
                cause,
                "put spaces on both sides, and end a line with its operator",
            ));
        }
        let refusal = match (sign, self.language) {
            ("^", SymPy) if self.cursor.word(0) == "^" => {
                Some(("in Python `^` is no power", "write `**`"))
            }
            ("^", _) if links.last().is_some_and(|link| link.0 == "^") => Some((
                "a^b^c has two readings, and this system does not take the usual one",
                "add parentheses",
            )),
            ("^", Singular) if matches!(last.form, Form::Fraction(_) | Form::Scaled(_)) => Some((
                "this power has two readings, and Singular takes the unusual one: 2x^2 is (2x)^2, and 3/2^2 is (3/2)^2",
                "write `*` between the factors, or add parentheses",
            )),
            _ if own == level::COMPARISON
                && links
                    .last()
                    .is_some_and(|link| self.level(link.0) == Some(own)) =>
            {
                Some(("a chain of comparisons is not understood", WRITE_OUT))
            }
            _ => None,
        };
        self.cursor.take(1);
        let mut right = self.expression(own + u8::from(!to_right))?;
        if let Some((cause, remedy)) = refusal {
            let at = match &last.form {
                Form::Scaled(parts) => parts.1.at(),
                _ if self.language == SymPy => at,
                _ => last.at(),
            };
            right.form = Form::Refused(Fault::new(at, cause, remedy));
        }
        Ok(Some((sign, right)))
    }

    fn level(&self, sign: &str) -> Option<u8> {
        infix(sign, self.language).map(|(level, _)| level)
    }

    fn starts_operand(&self) -> bool {
        match self.cursor.kind(0) {
            Some(Kind::Name) => !is_keyword(self.word(), self.language),
            Some(Kind::Number) => {
                self.language != Magma && self.language != Sage || !self.word().starts_with('.')
            }
            Some(Kind::Quoted | Kind::Sign('(' | '{')) => true,
            _ => false,
        }
    }

    /// A product without a sign. Mathematica has it; in three others it can mean nothing else.
    fn implied(&mut self, least: u8) -> Outcome<Option<(&'a str, Expr<'a>)>> {
        if least > level::PRODUCT || self.language == Macaulay2 || !self.starts_operand() {
            return Ok(None);
        }
        if self.cursor.starts_line(0) {
            return Err(Fault::no_operator_between_lines(self.cursor.at()));
        }
        let is_lenient = matches!(self.language, Singular | Magma | Sage)
            && self.cursor.kind(0) == Some(Kind::Name);
        match is_lenient || self.language == Mathematica {
            true => Ok(Some(("", self.expression(level::PRODUCT + 1)?))),
            false => Ok(None),
        }
    }

    fn has_postfix(&self, least: u8) -> bool {
        let word = self.word();
        match self.language {
            Macaulay2 if word == "[" => least <= level::BRACKET,
            Macaulay2 if word == "_*" || word == "." => least <= level::POWER,
            Macaulay2 => least <= level::ADJACENT && self.starts_operand(),
            Mathematica => word == "[",
            Oscar if matches!(word, "(" | "[") => self.cursor.touches(),
            Magma if word == "<" => true,
            Magma | Sage if self.cursor.kind(0) == Some(Kind::Number) => word.starts_with('.'),
            Maple if word == ":-" => true,
            _ => matches!(word, "(" | "[" | "."),
        }
    }

    fn postfix(&mut self, left: Expr<'a>) -> Outcome<Form<'a>> {
        let (left, word) = (Box::new(left), self.word());
        if self.cursor.kind(0) == Some(Kind::Number) && self.language != Macaulay2 {
            return Ok(Form::Member(left, &self.cursor.take(1).word(0)[1..]));
        }
        if self.eat("_*") {
            return Ok(Form::Member(left, word));
        }
        if self.eat(".") || self.eat(":-") {
            let name = self.cursor.eat_kind(Kind::Name);
            return Ok(Form::Member(
                left,
                name.ok_or_else(|| self.unexpected("a name"))?,
            ));
        }
        let is_adjacent = self.language == Macaulay2 && word != "[";
        if self.cursor.starts_line(0)
            && (is_adjacent && left.name().is_none() || left.name().is_none() && word == "(")
        {
            return Err(Fault::no_operator_between_lines(self.cursor.at()));
        }
        if is_adjacent {
            // Without brackets it may be a function and its argument, or a product; ' ' says so.
            let same_line = !self.cursor.starts_line(0) && self.cursor.kind(0) == Some(Kind::Name);
            let argument = self.expression(level::ADJACENT)?;
            return Ok(match argument.form {
                Form::Group('(', items) => Form::Apply(left, '(', items),
                _ => Form::Apply(left, if same_line { ' ' } else { '(' }, vec![argument]),
            });
        }
        let open = self.cursor.take(1).sign(0).unwrap_or('(');
        Ok(Form::Apply(left, open, self.items(Some(open))?.0))
    }

    fn operand(&mut self, least: u8) -> Outcome<Expr<'a>> {
        let (at, word) = (self.cursor.at(), self.word());
        let is_name = self.cursor.kind(1) == Some(Kind::Name);
        let form = if let Some(own) = prefix(word, self.language) {
            self.cursor.take(1);
            Form::Prefix(
                word,
                self.expression(own.max(least.min(level::POWER + 1)))?
                    .into(),
            )
        } else if is_name
            && matches!(
                (word, self.language),
                ("symbol" | "local" | "global", Macaulay2) | (":", Oscar)
            )
        {
            Form::Quoted(self.cursor.take(2).word(1))
        } else if word == "for" && self.language == Macaulay2 {
            self.listing()?
        } else if word == "f"
            && self.language.is_python()
            && self.cursor.kind(1) == Some(Kind::Quoted)
        {
            Form::Text(inside(self.cursor.take(2).word(1)), true)
        } else {
            match self.cursor.kind(0) {
                Some(Kind::Number) => return self.number(least),
                Some(Kind::Quoted) => Form::Text(inside(self.cursor.take(1).word(0)), false),
                Some(Kind::Name) if !is_keyword(word, self.language) => {
                    Form::Name(self.cursor.take(1).word(0))
                }
                Some(Kind::Sign(open @ ('(' | '[' | '{'))) => self.group(open)?,
                Some(Kind::Sign('<')) if self.language == Maple => self.group('<')?,
                _ => return Err(self.unexpected("a number, a name or a bracket")),
            }
        };
        Ok(self.node(at, form))
    }
}

fn inside(string: &str) -> &str {
    let is_long = string.len() >= 6
        && ["\"\"\"", "'''", "///"]
            .iter()
            .any(|quote| string.starts_with(quote));
    let quote = if is_long { 3 } else { 1 };
    &string[quote..string.len() - quote]
}
