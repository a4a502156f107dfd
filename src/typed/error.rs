//! What can go wrong with an indexed term.

use std::fmt;
use std::ops::Range;

use crate::syntax::{Parsed, ReadError, SyntaxError};
use crate::term::{Exhausted, Type};
use crate::translate::Algorithm;

/// Why an indexed term could not be read, compiled or evaluated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypedError {
    /// The text is malformed.
    Syntax(SyntaxError),
    /// The scope holds a name that text would not read as one, such as `S`, `3` or `a b`.
    BadName(String),
    /// A free variable is not in scope.
    #[non_exhaustive]
    Unbound {
        /// Its name, or `#i` for the de Bruijn index i.
        name: String,
        /// Its first [`position`](crate::term::Subterm::position).
        position: usize,
        /// Its bytes, if the term was text.
        span: Option<Range<usize>>,
    },
    /// An argument does not fit the term that is applied to it.
    #[non_exhaustive]
    Clash {
        /// The type of that term.
        function: Box<Type>,
        /// The type of the argument.
        argument: Box<Type>,
        /// The argument's [`position`](crate::term::Subterm::position).
        position: usize,
        /// The argument's bytes, if the term was text.
        span: Option<Range<usize>>,
    },
    /// The term has a type, but not the wanted one.
    #[non_exhaustive]
    Mismatch {
        /// The static type.
        wanted: Box<Type>,
        /// The term's most general type.
        found: Box<Type>,
    },
    /// This algorithm may change the type of a term.
    LosesType(Algorithm),
    /// A budget ran out.
    Exhausted(Exhausted),
    /// Terms and Rust functions called each other more than this many levels deep.
    Nesting(u32),
}

impl TypedError {
    /// The bytes of the text that are at fault, where that is less than all of it.
    pub fn span(&self) -> Option<Range<usize>> {
        match self {
            TypedError::Syntax(error) => Some(error.span()),
            TypedError::Unbound { span, .. } | TypedError::Clash { span, .. } => span.clone(),
            _ => None,
        }
    }

    pub(super) fn located_in(mut self, source: &Parsed) -> TypedError {
        if let TypedError::Unbound { position, span, .. }
        | TypedError::Clash { position, span, .. } = &mut self
        {
            *span = source.span(*position);
        }
        self
    }
}

impl From<Exhausted> for TypedError {
    fn from(exhausted: Exhausted) -> TypedError {
        TypedError::Exhausted(exhausted)
    }
}

impl From<ReadError> for TypedError {
    fn from(error: ReadError) -> TypedError {
        match error {
            ReadError::Syntax(error) => TypedError::Syntax(error),
            ReadError::Exhausted(exhausted) => TypedError::Exhausted(exhausted),
        }
    }
}

impl fmt::Display for TypedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TypedError::Syntax(error) => write!(f, "{error}"),
            TypedError::BadName(name) => write!(f, "{name:?} cannot name a variable or constant"),
            TypedError::Unbound { name, .. } => write!(f, "`{name}` is not in scope"),
            TypedError::Clash { function, argument, .. } => write!(
                f,
                "a term of type {function:.40} cannot be applied to one of type {argument:.40}"
            ),
            TypedError::Mismatch { wanted, found } => {
                write!(f, "expected a term of type {wanted:.80}, found one of type {found:.80}")
            }
            TypedError::LosesType(algorithm) => {
                write!(f, "`{algorithm}` may lose the type, so it cannot compile a typed term")
            }
            TypedError::Exhausted(exhausted) => write!(f, "{exhausted}"),
            TypedError::Nesting(limit) => {
                write!(f, "terms and Rust functions call each other more than {limit} levels deep")
            }
        }?;
        self.span().map_or(Ok(()), |span| write!(f, " (at byte {})", span.start))
    }
}

impl std::error::Error for TypedError {}
