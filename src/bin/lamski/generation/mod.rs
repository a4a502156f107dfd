//! Counting, listing and sampling terms.

mod count;
mod inhabit;
mod list;
mod nth;
mod position;
mod progress;
mod sample;
mod selection;
mod siblings;
mod stream;

use lamski::generate::GenerateError;

use crate::shell::{Exit, Failure, Status};

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Count(count::Args),
    List(list::Args),
    Sample(sample::Args),
    Nth(nth::Args),
    Position(position::Args),
    Inhabit(inhabit::Args),
    Siblings(siblings::Args),
}

impl Command {
    pub fn run(self) -> Status {
        match self {
            Command::Count(args) => args.run(),
            Command::List(args) => args.run(),
            Command::Sample(args) => args.run(),
            Command::Nth(args) => args.run(),
            Command::Position(args) => args.run(),
            Command::Inhabit(args) => args.run(),
            Command::Siblings(args) => args.run(),
        }
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Failure {
        match error {
            GenerateError::Exhausted(exhausted) => exhausted.into(),
            GenerateError::Empty | GenerateError::NotAMember | GenerateError::Untypable(_) => {
                Failure::new(Exit::No, error)
            }
            _ => Failure::bad_input(error),
        }
    }
}
