//! Sorting that is compiled once. The standard sorts are large, and would be compiled anew for each
//! ring and each comparison.

use std::cmp::Ordering;

/// The items in ascending order; equal ones stay in theirs.
pub(crate) fn sorted<T>(items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    let positions = ascending(items.len(), &|a, b| compare(&items[a], &items[b]));
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    let take = |&k: &usize| items[k].take().expect("each position comes once");
    positions.iter().map(take).collect()
}

/// The positions below `count` in ascending order; equal ones stay in theirs.
#[inline(never)]
pub(crate) fn ascending(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Items that arrive one by one and are numbered from 0, with the place of each in an order.
#[derive(Default)]
pub(crate) struct Ranking {
    /// One item of each rank.
    ascending: Vec<u32>,
    ranks: Vec<u32>,
}

impl Ranking {
    #[inline]
    pub(crate) fn of(&self, item: usize) -> u32 {
        self.ranks[item]
    }

    /// Ranks the next item, given how each earlier one compares with it. Equal items share a rank.
    pub(crate) fn push(&mut self, compare: &dyn Fn(usize) -> Ordering) {
        let found = self
            .ascending
            .binary_search_by(|&old| compare(old as usize));
        let rank = found.unwrap_or_else(|rank| {
            self.ascending.insert(rank, self.ranks.len() as u32);
            for old in &mut self.ranks {
                *old += u32::from(*old >= rank as u32);
            }
            rank
        });
        self.ranks.push(rank as u32);
    }
}
