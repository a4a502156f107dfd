//! Combinator terms, and their typing rules.
//!
//! Only this module and its child can put indices on a term. They are the definition of the
//! language: everything else, the translations included, is checked against them by rustc.

mod induction;

use std::fmt;
use std::marker::PhantomData;

use frunk::{HCons, HNil};

pub(super) use induction::Body;

use super::code::{Code, Constant, Op};
use super::types::{Indices, NoVariables};
use super::usage::{Empty, Keep, Pop, Skip, Union, Unused};
use super::{Context, Fun, SimpleType, Usage, machine};
use crate::term::{CombTerm, Combinator};

/// A combinator term of type `T` in the context `G`, which uses exactly the variables `U`.
///
/// The translations of a [`StaticTerm`](super::StaticTerm) give one, or you can write it out:
///
/// ```
/// use lamski::typed::{Comb, Fun, HNil};
///
/// let k: Comb<HNil, Fun<i64, Fun<(), i64>>> = Comb::k();
/// let skk = Comb::s().app(Comb::k()).app(k);
/// assert_eq!(skk.eval()(7), 7);
/// ```
pub struct Comb<G, T, U = Empty> {
    /// Holds no `Lam` and no `Weaken`.
    code: Code,
    indices: Indices<(G, T, U)>,
}

impl<G, T, U> Comb<G, T, U> {
    fn assume(code: Code) -> Comb<G, T, U> {
        Comb { code, indices: PhantomData }
    }

    fn primitive(combinator: Combinator) -> Comb<G, T, U> {
        Comb::assume(Code::leaf(Op::Combinator(combinator)))
    }
}

impl<G, A, T, R> Comb<G, Fun<Fun<A, Fun<T, R>>, Fun<Fun<A, T>, Fun<A, R>>>> {
    /// `S f g x = f x (g x)`
    pub fn s() -> Self {
        Comb::primitive(Combinator::S)
    }
}

impl<G, A, T> Comb<G, Fun<T, Fun<A, T>>> {
    /// `K x y = x`
    pub fn k() -> Self {
        Comb::primitive(Combinator::K)
    }
}

impl<G, A> Comb<G, Fun<A, A>> {
    /// `I x = x`
    pub fn i() -> Self {
        Comb::primitive(Combinator::I)
    }
}

impl<G, A, T, R> Comb<G, Fun<Fun<T, R>, Fun<Fun<A, T>, Fun<A, R>>>> {
    /// `B f g x = f (g x)`
    pub fn b() -> Self {
        Comb::primitive(Combinator::B)
    }
}

impl<G, A, T, R> Comb<G, Fun<Fun<A, Fun<T, R>>, Fun<T, Fun<A, R>>>> {
    /// `C f g x = f x g`
    pub fn c() -> Self {
        Comb::primitive(Combinator::C)
    }
}

impl<G, T: SimpleType> Comb<G, T> {
    pub(super) fn constant(label: &str, value: T) -> Comb<G, T> {
        Comb::assume(Code::leaf(Constant::op(label, value)))
    }
}

impl<G, A> Comb<HCons<A, G>, A, Keep<Empty>> {
    pub(super) fn top() -> Self {
        Comb::assume(Code::leaf(Op::Var(0)))
    }
}

impl<G, A, R, U: Usage> Comb<G, Fun<A, R>, U> {
    /// The application of this term to `arg`.
    #[must_use]
    pub fn app<V: Usage>(self, arg: Comb<G, A, V>) -> Comb<G, R, Union<U, V>> {
        Comb::assume(self.code.app(arg.code))
    }
}

impl<G, T, U: Usage> Comb<G, T, U> {
    /// The same term under one more variable.
    pub(super) fn weaken<A>(self) -> Comb<HCons<A, G>, T, Skip<U>> {
        Comb::assume(self.code.renumber(|index| index + 1))
    }
}

impl<T, U> Comb<HNil, T, U> {
    /// A closed term stands in any context, and uses none of it.
    pub(super) fn in_context<G>(self) -> Comb<G, T> {
        Comb::assume(self.code)
    }
}

impl<G, A, T, U: Usage> Comb<HCons<A, G>, T, U> {
    /// Drops the innermost variable from the context. It compiles only if the term does not use it.
    #[must_use]
    pub fn strengthen(self) -> Comb<G, T, Pop<U>>
    where
        U::Top: Unused,
    {
        Comb::assume(self.code.renumber(|index| index - 1))
    }
}

impl<G: Context, T: SimpleType, U> Comb<G, T, U> {
    /// The value of a closed term.
    pub fn eval(&self) -> T
    where
        G: NoVariables,
    {
        self.eval_in(G::ENVIRONMENT)
    }

    /// The value of the term, given a value for each variable.
    pub fn eval_in(&self, environment: G) -> T {
        machine::evaluate(&self.code, environment)
    }
}

impl<G, T, U> Comb<G, T, U> {
    /// The term without its indices. Constants become free variables.
    pub fn erase(&self) -> CombTerm {
        self.code.erase_comb()
    }

    pub(super) fn into_code(self) -> Code {
        self.code
    }
}

impl<G, T, U> Clone for Comb<G, T, U> {
    fn clone(&self) -> Comb<G, T, U> {
        Comb::assume(self.code.clone())
    }
}

impl<G, T, U> fmt::Display for Comb<G, T, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(f)
    }
}

impl<G, T, U> fmt::Debug for Comb<G, T, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Comb({self})")
    }
}
