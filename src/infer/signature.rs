//! A term's principal typing, against which other terms can be tried.

use std::sync::Arc;

use super::export::Exporter;
use super::rules::Inference;
use super::unify::Cell;
use crate::term::{Atom, Budget, Exhausted, Names, Term, Type};

pub(crate) struct Signature {
    free: Vec<Atom>,
    names: Arc<Names>,
    /// `x1 -> … -> xn -> t`, for a term of type `t` with these free variables.
    whole: Type,
}

impl Signature {
    /// `None` if the term has no type.
    pub(crate) fn of(term: &Term, budget: &Budget) -> Result<Option<Signature>, Exhausted> {
        let solution = Inference::attempt(term, budget)?;
        Ok(solution.map(|(inference, root)| Signature::new(term, inference, root)))
    }

    pub(super) fn new(term: &Term, mut inference: Inference, root: Cell) -> Signature {
        let free = term.free_variables();
        let whole = inference.close(free.iter().map(|&atom| Some(atom)), root);
        let whole = Exporter::new(&mut inference.unifier).export(whole);
        Signature { free, names: Arc::clone(term.names()), whole }
    }

    /// Whether `term` has this typing.
    pub(crate) fn fits(&self, term: &Term, budget: &Budget) -> Result<bool, Exhausted> {
        let Some((mut inference, root)) = Inference::attempt(term, budget)? else {
            return Ok(false);
        };
        let counterpart = |&atom: &Atom| match atom {
            Atom::Free(name) => term.names().find(self.names.get(name)).map(Atom::Free),
            _ => Some(atom),
        };
        let whole = inference.close(self.free.iter().map(counterpart), root);
        let wanted = inference.unifier.import(&self.whole);
        Ok(inference.unifier.unify(whole, wanted) && inference.unifier.is_acyclic())
    }
}
