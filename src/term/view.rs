//! How users take a term apart.

use super::{Atom, Combinator, Folded, Names, Node, NodeId, Term};

/// One node of a term, with a `T` in the place of each child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer<'a, T> {
    /// A de Bruijn index, from 0. One that reaches past every binder is a free variable.
    Var(u32),
    /// A free variable with a name.
    Free(&'a str),
    /// A combinator.
    Combinator(Combinator),
    /// An abstraction, with its body.
    Lam(T),
    /// An application, with its function and argument.
    App(T, T),
}

impl<'a, T> Layer<'a, T> {
    pub(crate) fn of(
        node: Node,
        depth: u32,
        names: &'a Names,
        mut child: impl FnMut(NodeId) -> T,
    ) -> Layer<'a, T> {
        match node {
            Node::Var(index) => Layer::Var(index.0),
            Node::Atom(atom) => Layer::of_atom(atom, depth, names),
            Node::Lam(_, body) => Layer::Lam(child(body)),
            Node::App(fun, arg) => Layer::App(child(fun), child(arg)),
        }
    }

    pub(crate) fn of_atom(atom: Atom, depth: u32, names: &'a Names) -> Layer<'a, T> {
        match atom {
            Atom::Combinator(combinator) => Layer::Combinator(combinator),
            Atom::Free(name) => Layer::Free(names.get(name)),
            Atom::Outer(index) => Layer::Var(index.saturating_add(depth)),
        }
    }
}

/// A place in a [`Term`], from which to go down.
#[derive(Clone, Copy)]
pub struct Subterm<'a> {
    term: &'a Term,
    id: NodeId,
    depth: u32,
}

impl<'a> Subterm<'a> {
    /// The node at this place.
    pub fn layer(self) -> Layer<'a, Subterm<'a>> {
        let node = self.term.graph().node(self.id);
        let depth = self.depth + u32::from(matches!(node, Node::Lam(..)));
        Layer::of(node, self.depth, self.term.names(), |id| Subterm { id, depth, ..self })
    }

    /// How many nodes come before this one in prefix order. Errors and traces point with it.
    pub fn position(self) -> usize {
        self.id.position()
    }
}

impl std::fmt::Debug for Subterm<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Subterm").field("position", &self.position()).finish_non_exhaustive()
    }
}

impl Term {
    /// The whole term, as a place from which to go down.
    pub fn root(&self) -> Subterm<'_> {
        Subterm { term: self, id: NodeId(0), depth: 0 }
    }

    /// Combines the nodes bottom-up, from left to right, without recursion.
    pub fn fold<'a, T>(&'a self, mut combine: impl FnMut(Layer<'a, T>) -> T) -> T {
        self.graph().fold(|place, folded| {
            combine(match folded {
                Folded::Var(index) => Layer::Var(index.0),
                Folded::Atom(atom) => Layer::of_atom(atom, place.depth, self.names()),
                Folded::Lam(body) => Layer::Lam(body),
                Folded::App(fun, arg) => Layer::App(fun, arg),
            })
        })
    }
}
