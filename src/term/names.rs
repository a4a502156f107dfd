//! Names, and what a word means when nothing binds it.

use std::hash::BuildHasher;
use std::num::NonZeroU32;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::is_nfkc;

use super::{Combinator, footprint};

/// An entry of a [`Names`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(NonZeroU32);

impl Name {
    /// Counts from 0, in the order of interning.
    pub(crate) fn position(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Interned strings, packed end to end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    /// With each name goes its hash, so that growing the table does not visit the text.
    table: HashTable<(Name, u32)>,
}

impl Names {
    pub(crate) fn get(&self, name: Name) -> &str {
        let start = name.position().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[name.position()]]
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn footprint(&self) -> u64 {
        (self.text.capacity() + self.table.allocation_size()) as u64 + footprint(&self.ends)
    }

    pub(crate) fn find(&self, word: &str) -> Option<Name> {
        self.find_hashed(word, short_hash(word))
    }

    fn find_hashed(&self, word: &str, hash: u32) -> Option<Name> {
        let is_it = |&(name, known): &(Name, u32)| known == hash && self.get(name) == word;
        self.table.find(widen(hash), is_it).map(|&(name, _)| name)
    }

    pub(crate) fn intern(&mut self, word: &str) -> Name {
        let hash = short_hash(word);
        self.find_hashed(word, hash).unwrap_or_else(|| {
            let name = Name(NonZeroU32::MIN.saturating_add(self.ends.len() as u32));
            self.text.push_str(word);
            self.ends.push(self.text.len());
            self.table.insert_unique(widen(hash), (name, hash), |&(_, hash)| widen(hash));
            name
        })
    }
}

fn short_hash(word: &str) -> u32 {
    FxBuildHasher.hash_one(word) as u32
}

/// The table uses both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// The sequence `a` … `z`, `a1` … `z1`, `a2` …
pub(crate) fn standard_name(number: u32) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    match number / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}

/// The inverse of [`standard_name`].
pub(super) fn standard_number(name: &str) -> Option<u32> {
    let letter = name.bytes().next().filter(u8::is_ascii_lowercase)?;
    let round: u32 = if name.len() == 1 { 0 } else { name[1..].parse().ok()? };
    let number = round.checked_mul(26)?.checked_add(u32::from(letter - b'a'))?;
    (standard_name(number) == name).then_some(number)
}

/// How text spells the free variable that has only this index: `v0`, `v1` …
pub(crate) fn free_name(index: u32) -> String {
    format!("v{index}")
}

/// The inverse of [`free_name`]. It saturates.
pub(crate) fn free_index(name: &str) -> Option<u64> {
    let digits =
        name.strip_prefix('v').filter(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))?;
    let is_canonical = digits == "0" || digits.starts_with(|first| first != '0');
    is_canonical.then(|| digits.parse().unwrap_or(u64::MAX))
}

pub(crate) fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    !is_lambda(c) && (c.is_alphanumeric() || is_combining_mark(c))
}

/// A backslash, or a lambda in any of its mathematical typefaces.
pub(crate) fn is_lambda(c: char) -> bool {
    matches!(c, '\\' | 'λ' | '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴')
}

/// What a word means when it is neither bound nor defined.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    /// A run such as `SKK`.
    Combinators(Vec<Combinator>),
    /// Saturates at `u64::MAX`.
    Numeral(u64),
    Keyword,
    Variable,
}

impl Word {
    pub(crate) fn classify(word: &str) -> Word {
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            Word::Numeral(word.parse().unwrap_or(u64::MAX))
        } else if matches!(word, "let" | "in") {
            Word::Keyword
        } else {
            Combinator::split(word).map_or(Word::Variable, Word::Combinators)
        }
    }

    /// Whether `word`, printed, reads back as a free variable.
    pub(crate) fn is_variable(word: &str) -> bool {
        word.chars().all(is_name_char) && is_nfkc(word) && Word::classify(word) == Word::Variable
    }
}
