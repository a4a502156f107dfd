//! One suite for every algorithm and basis, and what is particular to some.

#[path = "../common/mod.rs"]
mod common;

mod bases;
mod checker;
mod corpus;
mod search;
mod suite;
