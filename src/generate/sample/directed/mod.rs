//! Typed terms of any size in linear time, directed by their type. They are not uniform.

mod growth;
mod plans;

use growth::Growth;
use plans::{PlanId, Plans};

use crate::generate::grammar::{Grammar, Redexes};
use crate::generate::prover::{ProofNode, Prover};
use crate::generate::shapes::{Shape, Shapes};
use crate::generate::{GenerateError, Query, Random};
use crate::term::{Budget, Exhausted, Meter, Term, Writer};

/// Fresh starts, before a size is taken to be out of reach.
const STARTS: u32 = 32;
/// Free variables beyond these are left unused.
const MOST_FREE: u32 = 16;

#[derive(Clone, Debug)]
pub(super) struct Directed {
    grammar: Grammar,
    free: u32,
    shapes: Shapes,
    requested: Option<Shape>,
    /// A closed term of the requested type.
    proof: Vec<ProofNode>,
}

impl Directed {
    pub(super) fn new(query: &Query, budget: &Budget) -> Result<Directed, GenerateError> {
        let mut shapes = Shapes::default();
        let requested = query.filter.as_ref().map(|filter| shapes.add(&filter.ty));
        let proof = match requested.filter(|_| query.free == 0) {
            Some(ty) => {
                Prover::prove(&shapes, ty, budget)?.ok_or(GenerateError::Empty)?.normal_form()?
            }
            None => Vec::new(),
        };
        let free = query.free.min(MOST_FREE);
        Ok(Directed { grammar: Grammar::new(query), free, shapes, requested, proof })
    }

    /// A term of exactly this size, unless several starts all fail to reach it.
    pub(super) fn sample(
        &self,
        size: u32,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Term>, Exhausted> {
        let (costs, has_redexes) = (self.grammar.costs, self.grammar.redexes == Redexes::All);
        for _ in 0..STARTS {
            let mut plans = Plans::new(self.shapes.clone(), costs);
            let Some(plan) = self.first_plan(&mut plans, size, random) else { break };
            let mut growth = Growth { plans, random, costs, has_redexes, nodes: Vec::new() };
            if growth.grow(plan, size.into(), meter)? {
                let mut writer = Writer::default();
                growth.nodes.into_iter().for_each(|node| writer.push(node));
                return Ok(Some(writer.finish()));
            }
        }
        Ok(None)
    }

    fn first_plan(&self, plans: &mut Plans, size: u32, random: &mut Random) -> Option<PlanId> {
        if !self.proof.is_empty() {
            return plans.of_proof(&self.proof);
        }
        let ty =
            self.requested.unwrap_or_else(|| self.invent_type(&mut plans.shapes, size, random));
        let result = plans.shapes.results(ty).last()?;
        // With a free variable of the result type, any type has a term.
        let mut free_types = vec![result];
        free_types
            .extend((1..self.free).map(|_| operation(&mut plans.shapes, result, result, random)));
        free_types.truncate(self.free as usize);
        random.shuffle(&mut free_types);
        for ty in free_types {
            let variable = plans.variable(ty);
            plans.enter(variable);
        }
        let parameters: Vec<Shape> = plans.shapes.parameters(ty).collect();
        let binders: Vec<_> = parameters.into_iter().map(|ty| plans.variable(ty)).collect();
        let leaf = *binders.iter().chain(&plans.scope).find(|&&one| plans[one].ty == result)?;
        let body = plans.var(leaf);
        Some(binders.into_iter().rfold(body, |body, variable| plans.lam(variable, body)))
    }

    /// The type of a function from a value and some operations on it to another such value.
    fn invent_type(&self, shapes: &mut Shapes, size: u32, random: &mut Random) -> Shape {
        let (a, b) = (shapes.base(), shapes.base());
        let room = size / (self.grammar.costs.inner + self.grammar.costs.leaf);
        let mut parameters = vec![a];
        let operations = 1 + random.below(1 + u64::from(room / 10).min(2));
        parameters.extend((0..operations).map(|_| operation(shapes, a, a, random)));
        // In a normal form, only the argument of such a function can be a new abstraction.
        if room > 20 && self.grammar.redexes == Redexes::None {
            let endo = shapes.arrow(a, a);
            parameters.push(shapes.arrow(endo, endo));
        }
        if room > 30 && random.chance(1, 2) {
            parameters.extend([operation(shapes, a, b, random), operation(shapes, b, a, random)]);
        }
        random.shuffle(&mut parameters);
        parameters.into_iter().fold(a, |ty, parameter| shapes.arrow(parameter, ty))
    }
}

/// One of `A -> B`, `A -> A -> B` and `(A -> A) -> A -> B`.
fn operation(shapes: &mut Shapes, from: Shape, to: Shape, random: &mut Random) -> Shape {
    let (unary, endo) = (shapes.arrow(from, to), shapes.arrow(from, from));
    match random.below(3) {
        0 => unary,
        1 => shapes.arrow(from, unary),
        _ => shapes.arrow(endo, unary),
    }
}
