use lamski::syntax::Format;
use serde_json::json;

use crate::shell::{Answer, Limits, Output, Source, Status};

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
            let written = self.output.term(item.term(), Format::Text, &budget)?;
            Ok(if self.output.json {
                Answer::json(json!({ "term": String::from_utf8_lossy(&written) }))
            } else {
                Answer::text(written)
            })
        })
    }
}
