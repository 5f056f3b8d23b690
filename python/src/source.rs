//! Bytes that Python gives directly or names by a path.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use grobcert_solver::Certificate;
use grobcert_solver::certificates::MAX_FILE_BYTES;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::failure::Failure;

pub enum Source {
    Bytes(Vec<u8>),
    Path(PathBuf),
}

impl Source {
    pub fn from_python(source: &Bound<'_, PyAny>) -> PyResult<Self> {
        match source.cast::<PyBytes>() {
            Ok(bytes) => Ok(Self::Bytes(bytes.as_bytes().to_vec())),
            Err(_) => source.extract().map(Self::Path),
        }
    }

    pub fn name(&self) -> Option<String> {
        match self {
            Self::Bytes(_) => None,
            Self::Path(path) => Some(path.display().to_string()),
        }
    }

    /// At most one byte more than the limit, which is enough for a reader to refuse it.
    pub fn read(self, limit: u64) -> Result<Vec<u8>, Failure> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            Self::Path(path) => {
                let mut bytes = Vec::new();
                match File::open(&path)
                    .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
                {
                    Ok(_) => Ok(bytes),
                    Err(error) => Err(Failure::File(error, path)),
                }
            }
        }
    }

    pub fn certificate(self) -> Result<Certificate, Failure> {
        let name = self.name().map_or_else(String::new, |name| name + ": ");
        Certificate::read(&self.read(MAX_FILE_BYTES)?)
            .map_err(|error| Failure::Input(format!("{name}{error}")))
    }
}
