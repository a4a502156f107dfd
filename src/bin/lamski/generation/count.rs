use super::progress::Progress;
use super::selection::{Pairs, Selection, Work};
use crate::shell::{Exit, Limits, Output, Status};

/// Enough for the typed terms of size 14.
const STEPS: u64 = 8_000_000_000;

/// Count the terms of a family and size
///
/// Untyped families are counted by a recurrence, and typed ones by a search. --max-steps defaults to
/// 8000000000, which is some minutes of work.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski count typed 10\n  lamski count closed 300")]
#[command(mut_arg("to", |arg| arg.hide(true)), mut_arg("ascii", |arg| arg.hide(true)))]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    pairs: Pairs,
    #[command(flatten)]
    work: Work,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        self.output.refuse_format("a count has only one notation")?;
        let (query, budget) =
            (self.work.share(self.selection.query()?), self.limits.budget_with_steps(STEPS));
        let mut sink = self.output.sink()?;
        let count = {
            let progress = Progress::start();
            let report = |done: f64| progress.set(done);
            match self.pairs.by_type_size {
                Some(fit) => query.by_type_size(fit).count_with_progress(&report, &budget),
                None => query.count_with_progress(&report, &budget),
            }?
        };
        // As a JSON number, a large count would be rounded by most readers.
        sink.line(self.output.answer("count", count.to_string()).body)?;
        sink.finish()?;
        Ok(Exit::Yes)
    }
}
