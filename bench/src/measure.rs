//! Measures one task on one system in every program, and confirms the answers.

use std::fs;
use std::process::Command;

use anyhow::Result;
use grobcert_certificates::sparse::Term;

use crate::binaries::Binaries;
use crate::jobs::{Job, Task};
use crate::leads;
use crate::peers::Peer;
use crate::process::{Failure, Outcome, Runner, median, middle};
use crate::systems::System;

const PROBLEM: &str = "problem.sys";
const CERTIFICATE: &str = "certificate.cert";
/// A checked basis that takes longer is not computed again just to leave the certificate out.
const LONG_SECONDS: f64 = 5.0;

pub struct Bench {
    pub binaries: Binaries,
    pub runner: Runner,
    /// The most runs for one figure.
    pub runs: u32,
    /// How often the numbers of threads take turns.
    pub rounds: u32,
}

pub struct Table {
    pub task: Task,
    pub jobs: Vec<Job>,
    pub threads: Vec<u32>,
    pub peers: Vec<Peer>,
    pub rows: Vec<Row>,
}

#[derive(Default)]
pub struct Row {
    pub name: String,
    /// For each job, for each number of threads.
    pub ours: Vec<Vec<Outcome>>,
    pub peers: Vec<Outcome>,
    pub certificate_bytes: Option<u64>,
    /// Who confirmed our answer.
    pub witnesses: Vec<String>,
    pub notes: Vec<String>,
}

/// What our runs on one system have given so far. All later runs must give the same.
#[derive(Default)]
struct Answer {
    output: Option<String>,
    certificate: Option<String>,
    leads: Option<Vec<Term>>,
}

/// Whether the hash equals the one seen before, if any.
fn same(seen: &mut Option<String>, hash: String) -> bool {
    *seen.get_or_insert_with(|| hash.clone()) == hash
}

fn wrong(cause: &str) -> Outcome {
    Err(Failure::Wrong(cause.to_owned()))
}

impl Bench {
    pub fn row(&self, table: &Table, system: &System) -> Result<Row> {
        fs::write(self.runner.folder().join(PROBLEM), &system.source)?;
        let mut trial = Trial {
            bench: self,
            system,
            task: table.task,
            answer: Answer::default(),
            row: Row {
                name: system.name.clone(),
                ..Row::default()
            },
        };
        let certified = table.threads.iter().map(|&threads| trial.certify(threads));
        let certified: Vec<Outcome> = certified.collect::<Result<_>>()?;
        for &job in &table.jobs {
            let mut samples = vec![Vec::new(); certified.len()];
            for _ in 0..self.rounds {
                for (at, &threads) in table.threads.iter().enumerate() {
                    samples[at].push(trial.job(job, threads, &certified[at])?);
                }
            }
            trial
                .row
                .ours
                .push(samples.into_iter().map(middle).collect());
        }
        for &peer in &table.peers {
            let outcome = median(self.runs, || trial.peer(peer))?;
            trial.row.peers.push(outcome);
        }
        Ok(trial.row)
    }

    /// Runs one of our programs, which is to exit with this code, and adds its own words to a crash.
    pub fn run(&self, command: &Command, exit: i32) -> Result<Outcome> {
        Ok(match self.runner.run(command, false, exit)? {
            Err(Failure::Crash(status)) => {
                let words = self.runner.text("stderr")? + &self.runner.text("stdout")?;
                let words = words
                    .lines()
                    .find(|line| !line.starts_with("note: "))
                    .unwrap_or_default();
                Err(Failure::Crash(format!("{status}: {words}")))
            }
            outcome => outcome,
        })
    }

    /// Times the standalone checker on a file in the runner's folder.
    pub fn check(&self, file: &str, method: &str, threads: u32) -> Result<Outcome> {
        let mut command = Command::new(&self.binaries.checker);
        command.args([file, "--method", method, "--threads", &threads.to_string()]);
        median(self.runs, || self.run(&command, 0))
    }
}

struct Trial<'a> {
    bench: &'a Bench,
    system: &'a System,
    task: Task,
    answer: Answer,
    row: Row,
}

