//! Principal types.

use lamski::infer::{InferError, check_type, keeps_type, principal_type, principal_typing};
use lamski::{Budget, Combinator, Exhausted, Term, Type};

use crate::common::term;

fn ty(text: &str) -> Type {
    text.parse().unwrap()
}

#[test]
fn principal_types() {
    for (source, expected) in [
        (r"\x y z. x z (y z)", "(a -> b -> c) -> (a -> b) -> a -> c"),
        (r"\f x. f (f x)", "(a -> a) -> a -> a"),
        ("S K K", "a -> a"),
        ("I I", "a -> a"),
        ("S K", "(a -> b) -> a -> a"),
        ("B*", "(a -> b) -> (c -> a) -> (d -> c) -> d -> b"),
        ("C2", "(a -> b -> c -> d) -> c -> a -> b -> d"),
        ("W", "(a -> a -> b) -> a -> b"),
        (r"let id = \x. x in id id", "a -> a"),
        (r"\y (x : a). y", "b -> a -> b"),
        (r"\(f : Int -> Bool) x. (\y: Bool. y) (f x)", "(Int -> Bool) -> Int -> Bool"),
    ] {
        let found = principal_type(&term(source), &Budget::default()).unwrap();
        assert_eq!(found.to_string(), expected, "{source}");
        assert_eq!(found, ty(expected));
    }
}

#[test]
fn a_combinator_has_the_type_of_its_definition() {
    let budget = Budget::default();
    let rosser = Term::from(Combinator::X);
    for combinator in "S K I B C W S' B' C' B* S2 B3 C4".split(' ').map(term).chain([rosser]) {
        let definition = combinator.expand(&budget).unwrap();
        assert_eq!(principal_type(&combinator, &budget), principal_type(&definition, &budget));
    }
}

#[test]
fn a_free_variable_has_one_type() {
    let typing = principal_typing(&term("f (g x) x"), &Budget::default()).unwrap();
    let context: Vec<String> =
        typing.context().iter().map(|(x, ty)| format!("{x} : {ty}")).collect();
    assert_eq!(context, ["f : b -> c -> a", "g : c -> b", "x : c"]);
    assert!(principal_type(&term("x x"), &Budget::default()).is_err());
}

#[test]
fn a_clash_is_at_the_first_application_that_fails() {
    for (source, at, function, argument, is_cyclic) in [
        (r"\x. x x", (2, 3), "a", "a", true),
        (r"\f. K (f I) (f K)", (8, 9), "(a -> a) -> b", "c -> d -> c", true),
        (r"\x. (\y. y) (x x) ((\z: A. z) K)", (6, 7), "a", "a", true),
        (r"\(f : A -> B) (x : B). f x", (3, 4), "A -> B", "B", false),
        (r"K K (S I I)", (5, 8), "((a -> b) -> a) -> (a -> b) -> b", "c -> c", true),
    ] {
        let Err(InferError::Clash(clash)) = principal_type(&term(source), &Budget::default())
        else {
            panic!("{source} has a type");
        };
        assert_eq!(
            (clash.function(), clash.argument()),
            ((at.0, &ty(function)), (at.1, &ty(argument))),
            "{source}"
        );
        assert_eq!(clash.is_cyclic(), is_cyclic, "{source}");
    }
}

#[test]
fn a_wanted_type_must_be_an_instance() {
    let has = |source: &str, wanted: &str| {
        check_type(&term(source), &ty(wanted), &Budget::default()).is_ok()
    };
    assert!(has("K", "a -> a -> a") && has("K", "(b -> Int) -> a -> b -> Int"));
    assert!(!has("K", "a -> b -> b") && !has("I", "a") && !has(r"\x: Int. x", "Bool -> Bool"));
    assert!(ty("(a -> b) -> a -> b").is_instance_of(&ty("c -> c")));
    assert!(!ty("c -> c").is_instance_of(&ty("(a -> b) -> a -> b")));
    assert!(!ty("a -> b").is_instance_of(&ty("c -> c")));
    assert_eq!(ty("(a -> Int) -> b").ground(), ty("(x -> x) -> x"));
}

#[test]
fn keeping_a_type_includes_the_free_variables() {
    let keeps =
        |source, result| keeps_type(&term(source), &term(result), &Budget::default()).unwrap();
    assert!(keeps(r"\x. f x", "f") && keeps("K a b", "a"));
    assert!(!keeps("f", r"\x. f x") && !keeps("K a b", "K b a") && !keeps(r"\x y. y", "S K"));
}

#[test]
fn an_exponential_type_is_held_but_not_printed() {
    let doubled = format!(r"\x. {}x{}", r"(\y s. s y y) (".repeat(100), ")".repeat(100));
    let found = principal_type(&term(&doubled), &Budget::default()).unwrap();
    assert_eq!(found.to_text(&Budget::default()), Err(Exhausted::Size(Budget::DEFAULT_SIZE)));
    assert!(found.is_instance_of(&found.clone()) && format!("{found:.9}").contains('…'));
}

#[test]
fn an_arrow_comes_apart() {
    assert_eq!(ty("(a -> b) -> b -> a").as_arrow(), Some((ty("a -> b"), ty("b -> a"))));
    assert_eq!(ty("a").as_arrow(), None);
}
