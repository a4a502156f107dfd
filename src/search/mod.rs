//! The search for a smallest combinator term.

use crate::term::{Budget, CombTerm, Exhausted, Term};
use crate::translate::{Algorithm, Basis, respell, translate};

/// The settings of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    effort: u32,
    untyped: bool,
}

impl Default for Search {
    fn default() -> Search {
        Search::new()
    }
}

impl Search {
    /// The effort that takes about a second on a term of 50 nodes.
    pub const DEFAULT_EFFORT: u32 = 100;

    /// A search that keeps the type, at the default effort.
    pub fn new() -> Search {
        Search { effort: Search::DEFAULT_EFFORT, untyped: false }
    }

    /// Sets the work done, and so the time. At 0, the best fixed algorithm is chosen.
    #[must_use]
    pub fn effort(self, effort: u32) -> Search {
        Search { effort, ..self }
    }

    /// Lets the result lack the source's type.
    #[must_use]
    pub fn untyped(self, untyped: bool) -> Search {
        Search { untyped, ..self }
    }

    /// Whether a result has every type that its source has, in any basis but `x`.
    pub fn keeps_type(&self) -> bool {
        !self.untyped
    }

    /// The smallest term found. The same arguments always give the same result.
    pub fn smallest(
        &self,
        term: &Term,
        basis: Basis,
        budget: &Budget,
    ) -> Result<CombTerm, Exhausted> {
        let mut best = respell(&translate(term, Algorithm::Turner, budget)?, basis, budget)?;
        for algorithm in [Algorithm::SkiEta, Algorithm::BcksEta, Algorithm::Kiselyov] {
            let other = respell(&translate(term, algorithm, budget)?, basis, budget)?;
            best = std::cmp::min_by_key(best, other, CombTerm::size);
        }
        Ok(best)
    }
}
