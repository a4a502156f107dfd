//! The type of an application of closed terms, from their principal types alone.

use super::export::Exporter;
use super::unify::{Cell, Unifier};
use crate::term::{Type, TypeNode};

/// The principal type of `M N`, if it has one. Both types must have come from inference on closed
/// terms without annotations, so that each variable is one node.
pub(crate) fn application_type(function: &Type, argument: &Type) -> Option<Type> {
    let mut unifier = Unifier::default();
    let [function, argument] = [function, argument].map(|ty| instantiate(&mut unifier, ty));
    let result = unifier.apply(function, argument).filter(|_| unifier.is_acyclic())?;
    Some(Exporter::new(&mut unifier).export(result))
}

/// A copy of `ty` with fresh unknowns for its variables.
fn instantiate(unifier: &mut Unifier, ty: &Type) -> Cell {
    let mut cells: Vec<Cell> = Vec::with_capacity(ty.nodes().len());
    for node in ty.nodes() {
        cells.push(match node {
            TypeNode::Arrow(from, to) => {
                unifier.arrow(cells[from.position()], cells[to.position()])
            }
            _ => unifier.fresh(),
        });
    }
    cells[ty.root().position()]
}
