//! A typing: a type, and a type for each of some variables, all of which are used.
//!
//! Typings are only ever asked whether they unify. So a key forgets all that cannot matter to
//! that: the names of unknowns, the order of the variables, and any arrow between two unknowns
//! that occur nowhere else, which fits whatever a lone unknown fits.

use std::ops::Deref;

use super::types::{CELLS, Ty, Types, slot};
use crate::term::{Exhausted, Fixed};

/// More than any term that can be counted has.
pub(super) const MOST_VARIABLES: usize = 31;

/// In a key, after a header of two counts, types are written in postfix. Any other byte repeats the
/// node with that number.
const NEW_UNKNOWN: u8 = 255;
const NEW_ARROW: u8 = 254;

/// The types of some variables.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Variables {
    types: [Ty; MOST_VARIABLES + 1],
    len: usize,
}

impl Variables {
    #[inline]
    pub(super) fn push(&mut self, ty: Ty) {
        self.types[self.len] = ty;
        self.len += 1;
    }

    /// All but those whose bits are set.
    #[inline]
    pub(super) fn without(&self, dropped: u32) -> Variables {
        let mut kept = Variables::default();
        for (position, &ty) in self.iter().enumerate() {
            if dropped >> position & 1 == 0 {
                kept.push(ty);
            }
        }
        kept
    }
}

impl Deref for Variables {
    type Target = [Ty];

    #[inline]
    fn deref(&self) -> &[Ty] {
        &self.types[..self.len]
    }
}

/// How many variables a key has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Arity {
    /// Those whose types are constrained.
    pub(super) tied: u8,
    /// Those whose types are lone unknowns, and so are interchangeable.
    pub(super) loose: u8,
}

impl Arity {
    pub(super) fn of(key: &[u8]) -> Arity {
        Arity { tied: key[0], loose: key[1] }
    }

