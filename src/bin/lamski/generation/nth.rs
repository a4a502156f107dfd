use lamski::generate::BigUint;

use super::selection::Selection;
use super::stream::Renderer;
use crate::shell::{Exit, Limits, Output, Status};

/// Print the term at a position in `list`, without listing those before it
///
/// Every untyped family allows it. `position` is the inverse.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski nth closed 30 1000000000000000000000000000000")]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The positions, from 0
    #[arg(required = true, value_name = "N")]
    positions: Vec<BigUint>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let budget = self.limits.budget();
        let renderer = Renderer::new(self.selection.family, &self.output, &budget)?;
        let mut ranking = self.selection.query()?.ranking(&budget)?;
        let mut sink = self.output.sink()?;
        for position in &self.positions {
            sink.line(renderer.line(&ranking.unrank(position, &budget)?, None)?)?;
        }
        sink.finish()?;
        Ok(Exit::Yes)
    }
}
