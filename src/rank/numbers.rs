//! What large numbers cost.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::RankError;
use crate::term::{Budget, Exhausted};

/// A pass over a number counts as one step for each so many bits.
const BITS_PER_STEP: u64 = 256;

/// The steps that one pass over a number of this many bits counts as.
pub(super) fn pass(bits: u64) -> u64 {
    1 + bits / BITS_PER_STEP
}

/// Refuses a number that the budget cannot hold, before it is computed.
pub(super) fn check_bits(bits: u64, budget: &Budget) -> Result<(), RankError> {
    if bits > budget.max_size() {
        return Err(RankError::TooManyBits { bits, limit: budget.max_size() });
    }
    Ok(budget.check_memory(bits / 8)?)
}

/// Refuses at once a run of passes over a number that grows to `bits`, or shrinks from it, if the
/// steps would run out on the way.
pub(super) fn check_passes(passes: u64, bits: u64, budget: &Budget) -> Result<(), Exhausted> {
    budget.check_steps(passes.saturating_mul(pass(bits / 2)))
}

/// The natural logarithm of a number of any size.
pub(super) fn ln(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let leading = (number >> dropped).to_f64().unwrap_or(f64::MAX);
    leading.ln() + dropped as f64 * std::f64::consts::LN_2
}
