//! One way in to every engine.

use std::borrow::Cow;

use crate::namefree;
use crate::reduce::{self, Equality, Outcome, Steps, Stop, Strategy};
use crate::term::{Budget, Exhausted, Meter, Term};
use crate::translate::{Algorithm, remove_lambdas};

crate::term::named_enum! {
    /// A way to find normal forms. All give the same ones.
    pub enum Engine {
        /// Compiles the term to code for a lazy machine. It is the fastest on lambda terms.
        Lazy = "lazy",
        /// Reduces a graph of combinators, into which a lambda term is first translated.
        /// That loses the names of its binders.
        Graph = "graph",
        /// Rewrites one redex at a time. It is the reference, and the only one with strategies.
        Step = "step",
        /// Rewrites with the substitution of [`namefree`].
        Namefree = "namefree",
    }
}

/// Reduces terms as the command `lamski reduce` does.
///
/// A term with no lambda is reduced by the combinators' own rules, unless it is to be
/// [expanded](Reducer::expand). In any other, combinators count as their definitions.
///
/// ```
/// use lamski::Budget;
/// use lamski::reduce::Outcome;
/// use lamski::run::{Engine, Reducer};
///
/// let (skk, budget) = ("S K K".parse()?, Budget::default());
/// let reducer = Reducer::new().engine(Engine::Namefree);
/// assert_eq!(reducer.reduce(&skk, &budget), Outcome::Normal(skk.clone()));
/// assert_eq!(reducer.expand(true).reduce(&skk, &budget), Outcome::Normal(r"\x. x".parse()?));
/// # Ok::<(), lamski::syntax::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Reducer {
    engine: Option<Engine>,
    strategy: Strategy,
    eta: bool,
    expand: bool,
}

impl Reducer {
    /// Finds beta normal forms, on the fastest engine for each term.
    pub fn new() -> Reducer {
        Reducer::default()
    }

    /// Chooses the engine. That undoes a choice of strategy.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Reducer {
        Reducer { engine: Some(engine), strategy: Strategy::Normal, ..self }
    }

    /// Chooses [`Engine::Step`], with this strategy.
    #[must_use]
    pub fn strategy(self, strategy: Strategy) -> Reducer {
        Reducer { engine: Some(Engine::Step), strategy, ..self }
    }

    /// Chooses whether eta redexes are contracted too.
    #[must_use]
    pub fn equality(self, equality: Equality) -> Reducer {
        Reducer { eta: equality == Equality::BetaEta, ..self }
    }

    /// Treats combinators as their definitions even in a term with no lambda.
    #[must_use]
    pub fn expand(self, expand: bool) -> Reducer {
        Reducer { expand, ..self }
    }

    /// The engine that this term would be given to.
    pub fn engine_for(&self, term: &Term) -> Engine {
        self.engine.unwrap_or(if self.expands(term) { Engine::Lazy } else { Engine::Graph })
    }

    /// The normal form.
    pub fn reduce(&self, term: &Term, budget: &Budget) -> Outcome {
        self.reduce_and_count(term, budget).0
    }

    /// The normal form, and the steps that it took. Each engine has its own kind of step.
    pub fn reduce_and_count(&self, term: &Term, budget: &Budget) -> (Outcome, u64) {
        let (result, steps) = match self.engine_for(term) {
            Engine::Step => {
                return match self.steps(term, budget) {
                    Ok(mut steps) => (steps.finish(), steps.taken()),
                    Err(limit) => (Outcome::Exhausted(limit), 0),
                };
            }
            Engine::Namefree => self.namefree(term, budget),
            engine => {
                let mut meter = budget.meter();
                (self.on_machine(engine, term, &mut meter), meter.steps())
            }
        };
        let contract =
            |normal: Term| if self.eta { reduce::eta::contract(&normal) } else { normal };
        (result.map(contract).into(), steps)
    }

    /// The reduction one step at a time, which is always the work of [`Engine::Step`].
    pub fn steps<'a>(&self, term: &Term, budget: &'a Budget) -> Result<Steps<'a>, Exhausted> {
        let equality = if self.eta { Equality::BetaEta } else { Equality::Beta };
        Ok(Steps::new(&*self.prepared(term, budget)?, self.strategy, equality, budget))
    }

    fn expands(&self, term: &Term) -> bool {
        self.expand || term.has_lambda()
    }

    /// The term for an engine that rewrites.
    fn prepared<'a>(&self, term: &'a Term, budget: &Budget) -> Result<Cow<'a, Term>, Exhausted> {
        Ok(if self.expands(term) { Cow::Owned(term.expand(budget)?) } else { Cow::Borrowed(term) })
    }

    fn namefree(&self, term: &Term, budget: &Budget) -> (Result<Term, Stop>, u64) {
        match self.prepared(term, budget) {
            Ok(term) => namefree::normalize(&term, budget),
            Err(limit) => (Err(limit.into()), 0),
        }
    }

    fn on_machine(&self, engine: Engine, term: &Term, meter: &mut Meter<'_>) -> Result<Term, Stop> {
        let expands = self.expands(term);
        if engine == Engine::Lazy && expands {
            return reduce::normalize_lambda(term, meter);
        }
        // This algorithm has no eta rule, so the normal form stays the same.
        let graph = remove_lambdas(term, Algorithm::Bcks, meter.budget())?;
        reduce::normalize_graph(&graph, expands, meter)
    }
}
