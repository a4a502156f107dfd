//! Text that is printed reads back.

use lamski::syntax::{Format, Printer, Reader};
use lamski::term::Layer;
use lamski::{Budget, Builder, Combinator, Term};

use crate::common::term;

#[test]
fn tidy_text_is_printed_as_it_was_read() {
    for source in [
        "S (K S) K",
        "λx y. y x",
        "f (λx. x) (λy. y)",
        "(λx. x x) (λx. x x)",
        "λx x. x",
        "λx. (λx. x) x",
        "λ(f : (a -> b) -> Int) x. f x",
        "λS. S K",
    ] {
        assert_eq!(term(source).to_string(), source);
    }
    assert_eq!(Printer::new().ascii(true).print(&term("λx. x")), r"\x. x");
}

#[test]
fn a_binder_is_renamed_only_if_it_would_capture() {
    for (source, printed) in [
        (r"let a = y in \y. a y", "λy1. y y1"),
        (r"let a = y y1 in \y. a y", "λy2. y y1 y2"),
        (r"\x. let a = x in \x. a (\x. x)", "λx x1. x (λx. x)"),
        (r"let a = K in \K. a K", "λK1. K K1"),
        (r"let a = y in a (\y. y)", "y (λy. y)"),
    ] {
        assert_eq!(term(source).to_string(), printed);
        assert_eq!(term(printed), term(source));
    }
}

#[test]
fn a_free_index_gets_a_name_of_its_own() {
    let read = Reader::new(Format::DeBruijn).read("λ0 1 v0 a (λ2)", &Budget::default()).unwrap();
    assert_eq!(read.term().to_string(), "λb. b v0' v0 a (λc. v0')");
}

#[test]
fn rossers_x_is_not_printed_as_a_variable() {
    let x = Term::from(Combinator::X);
    assert_eq!(term(&x.to_string()), x.expand(&Budget::default()).unwrap());
    assert_eq!(Printer::new().rosser(true).print(&x.apply(&term("X"))), "X X'");
}

#[test]
fn a_free_name_must_read_back() {
    let mut build = Builder::new();
    for name in ["", "S", "SKK", "12", "in", "a b", "x.", "x₁"] {
        assert!(build.free(name).is_none(), "{name}");
    }
    assert!(build.free("café'").is_some());
}

#[test]
fn a_subterm_is_located_by_its_position() {
    let whole = term(r"\g. g ((\x. x) a)");
    let Layer::Lam(body) = whole.root().layer() else { panic!() };
    let Layer::App(_, redex) = body.layer() else { panic!() };
    let (text, span) = Printer::new().locate(&whole, redex.position());
    assert_eq!(&text[span], "(λx. x) a");
}
