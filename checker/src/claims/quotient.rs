//! I : (f₁, …, f_k). The module of (f₁, …, f_k, 1) and of I in each position holds (0, …, 0, a) just
//! if each a·fᵢ lies in I, and under `pot` a basis shows these vectors.

use grobcert_certificates::Order;
use grobcert_certificates::sparse::{Derived, Module, Polynomial, Position, Term};

use super::derived::{Pass, Reduced, constant};
use crate::fault::Origin;
use crate::kernel::Result;

/// The reduced basis in this order of (ideal) : (by), which is quotient `at` of its claim.
pub(super) fn quotient(
    pass: &mut Pass,
    order: &Order,
    ideal: &[&Polynomial],
    by: &[Polynomial],
    (at, evidence): (usize, &Derived),
) -> Result<Vec<Polynomial>> {
    let (problem, rank) = (pass.problem(), by.len() + 1);
    let mut derived = pass.derive(0, order.clone(), Some(Module::new(rank, Position::Pot)))?;
    let one = constant(problem, 1.into());
    derived.push(by.iter().chain([&one]).zip((0..).map(Some)))?;
    for position in 0..rank {
        (ideal.iter()).try_for_each(|&g| derived.push([(g, Some(position))]))?;
    }
    let (origin, basis) = (Origin::Quotient(at as u32), Reduced(&evidence.basis, 0));
    pass.visit(origin, &derived, &evidence.steps, &[&basis])?;

    let last = ((problem.vars.len() + by.len()) as u32, 1);
    let in_last_position = |term: &Term| {
        let mut factors = term.monomial.factors();
        (factors.next_back() == Some(last)).then(|| Term {
            coefficient: term.coefficient.clone(),
            monomial: factors.collect(),
        })
    };
    let entry = |vector: &Polynomial| vector.0.iter().map(in_last_position).collect::<Option<_>>();
    let entries = evidence.basis.polynomials().filter_map(entry);
    Ok(entries.map(Polynomial).collect())
}
