//! The defining equations. Writing `T` for the claimed translation:
//!
//! - `T(x) = x` and `T(M N) = T(M) T(N)`;
//! - `T(λx. M) x = T(M)`, where `x` does not occur in `T(λx. M)`.
//!
//! By induction, `T(M)` is then beta-eta-equal to `M`. It is beta-equal if, moreover, no law was
//! used and each `T(λx. M)` is a combinator short of arguments, which is a lambda in disguise.

use rustc_hash::FxHashMap;

use super::CheckError;
use super::laws::is_lawful;
use super::shrink::{Shrinker, check_room};
use crate::reduce::Equality;
use crate::term::{Apply, Atom, Budget, Exhausted, Graph, Level, Node, NodeId, Sharing, Term};
use crate::translate::Derivation;

pub(super) fn check(
    source: &Term,
    derivation: &Derivation,
    equality: Equality,
    budget: &Budget,
) -> Result<(), CheckError> {
    check_room(derivation.nodes.len(), budget)?;
    let mut terms = Sharing::default();
    let ids = terms.intern_all(derivation.nodes.iter().copied());
    let translation = |of: NodeId| ids[derivation.translations[of.position()].position()];
    let scopes = scopes(&terms);
    let mut rewrites: FxHashMap<NodeId, FxHashMap<NodeId, NodeId>> = FxHashMap::default();
    for rewrite in &derivation.rewrites {
        let (before, after) = (ids[rewrite.before.position()], ids[rewrite.after.position()]);
        if equality == Equality::Beta || !is_lawful(&terms, before, after) {
            return Err(CheckError::Equation(rewrite.lambda.position()));
        }
        rewrites.entry(rewrite.lambda).or_default().insert(before, after);
    }
    let mut shrinker = Shrinker::new(terms, budget);
    for (place, node) in source.graph().walk() {
        let (terms, claimed) = (&mut shrinker.terms, translation(place.id));
        let mut is_sound = scopes[claimed.position()] <= place.depth;
        let (left, right) = match node {
            Node::Var(index) => {
                (claimed, terms.intern(Derivation::variable(index.level(place.depth))))
            }
            Node::Atom(_) => (claimed, terms.intern(node)),
            Node::App(fun, arg) => (claimed, terms.app(translation(fun), translation(arg))),
            Node::Lam(_, body) => {
                let graph = Graph { nodes: terms.nodes(), names: source.names(), root: claimed };
                is_sound &= equality == Equality::BetaEta || lacks_arguments(graph);
                let mut body = translation(body);
                if let Some(rewrites) = rewrites.get(&place.id) {
                    let has_x = |id: NodeId| scopes[id.position()] > place.depth;
                    body = rewrite(terms, body, rewrites, has_x, budget)?;
                }
                let x = terms.intern(Derivation::variable(Level(place.depth)));
                (terms.app(claimed, x), body)
            }
        };
        if !(is_sound && shrinker.are_equal(left, right)?) {
            return Err(CheckError::Equation(place.id.position()));
        }
    }
    Ok(())
}

/// For each term, how many binders its variables need.
fn scopes(terms: &Sharing) -> Vec<u32> {
    let mut scopes: Vec<u32> = Vec::with_capacity(terms.nodes().len());
    for &node in terms.nodes() {
        scopes.push(match node {
            Node::App(fun, arg) => scopes[fun.position()].max(scopes[arg.position()]),
            leaf => Derivation::level_of(leaf).map_or(0, |level| level.0 + 1),
        });
    }
    scopes
}

fn lacks_arguments(term: Graph<'_>) -> bool {
    let (head, args) = term.unwind();
    matches!(term.node(head), Node::Atom(Atom::Combinator(c)) if (args.len() as u64) < c.arity())
}

/// Applies the rewrites from the root down, going only into subterms that have the variable.
fn rewrite(
    terms: &mut Sharing,
    root: NodeId,
    rewrites: &FxHashMap<NodeId, NodeId>,
    has_x: impl Fn(NodeId) -> bool,
    budget: &Budget,
) -> Result<NodeId, Exhausted> {
    let mut done: FxHashMap<NodeId, NodeId> = FxHashMap::default();
    let mut pending = vec![root];
    while let Some(&id) = pending.last() {
        budget.check_size(pending.len() as u64)?;
        let known = |id: NodeId| done.get(&id).copied().ok_or(id);
        let result = match (rewrites.get(&id), terms.node(id)) {
            (Some(&after), _) => known(after),
            (None, Node::App(fun, arg)) if has_x(id) => {
                known(fun).and_then(|fun| Ok(terms.app(fun, known(arg)?)))
            }
            _ => Ok(id),
        };
        match result {
            Ok(result) => {
                done.insert(id, result);
                pending.pop();
            }
            Err(needed) => pending.push(needed),
        }
    }
    Ok(done[&root])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Combinator;
    use crate::translate::{Algorithm, Detail, derive};

    fn derivation(source: &str, algorithm: Algorithm) -> (Term, Derivation) {
        let term: Term = source.parse().unwrap();
        let derivation =
            derive(&term, algorithm, false, Detail::Translations, &Budget::default()).unwrap();
        (term, derivation)
    }

    fn passes(term: &Term, derivation: &Derivation, equality: Equality) -> bool {
        check(term, derivation, equality, &Budget::default()).is_ok()
    }

    #[test]
    fn a_wrong_combinator_fails_though_the_term_has_no_normal_form() {
        for &algorithm in Algorithm::ALL {
            let (term, mut forged) = derivation(r"\f. (\x. f (x x)) (\x. f (x x))", algorithm);
            assert!(passes(&term, &forged, Equality::BetaEta), "{algorithm}");
            for node in &mut forged.nodes {
                if *node == Node::combinator(Combinator::S) {
                    *node = Node::combinator(Combinator::C);
                }
            }
            assert!(!passes(&term, &forged, Equality::BetaEta), "{algorithm}");
        }
    }

    #[test]
    fn eta_does_not_pass_for_beta() {
        let (term, derived) = derivation(r"\f x. f x", Algorithm::BcksEta);
        assert!(passes(&term, &derived, Equality::BetaEta));
        assert!(!passes(&term, &derived, Equality::Beta));
    }

    #[test]
    fn a_variable_must_not_outlive_its_binder() {
        // `x x = x x` holds, but `x` is no translation of `λx. x x`.
        let (term, mut forged) = derivation(r"\x. x x", Algorithm::SkiK);
        forged.translations[0] = forged.translations[2];
        assert!(!passes(&term, &forged, Equality::BetaEta));
    }

    #[test]
    fn a_rewrite_needs_a_law() {
        let (term, mut forged) = derivation(r"\x. K (S x)", Algorithm::Tromp);
        forged.rewrites[0].before = forged.translations[2];
        assert!(!passes(&term, &forged, Equality::BetaEta));
    }
}
