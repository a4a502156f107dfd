//! Checks a result against its compiler's promise. Nothing here uses a rule of a translator.
//!
//! For the rule-based algorithms, the translator hands over the translation of every subterm,
//! and each is checked against its defining equation, so no normal form is needed. Any other
//! result is compared with its source by normalising both.

mod equations;
mod laws;
mod shrink;

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Compiler, Keeps, Method, Promise};
use crate::infer::{InferError, keeps_type};
use crate::reduce::{Difference, Equality, Stop, Verdict, equiv};
use crate::term::{Atom, Budget, Builder, CombTerm, Combinator, Exhausted, Node, Part, Term};
use crate::translate::{Algorithm, Detail, derive};

/// Why a result did not pass.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CheckError {
    /// The result holds this combinator, which is not in the basis.
    Basis(Combinator),
    /// The result means something else.
    Meaning(Difference),
    /// The translation of the subterm at this position fails its defining equation.
    Equation(usize),
    /// The result lacks the promised type.
    Type,
    /// The check could not finish.
    Undecided(Stop),
}

impl Compiler {
    /// Checks that `result`, wherever it came from, is what this compiler promises for `source`.
    /// It gives what was established, which says nothing of types if the source has none.
    pub fn check(
        &self,
        source: &Term,
        result: &CombTerm,
        budget: &Budget,
    ) -> Result<Promise, CheckError> {
        let promise = self.promise();
        if let Some(stray) = result.combinators().into_iter().find(|&found| !self.allows(found)) {
            return Err(CheckError::Basis(stray));
        }
        let by_equations = match self.method {
            Method::Rules(algorithm) => self.check_equations(algorithm, source, result, budget),
            Method::Smallest(_) => Ok(false),
        };
        // A derivation can outgrow the budget where the normal forms do not.
        if let Ok(false) | Err(CheckError::Undecided(_)) = by_equations {
            require(equiv(source, &result.to_term(budget)?, promise.equality, budget))?;
        } else {
            by_equations?;
        }
        let typing = check_type(source, result, promise.typing, budget)?;
        Ok(Promise { equality: promise.equality, typing })
    }

    fn allows(&self, combinator: Combinator) -> bool {
        match (self.method, self.basis) {
            (Method::Rules(algorithm), None) => algorithm.emits(combinator),
            _ => self.search_basis().contains(combinator),
        }
    }

    /// `Ok(false)` if `result` is not the term that the algorithm derives.
    fn check_equations(
        &self,
        algorithm: Algorithm,
        source: &Term,
        result: &CombTerm,
        budget: &Budget,
    ) -> Result<bool, CheckError> {
        let derivation = derive(source, algorithm, self.shared, Detail::Translations, budget)?;
        equations::check(source, &derivation, self.promise().equality, budget)?;
        let derived = CombTerm::new(derivation.nodes, derivation.translations[0], source.names());
        Ok(self.respell_checked(&derived, budget)? == *result)
    }

    /// Replaces each combinator by its compiled form, after checking that the two are beta-equal.
    fn respell_checked(&self, term: &CombTerm, budget: &Budget) -> Result<CombTerm, CheckError> {
        let mut build = Builder::with_names(term.names());
        let mut spellings: FxHashMap<Combinator, Part> = FxHashMap::default();
        for combinator in term.combinators() {
            let alone = Term::from(combinator);
            let spelling = self.compile(&alone, budget)?.to_term(budget)?;
            require(equiv(&alone, &spelling, Equality::Beta, budget))?;
            spellings.insert(combinator, build.embed(&spelling));
            budget.check_size(build.len() as u64)?;
        }
        let mut parts: Vec<Part> = Vec::with_capacity(term.nodes().len());
        for &node in term.nodes() {
            parts.push(match node {
                Node::Atom(Atom::Combinator(combinator)) => spellings[&combinator],
                _ => build.push(node.map_links(|id| parts[id.position()].0)),
            });
        }
        Ok(build.finish_comb(parts[parts.len() - 1]))
    }
}

fn require(verdict: Verdict) -> Result<(), CheckError> {
    match verdict {
        Verdict::Equal => Ok(()),
        Verdict::Different(difference) => Err(CheckError::Meaning(difference)),
        Verdict::Undecided(stop) => Err(CheckError::Undecided(stop)),
    }
}

fn check_type(
    source: &Term,
    result: &CombTerm,
    promised: Keeps,
    budget: &Budget,
) -> Result<Keeps, CheckError> {
    if promised == Keeps::Nothing {
        return Ok(Keeps::Nothing);
    }
    // Annotations only make a type less general, and a result has none.
    let (source, result) = (source.clone().with_annotations(Vec::new()), result.to_term(budget)?);
    let kept = keeps_type(&source, &result, budget).and_then(|kept| {
        Ok(kept && (promised == Keeps::Type || keeps_type(&result, &source, budget)?))
    });
    match kept {
        Ok(true) => Ok(promised),
        Ok(false) => Err(CheckError::Type),
        Err(InferError::Exhausted(exhausted)) => Err(exhausted.into()),
        Err(_) => Ok(Keeps::Nothing),
    }
}

impl From<Exhausted> for CheckError {
    fn from(exhausted: Exhausted) -> CheckError {
        CheckError::Undecided(Stop::Exhausted(exhausted))
    }
}

impl fmt::Display for CheckError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CheckError::Basis(stray) => write!(f, "the result holds {stray}, outside its basis"),
            CheckError::Meaning(difference) => write!(f, "the result differs: {difference}"),
            CheckError::Equation(position) => {
                write!(f, "the translation of node {position} fails its defining equation")
            }
            CheckError::Type => f.write_str("the result lacks the promised type"),
            CheckError::Undecided(stop) => write!(f, "the check is undecided: {stop}"),
        }
    }
}

impl std::error::Error for CheckError {}
