//! How much of a large random combinator term has a type.

use super::population::Breeder;
use super::{Alphabet, Estimate, ExploreError, Frontier, Sampling};
use crate::generate::Query;
use crate::term::{Budget, Exhausted};

/// Larger subterms add less than a millionth to the limit of the frontier's share.
const LARGEST_IN_LIMIT: u32 = 400;

/// The share of the terms of this size that have a type.
///
/// It falls exponentially, so plain sampling finds nothing beyond a size of a few hundred. This is
/// sequential Monte Carlo, which builds typable terms from typable terms. Its logarithm has a bias
/// of the order of the variance of one run, and the interval is widened by half that variance.
/// Keep the samples above the size, or the interval will be too wide to be of use.
pub fn typable_share(
    alphabet: Alphabet,
    size: u32,
    sampling: Sampling,
    budget: &Budget,
) -> Result<Estimate, Exhausted> {
    let (breeder, meter) = (Breeder::new(alphabet, size, budget)?, &mut budget.meter());
    let runs = sampling.runs(size, |random| {
        Ok(breeder.run(sampling.samples_per_run(), random, meter)?[size as usize])
    })?;
    Ok(Estimate::around_ln(runs.mean, runs.margin() + runs.variance / 2.0))
}

/// The mean share of a term's applications that lie in its [`Frontier`], from uniform samples.
/// At size 0 it is 1.
pub fn frontier_share(
    alphabet: Alphabet,
    size: u32,
    sampling: Sampling,
    budget: &Budget,
) -> Result<Estimate, ExploreError> {
    let mut sampler = Query::new(alphabet.family(), size).uniform_sampler(budget)?;
    let (samples, meter) = (sampling.samples_per_run(), &mut budget.meter());
    let runs = sampling.runs(size, |random| {
        let mut trunk = 0;
        for _ in 0..samples {
            let term = sampler.sample(random, budget)?;
            meter.spend(term.node_count() as u64)?;
            trunk += Frontier::cut(&term, meter)?.trunk_size();
        }
        Ok::<f64, ExploreError>(1.0 - trunk as f64 / f64::from(samples) / f64::from(size.max(1)))
    })?;
    Ok(Estimate::around(runs.mean, runs.margin()))
}

/// The limit of [`frontier_share`] as the size grows.
///
/// An application lies in the frontier exactly if it has a type. In the limit it has size `k` with
/// chance `Catalan(k) / 4^k`, and is then uniform, so the limit is the sum of these chances, each
/// times the typable share at `k`.
pub fn frontier_limit(
    alphabet: Alphabet,
    sampling: Sampling,
    budget: &Budget,
) -> Result<Estimate, Exhausted> {
    let (breeder, meter) = (Breeder::new(alphabet, LARGEST_IN_LIMIT, budget)?, &mut budget.meter());
    let runs = sampling.runs(LARGEST_IN_LIMIT, |random| {
        let shares = breeder.run(sampling.samples_per_run(), random, meter)?;
        let sizes = (0..).zip(shares.iter().zip(breeder.ln_trees())).skip(1);
        Ok(sizes.map(|(k, (share, trees))| (share + trees - f64::from(k) * 4f64.ln()).exp()).sum())
    })?;
    Ok(Estimate::around(runs.mean, runs.margin()))
}
