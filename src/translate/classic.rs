//! The rules for S, K and I, and for B and C: Swierstra's "A correct-by-construction conversion
//! to combinators", sections 3 and 4, with Curry's K and eta rules as options.

use std::hint::select_unpredictable;

use super::bracket::{Move, Rules};
use super::cells::Cells;
use super::code::{Id, OpenCode};
use crate::term::Combinator::{I, K};
use crate::term::{Atom, Folded, Level, Router};

#[inline(always)]
fn identity<C: OpenCode>(code: &mut C) -> Move<C::Value> {
    Move::Done((code.combinator(I), "[x] x = I"))
}

#[inline(always)]
pub(super) fn constant<C: OpenCode>(code: &mut C, body: C::Value) -> Move<C::Value> {
    Move::Done((code.call(K, &[body]), "[x] M = K M, x not in M"))
}

#[inline]
pub(super) fn eta<T>(fun: T) -> Move<T> {
    Move::Done((fun, "[x] M x = M, x not in M"))
}

/// `ski`: K on leaves only.
pub(super) struct Leaves;

impl Rules<Cells<'_>> for Leaves {
    const REVISITS: bool = true;

    #[inline(always)]
    fn choose(&mut self, code: &mut Cells<'_>, x: Level, body: Id) -> Move<Id> {
        match code.as_app(body) {
            Some((fun, arg)) => Move::Split(Router::S, fun, arg),
            None if code.has(body, x) => identity(code),
            None => constant(code, body),
        }
    }
}

/// `ski-k`, `ski-eta`, `bcks` and `bcks-eta`.
pub(super) struct Classic<const ETA: bool, const B_AND_C: bool>;

impl<C: OpenCode, const ETA: bool, const B_AND_C: bool> Rules<C> for Classic<ETA, B_AND_C> {
    #[inline(always)]
    fn choose(&mut self, code: &mut C, x: Level, body: C::Value) -> Move<C::Value> {
        if !code.has(body, x) {
            return constant(code, body);
        }
        let Some((fun, arg)) = code.take_app(body) else { return identity(code) };
        let (in_fun, in_arg) = (code.has(fun, x), code.has(arg, x));
        if ETA && !in_fun & (arg == C::variable(x)) {
            return eta(fun);
        }
        let router = select_unpredictable(in_arg, Router::S, Router::C);
        let router = select_unpredictable(in_fun, router, Router::B);
        Move::Split(if B_AND_C { router } else { Router::S }, fun, arg)
    }
}

/// `ski-value`: K on values only. By value, `K M` would evaluate `M` before `x` is given.
#[derive(Default)]
pub(super) struct ByValue {
    /// For each cell so far: `None` if evaluating it takes a step, else how many arguments it can
    /// take without one.
    rooms: Vec<Option<u32>>,
}

impl ByValue {
    fn room(&self, id: Id) -> Option<u32> {
        id.age().map_or(Some(0), |age| self.rooms[age])
    }

    fn is_value(&mut self, code: &Cells<'_>, id: Id) -> bool {
        for cell in code.cells_from(self.rooms.len()) {
            self.rooms.push(match cell {
                Folded::Atom(Atom::Combinator(head)) => u32::try_from(head.arity() - 1).ok(),
                Folded::App(fun, arg) => {
                    self.room(arg).and(self.room(fun)).and_then(|room| room.checked_sub(1))
                }
                _ => Some(0),
            });
        }
        self.room(id).is_some()
    }
}

impl Rules<Cells<'_>> for ByValue {
    fn choose(&mut self, code: &mut Cells<'_>, x: Level, body: Id) -> Move<Id> {
        if !code.has(body, x) && self.is_value(code, body) {
            constant(code, body)
        } else {
            Leaves.choose(code, x, body)
        }
    }
}
