//! Comparison, addition and subtraction, on trees.
//!
//! Each goes along the blocks of equal digits of two numbers, from the lowest. To line the blocks up
//! it needs all three on their lengths, so the calls are kept on a stack and their results in a table.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Forest, Tree};
use crate::term::{Budget, Exhausted};

const LEAF: Tree = Tree::LEAF;
/// An entry of the table of results, with room for a table that has just grown.
const BYTES_PER_RESULT: usize = 40;
/// One move makes a few look-ups in large tables.
const STEPS_PER_MOVE: u64 = 8;

impl Forest {
    /// The order of two numbers.
    pub fn compare(&mut self, a: Tree, b: Tree, budget: &Budget) -> Result<Ordering, Exhausted> {
        Calculator::new(self).solve(budget, |calculator| calculator.order(a, b))
    }

    /// `a + b`
    pub fn add(&mut self, a: Tree, b: Tree, budget: &Budget) -> Result<Tree, Exhausted> {
        Calculator::new(self).solve(budget, |calculator| calculator.value(Operation::Add, a, b))
    }

    /// `a - b`, unless `b` is the greater.
    pub fn subtract(
        &mut self,
        a: Tree,
        b: Tree,
        budget: &Budget,
    ) -> Result<Option<Tree>, Exhausted> {
        Calculator::new(self).solve(budget, |calculator| match calculator.order(a, b)? {
            Ordering::Less => Ok(None),
            _ => calculator.value(Operation::Subtract, a, b).map(Some),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Operation {
    Compare,
    Add,
    /// Only of a number that is no greater.
    Subtract,
}

/// As an error, it is a result that must be worked out first.
type Call = (Operation, Tree, Tree);

/// A run of equal digits: whether they are ones, and their number less one.
type Block = (bool, Tree);

/// A call that is under way.
struct Sweep {
    call: Call,
    /// The digits that are still to be read.
    rest: (Tree, Tree),
    /// The order of the digits read so far.
    order: Ordering,
    /// The carry, or the borrow.
    carry: bool,
    /// The digits written so far, lowest first. Neighbours may be alike.
    blocks: Vec<Block>,
    /// The highest digits of the result, once they have been joined.
    joined: Tree,
}

struct Calculator<'a> {
    forest: &'a mut Forest,
    orders: FxHashMap<Call, Ordering>,
    values: FxHashMap<Call, Tree>,
}

impl<'a> Calculator<'a> {
    fn new(forest: &'a mut Forest) -> Calculator<'a> {
        Calculator { forest, orders: FxHashMap::default(), values: FxHashMap::default() }
    }

    /// Works out whatever `goal` asks for, until it has an answer.
    fn solve<T>(
        mut self,
        budget: &Budget,
        goal: impl Fn(&mut Self) -> Result<T, Call>,
    ) -> Result<T, Exhausted> {
        let mut meter = budget.meter();
        let mut sweeps: Vec<Sweep> = Vec::new();
        loop {
            meter.spend(STEPS_PER_MOVE)?;
            let results = BYTES_PER_RESULT * (self.orders.len() + self.values.len());
            self.forest.check_memory(results + size_of_val(&sweeps[..]), budget)?;
            let call = match sweeps.last_mut().map(|sweep| self.advance(sweep)) {
                Some(Ok(is_done)) => {
                    sweeps.pop_if(|_| is_done);
                    continue;
                }
                Some(Err(call)) => call,
                None => match goal(&mut self) {
                    Ok(answer) => return Ok(answer),
                    Err(call) => call,
                },
            };
            let (rest, order) = ((call.1, call.2), Ordering::Equal);
            sweeps.push(Sweep { call, rest, order, carry: false, blocks: vec![], joined: LEAF });
        }
    }

    fn order(&self, a: Tree, b: Tree) -> Result<Ordering, Call> {
        let call = (Operation::Compare, a, b);
        self.plain_order(a, b).or_else(|| self.orders.get(&call).copied()).ok_or(call)
    }

    fn plain_order(&self, a: Tree, b: Tree) -> Option<Ordering> {
        let magnitude = |tree: Tree| self.forest.facts(tree).magnitude;
        if a == b { Some(Ordering::Equal) } else { magnitude(a).settle(magnitude(b)) }
    }

    fn value(&mut self, operation: Operation, a: Tree, b: Tree) -> Result<Tree, Call> {
        let small = |tree: Tree| self.forest.facts(tree).magnitude.value();
        match (operation, small(a), small(b)) {
            (_, _, Some(0)) => Ok(a),
            (Operation::Add, Some(0), _) => Ok(b),
            (Operation::Add, Some(a), Some(b)) => Ok(self.forest.small(a + b)),
            (Operation::Subtract, Some(a), Some(b)) => Ok(self.forest.small(a - b)),
            _ => self.values.get(&(operation, a, b)).copied().ok_or((operation, a, b)),
        }
    }

    /// Makes one move, and says if it was the last. A move that needs a call changes nothing.
    fn advance(&mut self, sweep: &mut Sweep) -> Result<bool, Call> {
        let (operation, (a, b)) = (sweep.call.0, sweep.rest);
        if operation == Operation::Compare {
            if let Some(order) = self.plain_order(a, b) {
                self.orders.insert(sweep.call, order.then(sweep.order));
                return Ok(true);
            }
            sweep.rest = self.line_up(a, b)?.1;
            sweep.order = self.forest.is_odd(a).cmp(&self.forest.is_odd(b)).then(sweep.order);
        } else if (a, b) != (LEAF, LEAF) {
            let (length, rest) = self.line_up(a, b)?;
            sweep.rest = rest;
            let (a, b) = (self.forest.is_odd(a), self.forest.is_odd(b));
            // After the first digit of a block, the carry stays as it is.
            sweep.blocks.push((a ^ b ^ sweep.carry, LEAF));
            if (a == b) == (operation == Operation::Add) {
                sweep.carry = b;
            }
            let others = self.forest.predecessor(length);
            sweep.blocks.extend(others.map(|length| (a ^ b ^ sweep.carry, length)));
        } else if std::mem::take(&mut sweep.carry) {
            sweep.blocks.push((true, LEAF));
        } else if let Some(&block) = sweep.blocks.last() {
            sweep.joined = self.append(sweep.joined, block)?;
            sweep.blocks.pop();
        } else {
            self.values.insert(sweep.call, sweep.joined);
            return Ok(true);
        }
        Ok(false)
    }

    /// The shorter of the lowest blocks of two numbers, and what is left of each above it.
    fn line_up(&mut self, a: Tree, b: Tree) -> Result<(Tree, (Tree, Tree)), Call> {
        Ok(match (self.forest.children(a), self.forest.children(b)) {
            (Some((i, above_a)), Some((j, above_b))) => match self.order(i, j)? {
                Ordering::Equal => (i, (above_a, above_b)),
                Ordering::Less => (i, (above_a, self.shorten(j, i, above_b)?)),
                Ordering::Greater => (j, (self.shorten(i, j, above_a)?, above_b)),
            },
            (Some((i, above)), None) => (i, (above, LEAF)),
            (None, Some((j, above))) => (j, (LEAF, above)),
            (None, None) => (LEAF, (LEAF, LEAF)),
        })
    }

    /// The number `(block, above)` without its lowest `by + 1` digits, where `by < block`.
    fn shorten(&mut self, block: Tree, by: Tree, above: Tree) -> Result<Tree, Call> {
        let digits = self.value(Operation::Subtract, block, by)?;
        let block = self.forest.predecessor(digits).expect("the block is the longer");
        Ok(self.forest.node(block, above))
    }

    /// A number with a block written after its lowest digit.
    fn append(&mut self, number: Tree, (is_ones, length): Block) -> Result<Tree, Call> {
        Ok(match self.forest.children(number) {
            _ if is_ones != self.forest.is_odd(number) => self.forest.node(length, number),
            None => LEAF,
            Some((lowest, above)) => {
                let both = self.value(Operation::Add, lowest, length)?;
                let both = self.forest.successor(both);
                self.forest.node(both, above)
            }
        })
    }
}
