//! Small types in a fixed array, with unification that can be undone.
//!
//! A typing has at most 254 nodes, so the recursion here is bounded whatever the input.

use crate::term::{Type, TypeLayer};

/// Room for two typings, and for what unifying them adds.
pub(super) const CELLS: usize = 1024;

pub(super) type Ty = u16;

/// An arrow with its sides, or else an unknown or a link, as told by a `from` that is no type.
#[derive(Clone, Copy, Debug)]
struct Cell {
    from: Ty,
    to: Ty,
}

const UNKNOWN: Ty = Ty::MAX - 1;
const LINK: Ty = Ty::MAX;

/// A state to return to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    cells: u16,
    trail: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Types {
    cells: [Cell; CELLS],
    /// The unknowns that have been solved.
    trail: [Ty; CELLS],
    used: Mark,
}

/// The remainder spares a bounds check.
#[inline(always)]
pub(super) fn slot(ty: Ty) -> usize {
    usize::from(ty) % CELLS
}

impl Types {
    pub(super) fn new() -> Types {
        let cells = [Cell { from: UNKNOWN, to: 0 }; CELLS];
        Types { cells, trail: [0; CELLS], used: Mark::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.used.cells.into()
    }

    pub(super) fn clear(&mut self) {
        self.used = Mark::default();
    }

    #[inline]
    pub(super) fn mark(&self) -> Mark {
        self.used
    }

    #[inline]
    pub(super) fn undo(&mut self, mark: Mark) {
        while self.used.trail > mark.trail {
            self.used.trail -= 1;
            self.cells[slot(self.trail[slot(self.used.trail)])].from = UNKNOWN;
        }
        self.used.cells = mark.cells;
    }

    #[inline]
    pub(super) fn unknown(&mut self) -> Ty {
        self.arrow(UNKNOWN, 0)
    }

    #[inline]
    pub(super) fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        debug_assert!(self.len() < CELLS);
        self.cells[slot(self.used.cells)] = Cell { from, to };
        self.used.cells += 1;
        self.used.cells - 1
    }

    /// A small type, with unknowns for its variables.
    pub(super) fn import(&mut self, ty: &Type) -> Ty {
        let mut unknowns = rustc_hash::FxHashMap::default();
        ty.fold(|layer| match layer {
            TypeLayer::Var(name) => *unknowns.entry(name).or_insert_with(|| self.unknown()),
            TypeLayer::Arrow(from, to) => self.arrow(from, to),
        })
    }

    /// What `ty` has come to stand for, and the sides of that if it is an arrow.
    #[inline(always)]
    pub(super) fn resolve(&self, mut ty: Ty) -> (Ty, Option<(Ty, Ty)>) {
        loop {
            let Cell { from, to } = self.cells[slot(ty)];
            if from != LINK {
                return (ty, (from != UNKNOWN).then_some((from, to)));
            }
            ty = to;
        }
    }

    /// The sides of `ty`, which becomes an arrow if it is unknown.
    #[inline(always)]
    pub(super) fn split(&mut self, ty: Ty) -> (Ty, Ty) {
        let (ty, sides) = self.resolve(ty);
        sides.unwrap_or_else(|| {
            let (from, to) = (self.unknown(), self.unknown());
            self.solve(ty, Cell { from, to });
            (from, to)
        })
    }

    /// With no base types, only a type that would contain itself can make this fail.
    pub(super) fn unify(&mut self, mut left: Ty, mut right: Ty) -> bool {
        loop {
            match (self.resolve(left), self.resolve(right)) {
                ((left, _), (right, _)) if left == right => return true,
                ((_, Some((a, b))), (_, Some((c, d)))) => {
                    if !self.unify(a, c) {
                        return false;
                    }
                    (left, right) = (b, d);
                }
                ((unknown, None), (other, sides)) | ((other, sides), (unknown, None)) => {
                    let fits = sides.is_none_or(|sides| !self.occurs(unknown, sides));
                    if fits {
                        self.solve(unknown, Cell { from: LINK, to: other });
                    }
                    return fits;
                }
            }
        }
    }

    fn occurs(&self, unknown: Ty, mut sides: (Ty, Ty)) -> bool {
        loop {
            let ((from, within_from), (to, within_to)) =
                (self.resolve(sides.0), self.resolve(sides.1));
            if from == unknown || to == unknown {
                return true;
            }
            sides = match (within_from, within_to) {
                (None, None) => return false,
                (Some(sides), None) | (None, Some(sides)) => sides,
                (Some(left), Some(_)) if from != to && self.occurs(unknown, left) => return true,
                (Some(_), Some(right)) => right,
            };
        }
    }

    #[inline(always)]
    fn solve(&mut self, unknown: Ty, cell: Cell) {
        self.cells[slot(unknown)] = cell;
        self.trail[slot(self.used.trail)] = unknown;
        self.used.trail += 1;
    }
}
