//! Usage sets: which variables of its context a term uses (Swierstra, section 4).
//!
//! The lemmas are bounds, so rustc proves them by induction when it checks the impls.

use typenum::{B0, B1, UInt, UTerm, Unsigned};

use super::rules::Case;

/// No variable is used.
pub(super) type Empty = UTerm;
/// The innermost variable is not used; of the others, `U` are.
pub(super) type Skip<U> = UInt<U, B0>;
/// The innermost variable is used; of the others, `U` are.
pub(super) type Keep<U> = UInt<U, B1>;

/// The variables that are in either of two [`Usage`] sets.
pub type Union<U, V> = <U as Subset>::Union<V>;
/// A [`Usage`] set without the innermost variable.
pub type Pop<U> = <U as Subset>::Pop;

/// The variables that a term uses, as a [`typenum`] number: bit *i* is de Bruijn index *i*. Sealed.
///
/// `U0` is no variable, `U1` the innermost, `U2` the next, and `U3` both.
// Lemma: u ∪ Empty = u.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a usage set",
    note = "a usage set is a typenum number such as `U0` or `U5`, with a bit for each variable"
)]
pub trait Usage: Subset<Union<Empty> = Self> + Unsigned {}

impl Usage for Empty {}
impl<U: Usage, B: Flag> Usage for UInt<U, B> {}

#[diagnostic::on_unimplemented(message = "`Usage` cannot be implemented outside lamski")]
pub trait Subset {
    type Top: Flag;
    type Pop: Usage;
    /// Lemma: top (u ∪ v) = top u ∨ top v, and pop (u ∪ v) = pop u ∪ pop v.
    type Union<V: Usage>: Usage<Top = Or<Self::Top, V::Top>, Pop = Union<Self::Pop, V::Pop>>;
}

/// top Empty = 0;  pop Empty = Empty;  Empty ∪ v = v
impl Subset for Empty {
    type Top = B0;
    type Pop = Empty;
    type Union<V: Usage> = V;
}

/// top (u, b) = b;  pop (u, b) = u;  (u, b) ∪ v = (u ∪ pop v, b ∨ top v)
impl<U: Usage, B: Flag> Subset for UInt<U, B> {
    type Top = B;
    type Pop = U;
    type Union<V: Usage> = UInt<Union<U, V::Pop>, Or<B, V::Top>>;
}

type Or<A, B> = <A as Disjunction>::Or<B>;

/// Whether one variable is used. Lemma: b ∨ 0 = b.
pub trait Flag: Disjunction<Or<B0> = Self> + Case + typenum::Bit {}

impl Flag for B0 {}
impl Flag for B1 {}

pub trait Disjunction {
    type Or<B: Flag>: Flag;
}

/// 0 ∨ b = b
impl Disjunction for B0 {
    type Or<B: Flag> = B;
}

/// 1 ∨ b = 1
impl Disjunction for B1 {
    type Or<B: Flag> = B1;
}

/// Holds of an unset bit alone; it is there for its error message.
#[diagnostic::on_unimplemented(
    message = "the innermost variable cannot be dropped, because the term uses it",
    label = "only an unused variable can leave the context"
)]
pub trait Unused {}

#[diagnostic::do_not_recommend]
impl Unused for B0 {}
