//! Compile lambda terms to combinators, correct by construction.

pub mod term;
pub mod typed;

pub use term::{Budget, Builder, CombTerm, Combinator, Exhausted, Term, Type};
