//! Names that a list gives to its polynomials, as in `f1 = x^2 + y`, and which are no variables.

use std::collections::HashSet;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark, quote};
use crate::lexer::Kind;
use crate::names::read_name;
use crate::variables::Variables;
use crate::words::is_word;

/// The letters of a name, without its number.
fn stem(name: &str) -> &str {
    &name[..name
        .find(|c: char| !c.is_alphabetic())
        .unwrap_or(name.len())]
}

/// Whether polynomials are commonly called so.
pub(crate) fn is_label(name: &str) -> bool {
    const STEMS: [&str; 11] = [
        "f", "g", "h", "eq", "eqn", "equ", "equation", "pol", "poly", "gen", "expr",
    ];
    let is_stem = |known: &&str| known.eq_ignore_ascii_case(stem(name));
    STEMS.iter().any(is_stem)
}

/// Whether polynomials and unknowns are called so about equally often.
fn may_be_label(name: &str) -> bool {
    let numbered = stem(name).len() < name.len();
    is_label(name)
        || is_word(stem(name))
        || matches!(
            stem(name),
            "p" | "q" | "A" | "B" | "C" | "I" | "J" | "L" | "P" | "Q"
        )
        || numbered && matches!(stem(name), "e" | "E" | "R")
}

pub(super) fn names_ideal(name: &str) -> bool {
    is_label(name) || matches!(stem(name), "I" | "J")
}

/// What follows `I =` or `F :=`, if that name is no variable.
pub(super) fn named_list<'a>(mut cursor: Cursor<'a>, variables: &Variables) -> Option<Cursor<'a>> {
    let name = cursor.eat_kind(Kind::Name)?;
    cursor.eat(':');
    (cursor.eat('=') && variables.get(name).is_none()).then_some(cursor)
}

/// The start of an item that may be a label.
struct Head<'a> {
    name: String,
    /// Whether it cannot be the left side of an equation.
    certain: bool,
    rest: Cursor<'a>,
}

/// Reads `f =`, `f(x, y) =`, `f :=` or `f:`.
fn head(mut item: Cursor) -> Option<Head> {
    let name = read_name(&mut item).ok()?.into_owned();
    let arguments = item.touches().then(|| item.group("(")).flatten();
    let is_name =
        |argument: Cursor| argument.tokens.len() == 1 && argument.kind(0) == Some(Kind::Name);
    if arguments.is_some_and(|list| !is_label(&name) || !list.arguments().all(is_name)) {
        return None;
    }
    let (colon, equals) = (item.eat(':'), item.eat('='));
    // `f(x) = 0` says nothing of what f is.
    let defines = arguments.is_none() || item.source() != "0";
    ((colon || equals) && item.sign(0) != Some('=') && defines).then_some(Head {
        name,
        certain: colon,
        rest: item,
    })
}

