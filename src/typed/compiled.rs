//! Indexed terms without lambdas.

use std::fmt;

use super::code::{Code, Op};
use super::types::NoVariables;
use super::{Comb, Context, Fun, Indexed, SimpleType, TypedError};
use crate::term::{Atom, Budget, CombTerm};
use crate::translate::{Algorithm, translate};

/// A combinator term of type `T` in the context `G`: what [`Indexed::compile`] gives.
pub struct Compiled<G, T>(Indexed<G, T>);

impl<G: Context, T> Indexed<G, T> {
    /// Translates the term to combinators, with any algorithm that keeps types.
    pub fn compile(
        &self,
        algorithm: Algorithm,
        budget: &Budget,
    ) -> Result<Compiled<G, T>, TypedError> {
        if !algorithm.keeps_type() {
            return Err(TypedError::LosesType(algorithm));
        }
        budget.check_size(self.code.len() as u64)?;
        let (source, constants) = self.code.open(G::COUNT);
        let result = translate(&source, algorithm, budget)?;
        let code = Code::copy(result.graph(), |atom| {
            let Atom::Outer(number) = atom else { unreachable!("the source has no free name") };
            match (number as usize).checked_sub(G::COUNT) {
                Some(constant) => Op::Constant(constants[constant].clone()),
                None => Op::Var(number),
            }
        });
        Ok(Compiled(Indexed::assume(code)))
    }
}

impl<G, A, R> Compiled<G, Fun<A, R>> {
    /// The application of this term to `arg`.
    #[must_use]
    pub fn app(self, arg: Compiled<G, A>) -> Compiled<G, R> {
        Compiled(self.0.app(arg.0))
    }
}

impl<G: Context, T: SimpleType> Compiled<G, T> {
    /// The value of a closed term. A function comes back [`Budgeted`](super::Budgeted).
    pub fn eval(&self, budget: &Budget) -> Result<T::Evaluated, TypedError>
    where
        G: NoVariables,
    {
        self.0.eval(budget)
    }

    /// The value of the term, given a value for each variable.
    pub fn eval_in(&self, environment: G, budget: &Budget) -> Result<T::Evaluated, TypedError> {
        self.0.eval_in(environment, budget)
    }
}

impl<G, T> Compiled<G, T> {
    /// The term without its indices. Constants become free variables.
    pub fn erase(&self) -> CombTerm {
        self.0.code.erase_comb()
    }
}

/// Forgets the usage set.
impl<G, T, U> From<Comb<G, T, U>> for Compiled<G, T> {
    fn from(term: Comb<G, T, U>) -> Compiled<G, T> {
        Compiled(Indexed::assume(term.into_code()))
    }
}

/// A combinator term is a term.
impl<G, T> From<Compiled<G, T>> for Indexed<G, T> {
    fn from(term: Compiled<G, T>) -> Indexed<G, T> {
        term.0
    }
}

impl<G, T> Clone for Compiled<G, T> {
    fn clone(&self) -> Compiled<G, T> {
        Compiled(self.0.clone())
    }
}

impl<G, T> fmt::Display for Compiled<G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<G, T> fmt::Debug for Compiled<G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Compiled({self})")
    }
}
