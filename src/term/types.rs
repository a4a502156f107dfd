//! Simple types.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::names::standard_number;
use super::{Name, Names, footprint, is_name_char, standard_name};

/// A simple type: variables and arrows. A base type is a variable that nothing substitutes for.
///
/// `==` compares names, so `a -> a` is not `b -> b`; each is an instance of the other.
/// Subtypes may be shared, and every operation takes time in the shared size.
#[derive(Clone)]
pub struct Type {
    /// Children precede parents, the root is last and reaches them all.
    nodes: Vec<TypeNode>,
    names: Option<Box<Names>>,
}

/// One node of a [`Type`], with a `T` in the place of each child.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeLayer<'a, T> {
    /// A variable or base type, with its name.
    Var(Cow<'a, str>),
    /// A function type, with its argument and result.
    Arrow(T, T),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeId(pub(crate) u32);

impl TypeId {
    pub(crate) fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeNode {
    /// The variable whose name is this [`standard_name`].
    Standard(u32),
    /// A variable with any other name.
    Named(Name),
    Arrow(TypeId, TypeId),
}

impl Type {
    /// A variable or base type, unless `name` is empty or holds more than letters, digits, `_`, `'`.
    pub fn var(name: &str) -> Option<Type> {
        let mut build = TypeBuilder::default();
        let root = build.var(name);
        (!name.is_empty() && name.chars().all(is_name_char)).then(|| build.finish(root))
    }

    /// The type of functions from `from` to `to`.
    pub fn arrow(from: &Type, to: &Type) -> Type {
        let mut build = TypeBuilder::default();
        let (from, to) = (build.embed(from), build.embed(to));
        let root = build.arrow(from, to);
        build.finish(root)
    }

    /// The argument and result of a function type.
    pub fn as_arrow(&self) -> Option<(Type, Type)> {
        let TypeNode::Arrow(from, to) = self.node(self.root()) else { return None };
        Some((self.subtype(from), self.subtype(to)))
    }

    /// The number of variables and arrows, or `u64::MAX` if there are more.
    pub fn node_count(&self) -> u64 {
        self.fold_nodes(|_| 1, |from: u64, to| from.saturating_add(to).saturating_add(1))
    }

    /// The same type with every variable replaced by `x`.
    #[must_use]
    pub fn ground(&self) -> Type {
        let x = TypeNode::Standard(u32::from(b'x' - b'a'));
        let ground = |&node: &TypeNode| if matches!(node, TypeNode::Arrow(..)) { node } else { x };
        Type { nodes: self.nodes.iter().map(ground).collect(), names: None }
    }

    /// Whether some substitution for the variables of `general` turns it into this type.
    pub fn is_instance_of(&self, general: &Type) -> bool {
        let mut classes = Classes::default();
        let root = classes.intern(self);
        // Parents come first, so each node knows what it must become before it is looked at.
        let mut image: Vec<Option<u32>> = vec![None; general.nodes.len()];
        let mut substitution: FxHashMap<TypeNode, u32> = FxHashMap::default();
        image[general.root().position()] = Some(root);
        general.nodes.iter().enumerate().rev().all(|(position, &node)| {
            let Some(class) = image[position] else { return true };
            let mut send =
                |id: TypeId, class: u32| *image[id.position()].get_or_insert(class) == class;
            match (node, classes.children[class as usize]) {
                (TypeNode::Arrow(from, to), Some((left, right))) => {
                    send(from, left) && send(to, right)
                }
                (TypeNode::Arrow(..), None) => false,
                (variable, _) => *substitution.entry(variable).or_insert(class) == class,
            }
        })
    }

    /// Combines the nodes bottom-up, without recursion. A shared subtype is combined once.
    pub fn fold<'a, T: Clone>(&'a self, combine: impl FnMut(TypeLayer<'a, T>) -> T) -> T {
        let combine = std::cell::RefCell::new(combine);
        self.fold_nodes(
            |leaf| combine.borrow_mut()(TypeLayer::Var(self.name(leaf))),
            |from, to| combine.borrow_mut()(TypeLayer::Arrow(from, to)),
        )
    }

    fn fold_nodes<T: Clone>(
        &self,
        mut leaf: impl FnMut(TypeNode) -> T,
        mut arrow: impl FnMut(T, T) -> T,
    ) -> T {
        let mut done: Vec<T> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            done.push(match node {
                TypeNode::Arrow(from, to) => {
                    arrow(done[from.position()].clone(), done[to.position()].clone())
                }
                variable => leaf(variable),
            });
        }
        done.swap_remove(self.root().position())
    }

    /// The name of a leaf.
    pub(crate) fn name(&self, leaf: TypeNode) -> Cow<'_, str> {
        match (leaf, &self.names) {
            (TypeNode::Standard(number), _) => Cow::Owned(standard_name(number)),
            (TypeNode::Named(name), Some(names)) => Cow::Borrowed(names.get(name)),
            _ => Cow::Borrowed("->"),
        }
    }

    /// Roughly, with what the allocator adds.
    pub(crate) fn footprint(&self) -> u64 {
        let names = self.names.as_ref().map_or(0, |names| 256 + names.footprint());
        128 + size_of_val(&self.nodes[..]) as u64 + names
    }

    pub(crate) fn subtype(&self, root: TypeId) -> Type {
        let nodes = self.nodes[..=root.position()].to_vec();
        TypeBuilder { nodes, names: self.names.clone() }.finish(root)
    }

    pub(crate) fn root(&self) -> TypeId {
        TypeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn node(&self, id: TypeId) -> TypeNode {
        self.nodes[id.position()]
    }

    pub(crate) fn nodes(&self) -> &[TypeNode] {
        &self.nodes
    }
}

/// Numbers subtypes so that equal ones, in any type, get the same number.
#[derive(Default)]
struct Classes<'a> {
    numbers: FxHashMap<TypeLayer<'a, u32>, u32>,
    children: Vec<Option<(u32, u32)>>,
}

