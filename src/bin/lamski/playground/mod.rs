//! Ranking and experiments.

mod explore;
mod failures;
mod number;
mod rank;
mod scheme;
mod unrank;
mod untypable;

pub use untypable::Diagnosis;

use crate::shell::Status;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Rank(rank::Args),
    Unrank(unrank::Args),
    Explore(explore::Args),
}

impl Command {
    pub fn run(self) -> Status {
        match self {
            Command::Rank(args) => args.run(),
            Command::Unrank(args) => args.run(),
            Command::Explore(args) => args.run(),
        }
    }
}

/// The text, with its end replaced by `…` if it has more than `width` characters.
fn abridge(text: &str, width: usize) -> String {
    match text.char_indices().nth(width - 1).filter(|_| text.chars().nth(width).is_some()) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
