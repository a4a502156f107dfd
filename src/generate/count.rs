//! Counts the terms of a query, by the fastest method that applies.

use num_bigint::BigUint;

use super::grammar::{Grammar, Leaves};
use super::search::Walker;
use super::shard::Routes;
use super::table::Table;
use super::threads::Crew;
use super::{Error, Progress, Query, Random, Shard, census, trees};
use crate::term::{Budget, Exhausted};

/// Below this many untyped terms, a shard is counted term by term.
const MOST_LISTED: u32 = 100_000_000;
/// No family has so few beyond this size.
const LARGEST_LISTED: u32 = 40;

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
            return Ok(if self.suits_census(grammar, budget)? {
                census::count(self, budget, progress)?
            } else {
                self.count_by_search(grammar, budget, progress)?
            });
        }
        let all = match (grammar.leaves, self.height) {
            (Leaves::Combinators(_) | Leaves::Blank, None) => {
                trees::count(grammar, self.sizes(), budget, progress)?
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
        let mut crew = Crew::new(vec![(Walker::new(grammar, self), 0u128); self.threads], budget);
        crew.each(routes.len(), |(walker, found), number, meter| {
            progress(number as f64 / routes.len() as f64);
            let (size, route) = routes[number].clone();
            walker.start(size, route);
            while walker.advance(meter)? {
                *found += 1;
            }
            Ok(())
        })?;
        Ok(crew.workers.iter().map(|&(_, found)| BigUint::from(found)).sum())
    }

    /// Whether terms with the same typing can be counted together.
    fn suits_census(&self, grammar: Grammar, budget: &Budget) -> Result<bool, Exhausted> {
        if self.filter.is_some() || self.height.is_some() || grammar.costs.per_index > 0 {
            return Ok(false);
        }
        // A census shares out typings and not terms, so its shards are not those of a list.
        // While a list is short enough to check that, they are kept the same.
        let can_list = self.size <= LARGEST_LISTED && self.shard != Shard::WHOLE && {
            let table = Table::new(&grammar, self.size..=self.size, budget, &|_| {})?;
            *table.count(grammar.root(self.size)) < BigUint::from(MOST_LISTED)
        };
        Ok(!can_list)
    }
}
