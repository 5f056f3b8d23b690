//! Text that was pasted from a session, with its prompts and outputs.

use std::borrow::Cow;

use super::syntax::lexicon;
use crate::language::Language;
use crate::lexer::{Kind, tokenize};

/// Stands for a prompt. It is white space that does not indent, as in Python.
const PROMPT: char = '\u{c}';

/// The text with prompts and outputs blanked. Every byte keeps its offset.
pub(super) fn inputs(text: &str, language: Language) -> Cow<'_, str> {
    let lines: Vec<_> = text.split('\n').collect();
    let in_sessions = !matches!(
        language,
        Language::Singular | Language::Magma | Language::Maple
    );
    // Within brackets a `>` may start a line of a script.
    let (mut depth, mut offset) = (0, 0);
    let starts_session = |line: &&str| {
        let starts = (in_sessions || depth <= 0)
            && language
                .prompt(line)
                .is_some_and(|(_, continues)| !continues);
        depth += nesting(line);
        offset += if starts { 0 } else { line.len() + 1 };
        starts
    };
    if !lines.iter().any(starts_session) || ends_in_quotation(&text[..offset], language) {
        return text.into();
    }
    let kept = match in_sessions {
        true => by_layout(&lines, language),
        false => by_terminators(&lines, language),
    };
    kept.join("\n").into()
}

/// Whether a comment or a long string is open, in which a session would only be quoted.
fn ends_in_quotation(text: &str, language: Language) -> bool {
    let last = tokenize(text, 0..text.len(), &lexicon(language))
        .ok()
        .and_then(|mut tokens| tokens.pop());
    let is_apostrophe = |rest: &str| rest.starts_with('\'') && !rest.starts_with("'''");
    last.is_some_and(|last| last.kind == Kind::Unclosed && !is_apostrophe(&text[last.start()..]))
}

fn without_prompt(line: &str, length: usize) -> String {
    PROMPT.to_string().repeat(length) + &line[length..]
}

fn blank(line: &str) -> String {
    " ".repeat(line.len())
}

fn nesting(line: &str) -> isize {
    let count = |brackets: [char; 3]| line.matches(brackets).count() as isize;
    count(['(', '[', '{']) - count([')', ']', '}'])
}

/// Pasted input may lack prompts, but it ends in a terminator, and output does not.
fn by_terminators(lines: &[&str], language: Language) -> Vec<String> {
    let ends_input = |line: &str| {
        let comment = if language == Language::Maple {
            "#"
        } else {
            "//"
        };
        let code = line.split(comment).next().unwrap_or(line).trim_end();
        match language {
            Language::Singular => code.ends_with([';', '}', '{']),
            Language::Maple => code.ends_with([';', ':']),
            _ => code.ends_with(';'),
        }
    };
    let mut is_input = false;
    let keep = |line: &&str| match language.prompt(line) {
        Some((length, _)) => {
            is_input = false;
            without_prompt(line, length)
        }
        None => {
            is_input |= ends_input(line);
            if is_input {
                (*line).to_owned()
            } else {
                blank(line)
            }
        }
    };
    let mut kept: Vec<_> = lines.iter().rev().map(keep).collect();
    kept.reverse();
    kept
}

/// A line without a prompt is input while the last input is incomplete, or if it is indented below it.
fn by_layout(lines: &[&str], language: Language) -> Vec<String> {
    let comment = if language == Language::Macaulay2 {
        "--"
    } else {
        "#"
    };
    let aligns = matches!(language, Language::Macaulay2 | Language::Oscar);
    let (mut depth, mut dangles, mut indent) = (0, false, None);
    // Whether the last input prints nothing, so that what follows is no output.
    let mut is_silent = true;
    let keep = |line: &&str| {
        let is_aligned =
            |width: usize| aligns && line.bytes().take_while(|&c| c == b' ').count() >= width;
        let input = match language.prompt(line) {
            // In the output of a test, three dots stand for what is left out.
            Some((length, continues)) if !continues || indent.is_some() => {
                depth = if continues { depth } else { 0 };
                indent = Some(length);
                is_silent = language.is_python()
                    && (continues && is_silent || changed_name(&line[length..]).is_some());
                without_prompt(line, length)
            }
            _ if depth > 0 || dangles || indent.is_some_and(is_aligned) => (*line).to_owned(),
            // Colour codes may hide a prompt, so such a line is not dropped as output.
            _ if line.contains('\u{1b}') => (*line).to_owned(),
            _ if is_silent && changed_name(line).is_some() => (*line).to_owned(),
            _ => {
                (indent, is_silent) = (
                    None,
                    is_silent && (indent.is_none() || line.trim().is_empty()),
                );
                return output(line);
            }
        };
        let code = input.split(comment).next().unwrap_or_default().trim_end();
        let outside_strings = code.split(['"', '\'']).step_by(2);
        depth += match language.is_python() {
            true => outside_strings.map(nesting).sum(),
            false => code.split('"').step_by(2).map(nesting).sum::<isize>(),
        };
        if !code.is_empty() {
            let is_complete = code.ends_with("_*") || code.ends_with("import *");
            dangles = code.ends_with(['+', '-', '*', '/', '^', '=', '\\']) && !is_complete;
        }
        input
    };
    lines.iter().map(keep).collect()
}

/// Blanks a line of output. One that may be input without a prompt, such as `I = ...`, becomes a
/// statement that is not understood, so that its name is no longer trusted.
fn output(line: &str) -> String {
    match changed_name(line) {
        Some(name) => format!("{name}={}", "?".repeat(line.len() - name.len() - 1)),
        None => blank(line),
    }
}

/// The name or names that a line assigns to or appends to.
fn changed_name(line: &str) -> Option<&str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut rest = line.trim_start_matches(is_name);
    while let Some(next) = rest.strip_prefix(',').filter(|_| rest.len() < line.len()) {
        rest = next.trim_start_matches(' ').trim_start_matches(is_name);
    }
    let name = &line[..line.len() - rest.len()];
    let is_label = name
        .trim_start_matches('o')
        .bytes()
        .all(|c| c.is_ascii_digit());
    let operator = rest.trim_start().trim_start_matches(['+', '-', '*']);
    let assigns =
        operator.starts_with('=') && !operator.starts_with("==") && !operator.starts_with("=>");
    let mutates = [
        ".<", ".append(", ".extend(", ".pop(", ".remove(", ".insert(",
    ]
    .iter()
    .any(|call| rest.starts_with(call));
    (!is_label && (assigns || mutates)).then_some(name)
}
