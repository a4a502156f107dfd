//! The tree scheme: a lambda term as a tree of about its own size.
//!
//! | Term | Tree |
//! |---|---|
//! | index 0 | leaf |
//! | index `k > 0` | `(k, leaf)` |
//! | `λM` | `(leaf, M)` |
//! | `M N` | `(M + 1, N + 1)` |

use super::{Forest, Tree};
use crate::rank::RankError;
use crate::rank::indices::{index, pure};
use crate::term::{Atom, Budget, Folded, Index, Term, Writer};

impl Forest {
    /// The rank of a term as a tree, in linear time. The term is read as by [`rank`](crate::rank::rank).
    pub fn rank(&mut self, term: &Term, budget: &Budget) -> Result<Tree, RankError> {
        let mut meter = budget.meter();
        pure(term, budget)?.graph().try_fold(|place, folded| {
            meter.spend(1)?;
            self.check_memory(0, budget)?;
            Ok(match folded {
                Folded::Var(index) => self.variable(index),
                Folded::Atom(Atom::Outer(outer)) => self.variable(Index(outer + place.depth)),
                Folded::Atom(_) => unreachable!("a pure term has no other atom"),
                Folded::Lam(body) => self.node(Tree::LEAF, body),
                Folded::App(fun, arg) => {
                    let (fun, arg) = (self.successor(fun), self.successor(arg));
                    self.node(fun, arg)
                }
            })
        })
    }

    fn variable(&mut self, index: Index) -> Tree {
        match self.small(index.0.into()) {
            Tree::LEAF => Tree::LEAF,
            positive => self.node(positive, Tree::LEAF),
        }
    }

    /// The term whose rank is this tree, in time linear in the term.
    pub fn unrank(&mut self, tree: Tree, budget: &Budget) -> Result<Term, RankError> {
        let (mut writer, mut meter) = (Writer::default(), budget.meter());
        let mut pending = vec![tree];
        while let Some(tree) = pending.pop() {
            meter.spend(1)?;
            budget.check_size(writer.len() as u64 + 1)?;
            self.check_memory(0, budget)?;
            match self.children(tree) {
                None => writer.var(Index(0)),
                Some((Tree::LEAF, body)) => {
                    writer.lam(None);
                    pending.push(body);
                }
                Some((positive, Tree::LEAF)) => {
                    writer.var(index(&self.facts(positive).magnitude.value().unwrap_or(u64::MAX))?);
                }
                Some((fun, arg)) => {
                    writer.app();
                    pending.extend([arg, fun].into_iter().filter_map(|t| self.predecessor(t)));
                }
            }
        }
        Ok(writer.finish())
    }
}
