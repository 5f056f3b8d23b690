//! Certificates made by hand: true ones are verified, and each forgery fails its one obligation.

mod arithmetic;
mod basis;
mod cover;
mod draft;
mod format_2;
mod limits;
mod machine;
mod many_variables;
mod memory;
mod program;
mod questions;
mod shape;
mod syzygies;
mod verdict;
