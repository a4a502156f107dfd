//! The rank of a word of balanced parentheses: shorter words first, then in lexicographic order.

use num_bigint::BigUint;
use num_traits::One;

use super::numbers::{check_bits, check_passes, pass};
use super::parentheses::Symbol;
use super::{Parentheses, RankError};
use crate::term::{Budget, Exhausted, Meter};

/// Passes over a number for each node of a tree: one to count the smaller trees, two to choose.
const PASSES_PER_NODE: u64 = 3;

impl Parentheses {
    /// The position of this word among all, from 0: shorter first, then in lexicographic order.
    pub fn rank(&self, budget: &Budget) -> Result<BigUint, RankError> {
        let size = self.size() as u64;
        check_passes(PASSES_PER_NODE * size, 2 * size, budget)?;
        let meter = &mut budget.meter();
        let (mut rank, mut endings) = (BigUint::ZERO, Endings::new());
        for _ in 0..size {
            rank += &endings.count;
            endings.grow(meter)?;
        }
        for symbol in self.symbols().take(2 * self.size()) {
            let forking = endings.that_fork(meter)?;
            if symbol == Symbol::Leaf {
                rank += &forking;
            }
            endings.take(symbol, forking);
        }
        check_bits(rank.bits(), budget)?;
        Ok(rank)
    }

    /// The word with this rank.
    pub fn unrank(rank: &BigUint, budget: &Budget) -> Result<Parentheses, RankError> {
        // There are fewer than 4ⁿ trees of `n` nodes or less.
        budget.check_size(rank.bits())?;
        check_passes(PASSES_PER_NODE * rank.bits() / 2, rank.bits(), budget)?;
        let meter = &mut budget.meter();
        let (mut left, mut endings) = (rank.clone(), Endings::new());
        while left >= endings.count {
            left -= &endings.count;
            endings.grow(meter)?;
        }
        budget.check_size(2 * endings.forks + 1)?;
        let mut word = Parentheses::opened();
        while endings.leaves > 0 {
            let forking = endings.that_fork(meter)?;
            let symbol = if left < forking { Symbol::Fork } else { Symbol::Leaf };
            if symbol == Symbol::Leaf {
                left -= &forking;
            }
            word.push(symbol);
            endings.take(symbol, forking);
        }
        word.push(Symbol::Leaf);
        Ok(word)
    }
}

/// The ways to end a word with so many forks and leaves, and then the last leaf: a ballot number.
struct Endings {
    forks: u64,
    leaves: u64,
    count: BigUint,
}

impl Endings {
    /// At the start of the one tree without a fork.
    fn new() -> Endings {
        Endings { forks: 0, leaves: 0, count: BigUint::one() }
    }

    /// From the start of the trees of one size to that of the next: the next Catalan number.
    fn grow(&mut self, meter: &mut Meter<'_>) -> Result<(), Exhausted> {
        let n = self.forks + 1;
        *self = Endings { forks: n, leaves: n, count: self.share(4 * n - 2, n + 1, meter)? };
        Ok(())
    }

    /// How many of the endings begin with a fork.
    fn that_fork(&self, meter: &mut Meter<'_>) -> Result<BigUint, Exhausted> {
        let (forks, leaves) = (self.forks, self.leaves);
        let depth = leaves - forks;
        self.share(forks * (depth + 2), (forks + leaves) * (depth + 1), meter)
    }

    /// Goes past one symbol, given [`Endings::that_fork`].
    fn take(&mut self, symbol: Symbol, forking: BigUint) {
        match symbol {
            Symbol::Fork => (self.forks, self.count) = (self.forks - 1, forking),
            Symbol::Leaf => {
                self.leaves -= 1;
                self.count -= forking;
            }
        }
    }

    fn share(&self, times: u64, over: u64, meter: &mut Meter<'_>) -> Result<BigUint, Exhausted> {
        meter.spend(pass(self.count.bits()))?;
        Ok(&self.count * times / over)
    }
}
