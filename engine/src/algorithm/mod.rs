//! The algorithms, and the choice among them.

mod basis;
mod finish;
mod pairs;
mod paper;
mod partners;
mod restart;
mod strategy;
mod target;
mod weak;

pub(crate) use basis::SignatureBasis;
pub(crate) use finish::reduced_basis;
pub(crate) use strategy::{of_generators, of_ideal};
pub(crate) use target::Target;

use crate::ring::Domain;
use crate::workspace::Workspace;
use crate::{Algorithm, Error};
use paper::{Paper, Variant};

/// Builds a signature basis from its roots, by ascending signature.
trait SignatureAlgorithm<R: Domain> {
    /// Takes one step. Returns false when the basis satisfies the cover theorem.
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error>;
}

/// The algorithm that the options ask for, on a basis that has only roots so far.
fn start<R: Domain>(
    ws: &mut Workspace<R>,
    basis: &SignatureBasis<R>,
) -> Box<dyn SignatureAlgorithm<R>> {
    match ws.options.algorithm {
        Algorithm::Weak => Box::new(weak::Weak::new(ws, basis)),
        Algorithm::KandriRodyKapur => Box::new(Paper::new(Variant::KandriRodyKapur, ws, basis)),
        Algorithm::PanLichtblau => Box::new(Paper::new(Variant::PanLichtblau, ws, basis)),
    }
}
