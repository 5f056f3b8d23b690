//! grobcert's benchmark against Singular and Macaulay2. `docs/benchmarks.md` gives the method.

#![forbid(unsafe_code)]

mod binaries;
mod families;
mod jobs;
mod leads;
mod measure;
mod operations;
mod peers;
mod plot;
mod process;
mod proved;
mod report;
mod scaling;
mod survey;
mod systems;
mod workloads;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, thread};

use anyhow::{Context, Result};
use clap::{Parser, value_parser};

use binaries::Binaries;
use jobs::{Job, Task};
use measure::{Bench, Table};
use peers::Peer;
use process::{Failure, Limits, Runner};
use survey::Survey;
use workloads::table::Contest;

/// Measures grobcert beside Singular and Macaulay2, confirms the answers, and prints Markdown.
///
/// Exits with 1 if grobcert crashed or any answer was wrong, and with 2 if it could not measure.
#[derive(Parser)]
struct Args {
    /// katsura-N, cyclic-N, eco-N, noon-N, reimer-N, a problem file, a folder of .sys files, or a
    /// .txt or .tsv file that lists problem files
    #[arg(required_unless_present_any = ["scaling", "workloads", "proved", "operations"])]
    systems: Vec<String>,
    /// Instead, time the checker on certificates that grow tenfold
    #[arg(long, conflicts_with_all = ["systems", "jobs", "peers", "ring", "threads", "plot"])]
    scaling: bool,
    /// Instead, time checked answers on families with many variables: all of them, or those named,
    /// such as adder or adder-64
    #[arg(long, value_name = "FAMILY", num_args = 0..)]
    #[arg(conflicts_with_all = ["systems", "scaling", "jobs", "ring", "threads", "rounds", "plot"])]
    workloads: Option<Vec<String>>,
    /// Instead, time grobcert-proved beside grobcert-check on these systems and workloads
    #[arg(long, value_name = "PROBLEM", num_args = 1..)]
    #[arg(conflicts_with_all = ["systems", "scaling", "workloads", "survey", "jobs", "peers", "threads", "rounds", "plot"])]
    proved: Vec<String>,
    /// With --workloads, the time limit of each run of a peer [default: that of --limit]
    #[arg(long, value_name = "SECONDS", requires = "workloads", value_parser = value_parser!(u32).range(1..=10_000))]
    peer_limit: Option<u32>,
    /// Instead, sum up checked bases against Singular over all the systems, in six settings or in
    /// those named, such as QQ:lex
    #[arg(long, value_name = "RING:ORDER", num_args = 0.., default_missing_values = survey::SETTINGS)]
    #[arg(conflicts_with_all = ["scaling", "workloads", "jobs", "peers", "ring", "threads", "rounds", "plot"])]
    survey: Option<Vec<String>>,
    /// Instead, sum up checked intersections, quotients and saturations over ZZ against Singular's,
    /// on the systems or else on members of the classical families
    #[arg(long)]
    #[arg(conflicts_with_all = ["scaling", "workloads", "proved", "survey", "jobs", "peers", "ring", "threads", "rounds", "plot"])]
    operations: bool,
    /// With --survey, run the program msolve too
    #[arg(long, requires = "survey")]
    msolve: bool,
    /// Take only every Nth system
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    every: u32,
    /// What to measure, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "basis,checked")]
    jobs: Vec<Job>,
    /// The programs to compare with, separated by commas [default: none]
    #[arg(long, value_delimiter = ',')]
    peers: Vec<Peer>,
    /// Take the systems over these rings, separated by commas
    #[arg(long, value_delimiter = ',')]
    ring: Vec<String>,
    /// Numbers of threads, separated by commas; speed-ups are over the first
    #[arg(long, value_delimiter = ',', default_value = "1", value_parser = value_parser!(u32).range(1..))]
    threads: Vec<u32>,
    /// The time limit of each run; with --operations the default is 1
    #[arg(default_value_if("operations", "true", "1"))]
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = value_parser!(u32).range(1..=10_000))]
    limit: u32,
    /// The limit on each run's resident memory
    #[arg(long, value_name = "MIB", default_value_t = 4096)]
    memory: u32,
    /// The most runs for one figure; they stop once they add up to a second
    #[arg(long, default_value_t = 7, value_parser = value_parser!(u32).range(1..))]
    runs: u32,
    /// Measure each figure of grobcert so often, with the numbers of threads taking turns, and take the median
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    rounds: u32,
    /// A folder with grobcert and grobcert-check [default: build them]
    #[arg(long, value_name = "FOLDER")]
    binaries: Option<PathBuf>,
    /// Write a plot of the times
    #[arg(long, value_name = "SVG")]
    plot: Option<PathBuf>,
    /// Put the results between <!-- NAME --> and <!-- /NAME --> in the page
    #[arg(long, value_name = "NAME")]
    section: Option<String>,
    /// The page for --section
    #[arg(long, default_value = "docs/benchmarks.md", requires = "section")]
    page: PathBuf,
}

