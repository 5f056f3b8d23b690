//! A set of monomials in which the divisors of another are found by its own factors alone.

use rustc_hash::FxHashMap;

/// A variable and its exponent.
pub(super) type Factor = (u32, u32);

const NONE: u32 = u32::MAX;

/// The monomial that is the product of the factors on the path from the root.
struct Node {
    exponent: u32,
    /// The node with the same parent and variable, and the next higher exponent.
    sibling: u32,
    parent: u32,
    item: u32,
    /// The items here and below.
    items: u32,
    /// A bit for the variable of each child, modulo 128.
    children: u128,
}

pub(super) struct Trie {
    nodes: Vec<Node>,
    /// For a node and a variable, the child with the least exponent.
    edges: FxHashMap<(u32, u32), u32>,
}

impl Node {
    fn new(exponent: u32, sibling: u32, parent: u32) -> Self {
        Self {
            exponent,
            sibling,
            parent,
            item: NONE,
            items: 0,
            children: 0,
        }
    }
}

impl Trie {
    pub(super) fn new() -> Self {
        Self {
            nodes: vec![Node::new(0, NONE, NONE)],
            edges: FxHashMap::default(),
        }
    }

    /// Files an item under a monomial that has none. Returns the place to remove it from.
    pub(super) fn insert(&mut self, factors: &[Factor], item: u32) -> u32 {
        let mut at = 0;
        for &factor in factors {
            self.nodes[at as usize].items += 1;
            at = self.child(at, factor);
        }
        let node = &mut self.nodes[at as usize];
        debug_assert_eq!(node.item, NONE);
        (node.item, node.items) = (item, node.items + 1);
        at
    }

    fn child(&mut self, parent: u32, (variable, exponent): Factor) -> u32 {
        let first = self.edges.entry((parent, variable)).or_insert(NONE);
        let (mut before, mut at) = (NONE, *first);
        while let Some(node) = self
            .nodes
            .get(at as usize)
            .filter(|node| node.exponent <= exponent)
        {
            if node.exponent == exponent {
                return at;
            }
            (before, at) = (at, node.sibling);
        }
        let new = self.nodes.len() as u32;
        *self
            .nodes
            .get_mut(before as usize)
            .map_or(first, |node| &mut node.sibling) = new;
        self.nodes[parent as usize].children |= 1 << (variable % 128);
        self.nodes.push(Node::new(exponent, at, parent));
        new
    }

    pub(super) fn remove(&mut self, mut place: u32) {
        self.nodes[place as usize].item = NONE;
        while let Some(node) = self.nodes.get_mut(place as usize) {
            node.items -= 1;
            place = node.parent;
        }
    }

    /// Appends the items of all divisors. Returns how many nodes that took.
    pub(super) fn divisors(
        &self,
        factors: &[Factor],
        stack: &mut Vec<(u32, u32)>,
        found: &mut Vec<u32>,
    ) -> usize {
        let mut visited = 0;
        stack.push((0, 0));
        while let Some((at, used)) = stack.pop() {
            let node = &self.nodes[at as usize];
            visited += 1;
            if node.item != NONE {
                found.push(node.item);
            }
            for (next, &(variable, exponent)) in (used + 1..).zip(&factors[used as usize..]) {
                if node.children >> (variable % 128) & 1 == 0 {
                    continue;
                }
                let mut child = self.edges.get(&(at, variable)).copied().unwrap_or(NONE);
                while let Some(node) = self
                    .nodes
                    .get(child as usize)
                    .filter(|node| node.exponent <= exponent)
                {
                    if node.items > 0 {
                        stack.push((child, next));
                    }
                    child = node.sibling;
                }
            }
        }
        visited
    }
}
