//! The types and contexts of the object language, which are Rust types.

use std::any::{TypeId, type_name};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::iter::once;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use frunk::{HCons, HNil};

use super::machine::{self, Dynamic};
use super::type_names::Description;
use super::{Budgeted, Fun};
use crate::term::Budget;

/// A Rust type that terms pass around without looking inside. One line makes yours one:
///
/// ```
/// #[derive(Clone)]
/// struct Point(f64, f64);
/// impl lamski::typed::BaseType for Point {}
/// ```
///
/// For a type of another crate, or one that is not `Clone`, use an [`Rc`] of it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a base type",
    note = "for a type of your own, write `impl BaseType for {Self} {{}}`"
)]
pub trait BaseType: Clone + 'static {}

macro_rules! base_types {
    ($(for<$($param:ident),+> $ty:ty),+) => {
        $(#[diagnostic::do_not_recommend] impl<$($param: Clone + 'static),+> BaseType for $ty {})+
    };
    ($($ty:ty),+) => { $(#[diagnostic::do_not_recommend] impl BaseType for $ty {})+ };
}

base_types!((), bool, char, f32, f64, String, &'static str);
base_types!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
base_types!(for<A> Option<A>, for<A, E> Result<A, E>, for<A> Box<A>);
base_types!(for<A> Vec<A>, for<A> VecDeque<A>, for<A> BTreeSet<A>, for<A, B> BTreeMap<A, B>);
base_types!(for<A, H> HashSet<A, H>, for<A, B, H> HashMap<A, B, H>);
base_types!(for<A, B> (A, B), for<A, B, C> (A, B, C), for<A, B, C, D> (A, B, C, D));

#[diagnostic::do_not_recommend]
impl<A: Clone + 'static, const N: usize> BaseType for [A; N] {}
#[diagnostic::do_not_recommend]
impl<A: ?Sized + 'static> BaseType for Rc<A> {}
#[diagnostic::do_not_recommend]
impl<A: ?Sized + 'static> BaseType for Arc<A> {}

/// A type that a term can have: a [`BaseType`], or a [`Fun`] between simple types. Sealed.
#[diagnostic::on_unimplemented(
    message = "a term cannot have the type `{Self}`",
    label = "not a base type, or a `Fun` between such types",
    note = "to use a type of your own, write `impl BaseType for YourType {{}}`"
)]
pub trait SimpleType: Reflect + Clone + 'static {
    /// What evaluation under a budget returns: a base type itself, and [`Budgeted`] for a function.
    type Evaluated;

    #[doc(hidden)]
    fn evaluated(value: Dynamic, budget: &Budget) -> Self::Evaluated;
}

#[diagnostic::do_not_recommend]
impl<T: BaseType> SimpleType for T {
    type Evaluated = T;

    fn evaluated(value: Dynamic, _: &Budget) -> T {
        T::from_dynamic(value)
    }
}

#[diagnostic::do_not_recommend]
impl<A: SimpleType, B: SimpleType> SimpleType for Fun<A, B> {
    type Evaluated = Budgeted<A, B>;

    fn evaluated(value: Dynamic, budget: &Budget) -> Budgeted<A, B> {
        Budgeted::new(value, budget)
    }
}

/// Phantom indices that subtyping cannot change.
pub(super) type Indices<T> = PhantomData<fn(T) -> T>;

/// Carries types and values to run time, and values back. It also seals [`SimpleType`].
#[diagnostic::on_unimplemented(
    message = "`SimpleType` cannot be implemented outside lamski",
    note = "write `impl BaseType for {Self} {{}}` instead"
)]
pub trait Reflect {
    fn describe() -> Description;
    fn into_dynamic(self) -> Dynamic;
    fn from_dynamic(value: Dynamic) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: BaseType> Reflect for T {
    fn describe() -> Description {
        Description::Base(TypeId::of::<T>(), type_name::<T>())
    }

    fn into_dynamic(self) -> Dynamic {
        Dynamic::base(Rc::new(self))
    }

    fn from_dynamic(value: Dynamic) -> T {
        let value = value.into_base().and_then(|value| value.downcast().ok());
        Rc::unwrap_or_clone(value.expect("a term evaluates to a value of its type"))
    }
}

#[diagnostic::do_not_recommend]
impl<A: SimpleType, B: SimpleType> Reflect for Fun<A, B> {
    fn describe() -> Description {
        Description::Arrow(Box::new(A::describe()), Box::new(B::describe()))
    }

    fn into_dynamic(self) -> Dynamic {
        Dynamic::host(Rc::new(move |arg| self(A::from_dynamic(arg)).into_dynamic()))
    }

    fn from_dynamic(value: Dynamic) -> Fun<A, B> {
        let callback = machine::Callback::new(value);
        Fun::new(move |arg: A| B::from_dynamic(callback.call(arg.into_dynamic())))
    }
}

/// The types of the variables in scope, as a [`frunk::HList`] with the innermost first. Sealed.
///
/// A value of the list is an environment: it holds a value for each variable.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a context",
    note = "a context is an `HList![…]` of base types and `Fun`s"
)]
pub trait Context: Entries + Clone + 'static {}

impl Context for HNil {}
impl<A: SimpleType, G: Context> Context for HCons<A, G> {}

/// Lists a context at run time, innermost first. It also seals [`Context`].
#[diagnostic::on_unimplemented(message = "`Context` cannot be implemented outside lamski")]
pub trait Entries {
    const COUNT: usize;
    fn types() -> Vec<Description>;
    fn values(self) -> Vec<Dynamic>;
}

impl Entries for HNil {
    const COUNT: usize = 0;

    fn types() -> Vec<Description> {
        Vec::new()
    }

    fn values(self) -> Vec<Dynamic> {
        Vec::new()
    }
}

impl<A: SimpleType, G: Context> Entries for HCons<A, G> {
    const COUNT: usize = 1 + G::COUNT;

    fn types() -> Vec<Description> {
        once(A::describe()).chain(G::types()).collect()
    }

    fn values(self) -> Vec<Dynamic> {
        once(self.head.into_dynamic()).chain(self.tail.values()).collect()
    }
}

/// Holds of the empty context alone; it is there for its error message.
#[diagnostic::on_unimplemented(
    message = "this term is open, but a closed term is needed",
    label = "it has free variables",
    note = "give their values with `eval_in`, or bind them with `lam`"
)]
pub trait NoVariables: Context {
    const ENVIRONMENT: Self;
}

#[diagnostic::do_not_recommend]
impl NoVariables for HNil {
    const ENVIRONMENT: HNil = HNil;
}
