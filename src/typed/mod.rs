//! Lambda terms and combinators that rustc type-checks, and translations that keep their types.
//!
//! ```
//! use lamski::typed::{StaticTerm, term};
//!
//! let twice = term!(|f, x: i64| f (f x));
//! let compiled = twice.to_bcks_eta();
//! assert_eq!(compiled.to_string(), "S B I");
//! assert_eq!(compiled.eval().call(|n: i64| n * 3)(5), 45);
//! ```
//!
//! | | Lambda term | Combinator term | Known to rustc |
//! |---|---|---|---|
//! | Written in Rust source | [`term!`], [`StaticTerm`] | [`Comb`] | context, type, usage set |
//! | Built or read at run time | [`Indexed`], [`Scope`] | [`Compiled`] | context, type |
//!
//! Types are Rust's own: any [`BaseType`], and [`Fun`] between them. Evaluation is call by value.
//! A translation has the value of its source if the constants are pure and total. Where it makes
//! `K M` of `λx. M`, as `to_ski` never does for an application, it evaluates `M` sooner.

mod budgeted;
mod code;
mod comb;
mod compiled;
mod error;
mod fun;
mod indexed;
mod judgement;
mod machine;
mod notation;
mod rules;
mod scope;
mod static_term;
mod type_names;
mod types;
mod usage;

pub use budgeted::Budgeted;
pub use comb::Comb;
pub use compiled::Compiled;
pub use error::TypedError;
#[doc(no_inline)]
pub use frunk::{HCons, HList, HNil, hlist};
pub use fun::{Fun, IntoValue, fun};
pub use indexed::Indexed;
#[doc(hidden)]
pub use notation::Binders as __Binders;
pub use scope::Scope;
pub use static_term::{Closed, Static, StaticTerm};
#[cfg(feature = "proptest")]
pub(crate) use type_names::closed_type;
#[doc(no_inline)]
pub use typenum;
pub use types::{BaseType, Context, SimpleType};
pub use usage::{Pop, Union, Usage};

#[doc(inline)]
pub use crate::__lamski_term as term;
