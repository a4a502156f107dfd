//! Principal simple types, in time near linear in the term.
//!
//! Each occurrence of a combinator has its own type. The names in an annotation are base types:
//! nothing is substituted for them.
//!
//! ```
//! use lamski::infer::{InferError, principal_type};
//! use lamski::Budget;
//!
//! let budget = Budget::default();
//! let ty = principal_type(&r"\f x. f (f x)".parse()?, &budget)?;
//! assert_eq!(ty.to_string(), "(a -> a) -> a -> a");
//!
//! let refusal = principal_type(&r"\x. x x".parse()?, &budget);
//! assert!(matches!(refusal, Err(InferError::Clash(_))));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compose;
mod error;
mod export;
mod rules;
mod signature;
mod unify;

pub(crate) use compose::application_type;
pub use error::{Clash, InferError};
pub(crate) use signature::Signature;

use crate::term::{Budget, Exhausted, Term, Type};
use export::Exporter;
use rules::Inference;

/// The most general type of a term. Variables are named in order of appearance.
pub fn principal_type(term: &Term, budget: &Budget) -> Result<Type, InferError> {
    let (mut inference, root) = Inference::solve(term, budget)?;
    Ok(Exporter::new(&mut inference.unifier).export(root))
}

/// The principal type if there is one, without the cost of finding where a term fails.
pub(crate) fn type_if_any(term: &Term, budget: &Budget) -> Result<Option<Type>, Exhausted> {
    let solution = Inference::attempt(term, budget)?;
    Ok(solution.map(|(mut inference, root)| Exporter::new(&mut inference.unifier).export(root)))
}

/// Whether a term has a type, without the cost of finding where it fails.
pub(crate) fn is_typable(term: &Term, budget: &Budget) -> Result<bool, Exhausted> {
    Ok(Inference::attempt(term, budget)?.is_some())
}

/// A principal type, with the types that it needs of the free variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Typing {
    ty: Type,
    context: Vec<(Term, Type)>,
}

impl Typing {
    /// The type of the term.
    pub fn ty(&self) -> &Type {
        &self.ty
    }

    /// Each free variable, as a term, and its type; in order of appearance.
    pub fn context(&self) -> &[(Term, Type)] {
        &self.context
    }
}

/// Like [`principal_type`], with the context.
pub fn principal_typing(term: &Term, budget: &Budget) -> Result<Typing, InferError> {
    let (mut inference, root) = Inference::solve(term, budget)?;
    let mut exporter = Exporter::new(&mut inference.unifier);
    let ty = exporter.export(root);
    let mut context = Vec::new();
    let mut nodes: u64 = 0;
    for atom in term.free_variables() {
        let ty = exporter.export(inference.free[&atom]);
        nodes += ty.nodes().len() as u64;
        budget.check_size(nodes)?;
        context.push((Term::from_atom(atom, term.names()), ty));
    }
    Ok(Typing { ty, context })
}

/// Checks that a term can be given a type, whose variables are read as base types.
pub fn check_type(term: &Term, ty: &Type, budget: &Budget) -> Result<(), InferError> {
    let (mut inference, root) = Inference::solve(term, budget)?;
    let unifier = &mut inference.unifier;
    let wanted = unifier.import(ty);
    if unifier.unify(root, wanted) && unifier.is_acyclic() {
        return Ok(());
    }
    Err(InferError::Mismatch { wanted: ty.clone(), principal: principal_type(term, budget)? })
}

/// Whether `result` has every type that `source` has, with the same types for the free variables.
/// It is an error if `source` has none.
pub fn keeps_type(source: &Term, result: &Term, budget: &Budget) -> Result<bool, InferError> {
    let (inference, root) = Inference::solve(source, budget)?;
    Ok(Signature::new(source, inference, root).fits(result, budget)?)
}
