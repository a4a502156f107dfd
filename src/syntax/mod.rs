//! Reads terms in every notation, and prints them as text.
//!
//! For plain text, [`str::parse`] and [`ToString::to_string`] are enough. A [`Reader`] adds the
//! other formats, definitions and source positions. [`crate::convert`] writes the other formats.
//!
//! ```
//! use lamski::syntax::{Format, Reader};
//! use lamski::{Budget, Term};
//!
//! let k: Term = r"\x y -> x".parse()?;
//! assert_eq!(k.to_string(), "λx y. x");
//!
//! let read = Reader::new(Format::Blc).read(b"0000110", &Budget::default())?;
//! assert_eq!(read.term(), &k);
//! # Ok::<(), lamski::syntax::ReadError>(())
//! ```

pub(crate) mod blc;
mod definitions;
mod display;
mod error;
mod format;
pub(crate) mod haskell;
pub(crate) mod prolog;
mod reader;
mod scanner;
pub(crate) mod shared;
pub(crate) mod tarpit;
pub(crate) mod text;

pub use definitions::Definitions;
pub use error::{ReadError, SyntaxError, Warning};
pub use format::Format;
pub use reader::{Lets, Parsed, Reader};
pub use text::Printer;
