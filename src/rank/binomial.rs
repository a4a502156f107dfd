//! A binomial coefficient that moves through Pascal's triangle, reusing its last value.

use std::f64::consts::{LN_2, TAU};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::numbers::{ln, pass};
use crate::term::{Exhausted, Meter};

/// Single steps down that are tried before a jump. Most labels of a term are smaller than this.
const SHORT_WALK: u32 = 6;
/// Factors that are multiplied one by one, before the products are paired.
const FACTORS_IN_A_ROW: u64 = 16;
/// From so many bits on, a top is not guessed by floats.
const LONG_TOP: u64 = 256;
/// The bits of an `f64` that are exact.
const MANTISSA: f64 = 52.0;

/// `value = C(top, k)`, where `top >= k`, so that the value is never 0.
#[derive(Debug)]
pub(super) struct Binomial {
    top: BigUint,
    k: u64,
    value: BigUint,
}

impl Binomial {
    /// `C(k, k)`
    pub(super) fn diagonal(k: u64) -> Binomial {
        Binomial { top: k.into(), k, value: BigUint::one() }
    }

    pub(super) fn top(&self) -> &BigUint {
        &self.top
    }

    pub(super) fn value(&self) -> &BigUint {
        &self.value
    }

    /// `C(t + 1, k + 1) = C(t, k) (t + 1) / (k + 1)`
    pub(super) fn widen(&mut self, meter: &mut Meter<'_>) -> Result<(), Exhausted> {
        self.top += 1u32;
        self.k += 1;
        self.scale(&self.top.clone(), &self.k.into(), meter)
    }

    /// `C(t - 1, k - 1) = C(t, k) k / t`
    pub(super) fn narrow(&mut self, meter: &mut Meter<'_>) -> Result<(), Exhausted> {
        self.scale(&self.k.into(), &self.top.clone(), meter)?;
        self.top -= 1u32;
        self.k -= 1;
        Ok(())
    }

    /// Moves to `C(top, k)`. Of the `k` factors above the line, only those that differ are touched.
    pub(super) fn move_to(&mut self, top: BigUint, meter: &mut Meter<'_>) -> Result<(), Exhausted> {
        let is_up = top > self.top;
        let (low, high) = if is_up { (&self.top, &top) } else { (&top, &self.top) };
        let differing = (high - low).to_u64().map_or(self.k, |gap| gap.min(self.k));
        if differing > 0 {
            let factors = pass(differing.saturating_mul(high.bits()));
            meter.spend(differing.saturating_add(factors.saturating_mul(factors.isqrt())))?;
            let gained = falling(high, differing);
            let lost = falling(&(low + differing - self.k), differing);
            let (times, over) = if is_up { (gained, lost) } else { (lost, gained) };
            self.scale(&times, &over, meter)?;
        }
        self.top = top;
        Ok(())
    }

    /// Moves to the largest top whose value is at most `bound`, which is at least 1, given that no
    /// top above the present one is.
    pub(super) fn descend(
        &mut self,
        bound: &BigUint,
        meter: &mut Meter<'_>,
    ) -> Result<(), Exhausted> {
        for _ in 0..SHORT_WALK {
            if self.value <= *bound {
                return Ok(());
            }
            // C(t - 1, k) = C(t, k) (t - k) / t
            self.scale(&(&self.top - self.k), &self.top.clone(), meter)?;
            self.top -= 1u32;
        }
        self.seek(bound, meter)
    }

    /// Like [`Binomial::descend`], from anywhere. It is Newton's method in exact arithmetic, which
    /// ends because `C(t, k)` is convex in `t`. The first guess affects only the speed.
    pub(super) fn seek(&mut self, bound: &BigUint, meter: &mut Meter<'_>) -> Result<(), Exhausted> {
        let mut top = self.guess(bound, meter)?;
        loop {
            self.move_to(top, meter)?;
            let Binomial { top: here, k, value } = &*self;
            meter.spend(2 * pass(value.bits()).saturating_mul(here.bits().div_ceil(64).isqrt()))?;
            top = if value > bound {
                // C(t, k) - C(t - 1, k) = C(t, k) k / t
                here - ((value - bound) * here).div_ceil(&(value * k))
            } else {
                // C(t + 1, k) - C(t, k) = C(t, k) k / (t + 1 - k)
                here + (bound - value) * (here + 1u32 - k) / (value * k)
            };
            if top == *here {
                return Ok(());
            }
        }
    }

    /// A top near that of `bound`. A long one takes its upper half from a bound half as long, so
    /// that few of Newton's steps work at full length. The depth is logarithmic.
    fn guess(&mut self, bound: &BigUint, meter: &mut Meter<'_>) -> Result<BigUint, Exhausted> {
        let top_bits = bound.bits() / self.k;
        if top_bits < LONG_TOP {
            return Ok(guess_by_floats(bound, self.k));
        }
        let dropped = top_bits / 2;
        self.seek(&(bound >> (dropped * self.k)), meter)?;
        Ok(&self.top << dropped)
    }

    fn scale(
        &mut self,
        times: &BigUint,
        over: &BigUint,
        meter: &mut Meter<'_>,
    ) -> Result<(), Exhausted> {
        // Long factors are multiplied and divided in less than quadratic time.
        let words = times.bits().max(over.bits()).div_ceil(64);
        meter.spend(pass(self.value.bits()).saturating_mul(words.isqrt()))?;
        self.value *= times;
        self.value = std::mem::take(&mut self.value) / over;
        Ok(())
    }
}

/// `top (top - 1) … (top - count + 1)`, as a balanced product.
fn falling(top: &BigUint, count: u64) -> BigUint {
    if count <= FACTORS_IN_A_ROW {
        return (0..count).map(|below| top - below).product();
    }
    // The depth is logarithmic.
    let half = count / 2;
    falling(top, half) * falling(&(top - half), count - half)
}

/// About `ln C(top, k)`, where `top >= k`.
pub(super) fn ln_binomial(top: &BigUint, k: u64) -> f64 {
    match top.to_u64() {
        Some(top) => ln_falling(top, k) - ln_factorial(k),
        None => k as f64 * ln(top) - ln_factorial(k),
    }
}

/// About the top at which `C(top, k)` reaches `bound`.
fn guess_by_floats(bound: &BigUint, k: u64) -> BigUint {
    // The top is within `k` above the geometric mean of its `k` factors.
    let ln_product = ln(bound) + ln_factorial(k);
    let mean_bits = ln_product / k as f64 / LN_2;
    if mean_bits > MANTISSA {
        let shift = (mean_bits - MANTISSA).floor();
        return (BigUint::from((mean_bits - shift).exp2() as u64) << shift as u64) + k / 2;
    }
    let mean = mean_bits.exp2() as u64;
    let (mut low, mut high) = (mean.max(k), mean + k + 1);
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if ln_falling(middle, k) <= ln_product { &mut low } else { &mut high }) = middle;
    }
    low.into()
}

/// Stirling's series.
fn ln_factorial(n: u64) -> f64 {
    let n = n as f64;
    if n < 2.0 { 0.0 } else { n * (n.ln() - 1.0) + (TAU * n).ln() / 2.0 + 1.0 / (12.0 * n) }
}

/// `ln top! - ln (top - k)!`, arranged so that nothing large cancels.
fn ln_falling(top: u64, k: u64) -> f64 {
    if top == k {
        return ln_factorial(k);
    }
    let (rest, top, k) = ((top - k) as f64, top as f64, k as f64);
    k * (top.ln() - 1.0) + (rest + 0.5) * (k / rest).ln_1p() + (1.0 / top - 1.0 / rest) / 12.0
}
