use lamski::generate::{Family, type_tree};
use lamski::{Budget, Term};
use serde_json::json;

use super::selection::Selection;
use super::stream::notation;
use crate::shell::{Answer, Exit, Failure, Limits, Output, Source, Status, parse_type};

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
        let answer = |term: &Term| -> Result<Answer, Failure> {
            let position = ranking.rank(term)?.to_string();
            Ok(if self.output.json {
                Answer::json(json!({ "position": position }))
            } else {
                Answer::text(position)
            })
        };
        if self.source.notation.from.is_none()
            && self.source.format() == lamski::syntax::Format::Text
        {
            if family == Family::Tree {
                return self.each_type(&budget, answer);
            }
            self.source.notation.from = Some(notation(family));
        }
        self.source.each(&self.output, &budget, |item| answer(item.term()))
    }

    /// Trees are listed as types, so they are read as types, one a line.
    fn each_type(
        &self,
        budget: &Budget,
        answer: impl Fn(&Term) -> Result<Answer, Failure>,
    ) -> Status {
        let (input, mut sink) = (self.source.input(budget)?, self.output.sink()?);
        for line in String::from_utf8_lossy(&input.bytes).trim().split('\n') {
            sink.line(answer(&type_tree(&parse_type("<tree>", line)?, budget)?)?.body)?;
        }
        sink.finish()?;
        Ok(Exit::Yes)
    }
}
