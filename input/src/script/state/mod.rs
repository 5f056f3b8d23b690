//! All that is known at some point of a script, and how it is lost.

mod forgetting;

use std::collections::HashSet;
use std::rc::Rc;

use grobcert_certificates::Ring;

use super::algebra::{Algebra, ITEM};
use super::choice::{Choice, Rival};
use super::environment::{Content, Environment, Role, Slot};
use super::faults::Place;
use super::value::{RingId, Value};
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, Remark};
use crate::language::Language::{self, *};
use crate::number::Number;
use crate::setting::Setting;
use crate::terms::Term;

/// What a call of any of the script's own functions could do.
#[derive(Default)]
struct Functions<'a> {
    changed: HashSet<&'a str>,
    exposed: HashSet<&'a str>,
    evaluators: HashSet<&'a str>,
    changes_ring: bool,
    mentions_ideal: bool,
}

pub(super) struct State<'a> {
    pub language: Language,
    pub algebra: Algebra<'a>,
    pub environment: Environment,
    pub choice: Choice,
    pub remarks: Vec<Remark>,
    /// Whether the present statement has computed something that is only known up to its ideal.
    pub has_computed: bool,
    /// Whether Singular has been told to cut its bases off.
    pub truncates: bool,
    /// Whether every letter is a symbol, after `from sympy.abc import *`.
    pub has_alphabet: bool,
    /// Whether SymPy has been told that some symbol is real, positive or the like.
    pub has_assumptions: bool,
    /// Whether a string of the script or of a file may hold statements.
    pub has_code_in_text: bool,
    functions: Functions<'a>,
    /// Whether a file was loaded, which may have defined any function.
    pub has_loaded: bool,
    /// Why the variables of the current ring may no longer go by their names.
    displaced: Option<Fault>,
}

/// `f` for `f(1)`, `f[1]` and Macaulay2's `f_1`.
pub(super) fn stem(name: &str, language: Language) -> Option<&str> {
    let marks: &[char] = if language == Macaulay2 {
        &['_']
    } else {
        &['(', '[']
    };
    name.find(marks).map(|end| &name[..end])
}

