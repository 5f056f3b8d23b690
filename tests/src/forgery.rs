//! Changes to the answer of an inquiry. Most change several parts so
//! that they still fit each other, which a change in one place seldom does.

use grobcert_certificates::Integer;
use grobcert_certificates::sparse::{
    Certificate, Claim, Difference, Elementary, Group, Localised, LocalisedAnswer, Module,
    Operation, Position, Primes, Route,
};
use serde_json::{Value, json};

use crate::Choices;
use crate::mutation::{change_anywhere, edit_json, restate_mostly, to_json, use_format_2};

/// Makes a few changes. `neighbour` gives the true answer to a slightly different question.
pub fn forge(
    certificate: &mut Certificate,
    neighbour: impl Fn(&mut Choices) -> Option<Certificate>,
    choices: &mut Choices,
) {
    for _ in 0..choices.pick(&[1, 1, 2, 3]) {
        match choices.below(12) {
            0..3 => {
                if let Some(donor) = neighbour(choices) {
                    graft(certificate, donor, choices);
                }
            }
            3..6 => {
                if let Some(claim) = some(&mut certificate.claims, choices) {
                    shift(claim, choices);
                }
            }
            6 => match &mut certificate.problem.module {
                Some(_) if choices.one_in(2) => use_format_2(certificate, choices),
                module => *module = other_module(*module, choices),
            },
            _ => change_anywhere(certificate, choices),
        }
    }
    if choices.one_in(3) {
        edit_json(certificate, drop_all_evidence);
    }
    restate_mostly(certificate, choices);
}

fn some<'a, T>(list: &'a mut [T], choices: &mut Choices) -> Option<&'a mut T> {
    list.get_mut(choices.below(list.len().max(1)))
}

fn remove<T>(list: &mut Vec<T>, at: usize) -> Option<T> {
    (at < list.len()).then(|| list.remove(at))
}

fn other_module(module: Option<Module>, choices: &mut Choices) -> Option<Module> {
    let rank = module.map_or(0, |module| module.rank);
    let rank = choices.pick(&[rank, rank, rank.saturating_add(1), rank.saturating_sub(1)]);
    let position = choices.pick(&[Position::Top, Position::Pot]);
    (!choices.one_in(6)).then(|| Module::new(rank, position))
}

/// Leaves every basis, however deep it lies, to the pairs alone.
fn drop_all_evidence(node: &mut Value) {
    match node {
        Value::Object(fields) => {
            if let Some(evidence) = fields.get_mut("evidence") {
                *evidence = json!("pairs");
            }
            fields.values_mut().for_each(drop_all_evidence);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_all_evidence),
        _ => {}
    }
}

/// Takes the donor's whole proof for the own problem and question, or one part of its claim.
fn graft(certificate: &mut Certificate, donor: Certificate, choices: &mut Choices) {
    let (own, donor) = (to_json(certificate), to_json(&donor));
    let body = |tree: &Value| {
        tree["claims"]
            .as_array()?
            .last()?
            .as_object()?
            .values()
            .next()?
            .as_object()
            .cloned()
    };
    let (base, source, keys) = if choices.one_in(3) {
        let keys = body(&donor).map_or(Vec::new(), |fields| fields.keys().cloned().collect());
        (
            &own,
            &donor,
            keys.into_iter().filter(|_| choices.one_in(2)).collect(),
        )
    } else {
        (
            &donor,
            &own,
            ["other", "nonzero", "degree", "polynomial", "candidate"]
                .map(String::from)
                .to_vec(),
        )
    };
    edit_json(certificate, |tree| {
        *tree = base.clone();
        tree["problem"] = own["problem"].clone();
        let claim = tree["claims"]
            .as_array_mut()
            .and_then(|claims| claims.last_mut());
        let fields =
            claim.and_then(|claim| claim.as_object_mut()?.values_mut().next()?.as_object_mut());
        let parts = body(source).unwrap_or_default();
        for (key, value) in fields
            .into_iter()
            .flatten()
            .filter(|(key, _)| keys.contains(key))
        {
            if let Some(part) = parts.get(key) {
                *value = part.clone();
            }
        }
    });
}