    pub(super) fn total(self) -> usize {
        usize::from(self.tied + self.loose)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Typing {
    pub(super) ty: Ty,
    /// The loose ones are last.
    pub(super) variables: Variables,
    pub(super) tied: usize,
}

impl Typing {
    /// A copy of a key, with fresh unknowns.
    #[inline]
    pub(super) fn load(key: &[u8], types: &mut Types) -> Typing {
        let (arity, first) = (Arity::of(key), types.len() as Ty);
        let (mut stack, mut height) = ([0; 256], 0u8);
        for &byte in &key[2..] {
            let ty = match byte {
                NEW_UNKNOWN => types.unknown(),
                NEW_ARROW => {
                    height -= 2;
                    types.arrow(stack[usize::from(height)], stack[usize::from(height) + 1])
                }
                number => first + Ty::from(number),
            };
            stack[usize::from(height)] = ty;
            height += 1;
        }
        let mut variables = Variables::default();
        stack[1..height.into()].iter().for_each(|&ty| variables.push(ty));
        (0..arity.loose).for_each(|_| variables.push(types.unknown()));
        Typing { ty: stack[0], variables, tied: arity.tied.into() }
    }
}

/// A distinct subtype of the typing that is being written.
#[derive(Clone, Copy, Debug, Default)]
struct Node {
    sides: Option<(Ty, Ty)>,
    /// How many arrows and roots point here.
    uses: u16,
    /// A digest of its place in the typing that does not depend on the order of the variables.
    digest: u32,
    /// Its number in the key, once it is written.
    number: Option<u8>,
}

/// Writes keys. Equal keys mean interchangeable typings; the converse holds nearly always.
#[derive(Clone, Debug)]
pub(super) struct KeyWriter {
    /// Children precede parents.
    nodes: Vec<Node>,
    /// The node of each cell that has been met.
    met: [Option<Ty>; CELLS],
    key: Vec<u8>,
    written: u8,
}

impl KeyWriter {
    pub(super) fn new() -> KeyWriter {
        KeyWriter { nodes: Vec::new(), met: [None; CELLS], key: Vec::new(), written: 0 }
    }

    pub(super) fn write(
        &mut self,
        types: &Types,
        ty: Ty,
        variables: &[Ty],
    ) -> Result<&[u8], Exhausted> {
        self.nodes.clear();
        self.met[..types.len()].fill(None);
        let root = self.intern(types, ty);
        let mut all = Variables::default();
        variables.iter().for_each(|&ty| all.push(self.intern(types, ty)));
        if self.nodes.len() + variables.len() >= NEW_ARROW.into() || all.len() >= MOST_VARIABLES {
            return Err(Fixed::CountedTyping.reached());
        }
        all.iter().chain([&root]).for_each(|&node| self.nodes[usize::from(node)].uses += 1);
        for position in 0..self.nodes.len() {
            if self.nodes[position]
                .sides
                .is_some_and(|(from, to)| self.is_lone(from) && self.is_lone(to))
            {
                self.nodes[position].sides = None;
            }
        }
        let mut tied = Variables::default();
        all.iter().filter(|&&node| !self.is_lone(node)).for_each(|&node| tied.push(node));
        if tied.len() > 1 {
            self.digest(root, &tied);
            tied.types[..tied.len]
                .sort_unstable_by_key(|&node| self.nodes[usize::from(node)].digest);
        }
        self.key.clear();
        self.key.extend([tied.len() as u8, (all.len() - tied.len()) as u8]);
        self.written = 0;
        self.spell(root);
        tied.iter().for_each(|&node| self.spell(node));
        Ok(&self.key)
    }

    #[inline]
    fn is_lone(&self, node: Ty) -> bool {
        matches!(self.nodes[usize::from(node)], Node { sides: None, uses: 1, .. })
    }

    fn intern(&mut self, types: &Types, ty: Ty) -> Ty {
        let (ty, sides) = types.resolve(ty);
        if let Some(node) = self.met[slot(ty)] {
            return node;
        }
        let sides = sides.map(|(from, to)| (self.intern(types, from), self.intern(types, to)));
        let equal = sides.and_then(|(from, to)| {
            let later = usize::from(from.max(to)) + 1;
            Some(later + self.nodes[later..].iter().position(|node| node.sides == sides)?)
        });
        let node = equal.unwrap_or_else(|| {
            if let Some((from, to)) = sides {
                self.nodes[usize::from(from)].uses += 1;
                self.nodes[usize::from(to)].uses += 1;
            }
            self.nodes.push(Node { sides, ..Node::default() });
            self.nodes.len() - 1
        }) as Ty;
        self.met[slot(ty)] = Some(node);
        node
    }

    /// Sums into each node the paths that lead to it, and then what lies below it.
    fn digest(&mut self, root: Ty, variables: &[Ty]) {
        fn mix(digest: u32, salt: u32) -> u32 {
            (digest ^ salt).wrapping_mul(0x9e37_79b1).rotate_left(15)
        }
        let nodes = &mut self.nodes[..];
        let add = |node: &mut Node, digest: u32| node.digest = node.digest.wrapping_add(digest);
        add(&mut nodes[usize::from(root)], mix(0, 1));
        variables.iter().for_each(|&node| add(&mut nodes[usize::from(node)], mix(0, 2)));
        for position in (0..nodes.len()).rev() {
            if let Node { sides: Some((from, to)), digest, .. } = nodes[position] {
                add(&mut nodes[usize::from(from)], mix(digest, 3));
                add(&mut nodes[usize::from(to)], mix(digest, 4));
            }
        }
        for position in 0..nodes.len() {
            if let Some((from, to)) = nodes[position].sides {
                let [from, to] = [from, to].map(|side| nodes[usize::from(side)].digest);
                add(&mut nodes[position], mix(from, 5).wrapping_add(mix(to, 6)));
            }
        }
    }

    fn spell(&mut self, node: Ty) {
        match self.nodes[usize::from(node)] {
            Node { number: Some(number), .. } => return self.key.push(number),
            Node { sides: None, .. } => self.key.push(NEW_UNKNOWN),
            Node { sides: Some((from, to)), .. } => {
                self.spell(from);
                self.spell(to);
                self.key.push(NEW_ARROW);
            }
        }
        self.nodes[usize::from(node)].number = Some(self.written);
        self.written += 1;
    }
}
