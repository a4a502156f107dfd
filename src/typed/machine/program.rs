//! A term made ready for the machine.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Dynamic;
use crate::term::{Atom, Budget, Combinator, Exhausted, Node, NodeId, Term};
use crate::typed::code::Code;

pub(super) struct Program {
    /// The term, root first, then the definition of each combinator that it holds.
    /// Every atom is an `Atom::Outer`.
    pub(super) nodes: Vec<Node>,
    /// The environment, then the constants.
    pub(super) outer: Vec<Dynamic>,
}

impl Program {
    pub(super) fn load(
        code: &Code,
        mut outer: Vec<Dynamic>,
        budget: &Budget,
    ) -> Result<Program, Exhausted> {
        budget.check_size(code.len() as u64)?;
        let (term, constants) = code.open(outer.len());
        outer.extend(constants.iter().map(|constant| constant.value.clone()));
        let mut nodes = term.nodes().to_vec();
        let mut roots: FxHashMap<Combinator, Node> = FxHashMap::default();
        for (position, &node) in term.nodes().iter().enumerate() {
            let Node::Atom(Atom::Combinator(combinator)) = node else { continue };
            if let Entry::Vacant(root) = roots.entry(combinator) {
                let start = nodes.len();
                let definition = Term::definition(combinator, budget)?;
                budget.check_size((start + definition.node_count()) as u64)?;
                let moved = |id: NodeId| NodeId::at(start + id.position());
                nodes.extend(definition.nodes().iter().map(|node| node.map_links(moved)));
                root.insert(nodes[start]);
            }
            nodes[position] = roots[&combinator];
        }
        Ok(Program { nodes, outer })
    }
}
