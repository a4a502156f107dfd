//! A term with a place in it, which moves from one redex to the next.
//!
//! The tokens lie in two stacks that meet at the place, so a step costs the size of its redex,
//! whatever the size of the term.

use rustc_hash::FxHashMap;

use super::tokens::{Token, extent, right_side, substitute, uses};
use super::{NODES_PER_STEP, Rule, Strategy};
use crate::term::{Atom, Budget, Combinator, Exhausted, Index, Meter, Term};

/// An ancestor of the place: where it starts, and which of its children holds the place.
#[derive(Clone, Copy, Debug)]
struct Frame {
    start: usize,
    child: Child,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Child {
    Body,
    Fun,
    /// With what the function part still lacks.
    Arg(Option<Lack>),
}

/// A subterm becomes a redex of `rule` once it is given this many more arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Lack {
    rule: Rule,
    arguments: u64,
}

impl Lack {
    fn of(head: Token) -> Option<Lack> {
        match head {
            Token::Lam(_) => Some(Lack { rule: Rule::Beta, arguments: 1 }),
            Token::Atom(Atom::Combinator(combinator)) => {
                Some(Lack { rule: Rule::Combinator(combinator), arguments: combinator.arity() })
            }
            _ => None,
        }
    }

    /// `X X X` is K, and `X (X X)` is S.
    fn of_x_tree(tree: &[Token]) -> Option<Lack> {
        let combinator = match tree {
            [Token::App, Token::App, X, X, X] => Combinator::K,
            [Token::App, X, Token::App, X, X] => Combinator::S,
            _ => return None,
        };
        Lack::of(Token::Atom(Atom::Combinator(combinator)))
    }
}

const X: Token = Token::Atom(Atom::Combinator(Combinator::X));

#[derive(Clone, Debug, Default)]
pub(super) struct Cursor {
    behind: Vec<Token>,
    /// Reversed: the next token is last.
    ahead: Vec<Token>,
    frames: Vec<Frame>,
    right_sides: FxHashMap<Combinator, Vec<Token>>,
    /// Whether X has no rule of its own, and the trees that spell K and S have theirs.
    is_x_tree: bool,
}

impl Cursor {
    pub(super) fn new(term: &Term, strategy: Strategy) -> Cursor {
        let ahead: Vec<Token> = term.nodes().iter().rev().map(|&node| Token::of(node)).collect();
        let is_x_tree = strategy == Strategy::Innermost
            && ahead.iter().all(|token| matches!(*token, Token::App | X));
        Cursor { ahead, is_x_tree, ..Cursor::default() }
    }

    pub(super) fn position(&self) -> usize {
        self.behind.len()
    }

    pub(super) fn len(&self) -> usize {
        self.behind.len() + self.ahead.len()
    }

    pub(super) fn tokens(&self) -> impl Iterator<Item = Token> {
        self.behind.iter().chain(self.ahead.iter().rev()).copied()
    }

    /// Whether term and place are the same. It looks near the place first, where changes are.
    pub(super) fn same_state(&self, other: &Cursor) -> bool {
        let same = |ours: &[Token], theirs: &[Token]| {
            ours.iter().rev().zip(theirs.iter().rev()).all(|(a, b)| a.alpha_eq(*b))
        };
        (self.len(), self.position()) == (other.len(), other.position())
            && same(&self.ahead, &other.ahead)
            && same(&self.behind, &other.behind)
    }

    /// Moves back to the start of an ancestor, or of the subterm just passed.
    pub(super) fn rewind(&mut self, start: usize) {
        self.ahead.extend(self.behind.drain(start..).rev());
        while self.frames.pop_if(|frame| frame.start >= start).is_some() {}
    }

