//! From bytes to text with `\n` at the end of each line.

use std::borrow::Cow;

use crate::error::{Error, Fault};
use crate::limits::MAX_FILE_BYTES;

/// What is not Unicode becomes U+FFFD, which is harmless in a comment and an error anywhere else.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    if bytes.len() > MAX_FILE_BYTES {
        let size = MAX_FILE_BYTES >> 20;
        let cause = format!("the input is larger than the limit of {size} MiB");
        return Err(Fault::limit(0, cause, "split the system").locate(""));
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        // Text in UTF-8 has no zero bytes; in UTF-16 they are the high halves of ASCII characters.
        _ => match bytes.iter().take(256).position(|&byte| byte == 0) {
            Some(at) if bytes.len().is_multiple_of(2) && at % 2 == 1 => {
                utf16(bytes, u16::from_le_bytes)
            }
            Some(_) if bytes.len().is_multiple_of(2) => utf16(bytes, u16::from_be_bytes),
            _ => String::from_utf8_lossy(bytes),
        },
    };
    const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    Ok(if text.contains(LINE_ENDS) {
        text.replace("\r\n", "\n").replace(LINE_ENDS, "\n").into()
    } else {
        text
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let (pairs, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    collect(characters.map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let (words, rest) = bytes.as_chunks();
    collect(words.iter().copied().map(unit).map(char::from_u32), rest)
}

fn collect(characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> Cow<'static, str> {
    characters
        .chain(rest.first().map(|_| None))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}
