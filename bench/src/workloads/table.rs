//! Measures the families, checked and on one thread, beside the peers.

use std::fs;
use std::process::Command;

use anyhow::Result;
use grobcert_certificates::sparse::{Problem, Term};
use grobcert_input::Overrides;
use grobcert_input::sparse::{read_polynomial, read_problem};

use super::{Series, Workload};
use crate::jobs::Task;
use crate::leads;
use crate::measure::Bench;
use crate::peers::{Goal, Peer};
use crate::process::{Failure, Outcome, Runner, median};
use crate::report::{cell, fault, figure, line, size};

const PROBLEM: &str = "problem.sys";
const GOAL: &str = "goal.txt";

/// The programs to measure. The peers have their own limits.
pub struct Contest<'a> {
    pub bench: &'a Bench,
    pub peers: &'a [Peer],
    pub peer_runner: Runner,
}

struct Row {
    size: usize,
    variables: usize,
    input_bytes: u64,
    ours: Outcome,
    peers: Vec<Outcome>,
}

impl Contest<'_> {
    /// The table, and whether grobcert never crashed and no answer was wrong.
    pub fn measure(&self, selection: &[Series]) -> Result<(String, bool)> {
        let mut headings = ["problem", "variables", "input", "checked"]
            .map(String::from)
            .to_vec();
        headings.extend(
            self.peers
                .iter()
                .flat_map(|peer| [format!("{peer:?}"), "ratio".into()]),
        );
        headings.push("growth of time, memory, input".into());
        let mut text = line(&headings);
        text += &line((0..headings.len()).map(|k| if k == 0 { "---" } else { "---:" }));
        let (mut notes, mut sound) = (String::new(), true);
        for Series { family, sizes } in selection {
            let mut rows = Vec::new();
            for &n in sizes {
                let name = format!("{}-{n}", family.0);
                let row = self.row(&family.1(n), n, rows.last())?;
                let cells = self.cells(&name, &row, &rows);
                eprint!("{cells}");
                text += &cells;
                let programs = self.peers.iter().map(|peer| format!("{peer:?}"));
                for (who, outcome) in programs
                    .zip(&row.peers)
                    .chain([("grobcert".into(), &row.ours)])
                {
                    notes.extend(fault(outcome).map(|cause| format!("\n- {name}, {who}: {cause}")));
                }
                let is_wrong = |outcome: &Outcome| matches!(outcome, Err(Failure::Wrong(_)));
                sound &= fault(&row.ours).is_none() && !row.peers.iter().any(is_wrong);
                rows.push(row);
            }
        }
        notes.extend((!notes.is_empty()).then_some('\n'));
        Ok((text + &notes, sound))
    }

    fn row(&self, work: &Workload, size: usize, before: Option<&Row>) -> Result<Row> {
        let (runner, text) = (&self.bench.runner, work.text());
        fs::write(runner.folder().join(PROBLEM), &text)?;
        let problem = read_problem(text.as_bytes(), &Overrides::default())?;
        let mut command = Command::new(&self.bench.binaries.grobcert);
        let mut goal = None;
        match &work.goal {
            Some((written, is_member)) => {
                fs::write(runner.folder().join(GOAL), written)?;
                command.args(["member", PROBLEM, "--from", GOAL, "--compact"]);
                let polynomial = read_polynomial(written, &problem)?;
                goal = Some(Goal {
                    polynomial,
                    is_member: *is_member,
                });
            }
            None => _ = command.args(["basis", PROBLEM]),
        }
        command.args(["--threads", "1"]);
        let exit = goal.as_ref().map_or(0, |goal| i32::from(!goal.is_member));
        let ours = median(self.bench.runs, || self.bench.run(&command, exit))?;
        let leads = (ours.is_ok() && goal.is_none())
            .then(|| leads::read(runner.text("stdout")?.lines(), &problem))
            .transpose()?;
        let mut peers = Vec::new();
        for (at, &peer) in self.peers.iter().enumerate() {
            // A peer that gave up on a smaller size is not tried again.
            peers.push(
                match before
                    .filter(|row| row.size < size)
                    .map(|row| &row.peers[at])
                {
                    Some(Err(_)) => Err(Failure::Unsupported),
                    _ => median(self.bench.runs, || {
                        self.peer(peer, &problem, goal.as_ref(), leads.as_deref())
                    })?,
                },
            );
        }
        // Powers of 2 count as the numbers that they stand for.
        let polynomials = problem
            .generators
            .iter()
            .chain(goal.as_ref().map(|goal| &goal.polynomial));
        let printed =
            polynomials.map(|f| f.display(&problem.ring, &problem.vars).to_string().len());
        Ok(Row {
            size,
            variables: problem.vars.len(),
            input_bytes: printed.sum::<usize>() as u64,
            ours,
            peers,
        })
    }

    fn peer(
        &self,
        peer: Peer,
        problem: &Problem,
        goal: Option<&Goal>,
        ours: Option<&[Term]>,
    ) -> Result<Outcome> {
        let (cost, reply) = match peer.run(&self.peer_runner, problem, Task::Basis, goal)? {
            Ok(result) => result,
            Err(failure) => return Ok(Err(failure)),
        };
        Ok(match ours.zip(reply.leads) {
            Some((ours, theirs)) => leads::confirm(problem, ours, &theirs)?.map(|()| cost),
            None => Ok(cost),
        })
    }

    fn cells(&self, name: &str, row: &Row, earlier: &[Row]) -> String {
        let times = |ratio| figure(ratio) + "×";
        let mut cells = vec![
            name.to_owned(),
            row.variables.to_string(),
            size(row.input_bytes),
            cell(&row.ours),
        ];
        for outcome in &row.peers {
            let ratio = match (outcome, &row.ours) {
                (Ok(peer), Ok(ours)) => times(peer.seconds / ours.seconds),
                (Err(Failure::Timeout), Ok(ours)) => format!(
                    "> {}",
                    times(self.peer_runner.limits.seconds / ours.seconds)
                ),
                _ => String::new(),
            };
            cells.extend([cell(outcome), ratio]);
        }
        let tenth = earlier.iter().find(|tenth| tenth.size * 10 == row.size);
        let growth = tenth.and_then(|tenth| {
            let (old, new) = (tenth.ours.as_ref().ok()?, row.ours.as_ref().ok()?);
            let ratios = [
                new.seconds / old.seconds,
                new.peak_bytes as f64 / old.peak_bytes as f64,
                row.input_bytes as f64 / tenth.input_bytes as f64,
            ];
            Some(ratios.map(times).join(", "))
        });
        cells.push(growth.unwrap_or_default());
        line(cells)
    }
}
