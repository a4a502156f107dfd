//! Uniform typed terms: draws a uniform untyped term of the exact size from the top down, and
//! starts again at the first node that has no type.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::generate::grammar::Grammar;
use crate::generate::search::{Choice, ClassId, Walker};
use crate::generate::shard::Route;
use crate::generate::table::Table;
use crate::generate::{GenerateError, Query, Random};
use crate::term::{Budget, Exhausted, Meter, Term};

#[derive(Clone, Debug)]
pub(super) struct Rejection {
    table: Arc<Table>,
    walker: Walker,
    /// The sizes that have untyped terms.
    sizes: Odds<u32>,
    /// For each class that has been met, the number of ways of each live rule.
    rules: Vec<Odds<u32>>,
}

/// Outcomes, each with the largest 64 random bits that select it.
#[derive(Clone, Debug, Default)]
struct Odds<T>(Vec<(u64, T)>);

impl<T: Copy> Odds<T> {
    fn new(weighted: Vec<(BigUint, T)>) -> Odds<T> {
        let total: BigUint = weighted.iter().map(|(weight, _)| weight).sum();
        let mut so_far = BigUint::ZERO;
        let bound = |(weight, outcome): (BigUint, T)| {
            so_far += weight;
            (((&so_far << 64u32) / &total).to_u64().unwrap_or(u64::MAX), outcome)
        };
        Odds(weighted.into_iter().map(bound).collect())
    }

    /// An outcome, with its position.
    #[inline]
    fn draw(&self, random: &mut Random) -> (u32, T) {
        let bits = random.bits();
        let position = self.0.partition_point(|&(bound, _)| bound < bits);
        (position as u32, self.0[position].1)
    }
}

impl Rejection {
    pub(super) fn new(query: &Query, budget: &Budget) -> Result<Rejection, GenerateError> {
        let grammar = Grammar::new(query);
        let table = Table::new(&grammar, query.sizes(), budget, &|_| {})?;
        let counts = query.sizes().map(|size| (table.count(grammar.root(size)).clone(), size));
        let counts: Vec<_> = counts.filter(|(count, _)| !count.is_zero()).collect();
        if counts.is_empty() {
            return Err(GenerateError::Empty);
        }
        let (table, walker) = (Arc::new(table), Walker::new(grammar, query));
        Ok(Rejection { table, walker, sizes: Odds::new(counts), rules: Vec::new() })
    }

    pub(super) fn sample(
        &mut self,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Result<Term, Exhausted> {
        while !self.attempt(random, meter)? {}
        Ok(self.walker.term())
    }

    fn attempt(&mut self, random: &mut Random, meter: &mut Meter<'_>) -> Result<bool, Exhausted> {
        self.walker.start(self.sizes.draw(random).1, Route::new());
        while let Some(class) = self.walker.next_class() {
            if self.rules.get(class.position()).is_none_or(|odds| odds.0.is_empty()) {
                self.weigh(class, meter.budget())?;
            }
            let (position, ways) = self.rules[class.position()].draw(random);
            let way = if ways > 1 { random.below(ways.into()) as u32 } else { 0 };
            if !self.walker.take(Choice { position, way }, meter)? {
                return Ok(false);
            }
        }
        Ok(self.walker.is_accepted())
    }

    /// This has a meter of its own, so that what a sample costs does not depend on earlier ones.
    #[cold]
    fn weigh(&mut self, class: ClassId, budget: &Budget) -> Result<(), Exhausted> {
        let (mut weighted, mut meter) = (Vec::new(), budget.meter());
        while let Some(rule) = self.walker.live_rule(class, weighted.len() as u32, &mut meter)? {
            weighted.push((self.table.per_way(rule) * rule.ways(), rule.ways()));
        }
        if self.rules.len() <= class.position() {
            self.rules.resize(class.position() + 1, Odds::default());
        }
        self.rules[class.position()] = Odds::new(weighted);
        Ok(())
    }
}