fn main() -> ExitCode {
    let result = match &env::args_os().collect::<Vec<_>>()[..] {
        [_, flag, request, program, args @ ..] if flag == process::SUPERVISE => {
            process::supervise(request, program, args).map(|()| true)
        }
        _ => run(&Args::parse()),
    };
    match result {
        Ok(sound) => ExitCode::from(u8::from(!sound)),
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

/// Whether all went right.
fn run(args: &Args) -> Result<bool> {
    // Whatever can be refused is refused before the long runs.
    args.page_with("")?;
    let systems = args.systems()?;
    let selection = args
        .workloads
        .as_deref()
        .map(workloads::select)
        .transpose()?;
    let cases = proved::select(&args.proved, &args.ring)?;
    let mut text = args.conditions()?;
    let limit = f64::from(args.limit);
    let bench = Bench {
        binaries: Binaries::find(args.binaries.as_deref())?,
        runner: Runner::new(Limits {
            seconds: limit,
            bytes: u64::from(args.memory) << 20,
        })?,
        runs: args.runs,
        rounds: args.rounds,
    };
    let mut tables = Vec::new();
    let sound = if args.scaling {
        let (table, verified) = scaling::measure(&bench)?;
        text += &format!("\n{table}");
        verified
    } else if let Some(settings) = &args.survey {
        let survey = Survey {
            binaries: &bench.binaries,
            limits: bench.runner.limits,
            with_msolve: args.msolve,
        };
        let (table, sound) = survey.measure(settings, &systems)?;
        text += &format!("\n{table}");
        sound
    } else if args.operations {
        let (table, sound) = operations::measure(&bench, &systems)?;
        text += &format!("\n{table}");
        sound
    } else if !args.proved.is_empty() {
        let (table, sound) = proved::measure(&bench, &cases)?;
        text += &format!("\n{table}");
        sound
    } else if let Some(selection) = selection {
        let contest = Contest {
            bench: &bench,
            peers: &args.peers,
            peer_runner: Runner::new(Limits {
                seconds: args.peer_limit.map_or(limit, f64::from),
                ..bench.runner.limits
            })?,
        };
        let (table, sound) = contest.measure(&selection)?;
        text += &format!("\n{table}");
        sound
    } else {
        tables = compare(args, &bench, &systems)?;
        text.extend(
            tables
                .iter()
                .map(|table| format!("\n{}", table.markdown(limit))),
        );
        tables.iter().flat_map(|table| &table.rows).all(|row| {
            row.ours
                .iter()
                .flatten()
                .all(|ours| report::fault(ours).is_none())
                && !row
                    .peers
                    .iter()
                    .any(|peer| matches!(peer, Err(Failure::Wrong(_))))
        })
    };
    print!("{text}");
    if let Some(plot) = &args.plot {
        write(plot, &plot::svg(&tables, limit))?;
        let folder = args.page.parent().unwrap_or(&args.page);
        let link = plot.strip_prefix(folder).unwrap_or(plot).display();
        text += &format!("\n![The times above, on a logarithmic axis]({link})\n");
    }
    if let Some(page) = args.page_with(&text)? {
        write(&args.page, &page)?;
    }
    Ok(sound)
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

fn compare(args: &Args, bench: &Bench, systems: &[systems::System]) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for task in Task::ALL {
        let mut table = Table {
            task,
            jobs: args
                .jobs
                .iter()
                .copied()
                .filter(|job| job.task() == task)
                .collect(),
            threads: args.threads.clone(),
            peers: args.peers.clone(),
            rows: Vec::new(),
        };
        if table.jobs.is_empty() {
            continue;
        }
        for system in systems {
            let row = bench.row(&table, system)?;
            let outcomes = row.peers.iter().chain(row.ours.iter().flatten());
            let cells: Vec<_> = outcomes.map(report::cell).collect();
            eprintln!("{} of {}: {}", task.name(), row.name, cells.join(" | "));
            table.rows.push(row);
        }
        tables.push(table);
    }
    Ok(tables)
}

impl Args {
    fn systems(&self) -> Result<Vec<systems::System>> {
        let rings = self.ring.iter().map(|ring| Some(ring.as_str()));
        let mut arguments: Vec<_> = self.systems.iter().map(String::as_str).collect();
        if self.operations && arguments.is_empty() {
            arguments.extend(operations::SYSTEMS);
        }
        let mut all = Vec::new();
        for ring in rings.chain(self.ring.is_empty().then_some(None)) {
            for argument in &arguments {
                all.extend(systems::load(argument, ring)?);
            }
        }
        Ok(all.into_iter().step_by(self.every as usize).collect())
    }

    /// The machine, the peers' versions and the limits.
    fn conditions(&self) -> Result<String> {
        let info = fs::read_to_string("/proc/cpuinfo").context("the benchmark needs Linux")?;
        let model = info
            .lines()
            .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
        let model = model.map_or(env::consts::ARCH, |(_, name)| name.trim());
        let mut parts = vec![format!(
            "{model}, {} cores",
            thread::available_parallelism()?
        )];
        for peer in self
            .peers
            .iter()
            .chain((self.survey.is_some() || self.operations).then_some(&Peer::Singular))
        {
            parts.push(peer.version()?);
        }
        parts.push(format!(
            "limits of {} s and {} MiB",
            self.limit, self.memory
        ));
        parts.extend(
            self.peer_limit
                .map(|seconds| format!("{seconds} s for peers")),
        );
        Ok(parts.join("; ") + ".\n")
    }

    /// The page with this text in its section, if there is to be one.
    fn page_with(&self, text: &str) -> Result<Option<String>> {
        let Some(section) = &self.section else {
            return Ok(None);
        };
        let page = fs::read_to_string(&self.page);
        let page = page.with_context(|| format!("cannot read {}", self.page.display()))?;
        report::replace_section(&page, section, text).map(Some)
    }
}
