//! Hash-consing: equal subterms are one node.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Apply, Combinator, Node, NodeId};

const NEARBY: usize = 4;
const VACANT: NodeId = NodeId(u32::MAX);

/// Nodes, each stored once, so that ids are equal exactly when subterms are.
/// Children precede parents.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sharing {
    nodes: Vec<Node>,
    /// For each node, the first few nodes whose youngest child it is. Work stays among young nodes,
    /// so these are in the cache, where a large table would not be.
    parents: Vec<[NodeId; NEARBY]>,
    /// The leaves, and the parents for which there was no room.
    table: HashTable<NodeId>,
}

impl Sharing {
    pub(crate) fn intern(&mut self, node: Node) -> NodeId {
        let Sharing { nodes, parents, table } = self;
        let fresh = NodeId::at(nodes.len());
        let is_it = |id: &NodeId| nodes[id.position()] == node;
        let nearby: &mut [NodeId] = match node {
            Node::App(fun, arg) => &mut parents[fun.max(arg).position()],
            Node::Lam(_, body) => &mut parents[body.position()],
            Node::Var(_) | Node::Atom(_) => &mut [],
        };
        let id = match nearby.iter_mut().find(|id| **id == VACANT || is_it(id)) {
            Some(slot) => {
                *slot = fresh.min(*slot);
                *slot
            }
            None => {
                let hash = |id: &NodeId| FxBuildHasher.hash_one(nodes[id.position()]);
                *table.entry(FxBuildHasher.hash_one(node), is_it, hash).or_insert(fresh).get()
            }
        };
        if id == fresh {
            nodes.push(node);
            parents.push([VACANT; NEARBY]);
        }
        id
    }

    /// Interns nodes whose children precede them, and gives the id of each.
    pub(crate) fn intern_all(&mut self, nodes: impl Iterator<Item = Node>) -> Vec<NodeId> {
        let mut ids: Vec<NodeId> = Vec::with_capacity(nodes.size_hint().0);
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
