//! The nine rules of Tromp's "Binary Lambda Calculus and Combinatory Logic", first match first.

use super::bracket::{Move, Rules};
use super::cells::Cells;
use super::classic::{constant, eta};
use super::code::{Id, OpenCode};
use super::equality::Classes;
use crate::term::Combinator::{K, S};
use crate::term::{Apply, Level, Router};

#[derive(Default)]
pub(super) struct Tromp {
    classes: Classes,
}

impl Rules<Cells<'_>> for Tromp {
    fn choose(&mut self, code: &mut Cells<'_>, x: Level, body: Id) -> Move<Id> {
        let (s, k) = (code.combinator(S), code.combinator(K));
        if ignored(code, body).is_some_and(|m| m != Id::variable(x)) {
            // Eta then gives `S K`.
            let x = Id::variable(x);
            return Move::Rewrite((code.spine(s, &[k, x]), "[x] S K M = [x] S K x"));
        }
        if !code.has(body, x) {
            return constant(code, body);
        }
        let Some((fun, arg)) = code.as_app(body) else {
            return Move::Done((code.spine(s, &[k, k]), "[x] x = S K K"));
        };
        let is_x = |id: Id| id == Id::variable(x);
        let closed = |m: Id, n: Id| code.is_closed(m) && code.is_closed(n);
        match (code.as_app(fun), code.as_app(arg)) {
            _ if is_x(arg) && !code.has(fun, x) => eta(fun),
            (Some((head, m)), _) if is_x(head) && is_x(arg) => {
                let after = code.spine(s, &[s, k, arg, m]);
                Move::Rewrite((after, "[x] x M x = [x] S S K x M"))
            }
            (_, Some((n, l))) if closed(fun, n) => {
                let abstracted = abstract_closed(code, fun);
                let rule = "[x] M (N L) = [x] S ([x] M) N L, M and N closed";
                Move::Rewrite((code.spine(s, &[abstracted, n, l]), rule))
            }
            (Some((m, n)), _) if closed(m, arg) => {
                let abstracted = abstract_closed(code, arg);
                let rule = "[x] M N L = [x] S M ([x] L) N, M and L closed";
                Move::Rewrite((code.spine(s, &[m, abstracted, n]), rule))
            }
            (Some((m, l)), Some((n, other)))
                if closed(m, n) && self.classes.are_equal(code, l, other) =>
            {
                let rule = "[x] M L (N L) = [x] S M N L, M and N closed";
                Move::Rewrite((code.spine(s, &[m, n, l]), rule))
            }
            _ => Move::Split(Router::S, fun, arg),
        }
    }
}

/// The `M` of `S K M`, which is the identity whatever `M` is.
fn ignored(code: &Cells<'_>, id: Id) -> Option<Id> {
    code.operands(id, S).filter(|&(first, _)| first.is(K)).map(|(_, m)| m)
}

/// `[x] M` for a closed `M`, by the first two rules.
fn abstract_closed(code: &mut Cells<'_>, m: Id) -> Id {
    let k = code.combinator(K);
    if ignored(code, m).is_some() { code.call(S, &[k]) } else { code.app(k, m) }
}
