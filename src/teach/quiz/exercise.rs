//! One exercise, and its model answer.

use super::{Kind, QuizError};
use crate::generate::{inhabit_normal, is_inhabited};
use crate::infer::type_if_any;
use crate::reduce::{Equality, normalize};
use crate::search::Search;
use crate::syntax::{Printer, Reader};
use crate::term::{Budget, Term, Type};
use crate::translate::Basis;

/// Word tasks are small, so a short search does as well as a long one.
const EFFORT: u32 = 10;

/// A task that has an answer.
#[derive(Clone, Debug)]
pub struct Exercise {
    task: String,
    pub(super) goal: Goal,
    pub(super) basis: Basis,
}

#[derive(Clone, Debug)]
pub(super) enum Goal {
    /// The normal form of the term to compile.
    Compile(Term),
    /// The normal form.
    Reduce(Term),
    /// The term and its principal type.
    Type(Term, Type),
    Inhabit(Type),
}

impl Exercise {
    /// An exercise of one's own. The task is a type for [`Kind::Inhabit`], and otherwise a term,
    /// in which for [`Kind::Word`] every letter is a name.
    pub fn new(kind: Kind, task: &str, budget: &Budget) -> Result<Exercise, QuizError> {
        let read = || {
            Reader::default()
                .letters(kind == Kind::Word)
                .read(task, budget)
                .map(|read| read.into_term())
        };
        let normal = |term: &Term| normalize(term, Equality::Beta, budget).into_result();
        let goal = match kind {
            Kind::Word => Goal::Compile(normal(&read()?)?),
            Kind::Reduce => Goal::Reduce(normal(&read()?)?),
            Kind::Type => {
                let term = read()?;
                let ty = type_if_any(&term, budget)?
                    .ok_or(QuizError::NoAnswer("the term has no type"))?;
                Goal::Type(term, ty)
            }
            Kind::Inhabit => {
                let ty: Type = task.parse()?;
                if !is_inhabited(&ty, budget)? {
                    return Err(QuizError::NoAnswer("no closed term has the type"));
                }
                Goal::Inhabit(ty)
            }
        };
        Ok(Exercise { task: task.trim().to_owned(), goal, basis: Basis::Ski })
    }

    /// Sets the combinators that the answer to a word task may use; at first S, K and I.
    #[must_use]
    pub fn basis(self, basis: Basis) -> Exercise {
        Exercise { basis, ..self }
    }

    /// What is asked for.
    pub fn kind(&self) -> Kind {
        match self.goal {
            Goal::Compile(_) => Kind::Word,
            Goal::Reduce(_) => Kind::Reduce,
            Goal::Type(..) => Kind::Type,
            Goal::Inhabit(_) => Kind::Inhabit,
        }
    }

    /// The term or type in question, as [`Exercise::new`] takes it.
    pub fn task(&self) -> &str {
        &self.task
    }

    /// What to do with the task.
    pub fn instruction(&self) -> String {
        match self.kind() {
            Kind::Word => format!("Write with {} alone", self.allowed()),
            Kind::Reduce => "Reduce to normal form".to_owned(),
            Kind::Type => "Give the most general type of".to_owned(),
            Kind::Inhabit => "Find a closed term of type".to_owned(),
        }
    }

    pub(super) fn allowed(&self) -> String {
        let names: Vec<String> = self.basis.combinators().iter().map(ToString::to_string).collect();
        match names.split_last() {
            Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
            _ => names.concat(),
        }
    }

    /// A right answer; where there are many, the smallest that is known.
    pub fn key(&self, budget: &Budget) -> Result<String, QuizError> {
        match &self.goal {
            Goal::Type(_, ty) => Ok(ty.to_text(budget)?),
            _ => Ok(Printer::new().rosser(true).print(&self.best(budget)?)),
        }
    }

    pub(super) fn best(&self, budget: &Budget) -> Result<Term, QuizError> {
        match &self.goal {
            Goal::Compile(term) => {
                let search = Search::new().untyped(true).effort(EFFORT);
                Ok(search.smallest(term, self.basis, budget)?.to_term(budget)?)
            }
            Goal::Reduce(term) | Goal::Type(term, _) => Ok(term.clone()),
            Goal::Inhabit(ty) => inhabit_normal(ty, budget)?
                .ok_or(QuizError::NoAnswer("no closed term has the type")),
        }
    }
}
