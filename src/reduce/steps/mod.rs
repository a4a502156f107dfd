//! Reduction one redex at a time. In normal order, it is the reference for every other engine.

mod cursor;
mod tokens;

use std::fmt;
use std::sync::Arc;

use self::cursor::Cursor;
use super::{Equality, Outcome, Stop};
use crate::term::{Budget, Combinator, Meter, Names, Term, Writer};

/// A step counts once more for each so many nodes that it reads and writes. Otherwise a budget
/// of steps would set no useful bound on time.
const NODES_PER_STEP: usize = 1000;

crate::term::named_enum! {
    /// Which redex is contracted next. Among equals, it is the leftmost.
    #[derive(Default)]
    pub enum Strategy {
        /// The outermost. It reaches the normal form whenever there is one.
        #[default]
        Normal = "normal",
        /// The innermost.
        Applicative = "applicative",
        /// The outermost, but none in an abstraction or an argument: weak head normal form.
        ByName = "name",
        /// The innermost, but none in an abstraction: weak normal form.
        ByValue = "value",
        /// The outermost, but none in an argument: head normal form.
        Head = "head",
        /// Normal order, by the name that it has in combinatory logic.
        Outermost = "outermost",
        /// Applicative order, as in Tarau's evaluators. Like his, it keeps a tree of X alone such
        /// a tree: it contracts `X X X` as K and `X (X X)` as S, and X itself never.
        Innermost = "innermost",
    }
}

impl Strategy {
    /// Whether it leaves no redex at all. Only such a strategy goes on to eta.
    pub fn is_strong(self) -> bool {
        self.enters_lambdas() && self.enters_arguments()
    }

    fn is_innermost(self) -> bool {
        matches!(self, Strategy::Applicative | Strategy::ByValue | Strategy::Innermost)
    }

    fn enters_lambdas(self) -> bool {
        !matches!(self, Strategy::ByName | Strategy::ByValue)
    }

    fn enters_arguments(self) -> bool {
        !matches!(self, Strategy::ByName | Strategy::Head)
    }
}

/// The rule that a step applies. It prints as `beta`, `eta` or the combinator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// `(λx. M) N` becomes `M[x := N]`.
    Beta,
    /// `λx. M x` becomes `M`.
    Eta,
    /// The combinator's defining equation.
    Combinator(Combinator),
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Rule::Beta => f.write_str("beta"),
            Rule::Eta => f.write_str("eta"),
            Rule::Combinator(combinator) => combinator.fmt(f),
        }
    }
}

/// A term, and the redex of it that is contracted next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    term: Term,
    redex: usize,
    rule: Rule,
}

impl Step {
    /// The term before the step.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// The [`position`](crate::term::Subterm::position) of the redex in it.
    pub fn redex(&self) -> usize {
        self.redex
    }

    /// The rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }
}

/// The steps of a reduction, taken as they are asked for.
///
/// A combinator is contracted by its own rule, once it has all its arguments; to treat it as its
/// definition, [`expand`](Term::expand) the term first. Eta steps come after all the others.
///
/// ```
/// use lamski::Budget;
/// use lamski::reduce::{Equality, Outcome, Steps, Strategy};
///
/// let budget = Budget::default();
/// let mut steps = Steps::new(&"S K K a".parse()?, Strategy::Normal, Equality::Beta, &budget);
/// let rules: Vec<String> = steps.by_ref().map(|step| step.rule().to_string()).collect();
/// assert_eq!(rules, ["S", "K"]);
/// assert_eq!(steps.finish(), Outcome::Normal("a".parse()?));
/// # Ok::<(), lamski::syntax::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Steps<'a> {
    cursor: Cursor,
    names: Arc<Names>,
    strategy: Strategy,
    eta: Eta,
    meter: Meter<'a>,
    taken: u64,
    /// What the last step cost beyond one. The next pays it, so that a result is never withheld.
    owed: u64,
    /// The state after the last number of steps that was a power of two: Brent's test for cycles.
    landmark: Cursor,
    stop: Option<Stop>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Eta {
    Never,
    Later,
    Now,
}

impl<'a> Steps<'a> {
    /// A reduction that has taken no step yet.
    pub fn new(term: &Term, strategy: Strategy, equality: Equality, budget: &'a Budget) -> Self {
        let eta = equality == Equality::BetaEta && strategy.is_strong();
        Steps {
            cursor: Cursor::new(term, strategy),
            names: Arc::clone(term.names()),
            strategy,
            eta: if eta { Eta::Later } else { Eta::Never },
            meter: budget.meter(),
            taken: 0,
            owed: 0,
            landmark: Cursor::default(),
            stop: None,
        }
    }

    /// The term as it is now.
    pub fn term(&self) -> Term {
        let mut writer = Writer::with_names(&self.names);
        writer.reserve(self.cursor.len());
        self.cursor.tokens().for_each(|token| writer.push(token.node()));
        writer.finish()
    }

    /// How many steps have been taken.
    pub fn taken(&self) -> u64 {
        self.taken
    }

    /// Takes all the steps that are left, without writing out the terms between.
    pub fn finish(&mut self) -> Outcome {
        while let Some(rule) = self.seek() {
            self.stop = self.contract(rule).err();
        }
        self.stop.map_or_else(|| Ok(self.term()), Err).into()
    }

    fn seek(&mut self) -> Option<Rule> {
        if self.stop.is_some() {
            return None;
        }
        let eta = (self.eta == Eta::Now).then_some(&mut self.meter);
        match self.cursor.seek(self.strategy, eta) {
            Ok(None) if self.eta == Eta::Later => {
                self.eta = Eta::Now;
                self.cursor.rewind(0);
                self.seek()
            }
            found => found.inspect_err(|&limit| self.stop = Some(limit.into())).ok()?,
        }
    }

    fn contract(&mut self, rule: Rule) -> Result<(), Stop> {
        if self.cursor.same_state(&self.landmark) {
            return Err(Stop::Loops);
        }
        if self.taken == 0 || self.taken.is_power_of_two() {
            self.landmark.clone_from(&self.cursor);
        }
        self.meter.spend(1 + std::mem::take(&mut self.owed))?;
        self.owed = (self.cursor.contract(rule, self.meter.budget())? / NODES_PER_STEP) as u64;
        self.taken += 1;
        Ok(())
    }
}

impl Iterator for Steps<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let rule = self.seek()?;
        let step = Step { term: self.term(), redex: self.cursor.position(), rule };
        // Writing out a term takes long enough to look at the clock each time.
        let polled = self.meter.budget().poll().map_err(Stop::from);
        self.stop = polled.and_then(|()| self.contract(rule)).err();
        self.stop.is_none().then_some(step)
    }
}
