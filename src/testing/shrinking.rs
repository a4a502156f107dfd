//! Shrinks a term by trying smaller subterms in each place, round and round until none helps.

use std::sync::Arc;

use proptest::strategy::ValueTree;

use super::candidates::{replace, replacements};
use crate::generate::{Query, inhabit_normal};
use crate::infer::{keeps_type, principal_type};
use crate::term::{Budget, Term};

/// A generated term, and the state of its shrinking.
#[derive(Clone, Debug)]
pub struct TermTree {
    /// Every shrink is in this set, if there is one.
    within: Option<Arc<Query>>,
    /// Every shrink has all the types of this term, if there is one.
    model: Option<Term>,
    /// The smallest term that is known to fail the test.
    best: Term,
    /// The term under test, if it is not `best`.
    trial: Option<Term>,
    position: usize,
    /// What is left to try at `position`, once that has been looked at.
    untried: Option<Vec<Term>>,
    /// Positions that have been exhausted since `best` last changed.
    fruitless: usize,
}

impl TermTree {
    pub(super) fn new(term: Term, within: Option<Arc<Query>>, keeps_its_type: bool) -> TermTree {
        let model = keeps_its_type.then(|| term.clone());
        TermTree {
            within,
            model,
            best: term,
            trial: None,
            position: 0,
            untried: None,
            fruitless: 0,
        }
    }

    fn next_trial(&mut self) -> Option<Term> {
        while self.fruitless < self.best.node_count() {
            let mut untried = self.untried.take().unwrap_or_else(|| self.replacements());
            while let Some(replacement) = untried.pop() {
                let trial = replace(&self.best, self.position, &replacement);
                if self.allows(&trial) {
                    self.untried = Some(untried);
                    return Some(trial);
                }
            }
            self.position = (self.position + 1) % self.best.node_count();
            self.fruitless += 1;
        }
        None
    }

    fn replacements(&self) -> Vec<Term> {
        let mut found = replacements(&self.best, self.position);
        // The smallest term of the type may be none of the local changes.
        let budget = Budget::default().with_steps(100_000);
        if self.position == 0
            && self.best.has_lambda()
            && let Ok(ty) = principal_type(&self.best, &budget)
            && let Ok(Some(smallest)) = inhabit_normal(&ty, &budget)
            && smallest.node_count() < self.best.node_count()
        {
            found.push(smallest);
        }
        found
    }

    fn allows(&self, term: &Term) -> bool {
        let budget = Budget::default();
        self.within.as_ref().is_none_or(|query| query.contains(term, &budget) == Ok(true))
            && self
                .model
                .as_ref()
                .is_none_or(|model| keeps_type(model, term, &budget).is_ok_and(|is_kept| is_kept))
    }
}

impl ValueTree for TermTree {
    type Value = Term;

    fn current(&self) -> Term {
        self.trial.as_ref().unwrap_or(&self.best).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failed) = self.trial.take() {
            (self.best, self.untried, self.fruitless) = (failed, None, 0);
        }
        self.trial = self.next_trial();
        self.trial.is_some()
    }

    fn complicate(&mut self) -> bool {
        let had_trial = self.trial.is_some();
        if had_trial {
            self.trial = self.next_trial();
        }
        had_trial
    }
}
