//! Why there is no rank, or nothing with a rank.

use std::fmt;

use crate::term::{Exhausted, Index};

const MAX_INDEX: u32 = Index::MAX;

/// Why a conversion was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RankError {
    /// The term has this free variable, and a rank holds no names.
    NamedVariable(String),
    /// The term would have a de Bruijn index of 2³¹ or more.
    IndexTooLarge,
    /// The number would have more bits than the size budget has nodes.
    #[non_exhaustive]
    TooManyBits {
        /// About how many it would have.
        bits: u64,
        /// The size budget.
        limit: u64,
    },
    /// The tree stands for a number of 2⁶³ bits or more.
    Tower,
    /// The term would have more binders than the size budget, given here, has nodes.
    TooManyBinders(u64),
    /// The term would have too many binders for this size budget, or too large an index. The rank is
    /// so far beyond both limits that it was not worked out which.
    LabelTooLarge(u64),
    /// The members of a set were not in strictly increasing order.
    NotIncreasing,
    /// A rank above 0 was asked of the tuples or sets of no members.
    EmptyTuple,
    /// The text stops being a word of [`Parentheses`](super::Parentheses) at this byte.
    Unbalanced(usize),
    /// A budget ran out.
    Exhausted(Exhausted),
}

impl From<Exhausted> for RankError {
    fn from(exhausted: Exhausted) -> RankError {
        RankError::Exhausted(exhausted)
    }
}

impl fmt::Display for RankError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RankError::NamedVariable(name) => write!(
                f,
                "a rank cannot hold the name of the free variable `{name}`; bind it, or call free \
                 variables v0, v1, v2 …"
            ),
            RankError::IndexTooLarge => {
                write!(f, "the term would have a de Bruijn index above the limit of {MAX_INDEX}")
            }
            RankError::TooManyBits { bits, limit } => write!(
                f,
                "the number would have about {bits} bits, more than the size budget of {limit}"
            ),
            RankError::Tower => f.write_str(
                "the tree stands for a number of 2^63 bits or more, beyond the limit of any memory",
            ),
            RankError::TooManyBinders(limit) => {
                write!(f, "the term would have more binders than the size budget of {limit} nodes")
            }
            RankError::LabelTooLarge(limit) => write!(
                f,
                "the term would have more binders than the size budget of {limit} nodes, or a de \
                 Bruijn index above the limit of {MAX_INDEX}"
            ),
            RankError::NotIncreasing => f.write_str("the members of a set must strictly increase"),
            RankError::EmptyTuple => f.write_str("there is only one empty tuple, and its rank is 0"),
            RankError::Unbalanced(_) => f.write_str(
                "expected balanced parentheses, with 0 to open, 1 to close, and one pair around all",
            ),
            RankError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for RankError {}
