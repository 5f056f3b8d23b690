//! Checks several certificates, for both programs. Each gets a process of its own, so that the
//! limits apply to each, and one that exhausts them takes no other with it.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

/// The outcomes with their exit codes. The first of these that occurs is that of the whole run.
const OUTCOMES: [(&str, u8); 4] = [
    ("rejected", 1),
    ("unreadable", 2),
    ("undecided", 3),
    ("verified", 0),
];

/// What is kept of the verdict on one certificate.
#[derive(Default, Deserialize, Serialize)]
struct Entry {
    #[serde(skip_deserializing)]
    file: String,
    verdict: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sha256: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    assumption: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

/// The path, if it is the only one and no folder.
pub fn single(paths: &[PathBuf]) -> Option<&Path> {
    match paths {
        [only] if only == Path::new("-") || !only.is_dir() => Some(only),
        _ => None,
    }
}

/// Runs this very program with these arguments on each certificate, prints the outcomes, and gives
/// the exit code. An error is one of usage.
pub fn check(paths: &[PathBuf], arguments: &[OsString], json: bool) -> Result<u8, String> {
    let mut files = Vec::new();
    for path in paths {
        match path.is_dir() {
            _ if path == Path::new("-") => {
                return Err("standard input cannot be one of several certificates".into());
            }
            true => files.extend(certificates_in(path)?),
            false => files.push(path.clone()),
        }
    }
    let program = std::env::current_exe().map_err(|e| format!("cannot find this program: {e}"))?;
    let judge = |file: &PathBuf| {
        let mut command = Command::new(&program);
        command.args(arguments).args(["--format", "json", "--"]);
        Entry {
            file: file.display().to_string(),
            ..Entry::of(command.arg(file).output())
        }
    };
    report(files.iter().map(judge), json, &mut io::stdout())
        .map_err(|error| format!("cannot write the verdicts: {error}"))
}

fn certificates_in(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let name = folder.display();
    let listed = fs::read_dir(folder).and_then(|files| files.map(|f| Ok(f?.path())).collect());
    let mut files: Vec<_> = listed.map_err(|error| format!("{name}: {error}"))?;
    files.retain(|file| is_certificate(file));
    files.sort();
    match files.is_empty() {
        true => Err(format!("the folder {name} holds no certificate")),
        false => Ok(files),
    }
}

/// A JSON file is passed over only if it is certainly something else, so that a damaged
/// certificate is reported.
fn is_certificate(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default();
    let name = name.to_string_lossy().to_ascii_lowercase();
    let is_other = || {
        let reader = BufReader::new(File::open(file).ok()?);
        let keys = serde_json::from_reader::<_, BTreeMap<String, IgnoredAny>>(reader);
        Some(keys.map_or_else(|e| e.is_data(), |keys| !keys.contains_key("grobcert")))
    };
    let is_json = || name.ends_with(".json") && !(file.is_file() && is_other() == Some(true));
    !name.starts_with('.') && !file.is_dir() && (name.ends_with(".cert") || is_json())
}

impl Entry {
    /// A verdict counts only if the exit code agrees with it.
    fn of(run: io::Result<Output>) -> Self {
        let none = |verdict: &str, reason| Self {
            verdict: verdict.into(),
            reason: Some(reason),
            ..Self::default()
        };
        let output = match run {
            Ok(output) => output,
            Err(error) => return none("undecided", format!("cannot start the check: {error}")),
        };
        let errors = String::from_utf8_lossy(&output.stderr);
        let message = errors.lines().last().and_then(|line| line.split_once(": "));
        let message = message.map_or("", |(_, message)| message);
        match (
            output.status.code(),
            serde_json::from_slice::<Self>(&output.stdout),
        ) {
            (Some(0), Ok(entry)) if entry.verdict == "verified" => entry,
            (Some(1), Ok(entry)) if entry.verdict == "rejected" => entry,
            (Some(2), _) => none("unreadable", message.into()),
            (Some(3), _) => none(
                "undecided",
                message.trim_start_matches("no verdict: ").into(),
            ),
            _ => none(
                "undecided",
                format!("the check ended with {}", output.status),
            ),
        }
    }

    fn line(&self) -> String {
        let mut line = format!("{}: {}", self.file, self.verdict);
        for (before, part) in [
            (", SHA-256 ", &self.sha256),
            (", assuming that ", &self.assumption),
            (". ", &self.warning),
            (": ", &self.reason),
        ] {
            line.extend(part.iter().flat_map(|part| [before, part]));
        }
        // A file's name must not be able to pass for further lines.
        line.replace(char::is_control, "\u{fffd}")
    }
}

fn report(
    entries: impl Iterator<Item = Entry>,
    json: bool,
    out: &mut impl Write,
) -> io::Result<u8> {
    let mut all = Vec::new();
    for entry in entries {
        if !json {
            writeln!(out, "{}", entry.line())?;
        }
        all.push(entry);
    }
    let count = |verdict| all.iter().filter(|entry| entry.verdict == verdict).count();
    let occurs = OUTCOMES
        .into_iter()
        .find(|(verdict, _)| count(*verdict) > 0);
    let (verdict, code) = occurs.unwrap_or(OUTCOMES[1]);
    if json {
        let counts = BTreeMap::from(OUTCOMES.map(|(verdict, _)| (verdict, count(verdict))));
        let whole = serde_json::json!({"verdict": verdict, "counts": counts, "certificates": all});
        writeln!(out, "{whole}")?;
    } else {
        write!(out, "{} of {} verified", count("verified"), all.len())?;
        for (verdict, _) in OUTCOMES[..3]
            .iter()
            .filter(|(verdict, _)| count(*verdict) > 0)
        {
            write!(out, ", {} {verdict}", count(*verdict))?;
        }
        writeln!(out)?;
    }
    out.flush().map(|()| code)
}
