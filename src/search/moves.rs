//! Single steps of beta and eta, in both directions, at random places of a lambda term.

use crate::random::Random;
use crate::term::{Graph, Index, Node, NodeId, Term};

/// A beta-eta-equal neighbour, if the move that was drawn has a place to apply.
pub(super) fn neighbour(term: &Term, random: &mut Random) -> Option<Term> {
    let at = NodeId::at(random.position(term.node_count()));
    match random.position(16) {
        0..=3 => beta_reduce(term, find(term, random, is_beta_redex)?),
        4..=5 => eta_reduce(term, find(term, random, ends_in_its_variable)?),
        6..=7 => Some(eta_expand(term, at)),
        _ => beta_expand(term, at, random),
    }
}

fn find(term: &Term, random: &mut Random, test: fn(Graph<'_>) -> bool) -> Option<NodeId> {
    let places = || (0..term.node_count()).map(NodeId::at).filter(|&id| test(term.graph().at(id)));
    places().nth(random.position(places().count()))
}

fn is_beta_redex(term: Graph<'_>) -> bool {
    matches!(term.node(term.root), Node::App(fun, _) if matches!(term.node(fun), Node::Lam(..)))
}

fn ends_in_its_variable(term: Graph<'_>) -> bool {
    let Node::Lam(_, body) = term.node(term.root) else { return false };
    matches!(term.node(body), Node::App(_, arg) if term.node(arg) == Node::Var(Index(0)))
}

/// The least index, seen from its root, of a variable that a subterm uses but does not bind.
fn innermost_outer(subterm: Graph<'_>) -> Option<u32> {
    let outer = subterm.walk().filter_map(|(place, node)| match node {
        Node::Var(index) => index.0.checked_sub(place.depth),
        _ => None,
    });
    outer.min()
}

/// `(λx. M) N` to `M[N/x]`, unless that is several times larger than the whole term.
fn beta_reduce(term: &Term, at: NodeId) -> Option<Term> {
    let graph = term.graph();
    let Node::App(fun, arg) = graph.node(at) else { return None };
    let limit = 4 * term.node_count();
    let mut is_whole = true;
    let reduct = term.replace(at, |writer| {
        writer.copy_with(graph.at(NodeId(fun.0 + 1)), |writer, index, depth| match index {
            0 if writer.len() < limit => writer.shift(graph.at(arg), depth as i32),
            0 => {
                is_whole = false;
                writer.var(Index(0));
            }
            _ => writer.var(Index(index - 1 + depth)),
        });
    });
    is_whole.then_some(reduct)
}

/// `λx. M x` to `M`
fn eta_reduce(term: &Term, at: NodeId) -> Option<Term> {
    let fun = term.graph().at(NodeId(at.0 + 2));
    (innermost_outer(fun) != Some(0)).then(|| term.replace(at, |writer| writer.shift(fun, -1)))
}

/// `M` to `λx. M x`
fn eta_expand(term: &Term, at: NodeId) -> Term {
    term.replace(at, |writer| {
        writer.lam(None);
        writer.app();
        writer.shift(term.graph().at(at), 1);
        writer.var(Index(0));
    })
}

/// `M[N/x]` to `(λx. M) N`, where `N` is at `at`, `M` is around it, and `x` takes the place of
/// that `N` and of some or all of the others.
fn beta_expand(term: &Term, at: NodeId, random: &mut Random) -> Option<Term> {
    let graph = term.graph();
    let reach = innermost_outer(graph.at(at)).unwrap_or(u32::MAX);
    let scopes = ancestors(term, at);
    let allowed = scopes.iter().rev().take_while(|&&(_, binders)| binders <= reach).count();
    let (scope, binders) = scopes[scopes.len() - 1 - random.position(allowed)];
    let takes_all = !random.chance(1, 4);
    let ends = term.subterm_ends();
    let length_of = |id: NodeId| (ends[id.position()] - id.0) as usize;
    let (length, scope_end) = (length_of(at), scope.position() + length_of(scope));
    Some(term.replace(scope, |writer| {
        writer.app();
        writer.lam(None);
        let base = writer.depth();
        let mut position = scope.position();
        while position < scope_end {
            let (here, depth) = (NodeId::at(position), writer.depth() - base);
            // Subterms of one length do not overlap, so all the comparisons take linear time.
            let is_copy = || {
                length_of(here) == length
                    && is_shifted(graph.at(at), binders, graph.at(here), depth)
            };
            position += 1;
            match graph.node(here) {
                _ if here == at || (is_copy() && (takes_all || random.chance(1, 2))) => {
                    writer.var(Index(depth));
                    position += length - 1;
                }
                Node::Var(Index(index)) if index >= depth => writer.var(Index(index + 1)),
                node => writer.push(node),
            }
        }
        writer.shift(graph.at(at), -(binders as i32));
    }))
}

/// The nodes from the root down to `at`, each with the number of binders between it and `at`.
fn ancestors(term: &Term, at: NodeId) -> Vec<(NodeId, u32)> {
    let (mut path, mut id, mut depth) = (Vec::with_capacity(32), NodeId(0), 0);
    while id != at {
        path.push((id, depth));
        (id, depth) = match term.graph().node(id) {
            Node::App(_, arg) if arg <= at => (arg, depth),
            Node::App(fun, _) => (fun, depth),
            _ => (NodeId(id.0 + 1), depth + 1),
        };
    }
    path.push((at, depth));
    path.iter_mut().for_each(|(_, binders)| *binders = depth - *binders);
    path
}

/// Whether two subterms, under these many binders of one scope, are the same term of that scope.
fn is_shifted(model: Graph<'_>, model_depth: u32, other: Graph<'_>, other_depth: u32) -> bool {
    model.walk().zip(&other.nodes[other.root.position()..]).all(|((place, left), &right)| {
        match (left, right) {
            (Node::Var(left), Node::Var(right)) if left.0 >= place.depth => {
                left.0 + other_depth == right.0 + model_depth
            }
            (Node::Lam(..), Node::Lam(..)) | (Node::App(..), Node::App(..)) => true,
            _ => left == right,
        }
    })
}
