//! `grobcert-check`: the checker as a program that holds no engine code.

#![forbid(unsafe_code)]

mod machine;

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use grobcert_certificates::{MAX_FILE_BYTES, sparse::Certificate};
use grobcert_checker::{Error, Method, Options, several, verify};

/// Checks a grobcert certificate and prints the statement that it proves.
#[derive(Clone, Parser)]
#[command(
    name = "grobcert-check",
    version,
    after_help = "\
Examples:
  grobcert-check cyclic-6.cert
  grobcert-check cyclic-6.cert --method cover --format json
  grobcert-check sweep/ --timeout 60

Exit codes: 0 verified, 1 rejected, 2 bad usage or unreadable input, 3 a limit was reached"
)]
struct Arguments {
    /// The certificate, JSON or binary; - is standard input. Several, or a folder, get a line each
    #[arg(value_name = "CERT", required = true)]
    certificates: Vec<PathBuf>,
    /// The proof for a basis: pairs, all-pairs, or cover (the fastest)
    #[arg(long, default_value_t)]
    method: Method,
    /// The form of the verdict
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Abbreviate nothing in the text of the verdict, however long
    #[arg(long)]
    full: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up above this much memory, such as 500M or 4GiB [default: grows with the certificate]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|number| Duration::try_from_secs_f64(number).ok());
    time.ok_or("expected a number of seconds, such as 60 or 0.5")
}

fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(10),
        "m" | "mb" | "mib" => Some(20),
        "g" | "gb" | "gib" => Some(30),
        "t" | "tb" | "tib" => Some(40),
        _ => None,
    };
    match (number.trim().parse::<f64>(), shift) {
        (Ok(number), Some(shift)) if number >= 0.0 => Ok((number * (1u64 << shift) as f64) as u64),
        _ => Err("expected a size, such as 500M or 4GiB"),
    }
}

/// The exit code, with the verdict for standard output or else a message for standard error.
type Outcome = (u8, Result<Vec<u8>, String>);

fn no_verdict(limit: &Error) -> Outcome {
    let remedy = if matches!(limit, Error::Memory(_)) {
        "; --max-memory raises it"
    } else {
        ""
    };
    (limit.exit_code(), Err(format!("{limit}{remedy}")))
}

/// The whole stream, unless it is longer than the limit.
fn read_within(source: impl Read, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let length = source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((length as u64 <= limit).then_some(bytes))
}

fn read(path: &Path) -> Result<Certificate, Outcome> {
    let refuse =
        |code: u8, cause: &dyn Display| (code, Err(format!("{}: {cause}", path.display())));
    let too_large = || refuse(3, &"the certificate is larger than the limit of 4 GiB");
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::OutOfMemory => refuse(3, &error),
        _ => refuse(2, &error),
    };
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else if fs::metadata(path).map_err(failed)?.len() > MAX_FILE_BYTES {
        return Err(too_large());
    } else {
        Box::new(File::open(path).map_err(failed)?)
    };
    let bytes = read_within(source, MAX_FILE_BYTES).map_err(failed)?;
    Certificate::read(&bytes.ok_or_else(too_large)?).map_err(|error| refuse(2, &error))
}

fn judge(certificate: &Certificate, arguments: &Arguments) -> Outcome {
    let threads = arguments.threads.unwrap_or(0).into();
    let mut options = Options::default().method(arguments.method).threads(threads);
    if let Some(bytes) = arguments.max_memory {
        options = options.max_memory(bytes);
    }
    let mut text = Vec::new();
    let (code, written) = match (verify(certificate, &options), arguments.format) {
        (Ok(verified), Format::Text) if arguments.full => {
            (0, writeln!(text, "{}", verified.in_full()))
        }
        (Ok(verified), Format::Text) => (0, writeln!(text, "{verified}")),
        (Ok(verified), Format::Json) => (0, verified.write_json(&mut text)),
        (Err(error @ Error::Rejected(_)), Format::Text) => (1, writeln!(text, "{error}")),
        (Err(error @ Error::Rejected(_)), Format::Json) => (1, error.write_json(&mut text)),
        (Err(limit), _) => return no_verdict(&limit),
    };
    written.map_or_else(|error| (2, Err(error.to_string())), |()| (code, Ok(text)))
}

