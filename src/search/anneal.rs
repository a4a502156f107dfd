//! The chance and the schedule that both stages share. Nothing here depends on the platform.

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::term::{Budget, Exhausted};

/// Work between two looks at the clock and the cancel flag.
const POLL_INTERVAL: u64 = 1 << 16;

/// A cache with this many entries starts afresh.
pub(super) const REMEMBERED: usize = 1 << 20;

pub(super) struct Dice(Pcg64Mcg);

impl Dice {
    pub(super) fn new() -> Dice {
        Dice(Pcg64Mcg::seed_from_u64(0))
    }

    #[inline]
    pub(super) fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number below `bound`, which is not 0.
    #[inline]
    pub(super) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// True once in `times`.
    pub(super) fn once_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    #[inline]
    fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// The chance of accepting one more combinator, at the start of a run and at its end.
#[derive(Clone, Copy)]
pub(super) struct Odds {
    pub(super) hot: f64,
    pub(super) cold: f64,
}

/// One run of simulated annealing. Work is counted in nodes handled, never in time.
pub(super) struct Cooling<'a> {
    odds: Odds,
    work: u64,
    spent: u64,
    next_poll: u64,
    budget: &'a Budget,
}

impl<'a> Cooling<'a> {
    pub(super) fn new(odds: Odds, work: u64, budget: &'a Budget) -> Cooling<'a> {
        Cooling { odds, work, spent: 0, next_poll: 0, budget }
    }

    #[inline]
    pub(super) fn spend(&mut self, work: usize) {
        self.spent += work as u64;
    }

    #[inline]
    pub(super) fn is_running(&mut self) -> Result<bool, Exhausted> {
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + POLL_INTERVAL;
            self.budget.poll()?;
        }
        Ok(self.spent < self.work)
    }

    /// The Metropolis rule.
    #[inline]
    pub(super) fn accepts(&self, old: u64, new: u64, dice: &mut Dice) -> bool {
        if new <= old {
            return true;
        }
        let Odds { hot, cold } = self.odds;
        let odds = hot + (cold - hot) * (self.spent as f64 / self.work as f64);
        (old..new).all(|_| dice.fraction() < odds)
    }
}
