//! Every engine ends, says why, and needs no stack.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use lamski::reduce::{Equality, Outcome, Stop, Strategy, Verdict, equiv, normalize};
use lamski::run::{Engine, Reducer};
use lamski::{Budget, Exhausted};

use crate::common::{on_small_stack, term};
use crate::support::*;

const GROWING: &str = r"(\x. x x x) (\x. x x x)";

fn on_every_engine(source: &str, budget: &Budget, expected: Outcome) {
    for &engine in Engine::ALL {
        let outcome = Reducer::new().engine(engine).reduce(&program(source), budget);
        assert_eq!(outcome, expected, "{engine} on {source}");
    }
}

#[test]
fn a_cycle_is_shown_to_loop() {
    let budget = Budget::default().with_steps(1_000_000);
    for source in [OMEGA, "W W W", "Y I", r"\a. f a (W I (W I))"] {
        on_every_engine(source, &budget, Outcome::Loops);
    }
}

#[test]
fn the_machine_finds_cycles_of_its_own() {
    for source in ["S I I (S I I)", "Y (5 I)", r"Y (\r x y. r y x) a b"] {
        assert_eq!(Reducer::new().reduce(&program(source), &Budget::default()), Outcome::Loops);
    }
}

#[test]
fn a_long_reduction_is_not_taken_for_a_loop() {
    on_every_engine("pow 2 10 I a", &Budget::default(), Outcome::Normal(term("a")));
}

#[test]
fn each_budget_ends_a_growing_term() {
    let lifted = Budget::unlimited;
    let stopped = |limit| Outcome::Exhausted(limit);
    on_every_engine(GROWING, &lifted().with_steps(1000), stopped(Exhausted::Steps(1000)));
    on_every_engine(GROWING, &lifted().with_memory(1 << 18), stopped(Exhausted::Memory(1 << 18)));
    on_every_engine("Y f", &lifted().with_size(500), stopped(Exhausted::Size(500)));
    on_every_engine(
        GROWING,
        &lifted().with_time(Duration::from_millis(5)),
        stopped(Exhausted::Time),
    );
    let cancelled = lifted().with_cancel(Arc::new(AtomicBool::new(true)));
    on_every_engine(GROWING, &cancelled, stopped(Exhausted::Cancelled));
    let verdict = equiv(&term(GROWING), &term("a"), Equality::Beta, &cancelled);
    assert_eq!(verdict, Verdict::Undecided(Stop::Exhausted(Exhausted::Cancelled)));
}

#[test]
fn an_exponential_normal_form_is_refused() {
    let budget = Budget::default().with_size(10_000);
    on_every_engine(r"60 (\t. f t t) a", &budget, Outcome::Exhausted(Exhausted::Size(10_000)));
}

#[test]
fn a_budget_of_exactly_the_steps_needed_is_enough() {
    for &engine in Engine::ALL {
        let (reducer, source) = (Reducer::new().engine(engine), term("2 3"));
        let (normal, steps) = reducer.reduce_and_count(&source, &Budget::default());
        let within = |steps: u64| reducer.reduce(&source, &Budget::default().with_steps(steps));
        assert_eq!(within(steps), normal, "{engine}");
        assert_eq!(within(steps - 1), Outcome::Exhausted(Exhausted::Steps(steps - 1)), "{engine}");
    }
}

#[test]
fn deep_terms_need_no_stack() {
    const DEPTH: usize = 30_000;
    on_small_stack(|| {
        let right_spine = format!("{}x{}", "f (".repeat(DEPTH), ")".repeat(DEPTH));
        let left_spine = format!("f{}", " x".repeat(DEPTH));
        let binders = format!("{}f", r"\x. ".repeat(DEPTH));
        let budget = Budget::default();
        for text in [right_spine, left_spine, binders] {
            let (source, normal) = (term(&format!(r"(\f. {text}) f")), term(&text));
            let reducers = Engine::ALL.iter().map(|&engine| Reducer::new().engine(engine));
            for reducer in reducers.chain([Reducer::new().strategy(Strategy::Applicative)]) {
                let outcome = reducer.equality(Equality::BetaEta).reduce(&source, &budget);
                assert!(outcome == Outcome::Normal(normal.clone()), "{reducer:?}");
            }
            assert!(equiv(&source, &normal, Equality::BetaEta, &budget) == Verdict::Equal);
        }
    });
}

#[test]
fn the_machine_takes_linear_space_on_a_term_that_uses_all_its_binders() {
    const WIDTH: usize = 20_000;
    on_small_stack(|| {
        let binders: String = (0..WIDTH).map(|n| format!("x{n} ")).collect();
        let body = format!("{} z{}", binders.replace(' ', " ("), ")".repeat(WIDTH));
        let normal = term(&format!(r"\{binders}. {body}"));
        let budget = Budget::default().with_memory(16 << 20);
        let outcome = normalize(&term("I").apply(&normal), Equality::Beta, &budget);
        assert!(outcome == Outcome::Normal(normal));
    });
}

#[test]
fn a_wide_bulk_combinator_is_reduced() {
    let all_but_one = " x".repeat(4999);
    let partial = format!("(S5000 f g{all_but_one})");
    let normal = term(&format!("f{all_but_one} {partial} (g{all_but_one} {partial})"));
    on_every_engine(&format!("W I {partial}"), &Budget::default(), Outcome::Normal(normal));
}
