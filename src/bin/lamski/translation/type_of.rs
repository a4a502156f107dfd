use lamski::infer::{principal_type, principal_typing};
use lamski::{Budget, Exhausted, Type};
use serde_json::{Map, Value, json};

use crate::shell::{Answer, Failure, Item, Limits, Output, Source, Status};

/// Print a term's principal type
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
        if self.output.to.is_some() {
            return Err(Failure::bad_input("--to is for terms; a type has only one notation"));
        }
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
            let ty =
                principal_type(item.term(), budget).map_err(|error| item.type_failure(error))?;
            return Ok(Answer::text(print(&ty)?));
        }
        let typing =
            principal_typing(item.term(), budget).map_err(|error| item.type_failure(error))?;
        let ty = print(typing.ty())?;
        let mut context = Map::new();
        for (variable, ty) in typing.context() {
            context.insert(variable.to_string(), Value::from(print(ty)?));
        }
        Ok(Answer::json(json!({ "type": ty, "context": context })))
    }
}
