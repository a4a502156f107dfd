//! Grows a plan into a term of an exact size.
//!
//! Every subterm that waits to be written has a plan, and an allowance of size to spend beyond it.
//! With enough allowance, the plan is swapped for a larger one of the same type: a call, an
//! abstraction or a redex. So the term can always be finished, and nothing is ever searched for.

use super::plans::{PlanId, PlanNode, Plans, Variable};
use crate::generate::Random;
use crate::generate::family::Costs;
use crate::generate::shapes::Shape;
use crate::term::{Exhausted, Index, Meter, Node, NodeId};

/// The last leaf is kept open, to be grown to what size is left. Below this many applications,
/// that is done by trial and error.
const ENDGAME: i64 = 12;
/// Trials of one round, before the term is given up.
const TRIALS: u32 = 48;

#[derive(Clone, Copy, Debug)]
struct Goal {
    plan: PlanId,
    depth: usize,
    allowance: i64,
    /// Whether it is the function of an application.
    is_applied: bool,
}

pub(super) struct Growth<'a> {
    pub(super) plans: Plans,
    pub(super) random: &'a mut Random,
    pub(super) costs: Costs,
    pub(super) has_redexes: bool,
    pub(super) nodes: Vec<Node>,
}

/// What becomes of the last leaf of a pass.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    /// It is left for the next pass.
    Open,
    Plain,
    /// It may be wrapped in identities, to make up the size.
    Padded,
}

/// How far one pass went.
struct Pass {
    written: i64,
    /// The last leaf, if it was left open.
    open: Option<Goal>,
}

