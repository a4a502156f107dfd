//! Combinator terms under construction, in which the source's bound variables still occur.

use super::Derivation;
use super::derivation::{Rewrite, Step};
use crate::term::{
    Apply, Atom, Budget, CombTerm, Combinator, Exhausted, Level, Node, NodeId, Sharing, Term,
};

/// These come first, so that a rule finds them without a search.
const COMMON: [Combinator; 8] = {
    use Combinator::*;
    [S, K, I, B, C, SPrime, BStar, CPrime]
};
/// Nodes between two looks at the budget.
const CHECK_INTERVAL: usize = 1 << 12;

pub(super) struct Code<'a> {
    pub(super) source: &'a Term,
    pub(super) budget: &'a Budget,
    /// Children precede parents.
    nodes: Vec<Node>,
    /// For each node, one more than the level of its innermost variable; 0 if it has none.
    /// Variables are abstracted from the inside out, so no more of the usage set is ever needed.
    reaches: Vec<u32>,
    sharing: Option<Sharing>,
    derivation: Option<Derivation>,
    next_check: usize,
}

impl<'a> Code<'a> {
    pub(super) fn new(source: &'a Term, budget: &'a Budget) -> Code<'a> {
        let capacity = COMMON.len() + 2 * source.node_count();
        let (mut nodes, mut reaches) = (Vec::with_capacity(capacity), Vec::with_capacity(capacity));
        nodes.extend(COMMON.map(Node::combinator));
        reaches.extend(COMMON.map(|_| 0));
        Code { source, budget, nodes, reaches, sharing: None, derivation: None, next_check: 0 }
    }

    /// From now on, equal subterms have equal ids. To be called before anything is built.
    pub(super) fn share(&mut self) {
        self.sharing.get_or_insert_default().intern_all(&self.nodes);
    }

    pub(super) fn is_sharing(&self) -> bool {
        self.sharing.is_some()
    }

    #[inline]
    fn add(&mut self, node: Node, reach: u32) -> NodeId {
        let fresh = NodeId::at(self.reaches.len());
        match &mut self.sharing {
            None => self.nodes.push(node),
            Some(sharing) => match sharing.intern(node) {
                known if known != fresh => return known,
                _ => {}
            },
        }
        self.reaches.push(reach);
        fresh
    }

    pub(super) fn variable(&mut self, level: Level) -> NodeId {
        self.add(Derivation::variable(level), level.0 + 1)
    }

    pub(super) fn atom(&mut self, atom: Atom) -> NodeId {
        match atom {
            Atom::Combinator(combinator) => self.combinator(combinator),
            free => self.add(Node::Atom(free), 0),
        }
    }

    #[inline]
    pub(super) fn node(&self, id: NodeId) -> Node {
        match &self.sharing {
            None => self.nodes[id.position()],
            Some(sharing) => sharing.node(id),
        }
    }

    #[inline]
    pub(super) fn as_app(&self, id: NodeId) -> Option<(NodeId, NodeId)> {
        if let Node::App(fun, arg) = self.node(id) { Some((fun, arg)) } else { None }
    }

    #[inline]
    pub(super) fn is(&self, id: NodeId, combinator: Combinator) -> bool {
        self.node(id) == Node::combinator(combinator)
    }

    /// The `p` and `q` of `combinator p q`.
    #[inline]
    pub(super) fn operands(&self, id: NodeId, combinator: Combinator) -> Option<(NodeId, NodeId)> {
        let (partial, second) = self.as_app(id)?;
        let (head, first) = self.as_app(partial)?;
        self.is(head, combinator).then_some((first, second))
    }

    #[inline]
    pub(super) fn is_variable(&self, id: NodeId, x: Level) -> bool {
        self.node(id) == Derivation::variable(x)
    }

    /// Whether `x`, the innermost variable in scope, occurs in a term.
    #[inline]
    pub(super) fn has(&self, id: NodeId, x: Level) -> bool {
        self.reaches[id.position()] > x.0
    }

    pub(super) fn is_closed(&self, id: NodeId) -> bool {
        self.reaches[id.position()] == 0
    }

    #[inline]
    pub(super) fn check_budget(&mut self) -> Result<(), Exhausted> {
        if self.reaches.len() < self.next_check { Ok(()) } else { self.look_at_budget() }
    }

    /// A rule adds about as many nodes here as to the result, so their number stands for its size
    /// until it is known. The slack is for the source, and for nodes that a later rule drops.
    #[cold]
    fn look_at_budget(&mut self) -> Result<(), Exhausted> {
        const SLACK: usize = 1 << 20;
        let stored = self.reaches.len();
        self.next_check = stored + CHECK_INTERVAL;
        self.budget.check_size(stored.saturating_sub(SLACK + self.source.node_count()) as u64)?;
        // A shared node is also in a hash table and in the table of finished abstractions.
        let per_node = size_of::<(Node, u32)>() + if self.is_sharing() { 16 } else { 0 };
        let steps = self.derivation.as_ref().map_or(0, |log| size_of_val(&log.steps[..]));
        self.budget.check_memory((stored * per_node + steps) as u64)?;
        self.budget.poll()
    }

    pub(super) fn finish(self, root: NodeId) -> CombTerm {
        let names = self.source.names();
        CombTerm::new(self.into_nodes(), root, names)
    }

    fn into_nodes(self) -> Vec<Node> {
        self.sharing.map_or(self.nodes, Sharing::into_nodes)
    }

    /// From now on, notes are kept for a [`Derivation`].
    pub(super) fn record(&mut self) {
        let translations = vec![NodeId(0); self.source.node_count()];
        self.derivation = Some(Derivation { translations, ..Derivation::default() });
    }

    pub(super) fn is_recording(&self) -> bool {
        self.derivation.is_some()
    }

    #[inline]
    pub(super) fn note_translation(&mut self, source: NodeId, translation: NodeId) {
        if let Some(derivation) = &mut self.derivation {
            derivation.translations[source.position()] = translation;
        }
    }

    #[inline]
    pub(super) fn note_step(&mut self, step: Step) {
        if let Some(derivation) = &mut self.derivation {
            derivation.steps.push(step);
        }
    }

    pub(super) fn note_rewrite(&mut self, rewrite: Rewrite) {
        if let Some(derivation) = &mut self.derivation {
            derivation.rewrites.push(rewrite);
        }
    }

    pub(super) fn into_derivation(mut self) -> Derivation {
        let notes = self.derivation.take().unwrap_or_default();
        Derivation { nodes: self.into_nodes(), ..notes }
    }
}

impl Apply for Code<'_> {
    type Value = NodeId;

    #[inline]
    fn combinator(&mut self, combinator: Combinator) -> NodeId {
        match COMMON.iter().position(|&common| common == combinator) {
            Some(position) => NodeId::at(position),
            None => self.add(Node::combinator(combinator), 0),
        }
    }

    #[inline]
    fn app(&mut self, fun: NodeId, arg: NodeId) -> NodeId {
        let reach = self.reaches[fun.position()].max(self.reaches[arg.position()]);
        self.add(Node::App(fun, arg), reach)
    }
}
