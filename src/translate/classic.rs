//! The rules for S, K and I, and for B and C: Swierstra's "A correct-by-construction conversion
//! to combinators", sections 3 and 4, with Curry's K and eta rules as options.

use super::bracket::{Move, Rules};
use super::code::{Code, Id};
use crate::term::Combinator::{I, K};
use crate::term::{Apply, Atom, Folded, Level, Router};

#[inline]
pub(super) fn constant(code: &mut Code<'_>, body: Id) -> Move {
    Move::Done((code.call(K, &[body]), "[x] M = K M, x not in M"))
}

#[inline]
pub(super) fn eta(fun: Id) -> Move {
    Move::Done((fun, "[x] M x = M, x not in M"))
}

/// `ski`: K on leaves only.
pub(super) struct Leaves;

impl Rules for Leaves {
    const REVISITS: bool = true;

    #[inline(always)]
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: Id) -> Move {
        match code.as_app(body) {
            Some((fun, arg)) => Move::Split(Router::S, fun, arg),
            None if code.has(body, x) => Move::Done((code.combinator(I), "[x] x = I")),
            None => constant(code, body),
        }
    }
}

/// `ski-k`, `ski-eta`, `bcks` and `bcks-eta`.
pub(super) struct Classic {
    pub(super) eta: bool,
    pub(super) b_and_c: bool,
}

impl Rules for Classic {
    #[inline(always)]
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: Id) -> Move {
        if !code.has(body, x) {
            return constant(code, body);
        }
        let Some((fun, arg)) = code.as_app(body) else { return Leaves.choose(code, x, body) };
        match (code.has(fun, x), code.has(arg, x)) {
            (false, _) if self.eta && arg == Id::variable(x) => eta(fun),
            (false, _) if self.b_and_c => Move::Split(Router::B, fun, arg),
            (_, false) if self.b_and_c => Move::Split(Router::C, fun, arg),
            _ => Move::Split(Router::S, fun, arg),
        }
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

    fn is_value(&mut self, code: &Code<'_>, id: Id) -> bool {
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

impl Rules for ByValue {
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: Id) -> Move {
        if !code.has(body, x) && self.is_value(code, body) {
            constant(code, body)
        } else {
            Leaves.choose(code, x, body)
        }
    }
}
