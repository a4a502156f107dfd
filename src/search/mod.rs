//! The search for a small combinator term, by simulated annealing in two stages.
//!
//! The first stage reshapes the lambda term by beta and eta steps in both directions. The second
//! swaps small patterns of its translation for beta-eta-equal ones. Both draw from a fixed seed.
//!
//! ```
//! use lamski::search::Search;
//! use lamski::translate::Basis;
//! use lamski::Budget;
//!
//! // Tromp's rules, the best fixed algorithm for this basis, give 27 combinators.
//! let y = r"\f. (\x. f (x x)) (\x. f (x x))".parse()?;
//! assert!(Search::new().effort(10).smallest(&y, Basis::Sk, &Budget::default())?.size() <= 15);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anneal;
mod goal;
mod moves;
mod pattern;
mod polish;
mod reshape;
mod table;

use crate::random::Random;
use crate::term::{Budget, CombTerm, Exhausted, Term};
use crate::translate::{Basis, respell};
use anneal::{Cooling, Odds};
use goal::Goal;
use polish::Polisher;
use reshape::reshape;

const ROUNDS: u64 = 6;
/// These rounds start from the source, so that one poor valley does not hold them all. The others
/// go on from the lambda term that has done best.
const FRESH_ROUNDS: u64 = 4;
/// A move on a lambda term costs time in its size, so one of more nodes is not worth reshaping.
const MAX_RESHAPED: usize = 10_000;
const RESHAPE_ODDS: Odds = Odds { hot: 0.25, cold: 0.05 };
const POLISH_ODDS: Odds = Odds { hot: 0.1, cold: 0.015 };

/// The settings of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    effort: u32,
    untyped: bool,
}

impl Default for Search {
    fn default() -> Search {
        Search::new()
    }
}

impl Search {
    /// The effort that takes about a second on a term of 50 combinators, and ten on a million nodes.
    pub const DEFAULT_EFFORT: u32 = 100;

    /// A search that keeps the type, at the default effort.
    pub fn new() -> Search {
        Search { effort: Search::DEFAULT_EFFORT, untyped: false }
    }

    /// Sets the work done, and so the time, up to the budget's steps. At 0, the best fixed algorithm is chosen.
    #[must_use]
    pub fn effort(self, effort: u32) -> Search {
        Search { effort, ..self }
    }

    /// Lets the result lack the source's type.
    #[must_use]
    pub fn untyped(self, untyped: bool) -> Search {
        Search { untyped, ..self }
    }

    /// Whether a result has every type that its source has, in any basis but `x`.
    pub(crate) fn keeps_type(&self) -> bool {
        !self.untyped
    }

    /// The smallest term found. The same arguments always give the same result.
    pub fn smallest(
        &self,
        term: &Term,
        basis: Basis,
        budget: &Budget,
    ) -> Result<CombTerm, Exhausted> {
        if basis == Basis::X {
            // S and K take three X each.
            return respell(&self.untyped(true).smallest(term, Basis::Sk, budget)?, basis, budget);
        }
        let goal = Goal::new(term, basis, self.keeps_type(), budget)?;
        let mut best = goal.best_fixed()?;
        if best.size() > 1 && self.effort > 0 {
            let work = self.work(best.size()).min(budget.max_steps());
            match improve(&mut best, &goal, work) {
                Err(limit) if !limit.is_lack_of_room() => return Err(limit),
                // What was found so far fits the budget, even if the next attempt does not.
                _ => {}
            }
        }
        Ok(best)
    }

    /// Small terms need little work, and large ones must still end soon.
    fn work(&self, size: u64) -> u64 {
        const PER_COMBINATOR: u64 = 5_000;
        let combinators = size.min(52 + size / 8).min(200);
        u64::from(self.effort) * PER_COMBINATOR * combinators
    }
}

fn improve(best: &mut CombTerm, goal: &Goal<'_>, work: u64) -> Result<(), Exhausted> {
    let budget = goal.budget;
    let (mut random, mut polisher) = (Random::new(0), Polisher::new(goal));
    let source = goal.source.expand(budget)?;
    let mut leader: Option<Term> = None;
    let rounds = if source.node_count() > MAX_RESHAPED { 0 } else { ROUNDS };
    let cooling = |odds: Odds| Cooling::new(odds, work / (2 * rounds + 1), budget);
    for round in 0..rounds {
        let from = leader.as_ref().filter(|_| round >= FRESH_ROUNDS).unwrap_or(&source);
        let reshaped = reshape(from, goal, &mut cooling(RESHAPE_ODDS), &mut random)?;
        let start = goal.compile(goal.algorithm(), &reshaped)?;
        let polished = polisher.polish(&start, &mut cooling(POLISH_ODDS), &mut random)?;
        if polished.size() <= best.size() {
            (*best, leader) = (polished, Some(reshaped));
        }
    }
    let polished = polisher.polish(best, &mut cooling(POLISH_ODDS), &mut random)?;
    if polished.size() < best.size() {
        *best = polished;
    }
    Ok(())
}
