//! The fewest vertices that meet every edge, by branch and bound on connected parts.
//!
//! A search has a limit. Its result is exact if it is below that, and otherwise a lower bound.

use grobcert_engine::Error;

use super::Hypergraph;
use super::bounds::{Bound, bound};
use super::reduction::Reduction;
use crate::invariants::meter::Meter;
use crate::invariants::parts::Memo;

pub(super) struct Search {
    memo: Memo<u32, Bound>,
}

/// Parts whose results add up.
struct Sum {
    /// Those still to be searched, with their lower bounds.
    open: Vec<(Hypergraph, usize)>,
    /// The results so far, and the bounds of the open parts.
    total: usize,
    limit: usize,
}

/// A part in which one vertex is first taken and then refused.
struct Branch {
    graph: Hypergraph,
    vertex: u32,
    least: usize,
    limit: usize,
    /// The result with the vertex taken.
    taken: Option<usize>,
    /// What the part belongs to. Its total leaves the part out.
    outer: Sum,
}

impl Search {
    pub(super) fn new() -> Self {
        Self { memo: Memo::new() }
    }

    /// No edge may be empty.
    pub(super) fn least(
        &mut self,
        edges: Vec<Vec<u32>>,
        vertices: usize,
        limit: usize,
        meter: &mut Meter,
    ) -> Result<usize, Error> {
        let mut whole = Reduction::new(edges, vertices);
        whole.review();
        let mut sum = self.sum(whole, limit, meter)?;
        let mut path: Vec<Branch> = Vec::new();
        loop {
            if sum.total < sum.limit
                && let Some((graph, least)) = sum.open.pop()
            {
                sum.total -= least;
                let (vertex, limit) = (graph.branching_variable(), sum.limit - sum.total);
                let mut with = Reduction::new(graph.lists.clone(), graph.variables());
                with.take(vertex);
                let outer = std::mem::replace(&mut sum, self.sum(with, limit, meter)?);
                path.push(Branch {
                    graph,
                    vertex,
                    least,
                    limit,
                    taken: None,
                    outer,
                });
                continue;
            }
            sum.open
                .drain(..)
                .for_each(|part| meter.release(part.0.bytes()));
            let Some(mut branch) = path.pop() else {
                return Ok(sum.total);
            };
            if branch.taken.is_none() && sum.total > branch.least {
                branch.taken = Some(sum.total);
                let mut without =
                    Reduction::new(branch.graph.lists.clone(), branch.graph.variables());
                without.refuse(branch.vertex);
                sum = self.sum(without, branch.limit.min(sum.total), meter)?;
                path.push(branch);
                continue;
            }
            let least = branch.taken.map_or(sum.total, |taken| taken.min(sum.total));
            let exact = least < branch.limit;
            meter.release(branch.graph.bytes());
            self.memo
                .insert(branch.graph, Bound { least, exact }, 0, meter)?;
            sum = branch.outer;
            sum.total += least;
        }
    }

    fn sum(&self, reduction: Reduction, limit: usize, meter: &mut Meter) -> Result<Sum, Error> {
        let (mut total, parts) = reduction.finish(meter)?;
        let mut open = Vec::new();
        for part in parts {
            let Bound { least, exact } = match self.memo.get(&part) {
                Some(known) => *known,
                None => bound(&part, meter)?,
            };
            total += least;
            if !exact {
                meter.hold(part.bytes())?;
                open.push((part, least));
            }
        }
        // The smallest come first, so that the largest get the tightest limits.
        open.sort_by_key(|part| std::cmp::Reverse(part.0.lists.len()));
        Ok(Sum { open, total, limit })
    }
}
