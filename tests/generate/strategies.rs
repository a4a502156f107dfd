//! The proptest strategies, their shrinking, and the assertion of equivalence.

use std::collections::HashSet;

use lamski::generate::{Family, Measure, Query};
use lamski::infer::{check_type, principal_type};
use lamski::reduce::Equality;
use lamski::testing::*;
use lamski::{Budget, Combinator, Term, prop_assert_equiv};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestError, TestRunner};

use crate::common::term;
use crate::support::ty;

/// For some generated values, the first and all its shrinks under a test that fails on most.
fn shrink_runs<S: Strategy<Value = Term>>(strategy: S) -> Vec<Vec<Term>> {
    let mut runner = TestRunner::new(config(1));
    let run = |_| {
        let mut tree = strategy.new_tree(&mut runner).unwrap();
        let mut seen = vec![tree.current()];
        let (mut failing, mut goes_on) = (tree.current(), tree.simplify());
        while goes_on && tree.current() != failing {
            assert!(tree.current().node_count() < failing.node_count());
            seen.push(tree.current());
            goes_on = if seen.len() % 7 == 0 {
                failing = tree.current();
                tree.simplify()
            } else {
                tree.complicate()
            };
        }
        assert_eq!(tree.current(), failing, "shrinking ends on the last failure");
        seen
    };
    let runs: Vec<_> = (0..40).map(run).collect();
    assert!(runs.iter().filter(|run| run.len() > 2).count() >= 20, "most values can be shrunk");
    runs
}

#[test]
fn each_shrink_of_a_typed_term_is_closed_smaller_and_of_the_same_type() {
    let budget = Budget::default();
    for run in shrink_runs(typed_terms(60)) {
        let first = principal_type(&run[0], &budget).unwrap();
        for shrink in &run {
            assert!(shrink.is_closed() && shrink.node_count() <= 60, "{shrink}");
            assert_eq!(check_type(shrink, &first, &budget), Ok(()), "{shrink} from {}", run[0]);
        }
    }
}

#[test]
fn terms_of_a_type_keep_it() {
    let wanted = ty("(a -> b -> c) -> (a -> b) -> a -> c");
    for shrink in shrink_runs(terms_of_type(&wanted, 60)).concat() {
        assert!(shrink.is_closed(), "{shrink}");
        assert_eq!(check_type(&shrink, &wanted, &Budget::default()), Ok(()), "{shrink}");
    }
}

#[test]
fn untyped_terms_stay_in_scope_and_in_their_family() {
    assert!(shrink_runs(closed_terms(40)).concat().iter().all(Term::is_closed));
    let open = shrink_runs(open_terms(30, 2)).concat();
    assert!(open.iter().any(|open| !open.is_closed()));
    for open in open {
        assert_eq!(term(&open.to_string()), open);
        assert!(term(&format!("λa b. {open}")).is_closed(), "{open}");
    }
    let linear = Query::new(Family::Linear, 40).measure(Measure::Nodes);
    let ranking = linear.clone().up_to().ranking(&Budget::default()).unwrap();
    assert!(shrink_runs(terms(linear)).concat().iter().all(|shrink| ranking.rank(shrink).is_ok()));
}

fn smallest_failure<S: Strategy>(strategy: S, passes: impl Fn(&S::Value) -> bool) -> S::Value {
    let result = TestRunner::new(config(200)).run(&strategy, |value| {
        prop_assert!(passes(&value));
        Ok(())
    });
    let Err(TestError::Fail(_, smallest)) = result else { panic!("no case failed") };
    smallest
}

#[test]
fn shrinking_reaches_small_counterexamples() {
    let is_typable = |term: &Term| principal_type(term, &Budget::default()).is_ok();
    assert_eq!(smallest_failure(closed_terms(80), is_typable), term("λx. x x"));
    let basis = [Combinator::S, Combinator::K, Combinator::W];
    let comb = smallest_failure(comb_terms(&basis, 41), |comb| comb.combinators().len() < 3);
    assert_eq!(comb.size(), 3);
    assert_eq!(smallest_failure(types(41), |ty| ty.node_count() < 4).node_count(), 5);
    let both = smallest_failure((closed_terms(40), closed_terms(40)), |_| false);
    assert_eq!(both, (term("λx. x"), term("λx. x")));
}

#[test]
fn the_configuration_repeats_its_cases() {
    let cases = || {
        let (mut runner, strategy) = (TestRunner::new(config(1)), typed_terms(40));
        (0..50).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect::<Vec<_>>()
    };
    assert_eq!(cases(), cases());
    assert!(HashSet::<Term>::from_iter(cases()).len() > 35);
}

#[test]
fn an_impossible_strategy_says_why() {
    let result = TestRunner::new(config(1)).run(&terms_of_type(&ty("a -> b"), 30), |_| Ok(()));
    assert!(result.unwrap_err().to_string().contains("there is no such term"));
}

#[test]
fn different_fails_a_case_and_undecided_rejects_it() {
    let case = |left: &str, right: &str| -> Result<(), TestCaseError> {
        prop_assert_equiv!(term(left), term(right));
        Ok(())
    };
    assert!(case("S K K", "λx y. x y").is_ok());
    assert!(matches!(case("K", "S K"), Err(TestCaseError::Fail(_))));
    assert!(matches!(case("(λx. x x x) (λx. x x x)", "I"), Err(TestCaseError::Reject(_))));
    let by_beta =
        check_equiv(&term("I"), &term("λx y. x y"), Equality::Beta, &lamski::testing::budget());
    assert!(matches!(by_beta, Err(NotEquivalent::Different(_))));
}

#[test]
#[should_panic(expected = "undecided")]
fn the_plain_assertion_names_an_undecided_comparison() {
    assert_equiv(&term("(λx. x x) (λx. x x)"), &term("I"));
}

#[expect(dead_code, reason = "its `main` only prints")]
#[path = "../../examples/faulty_optimiser.rs"]
mod faulty_optimiser;

#[test]
fn the_example_shrinks_its_counterexample_to_under_ten_nodes() {
    let (first, smallest) = faulty_optimiser::counterexample().unwrap();
    assert!(first.node_count() >= 20 && smallest.node_count() < 10, "{first} to {smallest}");
}
