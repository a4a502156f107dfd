//! Terms as strings of tokens in prefix order, and the rules as edits of such strings.

use crate::term::{Atom, Builder, Combinator, Index, Name, Node, NodeId};

/// A node without its links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Var(Index),
    Atom(Atom),
    Lam(Option<Name>),
    App,
}

impl Token {
    pub(super) fn of(node: Node) -> Token {
        match node {
            Node::Var(index) => Token::Var(index),
            Node::Atom(atom) => Token::Atom(atom),
            Node::Lam(name, _) => Token::Lam(name),
            Node::App(..) => Token::App,
        }
    }

    /// The node for a writer, which fills in the links.
    pub(super) fn node(self) -> Node {
        match self {
            Token::Var(index) => Node::Var(index),
            Token::Atom(atom) => Node::Atom(atom),
            Token::Lam(name) => Node::Lam(name, NodeId(0)),
            Token::App => Node::App(NodeId(0), NodeId(0)),
        }
    }

    pub(super) fn alpha_eq(self, other: Token) -> bool {
        self == other || matches!((self, other), (Token::Lam(_), Token::Lam(_)))
    }
}

/// How many of `tokens` make up the term with which they begin.
pub(super) fn extent<'a>(tokens: impl Iterator<Item = &'a Token>) -> usize {
    let mut missing: usize = 1;
    let unfinished = tokens.take_while(|token| {
        match token {
            Token::App => missing += 1,
            Token::Lam(_) => {}
            Token::Var(_) | Token::Atom(_) => missing -= 1,
        }
        missing > 0
    });
    unfinished.count() + 1
}

/// Each token of a term, with the number of binders above it.
fn with_depths(term: &[Token]) -> impl Iterator<Item = (Token, u32)> {
    let mut arguments: Vec<u32> = Vec::new();
    let mut depth: u32 = 0;
    term.iter().map(move |&token| {
        let here = depth;
        match token {
            Token::App => arguments.push(depth),
            Token::Lam(_) => depth += 1,
            Token::Var(_) | Token::Atom(_) => depth = arguments.pop().unwrap_or(0),
        }
        (token, here)
    })
}

/// How often the body of an abstraction uses its variable.
pub(super) fn uses(body: &[Token]) -> usize {
    with_depths(body).filter(|&(token, depth)| token == Token::Var(Index(depth))).count()
}

/// `body[0 := arg]`: the binder is gone, and `arg` is shifted past those it is put under.
pub(super) fn substitute(body: &[Token], arg: &[Token], out: &mut Vec<Token>) {
    for (token, depth) in with_depths(body) {
        match token {
            Token::Var(Index(index)) if index == depth => out.extend(shift(arg, depth)),
            Token::Var(Index(index)) if index > depth => out.push(Token::Var(Index(index - 1))),
            _ => out.push(token),
        }
    }
}

fn shift(term: &[Token], binders: u32) -> impl Iterator<Item = Token> {
    with_depths(term).map(move |(token, depth)| match token {
        Token::Var(Index(index)) if index >= depth => Token::Var(Index(index + binders)),
        _ => token,
    })
}

/// The right-hand side of a combinator's rule. Variable `n` stands for argument `n`.
pub(super) fn right_side(combinator: Combinator) -> Vec<Token> {
    let mut build = Builder::new();
    let root = build.right_side(combinator, 0..);
    build.graph(root).walk().map(|(_, node)| Token::of(node)).collect()
}
