//! Tests an optimiser with a classic fault, and shrinks the counterexample.
//!
//! `cargo run --example faulty_optimiser --features proptest`

use lamski::term::Layer;
use lamski::testing::{config, terms_of_type};
use lamski::{Budget, Builder, Term, prop_assert_equiv};
use proptest::test_runner::{TestError, TestRunner};

/// The optimiser's own syntax tree, with de Bruijn indices.
enum Expr {
    Var(u32),
    Lam(Box<Expr>),
    App(Box<Expr>, Box<Expr>),
}

impl Expr {
    fn of(term: &Term) -> Expr {
        term.fold(|layer| match layer {
            Layer::Var(index) => Expr::Var(index),
            Layer::Lam(body) => Expr::Lam(Box::new(body)),
            Layer::App(fun, arg) => Expr::App(Box::new(fun), Box::new(arg)),
            Layer::Free(_) | Layer::Combinator(_) => unreachable!("the test cases have none"),
        })
    }

    fn build(&self, builder: &mut Builder) -> lamski::term::Part {
        match self {
            Expr::Var(index) => builder.var(*index),
            Expr::Lam(body) => {
                let body = body.build(builder);
                builder.lam(body)
            }
            Expr::App(fun, arg) => {
                let (fun, arg) = (fun.build(builder), arg.build(builder));
                builder.app(fun, arg)
            }
        }
    }

    fn uses(&self, variable: u32) -> bool {
        match self {
            Expr::Var(index) => *index == variable,
            Expr::Lam(body) => body.uses(variable + 1),
            Expr::App(fun, arg) => fun.uses(variable) || arg.uses(variable),
        }
    }

    /// Removes dead bindings: `(λx. M) N` becomes `M` if `M` does not use `x`.
    fn optimise(self) -> Expr {
        match self {
            Expr::Var(_) => self,
            Expr::Lam(body) => Expr::Lam(Box::new(body.optimise())),
            Expr::App(fun, arg) => match fun.optimise() {
                // The fault: with the binder gone, the free indices of the body must go down by one.
                Expr::Lam(body) if !body.uses(0) => *body,
                fun => Expr::App(Box::new(fun), Box::new(arg.optimise())),
            },
        }
    }
}

fn optimise(term: &Term) -> Term {
    let mut builder = Builder::new();
    let root = Expr::of(term).optimise().build(&mut builder);
    builder.finish(root, &Budget::default()).expect("the result is no larger than the input")
}

/// The first term on which the optimiser goes wrong, and what that shrinks to.
pub fn counterexample() -> Option<(Term, Term)> {
    let cases = terms_of_type(&"(a -> a) -> a -> a".parse().ok()?, 80);
    let first = std::cell::OnceCell::new();
    let result = TestRunner::new(config(256)).run(&cases, |term| {
        let check = || {
            prop_assert_equiv!(term, optimise(&term));
            Ok(())
        };
        check().inspect_err(|_| drop(first.set(term.clone())))
    });
    let Err(TestError::Fail(_, smallest)) = result else { return None };
    Some((first.into_inner()?, smallest))
}

fn main() {
    let (first, smallest) = counterexample().expect("the fault is found");
    println!("first failure, {} nodes: {first}", first.node_count());
    println!("shrunk to {} nodes:      {smallest}", smallest.node_count());
    println!("which is optimised to:  {}", optimise(&smallest));
}
