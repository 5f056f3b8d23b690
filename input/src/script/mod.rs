//! Scripts for other systems. A script is interpreted as far as it is understood, and never run:
//! what a statement that is not understood could change becomes unknown, and a problem that
//! depends on something unknown is refused.
//!
//! The text goes through [`transcript`] and [`syntax`] to [`execute`], which has expressions
//! computed by [`evaluate`] and keeps what is known in [`state`]. [`effects`] tells what code that is
//! not run could change, and [`role`] what its value could be. At the end [`choice`] finds the one
//! ideal that can be the problem. Only a script that has none is read again with [`modules`].

mod algebra;
mod choice;
mod components;
mod effects;
mod environment;
mod evaluate;
mod execute;
mod faults;
mod ideals;
mod index;
mod library;
mod lists;
mod matrices;
mod modules;
mod operators;
mod role;
mod state;
mod syntax;
mod transcript;
mod value;
mod vocabulary;

use std::collections::BTreeMap;
use std::rc::Rc;

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::Module;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remarks, quote};
use crate::language::Language;
use crate::lexer::{Kind, Lexicon, tokenize};
use crate::model::Placed;
use crate::names::read_name;
use crate::order::{Written, family};
use crate::setting::Setting;

use algebra::Names;
use evaluate::Evaluator;
use execute::Interpreter;
use faults::Place;
use state::State;
use syntax::{Action, Statement};
use value::Listing;

/// Enough for expressions that are nested up to the limit, whatever stack the caller has.
const STACK_BYTES: usize = 32 << 20;

struct Found {
    ring: Ring,
    vars: Names,
    order: Written,
    generators: Vec<Placed>,
    module: Option<Module>,
}

pub(crate) fn read(
    text: &str,
    language: Language,
    setting: &mut Setting,
    remarks: &mut Remarks,
) -> Outcome<(Vec<String>, Vec<Placed>)> {
    let given = setting.clone();
    let found = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        match thread.spawn_scoped(scope, || find(text, language, &given, remarks)) {
            Ok(reader) => reader
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => Err(Fault::limit(
                0,
                "the system refuses a thread to read the script",
                "allow more memory",
            )),
        }
    })?;
    (setting.ring, setting.order) = (Some(found.ring), Some(found.order));
    if let Some(module) = found.module {
        (setting.rank, setting.position) = (Some(module.rank), Some(module.position));
    }
    let vars = setting.vars.get_or_insert(found.vars);
    Ok((
        vars.iter().map(|(name, _)| name.clone()).collect(),
        found.generators,
    ))
}

/// An ideal goes before a module, unless the caller has given a rank.
fn find(text: &str, language: Language, given: &Setting, remarks: &mut Remarks) -> Outcome<Found> {
    let text = &*transcript::inputs(text, language);
    let mut attempt = |follows_modules, has_module: &mut bool| {
        *remarks = Remarks::default();
        let mut state = State::new(language, given);
        state.algebra.follows_modules = follows_modules;
        interpret(text, state, has_module, remarks)
    };
    let knows_modules = matches!(language, Language::Singular | Language::Macaulay2);
    match attempt(knows_modules && given.rank.is_some(), &mut false) {
        Err(fault) if knows_modules && given.rank.is_none() && !fault.is_limit() => {
            let mut has_module = false;
            match attempt(true, &mut has_module) {
                Ok(found) if found.module.is_some() => Ok(found),
                Err(about_module) if has_module => Err(about_module),
                _ => Err(fault),
            }
        }
        outcome => outcome,
    }
}

/// `has_module` learns whether the script has made a module, or tried to.
fn interpret(
    text: &str,
    mut state: State,
    has_module: &mut bool,
    remarks: &mut Remarks,
) -> Outcome<Found> {
    let language = state.language;
    let tokens = syntax::tokens(text, language)?;
    let cursor = Cursor::new(text, &tokens, 0);
    let has = |word| (0..tokens.len()).any(|index| cursor.word(index) == word);
    // Without Sage's preparser, Python divides integers in floating point and takes `^` for an exclusive or.
    let is_plain_python = language == Language::Sage
        && has("import")
        && has("sage")
        && (has("**") || !has("^"))
        && !text.contains(".<");
    if is_plain_python {
        state.algebra.has_floats = true;
        refuse_exclusive_or(cursor)?;
    }
    let is_code = |index| {
        cursor.kind(index) == Some(Kind::Quoted)
            && (cursor.word(index).contains(['=', '[']) || cursor.word(index).contains("use "))
    };
    state.has_code_in_text = has("get") || has("read") || (0..tokens.len()).any(is_code);
    let mut interpreter = Interpreter {
        evaluator: Evaluator::new(state, text),
        passed: BTreeMap::new(),
        end: None,
    };
    for statement in syntax::statements(cursor, language) {
        interpreter
            .evaluator
            .state
            .algebra
            .budget
            .allow_for(statement.code.source().len());
        refuse_open_end(&statement)?;
        interpreter.run(&statement)?;
        if interpreter.end.is_some() {
            break;
        }
    }
    let mut state = interpreter.evaluator.state;
    remarks.passed.extend(interpreter.passed);
    remarks.others.append(&mut state.remarks);
    let remedy = "declare a ring, and then give the ideal a name in a statement of its own";
    let end = tokens.last().map_or(0, |token| token.end());
    let missing = match (interpreter.end, state.algebra.current(end)) {
        (Some(place), _) => place.that(
            "ends the script, and no ideal is declared before it",
            remedy,
        ),
        (None, Ok(ring)) => {
            let declared = &state.algebra.rings[ring].declared;
            let flaw = declared
                .coefficients
                .as_ref()
                .err()
                .or(declared.order.as_ref().err());
            // After a ring that was lost, an earlier one may have been fine.
            let is_lost = |ring| state.algebra.is_lost(ring);
            let flaw = flaw.filter(|_| !is_lost(ring) || (0..ring).all(is_lost));
            flaw.cloned()
                .unwrap_or_else(|| Fault::new(end, "no ideal is declared", remedy))
        }
        (None, Err(_)) => Fault::new(end, "no polynomial ring is declared", remedy),
    };
    *has_module = state.algebra.has_module;
    conclude(state, missing, remarks)
}

