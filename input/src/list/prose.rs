//! Comments, titles and words among polynomials, which would otherwise become variables.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark, quote};
use crate::lexer::{Kind, Token};
use crate::names::read_name;
use crate::variables::Variables;
use crate::words::{is_connective, is_function, is_word};

const DECLARE: &str =
    "start a comment with `#`; if it is a variable, declare the variables with `vars:`";

/// Drops each `--` that a word follows, with the rest of its line. The word must occur in no formula.
pub(super) fn drop_comments<'a>(
    cursor: Cursor<'a>,
    variables: &Variables,
    remarks: &mut Vec<Remark>,
) -> Outcome<Cow<'a, [Token]>> {
    let is_dash = |index| cursor.sign(index) == Some('-');
    let is_double = |index| is_dash(index) && is_dash(index + 1) && cursor.is_joined(index + 1);
    if !(0..cursor.tokens.len()).any(is_double) {
        return Ok(cursor.tokens.into());
    }
    let two_readings = |index| {
        cursor.after(index).fault(
            "`--` has two readings: a comment, or two minus signs",
            "start a comment with `#`, or write `+` for the two signs",
        )
    };
    let (mut kept, mut formulas, mut comments) = (Vec::new(), HashSet::new(), Vec::new());
    let mut index = 0;
    while index < cursor.tokens.len() {
        let next = cursor.word(index + 2);
        if is_double(index) {
            let is_text =
                is_word(next) && variables.get(next).is_none() && !cursor.starts_line(index + 2);
            // In `x -- rate*y` a formula goes on.
            let goes_on = !cursor.starts_line(index + 3)
                && matches!(
                    cursor.sign(index + 3),
                    Some('+' | '-' | '*' | '/' | '^' | '=')
                );
            if is_text && !goes_on {
                comments.push(index);
                index += (1..)
                    .find(|&ahead| cursor.starts_line(index + ahead))
                    .unwrap_or(1);
                continue;
            }
            // A formula in declared variables is no comment, unless it is all of its line.
            let mut rest = (index + 2..)
                .take_while(|&ahead| !cursor.starts_line(ahead))
                .take(16);
            let is_formula = variables.declared
                && !cursor.starts_line(index)
                && rest
                    .find(|&ahead| cursor.kind(ahead) == Some(Kind::Name))
                    .is_some_and(|ahead| {
                        read_name(&mut cursor.after(ahead))
                            .is_ok_and(|name| variables.get(&name).is_some())
                    });
            if !cursor.is_joined(index + 2) && !is_formula {
                return Err(two_readings(index));
            }
        }
        formulas.insert(cursor.word(index));
        kept.push(cursor.tokens[index]);
        index += 1;
    }
    for index in comments {
        if formulas.contains(cursor.word(index + 2))
            || cursor.is_joined(index) && !cursor.starts_line(index)
        {
            return Err(two_readings(index));
        }
        let remark = "what follows `--` is read as a comment".to_owned();
        remarks.push((cursor.tokens[index].start(), remark));
    }
    Ok(kept.into())
}

/// How a name is used in all of the list.
#[derive(Default)]
struct Uses<'a> {
    count: usize,
    /// Whether an operator joins it to a formula somewhere, with no word beside it.
    is_operand: bool,
    first_index: Option<&'a str>,
    has_several_indices: bool,
}

/// Refuses names that are more likely words or functions than variables that were not declared.
pub(super) fn refuse(items: &[Cursor]) -> Outcome<()> {
    let mut uses: HashMap<&str, Uses> = HashMap::new();
    let mut has_letters = false;
    for (item, index) in names(items) {
        let name = item.word(index);
        has_letters |= !is_title_word(name);
        if !is_title_word(name) && !may_be_function(name) {
            continue;
        }
        let uses = uses.entry(name).or_default();
        uses.count += 1;
        uses.is_operand |= !is_beside_factor(item, index);
        if let Some(argument) = argument(item, index) {
            uses.has_several_indices |= *uses.first_index.get_or_insert(argument) != argument;
        }
    }
    // With `sqrt2^2 - 2` the list itself says what `sqrt2` is.
    let raised: HashSet<_> = names(items)
        .filter(|(item, index)| {
            item.sign(index + 1) == Some('^') && item.word(*index).starts_with(['s', 'S'])
        })
        .map(|(item, index)| item.word(index))
        .collect();
    for (item, index) in names(items) {
        let (name, here) = (item.word(index), item.after(index));
        let is_root = name
            .get(..4)
            .is_some_and(|start| start.eq_ignore_ascii_case("sqrt"))
            && !raised.contains(name);
        let is_applied = !item.starts_line(index + 1) && is_factor(item, index + 1);
        let is_lone_call = item.sign(index + 1) == Some('(')
            && argument(item, index).is_some()
            && may_be_function(name)
            && !uses[name].has_several_indices;
        if is_root || is_applied && is_function(name) && !is_connective(name) || is_lone_call {
            return Err(here.fault(
                format!("{} is a function, which a polynomial cannot hold", quote(name)),
                "for a root, add a variable and its equation, such as s^2 - 2; `vars:` makes any name a variable",
            ));
        }
        if (name.eq_ignore_ascii_case("pi") || name == "π") && argument(item, index).is_none() {
            let cause = format!(
                "{} has two readings: the number, or a variable",
                quote(name)
            );
            return Err(here.fault(cause, "for a variable, declare the variables with `vars:`"));
        }
        let is_loose = is_word(name) && is_beside_factor(item, index);
        if matches!(name, "and" | "or")
            || is_loose && (is_connective(name) || !uses[name].is_operand)
        {
            return Err(prose(here, name));
        }
    }
    let is_title = |item: &&Cursor| {
        let mut words = names(std::slice::from_ref(item))
            .map(|(_, index)| item.word(index))
            .peekable();
        words.peek().is_some()
            && words.all(|word| is_title_word(word) && uses[word].count == 1)
            && !item.source().contains(['*', '^', '=', '+'])
    };
    match items.iter().find(is_title) {
        Some(title) if has_letters => Err(prose(*title, title.source())),
        _ => refuse_short_form(items),
    }
}

