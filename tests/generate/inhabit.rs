//! Inhabitation: its verdicts, and that its terms are smallest.

use lamski::generate::{Family, Measure, Query, inhabit, inhabit_normal, is_inhabited};
use lamski::infer::{check_type, principal_type};
use lamski::testing::{config, typed_terms, types};
use lamski::{Budget, Exhausted, Type};
use proptest::prelude::*;

use crate::common::{on_small_stack, term};
use crate::support::{list, ty};

#[test]
fn classical_tautologies_and_falsehoods_have_no_term() {
    for text in
        ["a", "a -> b", "(a -> a) -> a", "((a -> b) -> a) -> a", "((a -> b) -> b) -> (b -> a) -> a"]
    {
        assert_eq!(inhabit(&ty(text), &Budget::default()), Ok(None), "{text}");
    }
}

#[test]
fn familiar_types_get_their_familiar_terms() {
    for (text, expected) in [
        ("a -> a", "λx. x"),
        ("(a -> b) -> a -> b", "λf. f"),
        ("(a -> b -> c) -> (a -> b) -> a -> c", "λx y z. x z (y z)"),
        ("(((a -> b) -> b) -> b) -> a -> b", "λk x. k (λf. f x)"),
        ("((((a -> b) -> a) -> a) -> b) -> b", "λk. k (λf. f (λx. k (λg. x)))"),
    ] {
        let found = inhabit(&ty(text), &Budget::default()).unwrap().unwrap();
        assert_eq!((found.term(), found.is_smallest()), (&term(expected), true), "{text}");
    }
}

#[test]
fn a_redex_may_be_smaller_than_any_normal_form() {
    let (wanted, budget) = (ty("(a -> a -> b) -> (b -> b -> b -> c) -> a -> c"), Budget::default());
    assert_eq!(Measure::Inner.size(&inhabit_normal(&wanted, &budget).unwrap().unwrap()), 12);
    let found = inhabit(&wanted, &budget).unwrap().unwrap();
    assert_eq!(check_type(found.term(), &wanted, &budget), Ok(()));
    assert_eq!((Measure::Inner.size(found.term()), found.is_smallest()), (10, true));

    let hurried = inhabit(&wanted, &budget.with_steps(2000)).unwrap().unwrap();
    assert!(!hurried.is_smallest() && hurried.least_size() < 10);
}

#[test]
fn no_listed_term_is_smaller_than_the_inhabitant_of_its_type() {
    let mut seen = std::collections::HashSet::new();
    let budget = Budget::default();
    for term in list(&Query::new(Family::Typed, 7).up_to()) {
        let wanted = principal_type(&term, &budget).unwrap();
        if seen.insert(wanted.clone()) {
            let found = inhabit(&wanted, &budget).unwrap().unwrap();
            assert_eq!(check_type(found.term(), &wanted, &budget), Ok(()));
            assert!(
                found.is_smallest() && found.least_size() <= Measure::Inner.size(&term),
                "{term}"
            );
        }
    }
}

#[test]
fn verdicts_agree_with_a_search_of_normal_forms() {
    let budget = Budget::default();
    let normal_forms = list(&Query::new(Family::TypedNormal, 6).up_to());
    let typings: Vec<_> =
        normal_forms.iter().map(|term| principal_type(term, &budget).unwrap()).collect();
    proptest!(config(300), |(wanted in types(15))| {
        let first = typings.iter().position(|general| wanted.is_instance_of(general));
        let size = inhabit_normal(&wanted, &budget)?.map(|term| Measure::Inner.size(&term));
        let listed = first.map(|position| Measure::Inner.size(&normal_forms[position]));
        prop_assert_eq!(size.filter(|&size| size <= 6), listed);
    });
    proptest!(config(100), |(term in typed_terms(80))| {
        prop_assert!(is_inhabited(&principal_type(&term, &budget)?, &budget)?);
    });
}

#[test]
fn deep_types_and_exponential_proofs_stay_within_their_budgets() {
    on_small_stack(|| {
        let budget = Budget::default();
        let long = ty(&format!("b -> {} b", "a -> ".repeat(50_000)));
        assert_eq!(inhabit_normal(&long, &budget).unwrap().unwrap().node_count(), 50_002);
        let hurried = inhabit(&long, &budget.clone().with_steps(2_000_000)).unwrap().unwrap();
        assert_eq!(hurried.term().node_count(), 50_002);

        let doublings: String =
            (0..80).map(|n| format!("(a{n} -> a{n} -> a{}) -> ", n + 1)).collect();
        let vast: Type = ty(&format!("{doublings} a0 -> a80"));
        assert_eq!(is_inhabited(&vast, &budget), Ok(true));
        assert_eq!(inhabit(&vast, &budget), Err(Exhausted::Size(Budget::DEFAULT_SIZE)));
    });
}
