//! The position of a term in a list, and the term at a position.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::grammar::{Class, Grammar, Leaves, Rule};
use super::list::within_size;

use super::search::{Choice, Walker};
use super::shard::Route;
use super::table::Table;
use super::{GenerateError, Measure, Query};
use crate::term::{Atom, Budget, Index, Meter, Node, NodeId, Term};

impl Query {
    /// Numbers the terms from 0, in the order of [`Query::list`], without listing them.
    /// Every untyped family allows it.
    pub fn ranking(&self, budget: &Budget) -> Result<Ranking, GenerateError> {
        self.validate()?;
        if self.is_typed() {
            return Err(GenerateError::NoRecurrence);
        }
        self.check_size(budget)?;
        let grammar = Grammar::new(self);
        let table = Table::new(&grammar, self.sizes(), budget, &|_| {})?;
        Ok(Ranking {
            grammar,
            measure: self.measure,
            sizes: self.sizes(),
            count: self.sizes().map(|size| table.count(grammar.root(size))).sum(),
            table: Arc::new(table),
            walker: Walker::new(grammar, self),
        })
    }
}

/// A bijection between the terms of a [`Query`] and the numbers below their count.
/// Clones share their table of counts.
///
/// ```
/// use lamski::Budget;
/// use lamski::generate::{Family, Query};
///
/// let budget = Budget::default();
/// let mut ranking = Query::new(Family::Closed, 30).ranking(&budget)?;
/// let middle = ranking.count() / 2u32;
/// let term = ranking.unrank(&middle, &budget)?;
/// assert_eq!(ranking.rank(&term)?, middle);
/// # Ok::<(), lamski::generate::GenerateError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ranking {
    grammar: Grammar,
    measure: Measure,
    sizes: RangeInclusive<u32>,
    count: BigUint,
    table: Arc<Table>,
    walker: Walker,
}

impl Ranking {
    /// The number of terms.
    pub fn count(&self) -> &BigUint {
        &self.count
    }

    /// The term with this rank.
    pub fn unrank(&mut self, rank: &BigUint, budget: &Budget) -> Result<Term, GenerateError> {
        let (_, walker) = self.seek(rank, &mut budget.meter())?;
        Ok(within_size(walker.term(), budget)?)
    }

    /// Walks to the term with this rank, and returns its size.
    pub(super) fn seek(
        &mut self,
        rank: &BigUint,
        meter: &mut Meter<'_>,
    ) -> Result<(u32, &Walker), GenerateError> {
        let too_large = || GenerateError::RankTooLarge(self.count.clone());
        let mut rank = rank.clone();
        let mut sizes = self.sizes.clone();
        let size = sizes.find(|&size| !skip(&mut rank, self.table.count(self.grammar.root(size))));
        let size = size.ok_or_else(too_large)?;
        self.walker.start(size, Route::new());
        // The rank of each subterm that has yet to be written, within its class.
        let mut ranks = vec![rank];
        while let (Some(class), Some(mut rank)) = (self.walker.next_class(), ranks.pop()) {
            let mut position = 0;
            let (rule, per_way) = loop {
                meter.spend(1)?;
                let rule = self.walker.live_rule(class, position, meter)?.ok_or_else(too_large)?;
                let per_way = self.table.per_way(rule);
                if !skip(&mut rank, &(&per_way * rule.ways())) {
                    break (rule, per_way);
                }
                position += 1;
            };
            let (way, rank) = rank.div_rem(&per_way);
            self.walker.take(Choice { position, way: way.to_u32().unwrap_or(0) }, meter)?;
            match rule {
                Rule::Leaf { .. } => {}
                Rule::Bind { .. } => ranks.push(rank),
                Rule::App { arg, .. } => {
                    let (fun_rank, arg_rank) = rank.div_rem(self.table.count(arg));
                    ranks.extend([arg_rank, fun_rank]);
                }
            }
        }
        Ok((size, &self.walker))
    }

    /// The rank of a term.
    pub fn rank(&self, term: &Term) -> Result<BigUint, GenerateError> {
        let term = &term.clone().with_free_indices();
        let size = u32::try_from(self.measure.size(term)).ok();
        let size =
            size.filter(|size| self.sizes.contains(size)).ok_or(GenerateError::NotAMember)?;
        let smaller = (*self.sizes.start()..size).map(|size| self.grammar.root(size));
        let smaller: BigUint = smaller.map(|class| self.table.count(class)).sum();
        Ok(smaller
            + self.rank_within(self.grammar.root(size), term).ok_or(GenerateError::NotAMember)?)
    }

