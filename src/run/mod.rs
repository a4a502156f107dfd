//! Runs programs with lazy input and output, and reduces terms on an engine of the caller's choice.
//!
//! A program is a function from its input, as a list, to its output.
//!
//! ```
//! use lamski::Budget;
//! use lamski::run::{Io, run};
//!
//! let tail = r"\input. input (\head tail. tail)".parse()?;
//! let mut output = Vec::new();
//! run(&tail, Io::Bytes, &b"stop"[..], &mut output, &Budget::default())?;
//! assert_eq!(output, b"top");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod process;
mod recompile;
mod reducer;
mod streams;

use std::io::{Read, Write};

pub use error::{Expected, RunError};
pub use reducer::{Engine, Reducer};

use crate::syntax::Format;
use crate::term::{Budget, Term};

crate::term::named_enum! {
    /// How input and output are encoded. A list is `λz. z head tail`, or `λx y. y` if it is empty.
    pub enum Io {
        /// Lists of bits, where 0 is `λx y. x` and 1 is `λx y. y`. Output is the characters `0`
        /// and `1`. Input is the lowest bit of each byte, except that line breaks are skipped.
        Bits = "bits",
        /// Lists of bytes, each a list of eight bits with the highest first.
        Bytes = "bytes",
        /// Endless lists of Church numerals. Input is followed by 256 for ever. Output ends at the
        /// first `n` of 256 or more, with the exit code `n - 256`.
        LazyK = "lazyk",
    }
}

impl Io {
    /// The encoding that programs in this format usually have.
    pub fn of_format(format: Format) -> Io {
        match format {
            Format::Blc | Format::Bcl => Io::Bits,
            Format::LazyK | Format::Unlambda | Format::Iota | Format::Jot => Io::LazyK,
            _ => Io::Bytes,
        }
    }
}

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finished {
    exit_code: u64,
    steps: u64,
}

impl Finished {
    /// It is 0 except under [`Io::LazyK`].
    pub fn exit_code(self) -> u64 {
        self.exit_code
    }

    /// The steps of the machine.
    pub fn steps(self) -> u64 {
        self.steps
    }
}

/// Runs a program until its output ends.
///
/// Input is read only when the program needs it, and output is flushed before that, so a program
/// can hold a dialogue. Both are buffered here. Whatever was output before an error is written.
pub fn run(
    program: &Term,
    io: Io,
    mut input: impl Read,
    mut output: impl Write,
    budget: &Budget,
) -> Result<Finished, RunError> {
    match program.free_variables().first() {
        Some(&free) => Err(RunError::Open(program.spell(free))),
        None => process::run(program, io, streams::Streams::new(&mut input, &mut output), budget),
    }
}
