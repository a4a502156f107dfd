//! Lambda terms.

use std::collections::hash_map::Entry;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Atom, Budget, Builder, CombTerm, Combinator, Exhausted, Graph, Index, Layer, Names, Node,
    NodeId, Type, Writer, mirror,
};

/// An untyped lambda term. It may hold free variables and combinators.
///
/// `==` is alpha-equality: the names and annotations of binders do not count.
#[derive(Clone)]
pub struct Term {
    /// A tree in prefix order, so the root is first and a subterm is a slice.
    /// Every `Var` is bound: a free variable is an `Atom`.
    pub(super) nodes: Vec<Node>,
    pub(super) names: Arc<Names>,
    /// The types written on binders, in the order of the nodes.
    pub(super) annotations: Vec<(NodeId, Type)>,
}

impl Term {
    /// The Church numeral `λf x. f (… (f x))`.
    pub fn numeral(value: u64, budget: &Budget) -> Result<Term, Exhausted> {
        budget.check_size(value.saturating_mul(2).saturating_add(3))?;
        let mut writer = Writer::default();
        writer.numeral(value);
        Ok(writer.finish())
    }

    /// The value of a term that is literally a Church numeral.
    pub fn as_numeral(&self) -> Option<u64> {
        let [Node::Lam(..), Node::Lam(..), body @ .., Node::Var(Index(0))] = &self.nodes[..] else {
            return None;
        };
        let is_step = |pair: &[Node]| matches!(pair, [Node::App(..), Node::Var(Index(1))]);
        body.chunks(2).all(is_step).then_some(body.len() as u64 / 2)
    }

    /// The number of variables, combinators, abstractions and applications.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Whether the term has no free variable.
    pub fn is_closed(&self) -> bool {
        !self.nodes.iter().any(|node| matches!(node, Node::Atom(Atom::Free(_) | Atom::Outer(_))))
    }

    /// Whether the term holds an abstraction. If not, it is a combinator term.
    pub fn has_lambda(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Lam(..)))
    }

    /// The application of this term to `arg`. Free variables with the same name are the same.
    #[must_use]
    pub fn apply(&self, arg: &Term) -> Term {
        let mut writer = Writer::with_names(&self.names);
        writer.app();
        writer.copy(self.graph());
        writer.import(arg.graph());
        let (fun_at, arg_at) = (NodeId(1), NodeId::at(1 + self.nodes.len()));
        let annotations =
            self.annotations_from(fun_at).chain(arg.annotations_from(arg_at)).collect();
        writer.finish().with_annotations(annotations)
    }

    /// The same term with each combinator replaced by the lambda term that defines it.
    pub fn expand(&self, budget: &Budget) -> Result<Term, Exhausted> {
        self.expand_where(|_| true, budget)
    }

    /// Like [`Term::expand`], for the chosen combinators and any in their definitions.
    pub(crate) fn expand_where(
        &self,
        chosen: impl Fn(Combinator) -> bool,
        budget: &Budget,
    ) -> Result<Term, Exhausted> {
        let mut definitions = FxHashMap::<Combinator, Term>::default();
        let mut writer = Writer::with_names(&self.names);
        let mut annotations = Vec::new();
        for (position, &node) in self.nodes.iter().enumerate() {
            if let Some(ty) = self.annotation(NodeId::at(position)) {
                annotations.push((NodeId::at(writer.len()), ty.clone()));
            }
            match node {
                Node::Atom(Atom::Combinator(combinator)) if chosen(combinator) => {
                    if let Entry::Vacant(entry) = definitions.entry(combinator) {
                        entry.insert(Term::definition(combinator, budget)?);
                    }
                    let definition = &definitions[&combinator];
                    budget.check_size((writer.len() + definition.node_count()) as u64)?;
                    writer.copy(definition.graph());
                }
                _ => writer.push(node),
            }
        }
        budget.check_size(writer.len() as u64)?;
        Ok(writer.finish().with_annotations(annotations))
    }

    /// The pure lambda term that defines a combinator.
    pub(crate) fn definition(combinator: Combinator, budget: &Budget) -> Result<Term, Exhausted> {
        // Each argument costs a binder, a variable and an application.
        budget.check_size(3 * combinator.arity() - 2)?;
        let mut build = Builder::new();
        let arity = combinator.arity() as u32;
        let body = build.right_side(combinator, (0..arity).rev());
        let root = (0..arity).fold(body, |body, _| build.lam(body));
        let definition = build.finish(root, budget)?;
        if combinator == Combinator::X { definition.expand(budget) } else { Ok(definition) }
    }

    /// The same term as a [`CombTerm`], unless it holds an abstraction.
    pub fn to_comb(&self) -> Option<CombTerm> {
        let (nodes, count) = (mirror(&self.nodes, 0), self.nodes.len() as u64);
        (!self.has_lambda())
            .then(|| CombTerm::from_reached(nodes.collect(), Some(count), &self.names))
    }

    /// A lone leaf, whose name, if any, is among `names`.
    pub(crate) fn from_atom(atom: Atom, names: &Arc<Names>) -> Term {
        Term { nodes: vec![Node::Atom(atom)], names: Arc::clone(names), annotations: Vec::new() }
    }

    /// The free variables, in order of first appearance.
    pub(crate) fn free_variables(&self) -> Vec<Atom> {
        let mut seen = FxHashSet::default();
        let atoms = self.nodes.iter().filter_map(|node| match *node {
            Node::Atom(atom @ (Atom::Free(_) | Atom::Outer(_))) => Some(atom),
            _ => None,
        });
        atoms.filter(|&atom| seen.insert(atom)).collect()
    }

    /// Whether an abstraction is applied anywhere.
    pub(crate) fn has_redex(&self) -> bool {
        self.nodes.windows(2).any(|pair| matches!(pair, [Node::App(..), Node::Lam(..)]))
    }

    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph { nodes: &self.nodes, names: &self.names, root: NodeId(0) }
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(crate) fn names(&self) -> &Arc<Names> {
        &self.names
    }

    pub(crate) fn annotations(&self) -> &[(NodeId, Type)] {
        &self.annotations
    }

    /// The annotations of a copy of this term whose root is at `root`.
    pub(crate) fn annotations_from(&self, root: NodeId) -> impl Iterator<Item = (NodeId, Type)> {
        self.annotations.iter().map(move |(id, ty)| (NodeId(root.0 + id.0), ty.clone()))
    }

    pub(crate) fn annotation(&self, binder: NodeId) -> Option<&Type> {
        let found = self.annotations.binary_search_by_key(&binder, |(id, _)| *id).ok()?;
        Some(&self.annotations[found].1)
    }

    pub(crate) fn with_annotations(self, annotations: Vec<(NodeId, Type)>) -> Term {
        Term { annotations, ..self }
    }

    /// The nodes without links or name hints. Prefix order makes this determine the term.
    fn skeleton(&self) -> impl Iterator<Item = Layer<'_, ()>> {
        self.graph().walk().map(|(place, node)| Layer::of(node, place.depth, &self.names, |_| ()))
    }
}

impl From<Combinator> for Term {
    fn from(combinator: Combinator) -> Term {
        Term::from_atom(Atom::Combinator(combinator), &Arc::default())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.nodes.len() == other.nodes.len() && self.skeleton().eq(other.skeleton())
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.skeleton().for_each(|layer| layer.hash(state));
    }
}
