//! `weak` with restarts.
//!
//! An element of low degree that turns up at a high signature may reduce next to nothing, so others
//! keep being found that it would have made needless. When most of the basis is such, the algorithm
//! starts again with the interreduced basis as its roots, where their signatures are as low as can be.
//! The last run alone is the evidence for the cover theorem.

use grobcert_certificates::ModuleOrder;

use super::weak::Weak;
use super::{SignatureAlgorithm, SignatureBasis, reduced_basis};
use crate::Error;
use crate::ring::Domain;
use crate::signature::SignatureOrder;
use crate::steps::Element;
use crate::workspace::Workspace;

/// A basis of at most this many elements is not worth a restart.
const FEWEST: usize = 16;

pub(super) struct Restarting<R: Domain> {
    weak: Weak<R>,
    generators: Vec<Element<R>>,
    /// The elements whose leading terms no other's divides.
    minimal: Vec<Element<R>>,
    /// The terms in all elements.
    terms: usize,
    /// Whether a leading term has been found that the roots' do not account for. Without one a
    /// restart would repeat itself; with one it enlarges an ideal, so restarts end.
    progressed: bool,
}

impl<R: Domain> SignatureAlgorithm<R> for Restarting<R> {
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error> {
        if self.is_wasteful(basis) {
            let earlier = &basis.roots[..basis.roots.len() - self.generators.len()];
            let mut roots = reduced_basis(ws, basis.reducers.elements().chain(earlier))?;
            if crate::knob("BL", 0) == 1 {
                eprintln!(
                    "restart {}/{} roots {} words {} work {}",
                    self.minimal.len(),
                    basis.elements.len(),
                    roots.len(),
                    roots.iter().map(|g| g.value.words()).sum::<usize>(),
                    ws.budget.work / 1000000
                );
            }
            // The elements need not generate the ideal yet.
            roots.extend_from_slice(&self.generators);
            *basis = SignatureBasis::new(SignatureOrder(ModuleOrder::Schreyer), roots);
            *self = Self {
                generators: std::mem::take(&mut self.generators),
                ..Self::new(ws, basis)
            };
        }
        let known = basis.elements.len();
        let more = self.weak.advance(ws, basis)?;
        for g in basis.elements[known..].iter().map(|g| &g.element) {
            let divides = |f: &Element<R>, g: &Element<R>| {
                !f.is_zero()
                    && ws.monomials.divides(f.lm(), g.lm())
                    && ws.ring.divides(f.lc(), g.lc())
            };
            self.terms += g.value.len();
            if !self.minimal.iter().any(|f| divides(f, g)) {
                self.progressed = self.progressed || !basis.roots.iter().any(|f| divides(f, g));
                self.minimal.retain(|f| !divides(g, f));
                self.minimal.push(g.clone());
            }
        }
        Ok(more)
    }
}

impl<R: Domain> Restarting<R> {
    pub(super) fn new(ws: &Workspace<R>, basis: &SignatureBasis<R>) -> Self {
        Self {
            weak: Weak::new(ws, basis),
            generators: basis.roots.clone(),
            minimal: Vec::new(),
            terms: 0,
            progressed: false,
        }
    }

    fn is_wasteful(&self, basis: &SignatureBasis<R>) -> bool {
        let useful = || self.minimal.iter().map(|g| g.value.len()).sum::<usize>();
        self.progressed
            && basis.elements.len() > FEWEST
            && 100 * useful() <= crate::knob("MINW", 45) as usize * self.terms
    }
}
