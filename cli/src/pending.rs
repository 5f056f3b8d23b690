//! A certificate takes its name only when it is whole and the run has succeeded.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use grobcert_solver::{Certificate, Encoding};
use tempfile::NamedTempFile;

use crate::args::Version;
use crate::failure::Failure;
use crate::{files, guard};

/// Where a certificate is to go.
pub struct Destination<'a> {
    given: &'a Path,
    /// The file behind any symbolic links, or none for a device or a pipe, which a rename would
    /// destroy.
    file: Option<PathBuf>,
}

/// A certificate in its temporary file, which is removed unless this is committed.
pub struct Pending<'a> {
    destination: &'a Destination<'a>,
    temporary: Option<NamedTempFile>,
}

fn unwritable(path: &Path, cause: &io::Error) -> Failure {
    Failure::usage(format!(
        "cannot write the certificate {}: {cause}",
        path.display()
    ))
}

impl<'a> Destination<'a> {
    /// Finds out now, and not after hours of computing, if the path cannot be written.
    pub fn new(given: &'a Path) -> Result<Self, Failure> {
        if files::is_dash(given) {
            return Err(Failure::usage(
                "--cert needs a file, since the result goes to standard output",
            ));
        }
        let file = probe(given).map_err(|cause| unwritable(given, &cause))?;
        Ok(Self { given, file })
    }

    pub fn write(
        &'a self,
        certificate: &Certificate,
        version: Option<Version>,
    ) -> Result<Pending<'a>, Failure> {
        let json = self
            .given
            .extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("json"));
        let encoding = if json {
            Encoding::Json
        } else {
            Encoding::Binary
        };
        let write_to = |file: &File| match version {
            None => certificate.write(file, encoding),
            Some(Version::One) => certificate.write_format_1(file, encoding),
            Some(Version::Two) => certificate.write_format_2(file, encoding),
        };
        let write = || {
            let Some(file) = &self.file else {
                return write_to(&File::create(self.given)?).map(|()| None);
            };
            let temporary = create_beside(file)?;
            write_to(temporary.as_file())?;
            if let Ok(old) = fs::metadata(file) {
                temporary.as_file().set_permissions(old.permissions())?;
                // Otherwise a crash just after the rename could lose both versions.
                temporary.as_file().sync_data()?;
            }
            Ok(Some(temporary))
        };
        Ok(Pending {
            destination: self,
            temporary: write().map_err(|cause| unwritable(self.given, &cause))?,
        })
    }
}

impl Pending<'_> {
    pub fn commit(self) -> Result<(), Failure> {
        let Destination { given, file } = self.destination;
        if let (Some(temporary), Some(file)) = (self.temporary, file) {
            temporary
                .persist(file)
                .map_err(|failed| unwritable(given, &failed.error))?;
        }
        guard::remove_on_stop(None);
        Ok(())
    }
}

fn probe(given: &Path) -> io::Result<Option<PathBuf>> {
    let names_folder = given.to_string_lossy().ends_with(std::path::is_separator);
    let file = match fs::metadata(given) {
        _ if names_folder || given.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() => return Ok(None),
        Ok(_) => OpenOptions::new()
            .write(true)
            .open(given)
            .and(fs::canonicalize(given))?,
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => std::path::absolute(given)?,
        Err(cause) => return Err(cause),
    };
    create_beside(&file)?.close()?;
    guard::remove_on_stop(None);
    Ok(Some(file))
}

fn create_beside(file: &Path) -> io::Result<NamedTempFile> {
    let folder = file.parent().ok_or(io::ErrorKind::InvalidInput)?;
    let mut builder = tempfile::Builder::new();
    // The guard learns the name first, so that there is no moment at which a signal leaves the file.
    builder
        .prefix(".grobcert-")
        .rand_bytes(16)
        .make_in(folder, |path| {
            guard::remove_on_stop(Some(path));
            File::create_new(path)
        })
}
