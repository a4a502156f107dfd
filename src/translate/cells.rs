//! The store that forgets nothing, for the rules that look back, for sharing and for derivations.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Derivation;
use super::code::{COMMON, Code, Gauge, Id, OpenCode, VARIABLE};
use super::derivation::{Detail, Rewrite, Step};
use crate::term::{
    Apply, Atom, Budget, CombTerm, Combinator, Exhausted, Folded, Level, Node, NodeId, Term,
};

/// The `fun` of an atom's cell, whose `arg` is a position in the list of atoms.
const ATOM: Id = Id(u32::MAX);

/// As large as a [`Node`], so that the result takes the place of the cells.
#[derive(Clone, Copy, Debug)]
struct Cell {
    fun: Id,
    arg: Id,
    /// One more than the level of its innermost variable; 0 if it has none. Variables are
    /// abstracted from the inside out, so no more of the usage set is ever needed.
    reach: u32,
}

#[derive(Default)]
struct Notes {
    detail: Detail,
    translations: Vec<Id>,
    steps: Vec<Step<Id>>,
    rewrites: Vec<Rewrite<Id>>,
}

pub(super) struct Cells<'a> {
    source: &'a Term,
    /// Children precede parents.
    cells: Vec<Cell>,
    atoms: Vec<Atom>,
    rare_atoms: FxHashMap<Atom, Id>,
    shared: Option<HashTable<Id>>,
    /// When cells are shared: the abstraction of each, by a variable it lacks and by its own.
    abstractions: Vec<[Option<Id>; 2]>,
    notes: Option<Notes>,
    /// What the rules hold beside the store.
    rule_bytes: u64,
    gauge: Gauge<'a>,
}

impl<'a> Cells<'a> {
    pub(super) fn new(source: &'a Term, budget: &'a Budget) -> Cells<'a> {
        let mut code = Cells {
            source,
            cells: Vec::with_capacity(COMMON.len() + 2 * source.node_count()),
            atoms: Vec::with_capacity(COMMON.len()),
            rare_atoms: FxHashMap::default(),
            shared: None,
            abstractions: Vec::new(),
            notes: None,
            rule_bytes: 0,
            gauge: Gauge::new(source, budget),
        };
        for combinator in COMMON {
            code.add_atom(Atom::Combinator(combinator));
        }
        code
    }

    /// From now on, equal terms have equal ids.
    pub(super) fn share(&mut self) {
        self.shared = Some(HashTable::new());
    }

    pub(super) fn set_rule_bytes(&mut self, bytes: u64) {
        self.rule_bytes = bytes;
    }

    fn is_sharing(&self) -> bool {
        self.shared.is_some()
    }

    fn add_atom(&mut self, atom: Atom) -> Id {
        self.cells.push(Cell { fun: ATOM, arg: Id(self.atoms.len() as u32), reach: 0 });
        self.atoms.push(atom);
        Id(self.cells.len() as u32 - 1)
    }

    #[inline]
    pub(super) fn as_app(&self, id: Id) -> Option<(Id, Id)> {
        let cell = self.cells.get(id.0 as usize)?;
        (cell.fun != ATOM).then_some((cell.fun, cell.arg))
    }

    /// The atoms and applications in the order in which they were built, from this age on.
    pub(super) fn cells_from(&self, age: usize) -> impl Iterator<Item = Folded<Id>> {
        self.cells[age..].iter().map(|cell| match cell.fun {
            ATOM => Folded::Atom(self.atoms[cell.arg.0 as usize]),
            fun => Folded::App(fun, cell.arg),
        })
    }

    /// The `p` and `q` of `combinator p q`.
    #[inline]
    pub(super) fn operands(&self, id: Id, combinator: Combinator) -> Option<(Id, Id)> {
        let (partial, second) = self.as_app(id)?;
        let (head, first) = self.as_app(partial)?;
        head.is(combinator).then_some((first, second))
    }

    #[inline]
    fn reach(&self, id: Id) -> u32 {
        self.cells.get(id.0 as usize).map_or(id.0.wrapping_sub(VARIABLE - 1), |cell| cell.reach)
    }

    pub(super) fn is_closed(&self, id: Id) -> bool {
        self.reach(id) == 0
    }

    /// The id that an application has already, or else the one that it is about to get.
    #[inline(never)]
    fn find_shared(table: &mut HashTable<Id>, cells: &[Cell], fun: Id, arg: Id) -> Id {
        let sides = |id: &Id| (cells[id.0 as usize].fun, cells[id.0 as usize].arg);
        let hash = FxBuildHasher.hash_one((fun, arg));
        let entry =
            table.entry(hash, |id| sides(id) == (fun, arg), |id| FxBuildHasher.hash_one(sides(id)));
        *entry.or_insert(Id(cells.len() as u32)).get()
    }

    /// From now on, notes are kept for a [`Derivation`].
    pub(super) fn record(&mut self, detail: Detail) {
        let translations = vec![ATOM; self.source.node_count()];
        self.notes = Some(Notes { detail, translations, ..Notes::default() });
    }

    /// The variables get nodes too, ahead of the cells.
    pub(super) fn into_derivation(self) -> Derivation {
        let depth = self.source.graph().walk().map(|(place, _)| place.depth).max().unwrap_or(0);
        let moved = |id: Id| NodeId(id.0.checked_sub(VARIABLE).unwrap_or_else(|| id.0 + depth));
        let mut nodes = into_nodes(self.cells, &self.atoms, moved);
        nodes.splice(0..0, (0..depth).map(Level).map(Derivation::variable));
        let Notes { translations, steps, rewrites, .. } = self.notes.unwrap_or_default();
        let step = |Step { source, rule, before, after }| Step {
            source,
            rule,
            before: moved(before),
            after: moved(after),
        };
        let rewrite = |Rewrite { lambda, before, after }| Rewrite {
            lambda,
            before: moved(before),
            after: moved(after),
        };
        Derivation {
            nodes,
            translations: translations.into_iter().map(moved).collect(),
            steps: steps.into_iter().map(step).collect(),
            rewrites: rewrites.into_iter().map(rewrite).collect(),
        }
    }
}

