//! The names that a result goes by.

use super::compare::compare;
use super::{Equality, Verdict};
use crate::term::{Budget, Index, Node, Term};

/// A definition that takes more steps than this to compare is passed over.
const STEPS_PER_DEFINITION: u64 = 200_000;
/// No definition is tried after this many in all, with each node that is compiled counted as one.
const STEPS: u64 = 2_000_000;

/// What else `result` may be called: its value if it is a Church numeral, then `true` or `false`,
/// then each of `definitions` that is soon found to be beta-equal to it.
///
/// ```
/// use lamski::syntax::Definitions;
/// use lamski::{Budget, reduce};
///
/// let names = reduce::names(&r"\a b. b".parse()?, Definitions::prelude().iter(), &Budget::default());
/// assert_eq!(names, ["0", "false", "zero", "nil"]);
/// # Ok::<(), lamski::syntax::ReadError>(())
/// ```
pub fn names<'a>(
    result: &Term,
    definitions: impl IntoIterator<Item = (&'a str, &'a Term)>,
    budget: &Budget,
) -> Vec<String> {
    let budget = budget.clone().with_steps(budget.max_steps().min(STEPS_PER_DEFINITION));
    let definitions: Vec<(&str, &Term)> = definitions.into_iter().collect();
    let literal = result.as_numeral().map(|value| value.to_string());
    let truth = truth(result).map(str::to_owned);
    // A definition hides the usual meaning of its name.
    let mut names: Vec<String> = literal.into_iter().chain(truth).collect();
    names.retain(|usual| match definitions.iter().find(|(name, _)| name == usual) {
        Some((_, term)) => *term == result,
        None => true,
    });
    let (usual, mut spent) = (names.len(), 0);
    for (name, term) in definitions {
        let mut meter = budget.meter();
        let is_equal = term == result
            || spent < STEPS
                && compare([result, term], Equality::Beta, &mut meter) == Ok(Verdict::Equal);
        if is_equal && !names[..usual].iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
        spent += meter.steps() + (result.node_count() + term.node_count()) as u64;
    }
    names
}

fn truth(term: &Term) -> Option<&'static str> {
    match term.nodes() {
        [Node::Lam(..), Node::Lam(..), Node::Var(Index(1))] => Some("true"),
        [Node::Lam(..), Node::Lam(..), Node::Var(Index(0))] => Some("false"),
        _ => None,
    }
}
