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
