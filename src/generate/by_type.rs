//! Tarau's two ways to go from types to terms: siblings, and generation by the size of the type.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Family, Fit, GenerateError, Measure, Query, tree_type};
use crate::infer::principal_type;
use crate::term::{Budget, Term, Type};

/// The closed terms that are no larger than `term` and fit its principal type, `term` among them.
/// Combinators count as the lambda terms that define them.
pub fn siblings(term: &Term, fit: Fit, budget: &Budget) -> Result<Query, GenerateError> {
    if !term.is_closed() {
        return Err(GenerateError::Open);
    }
    let ty = principal_type(term, budget)?;
    let size = Measure::Inner.size(&term.expand(budget)?) as u32;
    Ok(Query::new(Family::Typed, size).up_to().fitting(&ty, fit))
}

impl Query {
    /// Reads the size as the number of arrows in a type over `x`, and pairs each such type with the
    /// terms that fit it and are no larger. This takes the place of any filter by type.
    pub fn by_type_size(self, fit: Fit) -> ByTypeSize {
        ByTypeSize { query: self, fit }
    }
}

/// The pairs of [`Query::by_type_size`].
#[derive(Clone, Debug)]
pub struct ByTypeSize {
    query: Query,
    fit: Fit,
}

impl ByTypeSize {
    /// The pairs, type by type. The budget is as for [`Query::list`].
    pub fn list(
        &self,
        budget: &Budget,
    ) -> Result<
        impl Iterator<Item = Result<(Term, Type), GenerateError>> + Send + use<>,
        GenerateError,
    > {
        let (pairs, budget) = (self.clone(), budget.clone());
        let mut trees = self.trees()?.list(&budget)?;
        let mut current: Option<(super::Terms, Type)> = None;
        let mut next = move || loop {
            if let Some((terms, ty)) = &mut current
                && let Some(term) = terms.next()
            {
                return Ok(Some((term?, ty.clone())));
            }
            let Some(tree) = trees.next() else { return Ok(None) };
            let ty = tree_type(&tree?);
            current = Some((pairs.terms_of(&ty).list(&budget)?, ty));
        };
        Ok(std::iter::from_fn(move || next().transpose()))
    }

    /// The number of pairs. The budget is for each type.
    pub fn count(&self, budget: &Budget) -> Result<BigUint, GenerateError> {
        self.count_with_progress(&|_| {}, budget)
    }

    /// Like [`ByTypeSize::count`], with the `progress` of [`Query::count_with_progress`].
    pub fn count_with_progress(
        &self,
        progress: &(dyn Fn(f64) + Sync),
        budget: &Budget,
    ) -> Result<BigUint, GenerateError> {
        let trees = self.trees()?;
        let types = trees.count(budget)?.to_f64().unwrap_or(f64::INFINITY);
        let mut total = BigUint::ZERO;
        for (done, tree) in trees.list(budget)?.enumerate() {
            let report = |share: f64| progress((done as f64 + share) / types);
            total += self.terms_of(&tree_type(&tree?)).count_with_progress(&report, budget)?;
        }
        Ok(total)
    }

    /// The types, as trees.
    fn trees(&self) -> Result<Query, GenerateError> {
        self.terms_of(&tree_type(&crate::Combinator::X.into())).validate()?;
        Ok(Query { up_to: self.query.up_to, ..Query::new(Family::Tree, self.query.size) })
    }

    fn terms_of(&self, ty: &Type) -> Query {
        let arrows = (ty.node_count() / 2) as u32;
        Query { size: arrows, ..self.query.clone() }.up_to().fitting(ty, self.fit)
    }
}
