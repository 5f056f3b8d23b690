//! Where the problem in a certificate differs from the one that was expected.

use std::fmt;

use grobcert_certificates::sparse::Problem;

/// The first difference between a certificate's problem and the expected one. The two sides are
/// shortened and escaped, since the certificate's is unchecked text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    part: String,
    certified: String,
    expected: String,
}

impl Mismatch {
    /// None if the problems are equal.
    pub(crate) fn between(certified: &Problem, expected: &Problem) -> Option<Self> {
        if certified == expected {
            return None;
        }
        let contrast = |part: &str, show: &dyn Fn(&Problem) -> String| Self {
            part: part.to_owned(),
            certified: shorten(&show(certified)),
            expected: shorten(&show(expected)),
        };
        let mut pairs = certified.generators.iter().zip(&expected.generators);
        Some(if certified.ring != expected.ring {
            contrast("the ring", &|p| p.ring.to_string())
        } else if certified.vars != expected.vars {
            contrast("the list of variables", &|p| p.vars.join(", "))
        } else if certified.order != expected.order {
            contrast("the order", &|p| p.order.to_string())
        } else if rank(certified) != rank(expected) {
            contrast("the rank", &rank)
        } else if certified.module != expected.module {
            contrast("the position", &|p| {
                p.module.map(|m| m.position.to_string()).unwrap_or_default()
            })
        } else if let Some(at) = pairs.position(|(a, b)| a != b) {
            let part = format!("generator {} of {}", at + 1, expected.generators.len());
            contrast(&part, &|p| p.display(&p.generators[at]).to_string())
        } else {
            contrast("the number of generators", &|p| {
                p.generators.len().to_string()
            })
        })
    }

    /// The difference in words, with a name such as `the file` for the expected problem.
    pub fn describe(&self, source: &str) -> String {
        let Self {
            part,
            certified,
            expected,
        } = self;
        format!("{part} is `{certified}` in the certificate and `{expected}` in {source}")
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe("the expected problem"))
    }
}

fn rank(problem: &Problem) -> String {
    problem.module.map_or("none".into(), |m| m.rank.to_string())
}

fn shorten(text: &str) -> String {
    const SHOWN: usize = 80;
    let mut characters = text.chars();
    let start: String = characters.by_ref().take(SHOWN).collect();
    format!(
        "{}{}",
        start.escape_debug(),
        characters.next().map_or("", |_| "...")
    )
}
