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

/// A block of a [`Ranking`] is split when it has more items than this.
const BLOCK: usize = 128;

/// Items that arrive one by one and are numbered from 0, with the place of each in an order. They
/// are kept in blocks, so that a new one moves few others.
#[derive(Default)]
pub(crate) struct Ranking {
    /// The items of each block, ascending. Equal items are in one block.
    blocks: Vec<Vec<u32>>,
    /// The blocks, ascending, and the position of each among them.
    ascending: Vec<u32>,
    positions: Vec<u32>,
    /// The block of each item, and its rank there.
    places: Vec<(u32, u32)>,
}

impl Ranking {
    /// A number that compares as the item does, until the next arrives.
    #[inline]
    pub(crate) fn of(&self, item: usize) -> u64 {
        let (block, rank) = self.places[item];
        u64::from(self.positions[block as usize]) << 32 | u64::from(rank)
    }

    /// Ranks the next item, given how each earlier one compares with it. Equal items share a rank.
    pub(crate) fn push(&mut self, compare: &dyn Fn(usize) -> Ordering) {
        if self.blocks.is_empty() {
            (self.blocks, self.ascending, self.positions) = (vec![Vec::new()], vec![0], vec![0]);
        }
        let starts_before = |&block: &u32| compare(self.blocks[block as usize][0] as usize).is_le();
        let block = self.ascending[self.ascending[1..].partition_point(starts_before)];
        let (items, places) = (&mut self.blocks[block as usize], &mut self.places);
        let at = items.partition_point(|&old| compare(old as usize).is_le());
        let rank = match items[..at].last().map(|&old| old as usize) {
            Some(old) if compare(old).is_eq() => places[old].1,
            below => {
                (items[at..].iter()).for_each(|&old| places[old as usize].1 += 1);
                match below {
                    Some(old) => places[old].1 + 1,
                    None => items.first().map_or(0, |&old| places[old as usize].1 - 1),
                }
            }
        };
        items.insert(at, places.len() as u32);
        places.push((block, rank));
        if items.len() > BLOCK {
            self.split(block as usize);
        }
    }

    fn split(&mut self, block: usize) {
        let (new, items) = (self.blocks.len() as u32, &mut self.blocks[block]);
        let rank = |item: u32| self.places[item as usize].1;
        let middle = rank(items[items.len() / 2]).max(rank(items[0]) + 1);
        let upper = items.split_off(items.partition_point(|&item| rank(item) < middle));
        if upper.is_empty() {
            return;
        }
        (upper.iter()).for_each(|&item| self.places[item as usize].0 = new);
        self.blocks.push(upper);
        let after = self.positions[block] + 1;
        self.ascending.insert(after as usize, new);
        (self.positions.iter_mut()).for_each(|position| *position += u32::from(*position >= after));
        self.positions.push(after);
    }
}

#[cfg(test)]
mod tests {
    use super::Ranking;
    use crate::ring::samples::{below, for_seeds, pick};

    #[test]
    fn ranks_compare_as_their_items() {
        for_seeds(20, |source| {
            let range = pick(source, &[1, 3, 50, 100_000]);
            let values: Vec<_> = (0..700).map(|_| below(source, range)).collect();
            let mut ranking = Ranking::default();
            for new in &values {
                ranking.push(&|old| values[old].cmp(new));
            }
            for (a, x) in values.iter().enumerate() {
                for (b, y) in values[..a].iter().enumerate() {
                    assert_eq!(ranking.of(a).cmp(&ranking.of(b)), x.cmp(y));
                }
            }
        });
    }
}
