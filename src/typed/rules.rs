//! Bracket abstraction, three ways (Swierstra, sections 3 and 4).
//!
//! Nothing here can put indices on a term, so a rule that changes the context, the type or the
//! usage set does not compile. `.ci/mutate` plants such rules to show it.

use frunk::HCons;

use super::comb::Body::{Unused, Waiting};
use super::comb::{Body, Rules};
use super::usage::{Empty, Keep, Pop, Union};
use super::{Comb, Fun, Usage};

/// `[x] M`, where x is the innermost variable. The signature is the preservation theorem.
pub(super) fn bracket<Algorithm: Rules, G, A, T, U: Usage>(
    term: Comb<HCons<A, G>, T, U>,
) -> Comb<G, Fun<A, T>, Pop<U>> {
    term.take_out::<Algorithm>().into_function()
}

impl<G, A> Body<G, A, A, Keep<Empty>> {
    /// `[x] x = I`
    pub(super) fn variable() -> Self {
        Waiting(Comb::i())
    }
}

impl<G, A, T, U: Usage> Body<G, A, T, U> {
    /// `[x] M = K M`, if x is not in M
    fn into_function(self) -> Comb<G, Fun<A, T>, Pop<U>> {
        match self {
            Unused(term) => Comb::k().app(term),
            Waiting(function) => function,
        }
    }
}

/// Section 3. No application counts as unused, so K falls on leaves only.
pub(super) enum Ski {}

impl Rules for Ski {
    /// `[x] (M N) = S ([x] M) ([x] N)`
    fn app<G, A, T, R, U: Usage, V: Usage>(
        fun: Body<G, A, Fun<T, R>, U>,
        arg: Body<G, A, T, V>,
    ) -> Body<G, A, R, Union<U, V>> {
        Waiting(Comb::s().app(fun.into_function()).app(arg.into_function()))
    }
}

/// Section 4. The variable goes only to the side that uses it.
pub(super) enum Bcks {}

impl Rules for Bcks {
    /// ```text
    /// [x] (M N) = K (M N)              if x is in neither
    ///           = B M ([x] N)          if x is in N only
    ///           = C ([x] M) N          if x is in M only
    ///           = S ([x] M) ([x] N)    if x is in both
    /// ```
    fn app<G, A, T, R, U: Usage, V: Usage>(
        fun: Body<G, A, Fun<T, R>, U>,
        arg: Body<G, A, T, V>,
    ) -> Body<G, A, R, Union<U, V>> {
        match (fun, arg) {
            (Unused(m), Unused(n)) => Unused(m.app(n)),
            (Unused(m), Waiting(n)) => Waiting(Comb::b().app(m).app(n)),
            (Waiting(m), Unused(n)) => Waiting(Comb::c().app(m).app(n)),
            (Waiting(m), Waiting(n)) => Waiting(Comb::s().app(m).app(n)),
        }
    }
}

/// Section 4, with eta.
pub(super) enum BcksEta {}

impl Rules for BcksEta {
    /// `[x] (M N)`, as without eta
    fn app<G, A, T, R, U: Usage, V: Usage>(
        fun: Body<G, A, Fun<T, R>, U>,
        arg: Body<G, A, T, V>,
    ) -> Body<G, A, R, Union<U, V>> {
        Bcks::app(fun, arg)
    }

    /// `[x] (M x) = M`, if x is not in M
    fn app_to_variable<G, A, R, U: Usage>(
        fun: Body<G, A, Fun<A, R>, U>,
    ) -> Body<G, A, R, Union<U, Keep<Empty>>> {
        match fun {
            Unused(m) => Waiting(m),
            uses_x => Bcks::app_to_variable(uses_x),
        }
    }
}
