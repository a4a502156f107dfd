use lamski::Budget;
use lamski::generate::{BigUint, Family, GenerateError, Query};

use super::selection::{Pairs, Selection, Work};
use super::stream::{Renderer, Stream};
use crate::shell::{Limits, Output, Status};

/// Print the terms of a family and size, one a line
///
/// The order is the same in every release. The step budget is for the search for each term.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski list typed 5 --type 'a -> b -> a'")]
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
        let Selection { family, size, .. } = self.selection;
        let (query, budget) =
            (self.selection.query()?.shard(self.work.shard), self.limits.budget());
        let Some(fit) = self.pairs.by_type_size else {
            return print(query, (family, size), &self.work, &self.output, &budget);
        };
        let (pairs, renderer) =
            (query.by_type_size(fit), Renderer::new(family, &self.output, &budget)?);
        let items = pairs.list(&budget)?;
        stream(size, &self.work, &self.output, move || pairs.count(&budget.with_steps(0))).print(
            items,
            move |pair| {
                let (term, ty) = pair?;
                renderer.line(&term, Some(&ty))
            },
        )
    }
}

/// Prints the terms of a query of this family and size.
pub fn print(
    query: Query,
    (family, size): (Family, u32),
    work: &Work,
    output: &Output,
    budget: &Budget,
) -> Status {
    let (renderer, terms) = (Renderer::new(family, output, budget)?, query.list(budget)?);
    let unhurried = budget.clone().with_steps(0);
    stream(size, work, output, move || query.count(&unhurried))
        .print(terms, move |term| renderer.line(&term?, None))
}

fn stream<'a>(
    size: u32,
    work: &Work,
    output: &'a Output,
    count: impl FnOnce() -> Result<BigUint, GenerateError> + Send + 'static,
) -> Stream<'a> {
    let total = Box::new(|| count().ok()?.to_string().parse().ok());
    Stream { output, threads: work.threads(), size, is_slow: false, total }
}
