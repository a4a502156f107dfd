//! From a type to its smallest term.

use super::grammar::{Grammar, Redexes};
use super::prover::{ProofNode, Prover};
use super::search::Walker;
use super::shapes::Shapes;
use super::shard::Route;
use super::{Family, Measure, Query};
use crate::term::{Budget, Exhausted, Term, Type, Writer};

/// Whether some closed term has this type; that is, whether minimal logic proves it.
pub fn is_inhabited(ty: &Type, budget: &Budget) -> Result<bool, Exhausted> {
    let mut shapes = Shapes::default();
    let goal = shapes.add(ty);
    Ok(Prover::prove(&shapes, goal, budget)?.is_some())
}

/// A normal form of this type with the fewest abstractions and applications, unless the type has
/// no closed term.
pub fn inhabit_normal(ty: &Type, budget: &Budget) -> Result<Option<Term>, Exhausted> {
    let mut shapes = Shapes::default();
    let goal = shapes.add(ty);
    let Some(prover) = Prover::prove(&shapes, goal, budget)? else { return Ok(None) };
    let mut writer = Writer::default();
    for node in prover.normal_form()? {
        match node {
            ProofNode::Lam(_) => writer.lam(None),
            ProofNode::App => writer.app(),
            ProofNode::Var(level) => writer.var(level.index(writer.depth())),
        }
    }
    Ok(Some(writer.finish()))
}

/// What [`inhabit`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inhabitant {
    term: Term,
    least_size: u64,
}

impl Inhabitant {
    /// The smallest term found.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// The same, by value.
    pub fn into_term(self) -> Term {
        self.term
    }

    /// No term of the type has fewer abstractions and applications than this.
    pub fn least_size(&self) -> u64 {
        self.least_size
    }

    /// Whether every smaller size has been ruled out. If not, the term is a smallest normal form.
    pub fn is_smallest(&self) -> bool {
        self.least_size == Measure::Inner.size(&self.term)
    }
}

/// A closed term of this type with the fewest abstractions and applications, unless there is none.
///
/// A redex can share a subterm that the normal form repeats. So after [`inhabit_normal`], this
/// searches the smaller sizes, for at most a tenth of the step budget;
/// [`Inhabitant::is_smallest`] tells whether that sufficed.
///
/// ```
/// use lamski::Budget;
/// use lamski::generate::inhabit;
///
/// let budget = Budget::default();
/// let found = inhabit(&"a -> (a -> b) -> b".parse()?, &budget)?.expect("modus ponens holds");
/// assert_eq!(found.term(), &"λx f. f x".parse()?);
/// assert_eq!(inhabit(&"((a -> b) -> a) -> a".parse()?, &budget)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn inhabit(ty: &Type, budget: &Budget) -> Result<Option<Inhabitant>, Exhausted> {
    let Some(normal) = inhabit_normal(ty, budget)? else { return Ok(None) };
    let normal_size = Measure::Inner.size(&normal);
    let query = Query::new(Family::Typed, 0).of_type(ty);
    let mut grammar = Grammar::new(&query);
    grammar.redexes = Redexes::Lets;
    let mut walker = Walker::new(grammar, &query);
    let tenth = budget.clone().with_steps(budget.max_steps().div_ceil(10));
    let mut meter = tenth.meter();
    for size in 0..normal_size {
        walker.start(size as u32, Route::new());
        match walker.advance(&mut meter) {
            Ok(false) => {}
            Ok(true) => return Ok(Some(Inhabitant { term: walker.term(), least_size: size })),
            Err(Exhausted::Cancelled) => return Err(Exhausted::Cancelled),
            Err(_) => return Ok(Some(Inhabitant { term: normal, least_size: size })),
        }
    }
    Ok(Some(Inhabitant { term: normal, least_size: normal_size }))
}
