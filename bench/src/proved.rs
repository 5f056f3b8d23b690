//! The proved checker beside `grobcert-check`, in processor time on the same JSON certificates.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};

use crate::measure::Bench;
use crate::process::{Cost, Failure, Outcome, median};
use crate::report::{cell, fault, figure, line, size};
use crate::{systems, workloads};

const METHODS: [&str; 2] = ["pairs", "cover"];

/// A problem file, with a polynomial and whether it is a member unless the basis is asked for.
pub struct Case {
    pub name: String,
    pub source: Vec<u8>,
    pub goal: Option<(String, bool)>,
    pub ring: Option<String>,
}

/// What the names stand for: workloads, or else systems over each of the rings.
pub fn select(names: &[String], rings: &[String]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for name in names {
        if let Ok(selection) = workloads::select(std::slice::from_ref(name)) {
            let all = selection.iter().flat_map(workloads::Series::problems);
            cases.extend(all.map(|(name, text, goal)| Case {
                name,
                source: text.into_bytes(),
                goal,
                ring: None,
            }));
            continue;
        }
        for ring in (rings.iter().map(Some)).chain(rings.is_empty().then_some(None)) {
            let all = systems::load(name, ring.map(String::as_str))?;
            cases.extend(all.into_iter().map(|system| Case {
                name: system.name,
                source: system.source,
                goal: None,
                ring: ring.cloned(),
            }));
        }
    }
    Ok(cases)
}

/// Leaves the certificate as `a.json` in the runner's folder.
fn certify(bench: &Bench, case: &Case) -> Result<Outcome> {
    let folder = bench.runner.folder();
    fs::write(folder.join("a.sys"), &case.source)?;
    let mut command = Command::new(&bench.binaries.grobcert);
    match &case.goal {
        Some((goal, _)) => {
            fs::write(folder.join("a.poly"), goal)?;
            command.args(["member", "a.sys", "--from", "a.poly", "--compact"])
        }
        None => command.args(["basis", "a.sys"]),
    };
    command.args(["--cert", "a.json", "--no-check", "--threads", "1"]);
    command.args(case.ring.iter().flat_map(|ring| ["--ring", ring]));
    bench.run(&command, matches!(case.goal, Some((_, false))).into())
}

fn on_processor(cost: Cost) -> Cost {
    Cost {
        seconds: cost.processor_seconds,
        ..cost
    }
}

/// The table, and whether no program crashed or rejected a certificate.
pub fn measure(bench: &Bench, cases: &[Case]) -> Result<(String, bool)> {
    let proved = bench.binaries.checker.with_file_name("grobcert-proved");
    let proved = proved.canonicalize();
    let proved = proved.context("no grobcert-proved beside grobcert-check; run proof/build")?;
    let heads = METHODS.map(|m| [format!("{m}: Rust"), "proved".into(), "ratio".into()]);
    let mut text = line(
        ["problem".into(), "certificate".into()]
            .iter()
            .chain(heads.as_flattened()),
    );
    text += &line(["---"].into_iter().chain(["---:"; 7]));
    let (mut sound, mut logarithms, mut cut) = (true, [Vec::new(), Vec::new()], [0, 0]);
    for case in cases {
        let made = certify(bench, case)?;
        sound &= fault(&made).is_none();
        if made.is_err() {
            text += &line([&case.name, &cell(&made), "", "", "", "", "", ""]);
            continue;
        }
        let bytes = fs::metadata(bench.runner.folder().join("a.json"))?.len();
        let mut cells = vec![case.name.clone(), size(bytes)];
        for (k, method) in METHODS.into_iter().enumerate() {
            let rust = bench.check("a.json", method, 1)?.map(on_processor);
            let mut command = Command::new(&proved);
            command.args(["a.json", "--method", method]);
            let ours = median(bench.runs, || bench.run(&command, 0))?.map(on_processor);
            sound &= fault(&rust).or(fault(&ours)).is_none();
            // A run that was cut off counts with the limit, so that a loss is never left out.
            let (seconds, mark) = match &ours {
                Ok(cost) => (Some(cost.seconds), ""),
                Err(Failure::Timeout) => (Some(bench.runner.limits.seconds), "> "),
                Err(_) => (None, ""),
            };
            let ratio = seconds.zip(rust.as_ref().ok()).map(|(a, b)| a / b.seconds);
            cut[k] += usize::from(rust.is_ok() && ours.is_err());
            logarithms[k].extend(ratio.map(f64::ln));
            let ratio = ratio.map_or(String::new(), |r| format!("{mark}{}×", figure(r)));
            cells.extend([cell(&rust), cell(&ours), ratio]);
        }
        eprintln!("{}", cells.join(" | "));
        text += &line(cells);
    }
    for ((method, all), cut) in METHODS.iter().zip(logarithms).zip(cut) {
        let mean = (all.iter().sum::<f64>() / all.len().max(1) as f64).exp();
        text += &format!(
            "\nBy `{method}`, the geometric mean of {} ratios is {}×. Verified by the Rust checker alone: {cut}.\n",
            all.len(),
            figure(mean)
        );
    }
    Ok((text, sound))
}
