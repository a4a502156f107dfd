//! Unification that can be undone.

use rustc_hash::FxHashMap;

use crate::term::{Type, TypeLayer, TypeNode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ty(u32);

#[derive(Clone, Copy, Debug)]
enum Cell {
    Unknown,
    /// A variable of the requested type, which equals only itself.
    Base,
    Arrow(Ty, Ty),
    Link(Ty),
}

/// A state to return to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    cells: u32,
    trail: u32,
}

#[derive(Clone, Copy, Debug)]
enum Task {
    Unify(Ty, Ty),
    /// Merges two arrows whose sides are equal by now, so that shared types are compared once.
    /// Any sooner, and the link could hide a cycle from the occurs check.
    Merge(Ty, Ty),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Unifier {
    cells: Vec<Cell>,
    /// Overwritten cells, with what they held.
    trail: Vec<(Ty, Cell)>,
    /// For each cell, the last occurs check that saw it.
    seen: Vec<u64>,
    checks: u64,
    /// Cells visited, which the caller charges to its budget and resets.
    pub(super) work: u64,
    tasks: Vec<Task>,
    unvisited: Vec<Ty>,
}

impl Unifier {
    pub(super) fn mark(&self) -> Mark {
        Mark { cells: self.cells.len() as u32, trail: self.trail.len() as u32 }
    }

    #[inline]
    pub(super) fn undo(&mut self, mark: Mark) {
        while self.trail.len() > mark.trail as usize {
            if let Some((ty, cell)) = self.trail.pop() {
                self.cells[ty.0 as usize] = cell;
            }
        }
        self.cells.truncate(mark.cells as usize);
    }

    pub(super) fn unknown(&mut self) -> Ty {
        self.push(Cell::Unknown)
    }

    pub(super) fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.push(Cell::Arrow(from, to))
    }

    /// A copy of `ty` whose variables are base types.
    pub(super) fn rigid(&mut self, ty: &Type) -> Ty {
        let mut bases = FxHashMap::default();
        ty.fold(|layer| match layer {
            TypeLayer::Var(name) => *bases.entry(name).or_insert_with(|| self.push(Cell::Base)),
            TypeLayer::Arrow(from, to) => self.arrow(from, to),
        })
    }

    /// A copy of a small type, with fresh unknowns for its variables.
    pub(super) fn instance(&mut self, scheme: &Type) -> Ty {
        let start = self.cells.len() as u32;
        let nodes = scheme.nodes();
        for (position, node) in nodes.iter().enumerate() {
            self.cells.push(match node {
                TypeNode::Arrow(from, to) => Cell::Arrow(Ty(start + from.0), Ty(start + to.0)),
                _ => match nodes[..position].iter().position(|earlier| earlier == node) {
                    Some(first) => Cell::Link(Ty(start + first as u32)),
                    None => Cell::Unknown,
                },
            });
        }
        Ty(start + scheme.root().0)
    }

    /// Makes every unknown equal to the first base type.
    pub(super) fn ground(&mut self) {
        let Some(base) = self.cells.iter().position(|cell| matches!(cell, Cell::Base)) else {
            return;
        };
        for position in 0..self.cells.len() {
            if matches!(self.cells[position], Cell::Unknown) {
                self.overwrite(Ty(position as u32), Cell::Link(Ty(base as u32)));
            }
        }
    }

    /// The two sides of `ty`, which becomes an arrow if it can.
    #[inline]
    pub(super) fn split(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        match self.resolve(ty) {
            (_, Cell::Arrow(from, to)) => Some((from, to)),
            (ty, Cell::Unknown) => {
                let (from, to) = (self.unknown(), self.unknown());
                self.overwrite(ty, Cell::Arrow(from, to));
                Some((from, to))
            }
            _ => None,
        }
    }

    /// How many arguments a type is known to take, and its final result if that is known too.
    pub(super) fn result(&mut self, mut ty: Ty) -> (u32, Option<Ty>) {
        let mut arity = 0;
        loop {
            self.work += 1;
            match self.resolve(ty) {
                (_, Cell::Arrow(_, to)) => (arity, ty) = (arity + 1, to),
                (ty, cell) => return (arity, matches!(cell, Cell::Base).then_some(ty)),
            }
        }
    }

    /// Makes two types equal. After a failure, the caller must undo.
    pub(super) fn unify(&mut self, left: Ty, right: Ty) -> bool {
        self.tasks.clear();
        let mut task = Task::Unify(left, right);
        loop {
            self.work += 1;
            match task {
                Task::Merge(left, right) => self.overwrite(left, Cell::Link(right)),
                Task::Unify(left, right) => match (self.resolve(left), self.resolve(right)) {
                    ((left, _), (right, _)) if left == right => {}
                    ((unknown, Cell::Unknown), (other, cell))
                    | ((other, cell), (unknown, Cell::Unknown)) => {
                        if matches!(cell, Cell::Arrow(..)) && self.occurs(unknown, other) {
                            return false;
                        }
                        self.overwrite(unknown, Cell::Link(other));
                    }
                    ((left, Cell::Arrow(a, b)), (right, Cell::Arrow(c, d))) => {
                        self.tasks.extend([Task::Merge(left, right), Task::Unify(b, d)]);
                        task = Task::Unify(a, c);
                        continue;
                    }
                    _ => return false,
                },
            }
            match self.tasks.pop() {
                Some(next) => task = next,
                None => return true,
            }
        }
    }

    fn occurs(&mut self, unknown: Ty, within: Ty) -> bool {
        self.checks += 1;
        if self.seen.len() < self.cells.len() {
            self.seen.resize(self.cells.len(), 0);
        }
        self.unvisited.clear();
        let mut next = Some(within);
        while let Some(ty) = next.take().or_else(|| self.unvisited.pop()) {
            self.work += 1;
            match self.resolve(ty) {
                (ty, _) if ty == unknown => return true,
                (ty, Cell::Arrow(from, to)) if self.seen[ty.0 as usize] != self.checks => {
                    self.seen[ty.0 as usize] = self.checks;
                    self.unvisited.push(to);
                    next = Some(from);
                }
                _ => {}
            }
        }
        false
    }

    #[inline]
    fn resolve(&self, mut ty: Ty) -> (Ty, Cell) {
        loop {
            match self.cells[ty.0 as usize] {
                Cell::Link(next) => ty = next,
                cell => return (ty, cell),
            }
        }
    }

    fn push(&mut self, cell: Cell) -> Ty {
        self.cells.push(cell);
        Ty(self.cells.len() as u32 - 1)
    }

    fn overwrite(&mut self, ty: Ty, cell: Cell) {
        self.trail.push((ty, std::mem::replace(&mut self.cells[ty.0 as usize], cell)));
    }
}
