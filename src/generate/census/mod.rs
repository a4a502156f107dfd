//! Counts typable terms without visiting them, by meeting in the middle.
//!
//! Go down from the root of a term, always into the larger side of an application, until the
//! subterm is small. That splits the term into a context with a *hole*, and a small *part*. Whether
//! the two fit depends only on their typings, and many contexts, like many parts, share a typing.
//!
//! 1. [`Census::tabulate`] tallies the typings of parts, from the leaves up.
//! 2. [`Census::count`] tallies the typings of holes, from the root down. What it passes on the way
//!    is the smaller side of an application, and so a part.
//! 3. Each small hole goes through the [`Sieve`] of the parts of its size. Nearly all the time is
//!    spent there, and that is what threads and shards divide.

mod closed;
mod rules;
mod sieve;
mod tally;
mod types;
mod typing;
mod worker;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::grammar::{Class, Form, Grammar, Leaves, Redexes, Rule};
use super::threads::Crew;
use super::{Progress, Query, Random, Shard};
use crate::term::{Budget, Exhausted};
pub(super) use closed::{ClosedType, ClosedTypes};
use sieve::Sieve;
use tally::{Collector, Tally};
use typing::Arity;
use worker::{Step, Task, Worker, slices, tasks};

/// However little of the memory budget the tables leave, this much goes to a round of holes.
const LEAST_ROUND_BYTES: u64 = 1 << 16;

pub(super) fn count(
    query: &Query,
    budget: &Budget,
    progress: Progress<'_>,
) -> Result<BigUint, Exhausted> {
    let grammar = Grammar::new(query);
    let crew = Crew::new(vec![Worker::new(); query.threads], budget);
    let mut census =
        Census { grammar, shard: query.shard, budget, crew, parts: Tallies::default() };
    budget.check_memory(census.least_bytes(query.size))?;
    query.shard.check_steps(census.least_steps(query.size), budget)?;
    let most_free = query.free.min(grammar.most_leaves(query.size));
    let mut total = BigUint::ZERO;
    for size in query.sizes() {
        census.tabulate(size, most_free)?;
        for used in 0..=most_free {
            let report = |done: f64| {
                if size == query.size {
                    progress((f64::from(used) + done) / f64::from(most_free + 1));
                }
            };
            let choices = num_integer::binomial(BigUint::from(query.free), used.into());
            total += choices * census.count(size, used, &report)?;
        }
    }
    Ok(total)
}

/// All that the census needs to know of a [`Class`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Kind {
    size: u32,
    form: Form,
}

impl Kind {
    fn of(class: Class) -> Kind {
        Kind { size: class.size, form: class.form }
    }
}

type Tallies = FxHashMap<Kind, Vec<Tally>>;

fn bytes(tallies: &Tallies) -> u64 {
    tallies.values().flatten().map(Tally::bytes).sum()
}

struct Census<'a> {
    grammar: Grammar,
    shard: Shard,
    budget: &'a Budget,
    crew: Crew<'a, Worker>,
    parts: Tallies,
}

