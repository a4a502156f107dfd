//! The whole job: choose an algorithm and a basis, compile, check, explain and compare.
//!
//! ```
//! use lamski::compile::Compiler;
//! use lamski::translate::Algorithm;
//! use lamski::Budget;
//!
//! let budget = Budget::default();
//! let y = r"\f. (\x. f (x x)) (\x. f (x x))".parse()?;
//! let compiler = Compiler::new(Algorithm::Turner);
//! let result = compiler.compile(&y, &budget)?;
//! assert_eq!(result.to_string(), "S (C B (S I I)) (C B (S I I))");
//!
//! // Y has no normal form, yet the check decides.
//! compiler.check(&y, &result, &budget)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod compare;
mod explain;

use std::fmt;

pub use check::CheckError;
pub use compare::{Comparison, compare};
pub use explain::Equation;

use crate::reduce::Equality;
use crate::search::Search;
use crate::term::{Budget, CombTerm, Exhausted, Term};
use crate::translate::{Algorithm, Basis, respell, translate, translate_shared};

/// An algorithm or a search, and a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Compiler {
    method: Method,
    basis: Option<Basis>,
    shared: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    Rules(Algorithm),
    Smallest(Search),
}

/// What a compiler keeps for every term, or what a check established for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Promise {
    /// The sense in which a result equals its source.
    pub equality: Equality,
    /// What becomes of the source's type, if it has one.
    pub typing: Keeps,
}

/// What becomes of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keeps {
    /// The result may lack it.
    Nothing,
    /// The source's principal type is an instance of the result's.
    Type,
    /// The two have the same principal type.
    PrincipalType,
}

impl Default for Compiler {
    fn default() -> Compiler {
        Compiler::new(Algorithm::default())
    }
}

impl Compiler {
    /// Compiles by rules.
    pub fn new(algorithm: Algorithm) -> Compiler {
        Compiler { method: Method::Rules(algorithm), basis: None, shared: false }
    }

    /// Compiles by search, in `skibc` unless another basis is chosen.
    pub fn smallest(search: Search) -> Compiler {
        Compiler { method: Method::Smallest(search), basis: None, shared: false }
    }

    /// Spells the result in this basis.
    #[must_use]
    pub fn basis(self, basis: Basis) -> Compiler {
        Compiler { basis: Some(basis), ..self }
    }

    /// Builds equal subterms once, and counts them once against the budget. It is slower, but makes
    /// an exponential result feasible.
    #[must_use]
    pub fn shared(self, shared: bool) -> Compiler {
        Compiler { shared, ..self }
    }

    /// The algorithm's name on the command line.
    pub fn name(&self) -> &'static str {
        match self.method {
            Method::Rules(algorithm) => algorithm.name(),
            Method::Smallest(_) => "smallest",
        }
    }

    /// What every result keeps.
    pub fn promise(&self) -> Promise {
        let (is_exact, keeps_type) = match self.method {
            Method::Rules(algorithm) => (algorithm.is_exact(), algorithm.keeps_type()),
            Method::Smallest(search) => (false, search.keeps_type()),
        };
        let typing = match (keeps_type && self.basis.is_none_or(Basis::keeps_type), is_exact) {
            (false, _) => Keeps::Nothing,
            (true, false) => Keeps::Type,
            (true, true) => Keeps::PrincipalType,
        };
        Promise { equality: if is_exact { Equality::Beta } else { Equality::BetaEta }, typing }
    }

    /// Compiles a term, typable or not.
    pub fn compile(&self, term: &Term, budget: &Budget) -> Result<CombTerm, Exhausted> {
        let result = match self.method {
            Method::Rules(algorithm) if self.shared => translate_shared(term, algorithm, budget)?,
            Method::Rules(algorithm) => translate(term, algorithm, budget)?,
            Method::Smallest(search) => return search.smallest(term, self.search_basis(), budget),
        };
        let Some(basis) = self.basis else { return Ok(result) };
        let result = respell(&result, basis, budget)?;
        if !self.shared {
            budget.check_size(result.node_count())?;
        }
        Ok(result)
    }

    fn search_basis(&self) -> Basis {
        self.basis.unwrap_or(Basis::Skibc)
    }
}

impl fmt::Display for Promise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let typing = match self.typing {
            Keeps::Nothing => "",
            Keeps::Type => ", type",
            Keeps::PrincipalType => ", principal type",
        };
        f.pad(&format!("{}{typing}", self.equality))
    }
}