pub(super) fn place_of(code: Cursor<'_>) -> Place<'_> {
    Place {
        at: code.at(),
        source: code.source(),
    }
}

impl<'a> State<'a> {
    pub fn new(language: Language, given: &'a Setting<'a>) -> Self {
        Self {
            language,
            algebra: Algebra::new(language, given),
            environment: Environment::default(),
            choice: Choice::default(),
            remarks: Vec::new(),
            has_computed: false,
            truncates: false,
            has_alphabet: false,
            has_assumptions: false,
            has_code_in_text: false,
            functions: Functions::default(),
            has_loaded: false,
            displaced: None,
        }
    }

    pub fn slot(&self, name: &str) -> Option<Slot> {
        self.environment.get(name, self.algebra.current)
    }

    /// The value of a name. Without one it is a variable of the current ring, or else a symbol.
    pub fn look_up(&mut self, name: &str, at: usize) -> Outcome<Value> {
        match self.slot(name).map(|slot| slot.content) {
            Some(Content::Known(value)) => return Ok(value),
            Some(Content::Unknown(fault, _)) => return Err(fault),
            Some(Content::Variable(ring)) => return self.algebra.variable(ring, name, at),
            None => {}
        }
        if let Some(Content::Unknown(fault, _)) =
            stem(name, self.language).and_then(|stem| Some(self.slot(stem)?.content))
        {
            return Err(fault);
        }
        if let Some(ring) = self.algebra.current {
            if self.algebra.rings[ring].variables.get(name).is_some() {
                return self
                    .displaced
                    .clone()
                    .map_or_else(|| self.algebra.variable(ring, name, at), Err);
            }
            if self.language == Singular
                && let Some(value) = self.singular_word(name, ring, at)?
            {
                return Ok(value);
            }
        }
        if self.has_alphabet
            && name.len() == 1
            && name.starts_with(|c: char| c.is_ascii_lowercase())
        {
            return self.algebra.variable(self.algebra.current(at)?, name, at);
        }
        Ok(self.constant(name))
    }

    /// `basering`, or a monomial in the short form.
    fn singular_word(&mut self, name: &str, ring: RingId, at: usize) -> Outcome<Option<Value>> {
        if name == "basering" {
            return Ok(Some(Value::Ring(ring)));
        }
        let algebra = &mut self.algebra;
        if matches!(name, "timer" | "voice" | "echo" | "short" | "QQ" | "ZZ")
            || algebra.coefficients(ring).is_err()
        {
            return Ok(None);
        }
        let Ok(monomial) = algebra.rings[ring]
            .variables
            .resolve(name, at, &mut algebra.budget)
        else {
            return Ok(None);
        };
        let number = Number::ONE;
        let mut term = Term { monomial, number };
        algebra.arithmetic(ring).tidy(&mut term, at)?;
        Ok(Some(Value::polynomial(ring, vec![term])))
    }

    /// What a name means before the script gives it a value.
    pub fn constant(&self, name: &str) -> Value {
        match name {
            "QQ" if !self.language.has_free_symbols() => {
                Value::Coefficients(Rc::new(Ring::Rationals))
            }
            "ZZ" if !self.language.has_free_symbols() => {
                Value::Coefficients(Rc::new(Ring::Integers))
            }
            "True" | "true" => Value::Truth(true),
            "False" | "false" => Value::Truth(false),
            "__name__" => Value::Text("__main__".into()),
            _ => Value::Symbol(name.into()),
        }
    }

    /// Makes a ring the current one. With `binds`, the names of its variables now mean those.
    pub fn enter(&mut self, ring: RingId, binds: bool, at: usize) -> Outcome<()> {
        (self.algebra.current, self.displaced) = (Some(ring), None);
        if !binds {
            return Ok(());
        }
        let own = &self.algebra.rings[ring];
        let symbol = own
            .declared
            .coefficients
            .as_ref()
            .ok()
            .and_then(Ring::symbol);
        let names = own
            .declared
            .vars
            .iter()
            .map(|(name, _)| name.as_str())
            .chain(symbol);
        let names: Vec<_> = names.map(str::to_owned).collect();
        self.algebra.budget.spend(names.len(), 2 * ITEM, at)?;
        for name in names {
            self.bind(&name, Slot::new(Content::Variable(ring), at));
        }
        Ok(())
    }

    /// Gives a name a slot. The parts of what it stood for go with that, as `f_1` does with `f`.
    pub fn bind(&mut self, name: &str, slot: Slot) {
        if let Some(stem) = stem(name, self.language) {
            self.environment.enrol(stem, name);
            if self.language == Macaulay2 {
                self.environment.take(stem);
            }
        } else if self.language != Singular {
            for member in self.environment.take_family(name) {
                self.environment.take(&member);
            }
        }
        self.environment.bind(name, slot);
    }

    /// Gives a name a value. To give a name itself, as in `x = symbol x`, is to free it.
    pub fn set(&mut self, name: &str, value: Value, at: usize) {
        if let Value::Ideal(ideal) = &value {
            self.choice.name(ideal, name, at);
        }
        let is_itself = matches!(&value, Value::Symbol(own) if **own == *name);
        self.bind(name, Slot::new(Content::Known(value), at));
        if is_itself {
            self.environment.take(name);
        }
    }

    /// Gives a name a slot whose content is unknown.
    pub fn set_unknown(&mut self, name: &str, mut slot: Slot, place: Place) {
        let old = self.environment.take(name);
        if let Content::Unknown(fault, role) = &mut slot.content {
            self.replace(name, &old, place, fault);
            let was_list = |old: &Slot| {
                matches!(
                    old.content,
                    Content::Known(Value::List(_) | Value::Shared(_))
                        | Content::Unknown(_, Role::List)
                )
            };
            if old.iter().any(was_list) && *role != Role::Ideal {
                *role = Role::List;
            }
            self.weigh(name, *role, fault, place);
        }
        self.bind(name, slot);
    }

    /// Whether the text names an ideal whose basis the script has asked for, and not just an entry of it.
    fn mentions_asked(&self, text: &str) -> bool {
        text.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '[')).any(|name| {
            matches!(self.slot(name).map(|slot| slot.content),
                Some(Content::Known(Value::Ideal(ideal))) if self.choice.is_asked(ideal.identity, name))
        })
    }

    /// Takes note that something unknown which has got this name may be the problem.
    pub fn weigh(&mut self, name: &str, role: Role, fault: &Fault, place: Place) {
        match role {
            Role::Ideal if !matches!(name, "I" | "i") && self.mentions_asked(place.source) => {
                self.choice.rival(Rival::UnlessAskedAlone, fault)
            }
            Role::Ideal => self.choice.rival(Rival::Always, fault),
            Role::Other => {}
            _ if name == "I" => self.choice.rival(Rival::UnlessCalledI, fault),
            Role::Derived => self.choice.rival(Rival::UnlessEither, fault),
            _ => {}
        }
    }

    /// Takes note that a statement which is not understood replaces what a name holds.
    pub fn replace(&mut self, name: &str, slots: &[Slot], place: Place, fault: &Fault) {
        for slot in slots {
            if let Content::Known(Value::Ideal(ideal) | Value::Basis(ideal)) = &slot.content {
                let doubt = if fault.is_limit() {
                    fault.clone()
                } else {
                    place.changes(name)
                };
                self.choice.doubt(ideal.identity, name, &doubt);
            }
        }
    }
}
