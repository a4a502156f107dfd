//! Exact counts of the typable combinator terms.
//!
//! Whether `M N` has a type depends only on the principal types of `M` and `N`. So the terms of a
//! size are kept as one class for each type, and never visited.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::generate::Family;
use crate::infer::{application_type, principal_type};
use crate::term::{Budget, Combinator, Exhausted, Meter, Type, named_enum};

named_enum! {
    /// The leaves of the combinator terms in an experiment.
    pub enum Alphabet {
        /// `S` and `K`.
        Sk = "sk",
        /// Rosser's `X`.
        X = "x",
    }
}

impl Alphabet {
    pub(super) fn leaves(self) -> &'static [Combinator] {
        match self {
            Alphabet::Sk => &[Combinator::S, Combinator::K],
            Alphabet::X => &[Combinator::X],
        }
    }

    pub(super) fn family(self) -> Family {
        match self {
            Alphabet::Sk => Family::Sk,
            Alphabet::X => Family::X,
        }
    }
}

/// Counts the terms over an alphabet, one size after another.
///
/// ```
/// use lamski::Budget;
/// use lamski::explore::{Alphabet, Census};
///
/// let counts = Census::new(Alphabet::Sk).counts(3, &Budget::default())?;
/// assert_eq!((counts.typable, counts.terms), (67, 80));
/// # Ok::<(), lamski::Exhausted>(())
/// ```
#[derive(Clone, Debug)]
pub struct Census {
    alphabet: Alphabet,
    counts: Vec<Counts>,
    classes: Vec<Vec<Class>>,
    bytes: u64,
}

/// What a [`Census`] finds at one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All the terms.
    pub terms: u64,
    /// Those that have a type.
    pub typable: u64,
    /// The applications in the typeless trunks of all the terms together.
    pub trunk: u64,
}

/// A principal type, and how many terms of one size have it.
pub(super) type Class = (Type, u64);

impl Census {
    /// A census that has counted nothing yet.
    pub fn new(alphabet: Alphabet) -> Census {
        Census { alphabet, counts: Vec::new(), classes: Vec::new(), bytes: 0 }
    }

    /// The counts for the terms of so many applications. Smaller sizes are counted first, once.
    pub fn counts(&mut self, size: u32, budget: &Budget) -> Result<Counts, Exhausted> {
        let meter = &mut budget.meter();
        while self.counts.len() <= size as usize {
            let classes = if self.counts.is_empty() { self.leaves() } else { self.pairs(meter)? };
            let typable = classes.iter().map(|(_, terms)| terms).sum();
            self.counts.push(self.totals(typable));
            self.bytes += classes.iter().map(|(ty, _)| bytes_of(ty)).sum::<u64>();
            self.classes.push(classes);
        }
        Ok(self.counts[size as usize])
    }

    /// The classes of each size that has been counted.
    pub(super) fn into_classes(self) -> Vec<Vec<Class>> {
        self.classes
    }

    fn leaves(&self) -> Vec<Class> {
        let ty = |&leaf: &Combinator| principal_type(&leaf.into(), &Budget::unlimited()).ok();
        self.alphabet.leaves().iter().filter_map(ty).map(|ty| (ty, 1)).collect()
    }

    /// The classes of the next size.
    fn pairs(&self, meter: &mut Meter<'_>) -> Result<Vec<Class>, Exhausted> {
        let hash = |ty: &Type| FxBuildHasher.hash_one(ty.nodes());
        let (mut classes, mut bytes) = (Vec::<Class>::new(), self.bytes);
        let mut positions: HashTable<usize> = HashTable::new();
        for (functions, arguments) in self.classes.iter().zip(self.classes.iter().rev()) {
            for (function, function_terms) in functions {
                for (argument, argument_terms) in arguments {
                    let Some(ty) = apply(function, argument, meter)? else { continue };
                    let terms = function_terms * argument_terms;
                    match positions.find(hash(&ty), |&at| classes[at].0.nodes() == ty.nodes()) {
                        Some(&at) => classes[at].1 += terms,
                        None => {
                            bytes += bytes_of(&ty);
                            meter.budget().check_memory(bytes)?;
                            let at = classes.len();
                            positions.insert_unique(hash(&ty), at, |&at| hash(&classes[at].0));
                            classes.push((ty, terms));
                        }
                    }
                }
            }
        }
        Ok(classes)
    }

    /// A trunk is the untypable subterms: those of the two sides, and perhaps the term itself.
    fn totals(&self, typable: u64) -> Counts {
        let sides = || self.counts.iter().zip(self.counts.iter().rev());
        let terms: u64 = sides().map(|(fun, arg)| fun.terms * arg.terms).sum();
        let terms = terms.max(self.alphabet.leaves().len() as u64);
        let below: u64 = sides().map(|(fun, arg)| 2 * fun.trunk * arg.terms).sum();
        Counts { terms, typable, trunk: below + terms - typable }
    }
}

/// The type of an application, at a step for each node that is looked at.
pub(super) fn apply(
    function: &Type,
    argument: &Type,
    meter: &mut Meter<'_>,
) -> Result<Option<Type>, Exhausted> {
    meter.spend((function.nodes().len() + argument.nodes().len()) as u64)?;
    Ok(application_type(function, argument))
}

/// What a stored type takes, with its place in a vector that has just grown.
pub(super) fn bytes_of(ty: &Type) -> u64 {
    (2 * size_of::<Class>() + size_of_val(ty.nodes())) as u64
}
