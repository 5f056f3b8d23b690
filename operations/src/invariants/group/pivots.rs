//! Gaussian elimination, by entries that divide their row and their column.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use grobcert_engine::Error;

use super::matrix::Matrix;
use crate::invariants::meter::Meter;

/// Units come first, and then the pivots that can fill the fewest places (Markowitz).
type Cost = (bool, usize);

/// Takes such pivots out of the matrix while it finds any, and returns them.
pub(super) fn eliminate(matrix: &mut Matrix, meter: &mut Meter) -> Result<Vec<IBig>, Error> {
    let mut holders = vec![BTreeSet::new(); matrix.places()];
    for (at, line) in matrix.lines.iter().enumerate() {
        for entry in line {
            holders[entry.0].insert(at);
        }
    }
    // A line waits with its cost as it was last seen, or with the least if it has changed since.
    let unknown = |line| Reverse((Cost::default(), line));
    let mut queue: BinaryHeap<_> = (0..matrix.lines.len()).map(unknown).collect();
    let (mut waits, mut pivots) = (vec![Some(Cost::default()); queue.len()], Vec::new());
    while let Some(Reverse((seen, line))) = queue.pop() {
        if waits[line].take_if(|cost| *cost == seen).is_none() {
            continue;
        }
        meter.spend(16 * matrix.lines[line].len())?;
        let Some((cost, place, pivot)) = best_pivot(matrix, &holders, line) else {
            continue;
        };
        if cost > seen {
            waits[line] = Some(cost);
            queue.push(Reverse((cost, line)));
            continue;
        }

        let places: Vec<_> = matrix.lines[line].iter().map(|entry| entry.0).collect();
        for &place in &places {
            holders[place].remove(&line);
        }
        let mut changed: Vec<_> = holders[place].iter().copied().collect();
        for &other in &changed {
            let factor = -matrix.entry(other, place).expect("it holds the place") / &pivot;
            matrix.add(other, line, factor, meter)?;
            for &place in &places {
                match matrix.entry(other, place) {
                    Some(_) => holders[place].insert(other),
                    None => holders[place].remove(&other),
                };
            }
        }
        pivots.push(matrix.isolate(line, place, meter)?);
        let lone = places
            .iter()
            .map(|&place| &holders[place])
            .filter(|lines| lines.len() == 1);
        changed.extend(lone.flatten());
        for other in changed {
            waits[other] = Some(Cost::default());
            queue.push(unknown(other));
        }
    }
    Ok(pivots)
}

fn best_pivot(
    matrix: &Matrix,
    holders: &[BTreeSet<usize>],
    at: usize,
) -> Option<(Cost, usize, IBig)> {
    let line = &matrix.lines[at];
    let least = line
        .iter()
        .map(|entry| &entry.1)
        .min_by_key(|&c| c.unsigned_abs())?;
    let size = least.unsigned_abs();
    let is_unit = size.is_one();
    let is_multiple = |c: &IBig| (c % least).is_zero();
    if !is_unit && !line.iter().all(|entry| is_multiple(&entry.1)) {
        return None;
    }
    let mut candidates: Vec<_> = line
        .iter()
        .filter(|entry| (&entry.1).unsigned_abs() == size)
        .collect();
    candidates.sort_by_key(|entry| holders[entry.0].len());
    let (place, pivot) = candidates.into_iter().find(|(place, _)| {
        let mut across = holders[*place]
            .iter()
            .filter_map(|&other| matrix.entry(other, *place));
        is_unit || across.all(is_multiple)
    })?;
    let fill = (line.len() - 1) * (holders[*place].len() - 1);
    Some(((!is_unit, fill), *place, pivot.clone()))
}
