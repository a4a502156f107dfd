//! Compile lambda terms to combinators, correct by construction.

pub mod generate;
pub mod namefree;
pub mod reduce;
pub mod run;
pub mod syntax;
pub mod term;
#[cfg(feature = "proptest")]
pub mod testing;
pub mod typed;

pub use term::{Budget, Builder, CombTerm, Combinator, Exhausted, Term, Type};
