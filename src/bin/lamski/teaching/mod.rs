//! Learning and teaching.

mod draw;
mod quiz;
mod repl;
mod serve;

use crate::shell::Status;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Draw(draw::Args),
    Quiz(quiz::Args),
    Repl(repl::Args),
    Serve(serve::Args),
}

impl Command {
    pub fn run(self) -> Status {
        match self {
            Command::Draw(args) => args.run(),
            Command::Quiz(args) => args.run(),
            Command::Repl(args) => args.run(),
            Command::Serve(args) => args.run(),
        }
    }
}
