//! Counts the terms of a query, by the fastest method that applies.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use num_bigint::BigUint;

use super::grammar::{Grammar, Leaves};
use super::search::Walker;
use super::shard::Routes;
use super::table::Table;
use super::threads::Crew;
use super::{Error, Progress, Query, Random};
use crate::term::{Budget, Exhausted};

impl Query {
    /// The number of terms: from a recurrence if they are untyped, and from a search if not.
    pub fn count(&self, budget: &Budget) -> Result<BigUint, Error> {
        self.count_with_progress(budget, &|_| {})
    }

    /// Like [`Query::count`]. Now and then, from any thread, it passes `progress` an estimate of
    /// the share of the work that is done, from 0 to 1.
    pub fn count_with_progress(
        &self,
        budget: &Budget,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<BigUint, Error> {
        self.validate()?;
        let grammar = Grammar::new(self);
        if self.is_refuted(budget) {
            return Ok(BigUint::ZERO);
        }
        budget.check_size(self.free.into())?;
        if self.is_typed() {
            self.check_size(budget)?;
            return Ok(self.count_by_search(grammar, budget, progress)?);
        }
        let all = match (grammar.leaves, self.height) {
            (Leaves::Combinators(_) | Leaves::Blank, None) => {
                super::trees::count(grammar, self.sizes(), budget, progress)?
            }
            _ => {
                let table = Table::new(&grammar, self.sizes(), budget, progress)?;
                self.sizes().map(|size| table.count(grammar.root(size))).sum()
            }
        };
        let ranks = self.shard.ranks(&all);
        Ok(ranks.end - ranks.start)
    }

    /// Visits every term, route by route.
    fn count_by_search(
        &self,
        grammar: Grammar,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<BigUint, Exhausted> {
        let mut routes: Vec<_> = Routes::new(self, budget)?.collect();
        // In random order, the share of routes done is a fair estimate of the share of the work.
        Random::new(0).shuffle(&mut routes);
        let (taken, total) = (AtomicUsize::new(0), Mutex::new(BigUint::ZERO));
        let mut walkers = vec![Walker::new(grammar, self); self.threads];
        Crew::new(budget).run(&mut walkers, |walker, meter| {
            let mut found = 0u64;
            loop {
                let number = taken.fetch_add(1, Ordering::Relaxed);
                let Some((size, route)) = routes.get(number) else { break };
                progress(number as f64 / routes.len() as f64);
                walker.start(*size, route.clone());
                while walker.advance(meter)? {
                    found += 1;
                }
            }
            *super::threads::lock(&total) += found;
            Ok(())
        })?;
        Ok(super::threads::lock(&total).clone())
    }
}
