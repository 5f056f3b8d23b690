//! Files in JSON or binary, whatever their format version.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufWriter, Write};

use bincode::error::{DecodeError, EncodeError};
use serde::de::{DeserializeOwned, IgnoredAny, MapAccess, Visitor};
use serde::{Deserializer, Serialize};

/// The size of the largest file that is read.
pub const MAX_FILE_BYTES: u64 = 1 << 32;

const MAGIC: &[u8] = b"\x89GROBCERT\r\n\x1a";

/// The two ways to store a certificate. They hold the same data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// For archives and other languages.
    Json,
    /// Smaller and faster.
    Binary,
}

/// Why some bytes are not a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(pub(crate) String);

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The cause may quote the file, which must not be able to write lines of its own.
        for c in self.0.chars() {
            if c.is_control() {
                write!(f, "{}", c.escape_default())?;
            } else {
                write!(f, "{c}")?;
            }
        }
        Ok(())
    }
}

impl std::error::Error for ReadError {}

/// Writes through a buffer, and flushes.
pub(crate) fn write(
    file: &impl Serialize,
    writer: &mut dyn Write,
    encoding: Encoding,
) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, writer);
    match encoding {
        Encoding::Json => {
            serde_json::to_writer(&mut writer, file)?;
            writer.write_all(b"\n")?;
        }
        Encoding::Binary => {
            writer.write_all(MAGIC)?;
            let config = bincode::config::standard();
            match bincode::serde::encode_into_std_write(file, &mut writer, config) {
                Ok(_) => {}
                Err(EncodeError::Io { inner, .. }) => return Err(inner),
                Err(EncodeError::OtherString(cause)) => return Err(io::Error::other(cause)),
                Err(other) => return Err(io::Error::other(other)),
            }
        }
    }
    writer.flush()
}

/// Reads either encoding.
pub(crate) fn read<T: DeserializeOwned + Serialize>(bytes: &[u8]) -> Result<T, ReadError> {
    let file = if bytes.len() as u64 > MAX_FILE_BYTES {
        Err("the certificate is larger than the limit of 4 GiB".to_owned())
    } else if let Some(body) = bytes.strip_prefix(MAGIC) {
        read_binary(body).map_err(|cause| format!("invalid binary certificate: {cause}"))
    } else if bytes.trim_ascii_start().starts_with(b"{") {
        read_json(bytes).map_err(|cause| format!("invalid JSON certificate: {cause}"))
    } else {
        Err("not a certificate: it starts with neither `{` nor the magic number".to_owned())
    };
    file.map_err(ReadError)
}

/// The format version that a file names, even if it is damaged further on.
pub(crate) fn version(bytes: &[u8]) -> Option<u32> {
    struct Finder<'a>(&'a Cell<Option<u32>>);

    impl<'de> Visitor<'de> for Finder<'_> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a certificate")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
            while map
                .next_key::<String>()?
                .is_some_and(|key| key != "grobcert")
            {
                map.next_value::<IgnoredAny>()?;
            }
            map.next_value().map(|version| self.0.set(Some(version)))
        }
    }

    if let Some(body) = bytes.strip_prefix(MAGIC) {
        let first = bincode::decode_from_slice(body, bincode::config::standard());
        return first.ok().map(|(version, _)| version);
    }
    // Leaving the object half read is an error, which says nothing about the file.
    let found = Cell::new(None);
    let _ = serde_json::Deserializer::from_slice(bytes).deserialize_map(Finder(&found));
    found.get()
}

fn read_binary<T: DeserializeOwned>(body: &[u8]) -> Result<T, String> {
    match bincode::serde::borrow_decode_from_slice(body, bincode::config::standard()) {
        Ok((file, length)) if length == body.len() => Ok(file),
        Ok((_, length)) => Err(format!("it should end after byte {}", MAGIC.len() + length)),
        Err(DecodeError::UnexpectedEnd { .. }) => Err("the file ends too early".to_owned()),
        Err(DecodeError::OtherString(cause)) => Err(cause),
        Err(other) => Err(format!("a damaged field ({other})")),
    }
}

fn read_json<T: DeserializeOwned + Serialize>(bytes: &[u8]) -> Result<T, String> {
    let file = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
    // Serde also takes an array for an object, and `{"tag": null}` for `"tag"`. The first adds a
    // `[` and the second a `{` to what the data calls for, so counting them finds both.
    let (mut found, mut expected) = (Brackets::default(), Brackets::default());
    found.write_all(bytes).map_err(|error| error.to_string())?;
    serde_json::to_writer(&mut expected, &file).map_err(|error| error.to_string())?;
    if found != expected {
        return Err("an array stands for an object, or an object for a string".to_owned());
    }
    Ok(file)
}

/// Counts the arrays and objects in JSON text.
#[derive(Default, PartialEq)]
struct Brackets {
    arrays: u64,
    objects: u64,
    in_string: bool,
    escaped: bool,
}

impl Write for Brackets {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for byte in bytes {
            match byte {
                _ if self.escaped => self.escaped = false,
                b'\\' => self.escaped = true,
                b'"' => self.in_string = !self.in_string,
                b'[' if !self.in_string => self.arrays += 1,
                b'{' if !self.in_string => self.objects += 1,
                _ => {}
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
