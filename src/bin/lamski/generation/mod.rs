//! Counting, listing and sampling terms.

use crate::shell::Status;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Status {
        match self {}
    }
}
