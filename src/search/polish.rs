//! The second stage: anneals the combinator term, by swapping small patterns for equal ones.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::anneal::{Cooling, REMEMBERED};
use super::goal::Goal;
use super::pattern::{HOLES, MAX_LEAVES, Normalizer, Pattern, Symbol};
use super::table::{Entry, Table};
use crate::random::Random;
use crate::term::{Atom, CombTerm, Exhausted, Node, Term, Writer};

/// In sixteen cuts, how many go into an application, and how many keep a combinator,
/// rather than make a hole of it.
const OPENS: u64 = 9;
const KEEPS: u64 = 12;

/// A node of a term in prefix order, where equal subterms are equal slices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cell {
    /// With the number of its nodes.
    App(u32),
    /// A position in the list of atoms, which begins with the basis.
    Leaf(u32),
}

impl Cell {
    #[inline]
    fn len(self) -> usize {
        if let Cell::App(nodes) = self { nodes as usize } else { 1 }
    }
}

type Holes = [Range<usize>; HOLES];

pub(super) struct Polisher<'a> {
    goal: &'a Goal<'a>,
    table: &'static Table,
    normalizer: Normalizer,
    classes: FxHashMap<Pattern, &'static [Entry]>,
    atoms: Vec<Atom>,
    cells: Vec<Cell>,
}

