//! Random terms. This file chooses among the methods.

mod assembly;
mod boltzmann;
mod directed;
mod rejection;
mod remy;

use assembly::assemble;
use boltzmann::Boltzmann;
use directed::Directed;
use rejection::Rejection;
pub(crate) use remy::remy;

use super::grammar::{Grammar, Leaves};
use super::list::within_size;
use super::{Fit, GenerateError, Query, Random, Ranking, Shard};
use crate::term::{Budget, Combinator, Term};

/// Up to this size the recurrence is quick. Beyond it, Boltzmann's method takes over where it can.
const LARGEST_RANKED: u32 = 200;
/// Boltzmann's method takes quadratic time to hit one size. Beyond this one, it aims at a window.
const LARGEST_EXACT: u32 = 5000;
/// The window reaches a twentieth of the size to either side.
const WINDOW: u32 = 20;
/// With so few applications there is no room to direct a term, and rejection is quick.
const LARGEST_UNDIRECTED: u32 = 6;
/// Up to this many, rejection stands in when a directed term cannot be fitted to its size.
const LARGEST_REJECTED: u32 = 10;
/// Up to this many, typed combinator terms are quick to draw by rejection.
const LARGEST_UNASSEMBLED: u32 = 40;
/// Steps spent on showing that a set is empty, where rejection would go on for ever.
const PROBE_STEPS: u64 = 5_000_000;

/// Draws random terms of a [`Query`]. Clones share their tables.
///
/// A term depends only on the query and the state of the [`Random`], in every release.
///
/// ```
/// use lamski::Budget;
/// use lamski::generate::{Family, Measure, Query, Random};
///
/// let budget = Budget::default();
/// let ty = "(a -> b) -> a -> b".parse()?;
/// let query = Query::new(Family::Typed, 1000).measure(Measure::Nodes).of_type(&ty);
/// let term = query.sampler(&budget)?.sample(&mut Random::new(1), &budget)?;
/// assert_eq!(term.node_count(), 1000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler {
    query: Query,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    Ranked(Ranking),
    Remy(u32, &'static [Combinator]),
    Boltzmann(Boltzmann),
    Rejection(Rejection),
    Directed(Directed),
    Assembled(u32, Leaves),
}

impl Query {
    /// The sampler that reaches the largest sizes.
    ///
    /// Typed lambda terms are directed by their type, and large typed combinator terms are
    /// assembled from typed pieces. Neither is uniform. For all other queries, this is
    /// [`Query::uniform_sampler`].
    pub fn sampler(&self, budget: &Budget) -> Result<Sampler, GenerateError> {
        self.validate()?;
        self.check_size(budget)?;
        let (leaves, fit) =
            (Grammar::new(self).leaves, self.filter.as_ref().map(|filter| filter.fit));
        let method = match (leaves, fit) {
            _ if !self.is_typed() || self.height.is_some() => return self.uniform_sampler(budget),
            (Leaves::Variables, None | Some(Fit::Instance))
                if self.applications() > LARGEST_UNDIRECTED =>
            {
                Method::Directed(Directed::new(self, budget)?)
            }
            (Leaves::Combinators(_), None) if self.applications() > LARGEST_UNASSEMBLED => {
                Method::Assembled(self.tree_applications(budget)?, leaves)
            }
            _ => return self.uniform_sampler(budget),
        };
        Ok(self.with_method(method))
    }

    /// A sampler that gives every term of a size the same chance.
    ///
    /// The size is exact, but for closed terms beyond 5,000 in [`Measure::Natural`] or
    /// [`Measure::Blc`], where it is within 5%. Typed terms are drawn by rejection, so their cost
    /// grows exponentially with their size.
    ///
    /// [`Measure::Natural`]: super::Measure::Natural
    /// [`Measure::Blc`]: super::Measure::Blc
    pub fn uniform_sampler(&self, budget: &Budget) -> Result<Sampler, GenerateError> {
        self.validate()?;
        self.check_size(budget)?;
        let grammar = Grammar::new(self);
        let is_plain = !self.up_to && self.height.is_none();
        let is_large = self.size > LARGEST_RANKED && grammar.costs.per_index > 0;
        let method = match grammar.leaves {
            _ if self.is_typed() => {
                let rejection = Rejection::new(self, budget)?;
                if matches!(
                    self.first(&budget.clone().with_steps(PROBE_STEPS)),
                    Err(GenerateError::Empty)
                ) {
                    return Err(GenerateError::Empty);
                }
                Method::Rejection(rejection)
            }
            Leaves::Combinators(leaves) if is_plain => {
                Method::Remy(self.tree_applications(budget)?, leaves)
            }
            _ if self.family == super::Family::Closed && is_plain && is_large => {
                let margin = if self.size > LARGEST_EXACT { self.size / WINDOW } else { 0 };
                let sizes =
                    u64::from(self.size - margin)..=u64::from(self.size) + u64::from(margin);
                Method::Boltzmann(Boltzmann::new(grammar.costs, self.free, sizes))
            }
            _ => match self.ranking(budget)? {
                ranking if ranking.count().bits() == 0 => return Err(GenerateError::Empty),
                ranking => Method::Ranked(ranking),
            },
        };
        Ok(self.with_method(method))
    }

    fn with_method(&self, method: Method) -> Sampler {
        Sampler { query: self.clone(), method }
    }

    /// The most applications that a term can have.
    fn applications(&self) -> u32 {
        let costs = self.measure.costs();
        self.size / (costs.inner + costs.leaf)
    }

    /// The applications of the largest binary trees of the query.
    fn tree_applications(&self, budget: &Budget) -> Result<u32, GenerateError> {
        let leaf = self.measure.costs().leaf;
        if leaf > 0 && self.size.is_multiple_of(2) && !self.up_to {
            return Err(GenerateError::Empty);
        }
        let applications = (self.size - leaf) / (1 + leaf);
        budget.check_size(2 * u64::from(applications) + 1)?;
        Ok(applications)
    }

    fn first(&self, budget: &Budget) -> Result<Term, GenerateError> {
        Ok(self.clone().shard(Shard::WHOLE).list(budget)?.next().ok_or(GenerateError::Empty)??)
    }
}

impl Sampler {
    /// One term. The budget is for this term alone.
    pub fn sample(&mut self, random: &mut Random, budget: &Budget) -> Result<Term, GenerateError> {
        let (query, meter) = (&self.query, &mut budget.meter());
        let term = match &mut self.method {
            Method::Ranked(ranking) => {
                ranking.unrank(&random.below_big(ranking.count()), budget)?
            }
            Method::Remy(applications, leaves) => remy(*applications, leaves, random),
            Method::Boltzmann(boltzmann) => boltzmann.sample(random, meter)?,
            Method::Rejection(rejection) => rejection.sample(random, meter)?,
            Method::Assembled(applications, leaves) => {
                assemble(*applications, *leaves, random, meter)?
            }
            Method::Directed(directed) => {
                let smaller = if query.up_to { random.below((query.size / 2).into()) } else { 0 };
                match directed.sample(query.size - smaller as u32, random, meter)? {
                    Some(term) => term,
                    // The type has few terms of this size, if any.
                    None if query.applications() > LARGEST_REJECTED => query.first(budget)?,
                    None => query.uniform_sampler(budget)?.sample(random, budget)?,
                }
            }
        };
        Ok(within_size(term, budget)?)
    }
}
