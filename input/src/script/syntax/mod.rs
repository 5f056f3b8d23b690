//! The statements and expressions of a script, parsed by the rules of its own language.

mod blocks;
mod expression;
mod grammar;
mod simple;
mod tree;

pub(super) use blocks::statements;
pub(super) use grammar::{is_assignment, is_keyword, lexicon, tokens};
pub(super) use tree::{Action, Clause, Expr, Form, Statement};
