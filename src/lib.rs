//! Compile lambda terms to combinators, correct by construction.

pub mod typed;