fn into_nodes(cells: Vec<Cell>, atoms: &[Atom], moved: impl Fn(Id) -> NodeId) -> Vec<Node> {
    let node = |cell: Cell| match cell.fun {
        ATOM => Node::Atom(atoms[cell.arg.0 as usize]),
        fun => Node::App(moved(fun), moved(cell.arg)),
    };
    let mut nodes: Vec<Node> = cells.into_iter().map(node).collect();
    nodes.shrink_to_fit();
    nodes
}

impl Apply for Cells<'_> {
    type Value = Id;

    #[inline(always)]
    fn combinator(&mut self, combinator: Combinator) -> Id {
        Id::common(combinator).unwrap_or_else(|| self.atom(Atom::Combinator(combinator)))
    }

    #[inline(always)]
    fn app(&mut self, fun: Id, arg: Id) -> Id {
        let fresh = Id(self.cells.len() as u32);
        let id = match &mut self.shared {
            Some(table) => Cells::find_shared(table, &self.cells, fun, arg),
            None => fresh,
        };
        if id == fresh {
            let reach = self.reach(fun).max(self.reach(arg));
            self.cells.push(Cell { fun, arg, reach });
        }
        id
    }
}

impl Code for Cells<'_> {
    fn atom(&mut self, atom: Atom) -> Id {
        let common = if let Atom::Combinator(known) = atom { Id::common(known) } else { None };
        common.or_else(|| self.rare_atoms.get(&atom).copied()).unwrap_or_else(|| {
            let id = self.add_atom(atom);
            self.rare_atoms.insert(atom, id);
            id
        })
    }

    /// A rule adds about as many cells here as nodes to the result.
    #[inline]
    fn check_budget(&mut self) -> Result<(), Exhausted> {
        let stored = self.cells.len();
        if !self.gauge.is_due(stored) {
            return Ok(());
        }
        // A shared cell is also in a hash table and in the table of finished abstractions, and
        // takes several times as much again when the result is checked or printed with names.
        let per_cell = size_of::<Cell>() + if self.is_sharing() { 180 } else { 0 };
        let steps = self.notes.as_ref().map_or(0, |notes| size_of_val(&notes.steps[..]));
        self.gauge.look(stored, stored, stored * per_cell + steps + self.rule_bytes as usize)
    }

    fn finish(mut self, root: Id) -> CombTerm {
        // The reaches have served. They now mark what is kept, and then say where it has moved.
        const KEPT: u32 = u32::MAX;
        let cells = &mut self.cells[..=root.0 as usize];
        cells[root.0 as usize].reach = KEPT;
        for age in (0..cells.len()).rev() {
            if let Cell { fun, arg, reach: KEPT } = cells[age]
                && fun != ATOM
            {
                cells[fun.0 as usize].reach = KEPT;
                cells[arg.0 as usize].reach = KEPT;
            }
        }
        let (mut kept, mut apps) = (0, 0);
        for age in 0..cells.len() {
            let Cell { mut fun, mut arg, reach: KEPT } = cells[age] else { continue };
            if fun != ATOM {
                [fun, arg] = [fun, arg].map(|id| Id(cells[id.0 as usize].reach));
                apps += 1;
            }
            cells[age].reach = kept as u32;
            (cells[kept].fun, cells[kept].arg) = (fun, arg);
            kept += 1;
        }
        self.cells.truncate(kept);
        // Unless cells are shared, the rules use each application once.
        let count = (!self.is_sharing()).then_some(2 * apps + 1);
        let nodes = into_nodes(self.cells, &self.atoms, |id| NodeId(id.0));
        CombTerm::from_reached(nodes, count, self.source.names())
    }

    fn is_recording(&self) -> bool {
        self.notes.is_some()
    }

    #[inline]
    fn note_translation(&mut self, source: NodeId, translation: Id) {
        if let Some(notes) = &mut self.notes {
            notes.translations[source.position()] = translation;
        }
    }

    #[inline]
    fn note_step(&mut self, step: Step<Id>) {
        if let Some(notes) = &mut self.notes
            && notes.detail == Detail::Steps
        {
            notes.steps.push(step);
        }
    }
}

impl OpenCode for Cells<'_> {
    const KEEPS_TERMS: bool = true;

    #[inline]
    fn variable(level: Level) -> Id {
        Id::variable(level)
    }

    #[inline]
    fn is_identity(term: Id) -> bool {
        term.is(Combinator::I)
    }

    #[inline]
    fn has(&self, term: Id, x: Level) -> bool {
        self.reach(term) > x.0
    }

    #[inline]
    fn take_app(&mut self, term: Id) -> Option<(Id, Id)> {
        self.as_app(term)
    }

    #[inline]
    fn take_composition(&mut self, term: Id) -> Option<(Id, Id)> {
        self.operands(term, Combinator::B)
    }

    #[inline]
    fn memory(&mut self, x: Level, body: Id) -> Option<&mut Option<Id>> {
        let (age, has_x) = (body.age().filter(|_| self.is_sharing())?, self.has(body, x));
        self.abstractions.resize(self.abstractions.len().max(age + 1), [None; 2]);
        Some(&mut self.abstractions[age][usize::from(has_x)])
    }

    fn note_rewrite(&mut self, rewrite: Rewrite<Id>) {
        if let Some(notes) = &mut self.notes {
            notes.rewrites.push(rewrite);
        }
    }
}
