//! A dynamic system on lambda terms, which mixes typing, evaluation and arithmetic.

use rustc_hash::FxHashMap;

use super::ExploreError;
use super::frontier::typed_normal_form;
use crate::infer::is_typable;
use crate::rank::{Forest, Tree};
use crate::reduce::{Equality, normalize};
use crate::term::{Budget, Term};

/// The endless orbit of a term, from the term itself on.
///
/// A closed typable term that is not normal steps to its normal form. Any other term steps to the
/// one whose [tree rank](Forest::rank) is one greater. The budget is for each step, but for the
/// memory of the terms passed. The iterator ends after an error.
///
/// ```
/// use lamski::Budget;
/// use lamski::explore::Orbit;
///
/// let mut orbit = Orbit::new(&r"\x. x".parse()?, &Budget::default())?;
/// assert_eq!(orbit.nth(1).transpose()?, Some(r"\x y. y".parse()?));
/// orbit.nth(20);
/// assert_eq!(orbit.found_cycle().map(|cycle| cycle.period), Some(17));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit {
    forest: Forest,
    /// The rank of the last term given, or of the start. `None` after an error.
    rank: Option<Tree>,
    last: Option<Term>,
    /// The step at which each term was given, until one comes again.
    steps: FxHashMap<Tree, usize>,
    cycle: Option<Cycle>,
    budget: Budget,
}

/// Where an [`Orbit`] begins to repeat itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// The first step whose term comes again. The start is step 0.
    pub first_step: usize,
    /// After how many steps it does.
    pub period: usize,
}

impl Orbit {
    /// The orbit of `start`, which is read as by [`rank`](crate::rank::rank).
    pub fn new(start: &Term, budget: &Budget) -> Result<Orbit, ExploreError> {
        let mut forest = Forest::new();
        let rank = Some(forest.rank(start, budget)?);
        let (steps, budget) = (FxHashMap::default(), budget.clone());
        Ok(Orbit { forest, rank, last: None, steps, cycle: None, budget })
    }

    /// The cycle, once some term has been given twice.
    pub fn found_cycle(&self) -> Option<Cycle> {
        self.cycle
    }

    fn advance(&mut self, mut rank: Tree) -> Result<Term, ExploreError> {
        let budget = &self.budget;
        if let Some(term) = self.last.take() {
            let mut normal = rank;
            if term.is_closed() && is_typable(&term, budget)? {
                let outcome = normalize(&term, Equality::Beta, budget).into_result();
                normal = self.forest.rank(&typed_normal_form(outcome)?, budget)?;
            }
            rank = if normal == rank { self.forest.successor(rank) } else { normal };
        }
        let term = self.forest.unrank(rank, budget)?;
        if self.cycle.is_none() {
            let step = self.steps.len();
            let earlier = self.steps.insert(rank, step);
            self.cycle = earlier.map(|first_step| Cycle { first_step, period: step - first_step });
        }
        (self.rank, self.last) = (Some(rank), Some(term.clone()));
        Ok(term)
    }
}

impl Iterator for Orbit {
    type Item = Result<Term, ExploreError>;

    fn next(&mut self) -> Option<Result<Term, ExploreError>> {
        self.rank.take().map(|rank| self.advance(rank))
    }
}

impl std::iter::FusedIterator for Orbit {}
