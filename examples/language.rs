//! A small typed language of your own: pipelines that draw with a turtle.
//!
//! A `Step<A, B>` turns an `A` into a `B`. Steps are put together at run time, yet only in ways
//! that fit: `length().then(forward(1))` does not compile. They become combinators, which run.

use lamski::Budget;
use lamski::translate::Algorithm;
use lamski::typed::{
    BaseType, Fun, HNil, Indexed, IntoValue, SimpleType, StaticTerm, TypedError, term,
};

#[derive(Clone, Debug, PartialEq)]
struct Turtle {
    heading: (i32, i32),
    trail: Vec<(i32, i32)>,
}

impl BaseType for Turtle {}

#[derive(Clone)]
struct Step<A, B>(Indexed<HNil, Fun<A, B>>);

impl<A: SimpleType, B: SimpleType> Step<A, B> {
    fn primitive<How>(name: &str, function: impl IntoValue<Fun<A, B>, How>) -> Step<A, B> {
        Step(Indexed::constant(name, function))
    }

    /// `λx. next (self x)`
    fn then<C>(self, next: Step<B, C>) -> Step<A, C> {
        Step(next.0.weaken().app(self.0.weaken().app(Indexed::top())).lam())
    }
}

impl<A: SimpleType> Step<A, A> {
    /// `(λf x. f (… (f x))) self`
    fn repeat(self, times: u32) -> Step<A, A> {
        let (f, x) = (Indexed::top().weaken(), Indexed::top());
        Step((0..times).fold(x, |body, _| f.clone().app(body)).lam().lam().app(self.0))
    }

    /// Takes this step only if `test` holds. The branches are steps, so the other one never runs.
    fn when(self, test: Step<A, bool>) -> Step<A, A> {
        let choose = |holds: bool, yes: Fun<A, A>, no: Fun<A, A>| if holds { yes } else { no };
        let when = term!(|test, step, x: A| choose (test x) step (|same| same) x);
        Step(when.to_indexed().app(test.0).app(self.0))
    }
}

fn forward(distance: u32) -> Step<Turtle, Turtle> {
    let walk = |mut turtle: Turtle| {
        let (x, y) = turtle.trail[turtle.trail.len() - 1];
        turtle.trail.push((x + turtle.heading.0, y + turtle.heading.1));
        turtle
    };
    Step::primitive("walk", walk).repeat(distance)
}

fn left() -> Step<Turtle, Turtle> {
    Step::primitive("left", |turtle: Turtle| Turtle {
        heading: (-turtle.heading.1, turtle.heading.0),
        ..turtle
    })
}

fn length() -> Step<Turtle, usize> {
    Step::primitive("length", |turtle: Turtle| turtle.trail.len() - 1)
}

fn picture() -> Step<Turtle, String> {
    Step::primitive("picture", |turtle: Turtle| {
        let cell = |x, y| if turtle.trail.contains(&(x, y)) { '#' } else { '.' };
        let row = |y| (0..5).map(|x| cell(x, y)).chain(['\n']).collect::<String>();
        (0..5).rev().map(row).collect::<String>()
    })
}

fn main() -> Result<(), TypedError> {
    let is_short = length().then(Step::primitive("under_12", |length: usize| length < 12));
    let program = forward(4).then(left()).when(is_short).repeat(4).then(picture());

    let budget = Budget::default();
    let compiled = program.0.compile(Algorithm::BcksEta, &budget)?;
    let drawing = compiled.eval(&budget)?.call(Turtle { heading: (1, 0), trail: vec![(0, 0)] })?;
    assert_eq!(drawing, "#####\n....#\n....#\n....#\n#####\n");
    println!("{compiled}\n\n{drawing}");
    Ok(())
}
