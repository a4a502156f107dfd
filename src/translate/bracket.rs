//! Bracket abstraction: `[x] M` is a term without `x` such that `([x] M) x = M`.
//! Lambdas are removed from the inside out. This is the recursion; the rules are elsewhere.

use std::hint::select_unpredictable;

use super::code::{OpenCode, room};
use super::derivation::{Rewrite, Step};
use crate::term::{Exhausted, Folded, Level, NodeId, Router, Term};

/// The right-hand side of a rule, and the rule as `--explain` shows it.
pub(super) type Named<T> = (T, &'static str);

/// What a rule makes of `[x] M`.
pub(super) enum Move<T> {
    Done(Named<T>),
    /// `M` is this application: abstract the sides to which the router sends `x`, and join them.
    Split(Router, T, T),
    /// Abstract another term, which is beta-eta-equal to `M`.
    Rewrite(Named<T>),
}

pub(super) trait Rules<C: OpenCode> {
    /// Whether the rules go into closed subterms, so that shared ones are worth remembering.
    const REVISITS: bool = false;

    fn choose(&mut self, code: &mut C, x: Level, body: C::Value) -> Move<C::Value>;

    #[inline(always)]
    fn join(
        &self,
        code: &mut C,
        router: Router,
        left: C::Value,
        right: C::Value,
    ) -> Named<C::Value> {
        route(code, router, left, right)
    }
}

#[inline(always)]
pub(super) fn route<C: OpenCode>(
    code: &mut C,
    router: Router,
    left: C::Value,
    right: C::Value,
) -> Named<C::Value> {
    let rule = match router {
        Router::S => "[x] M N = S ([x] M) ([x] N)",
        Router::B => "[x] M N = B M ([x] N), x not in M",
        Router::C => "[x] M N = C ([x] M) N, x not in N",
    };
    let head = code.router(router);
    (code.spine(head, &[left, right]), rule)
}

pub(super) fn translate<C: OpenCode>(
    source: &Term,
    code: &mut C,
    rules: impl Rules<C>,
) -> Result<C::Value, Exhausted> {
    let mut abstractor =
        Abstractor { rules, tasks: Vec::with_capacity(room(source) / 4), bodies: Vec::new() };
    source.graph().try_fold(
        #[inline(always)]
        |place, folded| {
            let translation = match folded {
                Folded::Var(index) => C::variable(index.level(place.depth)),
                Folded::Atom(atom) => code.atom(atom),
                Folded::App(fun, arg) => code.app(fun, arg),
                Folded::Lam(body) => abstractor.run(code, place.id, Level(place.depth), body)?,
            };
            code.note_translation(place.id, translation);
            Ok(translation)
        },
    )
}

/// What is left to do with the abstraction of one side of an application.
#[derive(Clone, Copy)]
#[repr(Rust, packed(2))]
struct Task<T> {
    router: Router,
    /// The router's other operand.
    other: T,
    /// Whether that is the right side under S, and is still to be abstracted.
    is_pending: bool,
}

/// Routers follow no pattern that a processor could guess, so this takes no branch.
#[inline(always)]
fn swap_if<T: Copy>(condition: bool, a: T, b: T) -> (T, T) {
    (select_unpredictable(condition, b, a), select_unpredictable(condition, a, b))
}

struct Abstractor<C: OpenCode, R> {
    rules: R,
    tasks: Vec<Task<C::Value>>,
    /// The application of each task, if the store keeps it.
    bodies: Vec<C::Value>,
}

impl<T: Copy + Eq, C: OpenCode<Value = T>, R: Rules<C>> Abstractor<C, R> {
    #[inline(always)]
    fn run(&mut self, code: &mut C, lambda: NodeId, x: Level, mut body: T) -> Result<T, Exhausted> {
        'down: loop {
            let mut result = self.descend(code, lambda, x, body)?;
            while let Some(Task { router, other, is_pending }) = self.tasks.pop() {
                if is_pending {
                    self.tasks.push(Task { router, other: result, is_pending: false });
                    body = other;
                    continue 'down;
                }
                let (left, right) = swap_if(router == Router::C, other, result);
                let joined = self.rules.join(code, router, left, right);
                if C::KEEPS_TERMS
                    && let Some(body) = self.bodies.pop()
                {
                    Self::conclude(code, lambda, x, body, joined);
                }
                code.check_budget()?;
                result = joined.0;
            }
            code.check_budget()?;
            return Ok(result);
        }
    }

    /// Goes down to the first subterm that a rule finishes, and leaves tasks for the way up.
    #[inline(always)]
    fn descend(
        &mut self,
        code: &mut C,
        lambda: NodeId,
        x: Level,
        mut body: T,
    ) -> Result<T, Exhausted> {
        loop {
            if R::REVISITS
                && let Some(&mut Some(result)) = code.memory(x, body)
            {
                return Ok(result);
            }
            let (task, next) = match self.rules.choose(code, x, body) {
                Move::Done(named) => {
                    Self::conclude(code, lambda, x, body, named);
                    return Ok(named.0);
                }
                Move::Split(router, left, right) => {
                    let (next, other) = swap_if(router == Router::B, left, right);
                    (Task { router, other, is_pending: router == Router::S }, next)
                }
                Move::Rewrite((after, rule)) => {
                    code.note_rewrite(Rewrite { lambda, before: body, after });
                    code.note_step(Step { source: lambda, rule, before: body, after });
                    code.check_budget()?;
                    body = after;
                    continue;
                }
            };
            if C::KEEPS_TERMS {
                self.bodies.push(body);
            }
            self.tasks.push(task);
            body = next;
        }
    }

    #[inline(always)]
    fn conclude(code: &mut C, lambda: NodeId, x: Level, body: T, (after, rule): Named<T>) {
        if R::REVISITS
            && let Some(slot) = code.memory(x, body)
        {
            *slot = Some(after);
        }
        code.note_step(Step { source: lambda, rule, before: body, after });
    }
}
