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
mod classic;
mod code;
mod derivation;
mod semantic;
mod tromp;
mod turner;
mod uses;

pub use basis::{Basis, respell};
pub(crate) use derivation::Derivation;

use crate::term::{Budget, CombTerm, Combinator, Exhausted, Term};
use code::{Code, Id};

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
    pub fn emits(self, combinator: Combinator) -> bool {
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
    pub fn is_exact(self) -> bool {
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
    let result = run(Code::new(term, budget), algorithm, budget)?;
    budget.check_size(result.node_count())?;
    Ok(result)
}

/// Like [`translate`], but equal subterms are built once and count once against the budget.
/// It is slower, except where it makes an exponential result feasible.
pub fn translate_shared(
    term: &Term,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<CombTerm, Exhausted> {
    let mut code = Code::new(term, budget);
    code.share();
    run(code, algorithm, budget)
}

/// Translates a term, and tells how.
pub(crate) fn derive(
    term: &Term,
    algorithm: Algorithm,
    shared: bool,
    budget: &Budget,
) -> Result<Derivation, Exhausted> {
    let mut code = Code::new(term, budget);
    code.record();
    if shared {
        code.share();
    }
    apply_rules(&mut code, algorithm)?;
    Ok(code.into_derivation())
}

fn run(mut code: Code<'_>, algorithm: Algorithm, budget: &Budget) -> Result<CombTerm, Exhausted> {
    let root = apply_rules(&mut code, algorithm)?;
    basis::confine(code.finish(root), |combinator| algorithm.emits(combinator), budget)
}

fn apply_rules(code: &mut Code<'_>, algorithm: Algorithm) -> Result<Id, Exhausted> {
    use classic::{ByValue, Classic, Leaves};
    match algorithm {
        Algorithm::Ski => bracket::translate(code, Leaves),
        Algorithm::SkiValue => bracket::translate(code, ByValue::default()),
        Algorithm::SkiK => bracket::translate(code, Classic { eta: false, b_and_c: false }),
        Algorithm::SkiEta => bracket::translate(code, Classic { eta: true, b_and_c: false }),
        Algorithm::Bcks => bracket::translate(code, Classic { eta: false, b_and_c: true }),
        Algorithm::BcksEta => bracket::translate(code, Classic { eta: true, b_and_c: true }),
        Algorithm::Turner => bracket::translate(code, turner::Turner),
        Algorithm::Tromp => {
            // One of the rules compares subterms.
            code.share();
            bracket::translate(code, tromp::Tromp)
        }
        Algorithm::Kiselyov => semantic::translate(code, semantic::Kiselyov),
        Algorithm::Bulk => semantic::translate(code, semantic::Bulk),
    }
}
