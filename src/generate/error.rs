//! Why a query has no answer.

use std::fmt;

use num_bigint::BigUint;

use super::{Family, Measure};
use crate::infer::InferError;
use crate::term::Exhausted;

/// Why a [`Query`](super::Query) has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GenerateError {
    /// The measure weighs de Bruijn indices, and the family has none.
    NoIndices(Family, Measure),
    /// Free variables were asked of a family without variables.
    NoVariables(Family),
    /// A type was asked of a family of bare trees.
    NoTypes(Family),
    /// Ranks were asked of typed terms, which no recurrence counts.
    NoRecurrence,
    /// A sample was asked of an empty set.
    Empty,
    /// The rank is not below this number of terms.
    RankTooLarge(BigUint),
    /// The term to rank is not in the set.
    NotAMember,
    /// Siblings were asked of a term with a free variable.
    Open,
    /// Siblings were asked of a term without a type.
    Untypable(InferError),
    /// A budget ran out.
    Exhausted(Exhausted),
}

impl From<Exhausted> for GenerateError {
    fn from(exhausted: Exhausted) -> GenerateError {
        GenerateError::Exhausted(exhausted)
    }
}

impl From<InferError> for GenerateError {
    fn from(error: InferError) -> GenerateError {
        match error {
            InferError::Exhausted(exhausted) => GenerateError::Exhausted(exhausted),
            error => GenerateError::Untypable(error),
        }
    }
}

impl fmt::Display for GenerateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            GenerateError::NoIndices(family, measure) => write!(
                f,
                "the measure `{measure}` weighs de Bruijn indices, and the family `{family}` has \
                 none; use `inner` or `nodes`"
            ),
            GenerateError::NoVariables(family) => {
                write!(f, "the family `{family}` has no variables, so none can be free")
            }
            GenerateError::NoTypes(family) => {
                write!(f, "the trees of the family `{family}` have no types")
            }
            GenerateError::NoRecurrence => {
                f.write_str("typed terms have no dense rank, because no recurrence counts them")
            }
            GenerateError::Empty => f.write_str("there is no such term"),
            GenerateError::RankTooLarge(count) => {
                write!(f, "the rank is too large: there are {count} terms, and ranks start at 0")
            }
            GenerateError::NotAMember => f.write_str("the term is not in this family at this size"),
            GenerateError::Open => {
                f.write_str("the term has a free variable; bind it with a lambda")
            }
            GenerateError::Untypable(error) => write!(f, "not typable: {error}"),
            GenerateError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for GenerateError {}
