//! Bracket abstraction, three ways (Swierstra, sections 3 and 4).
//!
//! Nothing here can put indices on a term, so a rule that changes the context, the type or the
//! usage set does not compile. `.ci/mutate` plants such rules to show it.

use frunk::HCons;
use typenum::{B0, B1};

use super::comb::Body::{self, Unused, Waiting};
use super::usage::{Empty, Keep, Pop, Union};
use super::{Comb, Fun, Usage};

#[derive(Clone, Copy)]
pub enum Rules {
    /// Section 3, which does not look at usage sets.
    Ski,
    /// Section 4: the variable goes only to the side that uses it.
    Bcks,
    /// Section 4, with eta.
    BcksEta,
}

impl Rules {
    /// `[x] M`, where x is the innermost variable. The signature is the preservation theorem.
    pub(super) fn bracket<G, A, T, U: Usage>(
        self,
        term: Comb<HCons<A, G>, T, U>,
    ) -> Comb<G, Fun<A, T>, Pop<U>> {
        let body = match self {
            Rules::Ski => term.induct(self),
            Rules::Bcks | Rules::BcksEta => U::Top::take_out(term, self),
        };
        body.into_function()
    }

    /// ```text
    /// [x] (M N) = S ([x] M) ([x] N)    if x is in both, and always in section 3
    ///           = B M ([x] N)          if x is in N only
    ///           = C ([x] M) N          if x is in M only
    ///           = K (M N)              if x is in neither
    /// ```
    pub(super) fn app<G, A, T, R, U: Usage, V: Usage>(
        self,
        fun: Body<G, A, Fun<T, R>, U>,
        arg: Body<G, A, T, V>,
    ) -> Body<G, A, R, Union<U, V>> {
        match (self, fun, arg) {
            (Rules::Ski, m, n) => Waiting(Comb::s().app(m.into_function()).app(n.into_function())),
            (_, Waiting(m), Waiting(n)) => Waiting(Comb::s().app(m).app(n)),
            (_, Unused(m), Waiting(n)) => Waiting(Comb::b().app(m).app(n)),
            (_, Waiting(m), Unused(n)) => Waiting(Comb::c().app(m).app(n)),
            (_, Unused(m), Unused(n)) => Unused(m.app(n)),
        }
    }

    /// `[x] (M x) = M`, with eta and if x is not in M
    pub(super) fn app_to_variable<G, A, R, U: Usage>(
        self,
        fun: Body<G, A, Fun<A, R>, U>,
    ) -> Body<G, A, R, Union<U, Keep<Empty>>> {
        match (self, fun) {
            (Rules::BcksEta, Unused(m)) => Waiting(m),
            (_, m) => self.app(m, Body::variable()),
        }
    }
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

/// The case analysis on whether the usage set holds x.
pub trait Case {
    fn take_out<G, A, T, U: Usage<Top = Self>>(
        term: Comb<HCons<A, G>, T, U>,
        rules: Rules,
    ) -> Body<G, A, T, U>;
}

/// drop-lambda M = K (strengthen M)
impl Case for B0 {
    fn take_out<G, A, T, U: Usage<Top = B0>>(
        term: Comb<HCons<A, G>, T, U>,
        _: Rules,
    ) -> Body<G, A, T, U> {
        Unused(term.strengthen())
    }
}

/// keep-lambda M = \[x\] M, by induction on M
impl Case for B1 {
    fn take_out<G, A, T, U: Usage<Top = B1>>(
        term: Comb<HCons<A, G>, T, U>,
        rules: Rules,
    ) -> Body<G, A, T, U> {
        term.induct(rules)
    }
}
