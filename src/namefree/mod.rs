//! The calculus of de Bruijn's "Lambda calculus with namefree formulas involving symbols that
//! represent reference transforming mappings" (1978).
//!
//! A formula may hold a [`Mapping`] at any node, which renumbers the references that pass through
//! it. Substitution can then leave what it substitutes untouched, and the renumbering waits until
//! the [reduced form](Formula::reduced) is asked for. As in the paper, references count from 1.
//!
//! ```
//! use lamski::Budget;
//! use lamski::namefree::{Formula, Number};
//!
//! let budget = Budget::default();
//! let var = |n| Formula::var(Number::new(n).unwrap());
//! let formula = Formula::app(&var(1), &var(2)).lam();
//! assert_eq!(formula.to_string(), "λA(1,2)");
//!
//! let substituted = formula.substitute(|_| var(7), &budget)?;
//! assert_eq!(substituted.to_string(), "λA(1,⟨2…⟩7)");
//! assert_eq!(substituted.reduced(&budget)?.to_string(), "λA(1,8)");
//! # Ok::<(), lamski::Exhausted>(())
//! ```

mod formula;
mod mapping;
mod normalize;
mod reduced;
mod substitute;

pub use formula::Formula;
pub use mapping::Mapping;
pub(crate) use normalize::normalize;

use crate::term::{Budget, Exhausted, Meter};

/// A reference: the number of lambdas from a variable up to its own. Arithmetic on it saturates.
pub type Number = std::num::NonZeroU64;

/// So many symbols, read or written, count as a step.
const SYMBOLS_PER_STEP: u64 = 200;

/// Counts symbols against a budget of steps.
struct Work<'a> {
    meter: Meter<'a>,
    symbols: u64,
}

impl<'a> Work<'a> {
    fn new(budget: &'a Budget) -> Work<'a> {
        Work { meter: budget.meter(), symbols: 0 }
    }

    #[inline]
    fn spend(&mut self, symbols: usize) -> Result<(), Exhausted> {
        self.symbols += symbols as u64;
        if self.symbols >= SYMBOLS_PER_STEP {
            self.meter.spend(self.symbols / SYMBOLS_PER_STEP)?;
            self.symbols %= SYMBOLS_PER_STEP;
        }
        Ok(())
    }

    /// Checks that there is room for a formula of so many symbols.
    fn make_room(&self, symbols: usize) -> Result<(), Exhausted> {
        self.meter.budget().check_size(symbols as u64)?;
        self.meter.budget().check_memory((symbols * size_of::<formula::Cell>()) as u64)
    }
}
