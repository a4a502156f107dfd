//! The beta-eta laws by which a translator may rewrite a term before it abstracts a variable.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::reduce::{Equality, Verdict, equiv};
use crate::term::{Atom, Budget, Node, NodeId, Sharing, Term};

const LAWS: [[&str; 2]; 7] = [
    ["S K m", "S K n"],
    ["l m l", "S S K l m"],
    ["m (n l)", "S (K m) n l"],
    ["S K m (n l)", "S (S K) n l"],
    ["m n l", "S m (K l) n"],
    ["m n (S K l)", "S m (S K) n"],
    ["m l (n l)", "S m n l"],
];

/// The laws that normalising both sides bears out, which is all of them.
fn proved() -> &'static [[Term; 2]] {
    static PROVED: OnceLock<Vec<[Term; 2]>> = OnceLock::new();
    PROVED.get_or_init(|| {
        let parsed =
            LAWS.iter().filter_map(|[left, right]| Some([left.parse().ok()?, right.parse().ok()?]));
        let holds = |[left, right]: &[Term; 2]| {
            matches!(equiv(left, right, Equality::BetaEta, &Budget::default()), Verdict::Equal)
        };
        parsed.filter(holds).collect()
    })
}

/// Whether `before = after` is an instance of a law.
pub(super) fn is_lawful(terms: &Sharing, before: NodeId, after: NodeId) -> bool {
    proved().iter().any(|[left, right]| {
        let mut bound = FxHashMap::default();
        matches(left, terms, before, &mut bound) && matches(right, terms, after, &mut bound)
    })
}

fn matches<'a>(
    pattern: &'a Term,
    terms: &Sharing,
    root: NodeId,
    bound: &mut FxHashMap<&'a str, NodeId>,
) -> bool {
    let mut pending = vec![root];
    pattern.nodes().iter().all(|&wanted| {
        pending.pop().is_some_and(|id| match (wanted, terms.node(id)) {
            (Node::Atom(Atom::Free(name)), _) => {
                *bound.entry(pattern.names().get(name)).or_insert(id) == id
            }
            (Node::App(..), Node::App(fun, arg)) => {
                pending.extend([arg, fun]);
                true
            }
            (Node::App(..), _) => false,
            (leaf, found) => leaf == found,
        })
    })
}
