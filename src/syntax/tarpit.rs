//! The languages of S and K alone: binary combinatory logic, Unlambda, Iota, Jot, and Lazy K,
//! which mixes the last three with ordinary brackets.

use std::ops::Range;

use super::error::Problem;
use super::scanner::Scanner;
use super::{Format, ReadError};
use crate::term::{Apply, Atom, Budget, Builder, Combinator, Node, Part, Term, Writer, footprint};
use Combinator::{I, K, S};

const UNLAMBDA_EFFECTS: [(char, &str); 9] = [
    ('.', "print"),
    ('r', "print a newline"),
    ('v', "void"),
    ('d', "delay"),
    ('c', "call with current continuation"),
    ('e', "exit"),
    ('@', "read"),
    ('?', "compare character"),
    ('|', "reprint character"),
];

/// The term must be closed and hold only S, K and I. `bcl` and `jot` spell I as `S K K`.
pub(crate) fn write(term: &Term, format: Format) -> String {
    let [app, s, k, i] = match format {
        Format::Bcl => ["1", "01", "00", "11010000"],
        Format::Iota => ["*", "*i*i*i*ii", "*i*i*ii", "*ii"],
        Format::Jot => ["1", "11111000", "11100", "11111110001110011100"],
        _ => ["`", "s", "k", "i"],
    };
    let spell = |node: &Node| match node {
        Node::Atom(Atom::Combinator(S)) => s,
        Node::Atom(Atom::Combinator(K)) => k,
        Node::Atom(Atom::Combinator(I)) => i,
        _ => app,
    };
    term.nodes().iter().map(spell).collect()
}

/// An operand. Iota's `ι = λx. x S K` and the steps from it to K and S are kept apart from other
/// terms, so that what [`write`] gives reads back as the same term.
#[derive(Clone, Copy, Debug)]
enum Value {
    Iota,
    Primitive(Combinator),
    SK,
    Built(Part),
}

enum Token {
    Value(Value),
    /// A prefix application; Iota's star makes an `i` directly under it ι.
    Apply {
        star: bool,
    },
    Open,
    Close,
}

enum Frame {
    Apply {
        star: bool,
        fun: Option<Value>,
    },
    /// A bracket, or the whole of a Lazy K program.
    Sequence {
        open: Range<usize>,
        spine: Option<Value>,
    },
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    format: Format,
    build: Builder,
    frames: Vec<Frame>,
    budget: &'a Budget,
}

pub(super) fn read(source: &str, format: Format, budget: &Budget) -> Result<Term, ReadError> {
    let scanner = Scanner::new(source, format);
    let mut parser = Parser { scanner, format, build: Builder::new(), frames: Vec::new(), budget };
    let value = if format == Format::Jot { parser.jot()? } else { parser.term()? };
    parser.scanner.expect_end()?;
    let root = parser.part(value);
    Ok(parser.build.finish(root, budget)?)
}

