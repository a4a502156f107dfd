//! Asserts that two terms mean the same, and tells "different" from "undecided".

use std::fmt;

use proptest::test_runner::TestCaseError;

use crate::reduce::{Difference, Equality, Stop, Verdict, equiv};
use crate::term::{Budget, Term};

/// The budget of the assertions: a million steps, enough for test cases and soon spent by a loop.
pub fn budget() -> Budget {
    Budget::default().with_steps(1_000_000)
}

/// Why two terms were not shown to be equal.
///
/// In a property test, `?` turns `Different` into a failure and `Undecided` into a rejected case.
/// It will never have more variants.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotEquivalent {
    /// Their normal forms differ.
    Different(Difference),
    /// One of them could not be reduced far enough to tell.
    Undecided(Stop),
}

impl fmt::Display for NotEquivalent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            NotEquivalent::Different(difference) => write!(f, "different: {difference}"),
            NotEquivalent::Undecided(stop) => write!(f, "undecided: {stop}"),
        }
    }
}

// It is no `std::error::Error`, because proptest turns every one of those into a failure.
impl From<NotEquivalent> for TestCaseError {
    fn from(verdict: NotEquivalent) -> TestCaseError {
        match verdict {
            NotEquivalent::Different(_) => TestCaseError::fail(verdict.to_string()),
            NotEquivalent::Undecided(_) => TestCaseError::reject(verdict.to_string()),
        }
    }
}

/// Whether two terms are equal, as a result for `?`.
pub fn check_equiv(
    left: &Term,
    right: &Term,
    equality: Equality,
    budget: &Budget,
) -> Result<(), NotEquivalent> {
    match equiv(left, right, equality, budget) {
        Verdict::Equal => Ok(()),
        Verdict::Different(difference) => Err(NotEquivalent::Different(difference)),
        Verdict::Undecided(stop) => Err(NotEquivalent::Undecided(stop)),
    }
}

/// Panics unless two terms are beta-eta-equal, saying whether they are different or undecided.
#[track_caller]
pub fn assert_equiv(left: &Term, right: &Term) {
    if let Err(verdict) = check_equiv(left, right, Equality::BetaEta, &budget()) {
        panic!("the terms are not shown to be equal; {verdict}\n  left: {left}\n right: {right}");
    }
}

/// In a property test, fails if two terms are different, and rejects the case if that is undecided.
///
/// It compares by beta-eta, or by the [`Equality`](crate::reduce::Equality) given third.
#[macro_export]
macro_rules! prop_assert_equiv {
    ($left:expr, $right:expr $(,)?) => {
        $crate::prop_assert_equiv!($left, $right, $crate::reduce::Equality::BetaEta)
    };
    ($left:expr, $right:expr, $equality:expr $(,)?) => {
        $crate::testing::check_equiv(&$left, &$right, $equality, &$crate::testing::budget())?
    };
}
