//! [`proptest`] strategies for terms and types, and an assertion that two terms mean the same.
//! It needs the feature `proptest`.
//!
//! Sizes are upper bounds on nodes. Each step of shrinking gives a term with fewer nodes that is
//! still in scope, still in its family, and still of its type.
//!
//! ```
//! use lamski::reduce::{Equality, normalize};
//! use lamski::testing::{config, typed_terms};
//! use lamski::{Budget, prop_assert_equiv};
//! use proptest::prelude::*;
//!
//! proptest!(config(64), |(term in typed_terms(30))| {
//!     let normal = normalize(&term, Equality::Beta, &Budget::default()).into_result()?;
//!     prop_assert_equiv!(term, normal);
//! });
//! ```

mod assertion;
mod candidates;
mod indexed;
mod shrinking;
mod strategies;

use proptest::test_runner::{Config, RngSeed};

pub use assertion::{NotEquivalent, assert_equiv, budget, check_equiv};
pub use indexed::indexed_terms;
pub use shrinking::TermTree;
pub use strategies::{
    TermStrategy, closed_terms, comb_terms, open_terms, terms, terms_of_type, typed_terms, types,
};

/// A configuration that runs the same `cases` every time, writes no file, and shrinks to the end.
/// The variable `PROPTEST_RNG_SEED` chooses other cases.
pub fn config(cases: u32) -> Config {
    let defaults = Config::default();
    let rng_seed = match defaults.rng_seed {
        RngSeed::Random => RngSeed::Fixed(0),
        chosen => chosen,
    };
    Config { cases, rng_seed, failure_persistence: None, max_shrink_iters: 100_000, ..defaults }
}
