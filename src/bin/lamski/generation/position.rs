use lamski::Term;
use lamski::generate::{Family, type_tree};
use lamski::syntax::Format;

use super::selection::Selection;
use super::stream::notation;
use crate::shell::{Limits, Output, Source, Status};

/// Print a term's position in `list`, from 0
///
/// Every untyped family allows it. `nth` is the inverse. The exit status is 1 if the term is not
/// in the list.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski position closed 6 '\\x y z. x z (y z)'")]
#[command(mut_arg("to", |arg| arg.hide(true)), mut_arg("ascii", |arg| arg.hide(true)))]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(mut self) -> Status {
        self.output.refuse_format("a position has only one notation")?;
        let (family, budget) = (self.selection.family, self.limits.budget());
        let ranking = self.selection.query()?.ranking(&budget)?;
        let answer =
            |term: &Term| Ok(self.output.answer("position", ranking.rank(term)?.to_string()));
        if self.source.notation.from.is_none() && self.source.format() == Format::Text {
            // Trees are listed as types, so they are read as types.
            if family == Family::Tree {
                return self.source.each_input(&self.output, &budget, |input| {
                    answer(&type_tree(&input.read_type()?, &budget)?)
                });
            }
            self.source.notation.from = Some(notation(family));
        }
        self.source.each(&self.output, &budget, |item| answer(item.term()))
    }
}
