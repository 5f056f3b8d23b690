//! Monomials as lists of factors, and the search for their divisors.

use grobcert_certificates::sparse::Monomial;
use grobcert_engine::Error;

use super::meter::Meter;

/// Variables, ascending, with their positive exponents.
pub(super) type Factors = Vec<(u32, u32)>;

pub(super) fn factors(m: &Monomial) -> Factors {
    m.factors().collect()
}

pub(super) fn exponent(m: &[(u32, u32)], variable: u32) -> u32 {
    let at = m.binary_search_by_key(&variable, |factor| factor.0);
    at.map_or(0, |at| m[at].1)
}

/// A variable counts with its weight.
pub(super) fn degree(m: impl IntoIterator<Item = (u32, u32)>, weights: &[u32]) -> u128 {
    let weighted = |(v, e): (u32, u32)| u128::from(weights[v as usize]) * u128::from(e);
    m.into_iter().map(weighted).sum()
}

pub(super) fn product(
    a: &[(u32, u32)],
    b: impl IntoIterator<Item = (u32, u32)>,
) -> Result<Factors, Error> {
    let (mut product, mut a) = (Factors::new(), a.iter().copied().peekable());
    for (variable, exponent) in b {
        product.extend(std::iter::from_fn(|| a.next_if(|x| x.0 < variable)));
        let more = a.next_if(|x| x.0 == variable).map_or(0, |x| x.1);
        let sum = exponent.checked_add(more).ok_or(Error::ExponentOverflow)?;
        product.push((variable, sum));
    }
    product.extend(a);
    Ok(product)
}

/// a / gcd(a, b).
pub(super) fn quotient(a: &[(u32, u32)], b: &[(u32, u32)]) -> Factors {
    let left = a
        .iter()
        .map(|&(v, e)| (v, e.saturating_sub(exponent(b, v))));
    left.filter(|factor| factor.1 > 0).collect()
}

/// Labelled monomials, in a trie of their factors.
pub(super) struct Divisors(Vec<Node>);

#[derive(Default)]
struct Node {
    label: Option<usize>,
    /// Ascending.
    children: Vec<((u32, u32), usize)>,
}

impl Divisors {
    pub(super) fn new() -> Self {
        Self(vec![Node::default()])
    }

    pub(super) fn insert(&mut self, m: &[(u32, u32)], label: usize) {
        let mut node = 0;
        for &factor in m {
            let next = self.0.len();
            let children = &mut self.0[node].children;
            node = match children.binary_search_by_key(&factor, |child| child.0) {
                Ok(at) => children[at].1,
                Err(at) => {
                    children.insert(at, (factor, next));
                    self.0.push(Node::default());
                    next
                }
            };
        }
        self.0[node].label.get_or_insert(label);
    }

    /// The labels of those that divide m.
    pub(super) fn of<'a>(&'a self, m: &'a [(u32, u32)]) -> impl Iterator<Item = usize> + 'a {
        let mut open = vec![0];
        let nodes = std::iter::from_fn(move || {
            let node = &self.0[open.pop()?];
            let children = &node.children;
            if children.len() <= m.len() {
                let fitting = children.iter().filter(|((v, e), _)| *e <= exponent(m, *v));
                open.extend(fitting.map(|child| child.1));
            } else {
                for &factor in m {
                    let first = children.partition_point(|child| child.0.0 < factor.0);
                    let fitting = children[first..]
                        .iter()
                        .take_while(|child| child.0 <= factor);
                    open.extend(fitting.map(|child| child.1));
                }
            }
            Some(node)
        });
        nodes.filter_map(|node| node.label)
    }

    pub(super) fn divide(&self, m: &[(u32, u32)]) -> bool {
        self.of(m).next().is_some()
    }
}

/// The minimal generators of the ideal of these monomials.
pub(super) fn minimal(
    mut monomials: Vec<Factors>,
    meter: &mut Meter,
) -> Result<Vec<Factors>, Error> {
    monomials.sort_by_cached_key(|m| m.iter().map(|x| u64::from(x.1)).sum::<u64>());
    let (mut kept, mut divisors) = (Vec::new(), Divisors::new());
    for m in monomials {
        meter.spend(16 * m.len())?;
        if !divisors.divide(&m) {
            divisors.insert(&m, kept.len());
            kept.push(m);
        }
    }
    Ok(kept)
}
