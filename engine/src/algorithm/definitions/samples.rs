//! Fixed pseudo-random values for the inputs of a circuit.

use super::words::{Factors, Variable};

/// The values of a variable in many trials, one in each bit.
pub(super) type Samples = [u64; 24];

/// A fixed mixing function in place of random numbers, so that runs repeat.
pub(super) fn scramble(seed: u64) -> u64 {
    (0..3).fold(seed, |state, _| {
        let wide = u128::from(state ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
        wide as u64 ^ (wide >> 64) as u64
    })
}

/// Even trials seldom send a carry far, and then signals look equal that are not. So in some trials
/// the inputs are mostly 0 or mostly 1, and in others mostly equal or opposite to their partners.
pub(super) fn of_input(x: Variable, partner: Option<Variable>) -> Samples {
    std::array::from_fn(|k| {
        let random = |v: Variable, n: usize| scramble(u64::from(v) << 16 | (k << 8 | n) as u64);
        let rare = |halvings| (1..=halvings).fold(u64::MAX, |bits, n| bits & random(x, n));
        let side = if k % 2 == 0 { 0 } else { u64::MAX };
        match (k, partner) {
            (4..8, _) => side ^ rare(k / 2),
            (8.., Some(y)) => random(y, 0) ^ side ^ rare(1 + k / 4),
            _ => random(x, 0),
        }
    })
}

/// Pairs off the free variables that first meet in a definition. These come from the inputs up, each
/// as its variable and all that its generator holds. One of each pair gets the other as its partner.
pub(super) fn partners(
    definitions: &mut dyn Iterator<Item = (Variable, Factors)>,
    variables: usize,
) -> Vec<Option<Variable>> {
    // The free variable that each depends on, if there is just one.
    let mut sources: Vec<_> = (0..variables as Variable).map(Some).collect();
    let (mut partners, mut paired) = (vec![None; variables], vec![false; variables]);
    for (v, support) in definitions {
        let operands = support.iter().filter(|&&w| w != v);
        let found: Option<Factors> = operands.map(|&w| sources[w as usize]).collect();
        sources[v as usize] = None;
        match found.as_deref() {
            Some(&[x]) => sources[v as usize] = Some(x),
            Some(&[x, y, ..]) if x != y && !paired[x as usize] && !paired[y as usize] => {
                (paired[x as usize], paired[y as usize]) = (true, true);
                partners[y as usize] = Some(x);
            }
            _ => {}
        }
    }
    partners
}
