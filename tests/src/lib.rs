//! Tests across grobcert's crates.
