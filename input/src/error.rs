//! Errors that say where, why, and what to do.

use std::fmt;

/// Why an input was not read. It displays as the place and cause, the source line with a caret,
/// and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Report>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Report {
    origin: Option<String>,
    language: Option<&'static str>,
    line: usize,
    column: usize,
    excerpt: String,
    indent: String,
    detail: Detail,
}

impl Error {
    /// Whether the input is beyond a limit, rather than wrong.
    pub fn is_limit(&self) -> bool {
        self.0.detail.limit
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column, in characters counted from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.detail.cause
    }

    /// What to do about it.
    pub fn remedy(&self) -> &str {
        &self.0.detail.remedy
    }

    /// Says in the message what the input was taken for, unless the error is a limit.
    pub(crate) fn read_as(mut self, language: &'static str) -> Self {
        self.0.language = (!self.is_limit()).then_some(language);
        self
    }

    /// Names the input in the message, unless the error lies in an override, which has its own name.
    #[must_use]
    pub fn in_file(mut self, name: impl Into<String>) -> Self {
        self.0.origin.get_or_insert_with(|| name.into());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = &self.0;
        if let Some(origin) = &report.origin {
            write!(f, "{origin}: ")?;
        }
        let (line, column) = (report.line, report.column);
        write!(f, "line {line}, column {column}: {}", self.cause())?;
        match report.language {
            Some(language) => writeln!(f, " (read as {language})")?,
            None => writeln!(f)?,
        }
        if !report.excerpt.is_empty() {
            writeln!(f, "  | {}\n  | {}^", report.excerpt, report.indent)?;
        }
        write!(f, "help: {}", self.remedy())
    }
}

impl std::error::Error for Error {}

/// Something that the user should know about an input that was read, such as a statement of a
/// script that was not run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    line: usize,
    message: String,
}

/// The offset and the message of a note.
pub(crate) type Remark = (usize, String);

/// What a reader has to say about an input that it accepts.
#[derive(Default)]
pub(crate) struct Remarks {
    /// Parts of the input that were passed over.
    pub passed: Vec<Remark>,
    /// That the order of a module is not that of the script.
    pub reordered: Option<Remark>,
    pub others: Vec<Remark>,
}

/// The notes with their lines, in the order of the text.
pub(crate) fn notes(remarks: Remarks, text: &str) -> Vec<Note> {
    let mut all = remarks.others;
    all.extend(remarks.passed);
    all.extend(remarks.reordered);
    all.sort_by_key(|(at, _)| *at);
    let (mut line, mut counted) = (1, 0);
    let locate = |(at, message)| {
        line += text[counted..at].matches('\n').count();
        counted = at;
        Note { line, message }
    };
    all.into_iter().map(locate).collect()
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// An error at a byte offset. Lines are counted only when it is reported.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<(usize, Detail)>);

pub(crate) type Outcome<T> = Result<T, Fault>;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Detail {
    cause: String,
    remedy: String,
    limit: bool,
}

/// How many characters of the source line are shown on either side of the caret.
const CONTEXT: usize = 48;

impl Fault {
    pub fn new(at: usize, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        let detail = Detail {
            cause: cause.into(),
            remedy: remedy.into(),
            limit: false,
        };
        Self(Box::new((at, detail)))
    }

    pub fn limit(at: usize, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        let mut fault = Self::new(at, cause, remedy);
        fault.0.1.limit = true;
        fault
    }

    /// The error for a factor that starts a line, and so would multiply the end of the last.
    pub fn no_operator_between_lines(at: usize) -> Self {
        Self::new(
            at,
            "no comma or operator stands between this line and the last",
            "put a comma between two polynomials, or `*` between two factors",
        )
    }

    /// The same error at another place.
    pub fn moved(mut self, at: usize) -> Self {
        self.0.0 = at;
        self
    }

    pub fn at(&self) -> usize {
        self.0.0
    }

    pub fn is_limit(&self) -> bool {
        self.0.1.limit
    }

    /// The error in the text that the offset refers to.
    pub fn locate(self, text: &str) -> Error {
        let (at, detail) = *self.0;
        // The output of a pasted session is blanked byte by byte, so an offset may be within a character.
        let at = (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (before, after) = text.split_at(at);
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = after.split('\n').next().unwrap_or_default();
        let column = left.chars().count();
        let hidden = column.saturating_sub(CONTEXT);
        let mut excerpt = String::from(if hidden > 0 { "..." } else { "" });
        excerpt.extend(left.chars().skip(hidden).map(printable));
        let indent = " ".repeat(excerpt.chars().count());
        excerpt += &shorten(right);
        Error(Box::new(Report {
            origin: None,
            language: None,
            line: before.matches('\n').count() + 1,
            column: column + 1,
            excerpt: excerpt.trim_end().to_owned(),
            indent,
            detail,
        }))
    }
}

/// The user's text in backquotes, short and safe to print.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", shorten(text))
}

pub(crate) fn shorten(text: &str) -> String {
    let mut characters = text.chars();
    let mut short: String = characters.by_ref().take(CONTEXT).map(printable).collect();
    if characters.next().is_some() {
        short += "...";
    }
    short
}

/// Control characters and changes of direction would act on the terminal.
fn printable(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
