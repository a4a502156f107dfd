//! `bcks-eta` with all the abstractions of an application done at once, which builds no open term
//! and is twice as fast. It gives the very term that [`Classic`](super::classic::Classic) derives:
//! abstracting every variable of `R ([x] M) ([x] N)` is applying `R`, then the two sides' codes.

use super::code::{Code, Id, VARIABLE};
use super::semantic::{Open, Rules, route};
use super::uses::{Routes, Run};
use crate::term::Combinator::{B, I};
use crate::term::{Exhausted, Router};

pub(super) struct Curry;

/// The code of a term that is its outermost variable itself, once the others are abstracted.
/// It stands for I, but eta applies to `M x` and not to `M (I x)`, whose code is I too.
const ITSELF: Id = Id(VARIABLE);

impl Rules for Curry {
    #[inline(always)]
    fn variable(&self, _: &mut impl Code<Value = Id>) -> Id {
        ITSELF
    }

    #[inline(always)]
    fn close(&self, code: &mut impl Code<Value = Id>, d: Id) -> Id {
        let identity = code.combinator(I);
        if d == ITSELF { identity } else { d }
    }

    #[inline(always)]
    fn lift(&self, code: &mut impl Code<Value = Id>, mut c: Id, d: Open) -> Result<Id, Exhausted> {
        let is_eta = (d.code == ITSELF) & (d.variables > 0);
        for _ in u32::from(is_eta)..d.variables {
            c = code.call(B, &[c]);
        }
        code.check_budget()?;
        if is_eta {
            return Ok(c);
        }
        let d = self.close(code, d.code);
        Ok(code.app(c, d))
    }

    #[inline(always)]
    fn apply(
        &self,
        code: &mut impl Code<Value = Id>,
        mut fun: Open,
        mut arg: Open,
        routes: impl Routes,
    ) -> Result<Id, Exhausted> {
        for router in routes.routers() {
            if fun.variables == 0 {
                break;
            }
            if (router == Router::B) & (arg.variables == 1) & (arg.code == ITSELF) {
                return Ok(fun.code);
            }
            route(self, code, Run { router, width: 1 }, &mut fun, &mut arg)?;
        }
        self.lift(code, fun.code, arg)
    }
}
