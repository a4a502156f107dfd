//! Normal forms, equality, and reduction step by step.
//!
//! ```
//! use lamski::reduce::{Equality, Outcome, Verdict, equiv, normalize};
//! use lamski::{Budget, Term};
//!
//! let budget = Budget::default();
//! let power: Term = "3 2".parse()?;
//! assert_eq!(normalize(&power, Equality::Beta, &budget), Outcome::Normal("8".parse()?));
//!
//! let (skk, identity): (Term, Term) = ("S K K".parse()?, r"\x. x".parse()?);
//! assert_eq!(equiv(&skk, &identity, Equality::Beta, &budget), Verdict::Equal);
//! # Ok::<(), lamski::syntax::ReadError>(())
//! ```

mod compare;
mod compile;
pub(crate) mod eta;
mod graph;
pub(crate) mod machine;
mod naming;
mod outcome;
mod readback;
mod steps;

pub use naming::names;
pub use outcome::{Difference, Equality, Outcome, Verdict};
pub use steps::{Rule, Step, Steps, Strategy};

pub use crate::term::exhausted::Stop;

use self::compile::compile;
use self::machine::Machine;
use self::readback::{Functions, read_back};
use crate::term::{Budget, CombTerm, Exhausted, Meter, Term};

/// The normal form, in which combinators count as their definitions.
///
/// Evaluation is lazy, so it finds the normal form whenever there is one. Binders keep the names
/// of those that they come from.
pub fn normalize(term: &Term, equality: Equality, budget: &Budget) -> Outcome {
    let normal = normalize_lambda(term, &mut budget.meter());
    match equality {
        Equality::Beta => normal.into(),
        Equality::BetaEta => normal.map(|normal| eta::contract(&normal)).into(),
    }
}

/// The weak normal form: combinators are contracted by their own rules, so `S K K` stays as it is.
pub fn normalize_weakly(term: &CombTerm, budget: &Budget) -> Outcome {
    normalize_graph(term, false, &mut budget.meter()).into()
}

/// Whether two terms are equal. Combinators count as their definitions.
///
/// It stops at the first difference, so it can tell terms apart that have no normal form.
/// Alpha-equal terms are equal, even if they have none.
pub fn equiv(left: &Term, right: &Term, equality: Equality, budget: &Budget) -> Verdict {
    if left == right {
        return Verdict::Equal;
    }
    compare::compare([left, right], equality, &mut budget.meter())
        .unwrap_or_else(|limit| Verdict::Undecided(limit.into()))
}

/// The beta normal form, by way of compiled code.
pub(crate) fn normalize_lambda(term: &Term, meter: &mut Meter<'_>) -> Result<Term, Stop> {
    if term.has_redex() || term.graph().combinators().next().is_some() {
        return read_back(
            compile(term, meter.budget())?,
            term.names(),
            Functions::Abstractions,
            meter,
        );
    }
    meter.budget().check_size(term.node_count() as u64)?;
    Ok(term.clone().with_annotations(Vec::new()))
}

/// The weak normal form, or with `expand` the beta normal form, by graph reduction.
pub(crate) fn normalize_graph(
    term: &CombTerm,
    expand: bool,
    meter: &mut Meter<'_>,
) -> Result<Term, Stop> {
    let functions = if expand { Functions::Abstractions } else { Functions::Combinators };
    read_back(graph::load(term, meter.budget())?, term.names(), functions, meter)
}

/// A machine that holds a lambda term.
pub(crate) fn load_lambda(term: &Term, budget: &Budget) -> Result<Machine, Exhausted> {
    Machine::new(compile(term, budget)?, budget)
}

/// A machine that holds a graph which is beta-eta-equal to the term.
pub(crate) fn load_graph(term: &CombTerm, budget: &Budget) -> Result<Machine, Exhausted> {
    Machine::new(graph::load_fused(term, budget)?, budget)
}
