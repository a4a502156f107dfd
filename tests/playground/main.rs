//! Ranking, tree arithmetic, the experiments, and their commands.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
#[cfg(feature = "cli")]
mod cli;
mod depth;
mod examples;
mod figures;
mod frontier;
mod ranking;
mod rosser;
mod shares;
mod support;
mod tuples;
