//! How what is known is lost at a statement that is not understood.

use super::State;
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome};
use crate::language::Language::*;
use crate::lexer::Kind;
use crate::script::algebra::{Declaration, ITEM};
use crate::script::choice::Rival;
use crate::script::components::Components;
use crate::script::effects::{self, Effects};
use crate::script::environment::{Content, Role, Slot};
use crate::script::faults::{Place, WRITE_OUT};
use crate::script::syntax::is_keyword;
use crate::script::value::Value;
use crate::script::vocabulary::{is_basis, is_constructor, is_harmless, loads_file, transforms};
use std::collections::HashSet;

impl<'a> State<'a> {
    /// Makes a name and its parts unknown in every ring.
    pub(super) fn forget(
        &mut self,
        name: &str,
        place: Place,
        fault: &Fault,
        keeps_type: bool,
        is_function: bool,
    ) {
        let is_reserved = matches!(name, "" | "ZZ" | "QQ" | "ideal" | "Ideal")
            && !self.environment.is_bound(name);
        if is_reserved
            || !name.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '@' | '$'))
        {
            return;
        }
        for name in self
            .environment
            .take_family(name)
            .iter()
            .map(String::as_str)
            .chain([name])
        {
            let kind = self
                .slot(name)
                .and_then(|slot| slot.kind)
                .filter(|_| keeps_type);
            let slots = self.environment.take(name);
            self.replace(name, &slots, place, fault);
            let (fault, role) = match slots.last().map(|slot| &slot.content) {
                Some(Content::Known(Value::List(_) | Value::Shared(_))) => {
                    (place.changes(name), Role::List)
                }
                Some(Content::Unknown(_, role)) => (fault.clone(), *role),
                Some(_) => (place.changes(name), Role::Plain),
                None => (fault.clone(), Role::Plain),
            };
            if name == "I" {
                self.choice.rival(Rival::UnlessCalledI, &fault);
            }
            let mut slot = Slot::new(Content::Unknown(fault, role), place.at);
            (slot.kind, slot.is_function) = (kind, is_function);
            self.environment.bind(name, slot);
        }
    }

    /// From here on the names of variables are not trusted, until a ring is declared or chosen.
    pub fn displace(&mut self, place: Place) -> Outcome<()> {
        let fault = place.that(
            "is not understood, and the variables may belong to another ring after it",
            "declare a plain polynomial ring, and add any relations to the ideal",
        );
        self.lose_ring(fault)
    }

    pub fn lose_ring(&mut self, fault: Fault) -> Outcome<()> {
        self.environment.displace(&fault);
        let has_ring = self
            .algebra
            .current
            .is_some_and(|ring| !self.algebra.is_lost(ring));
        if self.language == Singular || !has_ring && self.algebra.free.is_none() {
            let declaration = Declaration {
                coefficients: Err(fault.clone()),
                vars: Vec::new(),
                order: Err(fault.clone()),
                components: Components::DEFAULT,
                base: None,
            };
            let ring = self.algebra.declare(declaration, fault.at())?;
            // No override makes a ring of it.
            self.algebra.rings[ring].declared.coefficients = Err(fault.clone());
            self.algebra.current = Some(ring);
        }
        self.displaced = Some(fault);
        Ok(())
    }

    /// From here on nothing that was read is trusted.
    fn lapse(&mut self, place: Place, only_loads: bool) -> Outcome<()> {
        let fault = place.that("is not run, and may change anything", WRITE_OUT);
        self.environment.lapse(&fault);
        match only_loads {
            true => self.choice.load(&fault),
            false => self.choice.lapse(&fault),
        }
        // There a later call depends on symbols and defaults that have no slot.
        if self.language.has_free_symbols()
            && !place.source.starts_with("ClearAll")
            && !place.source.starts_with("Remove")
        {
            self.choice.rival(Rival::Always, &fault);
        }
        self.lose_ring(fault)
    }

    /// Records what the function that this code defines could do when it is called.
    pub fn learn_function(&mut self, code: Cursor<'a>) {
        let effects = effects::of_function(code, self.language);
        let all = &mut self.functions;
        let own = code.word(0);
        all.changed
            .extend(effects.changed.into_iter().filter(|name| *name != own));
        all.exposed.extend(
            effects
                .exposed
                .into_iter()
                .filter(|_| self.language.shares_lists()),
        );
        all.evaluators.extend(effects.evaluators);
        all.changes_ring |= effects.changes_ring;
        all.mentions_ideal |= effects.mentions_ideal;
    }

    /// Gives up all that the code could change. `fault` says why it is not run. Tells whether the
    /// code holds or mentions a function of the script's own.
    pub fn overlook(&mut self, code: Cursor<'a>, place: Place, fault: &Fault) -> Outcome<bool> {
        let mut effects = effects::of_statement(code, self.language);
        if effects.has_function {
            self.learn_function(code);
            self.doubt_request(code, fault);
        }
        if self.algebra.follows_modules {
            let declares =
                |index| code.word(index) == "module" && code.kind(index + 1) == Some(Kind::Name);
            effects.declares_ideal |=
                self.language == Singular && (0..code.tokens.len()).any(declares);
        }
        if self.language == Oscar {
            self.doubt_order(code, place);
        }
        let names = (0..code.tokens.len()).filter(|&index| code.kind(index) == Some(Kind::Name));
        let mut calls_own = effects.has_function;
        for index in names {
            let word = code.word(index);
            calls_own |= self.environment.is_function(word);
            if self.has_loaded && self.may_be_loaded(code, index) {
                effects.evaluators.push("");
            }
        }
        if calls_own {
            let all = &self.functions;
            self.algebra
                .budget
                .spend(all.changed.len() + all.exposed.len(), ITEM, place.at)?;
            effects.changed.extend(&all.changed);
            effects.exposed.extend(&all.exposed);
            effects.evaluators.extend(&all.evaluators);
            effects.changes_ring |= all.changes_ring;
            effects.mentions_ideal |= all.mentions_ideal;
        }
        self.suffer(&effects, place, fault, calls_own)?;
        if effects.changes_ring && self.language == Macaulay2 {
            self.forget_ranges(code, place, fault);
        }
        Ok(calls_own)
    }

    /// Code that was not evaluated may ask for the basis of an ideal of its own making.
    pub fn doubt_request(&mut self, code: Cursor, fault: &Fault) {
        let words = || (0..code.tokens.len()).map(|index| code.word(index));
        // The basis that a quotient ring needs is no request.
        if code.word(0) == "qring" || !words().any(|word| is_basis(word, self.language)) {
            return;
        }
        let is_at_hand = |word| {
            matches!(
                self.slot(word).map(|slot| slot.content),
                Some(
                    Content::Known(Value::Ideal(_) | Value::Basis(_))
                        | Content::Unknown(_, Role::Result | Role::Derived | Role::Other)
                )
            )
        };
        if self.algebra.free.is_some() {
            self.choice.rival(Rival::Always, fault);
        } else if words().any(|word| is_constructor(word) || transforms(word))
            || !words().any(is_at_hand)
        {
            self.choice.rival(Rival::UnlessAsked, fault);
        }
    }

    /// In Oscar the order belongs to the call, and not to the ring.
    fn doubt_order(&mut self, code: Cursor, place: Place) {
        let has = |part| (0..code.tokens.len()).any(|index| code.word(index).contains(part));
        if has("ordering")
            && ["groebner", "basis", "fglm", "with_ordering"]
                .into_iter()
                .any(has)
        {
            let fault = place.that(
                "is not run, and may ask for a basis in another order",
                "choose one with `--order`",
            );
            self.choice.doubt_order(fault);
        }
    }

    /// Whether the name is that of a function which a loaded file may have defined.
    fn may_be_loaded(&self, code: Cursor, index: usize) -> bool {
        let word = code.word(index);
        let is_called = match self.language {
            Macaulay2 => matches!(
                code.kind(index + 1),
                Some(Kind::Name | Kind::Sign('(' | '{'))
            ),
            Mathematica => code.sign(index + 1) == Some('['),
            // Magma's functions cannot assign to the names outside them.
            Magma => false,
            _ => code.sign(index + 1) == Some('(') && code.word(index.wrapping_sub(1)) != ".",
        };
        is_called
            && !self.environment.is_bound(word)
            && !is_harmless(word)
            && !is_basis(word, self.language)
            && !is_keyword(word, self.language)
    }

    fn suffer(
        &mut self,
        effects: &Effects,
        place: Place,
        fault: &Fault,
        calls_own: bool,
    ) -> Outcome<()> {
        if effects.declares_ideal {
            self.choice.rival(Rival::Always, fault);
        } else if effects.mentions_ideal && calls_own {
            self.choice.rival(Rival::OfLists, fault);
        }
        if effects.may_stop {
            self.choice
                .may_stop(place.that("may end the script", WRITE_OUT));
        }
        // Macaulay2's `value` mostly evaluates formulas.
        let runs = |word: &&str| {
            !self.environment.is_bound(word) && (*word != "value" || self.has_code_in_text)
        };
        if effects.evaluators.iter().any(runs) {
            // What is imported from a module cannot assign to the script's names later.
            self.has_loaded |= effects.evaluators != ["*"];
            let only_loads = effects.evaluators.iter().all(|word| loads_file(word));
            self.lapse(place, only_loads)?;
        } else if effects.changes_ring {
            self.displace(place)?;
        }
        if self.language.shares_lists() {
            for name in &effects.exposed {
                if let Some(Content::Known(value)) = self.slot(name).map(|slot| slot.content) {
                    self.algebra.spoil(value, &place.changes(name))?;
                }
            }
        }
        let mut seen = HashSet::new();
        for name in effects.changed.iter().filter(|name| seen.insert(**name)) {
            self.truncates |= matches!(*name, "degBound" | "multBound");
            self.forget(
                name,
                place,
                fault,
                !effects.declared.contains(name),
                calls_own,
            );
        }
        Ok(())
    }

    /// A ring with the variables `a..d` takes over `b` and `c`, whatever they held.
    fn forget_ranges(&mut self, code: Cursor, place: Place, fault: &Fault) {
        for index in (1..code.tokens.len()).filter(|&index| code.sign(index) == Some('…')) {
            let ends = (
                code.word(index - 1).parse::<char>(),
                code.word(index + 1).parse::<char>(),
            );
            let (Ok(first @ 'A'..='z'), Ok(last @ 'A'..='z')) = ends else {
                continue;
            };
            for name in (first..=last).map(String::from) {
                if self.environment.is_bound(&name) && !self.environment.is_variable(&name) {
                    self.forget(&name, place, fault, false, false);
                }
            }
        }
    }
}
