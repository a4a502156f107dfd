//! What a search is after: a small term of a basis, perhaps with the source's type.

use rustc_hash::FxHashMap;

use super::anneal::Cooling;
use crate::infer::Signature;
use crate::term::{Budget, CombTerm, Combinator, Exhausted, Layer, Term};
use crate::translate::{Algorithm, Basis, respell, translate};

pub(super) struct Goal<'a> {
    pub(super) source: Term,
    pub(super) basis: Basis,
    pub(super) budget: &'a Budget,
    /// What every candidate must have, if the type is to be kept and there is one.
    typing: Option<Signature>,
    /// The size in the basis of each combinator that [`Goal::algorithm`] can give.
    weights: FxHashMap<Combinator, u64>,
}

impl<'a> Goal<'a> {
    pub(super) fn new(
        term: &Term,
        basis: Basis,
        keeps_type: bool,
        budget: &'a Budget,
    ) -> Result<Goal<'a>, Exhausted> {
        // Annotations only make a type less general.
        let source = term.clone().with_annotations(Vec::new());
        let typing = if keeps_type { Signature::of(&source, budget)? } else { None };
        let mut weights = FxHashMap::default();
        for &combinator in Basis::Turner.combinators() {
            weights.insert(combinator, respell(&combinator.into(), basis, budget)?.size());
        }
        Ok(Goal { source, basis, budget, typing, weights })
    }

    /// The algorithm that suits the basis, by which lambda terms are judged.
    pub(super) fn algorithm(&self) -> Algorithm {
        match self.basis {
            Basis::Sk if !self.is_typed() => Algorithm::Tromp,
            Basis::Sk | Basis::Ski => Algorithm::SkiEta,
            Basis::Turner => Algorithm::Turner,
            _ => Algorithm::BcksEta,
        }
    }

    pub(super) fn compile(&self, algorithm: Algorithm, term: &Term) -> Result<CombTerm, Exhausted> {
        respell(&translate(term, algorithm, self.budget)?, self.basis, self.budget)
    }

    /// The size of a lambda term's translation, without the cost of respelling it.
    pub(super) fn size_of(&self, term: &Term) -> Result<u64, Exhausted> {
        Ok(translate(term, self.algorithm(), self.budget)?.fold(|layer| match layer {
            Layer::Combinator(combinator) => self.weights[&combinator],
            Layer::App(fun, arg) => fun + arg,
            _ => 0,
        }))
    }

    pub(super) fn is_typed(&self) -> bool {
        self.typing.is_some()
    }

    fn has_type(&self, candidate: &Term) -> bool {
        self.typing.as_ref().is_none_or(|typing| typing.fits(candidate, self.budget) == Ok(true))
    }

    /// Whether a candidate has the type, if one is wanted. That is work too.
    pub(super) fn admits(&self, candidate: &Term, cooling: &mut Cooling<'_>) -> bool {
        if self.is_typed() {
            cooling.spend(3 * candidate.node_count() + 16);
        }
        self.has_type(candidate)
    }

    /// The smallest result of a fixed algorithm that meets the goal.
    pub(super) fn best_fixed(&self) -> Result<CombTerm, Exhausted> {
        let (mut best, mut refusal) = (None::<CombTerm>, self.budget.too_large());
        // The others never beat `ski-k`, and may be exponential.
        for &algorithm in Algorithm::ALL.iter().filter(|algorithm| !algorithm.is_safe_by_value()) {
            let result = match self.compile(algorithm, &self.source) {
                Err(limit) if limit.is_lack_of_room() => {
                    refusal = limit;
                    continue;
                }
                other => other?,
            };
            let is_fit = |term: Term| algorithm.keeps_type() || self.has_type(&term);
            if best.as_ref().is_none_or(|best| result.size() < best.size())
                && result.to_term(self.budget).is_ok_and(is_fit)
            {
                best = Some(result);
            }
        }
        best.ok_or(refusal)
    }
}