impl Parser<'_> {
    fn term(&mut self) -> Result<Value, ReadError> {
        if self.format == Format::LazyK {
            self.frames.push(Frame::Sequence { open: 0..0, spine: None });
        }
        loop {
            self.check_budget()?;
            if let (None, [.., Frame::Sequence { open, spine }]) =
                (self.scanner.peek(), &self.frames[..])
            {
                return match self.frames.len() {
                    1 => Ok(spine.unwrap_or(Value::Primitive(I))),
                    _ => Err(Problem::UnclosedBracket.at(open.clone())),
                };
            }
            let here = self.scanner.position()..self.scanner.position() + 1;
            match self.token()? {
                Token::Apply { star } => self.frames.push(Frame::Apply { star, fun: None }),
                Token::Open => self.frames.push(Frame::Sequence { open: here, spine: None }),
                Token::Close => match self.frames.pop() {
                    Some(Frame::Sequence { spine, .. }) if !self.frames.is_empty() => {
                        self.deliver(spine.unwrap_or(Value::Primitive(I)));
                    }
                    Some(Frame::Apply { .. }) => {
                        return Err(Problem::Expected("an operand", Some(")".into())).at(here));
                    }
                    _ => return Err(Problem::UnopenedBracket.at(here)),
                },
                Token::Value(value) => {
                    if let Some(whole) = self.deliver(value) {
                        return Ok(whole);
                    }
                }
            }
        }
    }

    fn check_budget(&self) -> Result<(), ReadError> {
        Ok(self.budget.check_memory(footprint(&self.frames) + self.build.footprint())?)
    }

    /// Hands a finished operand to the frames that wait for it, or back if none is left.
    fn deliver(&mut self, mut value: Value) -> Option<Value> {
        loop {
            match self.frames.pop() {
                None => return Some(value),
                Some(Frame::Apply { fun: Some(fun), .. }) => value = self.apply(fun, value),
                Some(Frame::Apply { star, fun: None }) => {
                    self.frames.push(Frame::Apply { star, fun: Some(value) });
                    return None;
                }
                Some(Frame::Sequence { open, spine }) => {
                    let spine = Some(spine.map_or(value, |fun| self.apply(fun, value)));
                    self.frames.push(Frame::Sequence { open, spine });
                    return None;
                }
            }
        }
    }

    fn token(&mut self) -> Result<Token, ReadError> {
        use Format::{Bcl, Iota, LazyK, Unlambda};
        let primitive = |combinator: Combinator| Token::Value(Value::Primitive(combinator));
        let under_star = matches!(self.frames.last(), Some(Frame::Apply { star: true, .. }));
        let Some(c) = self.scanner.peek() else { return Err(self.scanner.expected("an operand")) };
        let token = match (self.format, c) {
            (Bcl, '1') | (LazyK | Unlambda, '`') => Token::Apply { star: false },
            (Bcl, '0') => {
                self.scanner.advance(1);
                match self.scanner.peek() {
                    Some('0') => primitive(K),
                    Some('1') => primitive(S),
                    _ => return Err(self.scanner.expected("a bit")),
                }
            }
            (Iota | LazyK, '*') => Token::Apply { star: true },
            (Iota, 'i' | 'ι') => Token::Value(Value::Iota),
            (LazyK, 'i') if under_star => Token::Value(Value::Iota),
            (LazyK | Unlambda, 's' | 'S') => primitive(S),
            (LazyK | Unlambda, 'k' | 'K') => primitive(K),
            (LazyK | Unlambda, 'i' | 'I') => primitive(I),
            (LazyK, '(') => Token::Open,
            (LazyK, ')') => Token::Close,
            (LazyK, '0' | '1') => return Ok(Token::Value(self.jot()?)),
            _ => return Err(self.stray(c)),
        };
        self.scanner.advance(c.len_utf8());
        Ok(token)
    }

    fn stray(&mut self, c: char) -> ReadError {
        let effect = UNLAMBDA_EFFECTS.iter().find(|effect| effect.0 == c.to_ascii_lowercase());
        match (self.format, effect) {
            (Format::Unlambda, Some(&(operator, name))) => {
                Problem::Effect(operator, name).at(self.scanner.advance(1))
            }
            (Format::Bcl, _) => self.scanner.expected("a bit"),
            (Format::Iota, _) => self.scanner.expected("`*` or `i`"),
            _ => self.scanner.expected("s, k, i or an application"),
        }
    }

    fn apply(&mut self, fun: Value, arg: Value) -> Value {
        match (fun, arg) {
            (Value::Iota, Value::Iota) => Value::Primitive(I),
            (Value::Iota, Value::Primitive(I)) => Value::SK,
            (Value::Iota, Value::SK) => Value::Primitive(K),
            (Value::Iota, Value::Primitive(K)) => Value::Primitive(S),
            (Value::Iota, _) => {
                let with_s = self.apply(arg, Value::Primitive(S));
                self.apply(with_s, Value::Primitive(K))
            }
            _ => {
                let (fun, arg) = (self.part(fun), self.part(arg));
                Value::Built(self.build.app(fun, arg))
            }
        }
    }

    fn part(&mut self, value: Value) -> Part {
        let build = &mut self.build;
        match value {
            Value::Built(part) => part,
            Value::Primitive(combinator) => build.combinator(combinator),
            Value::SK => {
                let k = build.combinator(K);
                build.call(S, &[k])
            }
            // ι = S (S I (K S)) (K K)
            Value::Iota => {
                let [s, k, i] = [S, K, I].map(|combinator| build.combinator(combinator));
                let (k_s, k_k) = (build.app(k, s), build.app(k, k));
                let left = build.spine(s, &[i, k_s]);
                build.spine(s, &[left, k_k])
            }
        }
    }

    /// A run of bits, which may span blanks: `[] = I`, `[w0] = [w] S K`, `[w1] = S (K [w])`.
    fn jot(&mut self) -> Result<Value, ReadError> {
        let mut bits = String::new();
        while let run @ [_, ..] = self.scanner.run(|c| matches!(c, '0' | '1')).as_bytes() {
            bits.extend(run.iter().map(|&bit| char::from(bit)));
        }
        if self.format == Format::Jot && self.scanner.peek().is_some() {
            return Err(self.scanner.expected("a bit"));
        }
        if let Some(term) = decode_jot(&bits, self.budget)? {
            return Ok(Value::Built(self.build.embed(&term)));
        }
        let [s, k, mut term] = [S, K, I].map(|combinator| self.build.combinator(combinator));
        for bit in bits.chars() {
            self.check_budget()?;
            term = if bit == '0' {
                self.build.spine(term, &[s, k])
            } else {
                let constant = self.build.app(k, term);
                self.build.app(s, constant)
            };
        }
        Ok(Value::Built(term))
    }
}

/// The term that [`write`] spells with exactly these bits, if there is one.
fn decode_jot(mut bits: &str, budget: &Budget) -> Result<Option<Term>, ReadError> {
    let mut writer = Writer::default();
    while !writer.is_complete() {
        let zeros = bits.trim_start_matches('1');
        let rest = zeros.trim_start_matches('0');
        let (combinator, own_ones) = match zeros.len() - rest.len() {
            2 => (K, 3),
            3 => (S, 5),
            _ => return Ok(None),
        };
        let Some(apps) = (bits.len() - zeros.len()).checked_sub(own_ones) else { return Ok(None) };
        budget.check_size((writer.len() + apps + 1) as u64)?;
        (0..apps).for_each(|_| writer.app());
        writer.atom(Atom::Combinator(combinator));
        bits = rest;
    }
    Ok(bits.is_empty().then(|| writer.finish()))
}
