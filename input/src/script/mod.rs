//! The declarations of a ring and an ideal in a script for another system. The script is not run:
//! a statement is followed if it is understood, named if it cannot change the ideal, and refused otherwise.

mod coefficients;
mod generators;
mod macaulay2;
mod magma;
mod passing;
mod sage;
mod singular;

use std::collections::HashMap;

use grobcert_certificates::Ring;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark, quote};
use crate::expression::{Scope, Value};
use crate::lexer::{Dialect, Kind, tokenize};
use crate::model::Placed;
use crate::names::read_name;
use crate::order::Written;
use crate::ring::polynomial_ring;
use crate::setting::{Setting, fill};

use generators::List;

/// A polynomial ring. A part that is not understood is an error only if no override replaces it.
struct Declaration {
    ring: Outcome<Ring>,
    vars: Vec<(String, usize)>,
    order: Outcome<Written>,
}

struct Script<'a> {
    dialect: Dialect,
    /// What the caller has set.
    given: Setting<'a>,
    /// The name of the polynomial ring, once it is declared, and the setting that it makes.
    declared: Option<(String, Setting<'a>)>,
    scope: Scope,
    rings: HashMap<String, Ring>,
    lists: HashMap<String, List>,
    /// The first statement after which the script cannot be followed, such as a loop.
    barrier: Option<Fault>,
    passed: Vec<Remark>,
}

pub(crate) fn read(
    text: &str,
    dialect: Dialect,
    setting: &mut Setting,
    passed: &mut Vec<Remark>,
) -> Outcome<(Scope, Vec<Placed>)> {
    let tokens = tokenize(text, 0..text.len(), dialect)?;
    let mut cursor = Cursor::new(text, &tokens, 0);
    let mut script = Script {
        dialect,
        given: setting.clone(),
        declared: None,
        scope: Scope::new(&Ring::Integers, Some(&[]), dialect),
        rings: HashMap::new(),
        lists: HashMap::new(),
        barrier: None,
        passed: Vec::new(),
    };
    while !cursor.is_empty() {
        let mut line = match dialect {
            Dialect::Macaulay2 | Dialect::Sage => cursor.line(),
            _ => cursor.take(usize::MAX),
        };
        while !line.is_empty() {
            script.statement(line.until(&[';']))?;
        }
    }
    let generators = script.the_ideal(cursor.at())?;
    *setting = script.declared.map_or(script.given, |(_, setting)| setting);
    *passed = script.passed;
    Ok((script.scope, generators))
}