    /// Sums, over the nodes, the terms that agree up to that node and then take an earlier choice.
    fn rank_within(&self, root: Class, term: &Term) -> Option<BigUint> {
        let parts = Parts::of(term, &self.grammar);
        let mut rank = BigUint::ZERO;
        // Each subterm comes with the number of ways to write all that follows it.
        let mut goals = vec![(root, NodeId(0), BigUint::from(1u32))];
        while let Some((class, id, rest)) = goals.pop() {
            let mut earlier = BigUint::ZERO;
            let rule = self.grammar.rules(class).find(|&rule| {
                let way = parts.way(class, id, rule);
                earlier += self.table.per_way(rule) * way.unwrap_or(rule.ways());
                way.is_some()
            })?;
            if self.table.per_way(rule).is_zero() {
                return None;
            }
            rank += earlier * &rest;
            match (rule, term.graph().node(id)) {
                (Rule::Bind { written: false, body, .. }, _) => goals.push((body, id, rest)),
                (Rule::Bind { body, .. }, Node::Lam(_, child)) => goals.push((body, child, rest)),
                (Rule::App { fun, arg }, Node::App(left, right)) => {
                    let after_fun = self.table.count(arg) * &rest;
                    goals.extend([(arg, right, rest), (fun, left, after_fun)]);
                }
                _ => {}
            }
        }
        Some(rank)
    }
}

/// Takes `count` off `rank`, if the rank lies beyond that many terms.
fn skip(rank: &mut BigUint, count: &BigUint) -> bool {
    let is_beyond = *rank >= *count;
    if is_beyond {
        *rank -= count;
    }
    is_beyond
}

/// What the grammar needs to know of each subterm, to tell which rule made it.
struct Parts<'a> {
    term: &'a Term,
    grammar: &'a Grammar,
    parts: Vec<Part>,
}

#[derive(Clone, Debug, Default)]
struct Part {
    /// As the grammar counts it: a linear variable has paid only for the binders within.
    size: u64,
    /// The indices of the free occurrences from left to right, as seen from the subterm's root.
    /// Beyond a leaf, only a linear family keeps them.
    free: Vec<u32>,
}

impl<'a> Parts<'a> {
    fn of(term: &'a Term, grammar: &'a Grammar) -> Parts<'a> {
        let (costs, inner) = (grammar.costs, u64::from(grammar.costs.inner));
        let places: Vec<_> = term.graph().walk().collect();
        let mut parts = vec![Part::default(); places.len()];
        for &(place, node) in places.iter().rev() {
            let part = |id: NodeId| &parts[id.position()];
            let free = |id: NodeId| part(id).free.iter().copied().filter(|_| grammar.is_linear());
            let variable = |index: u32| {
                let size = costs.variable(if grammar.is_linear() { 0 } else { index });
                Part { size, free: vec![index] }
            };
            parts[place.id.position()] = match node {
                Node::Var(Index(index)) => variable(index),
                Node::Atom(Atom::Outer(index)) => variable(index.saturating_add(place.depth)),
                Node::Atom(_) => Part { size: costs.variable(0), free: Vec::new() },
                Node::Lam(_, body) => {
                    let free: Vec<u32> = free(body).filter_map(|i| i.checked_sub(1)).collect();
                    let toll = u64::from(costs.per_index) * free.len() as u64;
                    Part { size: inner + toll + part(body).size, free }
                }
                Node::App(fun, arg) => Part {
                    size: inner + part(fun).size + part(arg).size,
                    free: free(fun).chain(free(arg)).collect(),
                },
            };
        }
        Parts { term, grammar, parts }
    }

    /// The way in which `rule` makes the subterm at `id`, if it does.
    fn way(&self, class: Class, id: NodeId, rule: Rule<Class>) -> Option<u32> {
        let part = |id: NodeId| &self.parts[id.position()];
        match (rule, self.term.graph().node(id)) {
            (Rule::Bind { written: false, slots, .. }, _) => {
                self.slot(&part(id).free, class.outer - 1, slots)
            }
            (Rule::Bind { slots, .. }, Node::Lam(_, body)) => self.slot(&part(body).free, 0, slots),
            (Rule::App { fun, .. }, Node::App(left, _)) => {
                let Part { size, free } = part(left);
                let same_slots = !self.grammar.is_linear() || free.len() == fun.vars as usize;
                (*size == u64::from(fun.size) && same_slots).then_some(0)
            }
            (Rule::Leaf { first, ways }, leaf) => {
                let number = match (self.grammar.leaves, leaf) {
                    (_, Node::Lam(..) | Node::App(..)) => return None,
                    (Leaves::Variables, _) => *part(id).free.first()?,
                    (Leaves::Once { .. }, _) => part(id).free.first().map(|_| 0)?,
                    (Leaves::Combinators(all), _) => {
                        all.iter().position(|&one| Node::combinator(one) == leaf)? as u32
                    }
                    (Leaves::Blank, Node::Atom(Atom::Free(_))) => 0,
                    (Leaves::Blank, _) => return None,
                };
                number.checked_sub(first).filter(|&way| way < ways)
            }
            _ => None,
        }
    }

    /// Which of `slots` a binder takes: the place of its index among those that are in scope.
    fn slot(&self, free: &[u32], index: u32, slots: u32) -> Option<u32> {
        if !self.grammar.is_linear() {
            return Some(0);
        }
        let in_scope = || free.iter().filter(|&&other| other >= index);
        match (in_scope().filter(|&&other| other == index).count(), slots) {
            (0, 0) => Some(0),
            (1, 1..) if in_scope().count() == slots as usize => {
                in_scope().position(|&other| other == index).map(|way| way as u32)
            }
            _ => None,
        }
    }
}