/// Sage's polynomials reject Python's `^`, but integers take it.
fn refuse_exclusive_or(cursor: Cursor) -> Outcome<()> {
    let is_on_number =
        |&index: &usize| cursor.word(index) == "^" && cursor.kind(index - 1) == Some(Kind::Number);
    match (1..cursor.tokens.len()).find(is_on_number) {
        Some(index) => Err(cursor.after(index).fault(
            "`^` has two readings: Sage's power, or Python's exclusive or",
            "write `**`",
        )),
        None => Ok(()),
    }
}

/// A string or a bracket without an end would hide the statements that follow.
fn refuse_open_end(statement: &Statement) -> Outcome<()> {
    let code = statement.code;
    let last = code.after(code.tokens.len().saturating_sub(1));
    if last.kind(0) == Some(Kind::Unclosed) {
        return Err(last.fault("this string or comment has no end", "close it"));
    }
    match &statement.action {
        Action::Opaque(fault) if code.is_unbalanced() => Err(fault.clone()),
        _ if code.is_unbalanced() => {
            Err(code.fault("a bracket in this statement is never closed", "close it"))
        }
        _ => Ok(()),
    }
}

fn conclude(mut state: State, missing: Fault, remarks: &mut Remarks) -> Outcome<Found> {
    let mut chosen = state
        .choice
        .decide(&mut state.algebra, &state.environment, missing)?;
    let at = chosen.at;
    let place = Place { at, source: "" };
    if Some(chosen.ideal.ring) == state.algebra.free {
        chosen.ideal = library::in_own_ring(&mut state, &chosen.ideal, place)?.into();
    }
    if chosen.ideal.listing == Listing::Pruned {
        chosen.ideal = state.algebra.as_listed(&chosen.ideal, place)?.into();
    }
    let module = (chosen.ideal.rank > 0)
        .then(|| state.algebra.free_module(&chosen.ideal, place, remarks))
        .transpose()?;
    let (id, polynomials) = (
        chosen.ideal.ring,
        Vec::from_iter(chosen.ideal.generators.polynomials()),
    );
    // With all other references gone, the terms move into the problem.
    drop((chosen.ideal, state.choice, state.environment));
    let mut algebra = state.algebra;
    algebra.shared.clear();
    let take = |polynomial: Rc<_>| Ok((algebra.terms(polynomial, at)?, at));
    let generators = polynomials.into_iter().map(take).collect::<Outcome<_>>()?;
    let declared = algebra.rings.swap_remove(id).declared;
    let ring = declared.coefficients?;
    let order = match chosen.order.filter(|_| algebra.given.order.is_none()) {
        Some(name) => family(&name?)
            .map(Written::all)
            .map_or(declared.order, Ok)?,
        None => declared.order?,
    };
    let symbol = ring.symbol().map(|name| (name.to_owned(), at));
    declared
        .vars
        .iter()
        .chain(&symbol)
        .try_for_each(|(name, at)| refuse_odd_name(name, *at))?;
    Ok(Found {
        ring,
        vars: declared.vars,
        order,
        generators,
        module,
    })
}

/// A variable must have a name that a problem file can hold.
fn refuse_odd_name(name: &str, at: usize) -> Outcome<()> {
    let tokens = tokenize(name, 0..name.len(), &Lexicon::PLAIN)?;
    if read_name(&mut Cursor::new(name, &tokens, 0)).is_ok_and(|read| read == name) {
        return Ok(());
    }
    let cause = format!("{} cannot be the name of a variable here", quote(name));
    Err(Fault::new(
        at,
        cause,
        "rename it, as x, x1, x_1, x[1] or x(1)",
    ))
}
