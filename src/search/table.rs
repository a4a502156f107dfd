//! Every small pattern of a basis, in classes of beta-eta-equal ones. Computed, never stored.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::pattern::{HOLES, MAX_LEAVES, Normalizer, Pattern, Symbol, has_hole};
use crate::translate::Basis;

/// The table ends below the first size that has more patterns than this.
const MAX_LEVEL: usize = 300_000;
/// How many leaves a member may have beyond the smallest of its class. They are the uphill moves.
const SLACK: u8 = 2;

/// A pattern, and how many combinators and how many of each hole it has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) pattern: Pattern,
    pub(super) combinators: u8,
    pub(super) holes: [u8; HOLES],
}

impl Entry {
    fn leaf(symbol: Symbol) -> Entry {
        let holes = std::array::from_fn(|hole| u8::from(symbol == Symbol::Hole(hole)));
        let combinators = u8::from(matches!(symbol, Symbol::Member(_)));
        Entry { pattern: Pattern::default().then(symbol), combinators, holes }
    }

    fn app(fun: Entry, arg: Entry) -> Entry {
        Entry {
            pattern: Pattern::app(fun.pattern, arg.pattern),
            combinators: fun.combinators + arg.combinators,
            holes: std::array::from_fn(|hole| fun.holes[hole] + arg.holes[hole]),
        }
    }

    /// At most one hole stands twice, as in the rules of S and W.
    fn copies_little(self) -> bool {
        self.holes.iter().map(|count| count.saturating_sub(1)).sum::<u8>() <= 1
    }

    fn leaves(self) -> u8 {
        self.combinators + self.holes.iter().sum::<u8>()
    }
}

pub(super) struct Table {
    classes: FxHashMap<Box<[u8]>, u32>,
    /// Smallest first.
    members: Vec<Vec<Entry>>,
}

impl Table {
    pub(super) fn of(basis: Basis) -> &'static Table {
        static TABLES: [OnceLock<Table>; Basis::ALL.len()] = [const { OnceLock::new() }; _];
        TABLES[basis as usize].get_or_init(|| Table::build(basis))
    }

    fn build(basis: Basis) -> Table {
        let mut table = Table { classes: FxHashMap::default(), members: Vec::new() };
        let mut normalizer = Normalizer::new(basis.combinators());
        let symbols =
            (0..basis.combinators().len()).map(Symbol::Member).chain((0..HOLES).map(Symbol::Hole));
        // The entries worth building on, by their leaves.
        let mut levels: Vec<Vec<Entry>> = vec![Vec::new(), symbols.map(Entry::leaf).collect()];
        levels[1].retain(|&entry| table.insert(entry, &mut normalizer));
        for leaves in 2..=MAX_LEAVES {
            let pairs = |left: usize| {
                let args = &levels[leaves - left];
                levels[left]
                    .iter()
                    .flat_map(move |&fun| args.iter().map(move |&arg| Entry::app(fun, arg)))
            };
            let candidates = (1..leaves).flat_map(pairs).filter(|entry| entry.copies_little());
            if candidates.clone().nth(MAX_LEVEL).is_some() {
                break;
            }
            let level = candidates.filter(|&entry| table.insert(entry, &mut normalizer)).collect();
            levels.push(level);
        }
        table
    }

    /// Tells whether the entry is a smallest of its class.
    fn insert(&mut self, entry: Entry, normalizer: &mut Normalizer) -> bool {
        let Some(form) = normalizer.normal_form(entry.pattern) else { return false };
        if (0..HOLES).any(|hole| entry.holes[hole] > 0 && !has_hole(form, hole)) {
            return false;
        }
        let class = self.class(form).unwrap_or_else(|| {
            self.classes.insert(form.into(), self.members.len() as u32);
            self.members.push(Vec::new());
            self.members.len() as u32 - 1
        });
        let members = &mut self.members[class as usize];
        let excess = members.first().map_or(0, |smallest| entry.leaves() - smallest.leaves());
        if excess <= SLACK {
            members.push(entry);
        }
        excess == 0
    }

    pub(super) fn class(&self, form: &[u8]) -> Option<u32> {
        self.classes.get(form).copied()
    }

    pub(super) fn members(&self, class: u32) -> &[Entry] {
        &self.members[class as usize]
    }
}
