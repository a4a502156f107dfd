//! What each line does.

use std::io::{IsTerminal, stdout};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use lamski::compile::{Compiler, compare};
use lamski::infer::principal_type;
use lamski::reduce::{Equality, Strategy, Verdict, equiv, names};
use lamski::run::Reducer;
use lamski::search::Search;
use lamski::syntax::{Definitions, Format, Printer, Reader};
use lamski::translate::Algorithm;
use lamski::{Budget, Term};

use crate::shell::{
    Failure, Input, Item, Limits, Marked, Sink, note, shorten, tables, wants_colour,
};

/// Each command, its arguments, and what it does. Any prefix selects the first that fits.
const COMMANDS: [(&str, &str, &str); 12] = [
    (":type", "TERM", "the principal type"),
    (":compile", "TERM", "combinators, by the chosen algorithm"),
    (":compare", "TERM", "the size by every algorithm"),
    (":step", "TERM", "each step of the reduction, by the chosen strategy"),
    (":explain", "TERM", "the compilation, rule by rule"),
    (":equiv", "A, B", "whether two terms are beta-eta-equal"),
    (":load", "FILE", "the definitions in a file, and its term if it has one"),
    (":defs", "", "every definition"),
    (":set", "OPTION", "an algorithm or a strategy by its name; eta, letters or ascii"),
    (":unset", "OPTION", "eta, letters or ascii"),
    (":help", "", "this list"),
    (":quit", "", "the end"),
];
/// A trace is for reading.
const TRACE_STEPS: u64 = 200;
const TRACE_SIZE: u64 = 100_000;
/// Characters of a result, or on each side of a redex, that a terminal is shown.
const SHOWN: usize = 2_000;

#[derive(PartialEq)]
pub enum Flow {
    Continue,
    Quit,
}

pub struct Session {
    definitions: Definitions,
    limits: Limits,
    cancel: Arc<AtomicBool>,
    compiler: Compiler,
    strategy: Strategy,
    eta: bool,
    letters: bool,
    ascii: bool,
}

impl Session {
    pub fn new(limits: Limits, cancel: Arc<AtomicBool>, letters: bool, ascii: bool) -> Session {
        let (definitions, compiler) = (Definitions::prelude().clone(), Compiler::default());
        Session {
            definitions,
            limits,
            cancel,
            compiler,
            strategy: Strategy::Normal,
            eta: false,
            letters,
            ascii,
        }
    }

    /// The words that Tab completes.
    pub fn vocabulary(&self) -> Vec<String> {
        let commands = COMMANDS.iter().map(|command| command.0);
        commands.chain(self.definitions.iter().map(|(name, _)| name)).map(str::to_owned).collect()
    }

    fn budget(&self) -> Budget {
        self.limits.budget().with_cancel(Arc::clone(&self.cancel))
    }

    fn printer(&self) -> Printer {
        Printer::new().ascii(self.ascii)
    }

