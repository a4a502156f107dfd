//! Terms as the schemes see them: abstractions, applications and indices, and nothing else.

use num_traits::ToPrimitive;

use super::Error;
use crate::term::{Atom, Budget, Index, Node, Term, Writer};

/// The largest index that the notations read back. A depth can be added to it without overflow.
pub(super) const MAX_INDEX: u32 = (1 << 31) - 1;

/// The index with this value, if a term can hold it.
pub(super) fn index(value: &impl ToPrimitive) -> Result<Index, Error> {
    value.to_u32().filter(|&value| value <= MAX_INDEX).map(Index).ok_or(Error::IndexTooLarge)
}

/// The same term with combinators expanded, and with each free variable `vn` as an index.
pub(super) fn pure(term: &Term, budget: &Budget) -> Result<Term, Error> {
    let term = term.expand(budget)?;
    let mut writer = Writer::default();
    writer.reserve(term.node_count());
    for &node in term.nodes() {
        let outer = match node {
            Node::Atom(Atom::Free(name)) => index_named(term.names().get(name))?,
            Node::Atom(Atom::Outer(outer)) => outer,
            Node::Lam(_, body) => {
                writer.push(Node::Lam(None, body));
                continue;
            }
            _ => {
                writer.push(node);
                continue;
            }
        };
        writer.var(index(&(u64::from(outer) + u64::from(writer.depth())))?);
    }
    Ok(writer.finish())
}

fn index_named(name: &str) -> Result<u32, Error> {
    let digits = name.strip_prefix('v').unwrap_or("");
    let is_canonical = digits == "0" || digits.starts_with(|c| matches!(c, '1'..='9'));
    if is_canonical && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        digits.parse().map_err(|_| Error::IndexTooLarge)
    } else {
        Err(Error::NamedVariable(name.to_owned()))
    }
}
