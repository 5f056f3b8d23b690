//! Lists of variables fall into parts that share none, and what is known of a part is remembered.

use std::collections::HashMap;
use std::hash::Hash;
use std::mem::replace;

use grobcert_engine::Error;

use super::meter::Meter;

/// A memo starts anew at this size.
const MEMO_BYTES: usize = 1 << 28;

/// A variable, perhaps with its exponent.
pub(super) trait Entry: Copy + Ord + Hash {
    fn variable(self) -> usize;
    fn renamed(self, variable: u32) -> Self;
}

impl Entry for u32 {
    fn variable(self) -> usize {
        self as usize
    }

    fn renamed(self, variable: u32) -> Self {
        variable
    }
}

impl Entry for (u32, u32) {
    fn variable(self) -> usize {
        self.0 as usize
    }

    fn renamed(self, variable: u32) -> Self {
        (variable, self.1)
    }
}

/// Connected lists, sorted. Their variables are numbered from 0 without gaps, so that parts which
/// differ by a shift are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Part<T> {
    pub(super) lists: Vec<Vec<T>>,
    /// One for each variable.
    pub(super) weights: Vec<u32>,
}

impl<T: Entry> Part<T> {
    pub(super) fn variables(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn bytes(&self) -> usize {
        let lists = self.lists.iter().map(|list| 40 + size_of_val(&list[..]));
        lists.sum::<usize>() + 4 * self.variables() + 96
    }

    /// How many lists hold each variable.
    pub(super) fn counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.variables()];
        for entry in self.lists.iter().flatten() {
            counts[entry.variable()] += 1;
        }
        counts
    }

    /// The variable on which to branch: one that most lists hold, among those of the waist if there
    /// is one. A few branches then cut a long part in two.
    pub(super) fn branching_variable(&self) -> u32 {
        let counts = self.counts();
        let mut candidates = self.waist().unwrap_or_else(|| (0..counts.len()).collect());
        let most = candidates.iter().map(|&v| counts[v]).max();
        candidates.retain(|&v| Some(counts[v]) == most);
        candidates[candidates.len() / 2] as u32
    }

    /// A few variables without which the part falls in two of about the same size.
    fn waist(&self) -> Option<Vec<usize>> {
        let n = self.variables();
        let mut holders = vec![Vec::new(); n];
        for (at, list) in self.lists.iter().enumerate() {
            list.iter()
                .for_each(|entry| holders[entry.variable()].push(at));
        }
        let far = self.layers(&holders, 0).pop()?[0];
        let mut passed = 0;
        let middle = self.layers(&holders, far).into_iter().filter_map(|layer| {
            passed += layer.len();
            let imbalance = (2 * passed - layer.len()).abs_diff(n);
            (3 * imbalance <= n).then_some((layer, imbalance))
        });
        let (layer, _) = middle.min_by_key(|(layer, imbalance)| (layer.len(), *imbalance))?;
        (2 * layer.len().pow(2) <= n).then_some(layer)
    }

    /// The variables by their distance from one of them.
    fn layers(&self, holders: &[Vec<usize>], start: usize) -> Vec<Vec<usize>> {
        let (mut reached, mut crossed) =
            (vec![false; holders.len()], vec![false; self.lists.len()]);
        reached[start] = true;
        let next = |layer: &Vec<usize>| {
            let lists = layer.iter().flat_map(|&v| &holders[v]);
            let lists = lists.filter(|&&at| !replace(&mut crossed[at], true));
            let variables = lists
                .flat_map(|&at| &self.lists[at])
                .map(|entry| entry.variable());
            let next: Vec<_> = variables
                .filter(|&v| !replace(&mut reached[v], true))
                .collect();
            (!next.is_empty()).then_some(next)
        };
        std::iter::successors(Some(vec![start]), next).collect()
    }
}

/// The connected parts of ascending lists, none of which is empty, in variables with these weights.
pub(super) fn split<T: Entry>(lists: Vec<Vec<T>>, weights: &[u32]) -> Vec<Part<T>> {
    fn root(parents: &mut [usize], mut v: usize) -> usize {
        while parents[v] != v {
            parents[v] = parents[parents[v]];
            v = parents[v];
        }
        v
    }
    let mut parents: Vec<_> = (0..weights.len()).collect();
    let mut occurs = vec![false; weights.len()];
    for list in &lists {
        let first = root(&mut parents, list[0].variable());
        for entry in list {
            occurs[entry.variable()] = true;
            let other = root(&mut parents, entry.variable());
            parents[other] = first;
        }
    }
    let mut parts: Vec<Part<T>> = Vec::new();
    let (mut part_of, mut names) = (vec![None; weights.len()], vec![(0, 0); weights.len()]);
    for v in (0..weights.len()).filter(|&v| occurs[v]) {
        let part = *part_of[root(&mut parents, v)].get_or_insert_with(|| {
            let (lists, weights) = (Vec::new(), Vec::new());
            parts.push(Part { lists, weights });
            parts.len() - 1
        });
        names[v] = (part, parts[part].variables() as u32);
        parts[part].weights.push(weights[v]);
    }
    for mut list in lists {
        let part = names[list[0].variable()].0;
        for entry in &mut list {
            *entry = entry.renamed(names[entry.variable()].1);
        }
        parts[part].lists.push(list);
    }
    for part in &mut parts {
        part.lists.sort_unstable();
    }
    parts
}

/// What has been found about parts. It gives way when memory is short.
pub(super) struct Memo<T, V> {
    known: HashMap<Part<T>, V>,
    bytes: usize,
}

impl<T: Entry, V> Memo<T, V> {
    pub(super) fn new() -> Self {
        let known = HashMap::new();
        Self { known, bytes: 0 }
    }

    pub(super) fn get(&self, part: &Part<T>) -> Option<&V> {
        self.known.get(part)
    }

    pub(super) fn insert(
        &mut self,
        part: Part<T>,
        value: V,
        value_bytes: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        self.bytes += part.bytes() + value_bytes;
        self.known.insert(part, value);
        match meter.touch(self.bytes) {
            Ok(()) if self.bytes < MEMO_BYTES => {}
            Ok(()) | Err(Error::Memory) => *self = Self::new(),
            Err(limit) => return Err(limit),
        }
        Ok(())
    }
}
