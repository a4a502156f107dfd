//! Induction over a combinator term: the pattern matching that Agda has built in.
//!
//! Each case is a generic function, so rustc checks it once for all contexts, types and usage sets.
//! Its parameters have no bounds that could tell one type from another. So, as Agda and Haskell
//! do, we run it with the indices erased, and get what it would give at the real ones.

use frunk::HCons;

use super::Comb;
use crate::typed::code::{Code, Op};
use crate::typed::usage::{Empty, Keep, Pop, Union};
use crate::typed::{Fun, Usage};

/// A `Comb<HCons<A, G>, T, U>` from which the innermost variable, x, has been taken out.
pub enum Body<G, A, T, U: Usage> {
    /// It did not use x, and is the term itself.
    Unused(Comb<G, T, Pop<U>>),
    /// It is now a function that waits for x.
    Waiting(Comb<G, Fun<A, T>, Pop<U>>),
}

/// The case of bracket abstraction in which algorithms differ.
pub trait Rules {
    /// `[x] (M N)`
    fn app<G, A, T, R, U: Usage, V: Usage>(
        fun: Body<G, A, Fun<T, R>, U>,
        arg: Body<G, A, T, V>,
    ) -> Body<G, A, R, Union<U, V>>;

    /// `[x] (M x)`, which is an application like any other unless an algorithm says otherwise.
    fn app_to_variable<G, A, R, U: Usage>(
        fun: Body<G, A, Fun<A, R>, U>,
    ) -> Body<G, A, R, Union<U, Keep<Empty>>> {
        Self::app(fun, Body::variable())
    }
}

impl<G, A, T, U: Usage> Comb<HCons<A, G>, T, U> {
    /// Takes the innermost variable out, from the leaves up.
    pub(in crate::typed) fn take_out<Algorithm: Rules>(self) -> Body<G, A, T, U> {
        fold::<Algorithm>(self.code).reindex()
    }
}

/// Stands for every context and type.
enum Erased {}

type ErasedBody = Body<Erased, Erased, Erased, Empty>;

fn fold<Algorithm: Rules>(code: Code) -> ErasedBody {
    let atom = |op: Op| Body::Unused(Comb::assume(Code::leaf(op)));
    let variable = || Body::<Erased, Erased, _, _>::variable().reindex();
    // `None` is x itself.
    let body = code.fold_applications(
        |leaf| match leaf {
            Op::Var(0) => None,
            Op::Var(index) => Some(atom(Op::Var(index - 1))),
            closed => Some(atom(closed)),
        },
        |fun: Option<ErasedBody>, arg: Option<ErasedBody>| {
            let fun: Body<Erased, Erased, Fun<Erased, Erased>, Empty> =
                fun.unwrap_or_else(variable).reindex();
            Some(match arg {
                Some(arg) => Algorithm::app(fun, arg),
                None => Algorithm::app_to_variable(fun).reindex(),
            })
        },
    );
    body.unwrap_or_else(variable)
}

impl<G, A, T, U: Usage> Body<G, A, T, U> {
    fn reindex<H, B, R, V: Usage>(self) -> Body<H, B, R, V> {
        match self {
            Body::Unused(term) => Body::Unused(Comb::assume(term.code)),
            Body::Waiting(term) => Body::Waiting(Comb::assume(term.code)),
        }
    }
}
