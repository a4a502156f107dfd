//! Comparing terms, and naming results.

use lamski::reduce::{Equality, Stop, Verdict, equiv, names};
use lamski::syntax::{Definitions, Printer};
use lamski::{Budget, Exhausted};

use crate::common::term;
use crate::support::*;

fn compare(left: &str, right: &str, equality: Equality) -> Verdict {
    equiv(&program(left), &program(right), equality, &Budget::default().with_steps(100_000))
}

/// Each side, with the place of the difference in square brackets.
fn difference(left: &str, right: &str, equality: Equality) -> [String; 2] {
    let Verdict::Different(found) = compare(left, right, equality) else { panic!("no difference") };
    [found.left(), found.right()].map(|side| {
        let (text, place) = Printer::new().locate(side, found.position());
        format!("{}[{}]{}", &text[..place.start], &text[place.clone()], &text[place.end..])
    })
}

#[test]
fn eta_counts_only_when_it_is_asked_for() {
    for (left, right) in
        [(r"(\b e. e b) 2 0", "1"), ("f a", r"\x y. f a (\z. x z) y"), ("B I", "I")]
    {
        for (left, right) in [(left, right), (right, left)] {
            assert_eq!(compare(left, right, Equality::BetaEta), Verdict::Equal);
            assert!(matches!(compare(left, right, Equality::Beta), Verdict::Different(_)));
        }
    }
}

#[test]
fn the_first_difference_is_shown_in_its_place() {
    let beta = Equality::Beta;
    assert_eq!(difference(r"\x y. x y", r"\a b. b a", beta), ["λx y. [x _]", "λx y. [y _]"]);
    assert_eq!(difference("f a (g b) c", "f a (g c) d", beta), ["f _ (g [b]) _", "f _ (g [c]) _"]);
    assert_eq!(difference("f a", "f a a", beta), ["[f _]", "[f _ _]"]);
    assert_eq!(difference("g f", r"g (\x. f x)", beta), ["g [f]", "g ([λx. _])"]);
    assert_eq!(difference("f", r"\x. f a", Equality::BetaEta), ["λx. f [x]", "λx. f [a]"]);
}

#[test]
fn free_variables_are_compared_by_name() {
    assert_eq!(compare(r"(\x y. y) a b", r"(\y. b) c", Equality::Beta), Verdict::Equal);
    assert!(matches!(compare("a", "b", Equality::Beta), Verdict::Different(_)));
}

#[test]
fn terms_without_a_normal_form() {
    let beta = Equality::Beta;
    assert_eq!(compare(OMEGA, r"(\y. y y) (\z. z z)", beta), Verdict::Equal);
    assert_eq!(compare(OMEGA, "I", beta), Verdict::Undecided(Stop::Loops));
    assert_eq!(difference("Y f", "f (f (Y g))", beta), ["f (f ([f _]))", "f (f ([g _]))"]);
    let after_a_loop = [format!("f ({OMEGA}) a"), format!("f (I ({OMEGA})) b")];
    assert_eq!(difference(&after_a_loop[0], &after_a_loop[1], beta), ["f _ [a]", "f _ [b]"]);
    let endless = compare("Y f", "f (Y f)", beta);
    assert_eq!(endless, Verdict::Undecided(Stop::Exhausted(Exhausted::Steps(100_000))));
}

#[test]
fn the_verdict_is_that_of_comparing_normal_forms() {
    check(2000, (lambda_terms(), lambda_terms()), |(left, right)| {
        for &equality in Equality::ALL {
            let Some(normal) = reference(&left, equality, true) else { continue };
            assert_eq!(equiv(&left, &normal, equality, &Budget::default()), Verdict::Equal);
            // With a common start, the difference lies deeper.
            let [left, right] = [&left, &right].map(|last| term("f").apply(&left).apply(last));
            let normals = [&left, &right].map(|side| reference(side, equality, true));
            let [Some(left_normal), Some(right_normal)] = normals else { continue };
            match equiv(&left, &right, equality, &Budget::default()) {
                Verdict::Equal => assert_eq!(left_normal, right_normal),
                Verdict::Different(_) => assert_ne!(left_normal, right_normal),
                Verdict::Undecided(stop) => panic!("{stop}"),
            }
        }
    });
}

#[test]
fn results_are_named() {
    let mut own = Definitions::new();
    own.define("six", program("mul 2 3"));
    own.define("endless", program(r"(\x. x x x) (\x. x x x)"));
    own.define("true", term("a"));
    let named = |text: &str, definitions: &Definitions| {
        names(&term(text), definitions.iter(), &Budget::default())
    };
    assert_eq!(named("6", &own), ["6", "six"]);
    assert_eq!(named(r"\x y. x", &Definitions::new()), ["true"]);
    assert_eq!(named(r"\x y. x", Definitions::prelude()), ["true", "const"]);
    assert_eq!(named(r"\x y. x", &own), [""; 0]);
    assert_eq!(named("S K K", Definitions::prelude()), ["id"]);
}

#[test]
fn a_difference_gives_each_binder_its_own_name() {
    let (left, right) = (term(r"\x x. x"), term(r"\x y. x"));
    let Verdict::Different(difference) = equiv(&left, &right, Equality::Beta, &Budget::default())
    else {
        panic!("the two differ");
    };
    assert_eq!(difference.to_string(), "`λx a. a` against `λx a. x`");
}
