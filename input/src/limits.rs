//! The limits of the readers, and the budget that bounds an expansion.

use crate::error::{Fault, Outcome};

/// The size of the largest input that is read, in bytes.
pub const MAX_FILE_BYTES: usize = 1 << 28;
pub(crate) const MAX_TOKENS: usize = 1 << 25;
pub(crate) const MAX_NESTING: usize = 500;
pub(crate) const MAX_VARIABLES: usize = grobcert_certificates::sparse::MAX_VARIABLES;
pub(crate) const MAX_NAME_BYTES: usize = 1_000;
pub(crate) const MAX_EXPONENT: u32 = (1 << 31) - 1;
pub(crate) const MAX_DIGITS: usize = 1_000_000;
pub(crate) const MAX_NUMBER_BITS: usize = 1 << 22;
pub(crate) const MAX_MODULUS_BITS: usize = 1 << 16;
pub(crate) const MAX_PRIME_BITS: usize = 1 << 13;
/// For the finished polynomials, whose coefficients in t are dense, as their exponents may be.
pub(crate) const MAX_RESULT_BYTES: usize = 1 << 30;

/// What an expansion may still take.
pub(crate) struct Budget {
    /// In units of about one multiplication of machine words.
    work: u64,
    /// In the same units. It does not grow with the input, so a long file buys no more memory.
    storage: u64,
}

impl Budget {
    pub fn new() -> Self {
        Self {
            work: 1 << 30,
            storage: 1 << 32,
        }
    }

    /// Allows for so many bytes that are written out, so that only expansion runs out of work.
    pub fn allow_for(&mut self, bytes: usize) {
        self.work += 128 * bytes as u64;
    }

    /// Pays for `count` operations of the given cost, before they are done.
    pub fn spend(&mut self, count: usize, cost: usize, at: usize) -> Outcome<()> {
        take(
            &mut self.work,
            (count as u64).saturating_mul(cost as u64),
            at,
        )
    }

    /// Fails at once if work that is certain to come could not be paid for.
    pub fn foresee(&self, count: usize, cost: usize, at: usize) -> Outcome<()> {
        Self { ..*self }.spend(count, cost, at)
    }

    /// Pays for terms that are made or copied.
    pub fn store(&mut self, cost: usize, at: usize) -> Outcome<()> {
        take(&mut self.storage, cost as u64, at)?;
        self.spend(1, cost, at)
    }
}

fn take(account: &mut u64, amount: u64, at: usize) -> Outcome<()> {
    *account = account.checked_sub(amount).ok_or_else(|| {
        Fault::limit(
            at,
            "expanding this takes more work or memory than the limit allows",
            "name a large subexpression by a new variable and an equation for it",
        )
    })?;
    Ok(())
}

pub(crate) fn too_many_variables(at: usize) -> Fault {
    Fault::limit(
        at,
        format!("there are more than {MAX_VARIABLES} variables, which is the limit"),
        "leave out variables that do not occur, or split the system",
    )
}

pub(crate) fn exponent_too_large(at: usize) -> Fault {
    Fault::limit(
        at,
        "an exponent reaches 2^31, which is the limit",
        "name a high power by a new variable",
    )
}

pub(crate) fn number_too_large(at: usize) -> Fault {
    Fault::limit(
        at,
        format!(
            "this number is beyond the limit of {MAX_DIGITS} digits written or 2^22 bits computed"
        ),
        "name the number by a variable, or work modulo a prime",
    )
}

pub(crate) fn nested_too_deeply(at: usize, limit: usize) -> Fault {
    Fault::limit(
        at,
        format!("this is nested more than {limit} deep, which is the limit"),
        "multiply out the inner parentheses",
    )
}
