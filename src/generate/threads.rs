//! Shares tasks out among threads, under one budget.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use crate::term::{Budget, Exhausted, Meter};

/// Workers, each with a state `W`, that share a step budget over several rounds of tasks.
pub(super) struct Crew<'a, W> {
    pub(super) workers: Vec<W>,
    budget: &'a Budget,
    steps: u64,
}

impl<'a, W: Send> Crew<'a, W> {
    pub(super) fn new(workers: Vec<W>, budget: &'a Budget) -> Crew<'a, W> {
        Crew { workers, budget, steps: 0 }
    }

    /// Has some worker do `job` for each task.
    pub(super) fn each(
        &mut self,
        tasks: usize,
        job: impl Fn(&mut W, usize, &mut Meter<'_>) -> Result<(), Exhausted> + Sync,
    ) -> Result<(), Exhausted> {
        self.each_until(0..tasks, || false, job).map(drop)
    }

    /// Like [`Crew::each`], but starts no more tasks once `enough` holds. Returns those left.
    pub(super) fn each_until(
        &mut self,
        tasks: Range<usize>,
        enough: impl Fn() -> bool + Sync,
        job: impl Fn(&mut W, usize, &mut Meter<'_>) -> Result<(), Exhausted> + Sync,
    ) -> Result<Range<usize>, Exhausted> {
        let (next, failed) = (AtomicUsize::new(tasks.start), AtomicBool::new(false));
        let work = |worker: &mut W| -> Result<u64, Exhausted> {
            let mut meter = self.budget.meter();
            meter.spend(self.steps)?;
            while !failed.load(Ordering::Relaxed) {
                let task = next.fetch_add(1, Ordering::Relaxed);
                if task >= tasks.end {
                    break;
                }
                job(worker, task, &mut meter)
                    .inspect_err(|_| failed.store(true, Ordering::Relaxed))?;
                if enough() {
                    break;
                }
            }
            Ok(meter.steps() - self.steps)
        };
        let mut workers = self.workers.iter_mut().take(tasks.len());
        let Some(first) = workers.next() else { return Ok(tasks) };
        let spent = thread::scope(|scope| {
            // If a thread cannot be started, the others do its share.
            let start = |worker| thread::Builder::new().spawn_scoped(scope, || work(worker)).ok();
            let started: Vec<_> = workers.filter_map(start).collect();
            let own = work(first);
            let joined = started.into_iter().map(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            });
            joined.chain([own]).sum::<Result<u64, Exhausted>>()
        })?;
        self.steps += spent;
        self.budget.check_steps(self.steps)?;
        Ok(next.into_inner().min(tasks.end)..tasks.end)
    }
}
