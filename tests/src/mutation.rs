//! Changes to a certificate that keep its syntax. They work on its JSON form, and so reach every
//! field of every claim.

use grobcert_certificates::sparse::{
    Certificate, Claim, Cover, Elimination, Evidence, Problem, Step,
};
use grobcert_certificates::{Block, Encoding, Row};
use serde_json::{Value, json};

use crate::{Choices, System, reference};

/// Makes a few changes to a certificate about the system.
pub fn mutate(certificate: &mut Certificate, system: &System, choices: &mut Choices) {
    for _ in 0..=choices.below(3) {
        match choices.below(8) {
            0 => drop_evidence(certificate),
            1 => swap_problem(certificate, system.clone(), choices),
            2 | 3 => use_format_2(certificate, choices),
            _ => change_anywhere(certificate, choices),
        }
    }
    restate_mostly(certificate, choices);
}

pub fn to_json(certificate: &Certificate) -> Value {
    let mut bytes = Vec::new();
    certificate
        .write_format_2(&mut bytes, Encoding::Json)
        .expect("the certificate can be written");
    serde_json::from_slice(&bytes).expect("it is JSON")
}

/// Edits the JSON form, unless it can then no longer be read.
pub fn edit_json(certificate: &mut Certificate, edit: impl FnOnce(&mut Value)) {
    let mut tree = to_json(certificate);
    edit(&mut tree);
    if let Ok(changed) = Certificate::read(tree.to_string().as_bytes()) {
        *certificate = changed;
    }
}

pub fn change_anywhere(certificate: &mut Certificate, choices: &mut Choices) {
    let part = match choices.pick(&["claims", "claims", "claims", "steps", "problem"]) {
        "steps" if certificate.steps.is_empty() => "claims",
        part => part,
    };
    edit_json(certificate, |tree| change(&mut tree[part], choices));
}

pub fn restate_mostly(certificate: &mut Certificate, choices: &mut Choices) {
    if !choices.one_in(4) {
        // What cannot be restated is still worth checking.
        let _ = reference::restate(certificate);
    }
}

/// Claims less, which leaves fewer obligations to notice another change.
fn drop_evidence(certificate: &mut Certificate) {
    for claim in &mut certificate.claims {
        match claim {
            Claim::Basis(basis) | Claim::Elimination(Elimination { basis, .. }) => {
                (basis.reduced, basis.evidence) = (false, Evidence::Absent)
            }
            Claim::Syzygies(claim) => claim.vectors = None,
            Claim::Member(claim) => claim.cofactors = None,
            _ => {}
        }
    }
}

/// Says what only format 2 can say, and leaves out the Koszul rows that this may make needless.
pub fn use_format_2(certificate: &mut Certificate, choices: &mut Choices) {
    let (first, steps) = (certificate.problem.first_rows(), &certificate.steps);
    let thin = |rows: &mut Vec<Row>, choices: &mut Choices| {
        let step = |row: Row| steps.get(row.checked_sub(first)?);
        rows.retain(|&row| !matches!(step(row), Some(Step::Koszul(..))) || choices.one_in(4));
    };
    let unlist = |cover: &mut Cover, choices: &mut Choices| {
        cover.unlisted_koszul = !choices.one_in(4);
        thin(&mut cover.syzygies, choices);
    };
    for claim in &mut certificate.claims {
        if let Some(row) = reference::row_of(claim) {
            *row = Some(choices.below(first + steps.len() + 1));
        }
        match claim {
            Claim::Basis(basis) | Claim::Elimination(Elimination { basis, .. }) => {
                match &mut basis.evidence {
                    Evidence::Cover(cover) if !choices.one_in(3) => unlist(cover, choices),
                    evidence => *evidence = Evidence::Pairs,
                }
            }
            Claim::Syzygies(claim) => {
                thin(&mut claim.rows, choices);
                if let Some(complete) = &mut claim.complete {
                    complete.with_koszul = !choices.one_in(3);
                    unlist(&mut complete.cover, choices);
                }
            }
            _ => {}
        }
    }
}

/// Passes the steps and claims off as those of a neighbouring problem.
fn swap_problem(certificate: &mut Certificate, mut system: System, choices: &mut Choices) {
    match choices.below(3) {
        0 if !system.generators.is_empty() => {
            let k = choices.below(system.generators.len());
            let (old, term) = (&system.generators[k], system.term(choices));
            system.generators[k] = format!("({old}) {} ({term})", choices.pick(&["+", "*"]));
            certificate.problem.generators = Problem::from(&system.problem()).generators;
        }
        1 => {
            system.order = System::order(choices, system.vars.len());
            certificate.problem.order = system.problem().order;
            let unused = certificate
                .problem
                .vars
                .len()
                .saturating_sub(system.vars.len());
            certificate.problem.order.0.push(Block::Lex(unused));
        }
        _ => {
            let rings = [
                "ZZ", "QQ", "GF(5)", "ZZ/4", "ZZ/24", "ZZ[i]", "QQ[t]", "GF(5)[t]",
            ];
            (system.ring, system.generators) = (choices.pick(&rings).to_owned(), Vec::new());
            certificate.problem.ring = system.problem().ring;
        }
    }
}

/// Walks down the tree, and changes the node where it stops.
fn change(node: &mut Value, choices: &mut Choices) {
    match node {
        Value::Object(fields) if !fields.is_empty() => {
            let k = choices.below(fields.len());
            change(fields.values_mut().nth(k).expect("k is in range"), choices);
        }
        Value::Array(items) if !items.is_empty() => {
            let (a, b) = (choices.below(items.len()), choices.below(items.len()));
            match choices.below(if items[a].get(0).is_some() || items[a].is_object() {
                16
            } else {
                7
            }) {
                0 => drop(items.remove(a)),
                1 => items.insert(b, items[a].clone()),
                2 => items.swap(a, b),
                3 => items[b] = items[a].clone(),
                _ => change(&mut items[a], choices),
            }
        }
        Value::Array(items) => items.push(json!(choices.below(8))),
        Value::Bool(flag) => *flag = !*flag,
        Value::Number(number) => {
            let n = number.as_u64().unwrap_or(0);
            let near = [
                n.wrapping_add(1),
                n.saturating_sub(1),
                0,
                1,
                2,
                n / 2,
                n.wrapping_add(2),
            ];
            let far = [
                n ^ 1 << 7,
                n ^ 1 << 8,
                n ^ 1 << 16,
                n ^ 1 << 31,
                u32::MAX.into(),
                u64::MAX,
            ];
            *node = json!(if choices.one_in(6) {
                choices.pick(&far)
            } else {
                choices.pick(&near)
            });
        }
        Value::String(text) => {
            *text = match text.parse::<i128>() {
                Ok(n) => {
                    let others = [
                        n.wrapping_neg(),
                        n.wrapping_mul(2),
                        n.wrapping_add(1),
                        n / 2,
                        1,
                        0,
                        n ^ 1 << 64,
                    ];
                    choices.pick(&others).to_string()
                }
                Err(_) => choices
                    .pick(&["pot", "top", "schreyer", "1", "1/2", "x", "t"])
                    .to_owned(),
            };
        }
        _ => *node = json!("2"),
    }
}
