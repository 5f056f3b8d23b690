//! Sig-reduction, and the sigG-combinations that make Z a Sig-basis of syzygies.

use crate::Error;
use crate::algorithm::basis::{SignatureBasis, Syzygy};
use crate::signature::Signature;
use crate::sorting;
use crate::steps::Summand;
use crate::sum::Domain;
use crate::workspace::Workspace;

/// Keeps Z sigG-complete.
pub(super) struct Syzygies {
    /// How many members of Z have been combined with those before them.
    combined: usize,
    /// For each index, the positions of those of them whose signatures no other one divides.
    minimal: Vec<Vec<usize>>,
}

impl Syzygies {
    pub(super) fn new(roots: usize) -> Self {
        Self {
            combined: 0,
            minimal: vec![Vec::new(); roots],
        }
    }

    /// Adds sigG-combinations to Z until every one is sig-reducible.
    pub(super) fn make_sig_g_complete<R: Domain>(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<(), Error> {
        while let Some(z) = basis.syzygies.get(self.combined) {
            let new = self.combined;
            self.combined += 1;
            let minimal = &mut self.minimal[z.signature.index as usize];
            ws.spend(100 + 200 * minimal.len())?;
            let divides = |a: &Syzygy<R>, b: &Syzygy<R>| {
                (ws.monomials).divides(a.signature.monomial, b.signature.monomial)
                    && ws.ring.divides(&a.coefficient, &b.coefficient)
            };
            if minimal.iter().any(|&old| divides(&basis.syzygies[old], z)) {
                continue;
            }
            minimal.retain(|&old| !divides(z, &basis.syzygies[old]));
            let combinations: Vec<_> = (minimal.iter())
                .filter_map(|&old| SigGCombination::new(ws, z, &basis.syzygies[old]))
                .collect();
            minimal.push(new);
            // Divisors first, so that their multiples are not added.
            let combinations = sorting::sorted(combinations, |a, b| {
                (basis.order.cmp(&ws.monomials, a.signature, b.signature))
                    .then_with(|| ws.ring.compare_size(&a.coefficient, &b.coefficient))
            });
            for combination in combinations {
                ws.spend(basis.syzygies.len())?;
                combination.add_unless_sig_reducible(ws, basis);
            }
        }
        Ok(())
    }
}

/// The combination of two syzygies whose signature has the gcd of their coefficients and the lcm of
/// their monomials.
struct SigGCombination<R: Domain> {
    summands: [Summand<R>; 2],
    coefficient: R::Element,
    signature: Signature,
}

impl<R: Domain> SigGCombination<R> {
    /// `None` if one coefficient divides the other: it would be a multiple of one of the two.
    fn new(ws: &mut Workspace<R>, y: &Syzygy<R>, z: &Syzygy<R>) -> Option<Self> {
        let (ring, a, b) = (&*ws.ring, &y.coefficient, &z.coefficient);
        if ring.divides(a, b) || ring.divides(b, a) {
            return None;
        }
        let (u, v) = ring.bezout(a, b);
        let monomial = ws.monomials.lcm(y.signature.monomial, z.signature.monomial);
        Some(Self {
            coefficient: ring.add(&ring.mul(&u, a), &ring.mul(&v, b)),
            signature: Signature {
                monomial,
                ..z.signature
            },
            summands: [(u, y), (v, z)].map(|(coefficient, syzygy)| Summand {
                coefficient,
                monomial: ws.monomials.div(monomial, syzygy.signature.monomial),
                row: syzygy.row as u32,
            }),
        })
    }

    fn add_unless_sig_reducible(self, ws: &mut Workspace<R>, basis: &mut SignatureBasis<R>) {
        if !is_sig_reducible(ws, basis, &self.coefficient, self.signature) {
            let z = Syzygy {
                row: ws.record(self.summands.into()),
                coefficient: self.coefficient,
                signature: self.signature,
                // A combination of other syzygies is not needed among their generators.
                koszul: true,
            };
            basis.add_syzygy(&ws.monomials, z);
        }
    }
}

/// Whether the signature of one syzygy divides `coefficient · signature`.
pub(super) fn is_sig_reducible<R: Domain>(
    ws: &Workspace<R>,
    basis: &SignatureBasis<R>,
    coefficient: &R::Element,
    signature: Signature,
) -> bool {
    (basis.syzygies_dividing(&ws.monomials, signature))
        .any(|z| ws.ring.divides(&z.coefficient, coefficient))
}

/// Euclidean sig-reduction: takes the remainder of a signature's coefficient by that of a syzygy,
/// unless it is zero. The syzygy is left out of the element's step, where it would only lengthen
/// the cofactors: the cover theorem needs coefficients only modulo those of Z.
pub(super) fn sig_reduce<R: Domain>(
    ws: &Workspace<R>,
    basis: &SignatureBasis<R>,
    coefficient: &mut R::Element,
    signature: Signature,
) {
    let z = basis.syzygy_gcd(&ws.ring, &ws.monomials, signature);
    if !ws.ring.is_zero(&z) && !ws.ring.divides(&z, coefficient) {
        *coefficient = ws.ring.least_div_rem(coefficient, &z).1;
    }
}
