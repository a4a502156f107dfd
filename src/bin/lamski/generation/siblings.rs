use lamski::generate::{Family, Fit, GenerateError, siblings};

use super::list;
use super::selection::Work;
use crate::shell::{Failure, Limits, Output, Source, Status, one_of};

/// Print the closed terms that have a term's type and are no larger, smallest first
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski siblings '\\x f. f (f x)'")]
#[command(mut_arg("lines", |arg| arg.hide(true)))]
pub struct Args {
    /// Keep the terms with the same ground type, or all that can be given the principal type
    #[arg(long, default_value = "ground", value_parser = one_of(Fit::ALL, Fit::name))]
    fit: Fit,
    #[command(flatten)]
    work: Work,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        if self.source.lines {
            return Err(Failure::bad_input(
                "--lines gives one line a term, and a term has many siblings",
            ));
        }
        let budget = self.limits.budget();
        let reader = self.source.notation.reader(self.source.format());
        let item = self.source.input(&budget)?.read(&reader, &budget)?;
        let query = siblings(item.term(), self.fit, &budget).map_err(|error| match error {
            GenerateError::Untypable(error) => item.type_failure(error),
            error => error.into(),
        })?;
        let kind = (Family::Typed, item.term().node_count() as u32);
        list::print(query.shard(self.work.shard), kind, &self.work, &self.output, &budget)
    }
}
