//! Gets rid of the few nodes of a result that nothing links to. Moving all the others up would take
//! a fifth of the time of a translation, so a hole is filled with a copy of an atom where it can be.

use super::code::COMMON;
use crate::term::{Node, NodeId};

/// Children precede parents, and the common atoms come first.
pub(super) fn remove(nodes: &mut Vec<Node>, mut holes: Vec<u32>) {
    holes.sort_unstable();
    let filled = fill(nodes, &holes);
    close(nodes, &holes[filled..]);
    nodes.shrink_to_fit();
}

/// Turns links to common atoms into links to copies in earlier holes. Tells how many it filled.
fn fill(nodes: &mut [Node], holes: &[u32]) -> usize {
    // The first link that is met to each atom stays, so that the original is no new hole.
    let mut is_linked = [false; COMMON.len()];
    let mut parent = 0;
    for (filled, &hole) in holes.iter().enumerate() {
        parent = parent.max(hole as usize);
        let atom = loop {
            parent += 1;
            let Some(node) = nodes.get_mut(parent) else { return filled };
            if let Node::App(fun, _) = node
                && let Some(is_linked) = is_linked.get_mut(fun.position())
                && std::mem::replace(is_linked, true)
            {
                break std::mem::replace(fun, NodeId(hole));
            }
        };
        nodes[hole as usize] = nodes[atom.position()];
    }
    holes.len()
}

/// Moves the later nodes up.
fn close(nodes: &mut Vec<Node>, holes: &[u32]) {
    let Some(&first) = holes.first() else { return };
    let mut holes = holes.iter().peekable();
    let mut moved: Vec<NodeId> = Vec::with_capacity(nodes.len() - first as usize);
    let mut kept = first as usize;
    for position in first..nodes.len() as u32 {
        moved.push(NodeId::at(kept));
        if holes.next_if_eq(&&position).is_none() {
            let relink = |id: NodeId| id.0.checked_sub(first).map_or(id, |at| moved[at as usize]);
            nodes[kept] = nodes[position as usize].map_links(relink);
            kept += 1;
        }
    }
    nodes.truncate(kept);
}
