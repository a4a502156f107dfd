//! The Prolog notations of Tarau's "A Logic Programming Playground for Lambda Terms, Combinators,
//! Types and Tree-based Arithmetic Computations".

use super::error::Problem;
use super::scanner::{Scanner, small_number};
use super::{Format, ReadError};
use crate::term::{
    Atom, Budget, Builder, Combinator, Index, Node, Part, Phase, Role, Term, Writer, footprint,
    is_name_char,
};

/// A combinator as a Prolog atom: `s`, `s2`, `s_prime`, `b_star`.
pub(super) fn lower_case(combinator: Combinator) -> String {
    combinator.to_string().to_lowercase().replace('\'', "_prime").replace('*', "_star")
}

fn from_lower_case(word: &str) -> Option<Combinator> {
    let upper = word.replace("_prime", "'").replace("_star", "*").to_uppercase();
    let found = if upper == "X" { Combinator::X } else { *Combinator::split(&upper)?.first()? };
    (lower_case(found) == word).then_some(found)
}

fn expect(scanner: &mut Scanner<'_>, mark: char) -> Result<(), ReadError> {
    let wanted = match mark {
        '(' => "`(`",
        ')' => "`)`",
        _ => "`,`",
    };
    if scanner.eat(mark) { Ok(()) } else { Err(scanner.expected(wanted)) }
}

fn number(scanner: &mut Scanner<'_>) -> Result<u32, ReadError> {
    match scanner.run(|c| c.is_ascii_digit()) {
        "" => Err(scanner.expected("a number")),
        digits => small_number(digits, scanner.position() - digits.len()..scanner.position()),
    }
}

fn end(scanner: &mut Scanner<'_>) -> Result<(), ReadError> {
    scanner.eat('.');
    scanner.expect_end()
}

/// What waits for the term being read.
enum Frame {
    Bracket,
    Lam,
    Fun,
    Arg(Part),
    /// The left of a `*`.
    Star(Part),
}

pub(super) fn read(source: &str, budget: &Budget) -> Result<Term, ReadError> {
    let scanner = &mut Scanner::new(source, Format::Prolog);
    let mut build = Builder::new();
    let mut frames: Vec<Frame> = Vec::new();
    loop {
        budget.check_size(build.len() as u64)?;
        budget.check_memory(footprint(&frames) + build.footprint())?;
        let Some(mut term) = open(scanner, &mut build, &mut frames, budget)? else { continue };
        loop {
            if let Some(Frame::Star(fun)) = frames.pop_if(|frame| matches!(frame, Frame::Star(_))) {
                term = build.app(fun, term);
            }
            if scanner.eat('*') {
                frames.push(Frame::Star(term));
                break;
            }
            term = match frames.pop() {
                None => return end(scanner).and_then(|()| Ok(build.finish(term, budget)?)),
                Some(Frame::Fun) => {
                    expect(scanner, ',')?;
                    frames.push(Frame::Arg(term));
                    break;
                }
                Some(Frame::Lam) => build.lam(term),
                Some(Frame::Arg(fun) | Frame::Star(fun)) => build.app(fun, term),
                Some(Frame::Bracket) => term,
            };
            expect(scanner, ')')?;
        }
    }
}

/// Reads a leaf, or the opening of something larger.
fn open(
    scanner: &mut Scanner<'_>,
    build: &mut Builder,
    frames: &mut Vec<Frame>,
    budget: &Budget,
) -> Result<Option<Part>, ReadError> {
    const WANTED: &str = "`l(`, `a(`, `v(` or a combinator";
    if scanner.eat('(') {
        frames.push(Frame::Bracket);
        return Ok(None);
    }
    let word = scanner.run(|c| c.is_ascii_alphanumeric() || c == '_');
    if let Some(combinator) = from_lower_case(word) {
        budget.check_size(combinator.as_router().map_or(1, |(_, width)| width.into()))?;
        return Ok(Some(build.combinator(combinator)));
    }
    match word {
        "l" | "a" | "v" | "free" => expect(scanner, '(')?,
        "" => return Err(scanner.expected(WANTED)),
        _ => {
            let span = scanner.position() - word.len()..scanner.position();
            return Err(Problem::Expected(WANTED, Some(word.to_owned())).at(span));
        }
    }
    let leaf = match word {
        "v" => build.var(number(scanner)?),
        "free" => free(scanner, build)?,
        _ => {
            frames.push(if word == "l" { Frame::Lam } else { Frame::Fun });
            return Ok(None);
        }
    };
    expect(scanner, ')')?;
    Ok(Some(leaf))
}