impl<'a> Classes<'a> {
    fn intern(&mut self, ty: &'a Type) -> u32 {
        ty.fold(|layer| {
            *self.numbers.entry(layer).or_insert_with_key(|layer| {
                self.children.push(match *layer {
                    TypeLayer::Arrow(from, to) => Some((from, to)),
                    TypeLayer::Var(_) => None,
                });
                self.children.len() as u32 - 1
            })
        })
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        let mut classes = Classes::default();
        classes.intern(self) == classes.intern(other)
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fold(|layer: TypeLayer<'_, u64>| FxBuildHasher.hash_one(layer)));
    }
}

/// Builds a [`Type`] from its leaves up.
#[derive(Clone, Debug, Default)]
pub(crate) struct TypeBuilder {
    nodes: Vec<TypeNode>,
    names: Option<Box<Names>>,
}

impl TypeBuilder {
    pub(crate) fn push(&mut self, node: TypeNode) -> TypeId {
        self.nodes.push(node);
        TypeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn footprint(&self) -> u64 {
        footprint(&self.nodes) + self.names.as_ref().map_or(0, |names| names.footprint())
    }

    pub(crate) fn var(&mut self, name: &str) -> TypeId {
        let node = match standard_number(name) {
            Some(number) => TypeNode::Standard(number),
            None => TypeNode::Named(self.names.get_or_insert_default().intern(name)),
        };
        self.push(node)
    }

    pub(crate) fn arrow(&mut self, from: TypeId, to: TypeId) -> TypeId {
        self.push(TypeNode::Arrow(from, to))
    }

    pub(crate) fn embed(&mut self, ty: &Type) -> TypeId {
        ty.fold(|layer| match layer {
            TypeLayer::Var(name) => self.var(&name),
            TypeLayer::Arrow(from, to) => self.arrow(from, to),
        })
    }

    /// Keeps the nodes that `root` reaches.
    pub(crate) fn finish(self, root: TypeId) -> Type {
        let relink = |node: TypeNode, link: &mut dyn FnMut(u32) -> u32| match node {
            TypeNode::Arrow(from, to) => TypeNode::Arrow(TypeId(link(from.0)), TypeId(link(to.0))),
            leaf => leaf,
        };
        Type { nodes: super::compact::reachable(self.nodes, root.0, relink), names: self.names }
    }
}
