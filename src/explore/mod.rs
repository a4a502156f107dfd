//! The experiments of Tarau's "A Logic Programming Playground for Lambda Terms, Combinators, Types
//! and Tree-based Arithmetic Computations", as data.
//!
//! | Question | Use |
//! |---|---|
//! | Which types do most terms have? | [`TypeTally`] |
//! | How many combinator terms have a type? | [`Census`], [`typable_share`] |
//! | Which parts of a term have one? | [`Frontier`], [`frontier_share`], [`frontier_limit`] |
//! | What is the type of a type? | [`iterated_types`], [`iteration_means`], [`self_typed`] |
//! | What does a tree of `X` compute? | [`evaluate_x`], [`inflate_tree`], [`inflate_term`] |
//! | Where do evaluation and counting lead? | [`Orbit`] |
//! | Which terms have these ranks? | [`Unranked`] |
//!
//! Size counts abstractions and applications.
//!
//! ```
//! use lamski::explore::Frontier;
//! use lamski::{Budget, Term};
//!
//! let omega: Term = "S I I (S I I)".parse()?;
//! let frontier = Frontier::of(&omega, &Budget::default())?;
//! let parts: Vec<String> = frontier.parts().map(|part| part.to_term().to_string()).collect();
//! assert_eq!(parts, ["S I", "I", "S I", "I"]);
//! assert_eq!(frontier.trunk().to_string(), "_ _ (_ _)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod census;
mod error;
mod estimate;
mod frontier;
mod iterated;
mod orbit;
mod population;
mod rosser;
mod shares;
mod types;
mod unranked;

pub use census::{Alphabet, Census, Counts};
pub use error::ExploreError;
pub use estimate::{Estimate, Sampling};
pub use frontier::{Branch, Frontier, graft};
pub use iterated::{IterationMeans, iterated_types, iteration_means, self_typed};
pub use orbit::{Cycle, Orbit};
pub use rosser::{evaluate_x, inflate_term, inflate_tree};
pub use shares::{frontier_limit, frontier_share, typable_share};
pub use types::TypeTally;
pub use unranked::{Filter, Unranked};
