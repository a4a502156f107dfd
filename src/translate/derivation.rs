//! The record of a translation. It is data only: what checks it shares nothing with what wrote it.

use crate::term::{Index, Level, Node, NodeId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Derivation {
    /// Combinator terms, children before parents. A `Var` holds its *level*: see [`Derivation::variable`].
    pub(crate) nodes: Vec<Node>,
    /// For each node of the source, its translation.
    pub(crate) translations: Vec<NodeId>,
    /// The rules applied, each after those that it depends on.
    pub(crate) steps: Vec<Step>,
    pub(crate) rewrites: Vec<Rewrite>,
}

/// How much a [`Derivation`] holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Detail {
    /// No steps, which would take most of its memory.
    #[default]
    Translations,
    Steps,
}

/// `before = after`; or, if the source node is a lambda, `[x] before = after`.
#[derive(Clone, Debug)]
pub(crate) struct Step<Id = NodeId> {
    /// The node of the source that was being translated.
    pub(crate) source: NodeId,
    pub(crate) rule: &'static str,
    pub(crate) before: Id,
    pub(crate) after: Id,
}

/// While the variable of `lambda` was abstracted, `before` was replaced by `after`.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite<Id = NodeId> {
    pub(crate) lambda: NodeId,
    pub(crate) before: Id,
    pub(crate) after: Id,
}

impl Derivation {
    /// Combinator terms have no binders to count, so their variables are levels, not indices.
    pub(crate) fn variable(level: Level) -> Node {
        Node::Var(Index(level.0))
    }

    /// The inverse of [`Derivation::variable`].
    pub(crate) fn level_of(node: Node) -> Option<Level> {
        if let Node::Var(index) = node { Some(Level(index.0)) } else { None }
    }
}
