//! Tromp's binary lambda calculus: `00` is a lambda, `01` an application, and `n + 1` ones and a
//! zero are index `n`.

use std::ops::Range;

use super::ReadError;
use super::error::Problem;
use super::scanner::Scanner;
use crate::syntax::Format;
use crate::term::{Budget, Index, Node, Term, Writer};

/// A bit, and the bytes that hold it.
type Bit = (bool, Range<usize>);

/// The term, and where the input that follows it begins.
pub(super) fn read_ascii(input: &[u8], budget: &Budget) -> Result<(Term, usize), ReadError> {
    // What follows the term need not be text.
    let text = input.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let mut scanner = Scanner::new(text, Format::Blc);
    let next = || match scanner.peek() {
        Some(digit @ ('0' | '1')) => Ok((digit == '1', scanner.advance(1))),
        None if text.len() < input.len() => Err(Problem::NotUtf8.at(text.len()..text.len() + 1)),
        _ => Err(scanner.expected("a bit")),
    };
    read(next, budget)
}

/// Like [`read_ascii`]. The bits that fill the last byte are ignored.
pub(super) fn read_packed(input: &[u8], budget: &Budget) -> Result<(Term, usize), ReadError> {
    let mut bits = input
        .iter()
        .enumerate()
        .flat_map(|(at, &byte)| (0..8).map(move |bit| (byte & (0x80 >> bit) != 0, at..at + 1)));
    let end = input.len();
    read(|| bits.next().ok_or_else(|| Problem::Expected("a bit", None).at(end..end)), budget)
}

fn read(
    mut next: impl FnMut() -> Result<Bit, ReadError>,
    budget: &Budget,
) -> Result<(Term, usize), ReadError> {
    let mut writer = Writer::default();
    loop {
        budget.check_size(writer.len() as u64 + 1)?;
        let ((is_variable, first), mut last) = (next()?, next()?);
        match (is_variable, last.0) {
            (false, false) => writer.lam(None),
            (false, true) => writer.app(),
            (true, _) => {
                let mut index: u64 = 0;
                while last.0 {
                    index += 1;
                    last = next()?;
                }
                let binders = writer.depth();
                if index >= u64::from(binders) {
                    let problem = Problem::UnboundIndex { index: index + 1, binders };
                    return Err(problem.at(first.start..last.1.end));
                }
                writer.var(Index(index as u32));
            }
        }
        if writer.is_complete() {
            return Ok((writer.finish(), last.1.end));
        }
    }
}

/// How many bits [`write_ascii`] gives. An index is unary, so there may be far more than nodes.
pub(crate) fn length(term: &Term) -> u64 {
    let bits = |node: &Node| if let Node::Var(index) = node { u64::from(index.0) + 2 } else { 2 };
    term.nodes().iter().map(bits).sum()
}

/// The term must be closed and hold no combinator.
pub(crate) fn write_ascii(term: &Term) -> String {
    let mut bits = String::new();
    for node in term.nodes() {
        match node {
            Node::Lam(..) => bits.push_str("00"),
            Node::App(..) => bits.push_str("01"),
            Node::Var(index) => bits.extend((0..=index.0).map(|_| '1').chain(['0'])),
            Node::Atom(_) => debug_assert!(false, "BLC has no atoms"),
        }
    }
    bits
}

/// High bits first, and zeros to fill the last byte.
pub(crate) fn write_packed(term: &Term) -> Vec<u8> {
    let byte = |bits: &[u8]| bits.iter().zip(0..).map(|(bit, at)| (bit & 1) << (7 - at)).sum();
    write_ascii(term).as_bytes().chunks(8).map(byte).collect()
}
