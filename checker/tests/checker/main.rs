//! Certificates made by hand: true ones are verified, and each forgery fails its one obligation.

mod arithmetic;
mod basis;
mod comparisons;
mod converted;
mod counting;
mod cover;
mod derived;
mod draft;
mod format_2;
mod frozen;
mod groups;
mod invariants;
mod limits;
mod machine;
mod many_variables;
mod memory;
mod modules;
mod operations;
mod program;
mod questions;
mod sentences;
mod shape;
mod sheet;
mod syzygies;
mod verdict;
