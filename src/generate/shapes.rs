//! Types without unknowns, numbered so that equal types have equal numbers.

use rustc_hash::FxHashMap;

use crate::term::{Type, TypeLayer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape(u32);

impl Shape {
    pub(super) fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Shapes {
    /// For each type, its sides if it is an arrow.
    sides: Vec<Option<(Shape, Shape)>>,
    arrows: FxHashMap<(Shape, Shape), Shape>,
}

impl Shapes {
    pub(super) fn len(&self) -> usize {
        self.sides.len()
    }

    /// A new base type.
    pub(super) fn base(&mut self) -> Shape {
        self.sides.push(None);
        Shape(self.sides.len() as u32 - 1)
    }

    pub(super) fn arrow(&mut self, from: Shape, to: Shape) -> Shape {
        *self.arrows.entry((from, to)).or_insert_with(|| {
            self.sides.push(Some((from, to)));
            Shape(self.sides.len() as u32 - 1)
        })
    }

    /// `ty`, with a new base type for each of its variables.
    pub(super) fn add(&mut self, ty: &Type) -> Shape {
        let mut bases = FxHashMap::default();
        ty.fold(|layer| match layer {
            TypeLayer::Var(name) => *bases.entry(name).or_insert_with(|| self.base()),
            TypeLayer::Arrow(from, to) => self.arrow(from, to),
        })
    }

    pub(super) fn sides(&self, shape: Shape) -> Option<(Shape, Shape)> {
        self.sides[shape.position()]
    }

    /// What a function of this type gives after no argument, after one, after two …
    pub(super) fn results(&self, shape: Shape) -> impl Iterator<Item = Shape> + '_ {
        std::iter::successors(Some(shape), |&shape| Some(self.sides(shape)?.1))
    }

    /// The types of the arguments that a function of this type takes.
    pub(super) fn parameters(&self, shape: Shape) -> impl Iterator<Item = Shape> + '_ {
        self.results(shape).filter_map(|shape| Some(self.sides(shape)?.0))
    }
}