impl Growth<'_> {
    /// Writes a term of the plan's type and of this size, unless luck or the type forbids it.
    pub(super) fn grow(
        &mut self,
        plan: PlanId,
        mut size: i64,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Exhausted> {
        let mut goal =
            Goal { plan, depth: self.plans.scope.len(), allowance: 0, is_applied: false };
        let endgame = ENDGAME * self.unit();
        let mut trials = 0;
        while trials < TRIALS {
            let spare = size - self.plans[goal.plan].size;
            let reserve = (spare > endgame).then(|| (spare / 4).max(endgame / 2));
            goal.allowance = spare - reserve.unwrap_or(0);
            let ending = match reserve {
                Some(_) => Ending::Open,
                None if trials < TRIALS / 2 => Ending::Plain,
                None => Ending::Padded,
            };
            let start = self.nodes.len();
            let Pass { written, open } = self.write(goal, ending, meter)?;
            match open {
                None if written == size => return Ok(true),
                Some(last) if written > 0 && size - written >= endgame / 4 => {
                    (goal, size, trials) = (last, size - written, 0);
                }
                _ => {
                    self.nodes.truncate(start);
                    trials += 1;
                }
            }
        }
        Ok(false)
    }

    /// What an application to a variable costs.
    fn unit(&self) -> i64 {
        i64::from(self.costs.inner + self.costs.leaf + self.costs.per_index)
    }

    fn write(
        &mut self,
        root: Goal,
        ending: Ending,
        meter: &mut Meter<'_>,
    ) -> Result<Pass, Exhausted> {
        let (mut goals, mut written, unlinked) = (vec![root], 0, NodeId(0));
        // What earlier subterms left unspent, or overspent.
        let mut carried = 0;
        while let Some(mut goal) = goals.pop() {
            meter.spend(8)?;
            // A vector may be twice as large as its contents.
            let bytes = self.plans.bytes() + size_of_val(&self.nodes[..]);
            meter.budget().check_memory(2 * bytes as u64)?;
            self.plans.scope.truncate(goal.depth);
            goal.allowance += std::mem::take(&mut carried);
            if let Some(larger) = self.enlarge(goal, goals.is_empty() && ending == Ending::Padded) {
                goal.allowance -= self.plans[larger].size - self.plans[goal.plan].size;
                goal.plan = larger;
            }
            match self.plans[goal.plan].node {
                PlanNode::Var(_) if ending == Ending::Open && goals.is_empty() => {
                    return Ok(Pass { written, open: Some(goal) });
                }
                PlanNode::Var(planned) => {
                    let index = self.use_variable(planned, goal);
                    let size = self.costs.variable(index.0) as i64;
                    self.nodes.push(Node::Var(index));
                    written += size;
                    carried = goal.allowance + self.plans[goal.plan].size - size;
                    continue;
                }
                PlanNode::Lam(variable, plan) => {
                    self.nodes.push(Node::Lam(None, unlinked));
                    self.plans.enter(variable);
                    goals.push(Goal { plan, depth: goal.depth + 1, is_applied: false, ..goal });
                }
                PlanNode::App(fun, arg) => {
                    self.nodes.push(Node::App(unlinked, unlinked));
                    let share = self.share_of_function(fun, goal.allowance);
                    let rest = goal.allowance - share;
                    goals.push(Goal { plan: arg, allowance: rest, is_applied: false, ..goal });
                    goals.push(Goal { plan: fun, allowance: share, is_applied: true, ..goal });
                }
            }
            written += i64::from(self.costs.inner);
        }
        Ok(Pass { written, open: None })
    }

    /// Writes the planned variable, unless one of the same type has not been used yet.
    fn use_variable(&mut self, planned: Variable, goal: Goal) -> Index {
        let ty = self.plans[planned].ty;
        let variable = self.plans.pick(self.random, |other| other == ty).unwrap_or(planned);
        self.plans.mark_used(variable);
        Index(goal.depth as u32 - 1 - self.plans[variable].level)
    }

    fn share_of_function(&mut self, fun: PlanId, allowance: i64) -> i64 {
        let allowance = allowance.max(0) as u64;
        let share = match self.plans[fun].node {
            PlanNode::Var(_) if !(self.has_redexes && self.random.chance(1, 16)) => 0,
            PlanNode::Lam(..) => allowance / 5 + self.random.below(allowance / 2 + 1),
            _ => self.random.below(allowance + 1),
        };
        share as i64
    }

    /// A larger plan of the same type that the goal can afford, if one is drawn.
    fn enlarge(&mut self, goal: Goal, may_pad: bool) -> Option<PlanId> {
        let plan = self.plans[goal.plan];
        if goal.allowance <= 0 || (goal.is_applied && !self.has_redexes) {
            return None;
        }
        let affordable = |growth: &Self, larger: Option<PlanId>| {
            larger.filter(|&larger| growth.plans[larger].size - plan.size <= goal.allowance)
        };
        let is_leaf = matches!(plan.node, PlanNode::Var(_));
        let head = self.plans.pick_function(plan.ty, self.random);
        let is_waiting = head.is_some_and(|head| !self.plans[head].is_used);
        let (times, of) = match (is_leaf, is_waiting) {
            (true, false) => (3, 5),
            (true, true) => (1, 5),
            (false, _) => (1, 12),
        };
        if goal.allowance >= 6 * self.unit() && self.random.chance(times, of) {
            let redex = self.redex(goal);
            if let Some(redex) = affordable(self, redex) {
                return Some(redex);
            }
        }
        if !is_leaf {
            return None;
        }
        let function = self.plans.function(plan.ty, self.random);
        let call = head.and_then(|head| self.plans.call(head, plan.ty, self.random));
        let (function, call) = (affordable(self, function), affordable(self, call));
        let chosen = if is_waiting { call.or(function) } else { function.or(call) };
        // A small allowance is better passed on than spent on a redex that does nothing.
        chosen.or_else(|| {
            let redex = self.redex(goal);
            affordable(self, redex).or_else(|| {
                let identity = (may_pad && self.has_redexes).then(|| self.identity(goal.plan));
                affordable(self, identity)
            })
        })
    }

    /// `(λx. M) N`, where `M` calls `x` or passes it to a function, if the goal is a leaf.
    /// A larger plan stays as `M`, and finds its uses for `x` as it grows.
    fn redex(&mut self, goal: Goal) -> Option<PlanId> {
        if !self.has_redexes {
            return None;
        }
        let plan = self.plans[goal.plan];
        let result = self.plans.shapes.results(plan.ty).take(8).last()?;
        let can_pass_value = self.plans.pick_function(result, self.random).is_some();
        let bound = self.invent_type(result, goal.allowance / self.unit(), can_pass_value);
        let (bound, arg) = match self.plans.find(bound, self.random) {
            Some(arg) => (bound, arg),
            // With no value of its result nearby, the goal's own type still gives a function.
            None => {
                let endo = self.plans.shapes.arrow(plan.ty, plan.ty);
                (endo, self.plans.find(endo, self.random)?)
            }
        };
        let variable = self.plans.variable(bound);
        self.plans.scope.push(variable);
        let head = self.plans.pick_function(plan.ty, self.random);
        let call = head.and_then(|head| self.plans.call(head, plan.ty, self.random));
        self.plans.scope.pop();
        let body = if matches!(plan.node, PlanNode::Var(_)) { call? } else { goal.plan };
        let fun = self.plans.lam(variable, body);
        Some(self.plans.app(fun, arg))
    }

    /// `(λx. x) M`, which only serves to make up the last few units of size.
    fn identity(&mut self, plan: PlanId) -> PlanId {
        let variable = self.plans.variable(self.plans[plan].ty);
        let body = self.plans.var(variable);
        let fun = self.plans.lam(variable, body);
        self.plans.app(fun, plan)
    }

    /// A type that gives `result`. The more room there is to use it, the richer it may be.
    fn invent_type(&mut self, result: Shape, room: i64, can_be_value: bool) -> Shape {
        let most = (1 + room as usize / 8).min(3);
        let arity = self.random.position(1 + most).max(usize::from(!can_be_value));
        (0..arity).fold(result, |ty, _| {
            let near = self.random.choose(self.plans.nearby()).map(|&one| self.plans[one].ty);
            let shapes = &mut self.plans.shapes;
            let other = near.and_then(|near| shapes.results(near).take(8).last()).unwrap_or(result);
            let parameter = match self.random.below(if room < 10 { 4 } else { 8 }) {
                0..=2 => result,
                3 => other,
                4..=6 => shapes.arrow(other, result),
                _ => near.unwrap_or(result),
            };
            shapes.arrow(parameter, ty)
        })
    }
}
