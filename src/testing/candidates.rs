//! The smaller terms that might stand in for one subterm. They stay in scope; whether they keep
//! a type is for the caller to check.

use std::collections::VecDeque;

use crate::reduce::{Equality, Steps, Strategy};
use crate::term::{Atom, Budget, Graph, Index, Node, NodeId, Term, Writer};

/// How many of its own subterms are tried in the place of a subterm, nearest first.
const DESCENDANTS: usize = 48;
/// How many of the variables in scope are tried, innermost first.
const VARIABLES: u32 = 8;
/// Projections such as `λx y. x` are tried with up to this many binders.
const BINDERS: u32 = 3;

/// Replacements for the subterm at `position` that have fewer nodes, smallest last.
/// Their free indices are as seen from that place.
pub(super) fn replacements(term: &Term, position: usize) -> Vec<Term> {
    let Some((place, _)) = term.graph().walk().nth(position) else { return Vec::new() };
    let Some(subterm) = extract(term.graph().at(place.id), place.depth, 0) else {
        return Vec::new();
    };
    let mut found = descendants(&subterm);
    found.extend(contraction(&subterm));
    if term.has_lambda() {
        for binders in 0..=BINDERS {
            let indices = 0..binders + place.depth.min(VARIABLES);
            found.extend(indices.map(|index| projection(binders, index)));
        }
    }
    found.retain(|candidate| candidate.node_count() < subterm.node_count());
    found.sort_by_key(Term::node_count);
    let mut seen = rustc_hash::FxHashSet::default();
    found.retain(|candidate| seen.insert(candidate.clone()));
    found.reverse();
    found
}

/// `term` with `replacement` in the place of the subterm at `position`.
pub(super) fn replace(term: &Term, position: usize, replacement: &Term) -> Term {
    term.replace(NodeId::at(position), |writer| {
        for (place, node) in replacement.graph().walk() {
            match node.index_at(place.depth) {
                Some(index) => writer.var(Index(index as u32)),
                None => writer.push_foreign(node, replacement.names()),
            }
        }
    })
}

/// A subterm that stands under `depth` binders, moved out of the innermost `dropped` of them,
/// unless it uses one of those.
fn extract(subterm: Graph<'_>, depth: u32, dropped: u32) -> Option<Term> {
    let mut writer = Writer::default();
    for (place, node) in subterm.walk() {
        let beyond = match node {
            Node::Var(Index(index)) if index >= place.depth => index - place.depth,
            Node::Atom(Atom::Outer(index)) => index + depth,
            node => {
                writer.push_foreign(node, subterm.names);
                continue;
            }
        };
        writer.var(Index(place.depth + beyond.checked_sub(dropped)?));
    }
    Some(writer.finish())
}

fn descendants(term: &Term) -> Vec<Term> {
    let (mut found, mut pending) = (Vec::new(), VecDeque::from([(NodeId(0), 0)]));
    for _ in 0..DESCENDANTS {
        let Some((id, depth)) = pending.pop_front() else { break };
        found.extend(extract(term.graph().at(id), depth, depth));
        match term.graph().node(id) {
            Node::Lam(_, body) => pending.push_back((body, depth + 1)),
            Node::App(fun, arg) => pending.extend([(fun, depth), (arg, depth)]),
            Node::Var(_) | Node::Atom(_) => {}
        }
    }
    found
}

/// The result of the beta redex at the root, if there is one.
fn contraction(term: &Term) -> Option<Term> {
    let [Node::App(..), Node::Lam(..), ..] = term.nodes() else { return None };
    let budget = Budget::default().with_size(2 * term.node_count() as u64);
    let mut steps = Steps::new(term, Strategy::Normal, Equality::Beta, &budget);
    steps.next();
    Some(steps.term())
}

fn projection(binders: u32, index: u32) -> Term {
    let mut writer = Writer::default();
    (0..binders).for_each(|_| writer.lam(None));
    writer.var(Index(index));
    writer.finish()
}
