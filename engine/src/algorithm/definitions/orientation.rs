//! Which generator defines which variable, so that no definition depends on itself.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::words::{Factors, Variable, Word, Words};

/// What matters of a generator.
pub(super) struct Shape {
    /// The generator's position.
    pub(super) row: usize,
    terms: usize,
    support: Factors,
    /// The variables that occur in one term only, alone and with a unit as its coefficient.
    candidates: Factors,
    /// The candidate that is the leading monomial.
    lead: Option<Variable>,
}

impl Shape {
    /// From the descending terms, each with whether it is a unit times a variable.
    pub(super) fn new(words: &Words, row: usize, terms: &[(Word, bool)]) -> Self {
        let others = words.support(&mut terms.iter().filter(|t| !t.1).map(|t| t.0));
        let candidate = |&(word, linear): &(Word, bool)| {
            let v = linear.then(|| words.factors(word)[0])?;
            others.binary_search(&v).is_err().then_some(v)
        };
        let mut candidates: Factors = terms.iter().filter_map(candidate).collect();
        candidates.sort_unstable();
        Self {
            row,
            terms: terms.len(),
            support: words.support(&mut terms.iter().map(|t| t.0)),
            candidates,
            lead: terms.first().and_then(candidate),
        }
    }
}

pub(super) struct Orientation {
    /// Each defined variable with its generator, after the variables that it is defined by.
    pub(super) definitions: Vec<(Variable, usize)>,
    /// The other generators.
    pub(super) constraints: Vec<usize>,
    /// Whether there are no constraints and each defined variable leads its generator.
    pub(super) follows_order: bool,
}

impl Orientation {
    /// `boolean` marks the variables with a generator x² − x, which has no shape.
    pub(super) fn new(shapes: &[Shape], boolean: &[bool]) -> Self {
        let mut taken = vec![false; boolean.len()];
        let mut take = |v: Variable| !std::mem::replace(&mut taken[v as usize], true);
        let follows_order = shapes.iter().all(|shape| shape.lead.is_some_and(&mut take));
        let defined = match follows_order {
            true => shapes.iter().map(|shape| shape.lead).collect(),
            false => peel(shapes, boolean),
        };
        let others = shapes.iter().zip(&defined).filter(|(_, v)| v.is_none());
        Self {
            constraints: others.map(|(shape, _)| shape.row).collect(),
            definitions: by_depth(shapes, &defined, boolean.len()),
            follows_order,
        }
    }
}

/// Takes the generators off from the outputs down: a candidate that no other remaining generator
/// holds is defined by its own. When there is none, the shortest generator becomes a constraint.
fn peel(shapes: &[Shape], boolean: &[bool]) -> Vec<Option<Variable>> {
    let mut remaining: Vec<bool> = shapes.iter().map(|s| !s.candidates.is_empty()).collect();
    let mut shortest: Vec<usize> = (0..shapes.len()).filter(|&k| remaining[k]).collect();
    // For each variable, how many remaining generators hold it, and the sum of their positions.
    let mut holders = vec![(0usize, 0usize); boolean.len()];
    for &k in &shortest {
        for &v in &shapes[k].support {
            holders[v as usize].0 += 1;
            holders[v as usize].1 += k;
        }
    }
    shortest.sort_by_key(|&k| Reverse(shapes[k].terms));
    // A variable that is said to be 0 or 1 is more likely an input, so it waits.
    let entry = |v: Variable| Reverse((boolean[v as usize], v));
    let lone = (0..boolean.len() as Variable).filter(|&v| holders[v as usize].0 == 1);
    let mut lone: BinaryHeap<_> = lone.map(entry).collect();
    let (mut defined, mut taken) = (vec![None; shapes.len()], vec![false; boolean.len()]);
    loop {
        let k = match lone.pop() {
            Some(Reverse((_, v))) => match holders[v as usize] {
                (1, k) if shapes[k].candidates.binary_search(&v).is_ok() => {
                    (defined[k], taken[v as usize]) = (Some(v), true);
                    k
                }
                _ => continue,
            },
            None => match shortest.pop() {
                Some(k) if remaining[k] => k,
                Some(_) => continue,
                None => break,
            },
        };
        remaining[k] = false;
        for &v in &shapes[k].support {
            let (count, sum) = &mut holders[v as usize];
            (*count, *sum) = (*count - 1, *sum - k);
            lone.extend((*count == 1).then(|| entry(v)));
        }
    }
    // A constraint that fixes a free variable is a definition after all.
    for (shape, defined) in shapes.iter().zip(&mut defined) {
        if let ([v], [_]) = (&shape.candidates[..], &shape.support[..])
            && !std::mem::replace(&mut taken[*v as usize], true)
        {
            *defined = Some(*v);
        }
    }
    defined
}

/// The definitions by their distance from the free variables.
fn by_depth(
    shapes: &[Shape],
    defined: &[Option<Variable>],
    count: usize,
) -> Vec<(Variable, usize)> {
    let (mut users, mut free) = (vec![Factors::new(); count], vec![true; count]);
    let mut missing = vec![0; shapes.len()];
    defined
        .iter()
        .flatten()
        .for_each(|&v| free[v as usize] = false);
    let mut queue = Vec::new();
    for (k, shape) in shapes.iter().enumerate() {
        let Some(v) = defined[k] else { continue };
        for &w in shape
            .support
            .iter()
            .filter(|&&w| w != v && !free[w as usize])
        {
            users[w as usize].push(k as u32);
            missing[k] += 1;
        }
        queue.extend((missing[k] == 0).then_some((v, k)));
    }
    let mut next = 0;
    while let Some(&(v, _)) = queue.get(next) {
        next += 1;
        for k in users[v as usize].iter().map(|&k| k as usize) {
            missing[k] -= 1;
            queue.extend(defined[k].filter(|_| missing[k] == 0).map(|v| (v, k)));
        }
    }
    queue.iter().map(|&(v, k)| (v, shapes[k].row)).collect()
}
