//! Builds a term top-down.

use std::sync::Arc;

use super::{Atom, Graph, Index, Name, Names, Node, NodeId, Term};

/// Takes the nodes of a term in prefix order: a parent, then its children from left to right.
#[derive(Clone, Debug, Default)]
pub(crate) struct Writer {
    nodes: Vec<Node>,
    names: Arc<Names>,
    /// Applications that still wait for their argument, each with its depth.
    waiting: Vec<(NodeId, u32)>,
    depth: u32,
    complete: bool,
}

impl Writer {
    /// A writer in which the [`Name`]s of another term stay valid.
    pub(crate) fn with_names(names: &Arc<Names>) -> Writer {
        Writer { names: Arc::clone(names), ..Writer::default() }
    }

    pub(crate) fn reserve(&mut self, nodes: usize) {
        self.nodes.reserve_exact(nodes);
    }

    pub(crate) fn intern(&mut self, word: &str) -> Name {
        self.names.find(word).unwrap_or_else(|| Arc::make_mut(&mut self.names).intern(word))
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The binders above the next node.
    pub(crate) fn depth(&self) -> u32 {
        self.depth
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.complete
    }

    #[inline]
    pub(crate) fn app(&mut self) {
        let id = NodeId::at(self.nodes.len());
        self.waiting.push((id, self.depth));
        self.nodes.push(Node::App(id, id));
    }

    #[inline]
    pub(crate) fn lam(&mut self, name: Option<Name>) {
        self.nodes.push(Node::Lam(name, NodeId::at(self.nodes.len() + 1)));
        self.depth += 1;
    }

    /// An index that reaches past every binder is a free variable.
    #[inline]
    pub(crate) fn var(&mut self, index: Index) {
        self.leaf(match index.0.checked_sub(self.depth) {
            Some(outer) => Node::Atom(Atom::Outer(outer)),
            None => Node::Var(index),
        });
    }

    #[inline]
    pub(crate) fn atom(&mut self, atom: Atom) {
        self.leaf(Node::Atom(atom));
    }

    #[inline]
    fn leaf(&mut self, node: Node) {
        self.nodes.push(node);
        match self.waiting.pop() {
            Some((app, depth)) => {
                let (fun, arg) = (NodeId(app.0 + 1), NodeId::at(self.nodes.len()));
                self.nodes[app.position()] = Node::App(fun, arg);
                self.depth = depth;
            }
            None => self.complete = true,
        }
    }

    /// Writes a node like `node`. Its links are ignored.
    #[inline]
    pub(crate) fn push(&mut self, node: Node) {
        match node {
            Node::Var(index) => self.var(index),
            Node::Atom(atom) => self.atom(atom),
            Node::Lam(name, _) => self.lam(name),
            Node::App(..) => self.app(),
        }
    }

    /// Writes a whole subterm with its indices as they are. It must use this writer's names.
    pub(crate) fn copy(&mut self, subterm: Graph<'_>) {
        subterm.walk().for_each(|(_, node)| self.push(node));
    }

    /// Writes a whole term that has names of its own.
    pub(crate) fn import(&mut self, term: Graph<'_>) {
        term.walk().for_each(|(_, node)| self.push_foreign(node, term.names));
    }

    /// Like [`Writer::push`], for a node whose name is among other `names`.
    pub(crate) fn push_foreign(&mut self, node: Node, names: &Names) {
        let node = node.map_name(|name| self.intern(names.get(name)));
        self.push(node);
    }

    /// Writes the Church numeral `λf x. f (… (f x))`, which has `2 value + 3` nodes.
    pub(crate) fn numeral(&mut self, value: u64) {
        for binder in ["f", "x"] {
            let name = self.intern(binder);
            self.lam(Some(name));
        }
        for _ in 0..value {
            self.app();
            self.var(Index(1));
        }
        self.var(Index(0));
    }

    pub(crate) fn finish(self) -> Term {
        debug_assert!(self.complete, "a child is missing");
        Term { nodes: self.nodes, names: self.names, annotations: Vec::new() }
    }
}
