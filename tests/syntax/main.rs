//! Reading, printing and typing.

#[path = "../common/mod.rs"]
mod common;

mod depth;
mod formats;
mod printing;
mod properties;
mod text;
mod types;
