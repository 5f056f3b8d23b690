//! Signals, closed pipes and full disks leave every file as it was; a terminal shows progress.

use std::fs::File;
use std::io::Read;
use std::os::fd::FromRawFd;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::ptr;

use crate::sandbox::{Sandbox, cyclic, wait};

/// Runs `disturb` in a folder with an old certificate and a problem whose basis overfills a pipe.
fn changes_no_file(disturb: impl FnOnce(&Sandbox)) {
    let sandbox = Sandbox::new();
    let files = sandbox
        .write("long.sys", "(x + y + z + 1)^30")
        .write("a.cert", "old")
        .files();
    disturb(&sandbox);
    assert_eq!(
        (sandbox.files(), sandbox.read("a.cert")),
        (files, b"old".to_vec())
    );
}

/// A run that has its certificate in a temporary file, and waits for its output to be read.
fn blocked(sandbox: &Sandbox) -> Child {
    let files = sandbox.files().len();
    let mut command = sandbox.command("ulimit -c 0; exec grobcert basis long.sys --cert a.cert");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(sandbox.files().len(), files + 1);
    child
}

fn send(child: &Child, signal: i32) {
    // SAFETY: the process is our child, and has not been waited for.
    assert_eq!(
        unsafe { libc::kill(child.id().try_into().unwrap(), signal) },
        0
    );
}

/// A shell starts its background jobs with SIGINT ignored, and their children inherit that.
fn heed_interrupts() {
    // SAFETY: this installs no handler.
    unsafe { libc::signal(libc::SIGINT, libc::SIG_DFL) };
}

#[test]
fn a_signal_while_the_certificate_is_pending() {
    heed_interrupts();
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGABRT] {
        changes_no_file(|sandbox| {
            let child = blocked(sandbox);
            send(&child, signal);
            assert_eq!(wait(child).signal(), Some(signal));
        });
    }
}

#[test]
fn a_closed_pipe() {
    changes_no_file(|sandbox| {
        let mut child = blocked(sandbox);
        drop(child.stdout.take());
        assert_eq!(wait(child).signal(), Some(libc::SIGPIPE));
        assert_eq!(
            sandbox
                .run("grobcert basis long.sys --vars x,y,z | head -c 4")
                .stderr,
            ""
        );
        let run = sandbox.run("grobcert basis long.sys --cert a.cert | head -c 4");
        assert!(
            run.stderr.contains("the certificate was not written"),
            "{run}"
        );
    });
}

#[test]
fn no_room_for_the_certificate() {
    changes_no_file(|sandbox| {
        let run = sandbox.run("ulimit -f 8; grobcert basis long.sys --cert a.cert");
        run.fails(2, "cannot write the certificate a.cert");
    });
}

#[test]
#[cfg(target_os = "linux")]
fn no_room_for_the_output() {
    changes_no_file(|sandbox| {
        let run = sandbox.run("grobcert basis two-conics.sys --cert a.cert > /dev/full");
        run.fails(2, "No space left on device");
        assert_eq!(
            sandbox.ok("echo 2x | grobcert basis - 2> /dev/full"),
            "2*x\n"
        );
    });
}

#[test]
fn an_unwritable_path_is_found_before_the_computation() {
    let sandbox = Sandbox::new();
    sandbox.write("hard.sys", cyclic(10));
    for path in [
        "missing/a.cert",
        "hard.sys/a.cert",
        "folder/",
        "''",
        &"a".repeat(300),
    ] {
        sandbox
            .run(&format!(
                "grobcert basis hard.sys --timeout 20 --cert {path}"
            ))
            .fails(2, "cert");
    }
}

#[test]
fn a_terminal_shows_progress_until_ctrl_c() {
    heed_interrupts();
    changes_no_file(|sandbox| {
        let (mut screen, mut terminal) = (0, 0);
        // SAFETY: the pointers are valid or null, and each new descriptor gets one owner.
        let (mut screen, terminal) = unsafe {
            let opened = libc::openpty(
                &mut screen,
                &mut terminal,
                ptr::null_mut(),
                ptr::null_mut(),
                ptr::null_mut(),
            );
            assert_eq!(opened, 0);
            (File::from_raw_fd(screen), File::from_raw_fd(terminal))
        };
        let line = format!(
            "exec grobcert basis - --cert a.cert --timeout 20 <<END\n{}END",
            cyclic(10)
        );
        let child = sandbox
            .command(&line)
            .env("TERM", "xterm")
            .stderr(terminal)
            .spawn()
            .unwrap();
        let mut shown = Vec::new();
        while !String::from_utf8_lossy(&shown).contains(", queue ") {
            let mut byte = [0];
            screen.read_exact(&mut byte).expect("a progress line");
            shown.extend(byte);
        }
        send(&child, libc::SIGINT);
        assert_eq!(wait(child).signal(), Some(libc::SIGINT));
    });
}

#[test]
fn a_pipe_shows_no_progress() {
    let run = Sandbox::new()
        .write("hard.sys", cyclic(10))
        .run("grobcert basis hard.sys --timeout 0.3");
    let (inferred, rest) = run.stderr.split_once('\n').unwrap();
    assert!(inferred.starts_with("note: hard.sys: read as "), "{run}");
    assert_eq!(rest, "error: the time limit was reached\n");
}
