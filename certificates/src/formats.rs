//! The format versions: which one a certificate is written in, and reading each into either model.

use std::io::{self, Write};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::encoding::{self, Encoding, ReadError};
use crate::{dense, sparse};

/// So many exponents are little in any case, and so many more are too many to hold.
const FEW_EXPONENTS: u64 = 1 << 20;
const MAX_EXPONENTS: u64 = 1 << 30;

/// No type in the model is recursive, so the types themselves bound the nesting.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a certificate")]
struct File<P, S, C> {
    #[serde(rename = "grobcert", deserialize_with = "known")]
    version: u32,
    problem: P,
    steps: S,
    claims: C,
}

fn known<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        version @ (1 | 2) => Ok(version),
        other => Err(de::Error::custom(format!(
            "the format version is {other}, and this program reads versions 1 and 2"
        ))),
    }
}

fn file<P, S, C>(version: u32, problem: P, steps: S, claims: C) -> File<P, S, C> {
    File {
        version,
        problem,
        steps,
        claims,
    }
}

impl dense::Certificate {
    /// Writes format 1 through a buffer, and flushes. Equal certificates give equal bytes.
    pub fn write(&self, mut writer: impl Write, encoding: Encoding) -> io::Result<()> {
        let file = file(1, &self.problem, &self.steps, &self.claims);
        encoding::write(&file, &mut writer, encoding)
    }

    /// Reads either encoding of format 1, and of format 2 where format 1 can make the same claims.
    /// This checks the syntax only: the rest is the checker's job.
    ///
    /// Evidence that only format 2 has is left out, and the method `pairs` verifies the claims without
    /// it. [`sparse::Certificate::read`] keeps everything.
    pub fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        if encoding::version(bytes) == Some(2) {
            let mut certificate = sparse::Certificate::read(bytes)?;
            (certificate.claims.iter_mut()).for_each(sparse::Claim::drop_evidence_of_format_2);
            let fits = Size::of(&certificate).exponents <= MAX_EXPONENTS;
            let cause = "only `sparse::Certificate` can hold this certificate of format 2";
            let dense = fits.then(|| certificate.to_dense()).flatten();
            return dense.ok_or_else(|| ReadError(cause.to_owned()));
        }
        let File {
            problem,
            steps,
            claims,
            ..
        } = encoding::read(bytes)?;
        Ok(Self {
            problem,
            steps,
            claims,
        })
    }
}

impl sparse::Certificate {
    /// Writes the certificate through a buffer, and flushes: in format 1 if that can say the same
    /// at a similar size, and otherwise in format 2. Equal certificates give equal bytes.
    pub fn write(&self, mut writer: impl Write, encoding: Encoding) -> io::Result<()> {
        let size = Size::of(self);
        let similar = size.exponents <= FEW_EXPONENTS.max(4 * size.sparse_bytes);
        match similar.then(|| self.in_format_1()).flatten() {
            Some(file) => encoding::write(&file, &mut writer, encoding),
            None => self.write_format_2(writer, encoding),
        }
    }

    /// Like [`write`](Self::write), but always in format 1. If that cannot say the same, nothing is
    /// written and the error is [`InvalidInput`](io::ErrorKind::InvalidInput).
    pub fn write_format_1(&self, mut writer: impl Write, encoding: Encoding) -> io::Result<()> {
        let refusal = |cause| io::Error::new(io::ErrorKind::InvalidInput, cause);
        if Size::of(self).exponents > MAX_EXPONENTS {
            return Err(refusal(
                "in format 1 it would have more than 2^30 exponents",
            ));
        }
        let file = self
            .in_format_1()
            .ok_or_else(|| refusal("format 1 cannot say the same"))?;
        encoding::write(&file, &mut writer, encoding)
    }

    /// Like [`write`](Self::write), but always in format 2.
    pub fn write_format_2(&self, mut writer: impl Write, encoding: Encoding) -> io::Result<()> {
        let file = file(2, &self.problem, &self.steps, &self.claims);
        encoding::write(&file, &mut writer, encoding)
    }

    /// Reads either encoding of either format. This checks the syntax only.
    pub fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        if encoding::version(bytes) != Some(2) {
            return dense::Certificate::read(bytes).map(Self::from);
        }
        let File {
            problem,
            steps,
            claims,
            ..
        } = encoding::read(bytes)?;
        Ok(Self {
            problem,
            steps,
            claims,
        })
    }

    fn in_format_1(&self) -> Option<File<dense::Problem, DenseSteps<'_>, Vec<dense::Claim>>> {
        let variables = self.problem.vars.len();
        let mut terms = self
            .steps
            .iter()
            .flat_map(sparse::Step::multipliers)
            .flat_map(|f| &f.0);
        if variables > sparse::MAX_FORMAT_1_VARIABLES
            || !terms.all(|t| t.monomial.is_valid(variables))
        {
            return None;
        }
        let claims = self.claims.iter().map(|claim| claim.to_dense(variables));
        let (claims, steps) = (claims.collect::<Option<_>>()?, DenseSteps(self));
        Some(file(1, self.problem.to_dense()?, steps, claims))
    }
}

/// What the terms of a certificate take.
struct Size {
    /// In format 1.
    exponents: u64,
    /// About, in the binary encoding of format 2 with short coefficients.
    sparse_bytes: u64,
}

impl Size {
    fn of(certificate: &sparse::Certificate) -> Self {
        let sparse::Certificate {
            problem,
            steps,
            claims,
        } = certificate;
        let multipliers = steps.iter().flat_map(sparse::Step::multipliers);
        let stated = claims.iter().flat_map(sparse::Claim::polynomials);
        let (mut terms, mut factors) = (0u64, 0);
        for polynomial in problem.generators.iter().chain(multipliers).chain(stated) {
            terms += polynomial.0.len() as u64;
            factors += polynomial
                .0
                .iter()
                .map(|t| t.monomial.factors().len() as u64)
                .sum::<u64>();
        }
        Self {
            exponents: terms.saturating_mul(problem.vars.len() as u64),
            sparse_bytes: 6 * terms + 2 * factors,
        }
    }
}

/// Converts one step at a time, as it is written.
struct DenseSteps<'a>(&'a sparse::Certificate);

impl Serialize for DenseSteps<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use ser::SerializeSeq;
        let mut list = serializer.serialize_seq(Some(self.0.steps.len()))?;
        for step in &self.0.steps {
            let step = step.to_dense(self.0.problem.vars.len());
            list.serialize_element(
                &step.ok_or_else(|| ser::Error::custom("a step is not valid"))?,
            )?;
        }
        list.end()
    }
}
