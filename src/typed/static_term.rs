//! Lambda terms written in Rust source.

use std::fmt;
use std::marker::PhantomData;

use frunk::{HCons, HNil};

use super::judgement::{App, Judgement, Lam};
use super::rules::Rules;
use super::types::{Indices, NoVariables};
use super::usage::Empty;
use super::{Comb, Context, Fun, Indexed, SimpleType, Usage};
use crate::term::Term;

/// A well-typed lambda term whose shape rustc knows. [`term!`](super::term) makes one. Sealed.
///
/// Every method is total: this one bound is all that a generic function needs.
///
/// ```
/// use lamski::typed::{Comb, StaticTerm};
///
/// fn compile<M: StaticTerm>(term: &M) -> Comb<M::Ctx, M::Ty, M::Uses> {
///     term.to_bcks_eta()
/// }
///
/// fn run<M: StaticTerm>(term: &M, environment: M::Ctx) -> M::Ty {
///     compile(term).eval_in(environment)
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a well-typed lambda term",
    note = "make one with `term!`"
)]
pub trait StaticTerm: Sealed + Clone + fmt::Display + fmt::Debug + 'static {
    /// The types of the variables in scope.
    type Ctx: Context;
    /// The type of the term.
    type Ty: SimpleType;
    /// The variables that the term uses.
    type Uses: Usage;

    /// The term in S, K and I (Swierstra, section 3). Each binder triples the size of its body.
    fn to_ski(&self) -> Comb<Self::Ctx, Self::Ty, Self::Uses> {
        self.translate(Rules::Ski)
    }

    /// The term in B, C, K, S and I (Swierstra, section 4).
    fn to_bcks(&self) -> Comb<Self::Ctx, Self::Ty, Self::Uses> {
        self.translate(Rules::Bcks)
    }

    /// Like [`StaticTerm::to_bcks`], with the rule `[x] (M x) = M` if x is not in M.
    fn to_bcks_eta(&self) -> Comb<Self::Ctx, Self::Ty, Self::Uses> {
        self.translate(Rules::BcksEta)
    }

    /// The value of a closed term.
    fn eval(&self) -> Self::Ty
    where
        Self::Ctx: NoVariables,
    {
        self.eval_in(<Self::Ctx>::ENVIRONMENT)
    }

    /// The value of the term, given a value for each variable.
    fn eval_in(&self, environment: Self::Ctx) -> Self::Ty;

    /// The same term with its shape known at run time only.
    fn to_indexed(&self) -> Indexed<Self::Ctx, Self::Ty>;

    /// The term without its indices. Constants become free variables.
    fn erase(&self) -> Term {
        self.to_indexed().erase()
    }

    #[doc(hidden)]
    fn translate(&self, rules: Rules) -> Comb<Self::Ctx, Self::Ty, Self::Uses>;
}

/// A closed term of type `T`: the bound to return one under, as `impl Closed<T>`.
#[diagnostic::on_unimplemented(message = "this is not a closed term of type `{T}`")]
pub trait Closed<T>: StaticTerm<Ctx = HNil, Ty = T, Uses = Empty> {}

impl<T, M: StaticTerm<Ctx = HNil, Ty = T, Uses = Empty>> Closed<T> for M {}

#[diagnostic::on_unimplemented(
    message = "`StaticTerm` cannot be implemented outside lamski",
    note = "only the typing rules make terms: write one with `term!`"
)]
pub trait Sealed {}

/// What [`term!`](super::term) makes: a [`StaticTerm`] of type `T` in the context `G`.
pub struct Static<G, T, Shape> {
    pub(super) shape: Shape,
    indices: Indices<(G, T)>,
}

impl<G, T, M> Static<G, T, M> {
    /// `G` and `T` only guide inference: the result is a term only if a [`Judgement`] says so.
    pub(super) fn claim(shape: M) -> Static<G, T, M> {
        Static { shape, indices: PhantomData }
    }
}

impl<G, A, R, M> Static<G, Fun<A, R>, M> {
    /// The application of this term to another in the same context.
    #[must_use]
    pub fn app<N>(self, arg: Static<G, A, N>) -> Static<G, R, App<A, M, N>> {
        Static::claim(App(self.shape, arg.shape, PhantomData))
    }
}

impl<G, A, T, M> Static<HCons<A, G>, T, M> {
    /// The abstraction over the innermost variable.
    #[must_use]
    pub fn lam(self) -> Static<G, Fun<A, T>, Lam<M>> {
        self.lam_named("")
    }

    pub(super) fn lam_named(self, name: &'static str) -> Static<G, Fun<A, T>, Lam<M>> {
        Static::claim(Lam(name, self.shape))
    }
}

#[diagnostic::do_not_recommend]
impl<G, T, M> Sealed for Static<G, T, M> {}

impl<G: Context, T: SimpleType, M: Judgement<G, T>> StaticTerm for Static<G, T, M> {
    type Ctx = G;
    type Ty = T;
    type Uses = M::Uses;

    fn eval_in(&self, environment: G) -> T {
        self.shape.value(&environment)
    }

    fn to_indexed(&self) -> Indexed<G, T> {
        self.shape.index()
    }

    fn translate(&self, rules: Rules) -> Comb<G, T, M::Uses> {
        self.shape.translate(rules)
    }
}

impl<G, T, M: Clone> Clone for Static<G, T, M> {
    fn clone(&self) -> Static<G, T, M> {
        Static::claim(self.shape.clone())
    }
}

impl<G, T, M: Judgement<G, T>> fmt::Display for Static<G, T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape.index().fmt(f)
    }
}

impl<G, T, M: Judgement<G, T>> fmt::Debug for Static<G, T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Static({self})")
    }
}
