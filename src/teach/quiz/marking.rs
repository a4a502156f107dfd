//! Marks answers by what they mean.

use std::fmt;

use rustc_hash::FxHashSet;

use super::QuizError;
use super::exercise::{Exercise, Goal};
use crate::infer::{InferError, check_type};
use crate::reduce::{Equality, Steps, Stop, Strategy, Verdict, equiv, normalize};
use crate::syntax::{Format, Printer, Reader};
use crate::term::{Budget, Node, Term, Type, Word, standard_name};
use crate::translate::Basis;

/// The verdict on an answer. It prints as a sentence or two for the student.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark(Finding);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Finding {
    Right,
    /// The answer's size and the best known, in this unit.
    Sized {
        size: u64,
        best: u64,
        unit: &'static str,
    },
    /// What the answer holds, and what it may.
    NotAllowed {
        found: String,
        allowed: String,
    },
    /// What the answer makes of the arguments, and what it should.
    Differs {
        arguments: String,
        gives: Result<Term, Stop>,
        wanted: Term,
    },
    /// The first redex that is left.
    NotNormal(String),
    NotGeneral,
    NotItsType,
    NotClosed(String),
    Mistyped(InferError),
}

impl Mark {
    /// Whether the answer passes.
    pub fn is_right(&self) -> bool {
        matches!(self.0, Finding::Right | Finding::Sized { .. })
    }
}

impl Exercise {
    /// Marks an answer: a type for [`super::Kind::Type`], and otherwise a term.
    pub fn mark(&self, answer: &str, budget: &Budget) -> Result<Mark, QuizError> {
        let format = if self.basis == Basis::X { Format::X } else { Format::Text };
        let term = || Reader::new(format).read(answer, budget).map(|read| read.into_term());
        Ok(Mark(match &self.goal {
            Goal::Compile(wanted) => self.mark_code(&term()?, wanted, budget)?,
            Goal::Reduce(wanted) => mark_normal_form(&term()?.expand(budget)?, wanted, budget)?,
            Goal::Type(_, principal) => mark_type(&answer.parse()?, principal),
            Goal::Inhabit(ty) => self.mark_inhabitant(&term()?, ty, budget)?,
        }))
    }

    fn mark_code(
        &self,
        answer: &Term,
        wanted: &Term,
        budget: &Budget,
    ) -> Result<Finding, QuizError> {
        let not_allowed = |found: String| Finding::NotAllowed { found, allowed: self.allowed() };
        let Some(code) = answer.to_comb() else { return Ok(not_allowed("a lambda".to_owned())) };
        if let Some(stray) = code.combinators().into_iter().find(|&c| !self.basis.contains(c)) {
            return Ok(not_allowed(stray.to_string()));
        }
        if let Some(difference) = difference(answer, wanted, budget)? {
            return Ok(difference);
        }
        let best = self.best(budget)?.to_comb().map_or(code.size(), |best| best.size());
        Ok(Finding::Sized { size: code.size(), best, unit: "combinators" })
    }

    fn mark_inhabitant(
        &self,
        answer: &Term,
        ty: &Type,
        budget: &Budget,
    ) -> Result<Finding, QuizError> {
        if let Some(&free) = answer.free_variables().first() {
            return Ok(Finding::NotClosed(answer.spell(free)));
        }
        match check_type(answer, ty, budget) {
            Err(InferError::Exhausted(exhausted)) => Err(exhausted.into()),
            Err(error) => Ok(Finding::Mistyped(error)),
            Ok(()) => {
                let [size, best] = [answer.expand(budget)?, self.best(budget)?]
                    .map(|term| term.node_count() as u64);
                Ok(Finding::Sized { size, best, unit: "nodes" })
            }
        }
    }
}

fn mark_normal_form(answer: &Term, wanted: &Term, budget: &Budget) -> Result<Finding, QuizError> {
    if let Some(difference) = difference(answer, wanted, budget)? {
        return Ok(difference);
    }
    Ok(match Steps::new(answer, Strategy::Normal, Equality::Beta, budget).next() {
        None => Finding::Right,
        Some(step) => {
            let (text, redex) = Printer::new().locate(step.term(), step.redex());
            Finding::NotNormal(text[redex].to_owned())
        }
    })
}

fn mark_type(answer: &Type, principal: &Type) -> Finding {
    match (answer.is_instance_of(principal), principal.is_instance_of(answer)) {
        (true, true) => Finding::Right,
        (true, false) => Finding::NotGeneral,
        (false, _) => Finding::NotItsType,
    }
}

/// What the answer and the normal form `wanted` make of the same arguments, unless they are equal.
fn difference(answer: &Term, wanted: &Term, budget: &Budget) -> Result<Option<Finding>, QuizError> {
    if equiv(answer, wanted, Equality::BetaEta, budget) == Verdict::Equal {
        return Ok(None);
    }
    let arguments = arguments(wanted, answer).join(" ");
    let applied = |term: &Term| -> Result<Term, QuizError> {
        let call = Reader::default().read(format!("({term}) {arguments}"), budget)?;
        Ok(normalize(call.term(), Equality::Beta, budget).into_result()?)
    };
    let gives = match applied(answer) {
        Err(QuizError::Undecided(Stop::Loops)) => Err(Stop::Loops),
        other => Ok(other?),
    };
    Ok(Some(Finding::Differs { wanted: applied(wanted)?, arguments, gives }))
}

/// A free variable for each outer binder of `wanted`, by the binder's own name where that is unused.
fn arguments(wanted: &Term, answer: &Term) -> Vec<String> {
    let free = |term: &Term| -> Vec<String> {
        term.free_variables().into_iter().map(|atom| term.spell(atom)).collect()
    };
    let mut taken: FxHashSet<String> = [free(wanted), free(answer)].into_iter().flatten().collect();
    let mut spare = (0..).map(standard_name);
    let hints = wanted.nodes().iter().map_while(|node| match node {
        Node::Lam(hint, _) => Some(hint.map(|name| wanted.names().get(name).to_owned())),
        _ => None,
    });
    let choose = |hint: Option<String>| {
        hint.into_iter()
            .chain(&mut spare)
            .find(|name| Word::is_variable(name) && taken.insert(name.clone()))
    };
    hints.filter_map(choose).collect()
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_right() { "Right." } else { "Wrong." })?;
        match &self.0 {
            Finding::Right => Ok(()),
            Finding::Sized { size, best, unit } => {
                write!(f, " Its size in {unit} is {size}; the best known is {best}.")
            }
            Finding::NotAllowed { found, allowed } => {
                write!(f, " It holds {found}; use {allowed} alone.")
            }
            Finding::Differs { arguments, gives, wanted } => {
                let given = if arguments.is_empty() {
                    "It".to_owned()
                } else {
                    format!("Given {arguments}, it")
                };
                match gives {
                    Ok(gives) => write!(f, " {given} gives {gives:.200}, not {wanted:.200}."),
                    Err(_) => write!(f, " {given} loops, where it should give {wanted:.200}."),
                }
            }
            Finding::NotNormal(redex) => {
                write!(f, " It is equal, but {redex:.200} can still be reduced.")
            }
            Finding::NotGeneral => {
                f.write_str(" The term has that type, but also a more general one.")
            }
            Finding::NotItsType => f.write_str(" The term does not have that type."),
            Finding::NotClosed(variable) => write!(f, " Nothing binds {variable}."),
            Finding::Mistyped(InferError::Mismatch { principal, .. }) => {
                write!(f, " Its most general type is {principal:.80}.")
            }
            Finding::Mistyped(clash) => write!(f, " It has no type: {clash}."),
        }
    }
}
