//! A binary heap that is told the order at each call, since interned monomials do not know theirs.

#[derive(Debug)]
pub(crate) struct Heap<T>(Vec<T>);

impl<T> Default for Heap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Heap<T> {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn peek(&self) -> Option<&T> {
        self.0.first()
    }

    /// `before(a, b)` says that a must leave the heap before b.
    #[inline]
    pub(crate) fn push(&mut self, item: T, before: impl Fn(&T, &T) -> bool) {
        self.0.push(item);
        self.sift_up(self.0.len() - 1, before);
    }

    #[inline]
    pub(crate) fn pop(&mut self, before: impl Fn(&T, &T) -> bool) -> Option<T> {
        if self.0.is_empty() {
            return None;
        }
        let first = self.0.swap_remove(0);
        // The former last item nearly always belongs at the bottom, so it is sent there unasked.
        let (mut at, mut child) = (0, 1);
        while child < self.0.len() {
            child += usize::from(child + 1 < self.0.len() && before(&self.0[child + 1], &self.0[child]));
            self.0.swap(at, child);
            (at, child) = (child, 2 * child + 1);
        }
        self.sift_up(at, before);
        Some(first)
    }

    #[inline]
    fn sift_up(&mut self, mut at: usize, before: impl Fn(&T, &T) -> bool) {
        while at > 0 && before(&self.0[at], &self.0[(at - 1) / 2]) {
            self.0.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }
}
