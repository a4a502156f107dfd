//! Compiles a lambda term to blocks for the machine.
//!
//! On the way it contracts the redexes that cost neither space nor sharing, makes constants of
//! closed functions, and turns the usual spellings of recursion into functions that call
//! themselves. All of that is beta-conversion, so the normal form is the same.

mod blocks;
mod primitives;
mod usage;

use self::blocks::{Blocks, Refusal, Scoping, Source};
use self::usage::{Binder, Usage, after_self_application, is_y};
use super::machine::Ref;
use super::machine::program::Program;
use crate::term::{Budget, Exhausted, Fixed, Node, NodeId, Term};

pub(super) fn compile(term: &Term, budget: &Budget) -> Result<Program, Exhausted> {
    let usage = Usage::of(term);
    let attempt = |scoping: Scoping| Compiler::new(term, &usage, scoping, budget).run();
    let result = match attempt(Scoping::Flat) {
        Err(Refusal::TooWide) => attempt(Scoping::Linked),
        result => result,
    };
    result.map_err(|refusal| match refusal {
        Refusal::Exhausted(limit) => limit,
        Refusal::TooWide => Fixed::MachineCode.reached(),
    })
}

/// What a bound variable stands for.
#[derive(Clone, Copy, Debug)]
enum Meaning {
    /// A value that exists at run time.
    Value(Source),
    /// A subterm, which is compiled where the variable stands.
    Inline(NodeId),
    /// The function that is being defined, which the source calls as `x x`.
    SelfApplied(Source),
}

#[derive(Clone, Copy, Debug)]
enum Task {
    /// Compiles a subterm, applied to the arguments above `base`, as the rest of the open block.
    Body { node: NodeId, base: u32 },
    /// Compiles a subterm, and leaves it on the stack of operands.
    Operand(NodeId),
    /// Like `Operand`, for the function `body` in which `binder` means the function itself.
    Recursive { binder: Binder, body: NodeId, is_self_applied: bool },
    /// Makes the last operand the meaning of a variable.
    Define(Binder),
    /// Pushes the last four operands.
    Push,
    /// Calls the last operand with so many before it. That ends the block, and makes it an operand.
    Call(u32),
}

struct Compiler<'a> {
    nodes: &'a [Node],
    usage: &'a Usage,
    meanings: Vec<Meaning>,
    tasks: Vec<Task>,
    /// The arguments of the spines that are being compiled, the first on top.
    arguments: Vec<NodeId>,
    blocks: Blocks<'a>,
}

impl<'a> Compiler<'a> {
    fn new(term: &'a Term, usage: &'a Usage, scoping: Scoping, budget: &'a Budget) -> Self {
        Compiler {
            nodes: term.nodes(),
            usage,
            meanings: vec![Meaning::Value(Source::Constant(Ref::I)); usage.binder_count()],
            tasks: Vec::with_capacity(32),
            arguments: Vec::with_capacity(16),
            blocks: Blocks::new(term.node_count(), usage.binder_count(), scoping, budget),
        }
    }

