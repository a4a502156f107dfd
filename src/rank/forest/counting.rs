//! Successor and predecessor, on trees.
//!
//! A tree lists the blocks of equal binary digits of its number, lowest first, each as its length
//! less one. A step changes at most the lowest three, and the length of just one of them by a step
//! of its own. So the work follows one path down the tree, and each result is remembered.

use super::{Forest, Tree};

const LEAF: Tree = Tree::LEAF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    Up = 0,
    Down = 1,
}

/// The step on a block's length that another step waits for.
type Needed = (Tree, Direction);

impl Forest {
    /// The next number.
    pub fn successor(&mut self, tree: Tree) -> Tree {
        self.step(tree, Direction::Up)
    }

    /// The number before, unless the tree is 0.
    pub fn predecessor(&mut self, tree: Tree) -> Option<Tree> {
        (tree != LEAF).then(|| self.step(tree, Direction::Down))
    }

    fn step(&mut self, tree: Tree, direction: Direction) -> Tree {
        let mut waiting: Vec<Needed> = Vec::new();
        let (mut tree, mut direction) = (tree, direction);
        loop {
            match self.known(tree, direction).or_else(|_| self.attempt(tree, direction)) {
                Ok(result) => {
                    self.facts[tree.0.position()].neighbours[direction as usize] = result;
                    self.facts[result.0.position()].neighbours[1 - direction as usize] = tree;
                    let Some(outer) = waiting.pop() else { return result };
                    (tree, direction) = outer;
                }
                Err(inner) => {
                    waiting.push((tree, direction));
                    (tree, direction) = inner;
                }
            }
        }
    }

    fn known(&self, tree: Tree, direction: Direction) -> Result<Tree, Needed> {
        let neighbour = self.facts(tree).neighbours[direction as usize];
        if neighbour == tree { Err((tree, direction)) } else { Ok(neighbour) }
    }

    fn attempt(&mut self, tree: Tree, direction: Direction) -> Result<Tree, Needed> {
        let carries = self.is_odd(tree) == (direction == Direction::Up);
        let one = self.node(LEAF, LEAF);
        Ok(match self.children(tree) {
            None => one,
            Some(_) if tree == one && direction == Direction::Down => LEAF,
            // 2ⁿ - 1 and 2ⁿ.
            Some((block, LEAF)) if carries => self.node(block, one),
            Some((block, rest)) if carries && rest == one => self.node(block, LEAF),
            // The carry flips the whole lowest block, and the next digit.
            Some((block, rest)) if carries => {
                let rest = self.flip_lowest_digit(rest)?;
                self.node(block, rest)
            }
            Some(_) => self.flip_lowest_digit(tree)?,
        })
    }

    /// The number must be at least 2.
    fn flip_lowest_digit(&mut self, tree: Tree) -> Result<Tree, Needed> {
        let (block, rest) = self.children(tree).expect("the number is not 0");
        Ok(match self.children(rest) {
            // The digit was a block of its own, and now joins the next.
            Some((next, above)) if block == LEAF => {
                let longer = self.known(next, Direction::Up)?;
                self.node(longer, above)
            }
            // The digit leaves its block.
            _ => {
                let shorter = self.known(block, Direction::Down)?;
                let above = self.node(shorter, rest);
                self.node(LEAF, above)
            }
        })
    }
}
