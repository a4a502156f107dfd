//! Contracts every eta redex in two passes.

use crate::term::{Folded, Level, Node, NodeId, Term, Writer};

/// What a subterm has become.
#[derive(Clone, Copy, Debug)]
enum Contracted {
    Variable(NodeId, Level),
    /// An application. Its entry in the table of applications tells the rest.
    Application(u32),
    Other,
}

/// The eta normal form. If the term is beta-normal, so is the result.
pub(crate) fn contract(term: &Term) -> Term {
    let dropped = redex_nodes(term);
    let mut writer = Writer::with_names(term.names());
    // For each binder in scope, its level in the result.
    let mut levels: Vec<Level> = Vec::new();
    for (place, node) in term.graph().walk() {
        levels.truncate(place.depth as usize);
        if let Node::Lam(..) = node {
            levels.push(Level(writer.depth()));
        }
        match node {
            _ if dropped[place.id.position()] => {}
            Node::Var(index) => {
                writer.var(levels[index.level(place.depth).position()].index(writer.depth()));
            }
            _ => writer.push(node),
        }
    }
    writer.finish()
}

/// Marks the `λx`, the application and the `x` of each `λx. M x` that goes, innermost first.
fn redex_nodes(term: &Term) -> Vec<bool> {
    let mut dropped: Vec<bool> = vec![false; term.node_count()];
    // The uses of each binder in scope. A contraction takes away only the use of its own.
    let mut uses: Vec<u32> = Vec::new();
    // The applications whose argument is a variable, with their function and that variable.
    let mut applications: Vec<(NodeId, Contracted, NodeId, Level)> = Vec::new();
    term.graph().fold(|place, folded| match folded {
        Folded::Var(index) => {
            let level = index.level(place.depth);
            uses.resize(uses.len().max(level.position() + 1), 0);
            uses[level.position()] += 1;
            Contracted::Variable(place.id, level)
        }
        Folded::App(fun, Contracted::Variable(variable, level)) => {
            applications.push((place.id, fun, variable, level));
            Contracted::Application(applications.len() as u32 - 1)
        }
        Folded::Lam(body) => {
            let count = uses.get_mut(place.depth as usize).map_or(0, std::mem::take);
            let Contracted::Application(entry) = body else { return Contracted::Other };
            let (application, fun, variable, level) = applications[entry as usize];
            if count != 1 || level != Level(place.depth) {
                return Contracted::Other;
            }
            for node in [place.id, application, variable] {
                dropped[node.position()] = true;
            }
            fun
        }
        Folded::Atom(_) | Folded::App(..) => Contracted::Other,
    });
    dropped
}
