//! Text and untyped terms come in through type checking.

use lamski::syntax::{Format, Reader};
use lamski::typed::{BaseType, Fun, HList, HNil, Indexed, Scope, SimpleType, TypedError, hlist};
use lamski::{Budget, Exhausted};

use crate::{Endo, Numeral};

fn scope() -> Scope<HList![i64, String]> {
    Scope::with_variables(["n", "name"])
        .constant("add", |a: i64, b: i64| a + b)
        .constant("len", |text: String| text.len() as i64)
}

/// The message, and the text that it points at.
fn refusal<T: SimpleType>(text: &str) -> (String, Option<&str>) {
    let error = scope().parse::<T>(text, &Budget::default()).unwrap_err();
    (error.to_string(), error.span().map(|span| &text[span]))
}

#[test]
fn text_uses_variables_constants_lets_and_annotations() -> Result<(), TypedError> {
    let budget = Budget::default();
    let text = r"let id = \x. x; double = \k: i64. add k k in id double (add n (len (id name)))";
    let term = scope().parse::<i64>(text, &budget)?;
    assert_eq!(term.eval_in(hlist![10, "abc".to_owned()], &budget)?, 26);
    Ok(())
}

#[test]
fn each_refusal_names_its_cause_and_place() {
    let refused = |message: &str, place| (message.to_owned(), place);
    assert_eq!(
        refusal::<i64>("add (n"),
        refused("this bracket is never closed (at byte 4)", Some("("))
    );
    assert_eq!(refusal::<i64>("add n m"), refused("`m` is not in scope (at byte 6)", Some("m")));
    assert_eq!(
        refusal::<i64>("add n name"),
        refused(
            "a term of type i64 -> i64 cannot be applied to one of type String (at byte 6)",
            Some("name")
        )
    );
    assert_eq!(
        refusal::<Endo<i64>>(r"\x. x x"),
        refused("a term of type a cannot be applied to one of type a (at byte 6)", Some("x"))
    );
    assert_eq!(
        refusal::<Vec<String>>("add n"),
        refused("expected a term of type Vec_String, found one of type i64 -> i64", None)
    );
    assert_eq!(
        refusal::<Fun<(), bool>>(r"\x. x"),
        refused("expected a term of type unit -> bool, found one of type a -> a", None)
    );
    assert_eq!(
        refusal::<Endo<i64>>(r"\x: String. x").0,
        "expected a term of type i64 -> i64, found one of type String -> String"
    );
}

#[test]
fn two_rust_types_with_one_name_stay_apart() {
    mod one {
        #[derive(Clone)]
        pub struct Id;
    }
    #[derive(Clone)]
    struct Id;
    impl BaseType for Id {}
    impl BaseType for one::Id {}
    let error = Indexed::<HNil, Fun<Id, one::Id>>::parse(r"\x. x", &Budget::default()).unwrap_err();
    assert_eq!(error.to_string(), "expected a term of type Id -> Id', found one of type a -> a");
}

#[test]
fn binders_hide_variables_which_hide_constants() -> Result<(), TypedError> {
    let budget = Budget::default();
    let scope = Scope::<HList![u8, u8]>::with_variables(["x", "x"]).constant("x", 3_u8);
    let scope = scope.constant("y", true).constant("y", 4_u8);
    let value = |text| scope.parse::<u8>(text, &budget)?.eval_in(hlist![1, 2], &budget);
    assert_eq!((value("x")?, value("y")?, value(r"(\x. x) y")?), (1, 4, 4));
    Ok(())
}

#[test]
fn a_name_that_text_would_read_as_something_else_is_refused() {
    for name in ["K", "SK", "12", "let", "", "a b"] {
        let result = Scope::new().constant(name, 0_u8).parse::<Endo<u8>>("I", &Budget::default());
        assert_eq!(result.unwrap_err(), TypedError::BadName(name.to_owned()));
    }
}

#[test]
fn free_de_bruijn_indices_are_the_variables_of_the_context() -> Result<(), TypedError> {
    type Open = Indexed<HList![i64, Endo<i64>], Endo<i64>>;
    let budget = Budget::default();
    let read = |text| {
        Reader::new(Format::from_name("debruijn").unwrap()).read(text, &budget).unwrap().into_term()
    };
    let term = Open::check(&read("λ2 1"), &budget)?;
    assert_eq!(term.erase(), read("λ2 1"));
    assert_eq!(term.eval_in(hlist![4, Fun::new(|n| n * 10)], &budget)?.call(0)?, 40);
    assert_eq!(Open::check(&read("λ3"), &budget).unwrap_err().to_string(), "`#2` is not in scope");
    assert!(matches!(Open::check(&read("λ1 2"), &budget), Err(TypedError::Clash { .. })));
    Ok(())
}

#[test]
fn text_that_is_too_large_is_refused() {
    let budget = Budget::default().with_size(1000);
    let error = Indexed::<HNil, Numeral<u8>>::parse("999999999", &budget).unwrap_err();
    assert_eq!(error, TypedError::Exhausted(Exhausted::Size(1000)));
}
