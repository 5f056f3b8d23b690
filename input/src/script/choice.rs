//! Which ideal of a script is the problem. It must be the only one that can be.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use super::algebra::Algebra;
use super::environment::{Content, Environment, Role};
use super::faults::Place;
use super::value::{INCIDENTAL, Ideal, Identity, Listing, Value};
use crate::error::{Fault, Outcome, quote};
use crate::language::Language;

const ONE_IDEAL: &str = "keep one ideal in the file";

/// When something that is not known keeps a known ideal from being the problem.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rival {
    /// It is an ideal in its own right.
    Always,
    /// It may have been made of the known ideal, after the script had asked for the basis of that.
    UnlessAskedAlone,
    /// It is called `I`.
    UnlessCalledI,
    /// The script asks for its basis.
    UnlessAsked,
    /// It is a radical, a quotient or the like.
    UnlessEither,
    /// It is some ideal, so no mere list is the problem.
    OfLists,
}

/// An ideal that has a name or a statement of its own, or whose basis is asked for.
struct Candidate {
    identity: Identity,
    /// `None` once it has been edited into a later one.
    ideal: Option<Rc<Ideal>>,
    at: usize,
    /// Empty for a statement of its own.
    name: Option<String>,
    is_called_i: bool,
    is_asked: bool,
    /// The name of the order in which it is asked for.
    order: Option<Outcome<Rc<str>>>,
    /// A statement that may have changed it.
    doubt: Option<Fault>,
}

#[derive(Default)]
pub(super) struct Choice {
    candidates: Vec<Candidate>,
    positions: HashMap<Identity, usize>,
    names: HashSet<(Identity, String)>,
    /// The first of each kind.
    rivals: BTreeMap<Rival, Fault>,
    /// All that constructors made, with their places.
    constructed: Vec<(Rc<Ideal>, usize)>,
    /// Whether a statement does nothing but hand a nameless ideal to a function.
    is_questioned: bool,
    /// So many candidates came before a statement that may have changed anything.
    lapse: Option<(usize, Fault)>,
    /// A statement that is not run, and may ask for a basis in an order of its own.
    unknown_order: Option<Fault>,
    /// A statement after which the script may have stopped, with an ideal at hand.
    stop: Option<Fault>,
}

pub(super) struct Chosen {
    pub ideal: Rc<Ideal>,
    pub at: usize,
    pub order: Option<Outcome<Rc<str>>>,
}

impl Choice {
    fn enter(&mut self, ideal: &Rc<Ideal>, at: usize) -> &mut Candidate {
        let position = *self
            .positions
            .entry(ideal.identity)
            .or_insert(self.candidates.len());
        if position == self.candidates.len() {
            self.candidates.push(Candidate {
                identity: ideal.identity,
                ideal: Some(ideal.clone()),
                at,
                name: None,
                is_called_i: false,
                is_asked: false,
                order: None,
                doubt: self.stop.clone(),
            });
        }
        &mut self.candidates[position]
    }

    pub fn has(&self, identity: Identity) -> bool {
        self.positions.contains_key(&identity)
    }

    /// A name for the basis of a candidate is no name for the candidate.
    pub fn name(&mut self, ideal: &Rc<Ideal>, name: &str, at: usize) {
        let candidate = self.enter(ideal, at);
        let is_itself = candidate
            .ideal
            .as_ref()
            .is_some_and(|own| own.listing == ideal.listing);
        if is_itself || candidate.name.is_none() {
            candidate.name.get_or_insert_with(|| name.to_owned());
            candidate.is_called_i |= matches!(name, "I" | "i");
            self.names.insert((ideal.identity, name.to_owned()));
        }
    }

    pub fn ask(&mut self, ideal: &Rc<Ideal>, order: Option<Outcome<Rc<str>>>, place: Place) {
        let candidate = self.enter(ideal, place.at);
        let name = |order: &Option<Outcome<Rc<str>>>| order.clone().map(Result::ok);
        candidate.order = match candidate.is_asked && name(&candidate.order) != name(&order) {
            true => Some(Err(place.that(
                "asks for a basis in a second order",
                "choose one with `--order`",
            ))),
            false => order,
        };
        candidate.is_asked = true;
    }

    pub fn construct(&mut self, ideal: &Rc<Ideal>, at: usize) {
        self.constructed.push((ideal.clone(), at));
    }

    pub fn question(&mut self) {
        self.is_questioned = true;
    }

    /// Lets go of an ideal that is being edited, so that it need not be copied.
    pub fn release(&mut self, identity: Identity) {
        if let Some(&position) = self.positions.get(&identity) {
            self.candidates[position].ideal = None;
        }
    }

    pub fn rival(&mut self, kind: Rival, fault: &Fault) {
        self.rivals.entry(kind).or_insert_with(|| fault.clone());
    }

