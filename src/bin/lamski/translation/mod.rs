//! Compiling, typing and converting terms.

mod compile;
mod convert;
mod type_of;

use crate::shell::Status;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Compile(compile::Args),
    Type(type_of::Args),
    Convert(convert::Args),
}

impl Command {
    pub fn run(self) -> Status {
        match self {
            Command::Compile(args) => args.run(),
            Command::Type(args) => args.run(),
            Command::Convert(args) => args.run(),
        }
    }
}
