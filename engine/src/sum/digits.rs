//! Integers as signed digits of 27 bits, so that products of digits can be summed in a word.

use dashu_int::{IBig, Sign, Word};

use crate::ring::Integral;

pub(super) const BITS: u32 = 27;
const MASK: i64 = (1 << BITS) - 1;
const WORD: usize = Word::BITS as usize;
/// Digits in a block, and limbs in a vector.
pub(super) const LANES: usize = 4;

/// Splits a value into a digit of at most 2²⁶ in absolute value and a carry. With digits around
/// zero, a negative value leaves no trail of carries.
#[inline]
pub(super) fn split(value: i64) -> (i64, i64) {
    let carry = (value + (1 << (BITS - 1))) >> BITS;
    (value - (carry << BITS), carry)
}

/// The three digits of a word, the least first.
#[inline(always)]
pub(super) fn of_word(value: i64) -> [i64; 3] {
    let (low, carry) = split(value & MASK);
    let (middle, high) = split((value >> BITS) + carry);
    [low, middle, high]
}

/// Appends the digits of a value, the least first and the last not zero.
#[inline]
pub(super) fn push_digits(value: &impl Integral, digits: &mut Vec<i64>) {
    if let Some(word) = value.small() {
        let own = of_word(word);
        let length = own.iter().rposition(|&digit| digit != 0);
        return digits.extend(&own[..length.map_or(0, |top| top + 1)]);
    }
    let value = value.long();
    let (sign, words) = value.as_sign_words();
    let sign = if sign == Sign::Negative { -1 } else { 1 };
    let Some(top) = words.last() else {
        return;
    };
    let length = words.len() * WORD - top.leading_zeros() as usize;
    let mut carry = 0;
    digits.extend((0..length.div_ceil(BITS as usize)).map(|k| {
        let (at, shift) = (k * BITS as usize / WORD, k * BITS as usize % WORD);
        let next = words
            .get(at + 1)
            .map_or(0, |&next| next << 1 << (WORD - 1 - shift));
        let digit;
        (digit, carry) = split(carry + ((words[at] >> shift | next) as i64 & MASK));
        sign * digit
    }));
    if carry != 0 {
        digits.push(sign * carry);
    }
}

/// The value of one vector of limbs, if that surely fits with room for a word.
#[inline(always)]
pub(super) fn assemble_short([a, b, c, d]: [i64; LANES]) -> Option<i128> {
    let pair = |low: i64, high: i64| i128::from(low) + (i128::from(high) << BITS);
    (d.unsigned_abs() < 1 << 44).then(|| pair(a, b) + (pair(c, d) << (2 * BITS)))
}

/// The sum of the limbs times their powers of 2²⁷. `words` is scratch space.
pub(super) fn assemble(limbs: impl Iterator<Item = [i64; LANES]>, words: &mut Vec<Word>) -> IBig {
    words.clear();
    let (mut carry, mut buffer, mut held) = (0i64, 0u128, 0);
    // Two's complement, two digits at a time. The last rounds exhaust the carry, and fill a word
    // with the sign.
    let mut push = |low: i64, high: i64| {
        let low = carry + low;
        let high = (low >> BITS) + high;
        carry = high >> BITS;
        buffer |= ((low & MASK | (high & MASK) << BITS) as u128) << (held % WORD);
        held += 2 * BITS as usize;
        while held >= WORD {
            words.push(buffer as Word);
            (buffer, held) = (buffer >> WORD, held - WORD);
        }
    };
    for [a, b, c, d] in limbs.chain([[0; LANES]]) {
        push(a, b);
        push(c, d);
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
    /// If each coefficient is one digit, a bound for their absolute values.
    pub(super) largest: Option<u32>,
    /// Each coefficient's first digits: `longest` of them, or one block if that is fewer.
    pub(super) low: Vec<i32>,
    /// By term.
    pub(super) high: Vec<Block>,
}

impl Digits {
    /// The usual case: each coefficient is a word.
    fn of_words(coefficients: &[impl Integral]) -> Option<Self> {
        let mut bits = 0;
        for coefficient in coefficients {
            bits |= coefficient.small()?.unsigned_abs();
        }
        // A digit has a sign, so it holds one bit less.
        let longest = (u64::BITS - bits.leading_zeros()) as usize / BITS as usize + 1;
        let words = coefficients.iter().map(|c| c.small().unwrap_or(0));
        let narrow = |digit: i64| digit as i32;
        let low = match longest {
            1 => words.map(narrow).collect(),
            2 => Vec::from_iter(words.map(|word| <[_; 2]>::from(split(word)).map(narrow)))
                .into_flattened(),
            _ => Vec::from_iter(words.map(|word| of_word(word).map(narrow))).into_flattened(),
        };
        Some(Self {
            longest,
            largest: (longest == 1).then_some(bits as u32),
            low,
            high: Vec::new(),
        })
    }

    pub(super) fn new(coefficients: &[impl Integral]) -> Self {
        if let Some(digits) = Self::of_words(coefficients) {
            return digits;
        }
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
        Self {
            longest,
            largest: None,
            low,
            high,
        }
    }
}
