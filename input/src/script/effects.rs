//! What code that is not run could do. It is found from the tokens alone, so it holds for code that
//! was not even parsed, and it errs on the side of too much.

use std::collections::HashSet;

use super::syntax::{is_assignment, is_keyword};
use super::vocabulary::{
    builds_ideal, changes_arguments, changes_ring, is_basis, is_constructor, is_harmless,
    is_mutator, runs_anything,
};
use crate::cursor::Cursor;
use crate::language::Language::{self, *};
use crate::lexer::Kind;

#[derive(Default)]
pub(super) struct Effects<'a> {
    /// Names that may get another value.
    pub changed: Vec<&'a str>,
    /// Those of them that Singular may give another type.
    pub declared: HashSet<&'a str>,
    /// Names whose lists may be changed in place, or become known under other names.
    pub exposed: Vec<&'a str>,
    /// Words that run text or files, unless the script gives them another meaning.
    pub evaluators: Vec<&'a str>,
    pub changes_ring: bool,
    pub declares_ideal: bool,
    pub mentions_ideal: bool,
    pub has_function: bool,
    pub may_stop: bool,
}

/// A pair of brackets that is open.
struct Frame {
    /// How many names were pending when it opened, and when its present item began.
    start: usize,
    clause: usize,
    /// Whether it follows a name, as a call or an index does.
    is_applied: bool,
    is_harmless: bool,
    bracket: char,
}

struct Scan<'a> {
    code: Cursor<'a>,
    language: Language,
    /// Whether the code is a function, whose local names are of no concern.
    in_function: bool,
    effects: Effects<'a>,
    /// The names that an assignment would now assign to.
    pending: Vec<&'a str>,
    frames: Vec<Frame>,
    /// Up to the end of the statement, each name is bound.
    binds: bool,
    locals: HashSet<&'a str>,
}

