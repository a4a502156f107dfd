//! Open terms, in cells that are used again once they are taken apart. A term that has lost its
//! last variable goes straight to the output, so no garbage is left to collect.

use std::hint::select_unpredictable;

use super::code::{Code, Id, OpenCode, room};
use super::output::Output;
use crate::term::{Apply, Atom, Budget, CombTerm, Combinator, Exhausted, Level, Router, Term};

/// A term, with all that a rule asks about it, so that choosing a rule reads no memory.
/// From the high bits down:
///
/// - its *reach*: one more than the level of its innermost variable, or 0 if it is closed;
/// - its *stage*: 3 for `B`, 2 for `B p`, 1 for `B p q`, and otherwise 0;
/// - its position: in the pool if it is open, and in the output if it is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Handle(u64);

const STAGE_SHIFT: u32 = 32;
const REACH_SHIFT: u32 = 34;
/// The position of a variable, and the end of the list of free cells.
const NOWHERE: u32 = u32::MAX;

impl Handle {
    #[inline(always)]
    fn new(reach: u32, stage: u32, position: u32) -> Handle {
        let [reach, stage, position] = [reach, stage, position].map(u64::from);
        Handle(reach << REACH_SHIFT | stage << STAGE_SHIFT | position)
    }

    /// For an atom, or for an argument: no rule puts one back in the place of a function,
    /// or asks whether it is a composition.
    #[inline(always)]
    fn closed(id: Id) -> Handle {
        Handle::new(0, if id.is(Combinator::B) { 3 } else { 0 }, id.0)
    }

    #[inline(always)]
    fn reach(self) -> u32 {
        (self.0 >> REACH_SHIFT) as u32
    }

    #[inline(always)]
    fn stage(self) -> u32 {
        (self.0 >> STAGE_SHIFT) as u32 & 3
    }

    #[inline(always)]
    fn position(self) -> u32 {
        self.0 as u32
    }
}

pub(super) struct Pool<'a> {
    output: Output<'a>,
    /// Functions and their arguments. The function of a free cell is the next free cell.
    cells: Vec<(Handle, Handle)>,
    free: u32,
}

impl<'a> Pool<'a> {
    pub(super) fn new(source: &'a Term, budget: &'a Budget) -> Pool<'a> {
        let cells = Vec::with_capacity(room(source) / 2);
        Pool { output: Output::new(source, budget), cells, free: NOWHERE }
    }

    /// Adds free cells, many at a time so that running out of them is rare.
    #[cold]
    fn grow(&mut self) {
        let first = self.cells.len() as u32;
        let links = (first + 1..first + first.clamp(8, 256)).chain([NOWHERE]);
        self.cells.extend(links.map(|next| (Handle(u64::from(next)), Handle(0))));
        self.free = first;
    }

    /// Where an application is stored, if it is wanted.
    #[inline(always)]
    fn store_if(&mut self, is_wanted: bool, fun: Handle, arg: Handle) -> u32 {
        if self.free as usize >= self.cells.len() {
            self.grow();
        }
        let position = self.free;
        let cell = &mut self.cells[position as usize];
        let next = cell.0;
        *cell = (select_unpredictable(is_wanted, fun, next), arg);
        self.free = select_unpredictable(is_wanted, next.position(), position);
        position
    }

    #[inline(always)]
    fn take(&mut self, term: Handle) -> Option<(Handle, Handle)> {
        if term.reach() > 0 {
            return self.take_app(term);
        }
        let (fun, arg) = self.output.take(Id(term.position()))?;
        Some((Handle::closed(fun), Handle::closed(arg)))
    }
}

impl Apply for Pool<'_> {
    type Value = Handle;

    #[inline(always)]
    fn combinator(&mut self, combinator: Combinator) -> Handle {
        Handle::closed(self.output.combinator(combinator))
    }

    #[inline(always)]
    fn app(&mut self, fun: Handle, arg: Handle) -> Handle {
        let reach = Handle(fun.0.max(arg.0)).reach();
        // Writing to both places and keeping one is faster than a branch that cannot be guessed.
        let closed = self.output.app_if(reach == 0, Id(fun.position()), Id(arg.position()));
        let open = self.store_if(reach > 0, fun, arg);
        let position = select_unpredictable(reach == 0, closed.0, open);
        Handle::new(reach, fun.stage().saturating_sub(1), position)
    }
}

impl Code for Pool<'_> {
    fn atom(&mut self, atom: Atom) -> Handle {
        Handle::closed(self.output.atom(atom))
    }

    #[inline(always)]
    fn router(&mut self, router: Router) -> Handle {
        Handle::closed(self.output.router(router))
    }

    #[inline(always)]
    fn check_budget(&mut self) -> Result<(), Exhausted> {
        self.output.check_budget_with(&self.cells)
    }

    fn finish(self, root: Handle) -> CombTerm {
        drop(self.cells);
        self.output.finish(Id(root.position()))
    }
}

impl OpenCode for Pool<'_> {
    const KEEPS_TERMS: bool = false;

    #[inline(always)]
    fn variable(level: Level) -> Handle {
        Handle::new(level.0 + 1, 0, NOWHERE)
    }

    #[inline(always)]
    fn is_identity(term: Handle) -> bool {
        Some(term) == Id::common(Combinator::I).map(Handle::closed)
    }

    #[inline(always)]
    fn has(&self, term: Handle, x: Level) -> bool {
        term.0 >= Handle::new(x.0 + 1, 0, 0).0
    }

    #[inline(always)]
    fn take_app(&mut self, term: Handle) -> Option<(Handle, Handle)> {
        let cell = self.cells.get_mut(term.position() as usize)?;
        let sides = *cell;
        cell.0 = Handle(u64::from(self.free));
        self.free = term.position();
        Some(sides)
    }

    #[inline(always)]
    fn take_composition(&mut self, term: Handle) -> Option<(Handle, Handle)> {
        if term.stage() != 1 {
            return None;
        }
        let (partial, q) = self.take(term)?;
        let (_, p) = self.take(partial)?;
        Some((p, q))
    }
}
