//! Our checked intersections, quotients and saturations over `ZZ` against Singular's unchecked ones.
//! Each system meets the same kinds of second ideal, so that nothing is picked.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use grobcert_certificates::sparse::{Polynomial, Problem};
use grobcert_certificates::{Order, Ring};

use crate::leads;
use crate::measure::Bench;
use crate::peers::{self, Peer, REDUCED};
use crate::process::{Failure, Outcome};
use crate::report::{self, NOTICEABLE, cell, figure, geometric_mean, line};
use crate::systems::System;

/// The systems that are taken if none are named.
pub const SYSTEMS: [&str; 5] = ["cyclic-5", "eco-7", "katsura-5", "noon-4", "reimer-4"];

/// Our command, and Singular's way to the same reduced basis. In some releases `sat` gives a list.
const OPERATIONS: [(&str, &str); 3] = [
    ("intersect", "G = std(intersect(I, J));"),
    ("quotient", "G = std(quotient(I, J));"),
    ("saturate", "list L = sat(I, J); G = std(L[1]);"),
];
const NAMED: usize = 4;

/// Two ideals, as lists of generators.
struct Case {
    name: String,
    first: Vec<String>,
    second: Vec<String>,
}

struct Trial {
    name: String,
    ours: Outcome,
    singular: Outcome,
}

/// The table, and whether we never crashed or disagreed with Singular.
pub fn measure(bench: &Bench, systems: &[System]) -> Result<(String, bool)> {
    let mut all = Vec::new();
    for System { name, problem, .. } in systems {
        let is_plain = problem.ring == Ring::Integers
            && problem.order == Order::grevlex(problem.vars.len())
            && problem.module.is_none();
        ensure!(
            is_plain && !problem.vars.is_empty() && problem.generators.len() > 1,
            "{name} is no ideal over ZZ in grevlex, with a variable and two generators"
        );
        let problem = peers::renamed(problem);
        all.push((cases(name, &problem), problem));
    }
    let mut table = line([
        "operation",
        "problems",
        "solved: ours, Singular",
        "only Singular",
        "ratio",
        "over",
        "ratio above 0.1 s",
        "over",
    ]);
    table += &line((0..8).map(|at| if at == 0 { "---" } else { "---:" }));
    let (mut notes, mut sound, limit) = (String::new(), true, bench.runner.limits.seconds);
    for operation in OPERATIONS {
        let mut trials = Vec::new();
        for (cases, problem) in &all {
            for case in cases {
                trials.push(run(bench, operation, problem, case)?);
            }
        }
        table += &row(operation.0, &trials, limit);
        notes += &losses(operation.0, &trials, limit);
        for trial in &trials {
            for (who, outcome) in [("grobcert", &trial.ours), ("Singular", &trial.singular)] {
                if let Some(fault) = report::fault(outcome) {
                    writeln!(
                        notes,
                        "- **`{}`, {}, {who}: {fault}**",
                        operation.0, trial.name
                    )?;
                }
            }
            sound &= report::fault(&trial.ours).is_none()
                && !matches!(trial.singular, Err(Failure::Wrong(_)));
        }
    }
    Ok((format!("{table}\n{notes}"), sound))
}

/// The system, and the system without its last generator, which has one dimension more. Each is
/// taken with each kind of second ideal.
fn cases(name: &str, problem: &Problem) -> Vec<Case> {
    let show = |f: &Polynomial| problem.display(f).to_string();
    let whole: Vec<_> = problem.generators.iter().map(show).collect();
    let (x, y) = (&problem.vars[0], &problem.vars[problem.vars.len() - 1]);
    let seconds = [
        ("6", vec!["6".to_owned()]),
        ("a variable", vec![y.clone()]),
        ("a quadric", vec![format!("{x}*{y} + 2*{y} - 1")]),
        ("all variables", problem.vars.clone()),
        (
            "two conics",
            vec![format!("4*{x}*{y} + 1"), format!("6*{x}^2 + 1")],
        ),
    ];
    let firsts = [("", &whole[..]), (" less one", &whole[..whole.len() - 1])];
    let mut cases = Vec::new();
    for (part, first) in firsts {
        cases.extend(seconds.iter().map(|(kind, second)| Case {
            name: format!("{name}{part} with {kind}"),
            first: first.to_vec(),
            second: second.clone(),
        }));
    }
    cases
}

