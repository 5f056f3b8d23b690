//! Statements that hold no others.

use super::expression::parse;
use super::grammar::is_assignment;
use super::tree::{Action, Expr, Form};
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::language::Language::{self, *};
use crate::lexer::Kind;

pub(super) fn action<'a>(mut code: Cursor<'a>, language: Language) -> Outcome<Action<'a>> {
    let is_timed = matches!(
        (code.word(0), language),
        ("time", Magma | Macaulay2) | ("elapsedTime", Macaulay2)
    ) || matches!(
        (code.word(0), code.word(1), language),
        ("%", "time", Sage | SymPy) | ("@", "time", Oscar)
    );
    if is_timed {
        code.take(if code.kind(0) == Some(Kind::Name) {
            1
        } else {
            2
        });
    }
    let (first, rest) = (code.word(0), code.after(1));
    let assignment = code.find(|index| {
        code.kind(index) != Some(Kind::Quoted) && is_assignment(code.word(index), language)
    });
    let is_call = rest.is_empty() || rest.inside("(").is_some();
    match (first, language) {
        ("quit" | "exit", _) | ("end", Macaulay2) | ("done" | "stop", Maple) | ("$", Singular)
            if is_call =>
        {
            return Ok(Action::Stop);
        }
        ("LIB" | "setring" | "kill", Singular)
        | ("restart", Macaulay2 | Maple)
        | ("import" | "from", Sage | SymPy)
        | ("using" | "import", Oscar)
        | ("with", Maple)
            if assignment.is_none() =>
        {
            return Ok(Action::Command(first, rest));
        }
        ("print" | "printf", Magma) | ("print", Sage | SymPy)
            if !is_call && assignment.is_none() =>
        {
            let name = Expr {
                at: code.at() as u32,
                end: rest.behind as u32,
                form: Form::Name("print"),
            };
            let arguments = parse(rest, language)?;
            let (at, end) = (name.at, arguments.end);
            let form = Form::Apply(name.into(), '(', vec![arguments]);
            return Ok(Action::Evaluate(Expr { at, end, form }));
        }
        _ => {}
    }
    let Some(position) = assignment else {
        return match language {
            Singular if is_declaration(code) => {
                Ok(Action::Declare(first, parse(rest, language)?, None))
            }
            Singular if code.tokens.len() == 2 && matches!(code.word(1), "++" | "--") => {
                increment(code)
            }
            _ => parse(code, language).map(Action::Evaluate),
        };
    };
    let sign = code.word(position);
    let value = code.after(position + 1);
    let mut target = code.take(position);
    if defines_function(target, sign, value, language) {
        return Ok(Action::Define(first));
    }
    let mut operator = sign
        .strip_suffix('=')
        .map(|sign| sign.trim_end_matches(':'))
        .filter(|sign| !sign.is_empty());
    if language == Magma
        && position > 1
        && matches!(target.word(position - 1), "cat" | "meet" | "div" | "mod")
    {
        operator = Some(target.word(position - 1));
        target = target.take(position - 1);
    }
    let value = parse(value, language)?;
    if language == Singular && is_declaration(target) {
        return Ok(Action::Declare(
            first,
            parse(target.after(1), language)?,
            Some(value),
        ));
    }
    let mut brackets = target.after(1);
    if (language == Magma || language == Sage && brackets.eat('.'))
        && let Some(names) = brackets.inside("<")
    {
        return Ok(Action::Generate(first, names, value));
    }
    let operator = match operator {
        Some("**") => Some("^"),
        Some("^") if language.is_python() => Some("^="),
        other => other,
    };
    Ok(Action::Assign(parse(target, language)?, operator, value))
}

/// Whether a type stands before a name.
fn is_declaration(code: Cursor) -> bool {
    let is_operator = matches!(code.word(1), "div" | "mod" | "and" | "or");
    let is_command = matches!(
        code.word(0),
        "export" | "keepring" | "help" | "example" | "type" | "not"
    );
    code.kind(0) == Some(Kind::Name)
        && code.kind(1) == Some(Kind::Name)
        && !is_operator
        && !is_command
}

fn defines_function(target: Cursor, sign: &str, value: Cursor, language: Language) -> bool {
    let is_lambda = match language {
        Macaulay2 | Oscar | Maple => {
            let parameters = value.find(|index| index > 0).unwrap_or(0);
            value.word(parameters) == "->" || language == Maple && value.word(0) == "proc"
        }
        Magma => matches!(value.word(0), "function" | "procedure" | "func" | "proc"),
        Sage | SymPy => value.word(0) == "lambda" && !value.has(&[',']),
        Singular | Mathematica => false,
    };
    let is_rule =
        language == Mathematica && sign == ":=" || language == Oscar && target.sign(1) == Some('(');
    target.kind(0) == Some(Kind::Name) && (is_rule || is_lambda && target.tokens.len() == 1)
}

/// `n++` is `n += 1`.
fn increment(code: Cursor<'_>) -> Outcome<Action<'_>> {
    let target = parse({ code }.take(1), Singular)?;
    let one = Expr {
        form: Form::Number("1"),
        ..target
    };
    Ok(Action::Assign(target, Some(&code.word(1)[..1]), one))
}
