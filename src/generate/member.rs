//! Tests one term against a query, from the definitions of the families.

use super::grammar::{Grammar, Leaves, Redexes};
use super::{Fit, GenerateError, Query};
use crate::infer::type_if_any;
use crate::term::{Atom, Budget, Folded, Node, Phase, Term};

impl Query {
    /// Whether [`Query::list`] has this term, in any shard.
    pub fn contains(&self, term: &Term, budget: &Budget) -> Result<bool, GenerateError> {
        self.validate()?;
        let (grammar, term) = (Grammar::new(self), &term.clone().with_free_indices());
        let size = u32::try_from(self.measure.size(term));
        let has_shape = size.is_ok_and(|size| self.sizes().contains(&size))
            && self.height.is_none_or(|bound| height(term, grammar.leaves) <= bound)
            && (grammar.redexes == Redexes::All || !term.has_redex())
            && has_leaves(term, grammar.leaves, self.free);
        if !has_shape || !self.is_typed() {
            return Ok(has_shape);
        }
        Ok(match (type_if_any(term, budget)?, &self.filter) {
            (None, _) => false,
            (Some(_), None) => true,
            (Some(ty), Some(filter)) if filter.fit == Fit::Ground => ty.ground() == filter.ty,
            (Some(ty), Some(filter)) => filter.ty.is_instance_of(&ty),
        })
    }
}

fn height(term: &Term, leaves: Leaves) -> u32 {
    let per_application = u32::from(matches!(leaves, Leaves::Combinators(_)));
    term.graph().fold(|_, folded: Folded<u32>| match folded {
        Folded::Var(_) | Folded::Atom(_) => 0,
        Folded::Lam(body) => 1 + body,
        Folded::App(fun, arg) => per_application + fun.max(arg),
    })
}

/// Whether the family allows each leaf, and the number of uses of each variable.
fn has_leaves(term: &Term, leaves: Leaves, free: u32) -> bool {
    let allows = |uses: u32| match leaves {
        Leaves::Once { required } => uses == 1 || (uses == 0 && !required),
        _ => true,
    };
    // The uses of each binder in scope, and every use of a free variable.
    let (mut bound, mut outer) = (Vec::<u32>::new(), Vec::new());
    let nodes_fit = term.graph().tour().all(|(phase, place, node)| match (node, leaves) {
        (Node::App(..), _) => true,
        (_, Leaves::Combinators(all)) => all.iter().any(|&one| Node::combinator(one) == node),
        (Node::Lam(..), _) if phase == Phase::Leave => bound.pop().is_some_and(allows),
        (Node::Lam(..), _) => {
            bound.push(0);
            true
        }
        (leaf, Leaves::Blank) => {
            matches!(leaf, Node::Atom(Atom::Free(name)) if term.names().get(name) == "u")
        }
        (Node::Var(index), _) => {
            bound[index.level(place.depth).position()] += 1;
            true
        }
        (Node::Atom(Atom::Outer(index)), _) => {
            outer.push(index);
            index < free
        }
        (Node::Atom(_), _) => false,
    });
    outer.sort_unstable();
    let uses: Vec<u32> = outer.chunk_by(u32::eq).map(|run| run.len() as u32).collect();
    nodes_fit && (uses.len() == free as usize || allows(0)) && uses.into_iter().all(allows)
}