fn run(
    bench: &Bench,
    (operation, computation): (&str, &str),
    problem: &Problem,
    case: &Case,
) -> Result<Trial> {
    let (runner, vars) = (&bench.runner, problem.vars.join(", "));
    let (first, second) = (case.first.join(",\n"), case.second.join(",\n"));
    let source = format!("vars: {vars}\n{first}\n");
    fs::write(runner.folder().join("problem.sys"), source)?;
    fs::write(runner.folder().join("other.sys"), &second)?;
    let mut command = Command::new(&bench.binaries.grobcert);
    command.args([operation, "problem.sys", "other.sys", "--threads", "1"]);
    let ours = bench.run(&command, 0)?;
    let printed = (ours.is_ok())
        .then(|| leads::read(runner.text("stdout")?.lines(), problem))
        .transpose()?;

    let input = format!(
        "LIB \"elim.lib\";\nring R = integer, ({vars}), dp;\nideal I = {first};\nideal J = {second};"
    );
    let script = peers::timed_singular(&input, REDUCED, computation, "1");
    let singular = match Peer::Singular.run_script(runner, &script)? {
        Ok((cost, reply)) => match printed.zip(reply.leads) {
            Some((printed, theirs)) => leads::confirm(problem, &printed, &theirs)?.map(|()| cost),
            None => Ok(cost),
        },
        Err(failure) => Err(failure),
    };
    let name = case.name.clone();
    eprintln!(
        "{operation} {name}: ours {}, Singular {}",
        cell(&ours),
        cell(&singular)
    );
    Ok(Trial {
        name,
        ours,
        singular,
    })
}

impl Trial {
    /// Singular's time over ours and the longer of the two, if either finished. A time-out counts as
    /// the limit.
    fn ratio(&self, limit: f64) -> Option<(f64, f64)> {
        let ours = report::seconds(&self.ours, limit)?;
        let singular = report::seconds(&self.singular, limit)?;
        (self.ours.is_ok() || self.singular.is_ok()).then(|| (singular / ours, ours.max(singular)))
    }
}

fn row(operation: &str, trials: &[Trial], limit: f64) -> String {
    let count = |test: fn(&Trial) -> bool| trials.iter().filter(|trial| test(trial)).count();
    let mut cells = vec![
        format!("`{operation}`"),
        trials.len().to_string(),
        format!(
            "{}, {}",
            count(|t| t.ours.is_ok()),
            count(|t| t.singular.is_ok())
        ),
        count(|t| t.ours.is_err() && t.singular.is_ok()).to_string(),
    ];
    for least in [0.0, NOTICEABLE] {
        let ratios = trials.iter().filter_map(|trial| trial.ratio(limit));
        let ratios: Vec<_> = ratios.filter(|r| r.1 > least).map(|r| r.0).collect();
        cells.extend([geometric_mean(&ratios), ratios.len().to_string()]);
    }
    line(cells)
}

fn losses(operation: &str, trials: &[Trial], limit: f64) -> String {
    let ratios = trials.iter().filter_map(|t| Some((t.ratio(limit)?.0, t)));
    let mut slower: Vec<_> = ratios.filter(|(ratio, _)| *ratio < 1.0).collect();
    slower.sort_by(|a, b| a.0.total_cmp(&b.0));
    let worst = slower.iter().take(NAMED).map(|(ratio, trial)| {
        let bound = if trial.ours.is_ok() { "" } else { "< " };
        format!("{} {bound}{}×", trial.name, figure(*ratio))
    });
    let mut text = format!("- `{operation}`: slower on {}", slower.len());
    if !slower.is_empty() {
        text += &format!(", worst {}", worst.collect::<Vec<_>>().join(", "));
    }
    text + ".\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::process::Cost;

    #[test]
    fn a_time_out_counts_as_the_limit_unless_both_have_one() {
        let outcome = |seconds: Option<f64>| {
            let seconds = seconds.ok_or(Failure::Timeout)?;
            Ok(Cost {
                seconds,
                processor_seconds: seconds,
                peak_bytes: 1,
            })
        };
        let trials = [
            ("instant", Some(0.016), Some(0.001)),
            ("won", Some(0.125), None),
            ("lost", None, Some(2.0)),
            ("hard", None, None),
        ]
        .map(|(name, ours, singular)| Trial {
            name: name.into(),
            ours: outcome(ours),
            singular: outcome(singular),
        });
        assert_eq!(
            row("op", &trials, 4.0),
            "| `op` | 4 | 2, 2 | 1 | 1.00× | 3 | 4.00× | 2 |\n"
        );
        assert_eq!(
            losses("op", &trials, 4.0),
            "- `op`: slower on 2, worst instant 0.0625×, lost < 0.500×.\n"
        );
    }
}
