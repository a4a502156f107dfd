//! Characters, past the blanks and comments that every text format allows.

use std::ops::Range;

use super::error::Problem;
use super::{Format, ReadError};
use crate::term::Index;

#[derive(Clone, Debug)]
pub(super) struct Scanner<'a> {
    source: &'a str,
    position: usize,
    /// Where the last character that was taken ends.
    taken: usize,
    format: Format,
}

/// White space, and the invisible characters that come with text pasted from a page.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2063}' | '\u{FEFF}' | '\u{1A}')
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a str, format: Format) -> Scanner<'a> {
        Scanner { source, position: 0, taken: 0, format }
    }

    pub(super) fn source(&self) -> &'a str {
        self.source
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    /// What is left, blanks included.
    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.position..]
    }

    /// Skips blanks and comments, and shows the next character.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<char> {
        loop {
            let c = self.rest().chars().next()?;
            if is_blank(c) {
                self.position += c.len_utf8();
            } else if self.starts_comment(c) {
                self.position += self.rest().find(is_line_end).unwrap_or(self.rest().len());
            } else {
                return Some(c);
            }
        }
    }

    fn starts_comment(&self, c: char) -> bool {
        match c {
            '#' => true,
            '-' => self.rest().starts_with("--"),
            '%' => matches!(self.format, Format::Prolog | Format::Compressed),
            _ => false,
        }
    }

    /// Takes the next `bytes` bytes.
    pub(super) fn advance(&mut self, bytes: usize) -> Range<usize> {
        self.position += bytes;
        self.taken = self.position;
        self.position - bytes..self.position
    }

    /// Takes the next character if it is `wanted`.
    pub(super) fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        if found {
            self.advance(wanted.len_utf8());
        }
        found
    }

    /// Takes the longest run of characters that pass the test, which may be empty.
    pub(super) fn run(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.peek();
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        if length > 0 {
            self.advance(length);
        }
        &rest[..length]
    }

    /// The error for whatever comes next. At the end, it points just past the last character.
    pub(super) fn expected(&mut self, wanted: &'static str) -> ReadError {
        match self.peek() {
            Some(c) => Problem::Expected(wanted, Some(c.to_string()))
                .at(self.position..self.position + c.len_utf8()),
            None => Problem::Expected(wanted, None).at(self.taken..self.taken),
        }
    }

    pub(super) fn expect_end(&mut self) -> Result<(), ReadError> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end, since the term is complete")))
    }
}

/// An index or a count of binders.
pub(super) fn small_number(digits: &str, span: Range<usize>) -> Result<u32, ReadError> {
    digits
        .parse()
        .ok()
        .filter(|&number| number <= Index::MAX)
        .ok_or(Problem::NumberTooLarge.at(span))
}
