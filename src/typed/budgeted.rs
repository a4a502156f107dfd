//! Functions that may take too long.

use std::fmt;
use std::marker::PhantomData;

use super::machine::{self, Dynamic};
use super::types::Reflect;
use super::{Fun, IntoValue, SimpleType, TypedError};
use crate::term::Budget;

/// The value of an indexed term of type `A -> B`. Each call may spend the budget that `eval` had.
pub struct Budgeted<A, B> {
    function: Dynamic,
    budget: Budget,
    ty: PhantomData<Fun<A, B>>,
}

impl<A: SimpleType, B: SimpleType> Budgeted<A, B> {
    pub(super) fn new(function: Dynamic, budget: &Budget) -> Budgeted<A, B> {
        Budgeted { function, budget: budget.clone(), ty: PhantomData }
    }

    /// Applies the function to a value, or to a plain closure where it expects a function.
    pub fn call<How>(&self, arg: impl IntoValue<A, How>) -> Result<B::Evaluated, TypedError> {
        let arg = arg.into_value().into_dynamic();
        let result = machine::apply_within(self.function.clone(), arg, &self.budget)?;
        Ok(B::evaluated(result, &self.budget))
    }

    /// The same function as a plain closure without a budget, for a term that you trust.
    pub fn unlimited(self) -> Fun<A, B> {
        Fun::from_dynamic(self.function)
    }
}

impl<A: SimpleType, B: SimpleType> Clone for Budgeted<A, B> {
    fn clone(&self) -> Budgeted<A, B> {
        Budgeted::new(self.function.clone(), &self.budget)
    }
}

impl<A, B> fmt::Debug for Budgeted<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budgeted").field("budget", &self.budget).finish_non_exhaustive()
    }
}