pub(super) fn of_statement(code: Cursor<'_>, language: Language) -> Effects<'_> {
    scan(code, language, false)
}

/// What a call of the function that the code defines could do.
pub(super) fn of_function(code: Cursor<'_>, language: Language) -> Effects<'_> {
    let mut effects = scan(code, language, true);
    effects.declares_ideal = false;
    effects
}

fn scan(code: Cursor<'_>, language: Language, in_function: bool) -> Effects<'_> {
    let mut scan = Scan {
        code,
        language,
        in_function,
        effects: Effects::default(),
        pending: Vec::new(),
        frames: Vec::new(),
        binds: false,
        locals: HashSet::new(),
    };
    for index in 0..code.tokens.len() {
        scan.token(index);
    }
    scan.effects
}

impl<'a> Scan<'a> {
    fn before(&self, index: usize) -> &'a str {
        self.code.word(index.wrapping_sub(1))
    }

    fn end_clause(&mut self) {
        match self.frames.last_mut() {
            Some(frame) => frame.clause = self.pending.len(),
            None => self.pending.clear(),
        }
    }

    fn token(&mut self, index: usize) {
        let (code, language) = (self.code, self.language);
        let word = code.word(index);
        let has_lines = matches!(language, Sage | SymPy | Oscar);
        if word == ";"
            || has_lines
                && code.starts_line(index)
                && self.frames.is_empty()
                && self.before(index) != ","
        {
            self.binds = false;
            self.end_clause();
        }
        if code.kind(index) == Some(Kind::Quoted) {
            if self.binds {
                let names = word.split(|c: char| !c.is_alphanumeric() && c != '_');
                self.effects
                    .changed
                    .extend(names.filter(|name| !name.is_empty()));
            }
            return;
        }
        let is_file = language == Singular
            && word == "<"
            && matches!(self.before(index), "" | ";" | "{" | "}");
        let imports_all = word == "*" && self.before(index) == "import";
        let is_method = self.before(index) == "." && !word.ends_with('!');
        if runs_anything(word, language) && !is_method
            || is_file
            || imports_all
            || (word, language) == ("alias", Singular)
        {
            self.effects.evaluators.push(word);
        }
        match (code.kind(index), code.tokens[index].nesting()) {
            (Some(Kind::Name), _) => self.name(index),
            (_, 1) => self.open(index),
            (_, -1) => self.close(),
            _ if is_assignment(word, language) => self.assignment(index),
            _ => match (word, language) {
                ("++" | "--", Singular | Maple | Mathematica) => {
                    self.assignment(index);
                    self.effects.changed.push(code.word(index + 1));
                }
                ("~", Magma) | ("'", Maple) if !self.in_function => {
                    self.effects.changed.push(code.word(index + 1))
                }
                ("@", Oscar) => {
                    self.binds |= !matches!(
                        code.word(index + 1),
                        "time" | "show" | "assert" | "test" | "elapsed" | "btime" | "info"
                    )
                }
                (",", _) if language != Singular && !self.frames.is_empty() => self.end_clause(),
                ("->" | "&", Macaulay2 | Oscar | Maple | Mathematica) => {
                    self.effects.has_function = true
                }
                _ => {}
            },
        }
    }

    fn open(&mut self, index: usize) {
        let (code, before) = (self.code, self.before(index));
        let bracket = code.sign(index).unwrap_or('(');
        let follows_name = code.kind(index.wrapping_sub(1)) == Some(Kind::Name)
            && !is_keyword(before, self.language);
        let follows_operand = follows_name
            || matches!(before, ")" | "]")
            || code.kind(index.wrapping_sub(1)) == Some(Kind::Number);
        let starts_statement =
            self.frames.is_empty() && code.starts_line(index) && self.language != Singular;
        if self.language == Macaulay2
            && bracket == '['
            && follows_operand
            && code.kind(index + 1) != Some(Kind::Number)
            && code.sign(index + 1) != Some('-')
        {
            self.effects.changes_ring = true;
        }
        self.frames.push(Frame {
            start: self.pending.len(),
            clause: self.pending.len(),
            is_applied: follows_operand && !starts_statement && bracket != '{',
            is_harmless: follows_name && bracket == '(' && is_harmless(before),
            bracket,
        });
    }

    fn close(&mut self) {
        let Some(frame) = self.frames.pop() else {
            return;
        };
        // `f(a) = ...` and `f[a] = ...` assign to f, and `(a, b) = ...` to a and b.
        let is_block = self.language == Singular && frame.bracket == '{';
        if frame.is_applied && self.language != Macaulay2 || is_block {
            self.pending.truncate(frame.start);
        }
        if is_block {
            self.end_clause();
        }
    }

    fn assignment(&mut self, index: usize) {
        let (code, language) = (self.code, self.language);
        let frame = self.frames.last();
        let in_call = frame.is_some_and(|frame| frame.is_applied && frame.bracket == '(');
        let start = frame
            .map_or(0, |frame| frame.clause)
            .min(self.pending.len());
        let targets = self.pending.split_off(start);
        let sign = code.word(index);
        if in_call
            && matches!(
                (sign, language),
                ("=", Sage | SymPy | Oscar) | (":=", Magma)
            )
        {
            return;
        }
        let constructor = code.word(if code.word(index + 2) == "." {
            index + 3
        } else {
            index + 1
        });
        self.effects.declares_ideal |= is_constructor(constructor) || builds_ideal(constructor);
        self.effects.exposed.extend(&targets);
        let is_local = matches!(language, Sage | SymPy | Oscar | Magma | Maple)
            || (sign, language) == (":=", Macaulay2);
        if self.in_function && is_local {
            self.locals.extend(targets);
        } else {
            let is_global = |name: &&str| !self.locals.contains(name);
            self.effects
                .changed
                .extend(targets.into_iter().filter(is_global));
        }
    }

    fn name(&mut self, index: usize) {
        let (code, language) = (self.code, self.language);
        let (word, before, next) = (code.word(index), self.before(index), code.word(index + 1));
        let effects = &mut self.effects;
        effects.changes_ring |= changes_ring(word, language)
            && !(self.in_function && word != "keepring" && language == Singular);
        effects.mentions_ideal |= is_constructor(word) || is_basis(word, language);
        effects.may_stop |=
            matches!(word, "quit" | "exit") || (word, language) == ("end", Macaulay2);
        effects.has_function |= matches!(
            word,
            "lambda" | "def" | "class" | "function" | "procedure" | "proc" | "Function" | "do"
        ) && (word != "def" || language != Singular)
            && (word != "do" || language == Oscar);
        if before == "." {
            if is_mutator(word) && !self.in_function {
                effects.changed.push(code.word(index.wrapping_sub(2)));
            }
            self.binds |= word == "var";
            return;
        }
        if is_keyword(word, language)
            && !matches!(
                word,
                "cat" | "meet" | "join" | "div" | "mod" | "and" | "or" | "as"
            )
        {
            // The variable of a loop keeps its last value, unless the loop is a comprehension.
            let leaks = word == "for"
                && self.frames.is_empty()
                && !matches!(language, Singular | Macaulay2 | Oscar);
            self.binds = leaks && !self.in_function;
            return self.end_clause();
        }
        let exports =
            self.in_function && matches!(word, "global" | "nonlocal" | "export" | "exportto");
        if exports
            || changes_arguments(word, language)
                && (!self.in_function || word == "var" || language == Mathematica)
        {
            self.binds = true;
            return;
        }
        let is_declared = code.kind(index.wrapping_sub(1)) == Some(Kind::Name)
            && !is_keyword(before, language)
            && (language == Singular
                && !matches!(
                    before,
                    "setring" | "export" | "keepring" | "example" | "help" | "type"
                )
                || matches!(
                    before,
                    "def" | "class" | "function" | "procedure" | "struct"
                ));
        if is_declared && self.in_function && !self.binds {
            self.locals.insert(word);
        } else if is_declared || self.binds {
            effects.changed.push(word);
            effects.declared.insert(word);
            effects.declares_ideal |= before == "ideal";
            effects.changes_ring |= before == "ring";
        }
        let frame = self.frames.last();
        let is_argument = frame.is_some_and(|frame| frame.is_harmless)
            && matches!(before, "(" | ",")
            && matches!(next, "," | ")");
        if !is_argument && !matches!(before, "in" | "print") {
            effects.exposed.push(word);
        }
        self.pending.push(word);
    }
}
