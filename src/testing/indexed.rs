//! The strategy for terms of the typed core.

use proptest::strategy::Strategy;

use super::terms_of_type;
use crate::term::{Budget, Index, Node, NodeId, Term, Writer};
use crate::typed::{Context, Indexed, SimpleType, closed_type};

/// Terms of type `T` in the context `G`, with no constants. The bound on nodes, and what happens if
/// there is no such term, are as for [`terms_of_type`].
///
/// ```
/// use lamski::Budget;
/// use lamski::testing::{config, indexed_terms};
/// use lamski::typed::{Fun, HList, fun, hlist};
/// use proptest::prelude::*;
///
/// type Scope = HList![Fun<i64, i64>, i64];
/// proptest!(config(32), |(term in indexed_terms::<Scope, i64>(30))| {
///     let environment = hlist![fun(|n: i64| n + 2), 0];
///     prop_assert_eq!(term.eval_in(environment, &Budget::default())? % 2, 0);
/// });
/// ```
pub fn indexed_terms<G: Context, T: SimpleType>(
    max_nodes: u32,
) -> impl Strategy<Value = Indexed<G, T>> + Clone {
    terms_of_type(&closed_type::<G, T>(), max_nodes).prop_map(|closed| {
        Indexed::check(&open(&closed, G::COUNT as u32), &Budget::unlimited())
            .expect("a generated term has the type that was asked for")
    })
}

/// A closed term applied to that many free variables, the innermost last. Where the term starts
/// with a binder, that becomes the variable.
fn open(closed: &Term, variables: u32) -> Term {
    let binders = closed.nodes().iter().take_while(|node| matches!(node, Node::Lam(..)));
    let applied = variables.saturating_sub(binders.count() as u32);
    let mut writer = Writer::default();
    (0..applied).for_each(|_| writer.app());
    writer.shift(closed.graph().at(NodeId(variables - applied)), applied as i32);
    (0..applied).rev().for_each(|index| writer.var(Index(index)));
    writer.finish()
}
