//! Generation by unranking.

use num_bigint::BigUint;

use super::ExploreError;
use crate::generate::Random;
use crate::infer::is_typable;
use crate::rank::{Scheme, unrank};
use crate::term::{Budget, Exhausted, Term, named_enum};

/// Unranking costs about so many steps for each bit of the rank.
const STEPS_PER_BIT: u64 = 10;

named_enum! {
    /// Which of the unranked terms are kept.
    pub enum Filter {
        /// All, open ones too.
        Any = "any",
        /// Those without a free variable.
        Closed = "closed",
        /// Those that are closed and have a type.
        Typed = "typed",
    }
}

/// The terms of a run of ranks that pass a filter, each with its rank.
///
/// The step budget applies to the search for each term. The iterator ends after an error.
///
/// ```
/// use lamski::Budget;
/// use lamski::explore::{Filter, Unranked};
/// use lamski::rank::Scheme;
///
/// let ranks = 0u32.into()..=20u32.into();
/// let typed = Unranked::new(ranks, Scheme::Cantor, Filter::Typed, &Budget::default());
/// let typed: Vec<_> = typed.collect::<Result<_, _>>()?;
/// assert_eq!(typed, [(3u32.into(), r"\x. x".parse()?), (15u32.into(), r"\x y. y".parse()?)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unranked {
    next: BigUint,
    /// The first rank that is left out.
    end: BigUint,
    scheme: Scheme,
    filter: Filter,
    budget: Budget,
}

impl Unranked {
    /// Goes through these ranks in order.
    pub fn new(
        ranks: std::ops::RangeInclusive<BigUint>,
        scheme: Scheme,
        filter: Filter,
        budget: &Budget,
    ) -> Unranked {
        let (next, last) = ranks.into_inner();
        Unranked { next, end: last + 1u32, scheme, filter, budget: budget.clone() }
    }

    /// Goes through `2^bits` ranks and one more, from a random one between `2^bits` and twice that.
    ///
    /// The first term is Tarau's random term. It is not uniform: a term that follows a long gap is
    /// the more likely. [`Query::uniform_sampler`](crate::generate::Query::uniform_sampler) is.
    pub fn random(
        bits: u64,
        random: &mut Random,
        scheme: Scheme,
        filter: Filter,
        budget: &Budget,
    ) -> Result<Unranked, Exhausted> {
        budget.check_size(bits)?;
        budget.check_memory(bits)?;
        let span = BigUint::from(1u32) << bits;
        let first = random.below_big(&span) + &span;
        Ok(Unranked::new(first.clone()..=first + span, scheme, filter, budget))
    }

    fn search(&mut self) -> Result<Option<(BigUint, Term)>, ExploreError> {
        let (budget, mut meter) = (&self.budget, self.budget.meter());
        while self.next < self.end {
            let rank = self.next.clone();
            self.next += 1u32;
            let term = unrank(&rank, self.scheme, budget)?;
            let is_kept = match self.filter {
                Filter::Any => true,
                Filter::Closed => term.is_closed(),
                Filter::Typed => term.is_closed() && is_typable(&term, budget)?,
            };
            if is_kept {
                return Ok(Some((rank, term)));
            }
            // Long ranks take quadratic time.
            let bits = rank.bits().saturating_mul(1 + rank.bits() / 8192);
            meter.spend(STEPS_PER_BIT.saturating_mul(bits) + term.node_count() as u64)?;
        }
        Ok(None)
    }
}

impl Iterator for Unranked {
    type Item = Result<(BigUint, Term), ExploreError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.search().inspect_err(|_| self.end = BigUint::ZERO).transpose()
    }
}

impl std::iter::FusedIterator for Unranked {}
