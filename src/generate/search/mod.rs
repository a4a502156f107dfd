//! Depth-first search through a grammar, which unifies as it builds.

mod checker;
mod live;
mod unifier;
mod walker;

pub(super) use live::ClassId;
pub(super) use walker::{Choice, Walker};
