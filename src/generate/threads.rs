//! Runs one job on several threads, under one budget.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::term::{Budget, Exhausted, Meter};

/// Threads that share a step budget over several rounds of work.
pub(super) struct Crew<'a> {
    budget: &'a Budget,
    steps: u64,
}

impl<'a> Crew<'a> {
    pub(super) fn new(budget: &'a Budget) -> Crew<'a> {
        Crew { budget, steps: 0 }
    }

    /// Runs `job` once for each worker, all at the same time. The job should take its tasks from a
    /// common pool: a worker whose thread cannot be started is left out.
    pub(super) fn run<W: Send>(
        &mut self,
        workers: &mut [W],
        job: impl Fn(&mut W, &mut Meter<'_>) -> Result<(), Exhausted> + Sync,
    ) -> Result<(), Exhausted> {
        let work = |worker: &mut W| -> Result<u64, Exhausted> {
            let mut meter = self.budget.meter();
            meter.spend(self.steps)?;
            job(worker, &mut meter)?;
            Ok(meter.steps() - self.steps)
        };
        let Some((first, others)) = workers.split_first_mut() else { return Ok(()) };
        let spent = thread::scope(|scope| {
            let start = |worker| thread::Builder::new().spawn_scoped(scope, || work(worker)).ok();
            let started: Vec<_> = others.iter_mut().filter_map(start).collect();
            let own = work(first);
            let joined = started.into_iter().map(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            });
            joined.chain([own]).sum::<Result<u64, Exhausted>>()
        })?;
        self.steps += spent;
        self.budget.meter().spend(self.steps)
    }
}

/// A panic on another thread reaches the caller through `join`, so poison adds nothing.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
