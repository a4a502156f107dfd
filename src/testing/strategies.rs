//! The strategies. Each draws a seed from proptest, and the term from a sampler of `generate`.

use std::sync::{Arc, Mutex, PoisonError};

use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;
use rustc_hash::FxHashMap;

use super::TermTree;
use crate::generate::{
    Family, GenerateError, Measure, Query, Random, Sampler, inhabit_normal, remy,
};
use crate::term::{
    Atom, Budget, CombTerm, Combinator, Exhausted, Layer, Node, Term, Type, TypeBuilder, Writer,
    standard_name,
};

/// Above this size, counting terms by their nodes is too slow for a test.
const LARGEST_BY_NODES: u32 = 100;
/// Sizes that are drawn, before the sizes are gone through in order for one that has a term.
const DRAWS: usize = 16;
/// The search for one term, before its size is given up.
const STEPS_PER_NODE: u64 = 30_000;

/// Closed lambda terms, typed or not.
pub fn closed_terms(max_nodes: u32) -> TermStrategy {
    untyped_terms(max_nodes, 0)
}

/// Lambda terms that may use `free` variables, called `a`, `b`, `c` …
pub fn open_terms(max_nodes: u32, free: u32) -> impl Strategy<Value = Term> + Clone + use<> {
    untyped_terms(max_nodes, free).prop_map(|term| name_free_variables(&term))
}

/// Closed lambda terms that have a simple type. A shrink has every type of the first term.
pub fn typed_terms(max_nodes: u32) -> TermStrategy {
    terms(Query::new(Family::Typed, max_nodes).measure(Measure::Nodes))
}

/// Closed lambda terms that can be given this type. If even its smallest normal form has more than
/// `max_nodes`, that size is the bound. A type without any term makes the test fail, and say so.
pub fn terms_of_type(ty: &Type, max_nodes: u32) -> TermStrategy {
    let smallest = inhabit_normal(ty, &Budget::default()).ok().flatten();
    let max_nodes = max_nodes.max(smallest.map_or(0, |term| term.node_count() as u32));
    terms(Query::new(Family::Typed, max_nodes).measure(Measure::Nodes).of_type(ty))
}

/// The terms of any query, such as linear or normal ones. Its size is taken as an upper bound, and
/// each size below it is about as likely.
pub fn terms(query: Query) -> TermStrategy {
    let source = Source::Query { within: Arc::new(query.up_to()), mixes_measures: false };
    TermStrategy { source, samplers: Arc::default() }
}

/// Applications of these combinators, typed or not.
pub fn comb_terms(
    basis: &[Combinator],
    max_nodes: u32,
) -> impl Strategy<Value = CombTerm> + Clone + use<> {
    trees(basis, max_nodes).prop_map(|tree| tree.to_comb().expect("a tree holds no abstraction"))
}

/// Simple types over `a`, `b` and `c`, inhabited or not.
pub fn types(max_nodes: u32) -> impl Strategy<Value = Type> + Clone {
    use Combinator::{I, K, S};
    trees(&[S, K, I], max_nodes).prop_map(|tree| {
        let mut build = TypeBuilder::default();
        let root = tree.fold(|layer| match layer {
            Layer::App(from, to) => build.arrow(from, to),
            Layer::Combinator(S) => build.var("a"),
            Layer::Combinator(K) => build.var("b"),
            _ => build.var("c"),
        });
        build.finish(root)
    })
}

fn untyped_terms(max_nodes: u32, free: u32) -> TermStrategy {
    let query = Query::new(Family::Closed, max_nodes).measure(Measure::Nodes).free(free).up_to();
    let source = Source::Query { within: Arc::new(query), mixes_measures: true };
    TermStrategy { source, samplers: Arc::default() }
}

fn trees(leaves: &[Combinator], max_nodes: u32) -> TermStrategy {
    TermStrategy { source: Source::Trees(leaves.into(), max_nodes), samplers: Arc::default() }
}

fn name_free_variables(term: &Term) -> Term {
    let mut writer = Writer::default();
    for &node in term.nodes() {
        match node {
            Node::Atom(Atom::Outer(index)) => {
                let name = writer.intern(&standard_name(index));
                writer.atom(Atom::Free(name));
            }
            node => writer.push(node),
        }
    }
    writer.finish()
}

/// A strategy for terms.
#[derive(Clone, Debug)]
#[must_use = "strategies do nothing unless used"]
pub struct TermStrategy {
    source: Source,
    samplers: Arc<Mutex<Samplers>>,
}

/// The sampler of each exact size that has been drawn.
type Samplers = FxHashMap<(u32, Measure), Result<Sampler, GenerateError>>;

#[derive(Clone, Debug)]
enum Source {
    /// Terms that are uniform by their nodes are mostly binders, and those that are uniform by
    /// natural size use only the nearest ones. A test is best served by both.
    Query {
        within: Arc<Query>,
        mixes_measures: bool,
    },
    Trees(Arc<[Combinator]>, u32),
}

impl TermStrategy {
    fn sample(
        &self,
        within: &Query,
        mixes: bool,
        random: &mut Random,
    ) -> Result<Term, GenerateError> {
        let (largest, budget) = (within.size(), Budget::default());
        let mut samplers = self.samplers.lock().unwrap_or_else(PoisonError::into_inner);
        let drawn = [(); DRAWS].map(|()| random.below(u64::from(largest) + 1) as u32);
        for size in drawn.into_iter().chain((0..=largest).rev()) {
            let is_natural = mixes && (size > LARGEST_BY_NODES || random.chance(1, 2));
            let measure = if is_natural { Measure::Natural } else { within.size_measure() };
            let exact = within.clone().exactly(size).measure(measure);
            let sampler = samplers.entry((size, measure)).or_insert_with(|| exact.sampler(&budget));
            let steps = Budget::default().with_steps(STEPS_PER_NODE * (100 + u64::from(size)));
            let drawn = sampler.as_mut().map_err(|error| error.clone());
            match drawn.and_then(|drawn| drawn.sample(random, &steps)) {
                // This size has no term, or too few to find.
                Err(GenerateError::Empty | GenerateError::Exhausted(Exhausted::Steps(_))) => {
                    *sampler = Err(GenerateError::Empty);
                }
                // A Boltzmann sampler may overshoot.
                Ok(term) if within.size_measure().size(&term) > largest.into() => {}
                result => return result,
            }
        }
        Err(GenerateError::Empty)
    }
}

impl Strategy for TermStrategy {
    type Tree = TermTree;
    type Value = Term;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<TermStrategy> {
        let mut random = Random::new(runner.rng().next_u64());
        match &self.source {
            Source::Query { within, mixes_measures } => {
                let term = self.sample(within, *mixes_measures, &mut random);
                let term = term.map_err(|error| format!("cannot generate a term: {error}"))?;
                Ok(TermTree::new(term, Some(Arc::clone(within)), within.is_typed_freely()))
            }
            Source::Trees(leaves, max_nodes) => {
                if leaves.is_empty() || *max_nodes == 0 {
                    return Err("cannot generate a tree without a leaf".into());
                }
                Budget::default()
                    .check_size((*max_nodes).into())
                    .map_err(|error| error.to_string())?;
                let applications = random.below(max_nodes.div_ceil(2).into()) as u32;
                Ok(TermTree::new(remy(applications, leaves, &mut random), None, false))
            }
        }
    }
}
