//! Combinator terms.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::builder::{tree_size, unshare};
use super::compact::reachable;
use super::{Atom, Budget, Combinator, Exhausted, Graph, Layer, Names, Node, NodeId, Term};

/// A term of combinators, free variables and applications.
///
/// Subterms may be shared, so an exponentially large term can be sized, compared, or printed in
/// the `shared` format without being written out. `==` does not see the sharing.
#[derive(Clone)]
pub struct CombTerm {
    /// Only `Atom` and `App`. Children precede parents, the root is last and reaches them all.
    nodes: Vec<Node>,
    names: Arc<Names>,
    node_count: u64,
}

impl CombTerm {
    /// Keeps those of `nodes` that `root` reaches. Children must precede parents.
    pub(crate) fn new(nodes: Vec<Node>, root: NodeId, names: &Arc<Names>) -> CombTerm {
        let nodes = reachable(nodes, root.0, |node, link| node.map_links(|id| NodeId(link(id.0))));
        CombTerm::from_reached(nodes, None, names)
    }

    /// For nodes that the last of them all reaches, whose `node_count` may be known.
    pub(crate) fn from_reached(
        nodes: Vec<Node>,
        node_count: Option<u64>,
        names: &Arc<Names>,
    ) -> CombTerm {
        debug_assert!(node_count.is_none_or(|count| count == tree_size(&nodes, |_| 1)));
        debug_assert!(nodes.iter().all(|node| matches!(node, Node::Atom(_) | Node::App(..))));
        let node_count = node_count.unwrap_or_else(|| tree_size(&nodes, |_| 1));
        CombTerm { nodes, names: Arc::clone(names), node_count }
    }

    /// The number of combinator occurrences, or `u64::MAX` if there are more.
    pub fn size(&self) -> u64 {
        tree_size(&self.nodes, |node| u64::from(matches!(node, Node::Atom(Atom::Combinator(_)))))
    }

    /// The number of leaves and applications, or `u64::MAX` if there are more.
    pub fn node_count(&self) -> u64 {
        self.node_count
    }

    /// The distinct combinators that occur, in order.
    pub fn combinators(&self) -> Vec<Combinator> {
        self.graph().combinators().collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The same term with the sharing written out, if the budget allows.
    pub fn to_term(&self, budget: &Budget) -> Result<Term, Exhausted> {
        unshare(&self.nodes, self.node_count, &self.names, budget)
    }

    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph { nodes: &self.nodes, names: &self.names, root: NodeId::at(self.nodes.len() - 1) }
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(crate) fn names(&self) -> &Arc<Names> {
        &self.names
    }

    /// Combines the nodes bottom-up, each shared node once.
    pub(crate) fn fold<'a, T: Clone>(&'a self, mut combine: impl FnMut(Layer<'a, T>) -> T) -> T {
        let mut done: Vec<T> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            done.push(combine(Layer::of(node, 0, &self.names, |id| done[id.position()].clone())));
        }
        done.swap_remove(self.nodes.len() - 1)
    }
}

impl From<Combinator> for CombTerm {
    fn from(combinator: Combinator) -> CombTerm {
        CombTerm::from_reached(vec![Node::combinator(combinator)], None, &Arc::default())
    }
}

impl PartialEq for CombTerm {
    fn eq(&self, other: &CombTerm) -> bool {
        let mut classes: FxHashMap<Layer<'_, u32>, u32> = FxHashMap::default();
        let [this, that] = [self, other].map(|term| {
            term.fold(|layer| {
                let fresh = classes.len() as u32;
                *classes.entry(layer).or_insert(fresh)
            })
        });
        this == that
    }
}

impl Eq for CombTerm {}

impl Hash for CombTerm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fold(|layer: Layer<'_, u64>| FxBuildHasher.hash_one(layer)));
    }
}
