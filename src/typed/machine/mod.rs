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
use super::{Context, Error, SimpleType};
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
) -> Result<T::Evaluated, Error> {
    let result = meter::within(budget, || start(code, environment.values(), budget))?;
    Ok(T::evaluated(result, budget))
}

pub(super) fn apply_within(fun: Dynamic, arg: Dynamic, budget: &Budget) -> Result<Dynamic, Error> {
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

enum State {
    Evaluate(Task),
    Return(Dynamic),
}

/// What to do with a value.
enum Frame {
    /// It is a function: evaluate this argument next.
    Argument(Task),
    /// It is an argument: pass it to this function.
    Call(Dynamic),
}

fn start(code: &Code, outer: Vec<Dynamic>, budget: &Budget) -> Result<Dynamic, Error> {
    let program = Rc::new(Program::load(code, outer, budget)?);
    let task = Task { program, node: NodeId(0), environment: Environment::default() };
    run(State::Evaluate(task), Vec::new(), Share::enter()?)
}

fn apply(fun: Dynamic, arg: Dynamic) -> Result<Dynamic, Error> {
    let mut share = Share::enter()?;
    share.step(0)?;
    run(State::Return(arg), vec![Frame::Call(fun)], share)
}

/// A step is one application. It is counted as it starts, so the stack cannot grow unwatched.
fn run(mut state: State, mut stack: Vec<Frame>, mut share: Share) -> Result<Dynamic, Error> {
    loop {
        state = match state {
            State::Evaluate(task) => evaluate_node(task, &mut stack, &mut share)?,
            State::Return(value) => match stack.pop() {
                None => return Ok(value),
                Some(Frame::Argument(task)) => {
                    stack.push(Frame::Call(value));
                    State::Evaluate(task)
                }
                Some(Frame::Call(function)) => call(function, value),
            },
        };
    }
}

#[inline]
fn evaluate_node(
    task: Task,
    stack: &mut Vec<Frame>,
    share: &mut Share,
) -> Result<State, Exhausted> {
    Ok(State::Return(match task.program.nodes[task.node.position()] {
        Node::App(fun, arg) => {
            share.step(size_of_val(stack.as_slice()))?;
            stack.push(Frame::Argument(Task { node: arg, ..task.clone() }));
            return Ok(State::Evaluate(Task { node: fun, ..task }));
        }
        Node::Lam(_, body) => Dynamic(Kind::Closure(Task { node: body, ..task })),
        Node::Var(index) => task.environment.get(index),
        Node::Atom(Atom::Outer(number)) => task.program.outer[number as usize].clone(),
        Node::Atom(_) => unreachable!("loading leaves no other atom"),
    }))
}

#[inline]
fn call(function: Dynamic, arg: Dynamic) -> State {
    match function.0 {
        Kind::Closure(body) => {
            State::Evaluate(Task { environment: body.environment.push(arg), ..body })
        }
        Kind::Host(function) => State::Return(function(arg)),
        Kind::Base(_) => unreachable!("a well-typed term applies only functions"),
    }
}
