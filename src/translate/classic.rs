//! The rules for S, K and I, and for B and C: Swierstra's "A correct-by-construction conversion
//! to combinators", sections 3 and 4, with Curry's K and eta rules as options.

use super::bracket::{Move, Rules};
use super::code::Code;
use crate::term::Combinator::{I, K};
use crate::term::{Apply, Atom, Level, Node, NodeId, Router};

#[inline]
pub(super) fn constant(code: &mut Code<'_>, body: NodeId) -> Move {
    Move::Done((code.call(K, &[body]), "[x] M = K M, x not in M"))
}

#[inline]
pub(super) fn eta(fun: NodeId) -> Move {
    Move::Done((fun, "[x] M x = M, x not in M"))
}

/// `ski`: K on leaves only.
pub(super) struct Leaves;

impl Rules for Leaves {
    const REVISITS: bool = true;

    #[inline]
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: NodeId) -> Move {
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
    #[inline]
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: NodeId) -> Move {
        if !code.has(body, x) {
            return constant(code, body);
        }
        let Some((fun, arg)) = code.as_app(body) else { return Leaves.choose(code, x, body) };
        match (code.has(fun, x), code.has(arg, x)) {
            (false, _) if self.eta && code.is_variable(arg, x) => eta(fun),
            (false, _) if self.b_and_c => Move::Split(Router::B, fun, arg),
            (_, false) if self.b_and_c => Move::Split(Router::C, fun, arg),
            _ => Move::Split(Router::S, fun, arg),
        }
    }
}

/// `ski-value`: K on values only. By value, `K M` would evaluate `M` before `x` is given.
#[derive(Default)]
pub(super) struct ByValue {
    /// For each node so far: `None` if evaluating it takes a step, else how many more arguments
    /// it can take without one.
    room: Vec<Option<u8>>,
}

impl ByValue {
    fn is_value(&mut self, code: &Code<'_>, id: NodeId) -> bool {
        for position in self.room.len()..=id.position() {
            self.room.push(match code.node(NodeId::at(position)) {
                Node::Atom(Atom::Combinator(combinator)) => {
                    Some(u8::try_from(combinator.arity() - 1).unwrap_or(u8::MAX))
                }
                Node::App(fun, arg) => self.room[arg.position()]
                    .and(self.room[fun.position()])
                    .and_then(|room| room.checked_sub(1)),
                _ => Some(0),
            });
        }
        self.room[id.position()].is_some()
    }
}

impl Rules for ByValue {
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: NodeId) -> Move {
        if !code.has(body, x) && self.is_value(code, body) {
            constant(code, body)
        } else {
            Leaves.choose(code, x, body)
        }
    }
}
