//! The algorithms, and the choice among them.

mod basis;
mod change;
mod conversion;
mod definitions;
mod driven;
mod fglm;
mod finish;
mod paper;
mod partners;
mod plain;
mod restart;
mod search;
mod signed;
mod strategy;
mod target;
mod weak;

pub(crate) use basis::SignatureBasis;
pub(crate) use conversion::Origin;
pub(crate) use definitions::{Definitions, Divided};
pub(crate) use finish::reduced_basis;
pub(crate) use search::{Outcome, Search};
pub(crate) use signed::{Usage, of_generators};
pub(crate) use strategy::Found;
pub(crate) use target::Target;

use crate::monomial::Monomials;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Algorithm, Error, Options};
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
    options: &Options,
    monomials: &Monomials,
    basis: &SignatureBasis<R>,
) -> Box<dyn SignatureAlgorithm<R>> {
    match options.algorithm {
        Algorithm::Weak => Box::new(weak::Weak::new(options, monomials, basis)),
        Algorithm::KandriRodyKapur => Box::new(Paper::new(
            Variant::KandriRodyKapur,
            options,
            monomials,
            basis,
        )),
        Algorithm::PanLichtblau => {
            Box::new(Paper::new(Variant::PanLichtblau, options, monomials, basis))
        }
    }
}
