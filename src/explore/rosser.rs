//! Trees of Rosser's `X`, as programs.

use rustc_hash::FxHashMap;

use crate::rank::{self, Forest, Tree};
use crate::term::{Apply, Budget, Combinator, Exhausted, Term};

/// A move looks trees up in tables that can be large.
const STEPS_PER_MOVE: u64 = 4;

/// The normal form of a tree under two rules: that of `K` for `X X X`, and that of `S` for `X (X X)`.
///
/// Reduction is outermost, so it finds the normal form whenever there is one. The lambda term of
/// the result may reduce further: `X X` is normal here.
pub fn evaluate_x(forest: &mut Forest, tree: Tree, budget: &Budget) -> Result<Tree, Exhausted> {
    let mut trees = Spelling(forest);
    let rules = [Combinator::K, Combinator::S].map(|rule| (trees.combinator(rule), rule));
    let mut normal: FxHashMap<Tree, Tree> = FxHashMap::default();
    // The arguments of all the frames, with the next one last.
    let mut args: Vec<Tree> = Vec::new();
    let mut outer: Vec<Frame> = Vec::new();
    let mut frame = Frame { goal: tree, head: Head::Raw(tree), base: 0 };
    let mut meter = budget.meter();
    loop {
        meter.spend(STEPS_PER_MOVE)?;
        let stacks = size_of_val(&args[..]) + size_of_val(&outer[..]);
        trees.0.check_memory(2 * (stacks + normal.len() * size_of::<Frame>()), budget)?;
        let head = match frame.head {
            Head::Normal(head) => head,
            Head::Raw(head) => {
                let children = trees.0.children(head);
                args.extend(children.map(|(_, arg)| arg));
                frame.head = children.map_or(Head::Normal(head), |(fun, _)| Head::Raw(fun));
                continue;
            }
        };
        let waiting = &args[frame.base..];
        let fires = |(tree, rule): &&(Tree, Combinator)| {
            *tree == head && rule.arity() <= waiting.len() as u64
        };
        if let Some(&(_, rule)) = rules.iter().find(fires) {
            let taken: Vec<Tree> = args.drain(args.len() - rule.arity() as usize..).rev().collect();
            frame.head = Head::Raw(rule.contract(&taken, &mut trees));
        } else if let Some(&arg) = waiting.last() {
            match normal.get(&arg) {
                Some(&value) => {
                    args.pop();
                    frame.head = Head::Normal(trees.app(head, value));
                }
                None => {
                    let inner = Frame { goal: arg, head: Head::Raw(arg), base: args.len() };
                    outer.push(std::mem::replace(&mut frame, inner));
                }
            }
        } else {
            normal.insert(frame.goal, head);
            let Some(resumed) = outer.pop() else { return Ok(head) };
            frame = resumed;
        }
    }
}

/// A tree that is being evaluated. It has become `head`, applied to the arguments above `base`.
struct Frame {
    goal: Tree,
    head: Head,
    base: usize,
}

#[derive(Clone, Copy)]
enum Head {
    Raw(Tree),
    /// It grows by one normal argument at a time, and so may turn into `K` or `S`.
    Normal(Tree),
}

/// Builds trees in which `K` is `X X X` and `S` is `X (X X)`.
struct Spelling<'a>(&'a mut Forest);

impl Apply for Spelling<'_> {
    type Value = Tree;

    fn combinator(&mut self, combinator: Combinator) -> Tree {
        let (x, xx) = (Tree::LEAF, self.app(Tree::LEAF, Tree::LEAF));
        if combinator == Combinator::K { self.app(xx, x) } else { self.app(x, xx) }
    }

    fn app(&mut self, fun: Tree, arg: Tree) -> Tree {
        self.0.node(fun, arg)
    }
}

/// The rank of a tree's lambda term: an injection from trees to larger trees.
pub fn inflate_tree(
    forest: &mut Forest,
    tree: Tree,
    budget: &Budget,
) -> Result<Tree, rank::RankError> {
    forest.rank(&forest.to_x_term(tree, budget)?, budget)
}

/// The lambda term of a term's rank, read as a tree of `X`: an injection from terms to larger terms.
pub fn inflate_term(term: &Term, budget: &Budget) -> Result<Term, rank::RankError> {
    let mut forest = Forest::new();
    let tree = forest.rank(term, budget)?;
    Ok(forest.to_x_term(tree, budget)?.expand(budget)?)
}
