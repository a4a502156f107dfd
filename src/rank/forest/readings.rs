//! A tree as a number, a type, a term of `X`, and a word of parentheses.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Forest, Tree};
use crate::rank::numbers::check_bits;
use crate::rank::parentheses::Symbol;
use crate::rank::{Parentheses, RankError};
use crate::term::{
    Budget, Combinator, Exhausted, Graph, Layer, Names, Node, Term, Type, TypeBuilder, TypeId,
    TypeLayer, Writer,
};

impl Forest {
    /// The tree of a number, in time linear in its bits.
    pub fn number(&mut self, number: &BigUint, budget: &Budget) -> Result<Tree, Exhausted> {
        budget.check_size(number.bits())?;
        let (mut tree, mut above) = (Tree::LEAF, number.bits());
        for position in (0..number.bits()).rev() {
            if position == 0 || number.bit(position - 1) != number.bit(position) {
                let block = self.small(above - position - 1);
                (tree, above) = (self.node(block, tree), position);
                self.check_memory(0, budget)?;
            }
        }
        Ok(tree)
    }

    /// The tree of a machine word. The recursion is on the lengths of blocks, so at most five deep.
    pub(super) fn small(&mut self, value: u64) -> Tree {
        let (mut tree, mut bits) = (Tree::LEAF, u64::BITS - value.leading_zeros());
        while bits > 0 {
            let unread = value << (u64::BITS - bits);
            let length = unread.leading_ones().max(unread.leading_zeros()).min(bits);
            let block = self.small(u64::from(length - 1));
            (tree, bits) = (self.node(block, tree), bits - length);
        }
        tree
    }

    /// The number of a tree. One that the budget cannot hold is refused in constant time.
    pub fn to_number(&self, mut tree: Tree, budget: &Budget) -> Result<BigUint, RankError> {
        let bits = |tree: Tree| self.facts(tree).magnitude.bits().ok_or(RankError::Tower);
        let total = bits(tree)?;
        check_bits(total, budget)?;
        let mut words = vec![0u32; total.div_ceil(32) as usize];
        while let Some((_, above)) = self.children(tree) {
            if self.is_odd(tree) {
                for position in total - bits(tree)?..total - bits(above)? {
                    words[(position / 32) as usize] |= 1 << (position % 32);
                }
            }
            tree = above;
        }
        Ok(BigUint::new(words))
    }

    /// The tree of a type, in which every variable is a leaf.
    pub fn shape_of_type(&mut self, ty: &Type) -> Tree {
        ty.fold(|layer| match layer {
            TypeLayer::Var(_) => Tree::LEAF,
            TypeLayer::Arrow(from, to) => self.node(from, to),
        })
    }

    /// The type over `x` of this shape. It shares what the tree shares.
    pub fn to_type(&self, tree: Tree) -> Type {
        let mut build = TypeBuilder::default();
        let mut built: FxHashMap<Tree, TypeId> = FxHashMap::default();
        built.insert(Tree::LEAF, build.var("x"));
        let mut pending = vec![tree];
        while let Some(&next) = pending.last() {
            match self.children(next).filter(|_| !built.contains_key(&next)) {
                None => drop(pending.pop()),
                Some((left, right)) => match (built.get(&left), built.get(&right)) {
                    (Some(&from), Some(&to)) => drop(built.insert(next, build.arrow(from, to))),
                    _ => pending.extend([right, left]),
                },
            }
        }
        build.finish(built[&tree])
    }

    /// The tree of a term, if it is made of `X` and applications alone.
    pub fn x_term(&mut self, term: &Term) -> Option<Tree> {
        term.fold(|layer: Layer<'_, Option<Tree>>| match layer {
            Layer::Combinator(Combinator::X) => Some(Tree::LEAF),
            Layer::App(fun, arg) => Some(self.node(fun?, arg?)),
            _ => None,
        })
    }

    /// The term of `X` with this shape.
    pub fn to_x_term(&self, tree: Tree, budget: &Budget) -> Result<Term, Exhausted> {
        let mut writer = Writer::default();
        self.write_out(tree, budget, |node| writer.push(node))?;
        Ok(writer.finish())
    }

    /// The tree of a word.
    pub fn unpack(&mut self, word: &Parentheses) -> Tree {
        // Read backwards, prefix order puts children first.
        let mut done: Vec<Tree> = Vec::new();
        for symbol in word.symbols().rev() {
            let children = if symbol == Symbol::Fork { done.pop().zip(done.pop()) } else { None };
            done.push(children.map_or(Tree::LEAF, |(left, right)| self.node(left, right)));
        }
        done[0]
    }

    /// The succinct form of a tree.
    pub fn to_parentheses(&self, tree: Tree, budget: &Budget) -> Result<Parentheses, Exhausted> {
        let mut word = Parentheses::opened();
        let symbol = |node| if matches!(node, Node::App(..)) { Symbol::Fork } else { Symbol::Leaf };
        self.write_out(tree, budget, |node| word.push(symbol(node)))?;
        Ok(word)
    }

    /// Gives `write` each node of the unshared tree in prefix order, if the budget allows so many.
    fn write_out(
        &self,
        tree: Tree,
        budget: &Budget,
        write: impl FnMut(Node),
    ) -> Result<(), Exhausted> {
        budget.check_size(self.size(tree).saturating_mul(2).saturating_add(1))?;
        let graph = Graph { nodes: self.nodes.nodes(), names: &Names::default(), root: tree.0 };
        graph.walk().map(|(_, node)| node).for_each(write);
        Ok(())
    }
}
