//! Runs each request's work on a thread of its own, a few at a time and each within a budget.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use hyper::StatusCode;
use lamski::Budget;
use serde_json::Value;
use tokio::sync::Semaphore;
use tokio::time::timeout;

use super::Refusal;
use crate::shell::bytes;

/// How long a request waits for a worker.
const PATIENCE: Duration = Duration::from_secs(3);

#[derive(clap::Args)]
#[group(id = "serve-limits")]
#[command(next_help_heading = "Limits for each request (0 lifts one)")]
pub struct Limits {
    /// How many requests are worked on at once
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u16).range(1..=256), help_heading = None)]
    workers: u16,
    /// Steps for each reduction
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    max_steps: u64,
    /// Nodes of any term or type
    #[arg(long, value_name = "N", default_value_t = 50_000)]
    max_size: u64,
    /// Working memory
    #[arg(long, value_name = "BYTES", default_value = "32M", value_parser = bytes)]
    max_memory: u64,
    /// Milliseconds of work
    #[arg(long, value_name = "MS", default_value_t = 2_000)]
    max_time: u64,
}

impl fmt::Display for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Limits { workers, max_steps, max_size, max_memory, max_time } = self;
        write!(
            f,
            "{workers} requests at once, each within {max_steps} steps, {max_size} nodes, {max_memory} bytes and {max_time} ms"
        )
    }
}

pub struct Workers {
    limits: Limits,
    idle: Arc<Semaphore>,
}

/// Cancels the work when its request is dropped, as it is when the client leaves.
#[derive(Default)]
struct CancelOnDrop(Arc<AtomicBool>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Workers {
    pub fn new(limits: Limits) -> Workers {
        Workers { idle: Arc::new(Semaphore::new(limits.workers.into())), limits }
    }

    pub async fn run(
        &self,
        work: impl FnOnce(&Budget) -> Value + Send + 'static,
    ) -> Result<Value, Refusal> {
        let Ok(Ok(worker)) = timeout(PATIENCE, Arc::clone(&self.idle).acquire_owned()).await else {
            return Err((StatusCode::SERVICE_UNAVAILABLE, "the server is busy; try again"));
        };
        let cancel = CancelOnDrop::default();
        let budget = Budget::unlimited()
            .with_steps(self.limits.max_steps)
            .with_size(self.limits.max_size)
            .with_memory(self.limits.max_memory)
            .with_time(Duration::from_millis(self.limits.max_time))
            .with_cancel(Arc::clone(&cancel.0));
        let job = tokio::task::spawn_blocking(move || {
            let _busy_until_done = worker;
            work(&budget)
        });
        job.await.or(Err((StatusCode::INTERNAL_SERVER_ERROR, "the server failed on this request")))
    }
}
