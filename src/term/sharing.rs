//! Hash-consing: equal subterms are one node.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Apply, Combinator, Node, NodeId};

/// Nodes, each stored once, so that ids are equal exactly when subterms are.
/// Children precede parents.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sharing {
    nodes: Vec<Node>,
    table: HashTable<NodeId>,
}

impl Sharing {
    pub(crate) fn intern(&mut self, node: Node) -> NodeId {
        let Sharing { nodes, table } = self;
        let hash = FxBuildHasher.hash_one(node);
        if let Some(&id) = table.find(hash, |id| nodes[id.position()] == node) {
            return id;
        }
        let id = NodeId::at(nodes.len());
        nodes.push(node);
        table.insert_unique(hash, id, |id| FxBuildHasher.hash_one(nodes[id.position()]));
        id
    }

    /// Interns nodes whose children precede them, and gives the id of each.
    pub(crate) fn intern_all(&mut self, nodes: &[Node]) -> Vec<NodeId> {
        let mut ids: Vec<NodeId> = Vec::with_capacity(nodes.len());
        for node in nodes {
            ids.push(self.intern(node.map_links(|id| ids[id.position()])));
        }
        ids
    }

    #[inline]
    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.nodes[id.position()]
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

impl Apply for Sharing {
    type Value = NodeId;

    fn combinator(&mut self, combinator: Combinator) -> NodeId {
        self.intern(Node::combinator(combinator))
    }

    fn app(&mut self, fun: NodeId, arg: NodeId) -> NodeId {
        self.intern(Node::App(fun, arg))
    }
}
