//! Sets of exercises, reproducible from a seed.

mod exercise;
mod marking;
mod words;

use std::fmt;

use rustc_hash::FxHashSet;

pub use exercise::Exercise;
pub use marking::Mark;
pub use words::Words;

use crate::generate::{self, Family, Query, Random, inhabit_normal};
use crate::infer::type_if_any;
use crate::reduce::{Equality, Outcome, Steps, Stop, Strategy};
use crate::syntax::ReadError;
use crate::term::{Budget, Exhausted, Node, Term};
use crate::translate::Basis;

crate::term::named_enum! {
    /// What an exercise asks for.
    pub enum Kind {
        /// A combinator term for one of Lourier's word tasks, such as `λpage.peg`.
        Word = "word",
        /// The normal form of a term.
        Reduce = "reduce",
        /// The principal type of a term.
        Type = "type",
        /// A closed term of a type.
        Inhabit = "inhabit",
    }
}

crate::term::named_enum! {
    /// How large the terms are.
    #[derive(Default)]
    pub enum Level {
        /// Words of three letters; one or two reduction steps.
        #[default]
        Easy = "1",
        /// Words of four letters; two to four steps.
        Medium = "2",
        /// Words of five letters; four to eight steps.
        Hard = "3",
    }
}

/// Which kinds a mixed quiz takes in turn. Seeds depend on it, so it never grows.
const MIXED: [Kind; 4] = [Kind::Word, Kind::Reduce, Kind::Type, Kind::Inhabit];
/// How often a task that has been set already is drawn again.
const REDRAWS: usize = 20;

/// The settings of a quiz. The same settings give the same tasks in every release.
#[derive(Clone, Copy, Debug)]
pub struct Quiz<'a> {
    seed: u64,
    level: Level,
    kind: Option<Kind>,
    basis: Basis,
    words: Option<&'a Words>,
}

/// Why there is no exercise, or no mark.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QuizError {
    /// A task or an answer could not be read.
    Read(ReadError),
    /// The dictionary gives no task whose first word has this many letters.
    NoWords(usize),
    /// The task has no answer, for this reason.
    NoAnswer(&'static str),
    /// A budget ran out, or a term loops.
    Undecided(Stop),
}