/// Drops the labels, if all items have one, and refuses what may be a label or a variable.
pub(super) fn drop(
    items: &mut [Cursor],
    variables: &Variables,
    remarks: &mut Vec<Remark>,
) -> Outcome<()> {
    if drop_positions(items, variables)? {
        return Ok(());
    }
    let unbound =
        |item: &Cursor<'_>| head(*item).is_some_and(|head| variables.get(&head.name).is_none());
    if !items.iter().any(unbound) {
        return Ok(());
    }
    let heads: Vec<_> = items.iter().map(|item| head(*item)).collect();
    let (mut in_labelled, mut in_others) = (HashSet::new(), HashSet::new());
    for (item, head) in items.iter().zip(&heads) {
        match head {
            Some(head) => collect_names(head.rest, &mut in_labelled),
            None if item.tokens.len() > 1 => collect_names(*item, &mut in_others),
            None => {}
        }
    }
    let mut seen = HashSet::new();
    let is_certain = |head: &Option<Head>| {
        head.as_ref().is_some_and(|head| {
            (head.certain || is_label(&head.name) && !matches!(&*head.name, "F" | "G" | "H"))
                && variables.get(&head.name).is_none()
                && !in_labelled.contains(&head.name)
                && seen.insert(head.name.clone())
        })
    };
    // In `f = 1`, `g = 2` the names are unknowns, and the labels would leave nothing to solve for.
    // A lone `f(x) = x^2` defines a function.
    let is_definition = items.len() == 1 && items[0].sign(1) == Some('(');
    if is_definition {
        return Ok(());
    }
    if heads.iter().all(is_certain) && !in_labelled.is_empty() {
        let first = heads.iter().flatten().next().map_or("", |head| &head.name);
        let remark = format!(
            "{} and the like are read as labels; if they are variables, declare them with `vars:`",
            quote(first)
        );
        remarks.push((items[0].at(), remark));
        for (item, head) in items.iter_mut().zip(heads.iter().flatten()) {
            *item = head.rest;
        }
        return Ok(());
    }
    // Where some left side is plainly a variable, all are.
    let names =
        || (items.iter().zip(&heads)).filter_map(|(item, head)| Some((item, &head.as_ref()?.name)));
    let doubtful = names().all(|(_, name)| may_be_label(name) && !in_others.contains(name));
    match names().next() {
        Some((item, name)) if doubtful && !variables.declared && !in_labelled.is_empty() => {
            Err(two_readings(item, name))
        }
        _ => Ok(()),
    }
}

fn two_readings(item: &Cursor, name: &str) -> Fault {
    item.fault(
        format!("{} has two readings: a label, or a variable", quote(name)),
        "leave labels out, or declare the variables with `vars:`",
    )
}

fn collect_names(mut cursor: Cursor, names: &mut HashSet<String>) {
    while !cursor.is_empty() {
        if cursor.kind(0) != Some(Kind::Name) {
            cursor.take(1);
        } else if let Ok(name) = read_name(&mut cursor) {
            names.insert(name.into_owned());
        }
    }
}

/// Drops the `_[1]=` or `G[1]=` with which Singular prints generators. Tells whether there were any.
fn drop_positions(items: &mut [Cursor], variables: &Variables) -> Outcome<bool> {
    let mut found = false;
    for (item, position) in items.iter_mut().zip(1usize..) {
        let signs = [1, 3, 4].map(|ahead| item.sign(ahead));
        if item.kind(0) != Some(Kind::Name) || signs != [Some('['), Some(']'), Some('=')] {
            continue;
        }
        let name = format!("{}[{}]", item.word(0), item.word(2));
        let is_ideal = matches!(item.word(0), "_" | "I" | "J" | "G" | "i" | "j");
        if variables.get(&name).is_some() || !variables.declared && !is_ideal {
            continue;
        }
        if item.word(2).parse() != Ok(position) {
            let cause =
                format!("this is neither a variable nor the label of polynomial {position}");
            let remedy = "declare the variable, or restore the lines that are missing";
            return Err(item.fault(cause, remedy));
        }
        item.take(5);
        found = true;
    }
    let is_spelled_out = |item: &Cursor| item.source().contains(['*', '^']);
    if found && !variables.declared && !items.iter().any(is_spelled_out) {
        refuse_long_names(items, "")?;
    }
    Ok(found)
}

/// In what Singular has printed, `x2` may be a power. `keyword` is no variable at all.
pub(super) fn refuse_long_names(items: &[Cursor], keyword: &str) -> Outcome<()> {
    for item in items {
        let is_long = |&index: &usize| {
            let word = item.word(index);
            item.kind(index) == Some(Kind::Name)
                && word.chars().count() > 1
                && !word.contains('_')
                && word != keyword
        };
        if let Some(index) = (0..item.tokens.len()).find(is_long) {
            let word = quote(item.word(index));
            let cause = format!("{word} has two readings: a variable, or Singular's short form");
            return Err(item
                .after(index)
                .fault(cause, "declare the variables with `vars:`"));
        }
    }
    Ok(())
}
