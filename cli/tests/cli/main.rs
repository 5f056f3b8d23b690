//! The programs as a user meets them. One test binary, so that it is linked once.

#![cfg(unix)]

mod certificates;
mod commands;
mod corpus;
mod docs;
mod edge_cases;
mod exports;
mod interruptions;
mod lean;
mod limits;
mod many_variables;
mod membership;
mod messages;
mod modules;
mod operations;
mod peers;
mod published;
mod reading;
mod sandbox;
mod several;
mod singular;
mod theorems;
