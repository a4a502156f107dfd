//! Plans: small well-typed terms that are ready to be written, or to be swapped for larger ones.

use crate::generate::Random;
use crate::generate::family::Costs;
use crate::generate::prover::ProofNode;
use crate::generate::shapes::{Shape, Shapes};

/// Only this many of the innermost variables are looked at, so that a choice takes constant time.
const NEARBY: usize = 24;
/// How deep [`Plans::find`] looks.
const FIND_DEPTH: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Variable(u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Binder {
    pub(super) ty: Shape,
    /// Set when its abstraction is written.
    pub(super) level: u32,
    pub(super) is_used: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PlanId(u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) ty: Shape,
    /// Its size, if every index were 0.
    pub(super) size: i64,
    pub(super) node: PlanNode,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum PlanNode {
    Var(Variable),
    Lam(Variable, PlanId),
    App(PlanId, PlanId),
}

#[derive(Clone, Debug)]
pub(super) struct Plans {
    pub(super) shapes: Shapes,
    /// The variables at the place that is being written, innermost last.
    pub(super) scope: Vec<Variable>,
    costs: Costs,
    plans: Vec<Plan>,
    binders: Vec<Binder>,
}

impl std::ops::Index<PlanId> for Plans {
    type Output = Plan;

    fn index(&self, id: PlanId) -> &Plan {
        &self.plans[id.0 as usize]
    }
}

impl std::ops::Index<Variable> for Plans {
    type Output = Binder;

    fn index(&self, variable: Variable) -> &Binder {
        &self.binders[variable.0 as usize]
    }
}

impl Plans {
    pub(super) fn new(shapes: Shapes, costs: Costs) -> Plans {
        Plans { shapes, scope: Vec::new(), costs, plans: Vec::new(), binders: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.plans[..]) + size_of_val(&self.binders[..])
    }

    pub(super) fn variable(&mut self, ty: Shape) -> Variable {
        self.binders.push(Binder { ty, level: 0, is_used: false });
        Variable(self.binders.len() as u32 - 1)
    }

    pub(super) fn enter(&mut self, variable: Variable) {
        self.binders[variable.0 as usize].level = self.scope.len() as u32;
        self.scope.push(variable);
    }

    pub(super) fn mark_used(&mut self, variable: Variable) {
        self.binders[variable.0 as usize].is_used = true;
    }

    pub(super) fn var(&mut self, variable: Variable) -> PlanId {
        self.push(self[variable].ty, self.costs.leaf.into(), PlanNode::Var(variable))
    }

    pub(super) fn lam(&mut self, variable: Variable, body: PlanId) -> PlanId {
        let ty = self.shapes.arrow(self.binders[variable.0 as usize].ty, self[body].ty);
        let size = i64::from(self.costs.inner) + self[body].size;
        self.push(ty, size, PlanNode::Lam(variable, body))
    }

    pub(super) fn app(&mut self, fun: PlanId, arg: PlanId) -> PlanId {
        let (from, to) = self.shapes.sides(self[fun].ty).expect("only a function is applied");
        debug_assert_eq!(from, self[arg].ty);
        let size = i64::from(self.costs.inner) + self[fun].size + self[arg].size;
        self.push(to, size, PlanNode::App(fun, arg))
    }

    fn push(&mut self, ty: Shape, size: i64, node: PlanNode) -> PlanId {
        self.plans.push(Plan { ty, size, node });
        PlanId(self.plans.len() as u32 - 1)
    }

    /// The plan that writes a closed proof as it is.
    pub(super) fn of_proof(&mut self, proof: &[ProofNode]) -> Option<PlanId> {
        // The nodes that still lack a child: an abstraction, or an application with its function.
        enum Open {
            Lam,
            App(Option<PlanId>),
        }
        let (mut open, mut scope) = (Vec::new(), Vec::new());
        for &node in proof {
            let mut done = match node {
                ProofNode::Var(level) => self.var(scope[level.position()]),
                ProofNode::Lam(ty) => {
                    scope.push(self.variable(ty));
                    open.push(Open::Lam);
                    continue;
                }
                ProofNode::App => {
                    open.push(Open::App(None));
                    continue;
                }
            };
            loop {
                done = match open.pop() {
                    None => return Some(done),
                    Some(Open::Lam) => self.lam(scope.pop()?, done),
                    Some(Open::App(Some(fun))) => self.app(fun, done),
                    Some(Open::App(None)) => break open.push(Open::App(Some(done))),
                };
            }
        }
        None
    }

    pub(super) fn nearby(&self) -> &[Variable] {
        &self.scope[self.scope.len().saturating_sub(NEARBY)..]
    }

    /// A nearby variable that passes a test: the innermost one not yet used, or else any, with a
    /// leaning to the inner ones.
    pub(super) fn pick(
        &self,
        random: &mut Random,
        fits: impl Fn(Shape) -> bool,
    ) -> Option<Variable> {
        let fitting = || self.nearby().iter().rev().copied().filter(|&one| fits(self[one].ty));
        fitting().find(|&one| !self[one].is_used).or_else(|| {
            let choices = fitting().count();
            fitting().nth(random.position(choices).min(random.position(choices)))
        })
    }

    /// A nearby function that gives `ty` after one or more arguments.
    pub(super) fn pick_function(&self, ty: Shape, random: &mut Random) -> Option<Variable> {
        self.pick(random, |head| self.shapes.results(head).skip(1).take(NEARBY).any(|to| to == ty))
    }

    /// A small plan of a type, from the nearby variables.
    pub(super) fn find(&mut self, ty: Shape, random: &mut Random) -> Option<PlanId> {
        self.find_within(ty, FIND_DEPTH, random)
    }

    /// `head`, applied to as many arguments as make it a `ty`.
    pub(super) fn call(
        &mut self,
        head: Variable,
        ty: Shape,
        random: &mut Random,
    ) -> Option<PlanId> {
        self.call_within(head, ty, FIND_DEPTH, random)
    }

    /// An abstraction of type `ty`, if that is a function type.
    pub(super) fn function(&mut self, ty: Shape, random: &mut Random) -> Option<PlanId> {
        self.function_within(ty, FIND_DEPTH, random)
    }

    fn find_within(&mut self, ty: Shape, depth: u32, random: &mut Random) -> Option<PlanId> {
        match self.pick(random, |other| other == ty) {
            Some(variable) => Some(self.var(variable)),
            None if self.shapes.sides(ty).is_some() => {
                self.function_within(ty, depth.checked_sub(1)?, random)
            }
            None => {
                let head = self.pick_function(ty, random)?;
                self.call_within(head, ty, depth.checked_sub(3)?, random)
            }
        }
    }

    fn function_within(&mut self, ty: Shape, depth: u32, random: &mut Random) -> Option<PlanId> {
        let (from, to) = self.shapes.sides(ty)?;
        let variable = self.variable(from);
        self.scope.push(variable);
        let body = self.find_within(to, depth, random);
        self.scope.pop();
        Some(self.lam(variable, body?))
    }

    fn call_within(
        &mut self,
        head: Variable,
        ty: Shape,
        depth: u32,
        random: &mut Random,
    ) -> Option<PlanId> {
        let mut plan = self.var(head);
        while self[plan].ty != ty {
            let (from, _) = self.shapes.sides(self[plan].ty)?;
            let arg = self.find_within(from, depth, random)?;
            plan = self.app(plan, arg);
        }
        Some(plan)
    }
}
