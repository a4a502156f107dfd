//! The budget of a run, shared with every call back into the machine from a Rust function.
//!
//! A Rust function that is given a [`Fun`](crate::typed::Fun) can neither pass it a budget nor get
//! an error from it. So the budget is the thread's, and an error unwinds through that function.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use super::value::{Restore, live_bytes};
use crate::term::{Budget, Exhausted, POLL_INTERVAL};
use crate::typed::TypedError;

/// How deep terms and Rust functions may call each other under a budget. Each call takes stack.
const MAX_NESTING: u32 = 200;
struct Run {
    budget: Budget,
    steps: Cell<u64>,
    /// How many machines are at work, one inside the other.
    nesting: Cell<u32>,
    stack_bytes: Cell<u64>,
    live_bytes_at_start: u64,
}

thread_local! {
    static CURRENT: RefCell<Option<Rc<Run>>> = const { RefCell::new(None) };
}

/// What unwinds through a Rust function.
struct Stopped(TypedError);

/// Does `work`, with every machine that it starts held to `budget`.
pub(super) fn within<T>(
    budget: &Budget,
    work: impl FnOnce() -> Result<T, TypedError>,
) -> Result<T, TypedError> {
    budget.poll()?;
    let run = Run {
        budget: budget.clone(),
        steps: Cell::new(0),
        nesting: Cell::new(current().map_or(0, |outer| outer.nesting.get())),
        stack_bytes: Cell::new(0),
        live_bytes_at_start: live_bytes(),
    };
    let mut outer = CURRENT.replace(Some(Rc::new(run)));
    let _restore = Restore(|| CURRENT.set(outer.take()));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast() {
        Ok::<Box<Stopped>, _>(stopped) => Err(stopped.0),
        Err(users_panic) => resume_unwind(users_panic),
    })
}

/// Takes `error` to the nearest [`within`], past any Rust functions. It prints nothing.
pub(super) fn stop(error: TypedError) -> ! {
    resume_unwind(Box::new(Stopped(error)))
}

fn current() -> Option<Rc<Run>> {
    CURRENT.try_with(|run| run.borrow().clone()).ok().flatten()
}

/// One machine's share of the current run. Outside any run, it never fails.
pub(super) struct Share {
    run: Option<Rc<Run>>,
    stack_bytes: u64,
}

impl Share {
    pub(super) fn enter() -> Result<Share, TypedError> {
        let run = current();
        if let Some(run) = &run {
            if run.nesting.get() >= MAX_NESTING {
                return Err(TypedError::Nesting(MAX_NESTING));
            }
            run.nesting.update(|nesting| nesting + 1);
        }
        Ok(Share { run, stack_bytes: 0 })
    }

    #[inline]
    pub(super) fn step(&mut self, stack_bytes: usize) -> Result<(), Exhausted> {
        let Some(run) = &self.run else { return Ok(()) };
        run.steps.update(|steps| steps + 1);
        if run.steps.get() > run.budget.max_steps() {
            return Err(Exhausted::Steps(run.budget.max_steps()));
        }
        if !run.steps.get().is_multiple_of(POLL_INTERVAL) {
            return Ok(());
        }
        run.stack_bytes.update(|all| all - self.stack_bytes + stack_bytes as u64);
        self.stack_bytes = stack_bytes as u64;
        let heap_bytes = live_bytes().saturating_sub(run.live_bytes_at_start);
        run.budget.check_memory(heap_bytes + run.stack_bytes.get())?;
        run.budget.poll()
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        if let Some(run) = &self.run {
            run.nesting.update(|nesting| nesting - 1);
            run.stack_bytes.update(|all| all - self.stack_bytes);
        }
    }
}
