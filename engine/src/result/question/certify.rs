//! Whether a candidate is a strong Gröbner basis of the ideal.

use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::{Basis, Claim, Flaw, NotBasis};

use super::asked::Asked;
use crate::Error;
use crate::algorithm::Usage;
use crate::element::Element;
use crate::monomial::LeadIndex;
use crate::reduction::Reducers;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    candidate: &[model::Polynomial],
) -> Result<Vec<Claim>, Error> {
    let (candidate, targets): (Vec<_>, Vec<_>) = candidate
        .iter()
        .map(|f| asked.target(f))
        .collect::<Result<_, _>>()?;
    let solution = asked.solve(Usage::Compact)?;
    let mut reducers = Reducers::plain(&asked.ideal.ws.monomials, &solution.reduced);
    let (mut rows, mut leads) = (Vec::new(), Vec::new());
    for (index, mut target) in targets.into_iter().enumerate() {
        let ws = &mut asked.ideal.ws;
        // Modulo n, a leading coefficient is an associate of its gcd with n.
        let n = asked
            .ideal
            .modulus
            .clone()
            .unwrap_or_else(|| ws.ring.zero());
        leads.extend(
            target
                .remainder
                .terms()
                .next()
                .map(|(m, c)| (m, ws.ring.gcd(c, &n))),
        );
        target.reduce(ws, &mut reducers)?;
        if !target.remainder.is_zero() {
            let flaw = Flaw::Outside {
                index,
                normal_form: asked.encode(&target.remainder),
                row: None,
            };
            return Ok(vec![
                Claim::Basis(asked.state(&solution)),
                Claim::NotBasis(NotBasis { candidate, flaw }),
            ]);
        }
        rows.push(target.into_row(ws));
    }
    let ws = &asked.ideal.ws;
    let mut index = LeadIndex::default();
    for (m, _) in &leads {
        index.push(&ws.monomials, *m);
    }
    let led = |g: &Element<R>| {
        let divisors = index.divisors(&ws.monomials, g.lm());
        (divisors.iter()).any(|&k| ws.ring.divides(&leads[k as usize].1, g.lc()))
    };
    if let Some(missing) = solution
        .reduced
        .iter()
        .find(|g| !asked.ideal.is_modulus(g) && !led(g))
    {
        return Ok(vec![Claim::NotBasis(NotBasis {
            candidate,
            flaw: Flaw::MissingLeadingTerm(asked.element(missing)),
        })]);
    }
    let own = asked.state(&solution);
    let reduced = own
        .elements
        .iter()
        .map(|element| &element.polynomial)
        .eq(&candidate);
    let elements = candidate
        .into_iter()
        .zip(rows)
        .map(|(polynomial, row)| model::Element { polynomial, row })
        .collect();
    Ok(vec![Claim::Basis(Basis {
        elements,
        reduced,
        evidence: own.evidence,
    })])
}
