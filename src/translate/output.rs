//! Closed terms, built in place as the nodes of the result.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::code::{COMMON, Code, Gauge, Id, room};
use super::holes;
use crate::term::{
    Apply, Atom, Budget, CombTerm, Combinator, Exhausted, Names, Node, NodeId, Router, Term,
};

/// Every application must end up in the result, or be given back by [`Output::take`].
pub(super) struct Output<'a> {
    /// Children precede parents.
    nodes: Vec<Node>,
    /// The positions of nodes that are no part of the result.
    holes: Vec<u32>,
    /// A bit for each common atom that was asked for.
    offered: u32,
    rare_atoms: FxHashMap<Atom, Id>,
    /// Bulk combinators by width and router, up to the widest that the source's variables can need.
    bulk: Vec<[Option<Id>; 3]>,
    widest: usize,
    /// How many of the nodes are atoms.
    atoms: usize,
    names: &'a Arc<Names>,
    gauge: Gauge<'a>,
}

impl<'a> Output<'a> {
    pub(super) fn new(source: &'a Term, budget: &'a Budget) -> Output<'a> {
        let mut nodes = Vec::with_capacity(COMMON.len() + room(source));
        nodes.extend(COMMON.map(Node::combinator));
        Output {
            nodes,
            holes: Vec::new(),
            offered: 0,
            rare_atoms: FxHashMap::default(),
            bulk: Vec::new(),
            widest: source.node_count(),
            atoms: COMMON.len(),
            names: source.names(),
            gauge: Gauge::new(source, budget),
        }
    }

    #[inline(always)]
    fn push(&mut self, node: Node) -> Id {
        let id = Id(self.nodes.len() as u32);
        self.nodes.push(node);
        id
    }

    #[inline(always)]
    fn offer(&mut self, common: Id) -> Id {
        self.offered |= 1 << common.0;
        common
    }

    #[cold]
    fn add_atom(&mut self, atom: Atom) -> Id {
        self.atoms += 1;
        self.push(Node::Atom(atom))
    }

    #[cold]
    fn add_bulk(&mut self, router: Router, width: u32) -> Id {
        let id = self.add_atom(Atom::Combinator(router.combinator(width)));
        self.bulk.resize(self.bulk.len().max(width as usize + 1), [None; 3]);
        *self.bulk[width as usize][router as usize].insert(id)
    }

    #[inline(never)]
    fn rare_atom(&mut self, atom: Atom) -> Id {
        self.rare_atoms.get(&atom).copied().unwrap_or_else(|| {
            let id = self.add_atom(atom);
            self.rare_atoms.insert(atom, id);
            id
        })
    }

    /// The id of an application, if it is wanted.
    #[inline(always)]
    pub(super) fn app_if(&mut self, is_wanted: bool, fun: Id, arg: Id) -> Id {
        let id = self.app(fun, arg);
        self.nodes.truncate(id.0 as usize + usize::from(is_wanted));
        id
    }

    /// Removes an application, and gives its two sides.
    #[inline]
    pub(super) fn take(&mut self, id: Id) -> Option<(Id, Id)> {
        let Node::App(fun, arg) = self.nodes[id.0 as usize] else { return None };
        if id.0 as usize + 1 == self.nodes.len() {
            self.nodes.pop();
        } else {
            // So that it no longer counts as a use of its children.
            self.nodes[id.0 as usize] = Node::combinator(Combinator::I);
            self.holes.push(id.0);
        }
        Some((Id(fun.0), Id(arg.0)))
    }

    /// Checks the budget, with these cells held elsewhere, which will all become nodes.
    #[inline(always)]
    pub(super) fn check_budget_with<T>(&mut self, cells: &[T]) -> Result<(), Exhausted> {
        let stored = self.nodes.len() + cells.len();
        if !self.gauge.is_due(stored) {
            return Ok(());
        }
        let apps = cells.len().max(self.nodes.len() - self.holes.len() - self.atoms);
        let bytes = size_of_val(&self.nodes[..]) + size_of_val(&self.holes[..]);
        self.gauge.look(stored, 2 * apps, bytes + size_of_val(cells))
    }

    /// Which of the common atoms the term at `root` lacks.
    fn unused_atoms(&self, root: Id) -> impl Iterator<Item = u32> + use<> {
        let bit = |position: u32| 1_u32 << position.min(COMMON.len() as u32);
        let mut used = bit(root.0);
        for node in &self.nodes {
            // In a large term they are usually all met at once.
            if self.offered & !used == 0 {
                break;
            }
            if let Node::App(fun, arg) = node {
                used |= bit(fun.0) | bit(arg.0);
            }
        }
        (0..COMMON.len() as u32).filter(move |&position| used & bit(position) == 0)
    }
}

impl Apply for Output<'_> {
    type Value = Id;

    #[inline(always)]
    fn combinator(&mut self, combinator: Combinator) -> Id {
        match (Id::common(combinator), combinator.as_router()) {
            (Some(id), _) => self.offer(id),
            (None, Some((router, width))) if width as usize <= self.widest => {
                let known = self.bulk.get(width as usize).and_then(|ids| ids[router as usize]);
                known.unwrap_or_else(|| self.add_bulk(router, width))
            }
            (None, _) => self.rare_atom(Atom::Combinator(combinator)),
        }
    }

    #[inline(always)]
    fn app(&mut self, fun: Id, arg: Id) -> Id {
        self.push(Node::App(NodeId(fun.0), NodeId(arg.0)))
    }
}

impl Code for Output<'_> {
    fn atom(&mut self, atom: Atom) -> Id {
        match atom {
            Atom::Combinator(combinator) => self.combinator(combinator),
            _ => self.rare_atom(atom),
        }
    }

    #[inline(always)]
    fn router(&mut self, router: Router) -> Id {
        self.offer(Id(router as u32))
    }

    #[inline(always)]
    fn check_budget(&mut self) -> Result<(), Exhausted> {
        self.check_budget_with::<Node>(&[])
    }

    fn finish(mut self, root: Id) -> CombTerm {
        let apps = self.nodes.len() - self.holes.len() - self.atoms;
        self.holes.extend(self.unused_atoms(root));
        holes::remove(&mut self.nodes, self.holes);
        CombTerm::from_reached(self.nodes, Some(2 * apps as u64 + 1), self.names)
    }
}
