//! The words of Lourier's tasks.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use unicode_normalization::UnicodeNormalization;

use crate::generate::Random;
use crate::term::Word;

const LENGTHS: RangeInclusive<usize> = 3..=5;

/// A dictionary. Its order and repetitions do not matter.
#[derive(Clone, Debug)]
pub struct Words {
    /// The words, by their distinct letters in order.
    by_letters: BTreeMap<Vec<char>, BTreeSet<String>>,
}

impl Words {
    /// The words of three to five letters in any text, in lower case. Blanks, commas, semicolons
    /// and quotes part them; a `/` and what follows it, as in Hunspell's files, is dropped.
    pub fn read(text: &str) -> Words {
        let mut by_letters: BTreeMap<Vec<char>, BTreeSet<String>> = BTreeMap::new();
        for entry in text.split(|c: char| c.is_whitespace() || ",;\"\u{200B}\u{FEFF}".contains(c)) {
            let stem = entry.split('/').next().unwrap_or(entry);
            let word: String = stem.nfkc().flat_map(char::to_lowercase).collect();
            let is_letter =
                |c: char| c.is_alphabetic() && Word::is_variable(c.encode_utf8(&mut [0; 4]));
            if LENGTHS.contains(&word.chars().count()) && word.chars().all(is_letter) {
                let letters: BTreeSet<char> = word.chars().collect();
                by_letters.entry(letters.into_iter().collect()).or_default().insert(word);
            }
        }
        Words { by_letters }
    }

    /// A few hundred everyday English words. Seeds depend on this list, so it never changes.
    pub(super) fn built_in() -> &'static Words {
        static WORDS: OnceLock<Words> = OnceLock::new();
        WORDS.get_or_init(|| Words::read(include_str!("words.txt")))
    }

    /// The other words that use only letters of `first`.
    fn within<'a>(&'a self, letters: &'a [char], first: &'a str) -> impl Iterator<Item = &'a str> {
        let subset = move |bits: u32| -> Vec<char> {
            (0..).zip(letters).filter(|(at, _)| bits >> at & 1 == 1).map(|(_, &c)| c).collect()
        };
        let groups =
            (1..1 << letters.len()).filter_map(move |bits| self.by_letters.get(&subset(bits)));
        groups.flatten().map(String::as_str).filter(move |&word| word != first)
    }

    /// The words of this many letters, all different, that can start a task; each with its letters.
    pub(super) fn starters(&self, length: usize) -> Vec<(&[char], &str)> {
        let groups = self.by_letters.iter().filter(|(letters, _)| letters.len() == length);
        let words = groups
            .flat_map(|(letters, words)| words.iter().map(|word| (&letters[..], word.as_str())));
        words
            .filter(|&(letters, word)| {
                word.chars().count() == length && self.within(letters, word).next().is_some()
            })
            .collect()
    }

    /// A task such as `λpage.peg`.
    pub(super) fn task(&self, starters: &[(&[char], &str)], random: &mut Random) -> Option<String> {
        let &(letters, first) = random.choose(starters)?;
        let seconds: Vec<&str> = self.within(letters, first).collect();
        Some(format!("λ{first}.{}", random.choose(&seconds)?))
    }
}
