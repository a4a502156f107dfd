use std::time::Instant;

use clap::builder::PossibleValuesParser;
use lamski::compile::{CheckError, Compiler, Keeps, Promise, compare};
use lamski::infer::{InferError, check_type, keeps_type, principal_type};
use lamski::search::Search;
use lamski::syntax::Format;
use lamski::translate::{Algorithm, Basis};
use lamski::{Budget, CombTerm, Type};
use serde_json::json;

use crate::shell::{
    Answer, Exit, Failure, Item, Limits, Output, Source, Status, note, one_of, parse_type, tables,
    warn,
};

const SMALLEST: &str = "smallest";
const BY_NORMAL_FORMS: &str = "a search is checked by normal forms, so no budget is enough if the term has none; any other algorithm is checked without them";

/// Compile a lambda term to combinators
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  lamski compile --check '\m n f x. m f (n f x)'
  lamski compile -a smallest --basis sk --untyped '\f. (\x. f (x x)) (\x. f (x x))'")]
pub struct Args {
    /// The rules to use, or `smallest` to search [default: bcks-eta]
    #[arg(short, long, value_parser = algorithm_names())]
    algorithm: Option<String>,
    /// Spell the result in this basis
    #[arg(long, value_parser = one_of(Basis::ALL, Basis::name))]
    basis: Option<Basis>,
    /// Refuse unless the term and the result have this type
    #[arg(long = "type", value_name = "TYPE")]
    ty: Option<String>,
    /// Verify what the algorithm promises
    #[arg(long)]
    check: bool,
    /// Print the derivation, rule by rule, before the result
    #[arg(long)]
    explain: bool,
    /// Print a table of all the algorithms
    #[arg(long, conflicts_with_all = ["algorithm", "explain", "check", "to"])]
    compare: bool,
    /// How long `smallest` searches; the time grows in proportion, up to --max-steps
    #[arg(long, value_name = "N", default_value_t = Search::DEFAULT_EFFORT)]
    effort: u32,
    /// Let `smallest` lose the type
    #[arg(long)]
    untyped: bool,
    /// Report sizes and time on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

fn algorithm_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        Algorithm::ALL.iter().map(|algorithm| algorithm.name()).chain([SMALLEST]),
    )
}

impl Args {
    pub fn run(self) -> Status {
        if self.explain && !self.output.json && (self.source.lines || self.format().is_binary()) {
            return Err(Failure::bad_input(
                "--explain prints lines of text: drop --lines and blc8, or add --json",
            ));
        }
        let budget = self.limits.budget();
        let wanted = self.ty.as_deref().map(|text| parse_type("--type", text)).transpose()?;
        let compiler = self.compiler()?;
        self.source.each(&self.output, &budget, |item| {
            if let Some(wanted) = &wanted {
                check_type(item.term(), wanted, &budget)
                    .map_err(|error| item.type_failure(error))?;
            }
            if self.compare {
                return Ok(self.comparison(item, &budget));
            }
            self.answer(&compiler, item, wanted.as_ref(), &budget)
        })
    }

    fn format(&self) -> Format {
        let default = if self.basis == Some(Basis::X) { Format::X } else { Format::Text };
        self.output.format().unwrap_or(default)
    }

    fn search(&self) -> Search {
        Search::new().effort(self.effort).untyped(self.untyped)
    }

    fn compiler(&self) -> Result<Compiler, Failure> {
        let algorithm = self.algorithm.as_deref().map(Algorithm::from_name);
        if self.format() == Format::Unlambda {
            return self.compiler_by_value(algorithm.flatten());
        }
        let compiler = match algorithm {
            None => Compiler::default(),
            Some(Some(algorithm)) => Compiler::new(algorithm),
            Some(None) => Compiler::smallest(self.search()),
        };
        // The result that is checked and sized is then the one that is written.
        let implied = match self.format() {
            Format::Bcl | Format::Jot => Some(Basis::Sk),
            Format::LazyK | Format::Iota => Some(Basis::Ski),
            Format::X => Some(Basis::X),
            _ => None,
        };
        let compiler = self.basis.or(implied).map_or(compiler, |basis| compiler.basis(basis));
        Ok(compiler.shared(self.format() == Format::Shared))
    }

