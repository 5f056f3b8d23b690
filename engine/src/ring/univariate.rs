//! `K[t]` for a field K. An element is its coefficients from 1 up, the last of which is not zero.

use super::{Certified, Extension, Pid, euclid};

#[derive(Clone, Debug)]
pub(crate) struct Univariate<K>(pub(crate) K);

impl<K: Certified> Univariate<K> {
    /// Adds c·b to the first coefficients of `sum`.
    fn add_multiple(&self, sum: &mut [K::Element], c: &K::Element, b: &[K::Element]) {
        let field = &self.0;
        if field.is_zero(c) {
            return;
        }
        for (sum, b) in sum.iter_mut().zip(b).filter(|(_, b)| !field.is_zero(b)) {
            *sum = field.add(sum, &field.mul(c, b));
        }
    }
}

impl<K: Certified> Pid for Univariate<K> {
    type Element = Vec<K::Element>;

    fn zero(&self) -> Self::Element {
        Vec::new()
    }

    fn one(&self) -> Self::Element {
        vec![self.0.one()]
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let common = a.len().min(b.len());
        let sums = a.iter().zip(b).map(|(a, b)| self.0.add(a, b));
        let rest = a[common..].iter().chain(&b[common..]).cloned();
        self.evaluate(sums.chain(rest).collect())
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|c| self.0.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = vec![self.0.zero(); (a.len() + b.len()).saturating_sub(1)];
        for (power, c) in a.iter().enumerate() {
            self.add_multiple(&mut product[power..], c, b);
        }
        self.evaluate(product)
    }

    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let (quotient, remainder) = self.div_rem(a, b);
        remainder.is_empty().then_some(quotient)
    }

    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element) {
        euclid::bezout(self, a, b)
    }

    fn normalizing_unit(&self, a: &Self::Element) -> Self::Element {
        vec![self.0.normalizing_unit(&a[a.len() - 1])]
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        matches!(&a[..], [c] if self.0.is_one(c))
    }

    fn divides(&self, a: &Self::Element, b: &Self::Element) -> bool {
        match (a.len(), b.len()) {
            (1, _) | (_, 0) => true,
            (0, _) => false,
            (short, long) => short <= long && (a == b || self.divide(b, a).is_some()),
        }
    }

    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if a.len() == 1 || b.len() == 1 {
            return self.one();
        }
        euclid::gcd(self, a, b)
    }

    /// The divisor need not be monic.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element) {
        let field = &self.0;
        let (lead, tail) = b.split_last().expect("the divisor is not zero");
        let inverse = (!field.is_one(lead)).then(|| field.normalizing_unit(lead));
        // The quotient's coefficients take the places of those that they cancel.
        let mut work = a.clone();
        for power in (tail.len()..a.len()).rev() {
            if let Some(inverse) = &inverse {
                work[power] = field.mul(&work[power], inverse);
            }
            let factor = field.neg(&work[power]);
            self.add_multiple(&mut work[power - tail.len()..], &factor, tail);
        }
        let quotient = work.split_off(tail.len().min(a.len()));
        work.shrink_to_fit();
        (quotient, self.evaluate(work))
    }

    fn compare_size(&self, a: &Self::Element, b: &Self::Element) -> std::cmp::Ordering {
        (a.len(), self.words(a)).cmp(&(b.len(), self.words(b)))
    }

    /// Zeros take room too.
    fn words(&self, a: &Self::Element) -> usize {
        let inline = size_of::<K::Element>().div_ceil(8);
        a.iter().map(|c| self.0.words(c).max(inline)).sum()
    }
}

impl<K: Certified> Extension for Univariate<K> {
    type Base = K;

    fn base(&self) -> &K {
        &self.0
    }

    fn powers(a: &Self::Element) -> &[K::Element] {
        a
    }

    fn evaluate(&self, mut powers: Vec<K::Element>) -> Self::Element {
        while powers.pop_if(|c| self.0.is_zero(c)).is_some() {}
        powers
    }
}
