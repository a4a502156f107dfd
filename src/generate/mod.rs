//! Lists, counts, ranks and samples families of terms, and finds the terms of a type.
//!
//! A [`Query`] names a finite set of terms. The rest are things to do with one.
//!
//! | To | Use |
//! |---|---|
//! | go through the terms | [`Query::list`] |
//! | know how many there are | [`Query::count`] |
//! | draw one at random | [`Query::sampler`], [`Query::uniform_sampler`] |
//! | go between a term and its position | [`Query::ranking`] |
//! | find a smallest term of a type | [`inhabit`] |
//!
//! The order of each list, and so each rank and the meaning of each seed, is the same in every release.
//!
//! ```
//! use lamski::Budget;
//! use lamski::generate::{Family, Query};
//!
//! let budget = Budget::default();
//! assert_eq!(Query::new(Family::Typed, 7).count(&budget)?, 11807u32.into());
//!
//! let identities = Query::new(Family::Typed, 3).of_type(&"a -> a".parse()?);
//! for term in identities.list(&budget)? {
//!     assert_eq!(term?.node_count(), 5);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod by_type;
mod census;
mod count;
mod error;
mod family;
mod grammar;
mod inhabit;
mod list;
mod member;
mod profile;
mod prover;
mod query;
mod rank;
mod sample;
mod search;
mod shapes;
mod shard;
mod table;
mod threads;
mod trees;

pub use by_type::{ByTypeSize, siblings};
pub use error::GenerateError;
pub use family::{Family, Measure};
pub use inhabit::{Inhabitant, inhabit, inhabit_normal, is_inhabited};
pub use list::Terms;
#[doc(no_inline)]
pub use num_bigint::BigUint;
pub use profile::Profile;
pub use query::{Fit, Query};
pub use rank::Ranking;
pub use sample::Sampler;
#[cfg(feature = "proptest")]
pub(crate) use sample::remy;
pub use shard::Shard;
pub use trees::{tree_type, type_tree};

pub use crate::random::Random;

/// Is told the share of a count that is done, from 0 to 1.
type Progress<'a> = &'a (dyn Fn(f64) + Sync);
