//! Limits on open-ended work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Exhausted, Fixed};

/// Links are 32 bits wide, and engines need room for nodes of their own.
const MAX_NODES: u64 = 1 << 30;
/// Steps between two looks at the clock and the cancel flag.
pub(crate) const POLL_INTERVAL: u64 = 1 << 10;

/// How much one call may spend. A limit of 0 is no limit.
#[derive(Clone, Debug)]
pub struct Budget {
    steps: u64,
    size: u64,
    memory: u64,
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::unlimited()
            .with_steps(Budget::DEFAULT_STEPS)
            .with_size(Budget::DEFAULT_SIZE)
            .with_memory(Budget::DEFAULT_MEMORY)
    }
}

impl Budget {
    /// The default limit on steps.
    pub const DEFAULT_STEPS: u64 = 500_000_000;
    /// The default limit on the nodes of a term or type.
    pub const DEFAULT_SIZE: u64 = 20_000_000;
    /// The default limit on the working memory of an engine, in bytes.
    pub const DEFAULT_MEMORY: u64 = 512 << 20;

    /// No limit but that of the representation: 2³⁰ nodes.
    pub fn unlimited() -> Budget {
        Budget { steps: u64::MAX, size: MAX_NODES, memory: u64::MAX, deadline: None, cancel: None }
    }

    /// Limits the steps.
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Budget {
        Budget { steps: lift(steps), ..self }
    }

    /// Limits the nodes of any term or type that is built.
    #[must_use]
    pub fn with_size(self, nodes: u64) -> Budget {
        Budget { size: lift(nodes).min(MAX_NODES), ..self }
    }

    /// Limits the working memory of an engine.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Budget {
        Budget { memory: lift(bytes), ..self }
    }

    /// Sets a deadline, `time` from now, for all calls that are given this budget.
    #[must_use]
    pub fn with_time(self, time: Duration) -> Budget {
        Budget { deadline: Instant::now().checked_add(time).filter(|_| !time.is_zero()), ..self }
    }

    /// Stops the work soon after another thread sets `flag`.
    #[must_use]
    pub fn with_cancel(self, flag: Arc<AtomicBool>) -> Budget {
        Budget { cancel: Some(flag), ..self }
    }

    /// The limit on steps; `u64::MAX` if there is none.
    pub fn max_steps(&self) -> u64 {
        self.steps
    }

    /// The limit on nodes.
    pub fn max_size(&self) -> u64 {
        self.size
    }

    /// The limit on bytes; `u64::MAX` if there is none.
    pub fn max_memory(&self) -> u64 {
        self.memory
    }

    pub(crate) fn check_size(&self, nodes: u64) -> Result<(), Exhausted> {
        if nodes > self.size { Err(self.too_large()) } else { Ok(()) }
    }

    /// The error for a term or type that does not fit.
    pub(crate) fn too_large(&self) -> Exhausted {
        if self.size < MAX_NODES { Exhausted::Size(self.size) } else { Fixed::Nodes.reached() }
    }

    /// For work that is known beforehand to take so many steps.
    pub(crate) fn check_steps(&self, steps: u64) -> Result<(), Exhausted> {
        self.meter().spend(steps)
    }

    pub(crate) fn check_memory(&self, bytes: u64) -> Result<(), Exhausted> {
        if bytes > self.memory { Err(Exhausted::Memory(self.memory)) } else { Ok(()) }
    }

    /// Looks at the cancel flag and the clock.
    pub(crate) fn poll(&self) -> Result<(), Exhausted> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Exhausted::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() > deadline => Err(Exhausted::Time),
            _ => Ok(()),
        }
    }

    pub(crate) fn meter(&self) -> Meter<'_> {
        Meter { budget: self, steps: 0, next_look: 0 }
    }
}

/// The bytes that a vector holds, or will hold once it has grown, if it is about to.
pub(crate) fn footprint<T>(items: &Vec<T>) -> u64 {
    let is_nearly_full = items.capacity() - items.len() < 64;
    ((items.capacity() * size_of::<T>()) as u64) << u32::from(is_nearly_full)
}

fn lift(limit: u64) -> u64 {
    if limit == 0 { u64::MAX } else { limit }
}

/// Counts the steps of one call against a budget.
#[derive(Debug)]
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    steps: u64,
    next_look: u64,
}

impl<'a> Meter<'a> {
    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.next_look { self.look() } else { Ok(()) }
    }

    #[cold]
    fn look(&mut self) -> Result<(), Exhausted> {
        if self.steps > self.budget.steps {
            return Err(Exhausted::Steps(self.budget.steps));
        }
        self.next_look = self.steps.saturating_add(POLL_INTERVAL).min(self.budget.steps);
        self.budget.poll()
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    pub(crate) fn budget(&self) -> &'a Budget {
        self.budget
    }
}
