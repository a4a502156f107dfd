//! Haskell modules.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::prolog::lower_case;
use super::text::write_type;
use crate::term::{Atom, Budget, Exhausted, Node, Phase, Role, Term, Type, standard_name};

/// A module that exports `term`, which must be closed and have type `ty`.
///
/// No name comes from the source, since Haskell gives meaning to case and keywords.
pub(crate) fn write(term: &Term, ty: &Type, budget: &Budget) -> Result<String, Exhausted> {
    budget.check_size(ty.node_count())?;
    let mut out = String::from("module Term (term) where\n\nimport Prelude ()\n\nterm :: ");
    let mut variables: FxHashMap<Cow<'_, str>, u32> = FxHashMap::default();
    let rename = |name| {
        let fresh = variables.len() as u32;
        Cow::Owned(standard_name(*variables.entry(name).or_insert(fresh)))
    };
    write_type(ty, u64::MAX, rename, &mut out);
    out.push_str("\nterm = ");
    expression(term, 0, &mut out);
    let mut nodes = term.node_count();
    for combinator in term.graph().combinators().collect::<BTreeSet<_>>() {
        let definition = Term::definition(combinator, budget)?;
        nodes += definition.node_count();
        budget.check_size(nodes as u64)?;
        // The argument keeps the definition polymorphic.
        out.extend(["\n\n", &lower_case(combinator), " v0 = "]);
        expression(&definition, 1, &mut out);
    }
    Ok(out)
}

/// Writes the term without its first `skipped` binders.
fn expression(term: &Term, skipped: usize, out: &mut String) {
    for (phase, place, node) in term.graph().tour().skip(skipped) {
        let is_lambda = matches!(node, Node::Lam(..));
        let bracketed = place.role == Role::Arg || (is_lambda && place.role == Role::Fun);
        if phase == Phase::Leave {
            out.extend(bracketed.then_some(')'));
            continue;
        }
        out.extend((place.role == Role::Arg).then_some(' '));
        out.extend((bracketed && matches!(node, Node::Lam(..) | Node::App(..))).then_some('('));
        match node {
            Node::Lam(..) => *out += &format!("\\v{} -> ", place.depth),
            Node::Var(index) => *out += &format!("v{}", index.level(place.depth).0),
            Node::Atom(Atom::Combinator(combinator)) => *out += &lower_case(combinator),
            Node::Atom(_) | Node::App(..) => {}
        }
    }
}
