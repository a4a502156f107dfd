use std::io::Write;

use lamski::generate::{Measure, inhabit, inhabit_normal};
use lamski::syntax::Format;
use serde_json::json;

use crate::shell::{Exit, Failure, Input, Limits, Output, Status, parse_type, warn};

/// Print a smallest closed term of a type, or exit with 1 if it has none
///
/// Size counts abstractions and applications. A smallest normal form is found first. Smaller terms
/// with redexes are then searched for with a tenth of the step budget, and a warning says if that
/// was not enough to rule them out.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lamski inhabit '(b -> c) -> (a -> b) -> a -> c'")]
pub struct Args {
    /// The type [default: read from standard input]
    #[arg(value_name = "TYPE")]
    ty: Option<String>,
    /// Stop at a smallest normal form
    #[arg(long)]
    normal: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let budget = self.limits.budget();
        let ty = match &self.ty {
            Some(text) => parse_type("<argument>", text)?,
            None => Input::load(None, Format::Text, &budget)?.read_type()?,
        };
        if self.output.json {
            self.output.require_text()?;
        }
        let mut sink = self.output.sink()?;
        let term = if self.normal {
            inhabit_normal(&ty, &budget)?
        } else {
            let found = inhabit(&ty, &budget)?;
            if let Some(found) = found.as_ref().filter(|found| !found.is_smallest()) {
                warn(format!(
                    "this is a smallest normal form, of size {}; a term with redexes may be as \
                     small as {}, and a larger --max-steps searches further",
                    Measure::Inner.size(found.term()),
                    found.least_size(),
                ));
            }
            found.map(|found| found.into_term())
        };
        let text = term.map(|term| self.output.term(&term, Format::Text, &budget)).transpose()?;
        let is_binary = self.output.format().is_some_and(Format::is_binary);
        match &text {
            _ if self.output.json => {
                let term = text.as_deref().map(String::from_utf8_lossy);
                sink.line(json!({ "inhabited": term.is_some(), "term": term }).to_string())
            }
            None => {
                return Err(Failure::new(
                    Exit::No,
                    format!("no closed term has the type {ty:.40}"),
                ));
            }
            Some(bytes) if is_binary => sink.write_all(bytes),
            Some(text) => sink.line(text),
        }?;
        sink.finish()?;
        Ok(if text.is_some() { Exit::Yes } else { Exit::No })
    }
}
