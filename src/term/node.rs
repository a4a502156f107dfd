//! The nodes that terms are made of.

use super::{Combinator, Name};

/// The position of a node in its vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

impl NodeId {
    pub(crate) fn at(position: usize) -> NodeId {
        NodeId(position as u32)
    }

    pub(crate) fn position(self) -> usize {
        self.0 as usize
    }
}

/// A bound variable, as the number of binders between it and its own. The innermost is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Index(pub(crate) u32);

/// A bound variable, as the number of binders outside its own. The outermost is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Level(pub(crate) u32);

impl Index {
    /// The largest that the notations read. A depth can be added to it without overflow.
    pub(crate) const MAX: u32 = (1 << 31) - 1;

    pub(crate) fn new(value: u64) -> Option<Index> {
        (value <= Index::MAX.into()).then_some(Index(value as u32))
    }

    /// The level of this variable, seen from under `depth` binders.
    pub(crate) fn level(self, depth: u32) -> Level {
        Level(depth - 1 - self.0)
    }
}

impl Level {
    /// The index of this variable, seen from under `depth` binders.
    pub(crate) fn index(self, depth: u32) -> Index {
        Index(depth - 1 - self.0)
    }

    pub(crate) fn position(self) -> usize {
        self.0 as usize
    }
}

/// A leaf that no binder touches, so engines pass it along as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    Combinator(Combinator),
    Free(Name),
    /// A free variable without a name: the de Bruijn index that it would have at the root.
    Outer(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Var(Index),
    Atom(Atom),
    /// The name is only a hint for printing.
    Lam(Option<Name>, NodeId),
    App(NodeId, NodeId),
}

impl Node {
    pub(crate) const fn combinator(combinator: Combinator) -> Node {
        Node::Atom(Atom::Combinator(combinator))
    }

    /// The de Bruijn index of a variable without a name, bound or free, under `depth` binders.
    pub(crate) fn index_at(self, depth: u32) -> Option<u64> {
        match self {
            Node::Var(index) => Some(index.0.into()),
            Node::Atom(Atom::Outer(index)) => Some(u64::from(index) + u64::from(depth)),
            _ => None,
        }
    }

    pub(crate) fn last_child(self) -> Option<NodeId> {
        match self {
            Node::Lam(_, last) | Node::App(_, last) => Some(last),
            Node::Var(_) | Node::Atom(_) => None,
        }
    }

    /// The same node, with its links passed through `relink`.
    pub(crate) fn map_links(self, mut relink: impl FnMut(NodeId) -> NodeId) -> Node {
        match self {
            Node::Lam(name, body) => Node::Lam(name, relink(body)),
            Node::App(fun, arg) => Node::App(relink(fun), relink(arg)),
            leaf => leaf,
        }
    }

    /// The same node, with its name passed through `rename`.
    pub(crate) fn map_name(self, rename: impl FnOnce(Name) -> Name) -> Node {
        match self {
            Node::Lam(name, body) => Node::Lam(name.map(rename), body),
            Node::Atom(Atom::Free(name)) => Node::Atom(Atom::Free(rename(name))),
            other => other,
        }
    }
}

/// A tree in prefix order, turned round so that children come first, to be stored from `start` on.
pub(crate) fn mirror(tree: &[Node], start: usize) -> impl Iterator<Item = Node> {
    let root = (start + tree.len() - 1) as u32;
    tree.iter().rev().map(move |node| node.map_links(|id| NodeId(root - id.0)))
}
