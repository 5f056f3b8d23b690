//! A whole collection with nothing picked: our checked basis against Singular's unchecked one, and
//! over fields against msolve's, for several rings and orders.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use grobcert_certificates::sparse::Problem;
use grobcert_certificates::{Order, Ring};
use grobcert_input::Overrides;
use grobcert_input::sparse::read_problem;

use crate::binaries::Binaries;
use crate::jobs::Task;
use crate::leads;
use crate::peers::{self, Peer};
use crate::process::{Failure, Limits, Outcome, Runner};
use crate::report::{self, NOTICEABLE, figure, geometric_mean, line};
use crate::systems::System;

/// Each is a ring and an order.
pub const SETTINGS: [&str; 6] = [
    "ZZ:grevlex",
    "ZZ:lex",
    "ZZ/2^32:grevlex",
    "GF(32003):grevlex",
    "QQ:grevlex",
    "QQ:lex",
];
/// Where only Singular finishes, we get so many times the limit, to show how far off we are.
const PATIENCE: f64 = 5.0;
const NAMED: usize = 4;

pub struct Survey<'a> {
    pub binaries: &'a Binaries,
    pub limits: Limits,
    pub with_msolve: bool,
}

/// The seconds of those that finished one system.
struct Times {
    name: String,
    ours: Option<f64>,
    singular: Option<f64>,
    /// `None` if it was not asked.
    msolve: Option<Option<f64>>,
    /// Ours with more patience.
    late: Option<f64>,
}

impl Survey<'_> {
    /// The table, and whether we never crashed or disagreed with Singular.
    pub fn measure(&self, settings: &[String], systems: &[System]) -> Result<(String, bool)> {
        let (mut table, mut notes, mut faults) = (String::new(), String::new(), Vec::new());
        table += &line([
            "ring, order",
            "systems",
            "solved: ours, Singular",
            "only Singular",
            "ratio",
            "over",
            "msolve: solved, ratio",
        ]);
        table += &line(["---", "---:", "---:", "---:", "---:", "---:", "---:"]);
        for setting in settings {
            let (ring, order) = setting
                .split_once(':')
                .with_context(|| format!("{setting} is not RING:ORDER"))?;
            let run = |system| self.run(system, ring, order, &mut faults);
            let all = systems.iter().map(run).collect::<Result<Vec<_>>>()?;
            let title = format!("`{ring}`, {order}");
            table += &row(&title, &all);
            notes += &losses(&title, &all, PATIENCE * self.limits.seconds);
        }
        for fault in &faults {
            writeln!(notes, "- **{fault}**")?;
        }
        Ok((format!("{table}\n{notes}"), faults.is_empty()))
    }

    fn run(
        &self,
        system: &System,
        ring: &str,
        order: &str,
        faults: &mut Vec<String>,
    ) -> Result<Times> {
        let problem = read_problem(
            &system.source,
            &Overrides::default().ring(ring).order(order),
        )?;
        let (problem, name) = (peers::renamed(&problem), system.name.clone());
        let runner = Runner::new(self.limits)?;
        let singular = Peer::Singular
            .run(&runner, &problem, Task::Basis, None)?
            .ok();
        let ours = self.ours(&runner, &problem)?;
        let mut fault = report::fault(&ours).map(str::to_owned);
        if let (Ok(_), Some(theirs)) = (
            &ours,
            singular.as_ref().and_then(|run| run.1.leads.as_ref()),
        ) {
            let theirs = leads::read(theirs.iter().map(String::as_str), &problem)?;
            let printed = leads::read(runner.text("stdout")?.lines(), &problem)?;
            if !leads::agree(&problem.ring, &printed, &theirs) {
                fault = Some("Singular has other leading terms".into());
            }
        }
        faults.extend(fault.map(|fault| format!("{name} over {ring} in {order}: {fault}")));
        let mut late = None;
        if ours == Err(Failure::Timeout) && singular.is_some() {
            let seconds = PATIENCE * self.limits.seconds;
            late = self
                .ours(
                    &Runner::new(Limits {
                        seconds,
                        ..self.limits
                    })?,
                    &problem,
                )?
                .ok();
        }
        let seconds = |outcome: Outcome| outcome.ok().map(|cost| cost.seconds);
        let times = Times {
            name,
            ours: seconds(ours),
            singular: singular.map(|run| run.0.seconds),
            msolve: self.msolve(&runner, &problem)?.map(seconds),
            late: late.map(|cost| cost.seconds),
        };
        eprintln!(
            "{ring} {order} {}: ours {:?}, Singular {:?}",
            times.name,
            times.ours.or(times.late),
            times.singular
        );
        Ok(times)
    }

    fn ours(&self, runner: &Runner, problem: &Problem) -> Result<Outcome> {
        fs::write(
            runner.folder().join("problem.sys"),
            grobcert_input::write_problem(problem),
        )?;
        let mut command = Command::new(&self.binaries.grobcert);
        runner.run(
            command.args(["basis", "problem.sys", "--threads", "1"]),
            false,
            0,
        )
    }

    /// It computes bases over fields, in grevlex.
    fn msolve(&self, runner: &Runner, problem: &Problem) -> Result<Option<Outcome>> {
        let Problem {
            ring,
            vars,
            order,
            generators,
            ..
        } = problem;
        let characteristic = match ring {
            _ if !self.with_msolve || *order != Order::grevlex(vars.len()) => return Ok(None),
            Ring::Rationals => "0".to_owned(),
            Ring::PrimeField(p) if p.bits() < 31 => p.to_string(),
            _ => return Ok(None),
        };
        let generators = generators.iter().filter(|f| !f.0.is_empty());
        let generators: Vec<_> = generators
            .map(|f| f.display(ring, vars).to_string().replace(' ', ""))
            .collect();
        let text = format!(
            "{}\n{characteristic}\n{}\n",
            vars.join(","),
            generators.join(",\n")
        );
        fs::write(runner.folder().join("problem.ms"), text)?;
        let mut command = Command::new("msolve");
        command.args(["-g", "2", "-t", "1", "-f", "problem.ms", "-o", "basis.ms"]);
        runner.run(&command, false, 0).map(Some)
    }
}

