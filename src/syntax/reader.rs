//! The way in for every format.

use std::ops::Range;

use super::error::Problem;
use super::{Definitions, Format, ReadError, Warning, blc, prolog, tarpit, text};
use crate::term::{Budget, Fixed, Term};

crate::term::named_enum! {
    /// What `let x = M in N` stands for. The two readings are beta-equal.
    #[derive(Default)]
    pub enum Lets {
        /// `N` with a copy of `M` for each `x`. Each copy may have its own type.
        #[default]
        Expand = "expand",
        /// `(λx. N) M`. The term stays as small as its text, and `M` is evaluated once.
        Bind = "bind",
    }
}

/// Reads terms in one format.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    pub(super) format: Format,
    pub(super) letters: bool,
    pub(super) lets: Lets,
    pub(super) definitions: Option<&'a Definitions>,
}

/// A term, and what is known of the input that it came from.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub(super) term: Term,
    /// One for each node; empty for the formats that are not meant to be read by people.
    pub(super) spans: Vec<text::Span>,
    pub(super) warnings: Vec<Warning>,
    pub(super) end: usize,
}

impl Default for Reader<'_> {
    fn default() -> Self {
        Reader::new(Format::Text)
    }
}

impl<'a> Reader<'a> {
    /// A reader with no definitions, whose names may be many letters long.
    pub fn new(format: Format) -> Reader<'a> {
        Reader { format, letters: false, lets: Lets::Expand, definitions: None }
    }

    /// Makes every letter a name, so that `λvoid.odd` has four binders.
    #[must_use]
    pub fn letters(self, letters: bool) -> Reader<'a> {
        Reader { letters, ..self }
    }

    /// Chooses what `let` stands for.
    #[must_use]
    pub fn lets(self, lets: Lets) -> Reader<'a> {
        Reader { lets, ..self }
    }

    /// Lets the input use these names.
    #[must_use]
    pub fn definitions(self, definitions: &'a Definitions) -> Reader<'a> {
        Reader { definitions: Some(definitions), ..self }
    }

    /// Reads one term. Text must be UTF-8.
    pub fn read(&self, input: impl AsRef<[u8]>, budget: &Budget) -> Result<Parsed, ReadError> {
        let input = input.as_ref();
        let whole = |term: Term| (term, input.len());
        let (term, end) = match self.format {
            Format::Text | Format::Lam | Format::Shared | Format::DeBruijn | Format::X => {
                return text::read(self, as_text(input)?, budget);
            }
            Format::Blc => blc::read_ascii(input, budget)?,
            Format::Blc8 => blc::read_packed(input, budget)?,
            Format::Prolog => whole(prolog::read(as_text(input)?, budget)?),
            Format::Compressed => whole(prolog::read_compressed(as_text(input)?, budget)?),
            Format::Bcl | Format::LazyK | Format::Unlambda | Format::Iota | Format::Jot => {
                whole(tarpit::read(as_text(input)?, self.format, budget)?)
            }
            Format::Haskell => return Err(Problem::OutputOnly(self.format).at(0..0)),
        };
        Ok(Parsed { term, spans: Vec::new(), warnings: Vec::new(), end })
    }
}

pub(super) fn as_text(input: &[u8]) -> Result<&str, ReadError> {
    // Spans are 32 bits wide.
    if u32::try_from(input.len()).is_err() {
        return Err(Fixed::Text.reached().into());
    }
    str::from_utf8(input)
        .map_err(|error| Problem::NotUtf8.at(error.valid_up_to()..error.valid_up_to() + 1))
}

impl Parsed {
    /// The term.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// The term, without the rest.
    pub fn into_term(self) -> Term {
        self.term
    }

    /// The bytes of the input that gave the node at a [`position`](crate::term::Subterm::position).
    /// Only `text`, `debruijn` and `x` keep them.
    pub fn span(&self, position: usize) -> Option<Range<usize>> {
        self.spans.get(position).map(|span| span.range())
    }

    /// What looked like a slip.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Where the term ends. In `blc` and `blc8`, the bytes from here on are the program's input.
    pub fn end(&self) -> usize {
        self.end
    }
}
