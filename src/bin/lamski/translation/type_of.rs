use lamski::infer::{InferError, principal_type, principal_typing};
use lamski::{Budget, Exhausted, Type, explore};
use serde_json::{Map, Value, json};

use crate::playground::Diagnosis;
use crate::shell::{Answer, Failure, Item, Limits, Output, Source, Status};

/// Print a term's principal type
///
/// If a combinator term has none, the error lists the applications at which typing fails, and the
/// largest parts that have a type. `lamski explore frontier` gives them all.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski type '\\f g x. f (g x)'")]
#[command(mut_arg("to", |arg| arg.hide(true)))]
pub struct Args {
    /// Make every type variable x
    #[arg(long)]
    ground: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        self.output.refuse_format("a type has only one notation")?;
        let budget = self.limits.budget();
        self.source.each(&self.output, &budget, |item| self.answer(item, &budget))
    }

    fn answer(&self, item: &Item, budget: &Budget) -> Result<Answer, Failure> {
        let mut printed: u64 = 0;
        let mut print = |ty: &Type| {
            printed = printed.saturating_add(ty.node_count());
            if printed > budget.max_size() {
                return Err(Exhausted::Size(budget.max_size()));
            }
            if self.ground { ty.ground().to_text(budget) } else { ty.to_text(budget) }
        };
        if !self.output.json {
            return match principal_type(item.term(), budget) {
                Ok(ty) => Ok(Answer::text(print(&ty)?)),
                Err(error) => self.refuse(item, error, budget),
            };
        }
        let typing = match principal_typing(item.term(), budget) {
            Ok(typing) => typing,
            Err(error) => return self.refuse(item, error, budget),
        };
        let ty = print(typing.ty())?;
        let mut context = Map::new();
        for (variable, ty) in typing.context() {
            context.insert(variable.to_string(), Value::from(print(ty)?));
        }
        Ok(Answer::json(json!({ "type": ty, "context": context })))
    }

    /// Says why there is no type. Under `--json` that is the result, and goes to standard output.
    fn refuse(&self, item: &Item, error: InferError, budget: &Budget) -> Result<Answer, Failure> {
        let (is_clash, json) = (matches!(error, InferError::Clash(_)), self.output.json);
        let mut failure = item.type_failure(error);
        // One line of text has no room for more.
        if !is_clash || (self.source.lines && !json) {
            return Err(failure);
        }
        let exit = failure.exit();
        let mut value = failure.json();
        match Diagnosis::of(item, self.ground, budget) {
            Ok(diagnosis) => {
                value["frontier"] = diagnosis.to_json();
                failure = diagnosis.add_notes(failure);
            }
            Err(explore::ExploreError::HasLambda) => {}
            Err(error) => {
                let cause = Failure::from(error).one_line();
                failure = failure.with_note(format!("the typable parts are not shown: {cause}"));
            }
        }
        if !json {
            return Err(failure);
        }
        if !self.source.lines {
            failure.report();
        }
        Ok(Answer { exit, ..Answer::json(value) })
    }
}
