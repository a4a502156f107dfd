//! Tests a hole against all the parts of its size at once.
//!
//! With no base types, a typing says no more than that certain places in its types are equal.
//! A sieve is a trie of such equations, with every part under every order of its variables. One
//! unification serves all the parts below a node, and one failure rules them all out.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::tally::{Merged, Tally};
use super::types::{Mark, Ty, Types, slot};
use super::typing::{Arity, KeyWriter, MOST_VARIABLES, Typing};
use crate::term::{Exhausted, Fixed, Meter};

/// A place in a typing. The low bits choose its type (0) or a variable's; then comes a bit for each
/// step, 1 for the result of an arrow; and then a final 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Path(u64);

const ROOTS: usize = MOST_VARIABLES + 1;
const ROOT_BITS: u32 = ROOTS.ilog2();

impl Path {
    fn root(number: usize) -> Path {
        Path(1 << ROOT_BITS | number as u64)
    }

    fn sides(self) -> Result<[Path; 2], Exhausted> {
        let end = 1u64 << self.0.ilog2();
        let step = end.checked_mul(2).ok_or(Fixed::CountedTyping.reached())?;
        Ok([Path(self.0 + end), Path(self.0 + step)])
    }

    #[inline(always)]
    fn follow(self, roots: &[Ty; ROOTS], types: &mut Types) -> Ty {
        let (mut ty, mut steps) = (roots[self.0 as usize % ROOTS], self.0 >> ROOT_BITS);
        while steps > 1 {
            let (from, to) = types.split(ty);
            ty = if steps & 1 == 0 { from } else { to };
            steps >>= 1;
        }
        ty
    }
}

#[derive(Clone, Copy, Debug)]
struct Node {
    equation: u32,
    /// The first node that is not below this one.
    next: u32,
    /// How many equations are above this one.
    depth: u8,
    /// The terms whose equations end here.
    terms: u64,
}

/// The equations of one part in one order, as a range of a common list.
#[derive(Clone, Copy, Debug)]
struct Pattern {
    start: u32,
    end: u32,
    terms: u64,
}

#[derive(Debug, Default)]
pub(super) struct Sieve {
    equations: Vec<[Path; 2]>,
    /// In prefix order.
    nodes: Vec<Node>,
    /// The terms that have no equation, and fit any hole.
    always: u64,
}

impl Sieve {
    /// The sieve for holes of an arity.
    pub(super) fn new(
        parts: &[Tally],
        arity: Arity,
        meter: &mut Meter<'_>,
    ) -> Result<Sieve, Exhausted> {
        let (mut sieve, mut types) = (Sieve::default(), Types::new());
        let (mut numbers, mut list, mut patterns) = (FxHashMap::default(), Vec::new(), Vec::new());
        for (key, terms) in project(parts, arity)?.iter() {
            types.clear();
            let part = Typing::load(key, &mut types);
            each_order(&mut [&[part.ty], &part.variables[..]].concat(), 1, &mut |roots| {
                let start = list.len() as u32;
                equations(&types, roots, |paths| {
                    list.push(*numbers.entry(paths).or_insert_with(|| {
                        sieve.equations.push(paths);
                        sieve.equations.len() as u32 - 1
                    }));
                })?;
                patterns.push(Pattern { start, end: list.len() as u32, terms });
                meter.budget().check_memory((size_of::<Node>() * list.len() / 2) as u64)?;
                meter.spend(1)
            })?;
        }
        let mut tallies = vec![0; sieve.equations.len()];
        sieve.always = sieve.grow(&mut patterns, &mut list, &mut tallies, 0);
        Ok(sieve)
    }

    pub(super) fn bytes(&self) -> u64 {
        size_of_val(&self.nodes[..]) as u64
    }

