//! The reduced form (section 7), and the test for equal reduced forms (section 11).

use super::formula::{Cell, Symbol, children};
use super::{Formula, Mapping, Work};
use crate::term::{Budget, Exhausted};

/// The subformula that starts at `at`, under a mapping.
#[derive(Clone, Debug)]
pub(super) struct Mapped {
    pub(super) at: usize,
    pub(super) mapping: Mapping,
}

impl Mapped {
    pub(super) fn whole() -> Mapped {
        Mapped { at: 0, mapping: Mapping::shift(0) }
    }

    /// Rule (x): `θ η z` becomes `θη z`, until `z` does not start with a mapping.
    pub(super) fn compose(&mut self, cells: &[Cell], work: &mut Work<'_>) -> Result<(), Exhausted> {
        while let Symbol::Map(inner) = &cells[self.at].symbol {
            work.spend(self.mapping.weight() * inner.weight())?;
            *self = Mapped { at: self.at + 1, mapping: self.mapping.after(inner) };
        }
        work.spend(self.mapping.weight())
    }

    /// Rules (vi) to (ix), once composed: the root, with the mapping moved below it.
    pub(super) fn root(&self, cells: &[Cell]) -> Cell {
        let Cell { symbol, children, .. } = &cells[self.at];
        match symbol {
            Symbol::Var(n) => Cell::new(Symbol::Var(self.mapping.at(*n)), 0),
            _ => Cell::new(symbol.clone(), *children),
        }
    }

    /// Adds the children of that root to a stack, the first on top.
    pub(super) fn push_children(&self, cells: &[Cell], stack: &mut Vec<Mapped>) {
        let mapping = match cells[self.at].symbol {
            Symbol::Lambda(_) => self.mapping.lifted(),
            _ => self.mapping.clone(),
        };
        let first = stack.len();
        stack.extend(children(cells, self.at).map(|at| Mapped { at, mapping: mapping.clone() }));
        stack[first..].reverse();
    }
}

impl Formula {
    /// The paper's `rf`: the formula without mappings that has the same references.
    pub fn reduced(&self, budget: &Budget) -> Result<Formula, Exhausted> {
        let mut work = Work::new(budget);
        let (mut pending, mut cells) = (vec![Mapped::whole()], Vec::new());
        while let Some(mut part) = pending.pop() {
            part.compose(&self.cells, &mut work)?;
            cells.push(part.root(&self.cells));
            part.push_children(&self.cells, &mut pending);
        }
        Ok(Formula::of(cells))
    }

    /// Whether the two have the same reduced form. It builds neither, and stops at a difference.
    ///
    /// The paper drops any mapping with which both sides start. That is sound only if the mapping
    /// is injective, so only then is it done here.
    pub fn same_reduced(&self, other: &Formula, budget: &Budget) -> Result<bool, Exhausted> {
        let (left, right) =
            ((&self.cells[..], Mapped::whole()), (&other.cells[..], Mapped::whole()));
        same_reduced(left, right, &mut Work::new(budget))
    }
}

pub(super) fn same_reduced(
    (left_cells, left): (&[Cell], Mapped),
    (right_cells, right): (&[Cell], Mapped),
    work: &mut Work<'_>,
) -> Result<bool, Exhausted> {
    let (mut lefts, mut rights) = (vec![left], vec![right]);
    while let (Some(mut left), Some(mut right)) = (lefts.pop(), rights.pop()) {
        left.compose(left_cells, work)?;
        right.compose(right_cells, work)?;
        let identity = Mapping::shift(0);
        if left.mapping != identity && left.mapping == right.mapping && left.mapping.is_injective()
        {
            (left.mapping, right.mapping) = (identity.clone(), identity);
        }
        if left.root(left_cells) != right.root(right_cells) {
            return Ok(false);
        }
        left.push_children(left_cells, &mut lefts);
        right.push_children(right_cells, &mut rights);
    }
    Ok(true)
}
