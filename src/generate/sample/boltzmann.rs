//! A singular Boltzmann sampler for closed terms, under a measure that charges for indices.
//!
//! Each node is drawn on its own, so that a term of size `n` has a chance proportional to `xⁿ`.
//! An attempt ends as soon as the term is open or too large. Those that are kept are therefore
//! uniform within each size.

use std::ops::RangeInclusive;

use crate::generate::Random;
use crate::generate::family::Costs;
use crate::term::{Exhausted, Index, Meter, Node, NodeId, Term, Writer};

#[derive(Clone, Debug)]
pub(super) struct Boltzmann {
    costs: Costs,
    free: u32,
    sizes: RangeInclusive<u64>,
    /// 64 random bits below this make an abstraction.
    lam: u64,
    /// Otherwise, below this they make an application.
    app: u64,
    /// Fresh bits below this raise an index by one more.
    successor: u64,
}

impl Boltzmann {
    pub(super) fn new(costs: Costs, free: u32, sizes: RangeInclusive<u64>) -> Boltzmann {
        let x = singularity(costs);
        let lam = power(x, costs.inner);
        let scale = |chance: f64| (chance * u64::MAX as f64) as u64;
        // At the singularity an application is as likely as a variable.
        let app = lam + (1.0 - lam) / 2.0;
        Boltzmann { costs, free, sizes, lam: scale(lam), app: scale(app), successor: scale(x) }
    }

    pub(super) fn sample(
        &self,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Result<Term, Exhausted> {
        let mut depths = Vec::new();
        loop {
            // Most attempts fail, so only a successful one is repeated to build its term.
            let mut replay = random.clone();
            let (size, is_complete) = self.attempt(random, &mut depths, |_| {});
            meter.spend(1 + size / 4)?;
            if is_complete && self.sizes.contains(&size) {
                let mut writer = Writer::default();
                self.attempt(&mut replay, &mut depths, |node| writer.push(node));
                return Ok(writer.finish());
            }
        }
    }

    /// The size reached, and whether that is a whole term. `depths` holds the waiting arguments.
    #[inline]
    fn attempt(
        &self,
        random: &mut Random,
        depths: &mut Vec<u32>,
        mut write: impl FnMut(Node),
    ) -> (u64, bool) {
        let (mut size, mut depth, unlinked) = (0, self.free, NodeId(0));
        depths.clear();
        while size <= *self.sizes.end() {
            let draw = random.bits();
            if draw < self.app {
                size += u64::from(self.costs.inner);
                if draw < self.lam {
                    depth += 1;
                    write(Node::Lam(None, unlinked));
                } else {
                    depths.push(depth);
                    write(Node::App(unlinked, unlinked));
                }
                continue;
            }
            let mut index = 0;
            while random.bits() < self.successor {
                index += 1;
            }
            if index >= depth {
                break;
            }
            size += self.costs.variable(index);
            write(Node::Var(Index(index)));
            match depths.pop() {
                Some(next) => depth = next,
                None => return (size, true),
            }
        }
        (size, false)
    }
}

/// Where `L = x^leaf / (1 - x) + x^inner (L + L²)` stops having a solution, by bisection.
fn singularity(costs: Costs) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..f64::MANTISSA_DIGITS {
        let x = (low + high) / 2.0;
        let not_lam = 1.0 - power(x, costs.inner);
        if not_lam * not_lam * (1.0 - x) > 4.0 * power(x, costs.inner + costs.leaf) {
            low = x;
        } else {
            high = x;
        }
    }
    low
}

/// `powi` may round differently from one platform to the next; a product does not.
fn power(x: f64, exponent: u32) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * x)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::Budget;
    use crate::generate::{Family, Measure, Query};

    /// Users only reach this sampler at sizes that are too large to list.
    #[test]
    fn small_terms_pass_a_chi_squared_test() {
        const EACH: u32 = 100;
        let (budget, mut random) = (Budget::default(), Random::new(1));
        for (measure, size, free) in [(Measure::Natural, 7, 0), (Measure::Blc, 14, 1)] {
            let query = Query::new(Family::Closed, size).measure(measure).free(free);
            let terms = query.list(&budget).unwrap().map(|term| (term.unwrap(), 0));
            let mut seen: HashMap<Term, u32> = terms.collect();
            let sampler = Boltzmann::new(measure.costs(), free, size.into()..=size.into());
            for _ in 0..EACH as usize * seen.len() {
                let term = sampler.sample(&mut random, &mut budget.meter()).unwrap();
                *seen.get_mut(&term).unwrap() += 1;
            }
            let squares = seen.values().map(|&times| times.abs_diff(EACH).pow(2));
            let statistic = f64::from(squares.sum::<u32>()) / f64::from(EACH);
            let freedom = seen.len() as f64 - 1.0;
            assert!(statistic < freedom + 4.0 * (2.0 * freedom).sqrt(), "{measure}: {statistic}");
        }
    }
}