fn prose(here: Cursor, words: &str) -> Fault {
    let cause = format!("{} seems to be text, not algebra", quote(words));
    here.fault(cause, DECLARE)
}

/// With a single index in all of the list, as in `zeta(3)`, such a name is taken for a function.
fn may_be_function(name: &str) -> bool {
    is_word(name) || matches!(name, "gamma" | "Gamma" | "zeta")
}

/// A word, perhaps with a number, as in `Katsura` or `cyclic5`.
fn is_title_word(name: &str) -> bool {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    is_word(letters) && (letters.len() == name.len() || letters.len() > 3)
}

fn names<'a>(items: &[Cursor<'a>]) -> impl Iterator<Item = (Cursor<'a>, usize)> {
    items.iter().flat_map(|&item| {
        let is_name = move |&index: &usize| item.kind(index) == Some(Kind::Name);
        (0..item.tokens.len())
            .filter(is_name)
            .map(move |index| (item, index))
    })
}

fn is_factor(item: Cursor, index: usize) -> bool {
    matches!(
        item.kind(index),
        Some(Kind::Name | Kind::Number | Kind::Sign('(' | '[' | '{'))
    )
}

/// The indices that touch a name.
fn argument<'a>(item: Cursor<'a>, index: usize) -> Option<&'a str> {
    let is_indexed = item.is_joined(index + 1) && item.kind(index + 2) == Some(Kind::Number);
    let indices = item.after(index + 1).take(32).group("([");
    indices.filter(|_| is_indexed).map(|inside| inside.source())
}

/// Whether nothing but a space or a bracket parts the name from another factor. A coefficient in
/// the middle of a formula, as in `3 rate + 1`, does not count.
fn is_beside_factor(item: Cursor, index: usize) -> bool {
    let next = index + 1;
    if is_factor(item, next) && !item.is_joined(next) {
        return true;
    }
    let in_brackets =
        index > 0 && item.sign(index - 1) == Some('(') && item.sign(next) == Some(')');
    let start = index - usize::from(in_brackets);
    match item.kind(start.wrapping_sub(1)) {
        Some(Kind::Number) if item.is_joined(start) => false,
        Some(Kind::Number) => {
            in_brackets || next == item.tokens.len() || is_connective(item.word(index))
        }
        Some(Kind::Name | Kind::Superscript | Kind::Sign(')' | ']' | '}')) => {
            !item.is_joined(start)
        }
        _ => false,
    }
}

/// In a list without `*` and `^`, `x2y` or `xy` beside `x2` and `y2` is Singular's short form.
fn refuse_short_form(items: &[Cursor]) -> Outcome<()> {
    let is_explicit = |item: &Cursor| {
        (0..item.tokens.len()).any(|index| matches!(item.sign(index), Some('*' | '^')))
    };
    if items.iter().any(is_explicit) {
        return Ok(());
    }
    let letters = |name: &str| -> Vec<char> {
        let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric());
        name.chars()
            .filter(|c| is_plain && c.is_ascii_alphabetic())
            .collect()
    };
    let all = || names(items).map(|(item, index)| (item.after(index), letters(item.word(index))));
    let lone: HashSet<char> = all()
        .filter(|(_, letters)| letters.len() == 1)
        .map(|(_, letters)| letters[0])
        .collect();
    match all().find(|(_, letters)| letters.len() > 1 && letters.iter().all(|c| lone.contains(c))) {
        Some((here, _)) => Err(here.fault(
            format!(
                "{} has two readings: one variable, or a product",
                quote(here.word(0))
            ),
            "write `*` between factors, or declare the variables with `vars:`",
        )),
        None => Ok(()),
    }
}
