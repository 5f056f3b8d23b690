//! What the changes of order have in common.

use grobcert_certificates::Row;

use crate::Error;
use crate::element::Element;
use crate::sum::Domain;
use crate::workspace::Workspace;

/// How far a change of order has come.
pub(super) enum Progress<R: Domain> {
    Unfinished,
    /// It cannot go on, and the basis has to be found in another way.
    Abandoned,
    /// The reduced basis, ascending, and the rows whose homogenised leading monomials have the old
    /// Hilbert series. A finite quotient needs none.
    Finished(Vec<Element<R>>, Vec<Row>),
}

/// Turns the reduced grevlex basis of an ideal over a field into that for the workspace's order.
pub(super) trait Change<R: Domain> {
    /// Does a little work.
    fn advance(&mut self, ws: &mut Workspace<R>) -> Result<Progress<R>, Error>;
}
