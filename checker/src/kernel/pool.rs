//! Accumulators that serve one sum after another, and so keep their monomials and multiples.

use std::sync::Mutex;

use super::Result;
use super::accumulator::Accumulator;
use super::layout::Layout;
use crate::budget::Budget;

/// Within one pool a name always stands for the same polynomial.
pub struct Pool<'a> {
    layout: &'a Layout,
    budget: &'a Budget<'a>,
    idle: Mutex<Vec<Accumulator<'a>>>,
}

impl<'a> Pool<'a> {
    pub fn new(layout: &'a Layout, budget: &'a Budget<'a>) -> Self {
        Self {
            layout,
            budget,
            idle: Mutex::default(),
        }
    }

    /// One that holds zero, with so many limbs for each entry, or else as many as it had if those are
    /// few. If it is new, it has room for about so many monomials.
    pub fn take(&self, stride: Option<usize>, room: usize) -> Result<Accumulator<'a>> {
        let idle = self.idle.lock().ok().and_then(|mut idle| idle.pop());
        let mut sum = idle.unwrap_or_else(|| Accumulator::new(self.layout, self.budget, room));
        sum.begin(stride.unwrap_or(if sum.stride() > 3 { 1 } else { sum.stride() }))?;
        Ok(sum)
    }

    pub fn give_back(&self, mut sum: Accumulator<'a>) {
        sum.clear();
        if let (true, Ok(mut idle)) = (sum.is_worth_keeping(), self.idle.lock()) {
            idle.push(sum);
        }
    }
}
