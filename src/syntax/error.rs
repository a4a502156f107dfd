//! What can go wrong in reading.

use std::fmt;
use std::ops::Range;

use super::Format;
use crate::term::Exhausted;

/// Why no term was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// The input is malformed.
    Syntax(SyntaxError),
    /// The term is too large, perhaps because of a numeral or the expansion of a `let`.
    Exhausted(Exhausted),
}

/// Malformed input, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    span: Range<usize>,
    problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    /// What was wanted, and what stood there; `None` at the end of the input.
    Expected(&'static str, Option<String>),
    UnclosedBracket,
    UnopenedBracket,
    LetWithoutIn,
    OnlyDefinitions,
    NumberTooLarge,
    UnboundIndex {
        index: u64,
        binders: u32,
    },
    Effect(char, &'static str),
    NotAVariable(String),
    NotUtf8,
    OutputOnly(Format),
}

impl Problem {
    pub(super) fn at(self, span: Range<usize>) -> ReadError {
        ReadError::Syntax(SyntaxError { span, problem: self })
    }
}

impl SyntaxError {
    /// The bytes of the input at fault. The range is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.problem {
            Problem::Expected(wanted, None) => write!(f, "expected {wanted}, but the input ends"),
            Problem::Expected(wanted, Some(found)) => {
                write!(f, "expected {wanted}, found {}", Quoted(found))
            }
            Problem::UnclosedBracket => f.write_str("this bracket is never closed"),
            Problem::UnopenedBracket => f.write_str("this bracket closes nothing"),
            Problem::LetWithoutIn => f.write_str("this `let` has no `in`"),
            Problem::OnlyDefinitions => f.write_str(
                "no term follows the definitions (an indented line continues the one before it)",
            ),
            Problem::NumberTooLarge => f.write_str("this number is too large: the limit is 2^31"),
            Problem::UnboundIndex { index, binders } => {
                write!(f, "variable {index} is unbound: the lambdas around it number {binders}")
            }
            Problem::Effect(operator, name) => write!(
                f,
                "Unlambda's `{operator}` ({name}) has no lambda term; only s, k, i and ` are read"
            ),
            Problem::NotAVariable(word) => write!(f, "{} cannot name a variable", Quoted(word)),
            Problem::NotUtf8 => f.write_str("the input is not UTF-8 text"),
            Problem::OutputOnly(format) => write!(f, "`{format}` can be written but not read"),
        }
    }
}

/// A piece of input in a message: short, and with nothing in it that a terminal would obey.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 40;
        f.write_str("`")?;
        for c in self.0.chars().take(SHOWN) {
            if c.is_ascii_graphic() || c.escape_debug().len() == 1 {
                write!(f, "{c}")?;
            } else {
                write!(f, "U+{:04X}", u32::from(c))?;
            }
        }
        f.write_str(if self.0.chars().nth(SHOWN).is_some() { "…`" } else { "`" })
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ReadError::Syntax(error) => write!(f, "{error} (at byte {})", error.span.start),
            ReadError::Exhausted(exhausted) => exhausted.fmt(f),
        }
    }
}

impl std::error::Error for SyntaxError {}
impl std::error::Error for ReadError {}

impl From<Exhausted> for ReadError {
    fn from(exhausted: Exhausted) -> ReadError {
        ReadError::Exhausted(exhausted)
    }
}

/// Input that was read, but perhaps not as its writer meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// A free name is made of bound letters, as in `λx.xx`: see [`super::Reader::letters`].
    #[non_exhaustive]
    Letters {
        /// The name.
        name: String,
        /// Where it stands.
        span: Range<usize>,
    },
}

impl Warning {
    /// The bytes of the input in question.
    pub fn span(&self) -> Range<usize> {
        let Warning::Letters { span, .. } = self;
        span.clone()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Warning::Letters { name, .. } = self;
        write!(f, "{} is read as one free variable, though its letters are bound", Quoted(name))
    }
}
