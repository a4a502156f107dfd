//! Why a program did not finish.

use std::{fmt, io};

use crate::reduce::Stop;
use crate::term::Exhausted;

/// Why a program did not finish.
#[derive(Debug)]
#[non_exhaustive]
pub enum RunError {
    /// It has this free variable, which is most likely a misspelt name.
    Open(String),
    /// Its output is not in the encoding that was asked for.
    Malformed {
        /// What the output should have held next.
        expected: Expected,
        /// How many bytes had been written by then.
        written: u64,
    },
    /// It loops, or a budget ran out.
    Stopped(Stop),
    /// The input could not be read.
    Read(io::Error),
    /// The output could not be written.
    Write(io::Error),
}

/// A part of a program's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// A pair, or the empty list.
    List,
    /// `λx y. x` or `λx y. y`.
    Bit,
    /// A list of eight bits.
    Byte,
    /// A pair whose first part is a Church numeral.
    Numeral,
}

impl From<Stop> for RunError {
    fn from(stop: Stop) -> RunError {
        RunError::Stopped(stop)
    }
}

impl From<Exhausted> for RunError {
    fn from(limit: Exhausted) -> RunError {
        RunError::Stopped(limit.into())
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Expected::List => "a list",
            Expected::Bit => "a bit",
            Expected::Byte => "a list of eight bits",
            Expected::Numeral => "a Church numeral",
        })
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RunError::Open(name) => write!(f, "the program uses `{name}`, which is not defined"),
            RunError::Malformed { expected, written } => {
                write!(f, "after {written} bytes, the output holds something other than {expected}")
            }
            RunError::Stopped(stop) => stop.fmt(f),
            RunError::Read(error) => write!(f, "cannot read the input: {error}"),
            RunError::Write(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

impl std::error::Error for RunError {}
