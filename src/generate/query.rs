//! The description of a finite set of terms.

use std::ops::RangeInclusive;

use super::{Family, GenerateError, Measure, Shard};
use crate::term::Type;

/// A finite set of terms: a family, a size and some filters.
///
/// [`list`](Query::list), [`count`](Query::count), [`sampler`](Query::sampler) and
/// [`ranking`](Query::ranking) all answer for the same set.
#[derive(Clone, Debug)]
pub struct Query {
    pub(super) family: Family,
    pub(super) size: u32,
    pub(super) measure: Measure,
    pub(super) up_to: bool,
    pub(super) free: u32,
    pub(super) height: Option<u32>,
    pub(super) filter: Option<TypeFilter>,
    pub(super) shard: Shard,
    pub(super) threads: usize,
}

#[derive(Clone, Debug)]
pub(super) struct TypeFilter {
    pub(super) ty: Type,
    pub(super) fit: Fit,
}

crate::term::named_enum! {
    /// How the principal type of a term must relate to a requested type.
    pub enum Fit {
        /// The term can be given the type: it is an instance of the principal type.
        Instance = "instance",
        /// The two are equal once every variable in both is `x`.
        Ground = "ground",
    }
}

impl Query {
    /// The terms of a family with exactly this many abstractions and applications.
    pub fn new(family: Family, size: u32) -> Query {
        Query {
            family,
            size,
            measure: Measure::Inner,
            up_to: false,
            free: 0,
            height: None,
            filter: None,
            shard: Shard::WHOLE,
            threads: 1,
        }
    }

    /// Measures size in another way.
    #[must_use]
    pub fn measure(self, measure: Measure) -> Query {
        Query { measure, ..self }
    }

    /// Takes in every smaller size too. Smaller terms come first.
    #[must_use]
    pub fn up_to(self) -> Query {
        Query { up_to: true, ..self }
    }

    /// Puts `free` variables in scope, of any type. They are the indices that reach past every
    /// binder. A linear term uses each of them once, and an affine term at most once.
    #[must_use]
    pub fn free(self, free: u32) -> Query {
        Query { free, ..self }
    }

    /// Allows at most `height` abstractions above any leaf; in a family without abstractions,
    /// at most `height` applications.
    #[must_use]
    pub fn height(self, height: u32) -> Query {
        Query { height: Some(height), ..self }
    }

    /// Keeps the terms that can be given this type. Its variables stand for themselves.
    #[must_use]
    pub fn of_type(self, ty: &Type) -> Query {
        self.fitting(ty, Fit::Instance)
    }

    /// Keeps the terms whose principal type is this one, once every variable in both is `x`.
    #[must_use]
    pub fn of_ground_type(self, ty: &Type) -> Query {
        self.fitting(ty, Fit::Ground)
    }

    pub(super) fn fitting(self, ty: &Type, fit: Fit) -> Query {
        let ty = if fit == Fit::Ground { ty.ground() } else { ty.clone() };
        Query { filter: Some(TypeFilter { ty, fit }), ..self }
    }

    /// Restricts [`list`](Query::list) and [`count`](Query::count) to one part of the set.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Query {
        Query { shard, ..self }
    }

    /// Lets [`count`](Query::count) use this many threads. The answer does not depend on it.
    #[must_use]
    pub fn threads(self, threads: usize) -> Query {
        Query { threads: threads.clamp(1, MAX_THREADS), ..self }
    }

    /// Whether the terms must have a type, so that only a search can find them.
    pub(super) fn is_typed(&self) -> bool {
        self.family.is_typed() || self.filter.is_some()
    }

    pub(super) fn sizes(&self) -> RangeInclusive<u32> {
        (if self.up_to { 0 } else { self.size })..=self.size
    }

    /// Refuses options that make no sense for the family.
    pub(super) fn validate(&self) -> Result<(), GenerateError> {
        let family = self.family;
        if !family.has_variables() && self.measure.costs().per_index > 0 {
            Err(GenerateError::NoIndices(family, self.measure))
        } else if !family.has_variables() && self.free > 0 {
            Err(GenerateError::NoVariables(family))
        } else if matches!(family, Family::Tree | Family::Motzkin) && self.filter.is_some() {
            Err(GenerateError::NoTypes(family))
        } else {
            Ok(())
        }
    }
}

/// What the strategies need, to vary the size of a query.
#[cfg(feature = "proptest")]
impl Query {
    pub(crate) fn size(&self) -> u32 {
        self.size
    }

    pub(crate) fn size_measure(&self) -> Measure {
        self.measure
    }

    pub(crate) fn exactly(self, size: u32) -> Query {
        Query { size, up_to: false, ..self }
    }

    /// Whether the terms must have a type, and it may be any.
    pub(crate) fn is_typed_freely(&self) -> bool {
        self.family.is_typed() && self.filter.is_none()
    }
}

/// Beyond this, starting a thread may fail, and no machine gains.
const MAX_THREADS: usize = 1024;
