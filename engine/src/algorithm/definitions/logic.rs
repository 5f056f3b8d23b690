//! Guesses at small consequences, from the truth tables of the definitions. A guess counts for
//! nothing until a division has proved it.

use rustc_hash::FxHashMap;

use super::samples::{self, Samples, scramble};
use super::words::{Factors, Variable};

/// The most inputs of a truth table, which then fills a word.
pub(super) const MAX_INPUTS: usize = 6;
/// How deep, and through how many pairs, one exclusion is traced.
const MAX_DEPTH: u32 = 24;
const MAX_VISITS: u32 = 400;
/// How many earlier variables with the same samples are offered as equal.
const MAX_TWINS: usize = 3;

/// A variable with a value.
pub(super) type Literal = (Variable, bool);

#[derive(Clone, Default)]
struct Signal {
    samples: Samples,
    /// A hash of the set of free variables that it depends on.
    sources: [u64; 4],
    inputs: Factors,
    /// For the values 0 and 1, the assignments of the inputs that give it.
    rows: [u64; 2],
}

pub(super) struct Logic {
    /// For the variables that are 0 or 1.
    signals: Vec<Option<Box<Signal>>>,
    exclusions: FxHashMap<[Literal; 2], bool>,
    /// By the hash of their samples, negated if the first is 1.
    classes: FxHashMap<u64, Factors>,
    free: u64,
    visits: u32,
    /// Not yet charged.
    pub(super) work: u64,
}

fn mask(value: bool) -> u64 {
    if value { 0 } else { u64::MAX }
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    (rests.take_while(|&rest| rest != 0)).map(|rest| rest.trailing_zeros() as usize)
}

impl Logic {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            signals: vec![None; variables],
            exclusions: FxHashMap::default(),
            classes: FxHashMap::default(),
            free: 0,
            visits: 0,
            work: 0,
        }
    }

    fn signal(&self, v: Variable) -> &Signal {
        self.signals[v as usize].as_ref().expect("it is 0 or 1")
    }

    /// Enters a variable of which nothing more is known than that it is 0 or 1.
    pub(super) fn add_free(&mut self, v: Variable, partner: Option<Variable>) {
        let mut signal = Signal {
            samples: samples::of_input(v, partner),
            ..Signal::default()
        };
        signal.sources[self.free as usize / 64 % 4] = 1 << (self.free % 64);
        self.free += 1;
        self.signals[v as usize] = Some(Box::new(signal));
    }

    pub(super) fn add_gate(&mut self, v: Variable, inputs: Factors, mut rows: [u64; 2]) {
        let mut signal = Signal::default();
        for row in members(rows[0] | rows[1]) {
            let literal = |k: usize| (inputs[k], row >> k & 1 == 1);
            let mut pairs = (0..inputs.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
            if pairs.any(|(i, j)| self.excludes(literal(i), literal(j))) {
                rows = rows.map(|set| set & !(1 << row));
            }
        }
        for row in members(rows[1]) {
            let mut met = Samples::default().map(|_| u64::MAX);
            for (k, &input) in inputs.iter().enumerate() {
                let samples = met.iter_mut().zip(self.signal(input).samples);
                samples.for_each(|(met, s)| *met &= s ^ mask(row >> k & 1 == 1));
            }
            (signal.samples.iter_mut().zip(met)).for_each(|(s, met)| *s |= met);
        }
        for &input in &inputs {
            let sources = signal.sources.iter_mut().zip(self.signal(input).sources);
            sources.for_each(|(own, other)| *own |= other);
        }
        (signal.inputs, signal.rows) = (inputs, rows);
        self.signals[v as usize] = Some(Box::new(signal));
    }

    /// A hash of the samples up to negation, 0 for a constant, and whether they were negated.
    fn class(&self, v: Variable) -> (u64, bool) {
        let samples = &self.signal(v).samples;
        let negated = samples[0] & 1 == 1;
        let mix = |hash: u64, s: &u64| match hash ^ s ^ mask(!negated) {
            0 => 0,
            mixed => scramble(mixed),
        };
        (samples.iter().fold(0, mix), negated)
    }

    /// What v may equal: a variable or 0, and whether it is 1 minus that instead.
    pub(super) fn twins(&self, v: Variable) -> Vec<(Option<Variable>, bool)> {
        let (class, negated) = self.class(v);
        if class == 0 {
            return vec![(None, negated)];
        }
        let earlier = self.classes.get(&class).into_iter().flatten().rev();
        let twin = |&w: &Variable| (Some(w), self.class(w).1 != negated);
        let mut twins: Vec<_> = earlier.take(MAX_TWINS).map(twin).collect();
        twins.sort_by_key(|twin| twin.1);
        twins
    }

    /// Offers v as a twin to later variables.
    pub(super) fn offer(&mut self, v: Variable) {
        self.classes.entry(self.class(v).0).or_default().push(v);
    }

    /// Values that the two variables never have together.
    pub(super) fn exclusion(&mut self, x: Variable, y: Variable) -> Option<(bool, bool)> {
        [(true, true), (true, false), (false, true), (false, false)]
            .into_iter()
            .find(|&(a, b)| self.excludes((x, a), (y, b)))
    }

    fn excludes(&mut self, a: Literal, b: Literal) -> bool {
        self.visits = 0;
        let found = self.trace(a, b, 0);
        if self.visits > MAX_VISITS {
            self.exclusions.insert([a.min(b), a.max(b)], found);
        }
        found
    }

    /// Whether each way to make one literal true has an input that excludes the other.
    fn trace(&mut self, a: Literal, b: Literal, depth: u32) -> bool {
        if a.0 == b.0 {
            return a.1 != b.1;
        }
        self.work += 5;
        let (x, y) = (self.signal(a.0), self.signal(b.0));
        let met = |(s, t): (&u64, &u64)| (s ^ mask(a.1)) & (t ^ mask(b.1)) != 0;
        if x.samples.iter().zip(&y.samples).any(met)
            || x.sources.iter().zip(&y.sources).all(|(s, t)| s & t == 0)
        {
            return false;
        }
        let key = [a.min(b), a.max(b)];
        if let Some(&known) = self.exclusions.get(&key) {
            return known;
        }
        self.visits += 1;
        self.work += 100;
        if depth == MAX_DEPTH || self.visits > MAX_VISITS {
            return false;
        }
        let found = [(a, b), (b, a)].into_iter().any(|((v, value), other)| {
            let signal = self.signal(v);
            let (inputs, rows) = (signal.inputs.clone(), signal.rows[usize::from(value)]);
            !inputs.is_empty()
                && members(rows).all(|row| {
                    let mut literals = (0..).zip(&inputs).map(|(k, &w)| (w, row >> k & 1 == 1));
                    literals.any(|literal| self.trace(literal, other, depth + 1))
                })
        });
        if found || self.visits <= MAX_VISITS {
            self.exclusions.insert(key, found);
        }
        found
    }
}
