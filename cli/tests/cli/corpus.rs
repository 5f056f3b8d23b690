//! Systems with known answers. `GROBCERT_CORPUS` names a folder whose `answers.tsv` gives, after a
//! heading, each system's file, the size of its basis, and the SHA-256 of what `basis` prints.

use std::path::PathBuf;
use std::{env, fs};

use sha2::{Digest, Sha256};

use crate::sandbox::Sandbox;

/// Fails on any wrong answer or certificate. Returns how many systems there are, and how many of
/// them ran out of time.
fn run_corpus(seconds: u32) -> (usize, usize) {
    let folder = PathBuf::from(env::var_os("GROBCERT_CORPUS").expect("GROBCERT_CORPUS is not set"));
    let answers = fs::read_to_string(folder.join("answers.tsv")).unwrap();
    let sandbox = Sandbox::new();
    let (mut right, mut by_cover, mut unanswered, mut wrong) =
        (0, Vec::new(), Vec::new(), Vec::new());
    for line in answers.lines().skip(1) {
        let [file, _, hash] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("answers.tsv has the line {line}");
        };
        sandbox.write("a.sys", fs::read(folder.join(file)).unwrap());
        let limits = format!("--timeout {seconds} --max-memory 4G");
        let run = sandbox.run(&format!("grobcert basis a.sys --cert a.cert {limits}"));
        if run.code == 3 {
            unanswered.push(file);
            continue;
        } else if run.code != 0 || format!("{:x}", Sha256::digest(&run.stdout)) != hash {
            wrong.push(format!("{file}: exit {}, {}", run.code, run.stderr));
            continue;
        }
        let mut check = sandbox.run(&format!("grobcert-check a.cert {limits}"));
        if check.code == 3 {
            by_cover.push(file);
            check = sandbox.run("grobcert-check a.cert --method cover --max-memory 4G");
        }
        match check.code {
            0 => right += 1,
            _ => wrong.push(format!("{file}: {check}")),
        }
    }
    println!(
        "right and verified: {right}, wrong: {}, over a limit: {}",
        wrong.len(),
        unanswered.len()
    );
    println!("over a limit of {seconds} s or 4 GiB: {unanswered:?}");
    println!("verified by `cover`, as `pairs` was over the limit: {by_cover:?}");
    assert!(wrong.is_empty(), "{wrong:#?}");
    (right + unanswered.len(), unanswered.len())
}

#[test]
#[ignore = "needs GROBCERT_CORPUS"]
fn quick_systems() {
    let (all, unanswered) = run_corpus(1);
    // This is no test of speed: it only keeps the test from passing with little tested.
    assert!(2 * unanswered < all);
}

#[test]
#[ignore = "needs GROBCERT_CORPUS, --release and much time"]
fn whole_corpus() {
    let (all, unanswered) = run_corpus(60);
    assert!(all > 0 && unanswered == 0);
}
