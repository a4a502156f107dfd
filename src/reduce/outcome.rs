//! What a reduction or a comparison can come to.

use std::fmt;

use crate::term::{Exhausted, Stop, Term};

crate::term::named_enum! {
    /// Which terms count as the same.
    pub enum Equality {
        /// `(λx. M) N = M[x := N]`
        Beta = "beta",
        /// Beta, and `λx. M x = M` if `x` is not free in `M`.
        BetaEta = "beta-eta",
    }
}

/// How a reduction ended. It will never have more variants.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No redex is left, of those that the strategy may contract.
    Normal(Term),
    /// The reduction came back to an earlier state, so it would never end.
    Loops,
    /// A budget ran out first.
    Exhausted(Exhausted),
}

/// Whether two terms are equal. It will never have more variants.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They are.
    Equal,
    /// They are not.
    Different(Difference),
    /// No difference was found, but a part of one of them could not be reduced.
    Undecided(Stop),
}

/// The first place at which the normal forms of two terms differ.
///
/// Each side is shown from its root down to that place. The rest is left out, as `_`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub(super) sides: Box<[Term; 2]>,
    pub(super) position: usize,
}

impl Outcome {
    /// The normal form, or why there is none.
    pub fn into_result(self) -> Result<Term, Stop> {
        match self {
            Outcome::Normal(term) => Ok(term),
            Outcome::Loops => Err(Stop::Loops),
            Outcome::Exhausted(limit) => Err(Stop::Exhausted(limit)),
        }
    }
}

impl From<Result<Term, Stop>> for Outcome {
    fn from(result: Result<Term, Stop>) -> Outcome {
        match result {
            Ok(term) => Outcome::Normal(term),
            Err(Stop::Loops) => Outcome::Loops,
            Err(Stop::Exhausted(limit)) => Outcome::Exhausted(limit),
        }
    }
}

impl Difference {
    /// The first term's side.
    pub fn left(&self) -> &Term {
        &self.sides[0]
    }

    /// The second term's side.
    pub fn right(&self) -> &Term {
        &self.sides[1]
    }

    /// The [`position`](crate::term::Subterm::position) of the place, the same on both sides.
    pub fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` against `{}`", self.left(), self.right())
    }
}