/// An atom, quoted or not. Within quotes, a prime is doubled.
fn free(scanner: &mut Scanner<'_>, build: &mut Builder) -> Result<Part, ReadError> {
    let word = scanner.run(is_name_char);
    let quoted = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    let name = quoted.map_or(word.to_owned(), |inner| inner.replace("''", "'"));
    let span = scanner.position() - word.len()..scanner.position();
    build.free(&name).ok_or_else(|| Problem::NotAVariable(name).at(span))
}

/// A term with no lambda and no index is written with `*`.
pub(crate) fn write(term: &Term) -> String {
    let is_de_bruijn = |node: &Node| matches!(node, Node::Lam(..) | Node::Atom(Atom::Outer(_)));
    let starred = !term.nodes().iter().any(is_de_bruijn);
    let mut out = String::new();
    for (phase, place, node) in term.graph().tour() {
        let bracketed = !starred || place.role == Role::Arg;
        if phase == Phase::Leave {
            out.extend(bracketed.then_some(')'));
            continue;
        }
        out.extend((place.role == Role::Arg).then_some(if starred { '*' } else { ',' }));
        match node {
            Node::Lam(..) => out.push_str("l("),
            Node::App(..) if starred => out.extend(bracketed.then_some('(')),
            Node::App(..) => out.push_str("a("),
            _ if let Some(index) = node.index_at(place.depth) => out += &format!("v({index})"),
            Node::Atom(Atom::Combinator(combinator)) => out += &lower_case(combinator),
            Node::Atom(Atom::Free(name)) => {
                out += &format!("free('{}')", term.names().get(name).replace('\'', "''"));
            }
            Node::Var(_) | Node::Atom(Atom::Outer(_)) => {}
        }
    }
    out
}

/// `v(k,i)` is index `i` under `k` lambdas; `a(k,M,N)` is `M N` under `k` lambdas.
pub(super) fn read_compressed(source: &str, budget: &Budget) -> Result<Term, ReadError> {
    let scanner = &mut Scanner::new(source, Format::Compressed);
    let mut writer = Writer::default();
    // For each unfinished application, whether its argument has begun.
    let mut in_argument: Vec<bool> = Vec::new();
    while !writer.is_complete() {
        let is_app = scanner.eat('a');
        if !is_app && !scanner.eat('v') {
            return Err(scanner.expected("`a(` or `v(`"));
        }
        expect(scanner, '(')?;
        let lambdas = number(scanner)?;
        expect(scanner, ',')?;
        budget.check_size(writer.len() as u64 + u64::from(lambdas) + 1)?;
        (0..lambdas).for_each(|_| writer.lam(None));
        if is_app {
            writer.app();
            in_argument.push(false);
            continue;
        }
        writer.var(Index(number(scanner)?));
        expect(scanner, ')')?;
        while in_argument.pop_if(|begun| *begun).is_some() {
            expect(scanner, ')')?;
        }
        if let Some(begun) = in_argument.last_mut() {
            *begun = true;
            expect(scanner, ',')?;
        }
    }
    end(scanner)?;
    Ok(writer.finish())
}

/// The term must hold no combinator and no named free variable.
pub(crate) fn write_compressed(term: &Term) -> String {
    let mut out = String::new();
    let mut lambdas: u32 = 0;
    for (phase, place, node) in term.graph().tour() {
        if phase == Phase::Leave {
            out.extend(matches!(node, Node::App(..)).then_some(')'));
            continue;
        }
        out.extend((place.role == Role::Arg).then_some(','));
        out += &match node {
            Node::Lam(..) => {
                lambdas += 1;
                continue;
            }
            Node::App(..) => format!("a({lambdas},"),
            _ if let Some(index) = node.index_at(place.depth) => format!("v({lambdas},{index})"),
            Node::Var(_) | Node::Atom(_) => continue,
        };
        lambdas = 0;
    }
    out
}
