//! Shorthands for the tests of this area.

use lamski::generate::{BigUint, Query};
use lamski::{Budget, Term, Type};

pub fn ty(text: &str) -> Type {
    text.parse().unwrap()
}

pub fn list(query: &Query) -> Vec<Term> {
    query.list(&Budget::default()).unwrap().map(Result::unwrap).collect()
}

pub fn count(query: &Query) -> BigUint {
    query.count(&Budget::default()).unwrap()
}
