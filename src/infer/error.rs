//! Why a term lacks a type.

use std::fmt;

use crate::term::{Exhausted, Type};

/// Why no type, or not the wanted one, was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InferError {
    /// The term has no type at all.
    Clash(Clash),
    /// The term has a type, but not the wanted one.
    #[non_exhaustive]
    Mismatch {
        /// The type that was asked for.
        wanted: Type,
        /// The term's principal type.
        principal: Type,
    },
    /// The question is still open.
    Exhausted(Exhausted),
}

/// The first application, from the leaves up and from left to right, whose sides do not fit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    pub(super) function: (usize, Type),
    pub(super) argument: (usize, Type),
    pub(super) is_cyclic: bool,
}

impl Clash {
    /// The function's [`position`](crate::term::Subterm::position), and its type so far.
    pub fn function(&self) -> (usize, &Type) {
        (self.function.0, &self.function.1)
    }

    /// The argument's position, and its type so far.
    pub fn argument(&self) -> (usize, &Type) {
        (self.argument.0, &self.argument.1)
    }

    /// Whether a type would have to contain itself. If not, an annotation is contradicted.
    pub fn is_cyclic(&self) -> bool {
        self.is_cyclic
    }
}

impl fmt::Display for InferError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            InferError::Clash(Clash { function, argument, is_cyclic }) => {
                let (function, argument) = (&function.1, &argument.1);
                write!(
                    f,
                    "a term of type {function:.40} is applied to one of type {argument:.40}"
                )?;
                f.write_str(if *is_cyclic { ", so a type would contain itself" } else { "" })
            }
            InferError::Mismatch { wanted, principal } => write!(
                f,
                "the term does not have type {wanted:.80}: its principal type is {principal:.80}"
            ),
            InferError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for InferError {}

impl From<Exhausted> for InferError {
    fn from(exhausted: Exhausted) -> InferError {
        InferError::Exhausted(exhausted)
    }
}
