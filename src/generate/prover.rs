//! Finds a smallest normal form of a type, or shows that there is none.
//!
//! A goal is a type and the set of types in scope, so there are finitely many. Two rules apply:
//!
//! ```text
//! Γ, A ⊢ B                 A1 -> … -> An -> B in Γ    Γ ⊢ A1  …  Γ ⊢ An
//! ────────── costs 1       ───────────────────────────────────────────── costs n
//! Γ ⊢ A -> B                                  Γ ⊢ B
//! ```
//!
//! The search is Earley's algorithm with a priority queue, as in Knuth's generalisation of
//! Dijkstra's algorithm. A premise is attempted only once those before it are proved, no goal is
//! attempted twice, and the first proof of each goal is a cheapest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::shapes::{Shape, Shapes};
use crate::term::{Budget, Exhausted, Level, Meter};

/// Bytes for a goal or an attempt, with the slack of its containers.
const ITEM_BYTES: u64 = 160;

/// A node of a normal form, in prefix order.
#[derive(Clone, Copy, Debug)]
pub(super) enum ProofNode {
    /// With the type of its variable.
    Lam(Shape),
    App,
    Var(Level),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct GoalId(usize);

struct Goal {
    /// A bit for each type in scope.
    scope: Rc<BigUint>,
    ty: Shape,
    /// The cost of the cheapest partial proof of the root that needs this goal next.
    cost_above: u128,
    /// The finished attempt that proves it.
    proof: Option<usize>,
    /// The attempts that wait for that.
    waiting: Vec<usize>,
}

/// A rule for a goal, with some of its premises proved.
#[derive(Clone, Copy)]
struct Attempt {
    goal: GoalId,
    /// The type of the head variable; none for an abstraction.
    head: Option<Shape>,
    /// The type of the head with its arguments so far; for an abstraction, of what has been built.
    built: Option<Shape>,
    cost: u128,
    /// The attempt that this one extends, and the premise by which it does.
    extends: Option<(usize, GoalId)>,
}

pub(super) struct Prover<'a> {
    shapes: &'a Shapes,
    /// For each type, the types of variables that can give it, with the arguments that takes.
    producers: Vec<Vec<(Shape, u32)>>,
    goals: Vec<Goal>,
    ids: FxHashMap<(Rc<BigUint>, Shape), GoalId>,
    attempts: Vec<Attempt>,
    queue: BinaryHeap<Reverse<(u128, usize)>>,
    bytes: u64,
    meter: Meter<'a>,
}

const ROOT: GoalId = GoalId(0);

