//! The engines, the strategies, de Bruijn's calculus, running programs, and their commands.

#[path = "../common/mod.rs"]
mod common;

mod budgets;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod cli_run;
mod engines;
mod equiv;
mod namefree;
mod programs;
mod strategies;
mod support;
