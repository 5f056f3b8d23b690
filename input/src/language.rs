//! The languages whose scripts are read.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Singular,
    Macaulay2,
    Magma,
    Sage,
    SymPy,
    Oscar,
    Maple,
    Mathematica,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Magma => "Magma",
            Self::Sage => "Sage",
            Self::SymPy => "SymPy",
            Self::Oscar => "Oscar",
            Self::Maple => "Maple",
            Self::Mathematica => "Mathematica",
        }
    }

    pub fn is_python(self) -> bool {
        matches!(self, Self::Sage | Self::SymPy)
    }

    /// Whether two names for a list share it, so that a change through one shows in the other.
    pub fn shares_lists(self) -> bool {
        self.is_python() || self == Self::Oscar
    }

    /// Whether a name without a value is an indeterminate.
    pub fn has_free_symbols(self) -> bool {
        matches!(self, Self::Maple | Self::Mathematica)
    }

    /// The length of the prompt at the start of a line, and whether it only continues an input.
    pub fn prompt(self, line: &str) -> Option<(usize, bool)> {
        // In a pattern, `#` stands for a number.
        let (first, later): (&[&str], &[&str]) = match self {
            Self::Singular => (&[">"], &[". "]),
            Self::Magma | Self::Maple => (&[">"], &[]),
            Self::Macaulay2 => (&["i# :", "ii# :"], &[]),
            Self::Sage | Self::SymPy => (&["sage:", ">>>", "In [#]:"], &["....:", "...:", "..."]),
            Self::Oscar => (&["julia>"], &[]),
            Self::Mathematica => (&["In[#]:="], &[]),
        };
        let after = |pattern: &&str| {
            let (start, end) = pattern.split_once('#').unwrap_or((pattern, ""));
            let rest = line.trim_start().strip_prefix(start)?;
            let tail = rest.trim_start_matches(|c: char| c.is_ascii_digit() && !end.is_empty());
            let rest = tail
                .strip_prefix(end)
                .filter(|_| end.is_empty() || tail.len() < rest.len())?;
            Some(line.len() - rest.strip_prefix(' ').unwrap_or(rest).len())
        };
        let later = || later.iter().find_map(after).map(|length| (length, true));
        first
            .iter()
            .find_map(after)
            .map(|length| (length, false))
            .or_else(later)
    }
}
