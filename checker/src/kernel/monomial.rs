//! Monomials as lists of factors.

use grobcert_certificates::sparse as model;

/// Stored exponents stay below 2 to this power, so sums of a few of them cannot overflow.
pub const EXPONENT_BITS: usize = 48;

/// A variable and its exponent.
pub type Factor = [u64; 2];

/// A mask has five bits for each of twelve variables. These say that a later variable shares them, and
/// that an exponent is higher.
const LATE: u64 = 1 << 63;
const HIGH: u64 = 1 << 62;

#[derive(Clone, Default, PartialEq)]
pub struct Monomial {
    /// By ascending variable, with positive exponents.
    pub factors: Vec<Factor>,
    /// Each bit says that some exponent exceeds some bound: a divisor has no other bits.
    pub(super) mask: u64,
}

#[inline(always)]
pub fn factors(monomial: &model::Monomial) -> impl DoubleEndedIterator<Item = Factor> + Clone {
    monomial.factors().map(|(v, e)| [v.into(), e.into()])
}

/// Replaces the contents of a buffer by the factors of a term.
#[inline(always)]
pub fn load(term: &model::Term, buffer: &mut Vec<Factor>) {
    buffer.clear();
    buffer.extend(factors(&term.monomial));
}

/// Gives the factors whose exponents are `combine` of those in a and b.
#[inline]
pub fn merge(
    a: &[Factor],
    b: &[Factor],
    combine: impl Fn(u64, u64) -> u64,
    mut out: impl FnMut(Factor),
) {
    let (mut i, mut j, none) = (0, 0, [u64::MAX, 0]);
    while i < a.len() || j < b.len() {
        let (f, g) = (a.get(i).unwrap_or(&none), b.get(j).unwrap_or(&none));
        let variable = f[0].min(g[0]);
        let [x, y] = [f, g].map(|factor| if factor[0] == variable { factor[1] } else { 0 });
        (i, j) = (i + usize::from(x > 0), j + usize::from(y > 0));
        let exponent = combine(x, y);
        if exponent > 0 {
            out([variable, exponent]);
        }
    }
}

impl Monomial {
    pub fn new(factors: Vec<Factor>) -> Self {
        let bits = |&[v, e]: &Factor| {
            let beyond = if v >= 12 { LATE } else { 0 } | if e > 5 { HIGH } else { 0 };
            ((1u64 << e.min(5)) - 1) << (5 * (v as u32 % 12)) | beyond
        };
        let mask = factors.iter().map(bits).fold(0, |mask, bits| mask | bits);
        Self { factors, mask }
    }

    pub fn load(term: &model::Term) -> Self {
        Self::new(factors(&term.monomial).collect())
    }

    #[inline(always)]
    pub fn divides(&self, other: &Self) -> bool {
        self.divides_lcm(other, other)
    }

    #[inline(always)]
    pub fn divides_lcm(&self, a: &Self, b: &Self) -> bool {
        let mask = a.mask | b.mask;
        let masks_tell = self.mask & HIGH | mask & LATE == 0;
        self.mask & !mask == 0 && (masks_tell || self.is_reached_by([a, b]))
    }

    /// Whether each factor divides one of the two.
    #[inline(never)]
    fn is_reached_by(&self, both: [&Self; 2]) -> bool {
        let reaches = |m: &Self, f: &Factor| {
            let at = m.factors.binary_search_by_key(&f[0], |g| g[0]);
            at.is_ok_and(|at| m.factors[at][1] >= f[1])
        };
        (self.factors.iter()).all(|f| both.iter().any(|m| reaches(m, f)))
    }

    pub fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let mut factors = Vec::with_capacity(self.factors.len() + other.factors.len());
        merge(&self.factors, &other.factors, combine, |factor| {
            factors.push(factor)
        });
        Self::new(factors)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    /// lcm(self, other)/other, which is self/other if other divides self.
    pub fn over(&self, other: &Self) -> Self {
        self.zip(other, u64::saturating_sub)
    }
}
