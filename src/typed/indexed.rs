//! Lambda terms whose shape is chosen at run time, and whose context and type are static.

use std::fmt;
use std::marker::PhantomData;

use frunk::{HCons, HNil};

use super::code::{Code, Constant, Op};
use super::types::{Indices, NoVariables};
use super::{Context, Fun, IntoValue, SimpleType, TypedError, machine};
use crate::term::{Budget, Term};

/// A lambda term of type `T` in the context `G`, of any shape and depth.
///
/// The constructors are the typing rules, so no ill-typed term can be built. Text and untyped
/// terms come in through a [`Scope`](super::Scope), static ones through `to_indexed`.
///
/// ```
/// use lamski::Budget;
/// use lamski::typed::{Fun, HNil, Indexed};
///
/// let (f, x) = (Indexed::top().weaken(), Indexed::top());
/// let body = (0..1000).fold(x, |body, _| f.clone().app(body));
/// let numeral: Indexed<HNil, Fun<Fun<i64, i64>, Fun<i64, i64>>> = body.lam().lam();
/// assert_eq!(numeral.eval(&Budget::default())?.call(|n: i64| n + 2)?.call(0)?, 2000);
/// # Ok::<(), lamski::typed::TypedError>(())
/// ```
pub struct Indexed<G, T> {
    pub(super) code: Code,
    indices: Indices<(G, T)>,
}

impl<G, T> Indexed<G, T> {
    pub(super) fn assume(code: Code) -> Indexed<G, T> {
        Indexed { code, indices: PhantomData }
    }

    /// A Rust value or closure. It prints as `name`, and its clones are the same constant.
    pub fn constant<How>(name: &str, value: impl IntoValue<T, How>) -> Indexed<G, T>
    where
        T: SimpleType,
    {
        Indexed::assume(Code::leaf(Constant::op(name, value.into_value())))
    }

    /// The same term under one more variable, which it does not use. It takes constant time.
    #[must_use]
    pub fn weaken<A>(self) -> Indexed<HCons<A, G>, T> {
        Indexed::assume(self.code.weaken())
    }

    /// The term without its indices. Constants become free variables.
    pub fn erase(&self) -> Term {
        self.code.erase()
    }
}

impl<G, A> Indexed<HCons<A, G>, A> {
    /// The innermost variable. [`Indexed::weaken`] makes the others from it.
    pub fn top() -> Self {
        Indexed::assume(Code::leaf(Op::Var(0)))
    }
}

impl<G, A, T> Indexed<HCons<A, G>, T> {
    /// The abstraction over the innermost variable. It takes constant time.
    #[must_use]
    pub fn lam(self) -> Indexed<G, Fun<A, T>> {
        self.lam_named("")
    }

    pub(super) fn lam_named(self, name: &str) -> Indexed<G, Fun<A, T>> {
        Indexed::assume(self.code.under(Op::lam(name)))
    }
}

impl<G, A, R> Indexed<G, Fun<A, R>> {
    /// The application of this term to `arg`. It takes time in the size of the smaller.
    #[must_use]
    pub fn app(self, arg: Indexed<G, A>) -> Indexed<G, R> {
        Indexed::assume(self.code.app(arg.code))
    }
}

impl<T> Indexed<HNil, T> {
    /// A closed term, in any context.
    #[must_use]
    pub fn in_context<G>(self) -> Indexed<G, T> {
        Indexed::assume(self.code)
    }
}

impl<G: Context, T: SimpleType> Indexed<G, T> {
    /// The value of a closed term. A function comes back [`Budgeted`](super::Budgeted).
    pub fn eval(&self, budget: &Budget) -> Result<T::Evaluated, TypedError>
    where
        G: NoVariables,
    {
        self.eval_in(G::ENVIRONMENT, budget)
    }

    /// The value of the term, given a value for each variable.
    pub fn eval_in(&self, environment: G, budget: &Budget) -> Result<T::Evaluated, TypedError> {
        machine::evaluate_within::<G, T>(&self.code, environment, budget)
    }
}

impl<G, T> Clone for Indexed<G, T> {
    fn clone(&self) -> Indexed<G, T> {
        Indexed::assume(self.code.clone())
    }
}

impl<G, T> fmt::Display for Indexed<G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(f)
    }
}

impl<G, T> fmt::Debug for Indexed<G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Indexed({self})")
    }
}
