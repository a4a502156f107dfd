//! The succinct form of a binary tree.

use std::fmt::{self, Write};
use std::str::FromStr;

use super::RankError;

/// A binary tree as balanced parentheses, in two bits a node.
///
/// `0` opens and `1` closes. A tree is `0`, then the words of the left children along its right
/// spine, then `1`. No word begins or ends another.
///
/// ```
/// use lamski::Budget;
/// use lamski::rank::{Forest, Parentheses};
///
/// let word: Parentheses = "00011011".parse()?;
/// assert_eq!(word.rank(&Budget::default())?, 6u32.into());
///
/// let mut forest = Forest::new();
/// let tree = forest.unpack(&word);
/// assert_eq!(forest.to_type(tree).to_string(), "(x -> x) -> x -> x");
/// # Ok::<(), lamski::rank::RankError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Parentheses {
    /// High bit first, and padded with zeros.
    bytes: Vec<u8>,
    len: usize,
}

/// A node of a tree in prefix order. After its first `0`, a word is the tree in prefix order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    /// `0`
    Fork,
    /// `1`
    Leaf,
}

impl Parentheses {
    /// The number of inner nodes of the tree. The word has twice as many bits, and two more.
    pub fn size(&self) -> usize {
        self.len / 2 - 1
    }

    /// The bits, high first, with zeros to fill the last byte.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The word at the start of `bytes`, in the form of [`Parentheses::as_bytes`]. It delimits
    /// itself, so whatever follows is ignored.
    pub fn from_bytes(bytes: &[u8]) -> Result<Parentheses, RankError> {
        let symbols = (0..8 * bytes.len()).map(|position| symbol_at(bytes, position));
        Parentheses::read(symbols).map_err(|bit| RankError::Unbalanced(bit / 8))
    }

    /// Reads up to the end of the first word, or gives the position at which there is none.
    fn read(mut symbols: impl Iterator<Item = Symbol>) -> Result<Parentheses, usize> {
        if symbols.next() != Some(Symbol::Fork) {
            return Err(0);
        }
        let (mut word, mut depth) = (Parentheses::opened(), 1usize);
        while depth > 0 {
            let symbol = symbols.next().ok_or(word.len)?;
            depth = if symbol == Symbol::Fork { depth + 1 } else { depth - 1 };
            word.push(symbol);
        }
        Ok(word)
    }

    /// The first `0`, to which a whole tree must be pushed.
    pub(super) fn opened() -> Parentheses {
        Parentheses { bytes: vec![0], len: 1 }
    }

    pub(super) fn push(&mut self, symbol: Symbol) {
        if self.len.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.len / 8] |= u8::from(symbol == Symbol::Leaf) << (7 - self.len % 8);
        self.len += 1;
    }

    /// The tree in prefix order.
    pub(super) fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> {
        (1..self.len).map(|position| symbol_at(&self.bytes, position))
    }
}

fn symbol_at(bytes: &[u8], position: usize) -> Symbol {
    if bytes[position / 8] << (position % 8) & 0x80 == 0 { Symbol::Fork } else { Symbol::Leaf }
}

impl FromStr for Parentheses {
    type Err = RankError;

    /// Reads `0` and `1`, or `(` and `)`.
    fn from_str(text: &str) -> Result<Parentheses, RankError> {
        let symbols = text.bytes().map_while(|byte| match byte {
            b'0' | b'(' => Some(Symbol::Fork),
            b'1' | b')' => Some(Symbol::Leaf),
            _ => None,
        });
        let word = Parentheses::read(symbols).map_err(RankError::Unbalanced)?;
        if word.len == text.len() { Ok(word) } else { Err(RankError::Unbalanced(word.len)) }
    }
}

impl fmt::Display for Parentheses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('0')?;
        self.symbols().try_for_each(|s| f.write_char(if s == Symbol::Fork { '0' } else { '1' }))
    }
}

impl fmt::Debug for Parentheses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Parentheses({self})")
    }
}
