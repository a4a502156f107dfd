//! The `term!` macro and what it expands to.
//!
//! A binder becomes a Rust variable that knows its depth, so rustc resolves names and shadowing.
//! The helpers can be called by anyone, and forge nothing: they make shapes, not judgements.

use std::marker::PhantomData;
use std::rc::Rc;

use frunk::{HCons, HNil};

use super::judgement::{App, Const, Lam, Reuse, Top, Under};
use super::types::NoVariables;
use super::{Context, Fun, IntoValue, SimpleType, Static, StaticTerm};

/// Writes a [`StaticTerm`].
///
/// | You write | It means |
/// |---|---|
/// | `\|x\| M`, `\|f, x: i64\| M` | An abstraction. rustc infers the types that you leave out |
/// | `M N P`, `M (N P)` | Application. A lambda that is an argument needs brackets |
/// | `x` | The nearest binder of that name; or else a Rust variable or function, which is cloned |
/// | `1`, `"text"`, `{ expression }` | A Rust value, a closure of one to four arguments, or a closed term |
/// | `[x: i64, f] M` | An open term in the context `HList![i64, _]`. The first is innermost |
///
/// ```
/// use lamski::typed::{StaticTerm, hlist, term};
///
/// let add = |a: i64, b: i64| a + b;
/// let twice = term!(|f, x| f (f x));
/// let open = term!([n: i64] twice (add n) 1);
/// assert_eq!(open.eval_in(hlist![10]), 21);
/// assert_eq!(open.to_ski().eval_in(hlist![10]), 21);
/// ```
#[macro_export]
#[doc(hidden)]
macro_rules! __lamski_term {
    ([$($name:tt $(: $ty:ty)?),* $(,)?] $($body:tt)+) => {{
        struct __ThisTerm;
        let scope = $crate::typed::__Binders::<
            __ThisTerm,
            $crate::__lamski_context!($(($($ty)?))*),
        >::open();
        #[allow(unused_variables)]
        let outer = &scope;
        $(#[allow(unused_variables)] let ($name, outer) = outer.split();)*
        $crate::__lamski_subterm!(scope ($($body)+))
    }};
    ($($body:tt)+) => { $crate::__lamski_term!([] $($body)+) };
}

#[macro_export]
#[doc(hidden)]
macro_rules! __lamski_context {
    () => { $crate::typed::HNil };
    (() $($rest:tt)*) => { $crate::__lamski_context!((_) $($rest)*) };
    (($ty:ty) $($rest:tt)*) => { $crate::typed::HCons<$ty, $crate::__lamski_context!($($rest)*)> };
}

// One expansion for each level of brackets, and none along a spine, to spare the recursion limit.
#[macro_export]
#[doc(hidden)]
macro_rules! __lamski_subterm {
    ($scope:ident (| $name:tt $(: $ty:ty)? , $($rest:tt)+)) => {
        $crate::__lamski_subterm!($scope (| $name $(: $ty)? | | $($rest)+))
    };
    ($scope:ident (| $name:tt $(: $ty:ty)? | $($body:tt)+)) => {{
        #[allow(unused_variables)]
        let ($name, scope) = $scope.bind $(::<$ty>)? ();
        scope.lam(::core::stringify!($name), $crate::__lamski_subterm!(scope ($($body)+)))
    }};
    ($scope:ident ($fun:tt $($arg:tt)*)) => {
        $crate::__lamski_subterm!($scope $fun)
            $(.__beside($crate::__lamski_subterm!($scope $arg)).apply())*
    };
    ($scope:ident ()) => { $scope.atom("unit", ()) };
    ($scope:ident $name:ident) => {
        $scope.atom(::core::stringify!($name), ::core::clone::Clone::clone(&$name))
    };
    ($scope:ident { $($code:tt)* }) => { $scope.atom(::core::stringify!($($code)*), { $($code)* }) };
    ($scope:ident -) => { ::core::compile_error!("write a negative number in braces: `{ -1 }`") };
    ($scope:ident $value:literal) => { $scope.atom(::core::stringify!($value), $value) };
    ($scope:ident $other:tt) => {
        ::core::compile_error!(::core::concat!(
            "unexpected `", ::core::stringify!($other), "` in a term: a lambda is `|x| body`, ",
            "in brackets if it is an argument, and Rust code goes in braces"
        ))
    };
}

/// The binders around a subterm. `Call` tells one call of the macro from another inside it.
pub struct Binders<Call, G>(PhantomData<(Call, fn() -> G)>);

/// The variable that is innermost in the context `G`.
pub struct Binder<Call, G>(PhantomData<(Call, fn() -> G)>);

type Entered<Call, G> = (Binder<Call, G>, Binders<Call, G>);

impl<Call, G> Binders<Call, G> {
    /// Starts a term in the context `G`.
    pub fn open() -> Binders<Call, G>
    where
        G: Context,
    {
        Binders(PhantomData)
    }

    /// Goes under a binder.
    pub fn bind<A: SimpleType>(&self) -> Entered<Call, HCons<A, G>> {
        (Binder(PhantomData), Binders(PhantomData))
    }

    /// A leaf, which was written as `text`.
    pub fn atom<How, X>(&self, text: &'static str, atom: X) -> Static<G, X::Ty, X::Shape>
    where
        X: Atom<Call, G, How>,
        X::Needs: NoVariables,
    {
        Static::claim(atom.into_shape(text))
    }
}

impl<Call, G, A> Binders<Call, HCons<A, G>> {
    /// The innermost variable, and the binders outside it.
    pub fn split(&self) -> (Binder<Call, HCons<A, G>>, Binders<Call, G>) {
        (Binder(PhantomData), Binders(PhantomData))
    }

    /// Comes out from under the innermost binder, which was written as `name`.
    pub fn lam<T, M>(
        &self,
        name: &'static str,
        body: Static<HCons<A, G>, T, M>,
    ) -> Static<G, Fun<A, T>, Lam<M>> {
        body.lam_named(name)
    }
}

impl<Call, G> Clone for Binder<Call, G> {
    fn clone(&self) -> Binder<Call, G> {
        Binder(PhantomData)
    }
}

/// A function and its argument. The pause lets rustc infer both types before it compares them.
pub struct Pair<G, F, A, M, N>(Static<G, F, M>, Static<G, A, N>);

impl<G, F, M> Static<G, F, M> {
    #[doc(hidden)]
    pub fn __beside<A, N>(self, arg: Static<G, A, N>) -> Pair<G, F, A, M, N> {
        Pair(self, arg)
    }
}

impl<G, F, A, M, N> Pair<G, F, A, M, N> {
    pub fn apply<R>(self) -> Static<G, R, App<A, M, N>>
    where
        (): Fits<F, A, R>,
    {
        Static::claim(App(self.0.shape, self.1.shape, PhantomData))
    }
}

/// `F = A -> R`, with a message in the user's terms.
#[diagnostic::on_unimplemented(
    message = "a term of type `{F}` cannot be applied to an argument of type `{A}`",
    label = "in this term",
    note = "only a `Fun<A, _>` takes an `A`, so no term takes itself"
)]
pub trait Fits<F, A, R> {}

