//! Tells the reducers what they are likely to be asked next.

use super::cover::{self, Verdict};
use super::queue::SignatureQueue;
use crate::algorithm::basis::SignatureBasis;
use crate::sum::Domain;
use crate::workspace::Workspace;

/// Names the reductions that the next signatures would need if nothing were found until then, as long
/// as the reducers ask for more. This leaves no trace in the results or in the count of work.
pub(super) fn give<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &mut SignatureBasis<R>,
    queue: &mut SignatureQueue,
    f5: bool,
) {
    let work = ws.budget.work;
    while basis.reducers.wants_hint(ws)
        && let Some(sigma) = queue.preview(&ws.monomials)
    {
        if let (Verdict::Reduce(w), _) = cover::test(ws, basis, sigma, f5) {
            let multiples = w.multiples(ws, basis, sigma);
            basis.reducers.hint(ws, multiples, sigma);
        }
    }
    ws.budget.work = work;
}
