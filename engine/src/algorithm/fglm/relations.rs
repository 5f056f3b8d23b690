//! What the change of order asks of linear algebra.

use crate::budget::Cost;
use crate::polynomial::Polynomial;
use crate::ring::Pid;

pub(super) enum Solved<R: Pid> {
    NotYet,
    /// [`Relations::push`] has called a vector dependent that is not.
    Never,
    /// The relation of the next dependent vector v: the c for which v + Σ cₖ·wₖ = 0, where w are the
    /// independent vectors before it.
    Next(Vec<R::Element>),
}

/// Finds the linear relations among polynomials, taken as vectors.
pub(super) trait Relations<R: Pid> {
    /// Returns whether the vector is independent of the earlier ones.
    fn push(&mut self, vector: &Polynomial<R>) -> bool;

    /// Does a little work, once all vectors are there and while a relation is outstanding.
    fn solve(&mut self) -> Solved<R>;

    /// What has been used since the last call.
    fn take_cost(&mut self) -> Cost;
}
