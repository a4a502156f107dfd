//! One store for binary trees, whatever they stand for.

mod arithmetic;
mod counting;
mod magnitude;
mod readings;
mod terms;

use magnitude::Magnitude;

use crate::term::{Budget, Combinator, Exhausted, Node, NodeId, Sharing};

/// A node, its facts and its place in the hash table, with room for vectors that have just grown.
const BYTES_PER_TREE: u64 = 80;

/// Binary trees, each stored once. One tree is at the same time a natural number, a type over `x`,
/// a term of Rosser's `X`, and the rank of a lambda term.
///
/// | Tree | Number | Type | X term |
/// |---|---|---|---|
/// | leaf | 0 | `x` | `X` |
/// | `(i, j)` | `j`, then `i + 1` binary digits unlike its last | `i -> j` | `i j` |
///
/// Arithmetic works on the trees, so a tower of exponents takes a node for each storey.
///
/// ```
/// use lamski::Budget;
/// use lamski::rank::{Forest, Tree};
///
/// let (budget, mut forest) = (Budget::default(), Forest::new());
/// let four = forest.number(&4u32.into(), &budget)?;
/// assert_eq!(forest.to_type(four).to_string(), "(x -> x) -> x -> x");
///
/// // 2^(2^(2^…)) - 1, a thousand storeys high.
/// let tower = (0..1000).fold(four, |tree, _| forest.node(tree, Tree::LEAF));
/// let next = forest.successor(tower);
/// assert!(forest.is_odd(tower) && !forest.is_odd(next));
/// assert!(forest.compare(tower, next, &budget)?.is_lt());
/// # Ok::<(), lamski::Exhausted>(())
/// ```
#[derive(Clone, Debug)]
pub struct Forest {
    nodes: Sharing,
    facts: Vec<Facts>,
}

/// A tree in a [`Forest`]. Two are equal exactly when they have the same shape.
///
/// It has a meaning only in the forest that made it; another may panic on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tree(NodeId);

#[derive(Clone, Copy, Debug)]
struct Facts {
    size: u64,
    magnitude: Magnitude,
    /// The successor and the predecessor. Until one is known, it is the tree itself.
    neighbours: [Tree; 2],
    is_odd: bool,
}

impl Tree {
    /// The leaf of every forest: 0, `x` and `X`.
    pub const LEAF: Tree = Tree(NodeId(0));
}

impl Default for Forest {
    fn default() -> Forest {
        let mut nodes = Sharing::default();
        nodes.intern(Node::combinator(Combinator::X));
        let leaf = Facts {
            size: 0,
            magnitude: Magnitude::ZERO,
            neighbours: [Tree::LEAF; 2],
            is_odd: false,
        };
        Forest { nodes, facts: vec![leaf] }
    }
}

impl Forest {
    /// A forest with nothing but the leaf.
    pub fn new() -> Forest {
        Forest::default()
    }

    /// The tree with these children, in constant time.
    pub fn node(&mut self, left: Tree, right: Tree) -> Tree {
        let (head, tail) = (self.facts(left), self.facts(right));
        let tree = Tree(self.nodes.intern(Node::App(left.0, right.0)));
        if tree.0.position() == self.facts.len() {
            self.facts.push(Facts {
                size: head.size.saturating_add(tail.size).saturating_add(1),
                magnitude: Magnitude::of_node(head.magnitude, tail.magnitude),
                neighbours: [tree; 2],
                is_odd: !tail.is_odd,
            });
        }
        tree
    }

    /// The left and right children, unless the tree is the leaf.
    pub fn children(&self, tree: Tree) -> Option<(Tree, Tree)> {
        match self.nodes.node(tree.0) {
            Node::App(left, right) => Some((Tree(left), Tree(right))),
            _ => None,
        }
    }

    /// The number of inner nodes that the tree has when written out, or `u64::MAX` if it has more.
    pub fn size(&self, tree: Tree) -> u64 {
        self.facts(tree).size
    }

    /// Whether the tree is an odd number, in constant time.
    pub fn is_odd(&self, tree: Tree) -> bool {
        self.facts(tree).is_odd
    }

    /// How many distinct trees are stored, subtrees included. Each takes the same room.
    pub fn stored(&self) -> usize {
        self.facts.len()
    }

    /// Whether the forest, and `more` bytes beside it, fit the budget.
    pub(crate) fn check_memory(&self, more: usize, budget: &Budget) -> Result<(), Exhausted> {
        budget.check_memory(self.stored() as u64 * BYTES_PER_TREE + more as u64)
    }

    fn facts(&self, tree: Tree) -> Facts {
        self.facts[tree.0.position()]
    }
}
