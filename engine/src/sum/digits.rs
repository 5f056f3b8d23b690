//! Integers as signed digits of 27 bits, so that products of digits can be summed in a word.

use dashu_int::{IBig, Sign, Word};

pub(super) const BITS: u32 = 27;
/// Digits in a block, and limbs in a vector.
pub(super) const LANES: usize = 4;

/// Splits a value into a digit of at most 2²⁶ in absolute value and a carry. With digits around
/// zero, a negative value leaves no trail of carries.
#[inline]
pub(super) fn split(value: i64) -> (i64, i64) {
    let carry = (value + (1 << (BITS - 1))) >> BITS;
    (value - (carry << BITS), carry)
}

/// Appends the digits of a value, the least first and the last not zero.
#[inline]
pub(super) fn push_digits(value: &IBig, digits: &mut Vec<i64>) {
    let (sign, words) = value.as_sign_words();
    let sign = if sign == Sign::Negative { -1 } else { 1 };
    if let [word] = *words
        && let Ok(mut rest @ ..0x4000_0000_0000_0000) = i64::try_from(word)
    {
        while rest != 0 {
            let digit;
            (digit, rest) = split(rest);
            digits.push(sign * digit);
        }
        return;
    }
    let (mut buffer, mut held, mut carry) = (0u128, 0, 0);
    let mut words = words.iter();
    loop {
        if held < BITS {
            match words.next() {
                Some(&word) => {
                    (buffer, held) = (buffer | u128::from(word) << held, held + Word::BITS)
                }
                None => held = BITS,
            }
        }
        if buffer == 0 && carry == 0 && words.len() == 0 {
            return;
        }
        let digit;
        (digit, carry) = split(carry + (buffer as i64 & ((1 << BITS) - 1)));
        digits.push(sign * digit);
        (buffer, held) = (buffer >> BITS, held - BITS);
    }
}

/// The value of one or two limbs.
#[inline]
pub(super) fn pair(limbs: &[i64]) -> i128 {
    i128::from(limbs[0]) + (i128::from(limbs.get(1).map_or(0, |&high| high)) << BITS)
}

/// The sum of the limbs times their powers of 2²⁷. `words` is scratch space.
pub(super) fn assemble(limbs: &[i64], words: &mut Vec<Word>) -> IBig {
    let length = limbs
        .iter()
        .rposition(|&limb| limb != 0)
        .map_or(0, |top| top + 1);
    match length {
        0 => return IBig::ZERO,
        1 | 2 => return pair(limbs).into(),
        3 => return (pair(limbs) + (pair(&limbs[2..]) << (2 * BITS))).into(),
        _ => {}
    }
    // Two's complement; three more rounds exhaust the carry and fill the last word with the sign.
    words.clear();
    let (mut carry, mut buffer, mut held) = (0i128, 0i128, 0);
    for value in limbs[..length].chunks(2).map(pair).chain([0; 3]) {
        carry += value;
        buffer |= (carry & ((1 << (2 * BITS)) - 1)) << held;
        (carry, held) = (carry >> (2 * BITS), held + 2 * BITS);
        while held >= Word::BITS {
            words.push(buffer as Word);
            (buffer, held) = (buffer >> Word::BITS, held - Word::BITS);
        }
    }
    if carry < 0 {
        let mut overflow = true;
        for word in words.iter_mut() {
            (*word, overflow) = (!*word).overflowing_add(overflow.into());
        }
    }
    let length = words
        .iter()
        .rposition(|&word| word != 0)
        .map_or(0, |top| top + 1);
    IBig::from_sign_words(Sign::from(carry < 0), &words[..length])
}

/// A block of digits other than a coefficient's first.
pub(super) struct Block {
    pub(super) term: u32,
    pub(super) place: u32,
    pub(super) digits: [i32; LANES],
}

/// The digits of a polynomial's coefficients.
pub(crate) struct Digits {
    /// The most digits in one coefficient, at least 1.
    pub(super) longest: usize,
    /// Each coefficient's first digits: `longest` of them, or one block if that is fewer.
    pub(super) low: Vec<i32>,
    /// By term.
    pub(super) high: Vec<Block>,
}

impl Digits {
    pub(super) fn new(coefficients: &[IBig]) -> Self {
        let mut low = Vec::with_capacity(LANES * coefficients.len());
        let (mut longest, mut high, mut digits) = (1, Vec::new(), Vec::new());
        for (term, coefficient) in (0..).zip(coefficients) {
            digits.clear();
            push_digits(coefficient, &mut digits);
            longest = longest.max(digits.len());
            let block = |place: usize| -> [i32; LANES] {
                std::array::from_fn(|k| {
                    digits
                        .get(LANES * place + k)
                        .map_or(0, |&digit| digit as i32)
                })
            };
            low.extend(block(0));
            let places = 1..digits.len().div_ceil(LANES);
            high.extend(places.map(|place| Block {
                term,
                place: place as u32,
                digits: block(place),
            }));
        }
        if longest < LANES {
            low = low
                .chunks_exact(LANES)
                .flat_map(|block| &block[..longest])
                .copied()
                .collect();
        }
        high.shrink_to_fit();
        Self { longest, low, high }
    }
}
