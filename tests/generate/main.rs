//! Listing, counting, ranking, sampling, inhabitation and the proptest strategies.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "cli")]
mod cli;
mod consistency;
mod counting;
mod inhabit;
mod reference;
mod sampling;
mod seeds;
mod strategies;
mod support;
mod typed_core;
