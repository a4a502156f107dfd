//! Lists the terms of a query.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::Zero;

use super::grammar::Grammar;
use super::inhabit::is_inhabited;
use super::search::Walker;
use super::shard::{Route, Routes};
use super::{GenerateError, Query, Shard};
use crate::term::{Budget, Exhausted, Term};

impl Query {
    /// The terms, one at a time. Memory depends on their size, not on their number.
    ///
    /// The step budget applies to the search for each term, so it does not cut a long list short.
    /// The iterator ends after an error.
    pub fn list(&self, budget: &Budget) -> Result<Terms, GenerateError> {
        self.validate()?;
        self.check_size(budget)?;
        let mut terms = Terms {
            walker: Walker::new(Grammar::new(self), self),
            sizes: self.sizes(),
            routes: None,
            remaining: None,
            is_on_first: false,
            budget: budget.clone(),
        };
        if self.is_refuted(budget) {
            terms.remaining = Some(BigUint::ZERO);
        } else if self.shard != Shard::WHOLE && self.is_typed() {
            terms.routes = Some(Routes::new(self, budget)?);
        } else if self.shard != Shard::WHOLE {
            let mut ranking = self.ranking(budget)?;
            let ranks = self.shard.ranks(ranking.count());
            terms.remaining = Some(&ranks.end - &ranks.start);
            if !ranks.is_empty() {
                let (size, walker) = ranking.seek(&ranks.start, &mut budget.meter())?;
                terms.walker = walker.clone();
                terms.sizes = size + 1..=self.size;
                terms.is_on_first = true;
            }
        }
        Ok(terms)
    }

    /// About the fewest nodes that a term of the largest size has.
    pub(crate) fn least_nodes(&self) -> u32 {
        self.size / self.measure.costs().inner
    }

    /// Refuses terms that are sure to have more nodes than the budget allows.
    pub(super) fn check_size(&self, budget: &Budget) -> Result<(), Exhausted> {
        budget.check_size(self.least_nodes().max(self.free).into())
    }

    /// Whether a short proof shows that the requested type has no term of any size.
    pub(super) fn is_refuted(&self, budget: &Budget) -> bool {
        const QUICK_STEPS: u64 = 1_000_000;
        let quick = budget.clone().with_steps(QUICK_STEPS);
        let filter = self.filter.as_ref().filter(|_| self.free == 0);
        filter.is_some_and(|filter| is_inhabited(&filter.ty, &quick) == Ok(false))
    }
}

/// The iterator of [`Query::list`].
#[derive(Clone, Debug)]
pub struct Terms {
    walker: Walker,
    /// The sizes after the current one.
    sizes: RangeInclusive<u32>,
    /// In a shard of typed terms, these take the place of `sizes`.
    routes: Option<Routes>,
    /// In a range of ranks, how many terms are left.
    remaining: Option<BigUint>,
    /// Whether the walker already stands on a term that has not been returned.
    is_on_first: bool,
    budget: Budget,
}

impl Terms {
    fn advance(&mut self) -> Result<bool, Exhausted> {
        match &mut self.remaining {
            Some(remaining) if remaining.is_zero() => return Ok(false),
            Some(remaining) => *remaining -= 1u32,
            None => {}
        }
        if std::mem::take(&mut self.is_on_first) {
            return Ok(true);
        }
        let mut meter = self.budget.meter();
        while !self.walker.advance(&mut meter)? {
            let next = match &mut self.routes {
                Some(routes) => routes.next(),
                None => self.sizes.next().map(|size| (size, Route::new())),
            };
            let Some((size, route)) = next else { return Ok(false) };
            self.walker.start(size, route);
        }
        Ok(true)
    }
}

impl Iterator for Terms {
    type Item = Result<Term, Exhausted>;

    fn next(&mut self) -> Option<Result<Term, Exhausted>> {
        let term = match self.advance() {
            Ok(false) => return None,
            Ok(true) => within_size(self.walker.term(), &self.budget),
            Err(exhausted) => Err(exhausted),
        };
        if term.is_err() {
            self.remaining = Some(BigUint::ZERO);
        }
        Some(term)
    }
}

impl std::iter::FusedIterator for Terms {}

pub(super) fn within_size(term: Term, budget: &Budget) -> Result<Term, Exhausted> {
    budget.check_size(term.node_count() as u64).map(|()| term)
}
