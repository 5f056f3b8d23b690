//! Where statements end in each language, and the loops and branches that hold others.

use super::expression::parse;
use super::grammar::{is_assignment, is_keyword};
use super::simple;
use super::tree::{Action, Expr, Form, Statement};
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::language::Language::{self, *};
use crate::lexer::Kind;
use crate::script::faults::WRITE_OUT;

/// Blocks that are nested deeper are not looked into.
const MAX_BLOCKS: usize = 16;

/// The statements of a script, each parsed when it is asked for.
pub(in crate::script) fn statements(
    cursor: Cursor<'_>,
    language: Language,
) -> impl Iterator<Item = Statement<'_>> {
    Blocks { language, depth: 0 }.statements(cursor)
}

#[derive(Clone, Copy)]
struct Blocks {
    language: Language,
    depth: usize,
}

impl Blocks {
    fn statements(self, mut cursor: Cursor<'_>) -> impl Iterator<Item = Statement<'_>> {
        std::iter::from_fn(move || {
            while cursor.eat(';') || self.language == Maple && cursor.eat(':') {}
            let length = (!cursor.is_empty()).then(|| self.length(cursor))?;
            let code = cursor.take(length.unwrap_or(usize::MAX).max(1));
            let action = self.action(code).unwrap_or_else(Action::Opaque);
            Some(Statement { code, action })
        })
    }

    fn body<'a>(self, cursor: Cursor<'a>) -> Outcome<Vec<Statement<'a>>> {
        let jumps = |index| {
            matches!(
                cursor.word(index),
                "break" | "continue" | "next" | "return" | "goto"
            )
        };
        if self.depth == MAX_BLOCKS || (0..cursor.tokens.len()).any(jumps) {
            return Err(unparsed(cursor));
        }
        let inner = Self {
            depth: self.depth + 1,
            ..self
        };
        Ok(inner.statements(cursor).collect())
    }

    /// The number of tokens of the next statement; `None` if it takes all.
    fn length(self, code: Cursor) -> Option<usize> {
        match self.language {
            Singular => singular_length(code),
            Sage | SymPy if is_suite(code) => suite_length(code),
            _ => {
                let mut open = 0usize;
                code.find(|index| {
                    let ends = open == 0 && self.ends_before(code, index);
                    open = open.saturating_add_signed(self.nesting(code, index));
                    ends
                })
            }
        }
    }

    fn ends_before(self, code: Cursor, index: usize) -> bool {
        match (code.sign(index), self.language) {
            (Some(';'), _) | (Some(':'), Maple) => return true,
            (_, Singular | Magma | Maple) => return false,
            _ if index == 0 || !code.starts_line(index) => return false,
            _ => {}
        }
        let (last, next) = (code.word(index - 1), code.word(index));
        let dangles = match (code.kind(index - 1), self.language) {
            (Some(Kind::Sign('*')), Sage | SymPy) => code.word(0) != "from",
            (Some(Kind::Sign(sign)), Sage | SymPy) => "+-/^=".contains(sign),
            (Some(Kind::Sign(sign)), _) => "+-*/^=,|:%_…<>\\@".contains(sign),
            (Some(Kind::Operator), Macaulay2) => !matches!(last, "_*" | "^*"),
            (Some(Kind::Operator), Oscar | Mathematica) => !matches!(last, "++" | "--"),
            (Some(Kind::Name), Macaulay2) => is_keyword(last, Macaulay2),
            _ => false,
        };
        let resumes = matches!(
            next,
            "then" | "do" | "list" | "from" | "to" | "in" | "when" | "else"
        );
        !(dangles || self.language == Macaulay2 && resumes)
    }

    /// The change in the depth of blocks that a keyword makes.
    fn nesting(self, code: Cursor, index: usize) -> isize {
        let after_end = index > 0 && code.word(index - 1) == "end";
        match (code.word(index), self.language) {
            ("end", Magma | Oscar | Maple) | ("until", Magma) | ("od" | "fi", Maple) => -1,
            (_, Magma | Maple) if after_end => 0,
            ("case", Magma) => isize::from(code.sign(index + 1) != Some('<')),
            (
                "for" | "while" | "if" | "function" | "procedure" | "intrinsic" | "try" | "repeat",
                Magma,
            )
            | (
                "for" | "while" | "if" | "function" | "begin" | "let" | "try" | "do" | "struct"
                | "module" | "macro" | "quote",
                Oscar,
            )
            | ("do" | "if" | "proc" | "module" | "try" | "use", Maple) => 1,
            _ => 0,
        }
    }

    fn action(self, code: Cursor<'_>) -> Outcome<Action<'_>> {
        let (first, rest) = (code.word(0), code.after(1));
        match (first, self.language) {
            ("static", Singular) => Ok(Action::Define(code.word(2))),
            ("proc", Singular)
            | ("def", Sage | SymPy)
            | ("function", Magma | Oscar)
            | ("procedure", Magma)
                if rest.kind(0) == Some(Kind::Name) =>
            {
                Ok(Action::Define(code.word(1)))
            }
            ("for" | "while" | "if", Singular) => {
                self.singular(code).unwrap_or_else(|| Err(unparsed(code)))
            }
            ("for" | "while" | "if", Sage | SymPy) => self.python(code),
            ("for" | "if", Macaulay2 | Magma | Oscar | Maple) if !self.is_listing(code) => {
                self.worded(code).unwrap_or_else(|| Err(unparsed(code)))
            }
            _ if self.language.is_python() && is_suite(code) => Err(unparsed(code)),
            _ => match code.inside(if self.language == Singular { "{" } else { "(" }) {
                Some(inside)
                    if self.language == Singular
                        || self.language == Macaulay2 && self.is_sequence(inside) =>
                {
                    self.body(inside).map(Action::Block)
                }
                _ => simple::action(code, self.language),
            },
        }
    }

    fn is_listing(self, code: Cursor) -> bool {
        self.language == Macaulay2 && position(code, &["do", "then"]).is_none()
    }

    /// Whether Macaulay2's parentheses hold statements, each on lines of its own. Line ends mean
    /// nothing in there, so a statement that starts on a new line must follow a semicolon.
    fn is_sequence(self, inside: Cursor) -> bool {
        let assigns = inside.find(|index| inside.word(index) == "=").is_some();
        let runs_on = |index| {
            inside.sign(index) != Some(';')
                && self.ends_before(inside, index)
                && inside.sign(index - 1) != Some(';')
        };
        (assigns || inside.has(&[';'])) && inside.find(runs_on).is_none()
    }

    /// `for (a; b; c) {...}`, `while (a) {...}` and `if (a) {...} else {...}`.
    fn singular(self, code: Cursor<'_>) -> Option<Outcome<Action<'_>>> {
        let (keyword, mut rest) = (code.word(0), code.after(1));
        let (mut head, block) = (rest.group("(")?, rest.group("{")?);
        let otherwise = match rest.word(0) {
            "" => rest,
            "else" if keyword == "if" => rest.after(1).inside("{")?,
            _ => return None,
        };
        let mut build = || {
            let mut body = self.body(block)?;
            Ok(match keyword {
                "if" => Action::If(parse(head, Singular)?, body, self.body(otherwise)?),
                "while" => Action::While(parse(head, Singular)?, body),
                _ => {
                    let mut statements = self.body(head.until(&[';']))?;
                    let condition = head.until(&[';']);
                    body.extend(self.body(head)?);
                    let action = Action::While(parse(condition, Singular)?, body);
                    statements.push(Statement { code, action });
                    Action::Block(statements)
                }
            })
        };
        Some(build())
    }

    /// A header with a colon, an indented body, and perhaps `elif` or `else`.
    fn python(self, code: Cursor<'_>) -> Outcome<Action<'_>> {
        let column = indent(code, 0);
        let end = code
            .find(|index| index > 0 && code.starts_line(index) && indent(code, index) <= column);
        let mut rest = code;
        let mut body = rest.take(end.unwrap_or(usize::MAX));
        let head = body.until(&[':']).after(1);
        let body = self.body(body)?;
        let otherwise = match rest.word(0) {
            "" => Vec::new(),
            "else" if matches!(code.word(0), "if" | "elif") => self.body(rest.after(2))?,
            "elif" if self.depth < MAX_BLOCKS => {
                let inner = Self {
                    depth: self.depth + 1,
                    ..self
                };
                let action = inner.python(rest)?;
                vec![Statement { code: rest, action }]
            }
            _ => return Err(unparsed(code)),
        };
        Ok(match (code.word(0), position(head, &["in"])) {
            ("for", Some(middle)) => {
                let variable = parse({ head }.take(middle), self.language)?;
                Action::For(
                    variable,
                    parse(head.after(middle + 1), self.language)?,
                    body,
                )
            }
            ("for", None) => return Err(unparsed(code)),
            ("while", _) => Action::While(parse(head, self.language)?, body),
            _ => Action::If(parse(head, self.language)?, body, otherwise),
        })
    }

    /// `for i in a do ...`, `for i from a to b do ...` and `if a then ...`, with the end that the
    /// language gives them.
    fn worded(self, code: Cursor<'_>) -> Option<Outcome<Action<'_>>> {
        let (language, count) = (self.language, code.tokens.len());
        let closer = match (language, code.word(count - 1)) {
            (Macaulay2, _) => 0,
            (Oscar, "end") | (Maple, "od" | "fi" | "end") => 1,
            _ if count > 2 && code.word(count - 2) == "end" => 2,
            _ => return None,
        };
        let mut body = { code }.take(count - closer).after(1);
        let head = match language {
            Oscar => body.take(body.find(|index| self.ends_before(body, index))?),
            _ => {
                let head = body.take(position(body, &["do", "then"])?);
                body.take(1);
                head
            }
        };
        // In a loop an assignment may make a local variable.
        let is_local = |index| match language {
            Oscar => is_assignment(body.word(index), language),
            _ => language == Macaulay2 && body.word(index) == ":=",
        };
        if position(body, &["else", "elif", "elseif"]).is_some()
            || (0..body.tokens.len()).any(is_local)
        {
            return None;
        }
        let build = || {
            if code.word(0) == "if" {
                return Ok(Action::If(
                    parse(head, language)?,
                    self.body(body)?,
                    Vec::new(),
                ));
            }
            let (variable, rest) = (parse({ head }.take(1), language)?, head.after(2));
            let source = match (head.word(1), position(rest, &["to"])) {
                ("in", None) => parse(rest, language)?,
                ("=", None) if language == Oscar => parse(rest, language)?,
                ("from" | ":=", Some(middle)) => {
                    let (first, last) = (
                        parse({ rest }.take(middle), language)?,
                        parse(rest.after(middle + 1), language)?,
                    );
                    let (at, end) = (first.at, last.end);
                    let form = Form::Chain(first.into(), vec![("…", last)]);
                    Expr { at, end, form }
                }
                _ => return Err(unparsed(code)),
            };
            Ok(Action::For(variable, source, self.body(body)?))
        };
        Some(build())
    }
}

fn unparsed(code: Cursor) -> Fault {
    code.fault(
        format!("{} is not understood", quote(code.source())),
        WRITE_OUT,
    )
}

/// Where one of these words first stands outside brackets.
fn position(code: Cursor, words: &[&str]) -> Option<usize> {
    code.find(|index| words.contains(&code.word(index)))
}

fn singular_length(code: Cursor) -> Option<usize> {
    let has_block = matches!(
        code.word(0),
        "proc" | "static" | "example" | "if" | "else" | "while" | "for" | "{"
    );
    let ends_block = |index: usize| {
        has_block && index > 0 && code.sign(index - 1) == Some('}') && code.word(index) != "else"
    };
    code.find(|index| code.sign(index) == Some(';') || ends_block(index))
}

fn is_suite(code: Cursor) -> bool {
    matches!(
        code.word(0),
        "for"
            | "while"
            | "if"
            | "elif"
            | "else"
            | "def"
            | "class"
            | "try"
            | "except"
            | "finally"
            | "with"
            | "async"
    ) || code.word(0) == "match" && code.kind(1) == Some(Kind::Name)
}

fn suite_length(code: Cursor) -> Option<usize> {
    let column = indent(code, 0);
    let goes_on = |index| {
        let own = indent(code, index);
        own > column
            || own == column && matches!(code.word(index), "elif" | "else" | "except" | "finally")
    };
    code.find(|index| index > 0 && code.starts_line(index) && !goes_on(index))
}

/// The width of the spaces and tabs before a token.
fn indent(code: Cursor, index: usize) -> usize {
    let before = &code.text[..code.tokens[index].start()];
    let blanks = &before[before.trim_end_matches([' ', '\t', '\u{a0}']).len()..];
    blanks.chars().fold(0, |width, c| {
        if c == '\t' {
            width / 8 * 8 + 8
        } else {
            width + 1
        }
    })
}
