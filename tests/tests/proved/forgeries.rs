//! The Rust checker's own tests, with the proved checker held to each verdict that they ask for.
//! This crate takes the checker's name, so that those tests call the two functions below.
//! It needs `proof/build`, and runs only by name: `cargo test -p grobcert-tests --test forgeries`.

#![allow(dead_code, reason = "the borrowed modules serve other tests too")]

extern crate grobcert_checker as rust;
extern crate self as grobcert_checker;

#[path = "../../../checker/tests/checker/arithmetic.rs"]
mod arithmetic;
#[path = "../../../checker/tests/checker/basis.rs"]
mod basis;
#[path = "../../../checker/tests/checker/comparisons.rs"]
mod comparisons;
#[path = "../../../checker/tests/checker/cover.rs"]
mod cover;
#[path = "../../../checker/tests/checker/draft.rs"]
mod draft;
#[path = "../../../checker/tests/checker/format_2.rs"]
mod format_2;
#[path = "../../../checker/tests/checker/groups.rs"]
mod groups;
#[path = "../../../checker/tests/checker/invariants.rs"]
mod invariants;
#[path = "../../../checker/tests/checker/many_variables.rs"]
mod many_variables;
#[path = "../../../checker/tests/checker/modules.rs"]
mod modules;
#[path = "../../../checker/tests/checker/operations.rs"]
mod operations;
mod program;
#[path = "../../../checker/tests/checker/questions.rs"]
mod questions;
#[path = "../../../checker/tests/checker/shape.rs"]
mod shape;
#[path = "../../../checker/tests/checker/sheet.rs"]
mod sheet;
#[path = "../../../checker/tests/checker/syzygies.rs"]
mod syzygies;

use grobcert_certificates::{self as dense, Encoding, sparse};
pub use rust::{Error, Method, Options, Verified, validate};

fn compare(json: &[u8], options: &Options, outcome: &Result<Verified, Error>) {
    // The method can be read from the options in no other way.
    let is_asked = |method| format!("{options:?}").contains(&format!("method: {method:?},"));
    let method = draft::METHODS.into_iter().find(|&method| is_asked(method));
    let method = method.expect("the options show their method");
    if method != Method::AllPairs
        && sparse::Certificate::read(json).is_ok()
        && let Some(verdict) = program::compare(json, method, outcome)
    {
        println!("both checkers say {verdict}");
    }
}

pub fn check<'a>(file: &'a dense::Certificate, options: &Options) -> Result<Verified<'a>, Error> {
    let (outcome, mut json) = (rust::check(file, options), Vec::new());
    file.write(&mut json, Encoding::Json).unwrap();
    compare(&json, options, &outcome);
    outcome
}

pub fn verify<'a>(file: &'a sparse::Certificate, options: &Options) -> Result<Verified<'a>, Error> {
    let outcome = rust::verify(file, options);
    let json = program::json(file);
    if outcome.is_ok() && !program::is_covered(file) {
        let code = program::run(&json, &[]).status.code();
        assert_eq!(code, Some(3), "what is not covered gets no verdict");
    }
    compare(&json, options, &outcome);
    outcome
}
