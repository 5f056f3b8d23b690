//! Bounds on the size of a least transversal.

use grobcert_engine::Error;

use super::Hypergraph;
use crate::invariants::meter::Meter;

/// A lower bound, and whether it is known to be reached.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) least: usize,
    pub(super) exact: bool,
}

pub(super) fn bound(graph: &Hypergraph, meter: &mut Meter) -> Result<Bound, Error> {
    let mut neighbours = vec![Vec::new(); graph.variables()];
    let mut only_pairs = true;
    // The edges are sorted, so the neighbours ascend.
    for edge in &graph.lists {
        if let [a, b] = edge[..] {
            neighbours[a as usize].push(b as usize);
            neighbours[b as usize].push(a as usize);
        } else {
            only_pairs = false;
        }
    }
    let fractional = double_matching(&neighbours, meter)?.div_ceil(2);
    // By König's theorem.
    let exact = only_pairs && is_bipartite(&neighbours);
    let least = fractional.max(packing(graph, &neighbours));
    Ok(Bound { least, exact })
}

/// What some disjoint edges need, where a pair is grown to a clique, which needs all but one vertex.
fn packing(graph: &Hypergraph, neighbours: &[Vec<usize>]) -> usize {
    let counts = graph.counts();
    let mut edges: Vec<_> = graph.lists.iter().collect();
    edges.sort_by_cached_key(|edge| {
        let crowding: usize = edge.iter().map(|&v| counts[v as usize]).sum();
        (edge.len(), crowding)
    });
    let (mut used, mut needed) = (vec![false; counts.len()], 0);
    for edge in edges {
        if edge.iter().any(|&v| used[v as usize]) {
            continue;
        }
        let mut members: Vec<_> = edge.iter().map(|&v| v as usize).collect();
        if let [first, _] = members[..] {
            for &v in neighbours[first].iter().filter(|&&v| !used[v]) {
                if members
                    .iter()
                    .all(|u| neighbours[v].binary_search(u).is_ok())
                {
                    members.push(v);
                }
            }
        }
        needed += 1 + members.len() - edge.len();
        members.into_iter().for_each(|v| used[v] = true);
    }
    needed
}

/// The size of a largest matching between two copies of the vertices, which is twice the optimum of
/// the linear relaxation.
fn double_matching(neighbours: &[Vec<usize>], meter: &mut Meter) -> Result<usize, Error> {
    let n = neighbours.len();
    let (mut left_of, mut right_of) = (vec![None; n], vec![None; n]);
    // For a right vertex: the start of the last search that reached it, and from where.
    let mut reached = vec![(usize::MAX, 0); n];
    for start in 0..n {
        let (mut queue, mut next, mut end) = (vec![start], 0, None);
        while let (None, Some(&left)) = (end, queue.get(next)) {
            next += 1;
            meter.spend(neighbours[left].len())?;
            for &right in &neighbours[left] {
                if reached[right].0 != start {
                    reached[right] = (start, left);
                    match left_of[right] {
                        Some(partner) => queue.push(partner),
                        None => end = end.or(Some(right)),
                    }
                }
            }
        }
        while let Some(right) = end {
            let left = reached[right].1;
            left_of[right] = Some(left);
            end = right_of[left].replace(right);
        }
    }
    Ok(left_of.iter().flatten().count())
}

/// The graph is connected.
fn is_bipartite(neighbours: &[Vec<usize>]) -> bool {
    let (mut sides, mut open) = (vec![None; neighbours.len()], vec![(0, false)]);
    while let Some((v, side)) = open.pop() {
        match sides[v].replace(side) {
            None => open.extend(neighbours[v].iter().map(|&u| (u, !side))),
            Some(known) if known != side => return false,
            Some(_) => {}
        }
    }
    true
}
