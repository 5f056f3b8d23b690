//! A signature basis under construction: the sets G and Z of the cover theorem.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::Cover;

use crate::element::Element;
use crate::monomial::{LeadIndex, Monomial, Monomials, Screened};
use crate::reduction::Reducers;
use crate::signature::{Ratio, Signature, SignatureOrder};
use crate::steps::Step;
use crate::sum::Domain;
use crate::workspace::Workspace;

/// A non-zero element with its signature `coefficient · signature`.
pub(crate) struct Labelled<R: Domain> {
    pub(crate) element: Element<R>,
    pub(crate) coefficient: R::Element,
    pub(crate) signature: Signature,
}

impl<R: Domain> Labelled<R> {
    #[inline]
    pub(crate) fn ratio(&self) -> Ratio {
        Ratio {
            signature: self.signature,
            lead: self.element.lm(),
        }
    }
}

pub(crate) struct Syzygy<R: Domain> {
    pub(crate) row: Row,
    pub(crate) coefficient: R::Element,
    pub(crate) signature: Signature,
    pub(crate) koszul: bool,
}

/// Signature monomials at one index, each with its position in G or in Z.
#[derive(Clone, Default)]
struct Index(Vec<(Screened, u32)>);

impl Index {
    fn dividing<'a>(
        &'a self,
        monomials: &'a Monomials,
        m: Monomial,
    ) -> impl Iterator<Item = usize> + 'a {
        let mask = monomials.mask(m);
        (self.0.iter())
            .filter(move |(divisor, _)| divisor.divides(monomials, m, mask))
            .map(|&(_, position)| position as usize)
    }
}

pub(crate) struct SignatureBasis<R: Domain> {
    pub(crate) order: SignatureOrder,
    pub(crate) roots: Vec<Element<R>>,
    pub(crate) elements: Vec<Labelled<R>>,
    /// The leading monomials of the elements.
    pub(super) leads: LeadIndex,
    pub(crate) syzygies: Vec<Syzygy<R>>,
    /// Whether Z is understood to hold the Koszul syzygies of all coprime pairs.
    pub(super) unlisted_koszul: bool,
    /// The elements, and whatever else reduction has made from them.
    pub(crate) reducers: Reducers<R>,
    elements_at: Vec<Index>,
    syzygies_at: Vec<Index>,
}

impl<R: Domain> SignatureBasis<R> {
    pub(crate) fn new(order: SignatureOrder, roots: Vec<Element<R>>, threads: usize) -> Self {
        Self {
            order,
            elements: Vec::new(),
            leads: LeadIndex::default(),
            syzygies: Vec::new(),
            unlisted_koszul: false,
            reducers: Reducers::new(order, threads),
            elements_at: vec![Index::default(); roots.len()],
            syzygies_at: vec![Index::default(); roots.len()],
            roots,
        }
    }

    /// The signature e_index.
    pub(crate) fn unit(&self, index: usize) -> Signature {
        self.order.unit(index, &self.roots[index])
    }

    pub(crate) fn add_element(&mut self, monomials: &Monomials, g: Labelled<R>) {
        let Signature { index, monomial } = g.signature;
        let peers = &mut self.elements_at[index as usize].0;
        let at = peers.partition_point(|&(_, peer)| {
            let peer = self.elements[peer as usize].ratio();
            self.order.cmp_ratios(monomials, peer, g.ratio()).is_gt()
        });
        peers.insert(
            at,
            (
                Screened::new(monomials, monomial),
                self.elements.len() as u32,
            ),
        );
        self.reducers
            .insert(monomials, g.element.clone(), Some(g.signature));
        self.leads.push(monomials, g.element.lm());
        self.elements.push(g);
    }

    pub(crate) fn add_syzygy(&mut self, monomials: &Monomials, z: Syzygy<R>) {
        let Signature { index, monomial } = z.signature;
        self.syzygies_at[index as usize].0.push((
            Screened::new(monomials, monomial),
            self.syzygies.len() as u32,
        ));
        self.syzygies.push(z);
    }

