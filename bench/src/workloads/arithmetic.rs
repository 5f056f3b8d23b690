//! Questions of membership from cryptography and proof complexity.

use super::{Workload, boolean, indexed, sum, value};

const WORD_BITS: usize = 64;
/// The order of the group of the curve BN254.
const PRIME: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

/// Montgomery multiplication by operand scanning, on so many words: the result, shifted back, is
/// a·b + q·m. Each multiply-add is an equation for its low and high words.
pub fn montgomery(words: usize) -> Workload {
    let [a, b, q, m] = ["a", "b", "q", "m"].map(|stem| indexed(stem, words));
    let (mut vars, mut equations) = ([&a[..], &b, &q, &m].concat(), Vec::new());
    let mut accumulator = vec!["0".to_owned(); words + 2];
    for round in 0..words {
        for (scalar, vector) in [(&a[round], &b), (&q[round], &m)] {
            let mut carry = "0".to_owned();
            for (k, word) in accumulator[..=words].iter_mut().enumerate() {
                let product = vector
                    .get(k)
                    .map_or("0".into(), |x| format!("{scalar}*{x}"));
                let [low, high] = ["lo", "hi"].map(|half| format!("{half}{}", equations.len()));
                equations.push(format!(
                    "{product} + {word} + {carry} = 2^{WORD_BITS}*{high} + {low}"
                ));
                vars.extend([low.clone(), high.clone()]);
                (*word, carry) = (low, high);
            }
            accumulator[words + 1] = sum([accumulator[words + 1].clone(), carry]);
        }
        // The word of q is chosen so that the lowest word vanishes.
        equations.push(accumulator.remove(0));
        accumulator.push("0".into());
    }
    let [a, b, q, m, result] = [a, b, q, m, accumulator].map(|x| value(&x, WORD_BITS));
    let goal = format!("{a}*{b} + {q}*{m} - 2^{}*{result}", words * WORD_BITS);
    Workload::new(vars, equations).asking(goal, true)
}

/// Two witnesses for the rank-1 constraints of so many rounds of x ↦ (x + key + c)³ have one output.
pub fn hash(rounds: usize) -> Workload {
    let (mut vars, mut constraints) = (vec!["message".to_owned(), "key".to_owned()], Vec::new());
    let [first, second] = ["p", "q"].map(|witness| {
        (0..rounds).fold("message".to_owned(), |state, round| {
            let input = format!("({state} + key + 7^{})", 100 + round);
            let [square, cube] = ["square", "cube"].map(|kind| format!("{witness}{kind}{round}"));
            constraints.push(format!("{input}*{input} = {square}"));
            constraints.push(format!("{input}*{square} = {cube}"));
            vars.extend([square, cube.clone()]);
            cube
        })
    });
    let work = Workload::new(vars, constraints).over(format!("GF({PRIME})"));
    work.asking(format!("{first} - {second}"), true)
}

/// There is no way to put one pigeon more than there are holes each in a hole of its own.
pub fn pigeonhole(holes: usize) -> Workload {
    let seat = |pigeon, hole| format!("x{pigeon}_{hole}");
    let (mut vars, mut axioms) = (Vec::new(), Vec::new());
    for pigeon in 0..=holes {
        axioms.push(sum((0..holes).map(|hole| seat(pigeon, hole))) + " = 1");
        for hole in 0..holes {
            let own = seat(pigeon, hole);
            axioms.push(boolean(&own));
            axioms.extend((0..pigeon).map(|other| format!("{own}*{}", seat(other, hole))));
            vars.push(own);
        }
    }
    Workload::new(vars, axioms)
        .over("QQ")
        .asking("1".into(), true)
}
