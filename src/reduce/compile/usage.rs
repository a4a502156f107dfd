//! How each bound variable is used, and the shapes that spell recursion.

use crate::term::{Index, Node, NodeId, Role, Term};

/// An abstraction, numbered in prefix order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Binder(pub(super) u32);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Uses {
    pub(super) count: u32,
    /// How many of them are a side of `x x`.
    pub(super) in_self_application: u32,
    /// Whether one lies in a function, which may run any number of times.
    pub(super) in_function: bool,
    /// Whether one is applied to something.
    pub(super) is_called: bool,
}

#[derive(Debug)]
pub(super) struct Usage {
    /// For an abstraction its own binder, and for a variable that which binds it.
    binders: Vec<Binder>,
    uses: Vec<Uses>,
}

impl Usage {
    pub(super) fn of(term: &Term) -> Usage {
        let size = term.node_count();
        let mut binders: Vec<Binder> = Vec::with_capacity(size);
        let mut uses: Vec<Uses> = Vec::with_capacity(size.min(64));
        // The binders in scope, each with the number of functions around its body.
        // An abstraction that is applied where it stands is a definition, not a function.
        let mut scope: Vec<(Binder, u32)> = Vec::with_capacity(size.min(64));
        let mut arguments: u32 = 0;
        for (place, node) in term.graph().walk() {
            scope.truncate(place.depth as usize);
            arguments = match place.role {
                Role::Fun => arguments + 1,
                Role::Body => arguments.saturating_sub(1),
                Role::Root | Role::Arg => 0,
            };
            let functions = scope.last().map_or(0, |&(_, functions)| functions);
            let mut binder = Binder(uses.len() as u32);
            match node {
                Node::Lam(..) => {
                    scope.push((binder, functions + u32::from(arguments == 0)));
                    uses.push(Uses::default());
                }
                Node::Var(index) => {
                    let (bound_by, outer_functions) = scope[index.level(place.depth).position()];
                    binder = bound_by;
                    let uses = &mut uses[binder.0 as usize];
                    uses.count += 1;
                    uses.in_function |= functions > outer_functions;
                    uses.is_called |= arguments > 0;
                    if place.role == Role::Fun && term.nodes()[place.id.position() + 1] == node {
                        uses.in_self_application += 2;
                    }
                }
                Node::Atom(_) | Node::App(..) => {}
            }
            binders.push(binder);
        }
        Usage { binders, uses }
    }

    pub(super) fn binder_count(&self) -> usize {
        self.uses.len()
    }

    pub(super) fn binder(&self, node: NodeId) -> Binder {
        self.binders[node.position()]
    }

    pub(super) fn uses(&self, binder: Binder) -> Uses {
        self.uses[binder.0 as usize]
    }
}

const X: Node = Node::Var(Index(0));
const F: Node = Node::Var(Index(1));

/// The nodes after `λx. x x`, if they begin with it.
pub(super) fn after_self_application(nodes: &[Node]) -> Option<&[Node]> {
    let [Node::Lam(..), Node::App(..), X, X, rest @ ..] = nodes else { return None };
    Some(rest)
}

/// The nodes after `λx. f (x x)`, if they begin with it.
fn after_unfolding(nodes: &[Node]) -> Option<&[Node]> {
    let [Node::Lam(..), Node::App(..), F, Node::App(..), X, X, rest @ ..] = nodes else {
        return None;
    };
    Some(rest)
}

/// Whether the nodes begin with `λf. (λx. f (x x)) (λx. f (x x))` or `λf. (λx. x x) (λx. f (x x))`.
pub(super) fn is_y(nodes: &[Node]) -> bool {
    let [Node::Lam(..), Node::App(..), fun @ ..] = nodes else { return false };
    after_unfolding(fun).or(after_self_application(fun)).and_then(after_unfolding).is_some()
}
