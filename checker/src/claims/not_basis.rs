//! The claim `not_basis`: the candidate leaves the ideal, or misses one of its leading terms.

use grobcert_certificates::sparse::{Flaw, NotBasis};

use super::not_member::{outside, shape_of_division};
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::leads::Term;
use crate::kernel::monomial::Monomial;
use crate::kernel::reducers::Reducers;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

impl Obligations for NotBasis {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.stated(&self.candidate)?;
        match &self.flaw {
            Flaw::Outside {
                index,
                normal_form,
                row,
            } => {
                let polynomial = self
                    .candidate
                    .get(*index)
                    .ok_or(Fault::NoSuchCandidate(*index))?;
                shape_of_division(shape, [polynomial, normal_form], *row)
            }
            Flaw::MissingLeadingTerm(element) => {
                shape.rows([&element.row])?;
                shape.stated([&element.polynomial])
            }
            _ => Err(Fault::Unknown.into()),
        }
    }

    fn check(&self, context: &Context) -> Result<()> {
        match &self.flaw {
            Flaw::Outside {
                index,
                normal_form,
                row,
            } => outside(context, [&self.candidate[*index], normal_form], *row),
            Flaw::MissingLeadingTerm(element) => {
                context.element(element)?;
                let lead = element.polynomial.0.first().ok_or(Fault::ZeroWitness)?;
                let lead = Term {
                    coefficient: context.space.domain.load(&lead.coefficient)?,
                    monomial: Monomial::load(lead),
                };
                let (order, n) = (context.order.clone(), context.n.as_ref());
                let candidate = Reducers::new(context.space, order, self.candidate.iter(), n)?;
                ensure(candidate.leads.divisor(&lead)?.is_none(), Fault::Reducible)
            }
            _ => Err(Fault::Unknown.into()),
        }
    }
}
