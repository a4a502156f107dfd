//! Why an experiment has no result.

use std::fmt;

use crate::term::Exhausted;
use crate::{generate, rank};

/// Why an experiment has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A frontier was asked of a term with an abstraction, whose parts need not be closed.
    HasLambda,
    /// The trunk has this many leaves, and another number of parts was given.
    WrongNumberOfParts(usize),
    /// The terms could not be generated.
    Generate(generate::Error),
    /// A term has no rank, or a rank no term.
    Rank(rank::Error),
    /// A budget ran out.
    Exhausted(Exhausted),
}

impl From<Exhausted> for Error {
    fn from(exhausted: Exhausted) -> Error {
        Error::Exhausted(exhausted)
    }
}

impl From<generate::Error> for Error {
    fn from(error: generate::Error) -> Error {
        match error {
            generate::Error::Exhausted(exhausted) => Error::Exhausted(exhausted),
            _ => Error::Generate(error),
        }
    }
}

impl From<rank::Error> for Error {
    fn from(error: rank::Error) -> Error {
        match error {
            rank::Error::Exhausted(exhausted) => Error::Exhausted(exhausted),
            _ => Error::Rank(error),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::HasLambda => {
                f.write_str("only a combinator term has a frontier, and this one has a lambda")
            }
            Error::WrongNumberOfParts(leaves) => {
                write!(f, "the trunk needs exactly {leaves} parts, one for each leaf")
            }
            Error::Generate(error) => error.fmt(f),
            Error::Rank(error) => error.fmt(f),
            Error::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