impl<'a> Prover<'a> {
    /// A prover that has proved `ty`, unless it has no closed term.
    pub(super) fn prove(
        shapes: &'a Shapes,
        ty: Shape,
        budget: &'a Budget,
    ) -> Result<Option<Prover<'a>>, Exhausted> {
        let mut prover = Prover {
            shapes,
            producers: vec![Vec::new(); shapes.len()],
            goals: Vec::new(),
            ids: FxHashMap::default(),
            attempts: Vec::new(),
            queue: BinaryHeap::new(),
            bytes: 0,
            meter: budget.meter(),
        };
        prover.goal(Rc::default(), ty, 0)?;
        while let Some(Reverse((_, attempt))) = prover.queue.pop() {
            prover.advance(attempt)?;
            if prover.goals[ROOT.0].proof.is_some() {
                return Ok(Some(prover));
            }
        }
        Ok(None)
    }

    fn advance(&mut self, number: usize) -> Result<(), Exhausted> {
        let attempt = self.attempts[number];
        let goal = &mut self.goals[attempt.goal.0];
        if goal.proof.is_some() {
            return Ok(());
        }
        if attempt.built == Some(goal.ty) {
            goal.proof = Some(number);
            let waiting = std::mem::take(&mut goal.waiting);
            return waiting.into_iter().try_for_each(|waiter| self.extend(waiter, attempt.goal));
        }
        let (scope, cost) = (Rc::clone(&goal.scope), goal.cost_above.saturating_add(attempt.cost));
        let Some((from, to)) = self.shapes.sides(attempt.built.unwrap_or(goal.ty)) else {
            return Ok(());
        };
        let premise = match attempt.head {
            Some(_) => self.goal(scope, from, cost)?,
            None => {
                let scope = self.assume(scope, from)?;
                self.goal(scope, to, cost)?
            }
        };
        if self.goals[premise.0].proof.is_some() {
            return self.extend(number, premise);
        }
        self.goals[premise.0].waiting.push(number);
        Ok(())
    }

    fn assume(&mut self, scope: Rc<BigUint>, ty: Shape) -> Result<Rc<BigUint>, Exhausted> {
        if scope.bit(ty.position() as u64) {
            return Ok(scope);
        }
        // A type that has been assumed before is among its own producers.
        if !self.producers[ty.position()].contains(&(ty, 0)) {
            for (arguments, result) in self.shapes.results(ty).enumerate() {
                self.producers[result.position()].push((ty, arguments as u32));
                self.charge(1, 16)?;
            }
        }
        let mut wider = BigUint::clone(&scope);
        wider.set_bit(ty.position() as u64, true);
        self.charge(0, wider.bits() / 8)?;
        Ok(Rc::new(wider))
    }

    /// The goal `scope ⊢ ty`. If it is new, its rules join the queue.
    fn goal(&mut self, scope: Rc<BigUint>, ty: Shape, above: u128) -> Result<GoalId, Exhausted> {
        self.charge(1 + scope.bits() / 512, 0)?;
        let goal = GoalId(self.goals.len());
        let known = *self.ids.entry((Rc::clone(&scope), ty)).or_insert(goal);
        if known != goal {
            return Ok(known);
        }
        let producers = &self.producers[ty.position()];
        let heads = producers.iter().filter(|(head, _)| scope.bit(head.position() as u64));
        let mut rules: Vec<_> = heads.map(|&(head, arguments)| (Some(head), arguments)).collect();
        rules.extend(self.shapes.sides(ty).map(|_| (None, 1)));
        self.charge(producers.len() as u64, ITEM_BYTES)?;
        self.goals.push(Goal { scope, ty, cost_above: above, proof: None, waiting: Vec::new() });
        for (head, cost) in rules {
            self.enqueue(Attempt { goal, head, built: head, cost: cost.into(), extends: None })?;
        }
        Ok(goal)
    }

    /// Carries an attempt past a premise that is proved.
    fn extend(&mut self, number: usize, premise: GoalId) -> Result<(), Exhausted> {
        let attempt = self.attempts[number];
        let built = match attempt.built {
            Some(function) => self.shapes.sides(function).map(|(_, result)| result),
            None => Some(self.goals[attempt.goal.0].ty),
        };
        let cost = attempt.cost.saturating_add(self.cost(premise));
        self.enqueue(Attempt { built, cost, extends: Some((number, premise)), ..attempt })
    }

    fn enqueue(&mut self, attempt: Attempt) -> Result<(), Exhausted> {
        let priority = self.goals[attempt.goal.0].cost_above.saturating_add(attempt.cost);
        self.queue.push(Reverse((priority, self.attempts.len())));
        self.attempts.push(attempt);
        self.charge(1, ITEM_BYTES)
    }

    fn charge(&mut self, steps: u64, bytes: u64) -> Result<(), Exhausted> {
        self.bytes += bytes;
        self.meter.budget().check_memory(self.bytes)?;
        self.meter.spend(steps)
    }

    fn cost(&self, goal: GoalId) -> u128 {
        self.goals[goal.0].proof.map_or(0, |attempt| self.attempts[attempt].cost)
    }

    /// The proof as a term.
    pub(super) fn normal_form(&self) -> Result<Vec<ProofNode>, Exhausted> {
        let budget = self.meter.budget();
        budget.check_size(u64::try_from(self.cost(ROOT)).unwrap_or(u64::MAX))?;
        let mut nodes = Vec::new();
        // The types in scope by level, and the levels in scope by type.
        let (mut scope, mut levels) = (Vec::<Shape>::new(), vec![Vec::new(); self.shapes.len()]);
        let mut pending = vec![(ROOT, 0)];
        while let Some((goal, depth)) = pending.pop() {
            for gone in scope.drain(depth..) {
                levels[gone.position()].pop();
            }
            let Goal { ty, proof, .. } = self.goals[goal.0];
            let last = self.attempts[proof.expect("a premise of a proof is proved")];
            let steps = std::iter::successors(last.extends, |&(at, _)| self.attempts[at].extends);
            let premises = steps.map(|(_, premise)| premise);
            if let Some(head) = last.head {
                for argument in premises {
                    nodes.push(ProofNode::App);
                    pending.push((argument, depth));
                }
                let level = levels[head.position()].last().expect("the head is in scope");
                nodes.push(ProofNode::Var(*level));
            } else if let Some((from, _)) = self.shapes.sides(ty) {
                nodes.push(ProofNode::Lam(from));
                levels[from.position()].push(Level(depth as u32));
                scope.push(from);
                pending.extend(premises.map(|body| (body, depth + 1)));
            }
        }
        budget.check_size(nodes.len() as u64)?;
        Ok(nodes)
    }
}
