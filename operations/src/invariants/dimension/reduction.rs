//! The choices that a least transversal can be assumed to make.

use grobcert_engine::Error;

use super::Hypergraph;
use crate::invariants::meter::Meter;
use crate::invariants::parts::split;

/// A hypergraph that is being simplified. Only what a change touches is looked at again.
pub(super) struct Reduction {
    /// An edge that is gone is empty.
    edges: Vec<Vec<u32>>,
    /// For each vertex its edges, among which may be some that are gone.
    incident: Vec<Vec<usize>>,
    changed_edges: Vec<usize>,
    changed_vertices: Vec<u32>,
    is_changed: Vec<bool>,
    taken: usize,
}

impl Reduction {
    /// No edge may be empty. Each is taken to hold no other, until [`Self::review`].
    pub(super) fn new(edges: Vec<Vec<u32>>, vertices: usize) -> Self {
        let mut incident = vec![Vec::new(); vertices];
        for (e, edge) in edges.iter().enumerate() {
            edge.iter().for_each(|&v| incident[v as usize].push(e));
        }
        Self {
            edges,
            incident,
            changed_edges: Vec::new(),
            changed_vertices: Vec::new(),
            is_changed: vec![false; vertices],
            taken: 0,
        }
    }

    /// Has everything looked at.
    pub(super) fn review(&mut self) {
        self.changed_edges.extend(0..self.edges.len());
    }

    /// Puts the vertex into the transversal.
    pub(super) fn take(&mut self, v: u32) {
        self.taken += 1;
        for e in std::mem::take(&mut self.incident[v as usize]) {
            self.remove(e);
        }
    }

    /// Keeps the vertex out of the transversal. Each of its edges must have another.
    pub(super) fn refuse(&mut self, v: u32) {
        for e in std::mem::take(&mut self.incident[v as usize]) {
            self.edges[e].retain(|&u| u != v);
            self.changed_edges.push(e);
        }
    }

    /// How many vertices were taken, and the parts that are left when no rule applies.
    pub(super) fn finish(mut self, meter: &mut Meter) -> Result<(usize, Vec<Hypergraph>), Error> {
        loop {
            let work = if let Some(e) = self.changed_edges.pop() {
                self.look_at_edge(e)
            } else if let Some(v) = self.changed_vertices.pop() {
                self.is_changed[v as usize] = false;
                self.look_at_vertex(v)
            } else {
                break;
            };
            meter.spend(work)?;
        }
        self.edges.retain(|edge| !edge.is_empty());
        Ok((self.taken, split(self.edges, &vec![1; self.incident.len()])))
    }

    fn note(&mut self, vertices: &[u32]) {
        for &v in vertices {
            if !std::mem::replace(&mut self.is_changed[v as usize], true) {
                self.changed_vertices.push(v);
            }
        }
    }

    fn remove(&mut self, e: usize) {
        let edge = std::mem::take(&mut self.edges[e]);
        self.note(&edge);
    }

    fn holds(&self, e: usize, v: u32) -> bool {
        self.edges[e].binary_search(&v).is_ok()
    }

    /// A lone vertex is taken, and an edge that holds this one is met with it. Returns the work.
    fn look_at_edge(&mut self, e: usize) -> usize {
        let edge = self.edges[e].clone();
        let stars = edge.iter().map(|&v| &self.incident[v as usize]);
        let Some(star) = stars.min_by_key(|star| star.len()) else {
            return 0;
        };
        let work = star.len() + edge.len();
        if let [v] = edge[..] {
            self.take(v);
            return work;
        }
        let is_larger = |&f: &usize| f != e && edge.iter().all(|&v| self.holds(f, v));
        let larger: Vec<_> = star.iter().copied().filter(is_larger).collect();
        larger.into_iter().for_each(|f| self.remove(f));
        self.note(&edge);
        work
    }

    /// Applies the rules by which another vertex serves at least as well. Returns the work.
    fn look_at_vertex(&mut self, v: u32) -> usize {
        let edges = &self.edges;
        self.incident[v as usize].retain(|&e| !edges[e].is_empty());
        let star = &self.incident[v as usize];
        let Some(&first) = star.first() else {
            return 0;
        };
        let work = star.len() * star.len() + edges[first].len();
        let is_in_all = |u: u32| u != v && star.iter().all(|&e| self.holds(e, u));
        if edges[first].iter().any(|&u| is_in_all(u)) {
            self.refuse(v);
        } else if let Some(u) = self.dominant_neighbour(v) {
            self.take(u);
        }
        work
    }

    /// If all edges of v are pairs, a neighbour u that is paired with all its others. A transversal
    /// without u holds v and those others, and may have u in the place of v.
    fn dominant_neighbour(&self, v: u32) -> Option<u32> {
        let partner = |e: usize, v: u32| match self.edges[e][..] {
            [a, b] => Some(a ^ b ^ v),
            _ => None,
        };
        let star = |v: u32| self.incident[v as usize].iter();
        let mut around: Vec<_> = star(v).map(|&e| partner(e, v)).collect::<Option<_>>()?;
        around.sort_unstable();
        around.iter().copied().find(|&u| {
            let partners = star(u).filter_map(|&e| partner(e, u));
            let shared = partners.filter(|w| around.binary_search(w).is_ok());
            shared.count() + 1 == around.len()
        })
    }
}