/// The peer's time over ours, where both finish and either takes a noticeable time.
fn ratio(ours: Option<f64>, peer: Option<f64>) -> Option<f64> {
    let (ours, peer) = ours.zip(peer)?;
    (ours.max(peer) > NOTICEABLE).then_some(peer / ours)
}

fn row(title: &str, all: &[Times]) -> String {
    let count = |test: fn(&Times) -> bool| all.iter().filter(|times| test(times)).count();
    let ratios: Vec<_> = all
        .iter()
        .filter_map(|t| ratio(t.ours, t.singular))
        .collect();
    let against_msolve: Vec<_> = all
        .iter()
        .filter_map(|t| ratio(t.ours, t.msolve?))
        .collect();
    let msolve = (count(|t| t.msolve.is_some()) > 0).then(|| {
        let solved = count(|t| t.msolve.flatten().is_some());
        format!("{solved}, {}", geometric_mean(&against_msolve))
    });
    line([
        title.to_owned(),
        all.len().to_string(),
        format!(
            "{}, {}",
            count(|t| t.ours.is_some()),
            count(|t| t.singular.is_some())
        ),
        count(|t| t.ours.is_none() && t.singular.is_some()).to_string(),
        geometric_mean(&ratios),
        ratios.len().to_string(),
        msolve.unwrap_or_default(),
    ])
}

/// The systems that we do not finish even with patience, and the worst ratios of the others.
fn losses(title: &str, all: &[Times], patience: f64) -> String {
    let is_missed = |t: &&Times| t.singular.is_some() && t.ours.or(t.late).is_none();
    let missed: Vec<_> = all.iter().filter(is_missed).map(|t| &*t.name).collect();
    let named = all
        .iter()
        .filter_map(|t| Some((ratio(t.ours.or(t.late), t.singular)?, &t.name)));
    let mut slower: Vec<_> = named.filter(|(ratio, _)| *ratio < 1.0).collect();
    slower.sort_by(|a, b| a.0.total_cmp(&b.0));
    let worst = slower
        .iter()
        .take(NAMED)
        .map(|(ratio, name)| format!("{name} {}×", figure(*ratio)));
    let mut text = format!("- {title}: slower on {}", slower.len());
    if !slower.is_empty() {
        text += &format!(", worst {}", worst.collect::<Vec<_>>().join(", "));
    }
    if !missed.is_empty() {
        text += &format!("; no answer in {patience} s for {}", missed.join(", "));
    }
    text + ".\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ratio_leaves_out_what_is_instant_and_the_losses_are_named() {
        let times = |name: &str, ours, singular, late| Times {
            name: name.into(),
            ours,
            singular,
            msolve: None,
            late,
        };
        let all = [
            times("instant", Some(0.01), Some(0.0001), None),
            times("won", Some(0.05), Some(1.6), None),
            times("lost", Some(0.4), Some(0.2), None),
            times("late", None, Some(1.0), Some(4.0)),
            times("missed", None, Some(1.0), None),
            times("hard", None, None, None),
        ];
        assert_eq!(row("ZZ", &all), "| ZZ | 6 | 3, 5 | 2 | 4.00× | 2 |  |\n");
        assert_eq!(
            losses("ZZ", &all, 10.0),
            "- ZZ: slower on 2, worst late 0.250×, lost 0.500×; no answer in 10 s for missed.\n"
        );
    }
}
