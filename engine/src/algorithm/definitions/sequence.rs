//! In which sequence the defined variables are replaced. It decides how large the remainder gets.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use rustc_hash::FxHashMap;

use super::words::{Factors, Variable, Word, Words};
use crate::Error;

/// The growth of a variable in more terms than this is estimated, not tried.
const MAX_TRIED: usize = 24;
/// In more terms than this, a variable that would add terms is tried again only once their number
/// has changed by a good part.
const FEW: usize = 6;

/// Why a division did not end.
pub(super) enum Stop {
    /// It has used up its work.
    Exhausted,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The definitions without their coefficients.
pub(super) struct Graph {
    /// 0 for a free variable, and above those of its operands for a defined one.
    pub(super) ranks: Vec<u32>,
    pub(super) operands: Vec<Factors>,
    /// The number of terms that replace it.
    pub(super) lengths: Vec<u32>,
}

impl Graph {
    /// The defined variables that these depend on, by ascending rank, and for each variable how
    /// often it is among these or an operand of those.
    pub(super) fn cone(&self, roots: &[Variable]) -> (Vec<Variable>, Vec<u32>) {
        let (mut found, mut users) = (Vec::new(), vec![0; self.ranks.len()]);
        let mut pending = roots.to_vec();
        while let Some(v) = pending.pop() {
            users[v as usize] += 1;
            if users[v as usize] == 1 && self.ranks[v as usize] > 0 {
                found.push(v);
                pending.extend(&self.operands[v as usize]);
            }
        }
        found.sort_by_key(|&v| self.ranks[v as usize]);
        (found, users)
    }
}

/// A remainder under division.
pub(super) trait Dividend {
    fn setting(&self) -> (&Words, &Graph);

    fn holds(&self, word: Word) -> bool;

    /// A word whose term has changed since it was last returned.
    fn next_changed(&mut self) -> Option<Word>;

    /// Replaces one factor v in the term, if the term is there.
    fn replace(&mut self, word: Word, v: Variable) -> Result<(), Stop>;

    /// How many terms would be gained by replacing v in these.
    fn growth(&mut self, words: &[Word], v: Variable) -> Result<i64, Stop>;

    fn spend(&mut self, work: usize) -> Result<(), Stop>;
}

#[derive(Clone, Copy)]
pub(super) enum Sequence {
    /// The variable that is farthest from the free ones. It looks at nothing but the remainder.
    Deepest,
    /// Of the variables that nothing left to replace depends on, the one that adds the fewest terms.
    LeastGrowth,
    /// The same among this many variables that are nearest to the polynomial. The others stay.
    Nearby(usize),
}

impl Sequence {
    /// Replaces variables until none is left to choose.
    pub(super) fn run(self, f: &mut dyn Dividend) -> Result<(), Stop> {
        match self {
            Self::Deepest => deepest(f),
            Self::LeastGrowth => Frontier::default().run(f, usize::MAX),
            Self::Nearby(count) => Frontier::default().run(f, count),
        }
    }
}

fn deepest(f: &mut dyn Dividend) -> Result<(), Stop> {
    let mut queue = BinaryHeap::new();
    loop {
        while let Some(word) = f.next_changed() {
            let (words, graph) = f.setting();
            let factors = words.factors(word);
            let top = factors.iter().map(|&v| (graph.ranks[v as usize], v)).max();
            queue.extend(
                top.filter(|top| top.0 > 0)
                    .map(|top| (top, factors.len(), word)),
            );
        }
        let Some(((_, v), _, word)) = queue.pop() else {
            return Ok(());
        };
        f.replace(word, v)?;
    }
}

/// A defined variable that is yet to be replaced.
#[derive(Default)]
struct Waiting {
    /// How many of the others have it as an operand.
    users: u32,
    /// The words that hold it, among them repeats and some that have gone.
    words: Vec<Word>,
    growth: Option<i64>,
    /// How many words held it when its growth was last tried.
    tried: usize,
    stale: bool,
}

#[derive(Default)]
struct Frontier {
    waiting: FxHashMap<Variable, Waiting>,
    /// For each variable, some users whose growth its terms bear on.
    watchers: FxHashMap<Variable, Factors>,
    /// The variables without users whose growth must be found anew.
    stale: Vec<Variable>,
    queue: BinaryHeap<(Reverse<i64>, u32, Variable)>,
}

impl Frontier {
    fn run(mut self, f: &mut dyn Dividend, count: usize) -> Result<(), Stop> {
        self.enter(f, count)?;
        loop {
            while let Some(v) = self.stale.pop() {
                self.assess(f, v)?;
            }
            let Some((Reverse(growth), _, v)) = self.queue.pop() else {
                return Ok(());
            };
            if self
                .waiting
                .get(&v)
                .is_some_and(|w| w.growth == Some(growth))
            {
                self.eliminate(f, v)?;
            }
        }
    }

