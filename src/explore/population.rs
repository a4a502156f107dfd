//! The share of typable terms at sizes where no random term has a type, by sequential Monte Carlo.
//!
//! A typable term is an application of two typable terms. So for each size in turn, a population of
//! principal types stands for the typable terms. Trials draw two sides from the populations before;
//! the share that fit estimates the next count, and their types are the next population.

use super::census::{Alphabet, Census, Class, apply, bytes_of};
use crate::generate::Random;
use crate::term::{Budget, Exhausted, Meter, Type};

/// No size gets fewer trials.
const LEAST_TRIALS: u64 = 32;

/// The typable terms of one size: each type, after the number of terms that have it or one before.
#[derive(Debug, Default)]
struct Population {
    members: Vec<(u64, Type)>,
    /// The logarithm of the number of typable terms.
    ln_count: f64,
}

impl Population {
    fn exact(classes: Vec<Class>) -> Population {
        let mut population = Population::default();
        classes.into_iter().for_each(|(ty, terms)| population.add(ty, terms));
        Population { ln_count: (population.weight() as f64).ln(), ..population }
    }

    fn weight(&self) -> u64 {
        self.members.last().map_or(0, |(weight, _)| *weight)
    }

    fn add(&mut self, ty: Type, terms: u64) {
        self.members.push((self.weight() + terms, ty));
    }

    fn draw(&self, random: &mut Random) -> &Type {
        let point = random.below(self.weight());
        &self.members[self.members.partition_point(|(weight, _)| *weight <= point)].1
    }
}

/// What every run for one target size shares.
pub(super) struct Breeder {
    alphabet: Alphabet,
    /// The smallest sizes, whose errors would weigh the most, are counted.
    exact: Vec<Population>,
    /// For each size up to the target, the logarithm of the number of binary trees.
    ln_trees: Vec<f64>,
}

impl Breeder {
    pub(super) fn new(
        alphabet: Alphabet,
        size: u32,
        budget: &Budget,
    ) -> Result<Breeder, Exhausted> {
        // Each size looks at every way to split it.
        budget.check_steps(u64::from(size).pow(2) / 2)?;
        budget.check_size(2 * u64::from(size) + 1)?;
        budget.check_memory(u64::from(size) * size_of::<Population>() as u64)?;
        let counted = match alphabet {
            Alphabet::Sk => 7,
            Alphabet::X => 10,
        };
        let mut census = Census::new(alphabet);
        census.counts(size.saturating_sub(1).min(counted), budget)?;
        let mut ln_trees = vec![0.0];
        for n in (1..=size).map(f64::from) {
            ln_trees.push(ln_trees[ln_trees.len() - 1] + ((4.0 * n - 2.0) / (n + 1.0)).ln());
        }
        let exact = census.into_classes().into_iter().map(Population::exact).collect();
        Ok(Breeder { alphabet, exact, ln_trees })
    }

    pub(super) fn ln_trees(&self) -> &[f64] {
        &self.ln_trees
    }

    /// One run: for each size up to the target, the logarithm of its typable share.
    ///
    /// A size gets a trial for each subterm of that size that `samples` terms would have, since its
    /// error enters the result that many times.
    pub(super) fn run(
        &self,
        samples: u32,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<f64>, Exhausted> {
        let (mut bred, mut bytes) = (Vec::<Population>::new(), 0);
        for size in self.exact.len()..self.ln_trees.len() {
            let trials = (f64::from(samples) * self.subterms(size)).ceil() as u64;
            let smaller: Vec<&Population> = self.exact.iter().chain(&bred).collect();
            bred.push(breed(&smaller, trials.max(LEAST_TRIALS), &mut bytes, random, meter)?);
        }
        let ln_leaves = (self.alphabet.leaves().len() as f64).ln();
        let ln_terms = (1..).zip(&self.ln_trees).map(|(n, trees)| trees + f64::from(n) * ln_leaves);
        let populations = self.exact.iter().chain(&bred);
        Ok(populations.zip(ln_terms).map(|(typable, all)| typable.ln_count - all).collect())
    }

    /// The mean number of subterms of this size in a tree of the target size.
    fn subterms(&self, size: usize) -> f64 {
        let (trees, target) = (&self.ln_trees, self.ln_trees.len() - 1);
        let around = target - size;
        (around + 1) as f64 * (trees[size] + trees[around] - trees[target]).exp()
    }
}

/// The population of the size after those of `smaller`.
fn breed(
    smaller: &[&Population],
    trials: u64,
    bytes: &mut u64,
    random: &mut Random,
    meter: &mut Meter<'_>,
) -> Result<Population, Exhausted> {
    meter.spend(smaller.len() as u64)?;
    let splits = || smaller.iter().zip(smaller.iter().rev());
    // The pairs of typable terms at each split, as multiples of the first.
    let ln_unit = smaller[0].ln_count + smaller[smaller.len() - 1].ln_count;
    let pairs: Vec<f64> =
        splits().map(|(fun, arg)| (fun.ln_count + arg.ln_count - ln_unit).exp()).collect();
    let total: f64 = pairs.iter().sum();

    let (mut population, mut tried) = (Population::default(), 0u64);
    // Every size has typable terms, so a second round is all but never needed.
    while population.members.is_empty() {
        // The trials are spread evenly over the pairs, from a random start.
        let mut due = random.bits() as f64 / 2f64.powi(64);
        for ((functions, arguments), pairs) in splits().zip(&pairs) {
            due += pairs / total * trials as f64;
            while due >= 1.0 {
                (due, tried) = (due - 1.0, tried + 1);
                if let Some(ty) = apply(functions.draw(random), arguments.draw(random), meter)? {
                    *bytes += bytes_of(&ty);
                    meter.budget().check_memory(*bytes)?;
                    population.add(ty, 1);
                }
            }
        }
    }
    let fitting = population.weight() as f64 / tried as f64;
    Ok(Population { ln_count: ln_unit + (total * fitting).ln(), ..population })
}
