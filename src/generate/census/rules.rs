//! The typing rules, on whole groups of terms at once: upwards for parts, and downwards for holes.
//!
//! The weight of a *part* counts terms up to the names of their free variables. The weight of a
//! *hole* counts the terms around it, and its variables are those that the filling must use.

use super::tally::Tally;
use super::types::{Ty, Types};
use super::typing::{Arity, Typing, Variables};
use crate::term::Exhausted;

/// Is given each typing that a rule yields, with the number of ways in which it does.
pub(super) trait Sink: FnMut(&Types, Ty, &[Ty], u64) -> Result<(), Exhausted> {}

impl<F: FnMut(&Types, Ty, &[Ty], u64) -> Result<(), Exhausted>> Sink for F {}

/// The parts `λx. M`, for a part `M`: `x` is none of its variables, or any one.
pub(super) fn abstractions(
    types: &mut Types,
    body: &Typing,
    sink: &mut impl Sink,
) -> Result<(), Exhausted> {
    let unused = types.unknown();
    let ty = types.arrow(unused, body.ty);
    sink(types, ty, &body.variables, 1)?;
    for (position, &bound) in body.variables.iter().enumerate() {
        let ty = types.arrow(bound, body.ty);
        sink(types, ty, &body.variables.without(1 << position), 1)?;
    }
    Ok(())
}

/// The parts `M N` with at most `most` variables: each variable of `N` is one of `M`'s, or new.
pub(super) fn applications(
    types: &mut Types,
    fun: &Typing,
    args: &[Tally],
    most: usize,
    sink: &mut impl Sink,
) -> Result<(), Exhausted> {
    let (parameter, result) = types.split(fun.ty);
    let start = types.mark();
    for (key, weight) in args.iter().flat_map(Tally::iter) {
        types.undo(start);
        let Some(room) = most.checked_sub(fun.variables.len()) else { break };
        if Arity::of(key).total() > most {
            continue;
        }
        let arg = Typing::load(key, types);
        if types.unify(parameter, arg.ty) {
            let first = Matching { taken: 0, new: 0, room, ways: weight };
            first.extend(types, &arg.variables, fun, &mut |types, matching| {
                let mut variables = fun.variables;
                let new = arg.variables.iter().rev().enumerate();
                new.filter(|(at, _)| matching.new >> at & 1 == 1)
                    .for_each(|(_, &ty)| variables.push(ty));
                sink(types, result, &variables, matching.ways)
            })?;
        }
    }
    Ok(())
}

/// The holes `λx. _` within a hole: `x` is unused, or is one more variable to use.
pub(super) fn bodies(
    types: &mut Types,
    hole: &Typing,
    sink: &mut impl Sink,
) -> Result<(), Exhausted> {
    let (bound, body) = types.split(hole.ty);
    let mut variables = hole.variables;
    sink(types, body, &variables, 1)?;
    variables.push(bound);
    sink(types, body, &variables, 1)
}

/// The holes `_ N` within a hole, or else `M _`, for the given parts. Each variable of the part is
/// one of the hole's, which the new hole may use again or not. It can use at most `most`.
pub(super) fn sides(
    types: &mut Types,
    hole: &Typing,
    parts: &[Tally],
    hole_is_fun: bool,
    most: usize,
    sink: &mut impl Sink,
) -> Result<(), Exhausted> {
    let (start, variables) = (types.mark(), hole.variables.len());
    for (key, weight) in parts.iter().flat_map(Tally::iter) {
        if !(variables.saturating_sub(most)..=variables).contains(&Arity::of(key).total()) {
            continue;
        }
        types.undo(start);
        let part = Typing::load(key, types);
        let ty = if hole_is_fun {
            types.arrow(part.ty, hole.ty)
        } else {
            let (parameter, result) = types.split(part.ty);
            if !types.unify(result, hole.ty) {
                continue;
            }
            parameter
        };
        let first = Matching { taken: 0, new: 0, room: 0, ways: weight };
        first.extend(
            types,
            &part.variables,
            hole,
            &mut |types, Matching { taken, ways, .. }| {
                let enough = |dropped: &u32| variables - dropped.count_ones() as usize <= most;
                subsets(taken).filter(enough).try_for_each(|dropped| {
                    let kept: Variables = hole.variables.without(dropped);
                    sink(types, ty, &kept, ways)
                })
            },
        )?;
    }
    Ok(())
}

fn subsets(set: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(set), move |subset| Some(subset.checked_sub(1)? & set))
}

/// Some guest variables, each made the same as a different variable of a host, or else left new.
#[derive(Clone, Copy)]
struct Matching {
    /// A bit for each variable of the host that has been matched.
    taken: u32,
    /// A bit for each guest that is new, the last guest lowest.
    new: u32,
    /// How many more may be new.
    room: usize,
    ways: u64,
}

impl Matching {
    /// Calls `found` on each well-typed way to match the remaining `guests`.
    fn extend(
        self,
        types: &mut Types,
        guests: &[Ty],
        host: &Typing,
        found: &mut impl FnMut(&Types, Matching) -> Result<(), Exhausted>,
    ) -> Result<(), Exhausted> {
        let Some((&guest, rest)) = guests.split_first() else { return found(types, self) };
        for (position, &variable) in host.variables.iter().enumerate() {
            if self.taken >> position & 1 == 1 {
                continue;
            }
            // The first loose variable that is not taken stands for all those after it.
            let is_loose = position >= host.tied;
            let alike = if is_loose { host.variables.len() - position } else { 1 };
            let mark = types.mark();
            if types.unify(variable, guest) {
                let (taken, ways) = (self.taken | 1 << position, self.ways * alike as u64);
                Matching { taken, ways, ..self }.extend(types, rest, host, found)?;
            }
            types.undo(mark);
            if is_loose {
                break;
            }
        }
        let Some(room) = self.room.checked_sub(1) else { return Ok(()) };
        Matching { new: self.new | 1 << rest.len(), room, ..self }.extend(types, rest, host, found)
    }
}
