//! Lambda terms, combinator terms, simple types and budgets: what every engine works on.
//!
//! All three are flat: their nodes lie in one vector, so nothing here recurses on their depth.
//!
//! ```
//! use lamski::{Budget, Builder};
//!
//! let mut build = Builder::new();
//! let (f, x) = (build.var(1), build.var(0));
//! let body = build.app(f, x);
//! let inner = build.lam(body);
//! let outer = build.lam(inner);
//! let one = build.finish(outer, &Budget::default())?;
//! assert_eq!(one, lamski::Term::numeral(1, &Budget::default())?);
//! # Ok::<(), lamski::Exhausted>(())
//! ```

mod budget;
mod builder;
mod comb;
mod combinator;
mod compact;
mod edit;
pub(crate) mod exhausted;
mod graph;
mod lambda;
mod named;
mod names;
mod node;
mod sharing;
mod types;
mod view;
mod writer;

pub use budget::Budget;
pub use builder::{Builder, Part};
pub use comb::CombTerm;
pub use combinator::{Combinator, Width};
pub use exhausted::{Capacity, Exhausted};
pub use lambda::Term;
pub use types::{Type, TypeLayer};
pub use view::{Layer, Subterm};

pub(crate) use budget::{Meter, POLL_INTERVAL, footprint};
pub(crate) use combinator::{Apply, Router};
pub(crate) use exhausted::{Fixed, Stop};
pub(crate) use graph::{Folded, Graph, Phase, Place, Role};
pub(crate) use named::named_enum;
pub(crate) use names::{
    Name, Names, Word, free_index, free_name, is_lambda, is_name_char, standard_name,
};
pub(crate) use node::{Atom, Index, Level, Node, NodeId, mirror};
pub(crate) use sharing::Sharing;
pub(crate) use types::{TypeBuilder, TypeId, TypeNode};
pub(crate) use writer::Writer;
