//! An ideal or a submodule inside the engine, and what can be computed for it over any PID.

use std::sync::Arc;

use grobcert_certificates::Row;

use crate::algorithm::{self, Found, Origin, Outcome, Search, SignatureBasis, Target, Usage};
use crate::budget::Budget;
use crate::element::Element;
use crate::modulus::Modulus;
use crate::monomial::{MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::steps::Step;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Options};

pub(crate) struct Ideal<R: Domain> {
    pub(crate) ws: Workspace<R>,
    /// With the number of threads resolved.
    pub(crate) options: Options,
    /// The generators, then the modulus if there is one, which a module has in each position.
    pub(crate) generators: Vec<Element<R>>,
    /// The n of ZZ/n.
    pub(crate) modulus: Option<R::Element>,
}

/// The reduced strong basis, with the signature basis that it came from, if there is one.
pub(crate) struct Solution<R: Domain> {
    pub(crate) reduced: Vec<Element<R>>,
    pub(crate) source: Option<SignatureBasis<R>>,
    /// Present if it comes from a change of order.
    pub(crate) origin: Option<Origin<R>>,
}

impl<R: Domain> Ideal<R> {
    pub(crate) fn new(
        ring: Arc<R>,
        mut monomials: Monomials,
        mut generators: Vec<Polynomial<R>>,
        modulus: Option<R::Element>,
        options: &Options,
    ) -> Result<Self, Error> {
        let given = generators.len();
        if let Some(n) = &modulus {
            generators.extend(monomials.units().into_iter().map(|unit| Polynomial {
                monomials: vec![unit],
                coefficients: vec![n.clone()],
            }));
        }
        let mut ws = Workspace::new(ring, monomials, generators.len(), Budget::new(options));
        ws.moduli = generators.len() - given;
        ws.spend(0)?;
        let generators: Vec<_> = generators
            .into_iter()
            .enumerate()
            .map(|(row, f)| ws.element(f, row))
            .collect();
        if modulus.is_some() && options.residues == Some(true) {
            ws.modulus = generators.last().cloned().map(Modulus);
        }
        Ok(Self {
            ws,
            options: options.clone().threads(options.thread_count()),
            generators,
            modulus,
        })
    }

    /// The length of the vectors in results: the number of generators without the modulus.
    pub(crate) fn rank(&self) -> usize {
        self.generators.len() - self.ws.moduli
    }

    pub(crate) fn set_order(&mut self, order: MonomialOrder) {
        self.ws.monomials.set_order(order);
        self.generators = self.generators.iter().map(|f| self.ws.sorted(f)).collect();
    }

    pub(crate) fn solve(&mut self, usage: Usage) -> Result<Solution<R>, Error> {
        let found = self.search(&mut None, usage)?;
        self.finish(found)
    }

    /// Solves, unless the target, which is yet unreduced, turns out to be a member first.
    pub(crate) fn solve_for(
        &mut self,
        target: &mut Target<R>,
        usage: Usage,
    ) -> Result<Option<Solution<R>>, Error> {
        let mut watched = Some(Target::new(&self.ws, &target.remainder));
        let found = self.search(&mut watched, usage)?;
        *target = watched.expect("the target is handed back");
        if target.remainder.is_zero() {
            return Ok(None);
        }
        self.finish(found).map(Some)
    }

    fn search(
        &mut self,
        target: &mut Option<Target<R>>,
        usage: Usage,
    ) -> Result<Outcome<R>, Error> {
        let mut search = Search::new(&self.ws, &self.options, &self.generators, target, usage);
        let outcome = search.advance(&mut self.ws, target, u64::MAX)?;
        Ok(outcome.expect("the work has no limit"))
    }

    /// The solution from a basis that a [`Search`] has finished.
    pub(crate) fn finish(&mut self, (found, origin): Outcome<R>) -> Result<Solution<R>, Error> {
        let (reduced, source) = match found {
            Found::Reduced(reduced) => (reduced, None),
            Found::Signatures(mut source) => (
                algorithm::reduced_basis(&mut self.ws, &mut source.reducers)?,
                Some(*source),
            ),
        };
        Ok(Solution {
            reduced,
            source,
            origin,
        })
    }

    /// Whether this is the modulus, which results leave out.
    pub(crate) fn is_modulus(&self, g: &Element<R>) -> bool {
        self.modulus.as_ref() == Some(g.lc())
    }

    /// Rows that generate the syzygies, and the signature basis that shows it.
    ///
    /// A Koszul syzygy of two elements is a combination of those of the generators. So these and the
    /// reductions to zero are enough. Without `list_koszul` the rows are only the latter, and
    /// so they are for vectors, which have no Koszul syzygies.
    pub(crate) fn syzygies(
        &mut self,
        list_koszul: bool,
    ) -> Result<(Vec<Row>, SignatureBasis<R>), Error> {
        let source =
            algorithm::of_generators(&mut self.ws, &self.options, &self.generators, &mut None)?;
        let mut rows: Vec<Row> = source
            .syzygies
            .iter()
            .filter(|z| !z.koszul)
            .map(|z| z.row)
            .collect();
        if !list_koszul || self.ws.monomials.has_positions() {
            return Ok((rows, source));
        }
        for (j, g) in self.generators.iter().enumerate() {
            self.ws.budget.bytes += j * size_of::<Step<R>>();
            self.ws.spend(j)?;
            for f in &self.generators[..j] {
                rows.push(self.ws.steps.push(Step::Koszul(f.clone(), g.clone())));
            }
        }
        Ok((rows, source))
    }
}
