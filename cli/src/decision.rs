//! One entry of `answers` in the JSON of `member --from`.

use grobcert_solver::{Claim, Polynomial, Problem};
use serde::Serialize;

/// The keys that `member` gives for a single polynomial.
#[derive(Default, Serialize)]
pub struct Decision {
    polynomial: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    member: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    radical_member: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    has_multiple: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    power: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    multiple: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cofactors: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    normal_form: Option<String>,
}

impl Decision {
    pub fn new(claim: &Claim, problem: &Problem) -> Self {
        let show = |f: &Polynomial| f.display(&problem.ring, &problem.vars).to_string();
        let outside = |polynomial| Self {
            polynomial: show(polynomial),
            member: Some(false),
            ..Self::default()
        };
        match claim {
            Claim::Member(claim) => {
                let multiple = claim
                    .multiple
                    .as_ref()
                    .map(|m| m.display(&problem.ring).to_string());
                let (raised, scaled) =
                    (claim.power > 1, multiple.as_ref().is_some_and(|m| m != "1"));
                Self {
                    polynomial: show(&claim.polynomial),
                    member: (!raised && !scaled).then_some(true),
                    radical_member: raised.then_some(true),
                    has_multiple: scaled.then_some(true),
                    power: raised.then_some(claim.power),
                    multiple,
                    cofactors: claim
                        .cofactors
                        .as_ref()
                        .map(|row| row.iter().map(show).collect()),
                    normal_form: None,
                }
            }
            Claim::NotMember(claim) => Self {
                normal_form: Some(show(&claim.normal_form)),
                ..outside(&claim.polynomial)
            },
            Claim::NoPower(claim) => Self {
                radical_member: Some(false),
                ..outside(&claim.polynomial)
            },
            Claim::NoMultiple(claim) => Self {
                has_multiple: Some(false),
                ..outside(&claim.polynomial)
            },
            _ => unreachable!("no other claim answers a question of membership"),
        }
    }
}
