//! Certificates.

use super::claim::Claim;
use super::problem::Problem;
use super::step::Step;

/// Claims about an ideal, with all that is needed to check them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// The ideal.
    pub problem: Problem,
    /// Each step adds one row.
    pub steps: Vec<Step>,
    /// What is claimed.
    pub claims: Vec<Claim>,
}
