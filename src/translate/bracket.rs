//! Bracket abstraction: `[x] M` is a term without `x` such that `([x] M) x = M`.
//! Lambdas are removed from the inside out. This is the recursion; the rules are elsewhere.

use super::code::{Code, Id};
use super::derivation::{Rewrite, Step};
use crate::term::{Apply, Exhausted, Folded, Level, NodeId, Router};

/// The right-hand side of a rule, and the rule as `--explain` shows it.
pub(super) type Named = (Id, &'static str);

/// What a rule makes of `[x] M`.
pub(super) enum Move {
    Done(Named),
    /// `M` is this application: abstract the sides to which the router sends `x`, and join them.
    Split(Router, Id, Id),
    /// Abstract another term, which is beta-eta-equal to `M`.
    Rewrite(Named),
}

pub(super) trait Rules {
    /// Whether the rules go into closed subterms, so that shared ones are worth remembering.
    const REVISITS: bool = false;

    fn choose(&mut self, code: &mut Code<'_>, x: Level, body: Id) -> Move;

    #[inline]
    fn join(&self, code: &mut Code<'_>, router: Router, left: Id, right: Id) -> Named {
        route(code, router, left, right)
    }
}

#[inline]
pub(super) fn route(code: &mut Code<'_>, router: Router, left: Id, right: Id) -> Named {
    let rule = match router {
        Router::S => "[x] M N = S ([x] M) ([x] N)",
        Router::B => "[x] M N = B M ([x] N), x not in M",
        Router::C => "[x] M N = C ([x] M) N, x not in N",
    };
    (code.call(router.combinator(1), &[left, right]), rule)
}

pub(super) fn translate(code: &mut Code<'_>, rules: impl Rules) -> Result<Id, Exhausted> {
    let mut abstractor = Abstractor { rules, tasks: Vec::new(), known: Vec::new() };
    code.source.graph().try_fold(|place, folded| {
        let translation = match folded {
            Folded::Var(index) => Id::variable(index.level(place.depth)),
            Folded::Atom(atom) => code.atom(atom),
            Folded::App(fun, arg) => code.app(fun, arg),
            Folded::Lam(body) => abstractor.run(code, place.id, Level(place.depth), body)?,
        };
        code.note_translation(place.id, translation);
        Ok(translation)
    })
}

/// What is left to do with the abstraction of a part of `body`.
enum Task {
    /// It is the left operand of S, whose right one is still to be abstracted.
    ThenRight {
        body: Id,
        right: Id,
    },
    JoinRight {
        body: Id,
        router: Router,
        left: Id,
    },
    JoinLeft {
        body: Id,
        right: Id,
    },
}

struct Abstractor<R> {
    rules: R,
    tasks: Vec<Task>,
    /// When nodes are shared: the abstraction of each, by a variable it lacks and by its own.
    known: Vec<[Option<Id>; 2]>,
}

impl<R: Rules> Abstractor<R> {
    fn run(
        &mut self,
        code: &mut Code<'_>,
        lambda: NodeId,
        x: Level,
        body: Id,
    ) -> Result<Id, Exhausted> {
        let mut result = self.descend(code, lambda, x, body)?;
        while let Some(task) = self.tasks.pop() {
            let (body, joined) = match task {
                Task::ThenRight { body, right } => {
                    self.tasks.push(Task::JoinRight { body, router: Router::S, left: result });
                    result = self.descend(code, lambda, x, right)?;
                    continue;
                }
                Task::JoinRight { body, router, left } => {
                    (body, self.rules.join(code, router, left, result))
                }
                Task::JoinLeft { body, right } => {
                    (body, self.rules.join(code, Router::C, result, right))
                }
            };
            result = self.conclude(code, lambda, x, body, joined)?;
        }
        Ok(result)
    }

    /// Goes down to the first subterm that a rule finishes, and leaves tasks for the way up.
    #[inline(always)]
    fn descend(
        &mut self,
        code: &mut Code<'_>,
        lambda: NodeId,
        x: Level,
        mut body: Id,
    ) -> Result<Id, Exhausted> {
        loop {
            if let Some(result) = self.memory(code, x, body).and_then(|slot| *slot) {
                return Ok(result);
            }
            let (task, next) = match self.rules.choose(code, x, body) {
                Move::Done(named) => return self.conclude(code, lambda, x, body, named),
                Move::Split(Router::S, left, right) => (Task::ThenRight { body, right }, left),
                Move::Split(Router::C, left, right) => (Task::JoinLeft { body, right }, left),
                Move::Split(router, left, right) => (Task::JoinRight { body, router, left }, right),
                Move::Rewrite((after, rule)) => {
                    code.note_rewrite(Rewrite { lambda, before: body, after });
                    code.note_step(Step { source: lambda, rule, before: body, after });
                    code.check_budget()?;
                    body = after;
                    continue;
                }
            };
            self.tasks.push(task);
            body = next;
        }
    }

    #[inline(always)]
    fn conclude(
        &mut self,
        code: &mut Code<'_>,
        lambda: NodeId,
        x: Level,
        body: Id,
        (after, rule): Named,
    ) -> Result<Id, Exhausted> {
        if let Some(slot) = self.memory(code, x, body) {
            *slot = Some(after);
        }
        code.note_step(Step { source: lambda, rule, before: body, after });
        code.check_budget()?;
        Ok(after)
    }

    #[inline]
    fn memory(&mut self, code: &Code<'_>, x: Level, body: Id) -> Option<&mut Option<Id>> {
        let age = body.age().filter(|_| R::REVISITS && code.is_sharing())?;
        self.known.resize(self.known.len().max(age + 1), [None; 2]);
        Some(&mut self.known[age][usize::from(code.has(body, x))])
    }
}
