//! Runs one process under limits, and measures it.
//!
//! Linux starts a child's peak memory at its parent's. So the child is started by a supervisor,
//! a fresh and small copy of this program, rather than by the benchmark itself.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, io, thread};

use anyhow::{Context, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::signal::{Signal, kill};
use nix::sys::time::TimeValLike;
use nix::unistd::Pid;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use tempfile::TempDir;

/// The first argument that makes this program a supervisor.
pub const SUPERVISE: &str = "--supervise";
/// The files that a self-timed program creates just before and just after its timed part.
pub const MARKERS: [&str; 2] = ["started", "finished"];
/// The least time that such a program gets for each of the other two parts.
const UNTIMED_SECONDS: f64 = 30.0;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Limits {
    pub seconds: f64,
    /// On resident memory: a limit on address space would punish reserving without using.
    pub bytes: u64,
}

/// Why a run gave no answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Failure {
    Timeout,
    Memory,
    Crash(String),
    Wrong(String),
    /// The benchmark cannot put this problem to this peer.
    Unsupported,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cost {
    pub seconds: f64,
    /// Of the whole run. Other work on the machine changes this little.
    pub processor_seconds: f64,
    pub peak_bytes: u64,
}

pub type Outcome = Result<Cost, Failure>;

/// A temporary folder in which processes run, one at a time.
pub struct Runner {
    folder: TempDir,
    pub limits: Limits,
}

impl Runner {
    pub fn new(limits: Limits) -> Result<Self> {
        let folder = TempDir::new().context("cannot make a temporary folder")?;
        Ok(Self { folder, limits })
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Runs the command, leaving its output in the files `stdout` and `stderr` of the folder. Any
    /// exit code but `exit` is a crash.
    pub fn run(&self, command: &Command, self_timed: bool, exit: i32) -> Result<Outcome> {
        for marker in MARKERS.map(|name| self.folder().join(name)) {
            if marker.exists() {
                fs::remove_file(marker)?;
            }
        }
        let output = Command::new(env::current_exe()?)
            .arg(SUPERVISE)
            .arg(serde_json::to_string(&(self.limits, self_timed, exit))?)
            .arg(command.get_program())
            .args(command.get_args())
            .current_dir(self.folder())
            .output()?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "cannot measure: {complaint}");
        Ok(serde_json::from_slice(&output.stdout)?)
    }

    pub fn text(&self, name: &str) -> Result<String> {
        Ok(String::from_utf8_lossy(&fs::read(self.folder().join(name))?).into_owned())
    }

    pub fn sha256(&self, name: &str) -> Result<String> {
        let mut hash = Sha256::new();
        io::copy(&mut File::open(self.folder().join(name))?, &mut hash)?;
        Ok(format!("{:x}", hash.finalize()))
    }
}

/// The run with the median time. Runs go on until they add up to a second, or number `most`.
pub fn median(most: u32, mut run: impl FnMut() -> Result<Outcome>) -> Result<Outcome> {
    let mut costs: Vec<Cost> = Vec::new();
    while costs.len() < most as usize && costs.iter().map(|c| c.seconds).sum::<f64>() < 1.0 {
        match run()? {
            Ok(cost) => costs.push(cost),
            failure => return Ok(failure),
        }
    }
    Ok(middle(costs.into_iter().map(Ok).collect()))
}

/// The first failure among some outcomes, or else the one with the median time.
pub fn middle(outcomes: Vec<Outcome>) -> Outcome {
    let mut costs: Vec<Cost> = outcomes.into_iter().collect::<Result<_, _>>()?;
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(costs[costs.len() / 2])
}

/// The supervisor's side of [`Runner::run`]: prints the outcome as JSON.
pub fn supervise(request: &OsString, program: &OsString, args: &[OsString]) -> Result<()> {
    let (limits, self_timed, exit) = serde_json::from_slice(request.as_encoded_bytes())?;
    let mut command = Command::new(program);
    command.args(args).stdin(Stdio::null());
    command.stdout(File::create("stdout")?);
    command.stderr(File::create("stderr")?);
    let outcome = watch(&mut command, limits, self_timed, exit)
        .with_context(|| format!("cannot run {}", program.display()))?;
    Ok(serde_json::to_writer(io::stdout(), &outcome)?)
}

fn watch(command: &mut Command, limits: Limits, self_timed: bool, exit: i32) -> Result<Outcome> {
    let (send_pid, pid) = mpsc::channel();
    let (send_end, end) = mpsc::channel();
    let (status, seconds, (stopped, timed_peak)) = thread::scope(|scope| {
        let watchdog = scope.spawn(move || match pid.recv() {
            Ok(pid) => enforce(pid, &end, limits, self_timed),
            Err(_) => (None, None),
        });
        // Owned here, so that the watchdog ends if the program cannot be started.
        let (send_pid, send_end) = (send_pid, send_end);
        let start = Instant::now();
        let mut child = command.spawn()?;
        send_pid.send(Pid::from_raw(child.id().try_into()?))?;
        let status = child.wait()?;
        let seconds = start.elapsed().as_secs_f64();
        drop(send_end);
        let watched = watchdog.join().expect("the watchdog does not panic");
        anyhow::Ok((status, seconds, watched))
    })?;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let processor_seconds =
        (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6;
    let whole_peak = u64::try_from(usage.max_rss())? * 1024;
    let peak_bytes = timed_peak.unwrap_or(whole_peak);
    Ok(match stopped {
        // Only the tests after the timed part were cut short: its reader will see that.
        Some(_) if timed_peak.is_some() => Ok(Cost {
            seconds,
            processor_seconds,
            peak_bytes,
        }),
        Some(failure) => Err(failure),
        None if peak_bytes > limits.bytes => Err(Failure::Memory),
        None if status.code() == Some(exit) => Ok(Cost {
            seconds,
            processor_seconds,
            peak_bytes,
        }),
        None => Err(Failure::Crash(status.to_string())),
    })
}

/// Watches a process until `end` hangs up or a limit is passed. Gives the reason if it killed the
/// process, and the peak memory at the end of the timed part if it saw that.
fn enforce(
    pid: Pid,
    end: &mpsc::Receiver<()>,
    limits: Limits,
    self_timed: bool,
) -> (Option<Failure>, Option<u64>) {
    let (mut part, mut since, mut timed_peak) = (0, Instant::now(), None);
    while end.recv_timeout(Duration::from_millis(20)) == Err(mpsc::RecvTimeoutError::Timeout) {
        let peak = peak_bytes(pid);
        let markers = MARKERS.iter().filter(|m| Path::new(m).exists()).count();
        if markers != part {
            (part, since) = (markers, Instant::now());
            timed_peak = peak.filter(|&peak| part == 2 && peak <= limits.bytes);
        }
        let untimed = self_timed && part != 1;
        let allowed = limits
            .seconds
            .max(if untimed { UNTIMED_SECONDS } else { 0.0 });
        let failure = if peak.is_some_and(|peak| peak > limits.bytes) {
            Failure::Memory
        } else if since.elapsed().as_secs_f64() > allowed {
            Failure::Timeout
        } else {
            continue;
        };
        // This fails only if the process has just ended by itself.
        let _ = kill(pid, Signal::SIGKILL);
        return (Some(failure), timed_peak);
    }
    (None, timed_peak)
}

fn peak_bytes(pid: Pid) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    let line = status.lines().find_map(|l| l.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shell(script: &str, seconds: f64, bytes: u64) -> Outcome {
        let limits = Limits { seconds, bytes };
        watch(Command::new("sh").args(["-c", script]), limits, false, 0).unwrap()
    }

    #[test]
    fn limits_and_crashes_are_told_apart() {
        assert!(shell("true", 60.0, u64::MAX).is_ok());
        assert_eq!(shell("exec sleep 9", 0.05, u64::MAX), Err(Failure::Timeout));
        assert_eq!(shell("exec sleep 9", 60.0, 1), Err(Failure::Memory));
        let crash = shell("exit 4", 60.0, u64::MAX);
        assert!(matches!(crash, Err(Failure::Crash(_))));
    }

    #[test]
    fn only_short_runs_are_repeated() {
        let pick = |times: &[f64]| {
            let mut times = times.iter();
            let cost = |&seconds| Cost {
                seconds,
                processor_seconds: seconds,
                peak_bytes: 0,
            };
            let chosen = median(3, || Ok(Ok(cost(times.next().unwrap()))));
            chosen.unwrap().unwrap().seconds
        };
        assert_eq!(pick(&[0.3, 0.1, 0.2]), 0.2);
        assert_eq!(pick(&[2.0]), 2.0);
    }
}
