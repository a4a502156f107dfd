//! Tokens.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::syntax::error::Problem;
use crate::syntax::scanner::{Scanner, is_line_end};
use crate::syntax::{Format, ReadError};
use crate::term::{is_lambda, is_name_char};

/// A range of bytes, kept small because there is one for every node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::syntax) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    fn new(range: Range<usize>) -> Span {
        Span { start: range.start as u32, end: range.end as u32 }
    }

    pub(in crate::syntax) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(super) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Lambda,
    Dot,
    Arrow,
    MapsTo,
    Colon,
    Open,
    Close,
    Equals,
    Semicolon,
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// Holds one token ahead. To look further, clone it.
#[derive(Clone, Debug)]
pub(super) struct Lexer<'a> {
    scanner: Scanner<'a>,
    next: Token,
    previous: Span,
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '″' | '’' | 'ʹ')
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str) -> Lexer<'a> {
        let next = Token { kind: Kind::End, span: Span::default() };
        let scanner = Scanner::new(source, Format::Text);
        let mut lexer = Lexer { scanner, next, previous: next.span };
        lexer.take();
        lexer
    }

    pub(super) fn peek(&self) -> Token {
        self.next
    }

    /// The kind of the token after the next.
    pub(super) fn second(&self) -> Kind {
        self.clone().scan().kind
    }

    pub(super) fn take(&mut self) -> Token {
        self.previous = self.next.span;
        let following = self.scan();
        std::mem::replace(&mut self.next, following)
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.next.kind == kind;
        if found {
            self.take();
        }
        found
    }

    pub(super) fn expect(&mut self, kind: Kind, wanted: &'static str) -> Result<Span, ReadError> {
        if self.next.kind == kind { Ok(self.take().span) } else { Err(self.expected(wanted)) }
    }

    pub(super) fn expected(&self, wanted: &'static str) -> ReadError {
        let found = (self.next.kind != Kind::End).then(|| self.raw(self.next.span).to_owned());
        Problem::Expected(wanted, found).at(self.next.span.range())
    }

    fn scan(&mut self) -> Token {
        let Some(c) = self.scanner.peek() else {
            let end = self.next.span.end;
            return Token { kind: Kind::End, span: Span { start: end, end } };
        };
        let rest = self.scanner.rest();
        let single = |kind: Kind| (kind, c.len_utf8());
        let (kind, length) = match c {
            '(' => single(Kind::Open),
            ')' => single(Kind::Close),
            '.' => single(Kind::Dot),
            ';' => single(Kind::Semicolon),
            '-' | '=' if rest[1..].starts_with('>') => (Kind::Arrow, 2),
            ':' if rest[1..].starts_with('=') => (Kind::Equals, 2),
            ':' => single(Kind::Colon),
            '=' | '≔' => single(Kind::Equals),
            '→' | '⟶' | '⇒' => single(Kind::Arrow),
            '↦' | '⟼' => single(Kind::MapsTo),
            _ if is_lambda(c) => single(Kind::Lambda),
            _ if is_name_char(c) => (Kind::Word, word_length(rest)),
            _ => single(Kind::Unknown),
        };
        Token { kind, span: Span::new(self.scanner.advance(length)) }
    }

    pub(super) fn raw(&self, span: Span) -> &'a str {
        &self.scanner.source()[span.range()]
    }

    /// A word as it would be typed: `𝑥₁′` is `x1'`.
    pub(super) fn word(&self, span: Span) -> Cow<'a, str> {
        let raw = self.raw(span);
        if raw.is_ascii() {
            return Cow::Borrowed(raw);
        }
        let plain = |c: char| if is_prime(c) { '\'' } else { c };
        Cow::Owned(raw.nfkc().map(plain).collect())
    }

    /// A word's letters, each with the digits, accents and primes that follow it.
    pub(super) fn letters(&self, word: Span) -> impl Iterator<Item = Span> + use<'a> {
        let follows = |c: char| c.is_numeric() || is_prime(c) || is_combining_mark(c) || c == '*';
        let starts = self.raw(word).char_indices().skip(1).filter(move |&(_, c)| !follows(c));
        let ends = starts.map(move |(offset, _)| word.start + offset as u32).chain([word.end]);
        ends.scan(word.start, |start, end| Some(Span { start: std::mem::replace(start, end), end }))
    }

    /// How far the next token is indented, if it is the first on its line.
    pub(super) fn indent(&self) -> Option<usize> {
        let gap = self.raw(Span { start: self.previous.end, end: self.next.span.start });
        let line = gap.rsplit(is_line_end).next()?;
        let is_first = line.len() < gap.len() || self.previous.end == 0;
        is_first.then(|| line.chars().filter(|c| c.is_whitespace()).count())
    }
}

fn word_length(text: &str) -> usize {
    let mut before = ' ';
    let ends = |c: char| {
        let continues = is_name_char(c) || is_prime(c) || (c == '*' && before == 'B');
        before = c;
        !continues
    };
    text.find(ends).unwrap_or(text.len())
}
