use std::io::Write;
use std::time::Instant;

use lamski::reduce::{Equality, Outcome, Strategy, names};
use lamski::run::{Engine, Reducer};
use lamski::syntax::{Definitions, Format, Lets, Printer};
use lamski::{Budget, Term};
use serde_json::{Value, json};

use crate::shell::{
    Answer, Exit, Failure, Item, Limits, Marked, Output, Source, Status, note, one_of, wants_colour,
};

/// The engines that rewrite are some thousand times slower than the machine.
const REWRITING_STEPS: u64 = 1_000_000;
/// A trace prints the whole term at every step.
const TRACE_STEPS: u64 = 1_000;
const TRACE_SIZE: u64 = 100_000;
/// Each definition that could name the result is compared with it.
const NAMED_SIZE: usize = 100_000;

const AFTER_HELP: &str = r"Examples:
  lamski reduce --prelude 'mul 2 3'
  lamski reduce --trace 'S K K a'
  lamski reduce --strategy value '(\y. z) ((\x. x x) (\x. x x))'

--max-steps defaults to 1000000 with --strategy and the engines step and namefree.
With --trace it defaults to 1000, and --max-size to 100000.";

/// Reduce a term to its beta normal form
///
/// A term with no lambda is reduced by the rules of its combinators, so S K K stays as it is.
/// Names for the result, such as `= 6`, go to standard error.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Contract eta redexes too
    #[arg(long)]
    eta: bool,
    /// Treat combinators as their definitions, even in a term with no lambda
    #[arg(long)]
    expand: bool,
    /// Take one step at a time, in this order; `name` and `value` are call by name and by value
    #[arg(long, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Option<Strategy>,
    /// Use this engine [default: lazy, or graph for a term with no lambda]
    #[arg(long, value_parser = one_of(Engine::ALL, Engine::name))]
    engine: Option<Engine>,
    /// Show each step, with its redex and rule
    #[arg(long)]
    trace: bool,
    /// Report the engine, steps and time on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let (reducer, budget) = (self.reducer()?, self.budget());
        let mut source = self.source.clone();
        if !self.is_stepwise() {
            // A definition is then evaluated once, however often it is used.
            source.notation.lets.get_or_insert(Lets::Bind);
        }
        let mut remarks: Vec<String> = Vec::new();
        let exit = if self.trace && !self.output.json {
            self.trace(&reducer, &budget, &mut remarks)?
        } else {
            source.each(&self.output, &budget, |item| {
                self.answer(item, &reducer, &budget, &mut remarks)
            })?
        };
        remarks.iter().for_each(note);
        Ok(exit)
    }

    fn is_stepwise(&self) -> bool {
        self.trace || self.strategy.is_some() || self.engine == Some(Engine::Step)
    }

    fn reducer(&self) -> Result<Reducer, Failure> {
        let strategy = self.strategy.unwrap_or_default();
        let equality = if self.eta { Equality::BetaEta } else { Equality::Beta };
        let reducer = Reducer::new().equality(equality).expand(self.expand);
        let conflict = match self.engine {
            Some(engine) if engine != Engine::Step && self.is_stepwise() => {
                format!("--strategy and --trace need the engine step, not {engine}")
            }
            _ if self.eta && !strategy.is_strong() => {
                format!("--eta needs a strategy that reaches the normal form, not {strategy}")
            }
            _ if self.trace && self.source.lines && !self.output.json => {
                "a trace does not fit on one line; drop --lines, or add --json".to_owned()
            }
            _ if self.trace && self.output.format().is_some_and(Format::is_binary) => {
                "a trace is text, and blc8 is not; use blc".to_owned()
            }
            _ if self.is_stepwise() => return Ok(reducer.strategy(strategy)),
            engine => return Ok(engine.map_or(reducer, |engine| reducer.engine(engine))),
        };
        Err(Failure::bad_input(conflict))
    }

    fn budget(&self) -> Budget {
        if self.trace {
            let budget = self.limits.budget_with_steps(TRACE_STEPS);
            let is_default = budget.max_size() == Budget::DEFAULT_SIZE;
            if is_default { budget.with_size(TRACE_SIZE) } else { budget }
        } else if self.is_stepwise() || self.engine == Some(Engine::Namefree) {
            self.limits.budget_with_steps(REWRITING_STEPS)
        } else {
            self.limits.budget()
        }
    }

    fn printer(&self) -> Printer {
        self.output.printer().rosser(self.source.format() == Format::X)
    }

    fn write(&self, term: &Term, budget: &Budget) -> Result<Vec<u8>, Failure> {
        match self.output.format() {
            None => Ok(self.printer().print(term).into_bytes()),
            Some(format) => self.output.term(term, format, budget),
        }
    }

    fn answer(
        &self,
        item: &Item,
        reducer: &Reducer,
        budget: &Budget,
        remarks: &mut Vec<String>,
    ) -> Result<Answer, Failure> {
        let combinators = self.as_combinators(item, budget);
        let term = combinators.as_ref().unwrap_or(item.term());
        let mut trace: Vec<Value> = Vec::new();
        let (result, steps) = self.measured(reducer.engine_for(term), || {
            if !self.trace {
                return Ok(reducer.reduce_and_count(term, budget));
            }
            let mut steps = reducer.steps(term, budget)?;
            trace.extend(
                steps.by_ref().map(|step| Marked::redex(self.printer(), &step).step_json()),
            );
            Ok((steps.finish(), steps.taken()))
        })?;
        let written = self.write(&result, budget)?;
        if !self.output.json {
            if !self.source.lines {
                remarks.extend(remark(self.names(&result, item, budget)));
            }
            return Ok(Answer::text(written));
        }
        let mut answer = json!({
            "term": String::from_utf8_lossy(&written),
            "names": self.names(&result, item, budget),
            "engine": reducer.engine_for(term).name(),
            "steps": steps,
        });
        if self.trace {
            answer["trace"] = trace.into();
        }
        Ok(Answer::json(answer))
    }

    /// Prints each step as it is taken, so that those before a failure are seen.
    fn trace(&self, reducer: &Reducer, budget: &Budget, remarks: &mut Vec<String>) -> Status {
        let reader = self.source.notation.reader(self.source.format());
        let item = self.source.input(budget)?.read(&reader, budget)?;
        let colour = self.output.output.is_none() && wants_colour();
        let mut sink = self.output.sink()?;
        let (result, _) = self.measured(Engine::Step, || {
            let mut steps = reducer.steps(item.term(), budget)?;
            for step in steps.by_ref() {
                sink.line(Marked::redex(self.printer(), &step).render(colour))?;
            }
            let outcome = steps.finish();
            if !matches!(outcome, Outcome::Normal(_)) {
                sink.line(self.printer().print(&steps.term()))?;
                sink.flush()?;
            }
            Ok((outcome, steps.taken()))
        })?;
        sink.line(self.write(&result, budget)?)?;
        sink.finish()?;
        remarks.extend(remark(self.names(&result, &item, budget)));
        Ok(Exit::Yes)
    }

    fn measured(
        &self,
        engine: Engine,
        reduce: impl FnOnce() -> Result<(Outcome, u64), Failure>,
    ) -> Result<(Term, u64), Failure> {
        let start = Instant::now();
        let (outcome, steps) = reduce()?;
        if self.stats {
            note(format!("engine {engine}, {steps} steps, {:.1?}", start.elapsed()));
        }
        Ok((outcome.into_result()?, steps))
    }

    /// The term with its definitions copied in, if their binders are its only lambdas.
    fn as_combinators(&self, item: &Item, budget: &Budget) -> Option<Term> {
        let text = str::from_utf8(&item.input.bytes).ok().filter(|text| text.contains('='))?;
        if self.source.notation.lets.is_some() || self.expand || self.is_stepwise() {
            return None;
        }
        // Text with a lambda in it seldom gives such a term, so copying is given up early.
        let is_code = |line: &&str| !item.input.format.is_blank_line(line);
        let modest = budget.clone().with_size(budget.max_size().min(16 * text.len() as u64));
        let has_lambda = text.lines().filter(is_code).any(|line| line.contains(['\\', 'λ']));
        let reader = self.source.notation.reader(item.input.format);
        let parsed = reader.read(text, if has_lambda { &modest } else { budget }).ok()?;
        Some(parsed.into_term()).filter(|term| !term.has_lambda())
    }

    fn names(&self, result: &Term, item: &Item, budget: &Budget) -> Vec<String> {
        let mut definitions = Definitions::new();
        if result.node_count() <= NAMED_SIZE {
            if self.source.notation.prelude {
                definitions.clone_from(Definitions::prelude());
            }
            if item.input.format == Format::Text && item.input.bytes.contains(&b'=') {
                let reader = self.source.notation.reader(Format::Text);
                let modest = budget.clone().with_size(NAMED_SIZE as u64);
                let own = reader.script(&item.input.bytes, &modest).unwrap_or_default().0;
                own.iter().for_each(|(name, term)| definitions.define(name, term.clone()));
            }
        }
        names(result, definitions.iter(), budget)
    }
}

fn remark(names: Vec<String>) -> Option<String> {
    (!names.is_empty()).then(|| format!("= {}", names.join(" = ")))
}