    fn compiler_by_value(&self, asked: Option<Algorithm>) -> Result<Compiler, Failure> {
        let safe = asked.filter(|algorithm| algorithm.is_safe_by_value());
        if let (Some(name), None) = (&self.algorithm, safe) {
            warn(format!(
                "Unlambda evaluates by value, which `{name}` can make loop; using `ski-value`"
            ));
        }
        match self.basis.unwrap_or(Basis::Ski) {
            basis @ (Basis::Sk | Basis::Ski) => {
                Ok(Compiler::new(safe.unwrap_or(Algorithm::SkiValue)).basis(basis))
            }
            _ => Err(Failure::bad_input("Unlambda has only s, k and i: use --basis ski or sk")),
        }
    }

    fn comparison(&self, item: &Item, budget: &Budget) -> Answer {
        let rows = compare(item.term(), self.basis, Some(self.search()), budget);
        if self.output.json {
            Answer::json(tables::comparison_json(&rows))
        } else {
            Answer::text(tables::comparison_text(&rows))
        }
    }

    fn answer(
        &self,
        compiler: &Compiler,
        item: &Item,
        wanted: Option<&Type>,
        budget: &Budget,
    ) -> Result<Answer, Failure> {
        let (source, start) = (item.term(), Instant::now());
        let result =
            compiler.compile(source, budget).map_err(|exhausted| match compiler.name() {
                "ski" if self.format() != Format::Shared => Failure::from(exhausted)
                    .with_note("`ski` is exponential; --to shared prints its result all the same"),
                _ => exhausted.into(),
            })?;
        if self.stats {
            let (nodes, size, time) = (source.node_count(), result.size(), start.elapsed());
            note(format!("source: {nodes} nodes; result: {size} combinators; time: {time:.2?}"));
        }
        if let (Some(wanted), Keeps::Nothing) = (wanted, compiler.promise().typing) {
            require_type(compiler, &result, wanted, budget)?;
        }
        let (checked, exit) = match self.check.then(|| compiler.check(source, &result, budget)) {
            None => (None, Exit::Yes),
            Some(Ok(checked)) => (Some(describe(checked)), Exit::Yes),
            // The result was not faulted, so it is still given.
            Some(Err(undecided @ CheckError::Undecided(_))) if !self.source.lines => {
                let failure = Failure::from(undecided);
                let failure = if compiler.name() == SMALLEST {
                    failure.with_note(BY_NORMAL_FORMS)
                } else {
                    failure
                };
                (None, failure.report())
            }
            Some(Err(error)) => return Err(error.into()),
        };
        let written = self.write(item, &result, wanted, budget)?;
        let steps = self.explain.then(|| compiler.explain(source, budget)).transpose()?;
        if self.output.json {
            let mut data = json!({
                "term": String::from_utf8_lossy(&written),
                "size": result.size(),
                "algorithm": compiler.name(),
            });
            if self.check {
                data["checked"] = checked.into();
            }
            if let Some(steps) = steps {
                data["steps"] = tables::steps_json(&steps, self.output.printer());
            }
            return Ok(Answer { exit, ..Answer::json(data) });
        }
        if let Some(checked) = checked.filter(|_| !self.source.lines) {
            note(format!("checked: {checked}"));
        }
        let body = match steps {
            Some(steps) => {
                [tables::steps_text(&steps, self.output.printer()).into(), written].concat()
            }
            None => written,
        };
        Ok(Answer { body, exit })
    }

    fn write(
        &self,
        item: &Item,
        result: &CombTerm,
        wanted: Option<&Type>,
        budget: &Budget,
    ) -> Result<Vec<u8>, Failure> {
        let mut converter = self.output.converter(self.format());
        // A module gets the source's signature, which eta may have made more general.
        if self.format() == Format::Haskell {
            if let Some(wanted) = wanted {
                converter = converter.signature(wanted.clone());
            } else if keeps_type(item.term(), &result.to_term(budget)?, budget) == Ok(true) {
                converter = converter.signature(principal_type(item.term(), budget)?);
            }
        }
        Ok(converter.write_comb(result, budget)?)
    }
}

fn require_type(
    compiler: &Compiler,
    result: &CombTerm,
    wanted: &Type,
    budget: &Budget,
) -> Result<(), Failure> {
    check_type(&result.to_term(budget)?, wanted, budget).map_err(|error| match error {
        InferError::Exhausted(exhausted) => exhausted.into(),
        _ => {
            let name = compiler.name();
            Failure::new(
                Exit::No,
                format!("the term has type {wanted:.80}, but its `{name}` translation does not"),
            )
            .with_note("only `tromp`, --untyped and --basis x can lose a type")
        }
    })
}

fn describe(checked: Promise) -> String {
    let typing = match checked.typing {
        Keeps::PrincipalType => ", same principal type",
        Keeps::Type => ", type kept",
        _ => "",
    };
    format!("{}-equal{typing}", checked.equality)
}