/// Changes what is stated, together with the evidence that would show the change.
fn shift(claim: &mut Claim, choices: &mut Choices) {
    let at = choices.below(3);
    match claim {
        Claim::Intersection(operation)
        | Claim::Quotient(operation)
        | Claim::Saturation(operation) => {
            if choices.one_in(3) {
                *claim = choices.pick(&[Claim::Intersection, Claim::Quotient, Claim::Saturation])(
                    operation.clone(),
                );
            } else {
                shrink(operation, at, choices);
            }
        }
        Claim::Equal(claim) if choices.one_in(2) => {
            drop((remove(&mut claim.other, at), remove(&mut claim.rows, at)))
        }
        Claim::Equal(claim) => drop(remove(&mut claim.other_rows, at)),
        Claim::NotEqual(claim) if choices.one_in(2) => {
            drop(remove(&mut claim.basis.basis.elements, at))
        }
        Claim::NotEqual(claim) => {
            claim.difference = choices.pick(&[Difference::OnlyInProblem, Difference::OnlyInOther]);
            claim.index = at;
        }
        Claim::Localised(claim) => localised(claim, at, choices),
        Claim::Dimension(claim) => {
            remove(&mut claim.basis.basis.elements, at);
            claim.dimension = claim.dimension.saturating_add(choices.pick(&[0, 1, -1]));
        }
        Claim::Hilbert(claim) if choices.one_in(2) => claim.numerator.reverse(),
        Claim::Hilbert(claim) => drop(remove(&mut claim.basis.elements, at)),
        Claim::Primes(claim) => primes(claim, at, choices),
        Claim::Group(claim) => group(claim, at, choices),
        Claim::Basis(basis) => drop(remove(&mut basis.elements, at)),
        Claim::Syzygies(claim) => drop(remove(&mut claim.rows, at)),
        _ => {}
    }
}

/// Makes the result too small.
fn shrink(operation: &mut Operation, at: usize, choices: &mut Choices) {
    match (choices.below(4), &mut operation.start, &mut operation.route) {
        (0, Some(start), _) => drop(remove(&mut start.basis.elements, at)),
        (1, start @ Some(_), _) => *start = None,
        (0..3, _, Route::Quotients(chain)) if chain.len() > 1 => drop(remove(chain, at)),
        (_, _, route) => {
            let last = match route {
                Route::Elimination(derived) => Some(derived),
                Route::Quotients(chain) => chain.last_mut(),
                _ => None,
            };
            // The elements that give the result are the least of their basis.
            if let (Some(last), Some(_)) = (last, remove(&mut operation.basis, at)) {
                remove(&mut last.basis.elements, at);
            }
        }
    }
}

fn localised(claim: &mut Localised, at: usize, choices: &mut Choices) {
    use LocalisedAnswer::{Member, NoMultiple, NoPower, NotMember};
    match (choices.below(3), &mut claim.answer) {
        (0, _) => drop(remove(&mut claim.nonzero, at)),
        (_, Member(exponent, _)) => *exponent = at as u32,
        (1, NotMember(derived, no)) => {
            claim.answer = NoPower(derived.clone(), no.polynomial.clone())
        }
        (_, NotMember(derived, _) | NoMultiple(derived, _) | NoPower(derived, _)) => {
            drop(remove(&mut derived.basis.elements, at))
        }
        _ => {}
    }
}

fn primes(claim: &mut Primes, at: usize, choices: &mut Choices) {
    let extra = Integer::from(choices.pick(&[2, 3, 5, 7, 4, 6, 15, 1]));
    match choices.below(6) {
        0 => drop(remove(&mut claim.primes, at)),
        1 => drop((
            remove(&mut claim.primes, at),
            remove(&mut claim.quotients, at),
        )),
        2 => (claim.primes, claim.quotients) = (Vec::new(), Vec::new()),
        3 => claim.unfactored.extend(remove(&mut claim.primes, at)),
        4 => claim.unfactored.push(extra),
        _ => claim.primes.push(extra),
    }
    claim.primes.sort_by_key(Integer::to_i64);
}

fn group(claim: &mut Group, at: usize, choices: &mut Choices) {
    let (u, v) = (choices.below(3), choices.below(3));
    let mut number = || Integer::from(choices.pick(&[1, 0, -1, 2]));
    let matrix = Box::new([number(), number(), number(), number()]);
    let steps = [
        Elementary::AddRow(u, v, number()),
        Elementary::AddColumn(u, v, number()),
        Elementary::MixRows(u, v, matrix.clone()),
        Elementary::MixColumns(u, v, matrix),
    ];
    match choices.below(7) {
        0 => {
            remove(&mut claim.relations, at);
            remove(&mut claim.torsion, at);
            claim.free_rank = claim.free_rank.saturating_add(u as u64);
        }
        1 => (claim.steps, claim.torsion) = (Vec::new(), Vec::new()),
        2 => claim.degree = claim.degree.xor(Some(at as u32)),
        k => claim.steps.push(steps[k - 3].clone()),
    }
}
