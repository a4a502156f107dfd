//! Turner's "Another algorithm for bracket abstraction", with `B*` in place of `B'`.

use std::hint::select_unpredictable;

use super::bracket::{Move, Named, Rules, route};
use super::classic::Classic;
use super::code::OpenCode;
use crate::term::Combinator::{BStar, CPrime, SPrime};
use crate::term::{Level, Router};

pub(super) struct Turner;

impl<C: OpenCode> Rules<C> for Turner {
    #[inline(always)]
    fn choose(&mut self, code: &mut C, x: Level, body: C::Value) -> Move<C::Value> {
        Classic::<true, true>.choose(code, x, body)
    }

    #[inline(always)]
    fn join(
        &self,
        code: &mut C,
        router: Router,
        left: C::Value,
        right: C::Value,
    ) -> Named<C::Value> {
        let composition =
            code.take_composition(select_unpredictable(router == Router::B, right, left));
        match (router, composition) {
            (_, None) if C::is_identity(right) & (router == Router::B) => {
                (left, "[x] M N = M, x not in M, [x] N = I")
            }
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