    /// The name held this value, and a statement that is not understood has changed it.
    pub fn doubt(&mut self, identity: Identity, name: &str, fault: &Fault) {
        if self.names.contains(&(identity, name.to_owned())) {
            self.candidates[self.positions[&identity]]
                .doubt
                .get_or_insert_with(|| fault.clone());
        }
    }

    pub fn lapse(&mut self, fault: &Fault) {
        self.lapse = Some((self.candidates.len(), fault.clone()));
    }

    /// Whether the script has asked for the basis of this ideal, and has called it so.
    pub fn is_asked(&self, identity: Identity, name: &str) -> bool {
        self.names.contains(&(identity, name.to_owned()))
            && self.candidates[self.positions[&identity]].is_asked
    }

    /// A file is loaded, which cannot change what the script has asked for already.
    pub fn load(&mut self, fault: &Fault) {
        match self.candidates.last() {
            Some(last) if last.is_asked => self.rival(Rival::UnlessAskedAlone, fault),
            _ => self.lapse(fault),
        }
    }

    pub fn doubt_order(&mut self, fault: Fault) {
        self.unknown_order.get_or_insert(fault);
    }

    pub fn may_stop(&mut self, fault: Fault) {
        if !self.candidates.is_empty() {
            self.stop.get_or_insert(fault);
        }
    }

    /// The candidates that went into no other, without repeats and empty placeholders. At most two.
    fn last(
        &self,
        algebra: &Algebra,
        admits: impl Fn(&Candidate) -> bool,
    ) -> Vec<(usize, &Rc<Ideal>)> {
        let admitted = || {
            self.candidates
                .iter()
                .enumerate()
                .filter(|(_, candidate)| admits(candidate))
        };
        let absorbed = absorbed(algebra, admitted().map(|(_, candidate)| candidate.identity));
        let remaining = admitted().filter(|(_, candidate)| !absorbed[candidate.identity]);
        let ideals = remaining
            .filter_map(|(position, candidate)| Some((position, candidate.ideal.as_ref()?)));
        let last_name = admitted().next_back().map(|(_, candidate)| &candidate.name);
        let is_placeholder = |&(position, ideal): &(usize, &Rc<Ideal>)| {
            let is_zero = ideal.generators.len() < 2
                && ideal.generators.polynomials().all(|f| f.terms.is_empty());
            let is_replaced = position + 1 < self.candidates.len()
                && last_name == Some(&self.candidates[position].name);
            (ideal.listing == Listing::Unset || is_zero && is_replaced)
                && self.doubt_about(position).is_none()
        };
        let (placeholders, others): (Vec<_>, Vec<_>) = ideals.partition(is_placeholder);
        let all = if others.is_empty() {
            placeholders
        } else {
            others
        };
        let Some(&last) = all.last() else { return all };
        let differs = |&&(position, ideal): &&(usize, &Rc<Ideal>)| {
            position != last.0 && (!same(ideal, last.1) || self.doubt_about(position).is_some())
        };
        all.iter()
            .find(differs)
            .copied()
            .into_iter()
            .chain([last])
            .collect()
    }

    fn doubt_about(&self, position: usize) -> Option<&Fault> {
        let lapse = self.lapse.as_ref().filter(|(count, _)| position < *count);
        self.candidates[position]
            .doubt
            .as_ref()
            .or(lapse.map(|(_, fault)| fault))
    }

    pub fn decide(
        &self,
        algebra: &mut Algebra,
        environment: &Environment,
        missing: Fault,
    ) -> Outcome<Chosen> {
        if let Some(fault) = self.rivals.get(&Rival::Always) {
            return Err(fault.clone());
        }
        // Beside an ideal with a name whose basis is asked for, nameless ones are side computations.
        let mut last = self.last(algebra, |candidate| candidate.name.is_some());
        if !matches!(last[..], [(position, _)] if self.candidates[position].is_asked) {
            last = self.last(algebra, |_| true);
        }
        if let Some(doubt) = last
            .iter()
            .find_map(|&(position, _)| self.doubt_about(position))
        {
            return Err(doubt.clone());
        }
        let (chosen, ideal) = match last[..] {
            [] => return self.without_candidates(algebra, environment, missing),
            [(position, ideal)] => (&self.candidates[position], ideal),
            [(other, _), .., (position, _)] => {
                return Err(either(&self.candidates[position], &self.candidates[other]));
            }
        };
        let is_same =
            |candidate: &&Candidate| candidate.ideal.as_ref().is_some_and(|own| same(own, ideal));
        let (copies, others): (Vec<_>, Vec<_>) = self.candidates.iter().partition(is_same);
        let asked = copies.iter().find(|copy| copy.is_asked);
        let is_called_i = copies.iter().any(|copy| copy.is_called_i);
        let is_preferred = |other: &&&Candidate| other.is_asked && other.name != chosen.name;
        if let Some(other) = others
            .iter()
            .find(is_preferred)
            .filter(|_| asked.is_none() && !is_called_i)
        {
            return Err(either(chosen, other));
        }
        let prevails = |(kind, _): &(&Rival, &Fault)| match kind {
            Rival::Always => true,
            Rival::UnlessAskedAlone => {
                asked.is_none()
                    || others.iter().any(|other| other.is_asked)
                    || self.rivals.contains_key(&Rival::UnlessAsked)
                    || self.rivals.contains_key(&Rival::UnlessCalledI)
            }
            Rival::UnlessCalledI => !is_called_i,
            Rival::UnlessAsked => asked.is_none(),
            Rival::UnlessEither => asked.is_none() && !is_called_i,
            Rival::OfLists => false,
        };
        match self.rivals.iter().find(prevails) {
            Some((_, fault)) => Err(fault.clone()),
            None => Ok(Chosen {
                ideal: ideal.clone(),
                at: chosen.at,
                order: asked
                    .and_then(|asked| asked.order.clone())
                    .or(self.unknown_order.clone().map(Err)),
            }),
        }
    }