    fn reader(&self, format: Format) -> Reader<'_> {
        Reader::new(format).letters(self.letters).definitions(&self.definitions)
    }

    fn reducer(&self) -> Reducer {
        Reducer::new().equality(if self.eta { Equality::BetaEta } else { Equality::Beta })
    }

    fn read(&self, text: &str) -> Result<Item, Failure> {
        let has_it = self.definitions.get("it").is_some();
        let text = if text.is_empty() && has_it { "it" } else { text };
        Input::typed(text).read(&self.reader(Format::Text), &self.budget())
    }

    pub fn execute(&mut self, line: &str, out: &mut Sink) -> Result<Flow, Failure> {
        let line = line.trim();
        if !line.starts_with(':') {
            return self.script(Input::typed(line), out);
        }
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let command = COMMANDS
            .iter()
            .map(|command| command.0)
            .find(|name| word.len() > 1 && name.starts_with(word));
        let (rest, budget) = (rest.trim(), self.budget());
        match command.unwrap_or(word) {
            ":type" => {
                let item = self.read(rest)?;
                let ty = principal_type(item.term(), &budget)
                    .map_err(|error| item.type_failure(error))?;
                out.line(ty.to_text(&budget)?)?;
            }
            ":compile" => {
                let code = self.compiler.compile(self.read(rest)?.term(), &budget)?;
                self.keep(code.to_term(&budget)?, &[], out)?;
            }
            ":compare" => {
                let rows = compare(self.read(rest)?.term(), None, Some(Search::new()), &budget);
                out.line(tables::comparison_text(&rows))?;
            }
            ":explain" => {
                let steps = self.compiler.explain(self.read(rest)?.term(), &budget)?;
                out.line(tables::steps_text(&steps, self.printer()).trim_end())?;
            }
            ":step" => self.step(self.read(rest)?.term(), out)?,
            ":equiv" => self.equiv(rest, out)?,
            ":load" => return self.load(Path::new(rest), out),
            ":defs" => {
                for (name, term) in self.definitions.iter() {
                    out.line(format!("{name} = {}", self.printer().print(term)))?;
                }
            }
            ":set" => self.set(rest, true)?,
            ":unset" => self.set(rest, false)?,
            ":help" | ":?" => out.line(help())?,
            ":quit" => return Ok(Flow::Quit),
            _ => {
                return Err(Failure::bad_input(format!(
                    "there is no command {word}; :help lists them"
                )));
            }
        }
        Ok(Flow::Continue)
    }

    pub fn load(&mut self, path: &Path, out: &mut Sink) -> Result<Flow, Failure> {
        if path.as_os_str().is_empty() || path == Path::new("-") {
            return Err(Failure::bad_input(":load needs the name of a file"));
        }
        let format = Format::of_path(path).unwrap_or(Format::Text);
        let input = Input::load(Some(path), format, &self.budget())?;
        if format == Format::Text {
            return self.script(input, out);
        }
        let item = input.read(&self.reader(format), &self.budget())?;
        self.keep(item.parsed.into_term(), &[], out)?;
        Ok(Flow::Continue)
    }

    /// Definitions, a term, both or neither.
    fn script(&mut self, input: Input, out: &mut Sink) -> Result<Flow, Failure> {
        let script = self.reader(Format::Text).script(&input.bytes, &self.budget());
        let (defined, parsed) = script.map_err(|error| input.read_failure(error))?;
        defined.iter().for_each(|(name, term)| self.definitions.define(name, term.clone()));
        if let Some(parsed) = parsed {
            let result =
                self.reducer().reduce(input.item(parsed).term(), &self.budget()).into_result()?;
            self.conclude(result, out)?;
        }
        Ok(Flow::Continue)
    }

    fn conclude(&mut self, result: Term, out: &mut Sink) -> Result<(), Failure> {
        let others = self.definitions.iter().filter(|(name, _)| *name != "it");
        let names = names(&result, others, &self.budget());
        self.keep(result, &names, out)
    }

    /// Prints a result, with its names in a comment, and calls it `it`.
    fn keep(&mut self, result: Term, names: &[String], out: &mut Sink) -> Result<(), Failure> {
        let mut text = self.printer().print(&result);
        if stdout().is_terminal() && text.chars().count() > SHOWN {
            text = format!("{} ({} nodes)", shorten(&text, SHOWN), result.node_count());
        }
        if !names.is_empty() {
            text += &format!("   -- = {}", names.join(" = "));
        }
        self.definitions.define("it", result);
        Ok(out.line(text)?)
    }

    fn step(&mut self, term: &Term, out: &mut Sink) -> Result<(), Failure> {
        let budget =
            self.limits.budget_with_steps(TRACE_STEPS).with_cancel(Arc::clone(&self.cancel));
        let budget = budget.clone().with_size(budget.max_size().min(TRACE_SIZE));
        let mut steps = self.reducer().strategy(self.strategy).steps(term, &budget)?;
        for step in steps.by_ref() {
            out.line(Marked::redex(self.printer(), &step).shortened(SHOWN).render(wants_colour()))?;
        }
        self.conclude(steps.finish().into_result()?, out)
    }

    fn equiv(&self, both: &str, out: &mut Sink) -> Result<(), Failure> {
        let (left, right) = both
            .split_once(',')
            .ok_or(Failure::bad_input(":equiv needs two terms and a comma between"))?;
        let (left, right) = (self.read(left)?, self.read(right.trim())?);
        match equiv(left.term(), right.term(), Equality::BetaEta, &self.budget()) {
            Verdict::Equal => out.line("equal, by beta-eta")?,
            Verdict::Different(difference) => {
                let [left, right] = [difference.left(), difference.right()]
                    .map(|side| shorten(&self.printer().print(side), SHOWN));
                out.line(format!("not equal: `{left}` against `{right}`"))?;
            }
            Verdict::Undecided(stop) => return Err(stop.into()),
        }
        Ok(())
    }

    fn set(&mut self, option: &str, is_on: bool) -> Result<(), Failure> {
        match (option, Algorithm::from_name(option), Strategy::from_name(option)) {
            ("eta", ..) => self.eta = is_on,
            ("letters", ..) => self.letters = is_on,
            ("ascii", ..) => self.ascii = is_on,
            ("smallest", ..) if is_on => self.compiler = Compiler::smallest(Search::new()),
            (_, Some(algorithm), _) if is_on => self.compiler = Compiler::new(algorithm),
            (_, _, Some(strategy)) if is_on => self.strategy = strategy,
            ("", ..) => {}
            _ => {
                let algorithms: Vec<&str> =
                    Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect();
                let strategies: Vec<&str> =
                    Strategy::ALL.iter().map(|strategy| strategy.name()).collect();
                return Err(Failure::bad_input(format!("`{option}` is not such an option"))
                    .with_note("switches: eta letters ascii")
                    .with_note(format!("algorithms: {} smallest", algorithms.join(" ")))
                    .with_note(format!("strategies: {}", strategies.join(" "))));
            }
        }
        let Session { compiler, strategy, eta, letters, ascii, .. } = self;
        note(format!(
            "algorithm {}, strategy {strategy}, eta {eta}, letters {letters}, ascii {ascii}",
            compiler.name()
        ));
        Ok(())
    }
}

fn help() -> String {
    let plain =
        [("TERM", "", "its normal form, which becomes `it`"), ("NAME = TERM", "", "a definition")];
    let line = |(name, arguments, effect): &(&str, &str, &str)| {
        format!("{:16}{effect}", format!("{name} {arguments}"))
    };
    let lines: Vec<String> = plain.iter().chain(&COMMANDS).map(line).collect();
    lines.join("\n") + "\nA command may be cut short, as in :t. Without a term, it takes `it`."
}
