//! Loads a program, and first compiles it again if it is made of combinators.
//!
//! Most such programs come from a bracket abstraction with S and K alone, and spend their time
//! handing arguments to subterms that drop them. Undoing it gives back the lambda term, and B and C
//! then send each argument only where it is used.
//!
//! The lambda term itself is not run. The combinators evaluate a subterm once, however often the
//! function around it is called, if it does not use that function's variable. Programs rely on
//! that, and the second abstraction keeps it.

use crate::reduce::machine::Machine;
use crate::reduce::{load_graph, load_lambda};
use crate::term::{
    Apply, Atom, Budget, Combinator, Exhausted, Index, Level, Node, NodeId, Term, Writer,
};
use crate::translate::{Algorithm, translate};
use Combinator::{B, BPrime, BStar, C, CPrime, I, K, S, SPrime, W};

pub(super) fn load(program: &Term, budget: &Budget) -> Result<Machine, Exhausted> {
    if program.has_lambda() {
        return load_lambda(program, budget);
    }
    // A result that is much larger is no gain.
    let modest = budget.clone().with_size(2 * program.node_count() as u64);
    match translate(&unabstract(program), Algorithm::BcksEta, &modest) {
        Ok(recompiled) => load_graph(&recompiled, budget),
        Err(_) => program
            .to_comb()
            .map_or_else(|| load_lambda(program, budget), |plain| load_graph(&plain, budget)),
    }
}

/// A beta-equal lambda term, found by applying each function to a variable and contracting every
/// redex that copies nothing but variables. Each contraction uses up a combinator.
fn unabstract(term: &Term) -> Term {
    let mut spines = Spines { term, built: Vec::new(), stack: vec![NodeId(0)], base: 0 };
    let mut writer = Writer::with_names(term.names());
    while let Some(mut head) = spines.stack.pop() {
        spines.base = spines.stack.len();
        loop {
            let leaf = spines.node(head);
            let rule = match leaf {
                Node::App(fun, arg) => {
                    spines.stack.push(arg);
                    head = fun;
                    continue;
                }
                Node::Atom(Atom::Combinator(
                    rule @ (S | K | I | B | C | W | SPrime | BPrime | CPrime | BStar),
                )) => rule,
                _ => {
                    (0..spines.arguments()).for_each(|_| writer.app());
                    match leaf {
                        Node::Var(Index(level)) => writer.var(Level(level).index(writer.depth())),
                        _ => writer.push(leaf),
                    }
                    break;
                }
            };
            let arity = rule.arity() as usize;
            if spines.arguments() >= arity {
                if let Some(contractum) = spines.contract(rule) {
                    head = contractum;
                    continue;
                }
                // The last argument is named by a redex, so that it is still evaluated once.
                let taken = spines.stack.len() - (arity - 1);
                (spines.base..taken).for_each(|_| writer.app());
                spines.base = taken;
            }
            let variable = spines.add(Node::Var(Index(writer.depth())));
            spines.stack.insert(spines.base, variable);
            writer.lam(None);
        }
    }
    writer.finish()
}

/// Subterms that wait to be written, and above `base` the arguments of the head, the first on top.
struct Spines<'a> {
    term: &'a Term,
    /// Nodes beyond those of the term. A variable holds its level.
    built: Vec<Node>,
    stack: Vec<NodeId>,
    base: usize,
}

impl Spines<'_> {
    fn node(&self, id: NodeId) -> Node {
        let nodes = self.term.nodes();
        nodes.get(id.position()).copied().unwrap_or_else(|| self.built[id.position() - nodes.len()])
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.built.push(node);
        NodeId::at(self.term.node_count() + self.built.len() - 1)
    }

    fn arguments(&self) -> usize {
        self.stack.len() - self.base
    }

    /// The `a` of `K a`.
    fn constant(&self, id: NodeId) -> Option<NodeId> {
        let Node::App(fun, a) = self.node(id) else { return None };
        (self.node(fun) == Node::combinator(K)).then_some(a)
    }

    /// Takes the arguments and gives the contractum, unless the rule would copy more than a variable.
    fn contract(&mut self, rule: Combinator) -> Option<NodeId> {
        let rest = self.stack.len() - rule.arity() as usize;
        let mut args = [NodeId(0); 4];
        args.iter_mut().zip(self.stack[rest..].iter().rev()).for_each(|(slot, arg)| *slot = *arg);
        let args = &mut args[..rule.arity() as usize];
        let is_variable = |id: &NodeId| matches!(self.node(*id), Node::Var(_));
        let rule = match rule {
            S if let Some(a) = self.constant(args[0]) => {
                args[0] = a;
                B
            }
            S if let Some(b) = self.constant(args[1]) => {
                args[1] = b;
                C
            }
            S | W | SPrime if !args.last().is_some_and(is_variable) => return None,
            _ => rule,
        };
        self.stack.truncate(rest);
        Some(rule.contract(args, self))
    }
}

impl Apply for Spines<'_> {
    type Value = NodeId;

    fn combinator(&mut self, combinator: Combinator) -> NodeId {
        self.add(Node::combinator(combinator))
    }

    fn app(&mut self, fun: NodeId, arg: NodeId) -> NodeId {
        self.add(Node::App(fun, arg))
    }
}
