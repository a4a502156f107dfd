//! Compile lambda terms to combinators, correct by construction.

pub mod compile;
pub mod convert;
pub mod explore;
pub mod generate;
pub mod infer;
pub mod namefree;
pub mod rank;
pub mod reduce;
pub mod run;
pub mod search;
pub mod syntax;
pub mod teach;
pub mod term;
#[cfg(feature = "proptest")]
pub mod testing;
pub mod translate;
pub mod typed;

pub use term::{Budget, Builder, CombTerm, Combinator, Exhausted, Term, Type};
