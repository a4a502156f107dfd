//! What all commands share: input, output, budgets, and the rendering of errors.

mod decode;
mod excerpt;
mod failure;
mod input;
mod item;
mod limits;
mod lines;
mod marking;
mod output;
pub mod tables;
mod text;

use std::hash::{BuildHasher, RandomState};

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub use failure::{Exit, Failure, Status, note, warn};
pub use input::{Answer, Notation, Source};
pub use item::{Input, Item, parse_type};
pub use limits::{Limits, bytes};
pub use lines::Lines;
pub use marking::{Marked, wants_colour};
pub use output::{Output, Sink};
pub use text::{one_line, shorten};

/// Parses one of `all` by its name, and lists the names in the help.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |word| {
        all.iter().copied().find(|&value| name(value) == word).ok_or("no such name")
    })
}

/// Bits that differ from run to run.
pub fn entropy() -> u64 {
    RandomState::new().hash_one(())
}

/// A seed that is short enough to copy from a blackboard.
pub fn fresh_seed() -> u64 {
    entropy() % 100_000_000
}
