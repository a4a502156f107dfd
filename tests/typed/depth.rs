//! Indexed terms of a million nodes, on a stack that could not hold a thousand calls.

use std::rc::Rc;

use lamski::translate::Algorithm;
use lamski::typed::{HList, HNil, Indexed, Scope};
use lamski::{Budget, Term};

use crate::{Endo, Numeral};

const MILLION: u64 = 1_000_000;

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(64 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_numeral_built_in_a_loop() {
    on_a_small_stack(|| {
        let budget = Budget::default();
        let (f, x) = (Indexed::top().weaken(), Indexed::top());
        let body = (0..MILLION).fold(x, |body, _| f.clone().app(body));
        let numeral: Indexed<HNil, Numeral<u64>> = body.lam().lam();
        assert_eq!(numeral.clone().erase(), Term::numeral(MILLION, &budget).unwrap());
        assert_eq!(numeral.to_string().matches('(').count() as u64, MILLION - 1);

        let compiled = numeral.compile(Algorithm::BcksEta, &budget).unwrap();
        assert!(compiled.to_string().starts_with("S B (S B (S B "));
        for value in [numeral.eval(&budget), compiled.clone().eval(&budget)] {
            assert_eq!(value.unwrap().call(|n: u64| n + 1).unwrap().call(0), Ok(MILLION));
        }
    });
}

#[test]
fn a_left_spine_built_in_a_loop() {
    on_a_small_stack(|| {
        let budget = Budget::default();
        // (λx. (λx. … x) (succ x)) (succ x)
        let mut term: Indexed<HList![u64], u64> = Indexed::top();
        let succ = Indexed::constant("succ", |n: u64| n + 1);
        for _ in 0..MILLION / 5 {
            term = term.lam().weaken().app(succ.clone().app(Indexed::top()));
        }
        let function = term.lam();
        let compiled = function.compile(Algorithm::BcksEta, &budget).unwrap();
        for value in [function.eval(&budget), compiled.eval(&budget)] {
            assert_eq!(value.unwrap().call(0), Ok(MILLION / 5));
        }
    });
}

#[test]
fn text_with_far_variables_under_many_binders() {
    on_a_small_stack(|| {
        let budget = Budget::default();
        let count = 100_000;
        let text =
            format!(r"(\f x. {}x{}) succ zero", r"(\x. ".repeat(count), ") (f x)".repeat(count));
        let scope = Scope::new().constant("succ", |n: usize| n + 1).constant("zero", 0_usize);
        assert_eq!(scope.parse::<usize>(&text, &budget).unwrap().eval(&budget), Ok(count));
    });
}

#[test]
fn chains_of_values_are_dropped_in_full() {
    on_a_small_stack(|| {
        let budget = Budget::default();
        let witness = Rc::new(());
        let held = Rc::clone(&witness);
        let scope = Scope::new()
            .constant("last", move |_: usize| Rc::strong_count(&held))
            .constant("through_rust", |f: Endo<usize>, n: usize| f(n));
        for text in [r"100000 (\f x. f x) last", "100000 through_rust last"] {
            drop(scope.parse::<Endo<usize>>(text, &budget).unwrap().eval(&budget).unwrap());
        }
        drop(scope);
        assert_eq!(Rc::strong_count(&witness), 1);
    });
}
