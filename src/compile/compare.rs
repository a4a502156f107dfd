//! Every algorithm on one term.

use super::Compiler;
use crate::infer::{InferError, keeps_type};
use crate::search::Search;
use crate::term::{Budget, CombTerm, Exhausted, Term};
use crate::translate::{Algorithm, Basis};

/// What one compiler made of a term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The compiler.
    pub compiler: Compiler,
    /// Its result, which may be too large to write out.
    pub result: Result<CombTerm, Exhausted>,
    /// Whether the result has the source's type; `None` if the source has none.
    pub type_kept: Result<Option<bool>, Exhausted>,
}

/// Compiles a term with every algorithm, and then with `search` if there is one.
/// Each has the whole budget.
pub fn compare(
    term: &Term,
    basis: Option<Basis>,
    search: Option<Search>,
    budget: &Budget,
) -> Vec<Comparison> {
    let by_rules =
        |&algorithm: &Algorithm| Compiler::new(algorithm).shared(algorithm == Algorithm::Ski);
    let row = |compiler: Compiler| {
        let compiler = Compiler { basis, ..compiler };
        let result = compiler.compile(term, budget);
        let written = result.as_ref().map_err(|&limit| limit).and_then(|code| code.to_term(budget));
        let type_kept = written.and_then(|written| match keeps_type(term, &written, budget) {
            Ok(kept) => Ok(Some(kept)),
            Err(InferError::Exhausted(exhausted)) => Err(exhausted),
            Err(_) => Ok(None),
        });
        Comparison { compiler, result, type_kept }
    };
    Algorithm::ALL.iter().map(by_rules).chain(search.map(Compiler::smallest)).map(row).collect()
}
