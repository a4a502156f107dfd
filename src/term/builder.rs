//! Builds a term bottom-up.

use std::sync::Arc;

use super::{
    Apply, Atom, Budget, CombTerm, Combinator, Exhausted, Graph, Index, Name, Names, Node, NodeId,
    Term, Word, Writer, footprint, mirror,
};

/// Builds a [`Term`] from its leaves up, in constant time a node. A [`Part`] may be used many times.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    /// Children precede parents.
    nodes: Vec<Node>,
    names: Arc<Names>,
}

/// A subterm under construction. It has a meaning only in the [`Builder`] that made it;
/// another may panic on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part(pub(crate) NodeId);

impl Builder {
    /// An empty builder.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// A de Bruijn index, from 0. If it reaches past every binder, it is a free variable.
    pub fn var(&mut self, index: u32) -> Part {
        self.push(Node::Var(Index(index)))
    }

    /// A free variable, unless `name` would not read back as one, like `S`, `3` or `a b`.
    pub fn free(&mut self, name: &str) -> Option<Part> {
        let name = Word::is_variable(name).then(|| self.intern(name))?;
        Some(self.push(Node::Atom(Atom::Free(name))))
    }

    /// A combinator.
    pub fn combinator(&mut self, combinator: Combinator) -> Part {
        self.push(Node::combinator(combinator))
    }

    /// An abstraction, which binds index 0 of `body`.
    pub fn lam(&mut self, body: Part) -> Part {
        self.push(Node::Lam(None, body.0))
    }

    /// An application.
    pub fn app(&mut self, fun: Part, arg: Part) -> Part {
        self.push(Node::App(fun.0, arg.0))
    }

    /// A copy of `term`. Its free variables stay free.
    pub fn embed(&mut self, term: &Term) -> Part {
        for node in mirror(term.nodes(), self.nodes.len()) {
            let node = node.map_name(|name| self.intern(term.names().get(name)));
            self.nodes.push(node);
        }
        Part(NodeId::at(self.nodes.len() - 1))
    }

    /// The term with this root. A part that is used twice counts twice against the budget.
    pub fn finish(&self, root: Part, budget: &Budget) -> Result<Term, Exhausted> {
        let nodes = &self.nodes[..=root.0.position()];
        unshare(nodes, tree_size(nodes, |_| 1), &self.names, budget)
    }

    /// The combinator term with this root, which must reach no binder and no bound variable.
    pub(crate) fn finish_comb(self, root: Part) -> CombTerm {
        CombTerm::new(self.nodes, root.0, &self.names)
    }

    /// The right-hand side of a combinator's rule, with these indices for its arguments.
    pub(crate) fn right_side(
        &mut self,
        combinator: Combinator,
        indices: impl Iterator<Item = u32>,
    ) -> Part {
        let args: Vec<Part> =
            indices.take(combinator.arity() as usize).map(|index| self.var(index)).collect();
        combinator.contract(&args, self)
    }

    /// A builder in which the [`Name`]s of another term stay valid.
    pub(crate) fn with_names(names: &Arc<Names>) -> Builder {
        Builder { nodes: Vec::new(), names: Arc::clone(names) }
    }

    pub(crate) fn intern(&mut self, word: &str) -> Name {
        self.names.find(word).unwrap_or_else(|| Arc::make_mut(&mut self.names).intern(word))
    }

    #[inline]
    pub(crate) fn push(&mut self, node: Node) -> Part {
        self.nodes.push(node);
        Part(NodeId::at(self.nodes.len() - 1))
    }

    pub(crate) fn footprint(&self) -> u64 {
        footprint(&self.nodes) + self.names.footprint()
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn graph(&self, root: Part) -> Graph<'_> {
        Graph { nodes: &self.nodes, names: &self.names, root: root.0 }
    }
}

impl Apply for Builder {
    type Value = Part;

    fn combinator(&mut self, combinator: Combinator) -> Part {
        Builder::combinator(self, combinator)
    }

    fn app(&mut self, fun: Part, arg: Part) -> Part {
        Builder::app(self, fun, arg)
    }
}

/// The nodes that the last of `nodes` has as a tree, up to `u64::MAX`. Children precede parents.
pub(super) fn tree_size(nodes: &[Node], weight: impl Fn(Node) -> u64) -> u64 {
    let mut sizes: Vec<u64> = Vec::with_capacity(nodes.len());
    for &node in nodes {
        let below = match node {
            Node::Lam(_, body) => sizes[body.position()],
            Node::App(fun, arg) => sizes[fun.position()].saturating_add(sizes[arg.position()]),
            Node::Var(_) | Node::Atom(_) => 0,
        };
        sizes.push(below.saturating_add(weight(node)));
    }
    sizes.pop().unwrap_or(0)
}

/// Writes the last of `nodes` out as a tree of this size, if the budget allows.
pub(super) fn unshare(
    nodes: &[Node],
    size: u64,
    names: &Arc<Names>,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    budget.check_size(size)?;
    let mut writer = Writer::with_names(names);
    writer.reserve(size as usize);
    writer.copy(Graph { nodes, names, root: NodeId::at(nodes.len() - 1) });
    Ok(writer.finish())
}
