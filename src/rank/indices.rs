//! Terms as the schemes see them: abstractions, applications and indices, and nothing else.

use num_traits::ToPrimitive;

use super::RankError;
use crate::term::{Atom, Budget, Index, Node, Term, free_index};

/// The index with this value, if a term can hold it.
pub(super) fn index(value: &impl ToPrimitive) -> Result<Index, RankError> {
    value.to_u64().and_then(Index::new).ok_or(RankError::IndexTooLarge)
}

/// The same term with combinators expanded, and with each free variable `vn` as an index.
pub(super) fn pure(term: &Term, budget: &Budget) -> Result<Term, RankError> {
    let term = term.expand(budget)?.with_free_indices();
    for (place, node) in term.graph().walk() {
        if let Node::Atom(Atom::Free(name)) = node {
            let name = term.names().get(name);
            // One that was left as a name has too large a number.
            return Err(match free_index(name) {
                Some(_) => RankError::IndexTooLarge,
                None => RankError::NamedVariable(name.to_owned()),
            });
        }
        node.index_at(place.depth).map(|value| index(&value)).transpose()?;
    }
    Ok(term)
}
