//! The experiments. Each fills a table, and says how to draw it.

mod axis;
mod numbers;
mod orbits;
mod plot;
mod shares;
mod subject;
mod table;
mod trees;
mod types;

use std::path::{Path, PathBuf};

use lamski::Budget;
use lamski::syntax::Printer;

use crate::shell::{Exit, Failure, Limits, Sink, Status, note};
use plot::Plot;
use table::Table;

const EXAMPLE: &str = "Example:\n  lamski explore typable --family sk --svg typable.svg";

/// Run an experiment of Tarau's playground
///
/// Size counts abstractions and applications. If a budget runs out, the rows so far are printed.
#[derive(clap::Args)]
#[command(after_help = EXAMPLE, subcommand_value_name = "EXPERIMENT")]
#[command(subcommand_help_heading = "Experiments")]
pub struct Args {
    #[command(subcommand)]
    experiment: Choice,
}

#[derive(clap::Subcommand)]
enum Choice {
    /// The types that the most terms have
    #[command(after_help = "Example:\n  lamski explore popular-types --up-to 7 --by-size")]
    #[command(alias = "popular")]
    PopularTypes(Run<types::Popular>),
    /// How the number of a type's terms grows with their size
    #[command(after_help = "Example:\n  lamski explore growth 'x -> x' '(x -> x) -> x -> x'")]
    Growth(Run<types::Growth>),
    /// The share of SK and X terms that have a type
    #[command(after_help = "Example:\n  lamski explore typable --family sk --sizes 20,100")]
    Typable(Run<shares::Typable>),
    /// The well-typed frontier and the typeless trunk: of one term, or on average
    #[command(after_help = "Example:\n  lamski explore frontier 'S S S (S S) S (K S K)'")]
    Frontier(Run<shares::Frontiers>),
    /// The type of a tree of X, the type of that type, and so on: of one tree, or on average
    #[command(after_help = "Example:\n  lamski explore iterated-types 'X X X'")]
    #[command(alias = "iterated")]
    IteratedTypes(Run<trees::Iterated>),
    /// The trees of X that have their own shape as a type
    #[command(after_help = "Example:\n  lamski explore self-typed --up-to 6 --list")]
    SelfTyped(Run<trees::SelfTyped>),
    /// A tree of X, evaluated and typed: directly, and as a lambda term
    #[command(after_help = "Example:\n  lamski explore rosser 'X (X X) (X X X) (X X X) X'")]
    Rosser(Run<trees::Rosser>),
    /// The sizes of a term that steps to its normal form if it is typable, and else to the next rank
    #[command(after_help = "Example:\n  lamski explore orbit X --steps 250 --svg orbit.svg")]
    #[command(alias = "orbits")]
    Orbit(Run<orbits::Orbits>),
    /// The injections from trees of X to larger trees, and from lambda terms to larger terms
    #[command(after_help = "Example:\n  lamski explore inflate 'X X' --steps 3")]
    Inflate(Run<orbits::Inflate>),
    /// Arithmetic on trees, and one tree as a number, a type, a term and a word
    #[command(after_help = "Example:\n  lamski explore number 10 'X X X X X X X X'")]
    Number(Run<numbers::Numbers>),
}

impl Args {
    pub fn run(self) -> Status {
        match self.experiment {
            Choice::PopularTypes(run) => run.present(),
            Choice::Growth(run) => run.present(),
            Choice::Typable(run) => run.present(),
            Choice::Frontier(run) => run.present(),
            Choice::IteratedTypes(run) => run.present(),
            Choice::SelfTyped(run) => run.present(),
            Choice::Rosser(run) => run.present(),
            Choice::Orbit(run) => run.present(),
            Choice::Inflate(run) => run.present(),
            Choice::Number(run) => run.present(),
        }
    }
}

trait Experiment: clap::Args {
    /// Adds rows to the table as they are found, so that they outlast a failure.
    fn run(&self, table: &mut Table, lab: &Lab) -> Result<Plot, Failure>;
}

/// What every experiment works with.
struct Lab {
    budget: Budget,
    printer: Printer,
}

#[derive(clap::Args)]
struct Run<E: Experiment> {
    #[command(flatten)]
    experiment: E,
    /// Give the table as JSON
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Give the table as CSV
    #[arg(long, conflicts_with = "json", help_heading = "Output")]
    csv: bool,
    /// Draw a plot too; with -, on standard output in place of the table
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    svg: Option<PathBuf>,
    /// Write the table to a file, which is replaced only once the table is whole
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Print \ for λ
    #[arg(long, help_heading = "Output")]
    ascii: bool,
    #[command(flatten)]
    limits: Limits,
}

impl<E: Experiment> Run<E> {
    fn present(self) -> Status {
        let stdout = Path::new("-");
        let table_path = self.output.as_deref().unwrap_or(stdout);
        let shares_a_path = self.svg.as_deref() == Some(table_path);
        if shares_a_path && table_path != stdout {
            return Err(Failure::bad_input("--svg and --output name the same file"));
        }
        // A path that cannot be written is found before the work, not after.
        let picture = self.svg.as_deref().map(|path| Sink::open(Some(path))).transpose()?;
        let sink = (!shares_a_path).then(|| Sink::open(Some(table_path))).transpose()?;

        let printer = Printer::new().ascii(self.ascii).rosser(true);
        let lab = Lab { budget: self.limits.budget(), printer };
        let mut table = Table::new(&lab.budget);
        let plot = match self.experiment.run(&mut table, &lab) {
            Ok(plot) => plot,
            Err(failure) => {
                if !table.is_empty() && !shares_a_path {
                    self.write(&table, Sink::stdout())?;
                }
                return Err(failure);
            }
        };
        // The plot goes first, or a reader who closes the pipe early would lose it.
        if let Some(picture) = picture {
            picture.write_and_finish(plot.to_svg()?.as_bytes())?;
        }
        sink.map(|sink| self.write(&table, sink)).transpose()?;
        Ok(Exit::Yes)
    }

    fn write(&self, table: &Table, mut sink: Sink) -> Result<(), Failure> {
        if self.json {
            table.write_json(&mut sink)?;
        } else if self.csv {
            table.write_csv(&mut sink)?;
            table.findings().for_each(note);
        } else {
            table.write_text(&mut sink)?;
        }
        Ok(sink.finish()?)
    }
}
