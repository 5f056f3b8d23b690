//! What the user is told before a long expansion starts.

use std::sync::Mutex;

use grobcert_solver::Question;

/// So many terms are some gigabytes of memory and text.
const HUGE: u64 = 20_000_000;
/// So many take long enough that a user who wants only the yes should hear it first.
const LONG: u64 = 200_000;

/// Counts the terms of a run's expansions, and speaks once, when they grow too many.
pub struct Notice {
    /// The yes that an expansion implies, if the question is one of membership.
    yes: Option<String>,
    advice: &'static str,
    terms: Mutex<u64>,
}

impl Notice {
    pub fn new(question: &Question, will_check: bool) -> Self {
        let is_membership = matches!(
            question,
            Question::Member(_) | Question::Radical(_) | Question::Multiple(_)
        );
        let yes = is_membership.then(|| {
            let scope = match question.polynomials().len() {
                1 => "",
                _ => " for at least one polynomial",
            };
            let checked = if will_check { "not yet" } else { "not" };
            format!("the answer is yes{scope} ({checked} checked)")
        });
        let advice = match question {
            Question::Syzygies => {
                "`--compact --cert PATH` keeps the syzygies as steps, which are far smaller"
            }
            _ if is_membership => "`--compact` skips this, and keeps the proof as steps",
            _ => {
                "the certificate from `grobcert basis --cert PATH` keeps cofactors as steps, which are far smaller"
            }
        };
        Self {
            yes,
            advice,
            terms: Mutex::new(0),
        }
    }

    /// The line to show before an expansion of up to so many terms, if any.
    pub fn before(&self, estimate: u64) -> Option<String> {
        let mut terms = self.terms.lock().ok()?;
        let earlier = *terms;
        *terms = earlier.saturating_add(estimate);
        let passes = |size| earlier <= size && size < *terms;
        let advice = self.advice;
        let huge = format!(
            "expanding may give up to {} million terms",
            *terms / 1_000_000
        );
        match &self.yes {
            Some(yes) if passes(LONG) => Some(format!(
                "note: {yes}, and expanding the cofactors may take long; {advice}"
            )),
            None if passes(HUGE) => Some(format!("warning: {huge}; {advice}")),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use grobcert_solver::{Membership, Polynomial};

    use super::*;

    #[test]
    fn a_yes_is_announced_once_and_not_as_checked() {
        let asking = |count| Question::Member(Membership::each(vec![Polynomial::default(); count]));
        let notice = Notice::new(&asking(1), true);
        assert_eq!(notice.before(LONG), None);
        let line = notice.before(1).unwrap();
        assert!(
            line.contains("is yes (not yet checked)") && line.contains("`--compact`"),
            "{line}"
        );
        assert_eq!(notice.before(HUGE), None);
        let line = Notice::new(&asking(2), false).before(HUGE).unwrap();
        assert!(
            line.contains("for at least one polynomial (not checked)"),
            "{line}"
        );
    }

    #[test]
    fn other_expansions_are_announced_only_if_they_are_huge() {
        let notice = Notice::new(&Question::Syzygies, true);
        assert_eq!(notice.before(HUGE), None);
        assert!(
            notice
                .before(HUGE)
                .unwrap()
                .contains("up to 40 million terms")
        );
    }
}