fn add(list: &mut Vec<String>, entry: String) {
    if !list.contains(&entry) {
        list.push(entry);
    }
}

impl Trial<'_> {
    /// Runs `grobcert` once, and compares what it prints with all that is known.
    fn compute(&mut self, threads: u32, flags: &[&str]) -> Result<Outcome> {
        let (bench, problem) = (self.bench, &self.system.problem);
        let mut command = Command::new(&bench.binaries.grobcert);
        command.args([
            self.task.name(),
            PROBLEM,
            "--ring",
            &problem.ring.to_string(),
        ]);
        command
            .args(["--threads", &threads.to_string()])
            .args(flags);
        let outcome = bench.run(&command, 0)?;
        if outcome.is_err() {
            return Ok(outcome);
        }
        let hash = bench.runner.sha256("stdout")?;
        if self.task == Task::Basis {
            match &self.system.answer {
                Some(known) if *known != hash => return Ok(wrong("not the stored answer")),
                Some(_) => add(&mut self.row.witnesses, "stored answer".into()),
                None => {}
            }
            if self.answer.leads.is_none() && problem.ring.symbol().is_none() {
                let printed = bench.runner.text("stdout")?;
                self.answer.leads = Some(leads::read(printed.lines(), problem)?);
            }
        }
        Ok(match same(&mut self.answer.output, hash) {
            true => outcome,
            false => wrong("the output differs from that of an earlier run"),
        })
    }

    /// The run that is checked and leaves a certificate. It vouches for the unchecked ones.
    fn certify(&mut self, threads: u32) -> Result<Outcome> {
        let outcome = self.compute(threads, &["--cert", CERTIFICATE])?;
        if outcome.is_ok() {
            let runner = &self.bench.runner;
            if !same(&mut self.answer.certificate, runner.sha256(CERTIFICATE)?) {
                return Ok(wrong("the certificate depends on the number of threads"));
            }
            let size = fs::metadata(runner.folder().join(CERTIFICATE))?.len();
            self.row.certificate_bytes = Some(size);
            add(&mut self.row.witnesses, "checker".into());
        }
        Ok(outcome)
    }

    fn job(&mut self, job: Job, threads: u32, certified: &Outcome) -> Result<Outcome> {
        let runs = self.bench.runs;
        match (job, job.method(), certified) {
            (_, _, Err(Failure::Crash(_) | Failure::Wrong(_))) => Ok(certified.clone()),
            (_, Some(method), Ok(_)) => self.bench.check(CERTIFICATE, method, threads),
            (Job::Checked, _, Ok(cost)) if cost.seconds < LONG_SECONDS => {
                median(runs, || self.compute(threads, &[]))
            }
            (Job::Checked, _, _) | (_, Some(_), _) => Ok(certified.clone()),
            _ => median(runs, || self.compute(threads, &["--no-check"])),
        }
    }

    /// Our leading terms, if they are to be had. Cofactors come with a basis too.
    fn leads(&mut self) -> Result<Option<&[Term]>> {
        if self.task == Task::Cofactors
            && self.answer.output.is_some()
            && self.answer.leads.is_none()
        {
            let mut basis = Trial {
                task: Task::Basis,
                answer: Answer::default(),
                row: Row::default(),
                ..*self
            };
            let _ = basis.compute(1, &[])?;
            self.answer.leads = basis.answer.leads;
        }
        Ok(self.answer.leads.as_deref())
    }

    fn peer(&mut self, peer: Peer) -> Result<Outcome> {
        let problem = &self.system.problem;
        let (cost, reply) = match peer.run(&self.bench.runner, problem, self.task, None)? {
            Ok(result) => result,
            Err(failure) => return Ok(Err(failure)),
        };
        let Some(theirs) = reply.leads else {
            let note = format!("{peer:?} stopped while its result was being tested");
            add(&mut self.row.notes, note);
            return Ok(Ok(cost));
        };
        if let Some(ours) = self.leads()? {
            if let Err(failure) = leads::confirm(problem, ours, &theirs)? {
                return Ok(Err(failure));
            }
            add(&mut self.row.witnesses, format!("{peer:?}"));
        }
        Ok(Ok(cost))
    }
}