    /// The script's one nameless ideal, or else its one list of polynomials.
    fn without_candidates(
        &self,
        algebra: &mut Algebra,
        environment: &Environment,
        missing: Fault,
    ) -> Outcome<Chosen> {
        if let Some(fault) = self.rivals.values().next() {
            return Err(fault.clone());
        }
        let chosen = |(ideal, at)| Chosen {
            ideal,
            at,
            order: self.unknown_order.clone().map(Err),
        };
        let nameless = self
            .constructed
            .first()
            .filter(|_| self.is_questioned && self.lapse.is_none());
        let found = only_list(algebra, environment)?
            .or(nameless.cloned())
            .ok_or(missing)?;
        match self
            .constructed
            .iter()
            .find(|(ideal, _)| !same(ideal, &found.0))
        {
            Some((_, at)) => Err(Fault::new(
                *at,
                "this ideal has no name, and may be the problem's",
                "give the ideal a name in a statement of its own",
            )),
            None => Ok(chosen(found)),
        }
    }
}

fn either(last: &Candidate, other: &Candidate) -> Fault {
    let cause = match other.name.as_deref() {
        Some(name) if !name.is_empty() && other.name == last.name => {
            "this replaces an ideal by another, and either could be the problem's".to_owned()
        }
        Some(name) if !name.is_empty() => format!(
            "either this or {} could be the problem's ideal",
            quote(name)
        ),
        _ => "either this or an earlier ideal could be the problem's".to_owned(),
    };
    Fault::new(last.at, cause, ONE_IDEAL)
}

fn same(a: &Ideal, b: &Ideal) -> bool {
    (a.ring, a.rank) == (b.ring, b.rank)
        && a.generators.len() == b.generators.len()
        && a.generators.polynomials().eq(b.generators.polynomials())
}

/// For each identity, whether it went into one of these.
fn absorbed(algebra: &Algebra, identities: impl Iterator<Item = Identity>) -> Vec<bool> {
    let mut absorbed = vec![false; algebra.sources.len()];
    let mut pending: Vec<_> = identities.collect();
    while let Some(identity) = pending.pop() {
        let is_new = |source: &&Identity| !std::mem::replace(&mut absorbed[**source], true);
        pending.extend(algebra.sources[identity].iter().filter(is_new));
    }
    absorbed
}

fn only_list(
    algebra: &mut Algebra,
    environment: &Environment,
) -> Outcome<Option<(Rc<Ideal>, usize)>> {
    if algebra.language == Language::Singular {
        return Ok(None);
    }
    let mut lists = Vec::new();
    for (name, slot) in environment.all() {
        match slot.content {
            Content::Unknown(fault, Role::List) => return Err(fault),
            Content::Known(value) if name != "oo" => {
                lists.push((name, slot.at, algebra.content(value)?))
            }
            _ => {}
        }
    }
    let absorbed = absorbed(algebra, lists.iter().map(|(_, _, value)| value.identity()));
    let is_formula = |item: Value| matches!(item, Value::Polynomial(_) | Value::Equation(_));
    let mut seen = HashSet::from([INCIDENTAL]);
    lists.retain(|(_, _, value)| {
        !absorbed[value.identity()]
            && seen.insert(value.identity())
            && match value {
                Value::List(list) => list.items.depth() == 0 && list.items.iter().any(is_formula),
                Value::Matrix(_) => true,
                _ => false,
            }
    });
    let Some((name, at, value)) = lists.pop() else {
        return Ok(None);
    };
    let place = Place { at, source: name };
    if let Some((other, ..)) = lists.first() {
        let cause = format!(
            "either this or {} could be the problem's ideal",
            quote(other)
        );
        return Err(place.fault(cause, ONE_IDEAL));
    }
    if matches!(&value, Value::Matrix(matrix) if matrix.rows != 1) {
        return Err(place.that(
            "is a matrix, and no ideal is made of it",
            "name the ideal, as in I = ideal M",
        ));
    }
    let ideal = Ideal {
        listing: Listing::Exact,
        ..algebra.ideal(vec![value], None, place)?
    };
    Ok(Some((ideal.into(), at)))
}
