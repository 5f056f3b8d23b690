//! How the cost of reading and replaying a certificate grows with its size.

use std::fs::File;

use anyhow::Result;
use grobcert_certificates::Encoding;
use grobcert_certificates::sparse::{Certificate, Claim, Member, Problem, Step};
use grobcert_input::sparse::read_polynomial;

use crate::measure::Bench;
use crate::report::{cell, figure, line, size};
use crate::systems;

/// A proof that the first generator is a member, through a chain of steps. Each adds a multiple of
/// a generator and takes back the one before, so that all steps are needed and cost the same.
fn chain(problem: &Problem, length: usize) -> Result<Certificate> {
    let multiplier = "(u0 + 3*u1 - 5*u2 + 7)";
    let plus = read_polynomial(multiplier, problem)?;
    let minus = read_polynomial(&format!("-{multiplier}"), problem)?;
    let one = read_polynomial("1", problem)?;
    let n = problem.generators.len();
    let step = |k: usize| {
        let mut sum = vec![(if k == 0 { 0 } else { n + k - 1 }, one.clone())];
        sum.extend((k > 0).then(|| ((k - 1) % n, minus.clone())));
        sum.extend((k + 1 < length).then(|| (k % n, plus.clone())));
        Step::Sum(sum)
    };
    Ok(Certificate {
        problem: problem.clone(),
        steps: (0..length).map(step).collect(),
        claims: vec![Claim::Member(Member {
            polynomial: problem.generators[0].clone(),
            power: 1,
            multiple: None,
            row: n + length - 1,
            cofactors: None,
        })],
    })
}

/// The table, and whether every certificate was verified.
pub fn measure(bench: &Bench) -> Result<(String, bool)> {
    let problem = &systems::load("katsura-4", None)?[0].problem;
    let mut text = line([
        "encoding",
        "steps",
        "certificate",
        "check",
        "growth of the time",
    ]);
    text += &line(["---", "---:", "---:", "---:", "---:"]);
    let mut verified = true;
    for (name, encoding) in [("binary", Encoding::Binary), ("JSON", Encoding::Json)] {
        let mut before = None;
        for length in [2_000, 20_000, 200_000] {
            let file = File::create(bench.runner.folder().join("chain"))?;
            chain(problem, length)?.write(&file, encoding)?;
            let outcome = bench.check("chain", "pairs", 1)?;
            let now = outcome.as_ref().ok().map(|cost| cost.seconds);
            let growth = now
                .zip(before)
                .map_or(String::new(), |(a, b)| figure(a / b) + "×");
            let bytes = size(file.metadata()?.len());
            text += &line([name, &length.to_string(), &bytes, &cell(&outcome), &growth]);
            verified &= outcome.is_ok();
            before = now;
        }
    }
    Ok((text, verified))
}
