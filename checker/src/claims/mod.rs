//! The obligations of each kind of claim. Those of `member` are in the core.

mod basis;
mod cofactors;
mod converted;
mod coprime;
mod derived;
mod dimension;
mod elimination;
mod equal;
mod group;
mod hilbert;
mod localised;
mod no_multiple;
mod no_power;
mod not_basis;
mod not_member;
mod operation;
mod power;
mod primes;
mod quotient;
mod smith;
mod syzygies;

use grobcert_certificates::sparse::Claim;

use crate::budget::Budget;
use crate::fault::Fault;
use crate::kernel::Result;
use crate::kernel::context::Obligations;
use derived::Deriving;
use operation::Kind;

/// Visits the claims in turn, until one fails.
pub(crate) fn each(
    claims: &[Claim],
    budget: &Budget,
    mut visit: impl FnMut(&dyn Obligations) -> Result<()>,
) -> Result<()> {
    claims.iter().enumerate().try_for_each(|(position, claim)| {
        budget.poll()?;
        let outcome = match claim {
            Claim::Basis(claim) => visit(claim),
            Claim::Cofactors(vectors) => visit(&cofactors::Cofactors(vectors, claims)),
            Claim::Syzygies(claim) => visit(claim),
            Claim::Member(claim) if claim.power > 1 => visit(&power::Power(claim)),
            Claim::Member(claim) => visit(claim),
            Claim::NotMember(claim) => visit(claim),
            Claim::NoMultiple(claim) => visit(claim),
            Claim::NoPower(claim) => visit(claim),
            Claim::Elimination(claim) => visit(claim),
            Claim::NotBasis(claim) => visit(claim),
            Claim::Equal(claim) => visit(&Deriving(claim, budget)),
            Claim::NotEqual(claim) => visit(&Deriving(claim, budget)),
            Claim::Intersection(claim) => visit(&Deriving((Kind::Intersection, claim), budget)),
            Claim::Quotient(claim) => visit(&Deriving((Kind::Quotient, claim), budget)),
            Claim::Saturation(claim) => visit(&Deriving((Kind::Saturation, claim), budget)),
            Claim::Localised(claim) => visit(&Deriving(claim, budget)),
            Claim::Dimension(claim) => visit(claim),
            Claim::Hilbert(claim) => visit(claim),
            Claim::Primes(claim) => visit(&Deriving(claim, budget)),
            Claim::Group(claim) => visit(claim),
            _ => Err(Fault::Unknown.into()),
        };
        outcome.map_err(|stop| stop.in_claim(position))
    })
}
