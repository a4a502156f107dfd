//! The traversals. They see a shared node once for each place where it stands.

use std::convert::Infallible;

use super::{Atom, Combinator, Index, Names, Node, NodeId};

/// A borrowed term or subterm, which may share nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Graph<'a> {
    pub(crate) nodes: &'a [Node],
    pub(crate) names: &'a Names,
    pub(crate) root: NodeId,
}

/// What a node is to its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Root,
    Body,
    Fun,
    Arg,
}

/// Where a node stands. The depth counts the binders between it and the root of the traversal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) id: NodeId,
    pub(crate) depth: u32,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Before the children. A leaf has no other phase.
    Enter,
    /// After the children.
    Leave,
}

/// A node whose children have been folded.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Folded<T> {
    Var(Index),
    Atom(Atom),
    Lam(T),
    App(T, T),
}

impl<'a> Graph<'a> {
    #[inline]
    pub(crate) fn node(self, id: NodeId) -> Node {
        self.nodes[id.position()]
    }

    pub(crate) fn at(self, root: NodeId) -> Graph<'a> {
        Graph { root, ..self }
    }

    /// The combinators in the whole store, as often as they are stored.
    pub(crate) fn combinators(self) -> impl Iterator<Item = Combinator> {
        self.nodes.iter().filter_map(|node| match *node {
            Node::Atom(Atom::Combinator(combinator)) => Some(combinator),
            _ => None,
        })
    }

    /// The head of the root's application spine, and its arguments in order.
    pub(crate) fn unwind(self) -> (NodeId, Vec<NodeId>) {
        let (mut head, mut args) = (self.root, Vec::new());
        while let Node::App(fun, arg) = self.node(head) {
            args.push(arg);
            head = fun;
        }
        args.reverse();
        (head, args)
    }

    /// Every node, parents first, left to right.
    pub(crate) fn walk(self) -> impl Iterator<Item = (Place, Node)> + 'a {
        self.visits::<false>().map(|(_, place, node)| (place, node))
    }

    /// Like [`Graph::walk`], and each inner node again after its children.
    pub(crate) fn tour(self) -> impl Iterator<Item = (Phase, Place, Node)> + 'a {
        self.visits::<true>()
    }

    fn visits<const LEAVE: bool>(self) -> impl Iterator<Item = (Phase, Place, Node)> + 'a {
        let mut next = Some((Phase::Enter, Place { id: self.root, depth: 0, role: Role::Root }));
        let mut pending: Vec<(Phase, Place)> = Vec::new();
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let (phase, place) = next.take().or_else(|| pending.pop())?;
                let node = self.node(place.id);
                let enter = |id, depth, role| (Phase::Enter, Place { id, depth, role });
                if phase == Phase::Enter && matches!(node, Node::Lam(..) | Node::App(..)) && LEAVE {
                    pending.push((Phase::Leave, place));
                }
                match (phase, node) {
                    (Phase::Enter, Node::Lam(_, body)) => {
                        next = Some(enter(body, place.depth + 1, Role::Body));
                    }
                    (Phase::Enter, Node::App(fun, arg)) => {
                        pending.push(enter(arg, place.depth, Role::Arg));
                        next = Some(enter(fun, place.depth, Role::Fun));
                    }
                    _ => {}
                }
                Some((phase, place, node))
            },
        )
    }

    /// Combines the nodes bottom-up, left to right, and stops at the first error.
    #[inline(always)]
    pub(crate) fn try_fold<T, E>(
        self,
        mut combine: impl FnMut(Place, Folded<T>) -> Result<T, E>,
    ) -> Result<T, E> {
        // The ancestors of `place`, and the value of each function whose argument it is in.
        let mut above: Vec<(NodeId, Role)> = stack(self.nodes.len());
        let mut funs: Vec<T> = stack(self.nodes.len());
        let mut place = Place { id: self.root, depth: 0, role: Role::Root };
        loop {
            let mut value = loop {
                let (id, depth, role) = match self.node(place.id) {
                    Node::Var(index) => break combine(place, Folded::Var(index))?,
                    Node::Atom(atom) => break combine(place, Folded::Atom(atom))?,
                    Node::Lam(_, body) => (body, place.depth + 1, Role::Body),
                    Node::App(fun, _) => (fun, place.depth, Role::Fun),
                };
                above.push((place.id, place.role));
                place = Place { id, depth, role };
            };
            loop {
                let Some(&(id, role)) = above.last() else { return Ok(value) };
                if place.role == Role::Fun
                    && let Node::App(_, arg) = self.node(id)
                {
                    funs.push(value);
                    (place.id, place.role) = (arg, Role::Arg);
                    break;
                }
                above.pop();
                value = if place.role == Role::Arg
                    && let Some(fun) = funs.pop()
                {
                    place = Place { id, role, ..place };
                    combine(place, Folded::App(fun, value))?
                } else {
                    place = Place { id, role, depth: place.depth - 1 };
                    combine(place, Folded::Lam(value))?
                };
            }
        }
    }

    pub(crate) fn fold<T>(self, mut combine: impl FnMut(Place, Folded<T>) -> T) -> T {
        let Ok(result) = self.try_fold(|place, folded| Ok::<T, Infallible>(combine(place, folded)));
        result
    }
}

/// A stack with room for a deep term. Room that is never used costs nothing, and growing copies.
fn stack<T>(nodes: usize) -> Vec<T> {
    const MAX_BYTES: usize = 16 << 20;
    Vec::with_capacity(nodes.min(MAX_BYTES / size_of::<T>().max(1)))
}
