//! Compile lambda terms to combinators, correct by construction.
//!
//! ```
//! use lamski::typed::{StaticTerm, term};
//!
//! // rustc checks the term, and has checked once that translation keeps the type of every term.
//! let twice = term!(|f, x: i64| f (f x)).to_bcks_eta();
//! assert_eq!(twice.to_string(), "S B I");
//! assert_eq!(twice.eval().call(|n: i64| n * 3)(5), 45);
//! ```
//!
//! # Where to start
//!
//! | To | Use |
//! |---|---|
//! | compile terms whose type rustc knows, and run them on Rust values | [`typed`] |
//! | compile any term, and check or explain the result | [`compile`]; below it [`translate`] and [`search`] |
//! | read, write and take terms apart | [`syntax`], [`convert`], [`term`] |
//! | find types | [`infer`] |
//! | normalise or compare terms | [`reduce`]; for de Bruijn's calculus, [`namefree`] |
//! | run programs, or choose an engine | [`run`] |
//! | list, count, sample or number terms | [`generate`], [`rank`], [`explore`] |
//! | property-test your own compiler | `testing`, with the feature `proptest` |
//! | draw terms and set exercises | [`teach`] |
//!
//! # Conventions
//!
//! Terms are flat, so no operation recurses on their depth. Whatever could run for long or grow
//! large takes a [`Budget`], and says by [`Exhausted`] which limit ended it. De Bruijn indices
//! start at 0. Text is read by `parse` and printed by `Display`.
//!
//! The default feature `cli` builds the command. A library that depends on lamski turns it off.

pub mod compile;
pub mod convert;
pub mod explore;
pub mod generate;
pub mod infer;
pub mod namefree;
mod random;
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

/// Makes the Rust snippets of the README and the docs tests.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[cfg(feature = "proptest")]
    #[doc = include_str!("../docs/testing.md")]
    struct Testing;
}
