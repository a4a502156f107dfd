//! Functions as values, and the ways in for Rust's own.

use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use super::SimpleType;

/// The function type `A -> B`. Its values are Rust closures, and are called like them: `f(x)`.
pub struct Fun<A, B>(Rc<dyn Fn(A) -> B>);

impl<A, B> Fun<A, B> {
    /// A function of one argument. For several, see [`fun`].
    pub fn new(function: impl Fn(A) -> B + 'static) -> Fun<A, B> {
        Fun(Rc::new(function))
    }

    /// Like `self(arg)`, but where a function is expected it also takes a plain closure.
    pub fn call<How>(&self, arg: impl IntoValue<A, How>) -> B {
        self(arg.into_value())
    }
}

impl<A, B> Deref for Fun<A, B> {
    type Target = dyn Fn(A) -> B;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl<A, B> Clone for Fun<A, B> {
    fn clone(&self) -> Fun<A, B> {
        Fun(Rc::clone(&self.0))
    }
}

impl<A, B> fmt::Debug for Fun<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fun").finish_non_exhaustive()
    }
}

/// Curries a Rust function or closure of one to four arguments.
///
/// ```
/// let add = lamski::typed::fun(|a: i64, b: i64| a + b);
/// assert_eq!(add(2)(3), 5);
/// ```
pub fn fun<A, B, How>(function: impl IntoValue<Fun<A, B>, How>) -> Fun<A, B> {
    function.into_value()
}

/// What can stand for a value of type `T`: the value itself or, for a [`Fun`], a Rust function of
/// one to four arguments. rustc infers `How`. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a value of type `{T}`",
    note = "to use a type of your own, write `impl BaseType for YourType {{}}`"
)]
pub trait IntoValue<T, How>: Convert<T, How> {}

#[diagnostic::do_not_recommend]
impl<V: Convert<T, How>, T, How> IntoValue<T, How> for V {}

pub trait Convert<T, How> {
    fn into_value(self) -> T;
}

impl<T: SimpleType> Convert<T, ()> for T {
    fn into_value(self) -> T {
        self
    }
}

impl<F: Fn(A) -> R + 'static, A, R> Convert<Fun<A, R>, (A,)> for F {
    fn into_value(self) -> Fun<A, R> {
        Fun::new(self)
    }
}

/// Takes the first argument, and leaves the others to the impl with one fewer.
macro_rules! curry {
    ($rest_type:ty; $($arg:ident: $ty:ident),+) => {
        impl<F, A, $($ty,)+ R> Convert<Fun<A, $rest_type>, (A, $($ty),+)> for F
        where
            F: Fn(A, $($ty),+) -> R + 'static,
            A: Clone + 'static,
            $($ty: Clone + 'static,)+
        {
            fn into_value(self) -> Fun<A, $rest_type> {
                let function = Rc::new(self);
                Fun::new(move |first: A| {
                    let function = Rc::clone(&function);
                    let rest = move |$($arg: $ty),+| function(first.clone(), $($arg),+);
                    Convert::<$rest_type, ($($ty,)+)>::into_value(rest)
                })
            }
        }
    };
}

curry!(Fun<B, R>; b: B);
curry!(Fun<B, Fun<C, R>>; b: B, c: C);
curry!(Fun<B, Fun<C, Fun<D, R>>>; b: B, c: C, d: D);
