//! The text syntax and its two dialects, `debruijn` and `x`.
//!
//! Reading goes from tokens to a [`surface::Surface`], in which names are resolved and
//! definitions are shared, and from there to a term, once its size is known to fit the budget.

mod binders;
mod lexer;
mod naming;
mod parser;
mod printer;
mod scope;
mod surface;
mod types;

pub(super) use lexer::Span;
pub(super) use parser::{read, script};
pub use printer::Printer;
pub(super) use types::{read_type, write_type};
