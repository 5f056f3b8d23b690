//! What each name of a script stands for, as far as that is known.

use std::collections::HashMap;

use super::value::{RingId, Value};
use crate::error::Fault;

/// What a value that is not known may be, as far as the choice of the problem goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// An ideal in its own right.
    Ideal,
    List,
    Ring,
    /// Something that was computed from an ideal or a list, such as its dimension.
    Result,
    /// A result that is an ideal, such as a radical.
    Derived,
    /// A result that is certainly no ideal.
    Other,
}

#[derive(Clone)]
pub(super) enum Content {
    Known(Value),
    /// The variable of this name in that ring.
    Variable(RingId),
    /// The fault is the error if the problem needs the value.
    Unknown(Fault, Role),
}

#[derive(Clone)]
pub(super) struct Slot {
    pub content: Content,
    /// Where it was bound.
    pub at: usize,
    /// Singular's type.
    pub kind: Option<&'static str>,
    /// In Singular, the ring in which alone the name is visible.
    pub ring: Option<RingId>,
    /// Whether it may be a function of the script's own.
    pub is_function: bool,
    time: usize,
}

impl Slot {
    pub fn new(content: Content, at: usize) -> Self {
        Self {
            content,
            at,
            kind: None,
            ring: None,
            is_function: false,
            time: 0,
        }
    }
}

#[derive(Default)]
pub(super) struct Environment {
    /// The slots of a name ascend by their rings.
    slots: HashMap<String, Vec<Slot>>,
    /// For `f`, the names such as `f(1)`, `f[1]` and `f_1`, in a language where these are its parts.
    families: HashMap<String, Vec<String>>,
    /// Counts the bindings.
    time: usize,
    /// All that was bound up to this time is unknown.
    lapse: Option<(usize, Fault)>,
    /// All variables that were bound up to this time are.
    displacement: Option<(usize, Fault)>,
}

impl Environment {
    fn visible(&self, name: &str, ring: Option<RingId>) -> Option<&Slot> {
        let slots = self.slots.get(name)?;
        let find = |ring| slots.binary_search_by_key(&ring, |slot| slot.ring).ok();
        find(ring)
            .or_else(|| find(None))
            .map(|position| &slots[position])
    }

    /// The slot as it is now.
    pub fn get(&self, name: &str, ring: Option<RingId>) -> Option<Slot> {
        let mut slot = self.visible(name, ring)?.clone();
        let is_variable = matches!(slot.content, Content::Variable(_));
        let since = match is_variable {
            true => &self.displacement,
            false => &self.lapse,
        };
        if let Some((_, fault)) = since.as_ref().filter(|(time, _)| slot.time <= *time) {
            slot.content = Content::Unknown(fault.clone(), Role::Plain);
        }
        Some(slot)
    }

    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    pub fn is_bound(&self, name: &str) -> bool {
        self.slots.contains_key(name)
    }

    /// Whether the name is or was that of a ring's variable, and nothing else since.
    pub fn is_variable(&self, name: &str) -> bool {
        self.visible(name, None)
            .is_some_and(|slot| matches!(slot.content, Content::Variable(_)))
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.visible(name, None)
            .is_some_and(|slot| slot.is_function)
    }

    pub fn has_family(&self, stem: &str) -> bool {
        self.families.contains_key(stem)
    }

    pub fn bind(&mut self, name: &str, mut slot: Slot) {
        self.time += 1;
        slot.time = self.time;
        let slots = self
            .slots
            .entry(name.to_owned())
            .or_insert_with(|| Vec::with_capacity(1));
        match slots.binary_search_by_key(&slot.ring, |slot| slot.ring) {
            Ok(position) => slots[position] = slot,
            Err(position) => slots.insert(position, slot),
        }
    }

    /// Removes the slot of one ring, or the one that is visible in all.
    pub fn unbind(&mut self, name: &str, ring: Option<RingId>) {
        if let Some(slots) = self.slots.get_mut(name) {
            if let Ok(position) = slots.binary_search_by_key(&ring, |slot| slot.ring) {
                slots.remove(position);
            }
            if slots.is_empty() {
                self.slots.remove(name);
            }
        }
    }

    /// Removes all slots of a name. They may be put back.
    pub fn take(&mut self, name: &str) -> Vec<Slot> {
        self.slots.remove(name).unwrap_or_default()
    }

    pub fn put_back(&mut self, name: &str, slots: Vec<Slot>) {
        match slots.is_empty() {
            true => drop(self.slots.remove(name)),
            false => drop(self.slots.insert(name.to_owned(), slots)),
        }
    }

    pub fn enrol(&mut self, stem: &str, member: &str) {
        self.families
            .entry(stem.to_owned())
            .or_default()
            .push(member.to_owned());
    }

    pub fn take_family(&mut self, stem: &str) -> Vec<String> {
        self.families.remove(stem).unwrap_or_default()
    }

    /// Makes every name unknown.
    pub fn lapse(&mut self, fault: &Fault) {
        self.lapse = Some((self.time, fault.clone()));
        self.displace(fault);
    }

    /// Makes the variables of every ring unknown.
    pub fn displace(&mut self, fault: &Fault) {
        self.displacement = Some((self.time, fault.clone()));
    }

    /// Each name with what it stands for, in the order of their binding.
    pub fn all(&self) -> Vec<(&str, Slot)> {
        let names = self.slots.keys().filter(|name| !self.is_variable(name));
        let mut all: Vec<_> = names
            .filter_map(|name| Some((name.as_str(), self.get(name, None)?)))
            .collect();
        all.sort_by_key(|(_, slot)| slot.time);
        all
    }
}
