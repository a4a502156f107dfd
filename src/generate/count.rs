//! Counts the terms of a query, by the fastest method that applies.

use num_bigint::BigUint;

use super::grammar::{Grammar, Leaves};
use super::search::Walker;
use super::shard::{Route, Routes};
use super::table::Table;
use super::threads::Crew;
use super::{GenerateError, Progress, Query, Random, Shard, census, trees};
use crate::term::{Budget, Exhausted};

/// Below this many untyped terms, a shard is counted term by term.
const MOST_LISTED: u32 = 100_000_000;
/// No family has so few beyond this size.
const LARGEST_LISTED: u32 = 40;

/// What is spent on seeing how fast a search grows.
const PROBE_STEPS: u64 = 2_000_000;

impl Query {
    /// The number of terms: from a recurrence if they are untyped, and from a search if not.
    pub fn count(&self, budget: &Budget) -> Result<BigUint, GenerateError> {
        self.count_with_progress(&|_| {}, budget)
    }

    /// Like [`Query::count`]. Now and then, from any thread, it passes `progress` an estimate of
    /// the share of the work that is done, from 0 to 1.
    pub fn count_with_progress(
        &self,
        progress: &(dyn Fn(f64) + Sync),
        budget: &Budget,
    ) -> Result<BigUint, GenerateError> {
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
        if !routes.is_empty() && budget.max_steps() < u64::MAX {
            self.refuse_if_hopeless(grammar, budget)?;
        }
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

    /// Spares the wait for a sure failure, by searching the smaller sizes for a moment. Their cost
    /// is carried on as a power of the size, which falls short of any faster growth.
    fn refuse_if_hopeless(&self, grammar: Grammar, budget: &Budget) -> Result<(), Exhausted> {
        let probe = budget.clone().with_steps(PROBE_STEPS);
        let (mut walker, mut meter) = (Walker::new(grammar, self), probe.meter());
        // For each size, the steps of all those below it.
        let mut spent: Vec<f64> = vec![1.0];
        let search = |size: u32| {
            walker.start(size, Route::new());
            while walker.advance(&mut meter)? {}
            spent.push(1.0 + meter.steps() as f64);
            Ok::<(), Exhausted>(())
        };
        if (0..self.size).try_for_each(search).is_ok() || spent.len() <= 4 {
            return Ok(());
        }
        let (size, far) = (f64::from(self.size), spent.len() - 1);
        let near = 3 * far / 4;
        let power = (spent[far] / spent[near]).ln() / (far as f64 / near as f64).ln();
        let all_sizes = spent[far] * (size / far as f64).powf(power);
        self.shard.check_steps((all_sizes / size) as u64, budget)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Family, Measure};

    #[test]
    fn a_search_that_fits_its_budget_is_not_refused() {
        let ty = "(a -> a) -> a -> a".parse().unwrap();
        for query in [
            Query::new(Family::Typed, 11).of_type(&ty),
            Query::new(Family::Typed, 19).measure(Measure::Natural),
            Query::new(Family::TypedNormal, 100).of_type(&ty),
        ] {
            let (grammar, unlimited) = (Grammar::new(&query), Budget::unlimited());
            let (mut walker, mut meter) = (Walker::new(grammar, &query), unlimited.meter());
            walker.start(query.size, Route::new());
            while walker.advance(&mut meter).unwrap() {}
            let with = |steps: u64| {
                query.refuse_if_hopeless(grammar, &Budget::default().with_steps(steps))
            };
            assert_eq!(with(meter.steps()), Ok(()), "{query:?}");
            assert_eq!(with(1000), Err(Exhausted::Steps(1000)), "{query:?}");
        }
    }
}
