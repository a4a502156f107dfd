//! Unification by union-find. The occurs check is put off to one pass at the end, since making it
//! at each step takes quadratic time.

use crate::term::{Name, Names, Type, TypeLayer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cell(u32);

impl Cell {
    pub(super) fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    Unknown,
    Base(Name),
    Arrow(Cell, Cell),
    SameAs(Cell),
}

#[derive(Debug, Default)]
pub(super) struct Unifier {
    cells: Vec<Content>,
    pub(super) bases: Names,
    pending: Vec<(Cell, Cell)>,
}

impl Unifier {
    fn add(&mut self, content: Content) -> Cell {
        self.cells.push(content);
        Cell(self.cells.len() as u32 - 1)
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn fresh(&mut self) -> Cell {
        self.add(Content::Unknown)
    }

    pub(super) fn arrow(&mut self, from: Cell, to: Cell) -> Cell {
        self.add(Content::Arrow(from, to))
    }

    /// `a1 -> … -> an -> to`
    pub(super) fn arrows(&mut self, from: &[Cell], to: Cell) -> Cell {
        from.iter().rfold(to, |to, &from| self.arrow(from, to))
    }

    /// A type whose variables stand for themselves.
    pub(super) fn import(&mut self, ty: &Type) -> Cell {
        ty.fold(|layer| match layer {
            TypeLayer::Var(name) => {
                let name = self.bases.intern(&name);
                self.add(Content::Base(name))
            }
            TypeLayer::Arrow(from, to) => self.arrow(from, to),
        })
    }

    /// The cell that stands for this one, and its content, which is never `SameAs`.
    pub(super) fn find(&mut self, mut cell: Cell) -> (Cell, Content) {
        while let Content::SameAs(parent) = self.cells[cell.position()] {
            if let Content::SameAs(grandparent) = self.cells[parent.position()] {
                self.cells[cell.position()] = Content::SameAs(grandparent);
            }
            cell = parent;
        }
        (cell, self.cells[cell.position()])
    }

    /// The type of a function's result, unless a base type is in the way.
    pub(super) fn apply(&mut self, function: Cell, argument: Cell) -> Option<Cell> {
        match self.find(function) {
            (_, Content::Arrow(from, to)) => self.unify(argument, from).then_some(to),
            (function, Content::Unknown) => {
                let result = self.fresh();
                self.cells[function.position()] = Content::Arrow(argument, result);
                Some(result)
            }
            _ => None,
        }
    }

    /// Makes two types the same, unless a base type is in the way. They may become cyclic.
    pub(super) fn unify(&mut self, left: Cell, right: Cell) -> bool {
        self.pending.clear();
        self.pending.push((left, right));
        while let Some((left, right)) = self.pending.pop() {
            let (from, to) = match (self.find(left), self.find(right)) {
                ((left, _), (right, _)) if left == right => continue,
                ((unknown, Content::Unknown), (other, _))
                | ((other, _), (unknown, Content::Unknown)) => (unknown, other),
                ((left, Content::Arrow(a, b)), (right, Content::Arrow(c, d))) => {
                    self.pending.extend([(a, c), (b, d)]);
                    (left, right)
                }
                ((_, Content::Base(a)), (_, Content::Base(b))) if a == b => continue,
                _ => return false,
            };
            self.cells[from.position()] = Content::SameAs(to);
        }
        true
    }

    /// The occurs check: whether no type contains itself.
    pub(super) fn is_acyclic(&mut self) -> bool {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            Unseen,
            OnPath,
            Done,
        }
        let mut marks = vec![Mark::Unseen; self.cells.len()];
        let mut tasks: Vec<(Cell, Mark)> = Vec::new();
        for start in 0..self.cells.len() as u32 {
            tasks.push((Cell(start), Mark::OnPath));
            while let Some((cell, mark)) = tasks.pop() {
                let (cell, Content::Arrow(from, to)) = self.find(cell) else { continue };
                match (marks[cell.position()], mark) {
                    (Mark::OnPath, Mark::OnPath) => return false,
                    (Mark::Done, _) => continue,
                    (_, Mark::OnPath) => {
                        tasks.extend([
                            (cell, Mark::Done),
                            (from, Mark::OnPath),
                            (to, Mark::OnPath),
                        ]);
                    }
                    _ => {}
                }
                marks[cell.position()] = mark;
            }
        }
        true
    }
}
