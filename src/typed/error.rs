//! What can go wrong with an indexed term.

use std::fmt;

use crate::term::Exhausted;

/// Why an indexed term could not be read, compiled or evaluated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// A budget ran out.
    Exhausted(Exhausted),
    /// Terms and Rust functions called each other more than this many levels deep.
    Nesting(u32),
}

impl From<Exhausted> for Error {
    fn from(exhausted: Exhausted) -> Error {
        Error::Exhausted(exhausted)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Exhausted(exhausted) => exhausted.fmt(f),
            Error::Nesting(limit) => {
                write!(f, "terms and Rust functions call each other more than {limit} levels deep")
            }
        }
    }
}

impl std::error::Error for Error {}
