//! Turns solved cells into types.

use super::unify::{Cell, Content, Unifier};
use crate::term::{Type, TypeBuilder, TypeId, TypeNode, standard_name};

const NONE: u32 = u32::MAX;

/// Names unknowns in order of appearance, across all the types that it exports.
pub(super) struct Exporter<'a> {
    unifier: &'a mut Unifier,
    /// For each unknown, the number of its name.
    numbers: Vec<u32>,
    next_number: u32,
    /// For each cell, its node in the type being built.
    built: Vec<u32>,
}

impl<'a> Exporter<'a> {
    /// The unifier must be acyclic.
    pub(super) fn new(unifier: &'a mut Unifier) -> Exporter<'a> {
        let blank = vec![NONE; unifier.len()];
        Exporter { unifier, numbers: blank.clone(), next_number: 0, built: blank }
    }

    pub(super) fn export(&mut self, root: Cell) -> Type {
        let mut build = TypeBuilder::default();
        let mut touched: Vec<Cell> = Vec::new();
        let mut pending = vec![root];
        while let Some(&cell) = pending.last() {
            if self.node_of(cell).is_some() {
                pending.pop();
                continue;
            }
            let (cell, content) = self.unifier.find(cell);
            let id = match content {
                Content::Arrow(from, to) => match (self.node_of(from), self.node_of(to)) {
                    (Some(from), Some(to)) => build.arrow(from, to),
                    (None, _) => {
                        pending.push(from);
                        continue;
                    }
                    (_, None) => {
                        pending.push(to);
                        continue;
                    }
                },
                Content::Base(name) => build.var(self.unifier.bases.get(name)),
                Content::Unknown | Content::SameAs(_) => {
                    build.push(TypeNode::Standard(self.number(cell)))
                }
            };
            self.built[cell.position()] = id.0;
            touched.push(cell);
        }
        let root = TypeId(touched.len() as u32 - 1);
        touched.iter().for_each(|cell| self.built[cell.position()] = NONE);
        build.finish(root)
    }

    fn node_of(&mut self, cell: Cell) -> Option<TypeId> {
        let id = self.built[self.unifier.find(cell).0.position()];
        (id != NONE).then_some(TypeId(id))
    }

    fn number(&mut self, unknown: Cell) -> u32 {
        let bases = &self.unifier.bases;
        while self.numbers[unknown.position()] == NONE {
            if bases.len() == 0 || bases.find(&standard_name(self.next_number)).is_none() {
                self.numbers[unknown.position()] = self.next_number;
            }
            self.next_number += 1;
        }
        self.numbers[unknown.position()]
    }
}
