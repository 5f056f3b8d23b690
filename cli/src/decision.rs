//! One entry of `answers` in the JSON of `member --from`.

use std::{fmt, slice};

use grobcert_solver::certificates::sparse::Statement;
use grobcert_solver::{Claim, Problem};
use serde::de::{MapAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer, ser::Error};
use serde_json::Value;

/// The keys that a statement has for this claim alone, which follow those of the problem.
pub struct Decision<'a> {
    pub problem: &'a Problem,
    pub claim: &'a Claim,
}

impl Serialize for Decision<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let statement = Statement::new(self.problem, slice::from_ref(self.claim));
        let json = serde_json::to_vec(&statement).map_err(S::Error::custom)?;
        let entries = serde_json::Deserializer::from_slice(&json).deserialize_map(AfterProblem);
        to.collect_map(entries.map_err(S::Error::custom)?)
    }
}

struct AfterProblem;

impl<'de> Visitor<'de> for AfterProblem {
    type Value = Vec<(String, Value)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a statement")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        while let Some((key, serde::de::IgnoredAny)) = map.next_entry::<&str, _>()? {
            if key == "generators" {
                break;
            }
        }
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
