//! Divisibility masks.

/// Each bit says that one exponent reaches one threshold: a divisor has no bit that its multiple
/// lacks, and the mask of an lcm is the union.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mask(pub(super) u64);

impl Mask {
    pub(crate) const BITS: usize = 64;

    #[inline]
    pub(crate) fn bits(self) -> impl Iterator<Item = usize> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| rest.trailing_zeros() as usize);
            rest &= rest.wrapping_sub(1);
            bit
        })
    }

    #[inline]
    pub(crate) fn may_divide(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    #[inline]
    pub(crate) fn lcm(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