    /// Adds the nodes for these patterns, and returns the terms of those with no equation left.
    /// Each pattern goes on with that equation of its own which the most of them have.
    fn grow(
        &mut self,
        patterns: &mut [Pattern],
        list: &mut [u32],
        tallies: &mut [u32],
        depth: u8,
    ) -> u64 {
        let own = |pattern: &Pattern| pattern.start as usize..pattern.end as usize;
        if patterns.len() > 1 {
            patterns.iter().flat_map(own).for_each(|at| tallies[list[at] as usize] += 1);
            for range in patterns.iter().map(own) {
                if let Some(best) =
                    range.clone().max_by_key(|&at| (tallies[list[at] as usize], list[at]))
                {
                    list.swap(range.start, best);
                }
            }
            patterns.iter().flat_map(own).for_each(|at| tallies[list[at] as usize] = 0);
        }
        let first = |pattern: &Pattern, list: &[u32]| list[own(pattern)].first().copied();
        patterns.sort_unstable_by_key(|pattern| first(pattern, list));
        let (mut finished, mut rest) = (0, patterns);
        while let Some(leader) = rest.first().map(|pattern| first(pattern, list)) {
            let length = rest.iter().take_while(|pattern| first(pattern, list) == leader).count();
            let group;
            (group, rest) = rest.split_at_mut(length);
            let Some(equation) = leader else {
                finished = group.iter().map(|pattern| pattern.terms).sum();
                continue;
            };
            group.iter_mut().for_each(|pattern| pattern.start += 1);
            let at = self.nodes.len();
            self.nodes.push(Node { equation, next: 0, depth, terms: 0 });
            self.nodes[at].terms = self.grow(group, list, tallies, depth + 1);
            self.nodes[at].next = self.nodes.len() as u32;
        }
        finished
    }

    /// The terms that fit a hole, and the unifications that it took to tell.
    pub(super) fn fillings(&self, types: &mut Types, hole: &Typing) -> (u64, u64) {
        let mut roots = [hole.ty; ROOTS];
        roots[1..=hole.tied].copy_from_slice(&hole.variables[..hole.tied]);
        let mut marks = [Mark::default(); 256];
        marks[0] = types.mark();
        let (mut terms, mut unifications, mut at) = (self.always, 0, 0);
        while let Some(node) = self.nodes.get(at) {
            types.undo(marks[usize::from(node.depth)]);
            let [left, right] = self.equations[node.equation as usize];
            let (left, right) = (left.follow(&roots, types), right.follow(&roots, types));
            unifications += 1;
            if types.unify(left, right) {
                terms += node.terms;
                marks[usize::from(node.depth.wrapping_add(1))] = types.mark();
                at += 1;
            } else {
                at = node.next as usize;
            }
        }
        (terms, unifications)
    }
}

/// The parts of an arity, each without any choice of the variables that meet the loose ones.
fn project(parts: &[Tally], arity: Arity) -> Result<Tally, Exhausted> {
    let (mut types, mut writer, mut merged) = (Types::new(), KeyWriter::new(), Merged::default());
    let orders: u64 = (1..=u64::from(arity.loose)).product();
    let all = parts.iter().flat_map(Tally::iter);
    for (key, weight) in all.filter(|(key, _)| Arity::of(key).total() == arity.total()) {
        types.clear();
        let part = Typing::load(key, &mut types);
        for dropped in
            (0..1u32 << arity.total()).filter(|set| set.count_ones() == arity.loose.into())
        {
            merged.add(
                writer.write(&types, part.ty, &part.variables.without(dropped))?,
                weight * orders,
            );
        }
    }
    Ok(merged.tally)
}

/// For each further way to reach a subtype, an equation between that path and its shortest.
fn equations(
    types: &Types,
    roots: &[Ty],
    mut found: impl FnMut([Path; 2]),
) -> Result<(), Exhausted> {
    let mut first: Vec<Option<Path>> = vec![None; types.len()];
    let mut queue: VecDeque<_> =
        roots.iter().enumerate().map(|(at, &ty)| (ty, Path::root(at))).collect();
    while let Some((ty, path)) = queue.pop_front() {
        if let Some(first) = first[slot(ty)] {
            found([first, path]);
            continue;
        }
        first[slot(ty)] = Some(path);
        if let (_, Some((from, to))) = types.resolve(ty) {
            queue.extend([from, to].into_iter().zip(path.sides()?));
        }
    }
    Ok(())
}

/// Calls `visit` on each order of `items[fixed..]`.
fn each_order(
    items: &mut [Ty],
    fixed: usize,
    visit: &mut impl FnMut(&[Ty]) -> Result<(), Exhausted>,
) -> Result<(), Exhausted> {
    if fixed == items.len() {
        return visit(items);
    }
    for next in fixed..items.len() {
        items.swap(fixed, next);
        each_order(items, fixed + 1, visit)?;
        items.swap(fixed, next);
    }
    Ok(())
}
