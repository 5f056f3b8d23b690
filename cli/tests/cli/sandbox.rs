//! A folder of its own for each test, in which programs run under a time limit.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, fmt, thread};

use serde_json::Value;
use tempfile::TempDir;

pub const GROBCERT: &str = env!("CARGO_BIN_EXE_grobcert");

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(300);

/// The folder with both programs. Cargo builds `grobcert-check` for the tests of the whole
/// workspace, but not for those of this package alone.
static PROGRAMS: LazyLock<&Path> = LazyLock::new(|| {
    let folder = Path::new(GROBCERT).parent().unwrap();
    if !folder.join("grobcert-check").exists() {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--package", "grobcert-checker"]);
        cargo.args(folder.ends_with("release").then_some("--release"));
        assert!(cargo.status().unwrap().success());
    }
    folder
});

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The files of a folder, sorted.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.sort();
    files
}

/// Cyclic-n as a problem file.
pub fn cyclic(n: usize) -> String {
    let product = |from: usize, length: usize| {
        let factors: Vec<_> = (from..from + length)
            .map(|k| format!("x{}", k % n))
            .collect();
        factors.join("*")
    };
    let sum = |length| {
        (0..n)
            .map(|from| product(from, length))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    (1..n).map(|length| sum(length) + "\n").collect::<String>() + &product(0, n) + " - 1\n"
}

pub fn until(what: &str, mut done: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !done() {
        if start.elapsed() > PATIENCE {
            eprintln!("gave up waiting for {what}");
            return false;
        }
        thread::sleep(Duration::from_millis(1));
    }
    true
}

pub fn wait(mut child: Child) -> ExitStatus {
    if !until("a program to end", || child.try_wait().unwrap().is_some()) {
        child.kill().unwrap();
        child.wait().unwrap();
        panic!("a program hangs");
    }
    child.wait().unwrap()
}

pub struct Sandbox(TempDir);

impl Sandbox {
    /// A folder that holds the example problems.
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.copy_from_checkout("examples", "");
        sandbox
    }

    pub fn copy_from_checkout(&self, folder: &str, to: &str) {
        fs::create_dir_all(self.path(to)).unwrap();
        for file in files_in(&checkout().join(folder)) {
            fs::copy(&file, self.path(to).join(file.file_name().unwrap())).unwrap();
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn edit_json(&self, name: &str, edit: impl FnOnce(&mut Value)) {
        let mut json = serde_json::from_slice(&self.read(name)).unwrap();
        edit(&mut json);
        self.write(name, json.to_string());
    }

    pub fn files(&self) -> Vec<PathBuf> {
        files_in(self.0.path())
    }

    /// A shell that runs the line here, with both programs on its path.
    pub fn command(&self, line: &str) -> Command {
        let mut path = vec![PROGRAMS.to_path_buf()];
        path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
        // Killing the shell would not end a program that it has started.
        let line = format!("ulimit -t {}; {line}", PATIENCE.as_secs());
        let mut command = Command::new("sh");
        command
            .args(["-c", &line])
            .current_dir(self.0.path())
            .stdin(Stdio::null());
        command.env("PATH", env::join_paths(path).unwrap());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let logs = TempDir::new().unwrap();
        let (out, err) = (logs.path().join("out"), logs.path().join("err"));
        let mut command = self.command(line);
        command
            .stdout(File::create(&out).unwrap())
            .stderr(File::create(&err).unwrap());
        let status = wait(command.spawn().unwrap());
        let text = |path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        Run {
            line: line.to_owned(),
            code: status.code().unwrap_or(-1),
            stdout: text(out),
            stderr: text(err),
        }
    }

    /// The standard output of a line that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        self.run(line).expect(0).stdout
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --format json"))).unwrap()
    }

    /// Runs of several lines, for a snapshot.
    pub fn transcript(&self, lines: &str) -> String {
        lines
            .trim()
            .lines()
            .map(|line| format!("{}\n", self.run(line.trim())))
            .collect()
    }
}

pub struct Run {
    line: String,
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn expect(self, code: i32) -> Self {
        assert_eq!(self.code, code, "\n{self}");
        self
    }

    /// An end with this exit code and message, and no result.
    #[track_caller]
    pub fn fails(self, code: i32, message: &str) {
        assert!(
            self.stdout.is_empty() && self.stderr.contains(message),
            "\n{self}"
        );
        self.expect(code);
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "$ {}\n{}", self.line, self.stdout)?;
        self.stderr
            .lines()
            .try_for_each(|line| writeln!(f, "{}", format!("2> {line}").trim_end()))?;
        writeln!(f, "exit {}", self.code)
    }
}
