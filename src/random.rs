//! The one source of randomness.

use num_bigint::BigUint;
use rand_core::Rng;
use rand_pcg::Lcg128Xsl64;

/// A seeded generator whose output is the same on every platform and in every release.
///
/// It is PCG XSL RR 128/64. Ranges and shuffles are derived here from its raw output, so no
/// update of a dependency can change what a seed means. It is not for cryptography.
///
/// ```
/// use lamski::generate::Random;
///
/// let mut random = Random::new(7);
/// assert_eq!(random.below(1000), Random::new(7).below(1000));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Random(Lcg128Xsl64);

impl Random {
    /// Stream 0 of `seed`.
    pub fn new(seed: u64) -> Random {
        Random::stream(seed, 0)
    }

    /// One of many independent generators for a seed. Give each task its own stream, and the
    /// results will not depend on which thread runs it.
    pub fn stream(seed: u64, stream: u64) -> Random {
        // Neighbouring PCG streams are correlated, so both halves are scrambled.
        let (seed, stream) = (scramble(seed), scramble(!stream));
        let join = |high: u64, low: u64| u128::from(high) << 64 | u128::from(low);
        Random(Lcg128Xsl64::new(join(seed, stream), join(scramble(seed ^ stream), stream)))
    }

    /// 64 random bits.
    #[inline]
    pub(crate) fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform number in `0..bound`, or 0 if `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        // Lemire's method: the high half of a product, unless the low half shows a bias.
        loop {
            let product = u128::from(self.bits()) * u128::from(bound);
            let low = product as u64;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 64) as u64;
            }
        }
    }

    /// A uniform number in `0..bound`, or 0 if `bound` is 0.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let width = bound.bits();
        let words = width.div_ceil(64);
        loop {
            let bytes: Vec<u8> = (0..words).flat_map(|_| self.bits().to_le_bytes()).collect();
            let number = BigUint::from_bytes_le(&bytes) >> (64 * words - width);
            if number < *bound || width == 0 {
                return number;
            }
        }
    }

    /// True `times` out of `of`.
    pub(crate) fn chance(&mut self, times: u64, of: u64) -> bool {
        self.below(of) < times
    }

    /// One of `items`, unless there are none.
    pub(crate) fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.position(items.len()))
    }

    /// Puts `items` in a uniformly random order.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.position(last + 1));
        }
    }

    /// A uniform number in `0.0..1.0`.
    #[inline]
    pub(crate) fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// A uniform position among `len` items, or 0 if there are none.
    #[inline]
    pub(crate) fn position(&mut self, len: usize) -> usize {
        self.below(len as u64) as usize
    }
}

/// The output function of SplitMix64, a bijection.
fn scramble(word: u64) -> u64 {
    let word = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashMap;

    use super::*;

    /// Stored seeds depend on these.
    #[test]
    fn the_output_never_changes() {
        let mut random = Random::stream(42, 1);
        let mut items = [0, 1, 2, 3, 4];
        random.shuffle(&mut items);
        let big = random.below_big(&(BigUint::from(3u32) << 70));
        let drawn = format!("{} {items:?} {big} {}", Random::new(0).bits(), random.below(1000));
        assert_eq!(drawn, "4578008408934490870 [1, 4, 0, 3, 2] 603866731202557152421 893");
    }

    #[test]
    fn nothing_is_chosen_from_nothing() {
        assert_eq!(Random::new(3).choose::<u8>(&[]), None);
    }

    #[test]
    fn every_order_is_as_likely() {
        let (mut random, mut seen) = (Random::new(3), FxHashMap::<[u8; 3], u32>::default());
        for _ in 0..6000 {
            let mut items = [0, 1, 2];
            random.shuffle(&mut items);
            *seen.entry(items).or_default() += 1;
        }
        let deviation = |&times: &u32| f64::from(times.abs_diff(1000)).powi(2) / 1000.0;
        let (statistic, freedom) = (seen.values().map(deviation).sum::<f64>(), 5.0_f64);
        assert!(statistic < freedom + 4.0 * (2.0 * freedom).sqrt(), "χ² = {statistic}");
        // That is three and a half standard deviations.
        assert!(
            seen.len() == 6 && seen.values().all(|times| times.abs_diff(1000) < 100),
            "{seen:?}"
        );
    }
}
