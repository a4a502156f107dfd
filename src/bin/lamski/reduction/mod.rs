//! Reducing, comparing and running terms.

mod equiv;
mod reduce;
mod run;

use crate::shell::Status;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Reduce(reduce::Args),
    Equiv(equiv::Args),
    Run(run::Args),
}

impl Command {
    pub fn run(self) -> Status {
        match self {
            Command::Reduce(args) => args.run(),
            Command::Equiv(args) => args.run(),
            Command::Run(args) => args.run(),
        }
    }
}
