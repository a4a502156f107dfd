//! The Rust side of the tie between the Agda proofs and the engines. It does not need Agda.

mod agreement;
mod digest;
mod formulas;
mod terms;
