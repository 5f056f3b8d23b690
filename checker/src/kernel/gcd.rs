//! The gcd of integers, by Lehmer's algorithm. Each change of the two is invertible, so it keeps the gcd.

use num_bigint::BigUint;
use num_integer::Integer;

use super::Result;
use crate::budget::Budget;

pub fn gcd(a: &BigUint, b: &BigUint, budget: &Budget) -> Result<BigUint> {
    let (mut a, mut b) = (a.max(b), a.min(b));
    let mut pair;
    loop {
        match (u64::try_from(a), u64::try_from(b)) {
            (_, Ok(0)) => return Ok(a.clone()),
            (Ok(a), Ok(b)) => return Ok(b.gcd(&(a % b)).into()),
            _ => budget.poll()?,
        }
        // A division settles the usual case, in which one divides the other.
        let rest = a % b;
        pair = match rest.bits() > 64 {
            true => shorten([b.to_u64_digits(), rest.to_u64_digits()], budget)?,
            false => [b.clone(), rest],
        };
        (a, b) = ((&pair[0]).max(&pair[1]), (&pair[0]).min(&pair[1]));
    }
}

/// Takes the steps of Euclid's algorithm that the leading words suggest, until they suggest none.
fn shorten([mut a, mut b]: [Vec<u64>; 2], budget: &Budget) -> Result<[BigUint; 2]> {
    b.resize(a.len(), 0);
    while let ([.., a1, a0], [.., b1, b0]) = (&a[..], &b[..]) {
        if a0 | b0 == 0 {
            a.pop();
            b.pop();
            continue;
        }
        let shift = (a0 | b0).leading_zeros();
        let leading = |high: u64, low: u64| high << shift | low >> 1 >> (63 - shift);
        let (mut x, mut y) = (leading(*a0, *a1), leading(*b0, *b1));
        let (mut old, mut new) = ([1, 0], [0, 1]);
        if x < y {
            (x, y, old, new) = (y, x, new, old);
        }
        if y >> 34 == 0 {
            break;
        }
        while y >> 34 != 0 {
            let q = (x / y) as i64;
            (x, y, old, new) = (y, x % y, new, [old[0] - q * new[0], old[1] - q * new[1]]);
        }
        budget.poll()?;
        combine(&mut a, &mut b, [old, new]);
    }
    let halves = |word: u64| [word as u32, (word >> 32) as u32];
    Ok([a, b].map(|words| BigUint::new(words.into_iter().flat_map(halves).collect())))
}

/// Replaces a and b, of one length, by |u·a + v·b| for the two rows. Their entries are below 2^31.
fn combine(a: &mut Vec<u64>, b: &mut Vec<u64>, rows: [[i64; 2]; 2]) {
    let mut carries = [0i128; 2];
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        let product = |u: i64, word: u64| i128::from(u).wrapping_mul(word.into());
        let [first, second] = [0, 1].map(|k| {
            let sum = product(rows[k][0], *x).wrapping_add(product(rows[k][1], *y));
            sum.wrapping_add(carries[k])
        });
        (*x, *y, carries) = (first as u64, second as u64, [first >> 64, second >> 64]);
    }
    for (words, carry) in [a, b].into_iter().zip(carries) {
        words.push(carry as u64);
        if carry < 0 {
            let mut is_carried = true;
            for word in words {
                (*word, is_carried) = (!*word).overflowing_add(is_carried.into());
            }
        }
    }
}
