//! Text in which each repeated subterm is named once: Lourier's table of constants.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Printer;
use crate::term::{Atom, Graph, Name, Names, Node, NodeId, Sharing, Term, Writer, mirror};

/// `term` may be a tree in prefix order, or shared with children before parents.
pub(crate) fn write(term: Graph<'_>, printer: Printer) -> String {
    let mut sharing = Sharing::default();
    let root = if term.root == NodeId(0) {
        sharing.intern_all(mirror(term.nodes, 0))[term.nodes.len() - 1]
    } else {
        sharing.intern_all(term.nodes.iter().copied())[term.root.position()]
    };
    let mut names = term.names.clone();
    let constants = name_constants(sharing.nodes(), &mut names);
    let by_node: FxHashMap<NodeId, Name> = constants.iter().copied().collect();
    let names = Arc::new(names);
    let print = |id: NodeId| printer.print(&cut(&sharing, id, &by_node, &names));
    if constants.is_empty() {
        return print(root);
    }
    let lines: Vec<String> = constants
        .iter()
        .map(|&(id, name)| format!("{} = {}", names.get(name), print(id)))
        .collect();
    format!("let {}\nin {}", lines.join(";\n    "), print(root))
}

/// Names the inner nodes that have two parents and no variable bound outside them.
fn name_constants(nodes: &[Node], names: &mut Names) -> Vec<(NodeId, Name)> {
    let mut parents: Vec<u8> = vec![0; nodes.len()];
    let mut binders_needed: Vec<u32> = Vec::with_capacity(nodes.len());
    for &node in nodes {
        node.map_links(|child| {
            parents[child.position()] = parents[child.position()].saturating_add(1);
            child
        });
        let needed = |id: NodeId| binders_needed[id.position()];
        binders_needed.push(match node {
            Node::Var(index) => index.0 + 1,
            Node::Atom(_) => 0,
            Node::Lam(_, body) => needed(body).saturating_sub(1),
            Node::App(fun, arg) => needed(fun).max(needed(arg)),
        });
    }
    let mut constants = Vec::new();
    let mut words = (1_u64..).map(|number| format!("c{number}"));
    for (position, node) in nodes.iter().enumerate() {
        let is_inner = matches!(node, Node::Lam(..) | Node::App(..));
        if is_inner && parents[position] > 1 && binders_needed[position] == 0 {
            let word = words.find(|word| names.find(word).is_none()).unwrap_or_default();
            constants.push((NodeId::at(position), names.intern(&word)));
        }
    }
    constants
}

/// The subterm at `root`, with a name in the place of each constant below it.
fn cut(
    sharing: &Sharing,
    root: NodeId,
    constants: &FxHashMap<NodeId, Name>,
    names: &Arc<Names>,
) -> Term {
    let mut writer = Writer::with_names(names);
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        let constant = constants.get(&id).filter(|_| id != root);
        let node = constant.map_or(sharing.node(id), |&name| Node::Atom(Atom::Free(name)));
        writer.push(node);
        match node {
            Node::Lam(_, body) => pending.push(body),
            Node::App(fun, arg) => pending.extend([arg, fun]),
            Node::Var(_) | Node::Atom(_) => {}
        }
    }
    writer.finish()
}
