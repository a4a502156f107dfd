//! The work of the census, cut into tasks for threads.

use std::collections::BTreeMap;
use std::ops::Range;

use super::rules;
use super::sieve::Sieve;
use super::tally::{Collector, Outbox, Tally, hash};
use super::types::{Ty, Types};
use super::typing::{Arity, KeyWriter, Typing};
use crate::generate::Shard;
use crate::generate::grammar::Leaves;
use crate::term::{Exhausted, Meter};

/// Each tally is cut into about this many tasks.
const TASKS_PER_TALLY: usize = 16;
/// Writing and merging a key takes as long as this many unifications, which are the steps.
const STEPS_PER_KEY: u64 = 8;

/// A rule, with the parts that it takes beside the typing that it is applied to.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Leaves(Leaves),
    Abstract,
    Apply(&'a [Tally]),
    /// The hole that is a whole term, with this many free variables.
    Root(u32),
    EnterBody,
    EnterFun(&'a [Tally]),
    EnterArg(&'a [Tally]),
}

/// Some of the typings of a tally.
#[derive(Clone)]
pub(super) struct Slice<'a>(&'a Tally, Range<usize>);

impl Slice<'_> {
    fn iter(&self) -> impl Iterator<Item = (&[u8], u64)> {
        self.1.clone().map(|position| self.0.get(position))
    }
}

pub(super) fn slices(tallies: &[Tally]) -> impl Iterator<Item = Slice<'_>> {
    tallies.iter().flat_map(|tally| {
        let length = tally.len().div_ceil(TASKS_PER_TALLY).max(1);
        let slice = move |start: usize| Slice(tally, start..tally.len().min(start + length));
        (0..tally.len()).step_by(length).map(slice)
    })
}

/// A step, and the typings that it starts from, unless it needs none.
pub(super) struct Task<'a>(Step<'a>, Option<Slice<'a>>);

pub(super) fn tasks<'a>(from: Option<&'a [Tally]>, step: Step<'a>) -> Vec<Task<'a>> {
    match from {
        Some(tallies) => slices(tallies).map(|slice| Task(step, Some(slice))).collect(),
        None => vec![Task(step, None)],
    }
}

/// The scratch space of one thread. It is aligned so that no two share a cache line.
#[derive(Clone)]
#[repr(align(128))]
pub(super) struct Worker {
    types: Types,
    writer: KeyWriter,
    pub(super) outbox: Outbox,
    found: u128,
}

impl Worker {
    pub(super) fn new() -> Worker {
        Worker { types: Types::new(), writer: KeyWriter::new(), outbox: Outbox::new(), found: 0 }
    }

    /// Collects the typings that a task yields, if they have at most `most` variables.
    pub(super) fn derive(
        &mut self,
        Task(step, from): &Task<'_>,
        most: usize,
        shard: Shard,
        collector: &Collector,
        meter: &mut Meter<'_>,
    ) -> Result<(), Exhausted> {
        let Worker { types, writer, outbox, .. } = self;
        let mut collect = |types: &Types, ty: Ty, variables: &[Ty], weight: u64| {
            if variables.len() <= most {
                let key = writer.write(types, ty, variables)?;
                let hashed = hash(key);
                let weight = shard.portion(weight, hashed, is_common(key));
                if weight > 0 {
                    collector.add(outbox, key, hashed, weight);
                }
            }
            meter.spend(STEPS_PER_KEY)
        };
        let Some(from) = from else { return axioms(*step, types, &mut collect) };
        for (key, weight) in from.iter() {
            types.clear();
            let typing = Typing::load(key, types);
            let sink = &mut |types: &Types, ty: Ty, variables: &[Ty], ways: u64| {
                collect(types, ty, variables, weight * ways)
            };
            match *step {
                Step::Abstract => rules::abstractions(types, &typing, sink),
                Step::Apply(args) => rules::applications(types, &typing, args, most, sink),
                Step::EnterBody => rules::bodies(types, &typing, sink),
                Step::EnterFun(args) => rules::sides(types, &typing, args, true, most, sink),
                Step::EnterArg(funs) => rules::sides(types, &typing, funs, false, most, sink),
                Step::Leaves(_) | Step::Root(_) => Ok(()),
            }?;
        }
        Ok(())
    }

    /// Counts the terms that fill some holes.
    pub(super) fn sieve(
        &mut self,
        holes: &Slice<'_>,
        sieves: &BTreeMap<Arity, Sieve>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Exhausted> {
        for (key, contexts) in holes.iter() {
            self.types.clear();
            let hole = Typing::load(key, &mut self.types);
            let (fillings, unifications) = sieves[&Arity::of(key)].fillings(&mut self.types, &hole);
            self.found += u128::from(contexts) * u128::from(fillings);
            meter.spend(1 + unifications)?;
        }
        Ok(())
    }

    /// The terms counted since the last call.
    pub(super) fn take_found(&mut self) -> u128 {
        std::mem::take(&mut self.found)
    }
}

/// The typings of a step that starts from none.
fn axioms(step: Step<'_>, types: &mut Types, sink: &mut impl rules::Sink) -> Result<(), Exhausted> {
    types.clear();
    let ty = types.unknown();
    match step {
        Step::Leaves(Leaves::Variables) => sink(types, ty, &[ty], 1),
        Step::Leaves(combinators) => combinators.types().iter().try_for_each(|scheme| {
            let ty = types.import(scheme);
            sink(types, ty, &[], 1)
        }),
        Step::Root(free) => {
            let variables: Vec<Ty> = (0..free).map(|_| types.unknown()).collect();
            sink(types, ty, &variables, 1)
        }
        _ => Ok(()),
    }
}

/// The few simplest typings stand for most of the terms, so every shard takes some of each.
fn is_common(key: &[u8]) -> bool {
    key.len() <= if Arity::of(key).total() == 0 { 20 } else { 10 }
}
