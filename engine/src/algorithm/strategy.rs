//! Which algorithm runs, on which roots and under which module order.

use grobcert_certificates::ModuleOrder;

use super::weak::Weak;
use super::{SignatureBasis, Target};
use crate::Error;
use crate::ring::Domain;
use crate::signature::SignatureOrder;
use crate::steps::Element;
use crate::workspace::Workspace;

/// A signature basis whose roots are the generators.
pub(crate) fn of_generators<R: Domain>(ws: &mut Workspace<R>, generators: &[Element<R>]) -> Result<SignatureBasis<R>, Error> {
    of_ideal(ws, generators, None)
}

/// A signature basis whose roots generate the ideal. It is unfinished if the target reached zero.
pub(crate) fn of_ideal<R: Domain>(
    ws: &mut Workspace<R>,
    generators: &[Element<R>],
    mut target: Option<&mut Target<R>>,
) -> Result<SignatureBasis<R>, Error> {
    let order = SignatureOrder(ws.options.module_order.unwrap_or(ModuleOrder::Schreyer));
    let mut weak = Weak::new(ws, SignatureBasis::new(order, generators.to_vec()));
    let mut seen = 0;
    while weak.advance(ws)? {
        if let Some(target) = target.as_deref_mut() {
            let SignatureBasis { elements, reducers, .. } = &mut weak.basis;
            target.offer(ws, elements[seen..].iter().map(|g| &g.element), reducers)?;
            seen = elements.len();
            if target.remainder.is_zero() {
                break;
            }
        }
    }
    Ok(weak.basis)
}
