//! Runs `grobcert-proved`, which `proof/build` makes, and holds it against the Rust checker.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use grobcert_certificates::Encoding;
use grobcert_certificates::sparse::{Certificate, Claim};
use grobcert_checker::{Error, Method, Verified};
use serde_json::Value;

pub fn target() -> PathBuf {
    let tmp = Path::new(env!("CARGO_TARGET_TMPDIR"));
    tmp.parent().expect("it lies in the target folder").into()
}

pub fn run(input: &[u8], arguments: &[&str]) -> Output {
    let mut child = Command::new(target().join("release/grobcert-proved"))
        .args(["-", "--timeout", "60"])
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("proof/build has made grobcert-proved");
    // It may refuse its arguments before it reads.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

pub fn is_covered(certificate: &Certificate) -> bool {
    use Claim::{Basis, Cofactors, Member, NotMember, Syzygies};
    let covered = |claim: &Claim| {
        matches!(
            claim,
            Basis(_) | Cofactors(_) | Syzygies(_) | Member(_) | NotMember(_)
        )
    };
    let problem = &certificate.problem;
    problem.ring.symbol().is_none()
        && problem.module.is_none()
        && certificate.claims.iter().all(covered)
}

/// Fails unless the verdict is the Rust checker's, with the same statement, or else is withheld for
/// what is not covered. Gives the verdict, if both have one.
pub fn compare(json: &[u8], method: Method, rust: &Result<Verified, Error>) -> Option<bool> {
    if !matches!(rust, Ok(_) | Err(Error::Rejected(_))) {
        return None;
    }
    let output = run(json, &["--format", "json", "--method", &method.to_string()]);
    let (code, said) = (
        output.status.code(),
        String::from_utf8_lossy(&output.stderr),
    );
    let context = || {
        format!(
            "{method}: {output:?}\nfor {}",
            String::from_utf8_lossy(json)
        )
    };
    let certificate = Certificate::read(json).expect("it was written");
    let is_ascii = certificate.problem.vars.iter().all(|name| name.is_ascii());
    if code == Some(3) && said.contains("is not covered") {
        assert!(!is_covered(&certificate) || !is_ascii, "{}", context());
        return None;
    }
    match rust {
        Err(why) => assert_eq!(code, Some(1), "{why}, but {}", context()),
        Ok(verified) => {
            assert_eq!(code, Some(0), "{}", context());
            let mut expected = Vec::new();
            verified.write_json(&mut expected).unwrap();
            let [ours, expected] = [&output.stdout, &expected].map(|bytes| {
                let mut verdict: Value = serde_json::from_slice(bytes).unwrap();
                let extra = ["sha256", "warning", "assumption"];
                (verdict.as_object_mut().unwrap()).retain(|key, _| !extra.contains(&&key[..]));
                verdict
            });
            assert_eq!(ours, expected, "{}", context());
        }
    }
    Some(rust.is_ok())
}

/// In format 1 where that can say the same.
pub fn json(certificate: &Certificate) -> Vec<u8> {
    let mut bytes = Vec::new();
    certificate.write(&mut bytes, Encoding::Json).unwrap();
    bytes
}