/// The most that the whole process may hold when no limit is given. What is left over covers the
/// growth between two looks.
fn default_memory(available: u64) -> u64 {
    (available / 4 * 3).min(16 << 30)
}

/// The limit that has been passed, given the time and the memory used so far, each with its limit.
fn passed(time: (Duration, Option<Duration>), memory: (Option<u64>, u64)) -> Option<Error> {
    if time.1.is_some_and(|limit| time.0 >= limit) {
        return Some(Error::Timeout);
    }
    (memory.0? > memory.1).then_some(Error::Memory(memory.1))
}

/// Works in a thread and watches it, so that the limits hold for reading and wording too.
fn supervise(path: PathBuf, arguments: &Arguments) -> Outcome {
    let default = || default_memory(machine::available("/".as_ref()));
    let memory = arguments.max_memory.unwrap_or_else(default);
    let (start, (sender, receiver), copy) = (Instant::now(), mpsc::channel(), arguments.clone());
    let worker = thread::Builder::new().spawn(move || match read(&path) {
        Ok(certificate) => sender.send(judge(&certificate, &copy)),
        Err(refusal) => sender.send(refusal),
    });
    if worker.is_err() {
        return no_verdict(&Error::Limit("the system refused to start a thread"));
    }
    loop {
        let received = receiver.recv_timeout(Duration::from_millis(10));
        let peak = machine::bytes("/proc/self/status".as_ref(), "VmHWM:");
        if let Some(limit) = passed((start.elapsed(), arguments.timeout), (peak, memory)) {
            return no_verdict(&limit);
        }
        match received {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return no_verdict(&Error::Limit("the checker failed, which is a bug"));
            }
        }
    }
}

/// The verdicts are printed as they come.
fn check_several(arguments: &Arguments) -> Outcome {
    if arguments.full {
        return (2, Err("--full needs a single certificate".into()));
    }
    let options = [
        Some(format!("--method={}", arguments.method)),
        (arguments.threads).map(|count| format!("--threads={count}")),
        (arguments.timeout).map(|time| format!("--timeout={}", time.as_secs_f64())),
        (arguments.max_memory).map(|bytes| format!("--max-memory={bytes}")),
    ];
    let options: Vec<_> = options.into_iter().flatten().map(Into::into).collect();
    let json = matches!(arguments.format, Format::Json);
    match several::check(&arguments.certificates, &options, json) {
        Ok(code) => (code, Ok(Vec::new())),
        Err(message) => (2, Err(message)),
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match several::single(&arguments.certificates) {
        Some(path) => supervise(path.to_owned(), &arguments),
        None => check_several(&arguments),
    };
    let (code, message) = match outcome {
        (code, Err(message)) => (code, message),
        (code, Ok(text)) => match io::stdout()
            .write_all(&text)
            .and_then(|()| io::stdout().flush())
        {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                (2, format!("cannot write the verdict: {error}"))
            }
            _ => return code.into(),
        },
    };
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(io::stderr(), "grobcert-check: {message}");
    code.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_past_the_limit_does_not_pass_for_its_beginning() {
        let read = |length| read_within(io::repeat(7).take(length), 5).unwrap();
        assert_eq!([5, 6, u64::MAX].map(read), [Some(vec![7; 5]), None, None]);
    }

    #[test]
    fn the_process_may_hold_three_quarters_of_what_is_available_up_to_16_gib() {
        assert_eq!([4000, u64::MAX].map(default_memory), [3000, 16 << 30]);
    }

    #[test]
    fn memory_may_reach_its_limit_and_time_may_not() {
        let second = Duration::from_secs(1);
        let holding = |peak| passed((second, Some(2 * second)), (peak, 100));
        assert_eq!(
            [None, Some(100), Some(101)].map(holding),
            [None, None, Some(Error::Memory(100))]
        );
        assert_eq!(
            passed((second, Some(second)), (None, 100)),
            Some(Error::Timeout)
        );
    }
}
