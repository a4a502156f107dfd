//! Evaluates flat typed terms to Rust values: a call-by-value machine with its stack on the heap.
//!
//! It looks at no type. The indices of the term promise that only functions are applied, and that
//! the result has the type at which it is taken out.

mod meter;
mod program;
mod value;

use std::rc::Rc;

pub use value::Dynamic;

use self::meter::Share;
use self::program::Program;
use self::value::{Environment, Kind, Task};
use super::code::Code;
use super::{Context, SimpleType, TypedError};
use crate::term::{Atom, Budget, Exhausted, Index, Node, NodeId};

/// The value of a term that was written in Rust source, and so needs no budget of its own.
pub(super) fn evaluate<G: Context, T: SimpleType>(code: &Code, environment: G) -> T {
    let result = start(code, environment.values(), &Budget::unlimited());
    T::from_dynamic(result.unwrap_or_else(|error| meter::stop(error)))
}

pub(super) fn evaluate_within<G: Context, T: SimpleType>(
    code: &Code,
    environment: G,
    budget: &Budget,
) -> Result<T::Evaluated, TypedError> {
    let result = meter::within(budget, || start(code, environment.values(), budget))?;
    Ok(T::evaluated(result, budget))
}

pub(super) fn apply_within(
    fun: Dynamic,
    arg: Dynamic,
    budget: &Budget,
) -> Result<Dynamic, TypedError> {
    meter::within(budget, || apply(fun, arg))
}

/// A function in the hands of Rust code. It lies in an environment, to be counted and dropped as one.
pub(super) struct Callback(Environment);

impl Callback {
    pub(super) fn new(function: Dynamic) -> Callback {
        Callback(Environment::default().push(function))
    }

    pub(super) fn call(&self, arg: Dynamic) -> Dynamic {
        apply(self.0.get(Index(0)), arg).unwrap_or_else(|error| meter::stop(error))
    }
}

/// What to do with a value.
enum Frame {
    /// It is a function: evaluate this argument next.
    Argument(Task),
    /// It is a function: call it with this value.
    Pass(Dynamic),
    /// It is an argument: pass it to this function.
    Call(Dynamic),
}

fn start(code: &Code, outer: Vec<Dynamic>, budget: &Budget) -> Result<Dynamic, TypedError> {
    let program = Rc::new(Program::load(code, outer, budget)?);
    let mut machine = Machine { stack: Vec::new(), share: Share::enter()? };
    let task = Task { program, node: NodeId(0), environment: Environment::default() };
    let value = machine.descend(task)?;
    Ok(machine.ascend(value)?)
}

fn apply(fun: Dynamic, arg: Dynamic) -> Result<Dynamic, TypedError> {
    let mut machine = Machine { stack: vec![Frame::Call(fun)], share: Share::enter()? };
    machine.share.step(0)?;
    Ok(machine.ascend(arg)?)
}

struct Machine {
    stack: Vec<Frame>,
    share: Share,
}

impl Machine {
    /// Goes down to the first value in a subterm, and leaves the rest of it on the stack.
    /// A step is one application. It is counted as it starts, so the stack cannot grow unwatched.
    #[inline]
    fn descend(&mut self, mut task: Task) -> Result<Dynamic, Exhausted> {
        loop {
            let (fun, arg) = match task.program.nodes[task.node.position()] {
                Node::App(fun, arg) => (fun, arg),
                Node::Lam(_, body) => {
                    return Ok(Dynamic(Kind::Closure(Task { node: body, ..task })));
                }
                _ => return Ok(look_up(&task, task.node).expect("loading leaves no other atom")),
            };
            self.share.step(size_of_val(self.stack.as_slice()))?;
            // A side that is a variable needs no copy of the task.
            let (frame, next) = if let Some(function) = look_up(&task, fun) {
                (Frame::Call(function), arg)
            } else if let Some(value) = look_up(&task, arg) {
                (Frame::Pass(value), fun)
            } else {
                (Frame::Argument(Task { node: arg, ..task.clone() }), fun)
            };
            self.stack.push(frame);
            task.node = next;
        }
    }

    /// Hands a value to the stack, until that is empty.
    fn ascend(&mut self, mut value: Dynamic) -> Result<Dynamic, Exhausted> {
        while let Some(frame) = self.stack.pop() {
            let (function, arg) = match frame {
                Frame::Argument(task) => {
                    self.stack.push(Frame::Call(value));
                    value = self.descend(task)?;
                    continue;
                }
                Frame::Pass(arg) => (value, arg),
                Frame::Call(function) => (function, value),
            };
            value = match function.0 {
                Kind::Closure(body) => {
                    self.descend(Task { environment: body.environment.push(arg), ..body })?
                }
                Kind::Host(function) => function(arg),
                Kind::Base(_) => unreachable!("a well-typed term applies only functions"),
            };
        }
        Ok(value)
    }
}

/// The value of a node that is a variable or a constant.
#[inline]
fn look_up(task: &Task, node: NodeId) -> Option<Dynamic> {
    match task.program.nodes[node.position()] {
        Node::Var(index) => Some(task.environment.get(index)),
        Node::Atom(Atom::Outer(number)) => Some(task.program.outer[number as usize].clone()),
        _ => None,
    }
}
