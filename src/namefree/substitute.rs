//! Substitution with mappings (section 6), and the older one without them (section 10).

use std::borrow::Borrow;

use super::formula::{Cell, Symbol};
use super::{Formula, Mapping, Number, Work};
use crate::term::{Budget, Exhausted};

impl Formula {
    /// The paper's `subst(Ω, self)`: puts `omega(n)` for the free variable `n`, for all `n` at once.
    /// What lands under a lambda is not renumbered, but gets the mapping γ in front.
    pub fn substitute(
        &self,
        omega: impl FnMut(Number) -> Formula,
        budget: &Budget,
    ) -> Result<Formula, Exhausted> {
        substitute(&self.cells, None, omega, &mut Work::new(budget))
    }

    /// The paper's `S(Ω, self)`, from de Bruijn's work of 1972, which renumbers at once.
    /// It is defined on reduced formulas, so any other is reduced first.
    pub fn substitute_eagerly(
        &self,
        mut omega: impl FnMut(Number) -> Formula,
        budget: &Budget,
    ) -> Result<Formula, Exhausted> {
        let (mut work, mut cells) = (Work::new(budget), Vec::new());
        for (cell, depth) in with_depths(&self.reduced(budget)?.cells) {
            let Some(free) = free_variable(cell, depth) else {
                cells.push(cell.clone());
                continue;
            };
            let value = omega(free).reduced(budget)?;
            work.spend(value.cells.len())?;
            work.make_room(cells.len() + value.cells.len())?;
            // Rule (v) adds one to each free variable of the value, for each lambda above it.
            cells.extend(with_depths(&value.cells).map(|(cell, inner)| {
                match free_variable(cell, inner) {
                    Some(n) => Cell::new(Symbol::Var(n.saturating_add(inner + depth)), 0),
                    None => cell.clone(),
                }
            }));
        }
        Ok(Formula::of(cells))
    }
}

/// Each cell, with the number of lambdas above it.
fn with_depths(cells: &[Cell]) -> impl Iterator<Item = (&Cell, u64)> {
    let mut ends: Vec<usize> = Vec::new();
    cells.iter().enumerate().map(move |(at, cell)| {
        while ends.pop_if(|end| *end <= at).is_some() {}
        let depth = ends.len() as u64;
        if let Symbol::Lambda(_) = cell.symbol {
            ends.push(at + cell.size as usize);
        }
        (cell, depth)
    })
}

/// Which free variable the cell of a reduced formula is, if it is one.
fn free_variable(cell: &Cell, depth: u64) -> Option<Number> {
    let Symbol::Var(n) = cell.symbol else { return None };
    Number::new(n.get().saturating_sub(depth))
}

/// What has been done to Ω on the way down to a variable.
#[derive(Clone, Copy, Debug)]
enum Change<'a> {
    /// Rule (v): `Ω*(1) = 1`, and `Ω*(n + 1) = γ Ω(n)`.
    Star,
    /// Rule (vi): `(Ωθ)(n) = Ω(θ(n))`.
    After(&'a Mapping),
}

/// Substitutes in the formula with which `cells` begin, under `outer` if that is given.
pub(super) fn substitute<F: Borrow<Formula>>(
    cells: &[Cell],
    outer: Option<&Mapping>,
    mut omega: impl FnMut(Number) -> F,
    work: &mut Work<'_>,
) -> Result<Formula, Exhausted> {
    let cells = &cells[..cells[0].size as usize];
    // Each with the end of the subformula in which it holds.
    let mut changes: Vec<(Change<'_>, usize)> =
        outer.map(|mapping| (Change::After(mapping), cells.len())).into_iter().collect();
    let mut result: Vec<Cell> = Vec::with_capacity(cells.len());
    work.spend(cells.len())?;
    for (at, cell) in cells.iter().enumerate() {
        while changes.pop_if(|(_, end)| *end <= at).is_some() {}
        let end = at + cell.size as usize;
        match &cell.symbol {
            Symbol::Map(mapping) => changes.push((Change::After(mapping), end)),
            Symbol::Lambda(_) => {
                changes.push((Change::Star, end));
                result.push(cell.clone());
            }
            Symbol::Var(n) => {
                let before = result.len();
                match look_up(*n, &changes, &mut result, work)? {
                    Some(free) => result.extend_from_slice(&omega(free).borrow().cells),
                    None => result.push(Cell::new(Symbol::Var(Number::MIN), 0)),
                }
                work.spend(result.len() - before)?;
                work.make_room(result.len())?;
            }
            _ => result.push(cell.clone()),
        }
    }
    Ok(Formula::of(result))
}

/// Undoes the changes from the innermost out, and writes a γ for each lambda that `n` passes.
/// Gives the argument for Ω itself, or `None` if a lambda binds `n`.
fn look_up(
    mut n: Number,
    changes: &[(Change<'_>, usize)],
    result: &mut Vec<Cell>,
    work: &mut Work<'_>,
) -> Result<Option<Number>, Exhausted> {
    for (change, _) in changes.iter().rev() {
        match change {
            Change::After(mapping) => {
                work.spend(mapping.weight())?;
                n = mapping.at(n);
            }
            Change::Star => {
                let Some(outer) = Number::new(n.get() - 1) else { return Ok(None) };
                result.push(Cell::new(Symbol::Map(Mapping::shift(1)), 1));
                n = outer;
            }
        }
    }
    Ok(Some(n))
}
