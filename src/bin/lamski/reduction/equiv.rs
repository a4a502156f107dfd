use std::path::PathBuf;

use lamski::reduce::{Difference, Equality, Verdict, equiv};
use lamski::syntax::{Lets, Printer};
use lamski::{Budget, Term};
use serde_json::json;

use crate::shell::{Exit, Failure, Input, Limits, Marked, Notation, Sink, Status, wants_colour};

/// The characters that are shown on each side of a difference.
const CONTEXT: usize = 60;

/// Tell whether two terms are beta-eta-equal, and if not, where they differ
///
/// Combinators count as their definitions. The comparison stops at the first difference, so terms
/// without a normal form can be told apart too.
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  lamski equiv 'S K K' '\x. x'
  lamski equiv --file source.lam --file compiled.lazy")]
pub struct Args {
    /// The two terms, less any that --file gives
    #[arg(value_name = "TERM")]
    terms: Vec<String>,
    /// Compare by beta alone
    #[arg(long)]
    beta: bool,
    /// Read a term from a file, or with - from standard input; files come before arguments
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    file: Vec<PathBuf>,
    #[command(flatten)]
    notation: Notation,
    /// Give the result as JSON
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Print \ for λ
    #[arg(long, help_heading = "Output")]
    ascii: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let budget = self.limits.budget();
        let [left, right] = self.read(&budget)?;
        // Beta goes first, so that the answer can say whether eta was needed.
        let mut equality = Equality::Beta;
        let mut verdict = equiv(&left, &right, equality, &budget);
        if !self.beta && matches!(verdict, Verdict::Different(_)) {
            equality = Equality::BetaEta;
            verdict = equiv(&left, &right, equality, &budget);
        }
        let (report, exit) = match verdict {
            Verdict::Equal if self.json => {
                (json!({ "equal": true, "by": equality.name() }).to_string(), Exit::Yes)
            }
            Verdict::Equal => (format!("equal by {equality}"), Exit::Yes),
            Verdict::Different(difference) => (self.show(&difference, equality), Exit::No),
            Verdict::Undecided(stop) => return Err(stop.into()),
        };
        Sink::stdout().write_and_finish((report + "\n").as_bytes())?;
        Ok(exit)
    }

    fn read(&self, budget: &Budget) -> Result<[Term; 2], Failure> {
        let given = self.file.len() + self.terms.len();
        let miscount = || Failure::bad_input(format!("equiv compares two terms, but has {given}"));
        if given != 2 {
            return Err(miscount());
        }
        let lets = self.notation.lets.unwrap_or(Lets::Bind);
        let format = |path| self.notation.format(path);
        let files =
            self.file.iter().map(|path| Input::load(Some(path), format(Some(path)), budget));
        let arguments = self.terms.iter().map(|text| Ok(Input::argument(text, format(None))));
        let terms = files.chain(arguments).map(|input: Result<Input, Failure>| {
            let input = input?;
            let reader = self.notation.reader(input.format).lets(lets);
            Ok(input.read(&reader, budget)?.parsed.into_term())
        });
        terms.collect::<Result<Vec<Term>, Failure>>()?.try_into().map_err(|_| miscount())
    }

    fn show(&self, difference: &Difference, equality: Equality) -> String {
        let printer = Printer::new().ascii(self.ascii);
        let [left, right] =
            [(difference.left(), "first term"), (difference.right(), "second term")]
                .map(|(side, label)| Marked::new(printer, side, difference.position(), label));
        if self.json {
            let (left, right) = (left.json(), right.json());
            return json!({ "equal": false, "by": equality.name(), "left": left, "right": right })
                .to_string();
        }
        let [left, right] =
            [left, right].map(|side| side.shortened(CONTEXT).render(wants_colour()));
        format!("not equal by {equality}; the normal forms first differ here:\n{left}\n{right}")
    }
}
