//! What all fields have in common as principal ideal domains.

/// The methods of [`Pid`](super::Pid) that follow from every non-zero element being a unit. The
/// inverse is `normalizing_unit`.
macro_rules! divisibility_in_a_field {
    () => {
        #[inline]
        fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
            Some(match self.is_one(b) {
                true => a.clone(),
                false => self.mul(a, &self.normalizing_unit(b)),
            })
        }

        fn bezout(&self, _: &Self::Element, _: &Self::Element) -> (Self::Element, Self::Element) {
            (self.one(), self.zero())
        }

        #[inline]
        fn divides(&self, a: &Self::Element, b: &Self::Element) -> bool {
            !self.is_zero(a) || self.is_zero(b)
        }

        #[inline]
        fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            match self.is_zero(a) && self.is_zero(b) {
                true => self.zero(),
                false => self.one(),
            }
        }
    };
}

pub(super) use divisibility_in_a_field;
