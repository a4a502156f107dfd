//! What the rules ask of the store in which they build combinator terms. There are three stores:
//!
//! - [`Output`](super::output::Output) holds closed terms, as the nodes of the result;
//! - [`Pool`](super::pool::Pool) adds open terms, and forgets each once it is taken apart;
//! - [`Cells`](super::cells::Cells) forgets nothing, so it can share terms and record a derivation.

use super::derivation::{Rewrite, Step};
use crate::term::{
    Apply, Atom, Budget, CombTerm, Combinator, Exhausted, Level, NodeId, Router, Term,
};

/// These atoms come first in every store, so that a rule knows their ids without a search.
/// The first three are in the order of [`Router`].
pub(super) const COMMON: [Combinator; 8] = {
    use Combinator::*;
    [S, B, C, K, I, SPrime, BStar, CPrime]
};

/// A term. Each leaf has just one id, so a rule tests for it by comparing ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(pub(super) u32);

/// Variables are not stored: their ids are their levels, from here up.
pub(super) const VARIABLE: u32 = 1 << 31;

impl Id {
    #[inline]
    pub(super) fn variable(level: Level) -> Id {
        Id(VARIABLE + level.0)
    }

    #[inline(always)]
    pub(super) fn common(combinator: Combinator) -> Option<Id> {
        let position = COMMON.iter().position(|&common| common == combinator)?;
        Some(Id(position as u32))
    }

    /// For one of the combinators that the rules name.
    #[inline(always)]
    pub(super) fn is(self, combinator: Combinator) -> bool {
        Some(self) == Id::common(combinator)
    }

    /// How many terms were stored before this one; `None` for a variable.
    #[inline]
    pub(super) fn age(self) -> Option<usize> {
        (self.0 < VARIABLE).then_some(self.0 as usize)
    }
}

/// A store of terms. Rules use each application that they build at most once.
pub(super) trait Code: Apply<Value: Copy + Eq> {
    fn atom(&mut self, atom: Atom) -> Self::Value;

    /// S, B or C.
    #[inline(always)]
    fn router(&mut self, router: Router) -> Self::Value {
        self.combinator(router.combinator(1))
    }

    fn check_budget(&mut self) -> Result<(), Exhausted>;

    /// The closed term at `root`.
    fn finish(self, root: Self::Value) -> CombTerm;

    fn is_recording(&self) -> bool {
        false
    }

    fn note_translation(&mut self, _source: NodeId, _translation: Self::Value) {}

    fn note_step(&mut self, _step: Step<Self::Value>) {}
}

/// A store of terms in which the source's bound variables still occur.
pub(super) trait OpenCode: Code {
    /// Whether a term is still there after it has been taken apart.
    const KEEPS_TERMS: bool;

    fn variable(level: Level) -> Self::Value;

    fn is_identity(term: Self::Value) -> bool;

    /// Whether `x`, the innermost variable in scope, occurs in a term.
    fn has(&self, term: Self::Value, x: Level) -> bool;

    /// Takes apart an open term, unless it is a variable.
    fn take_app(&mut self, term: Self::Value) -> Option<(Self::Value, Self::Value)>;

    /// Takes apart a term if it is `B p q`.
    fn take_composition(&mut self, term: Self::Value) -> Option<(Self::Value, Self::Value)>;

    /// Where `[x] body` is remembered, if terms are shared.
    fn memory(&mut self, _x: Level, _body: Self::Value) -> Option<&mut Option<Self::Value>> {
        None
    }

    fn note_rewrite(&mut self, _rewrite: Rewrite<Self::Value>) {}
}

/// Room for the terms of a typical translation. It costs nothing until it is used, and saves copying.
pub(super) fn room(source: &Term) -> usize {
    (5 * source.node_count() / 2).min(1 << 22)
}

/// Holds a growing store to a budget.
pub(super) struct Gauge<'a> {
    budget: &'a Budget,
    /// How much more may be stored than the result has: the source, and what a later rule drops.
    slack: usize,
    next_look: usize,
}

impl<'a> Gauge<'a> {
    pub(super) fn new(source: &Term, budget: &'a Budget) -> Gauge<'a> {
        Gauge { budget, slack: (1 << 20) + 2 * source.node_count(), next_look: 0 }
    }

    #[inline]
    pub(super) fn is_due(&self, stored: usize) -> bool {
        stored >= self.next_look
    }

    /// `size` stands for the nodes of the result until they are known.
    #[cold]
    pub(super) fn look(
        &mut self,
        stored: usize,
        size: usize,
        bytes: usize,
    ) -> Result<(), Exhausted> {
        const INTERVAL: usize = 1 << 12;
        self.next_look = stored + INTERVAL;
        self.budget.check_size(size.saturating_sub(self.slack) as u64)?;
        self.budget.check_memory(bytes as u64)?;
        self.budget.poll()
    }
}
