//! The Cantor scheme: a term is a tree and a tuple of labels, and each of the two has a rank.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::indices::{index, pure};
use super::numbers::{check_bits, ln};
use super::parentheses::Symbol;
use super::{Parentheses, RankError, rank_tuple, unrank_tuple};
use crate::term::{Budget, Exhausted, Index, Node, Term, Writer};

/// A compressed de Bruijn term, taken apart into its tree of applications and its labels.
///
/// In prefix order, an application `a(k,M,N)` has the label `k`, the binders just above it, and a
/// variable `v(k,i)` has `k` and then its index.
///
/// ```
/// use lamski::Budget;
/// use lamski::rank::Skeleton;
///
/// let skeleton = Skeleton::of(&r"\f x. f x".parse()?, &Budget::default())?;
/// assert_eq!(skeleton.shape().to_string(), "0011");
/// assert_eq!(skeleton.labels(), [2, 0, 1, 0, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Skeleton {
    shape: Parentheses,
    labels: Vec<u32>,
}

impl Skeleton {
    /// Takes a term apart, reading it as [`rank`](super::rank) does.
    pub fn of(term: &Term, budget: &Budget) -> Result<Skeleton, RankError> {
        let (mut shape, mut labels) = (Parentheses::opened(), Vec::new());
        let mut binders: u32 = 0;
        for (place, node) in pure(term, budget)?.graph().walk() {
            if let Node::Lam(..) = node {
                binders += 1;
                continue;
            }
            let index = node.index_at(place.depth).map(|value| value as u32);
            shape.push(if index.is_some() { Symbol::Leaf } else { Symbol::Fork });
            labels.push(std::mem::take(&mut binders));
            labels.extend(index);
        }
        Ok(Skeleton { shape, labels })
    }

    /// The tree of applications.
    pub fn shape(&self) -> &Parentheses {
        &self.shape
    }

    /// The labels: one for each application, and two for each variable.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// Puts the term together again.
    pub fn to_term(&self, budget: &Budget) -> Result<Term, Exhausted> {
        let mut writer = Writer::default();
        for (&binders, index) in nodes(&self.shape, &self.labels) {
            budget.check_size(writer.len() as u64 + u64::from(binders) + 1)?;
            (0..binders).for_each(|_| writer.lam(None));
            match index {
                Some(&index) => writer.var(Index(index)),
                None => writer.app(),
            }
        }
        Ok(writer.finish())
    }

    pub(super) fn rank(&self, budget: &Budget) -> Result<BigUint, RankError> {
        let labels: Vec<BigUint> = self.labels.iter().map(|&label| label.into()).collect();
        // The labels go first, since it is they that can be out of all proportion.
        let labels = rank_tuple(&labels, budget)?;
        let rank = rank_tuple(&[self.shape.rank(budget)?, labels], budget)?;
        check_bits(rank.bits(), budget).map(|()| rank)
    }

    pub(super) fn unrank(rank: &BigUint, budget: &Budget) -> Result<Skeleton, RankError> {
        let pair = unrank_tuple(2, rank, budget)?;
        let shape = Parentheses::unrank(&pair[0], budget)?;
        let count = 3 * shape.size() + 2;
        // A tuple whose entries are at most `m` has a rank below `C(count (m + 1), count)`, and so
        // below `(e (m + 1))^count`. Beyond that, there is no need to find the huge entries.
        if ln(&pair[1]) > count as f64 * (2.0 + f64::from(Index::MAX).ln()) {
            return Err(RankError::LabelTooLarge(budget.max_size()));
        }
        let labels = unrank_tuple(count, &pair[1], budget)?;
        let binders: BigUint = nodes(&shape, &labels).map(|(binders, _)| binders).sum();
        if binders.to_u64().is_none_or(|binders| binders > budget.max_size()) {
            return Err(RankError::TooManyBinders(budget.max_size()));
        }
        let labels =
            labels.iter().map(|label| Ok(index(label)?.0)).collect::<Result<_, RankError>>()?;
        Ok(Skeleton { shape, labels })
    }
}

/// For each node in prefix order, its binders and, if it is a variable, its index.
fn nodes<'a, L>(
    shape: &Parentheses,
    labels: &'a [L],
) -> impl Iterator<Item = (&'a L, Option<&'a L>)> {
    let mut labels = labels.iter();
    shape.symbols().map_while(move |symbol| {
        Some((labels.next()?, if symbol == Symbol::Leaf { labels.next() } else { None }))
    })
}
