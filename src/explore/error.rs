//! Why an experiment has no result.

use std::fmt;

use crate::term::Exhausted;
use crate::{generate, rank};

/// Why an experiment has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExploreError {
    /// A frontier was asked of a term with an abstraction, whose parts need not be closed.
    HasLambda,
    /// The trunk has this many leaves, and another number of parts was given.
    WrongNumberOfParts(usize),
    /// The terms could not be generated.
    Generate(generate::GenerateError),
    /// A term has no rank, or a rank no term.
    Rank(rank::RankError),
    /// A budget ran out.
    Exhausted(Exhausted),
}

impl From<Exhausted> for ExploreError {
    fn from(exhausted: Exhausted) -> ExploreError {
        ExploreError::Exhausted(exhausted)
    }
}

impl From<generate::GenerateError> for ExploreError {
    fn from(error: generate::GenerateError) -> ExploreError {
        match error {
            generate::GenerateError::Exhausted(exhausted) => ExploreError::Exhausted(exhausted),
            _ => ExploreError::Generate(error),
        }
    }
}

impl From<rank::RankError> for ExploreError {
    fn from(error: rank::RankError) -> ExploreError {
        match error {
            rank::RankError::Exhausted(exhausted) => ExploreError::Exhausted(exhausted),
            _ => ExploreError::Rank(error),
        }
    }
}

impl fmt::Display for ExploreError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ExploreError::HasLambda => {
                f.write_str("only a combinator term has a frontier, and this one has a lambda")
            }
            ExploreError::WrongNumberOfParts(leaves) => {
                write!(f, "the trunk needs exactly {leaves} parts, one for each leaf")
            }
            ExploreError::Generate(error) => error.fmt(f),
            ExploreError::Rank(error) => error.fmt(f),
            ExploreError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for ExploreError {}
