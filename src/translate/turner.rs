//! Turner's "Another algorithm for bracket abstraction", with `B*` in place of `B'`.

use super::bracket::{Move, Named, Rules, route};
use super::classic::Classic;
use super::code::{Code, Id};
use crate::term::Combinator::{B, BStar, CPrime, I, SPrime};
use crate::term::{Apply, Level, Router};

pub(super) struct Turner;

impl Rules for Turner {
    #[inline(always)]
    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: Id) -> Move {
        Classic { eta: true, b_and_c: true }.choose(code, x, body)
    }

    #[inline(always)]
    fn join(&self, code: &mut Code<'_>, router: Router, left: Id, right: Id) -> Named {
        let composition = code.operands(if router == Router::B { right } else { left }, B);
        match (router, composition) {
            (Router::B, _) if right.is(I) => (left, "[x] M N = M, x not in M, [x] N = I"),
            (Router::B, Some((p, q))) => {
                (code.call(BStar, &[left, p, q]), "[x] M N = B* M p q, x not in M, [x] N = B p q")
            }
            (Router::C, Some((p, q))) => {
                (code.call(CPrime, &[p, q, right]), "[x] M N = C' p q N, x not in N, [x] M = B p q")
            }
            (Router::S, Some((p, q))) => {
                (code.call(SPrime, &[p, q, right]), "[x] M N = S' p q ([x] N), [x] M = B p q")
            }
            (_, None) => route(code, router, left, right),
        }
    }
}