    fn run(mut self) -> Result<Program, Refusal> {
        self.tasks.push(Task::Operand(NodeId(0)));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Body { node, base } => self.body(node, base),
                Task::Operand(node) => self.operand(node),
                Task::Recursive { binder, body, is_self_applied } => {
                    self.blocks.open();
                    self.recursive(binder, is_self_applied);
                    self.body(body, self.arguments.len() as u32);
                }
                Task::Define(binder) => {
                    let source = self.blocks.define(binder);
                    self.mean(binder, Meaning::Value(source));
                }
                Task::Push => self.blocks.push_four(),
                Task::Call(arguments) => self.blocks.call(arguments as usize)?,
            }
        }
        self.blocks.finish()
    }

    fn mean(&mut self, binder: Binder, meaning: Meaning) {
        self.meanings[binder.0 as usize] = meaning;
    }

    fn meaning(&self, variable: NodeId) -> Meaning {
        self.meanings[self.usage.binder(variable).0 as usize]
    }

    fn from(&self, node: NodeId) -> &'a [Node] {
        &self.nodes[node.position()..]
    }

    /// The subterm that stands here once variables are inlined.
    fn resolve(&self, node: NodeId) -> NodeId {
        match (self.from(node)[0], node) {
            (Node::Var(_), _) if let Meaning::Inline(inlined) = self.meaning(node) => inlined,
            _ => node,
        }
    }

    /// The value of a resolved subterm that needs no code.
    fn leaf(&mut self, node: NodeId) -> Option<Source> {
        match self.from(node) {
            [Node::Atom(atom), ..] => Some(self.blocks.atom(*atom)),
            [Node::Var(_), ..] if let Meaning::Value(source) = self.meaning(node) => Some(source),
            [Node::App(fun, _), Node::Var(_), ..] => match self.meaning(*fun) {
                Meaning::SelfApplied(source) => Some(source),
                _ => None,
            },
            nodes => is_y(nodes).then_some(Source::Constant(Ref::Y)),
        }
    }

    fn operand(&mut self, node: NodeId) {
        let node = self.resolve(node);
        if let Some(source) = self.leaf(node) {
            return self.blocks.operand(source);
        }
        self.blocks.open();
        self.body(node, self.arguments.len() as u32);
    }

    fn body(&mut self, mut node: NodeId, base: u32) {
        if self.blocks.is_crowded() {
            self.tasks.push(Task::Call(0));
            self.blocks.open();
        }
        loop {
            node = self.resolve(node);
            let leaf = self.leaf(node);
            let has_argument = self.arguments.len() > base as usize;
            if has_argument
                && let Some((binder, body, is_self_applied)) = self.recursion(node, leaf)
            {
                self.arguments.pop();
                if self.arguments.len() > base as usize || !self.blocks.is_blank() {
                    return self.call(Task::Recursive { binder, body, is_self_applied }, base);
                }
                self.recursive(binder, is_self_applied);
                node = body;
                continue;
            }
            node = match self.from(node)[0] {
                Node::App(fun, arg) if leaf.is_none() => {
                    self.arguments.push(arg);
                    fun
                }
                Node::Lam(_, body) if leaf.is_none() && has_argument => {
                    let binder = self.usage.binder(node);
                    if let Some(value) = self.substitute(binder) {
                        let rest = Task::Body { node: body, base };
                        return self.tasks.extend([
                            rest,
                            Task::Define(binder),
                            Task::Operand(value),
                        ]);
                    }
                    body
                }
                Node::Lam(name, body) if leaf.is_none() && self.blocks.takes_parameter() => {
                    let binder = self.usage.binder(node);
                    let source = self.blocks.parameter(binder, name);
                    self.mean(binder, Meaning::Value(source));
                    body
                }
                _ => return self.call(Task::Operand(node), base),
            };
        }
    }

    /// Takes an argument for `binder`, and gives it back if it needs a definition of its own.
    fn substitute(&mut self, binder: Binder) -> Option<NodeId> {
        let value = self.arguments.pop().map(|argument| self.resolve(argument))?;
        let uses = self.usage.uses(binder);
        // Inside a function a thunk would be evaluated anew at each call, and a closure built anew.
        let is_function = matches!(self.from(value)[0], Node::Lam(..));
        let may_move = !uses.in_function || (is_function && uses.is_called);
        let meaning = match self.leaf(value) {
            Some(source) => Meaning::Value(source),
            None if uses.count == 0 || (uses.count == 1 && may_move) => Meaning::Inline(value),
            None => return Some(value),
        };
        self.mean(binder, meaning);
        None
    }

    /// Recognises `Y (λr. λx. M)`, and `(λr. r r) (λr. λx. M)` where `M` uses `r` only as `r r`.
    fn recursion(&self, head: NodeId, leaf: Option<Source>) -> Option<(Binder, NodeId, bool)> {
        let is_self_applied = after_self_application(self.from(head)).is_some();
        if !(is_self_applied || leaf == Some(Source::Constant(Ref::Y))) || self.blocks.is_linked() {
            return None;
        }
        let argument = self.resolve(*self.arguments.last()?);
        let [Node::Lam(_, body), Node::Lam(..), ..] = *self.from(argument) else { return None };
        let binder = self.usage.binder(argument);
        let uses = self.usage.uses(binder);
        let fits = !is_self_applied || uses.count == uses.in_self_application;
        (fits && !is_y(self.from(body))).then_some((binder, body, is_self_applied))
    }

    fn recursive(&mut self, binder: Binder, is_self_applied: bool) {
        let source = self.blocks.itself(binder);
        let meaning = if is_self_applied { Meaning::SelfApplied } else { Meaning::Value };
        self.mean(binder, meaning(source));
    }

    /// Plans the call of `head` with the arguments above `base`. The last is compiled first.
    fn call(&mut self, head: Task, base: u32) {
        let count = self.arguments.len() - base as usize;
        let in_call = if count == 0 { 0 } else { (count - 1) % 4 + 1 };
        self.blocks.begin_call();
        self.tasks.extend([Task::Call(in_call as u32), head]);
        for (position, argument) in self.arguments.drain(base as usize..).rev().enumerate() {
            if position >= in_call && (position - in_call) % 4 == 0 {
                self.tasks.push(Task::Push);
            }
            self.tasks.push(Task::Operand(argument));
        }
    }
}
