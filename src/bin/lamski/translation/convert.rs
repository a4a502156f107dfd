use lamski::syntax::Format;

use crate::shell::{Limits, Output, Source, Status};

/// Write a term in another notation
///
/// Combinators are expanded where the notation has none, and lambdas compiled where it has none.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski convert --to debruijn '\\x y z. x z (y z)'")]
pub struct Args {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let budget = self.limits.budget();
        self.source.each(&self.output, &budget, |item| {
            Ok(self.output.answer("term", self.output.term(item.term(), Format::Text, &budget)?))
        })
    }
}