    /// The positions of the elements whose signature monomials divide σ, by the leading
    /// monomial of their multiples at σ, ascending; among equals the newest first.
    pub(crate) fn elements_dividing<'a>(
        &'a self,
        monomials: &'a Monomials,
        sigma: Signature,
    ) -> impl Iterator<Item = usize> + 'a {
        self.elements_at[sigma.index as usize].dividing(monomials, sigma.monomial)
    }

    /// The syzygies whose signature monomials divide σ.
    pub(crate) fn syzygies_dividing<'a>(
        &'a self,
        monomials: &'a Monomials,
        sigma: Signature,
    ) -> impl Iterator<Item = &'a Syzygy<R>> {
        self.syzygies_at[sigma.index as usize]
            .dividing(monomials, sigma.monomial)
            .map(|position| &self.syzygies[position])
    }

    /// The gcd of the signature coefficients of the syzygies that divide σ.
    pub(crate) fn syzygy_gcd(
        &self,
        ring: &R,
        monomials: &Monomials,
        sigma: Signature,
    ) -> R::Element {
        let mut gcd = ring.zero();
        for z in self.syzygies_at[sigma.index as usize].dividing(monomials, sigma.monomial) {
            let coefficient = &self.syzygies[z].coefficient;
            if !ring.divides(&gcd, coefficient) {
                gcd = ring.gcd(&gcd, coefficient);
                if ring.is_one(&gcd) {
                    break;
                }
            }
        }
        gcd
    }

    /// Adds the Koszul syzygies of these pairs of positions in G.
    pub(crate) fn add_koszul_syzygies(&mut self, ws: &mut Workspace<R>, pairs: &[(usize, usize)]) {
        for &(g, h) in pairs {
            let (g, h) = (&self.elements[g], &self.elements[h].element);
            let z = Syzygy {
                row: ws.steps.push(Step::Koszul(g.element.clone(), h.clone())),
                coefficient: ws.ring.mul(h.lc(), &g.coefficient),
                signature: g.signature.times(h.lm(), &mut ws.monomials),
                koszul: true,
            };
            self.add_syzygy(&ws.monomials, z);
        }
    }

    /// Adds the Koszul syzygy of a root with n, the first root. With it every J at that index holds n,
    /// so the coefficients of signatures count only modulo n.
    pub(crate) fn add_modulus_syzygy(&mut self, ws: &mut Workspace<R>, index: usize) {
        let (root, n) = (&self.roots[index], &self.roots[0]);
        if index > 0 && !root.is_zero() {
            let z = Syzygy {
                row: ws.steps.push(Step::Koszul(root.clone(), n.clone())),
                coefficient: n.lc().clone(),
                signature: self.unit(index),
                koszul: true,
            };
            self.add_syzygy(&ws.monomials, z);
        }
    }

    /// The F5 criterion: the pairs of positions in G whose Koszul syzygies make `gcd`, the present
    /// [`Self::syzygy_gcd`] at σ, smaller, as they do here. Looking for them only when a reduction
    /// is at stake keeps Z, and so the certificate, small.
    pub(crate) fn koszul_pairs(
        &mut self,
        ws: &mut Workspace<R>,
        sigma: Signature,
        gcd: &mut R::Element,
    ) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        if ws.monomials.has_positions() {
            return pairs;
        }
        for position in self
            .elements_dividing(&ws.monomials, sigma)
            .collect::<Vec<_>>()
        {
            let g = &self.elements[position];
            if ws.ring.divides(gcd, &g.coefficient) {
                continue;
            }
            // The syzygy of g and h has the signature lt(h)·sig(g) if h has the smaller ratio.
            let t = ws.monomials.div(sigma.monomial, g.signature.monomial);
            let reach = self.reducers.gcd_at(&ws.ring, &ws.monomials, t, None);
            if ws.ring.divides(gcd, &ws.ring.mul(&reach, &g.coefficient)) {
                continue;
            }
            for other in self.leads.divisors(&ws.monomials, t) {
                let h = &self.elements[other as usize];
                if (self.order.cmp_ratios(&ws.monomials, h.ratio(), g.ratio())).is_ge() {
                    continue;
                }
                let coefficient = ws.ring.mul(h.element.lc(), &g.coefficient);
                if !ws.ring.divides(gcd, &coefficient) {
                    *gcd = ws.ring.gcd(gcd, &coefficient);
                    pairs.push((position, other as usize));
                }
            }
        }
        pairs
    }

    pub(crate) fn evidence(&self) -> Cover {
        Cover {
            module_order: self.order.module,
            roots: self.roots.iter().map(|root| root.row).collect(),
            elements: self.elements.iter().map(|g| g.element.row).collect(),
            syzygies: self.syzygies.iter().map(|z| z.row).collect(),
            unlisted_koszul: self.unlisted_koszul,
        }
    }
}
