//! What `Compiler::check` must refuse.

use lamski::Budget;
use lamski::compile::{CheckError, Compiler, Promise};
use lamski::translate::Algorithm;

use crate::common::term;

fn check(algorithm: Algorithm, source: &str, result: &str) -> Result<Promise, CheckError> {
    let budget = Budget::default().with_steps(10_000);
    Compiler::new(algorithm).check(&term(source), &term(result).to_comb().unwrap(), &budget)
}

#[test]
fn a_right_result_from_elsewhere_passes() {
    assert!(check(Algorithm::BcksEta, r"\x. x", "S K K").is_ok());
}

#[test]
fn each_broken_promise_is_named() {
    use Algorithm::*;
    assert!(matches!(check(BcksEta, r"\f g x. f (g x)", "C"), Err(CheckError::Meaning(_))));
    assert!(matches!(check(Bcks, r"\f x. f x", "I"), Err(CheckError::Meaning(_))));
    assert!(matches!(check(SkiEta, r"\f g x. f (g x)", "B"), Err(CheckError::Basis(_))));
    assert!(matches!(check(SkiEta, r"\x y. y", "S K"), Err(CheckError::Type)));
    assert!(matches!(check(SkiK, r"\f x. K x (f x)", "K I"), Err(CheckError::Type)));
}

#[test]
fn a_foreign_result_without_a_normal_form_is_undecided() {
    let omega = r"(\x. x x) (\x. x x)";
    assert!(check(Algorithm::SkiK, omega, "S I I (S I I)").is_ok());
    assert!(matches!(
        check(Algorithm::SkiK, omega, "I (S I I) (S I I) K"),
        Err(CheckError::Undecided(_))
    ));
}
