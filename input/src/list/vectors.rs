//! Lists of vectors: `[f1, ..., fr]`, Sage's `(f1, ..., fr)` and Singular's `f1*gen(1) + ...`.

use super::{labels, prose, refuse_grouped_digits};
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark};
use crate::expression::Scope;
use crate::latex;
use crate::model::Placed;
use crate::module::{is_polynomial, is_vector, place};
use crate::names::read_name;
use crate::terms::Sparse;
use crate::variables::Variables;

/// A vector as it is written, without its label.
struct Item<'a> {
    whole: Cursor<'a>,
    /// What is between its brackets, if it has them.
    entries: Option<Cursor<'a>>,
    /// Whether its label is Singular's `_[1]=`, after which zeros at the end are left out.
    may_be_short: bool,
}

/// Reads all the tokens as a list of vectors with so many entries.
pub(crate) fn read_vectors(
    cursor: Cursor,
    rank: usize,
    scope: &mut Scope,
    remarks: &mut Vec<Remark>,
) -> Outcome<Vec<Placed>> {
    scope.variables.rank = rank;
    let with = |tokens| Cursor::new(cursor.text, tokens, cursor.at());
    let uncommented = prose::drop_comments(cursor, &scope.variables, remarks)?;
    let translated = latex::translate(with(&uncommented), &scope.variables)?;
    let items = items(with(&translated), &scope.variables);
    if !scope.variables.declared {
        let is_singular = |item: &&Item| item.may_be_short || item.has_units();
        let printed: Vec<_> = items
            .iter()
            .filter(is_singular)
            .map(|item| item.whole)
            .collect();
        if !printed.iter().any(|item| item.source().contains('^')) {
            labels::refuse_long_names(&printed, "gen")?;
        }
        let entries = items.iter().flat_map(|item| item.entries);
        prose::refuse(&entries.flat_map(Cursor::arguments).collect::<Vec<_>>())?;
    }
    let read = |item: Item| Ok((item.read(rank, scope)?, item.whole.at()));
    items.into_iter().map(read).collect()
}

/// Reads all the tokens as one vector.
pub(crate) fn read_vector(cursor: Cursor, rank: usize, scope: &mut Scope) -> Outcome<Sparse> {
    scope.variables.rank = rank;
    Item::new(cursor, &scope.variables).read(rank, scope)
}

/// The first vector of several entries, and their number, in what was meant to hold polynomials.
pub(crate) fn first_vector(cursor: Cursor, variables: &Variables) -> Option<(usize, usize)> {
    let items = items(cursor, variables);
    // One list in brackets is an ideal.
    let lengths = items.iter().filter(|_| items.len() > 1);
    let mut lengths =
        lengths.filter_map(|item| Some((item.whole.at(), item.entries?.arguments().count())));
    lengths.find(|&(_, length)| length > 1)
}

/// The vectors of a list, which may be wrapped in brackets and have a name.
fn items<'a>(mut cursor: Cursor<'a>, variables: &Variables) -> Vec<Item<'a>> {
    let _ = cursor.eat_last(';') || cursor.eat_last('.');
    let mut list = labels::named_list(cursor, variables).unwrap_or(cursor);
    let is_named = list.word(0) == "module" && variables.get("module").is_none();
    list.take(usize::from(is_named));
    if let Some(inside) = list.inside("([{<") {
        let items = split(inside, variables);
        if is_named || items.is_empty() || items.iter().any(|item| item.entries.is_some()) {
            return items;
        }
    }
    split(cursor, variables)
}

fn split<'a>(mut cursor: Cursor<'a>, variables: &Variables) -> Vec<Item<'a>> {
    let is_separated = super::is_list(cursor);
    let mut items = Vec::new();
    while !cursor.is_empty() {
        let mut part = cursor.until(&[',', ';']);
        // A vector in brackets ends there, so that no comma is needed after it.
        loop {
            let mut rest = part;
            let mut item = Item::new(rest.line(), variables);
            if is_separated && item.entries.is_none() {
                item = Item::new(part, variables);
                rest.take(usize::MAX);
            }
            items.push(item);
            part = rest;
            if part.is_empty() {
                break;
            }
        }
    }
    items
}

impl<'a> Item<'a> {
    fn new(mut whole: Cursor<'a>, variables: &Variables) -> Self {
        let (mut rest, mut may_be_short) = (whole, false);
        if let Ok(name) = read_name(&mut rest)
            && variables.get(&name).is_none()
            && !name.starts_with("gen(")
            && (rest.eat(':') | rest.eat('='))
        {
            (whole, may_be_short) = (rest, name.starts_with("_["));
        }
        let in_parentheses = || whole.inside("(").filter(|inside| inside.has(&[',']));
        Self {
            whole,
            entries: whole.inside("[").or_else(in_parentheses),
            may_be_short,
        }
    }

    fn read(&self, rank: usize, scope: &mut Scope) -> Outcome<Sparse> {
        let Some(mut entries) = self.entries else {
            return self.read_sum(rank, scope);
        };
        let length = entries.arguments().count();
        if length > rank || length < rank && !self.may_be_short {
            let entries = if length == 1 { "entry" } else { "entries" };
            return Err(self.whole.fault(
                format!("this vector has {length} {entries}, but the rank is {rank}"),
                "write every entry, zeros too, with commas between them; or correct the rank",
            ));
        }
        let mut vector = Sparse::new();
        for index in 0..length {
            let entry = entries.until(&[',']);
            refuse_grouped_digits(&entries)?;
            let terms = scope.polynomial(entry)?;
            if !is_polynomial(&terms) {
                return Err(entry.fault("this entry is a vector itself", "write a polynomial"));
            }
            vector.extend(place(terms, index));
        }
        Ok(vector)
    }

    fn has_units(&self) -> bool {
        (0..self.whole.tokens.len()).any(|index| self.whole.word(index) == "gen")
    }

    /// Reads `0` or `x*gen(1) + gen(2)`.
    fn read_sum(&self, rank: usize, scope: &mut Scope) -> Outcome<Sparse> {
        let whole = self.whole;
        if self.has_units() || whole.source() == "0" {
            let terms = scope.polynomial(whole)?;
            if is_vector(&terms) {
                return Ok(terms);
            }
        }
        Err(no_vector(whole, rank))
    }
}

fn no_vector(whole: Cursor, rank: usize) -> Fault {
    if whole.is_unbalanced() {
        return whole.fault("a bracket here is never closed", "close it");
    }
    let form = match rank {
        1 => "[f1]".to_owned(),
        2 => "[f1, f2]".to_owned(),
        _ => format!("[f1, ..., f{rank}]"),
    };
    whole.fault(
        format!("this is not a vector, and the problem is a module of rank {rank}"),
        format!("write each vector as {form}, on a line of its own or after a comma"),
    )
}
