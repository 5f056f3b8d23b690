//! Tables in Markdown, and their place in a page.

use anyhow::{Context, Result};

use crate::measure::{Row, Table};
use crate::process::{Failure, Outcome};

/// A problem that both programs finish sooner says more about starting a process than about algebra.
pub const NOTICEABLE: f64 = 0.1;

/// Three significant digits, or all those before the point.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub fn geometric_mean(ratios: &[f64]) -> String {
    if ratios.is_empty() {
        return "none".into();
    }
    let mean = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    format!("{}×", figure(mean.exp()))
}

pub fn size(bytes: u64) -> String {
    match bytes as f64 / 1024.0 {
        kib if kib < 1024.0 => format!("{} KiB", figure(kib)),
        kib => format!("{} MiB", figure(kib / 1024.0)),
    }
}

pub fn cell(outcome: &Outcome) -> String {
    match outcome {
        Ok(cost) => {
            let (time, unit) = match cost.seconds {
                seconds if seconds < 1.0 => (seconds * 1000.0, "ms"),
                seconds => (seconds, "s"),
            };
            let memory = cost.peak_bytes.div_ceil(1 << 20);
            format!("{} {unit}, {memory} MiB", figure(time))
        }
        Err(Failure::Timeout) => "time-out".into(),
        Err(Failure::Memory) => "out of memory".into(),
        Err(Failure::Crash(_)) => "crash".into(),
        Err(Failure::Wrong(_)) => "wrong".into(),
        Err(Failure::Unsupported) => "not run".into(),
    }
}

/// The cause of a crash or a wrong answer.
pub fn fault(outcome: &Outcome) -> Option<&str> {
    match outcome {
        Err(Failure::Crash(cause) | Failure::Wrong(cause)) => Some(cause),
        _ => None,
    }
}

/// The time that counts. A time-out counts as the limit; other failures have no time.
pub fn seconds(outcome: &Outcome, limit: f64) -> Option<f64> {
    match outcome {
        Ok(cost) => Some(cost.seconds),
        Err(Failure::Timeout) => Some(limit),
        Err(_) => None,
    }
}

/// How many times as fast as the faster peer.
fn ratio(ours: &Outcome, row: &Row, limit: f64) -> Option<f64> {
    let peers = row.peers.iter().filter_map(|peer| seconds(peer, limit));
    Some(peers.reduce(f64::min)? / seconds(ours, limit)?)
}

/// From the first number of threads to another.
fn speed_up(outcomes: &[Outcome], at: usize) -> Option<f64> {
    Some(outcomes[0].as_ref().ok()?.seconds / outcomes[at].as_ref().ok()?.seconds)
}

/// A heading, a cell for each row, and then: how many finished, the geometric mean, the worst.
struct Column(String, Vec<String>, [String; 3]);

impl Column {
    fn times<'a>(heading: String, outcomes: impl Iterator<Item = &'a Outcome> + Clone) -> Self {
        let finished = outcomes.clone().filter(|outcome| outcome.is_ok()).count();
        let cells: Vec<_> = outcomes.map(cell).collect();
        let finished = format!("{finished} of {}", cells.len());
        Self(heading, cells, [finished, String::new(), String::new()])
    }

    fn ratios(heading: &str, ratios: impl Iterator<Item = Option<f64>> + Clone) -> Self {
        let show = |ratio: Option<f64>| ratio.map_or(String::new(), |r| figure(r) + "×");
        let cells: Vec<_> = ratios.clone().map(show).collect();
        let known: Vec<_> = ratios.flatten().collect();
        let worst = known.iter().copied().reduce(f64::min);
        let logarithms: f64 = known.iter().map(|ratio| ratio.ln()).sum();
        let mut mean = show(worst.map(|_| (logarithms / known.len() as f64).exp()));
        if (1..cells.len()).contains(&known.len()) {
            mean += &format!(" (of {})", known.len());
        }
        Self(heading.into(), cells, [String::new(), mean, show(worst)])
    }
}

pub fn line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let cells = cells
        .into_iter()
        .map(|cell| cell.as_ref().replace('|', "\\|"));
    format!("| {} |\n", cells.collect::<Vec<_>>().join(" | "))
}

impl Table {
    /// The name of one of our columns.
    pub fn label(&self, job: usize, threads: usize) -> String {
        match (self.jobs[job].label(), self.threads[threads]) {
            (label, 1) if self.threads.len() == 1 => label,
            (label, 1) => format!("{label}, 1 thread"),
            (label, count) => format!("{label}, {count} threads"),
        }
    }

