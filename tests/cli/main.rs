//! The command line's conventions, and the commands `compile`, `type` and `convert`.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod compile;
mod conventions;
mod files;
