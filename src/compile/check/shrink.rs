//! A weak reduction that always ends: a combinator fires only if it copies nothing but a variable.
//!
//! Each step uses up a combinator, or one unit of a bulk combinator's width, and the rules do not
//! overlap. So normal forms exist and are unique, and they decide every equation that passing a
//! variable through a term can prove, even for a term with no normal form of its own.

use crate::term::Combinator::{SPrime, W, X};
use crate::term::{Apply, Atom, Budget, Exhausted, Node, NodeId, Router, Sharing};

const UNKNOWN: NodeId = NodeId(u32::MAX);
/// A node, what it takes to find it again, and its normal form.
const BYTES_PER_NODE: usize = size_of::<Node>() + 24;

pub(super) fn check_room(nodes: usize, budget: &Budget) -> Result<(), Exhausted> {
    budget.check_memory((nodes * BYTES_PER_NODE) as u64)
}

pub(super) struct Shrinker<'a> {
    pub(super) terms: Sharing,
    normal: Vec<NodeId>,
    pending: Vec<NodeId>,
    budget: &'a Budget,
}

impl<'a> Shrinker<'a> {
    pub(super) fn new(terms: Sharing, budget: &'a Budget) -> Shrinker<'a> {
        Shrinker { terms, normal: Vec::new(), pending: Vec::new(), budget }
    }

    pub(super) fn are_equal(&mut self, left: NodeId, right: NodeId) -> Result<bool, Exhausted> {
        Ok(left == right || self.normalize(left)? == self.normalize(right)?)
    }

    fn normalize(&mut self, root: NodeId) -> Result<NodeId, Exhausted> {
        self.pending.push(root);
        while let Some(&id) = self.pending.last() {
            match self.advance(id) {
                Ok(normal) => {
                    self.make_room(id)?;
                    self.normal[id.position()] = normal;
                    self.pending.pop();
                }
                Err(needed) => {
                    self.make_room(needed)?;
                    self.pending.push(needed);
                }
            }
        }
        Ok(self.normal[root.position()])
    }

    fn make_room(&mut self, id: NodeId) -> Result<(), Exhausted> {
        if id.position() >= self.normal.len() {
            self.normal.resize(id.position() + id.position() / 8 + 64, UNKNOWN);
            check_room(self.normal.len(), self.budget)?;
            self.budget.poll()?;
        }
        Ok(())
    }

    fn known(&self, id: NodeId) -> Result<NodeId, NodeId> {
        self.normal.get(id.position()).copied().filter(|&normal| normal != UNKNOWN).ok_or(id)
    }

    /// The normal form of `id`, or another term whose normal form is needed first.
    fn advance(&mut self, id: NodeId) -> Result<NodeId, NodeId> {
        let Node::App(fun, arg) = self.terms.node(id) else { return Ok(id) };
        self.known(id).or_else(|_| {
            let (normal_fun, normal_arg) = (self.known(fun)?, self.known(arg)?);
            let next = if (normal_fun, normal_arg) == (fun, arg) {
                self.fire(id)
            } else {
                Some(self.terms.app(normal_fun, normal_arg))
            };
            next.map_or(Ok(id), |next| self.known(next))
        })
    }

    /// The contractum, if the term is a redex that may fire.
    fn fire(&mut self, mut head: NodeId) -> Option<NodeId> {
        let mut slots = [head; 4];
        let mut first = slots.len();
        while let Node::App(fun, arg) = self.terms.node(head) {
            first = first.checked_sub(1)?;
            (slots[first], head) = (arg, fun);
        }
        let Node::Atom(Atom::Combinator(combinator)) = self.terms.node(head) else { return None };
        let (args, last) = (&slots[first..], slots[3]);
        let router = combinator.as_router();
        let copies = matches!(combinator, W | SPrime) || matches!(router, Some((Router::S, _)));
        if combinator == X || (copies && !matches!(self.terms.node(last), Node::Var(_))) {
            return None;
        }
        match (router, args) {
            // `Sn f g x = S(n-1) (f x) (g x)`, and likewise for B and C.
            (Some((router, width @ 2..)), &[f, g, x]) => {
                let f = if router == Router::B { f } else { self.terms.app(f, x) };
                let g = if router == Router::C { g } else { self.terms.app(g, x) };
                Some(self.terms.call(router.combinator(width - 1), &[f, g]))
            }
            _ => (args.len() as u64 == combinator.arity())
                .then(|| combinator.contract(args, &mut self.terms)),
        }
    }
}