    fn columns(&self, limit: f64) -> Vec<Column> {
        let rows = self.rows.iter();
        let text = |heading: &str, cell: fn(&Row) -> String| {
            Column(
                heading.into(),
                rows.clone().map(cell).collect(),
                Default::default(),
            )
        };
        let mut columns = vec![text("system", |row| row.name.clone())];
        columns[0].2 = ["**finished**", "**geometric mean**", "**worst**"].map(String::from);
        for (at, peer) in self.peers.iter().enumerate() {
            let outcomes = rows.clone().map(|row| &row.peers[at]);
            columns.push(Column::times(format!("{peer:?}"), outcomes));
        }
        for job in 0..self.jobs.len() {
            for at in 0..self.threads.len() {
                let outcomes = rows.clone().map(|row| &row.ours[job][at]);
                columns.push(Column::times(self.label(job, at), outcomes));
                if at > 0 {
                    let speed_ups = rows.clone().map(|row| speed_up(&row.ours[job], at));
                    columns.push(Column::ratios("speed-up", speed_ups));
                } else if !self.peers.is_empty() {
                    let ratios = rows.clone().map(|row| ratio(&row.ours[job][0], row, limit));
                    columns.push(Column::ratios("ratio", ratios));
                }
            }
        }
        columns.push(text("certificate", |row| {
            row.certificate_bytes.map_or(String::new(), size)
        }));
        columns.push(text("confirmed by", |row| match row.witnesses.join(", ") {
            none if none.is_empty() => "nothing".into(),
            witnesses => witnesses,
        }));
        columns
    }

    pub fn markdown(&self, limit: f64) -> String {
        let columns = self.columns(limit);
        let mut text = line(columns.iter().map(|column| &column.0));
        let numeric = 1..columns.len() - 1;
        text +=
            &line((0..columns.len()).map(|at| if numeric.contains(&at) { "---:" } else { "---" }));
        for at in 0..self.rows.len() {
            text += &line(columns.iter().map(|column| &column.1[at]));
        }
        for at in (0..3).filter(|&at| columns[1..].iter().any(|c| !c.2[at].is_empty())) {
            text += &line(columns.iter().map(|column| &column.2[at]));
        }
        let mut notes = Vec::new();
        for row in &self.rows {
            let ours = row
                .ours
                .iter()
                .flatten()
                .map(|outcome| ("grobcert".to_owned(), outcome));
            let peers = self
                .peers
                .iter()
                .map(|peer| format!("{peer:?}"))
                .zip(&row.peers);
            let faults = ours
                .chain(peers)
                .filter_map(|(who, o)| Some(format!("{who}: {}", fault(o)?)));
            notes.extend(
                faults
                    .chain(row.notes.clone())
                    .map(|note| format!("- {}, {note}\n", row.name)),
            );
        }
        notes.dedup();
        if !notes.is_empty() {
            text += &format!("\n{}", notes.concat());
        }
        text
    }
}

/// The page with `text` between `<!-- section -->` and `<!-- /section -->`.
pub fn replace_section(page: &str, section: &str, text: &str) -> Result<String> {
    let (open, close) = (
        format!("<!-- {section} -->"),
        format!("<!-- /{section} -->"),
    );
    let (before, rest) = page
        .split_once(&open)
        .with_context(|| format!("no {open} in the page"))?;
    let (_, after) = rest
        .split_once(&close)
        .with_context(|| format!("no {close} in the page"))?;
    Ok(format!("{before}{open}\n{text}{close}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::jobs::{Job, Task};
    use crate::peers::Peer;
    use crate::process::Cost;

    #[test]
    fn a_time_out_counts_as_the_limit_and_a_crash_not_at_all() {
        let took = |seconds| {
            Ok(Cost {
                processor_seconds: 0.0,
                seconds,
                peak_bytes: 1,
            })
        };
        let crash = || Err(Failure::Crash("signal 11".into()));
        let row = |peers: [Outcome; 2]| Row {
            name: "s".into(),
            ours: vec![vec![took(2.0), took(1.25)]],
            peers: peers.into(),
            ..Row::default()
        };
        let table = Table {
            task: Task::Basis,
            jobs: vec![Job::Basis],
            threads: vec![1, 2],
            peers: vec![Peer::Singular, Peer::Macaulay2],
            rows: vec![
                row([took(9.0), took(4.0)]),
                row([crash(), Err(Failure::Timeout)]),
                row([crash(), Err(Failure::Memory)]),
            ],
        };
        let text = table.markdown(64.0);
        for expected in [
            "| **finished** | 1 of 3 | 1 of 3 | 3 of 3 |",
            "| **geometric mean** |  |  |  | 8.00× (of 2) |  | 1.60× |",
            "| **worst** |  |  |  | 2.00× |",
            "- s, Singular: signal 11",
        ] {
            assert!(text.contains(expected), "{expected} is not in\n{text}");
        }
    }

    #[test]
    fn only_the_named_section_is_replaced() {
        let page = "a\n<!-- s -->\nold\n<!-- /s -->\nb\n";
        let replaced = replace_section(page, "s", "new\n").unwrap();
        assert_eq!(replaced, page.replace("old", "new"));
        assert!(replace_section(page, "t", "new\n").is_err());
    }
}
