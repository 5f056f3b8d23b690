//! Saves a result that failed its check, for the bug report.

use std::path::{Path, PathBuf};
use std::{env, io};

use grobcert_solver::{Certificate, Encoding, Error};

use crate::failure::Failure;
use crate::guard;

/// The failure for an error, which for a bug says where the evidence is.
pub fn keep(error: Error) -> Failure {
    match &error {
        Error::Bug(bug) => {
            guard::settle();
            report(&error.to_string(), bug.evidence(), &env::temp_dir())
        }
        _ => error.into(),
    }
}

fn report(message: &str, certificate: &Certificate, folder: &Path) -> Failure {
    let evidence = match save(certificate, folder) {
        Ok(path) => format!("the evidence is saved in {}", path.display()),
        Err(error) => format!("the evidence could not be saved ({error}), so send the input"),
    };
    Failure::bug(format!(
        "{message}\nThis is a bug in grobcert. Please report it: {evidence}"
    ))
}

/// Saves the certificate under a name that no other file has.
fn save(certificate: &Certificate, folder: &Path) -> io::Result<PathBuf> {
    let file = tempfile::Builder::new()
        .prefix("grobcert-bug-")
        .suffix(".cert")
        .tempfile_in(folder)?;
    certificate.write(file.as_file(), Encoding::Binary)?;
    Ok(file.keep()?.1)
}

#[cfg(test)]
mod tests {
    use grobcert_solver::{Options, Overrides, Question, read_problem, solve};

    use super::*;
    use crate::failure::BUG;

    #[test]
    fn the_message_names_a_file_that_holds_the_evidence() {
        let folder = tempfile::tempdir().unwrap();
        let problem = read_problem(b"2x, 3y", &Overrides::default()).unwrap();
        let answer = solve(&problem, &Question::Basis, &Options::default());
        let certificate = answer.unwrap().into_certificate();

        let failure = report("it is false", &certificate, folder.path());
        assert_eq!(failure.code(), BUG);
        let message = failure.to_string();
        let (_, path) = message.split_once("the evidence is saved in ").unwrap();
        assert_eq!(
            Certificate::read(&std::fs::read(path).unwrap()),
            Ok(certificate)
        );
    }
}
