//! Which algorithm runs, on which roots and under which module order.

use grobcert_certificates::ModuleOrder;

use super::weak::Weak;
use super::{SignatureAlgorithm, SignatureBasis, Target, reduced_basis};
use crate::Error;
use crate::monomial::MonomialOrder;
use crate::ring::Domain;
use crate::signature::SignatureOrder;
use crate::steps::Element;
use crate::workspace::Workspace;

/// A signature basis whose roots are the generators. It is unfinished if the target reached zero.
pub(crate) fn of_generators<R: Domain>(
    ws: &mut Workspace<R>,
    generators: &[Element<R>],
    mut target: Option<&mut Target<R>>,
) -> Result<SignatureBasis<R>, Error> {
    let order = SignatureOrder(ws.options.module_order.unwrap_or(ModuleOrder::Schreyer));
    let mut basis = SignatureBasis::new(order, generators.to_vec());
    let mut algorithm = super::start(ws, &basis);
    while advance(ws, &mut *algorithm, &mut basis, &mut target)? {}
    Ok(basis)
}

/// A signature basis whose roots generate the ideal. It is unfinished if the target reached zero.
pub(crate) fn of_ideal<R: Domain>(
    ws: &mut Workspace<R>,
    generators: &[Element<R>],
    mut target: Option<&mut Target<R>>,
) -> Result<SignatureBasis<R>, Error> {
    if !ws.options.may_choose() {
        return of_generators(ws, generators, target);
    }
    let order = ws.monomials.order().clone();
    if order.is_graded() || crate::knob("VIA", 0) == 0 {
        return with_restarts(ws, generators, target);
    }
    ws.monomials
        .set_order(MonomialOrder::grevlex(ws.monomials.variables()));
    let sorted: Vec<_> = generators.iter().map(|f| ws.sorted(f)).collect();
    let graded = with_restarts(ws, &sorted, target.as_deref_mut())?;
    let roots = reduced_basis(ws, graded.reducers.elements())?;
    ws.monomials.set_order(order);
    let mut roots: Vec<_> = roots.iter().map(|g| ws.sorted(g)).collect();
    if crate::knob("VIA", 0) == 2 {
        roots.extend_from_slice(generators);
    }
    with_restarts(ws, &roots, target)
}

fn with_restarts<R: Domain>(
    ws: &mut Workspace<R>,
    generators: &[Element<R>],
    mut target: Option<&mut Target<R>>,
) -> Result<SignatureBasis<R>, Error> {
    let mut roots = generators.to_vec();
    let lead = |f: &Element<R>| {
        if f.is_zero() {
            crate::monomial::Monomial::ONE
        } else {
            f.lm()
        }
    };
    match crate::knob("GEN", 0) {
        1 => roots.reverse(),
        2 => roots.sort_by(|a, b| ws.monomials.cmp(lead(a), lead(b))),
        3 => roots.sort_by(|a, b| ws.monomials.cmp(lead(b), lead(a))),
        4 => roots.sort_by_key(|a| a.value.len()),
        _ => {}
    }
    let mut floor = crate::knob("FLOOR", 16) as usize;
    let mut order = match crate::knob("FIRST", 0) {
        1 => ModuleOrder::Pot,
        2 => ModuleOrder::Top,
        _ => ModuleOrder::Schreyer,
    };
    loop {
        let mut basis = SignatureBasis::new(SignatureOrder(order), roots);
        order = ModuleOrder::Schreyer;
        let mut weak = Weak::new(ws, &basis);
        let mut minimal: Vec<Element<R>> = Vec::new();
        let mut seen = 0;
        loop {
            if !advance(ws, &mut weak, &mut basis, &mut target)? {
                return Ok(basis);
            }
            if seen == basis.elements.len() {
                continue;
            }
            for g in &basis.elements[seen..] {
                let g = &g.element;
                let divides = |f: &Element<R>, g: &Element<R>| {
                    ws.monomials.divides(f.lm(), g.lm()) && ws.ring.divides(f.lc(), g.lc())
                };
                if !minimal.iter().any(|f| divides(f, g)) {
                    minimal.retain(|f| !divides(g, f));
                    minimal.push(g.clone());
                }
            }
            let fresh = seen < basis.elements.len();
            seen = basis.elements.len();
            let w = |g: &Element<R>| {
                if crate::knob("WT", 0) == 1 {
                    g.value.len()
                } else {
                    g.value.words()
                }
            };
            let light = fresh
                && minimal.iter().map(w).sum::<usize>() * 100
                    <= crate::knob("MINW", 0) as usize
                        * basis.elements.iter().map(|g| w(&g.element)).sum::<usize>();
            if seen > floor
                && (light || minimal.len() * 100 <= crate::knob("MINP", 38) as usize * seen)
            {
                break;
            }
        }
        floor += floor / 8;
        roots = reduced_basis(ws, basis.reducers.elements())?;
        if crate::knob("THIN", 0) == 1 {
            roots.retain(|g| minimal.iter().any(|f| f.lm() == g.lm()));
        }
        if crate::knob("BL", 0) == 1 {
            eprintln!(
                "restart {}/{} roots {} words {} work {}",
                minimal.len(),
                seen,
                roots.len(),
                roots.iter().map(|g| g.value.words()).sum::<usize>(),
                ws.budget.work / 1000000
            );
        }
        roots.extend_from_slice(generators);
    }
}

/// Takes one step. Returns false when the basis is finished or the target has reached zero.
fn advance<R: Domain>(
    ws: &mut Workspace<R>,
    algorithm: &mut dyn SignatureAlgorithm<R>,
    basis: &mut SignatureBasis<R>,
    target: &mut Option<&mut Target<R>>,
) -> Result<bool, Error> {
    let known = basis.elements.len();
    let more = algorithm.advance(ws, basis)?;
    let Some(target) = target else {
        return Ok(more);
    };
    target.offer(
        ws,
        basis.elements[known..].iter().map(|g| &g.element),
        &mut basis.reducers,
    )?;
    Ok(more && !target.remainder.is_zero())
}
