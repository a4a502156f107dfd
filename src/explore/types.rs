//! Which types the terms of a size have.

use std::cmp::Reverse;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::ExploreError;
use crate::generate::{Family, Query, Terms};
use crate::infer::type_if_any;
use crate::rank::{Forest, Tree};
use crate::term::{Budget, Exhausted, Meter, Term, Type};

/// Listing a node and typing it costs about as much as so many reduction steps.
const STEPS_PER_NODE: u64 = 3;

/// Counts terms by their ground type: the principal type with every variable `x`.
///
/// ```
/// use lamski::Budget;
/// use lamski::explore::TypeTally;
/// use lamski::generate::{Family, Query};
///
/// let tally = TypeTally::of(&Query::new(Family::Typed, 4), &Budget::default())?;
/// assert_eq!((tally.terms(), tally.distinct_types()), (40, 16));
/// assert_eq!(tally.most_frequent(1), [("x -> x -> x".parse()?, 14)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TypeTally {
    forest: Forest,
    /// Each type and its number of terms, the most frequent first.
    counts: Vec<(Tree, u64)>,
}

impl TypeTally {
    /// Goes through the terms of a query. Those without a type are left out.
    pub fn of(query: &Query, budget: &Budget) -> Result<TypeTally, ExploreError> {
        let (mut forest, mut counts) = (Forest::new(), Vec::<(Tree, u64)>::new());
        let mut positions: FxHashMap<Tree, usize> = FxHashMap::default();
        let meter = &mut budget.meter();
        check_typing_cost(query, query.least_nodes().into(), budget)?;
        for term in query.list(budget)? {
            let Some(ty) = type_of(&term?, meter)? else { continue };
            let tree = forest.shape_of_type(&ty);
            let position = *positions.entry(tree).or_insert_with(|| {
                counts.push((tree, 0));
                counts.len() - 1
            });
            counts[position].1 += 1;
            forest.check_memory(3 * size_of_val(&counts[..]), budget)?;
        }
        counts.sort_by_key(|&(_, terms)| Reverse(terms));
        Ok(TypeTally { forest, counts })
    }

    /// The number of terms that have a type.
    pub fn terms(&self) -> u64 {
        self.counts.iter().map(|(_, terms)| terms).sum()
    }

    /// The number of different ground types.
    pub fn distinct_types(&self) -> usize {
        self.counts.len()
    }

    /// The `n` types with the most terms, and their numbers. Of equals, the first met comes first.
    pub fn most_frequent(&self, n: usize) -> Vec<(Type, u64)> {
        let typed = |&(tree, terms): &(Tree, u64)| (self.forest.to_type(tree), terms);
        self.counts.iter().take(n).map(typed).collect()
    }
}

/// The binary trees of a size, as terms of `X`, unless the steps cannot suffice to type them all.
pub(super) fn all_trees(size: u32, budget: &Budget) -> Result<Terms, ExploreError> {
    // There are at least 2ⁿ⁻¹, which settles a size that would be slow even to count.
    budget.check_steps(1 << size.saturating_sub(1).min(63))?;
    let trees = Query::new(Family::X, size);
    check_typing_cost(&trees, 2 * u64::from(size) + 1, budget)?;
    Ok(trees.list(budget)?)
}

/// Refuses at once to type a query's terms, of `nodes` each, if the steps would run out on the way.
fn check_typing_cost(query: &Query, nodes: u64, budget: &Budget) -> Result<(), ExploreError> {
    if budget.max_steps() < u64::MAX {
        let steps = query.count(budget)? * (STEPS_PER_NODE * nodes);
        budget.check_steps(steps.to_u64().unwrap_or(u64::MAX))?;
    }
    Ok(())
}

/// The principal type, if there is one.
pub(super) fn type_of(term: &Term, meter: &mut Meter<'_>) -> Result<Option<Type>, Exhausted> {
    meter.spend(STEPS_PER_NODE * term.node_count() as u64)?;
    type_if_any(term, meter.budget())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trees_are_refused_at_once_just_if_typing_them_would_run_out() {
        // There are 42 trees of size 5, with 11 nodes each.
        let needed = 42 * 11 * STEPS_PER_NODE;
        let with = |steps: u64| all_trees(5, &Budget::default().with_steps(steps)).err();
        assert_eq!(
            (with(needed), with(needed - 1)),
            (None, Some(Exhausted::Steps(needed - 1).into()))
        );
    }
}
