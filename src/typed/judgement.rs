//! The shapes of static terms, and the typing rules that give each shape its indices.
//!
//! Each impl is one rule, with the case of the evaluator and of the translation that belongs to it.
//! This module is private, so there can be no other.

use std::marker::PhantomData;
use std::rc::Rc;

use frunk::{HCons, HNil};

use super::rules::Rules;
use super::usage::{Empty, Keep, Pop, Skip, Union};
use super::{Comb, Context, Fun, Indexed, SimpleType, StaticTerm, Usage};

/// `G ⊢ Self : T`, using exactly the variables `Uses`.
pub trait Judgement<G, T>: Clone + 'static {
    type Uses: Usage;

    /// ⟦self⟧, given a value for each variable.
    fn value(&self, environment: &G) -> T;

    /// The signature is the preservation theorem: the indices are those of the source.
    fn translate(&self, rules: Rules) -> Comb<G, T, Self::Uses>;

    fn index(&self) -> Indexed<G, T>;
}

/// The innermost variable.
#[derive(Clone, Copy, Default)]
pub struct Top;

/// The variable `V`, seen from under one more binder.
#[derive(Clone, Copy, Default)]
pub struct Under<V>(V);

/// An abstraction, with the name of its binder.
#[derive(Clone)]
pub struct Lam<M>(pub(super) &'static str, pub(super) M);

/// An application, whose argument has the type `A`.
#[derive(Clone)]
pub struct App<A, M, N>(pub(super) M, pub(super) N, pub(super) PhantomData<fn() -> A>);

/// A Rust value, with the text that it was written as.
#[derive(Clone)]
pub struct Const<T>(pub(super) &'static str, pub(super) Rc<T>);

/// A closed term inside another.
#[derive(Clone)]
pub struct Reuse<M>(pub(super) M);

/// `G, x: A ⊢ x : A`, using {x}
impl<G, A: Clone> Judgement<HCons<A, G>, A> for Top {
    type Uses = Keep<Empty>;

    fn value(&self, environment: &HCons<A, G>) -> A {
        environment.head.clone()
    }

    fn translate(&self, _: Rules) -> Comb<HCons<A, G>, A, Self::Uses> {
        Comb::top()
    }

    fn index(&self) -> Indexed<HCons<A, G>, A> {
        Indexed::top()
    }
}

/// `G, x: A ⊢ y : T`, using {y}, if `G ⊢ y : T`
impl<G, A, T, V: Judgement<G, T>> Judgement<HCons<A, G>, T> for Under<V> {
    type Uses = Skip<V::Uses>;

    fn value(&self, environment: &HCons<A, G>) -> T {
        self.0.value(&environment.tail)
    }

    fn translate(&self, rules: Rules) -> Comb<HCons<A, G>, T, Self::Uses> {
        self.0.translate(rules).weaken()
    }

    fn index(&self) -> Indexed<HCons<A, G>, T> {
        self.0.index().weaken()
    }
}

/// `G ⊢ λx. M : A -> T`, using u \ {x}, if `G, x: A ⊢ M : T` using u
impl<G: Context, A: 'static, T, M: Judgement<HCons<A, G>, T>> Judgement<G, Fun<A, T>> for Lam<M> {
    type Uses = Pop<M::Uses>;

    fn value(&self, environment: &G) -> Fun<A, T> {
        let (body, outer) = (self.1.clone(), environment.clone());
        Fun::new(move |arg| body.value(&HCons { head: arg, tail: outer.clone() }))
    }

    fn translate(&self, rules: Rules) -> Comb<G, Fun<A, T>, Self::Uses> {
        rules.bracket(self.1.translate(rules))
    }

    fn index(&self) -> Indexed<G, Fun<A, T>> {
        self.1.index().lam_named(self.0)
    }
}

/// `G ⊢ M N : T`, using u ∪ v, if `G ⊢ M : A -> T` using u and `G ⊢ N : A` using v
impl<G, A, T, M, N> Judgement<G, T> for App<A, M, N>
where
    A: Clone + 'static,
    M: Judgement<G, Fun<A, T>>,
    N: Judgement<G, A>,
{
    type Uses = Union<M::Uses, N::Uses>;

    fn value(&self, environment: &G) -> T {
        self.0.value(environment)(self.1.value(environment))
    }

    fn translate(&self, rules: Rules) -> Comb<G, T, Self::Uses> {
        self.0.translate(rules).app(self.1.translate(rules))
    }

    fn index(&self) -> Indexed<G, T> {
        self.0.index().app(self.1.index())
    }
}

/// `G ⊢ c : T`, using nothing, if c is a Rust value of type `T`
impl<G, T: SimpleType> Judgement<G, T> for Const<T> {
    type Uses = Empty;

    fn value(&self, _: &G) -> T {
        T::clone(&self.1)
    }

    fn translate(&self, _: Rules) -> Comb<G, T, Self::Uses> {
        Comb::constant(self.0, T::clone(&self.1))
    }

    fn index(&self) -> Indexed<G, T> {
        Indexed::constant(self.0, T::clone(&self.1))
    }
}

/// `G ⊢ M : T`, using nothing, if `⊢ M : T`
impl<G, T, M: StaticTerm<Ctx = HNil, Ty = T>> Judgement<G, T> for Reuse<M> {
    type Uses = Empty;

    fn value(&self, _: &G) -> T {
        self.0.eval_in(HNil)
    }

    fn translate(&self, rules: Rules) -> Comb<G, T, Self::Uses> {
        self.0.translate(rules).in_context()
    }

    fn index(&self) -> Indexed<G, T> {
        self.0.to_indexed().in_context()
    }
}