impl Census<'_> {
    /// The largest hole that goes through a sieve. A larger one would save holes, but the orders of
    /// its variables would swell the sieve.
    fn largest_sieved(&self, size: u32) -> u32 {
        let leaf = self.grammar.costs.leaf;
        let balanced = match self.grammar.leaves {
            Leaves::Combinators(_) => size * 5 / 8,
            _ => ((size / 2 + leaf).saturating_sub(1)).min(6 + 4 * leaf),
        };
        balanced.max(leaf)
    }

    /// A low estimate of the largest tally, to spare the wait for a sure failure.
    fn least_bytes(&self, size: u32) -> u64 {
        let (sieved, leaf) = (self.largest_sieved(size), self.grammar.costs.leaf);
        match self.grammar.leaves {
            Leaves::Combinators(all) => (2 + all.len() as u64).saturating_pow(sieved / (1 + leaf)),
            _ => u64::from(6 - 3 * leaf).saturating_pow(size.saturating_sub(sieved + 1)),
        }
    }

    /// A low estimate too. By abstractions and applications, each size takes about nine times the last.
    fn least_steps(&self, size: u32) -> u64 {
        let is_known = self.grammar.leaves == Leaves::Variables && self.grammar.costs.leaf == 0;
        if is_known { 8_u64.saturating_pow(size.saturating_sub(4)) - 1 } else { 0 }
    }

    /// Tallies the parts that terms of a size can have, with at most `free` free variables.
    fn tabulate(&mut self, size: u32, free: u32) -> Result<(), Exhausted> {
        self.parts.clear();
        let sieved = self.largest_sieved(size);
        for kind in kinds(self.grammar, 0..sieved.max(size.saturating_sub(1) / 2) + 1) {
            // Each variable needs a binder above the part. A part that is not sieved also has a
            // sibling at least as large.
            let taken = if kind.size <= sieved { kind.size } else { 2 * kind.size + 1 };
            let most = (free + size.saturating_sub(taken)) as usize;
            let mut all = Vec::new();
            for rule in rules(self.grammar, kind) {
                let first = rule.children().next().map(|child| &self.parts[&Kind::of(child)]);
                let step = match rule {
                    Rule::Leaf { .. } => Step::Leaves(self.grammar.leaves),
                    Rule::Bind { .. } => Step::Abstract,
                    Rule::App { arg, .. } => Step::Apply(&self.parts[&Kind::of(arg)]),
                };
                all.extend(tasks(first.map(Vec::as_slice), step));
            }
            let tallies = gather_all(&mut self.crew, &all, most, self.budget, bytes(&self.parts))?;
            self.parts.insert(kind, tallies);
        }
        Ok(())
    }

    /// The typable terms of a size that use each of `free` free variables.
    fn count(&mut self, size: u32, free: u32, progress: Progress<'_>) -> Result<u128, Exhausted> {
        let Census { grammar, shard, budget, .. } = *self;
        let (sieved, root) = (self.largest_sieved(size), Kind { size, form: Form::Any });
        let (mut holes, mut total) = (Tallies::default(), 0);
        let mut gauge = Gauge { progress, done: 0.0, share: 0.0 };
        for kind in kinds(grammar, 0..size + 1).into_iter().rev() {
            let mut all = descents(grammar, &holes, &self.parts, kind);
            if kind == root {
                all.extend(tasks(None, Step::Root(free)));
            }
            let most = grammar.most_leaves(kind.size) as usize;
            let mut held = bytes(&self.parts) + bytes(&holes);
            if kind.size > sieved {
                let tallies = gather_all(&mut self.crew, &all, most, budget, held)?;
                holes.insert(kind, tallies);
                continue;
            }
            if !all.is_empty() {
                gauge.next_stage(grammar, kind);
            }
            // In rounds, if memory is short. A hole that two rounds meet is sieved twice.
            let (mut left, mut sieves) = (0..all.len(), BTreeMap::new());
            while !left.is_empty() {
                let room =
                    (budget.max_memory().saturating_sub(held) / 4 * 3).max(LEAST_ROUND_BYTES);
                let before = left.start;
                let small;
                (small, left) = gather(&mut self.crew, &all, left, most, shard, room)?;
                held += add_sieves(&mut self.crew, &mut sieves, &self.parts[&kind], &small)?;
                budget.check_memory(held)?;
                let round: Vec<_> = slices(&small).collect();
                self.crew.each(round.len(), |worker, number, meter| {
                    let gathered =
                        (left.start - before) as f64 * number as f64 / round.len() as f64;
                    gauge.report((before as f64 + gathered) / all.len() as f64);
                    worker.sieve(&round[number], &sieves, meter)
                })?;
                total += self.crew.workers.iter_mut().map(Worker::take_found).sum::<u128>();
            }
        }
        Ok(total)
    }
}

/// Every kind of these sizes, each after those that it is made of.
fn kinds(grammar: Grammar, sizes: Range<u32>) -> Vec<Kind> {
    let forms = &[Form::Any, Form::Neutral][..if grammar.redexes == Redexes::All { 1 } else { 2 }];
    sizes.flat_map(|size| forms.iter().map(move |&form| Kind { size, form })).collect()
}

fn rules(grammar: Grammar, kind: Kind) -> Vec<Rule<Class>> {
    let Kind { size, form } = kind;
    grammar.rules(Class { vars: 1, outer: 0, form, ..grammar.root(size) }).collect()
}