impl<'a> Polisher<'a> {
    pub(super) fn new(goal: &'a Goal<'a>) -> Polisher<'a> {
        let basis = goal.basis.combinators();
        Polisher {
            goal,
            table: Table::of(goal.basis),
            normalizer: Normalizer::new(basis),
            classes: FxHashMap::default(),
            atoms: basis
                .iter()
                .map(|&member| Atom::Combinator(member))
                .chain(goal.source.free_variables())
                .collect(),
            cells: Vec::new(),
        }
    }

    /// The term with the fewest leaves among those met. `start` must be in the goal's basis.
    pub(super) fn polish(
        &mut self,
        start: &CombTerm,
        cooling: &mut Cooling<'_>,
        random: &mut Random,
    ) -> Result<CombTerm, Exhausted> {
        self.load(&start.to_term(self.goal.budget)?);
        let mut best = self.cells.clone();
        let mut replacement: Vec<Cell> = Vec::new();
        while cooling.is_running()? {
            cooling.spend(2);
            let at = random.position(self.cells.len());
            let Some((pattern, holes)) = self.cut(at, random) else { continue };
            let equals = self.equals(pattern, cooling);
            let Some(other) = random.choose(equals) else { continue };
            let old = self.cells[at].len();
            let filled = holes
                .iter()
                .zip(other.holes)
                .map(|(hole, count)| usize::from(count) * hole.len().div_ceil(2));
            let leaves = usize::from(other.combinators) + filled.sum::<usize>();
            if other.pattern == pattern
                || !cooling.accepts(old.div_ceil(2) as u64, leaves as u64, random)
            {
                continue;
            }
            cooling.spend(2 + self.cells.len() / 64);
            self.fill(other.pattern, &holes, &mut replacement);
            let depth = self.swap(at, &mut replacement);
            cooling.spend(depth / 16);
            if self.goal.is_typed() && !self.goal.admits(&self.write(&self.cells), cooling) {
                self.swap(at, &mut replacement);
            } else if self.cells.len() < best.len() {
                best.clone_from(&self.cells);
            }
        }
        Ok(self.write(&best).to_comb().unwrap_or_else(|| start.clone()))
    }

    fn load(&mut self, term: &Term) {
        let numbers: FxHashMap<Atom, u32> = self.atoms.iter().copied().zip(0..).collect();
        self.cells = vec![Cell::Leaf(0); term.node_count()];
        for (position, &node) in term.nodes().iter().enumerate().rev() {
            self.cells[position] = match node {
                Node::Atom(atom) => Cell::Leaf(numbers[&atom]),
                _ => app_at(&self.cells, position),
            };
        }
    }

    fn write(&self, cells: &[Cell]) -> Term {
        let mut writer = Writer::with_names(self.goal.source.names());
        writer.reserve(cells.len());
        for &cell in cells {
            match cell {
                Cell::App(_) => writer.app(),
                Cell::Leaf(atom) => writer.atom(self.atoms[atom as usize]),
            }
        }
        writer.finish()
    }

    /// A random pattern at the top of the subterm at `at`, and the subterms in its holes.
    #[inline]
    fn cut(&self, at: usize, random: &mut Random) -> Option<(Pattern, Holes)> {
        let members = self.goal.basis.combinators().len() as u32;
        let (mut pattern, mut holes, mut filled) = (Pattern::default(), Holes::default(), 0);
        let (mut chance, mut leaves) = (random.bits(), 1);
        let mut position = at;
        while position < at + self.cells[at].len() {
            let cell = self.cells[position];
            let roll = chance & 15;
            chance >>= 4;
            let symbol = match cell {
                Cell::App(_) if leaves < MAX_LEAVES && (position == at || roll < OPENS) => {
                    leaves += 1;
                    Symbol::App
                }
                Cell::Leaf(member) if member < members && (filled == HOLES || roll < KEEPS) => {
                    Symbol::Member(member as usize)
                }
                _ => {
                    let subterm = position..position + cell.len();
                    let is_same = |hole: &Range<usize>| {
                        self.cells[hole.clone()] == self.cells[subterm.clone()]
                    };
                    let hole = holes[..filled].iter().position(is_same).unwrap_or(filled);
                    position = subterm.end - 1;
                    *holes.get_mut(hole)? = subterm;
                    filled = filled.max(hole + 1);
                    Symbol::Hole(hole)
                }
            };
            pattern = pattern.then(symbol);
            position += 1;
        }
        Some((pattern, holes))
    }

    #[inline]
    fn equals(&mut self, pattern: Pattern, cooling: &mut Cooling<'_>) -> &'static [Entry] {
        if self.classes.len() == REMEMBERED {
            self.classes.clear();
        }
        self.classes.entry(pattern).or_insert_with(|| {
            cooling.spend(12);
            let class =
                self.normalizer.normal_form(pattern).and_then(|form| self.table.class(form));
            class.map_or(&[], |class| self.table.members(class))
        })
    }

    fn fill(&self, pattern: Pattern, holes: &Holes, out: &mut Vec<Cell>) {
        const UNSIZED: Cell = Cell::App(0);
        out.clear();
        for symbol in pattern.symbols() {
            match symbol {
                Symbol::App => out.push(UNSIZED),
                Symbol::Hole(hole) => out.extend_from_slice(&self.cells[holes[hole].clone()]),
                Symbol::Member(member) => out.push(Cell::Leaf(member as u32)),
            }
        }
        for position in (0..out.len()).rev() {
            if out[position] == UNSIZED {
                out[position] = app_at(out, position);
            }
        }
    }

    /// Exchanges the subterm at `at` with `other`, and gives its depth.
    fn swap(&mut self, at: usize, other: &mut Vec<Cell>) -> usize {
        let (old, new) = (self.cells[at].len(), other.len());
        let (mut above, mut depth) = (0, 0);
        while above < at {
            depth += 1;
            self.cells[above] = Cell::App((self.cells[above].len() + new - old) as u32);
            let arg = above + 1 + self.cells[above + 1].len();
            above = if at < arg { above + 1 } else { arg };
        }
        other.extend_from_slice(&self.cells[at..at + old]);
        self.cells.splice(at..at + old, other.drain(..new));
        depth
    }
}

/// The application at `position`, from its children.
fn app_at(cells: &[Cell], position: usize) -> Cell {
    let fun = cells[position + 1].len();
    Cell::App((1 + fun + cells[position + 1 + fun].len()) as u32)
}
