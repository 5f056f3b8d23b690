//! Generators of all syzygies.

use grobcert_certificates::sparse::{Claim, Completeness, Syzygies};
use grobcert_certificates::{Block, Order};

use super::asked::Asked;
use crate::Error;
use crate::ring::Certified;
use crate::sum::Domain;

/// Beyond so many generators, a compact answer does not list their Koszul syzygies.
const MOST_LISTED: usize = 256;

pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    expand: bool,
) -> Result<Vec<Claim>, Error> {
    let (own, variables) = (
        asked.ideal.ws.monomials.order().clone(),
        asked.problem.vars.len(),
    );
    // The module is the same in every order, and far cheaper in a graded one.
    let detour = !own.is_graded() && asked.ideal.options.may_choose();
    let mut order = asked.problem.order.clone();
    if detour {
        order = Order(vec![Block::Grevlex(variables)]);
        asked.ideal.set_order(own.with_grevlex());
    }
    let with_koszul = !expand
        && !asked.ideal.options.format_1
        && asked.problem.module.is_none()
        && asked.ideal.rank() > MOST_LISTED;
    let (rows, source) = asked.ideal.syzygies(!with_koszul)?;
    asked.note(&source);
    if detour {
        asked.ideal.set_order(own);
    }
    let mut vectors = expand.then(|| asked.vectors(&rows)).transpose()?;
    if let Some(vectors) = &mut vectors {
        vectors.retain(|vector| vector.iter().any(|entry| !entry.0.is_empty()));
    }
    Ok(vec![Claim::Syzygies(Syzygies {
        rows,
        vectors,
        complete: Some(Completeness {
            with_koszul,
            order,
            cover: source.evidence(),
        }),
    })])
}
