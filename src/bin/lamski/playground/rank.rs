use lamski::rank::{Forest, RankError, Scheme, rank, rank_type};
use lamski::{Budget, Exhausted, Term};

use super::number::{Form, write_decimal};
use super::scheme::Numbering;
use crate::shell::{Failure, Input, Limits, Output, Source, Status, warn};

const EXAMPLES: &str = r"Examples:
  lamski rank '\x y z. x z (y z)'
  lamski rank --scheme tree --as x '\x y. x'
  lamski rank --scheme type '(x -> x) -> x'";

const CANTOR_COSTS: &str = "a Cantor code takes quadratic time, and one large index makes it long \
                            out of all proportion; --scheme tree --as x is linear";

/// Print the number of a term or type
///
/// A combinator counts as its definition, and a free variable v0, v1, v2 … as that de Bruijn index.
/// A number counts against --max-size with one node a bit. Ranks are the same in every release.
/// For the position of a term within its family and size, see `lamski position`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("to", |arg| arg.hide(true)), mut_arg("ascii", |arg| arg.hide(true)))]
pub struct Args {
    #[command(flatten)]
    numbering: Numbering,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let Args { numbering, source, output, limits } = self;
        let form = numbering.form("--to", output.to)?.unwrap_or(Form::Decimal);
        let budget = &limits.budget();
        let answer = |rank: String| output.answer("rank", rank);
        let Some(scheme) = numbering.of_terms() else {
            return source.each_input(&output, budget, |input| of_type(&input, budget).map(answer));
        };
        source.each(&output, budget, |item| of_term(item.term(), scheme, form, budget).map(answer))
    }
}

fn of_term(term: &Term, scheme: Scheme, form: Form, budget: &Budget) -> Result<String, Failure> {
    if scheme != Scheme::Tree {
        let number = rank(term, scheme, budget).map_err(|error| match error {
            RankError::TooManyBits { .. } | RankError::Exhausted(Exhausted::Steps(_)) => {
                Failure::from(error).with_note(CANTOR_COSTS)
            }
            _ => error.into(),
        });
        return write_decimal(&number?, budget);
    }
    let mut forest = Forest::new();
    let tree = forest.rank(term, budget)?;
    form.write(tree, &forest, budget)
}

fn of_type(input: &Input, budget: &Budget) -> Result<String, Failure> {
    let ty = input.read_type()?;
    if !ty.is_instance_of(&ty.ground()) {
        warn("a type's rank holds only its shape: every variable counts as x");
    }
    write_decimal(&rank_type(&ty, budget)?, budget)
}
