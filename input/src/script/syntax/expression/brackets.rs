//! Lists, arguments, slices and comprehensions.

use super::Parser;
use crate::cursor::closing;
use crate::error::{Fault, Outcome};
use crate::language::Language::*;
use crate::lexer::Kind;
use crate::script::syntax::grammar::{level, option_sign};
use crate::script::syntax::tree::{Clause, Expr, Form};

impl<'a> Parser<'a> {
    pub(super) fn group(&mut self, open: char) -> Outcome<Form<'a>> {
        self.cursor.take(1);
        // Magma may name the ring of the items first: `[P | x, y]`.
        if self.language == Magma && open != '(' && self.cursor.sign(1) == Some('|') {
            let (ring, at) = (self.operand(level::POSTFIX)?, self.cursor.at());
            let items = self.group(open)?;
            return Ok(Form::Chain(ring.into(), vec![("|", self.node(at, items))]));
        }
        let (mut items, commas) = self.items(Some(open))?;
        let is_each = matches!(
            &items[..],
            [Expr {
                form: Form::Each(..),
                ..
            }]
        ) && !commas;
        Ok(match open {
            '[' if is_each && self.language != Macaulay2 => items.remove(0).form,
            _ if is_each && self.language != Macaulay2 => return Err(self.unexpected("a list")),
            '(' if items.len() == 1 && !commas => Form::Parenthesised(items.remove(0).into()),
            _ => Form::Group(open, items),
        })
    }

    /// The items up to the bracket that closes `open`, or up to the end, and whether there was a comma.
    pub(super) fn items(&mut self, open: Option<char>) -> Outcome<(Vec<Expr<'a>>, bool)> {
        let before = self.cursor.text[..self.cursor.behind]
            .char_indices()
            .next_back();
        let start = before.map_or(0, |(at, _)| at);
        self.brackets.extend(open);
        let (mut items, mut commas) = (Vec::new(), false);
        let is_closed = |parser: &Self| match open {
            Some(open) => parser.cursor.sign(0) == Some(closing(open)),
            None => parser.cursor.is_empty(),
        };
        while !is_closed(self) {
            items.push(self.item()?);
            let separator = match self.language {
                Magma if open == Some('<') && items.len() == 1 => "|",
                Magma if open == Some('(') => ":",
                Oscar if open == Some('(') => ";",
                _ => ",",
            };
            if self.eat(",") || self.eat(separator) {
                commas = true;
            } else if self.cursor.is_empty() && open.is_some() {
                return Err(Fault::new(
                    start,
                    "this bracket is never closed",
                    "close it",
                ));
            } else if !is_closed(self) {
                return Err(self.unexpected("an operator or a comma"));
            }
        }
        if open.is_some() {
            self.cursor.take(1);
            self.brackets.pop();
        }
        Ok((items, commas))
    }

    fn item(&mut self) -> Outcome<Expr<'a>> {
        let at = self.cursor.at();
        let sign = option_sign(self.language);
        let is_name = self.cursor.kind(0) == Some(Kind::Name);
        if is_name && !self.brackets.is_empty() && !sign.is_empty() && self.cursor.word(1) == sign {
            let name = self.cursor.take(2).word(0);
            self.deepen()?;
            let value = self.item()?;
            self.depth -= 1;
            return Ok(self.node(at, Form::Keyword(name, value.into())));
        }
        if self.language.is_python() && self.brackets.last() == Some(&'[') && self.word() == ":" {
            return self.slice(self.node(at, Form::Name("None")));
        }
        let body = self.expression(0)?;
        let clauses = match (self.word(), self.language, self.brackets.last()) {
            (":", Sage | SymPy, Some('[')) => return self.slice(body),
            ("for", Sage | SymPy | Oscar, Some(_)) => self.clauses()?,
            (":", Magma, Some('[')) => self.magma_clauses()?,
            _ => return Ok(body),
        };
        Ok(self.node(at, Form::Each(body.into(), clauses)))
    }

    fn slice(&mut self, start: Expr<'a>) -> Outcome<Expr<'a>> {
        self.cursor.take(1);
        let end = match self.word() {
            "]" => self.node(self.cursor.at(), Form::Name("None")),
            _ => self.expression(0)?,
        };
        Ok(self.chain(start, vec![("slice", end)]))
    }

    pub(super) fn variable(&mut self) -> Outcome<Expr<'a>> {
        self.expression(level::POSTFIX)
    }

    /// `for i in a for j in b if c`.
    fn clauses(&mut self) -> Outcome<Vec<Clause<'a>>> {
        let (mut clauses, depth) = (Vec::new(), self.depth);
        loop {
            self.deepen()?;
            if self.eat("for") {
                let variable = self.variable()?;
                if self.language != Oscar || !self.eat("=") {
                    self.expect("in")?;
                }
                clauses.push(Clause::For(variable, self.expression(0)?));
            } else if self.eat("if") {
                clauses.push(Clause::If(self.expression(0)?));
            } else {
                self.depth = depth;
                // In Julia a comma here would make a matrix.
                return match self.word() {
                    "," if self.language == Oscar => Err(self.unexpected("a bracket")),
                    _ => Ok(clauses),
                };
            }
        }
    }

    /// `: i in a | c`.
    fn magma_clauses(&mut self) -> Outcome<Vec<Clause<'a>>> {
        self.cursor.take(1);
        let variable = self.variable()?;
        self.expect("in")?;
        let mut clauses = vec![Clause::For(variable, self.expression(0)?)];
        if self.eat("|") {
            clauses.push(Clause::If(self.expression(0)?));
        }
        match self.word() {
            "]" => Ok(clauses),
            _ => Err(self.unexpected("`]`")),
        }
    }

    /// Macaulay2's `for i from a to b list e` and `for i in a list e`.
    pub(super) fn listing(&mut self) -> Outcome<Form<'a>> {
        self.cursor.take(1);
        let variable = self.variable()?;
        let source = if self.eat("in") {
            self.expression(0)?
        } else {
            self.expect("from")?;
            let first = self.expression(0)?;
            self.expect("to")?;
            let last = self.expression(0)?;
            self.chain(first, vec![("…", last)])
        };
        self.expect("list")?;
        Ok(Form::Each(
            self.expression(0)?.into(),
            vec![Clause::For(variable, source)],
        ))
    }
}
