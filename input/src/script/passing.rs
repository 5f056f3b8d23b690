//! Statements that are not followed, and when it is safe to go on without them.

use super::Script;
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::expression::Value;
use crate::lexer::Kind;

const REMEDY: &str =
    "scripts are read, not run: write the generators out, or print them with the other system";

/// Whether what follows the statement may run in another ring, or any number of times.
pub(super) fn is_control(statement: Cursor) -> bool {
    const WORDS: [&str; 22] = [
        "for",
        "while",
        "if",
        "else",
        "repeat",
        "case",
        "try",
        "with",
        "def",
        "class",
        "proc",
        "function",
        "procedure",
        "qring",
        "setring",
        "execute",
        "exec",
        "eval",
        "load",
        "attach",
        "quit",
        "exit",
    ];
    let is_variable = matches!(statement.sign(1), Some('=' | ':'))
        && !matches!(statement.word(0), "try" | "else");
    WORDS.contains(&statement.word(0)) && !is_variable
        || statement.sign(0) == Some('<') && statement.kind(1) == Some(Kind::Quoted)
        || matches!(statement.word(3), "function" | "procedure")
}

impl Script<'_> {
    /// Names a statement, or refuses it if it changes a value that was read. After a `barrier`,
    /// no statement is followed any more.
    pub(super) fn pass(&mut self, statement: Cursor, barrier: bool) -> Outcome<()> {
        self.refuse_changes(statement)?;
        // `x, y = ...` may give the variables other meanings.
        let (targets, _) = super::split_assignment(statement);
        let rebinds = (0..targets.tokens.len()).any(|index| {
            let word = targets.word(index);
            self.holds(word) || self.scope.variables.get(word).is_some()
        });
        self.note(statement, barrier || rebinds);
        Ok(())
    }

    /// Gives a name a value that is not known, so that using it is the error that it met.
    pub(super) fn assign_unknown(
        &mut self,
        name: &str,
        fault: Fault,
        right: Cursor,
        statement: Cursor,
    ) -> Outcome<()> {
        if self.lists.contains_key(name) {
            return Err(changes(statement, name));
        }
        self.scope
            .values
            .insert(name.to_owned(), Value::Unknown(fault));
        // A quotient of the ring takes over the names of its variables.
        let may_be_ring = (0..right.tokens.len()).any(|index| self.is_ring(right.word(index)));
        self.refuse_changes(right)?;
        self.note(statement, may_be_ring);
        Ok(())
    }

    fn refuse_changes(&self, code: Cursor) -> Outcome<()> {
        let changed = |&index: &usize| self.holds(code.word(index)) && is_changed(code, index);
        match (0..code.tokens.len()).find(changed) {
            Some(index) => Err(changes(code, code.word(index))),
            None => Ok(()),
        }
    }

    fn note(&mut self, statement: Cursor, barrier: bool) {
        let source = quote(statement.source());
        if barrier && self.barrier.is_none() {
            let cause = format!("{source} is not understood, and no ideal is declared before it");
            self.barrier = Some(statement.fault(cause, REMEDY));
        }
        self.passed
            .push((statement.at(), format!("{source} is not run")));
    }

    /// Whether the name has a value that may still become part of the problem.
    fn holds(&self, name: &str) -> bool {
        let known = matches!(
            self.scope.values.get(name),
            Some(Value::Integer(_) | Value::Polynomial(_))
        );
        self.lists.contains_key(name) || known && self.barrier.is_none()
    }
}

fn changes(statement: Cursor, name: &str) -> Fault {
    let source = quote(statement.source());
    statement.fault(
        format!(
            "{source} changes {} in a way that is not understood",
            quote(name)
        ),
        REMEDY,
    )
}

/// Whether the name here is assigned to, as in `f = `, `f +:= `, `I[k] = `, `L.append` or `~L`.
fn is_changed(mut statement: Cursor, index: usize) -> bool {
    const METHODS: [&str; 7] = [
        "append", "extend", "insert", "pop", "remove", "reverse", "sort",
    ];
    if statement.kind(index) != Some(Kind::Name) {
        return false;
    }
    let marked =
        index > 0 && (statement.sign(index - 1) == Some('~') || statement.word(index - 1) == "del");
    statement.take(index + 1);
    if marked || statement.sign(0) == Some('.') && METHODS.contains(&statement.word(1)) {
        return true;
    }
    // An index is short; looking no further keeps the search linear.
    let mut next = statement.take(32);
    next.group("[");
    if next.word(0) == "cat" || matches!(next.sign(0), Some('+' | '-' | '*' | '/' | '^' | '|')) {
        next.take(1);
    }
    next.eat(':');
    next.eat('=') && !matches!(next.sign(0), Some('=' | '>'))
}
