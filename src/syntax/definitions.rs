//! Named terms.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::reader::as_text;
use super::{Parsed, ReadError, Reader, text};
use crate::term::{Budget, Term};

/// Terms that text may mention by name.
#[derive(Clone, Debug, Default)]
pub struct Definitions {
    entries: Vec<(String, Term)>,
    positions: FxHashMap<String, usize>,
}

impl Definitions {
    /// No definitions.
    pub fn new() -> Definitions {
        Definitions::default()
    }

    /// Booleans, pairs, Church numerals, lists as their right folds, and `Y`.
    pub fn prelude() -> &'static Definitions {
        static PRELUDE: OnceLock<Definitions> = OnceLock::new();
        PRELUDE.get_or_init(|| {
            let script = Reader::default().script(include_str!("prelude.lam"), &Budget::default());
            script.expect("the prelude is well formed").0
        })
    }

    /// Defines a name, or defines it anew. Terms that were read before keep the old meaning.
    pub fn define(&mut self, name: &str, term: Term) {
        match self.positions.get(name) {
            Some(&position) => self.entries[position].1 = term,
            None => {
                self.positions.insert(name.to_owned(), self.entries.len());
                self.entries.push((name.to_owned(), term));
            }
        }
    }

    /// The term with this name.
    pub fn get(&self, name: &str) -> Option<&Term> {
        self.positions.get(name).map(|&position| &self.entries[position].1)
    }

    /// The names and their terms, in the order in which they were first defined.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &Term)> {
        self.entries.iter().map(|(name, term)| (name.as_str(), term))
    }
}

impl Reader<'_> {
    /// Reads text that holds `name = term` lines, a term, both or neither.
    /// The budget's size is shared among all of them.
    pub fn script(
        &self,
        input: impl AsRef<[u8]>,
        budget: &Budget,
    ) -> Result<(Definitions, Option<Parsed>), ReadError> {
        text::script(self, as_text(input.as_ref())?, budget)
    }
}