/// The tasks that lead from larger holes to those of a kind, in an order that evens out their cost.
fn descents<'a>(
    grammar: Grammar,
    holes: &'a Tallies,
    parts: &'a Tallies,
    to: Kind,
) -> Vec<Task<'a>> {
    let mut all = Vec::new();
    for (&from, tallies) in holes {
        for rule in rules(grammar, from) {
            let step = match rule {
                _ if rule.heavy_child().map(Kind::of) != Some(to) => continue,
                Rule::App { arg, .. } if rule.fun_is_heavy() => {
                    Step::EnterFun(&parts[&Kind::of(arg)])
                }
                Rule::App { fun, .. } => Step::EnterArg(&parts[&Kind::of(fun)]),
                _ => Step::EnterBody,
            };
            all.extend(tasks(Some(tallies), step));
        }
    }
    Random::new(0).shuffle(&mut all);
    all
}

/// The shard's typings from some of the tasks, until they fill `room` bytes; and the tasks left.
fn gather(
    crew: &mut Crew<'_, Worker>,
    tasks: &[Task<'_>],
    range: Range<usize>,
    most_variables: usize,
    shard: Shard,
    room: u64,
) -> Result<(Vec<Tally>, Range<usize>), Exhausted> {
    let collector = Collector::new();
    let left = crew.each_until(
        range,
        || collector.bytes() > room,
        |worker, number, meter| {
            worker.derive(&tasks[number], most_variables, shard, &collector, meter)
        },
    )?;
    Ok((collector.finish(crew.workers.iter_mut().map(|worker| &mut worker.outbox)), left))
}

/// The typings from all the tasks, which must fit in memory beside the bytes that are `held`.
fn gather_all(
    crew: &mut Crew<'_, Worker>,
    tasks: &[Task<'_>],
    most_variables: usize,
    budget: &Budget,
    held: u64,
) -> Result<Vec<Tally>, Exhausted> {
    let room = budget.max_memory().saturating_sub(held);
    let (tallies, left) = gather(crew, tasks, 0..tasks.len(), most_variables, Shard::WHOLE, room)?;
    if left.is_empty() { Ok(tallies) } else { Err(Exhausted::Memory(budget.max_memory())) }
}

/// Builds the sieves that these holes need and are not there yet, and returns their bytes.
fn add_sieves(
    crew: &mut Crew<'_, Worker>,
    sieves: &mut BTreeMap<Arity, Sieve>,
    parts: &[Tally],
    holes: &[Tally],
) -> Result<u64, Exhausted> {
    let mut needed = BTreeSet::new();
    needed.extend(holes.iter().flat_map(Tally::iter).map(|(key, _)| Arity::of(key)));
    // The largest first, so that no thread is left with it at the end.
    let missing = needed.into_iter().rev().filter(|arity| !sieves.contains_key(arity));
    let built: Vec<_> = missing.map(|arity| (arity, OnceLock::new())).collect();
    crew.each(built.len(), |_, number, meter| {
        let (arity, place) = &built[number];
        Sieve::new(parts, *arity, meter).map(|sieve| drop(place.set(sieve)))
    })?;
    let built = built.into_iter().filter_map(|(arity, place)| Some((arity, place.into_inner()?)));
    let mut bytes = 0;
    sieves.extend(built.inspect(|(_, sieve)| bytes += sieve.bytes()));
    Ok(bytes)
}

/// Turns the progress through one kind of hole into a guess at the whole.
struct Gauge<'a> {
    progress: Progress<'a>,
    done: f64,
    share: f64,
}

impl Gauge<'_> {
    /// Each size of hole takes about three fifths of the time that is left.
    fn next_stage(&mut self, grammar: Grammar, kind: Kind) {
        let share = match (grammar.redexes, kind.form) {
            (Redexes::All, _) => 0.6,
            (_, Form::Neutral) => 0.15,
            _ => 0.55,
        };
        self.done += self.share;
        self.share = share * (1.0 - self.done);
    }

    fn report(&self, done: f64) {
        (self.progress)(self.done + self.share * done);
    }
}
