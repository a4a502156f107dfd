//! Induction over a combinator term: the pattern matching that Agda has built in.
//! It is the one part of the translations that rustc takes on trust.
//!
//! Each case is a generic method of [`Rules`], so rustc checks it once for all contexts, types and usage sets.
//! Its parameters have no bounds that could tell one type from another. So, as Agda and Haskell
//! do, we run it with the indices erased, and get what it would give at the real ones.

use frunk::HCons;

use super::Comb;
use crate::typed::code::{Code, Op};
use crate::typed::rules::Rules;
use crate::typed::usage::{Empty, Pop};
use crate::typed::{Fun, Usage};

/// A `Comb<HCons<A, G>, T, U>` from which the innermost variable, x, has been taken out.
pub enum Body<G, A, T, U: Usage> {
    /// It did not use x, and is the term itself.
    Unused(Comb<G, T, Pop<U>>),
    /// It is now a function that waits for x.
    Waiting(Comb<G, Fun<A, T>, Pop<U>>),
}

impl<G, A, T, U: Usage> Comb<HCons<A, G>, T, U> {
    /// Takes the innermost variable out, from the leaves up.
    pub(in crate::typed) fn induct(self, rules: Rules) -> Body<G, A, T, U> {
        fold(self.code, rules).reindex()
    }
}

/// Stands for every context and type.
enum Erased {}

type ErasedBody = Body<Erased, Erased, Erased, Empty>;

fn fold(code: Code, rules: Rules) -> ErasedBody {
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
                Some(arg) => rules.app(fun, arg),
                None => rules.app_to_variable(fun).reindex(),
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