    /// Finds the variables that the polynomial depends on, the nearest first, up to about `count`.
    fn enter(&mut self, f: &mut dyn Dividend, count: usize) -> Result<(), Stop> {
        let terms: Vec<Word> = std::iter::from_fn(|| f.next_changed()).collect();
        let (words, graph) = f.setting();
        let defined = |v: &Variable| graph.ranks[*v as usize] > 0;
        let mut found = words.support(&mut terms.iter().copied());
        found.retain(|v| defined(v));
        self.waiting
            .extend(found.iter().map(|&v| (v, Waiting::default())));
        let mut unvisited: VecDeque<_> = found.into_iter().collect();
        while let Some(v) = unvisited.pop_front() {
            for w in graph.operands[v as usize].iter().copied().filter(defined) {
                if let Some(waiting) = self.waiting.get_mut(&w) {
                    waiting.users += 1;
                } else if self.waiting.len() < count {
                    self.waiting.entry(w).or_default().users = 1;
                    unvisited.push_back(w);
                }
            }
        }
        terms.iter().for_each(|&word| self.note(f, word));
        f.spend(100 * self.waiting.len())
    }

    fn unsettle(&mut self, v: Variable) {
        if let Some(waiting) = self.waiting.get_mut(&v)
            && waiting.users == 0
            && !std::mem::replace(&mut waiting.stale, true)
        {
            self.stale.push(v);
        }
    }

    fn note(&mut self, f: &dyn Dividend, word: Word) {
        let (factors, held) = (f.setting().0.factors(word), f.holds(word));
        for &v in factors {
            if let Some(waiting) = self.waiting.get_mut(&v) {
                waiting.words.extend(held.then_some(word));
                self.unsettle(v);
            }
            if factors.len() > 1 {
                for w in self.watchers.remove(&v).unwrap_or_default() {
                    self.unsettle(w);
                }
            }
        }
    }

    fn assess(&mut self, f: &mut dyn Dividend, v: Variable) -> Result<(), Stop> {
        let Some(waiting) = self.waiting.get_mut(&v) else {
            return Ok(());
        };
        let words = &mut waiting.words;
        f.spend(50 + 15 * words.len())?;
        words.retain(|&word| f.holds(word));
        words.sort();
        words.dedup();
        let graph = f.setting().1;
        let (rank, length) = (graph.ranks[v as usize], graph.lengths[v as usize]);
        let growth = if words.iter().all(|&word| word == Word::of(v)) {
            // It multiplies nothing, so waiting cannot make it cheaper.
            i64::MIN
        } else if words.len() > MAX_TRIED {
            words.len() as i64 * (i64::from(length) - 1)
        } else if let Some(growth) = waiting.growth.filter(|&growth| growth > 0)
            && 4 * words.len().abs_diff(waiting.tried) + FEW < words.len()
        {
            growth
        } else {
            waiting.tried = words.len();
            for &operand in &graph.operands[v as usize] {
                self.watchers.entry(operand).or_default().push(v);
            }
            f.growth(words, v)?
        };
        waiting.stale = false;
        if waiting.growth.replace(growth) != Some(growth) {
            self.queue.push((Reverse(growth), rank, v));
        }
        Ok(())
    }

    fn eliminate(&mut self, f: &mut dyn Dividend, v: Variable) -> Result<(), Stop> {
        // Each round lowers the powers of v by one.
        while let Some(waiting) = self.waiting.get_mut(&v).filter(|w| !w.words.is_empty()) {
            for word in std::mem::take(&mut waiting.words) {
                f.replace(word, v)?;
            }
            while let Some(word) = f.next_changed() {
                self.note(f, word);
            }
        }
        self.waiting.remove(&v);
        for &operand in &f.setting().1.operands[v as usize] {
            if let Some(waiting) = self.waiting.get_mut(&operand) {
                waiting.users -= 1;
                self.unsettle(operand);
            }
        }
        Ok(())
    }
}
