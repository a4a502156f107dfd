//! Splits a set of terms into parts that need no communication.
//!
//! Where a recurrence counts the terms, a part is a range of ranks. Typed terms are sorted by
//! their *route*: the first rules on the path that always enters the larger side of an
//! application. There are many more routes than parts, and they are dealt out at random.

use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::Zero;

use super::grammar::{Class, Cursor, Grammar, Rule};
use super::table::Table;
use super::{Query, Random};
use crate::term::{Budget, Exhausted};

/// One of several disjoint parts, of about the same size, that together make up a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    /// From 0.
    part: u32,
    parts: u32,
}

impl Shard {
    /// The only part of one.
    pub const WHOLE: Shard = Shard { part: 0, parts: 1 };

    /// Part `number` of `parts`, unless it is not in `1..=parts`.
    pub fn new(number: u32, parts: u32) -> Option<Shard> {
        (1..=parts).contains(&number).then(|| Shard { part: number - 1, parts })
    }

    /// This part of the numbers below `count`. The parts are consecutive.
    pub fn range(self, count: u64) -> Range<u64> {
        let bound =
            |part: u32| (u128::from(count) * u128::from(part) / u128::from(self.parts)) as u64;
        bound(self.part)..bound(self.part + 1)
    }

    /// Whether the budget has this part of the steps that the whole set needs.
    pub(super) fn check_steps(self, steps: u64, budget: &Budget) -> Result<(), Exhausted> {
        budget.check_steps(steps / u64::from(self.parts))
    }

    pub(super) fn ranks(self, count: &BigUint) -> Range<BigUint> {
        count * self.part / self.parts..count * (self.part + 1) / self.parts
    }

    /// What this part takes of `weight` things that have this hash: all or none of them, unless
    /// they are to be `spread` evenly over the parts.
    pub(super) fn portion(self, weight: u64, hash: u64, spread: bool) -> u64 {
        let parts = u64::from(self.parts);
        let turn = (u64::from((hash >> 16) as u32) + u64::from(self.part)) % parts;
        if spread { (weight + turn) / parts } else { weight * u64::from(turn == 0) }
    }

    /// Each run of `parts` routes goes to all the parts, starting from a random one.
    fn owns(self, size: u32, route_number: u64) -> bool {
        let parts = u64::from(self.parts);
        let turn = Random::stream(size.into(), route_number / parts).below(parts);
        (route_number + turn) % parts == u64::from(self.part)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.part + 1, self.parts)
    }
}

/// A route is extended until its share of the untyped terms is this many times less than a part's.
const ROUTES_PER_PART: u32 = 512;
/// However many parts there are, so that the routes can be gone through in moments.
const FINEST_SHARE: u32 = 1 << 21;

/// The rules at the start of a term's heavy path.
pub(super) type Route = Vec<Rule<Class>>;

/// The routes of a shard, each with the size of its terms. Every term follows exactly one route.
#[derive(Clone, Debug)]
pub(super) struct Routes {
    grammar: Grammar,
    shard: Shard,
    table: Arc<Table>,
    /// The sizes after the current one.
    sizes: RangeInclusive<u32>,
    size: u32,
    /// A route with more untyped terms than this is extended.
    most_terms: BigUint,
    route: Route,
    /// The class before each step of `route`, and after the last.
    forks: Vec<Fork>,
    dealt: u64,
}

#[derive(Clone, Debug)]
struct Fork {
    class: Class,
    cursor: Cursor,
    /// The ways to write all that lies beside the route so far.
    beside: BigUint,
}

impl Routes {
    pub(super) fn new(query: &Query, budget: &Budget) -> Result<Routes, Exhausted> {
        let grammar = Grammar::new(query);
        Ok(Routes {
            grammar,
            shard: query.shard,
            table: Arc::new(Table::new(&grammar, query.sizes(), budget, &|_| {})?),
            sizes: query.sizes(),
            size: 0,
            most_terms: BigUint::ZERO,
            route: Route::new(),
            forks: Vec::new(),
            dealt: 0,
        })
    }

    fn start(&mut self, size: u32) {
        let class = self.grammar.root(size);
        let share = self.shard.parts.saturating_mul(ROUTES_PER_PART).min(FINEST_SHARE);
        (self.size, self.dealt, self.most_terms) = (size, 0, self.table.count(class) / share);
        self.forks.push(Fork { class, cursor: Cursor::default(), beside: 1u32.into() });
    }
}

impl Iterator for Routes {
    type Item = (u32, Route);

    fn next(&mut self) -> Option<(u32, Route)> {
        loop {
            let Some(fork) = self.forks.last_mut() else {
                let size = self.sizes.next()?;
                self.start(size);
                continue;
            };
            let Some(rule) = self.grammar.next_rule(fork.class, &mut fork.cursor) else {
                self.forks.pop();
                self.route.pop();
                continue;
            };
            let terms = self.table.per_way(rule) * rule.ways() * &fork.beside;
            match rule.heavy_child() {
                _ if terms.is_zero() => {}
                Some(class) if terms > self.most_terms => {
                    let beside = terms / self.table.count(class);
                    self.route.push(rule);
                    self.forks.push(Fork { class, cursor: Cursor::default(), beside });
                }
                _ => {
                    self.dealt += 1;
                    if self.shard.owns(self.size, self.dealt - 1) {
                        return Some((self.size, [&self.route[..], &[rule]].concat()));
                    }
                }
            }
        }
    }
}
