use std::io::Write;

use lamski::explore::{Filter, Unranked};
use lamski::generate::Random;
use lamski::rank::{BigUint, Forest, Scheme, unrank, unrank_type};
use lamski::syntax::Format;
use lamski::{Budget, Term};
use serde_json::json;

use super::number::{Form, read_decimal, write_decimal};
use super::scheme::Numbering;
use crate::shell::{
    Answer, Exit, Failure, Input, Limits, Output, Source, Status, one_line, one_of,
};

const EXAMPLES: &str = "Examples:
  lamski unrank 56493141
  lamski unrank --scheme type 100
  lamski unrank 0 --through 200 --only typed
  lamski unrank --random 3000 --seed 7";

/// Print the term or type with a number
///
/// Every natural number has one. The term may be open: its free variables are v0, v1, v2 …
/// For the n-th term of a family and size, see `lamski nth`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_arg("term", |arg| arg.value_name("N").help_heading(None)))]
#[command(mut_arg("term", |arg| arg.help("The number [default: read from standard input]")))]
#[command(mut_arg("file", |arg| arg.help("Read the number from a file")))]
#[command(mut_arg("lines", |arg| arg.help("Read one number a line, and give one line for each")))]
#[command(mut_arg("from", |arg| arg.hide(true)), mut_arg("letters", |arg| arg.hide(true)))]
#[command(mut_arg("prelude", |arg| arg.hide(true)), mut_arg("lets", |arg| arg.hide(true)))]
pub struct Args {
    #[command(flatten)]
    numbering: Numbering,
    #[command(flatten)]
    scan: Scan,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Generation by unranking")]
#[command(group = clap::ArgGroup::new("ranks").conflicts_with_all(["lines", "form"]))]
struct Scan {
    /// Go on to this rank, with one term a line
    #[arg(long, value_name = "LAST", group = "ranks")]
    through: Option<String>,
    /// Print the first term from a random rank between 2^BITS and twice that; it is not uniform
    #[arg(long, value_name = "BITS", group = "ranks", conflicts_with_all = ["term", "file"])]
    random: Option<u64>,
    /// The seed of --random [default: 0]
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,
    /// Pass over the other terms
    #[arg(long, value_name = "KIND", requires = "ranks", value_parser = one_of(Filter::ALL, Filter::name))]
    only: Option<Filter>,
}

impl Args {
    pub fn run(self) -> Status {
        let form = self.numbering.form("--from", self.source.notation.from)?;
        let budget = &self.limits.budget();
        let is_scan = self.scan.through.is_some() || self.scan.random.is_some();
        let scheme = match self.numbering.of_terms() {
            Some(scheme) if is_scan => return self.scan(scheme, budget),
            Some(scheme) => scheme,
            None if is_scan || self.output.to.is_some() => {
                return Err(Failure::bad_input("--to, --through and --random are not for types"));
            }
            None => return self.types(budget),
        };
        self.source.each_input(&self.output, budget, |input| {
            let term = if scheme == Scheme::Tree {
                let (mut forest, form) = (Forest::new(), form.unwrap_or(Form::of(&input)));
                let tree = form.read(input, &mut forest, budget)?;
                forest.unrank(tree, budget)?
            } else {
                unrank(&read_decimal(&input, budget)?, scheme, budget)?
            };
            self.answer(&term, None, budget)
        })
    }

    fn types(&self, budget: &Budget) -> Status {
        self.source.each_input(&self.output, budget, |input| {
            let ty = unrank_type(&read_decimal(&input, budget)?, budget)?.to_text(budget)?;
            Ok(self.output.answer("type", ty))
        })
    }

    fn scan(&self, scheme: Scheme, budget: &Budget) -> Status {
        self.output.require_text()?;
        let filter = self.scan.only.unwrap_or(Filter::Any);
        let (terms, wanted) = match (self.scan.random, &self.scan.through) {
            (Some(bits), _) => {
                let random = &mut Random::new(self.scan.seed.unwrap_or(0));
                (Unranked::random(bits, random, scheme, filter, budget)?, 1)
            }
            (None, last) => {
                let last = Input::argument(last.as_deref().unwrap_or_default(), Format::Text);
                let last = read_decimal(&last, budget)?;
                let first = read_decimal(&self.source.input(budget)?, budget)?;
                (Unranked::new(first..=last, scheme, filter, budget), usize::MAX)
            }
        };
        let (mut sink, mut is_empty) = (self.output.sink()?, true);
        for found in terms.take(wanted) {
            let (rank, term) = found?;
            sink.line(one_line(self.answer(&term, Some(&rank), budget)?.body))?;
            // The next term that passes may be long in coming.
            if filter != Filter::Any {
                sink.flush()?;
            }
            is_empty = false;
        }
        if is_empty && self.scan.random.is_some() {
            let message =
                format!("none of these ranks has a {filter} term; give --random more bits");
            return Err(Failure::new(Exit::No, message));
        }
        sink.finish()?;
        Ok(Exit::Yes)
    }

    fn answer(
        &self,
        term: &Term,
        rank: Option<&BigUint>,
        budget: &Budget,
    ) -> Result<Answer, Failure> {
        let written = self.output.term(term, Format::Text, budget)?;
        if !self.output.json {
            return Ok(Answer::text(written));
        }
        let mut value = json!({ "term": String::from_utf8_lossy(&written) });
        if let Some(rank) = rank {
            value["rank"] = write_decimal(rank, budget)?.into();
        }
        Ok(Answer::json(value))
    }
}
