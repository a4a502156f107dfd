//! Types a term while it is written in prefix order, one node at a time.

use super::unifier::{Mark, Ty, Unifier};
use super::walker::Token;
use crate::generate::grammar::Leaves;
use crate::term::Type;

#[derive(Clone, Debug)]
pub(super) struct Checker {
    unifier: Unifier,
    /// The principal type of each combinator leaf.
    schemes: Vec<Type>,
    /// The type of the next node, then of each argument that waits, innermost last.
    goals: Vec<Ty>,
    /// The types of the variables, by level. Those past the current depth are stale.
    scope: Vec<Ty>,
    history: Vec<Undo>,
}

#[derive(Clone, Copy, Debug)]
struct Undo {
    mark: Mark,
    goal: Ty,
    other_goals: u32,
    /// The entry of `scope` that a binder replaced.
    shadowed: Option<(u32, Ty)>,
}

impl Checker {
    /// Checks against a requested type, or else infers.
    pub(super) fn new(leaves: Leaves, requested: Option<&Type>) -> Checker {
        let mut unifier = Unifier::default();
        let root = match requested {
            Some(ty) => unifier.rigid(ty),
            None => unifier.unknown(),
        };
        let schemes = leaves.types();
        Checker { unifier, schemes, goals: vec![root], scope: Vec::new(), history: Vec::new() }
    }

    /// Adds a node, unless that leaves the term without a type.
    #[inline]
    pub(super) fn push(&mut self, token: Token) -> bool {
        let Some(goal) = self.goals.pop() else { return false };
        let mark = self.unifier.mark();
        let mut undo = Undo { mark, goal, other_goals: self.goals.len() as u32, shadowed: None };
        let fits = match token {
            Token::Var(level) => self.unifier.unify(goal, self.scope[level.position()]),
            Token::Atom(number) => {
                let ty = self.unifier.instance(&self.schemes[number as usize]);
                self.unifier.unify(goal, ty)
            }
            Token::App | Token::Call(_) => {
                let arg = self.unifier.unknown();
                let fun = self.unifier.arrow(arg, goal);
                self.goals.extend([arg, fun]);
                !matches!(token, Token::Call(depth) if !self.has_head(fun, depth))
            }
            Token::Lam(level) | Token::Outer(level) => {
                let sides = match token {
                    Token::Lam(_) => self.unifier.split(goal),
                    _ => Some((self.unifier.unknown(), goal)),
                };
                if let Some((variable, body)) = sides {
                    match self.scope.get_mut(level.position()) {
                        Some(entry) => {
                            undo.shadowed = Some((level.0, std::mem::replace(entry, variable)));
                        }
                        None => self.scope.push(variable),
                    }
                    self.goals.push(body);
                }
                sides.is_some()
            }
        };
        if fits {
            self.history.push(undo);
        } else {
            self.revert(undo);
        }
        fits
    }

    /// Whether some variable, given enough arguments, might have this type. Without this look
    /// ahead, every way to size the arguments of a call would be tried before its head.
    fn has_head(&mut self, ty: Ty, depth: u32) -> bool {
        let (needed, result) = self.unifier.result(ty);
        self.scope[..depth as usize].iter().rev().any(|&head| match self.unifier.result(head) {
            (_, None) => true,
            (arity, base) => arity >= needed && (result.is_none() || result == base),
        })
    }

    /// The steps that unification has taken since the last call.
    #[inline]
    pub(super) fn take_steps(&mut self) -> u64 {
        const WORK_PER_STEP: u64 = 8;
        let steps = self.unifier.work / WORK_PER_STEP;
        self.unifier.work %= WORK_PER_STEP;
        steps
    }

    /// Takes back the last node.
    #[inline]
    pub(super) fn pop(&mut self) {
        if let Some(undo) = self.history.pop() {
            self.revert(undo);
        }
    }

    #[inline]
    fn revert(&mut self, undo: Undo) {
        self.unifier.undo(undo.mark);
        self.goals.truncate(undo.other_goals as usize);
        self.goals.push(undo.goal);
        if let Some((level, ty)) = undo.shadowed {
            self.scope[level as usize] = ty;
        }
    }
}

/// Decides whether the principal type of a whole term, grounded, is a given type.
#[derive(Clone, Debug)]
pub(super) struct GroundCheck {
    checker: Checker,
    inferred: Ty,
    ground: Ty,
}

impl GroundCheck {
    pub(super) fn new(leaves: Leaves, ground: &Type) -> GroundCheck {
        let mut checker = Checker::new(leaves, None);
        GroundCheck { inferred: checker.goals[0], ground: checker.unifier.rigid(ground), checker }
    }

    pub(super) fn accepts(&mut self, mut tokens: impl Iterator<Item = Token>) -> bool {
        let fits = tokens.all(|token| self.checker.push(token)) && {
            self.checker.unifier.ground();
            self.checker.unifier.unify(self.inferred, self.ground)
        };
        while !self.checker.history.is_empty() {
            self.checker.pop();
        }
        fits
    }
}
