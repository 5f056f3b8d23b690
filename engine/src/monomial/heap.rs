//! A binary heap that is told the order at each call, since interned monomials do not know theirs.

#[derive(Debug)]
pub(crate) struct Heap<T>(Vec<T>);

impl<T> Default for Heap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Heap<T> {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn peek(&self) -> Option<&T> {
        self.0.first()
    }

    /// In no order.
    pub(crate) fn items(&self) -> &[T] {
        &self.0
    }

    /// `before(a, b)` says that a must leave the heap before b.
    #[inline]
    pub(crate) fn push(&mut self, item: T, before: impl Fn(&T, &T) -> bool) {
        self.0.push(item);
        self.sift_up(self.0.len() - 1, item, before);
    }

    #[inline]
    pub(crate) fn pop(&mut self, before: impl Fn(&T, &T) -> bool) -> Option<T> {
        let last = self.0.pop()?;
        let items = &mut self.0[..];
        let Some(&first) = items.first() else {
            return Some(last);
        };
        // The last item nearly always belongs at the bottom, so the hole goes there unasked.
        let (mut hole, mut child) = (0, 1);
        while child + 1 < items.len() {
            child += usize::from(before(&items[child + 1], &items[child]));
            items[hole] = items[child];
            (hole, child) = (child, 2 * child + 1);
        }
        if child < items.len() {
            items[hole] = items[child];
            hole = child;
        }
        self.sift_up(hole, last, before);
        Some(first)
    }

    #[inline]
    fn sift_up(&mut self, mut hole: usize, item: T, before: impl Fn(&T, &T) -> bool) {
        let items = &mut self.0[..];
        while hole > 0 && before(&item, &items[(hole - 1) / 2]) {
            items[hole] = items[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        items[hole] = item;
    }
}
