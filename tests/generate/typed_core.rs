//! Generated terms against the typed core.

use lamski::Budget;
use lamski::generate::{Family, Query};
use lamski::testing::{config, indexed_terms};
use lamski::translate::Algorithm;
use lamski::typed::{Fun, HList, HNil, Indexed, fun, hlist};
use proptest::prelude::*;

use crate::support::{list, ty};

type Numeral = Fun<Fun<i64, i64>, Fun<i64, i64>>;

#[test]
fn the_core_accepts_exactly_the_terms_that_are_listed_for_a_type() {
    let closed = Query::new(Family::Closed, 6).up_to();
    let mut accepted = list(&closed);
    accepted.retain(|term| Indexed::<HNil, Numeral>::check(term, &Budget::default()).is_ok());
    assert_eq!(accepted, list(&closed.of_type(&ty("(a -> a) -> a -> a"))));
    assert_eq!(accepted.len(), 1 + 1 + 4 + 11 + 55 + 227);
}

#[test]
fn an_indexed_term_and_its_translations_have_the_same_value() {
    type Scope = HList![Fun<i64, Fun<bool, i64>>, bool, Fun<i64, bool>, i64];
    let budget = Budget::default();
    let environment = || -> Scope {
        let step = fun(|n: i64| fun(move |up: bool| n.wrapping_mul(3).wrapping_add(up.into())));
        hlist![step, true, fun(|n: i64| n % 4 == 1), 7]
    };
    let values = std::cell::RefCell::new(std::collections::HashSet::new());
    proptest!(config(100), |(term in indexed_terms::<Scope, i64>(50))| {
        let value = term.eval_in(environment(), &budget)?;
        values.borrow_mut().insert(value);
        for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.keeps_type()) {
            let compiled = term.compile(algorithm, &budget)?;
            prop_assert_eq!(compiled.eval_in(environment(), &budget)?, value, "{}", algorithm);
        }
    });
    assert!(values.borrow().len() > 10, "the terms compute something");
}