/// The only impl, so inference sees through it.
#[diagnostic::do_not_recommend]
impl<A, R> Fits<Fun<A, R>, A, R> for () {}

/// What a name, a literal or a block can be in the context `G`. rustc infers `How`.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot stand in a term",
    label = "not a variable of this `term!`, a closed term, a function or a value of a base type",
    note = "to use a type of your own, write `impl BaseType for YourType {{}}`"
)]
pub trait Atom<Call, G, How> {
    type Ty;
    type Shape;
    /// The context that it was written in, apart from the binders of this macro call.
    type Needs;

    fn into_shape(self, text: &'static str) -> Self::Shape;
}

pub enum AsVariable {}
pub enum AsTerm {}
pub struct AsValue<T, How>(PhantomData<(T, How)>);

/// index x = depth here − depth at the binder of x
#[diagnostic::do_not_recommend]
impl<Call, G: Depth, A, Outer: Depth> Atom<Call, G, AsVariable> for Binder<Call, HCons<A, Outer>>
where
    G::Count: Minus<Under<Outer::Count>>,
{
    type Ty = A;
    type Shape = <G::Count as Minus<Under<Outer::Count>>>::Difference;
    type Needs = HNil;

    fn into_shape(self, _: &'static str) -> Self::Shape {
        Default::default()
    }
}

#[diagnostic::do_not_recommend]
impl<Call, G, M: StaticTerm> Atom<Call, G, AsTerm> for M {
    type Ty = M::Ty;
    type Shape = Reuse<M>;
    type Needs = M::Ctx;

    fn into_shape(self, _: &'static str) -> Reuse<M> {
        Reuse(self)
    }
}

#[diagnostic::do_not_recommend]
impl<Call, G, T, How, V: IntoValue<T, How>> Atom<Call, G, AsValue<T, How>> for V {
    type Ty = T;
    type Shape = Const<T>;
    type Needs = HNil;

    fn into_shape(self, text: &'static str) -> Const<T> {
        Const(text, Rc::new(self.into_value()))
    }
}

/// The length of a context, with [`Top`] as zero and [`Under`] as the successor.
pub trait Depth {
    type Count;
}

/// depth [] = 0
impl Depth for HNil {
    type Count = Top;
}

/// depth (A :: G) = 1 + depth G
impl<A, G: Depth> Depth for HCons<A, G> {
    type Count = Under<G::Count>;
}

pub trait Minus<N> {
    type Difference: Default;
}

/// m − 0 = m
impl<M: Default> Minus<Top> for M {
    type Difference = M;
}

/// (1 + m) − (1 + n) = m − n
impl<M: Minus<N>, N> Minus<Under<N>> for Under<M> {
    type Difference = M::Difference;
}