impl<'a> Quiz<'a> {
    /// An easy quiz of all kinds in turn, with a few hundred everyday English words and the basis S, K and I.
    pub fn new(seed: u64) -> Quiz<'a> {
        Quiz { seed, level: Level::Easy, kind: None, basis: Basis::Ski, words: None }
    }

    /// Sets the level.
    #[must_use]
    pub fn level(self, level: Level) -> Quiz<'a> {
        Quiz { level, ..self }
    }

    /// Asks only this kind of exercise.
    #[must_use]
    pub fn kind(self, kind: Kind) -> Quiz<'a> {
        Quiz { kind: Some(kind), ..self }
    }

    /// Sets the combinators that the answer to a word task may use.
    #[must_use]
    pub fn basis(self, basis: Basis) -> Quiz<'a> {
        Quiz { basis, ..self }
    }

    /// Takes word tasks from this dictionary.
    #[must_use]
    pub fn words(self, words: &'a Words) -> Quiz<'a> {
        Quiz { words: Some(words), ..self }
    }

    /// The exercises, without end. A task comes twice only when there are few others.
    pub fn exercises(
        self,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Exercise, QuizError>> {
        let words = self.words.unwrap_or_else(|| Words::built_in());
        let length = self.by_level([3, 4, 5]);
        let starters = words.starters(length);
        let mut asked: FxHashSet<String> = FxHashSet::default();
        (0..).map(move |number: u64| {
            let kind = self.kind.unwrap_or(MIXED[number as usize % MIXED.len()]);
            let mut random = Random::stream(self.seed, number);
            let mut draw = || match kind {
                Kind::Word => words.task(&starters, &mut random).ok_or(QuizError::NoWords(length)),
                _ => self.draw(kind, &mut random, budget),
            };
            let mut task = draw()?;
            for _ in 0..REDRAWS {
                if asked.insert(task.clone()) {
                    break;
                }
                task = draw()?;
            }
            Ok(Exercise::new(kind, &task, budget)?.basis(self.basis))
        })
    }

    fn by_level<T: Copy>(&self, choices: [T; 3]) -> T {
        choices[self.level as usize]
    }

    /// Draws closed terms uniformly until one makes a worthwhile task.
    fn draw(&self, kind: Kind, random: &mut Random, budget: &Budget) -> Result<String, QuizError> {
        let query = match kind {
            Kind::Reduce => Query::new(Family::Closed, self.by_level([5, 7, 11])),
            Kind::Type => Query::new(Family::Closed, self.by_level([4, 6, 8])),
            _ => Query::new(Family::Normal, self.by_level([4, 6, 8])),
        };
        let mut sampler = query.uniform_sampler(budget)?;
        let mut meter = budget.meter();
        loop {
            meter.spend(100)?;
            let term = sampler.sample(random, budget)?;
            let task = match kind {
                Kind::Reduce => self.is_worth_reducing(&term).then(|| term.to_string()),
                _ => self.typed_task(kind, &term, budget)?,
            };
            if let Some(task) = task {
                return Ok(task);
            }
        }
    }

    /// It takes the right number of steps, and no term on the way is too long to write by hand.
    fn is_worth_reducing(&self, term: &Term) -> bool {
        let (fewest, most) = self.by_level([(1, 2), (2, 4), (4, 8)]);
        let budget = Budget::unlimited();
        let mut steps = Steps::new(term, Strategy::Normal, Equality::Beta, &budget);
        let is_short = |term: &Term| term.node_count() <= 40;
        let taken = steps.by_ref().take(most + 1).take_while(|step| is_short(step.term())).count();
        (fewest..=most).contains(&taken)
            && steps.taken() == taken as u64
            && matches!(steps.finish(), Outcome::Normal(normal) if is_short(&normal))
    }

    fn typed_task(
        &self,
        kind: Kind,
        term: &Term,
        budget: &Budget,
    ) -> Result<Option<String>, QuizError> {
        let is_rich = |term: &Term| {
            term.nodes().iter().filter(|node| matches!(node, Node::App(..))).count()
                >= self.by_level([1, 2, 3])
        };
        let ty = match type_if_any(term, budget)? {
            Some(ty) if is_rich(term) && ty.node_count() <= self.by_level([9, 15, 23]) => ty,
            _ => return Ok(None),
        };
        if kind == Kind::Type {
            return Ok(Some(term.to_string()));
        }
        // A type that some much smaller term has too would be easier than its level.
        let simplest = inhabit_normal(&ty, budget)?.map_or(0, |term| term.node_count());
        Ok((simplest >= self.by_level([5, 8, 11])).then(|| ty.to_string()))
    }
}

impl fmt::Display for QuizError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            QuizError::Read(error) => error.fmt(f),
            QuizError::NoWords(length) => write!(
                f,
                "the dictionary has no word of {length} different letters from which another of its words can be spelt"
            ),
            QuizError::NoAnswer(reason) => write!(f, "the task has no answer: {reason}"),
            QuizError::Undecided(stop) => stop.fmt(f),
        }
    }
}

impl std::error::Error for QuizError {}

impl From<Exhausted> for QuizError {
    fn from(exhausted: Exhausted) -> QuizError {
        QuizError::Undecided(Stop::Exhausted(exhausted))
    }
}

impl From<Stop> for QuizError {
    fn from(stop: Stop) -> QuizError {
        QuizError::Undecided(stop)
    }
}

impl From<ReadError> for QuizError {
    fn from(error: ReadError) -> QuizError {
        QuizError::Read(error)
    }
}

impl From<generate::GenerateError> for QuizError {
    fn from(error: generate::GenerateError) -> QuizError {
        match error {
            generate::GenerateError::Exhausted(exhausted) => exhausted.into(),
            _ => QuizError::NoAnswer("there is no such term"),
        }
    }
}
