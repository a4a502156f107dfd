//! Which names are bound, and to what.

use rustc_hash::FxHashMap;

use super::surface::{BinderId, ExprId};
use crate::term::{Name, Names, footprint};

#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    Bound(BinderId),
    Defined(ExprId),
}

#[derive(Debug)]
struct Binding {
    name: Name,
    meaning: Meaning,
    /// The position of the binding that this one hides.
    hidden: Option<u32>,
    used: bool,
}

/// A stack of bindings, with constant-time lookup.
#[derive(Debug, Default)]
pub(super) struct Scope {
    pub(super) names: Names,
    bindings: Vec<Binding>,
    /// For each name, the position of its innermost binding.
    innermost: Vec<Option<u32>>,
    /// How often each letter occurs in the bound names that are all letters.
    letters: FxHashMap<char, u32>,
}

impl Scope {
    pub(super) fn bind(&mut self, name: Name, meaning: Meaning) {
        self.innermost.resize(self.names.len(), None);
        let hidden = self.innermost[name.position()].replace(self.bindings.len() as u32);
        self.bindings.push(Binding { name, meaning, hidden, used: false });
        self.count_letters(name, meaning, 1);
    }

    /// Ends the innermost binding, and tells whether it was used.
    pub(super) fn unbind(&mut self) -> bool {
        self.bindings.pop().is_some_and(|binding| {
            self.innermost[binding.name.position()] = binding.hidden;
            self.count_letters(binding.name, binding.meaning, -1);
            binding.used
        })
    }

    fn count_letters(&mut self, name: Name, meaning: Meaning, change: i32) {
        let word = self.names.get(name);
        if matches!(meaning, Meaning::Bound(_)) && word.chars().all(char::is_alphabetic) {
            for letter in word.chars() {
                let count = self.letters.entry(letter).or_default();
                *count = count.saturating_add_signed(change);
            }
        }
    }

    fn find(&self, word: &str) -> Option<usize> {
        let name = self.names.find(word)?;
        self.innermost.get(name.position())?.map(|position| position as usize)
    }

    pub(super) fn binds(&self, word: &str) -> bool {
        self.find(word).is_some()
    }

    /// What `word` means here. That counts as a use.
    pub(super) fn resolve(&mut self, word: &str) -> Option<Meaning> {
        let position = self.find(word)?;
        self.bindings[position].used = true;
        Some(self.bindings[position].meaning)
    }

    /// Whether `word` would have no free variable if every letter were a name.
    pub(super) fn binds_letters_of(&self, word: &str) -> bool {
        word.chars().all(|letter| self.letters.get(&letter).is_some_and(|&count| count > 0))
    }

    pub(super) fn footprint(&self) -> u64 {
        footprint(&self.bindings) + footprint(&self.innermost) + self.names.footprint()
    }
}
