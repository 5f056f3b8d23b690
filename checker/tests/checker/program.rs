//! The `grobcert-check` program.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use grobcert_certificates::Encoding;

use crate::draft::*;
use crate::limits::doubling;

fn encoded(draft: &Draft, encoding: Encoding) -> Vec<u8> {
    let mut bytes = Vec::new();
    draft.0.write(&mut bytes, encoding).unwrap();
    bytes
}

fn valid() -> Vec<u8> {
    encoded(&Draft::new("ZZ", &["x"]).own_basis(true), Encoding::Binary)
}

fn start(arguments: &str, stdout: Stdio) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_grobcert-check"));
    command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(stdout)
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit code, standard output and standard error.
fn finish(mut child: Child, input: &[u8]) -> (i32, String, String) {
    // A program that refuses its arguments does not wait for its input.
    let _ = child.stdin.take().map(|mut stdin| stdin.write_all(input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn run(arguments: &str, input: &[u8]) -> (i32, String, String) {
    finish(start(arguments, Stdio::piped()), input)
}

#[test]
fn verdicts_go_to_standard_output() {
    let draft = Draft::new("ZZ", &["x"]);
    let (code, text, errors) = run("- --method cover --threads 2", &valid());
    assert!(code == 0 && text.starts_with("verified: basis (method cover)\n") && errors.is_empty());
    let json = encoded(&draft.own_basis(true), Encoding::Json);
    assert_eq!(
        run("- --method cover --timeout 900 --max-memory 1.5G", &json),
        (0, text, errors)
    );
    assert!(
        run("- --format json", &json)
            .1
            .starts_with(r#"{"verdict":"verified","method":"pairs""#)
    );

    let forged = encoded(&draft.member("1", 0), Encoding::Binary);
    let (code, text, _) = run("-", &forged);
    assert!(code == 1 && text.starts_with("rejected: claim 0 (member)"));
    let (code, text, _) = run("- --format json", &forged);
    assert!(code == 1 && text.contains(r#""verdict":"rejected""#));
}

#[test]
fn bad_usage_and_unreadable_input() {
    let cases = [
        ("- --method best", "all-pairs"),
        ("- --threads 0", "--threads"),
        ("- --timeout=-1", "seconds"),
        ("- --max-memory 4X", "size"),
        ("- --max-memory=-4G", "size"),
        ("no-such.cert", "no-such.cert"),
        ("Cargo.toml", "not a certificate"),
        ("-", "ends too early"),
    ];
    for (arguments, expected) in cases {
        let (code, text, errors) = run(arguments, &valid()[..20]);
        assert!(
            code == 2 && text.is_empty() && errors.contains(expected),
            "{arguments}: {errors}"
        );
    }
}

#[test]
fn limits_give_no_verdict() {
    let endless = encoded(&doubling("1", 60), Encoding::Binary);
    for (size, bytes) in [
        ("5000", 5000),
        ("3k", 3 << 10),
        ("20MiB", 20 << 20),
        ("0.015625g", 16 << 20),
        ("0.00000095367431640625T", 1 << 20),
    ] {
        let message = format!(
            "grobcert-check: no verdict: the memory limit of {bytes} bytes was reached; \
             --max-memory raises it\n"
        );
        assert_eq!(
            run(&format!("- --max-memory {size}"), &endless),
            (3, String::new(), message)
        );
    }
    let late = (
        3,
        String::new(),
        "grobcert-check: no verdict: the time limit was reached\n".into(),
    );
    assert_eq!(run("- --format json --timeout 0.03", &endless), late);
    assert_eq!(run("- --timeout 0", &valid()), late);

    // Input that never ends is no way round the limit.
    let mut child = start("- --timeout 0.03", Stdio::piped());
    let _open = child.stdin.take();
    assert_eq!(finish(child, &[]), late);
}

#[test]
fn each_of_several_certificates_has_its_own_limits_and_outcome() {
    let folder = format!(
        "{}/several-{}",
        env!("CARGO_TARGET_TMPDIR"),
        std::process::id()
    );
    std::fs::create_dir_all(&folder).unwrap();
    let check = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_grobcert-check"));
        let output = command
            .current_dir(&folder)
            .args(arguments.split(' '))
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap(),
        )
    };
    assert_eq!(check("."), (2, String::new()));

    let forged = Draft::new("ZZ", &["x"]).member("1", 0);
    let files = [
        ("d.cert", valid(), 0, "1 of 1 verified"),
        (
            "c.cert",
            encoded(&doubling("1", 60), Encoding::Binary),
            3,
            "1 of 2 verified, 1 undecided",
        ),
        (
            "b.json",
            br#"{"grobcert": 1, "pro"#.to_vec(),
            2,
            "1 of 3 verified, 1 unreadable, 1 undecided",
        ),
        (
            "a.json",
            encoded(&forged, Encoding::Json),
            1,
            "1 of 4 verified, 1 rejected, 1 unreadable, 1 undecided",
        ),
    ];
    for (name, content) in [
        ("outcomes.json", "[{}]"),
        ("notes.json", "{}"),
        ("a.sys", "x"),
    ] {
        std::fs::write(format!("{folder}/{name}"), content).unwrap();
    }
    for (name, bytes, code, count) in files {
        std::fs::write(format!("{folder}/{name}"), bytes).unwrap();
        let (found, text) = check(". --max-memory 30M");
        assert_eq!((found, text.lines().last()), (code, Some(count)), "{text}");
    }
    let alone = check("d.cert").1;
    let hash = alone.split_whitespace().last().unwrap();
    let line = format!("d.cert: verified, SHA-256 {hash}\n");
    assert_eq!(
        check("d.cert d.cert"),
        (0, format!("{line}{line}2 of 2 verified\n"))
    );
    assert_eq!(check("d.cert d.cert --timeout 0").0, 3);
    assert_eq!(check("d.cert -"), (2, String::new()));
    std::fs::remove_dir_all(&folder).unwrap();
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(
        finish(start("-", writer.into()), &valid()),
        (0, String::new(), String::new())
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let (code, _, errors) = finish(start("-", full.into()), &valid());
    assert!(code == 2 && errors.contains("cannot write the verdict"));
}

#[test]
#[cfg(target_os = "linux")]
fn reading_counts_against_the_memory_limit() {
    let padded = [
        vec![b' '; 40 << 20],
        encoded(&Draft::new("ZZ", &["x"]).member("x", 0), Encoding::Json),
    ];
    assert_eq!(run("- --max-memory 32M", &padded.concat()).0, 3);
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_past_the_limit_is_refused_unread() {
    let name = format!(
        "{}/sparse-{}",
        env!("CARGO_TARGET_TMPDIR"),
        std::process::id()
    );
    let file = std::fs::File::create(&name).unwrap();
    let endings = [0, 1, 2].map(|excess| {
        file.set_len(grobcert_certificates::MAX_FILE_BYTES + excess)
            .unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_grobcert-check"));
        let output = command
            .args([&name, "--max-memory", "30M"])
            .output()
            .unwrap();
        let unread = String::from_utf8_lossy(&output.stderr).contains("limit of 4 GiB");
        (output.status.code().unwrap(), unread)
    });
    std::fs::remove_file(&name).unwrap();
    assert_eq!(endings, [(3, false), (3, true), (3, true)]);
}

#[test]
#[cfg(target_os = "linux")]
fn padding_buys_no_more_memory_than_there_is() {
    let mut draft = doubling("2^128000", 60);
    let padding = draft.poly("2^128000");
    draft.step(grobcert_certificates::Step::Sum(vec![(0, padding); 400]));
    // The padding earns about 800 MiB more, and an allocation past 300 MiB would abort the program.
    let child = Command::new("sh")
        .args(["-c", r#"ulimit -v 307200 && exec "$0" - --threads 1"#])
        .arg(env!("CARGO_BIN_EXE_grobcert-check"))
        .env("MALLOC_ARENA_MAX", "1")
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let (code, _, errors) = finish(child.unwrap(), &encoded(&draft, Encoding::Binary));
    let limit: u64 = errors
        .split(' ')
        .find_map(|word| word.parse().ok())
        .unwrap();
    assert!(
        code == 3 && (100 << 20..150 << 20).contains(&limit),
        "{errors}"
    );
}
