//! The invariants, against known values and naive counts. The checker verifies the answers.

mod asking;
mod dimension;
mod families;
mod group;
mod hilbert;
mod limits;
mod primes;
