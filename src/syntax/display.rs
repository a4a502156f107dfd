//! Text as the standard traits see it.

use std::fmt;
use std::str::FromStr;

use super::{Printer, ReadError, Reader, shared, text};
use crate::term::{Atom, Budget, CombTerm, Exhausted, Term, Type};

impl FromStr for Term {
    type Err = ReadError;

    /// Reads text, within the default budget.
    fn from_str(source: &str) -> Result<Term, ReadError> {
        Ok(Reader::default().read(source, &Budget::default())?.into_term())
    }
}

impl FromStr for Type {
    type Err = ReadError;

    fn from_str(source: &str) -> Result<Type, ReadError> {
        text::read_type(super::reader::as_text(source.as_bytes())?)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Printer::new().print(self))
    }
}

/// Beyond the default size budget, repeated subterms are named by `let`.
impl fmt::Display for CombTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_term(&Budget::default()) {
            Ok(term) => term.fmt(f),
            Err(_) => f.pad(&shared::write(self.graph(), Printer::new())),
        }
    }
}

/// The precision limits the nodes shown, as in `{:.50}`; without one, the default size budget does.
/// What is left out is marked by `…`.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limit = f.precision().map_or(Budget::DEFAULT_SIZE, |nodes| nodes as u64);
        let mut out = String::new();
        text::write_type(self, limit, |name| name, &mut out);
        let padding = f.width().unwrap_or(0).saturating_sub(out.chars().count());
        write!(f, "{out}{:padding$}", "")
    }
}

macro_rules! debug_as_text {
    ($($name:ident),+) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }
    )+};
}

debug_as_text!(Term, CombTerm, Type);

impl Term {
    /// One of this term's leaves, as text.
    pub(crate) fn spell(&self, leaf: Atom) -> String {
        Term::from_atom(leaf, self.names()).to_string()
    }
}

impl Type {
    /// The whole type as text, if it has no more nodes than the budget's size.
    pub fn to_text(&self, budget: &Budget) -> Result<String, Exhausted> {
        budget.check_size(self.node_count())?;
        let mut out = String::new();
        text::write_type(self, u64::MAX, |name| name, &mut out);
        Ok(out)
    }
}
