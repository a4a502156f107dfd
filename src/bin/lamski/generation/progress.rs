//! A bar with a time estimate, which appears on a terminal once a run has proved long.

use std::fmt::Write;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(200);
const STEPS: u64 = 1_000_000_000;

/// Clones show the same bar.
#[derive(Clone)]
pub struct Progress {
    started: Instant,
    bar: Arc<OnceLock<ProgressBar>>,
}

impl Progress {
    pub fn start() -> Progress {
        Progress { started: Instant::now(), bar: Arc::default() }
    }

    pub fn is_due(&self) -> bool {
        self.started.elapsed() > PATIENCE
    }

    /// Shows this share of the work as done.
    pub fn set(&self, done: f64) {
        if self.is_due() {
            self.bar.get_or_init(|| self.show()).set_position((done * STEPS as f64) as u64);
        }
    }

    fn show(&self) -> ProgressBar {
        // The work comes in bursts, so the estimate is from the whole run and not the last moments.
        let left = |state: &ProgressState, out: &mut dyn Write| {
            let ratio = (STEPS as f64 / state.pos() as f64 - 1.0).max(0.0);
            let _ = match Duration::try_from_secs_f64(state.elapsed().as_secs_f64() * ratio) {
                Ok(left) => write!(out, "about {} left", HumanDuration(left)),
                Err(_) => write!(out, "no estimate yet"),
            };
        };
        let style = ProgressStyle::with_template("{elapsed_precise} {wide_bar} {percent}%, {left}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).with_key("left", left);
        let bar = ProgressBar::new(STEPS).with_style(style).with_elapsed(self.started.elapsed());
        bar.enable_steady_tick(TICK);
        bar.with_finish(ProgressFinish::AndClear)
    }
}
