//! Statements that start with a word of their own: imports, `setring`, `kill` and `restart`.

use super::Interpreter;
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::script::environment::{Content, Environment};
use crate::script::evaluate::is_module;
use crate::script::state::place_of;
use crate::script::value::Value;

impl<'a> Interpreter<'a> {
    pub(super) fn command(
        &mut self,
        word: &str,
        rest: Cursor<'a>,
        code: Cursor<'a>,
    ) -> Outcome<()> {
        let (place, state) = (place_of(code), self.state());
        match (word, state.language) {
            ("LIB", _) => self.note(code),
            ("setring", _) => match state
                .slot(rest.inside("(").unwrap_or(rest).source())
                .map(|slot| slot.content)
            {
                Some(Content::Known(Value::Ring(ring))) => state.enter(ring, false, place.at)?,
                _ => return Err(place.not_understood()),
            },
            ("kill", _) => {
                for name in rest.inside("(").unwrap_or(rest).arguments() {
                    if name.tokens.len() > 1 {
                        return Err(place.not_understood());
                    }
                    if let Some(slot) = state.slot(name.source()) {
                        state.environment.unbind(name.source(), slot.ring);
                    }
                }
                self.note(code);
            }
            ("restart", _) => {
                state.environment = Environment::default();
                state.algebra.current = None;
            }
            (_, Sage | SymPy) => return self.import(word, rest, code),
            // A package of Julia's or Maple's gives no name another value.
            _ => {}
        }
        Ok(())
    }

    /// What comes from SymPy or Sage keeps its meaning, under whichever name.
    fn import(&mut self, word: &str, mut rest: Cursor<'a>, code: Cursor<'a>) -> Outcome<()> {
        let (place, state) = (place_of(code), self.state());
        let from = word == "from";
        let keyword = rest
            .find(|index| rest.word(index) == "import")
            .filter(|_| from);
        let module = rest.take(keyword.unwrap_or(0));
        rest.take(usize::from(from));
        let items = rest.inside("(").unwrap_or(rest).arguments();
        if module.word(0) == "__future__" {
            return Ok(());
        }
        if !is_module(if from { module.word(0) } else { rest.word(0) })
            || !from && items.count() > 1
        {
            return Err(place.not_understood());
        }
        for item in rest.inside("(").unwrap_or(rest).arguments() {
            let (last, is_alphabet) =
                (item.tokens.len().saturating_sub(1), module.word(2) == "abc");
            let name = item.word(if item.word(last.wrapping_sub(1)) == "as" {
                last
            } else {
                0
            });
            let value = match item.word(0) {
                "*" if is_alphabet => {
                    state.has_alphabet = true;
                    ('a'..='z')
                        .for_each(|letter| drop(state.environment.take(&letter.to_string())));
                    continue;
                }
                "*" => continue,
                own if is_alphabet => {
                    state
                        .algebra
                        .variable(state.algebra.current(place.at)?, own, place.at)?
                }
                own => state.constant(own),
            };
            state.set(name, value, place.at);
        }
        Ok(())
    }
}
