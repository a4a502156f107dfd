//! Normal forms, equality, and reduction step by step.
//!
//! ```
//! use lamski::reduce::{Equality, Outcome, Verdict, equiv, normalize};
//! use lamski::{Budget, Term};
//!
//! let budget = Budget::default();
//! let power: Term = "3 2".parse()?;
//! assert_eq!(normalize(&power, Equality::Beta, &budget), Outcome::Normal("8".parse()?));
//!
//! let (skk, identity): (Term, Term) = ("S K K".parse()?, r"\x. x".parse()?);
//! assert_eq!(equiv(&skk, &identity, Equality::Beta, &budget), Verdict::Equal);
//! # Ok::<(), lamski::syntax::ReadError>(())
//! ```

mod naming;
mod outcome;
mod steps;

pub use naming::names;
pub use outcome::{Difference, Equality, Outcome, Stop, Verdict};
pub use steps::{Rule, Step, Steps, Strategy};

use crate::term::{Budget, Term};

/// The normal form, in which combinators count as their definitions.
pub fn normalize(term: &Term, equality: Equality, budget: &Budget) -> Outcome {
    match term.expand(budget) {
        Ok(term) => Steps::new(&term, Strategy::Normal, equality, budget).finish(),
        Err(limit) => Outcome::Exhausted(limit),
    }
}

/// The weak normal form: combinators are contracted by their own rules, so `S K K` stays as it is.
pub fn normalize_weakly(term: &crate::CombTerm, budget: &Budget) -> Outcome {
    match term.to_term(budget) {
        Ok(term) => Steps::new(&term, Strategy::Outermost, Equality::Beta, budget).finish(),
        Err(limit) => Outcome::Exhausted(limit),
    }
}

/// Whether two terms are equal. Alpha-equal terms are, even if they have no normal form.
pub fn equiv(left: &Term, right: &Term, equality: Equality, budget: &Budget) -> Verdict {
    if left == right {
        return Verdict::Equal;
    }
    match [left, right].map(|term| normalize(term, equality, budget).into_result()) {
        [Ok(left), Ok(right)] if left == right => Verdict::Equal,
        [Ok(left), Ok(right)] => {
            Verdict::Different(Difference { sides: Box::new([left, right]), position: 0 })
        }
        [Err(stop), _] | [_, Err(stop)] => Verdict::Undecided(stop),
    }
}