    /// Moves on to the next redex. Eta redexes are sought only with a meter, which pays for the
    /// search, and then the term must have no other kind.
    pub(super) fn seek(
        &mut self,
        strategy: Strategy,
        mut eta: Option<&mut Meter<'_>>,
    ) -> Result<Option<Rule>, Exhausted> {
        while let Some(&token) = self.ahead.last() {
            let start = self.position();
            let lack = Lack::of(token).filter(|_| !self.is_x_tree);
            let is_argument =
                matches!(self.frames.last(), Some(Frame { child: Child::Arg(_), .. }));
            if let Some(Lack { rule, arguments }) = lack.filter(|_| !strategy.is_innermost())
                && self.is_applied_to(arguments)
            {
                self.rewind(start - arguments as usize);
                return Ok(Some(rule));
            }
            let child = match token {
                _ if is_argument && !strategy.enters_arguments() => None,
                Token::Lam(_) if strategy.enters_lambdas() => Some(Child::Body),
                Token::App => Some(Child::Fun),
                _ => None,
            };
            if let Some(child) = child {
                self.pass(1);
                self.frames.push(Frame { start, child });
            } else {
                self.pass(extent(self.ahead.iter().rev()));
                if let (Some(meter), Some(start)) = (&mut eta, self.eta_candidate()) {
                    let fun = &self.behind[start + 2..self.position() - 1];
                    meter.spend((fun.len() / NODES_PER_STEP) as u64)?;
                    if uses(fun) == 0 {
                        self.rewind(start);
                        return Ok(Some(Rule::Eta));
                    }
                }
                if let Some(rule) = self.leave(lack) {
                    return Ok(Some(rule));
                }
            }
        }
        Ok(None)
    }

    fn pass(&mut self, tokens: usize) {
        self.behind.extend(self.ahead.drain(self.ahead.len() - tokens..).rev());
    }

    fn is_applied_to(&self, arguments: u64) -> bool {
        let spine = self.behind.iter().rev().take_while(|&&token| token == Token::App);
        spine.take(arguments as usize).count() as u64 == arguments
    }

    /// Where `λ. M 0` starts, if the token just passed is its `0`.
    fn eta_candidate(&self) -> Option<usize> {
        let [.., Frame { start, child: Child::Body }, Frame { child: Child::Arg(_), .. }] =
            self.frames[..]
        else {
            return None;
        };
        (self.behind.last() == Some(&Token::Var(Index(0)))).then_some(start)
    }

    /// Leaves each ancestor that ends here, unless it is a redex.
    fn leave(&mut self, mut lack: Option<Lack>) -> Option<Rule> {
        loop {
            let Frame { start, child } = self.frames.pop()?;
            lack = match child {
                Child::Fun => {
                    self.frames.push(Frame { start, child: Child::Arg(lack) });
                    return None;
                }
                Child::Body => Lack::of(self.behind[start]),
                Child::Arg(Some(Lack { rule, arguments: 1 })) => {
                    self.rewind(start);
                    return Some(rule);
                }
                Child::Arg(None) if self.is_x_tree => Lack::of_x_tree(&self.behind[start..]),
                Child::Arg(fun) => fun.map(|fun| Lack { arguments: fun.arguments - 1, ..fun }),
            };
        }
    }

    /// Contracts the redex at the place, and tells how many tokens were read and written.
    pub(super) fn contract(&mut self, rule: Rule, budget: &Budget) -> Result<usize, Exhausted> {
        let start = self.ahead.len() - extent(self.ahead.iter().rev());
        let redex: Vec<Token> = self.ahead[start..].iter().rev().copied().collect();
        let rest = (self.len() - redex.len()) as u64;
        let make_room = |tokens: usize| {
            budget.check_size(rest + tokens as u64)?;
            // The term, an earlier one for finding loops, and the contractum.
            budget.check_memory((rest + tokens as u64) * 3 * size_of::<Token>() as u64)?;
            Ok(Vec::<Token>::with_capacity(tokens))
        };
        let mut contractum;
        match rule {
            Rule::Beta => {
                let (body, arg) = redex[2..].split_at(extent(redex[2..].iter()));
                contractum = make_room(body.len() + uses(body) * (arg.len() - 1))?;
                substitute(body, arg, &mut contractum);
            }
            Rule::Eta => {
                contractum = Vec::new();
                substitute(&redex[2..redex.len() - 1], &[], &mut contractum);
            }
            Rule::Combinator(combinator) => {
                let spine = split_terms(&redex[combinator.arity() as usize..]);
                let side = self.right_sides.entry(combinator);
                let parts =
                    side.or_insert_with(|| right_side(combinator)).iter().map(
                        |token| match token {
                            Token::Var(Index(argument)) => spine[1 + *argument as usize],
                            _ => std::slice::from_ref(token),
                        },
                    );
                contractum = make_room(parts.clone().map(<[Token]>::len).sum())?;
                parts.for_each(|part| contractum.extend(part));
            }
        }
        self.ahead.truncate(start);
        self.ahead.extend(contractum.iter().rev());
        Ok(redex.len() + contractum.len())
    }
}

fn split_terms(mut tokens: &[Token]) -> Vec<&[Token]> {
    std::iter::from_fn(|| tokens.split_off(..extent(tokens.iter()))).collect()
}
