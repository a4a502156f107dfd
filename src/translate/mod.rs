//! The rule-based translations from lambda terms to combinators, for any term, typable or not.
//!
//! Each takes time near linear in its input plus its output. [`crate::compile`] adds checking,
//! explanation and the search for a smallest term.
//!
//! ```
//! use lamski::translate::{Algorithm, Basis, respell, translate};
//! use lamski::Budget;
//!
//! let budget = Budget::default();
//! let successor = translate(&r"\n f x. f (n f x)".parse()?, Algorithm::BcksEta, &budget)?;
//! assert_eq!(successor.to_string(), "S B");
//! assert_eq!(respell(&successor, Basis::Sk, &budget)?.to_string(), "S (S (K S) K)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod bracket;
mod cells;
mod classic;
mod code;
mod curry;
mod derivation;
mod equality;
mod holes;
mod output;
mod pool;
mod semantic;
#[cfg(test)]
mod tests;
mod tromp;
mod turner;
mod uses;

pub use basis::{Basis, respell};
pub(crate) use derivation::{Derivation, Detail};

use crate::term::{Budget, CombTerm, Combinator, Exhausted, Term};
use cells::Cells;
use classic::{ByValue, Classic, Leaves};
use code::{Code, Id, OpenCode};
use output::Output;
use pool::Pool;

crate::term::named_enum! {
    /// A set of rules. A combinator of the source that is outside its basis is spelt in it.
    #[derive(Default)]
    pub enum Algorithm {
        /// S, K and I, with K on leaves only. The result is exponential in the depth of binders.
        Ski = "ski",
        /// `Ski` with K on values too: as safe under call by value, and not exponential.
        SkiValue = "ski-value",
        /// `Ski` with K on any subterm that lacks the variable.
        SkiK = "ski-k",
        /// `SkiK` with eta.
        SkiEta = "ski-eta",
        /// `SkiK` with B and C, where only one side of an application has the variable.
        Bcks = "bcks",
        /// `Bcks` with eta.
        #[default]
        BcksEta = "bcks-eta",
        /// Turner's rules, which add `S'`, `B*` and `C'`.
        Turner = "turner",
        /// Kiselyov's semantic translation, with K and eta.
        Kiselyov = "kiselyov",
        /// `Kiselyov` with the bulk combinators `Sn`, `Bn` and `Cn`.
        Bulk = "bulk",
        /// Tromp's nine rules, for S and K alone. They may lose the type.
        Tromp = "tromp",
    }
}

impl Algorithm {
    /// Whether results may hold this combinator.
    pub(crate) fn emits(self, combinator: Combinator) -> bool {
        use Algorithm::*;
        match self {
            Ski | SkiValue | SkiK | SkiEta => Basis::Ski.contains(combinator),
            Bcks | BcksEta | Kiselyov => Basis::Skibc.contains(combinator),
            Bulk => Basis::Skibc.contains(combinator) || combinator.as_router().is_some(),
            Turner => Basis::Turner.contains(combinator),
            Tromp => Basis::Sk.contains(combinator),
        }
    }

    /// Whether a result is beta-equal to its source and has the same principal type.
    /// Otherwise it is beta-eta-equal.
    pub(crate) fn is_exact(self) -> bool {
        matches!(self, Algorithm::Ski | Algorithm::SkiValue | Algorithm::SkiK | Algorithm::Bcks)
    }

    /// Whether a result has every type that its source has.
    pub fn keeps_type(self) -> bool {
        self != Algorithm::Tromp
    }

    /// Whether a result, evaluated by value, ends whenever its source does.
    pub fn is_safe_by_value(self) -> bool {
        matches!(self, Algorithm::Ski | Algorithm::SkiValue)
    }
}

/// Translates a term. The result, written out, fits the budget's size.
pub fn translate(
    term: &Term,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<CombTerm, Exhausted> {
    use Algorithm::*;
    let result = match algorithm {
        Kiselyov | Bulk => {
            run(Output::new(term, budget), |code| semantically(term, code, algorithm))
        }
        BcksEta => {
            run(Output::new(term, budget), |code| semantic::translate(term, code, curry::Curry))
        }
        SkiK | SkiEta | Bcks | Turner => {
            run(Pool::new(term, budget), |code| by_occurrence(term, code, algorithm))
        }
        Ski | SkiValue | Tromp => {
            run(Cells::new(term, budget), |code| apply_rules(term, code, algorithm))
        }
    }?;
    let result = basis::confine(result, |combinator| algorithm.emits(combinator), budget)?;
    budget.check_size(result.node_count())?;
    Ok(result)
}

/// Like [`translate`], but a term with no lambda keeps the combinators that it has.
pub(crate) fn remove_lambdas(
    term: &Term,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<CombTerm, Exhausted> {
    term.to_comb().map_or_else(|| translate(term, algorithm, budget), Ok)
}

/// Like [`translate`], but equal subterms are built once and count once against the budget.
/// It is slower, except where it makes an exponential result feasible.
pub(crate) fn translate_shared(
    term: &Term,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<CombTerm, Exhausted> {
    let mut code = Cells::new(term, budget);
    code.share();
    let result = run(code, |code| apply_rules(term, code, algorithm))?;
    basis::confine(result, |combinator| algorithm.emits(combinator), budget)
}

/// Translates a term, and tells how.
pub(crate) fn derive(
    term: &Term,
    algorithm: Algorithm,
    shared: bool,
    detail: Detail,
    budget: &Budget,
) -> Result<Derivation, Exhausted> {
    let mut code = Cells::new(term, budget);
    code.record(detail);
    if shared {
        code.share();
    }
    apply_rules(term, &mut code, algorithm)?;
    Ok(code.into_derivation())
}

fn run<C: Code>(
    mut code: C,
    rules: impl FnOnce(&mut C) -> Result<C::Value, Exhausted>,
) -> Result<CombTerm, Exhausted> {
    let root = rules(&mut code)?;
    Ok(code.finish(root))
}

/// Any algorithm, in the store that serves them all.
fn apply_rules(term: &Term, code: &mut Cells<'_>, algorithm: Algorithm) -> Result<Id, Exhausted> {
    use Algorithm::*;
    match algorithm {
        Ski => bracket::translate(term, code, Leaves),
        SkiValue => bracket::translate(term, code, ByValue::default()),
        Tromp => bracket::translate(term, code, tromp::Tromp::default()),
        SkiK | SkiEta | Bcks | BcksEta | Turner => by_occurrence(term, code, algorithm),
        Kiselyov | Bulk => semantically(term, code, algorithm),
    }
}

/// The algorithms that go only where the variable occurs, and never look at a term twice.
fn by_occurrence<C: OpenCode>(
    term: &Term,
    code: &mut C,
    algorithm: Algorithm,
) -> Result<C::Value, Exhausted> {
    match algorithm {
        Algorithm::SkiK => bracket::translate(term, code, Classic::<false, false>),
        Algorithm::SkiEta => bracket::translate(term, code, Classic::<true, false>),
        Algorithm::Bcks => bracket::translate(term, code, Classic::<false, true>),
        Algorithm::BcksEta => bracket::translate(term, code, Classic::<true, true>),
        _ => bracket::translate(term, code, turner::Turner),
    }
}

/// The algorithms that build closed terms only.
fn semantically(
    term: &Term,
    code: &mut impl Code<Value = Id>,
    algorithm: Algorithm,
) -> Result<Id, Exhausted> {
    match algorithm {
        Algorithm::Kiselyov => semantic::translate(term, code, semantic::Kiselyov),
        _ => semantic::translate(term, code, semantic::Bulk),
    }
}