impl Script<'_> {
    fn statement(&mut self, mut statement: Cursor) -> Outcome<()> {
        // The prompts of a pasted session.
        if !statement.eat('>') && statement.word(0) == "sage" && statement.sign(1) == Some(':') {
            statement.take(2);
        }
        if statement.is_empty() {
            return Ok(());
        }
        self.scope.budget.allow_for(statement.source().len());
        if self.barrier.is_some() || passing::is_control(statement) {
            return self.pass(statement, true);
        }
        let (mut left, right) = split_assignment(statement);
        if self.dialect == Dialect::Singular {
            return self.singular_statement(statement, left, right);
        }
        let name = left.take(1).word(0);
        left.eat('.');
        let names = left.inside("<");
        if !left.is_empty() && names.is_none() {
            return match self.restates_variables(statement) {
                true => Ok(()),
                false => self.pass(statement, false),
            };
        }
        let declaration = match self.dialect {
            Dialect::Magma => self.magma_ring(names, right)?,
            Dialect::Sage => self.sage_ring(names, right)?,
            _ => self.macaulay2_ring(right)?,
        };
        match declaration {
            Some(declaration) => self.declare(name, declaration, statement),
            None if names.is_some() => self.pass(statement, true),
            None if name.is_empty() && !self.constructs_ideal(right) => self.pass(statement, false),
            None => self.assign(name, right, statement),
        }
    }

    fn declare(&mut self, name: &str, declaration: Declaration, statement: Cursor) -> Outcome<()> {
        let Declaration { ring, vars, order } = declaration;
        // The only second ring that is followed has the first as its coefficients.
        let symbol = ring.as_ref().ok().and_then(Ring::symbol);
        let on_field = self
            .declared
            .iter()
            .flat_map(|(_, first)| &first.ring)
            .all(|ring| ring.symbol().is_none());
        let is_tower = symbol.is_some()
            && (on_field || self.given.ring.is_some())
            && self.lists.is_empty()
            && self
                .scope
                .variables
                .names
                .iter()
                .map(String::as_str)
                .eq(symbol);
        if self.declared.is_some() && !is_tower {
            return Err(statement.fault(
                "this declares a second ring",
                "keep one ring and one ideal in the file",
            ));
        }
        self.rings.remove(name);
        if let (Ok(base), [(symbol, at)]) = (&ring, &vars[..])
            && let Ok(ring) = polynomial_ring(base.clone(), symbol, *at)
        {
            self.rings.insert(name.to_owned(), ring);
        }
        let mut setting = self.given.clone();
        fill(&mut setting.ring, || ring)?;
        fill(&mut setting.vars, || Ok(vars))?;
        fill(&mut setting.order, || order)?;
        let earlier = std::mem::replace(&mut self.scope, setting.scope(self.dialect));
        self.scope.budget = earlier.budget;
        self.lists.clear();
        for (name, value) in earlier.values {
            if !matches!(value, Value::Polynomial(_)) && self.scope.variables.get(&name).is_none() {
                self.scope.values.insert(name, value);
            }
        }
        self.declared = Some((name.to_owned(), setting));
        Ok(())
    }

    /// Follows `name = right`, for a coefficient ring, an integer, a polynomial, a list or an ideal.
    fn assign(&mut self, name: &str, right: Cursor, statement: Cursor) -> Outcome<()> {
        if self.is_ring(name) {
            return self.pass(statement, true);
        }
        if let Some(Ok(ring)) = self.named_coefficients(right) {
            self.rings.insert(name.to_owned(), ring);
            return Ok(());
        }
        self.rings.remove(name);
        if self.is_list(right) {
            return self.assign_list(name, right, false, statement);
        }
        let value = match self.scope.integer(right) {
            Ok(integer) => Ok(Value::Integer(integer)),
            Err(_) if right.find(|index| right.sign(index) == Some('=')).is_some() => {
                return self.pass(statement, true);
            }
            Err(_) => self.scope.polynomial(right).map(Value::Polynomial),
        };
        match value {
            Ok(value) => {
                self.lists.remove(name);
                self.scope.values.insert(name.to_owned(), value);
                Ok(())
            }
            Err(fault) => self.assign_unknown(name, fault, right, statement),
        }
    }

    fn is_ring(&self, word: &str) -> bool {
        !word.is_empty()
            && self.scope.variables.get(word).is_none()
            && self.declared.as_ref().is_some_and(|(name, _)| name == word)
    }
}

/// The two sides of `=` or `:=`. The left is empty if the statement is no assignment to a name.
fn split_assignment(mut statement: Cursor) -> (Cursor, Cursor) {
    let equals = statement.find(|index| statement.sign(index) == Some('='));
    match equals {
        Some(at)
            if statement.kind(0) == Some(Kind::Name)
                && !matches!(statement.sign(at + 1), Some('=' | '>')) =>
        {
            let mut left = statement.until(&['=']);
            left.eat_last(':');
            (left, statement)
        }
        _ => (statement.take(0), statement),
    }
}

/// The name, with its indices, if the tokens are nothing else.
fn lone_name(mut cursor: Cursor) -> Option<String> {
    let name = read_name(&mut cursor).ok()?;
    cursor.is_empty().then(|| name.into_owned())
}

/// Reads the inside of a string, if the tokens are nothing else.
fn in_string<T>(cursor: Cursor, read: impl FnOnce(Cursor) -> Outcome<T>) -> Outcome<T> {
    let [string] = cursor.tokens else {
        return Err(not_understood(cursor, "write one string here"));
    };
    if string.kind != Kind::Quoted {
        return Err(not_understood(cursor, "write a string here"));
    }
    let inside = string.start() + 1..string.end() - 1;
    let tokens = tokenize(cursor.text, inside.clone(), Dialect::Plain)?;
    read(Cursor::new(cursor.text, &tokens, inside.start))
}

fn not_understood(cursor: Cursor, remedy: &str) -> Fault {
    if cursor.is_empty() {
        return cursor.fault("something is missing here", remedy);
    }
    cursor.fault(
        format!("{} is not understood", quote(cursor.source())),
        remedy,
    )
}

/// An order of the other system that is none of ours.
fn foreign_order(cursor: Cursor) -> Fault {
    let cause = format!(
        "the order given by {} has no counterpart here",
        quote(cursor.source())
    );
    cursor.fault(
        cause,
        format!("choose another with `--order`; {}", crate::order::ORDERS),
    )
}
