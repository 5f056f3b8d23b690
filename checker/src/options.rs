//! How to check.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// The proof that a list of polynomials is a Gröbner basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Buchberger's criterion, on the S-pairs that generate all others.
    #[default]
    Pairs,
    /// Buchberger's criterion, with every S- and G-polynomial reduced.
    AllPairs,
    /// The cover theorem, which reduces no S-polynomial. A basis without evidence is rejected,
    /// unless it names [`Method::Pairs`] in its place.
    Cover,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pairs => "pairs",
            Self::AllPairs => "all-pairs",
            Self::Cover => "cover",
        })
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut methods = [Self::Pairs, Self::AllPairs, Self::Cover].into_iter();
        let found = methods.find(|method| method.to_string() == text);
        found.ok_or_else(|| "the methods are pairs, all-pairs and cover".to_owned())
    }
}

/// How far a check has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being checked, in a word for people to read.
    pub stage: &'static str,
    /// Roughly how many items of this stage are done.
    pub done: usize,
    /// How many it has.
    pub total: usize,
}

type Observer = dyn Fn(&Progress) + Send + Sync;

/// The method and the limits of a check.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) threads: usize,
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_memory: Option<u64>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) progress: Option<Arc<Observer>>,
}

impl Options {
    /// The proof for a basis claim; [`Method::Pairs`] by default.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The number of threads, at most 256; 0, the default, is one for each core. It changes
    /// neither the verdict nor the reason for a rejection.
    pub fn threads(self, threads: usize) -> Self {
        Self {
            threads: threads.min(256),
            ..self
        }
    }

    /// Gives up after this time. There is no limit by default.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self {
            timeout: Some(timeout),
            ..self
        }
    }

    /// Gives up when what the check computes takes more than about so many bytes. The default
    /// grows with the certificate, from 512 MiB to 12 GiB, but on Linux it is at most half of the
    /// memory that is available.
    pub fn max_memory(self, bytes: u64) -> Self {
        Self {
            max_memory: Some(bytes),
            ..self
        }
    }

    /// Gives up, as at the time limit, soon after another thread sets this flag.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Calls the observer often, from any thread.
    pub fn progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self {
            progress: Some(Arc::new(observer)),
            ..self
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("threads", &self.threads)
            .field("timeout", &self.timeout)
            .field("max_memory", &self.max_memory)
            .finish_non_exhaustive()
    }
}
