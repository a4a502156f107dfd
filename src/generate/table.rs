//! The recurrence: how many terms each class of a grammar has.

use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::Progress;
use super::grammar::{Class, Cursor, Grammar, Leaves, Rule};
use crate::term::{Budget, Exhausted, Meter};

/// Bytes for a class beside the digits of its count, with the slack of the hash table.
const ENTRY_BYTES: u64 = 128;
/// A step is one rule, or about this many products of machine words.
const PRODUCTS_PER_STEP: u64 = 32;

static NONE: BigUint = BigUint::ZERO;

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    counts: FxHashMap<Class, BigUint>,
    bytes: u64,
}

/// A class whose rules are being summed.
struct Sum {
    class: Class,
    cursor: Cursor,
    total: BigUint,
}

impl Table {
    /// Counts the terms of these sizes, and all their parts.
    pub(super) fn new(
        grammar: &Grammar,
        sizes: std::ops::RangeInclusive<u32>,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Table, Exhausted> {
        let largest = u64::from(*sizes.end());
        refuse_if_hopeless(grammar, largest, budget)?;
        let (mut table, mut meter) = (Table::default(), budget.meter());
        let mut reached = 0;
        for size in sizes {
            table.fill(grammar, grammar.root(size), &mut meter, &mut |class| {
                if class.size > reached {
                    reached = class.size;
                    progress(share_done(f64::from(reached) / largest as f64));
                }
            })?;
        }
        Ok(table)
    }

    /// The terms of a class that a root reaches.
    pub(super) fn count(&self, class: Class) -> &BigUint {
        self.counts.get(&class).unwrap_or(&NONE)
    }

    /// The terms that each way of a rule makes.
    pub(super) fn per_way(&self, rule: Rule<Class>) -> BigUint {
        rule.children().map(|child| self.count(child)).product()
    }

    fn fill(
        &mut self,
        grammar: &Grammar,
        root: Class,
        meter: &mut Meter<'_>,
        counted: &mut dyn FnMut(Class),
    ) -> Result<(), Exhausted> {
        let start = |class: Class| Sum { class, cursor: Cursor::default(), total: BigUint::ZERO };
        let mut sums = vec![start(root)];
        while let Some(sum) = sums.last_mut() {
            if let Some(missing) = self.advance(grammar, sum, meter)? {
                self.bytes += ENTRY_BYTES;
                sums.push(start(missing));
            } else if let Some(Sum { class, total, .. }) = sums.pop() {
                self.bytes += total.bits() / 8;
                self.counts.insert(class, total);
                counted(class);
            }
            meter.budget().check_memory(self.bytes)?;
        }
        Ok(())
    }

    /// Adds up rules until they end, or one needs the count of the class that is returned.
    fn advance(
        &self,
        grammar: &Grammar,
        sum: &mut Sum,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Class>, Exhausted> {
        let mut cursor = sum.cursor;
        while let Some(rule) = grammar.next_rule(sum.class, &mut cursor) {
            meter.spend(1)?;
            match rule.map(|child| self.counts.get(&child).ok_or(child)) {
                Rule::Leaf { ways, .. } => sum.total += ways,
                Rule::Bind { body: Ok(body), .. } => sum.total += body * rule.ways(),
                Rule::App { fun: Ok(fun), .. } if fun.is_zero() => {}
                Rule::App { fun: Ok(fun), arg: Ok(arg) } => {
                    meter.spend((fun.bits() / 64) * (arg.bits() / 64) / PRODUCTS_PER_STEP)?;
                    sum.total += fun * arg;
                }
                Rule::Bind { body: Err(missing), .. }
                | Rule::App { fun: Err(missing), .. }
                | Rule::App { arg: Err(missing), .. } => return Ok(Some(missing)),
            }
            sum.cursor = cursor;
        }
        Ok(None)
    }
}

/// Checks low estimates of the table's memory and steps, to spare the wait for a sure failure.
fn refuse_if_hopeless(grammar: &Grammar, size: u64, budget: &Budget) -> Result<(), Exhausted> {
    let leaves = size / u64::from(grammar.costs.inner + grammar.costs.leaf);
    let classes = (leaves / 2).saturating_mul(grammar.depths(leaves));
    budget.check_memory(classes.saturating_mul(ENTRY_BYTES + leaves / 16))?;
    // Where indices are free of charge, each leaf has about as many choices as there are depths.
    let is_free = grammar.leaves == Leaves::Variables && grammar.costs.per_index == 0;
    let bits_per_leaf = if is_free { grammar.depths(leaves).max(1).ilog2() } else { 0 };
    let words = leaves / 4 * u64::from(bits_per_leaf) / 64;
    let rules = classes.saturating_mul(leaves / 2);
    budget.check_steps(rules.saturating_mul(1 + words * words / PRODUCTS_PER_STEP))
}

/// Sizes are reached roughly in order. Each costs a product of numbers that grow with it, for each
/// smaller size and for each depth that is left.
fn share_done(reached: f64) -> f64 {
    reached.powi(4) * (5.0 - 4.0 * reached)
}
