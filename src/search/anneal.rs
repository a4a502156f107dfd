//! The schedule that both stages share. Nothing here depends on the platform.

use crate::random::Random;
use crate::term::{Budget, Exhausted};

/// Work between two looks at the clock and the cancel flag.
const POLL_INTERVAL: u64 = 1 << 16;

/// A cache with this many entries starts afresh.
pub(super) const REMEMBERED: usize = 1 << 20;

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
    pub(super) fn accepts(&self, old: u64, new: u64, random: &mut Random) -> bool {
        if new <= old {
            return true;
        }
        let Odds { hot, cold } = self.odds;
        let odds = hot + (cold - hot) * (self.spent as f64 / self.work as f64);
        (old..new).all(|_| random.fraction() < odds)
    }
}
