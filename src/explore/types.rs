//! Which types the terms of a size have.

use std::cmp::Reverse;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::Error;
use crate::generate::{Family, Query};
use crate::infer::{InferError, principal_type};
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
    pub fn of(query: &Query, budget: &Budget) -> Result<TypeTally, Error> {
        let (mut forest, mut counts) = (Forest::new(), Vec::<(Tree, u64)>::new());
        let mut positions: FxHashMap<Tree, usize> = FxHashMap::default();
        let meter = &mut budget.meter();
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
pub(super) fn all_trees(
    size: u32,
    budget: &Budget,
) -> Result<impl Iterator<Item = Result<Term, Exhausted>> + use<>, Error> {
    let trees = Query::new(Family::X, size);
    // There are at least 2ⁿ⁻¹, which settles a size that would be slow even to count.
    budget.meter().spend(1 << size.saturating_sub(1).min(63))?;
    let steps = trees.count(budget)? * (STEPS_PER_NODE * (2 * u64::from(size) + 1));
    budget.meter().spend(steps.to_u64().unwrap_or(u64::MAX))?;
    Ok(trees.list(budget)?)
}

/// The principal type, if there is one.
pub(super) fn type_of(term: &Term, meter: &mut Meter<'_>) -> Result<Option<Type>, Exhausted> {
    meter.spend(STEPS_PER_NODE * term.node_count() as u64)?;
    match principal_type(term, meter.budget()) {
        Err(InferError::Exhausted(exhausted)) => Err(exhausted),
        result => Ok(result.ok()),
    }
}
