//! Every well-typed term ends, but not always in our lifetime.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use lamski::translate::Algorithm;
use lamski::typed::{HNil, Indexed, Scope, TypedError};
use lamski::{Budget, Exhausted};

use crate::Endo;

/// The numeral 2^65536.
const TOWER: &str = "2 2 2 2 2";

fn scope() -> Scope<HNil> {
    Scope::new()
        .constant("zero", 0_u64)
        .constant("succ", |n: u64| n + 1)
        .constant("at_zero", |f: Endo<u64>| f(0))
        .constant("through_rust", |f: Endo<u64>, n: u64| f(n))
        .constant("for_ever", |f: Endo<u64>| (0..).map(&*f).find(|_| false).unwrap())
}

fn run(text: &str, budget: &Budget) -> Result<u64, TypedError> {
    scope().parse::<u64>(text, &Budget::default())?.eval(budget)
}

fn steps(limit: u64) -> (Budget, Result<u64, TypedError>) {
    (Budget::default().with_steps(limit), Err(Exhausted::Steps(limit).into()))
}

#[test]
fn a_step_is_one_application() {
    assert_eq!(run("succ (succ zero)", &steps(2).0), Ok(2));
    assert_eq!(run("succ (succ zero)", &steps(1).0), steps(1).1);
}

#[test]
fn a_tower_is_stopped_compiled_or_not() {
    let (budget, stopped) = steps(50_000);
    let term = scope().parse::<u64>(&format!("{TOWER} succ zero"), &budget).unwrap();
    assert_eq!(term.eval(&budget), stopped);
    assert_eq!(term.compile(Algorithm::BcksEta, &budget).unwrap().eval(&budget), stopped);
}

#[test]
fn each_call_of_a_resulting_function_has_the_whole_budget() {
    let (budget, stopped) = steps(1000);
    let function = |text| scope().parse::<Endo<u64>>(text, &budget).unwrap().eval(&budget).unwrap();
    assert_eq!(function(r"\n. 2 2 2 2 2 succ n").call(0), stopped);
    let add = function("600 succ");
    assert_eq!([add.call(1), add.call(2)], [Ok(601), Ok(602)]);
}

#[test]
fn the_budget_reaches_through_rust_functions() {
    let (budget, stopped) = steps(50_000);
    assert_eq!(run(&format!(r"at_zero (\n. {TOWER} succ n)"), &budget), stopped);
    assert_eq!(run(r"for_ever (\n. n)", &budget), stopped);
    assert_eq!(run("at_zero (3 succ)", &budget), Ok(3));
}

#[test]
fn calls_through_rust_functions_nest_only_so_deep() {
    let budget = Budget::default();
    assert_eq!(run("150 through_rust succ zero", &budget), Ok(1));
    assert_eq!(run("100000 through_rust succ zero", &budget), Err(TypedError::Nesting(200)));
}

#[test]
fn memory_counts_what_is_live() {
    let budget = Budget::default().with_memory(100_000).with_steps(2_000_000);
    let stopped = Err(Exhausted::Memory(100_000).into());
    // Many steps in little space; a chain of closures; a deep stack.
    assert_eq!(run("2 2 2 2 succ zero", &budget), Ok(65536));
    assert_eq!(run(r"2 2 2 2 (\f x. f x) succ zero", &budget), stopped);
    assert_eq!(run("20000 succ zero", &budget), stopped);
}

#[test]
fn a_run_can_be_cancelled() {
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().with_cancel(Arc::clone(&flag));
    let cancel = move |(): ()| flag.store(true, Ordering::Relaxed);
    let scope = Scope::new().constant("cancel", cancel).constant("unit", ());
    let term = scope.parse::<()>("2 2 2 2 cancel unit", &budget).unwrap();
    assert_eq!(term.eval(&budget), Err(Exhausted::Cancelled.into()));
}

#[test]
fn an_exponential_translation_is_refused() {
    let budget = Budget::default().with_size(100_000);
    let text = format!(r"(\{}. zero) {}", "x ".repeat(30), "zero ".repeat(30));
    let error = scope().parse::<u64>(&text, &budget).unwrap().compile(Algorithm::Ski, &budget);
    assert_eq!(error.unwrap_err(), Exhausted::Size(100_000).into());
}

#[test]
fn a_panic_in_a_constant_stays_a_panic_and_leaves_no_budget_behind() {
    let fail = |(): ()| -> u64 { std::panic::resume_unwind(Box::new("mine")) };
    let term = Indexed::<HNil, _>::constant("fail", fail).app(Indexed::constant("unit", ()));
    let caught = catch_unwind(AssertUnwindSafe(|| term.eval(&steps(5).0))).unwrap_err();
    assert_eq!(caught.downcast_ref(), Some(&"mine"));

    let budget = Budget::default();
    let add = scope().parse::<Endo<u64>>("100 succ", &budget).unwrap().eval(&budget).unwrap();
    assert_eq!(add.unlimited()(0), 100);
}
